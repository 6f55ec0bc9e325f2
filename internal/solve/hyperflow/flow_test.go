package hyperflow

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

// mostWork is far more than the flows of a rig need, and far less than its costs.
const mostWork = 1 << 22

// A rig is a flow on a small random graph, whose minimum cuts can be enumerated.
type rig struct {
	*testing.T
	random *rand.Rand
	dinic  *Dinic
	flow   *Flow
	sides  *Sides
	in     oracle.Instance
}

func newRig(t *testing.T, seed uint64) *rig {
	random := rand.New(rand.NewPCG(seed, 0))
	in := oracle.Random(random, oracle.Shape{MaxVertices: 12, Costs: 1})
	g := graph.New(in.N, []int{0}, nil)
	g.Costs = [][]int64{nil}
	for e, pins := range in.Edges {
		g.Pins = append(g.Pins, pins...)
		g.Start, g.Costs[0] = append(g.Start, len(g.Pins)), append(g.Costs[0], in.Costs[0][e]%1e15)
	}
	order := make([]int32, g.N)
	for v := range order {
		order[v] = int32(v)
	}
	c := crew.New(t.Context(), 1)
	g = g.Renumber(c, order)
	network := NewNetwork(g, g.Incidence(c))
	r := &rig{T: t, random: random, flow: New(network, g.Costs[0]), sides: NewSides(g), in: oracle.Instance{N: g.N, Costs: g.Costs}}
	r.dinic = NewDinic(c, network, r.sides)
	if seed%3 == 0 {
		r.dinic.patience = int(seed % 20) // so that flows are computed in bulk too
	}
	for e := range int32(g.M()) {
		r.in.Edges = append(r.in.Edges, g.Edge(e))
	}
	return r
}

func (r *rig) vertices(place Place) (list []int32) {
	for v := range int32(r.in.N) {
		if r.sides.Place(v) == place {
			list = append(list, v)
		}
	}
	return list
}

func (r *rig) put(v int32, place Place, change int32) {
	r.sides.Places[v] = place
	if change < 0 {
		r.sides.Places[v] = Free
	}
	for _, e := range r.dinic.network.Incidence.Of(v) {
		if place == Far {
			r.sides.Edges[e].Far += change
		}
	}
}

// check pushes in two steps, compares with enumeration, and then does so again with more vertices placed.
func (r *rig) check(seed uint64, depth int) {
	near, far, free := r.vertices(Near), oracle.Set(r.vertices(Far)), r.vertices(Free)
	weigh := func(side uint64) int64 { return r.in.Sum(0, r.in.Crossing(side)) }
	least := int64(graph.Inf)
	for side := range uint64(1) << r.in.N {
		if side&far == 0 && side&oracle.Set(near) == oracle.Set(near) {
			least = min(least, weigh(side))
		}
	}
	var seeds []Link
	for _, v := range near {
		seeds = append(seeds, r.dinic.network.Links(v)...)
	}
	seeds = slices.DeleteFunc(seeds, func(l Link) bool { return oracle.Set(r.in.Edges[l.Edge])&^oracle.Set(near) == 0 })
	r.flow.Logging = depth > 0
	if limit := (r.flow.Value + least) / 2; r.dinic.Push(r.flow, seeds, limit) || r.flow.Value != limit {
		r.Fatalf("seed %d: value %d, want the limit %d", seed, r.flow.Value, limit)
	}
	if !r.dinic.Push(r.flow, seeds, graph.Inf) || r.flow.Value != least || weigh(oracle.Set(near)|oracle.Set(r.dinic.Reached())) != least {
		r.Fatalf("seed %d: value %d with side %v + %v, want %d", seed, r.flow.Value, near, r.dinic.Reached(), least)
	}
	if r.dinic.Work > mostWork {
		r.Fatalf("seed %d: %d steps on %d pins", seed, r.dinic.Work, len(r.dinic.network.Pins))
	}
	if len(free) == 0 || depth == 2 {
		return
	}
	for _, place := range []Place{Near, Far} {
		v, mark := free[r.random.IntN(len(free))], r.flow.Mark()
		r.put(v, place, 1)
		r.check(seed, depth+1)
		r.put(v, place, -1)
		r.flow.Undo(mark)
	}
}

func TestMaximumFlowIsMinimumCut(t *testing.T) {
	for seed := range uint64(120) {
		r := newRig(t, seed)
		for root := range int32(r.in.N - 1) {
			r.sides.Root = root + 1
			if r.random.IntN(8) == 0 {
				r.flow.Reset()
			}
			r.flow.Undo(Mark{})
			r.put(root+1, Near, 1)
			r.check(seed, 0)
			r.put(root+1, Near, -1)
		}
	}
}
