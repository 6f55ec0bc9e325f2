package search

import (
	"slices"
	"sync"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
	"github.com/hypercut/hypercut/internal/solve/reduce"
)

// A layout is what all threads share: the graph, numbered in the order of its roots, and its weighted sums.
type layout struct {
	// ManyPaths is the size of a packing at which one group more or less hardly moves its bound.
	ManyPaths int

	crew      crew.Crew
	graph     *graph.Hypergraph
	incidence *graph.Incidence
	network   func() *hyperflow.Network
	// arcTable is nil, or holds the edges under the main weighted sum.
	arcTable *hyperflow.ArcTable
	// groups lists those of each tag, out of groupCount.
	groups     [][]int32
	groupCount int
	// tags holds the tag of each of the incidence's edges, where they can be read in order.
	tags           []int32
	scalarizations []goal.Scalarization
	// weights holds, for each weighted sum, the weights of the edges or of the groups.
	weights [][]int64
	// mixed indexes the weighted sum that mixes all costs.
	mixed int
	// floor is a lower bound vector that every cut of the graph meets.
	floor []int64
}

// manyPaths is a rule of thumb for layout.ManyPaths.
const manyPaths = 16

// newLayout returns nil if c stops.
func newLayout(c crew.Crew, k reduce.Kernel, target *goal.Goal) *layout {
	g, order, least := k.Graph, k.Order, k.Least
	if order == nil {
		order, least = rootOrder(c, g, target)
	}
	if order == nil {
		return nil
	}
	l := &layout{ManyPaths: manyPaths, crew: c, graph: g.Renumber(c, order), floor: target.Floor()}
	if l.graph == nil {
		return nil
	}
	slot := target.Scalarizations()[0].Slot
	l.floor[slot] = max(l.floor[slot], least)
	l.incidence = l.graph.Incidence(c)
	if l.incidence == nil {
		return nil
	}
	if g.Hedged {
		l.groups, l.groupCount = target.Groups, len(target.Items[0])
		l.tags = graph.Pick(l.graph.Tags, l.incidence.Edges)
	}
	l.network = sync.OnceValue(func() *hyperflow.Network { return hyperflow.NewNetwork(l.graph, l.incidence) })
	for i, scalarization := range target.ByStrength(l.graph, 0) {
		l.addScalarization(target, scalarization)
		if scalarization.Slot == slot {
			l.mixed = i
		}
	}
	if !g.Hedged && g.Source == graph.None {
		l.arcTable = hyperflow.NewArcTable(c, l.graph, l.incidence, l.weights[l.mixed], target.Most(slot))
	}
	return l
}

func (l *layout) addScalarization(target *goal.Goal, scalarization goal.Scalarization) {
	l.scalarizations = append(l.scalarizations, scalarization)
	if l.graph.Hedged {
		l.weights = append(l.weights, target.GroupWeights(scalarization))
	} else {
		l.weights = append(l.weights, target.Weights(l.crew, l.graph, scalarization))
	}
}

func (l *layout) groupsOf(e int32) []int32 { return l.groups[l.graph.Tags[e]] }

func (l *layout) tagsAt(v int32) []int32 {
	return l.tags[l.incidence.Start[v]:l.incidence.Start[v+1]]
}

// roots returns the end of the vertices that can be the first of a side.
func (l *layout) roots() int32 {
	switch g := l.graph; {
	case g.Source != graph.None:
		return 2
	case g.Sites.Count > 0:
		return g.Sites.First + g.Sites.Count
	}
	return int32(l.graph.N)
}

// rootOrder starts from the busiest vertex, or the sink and then the source, and
// keeps each vertex close to those before it, so that its flows stay local. It
// also returns a lower bound on every cut in the first weighted sum. The order is nil if c stops.
func rootOrder(c crew.Crew, g *graph.Hypergraph, target *goal.Goal) (order []int32, least int64) {
	if g.Sites.Count > 0 { // they were put in order when they were split
		order = graph.Identity(g.N)
	} else {
		scalarization, first := target.Scalarizations()[0], g.Source
		if g.Directed() {
			first = g.Sink
		}
		ordering := g.MaxAdjacencyOrder(c, target.Weights(c, g, scalarization), scalarization.Reach, first)
		if ordering == nil {
			return nil, 0
		}
		order, least = ordering.Order, ordering.LowerBound()
	}
	for _, v := range []int32{g.Source, g.Sink} {
		if v != graph.None {
			copy(order[1:], order[:slices.Index(order, v)])
			order[0] = v
		}
	}
	return order, least
}
