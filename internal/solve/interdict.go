package solve

import (
	"context"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/terminals"
	"github.com/hypercut/hypercut/question"
)

// interdict sets r.Before, and solves p.
func interdict(ctx context.Context, q *query.Query, p engine.Problem, s engine.Settings, r *question.Result) engine.Outcome {
	// The connectivity is quick, and goes first so that a stopped run has it. Where groups
	// have the capacity it is hard: the removal then goes first, and one shard finds it for all.
	if !p.Graph.Hedged || p.Carried {
		r.Before, _ = Connectivity(ctx, q, p)
	}
	outcome := terminals.Solve(ctx, p, s)
	trim(ctx, q, p, &outcome)
	if outcome.Finished && p.Aim == objective.Lexicographic && p.Ratio != nil && len(outcome.Found) > 0 {
		provePrice(ctx, q, p, &outcome)
	}
	if p.Aim == objective.Front { // trimming can better a step that is approximate, or a shard's
		outcome.Found = descending(outcome.Found)
	}
	slices.Reverse(outcome.Found)
	if outcome.Finished && r.Before == nil && q.Options.Shard.Index <= 1 {
		r.Before, outcome.Finished = Connectivity(ctx, q, p)
	}
	return outcome
}

func trim(ctx context.Context, q *query.Query, p engine.Problem, outcome *engine.Outcome) {
	for i, found := range outcome.Found {
		if outcome.Finished && mayBeWasteful(p, found) {
			outcome.Found[i], outcome.Finished = DropNeedless(ctx, q, p, found)
		}
	}
}

// provePrice looks for a cheaper removal if an approximate one has met its bound,
// since the result then claims to be optimal in its price too.
func provePrice(ctx context.Context, q *query.Query, p engine.Problem, outcome *engine.Outcome) {
	point := outcome.Found[0].Point
	if point[1] == 0 || p.Value(point).Cmp(outcome.Bound) > 0 {
		return
	}
	p.Ratio, p.Limits = nil, []int64{point[0], point[1] - 1}
	cheaper := terminals.Solve(ctx, p, engine.Settings{Threads: q.Options.Threads})
	trim(ctx, q, p, &cheaper)
	outcome.Finished = cheaper.Finished
	if len(cheaper.Found) > 0 {
		outcome.Found = cheaper.Found
	}
}

// Connectivity returns the least capacity of a cut when nothing is removed, if it can finish.
func Connectivity(ctx context.Context, q *query.Query, p engine.Problem) (*question.Decimal, bool) {
	p.Aim, p.Removal, p.Ratio, p.Limits, p.Items = objective.MinMax, false, nil, p.Limits[:1], p.Items[:1]
	switch {
	case p.Carried:
		p.Graph, p.Items, p.Groups, p.Carried, p.VerticesFail = p.Graph.WithCosts(p.Capacities(p.Graph)), nil, nil, false, false
	case !p.Graph.Hedged:
		p.Graph, p.Items = p.Graph.WithCosts(p.Items[0]), nil
	}
	outcome := terminals.Solve(ctx, p, engine.Settings{Threads: q.Options.Threads})
	switch {
	case !outcome.Finished:
		return nil, false
	case outcome.Bound == nil:
		return new(hypergraph.Infinity()), true
	}
	return q.Value(outcome.Bound), true
}

// mayBeWasteful reports whether part of a removal might not help. A cheapest best
// removal needs everything that it pays for, so only free items and approximate answers are in doubt.
func mayBeWasteful(p engine.Problem, found goal.Incumbent) bool {
	return p.Ratio != nil || slices.ContainsFunc(found.Removed, func(item int32) bool { return p.Items[1][item] == 0 })
}

// DropNeedless returns the fewest of the removed items that do as much harm as
// all of them, with the cut that is then weakest, and whether it could finish.
func DropNeedless(ctx context.Context, q *query.Query, p engine.Problem, found goal.Incumbent) (goal.Incumbent, bool) {
	prices := p.Items[1]
	counts := slices.Repeat([]int64{graph.Inf}, len(prices))
	for _, item := range found.Removed {
		counts[item] = 1
	}
	p.Aim, p.Ratio, p.Items = objective.Lexicographic, nil, [][]int64{p.Items[0], counts}
	p.Limits = []int64{found.Point[0], int64(len(found.Removed))}
	outcome := engine.Solve(ctx, p, engine.Settings{Threads: q.Options.Threads})
	if !outcome.Finished {
		return found, false
	}
	leaner := outcome.Found[0]
	leaner.Point[1] = 0
	for _, item := range leaner.Removed {
		leaner.Point[1] += prices[item]
	}
	return leaner, true
}

// descending keeps the steps of a curve that no other step beats, from the most spent to the least.
func descending(steps []goal.Incumbent) []goal.Incumbent {
	slices.SortStableFunc(steps, func(a, b goal.Incumbent) int { return slices.Compare(a.Point, b.Point) })
	var kept []goal.Incumbent
	for _, step := range steps {
		if len(kept) == 0 || step.Point[1] < kept[len(kept)-1].Point[1] {
			kept = append(kept, step)
		}
	}
	return kept
}
