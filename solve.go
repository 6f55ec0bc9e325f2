package hypercut

import (
	"context"
	"errors"

	"github.com/hypercut/hypercut/hypergraph"
)

func solve(ctx context.Context, command Command, h *hypergraph.Hypergraph, asked Question, opt Options) (*Result, error) {
	q, err := newQuestion(command, h, asked, opt)
	if err != nil {
		return nil, err
	}
	r := &Result{Version: ResultVersion, Command: command, Method: q.opt.Method, Question: q.Question, Cuts: []Cut{}}
	if q.sharded() {
		r.Partial = &Partial{Shard: opt.Shard, Fingerprint: q.fingerprint()}
	}
	if q.opt.Method == Exact {
		err = q.solveExactly(ctx, r)
	} else {
		err = q.solveRandomized(ctx, r)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (q *question) sharded() bool { return q.opt.Shard != Shard{} }

// stopReason says why a context that has ended did so.
func stopReason(ctx context.Context) Stop {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return StopTimeLimit
	}
	return StopInterrupt
}
