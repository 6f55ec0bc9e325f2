// Package harden finds the cheapest plans after which no failures within the budgets lose too much.
//
// It generates constraints. Each harmful failure gives rows that every good plan must meet (failure.go).
// The cheapest plan that meets the rows so far is a lower bound, and is tried on the pool of known
// failures (pool.go), and then by an exact engine (engines.go). It is the best once it passes. Failures of
// several pieces are dealt with by branching (search.go).
//
// All this rests on one fact: to protect or build more never raises the worst loss.
package harden

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/cover"
	"github.com/hypercut/hypercut/question"
)

// nearFactor is how near to the bound a search gets before it goes for the least price, so that a stopped run has a good plan.
var nearFactor = big.NewRat(101, 100)

type run struct {
	*pool
	ctx     context.Context
	asked   *query.Query
	engine  Engine
	options question.Options
	cover   *cover.Solver

	// target is the loss that a plan may leave, and spend the most that it may cost.
	target, spend int64
	// before is the empty plan. Trials holds those that no other beats in both price and loss, cheapest first.
	before *trial
	trials []*trial

	root  *scope
	open  graph.Heap[node]
	nodes int
	// nextGuess is the number of nodes at which one is next made into a whole plan.
	nextGuess int
	// listed says that the pool has every minimal cut of the standing network.
	listed bool
	// misses counts the plans that an engine has found to miss the present target.
	misses int
	// found holds the failures of the last trial.
	found []*failure

	started  time.Time
	reported [2]int64
}

// Solve fills in the result, or as much of it as ctx allows.
func Solve(ctx context.Context, q *query.Query, result *question.Result, engine Engine) error {
	m, err := newModel(q)
	if err != nil {
		return err
	}
	r := &run{
		pool: &pool{model: m, seen: map[string]bool{}, leastClass: classes},
		ctx:  ctx, asked: q, engine: engine, options: question.Options{Threads: q.Options.Threads},
		cover: &cover.Solver{Stopped: func() bool { return ctx.Err() != nil }},
		spend: hypergraph.MaxTotal, root: &scope{}, nextGuess: firstGuess, open: graph.NewHeap(goesFirst), started: time.Now(),
	}
	r.cover.Factor = r.factor()
	r.push(node{scope: r.root})
	r.report()
	if q.Spend != nil {
		err = r.walkCurve()
	} else {
		err = r.meetTarget()
	}
	if err == nil && q.Spend == nil && r.best() == nil {
		err = r.showWhyNot(result)
	}
	if errors.Is(err, errStopped) || err != nil && errors.Is(err, ctx.Err()) {
		result.Stopped, err = query.StopReason(ctx), nil
	}
	if err != nil {
		return err
	}
	r.describe(result)
	return nil
}

// total is all that there is to lose.
func (m *model) total() question.Decimal {
	if m.Service != nil {
		return m.loss(m.Service.Total)
	}
	return m.WeightOf(m.TotalWeight)
}

// tolerated is nil for a curve or a required connectivity.
func (r *run) tolerated() *question.Decimal {
	if share := r.asked.ToleratePercent; share != nil {
		return new(share.Mul(hypergraph.FromUnits(1, 2)).Mul(r.total()))
	}
	return r.asked.Tolerate
}

func (r *run) factor() *big.Rat { return r.asked.Epsilon.Add(hypergraph.Int(1)).Rat() }

// start tries the empty plan, and fills the pool unless that meets the target.
func (r *run) start() (err error) {
	r.before, err = r.try(make(plan, len(r.prices)))
	if err != nil || r.before.loss <= r.target {
		return err
	}
	return r.fillAtStart()
}

// meetTarget finds the cheapest plan for a tolerated loss or a required connectivity.
func (r *run) meetTarget() error {
	if tolerated := r.tolerated(); tolerated != nil {
		r.target = query.UnitsWithin(*tolerated, r.lossUnit)
	}
	if err := r.start(); err != nil {
		return err
	}
	empty := make(plan, len(r.prices))
	r.root.rows = r.violations(nil, empty, r.target, len(r.pieces))
	if err := r.complete(empty, r.root.rows); err != nil {
		return err
	}
	if err := r.sketch(); err != nil {
		return err
	}
	for _, factor := range []*big.Rat{nearFactor, r.factor()} {
		r.cover.Factor = slices.MaxFunc([]*big.Rat{factor, r.factor()}, (*big.Rat).Cmp)
		if err := r.reach(); err != nil {
			return err
		}
	}
	return nil
}

// sketch gives a good plan and a good bound early, from the relaxation of the rows that every plan must meet.
func (r *run) sketch() error {
	r.report()
	if r.settled() {
		return nil
	}
	answer, root := r.cover.Sketch(r.prices, r.root.rows), r.open.Pop()
	root.bound = answer.Bound
	r.push(root)
	r.report()
	if answer.Chosen == nil {
		return nil
	}
	return r.complete(answer.Chosen, r.root.rows)
}

// walkCurve asks for less loss than the last plan left, until that costs too much.
func (r *run) walkCurve() error {
	r.spend = min(r.spend, query.UnitsWithin(*r.asked.Spend, r.priceUnit))
	if err := r.start(); err != nil {
		return err
	}
	r.target = r.before.loss - 1
	if err := r.guessLastStep(); err != nil {
		return err
	}
	for r.target >= 0 {
		if err := r.reach(); err != nil {
			return err
		}
		best := r.best()
		if best == nil {
			break
		}
		r.target, r.misses = best.loss-1, 0
	}
	return nil
}

// guessLastStep finds a plan that uses most of the money, since the search gets to that end of the curve last.
func (r *run) guessLastStep() error {
	var last plan
	for low, high := int64(0), r.target; low <= high && high-low >= high/16; {
		p, middle := make(plan, len(r.prices)), low+(high-low)/2
		if r.guess(p, new([]cover.Row), middle, r.spend) == cover.Inf {
			low = middle + 1
		} else {
			last, high = p, middle-1
		}
	}
	if last == nil {
		return nil
	}
	_, err := r.try(last)
	return err
}

// keep adds a trial to those that no other beats.
func (r *run) keep(t *trial) {
	beats := func(a, b *trial) bool { return a.price <= b.price && a.loss <= b.loss }
	if t.price > r.spend || slices.ContainsFunc(r.trials, func(old *trial) bool { return beats(old, t) }) {
		return
	}
	r.trials = append(slices.DeleteFunc(r.trials, func(old *trial) bool { return beats(t, old) }), t)
	slices.SortFunc(r.trials, func(a, b *trial) int { return cmp.Compare(a.price, b.price) })
}

// best returns the cheapest plan so far that meets the target, or nil.
func (r *run) best() *trial {
	for _, t := range r.trials {
		if t.loss <= r.target {
			return t
		}
	}
	return nil
}

// cutoff is the highest price that is still wanted. A curve will want more as its target falls.
func (r *run) cutoff() int64 {
	if best := r.best(); best != nil && r.asked.Spend == nil {
		return best.price - 1
	}
	return r.spend
}

// report tells of the best price and the bound, whenever one has changed.
func (r *run) report() {
	state := [2]int64{cover.Inf, r.bound()}
	if best := r.best(); best != nil {
		state[0] = best.price
	}
	if r.asked.Options.Progress == nil || state == r.reported {
		return
	}
	r.reported = state
	p := question.Progress{Phase: "search", Bound: new(r.price(state[1])), Elapsed: time.Since(r.started)}
	if state[0] != cover.Inf {
		p.Value = new(r.price(state[0]))
	}
	r.asked.Options.Progress(p)
}
