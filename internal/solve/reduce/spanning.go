package reduce

import (
	"math/bits"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
)

// spanningFloor returns a lower bound vector that every cut of an undirected graph meets, in far less time than
// an ordering takes. Every cut breaks an edge of a spanning tree, or of a path between the
// terminals, so it weighs at least the lightest of those. The tree takes the heavy edges first.
func (r *round) spanningFloor() []int64 {
	const classes = 8 // of weights, each half of the one before. The last has all the rest
	g, scalarization, lower := r.graph, r.goal.Scalarizations()[0], r.goal.Floor()
	weights, top := r.goal.Weights(r.crew, g, scalarization), bits.Len64(uint64(r.goal.Most(scalarization.Slot)))
	sets, lightest := disjoint.New(g.N), int64(graph.Inf)
	joined := func() bool {
		return sets.Count() == 1 || g.Source != graph.None && sets.Find(g.Source) == sets.Find(g.Sink)
	}
	for class := 0; class < classes && !joined(); class++ {
		r.crew.InOrder(g.M(), func(from, to int) {
			for e := from; e < to && sets.Count() > 1; e++ {
				if weight := weights[e]; min(max(top-bits.Len64(uint64(weight)), 0), classes-1) == class {
					before := sets.Count()
					sets.UnionAll(g.Edge(int32(e)))
					if sets.Count() < before {
						lightest = min(lightest, weight)
					}
				}
			}
		})
	}
	if joined() && !r.crew.Stopped() {
		lower[scalarization.Slot] = max(lower[scalarization.Slot], lightest)
	}
	return lower
}
