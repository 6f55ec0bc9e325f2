// Package solve holds the exact searches, and turns what they find into results.
package solve

import (
	"context"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/internal/objective/goal"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/terminals"
	"github.com/hypercut/hypercut/question"
)

// Cheapest serves the questions in which a cut need cut off no weight.
func Cheapest(ctx context.Context, q *query.Query, r *question.Result) error {
	p := Problem(q)
	if p.Aim == goal.First && p.Slack != nil {
		q.Notify("epsilon changes nothing here: the exact method answers a budget question exactly")
	}
	var outcome engine.Outcome
	if p.Removal {
		outcome = interdict(ctx, q, p, r)
	} else {
		outcome = terminals.Solve(ctx, p, Settings(q))
	}
	found := PreferNoEdges(q, outcome.Found)
	r.Cuts = Cuts(q, found)
	if !outcome.Finished {
		r.Stopped = query.StopReason(ctx)
	}
	judge(q, p, outcome, r)
	return crossCheck(q, found, r.Cuts)
}

// crossCheck refuses an answer whose proof rests on other costs than its cuts have on the input.
func crossCheck(q *query.Query, found []goal.Found, cuts []question.Cut) error {
	for i, cut := range cuts {
		for k, c := range q.Columns {
			recomputed := cut.Costs[c.Name()]
			if cut.Left != nil {
				recomputed = *[]*question.Decimal{cut.Left, cut.Spent}[k]
			}
			if believed := c.Amount(found[i].Point[k]); believed != recomputed {
				return fmt.Errorf("a bug in hypercut: the solver has %s for cost %q of a cut, and the input gives %s", believed, c.Name(), recomputed)
			}
		}
	}
	return nil
}

// judge sets the status, the value and the bound.
func judge(q *query.Query, p engine.Problem, outcome engine.Outcome, r *question.Result) {
	proved := outcome.Finished && !q.Sharded()
	switch {
	case len(r.Cuts) == 0 && proved:
		r.Status = question.Infeasible
	case len(r.Cuts) == 0:
		r.Status = question.Unknown
	case p.Aim == goal.Front && proved && p.Slack == nil:
		r.Status = question.Optimal
	default:
		r.Status = question.Feasible
	}
	if p.Aim == goal.First || p.Aim == goal.Front && outcome.Finished {
		return
	}
	r.Bound = q.Value(outcome.Bound)
	if p.Aim != goal.Front && len(r.Cuts) > 0 {
		// A shard's cut can come from outside its own part, and so undercut its bound.
		r.Value = q.ValueOf(r.Cuts[0])
		if r.Value.Cmp(*r.Bound) < 0 && q.Sharded() {
			r.Bound = new(*r.Value)
		}
		if proved && *r.Value == *r.Bound {
			r.Status = question.Optimal
		}
	}
}

// PreferNoEdges answers a disconnected input with a component, rather than with edges that happen to cost nothing.
func PreferNoEdges(q *query.Query, found []goal.Found) []goal.Found {
	judged := q.Objectives
	if q.Command == question.CommandInterdict {
		judged = len(q.Columns)
	}
	if q.Directed || q.VerticesFail() || len(found) != 1 || slices.ContainsFunc(found[0].Point[:judged], func(units int64) bool { return units > 0 }) {
		return found
	}
	component, sizes := q.H.Components()
	if len(sizes) == 1 {
		return found
	}
	chosen := make([]bool, len(sizes))
	for _, v := range slices.Concat(q.Sources, q.Supplies) {
		chosen[component[v]] = true
	}
	if q.Sources == nil && q.Supplies == nil {
		chosen[slices.Index(sizes, slices.Min(sizes))] = true
	}
	var side []int32
	cutOff := q.TotalWeight
	for v, c := range component {
		if chosen[c] {
			side, cutOff = append(side, int32(v)), cutOff-q.Weight(int32(v))
		}
	}
	if q.Supplies == nil {
		cutOff = min(cutOff, q.TotalWeight-cutOff)
	}
	separates := len(side) < len(component) && !slices.ContainsFunc(q.Sinks, func(v int32) bool { return chosen[component[v]] })
	if !separates || cutOff > q.MostCutOff {
		return found
	}
	return []goal.Found{{Side: inputSide(q, side), Point: make([]int64, len(q.Columns))}}
}
