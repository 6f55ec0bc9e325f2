package solve

import (
	"context"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/balance"
	"github.com/hypercut/hypercut/question"
)

// Balanced serves the questions in which a cut must cut off some weight.
func Balanced(ctx context.Context, q *query.Query, r *question.Result) error {
	return balance.Solve(ctx, q, r, balance.Settings{})
}
