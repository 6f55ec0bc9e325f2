package ask

import (
	"context"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// spareFailures is how far past the fewest failures a question goes if it has no limit.
const spareFailures = 4

// withLimit gives a question that needs a limit the default one. If there is no cut,
// or ctx ends first, it leaves the question as it is: solving it then ends at once.
func (k kind) withLimit(ctx context.Context, q *query.Query) (*query.Query, error) {
	if !q.NeedsLimit {
		return q, nil
	}
	fewest, err := k.fewest(ctx, q)
	if fewest == nil {
		return q, err
	}
	budget := fewest.Add(q.Scaled(hypergraph.Count, hypergraph.Int(spareFailures)))
	asked, opt := q.Question, q.Options
	asked.Budgets, opt.Notice = map[string]question.Decimal{hypergraph.Count: budget}, nil
	limited, err := query.New(q.Command, q.Input, asked, opt)
	if err != nil {
		return nil, err
	}
	limited.Options, limited.Unlisted = q.Options, q.Unlisted
	limited.Notify(fmt.Sprintf("no budget was given, so this stops at %s failures, four more than the fewest that make a cut; a budget of count=inf lifts that", budget))
	return limited, nil
}

func fewestToCut(ctx context.Context, q *query.Query) (*question.Decimal, error) {
	fewest, err := leastCut(ctx, q, []string{hypergraph.Count})
	if err != nil || fewest.Status != question.Optimal {
		return nil, err
	}
	return fewest.Value, nil
}

// leastCut answers the min-max question for some costs, over all the cuts that q allows.
func leastCut(ctx context.Context, q *query.Query, costs []string) (*question.Result, error) {
	least, err := leastQuery(q, costs)
	if err != nil {
		return nil, err
	}
	r := &question.Result{}
	return r, solveCut(ctx, least, r)
}

func leastQuery(q *query.Query, costs []string) (*query.Query, error) {
	asked := q.Question
	asked.Top, asked.All, asked.Within, asked.Order, asked.Distinct, asked.CountOnly = 0, false, nil, "", false, false
	asked.Costs, asked.Epsilon, asked.Scale = costs, question.Decimal{}, map[string]question.Decimal{}
	for name, scale := range q.Scale {
		if _, budgeted := asked.Budgets[name]; budgeted || slices.Contains(costs, name) {
			asked.Scale[name] = scale
		}
	}
	return query.New(question.CommandMinCut, q.Input, asked, question.Options{Threads: q.Options.Threads})
}
