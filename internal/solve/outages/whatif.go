package outages

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/question"
)

// A scenario is a name, which may be empty, and some items in order.
type scenario struct {
	name  string
	items []int32
}

// WhatIf measures the question's scenarios, under either loss.
func WhatIf(ctx context.Context, q *query.Query, r *question.Result) error {
	wide, scenarios, err := scenariosOf(q)
	if err != nil {
		return err
	}
	gauge := openGauge(ctx, q, wide, r)
	if gauge.network == nil {
		return nil
	}
	cuts, report := make([]question.Cut, len(scenarios)), q.Reporter()
	workers := newTeam(ctx, q, gauge.network)
	const batch = 1 << 10 // between two reports of progress
	for from := 0; from < len(scenarios) && r.Stopped == ""; from += batch {
		done := workers.each(min(batch, len(scenarios)-from), func(network *service.Network, i int) {
			s := scenarios[from+i]
			cut := gauge.measure(network, s.items)
			cut.Scenario, cut.Costs = s.name, map[string]question.Decimal{hypergraph.Count: hypergraph.Int(uint64(len(s.items)))}
			if len(cut.Failed) == 0 {
				cut.Failed = nil
			}
			if ctx.Err() == nil {
				cuts[from+i] = cut
			}
		})
		if !done {
			r.Stopped = query.StopReason(ctx)
		} else if report != nil {
			report(query.Status{Phase: "search", Vertices: q.H.NumVertices(), Edges: q.H.NumEdges(), Cuts: min(from+batch, len(scenarios))})
		}
	}
	r.Cuts = slices.DeleteFunc(cuts, func(cut question.Cut) bool { return cut.Fails == nil })
	if q.Each {
		loss := func(cut *question.Cut) question.Decimal { return *cmp.Or(cut.Unserved, cut.CutOff) }
		slices.SortStableFunc(r.Cuts, func(a, b question.Cut) int { return loss(&b).Cmp(loss(&a)) })
	}
	r.Status = statusOf(len(r.Cuts) > 0, r.Stopped == "")
	return nil
}

func statusOf(found, complete bool) question.Status {
	switch {
	case found && complete:
		return question.Optimal
	case found:
		return question.Feasible
	case complete:
		return question.Infeasible
	}
	return question.Unknown
}

// scenariosOf also returns the query that numbers their items. A scenario may name an item of any kind, whatever Fail says.
func scenariosOf(q *query.Query) (*query.Query, []scenario, error) {
	if q.Each {
		var scenarios []scenario
		for _, item := range q.Exposed() {
			if q.Affordable(item) {
				scenarios = append(scenarios, scenario{items: []int32{item}})
			}
		}
		return q, scenarios, nil
	}
	asked := q.Question
	asked.Fail = query.FailOf(true, true, q.Service != nil)
	wide, err := query.New(q.Command, q.Input, asked, question.Options{})
	if err != nil {
		return nil, nil, err
	}
	given := q.Scenarios
	if q.Failed != nil {
		given = []question.Scenario{{Items: q.Failed}}
	}
	scenarios, err := lookUp(wide, given)
	return wide, scenarios, err
}

func lookUp(q *query.Query, given []question.Scenario) ([]scenario, error) {
	lists := make([][]string, len(given))
	for i, s := range given {
		lists[i] = s.Items
	}
	selections, err := q.SelectEach(lists)
	if err != nil {
		return nil, inScenario(given[len(selections)], err)
	}
	scenarios := make([]scenario, len(given))
	for i, selection := range selections {
		if err := cmp.Or(
			query.If(selection.Shares(q.Lost), "nothing can both fail and be already lost"),
			query.If(selection.Shares(q.Protected), "nothing can both fail and be protected"),
		); err != nil {
			return nil, inScenario(given[i], err)
		}
		scenarios[i] = scenario{given[i].Name, q.ItemsOf(selection)}
	}
	return scenarios, nil
}

func inScenario(s question.Scenario, err error) error {
	if s.Name == "" {
		return err
	}
	return fmt.Errorf("scenario %q: %w", s.Name, err)
}
