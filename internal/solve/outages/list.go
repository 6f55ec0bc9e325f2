package outages

import (
	"context"
	"errors"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/memory"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// List gives the sets of failures in which each adds to the unserved demand.
func List(ctx context.Context, q *query.Query, r *question.Result, ask Asker) error {
	l := &listing{r: r, taken: map[string]bool{}, spare: memory.Spare()}
	r.Count = &question.Decimal{}
	if r.Partial != nil {
		r.Partial.Items = &[][]int32{}
	}
	network := Open(ctx, q, r)
	if network == nil {
		r.CompleteBelow = &question.Decimal{}
		return unprovedIfAsked(q)
	}
	if q.Distinct && network.Baseline() > 0 {
		return errors.New("no two sets can be distinct, since each has the vertices that are short even when nothing fails")
	}
	l.partition = newPartition(ctx, q, network, ask, q.Order == question.OrderImpact)
	if err := l.run(); err != nil {
		return err
	}
	r.Count = new(hypergraph.Int(uint64(l.count)))
	if r.Stopped == "" && !r.More && !l.isEmpty() {
		r.Stopped = query.StopReason(ctx)
	}
	if r.Stopped != "" {
		r.CompleteBelow = l.completeBelow()
	}
	r.Status = statusOf(l.count > 0, r.Stopped == "" && !q.Sharded())
	if q.Options.Proof == nil || r.Stopped != "" {
		return unprovedIfAsked(q)
	}
	return l.prove()
}

// A listing is one run of List.
type listing struct {
	*partition
	r     *question.Result
	count int
	last  place
	// taken holds the vertices of the sides so far, if they must be distinct.
	taken map[string]bool
	// spare is how many bytes the run may hold, and kept how many its cuts take.
	spare, kept int64
	throttle    query.Throttle
}

func (l *listing) run() error {
	q := l.q
	if q.Within != nil {
		least, err := newPartition(l.ctx, q, l.network(), l.ask, false).least()
		if least == nil && (err != nil || l.ctx.Err() != nil) {
			return err
		}
		if least != nil {
			l.keepWithin(least.Mul(*q.Within))
		}
	}
	if q.Sharded() {
		if err := l.deal(q.Options.Shard); err != nil {
			return err
		}
	}
	report := q.Reporter()
	for l.r.Stopped == "" {
		full := !q.All && l.count == q.Top
		if full && !q.Distinct && l.found.Len() > 0 {
			l.r.More = true
			return nil
		}
		set, ok, err := l.next()
		if !ok {
			return err
		}
		cut, distinct := l.describe(set)
		if distinct && full {
			l.r.More = true
			return nil
		}
		if distinct {
			l.give(set, cut)
		}
		if report != nil && l.throttle.Due("search") {
			report(query.Status{Phase: "search", Vertices: q.H.NumVertices(), Edges: q.H.NumEdges(), Cuts: l.count})
		}
	}
	return nil
}

func (l *listing) describe(set outage) (cut question.Cut, distinct bool) {
	if l.q.CountOnly && !l.q.Distinct {
		return cut, true
	}
	cut = l.network().Describe(set.items)
	return cut, !slices.ContainsFunc(cut.Side, func(name string) bool { return l.taken[name] })
}

func (l *listing) give(set outage, cut question.Cut) {
	const perCut, perName, perCell = 512, 16, 256 // bytes, as the structs have them, rounded up
	q, r := l.q, l.r
	l.count, l.last = l.count+1, set.place
	if q.Distinct {
		for _, name := range cut.Side {
			l.taken[name] = true
		}
	}
	if q.CountOnly {
		return
	}
	if r.Partial != nil {
		*r.Partial.Items = append(*r.Partial.Items, set.items)
	}
	if q.Options.Yield == nil {
		r.Cuts, l.kept = append(r.Cuts, cut), l.kept+perCut+perName*int64(len(cut.Side)+len(cut.Edges))
	} else if !q.Options.Yield(cut) {
		r.Stopped = question.StopInterrupt
	}
	if l.kept+perCell*int64(l.cells) > l.spare {
		r.Stopped = question.StopMemory
	}
}

// completeBelow returns a value below which a stopped list lacks nothing.
func (l *listing) completeBelow() *question.Decimal {
	if l.byImpact {
		return &question.Decimal{}
	}
	return new(l.last.value)
}
