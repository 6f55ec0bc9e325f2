// Package engine is the general solver for cheapest cuts, in any number of costs. docs/design/engine.md has the reasons.
//
// It states a problem as one or two graphs, reduces each, and searches the kernel. A search that does not end soon is
// strengthened by Lagrangian relaxation of the limits: the weighted sum whose lightest cut comes closest to its cutoff.
//
// One goal outlives all these steps. The invariant is that each point that it wants is matched by a cut of the
// graph at hand or of one that is pending, so a run may be stopped anywhere and still has a true bound.
package engine

import (
	"cmp"
	"context"
	"math/big"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/reduce"
	"github.com/hypercut/hypercut/internal/solve/search"
)

// A Problem is a question about a graph of at least two vertices.
type Problem struct {
	// Graph may have loops, and costs above graph.Inf for edges that cannot be
	// cut. Each cost's other values add up to less than graph.Inf. If it is
	// directed, a side is what the cut's edges leave.
	Graph *graph.Hypergraph
	goal.Spec
	// VerticesFail means that the graph's costs, or the items, end with a row for each
	// vertex. An expanded side then goes on for N more vertices: its own again, and those that fail.
	VerticesFail bool
	// Sources and Sinks are both empty, or are two sets to separate.
	Sources, Sinks []int32
	// Supplies lie on one side, which directed edges leave. They do not go with sources.
	Supplies []int32
	// Side, if set, adds one more cost to each point, and may add a last vertex to each expanded side.
	Side *SideLimit
}

// A SideLimit bounds the weight of the lighter side, or of the one without the supplies.
type SideLimit struct {
	// Weights is nil if each vertex weighs 1. Most is below their sum.
	Weights []int64
	Most    int64
}

// Settings never change the best value or the front.
type Settings struct {
	Threads int
	// Shard, from 0, is the part to solve if Shards is above 1.
	Shard, Shards int
	Progress      func(query.Status)
	// Brief makes a search give up where it would be strengthened. It is for a problem of one pass, without shards.
	Brief bool

	// The rest serve tests, which must reach every path on tiny inputs.
	SkipReduce bool
	// Quantum, Patience, Pieces, ManyPaths and LongOrdering replace the work of a task,
	// the work before bounds are strengthened (none if it is negative), the number of
	// tasks dealt to shards, the packing that counts as dense, and longOrdering.
	Quantum, Patience, Pieces, ManyPaths, LongOrdering int
}

// An Outcome is the best cuts found.
type Outcome struct {
	Found []goal.Incumbent
	// Bound is at most the value of any cut within the limits. Nil means that there is no such cut.
	Bound *big.Int
	// Finished is false if the context stopped the run, or a brief one gave up.
	Finished bool
	// Rest is set if a brief run gave up: each cut that is still wanted is matched by one of its cuts.
	Rest *graph.Hypergraph
}

// pieces is enough for two halves to come out even. Every shard pays for making them.
const pieces = 256

// longOrdering is the number of pins at which an ordering takes about a second.
const longOrdering = 1 << 23

// Strengthening is guessed to take strengthenPasses over the graph for each weighted sum, and a search is given
// as long first. It gets leastPatience at least, which is some tens of milliseconds.
const strengthenPasses, leastPatience = 64, 1 << 22

type run struct {
	Settings
	crew crew.Crew
	goal *goal.Goal
	// pending counts the graphs not yet begun.
	pending int
	rest    *graph.Hypergraph
	// proved is nil, or a bound from the reductions.
	proved   *big.Int
	mayStop  bool
	throttle query.Throttle
}

// Solve answers the problem, or as much of it as ctx allows.
func Solve(ctx context.Context, p Problem, s Settings) Outcome {
	r, graphs := start(crew.New(ctx, s.Threads), p, s)
	_, r.mayStop = ctx.Deadline()
	return r.finish(graphs)
}

func (r *run) finish(graphs []*graph.Hypergraph) Outcome {
	// Shards must agree on the goal when they deal, so each takes one graph of a pair.
	if lower := r.Shards / 2; len(graphs) == 2 && lower > 0 {
		if r.Shard < lower {
			graphs, r.Shards = graphs[:1], lower
		} else {
			graphs, r.Shard, r.Shards = graphs[1:], r.Shard-lower, r.Shards-lower
		}
	}
	for i, g := range graphs {
		r.pending = len(graphs) - i - 1
		open := r.exhaust(g)
		if open != nil {
			return Outcome{Found: r.goal.Incumbents(), Bound: r.bound(open), Rest: r.rest}
		}
	}
	return Outcome{Found: r.goal.Incumbents(), Bound: r.goal.Bound(nil), Finished: true}
}

