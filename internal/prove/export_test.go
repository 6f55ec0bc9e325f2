package prove

import (
	"context"
	"io"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

var ErrWrongResult = errWrongResult

// Write proves any result, with the measures for large networks taken eagerly, and with or without contractions.
func Write(ctx context.Context, solve func(context.Context, *query.Query, *question.Result) error, h *hypergraph.Hypergraph, r *question.Result, out io.Writer, eager, skip bool) error {
	first, err := query.New(r.Command, h, r.Question, question.Options{Proof: out, Threads: 1})
	if err != nil {
		return err
	}
	_, err = around(ctx, first, func(ctx context.Context, q *query.Query) (*question.Result, error) {
		if q != first {
			other := &question.Result{}
			return other, solve(ctx, q, other)
		}
		if r.Command == question.CommandList && r.Stopped == "" { // for the cuts that r does not hold
			return r, solve(context.Background(), q, &question.Result{})
		}
		return r, nil
	}, tuning{eager: eager, skip: skip})
	return err
}
