package outages

import (
	"cmp"
	"context"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// Impact finds the trade-offs between cost and unserved demand. Where it is stopped or is a shard, some may beat others.
// The proof of the rewritten question is its proof.
func Impact(ctx context.Context, q *query.Query, r *question.Result, ask Asker) error {
	network := Open(ctx, q, r)
	if network == nil {
		r.CompleteBelow = &question.Decimal{}
		return unprovedIfAsked(q)
	}
	rewrite, err := NewRewrite(q, Scope{Above: network.Baseline()})
	if err != nil {
		return err
	}
	found, err := ask(ctx, rewrite.Command, rewrite.H, rewrite.Question, hidingRewrite(q.Options))
	if found == nil {
		return err
	}
	r.Status, r.Stopped = found.Status, found.Stopped
	for i := range found.Cuts {
		r.Cuts = append(r.Cuts, network.Describe(network.Needed(nil, rewrite.Items(&found.Cuts[i]))))
	}
	if r.Stopped != "" {
		r.CompleteBelow = cmp.Or(found.CompleteBelow, &question.Decimal{})
	}
	return err
}

// hidingRewrite returns the options for a rewritten question, whose names and figures would mean nothing to the caller.
func hidingRewrite(opt question.Options) question.Options {
	opt.Notice = nil
	if report := opt.Progress; report != nil {
		opt.Progress = func(p question.Progress) {
			p.Value, p.Bound = nil, nil
			report(p)
		}
	}
	return opt
}

// Least returns the least value of any failures that add to the unserved demand, or nil if none do or the run is stopped.
func Least(ctx context.Context, q *query.Query, ask Asker) (*question.Decimal, error) {
	network := Open(ctx, q, &question.Result{})
	if network == nil {
		return nil, nil
	}
	return newPartition(ctx, q, network, ask, false).least()
}
