package hyperflow

import (
	"math"
	"math/bits"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// Roads are the two-pin edges of a renumbered graph under one set of weights, laid
// out so that leaving a vertex takes one trip to memory. Threads may share them.
//
// A vertex is a node. With sites, vertex v is node 2v and its entry node 2v+1.
type Roads struct {
	first []uint32
	roads []road
	edges int
	// halved is 1 with sites, else 0. Weights are shifted down by shift, and capped at most.
	halved, shift int
	most          int32
	// failing is nil, or holds the weight of all the sites before each, until that reaches most.
	failing []int64
}

type road struct {
	to int32
	// ahead is the lowest node that the next vertex leads to.
	ahead    int32
	capacity int32
	// way is twice the edge, plus 1 if this road runs from its second pin.
	way int32
}

// NewRoads keeps enough of the weights to exceed the ceiling. It returns nil if
// most pins are in wider edges, if the graph is little but long chains, or if c stops.
func NewRoads(c crew.Crew, g *graph.Hypergraph, incidence *graph.Incidence, weights []int64, ceiling int64) *Roads {
	narrow := 0
	for e := range int32(g.M()) {
		if g.Size(e) == 2 {
			narrow += 2
		}
	}
	if 2*narrow <= len(g.Pins) || narrow/5 < g.N/2 || g.M() > math.MaxInt32/2 || ceiling < 0 {
		return nil
	}
	r := &Roads{edges: g.M(), halved: min(int(g.Sites.Count), 1), shift: max(bits.Len64(uint64(ceiling))-29, 0)}
	r.most = int32(ceiling>>r.shift) + 1
	vertices := g.N - int(g.Sites.Count)
	r.first, r.roads = make([]uint32, vertices<<r.halved+1), graph.Zeros[road](len(g.Pins))
	for v := range int32(g.N) {
		r.first[r.node(g, v)+1] = uint32(len(incidence.Of(v)))
	}
	for node := 1; node < len(r.first); node++ {
		r.first[node] += r.first[node-1]
	}
	lowest := make([]int32, vertices)
	c = c.For(len(g.Pins))
	c.EachSpan(g.N, func(_, from, to int) {
		for v := int32(from); v < int32(to); v++ {
			if least := r.pave(g, v, incidence.Of(v), weights); int(v) < vertices {
				lowest[v] = least
			}
		}
	})
	c.EachSpan(len(r.roads), func(_, from, to int) {
		for i := from; i < to; i++ {
			r.roads[i].ahead = lowest[r.roads[i].to>>r.halved]
		}
	})
	if c.Stopped() {
		return nil
	}
	for v, sum := int32(0), int64(0); v < g.Sites.Count && sum < int64(r.most) && g.Sink == graph.None; v++ {
		r.failing = append(r.failing, sum)
		for _, road := range r.from(2*v + 1) {
			sum += int64(road.capacity)
		}
	}
	return r
}

func (r *Roads) from(node int32) []road { return r.roads[r.first[node]:r.first[node+1]] }

func (r *Roads) node(g *graph.Hypergraph, v int32) int32 {
	if g.Sites.IsEntry(v) {
		return 2*(v-g.Sites.Count) + 1
	}
	return v << r.halved
}

// pave fills in the roads from v, and returns the lowest node that one leads to. A wide edge's has no capacity.
func (r *Roads) pave(g *graph.Hypergraph, v int32, edges []int32, weights []int64) (lowest int32) {
	from := r.node(g, v)
	roads, lowest := r.from(from), int32(math.MaxInt32)
	for i, e := range edges {
		first, own := g.Start[e], 0
		if g.Pins[first] != v {
			own = 1
		}
		roads[i] = road{to: r.node(g, g.Pins[first+1-own]), way: 2*e + int32(own)}
		// A flow from an exit has no use for the way back to its entry.
		if g.Size(e) == 2 && g.Is(first+own, graph.Tail) && (r.halved == 0 || roads[i].to != from+1 || from&1 == 1) {
			roads[i].capacity = int32(min(weights[e]>>r.shift, int64(r.most)))
		}
		if roads[i].capacity > 0 {
			lowest = min(lowest, roads[i].to)
		}
	}
	return lowest
}
