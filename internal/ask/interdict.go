package ask

import (
	"cmp"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/paper"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/question"
)

func interdict(q *question.Question) kind {
	k := kind{
		takes:      []*part{removal, spending, capacities},
		rules:      interdictRules,
		rounding:   rounding.Best,
		solve:      solveCut,
		randomized: paper.Interdict,
		prove:      prove.Around,
	}
	if q.Curve {
		k.rounding = rounding.Front
	}
	return k
}

func interdictRules(_ *hypergraph.Hypergraph, q *question.Question, _ question.Options) error {
	q.Capacity, q.Price = cmp.Or(q.Capacity, hypergraph.Count), cmp.Or(q.Price, hypergraph.Count)
	return cmp.Or(
		query.If(len(q.Costs) > 0 || len(q.Budgets) > 0, "interdict takes a capacity, a price and one budget for the price, not other costs or budgets"),
		query.If(q.MaxEdges != nil || q.MaxSide != 0 || q.MaxSideWeight != nil, "interdict takes no limit on edges or on the side, other than a least side"),
		query.If(q.Spend == nil && !q.Curve, "interdict needs a budget to spend, unless it is asked for the curve"),
	)
}
