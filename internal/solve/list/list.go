// Package list gives the minimal cuts of a network in order, in memory that does not grow with their number.
//
// Order the vertices from an anchor, so that each is next to an earlier one. A cut leaves some first
// vertex unreached, its root, and is then a minimal cut between the root and all earlier vertices. On
// the cycle a-b-c-d, the root b has the cuts around b, bc and bcd, the root c those around c and cd, and
// the root d the one around d. Since earlier vertices are near, most roots need a flow of a few steps.
//
// A pass searches every root up to some value, and keeps the first cuts of the order that it has room
// for. Passes go on from the last cut given, and through rising bands of value. docs/design/lists.md has the reasons.
package list

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// Settings never change a finished list. They serve tests, which must reach every path on tiny inputs.
type Settings struct {
	SkipReduce bool
	// BatchBytes, KeptBytes, Patience and Stride replace the memory of a pass and of a
	// result, the work spent on ties, and the work between looks at the stop signal.
	BatchBytes, KeptBytes, Patience, Stride int
	// FewCuts replaces the number of ties that are not worth taking in order.
	FewCuts int
	// SplitRoots and ShardDepth replace the number of roots that shards split, and that of the items by which they do.
	SplitRoots, ShardDepth int
}

// A job is one run of a question.
type job struct {
	Settings
	q        *query.Query
	cheapest func() (*question.Result, error)
	crew     crew.Crew
	scale    *scale
	// start is the input, or a contraction with all the cuts that the job can want.
	input, start *network
	shard        shard
	// filtersSide says that the weight cut off can rule out a cut.
	filtersSide                 bool
	batchBytes, stride, fewCuts int
	output

	work atomic.Int64
	// The rest is for reports of progress.
	reporting         sync.Mutex
	started, reported time.Time
	kernel            *network
	bands             *bands
}

// Solve fills in the result, or as much of it as ctx allows. If cheapest is not nil, it answers the
// min-max question for all of q's cuts.
func Solve(ctx context.Context, q *query.Query, r *question.Result, cheapest func() (*question.Result, error), s Settings) error {
	if q.Distinct && q.Sharded() {
		return query.Usage("distinct does not go with shards, since each cut that is skipped depends on all those before it: run it as one job")
	}
	if h := q.H; 4*int64(h.NumPins())+2*int64(h.NumVertices())+2*int64(h.NumEdges()) >= math.MaxInt32 {
		return errors.New("a list's limit is 2^30 for twice the pins plus the vertices and the edges")
	}
	if !q.Epsilon.IsZero() {
		q.Notify("epsilon changes nothing here: a list is always exact")
	}
	j := &job{
		Settings: s, q: q, cheapest: cheapest, crew: crew.New(ctx, q.Options.Threads), scale: newScale(q), input: newNetwork(q),
		filtersSide: q.LeastCutOff > 0 || q.LimitsSide(),
		batchBytes:  cmp.Or(s.BatchBytes, 1<<25), stride: cmp.Or(s.Stride, 1<<16), fewCuts: cmp.Or(s.FewCuts, 64), started: time.Now(),
	}
	j.start, j.kernel, j.output = j.input, j.input, newOutput(j)
	open := j.list()
	if j.err != nil {
		return j.err
	}
	r.Cuts, r.More, r.Count = j.cuts, j.more, new(hypergraph.FromBig(plus(&j.counted, j.given), 0))
	if r.Partial != nil && j.items != nil {
		r.Partial.Items = new(j.items)
	}
	if open != nil {
		r.Stopped, r.CompleteBelow = cmp.Or(j.stop, query.StopReason(ctx)), q.Value(open)
	}
	switch proved := open == nil && !q.Sharded(); {
	case r.Count.IsZero() && proved:
		r.Status = question.Infeasible
	case r.Count.IsZero():
		r.Status = question.Unknown
	case proved:
		r.Status = question.Optimal
	default:
		r.Status = question.Feasible
	}
	return nil
}

// list returns nil if it gets to the end, and otherwise the value below which the list is complete.
func (j *job) list() (open *big.Int) {
	q := j.q
	own := newShard(q.Options.Shard, j.SplitRoots, j.ShardDepth)
	if in := j.inspectorFor(nil); in.apply(nil) {
		if j.warnOfSevered(); own.owns(0) && j.allows(in.cutOff(in.side())) {
			j.give(&entry{cutOff: in.cutOff(in.side())})
		}
		return nil
	}
	last := new(big.Int)
	for i := range j.scale.factors {
		last = greater(last, j.scale.big(value{j.scale.budgets[i], int32(i)}))
	}
	var least *big.Int
	if q.Within != nil {
		if least, open = j.least(last); least == nil {
			return open
		}
		most := new(big.Rat).Mul(new(big.Rat).SetInt(least), q.Within.Rat())
		last = lesser(last, new(big.Int).Div(most.Num(), most.Denom()))
	}
	if own.count > 0 {
		j.start = j.newStage(j.input, last, 0).kernel.network
	}
	j.shard, j.bands = own, j.newBands(last, 1, q.All || q.Order == question.OrderImpact)
	if !j.bands.thorough {
		j.bands.enough = j.wanted()
	}
	var first *stage
	if least == nil {
		first = j.bands.next()
	} else {
		j.bands.done, first = plus(least, -1), j.newStage(j.start, least, 0)
	}
	switch {
	case q.CountOnly && q.All && !q.Distinct:
		return j.count(first)
	case q.Order == question.OrderImpact:
		return j.listByImpact(first)
	}
	return j.listByCost(first)
}

