package hypercut

import (
	"context"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/engine"
	"github.com/hypercut/hypercut/internal/goal"
	"github.com/hypercut/hypercut/internal/kernel"
)

// interdict sets r.Before, and solves p.
func (q *question) interdict(ctx context.Context, p engine.Problem, r *Result) engine.Outcome {
	// Without groups the connectivity is quick, and goes first so that a stopped run has it.
	// With groups it is hard: the removal then goes first, and one shard finds it for all.
	if !p.Graph.Hedged {
		r.Before, _ = q.connectivity(ctx, p)
	}
	outcome := engine.Solve(ctx, p, q.settings())
	for i, found := range outcome.Found {
		if outcome.Finished && q.mayBeWasteful(p, found) {
			outcome.Found[i], outcome.Finished = q.dropNeedless(ctx, p, found)
		}
	}
	if p.Aim == goal.Front && p.Slack != nil {
		outcome.Found = descending(outcome.Found)
	}
	slices.Reverse(outcome.Found)
	if outcome.Finished && r.Before == nil && q.opt.Shard.Index <= 1 {
		r.Before, outcome.Finished = q.connectivity(ctx, p)
	}
	return outcome
}

// connectivity returns the least capacity of a cut when nothing is removed, if it can finish.
func (q *question) connectivity(ctx context.Context, p engine.Problem) (*Decimal, bool) {
	p.Aim, p.Removal, p.Slack, p.Limits, p.Items = goal.MinMax, false, nil, p.Limits[:1], p.Items[:1]
	if !p.Graph.Hedged {
		p.Graph, p.Items = p.Graph.WithCosts(p.Items[0]), nil
	}
	outcome := engine.Solve(ctx, p, engine.Settings{Threads: q.opt.Threads})
	switch {
	case !outcome.Finished:
		return nil, false
	case outcome.Bound == nil:
		return new(hypergraph.Infinity()), true
	}
	return q.value(outcome.Bound), true
}

// mayBeWasteful reports whether part of a removal might not help. A cheapest best
// removal needs everything that it pays for, so only free items and approximate answers are in doubt.
func (q *question) mayBeWasteful(p engine.Problem, found goal.Found) bool {
	return p.Slack != nil || slices.ContainsFunc(found.Removed, func(item int32) bool { return p.Items[1][item] == 0 })
}

// dropNeedless returns the fewest of the removed items that do as much harm as
// all of them, with the cut that is then weakest, and whether it could finish.
func (q *question) dropNeedless(ctx context.Context, p engine.Problem, found goal.Found) (goal.Found, bool) {
	prices := p.Items[1]
	counts := slices.Repeat([]int64{kernel.Inf}, len(prices))
	for _, item := range found.Removed {
		counts[item] = 1
	}
	p.Aim, p.Slack, p.Items = goal.Cheapest, nil, [][]int64{p.Items[0], counts}
	p.Limits = []int64{found.Point[0], int64(len(found.Removed))}
	outcome := engine.Solve(ctx, p, engine.Settings{Threads: q.opt.Threads})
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
func descending(steps []goal.Found) []goal.Found {
	slices.SortStableFunc(steps, func(a, b goal.Found) int { return slices.Compare(a.Point, b.Point) })
	var kept []goal.Found
	for _, step := range steps {
		if len(kept) == 0 || step.Point[1] < kept[len(kept)-1].Point[1] {
			kept = append(kept, step)
		}
	}
	return kept
}
