package ask

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/solve/outages"
	"github.com/hypercut/hypercut/question"
)

func whatIf() kind {
	return kind{takes: []*part{scenarios, demand, capacities}, rules: whatIfRules, rounding: rounding.None, solve: outages.WhatIf}
}

func whatIfRules(h *hypergraph.Hypergraph, q *question.Question, opt question.Options) error {
	ways := slices.DeleteFunc([]bool{q.Failed != nil, q.Scenarios != nil, q.Each}, func(given bool) bool { return !given })
	counted := len(q.Costs) == 0 || slices.Equal(q.Costs, []string{hypergraph.Count})
	weights, _ := h.Attribute(q.VertexWeight)
	return cmp.Or(
		query.If(len(ways) != 1, "say what fails in one way: --failed A,B for one scenario, --scenarios FILE for several, or --each for every item in turn"),
		query.If(!counted || len(q.Budgets) > 0 || len(q.Scale) > 0 || q.MaxEdges != nil || !q.Epsilon.IsZero(), "what-if measures the failures that it is given, so it takes no cost, budget or epsilon"),
		query.If(!q.MinSide.IsZero() || !q.MinSidePercent.IsZero() || q.MaxSide != 0 || q.MaxSideWeight != nil, "what-if takes no limit on the side"),
		query.If(len(q.Source) > 0 || len(q.Sink) > 0, "what-if takes no source or sink: make the source a supply, and see whether the side holds the sink"),
		query.If(opt.Shard != question.Shard{}, "what-if has no shards: split the scenarios instead"),
		query.RefuseCoarse(weights),
	)
}
