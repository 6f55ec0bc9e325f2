package solve

import (
	"context"
	"fmt"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/objective/goal"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/balance"
	"github.com/hypercut/hypercut/question"
)

// Balanced serves the questions in which a cut must cut off some weight.
func Balanced(ctx context.Context, q *query.Query, r *question.Result) error {
	aim := balance.AimOf(q)
	if aim == balance.First && !q.Epsilon.IsZero() {
		q.Notify("epsilon changes nothing here: the exact method answers a budget question exactly")
	}
	outcome := balance.Solve(ctx, q, aim, balanceSettings(q, aim))
	finished := outcome.CompleteBelow == nil
	if q.Command == question.CommandInterdict && finished && q.Options.Shard.Index <= 1 {
		r.Before, finished = balancedConnectivity(ctx, q)
	}
	for _, found := range outcome.Found {
		cut := q.Describe(found.Failure)
		if err := checkFigures(q, cut, found); err != nil {
			return err
		}
		r.Cuts = append(r.Cuts, cut)
	}
	if !finished {
		r.Stopped = query.StopReason(ctx)
	}
	judgeBalanced(q, aim, outcome, r)
	return nil
}

func balanceSettings(q *query.Query, aim balance.Aim) balance.Settings {
	s := balance.Settings{Threads: q.Options.Threads, Shard: q.Options.Shard.Index - 1, Shards: q.Options.Shard.Count}
	if q.Options.Progress != nil {
		started := time.Now()
		s.Progress = func(status balance.Status) {
			p := question.Progress{Phase: "search", Vertices: q.H.NumVertices(), Edges: q.H.NumEdges(), Cuts: status.Cuts, Elapsed: time.Since(started)}
			if aim != balance.First {
				p.Value, p.Bound = q.Value(status.Value), q.Value(status.Bound)
			}
			q.Options.Progress(p)
		}
	}
	return s
}

// balancedConnectivity returns the least capacity of a cut when nothing is removed, if it can finish.
func balancedConnectivity(ctx context.Context, q *query.Query) (*question.Decimal, bool) {
	exactly := *q
	exactly.Epsilon = question.Decimal{}
	switch outcome := balance.Solve(ctx, &exactly, balance.MinMax, balance.Settings{Threads: q.Options.Threads, Intact: true}); {
	case outcome.CompleteBelow != nil:
		return nil, false
	case outcome.Bound == nil:
		return new(hypergraph.Infinity()), true
	default:
		return q.Value(outcome.Bound), true
	}
}

// checkFigures refuses an answer whose proof rests on other figures than its cut has on the input.
func checkFigures(q *query.Query, cut question.Cut, found balance.Found) error {
	if err := crossCheck(q, []goal.Found{{Point: found.Costs()}}, []question.Cut{cut}); err != nil {
		return err
	}
	if believed := q.WeightOf(found.CutOff()); believed != *cut.CutOff {
		return fmt.Errorf("a bug in hypercut: the solver has a cut that cuts off %s, and the input gives %s", believed, cut.CutOff)
	}
	return nil
}

// judgeBalanced sets the status, the value and the bounds.
func judgeBalanced(q *query.Query, aim balance.Aim, outcome balance.Outcome, r *question.Result) {
	proved := r.Stopped == "" && !q.Sharded()
	single := aim == balance.MinMax || aim == balance.Cheapest
	if single || aim != balance.First && r.Stopped != "" {
		r.Bound = q.Value(outcome.Bound)
	}
	if single && len(r.Cuts) > 0 {
		r.Value = q.ValueOf(r.Cuts[0])
	}
	if aim == balance.Impact {
		r.CompleteBelow = q.Value(outcome.CompleteBelow)
	}
	switch {
	case len(r.Cuts) == 0 && proved:
		r.Status = question.Infeasible
	case len(r.Cuts) == 0:
		r.Status = question.Unknown
	case proved && aim != balance.First && (q.Epsilon.IsZero() || aim == balance.MinMax && *r.Value == *r.Bound):
		r.Status = question.Optimal
	default:
		r.Status = question.Feasible
	}
}
