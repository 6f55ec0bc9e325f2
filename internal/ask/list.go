package ask

import (
	"cmp"
	"context"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/solve/list"
	"github.com/hypercut/hypercut/internal/solve/outages"
	"github.com/hypercut/hypercut/question"
)

func listing(q *question.Question) kind {
	byImpact := q.Order == question.OrderImpact
	k := kind{
		takes:    []*part{listed, demand, capacities},
		rules:    listRules,
		rounding: rounding.List(byImpact),
		solve:    solveList,
		prove:    prove.Around,
	}
	if q.Within == nil && (wantsAll(q) || byImpact) {
		k.fewest = fewestToCut
	}
	if q.Demand != "" {
		return withDemand(k, outages.List)
	}
	return k
}

func wantsAll(q *question.Question) bool {
	return q.All || q.Top == 0 && (q.Within != nil || q.CountOnly)
}

// listRules also fills in how many cuts are wanted, so that exactly one of Top and All is set.
func listRules(h *hypergraph.Hypergraph, q *question.Question, opt question.Options) error {
	const defaultTop = 10
	err := cmp.Or(
		query.If(q.Top < 0, "top cannot be negative"),
		query.If(q.Top > 0 && q.All, "give top or all, not both"),
		query.If(q.Within != nil && (q.Within.IsInf() || q.Within.Cmp(hypergraph.Int(1)) < 0), "within is a factor on the least cost, so it must be finite and at least 1"),
		query.If(!slices.Contains([]question.Order{"", question.OrderCost, question.OrderImpact}, q.Order), "the order must be cost or impact"),
		countByDefault(h, q, opt),
	)
	q.All = wantsAll(q)
	if !q.All {
		q.Top = cmp.Or(q.Top, defaultTop)
	}
	if err != nil || q.Demand == "" {
		return err
	}
	return unservedListRules(q, opt)
}

func solveList(ctx context.Context, q *query.Query, r *question.Result) error {
	cheapest := func() (*question.Result, error) { return leastCut(ctx, q, q.Costs) }
	return list.Solve(ctx, q, r, cheapest, list.Settings{})
}
