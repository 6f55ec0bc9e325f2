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

func budget() kind {
	return kind{rules: budgetRules, rounding: rounding.Any, solve: solveCut, randomized: paper.Budget, prove: prove.Around}
}

func budgetRules(_ *hypergraph.Hypergraph, q *question.Question, _ question.Options) error {
	return cmp.Or(
		query.If(len(q.Costs) > 0, "budget minimizes no cost: name the costs in the budgets, or use mincut"),
		query.If(len(q.Budgets) == 0 && q.MaxEdges == nil, "budget needs at least one budget"),
	)
}
