package paper

import (
	"context"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/paper/algorithm"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/question"
)

// This file holds what the randomized methods borrow from the exact engine.

// reduceFirst merges the vertices that the engine's reductions do, and keeps the cuts that they find.
func reduceFirst(ctx context.Context, q *query.Query, p *algorithm.Problem) {
	problem, settings := solve.Problem(q), solve.Settings(q)
	problem.Ratio = nil // the method needs the whole factor
	settings.Shard, settings.Shards = 0, 0
	g, found := engine.Kernel(ctx, problem, settings)
	for batch := range slices.Chunk(found, graph.Batch) {
		for i, side := range expandSides(batch) {
			p.Known = append(p.Known, algorithm.Cut{Side: side, Costs: batch[i].Point[:len(p.Costs)], Hedges: batch[i].Groups, Removed: batch[i].Removed})
		}
	}
	p.Together = make([]int32, p.Vertices)
	if g == nil || g.N < 2 {
		return // no other cut is wanted, or else the context has ended and no trial will run
	}
	// With a side for each bit of the kernel's vertex numbers, an input vertex's mask is its number there.
	sides := make([]graph.Side, bits.Len(uint(g.N-1)))
	for bit := range sides {
		var vertices []int32
		for v := range int32(g.N) {
			if v>>bit&1 == 1 {
				vertices = append(vertices, v)
			}
		}
		sides[bit] = g.Side(vertices)
	}
	images, member := graph.Expand(sides), make([]int32, g.N)
	for v, image := range images {
		member[image] = int32(v)
	}
	for v, image := range images {
		p.Together[v] = member[image]
	}
}

// expandSides returns, for at most graph.Batch cuts, whether each input vertex is in the side.
func expandSides(found []goal.Incumbent) [][]bool {
	sides := make([]graph.Side, len(found))
	for i, f := range found {
		sides[i] = f.Side
	}
	masks, expanded := graph.Expand(sides), make([][]bool, len(found))
	for i := range expanded {
		expanded[i] = make([]bool, len(masks))
		for v, mask := range masks {
			expanded[i][v] = mask>>i&1 == 1
		}
	}
	return expanded
}

// solveBaseCase is a algorithm.ExactSolver.
func solveBaseCase(ctx context.Context, in algorithm.Input, budget []int64) ([]bool, algorithm.Outcome) {
	p := engine.Problem{Graph: graph.New(in.Vertices, in.Start, in.Pins), Spec: goal.Spec{Aim: objective.Feasibility}}
	for _, limit := range budget {
		p.Limits = append(p.Limits, min(limit, hypergraph.MaxTotal))
	}
	if in.Hedge == nil {
		p.Graph.Costs = in.Costs
	} else {
		p.Items, p.Graph.Tags, p.Graph.Hedged = in.Costs, in.Hedge, true
		for hedge := range in.Costs[0] {
			p.Groups = append(p.Groups, []int32{int32(hedge)})
		}
	}
	outcome := engine.Solve(ctx, p, engine.Settings{Threads: 1})
	switch {
	case !outcome.Finished:
		return nil, algorithm.Stopped
	case len(outcome.Found) == 0:
		return nil, algorithm.Refuted
	default:
		return expandSides(outcome.Found)[0], algorithm.Found
	}
}

// measureRemoval replaces an interdiction's cut by the weakest one that its removal
// leaves, so that the value is the connectivity left, and sets r.Before. It reports whether it finished.
func measureRemoval(ctx context.Context, q *query.Query, found []goal.Incumbent, r *question.Result) (finished bool) {
	p := solve.Problem(q)
	if len(found) > 0 {
		found[0], finished = solve.DropNeedless(ctx, q, p, found[0])
		if !finished {
			return false
		}
	}
	r.Before, finished = solve.Connectivity(ctx, q, p)
	return finished
}
