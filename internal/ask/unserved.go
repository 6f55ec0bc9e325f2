package ask

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/internal/solve/outages"
	"github.com/hypercut/hypercut/question"
)

// unservedImpact is impact with a demand. It asks the rewritten question, whose proof is then its own.
func unservedImpact() kind {
	return kind{
		takes:    []*part{demand, capacities},
		rules:    countByDefault,
		fewest:   fewestToUnserve,
		rounding: rounding.None,
		solve:    solveUnserved,
		prove:    provesItself,
	}
}

func provesItself(ctx context.Context, q *query.Query, answer prove.Solver) (*question.Result, error) {
	return answer(ctx, q)
}

// openService finds the flow with no failures, and records what it serves. It returns nil if the run is stopped first.
func openService(ctx context.Context, q *query.Query, r *question.Result) *service.Network {
	s := q.Service
	r.TotalDemand = new(s.Amount(s.Total))
	if !s.Moved.IsZero() {
		r.Rounding = map[string]question.Decimal{q.Demand: s.Moved}
	}
	if !q.Epsilon.IsZero() {
		q.Notify("epsilon changes nothing here: unserved demand is always exact")
	}
	network, err := service.New(ctx, q)
	if err != nil {
		r.Status, r.Stopped = question.Unknown, query.StopReason(ctx)
		return nil
	}
	r.Baseline = new(s.Amount(network.Baseline()))
	if network.Baseline() > 0 {
		q.Notify(fmt.Sprintf("%s of %s in %q is unserved even when nothing fails, and every figure includes that: check the supplies and the capacities", r.Baseline, r.TotalDemand, q.Demand))
	}
	return network
}

func solveUnserved(ctx context.Context, q *query.Query, r *question.Result) error {
	network := openService(ctx, q, r)
	if network == nil {
		r.CompleteBelow = &question.Decimal{}
		return unprovedIfAsked(q)
	}
	rewrite, err := outages.NewRewrite(q, outages.Scope{Above: network.Baseline()})
	if err != nil {
		return err
	}
	found, err := Answer(ctx, rewrite.Command, rewrite.H, rewrite.Question, hidingRewrite(q))
	if found == nil {
		return err
	}
	r.Status, r.Stopped = found.Status, found.Stopped
	for i := range found.Cuts {
		r.Cuts = append(r.Cuts, network.Describe(network.Needed(nil, rewrite.Items(&found.Cuts[i]))))
	}
	r.Cuts = check.Front(r) // the failures of a stopped run or a shard may do more harm than their cut showed
	if r.Stopped != "" {
		r.CompleteBelow = cmp.Or(found.CompleteBelow, &question.Decimal{})
	}
	return err
}

func unprovedIfAsked(q *query.Query) error {
	if q.Options.Proof != nil {
		return fmt.Errorf("%w before the run was stopped", prove.ErrUnfinished)
	}
	return nil
}

// hidingRewrite returns the options for a rewritten question, whose names and figures would mean nothing to the caller.
func hidingRewrite(q *query.Query) question.Options {
	opt := q.Options
	opt.Notice = nil
	if report := opt.Progress; report != nil {
		opt.Progress = func(p question.Progress) {
			p.Value, p.Bound = nil, nil
			report(p)
		}
	}
	return opt
}

// fewestToUnserve returns the fewest failures that add to the unserved demand. Most often that is one, which needs no search.
func fewestToUnserve(ctx context.Context, q *query.Query) (*question.Decimal, error) {
	counted, err := leastQuery(q, []string{hypergraph.Count})
	if err != nil {
		return nil, err
	}
	network := openService(ctx, counted, &question.Result{})
	if network == nil {
		return nil, nil
	}
	count := counted.Columns[0]
	noneIsFree := !slices.Contains(count.Units(), 0)
	for _, item := range counted.Exposed() {
		if count.Units()[item] == 1 && noneIsFree && ctx.Err() == nil && network.Unserved([]int32{item}) > network.Baseline() {
			return new(count.Amount(1)), nil
		}
	}
	rewrite, err := outages.NewRewrite(counted, outages.Scope{Above: network.Baseline()})
	if err != nil {
		return nil, err
	}
	least, err := Answer(ctx, question.CommandMinCut, rewrite.H, rewrite.Cheapest(), question.Options{Threads: q.Options.Threads})
	if err != nil || least.Status != question.Optimal {
		return nil, err
	}
	return least.Value, nil
}