// Kernel runs the reductions alone, for a problem without terminals. Every cut
// that is wanted after those found is matched by a cut of the kernel, which is
// nil if no cut is wanted or ctx has ended.
func Kernel(ctx context.Context, p Problem, s Settings) (*graph.Hypergraph, []goal.Incumbent) {
	r, graphs := start(crew.New(ctx, s.Threads), p, s)
	g := reduce.Run(r.crew, graphs[0], r.goal, r).Graph
	return g, r.goal.Incumbents()
}

// start returns graphs whose cuts together are the problem's. One is nil if c stops.
func start(c crew.Crew, p Problem, s Settings) (*run, []*graph.Hypergraph) {
	spec, graphs := prepare(c, p)
	r := &run{Settings: s, crew: c, goal: goal.New(spec)}
	if s.SkipReduce {
		return r, graphs
	}
	if p.Items == nil && (p.Aim == objective.Front && len(p.Factors) > 1 || len(graphs) > 1 && len(spec.Limits) > 1) {
		r.findFloors(p, graphs)
	} else if len(graphs) > 1 {
		r.offerSingles(graphs[1:])
	}
	return r, graphs
}

// exhaust finds the wanted cuts of g. If it is stopped it returns lower bound vectors that cover those left.
func (r *run) exhaust(g *graph.Hypergraph) (open [][]int64) {
	k := reduce.Kernel{Graph: g}
	if g != nil && r.SkipReduce {
		r.goal.Retune()
	} else {
		k = reduce.Run(r.crew, g, r.goal, r)
	}
	var s *search.Search
	if k.Graph != nil && k.Graph.HasCut() && r.goal.Open() {
		s = search.New(r.crew, k, r.goal)
	}
	switch {
	case s != nil:
		return r.search(s)
	case r.crew.Stopped() && r.goal.Open():
		return [][]int64{r.goal.Floor()}
	}
	return nil
}

func (r *run) search(s *search.Search) (open [][]int64) {
	s.Quantum, s.ManyPaths = cmp.Or(r.Quantum, s.Quantum), cmp.Or(r.ManyPaths, s.ManyPaths)
	// Most searches end sooner than better bounds could be had.
	patience := r.Patience
	if patience == 0 {
		patience = leastPatience + strengthenPasses*len(s.Graph().Pins)*len(r.goal.Scalarizations())
	}
	for strengthened := false; !s.Done(); s.Advance() {
		if !strengthened && s.Work >= patience {
			strengthened = true
			if r.Brief {
				r.rest = s.Graph()
				return s.Open()
			}
			r.report("bound", s.Graph(), s.Open)
			r.strengthen(s)
			s.KeepShard(r.Shard, r.Shards, cmp.Or(r.Pieces, pieces))
		}
		r.report("search", s.Graph(), s.Open)
		if r.crew.Stopped() && !s.Done() {
			return s.Open()
		}
	}
	return nil
}

func (r *run) bound(open [][]int64) *big.Int {
	if r.pending > 0 {
		open = append(open, r.goal.Floor())
	}
	bound := r.goal.Bound(open)
	if bound != nil && r.proved != nil && r.proved.Cmp(bound) > 0 {
		return r.proved
	}
	return bound
}

// Bounded keeps the value that a lower bound vector proves, which outlasts the weighted sums.
func (r *run) Bounded(lower []int64) { r.proved = r.bound([][]int64{lower}) }

// Eager is true where the first ordering would take long, and someone may see the bound before it ends.
func (r *run) Eager(g *graph.Hypergraph) bool {
	return r.proved == nil && (r.Progress != nil || r.mayStop) && len(g.Pins) >= cmp.Or(r.LongOrdering, longOrdering)
}

// Shrunk reports the progress of the reductions.
func (r *run) Shrunk(g *graph.Hypergraph) {
	r.report("reduce", g, func() [][]int64 { return [][]int64{r.goal.Floor()} })
}

func (r *run) report(phase string, g *graph.Hypergraph, open func() [][]int64) {
	if r.Progress == nil || !r.throttle.Due(phase) {
		return
	}
	found := r.goal.Incumbents()
	status := query.Status{Phase: phase, Vertices: g.N, Edges: g.M(), Cuts: len(found), Bound: r.bound(open())}
	if len(found) > 0 && r.goal.Aim != objective.Front {
		status.Value = r.goal.Value(found[0].Point)
	}
	r.Progress(status)
}
