// Package terminals separates sources from sinks by flows. docs/design/terminals.md says why it is sound.
//
// The cheapest cut in one cost is one maximum flow. The front in two or three is found by the two-phase method
// of biobjective optimization, with the phases taken in turns for each search zone. The first finds supported points,
// each the lightest cut in some weighted sum. The second lists the cuts in a band above such a point.
//
// The invariant is that every point that no known cut dominates lies in a zone, and a zone is closed only when it lies
// in a band whose cuts are all known. So the front is proved when no zone is open.
package terminals

import (
	"context"
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
)

// Solve is engine.Solve, to which it passes every problem that flows do not answer better.
func Solve(ctx context.Context, p engine.Problem, s engine.Settings) engine.Outcome {
	switch {
	case p.Sources == nil || p.Side != nil || p.Graph.Hedged || !fits(p.Graph):
	case len(p.Limits) == 1 && !p.VerticesFail:
		return cheapest(crew.New(ctx, s.Threads), p)
	case p.Aim == objective.Front && p.Objectives() > 1 && len(p.Limits) <= twophase.Costs:
		return front(ctx, p, s, tuned)
	}
	return engine.Solve(ctx, p, s)
}

// fits reports whether the nodes and arcs that stand for g can be numbered, even if its vertices are split.
func fits(g *graph.Hypergraph) bool {
	return 4*(2*int64(len(g.Pins))+int64(g.M())+int64(g.N)) < math.MaxInt32
}
