package ask

import (
	"context"

	"github.com/hypercut/hypercut/internal/paper"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/solve"
	"github.com/hypercut/hypercut/question"
)

func minCut() kind {
	return kind{rules: storedCostsByDefault, rounding: rounding.Best, solve: solveCut, randomized: paper.MinMax, prove: prove.Around}
}

// solveCut picks the search by whether a cut must cut off some weight.
func solveCut(ctx context.Context, q *query.Query, r *question.Result) error {
	if q.LeastCutOff > 0 {
		return solve.Balanced(ctx, q, r)
	}
	return solve.Cheapest(ctx, q, r)
}
