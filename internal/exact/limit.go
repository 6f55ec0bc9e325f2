package exact

import (
	"context"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/api"
	"github.com/hypercut/hypercut/internal/query"
)

// spareFailures is how far past the fewest failures a question goes if it has no limit.
const spareFailures = 4

// WithLimit gives a question that needs a limit the default one. If there is no cut,
// or ctx ends first, it leaves the question as it is: solving it then ends at once.
func WithLimit(ctx context.Context, q *query.Query) (*query.Query, error) {
	if !q.NeedsLimit() {
		return q, nil
	}
	fewest, err := Least(ctx, q, []string{hypergraph.Count})
	if err != nil || fewest.Status != api.Optimal {
		return q, err
	}
	budget := fewest.Value.Add(q.Scaled(hypergraph.Count, hypergraph.Int(spareFailures)))
	asked, opt := q.Question, q.Options
	asked.Budgets, opt.Notice = map[string]api.Decimal{hypergraph.Count: budget}, nil
	limited, err := query.New(q.Command, q.Input, asked, opt)
	if err != nil {
		return nil, err
	}
	limited.Options, limited.Unlisted = q.Options, q.Unlisted
	limited.Notify(fmt.Sprintf("no budget was given, so this stops at %s failures, four more than the fewest that make a cut; a budget of count=inf lifts that", budget))
	return limited, nil
}

// Least answers the min-max question for some costs, over all the cuts that q allows.
func Least(ctx context.Context, q *query.Query, costs []string) (*api.Result, error) {
	asked := q.Question
	asked.Top, asked.All, asked.Within, asked.Order, asked.Distinct, asked.CountOnly = 0, false, nil, "", false, false
	asked.Costs, asked.Epsilon, asked.Scale = costs, api.Decimal{}, map[string]api.Decimal{}
	for name, scale := range q.Scale {
		if _, budgeted := asked.Budgets[name]; budgeted || slices.Contains(costs, name) {
			asked.Scale[name] = scale
		}
	}
	least, err := query.New(api.CommandMinCut, q.Input, asked, api.Options{Threads: q.Options.Threads})
	if err != nil {
		return nil, err
	}
	r := &api.Result{}
	return r, Solve(ctx, least, r)
}
