// Package solve holds the exact searches, and turns what they find into results.
package solve

import (
	"context"
	"slices"
	"time"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/terminals"
	"github.com/hypercut/hypercut/question"
)

// Cheapest serves the questions in which a cut need cut off no weight.
func Cheapest(ctx context.Context, q *query.Query, r *question.Result) error {
	return cheapest(ctx, q, r, Settings(q))
}

func cheapest(ctx context.Context, q *query.Query, r *question.Result, s engine.Settings) error {
	p, started := Problem(q), time.Now()
	if p.Aim == objective.Feasibility && p.Ratio != nil {
		q.Notify("epsilon changes nothing here: the exact method answers a budget question exactly")
	}
	var outcome engine.Outcome
	if p.Removal {
		outcome = interdict(ctx, q, p, s, r)
	} else {
		outcome = terminals.Solve(ctx, p, s)
	}
	found := PreferNoEdges(q, outcome.Found)
	var cuts []question.Cut
	if outcome.Finished {
		cuts = Cuts(q, found)
	} else {
		found, cuts = cutsInTime(q, found, max(leastGrace, time.Since(started)/graceShare))
	}
	// An approximate interdiction that meets its bound has proved its price too.
	approximate := p.Ratio != nil && p.Aim != objective.Lexicographic
	q.Conclude(ctx, r, query.Outcome{Cuts: cuts, Finished: outcome.Finished, Approximate: approximate, Bound: outcome.Bound})
	return crossCheck(q, found, r.Cuts)
}

func crossCheck(q *query.Query, found []goal.Incumbent, cuts []question.Cut) error {
	for i, cut := range cuts {
		if err := q.CheckCosts(cut, found[i].Point); err != nil {
			return err
		}
	}
	return nil
}

// PreferNoEdges answers a disconnected input with a component, rather than with edges that happen to cost nothing.
func PreferNoEdges(q *query.Query, found []goal.Incumbent) []goal.Incumbent {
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
	return []goal.Incumbent{{Side: inputSide(q, side), Point: make([]int64, len(q.Columns))}}
}
