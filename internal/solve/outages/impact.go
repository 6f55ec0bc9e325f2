package outages

import (
	"cmp"
	"context"
	"slices"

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
	if p := newPartition(ctx, q, network, ask, true); !p.hasRoom(nil, 2) && q.Options.Proof == nil && !q.Sharded() {
		p.singles(r)
		return nil
	}
	rewrite, err := NewRewrite(q, Scope{Above: network.Baseline()})
	if err != nil {
		return err
	}
	finishGreedy := startGreedy(ctx, q, network.Clone())
	found, err := ask(ctx, rewrite.Command, rewrite.H, rewrite.Question, hidingRewrite(q.Options))
	greedySets := finishGreedy()
	if found == nil {
		return err
	}
	r.Status, r.Stopped = found.Status, found.Stopped
	for i := range found.Cuts {
		r.Cuts = append(r.Cuts, network.Describe(network.Needed(nil, rewrite.Items(&found.Cuts[i]))))
	}
	if r.Stopped != "" {
		r.CompleteBelow = cmp.Or(found.CompleteBelow, &question.Decimal{})
		for _, items := range greedySets {
			r.Cuts = append(r.Cuts, network.Describe(network.Needed(nil, items)))
		}
		r.Status = statusOf(len(r.Cuts) > 0, false)
	}
	return err
}

// singles answers a question whose budget allows one failure. To try each is quicker than a search, above all in a dense mesh.
func (p *partition) singles(r *question.Result) {
	if !p.scan(p.root) {
		r.Stopped, r.CompleteBelow = query.StopReason(p.ctx), &question.Decimal{}
	}
	// The sets come with the greatest loss first, so one that is no cheaper than an earlier one is beaten.
	var kept []int32
	for p.found.Len() > 0 {
		item := p.found.Pop().items[0]
		beats := func(other int32) bool {
			return !slices.ContainsFunc(p.q.Columns[:p.q.Objectives], func(c query.Column) bool { return c.Units()[other] > c.Units()[item] })
		}
		if !slices.ContainsFunc(kept, beats) {
			kept = append(kept, item)
			r.Cuts = append(r.Cuts, p.network().Describe([]int32{item}))
		}
	}
	r.Status = statusOf(len(r.Cuts) > 0, r.Stopped == "")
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
