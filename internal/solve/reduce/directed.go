package reduce

import (
	"math"

	"github.com/hypercut/hypercut/internal/digraph"
	"github.com/hypercut/hypercut/internal/graph"
)

// mergeInseparable is the one rule for directed graphs. A wanted side that holds a
// tail of an edge over a cutoff holds its heads too, so it holds all or none of
// a cycle of such edges. Every side holds the source, and none the sink.
func (r *round) mergeInseparable() {
	g := r.graph
	if g.Sites.Count > 0 { // the search must see every site, to keep one alive on each side
		return
	}
	var arcs []digraph.Arc
	nodes := int32(g.N)
	r.crew.InOrder(g.M(), func(from, to int) {
		r.goal.EachUncuttable(g, from, to, func(e int32) {
			pins, middle := g.Edge(e), nodes
			if len(pins) > 2 {
				nodes++
			}
			for i, v := range pins {
				if len(pins) == 2 {
					middle = pins[1-i]
				} else if g.Is(g.Start[e]+i, graph.Head) {
					arcs = append(arcs, digraph.Arc{From: middle, To: v})
				}
				if g.Is(g.Start[e]+i, graph.Tail) {
					arcs = append(arcs, digraph.Arc{From: v, To: middle})
				}
			}
		})
	})
	if len(arcs) <= g.N/fewMerges || r.crew.Stopped() {
		return
	}
	for v := range int32(g.N) {
		arcs = append(arcs, digraph.Arc{From: g.Sink, To: v})
		if g.Source != graph.None {
			arcs = append(arcs, digraph.Arc{From: v, To: g.Source})
		}
	}
	component, count := digraph.StrongComponents(int(nodes), arcs)
	members := make([]int32, count) // one of each, plus 1
	for v := range int32(g.N) {
		if members[component[v]] == 0 {
			members[component[v]] = v + 1
		}
		r.sets.Union(v, members[component[v]]-1)
	}
}

// outlets holds what each vertex of a directed graph weighs as a side by itself.
// A site may let the sites beyond an edge fail, where that is lighter than the edge.
type outlets struct {
	graph   *graph.Hypergraph
	weights []int64
	// leaving is the weight of each vertex's edges, and beyond that of each edge's heads if all are entries.
	leaving, beyond []float64
}

func (r *round) newOutlets(weights []int64) outlets {
	g := r.graph
	o := outlets{graph: g, weights: weights, leaving: make([]float64, g.N)}
	r.eachPin(graph.Tail, func(e int, v int32) { o.leaving[v] += float64(weights[e]) })
	if g.Sites.Count == 0 {
		return o
	}
	o.beyond = make([]float64, g.M())
	r.eachPin(graph.Head, func(e int, v int32) {
		o.beyond[e] += o.leaving[v]
		if !g.Sites.IsEntry(v) {
			o.beyond[e] = math.Inf(1)
		}
	})
	clear(o.leaving[g.Sites.First:][:g.Sites.Count])
	r.eachPin(graph.Tail, func(e int, v int32) {
		// The arc back to a site's own entry is in no cut.
		if pins := g.Edge(int32(e)); !g.Sites.IsEntry(v) && (len(pins) > 2 || pins[0]+pins[1]-v != g.Sites.Entry(v)) {
			o.leaving[v] += min(float64(weights[e]), o.beyond[e])
		}
	})
	return o
}

func (r *round) eachPin(role graph.Role, visit func(e int, v int32)) {
	g := r.graph
	r.crew.InOrder(g.M(), func(from, to int) {
		for e := from; e < to; e++ {
			for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
				if g.Roles[pin]&role != 0 {
					visit(e, g.Pins[pin])
				}
			}
		}
	})
}

// side returns v, and for a site the entries that go with it. Nothing is taken before or after.
func (o outlets) side(v int32, incidence *graph.Incidence, taken []bool) []int32 {
	g := o.graph
	if g.Sites.Count == 0 {
		return []int32{v}
	}
	side, roles := []int32{v, g.Sites.Entry(v)}, incidence.RolesOf(v)
	taken[side[1]] = true
	for i, e := range incidence.Of(v) {
		if roles[i]&graph.Tail == 0 || o.beyond[e] >= float64(o.weights[e]) {
			continue
		}
		for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
			if u := g.Pins[pin]; g.Roles[pin]&graph.Head != 0 && !taken[u] {
				taken[u], side = true, append(side, u)
			}
		}
	}
	for _, u := range side {
		taken[u] = false
	}
	return side
}

// offerOutlets offers the light outlets, for about the work of a few passes. No rule relies on them.
func (r *round) offerOutlets() {
	const passes = 4
	g := r.graph
	incidence := g.Incidence(r.crew)
	if incidence == nil {
		return
	}
	scalarization := r.goal.Scalarizations()[0]
	o := r.newOutlets(r.goal.Weights(r.crew, g, scalarization))
	tally, taken, work := graph.NewTally(g, incidence), make([]bool, g.N), 0
	offer := func(v int32) {
		side := o.side(v, incidence, taken)
		for _, u := range side {
			work += len(incidence.Of(u))
		}
		if !g.Sites.LeaveNone(side, nil) {
			tally.Reset()
			tally.Add(side...)
			r.evaluator.OfferTally(tally, func() []int32 { return side })
		}
	}
	if g.Source != graph.None {
		r.evaluator.Hasty = true
		offer(g.Source)
		r.evaluator.Hasty = false
		return
	}
	lower := r.goal.Floor()
	r.offerLightestFirst(
		r.crew.For(0), // one thread, as there is one lower bound vector
		func(v int32) float64 { return o.leaving[v] },
		func(v int32) bool {
			lower[scalarization.Slot] = int64(min(o.leaving[v], graph.Inf/2))
			return v != g.Sink && !g.Sites.IsEntry(v) && work < passes*len(g.Pins) && r.goal.Wants(lower)
		},
		offer,
	)
}
