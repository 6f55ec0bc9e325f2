// Package list gives the minimal cuts of a network in order, in memory that does not grow with their number.
// docs/design/lists.md has the reasons, and glossary.md the words.
//
// Order the vertices from an anchor, so that each is next to an earlier one. A cut leaves some first vertex unreached,
// its root, and is then a minimal cut between the root and all earlier vertices, as in Hao and Orlin's algorithm. On
// the cycle a-b-c-d, the root b has the cuts around b, bc and bcd, the root c those around c and cd, and the root d the
// one around d. Since earlier vertices are near, most roots need a flow of a few steps. A root's cuts are listed by
// binary partition, as Provan and Shier do, with a maximum flow to bound each branch, as Vazirani and Yannakakis do.
//
//	order.go, bands.go, pass.go      passes through rising bands of value, each keeping the first cuts that it has room for
//	stage.go, reduce.go, chain.go    the network made small for one band
//	scan.go, tree.go, worker.go      the roots in order, on threads
//	sides.go, branch.go, dinic.go    the search of one root where each item is one arc
//	paths.go                         the same with groups
//	inspect.go, reach.go             what a set of failures cuts off, and whether it is minimal
//	prune.go, shard.go               branches that are another pass's, or another shard's
//
// Three invariants hold throughout:
//   - A minimal cut has one root, and lies under one leaf of that root's search. So none is missed and none repeated.
//   - Every cut up to bands.done has been dealt with. It is what a stopped run claims, so it moves only after a whole pass.
//   - The order depends on the cuts alone, so threads, shards, reductions and the sizes of passes cannot change the list.
package list

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"sync"
	"sync/atomic"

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
	// FanIn replaces the number of arcs into each node of a funnel. It is at least 2.
	FanIn int32
	// SplitRoots and ShardDepth replace the number of roots that shards split, and that of the items by which they do.
	SplitRoots, ShardDepth int
}

const (
	// defaultBatchBytes holds some 500,000 cuts. A longer list takes more passes, each of which searches the cheaper cuts again.
	defaultBatchBytes = 1 << 25
	// defaultKeptBytes is what a result may hold, where the cuts are not handed over one by one.
	defaultKeptBytes = 1 << 30
	// defaultStride is under a millisecond of work.
	defaultStride = 1 << 16
	// defaultFewCuts is a rule of thumb: so few are found sooner as they come than by deciding every item in order.
	defaultFewCuts = 64
)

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
	reporting sync.Mutex
	report    func(query.Status)
	throttle  query.Throttle
	kernel    *network
	bands     *bands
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
		filtersSide: q.LeastCutOff > 0 || q.LimitsSide(), report: q.Reporter(),
		batchBytes: cmp.Or(s.BatchBytes, defaultBatchBytes), stride: cmp.Or(s.Stride, defaultStride), fewCuts: cmp.Or(s.FewCuts, defaultFewCuts),
	}
	j.start, j.kernel, j.output = j.input, j.input, newOutput(j)
	open := j.list()
	if j.err != nil {
		return j.err
	}
	r.More, r.Count = j.more, new(hypergraph.FromBig(plus(&j.counted, j.given), 0))
	if r.Partial != nil && j.items != nil {
		r.Partial.Items = new(j.items)
	}
	q.Conclude(ctx, r, query.Outcome{Cuts: j.cuts, Finished: open == nil, Stop: j.stop, CompleteBelow: open})
	return nil
}

// list returns nil if it gets to the end, and otherwise the value below which the list is complete.
func (j *job) list() (open *big.Int) {
	q := j.q
	own := newShard(q.Options.Shard, j.SplitRoots, j.ShardDepth)
	intact := j.inspectorFor(nil)
	severed := intact.apply(nil)
	if severed {
		j.warnOfSevered()
		if impact := intact.impact(intact.side()); own.owns(0) && j.allows(impact) {
			j.give(&entry{impact: impact})
		}
		return nil
	}
	last := j.scale.Value(j.scale.budgets)
	var least *big.Int
	if q.Within != nil {
		least, open = j.least(last)
		if least == nil {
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
func (j *job) allows(impact int64) bool { return j.q.LeastCutOff <= impact && impact <= j.q.MostCutOff }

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
	return &pass{job: j, stage: s, floor: j.scale.limitsAt(done), cutoff: s.cutoff, patience: math.MaxInt, renewAt: math.MaxInt64}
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
		finished := p.run()
		if !finished {
			return nil, plus(b.done, 1)
		}
		if p.worst != nil {
			return j.scale.big(p.cuts[0].value), nil
		}
		b.note(p)
		b.done = s.cutoff
	}
	return nil, nil
}

func (j *job) askCheapest() (least, open *big.Int) {
	r, err := j.cheapest()
	inUnits := func(d *question.Decimal) *big.Int {
		units := new(big.Rat).Quo(d.Rat(), j.q.Value(big.NewInt(1)).Rat())
		return new(big.Int).Div(units.Num(), units.Denom())
	}
	j.err = err
	switch {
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
		j.counted.Add(&j.counted, &p.count)
		if !finished {
			return plus(b.done, 1)
		}
		p.met.Store(p.met.Load() || p.count.Sign() > 0)
		b.note(p)
		b.done = s.cutoff
	}
	return nil
}

// advance reports progress now and then, and whether to go on. Any thread may call it.
func (j *job) advance(p *pass) bool {
	if j.report != nil {
		j.reportProgress(p)
	}
	return !j.crew.Stopped()
}

func (j *job) reportProgress(p *pass) {
	const phase = "search"
	mine := j.reporting.TryLock()
	if !mine {
		return
	}
	defer j.reporting.Unlock()
	due := j.throttle.Due(phase)
	if !due {
		return
	}
	cuts := plus(&j.counted, j.given)
	if p != nil {
		p.lock.Lock()
		cuts.Add(cuts, &p.count)
		p.lock.Unlock()
	}
	j.report(query.Status{
		Phase: phase, Vertices: int(j.kernel.n), Edges: int(j.kernel.tails.Len()),
		Bound: plus(j.bands.done, 1), Cuts: int(lesser(cuts, big.NewInt(math.MaxInt)).Int64()),
	})
}
