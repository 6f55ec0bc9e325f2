package prove

import (
	"context"
	"io"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/api"
	"github.com/hypercut/hypercut/internal/exact"
	"github.com/hypercut/hypercut/internal/query"
)

var ErrWrongResult = errWrongResult

// Write proves any result, with the measures for large networks taken eagerly, and with or without contractions.
func Write(ctx context.Context, h *hypergraph.Hypergraph, r *api.Result, out io.Writer, eager, skip bool) error {
	first, err := query.New(r.Command, h, r.Question, api.Options{Proof: out, Threads: 1})
	if err != nil {
		return err
	}
	_, err = around(ctx, first, func(ctx context.Context, q *query.Query) (*api.Result, error) {
		if q != first {
			other := &api.Result{}
			return other, exact.Solve(ctx, q, other)
		}
		if r.Command == api.CommandList && r.Stopped == "" { // for the cuts that r does not hold
			return r, exact.Solve(context.Background(), q, &api.Result{})
		}
		return r, nil
	}, tuning{eager: eager, skip: skip})
	return err
}
