// Package reduce contracts a graph without losing a cut that its goal wants, and offers the goal the cuts
// that it meets on the way. It is the scheme of Nagamochi, Ono and Ibaraki, with Padberg and Rinaldi's test
// as in VieCut, carried over to hypergraphs and to several costs.
//
// Each round offers single vertices, merges what its rules allow, and contracts. The invariant is that every
// wanted point is matched by a cut of the contracted graph. Each rule says why it keeps that, and
// docs/design/engine.md has them in one table.
package reduce

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// When to go on. These are rules of thumb, from the price of each step in passes over the graph.
const (
	// A contraction takes a few passes, and does not pay unless more than one vertex in fewMerges goes.
	fewMerges = 64
	// Another round does not pay after one that left all but one part in poorRound.
	poorRound = 8
	// Once only one vertex in nearlyGone is left, contracting at once is cheaper than any further rule.
	nearlyGone = 8
)

// A round is one pass of the rules over one graph.
type round struct {
	crew      crew.Crew
	graph     *graph.Hypergraph
	goal      *goal.Goal
	evaluator *goal.Evaluator
	sets      *disjoint.Sets
	// degrees holds each vertex's cut, by cost, if the graph has costs.
	degrees []int64
	// orderings holds those that the round has made, by slot.
	orderings []*graph.Ordering
}

// A Kernel is what the rules leave.
type Kernel struct {
	// Graph is nil if no wanted cut is left or the crew has stopped.
	Graph *graph.Hypergraph
	// Order and Least are a maximum-adjacency order in the first weighted
	// sum and its lower bound, if the rules have that to hand.
	Order []int32
	Least int64
}

// An Observer is told of each smaller graph, and of lower bound vectors
// that every wanted cut meets in the weighted sums of the moment.
type Observer interface {
	Shrunk(*graph.Hypergraph)
	Bounded(lower []int64)
	// Eager reports whether a quick bound on a graph is worth a pass over it.
	Eager(*graph.Hypergraph) bool
}

func newRound(c crew.Crew, g *graph.Hypergraph, target *goal.Goal) *round {
	return &round{crew: c, graph: g, goal: target, evaluator: goal.NewEvaluator(c, target, g), sets: disjoint.New(g.N)}
}

// Run contracts g until the rules stall.
func Run(c crew.Crew, g *graph.Hypergraph, target *goal.Goal, observer Observer) Kernel {
	for g != nil && g.HasCut() && target.Open() {
		observer.Shrunk(g)
		r := newRound(c, g, target)
		r.apply(observer)
		if r.orderings != nil && len(g.Pins) > invariant.Threshold(crew.Stride, 0) { // a small graph is soon searched
			observer.Bounded(r.floor())
		}
		switch {
		case c.Stopped() || r.exhausted():
			return Kernel{}
		case g.N-r.sets.Count() <= g.N/fewMerges: // too few merges to pay for a contraction
			return r.kernel()
		}
		small := g.Merge(c, r.sets)
		// The search merges one vertex at a time, at a cost that a round this poor does not beat.
		if small != nil && isMostOf(small.N+len(small.Pins), g.N+len(g.Pins)) && isMostOf(small.N, g.N) {
			return Kernel{Graph: small}
		}
		g = small
	}
	return Kernel{}
}

func isMostOf(part, whole int) bool { return part > whole*(poorRound-1)/poorRound }

// kernel hands on the round's own graph. Where a second ordering would be dear, and the
// first began at a vertex about as busy as any, it hands on that too.
func (r *round) kernel() Kernel {
	g, slot := r.graph, r.goal.Scalarizations()[0].Slot
	if r.orderings == nil || r.orderings[slot] == nil || !r.handsOn() {
		return Kernel{Graph: g}
	}
	if incidence := g.Incidence(r.crew); len(incidence.Of(incidence.Busiest())) > 2*len(incidence.Of(0)) {
		return Kernel{Graph: g}
	}
	return Kernel{g, r.orderings[slot].Order, r.orderings[slot].LowerBound()}
}

