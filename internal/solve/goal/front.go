package goal

import (
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
)

// Objectives returns how many costs a front trades off. A curve's value is the
// capacity alone, but its price is traded too.
func (s *Spec) Objectives() int {
	if s.Removal {
		return 2
	}
	return len(s.Factors)
}

// mostZones is about where keeping more search zones costs more than they prune. Each new point splits
// more of them the more objectives there are. The figures are rules of thumb.
func (s *Spec) mostZones() int {
	most := 1 << 11
	switch k := s.Objectives(); {
	case k <= 3:
		most = 1 << 17
	case k == 4:
		most = 1 << 15
	}
	return invariant.Threshold(most, 3)
}

func (g *Goal) addToFront(found Incumbent) {
	g.incumbents = append(g.incumbents, found)
	if len(g.incumbents) > g.pruneAt+invariant.Threshold(64, 1) { // a short list is not worth sorting
		g.dropDominated()
	}
	apex := g.apex(found.Point)
	// Local upper bounds can number n^(k/2) for n points. Past the cap they stay too high,
	// which is sound, and the points themselves say what is wanted.
	if g.region.Len() >= g.mostZones() {
		g.overflow.Insert(objective.Negated(apex))
		return
	}
	g.region.Exclude(apex, g.floor[:g.Objectives()], g.extend)
}

// apex returns the least point that a point of the front makes unwanted.
func (s *Spec) apex(point []int64) []int64 { return s.Apex(point[:s.Objectives()], len(s.Limits)) }

func (g *Goal) dropDominated() {
	g.incumbents = objective.NonDominated(g.incumbents, func(found Incumbent) []int64 { return found.Point[:g.Objectives()] })
	g.pruneAt = 2 * len(g.incumbents)
}

// extent returns the least and most of each cost that matters: over the front so
// far for its objectives, and otherwise from 0 to the cutoff.
func (g *Goal) extent() (least, most []int64) {
	least, most = make([]int64, len(g.Limits)), make([]int64, len(g.Limits))
	found := g.Incumbents()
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
