package goal

import "github.com/hypercut/hypercut/internal/objective"

// Objectives returns how many costs a front trades off. A curve's value is the
// capacity alone, but its price is traded too.
func (s *Spec) Objectives() int {
	if s.Removal {
		return 2
	}
	return len(s.Factors)
}

// worthwhileCorners is where keeping more corners starts to cost more than they prune.
func (s *Spec) worthwhileCorners() int {
	switch k := s.Objectives(); {
	case k <= 3:
		return 1 << 17
	case k == 4:
		return 1 << 15
	}
	return 1 << 11
}

func (g *Goal) addToFront(found Found) {
	g.found = append(g.found, found)
	if len(g.found) > g.pruneAt+64 {
		g.dropDominated()
	}
	apex := g.apex(found.Point)
	// Corners can number n^(k/2) for n points. Past the cap they stay too high,
	// which is sound, and the points themselves settle what is wanted.
	if g.corners.Len() >= g.MaxCorners {
		g.overflow.Insert(objective.Negated(apex))
		return
	}
	g.corners.Exclude(apex, g.floor[:g.Objectives()], g.extend)
}

// apex returns the least point that a point of the front makes unwanted.
func (s *Spec) apex(point []int64) []int64 { return s.Apex(point[:s.Objectives()], len(s.Limits)) }

func (g *Goal) dropDominated() {
	g.found = objective.NonDominated(g.found, func(found Found) []int64 { return found.Point[:g.Objectives()] })
	g.pruneAt = 2 * len(g.found)
}

// extent returns the least and most of each cost that matters: over the front so
// far for its objectives, and otherwise from 0 to the ceiling.
func (g *Goal) extent() (least, most []int64) {
	least, most = make([]int64, len(g.Limits)), make([]int64, len(g.Limits))
	found := g.Found()
	for i := range most {
		most[i] = max(g.Most(i), 0)
		if g.Aim != objective.Front || i >= g.Objectives() || len(found) == 0 {
			continue
		}
		least[i], most[i] = found[0].Point[i], found[0].Point[i]
		for _, f := range found {
			least[i], most[i] = min(least[i], f.Point[i]), max(most[i], f.Point[i])
		}
	}
	return least, most
}
