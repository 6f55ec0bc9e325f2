package hyperflow

import (
	"math"
	"math/bits"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// An ArcTable holds the two-pin edges of a renumbered graph under one set of weights, laid
// out so that leaving a vertex takes one trip to memory. Threads may share it.
//
// A vertex is a node. With sites, vertex v is node 2v and its entry node 2v+1.
type ArcTable struct {
	first []uint32
	arcs  []tableArc
	edges int
	// halved is 1 with sites, else 0. Weights are shifted down by shift, and capped at most.
	halved, shift int
	most          int32
	// failing is nil, or holds the weight of all the sites before each, until that reaches most.
	failing []int64
}

type tableArc struct {
	to int32
	// ahead is the lowest node that the next vertex leads to.
	ahead    int32
	capacity int32
	// way is twice the edge, plus 1 if this arc runs from its second pin.
	way int32
}

// capacityBits leaves an int32 able to hold a capacity and the flow against it.
const capacityBits = 29

// NewArcTable keeps enough of the weights to exceed the cutoff. It returns nil if
// most pins are in wider edges, if the graph is little but long chains, or if c stops.
func NewArcTable(c crew.Crew, g *graph.Hypergraph, incidence *graph.Incidence, weights []int64, cutoff int64) *ArcTable {
	narrow := 0
	for e := range int32(g.M()) {
		if g.Size(e) == 2 {
			narrow += 2
		}
	}
	mostlyWide, mostlyChains := 2*narrow <= len(g.Pins), narrow/5 < g.N/2 // a mean degree below 2.5
	if mostlyWide || mostlyChains || g.M() > math.MaxInt32/2 || cutoff < 0 {
		return nil
	}
	t := &ArcTable{edges: g.M(), halved: min(int(g.Sites.Count), 1), shift: max(bits.Len64(uint64(cutoff))-capacityBits, 0)}
	t.most = int32(cutoff>>t.shift) + 1
	vertices := g.N - int(g.Sites.Count)
	t.first, t.arcs = make([]uint32, vertices<<t.halved+1), graph.Zeros[tableArc](len(g.Pins))
	for v := range int32(g.N) {
		t.first[t.node(g, v)+1] = uint32(len(incidence.Of(v)))
	}
	for node := 1; node < len(t.first); node++ {
		t.first[node] += t.first[node-1]
	}
	lowest := make([]int32, vertices)
	c = c.For(len(g.Pins))
	c.EachSpan(g.N, func(_, from, to int) {
		for v := int32(from); v < int32(to); v++ {
			least := t.fill(g, v, incidence.Of(v), weights)
			if int(v) < vertices {
				lowest[v] = least
			}
		}
	})
	c.EachSpan(len(t.arcs), func(_, from, to int) {
		for i := from; i < to; i++ {
			t.arcs[i].ahead = lowest[t.arcs[i].to>>t.halved]
		}
	})
	if c.Stopped() {
		return nil
	}
	for v, sum := int32(0), int64(0); v < g.Sites.Count && sum < int64(t.most) && g.Sink == graph.None; v++ {
		t.failing = append(t.failing, sum)
		for _, arc := range t.from(2*v + 1) {
			sum += int64(arc.capacity)
		}
	}
	return t
}

func (t *ArcTable) from(node int32) []tableArc { return t.arcs[t.first[node]:t.first[node+1]] }

func (t *ArcTable) node(g *graph.Hypergraph, v int32) int32 {
	if g.Sites.IsEntry(v) {
		return 2*(v-g.Sites.Count) + 1
	}
	return v << t.halved
}

// fill fills in the arcs from v, and returns the lowest node that one leads to. A wide edge's has no capacity.
func (t *ArcTable) fill(g *graph.Hypergraph, v int32, edges []int32, weights []int64) (lowest int32) {
	from := t.node(g, v)
	arcs, lowest := t.from(from), int32(math.MaxInt32)
	for i, e := range edges {
		first, own := g.Start[e], 0
		if g.Pins[first] != v {
			own = 1
		}
		arcs[i] = tableArc{to: t.node(g, g.Pins[first+1-own]), way: 2*e + int32(own)}
		// A flow from an exit has no use for the way back to its entry.
		if g.Size(e) == 2 && g.Is(first+own, graph.Tail) && (t.halved == 0 || arcs[i].to != from+1 || from&1 == 1) {
			arcs[i].capacity = int32(min(weights[e]>>t.shift, int64(t.most)))
		}
		if arcs[i].capacity > 0 {
			lowest = min(lowest, arcs[i].to)
		}
	}
	return lowest
}