// handsOn reports whether the search can use one of the round's orders, and the graph is large enough for that to pay.
func (r *round) handsOn() bool {
	const dearOrdering = 1 << 16 // pins, at which one takes about a millisecond
	return len(r.graph.Pins) >= invariant.Threshold(dearOrdering, 0) && r.graph.Source == graph.None
}

// floor returns a lower bound vector that every cut of the round's graph meets.
func (r *round) floor() []int64 {
	lower := r.goal.Floor()
	for slot, o := range r.orderings {
		if o != nil {
			lower[slot] = max(lower[slot], o.LowerBound())
		}
	}
	return lower
}

// OfferSingles offers each single vertex, and chooses weighted sums for what that finds.
func OfferSingles(c crew.Crew, g *graph.Hypergraph, target *goal.Goal) {
	(&round{crew: c, graph: g, goal: target, evaluator: goal.NewEvaluator(c, target, g)}).offerSingles()
}

// apply runs the rules from the cheapest on, until the graph is set to halve.
func (r *round) apply(observer Observer) {
	enough := func() bool { return r.sets.Count() <= r.graph.N/2 || r.exhausted() || r.crew.Stopped() }
	r.offerSingles()
	if enough() {
		return
	}
	if r.graph.Directed() {
		r.mergeInseparable()
		return
	}
	if observer.Eager(r.graph) {
		observer.Bounded(r.spanningFloor())
	}
	r.mergeUncuttable()
	if r.exhausted() || r.sets.Count() <= r.graph.N/nearlyGone || r.crew.Stopped() {
		return
	}
	r.mergeDominated()
	r.mergeByOrderings(enough)
}

// exhausted reports whether the merges so far leave no wanted cut.
func (r *round) exhausted() bool {
	g := r.graph
	return r.sets.Count() == 1 || !r.goal.Open() || g.Source != graph.None && r.sets.Find(g.Source) == r.sets.Find(g.Sink)
}

// mergeUncuttable contracts each edge that is over a cutoff by itself.
func (r *round) mergeUncuttable() {
	r.crew.InOrder(r.graph.M(), func(from, to int) {
		if r.sets.Count() > 1 {
			r.goal.EachUncuttable(r.graph, from, to, func(e int32) { r.sets.UnionAll(r.graph.Edge(e)) })
		}
	})
}

// mergeDominated is Padberg and Rinaldi's test. If a two-pin edge carries half of
// a vertex's degree in every cost, moving the vertex to its neighbour's side makes
// no cost worse. Each vertex follows one neighbour at most, so the moves can be
// made from the roots of that forest down. A move that would empty a side starts
// from a single vertex, which has been offered.
func (r *round) mergeDominated() {
	g := r.graph
	if r.degrees == nil {
		return
	}
	moved := make([]bool, g.N)
	if g.Source != graph.None {
		moved[g.Source], moved[g.Sink] = true, true
	}
	dominates := func(e int, v int32) bool {
		for i, degree := range r.degree(v) {
			if 2*g.Costs[i][e] < degree {
				return false
			}
		}
		return true
	}
	// The tests wait for memory and can run on all threads. The moves must be made in order.
	dominated := make([][2]bool, g.M())
	r.crew.For(len(g.Pins)/4).EachSpan(g.M(), func(_, from, to int) {
		for e := from; e < to; e++ {
			if pins := g.Edge(int32(e)); len(pins) == 2 {
				dominated[e] = [2]bool{dominates(e, pins[0]), dominates(e, pins[1])}
			}
		}
	})
	r.crew.InOrder(g.M(), func(from, to int) {
		for e := from; e < to; e++ {
			if dominated[e] == [2]bool{} {
				continue
			}
			pins := g.Edge(int32(e))
			for i, v := range pins {
				if dominated[e][i] && !moved[v] {
					moved[v] = true
					r.sets.Union(pins[0], pins[1])
					break
				}
			}
		}
	})
}
