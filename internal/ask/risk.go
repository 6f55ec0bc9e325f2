package ask

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	reliability "github.com/hypercut/hypercut/internal/solve/risk"
	"github.com/hypercut/hypercut/question"
)

func risk() kind {
	return kind{takes: []*part{demand, capacities, chances, sampling}, rules: riskRules, rounding: rounding.None, solve: reliability.Solve}
}

func riskRules(h *hypergraph.Hypergraph, q *question.Question, opt question.Options) error {
	if len(q.Supply) > 0 || q.SupplyIf != "" || q.SupplyCapacity != "" || h.Supplies() != nil && len(q.Source) == 0 {
		q.Demand = cmp.Or(q.Demand, hypergraph.Count)
	}
	limited := len(q.Budgets) > 0 || q.MaxEdges != nil || q.MaxSide != 0 || q.MaxSideWeight != nil || !q.MinSide.IsZero() || !q.MinSidePercent.IsZero()
	priced := len(q.Scale) > 0 || len(q.Costs) > 0 && !slices.Equal(q.Costs, []string{hypergraph.Count})
	return cmp.Or(
		query.If(limited || priced, "risk weighs every set of failures by its chance, and takes no cost, budget or limit on the side"),
		query.If(q.VertexWeight != "", "risk counts the loss as unserved demand: give a demand and a supply in place of a vertex weight"),
		query.If(!q.Epsilon.IsZero(), "risk takes a precision in place of epsilon"),
		query.If(!(q.Precision >= 0 && q.Precision < 1), "the precision is a share, above 0 and below 1"),
		query.If(opt.FailureProbability != 0, "the intervals of risk are always at 99%, so it takes no failure probability"),
		reliability.CheckChances(q),
		countByDefault(h, q, opt),
	)
}
