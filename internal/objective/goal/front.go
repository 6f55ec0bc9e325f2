package goal

import (
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/objective/dominance"
)

// objectives returns how many costs a front trades off. A curve's value is the
// capacity alone, but its price is traded too.
func (s *Spec) objectives() int {
	if s.Removal {
		return 2
	}
	return len(s.Factors)
}

// worthwhileCorners is where keeping more corners starts to cost more than they prune.
func (s *Spec) worthwhileCorners() int {
	switch k := s.objectives(); {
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
		g.overflow.Insert(negate(apex))
		return
	}
	g.carve(apex)
}

// apex returns the least point that a point of the front makes unwanted.
func (s *Spec) apex(point []int64) []int64 {
	apex := make([]int64, len(s.Limits))
	copy(apex, point[:s.objectives()])
	if s.Slack != nil {
		for i := range s.Factors {
			apex[i] = s.relax(big.NewInt(apex[i])).Int64()
		}
	}
	return apex
}

// carve removes every point at or above apex from the wanted region. Each corner
// above it gives way to one that is just below it for each objective.
func (g *Goal) carve(apex []int64) {
	above := g.corners.Extract(apex)
	for axis := range g.objectives() {
		if apex[axis] <= g.floor[axis] {
			continue
		}
		lowered := make([][]int64, len(above))
		for i, corner := range above {
			lowered[i] = slices.Clone(corner[:len(apex)])
			lowered[i][axis] = apex[axis] - 1
		}
		// In this order a corner comes after every one that covers it.
		slices.SortFunc(lowered, func(a, b []int64) int { return slices.Compare(b, a) })
		for _, corner := range lowered {
			if key := g.key(corner); !g.corners.Covers(key) {
				g.corners.Insert(key)
			}
		}
	}
}

func (g *Goal) dropDominated() {
	k := g.objectives()
	slices.SortFunc(g.found, func(a, b Found) int { return slices.Compare(a.Point[:k], b.Point[:k]) })
	kept := dominance.New(k)
	g.found = slices.DeleteFunc(g.found, func(found Found) bool {
		negated := negate(found.Point[:k])
		if kept.Covers(negated) {
			return true
		}
		kept.Insert(negated)
		return false
	})
	g.pruneAt = 2 * len(g.found)
}

func negate(point []int64) []int64 {
	negated := make([]int64, len(point))
	for i, x := range point {
		negated[i] = -x
	}
	return negated
}

// extent returns the least and most of each cost that matters: over the front so
// far for its objectives, and otherwise from 0 to the ceiling.
func (g *Goal) extent() (least, most []int64) {
	least, most = make([]int64, len(g.Limits)), make([]int64, len(g.Limits))
	found := g.Found()
	for i := range most {
		most[i] = max(g.Most(i), 0)
		if g.Aim != Front || i >= g.objectives() || len(found) == 0 {
			continue
		}
		least[i], most[i] = found[0].Point[i], found[0].Point[i]
		for _, f := range found {
			least[i], most[i] = min(least[i], f.Point[i]), max(most[i], f.Point[i])
		}
	}
	return least, most
}