// allows reports whether a weight cut off is within the limits on the side.
func (j *job) allows(cutOff int64) bool { return j.q.LeastCutOff <= cutOff && cutOff <= j.q.MostCutOff }

// warnOfSevered is for a network that needs no failure.
func (j *job) warnOfSevered() {
	const only = ", so the only minimal cut is the empty one. "
	switch g := j.input; {
	case g.goals != nil:
		j.q.Notify("the source does not reach the sink even when nothing fails" + only + "Check the terminals, and any directions")
	case g.supplied():
		j.q.Notify("the supply does not reach every vertex even when nothing fails" + only + "To list the weak spots of the rest, leave out its side with --without")
	case g.directed:
		j.q.Notify("not every vertex reaches every other even when nothing fails" + only + "To list the weak spots of the main part, leave out the other vertices with --without, or name a --supply")
	case len(j.q.Without) > 0:
		j.q.Notify("what is already lost leaves the network in pieces" + only + "To list the weak spots of the rest, add the vertices that are cut off to --without")
	default:
		j.q.Notify("the network is already in pieces" + only + "To list the weak spots of the largest piece, add --largest-component")
	}
}

func (j *job) newPass(s *stage, done *big.Int) *pass {
	return &pass{job: j, stage: s, floor: j.scale.limitsAt(done), ceiling: s.ceiling, patience: math.MaxInt, renewAt: math.MaxInt64}
}

// least returns the value of the cheapest cut in the whole job. If it has none to give, it returns what list does.
func (j *job) least(last *big.Int) (least, open *big.Int) {
	b := j.newBands(last, 1, false)
	j.bands = b
	// Without limits on the side, some cheapest cut is minimal, and the engine may use rules that keep only one.
	if j.cheapest != nil && !j.filtersSide {
		return j.askCheapest()
	}
	for s := b.next(); s != nil; s = b.next() {
		p := j.newPass(s, b.done)
		p.byCost, p.capacity, p.patience = true, 1, 0
		if !p.run() {
			return nil, plus(b.done, 1)
		}
		if p.worst != nil {
			return j.scale.big(p.cuts[0].value), nil
		}
		b.note(p)
		b.done = s.ceiling
	}
	return nil, nil
}

func (j *job) askCheapest() (least, open *big.Int) {
	r, err := j.cheapest()
	inUnits := func(d *question.Decimal) *big.Int {
		units := new(big.Rat).Quo(d.Rat(), j.q.Value(big.NewInt(1)).Rat())
		return new(big.Int).Div(units.Num(), units.Denom())
	}
	switch j.err = err; {
	case err != nil || r.Status == question.Infeasible:
		return nil, nil
	case r.Status == question.Optimal:
		return inUnits(r.Value), nil
	}
	return nil, inUnits(cmp.Or(r.Bound, &question.Decimal{}))
}

func (j *job) count(s *stage) (open *big.Int) {
	for b := j.bands; s != nil; s = b.next() {
		p := j.newPass(s, b.done)
		p.counting = true
		finished := p.run()
		if j.counted.Add(&j.counted, &p.count); !finished {
			return plus(b.done, 1)
		}
		p.met.Store(p.met.Load() || p.count.Sign() > 0)
		b.note(p)
		b.done = s.ceiling
	}
	return nil
}

// advance reports progress now and then, and whether to go on. Any thread may call it.
func (j *job) advance(p *pass) bool {
	if j.q.Options.Progress != nil && j.reporting.TryLock() {
		defer j.reporting.Unlock()
		if time.Since(j.reported) >= 100*time.Millisecond {
			cuts := plus(&j.counted, j.given)
			if p != nil {
				p.lock.Lock()
				cuts.Add(cuts, &p.count)
				p.lock.Unlock()
			}
			j.reported = time.Now()
			j.q.Options.Progress(question.Progress{
				Phase: "search", Vertices: int(j.kernel.n), Edges: int(j.kernel.tails.len()), Bound: j.q.Value(plus(j.bands.done, 1)),
				Cuts: int(lesser(cuts, big.NewInt(math.MaxInt)).Int64()), Elapsed: time.Since(j.started),
			})
		}
	}
	return !j.crew.Stopped()
}
