// Package rounding makes a status hold for the input's own numbers, to one part
// in 1e9, when their digits do not all fit the solvers' integers.
//
// A value that rounding would move visibly is rounded down, so every bound and every
// "no such cut" stays true. Each cut is then priced again from the given numbers. If that
// changes a figure, the question is solved again among the items that cost no more than that
// figure: with the large values gone, the unit is finer. docs/design/rounding.md has the argument.
package rounding

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

var (
	one = hypergraph.Int(1)
	// margin may be spent twice, and the fine rounding of 1e-10 twice too, within the promise of 1e-9.
	margin = hypergraph.FromUnits(4, 10)
)

func relaxed(amount question.Decimal) question.Decimal { return amount.Add(amount.Mul(margin)) }

func lesser(a, b question.Decimal) question.Decimal {
	return slices.MinFunc([]question.Decimal{a, b}, question.Decimal.Cmp)
}
func greater(a, b question.Decimal) question.Decimal {
	return slices.MaxFunc([]question.Decimal{a, b}, question.Decimal.Cmp)
}

func tooManyDigits(name, doubt string) error {
	return fmt.Errorf("cost %q spans more digits than fit, so rounding leaves in doubt %s: write inf for what cannot be cut, or round the values to fewer digits", name, doubt)
}

// A Solver answers a question by the stored units.
type Solver func(context.Context, *hypergraph.Hypergraph, question.Question, question.Options) (*question.Result, error)

// A job is one call of Solve.
type job struct {
	ctx  context.Context
	step Step
	// command is only passed on to the checker, which orders and values cuts.
	command question.Command
	h       *hypergraph.Hypergraph
	opt     question.Options
	solver  Solver
	// costs are those that need care.
	costs   []cost
	finders [owners]rowFinder
	// standIns are attributes that the solver reads in place of those that the question names.
	standIns []hypergraph.Cost
	aliases  map[string]string
}

// Solve answers the question with the solver, and records any rounding in the result.
// The question has its defaults filled in.
func (step Step) Solve(ctx context.Context, command question.Command, h *hypergraph.Hypergraph, asked question.Question, opt question.Options, solver Solver) (*question.Result, error) {
	if step.skipped {
		return solver(ctx, h, asked, opt)
	}
	inexact := inexactCosts(h, &asked)
	j := &job{ctx: ctx, step: step, command: command, h: h, opt: opt, solver: solver, aliases: map[string]string{}}
	j.costs = slices.DeleteFunc(slices.Clone(inexact), func(c cost) bool { return !c.delicate() })
	j.finders[edges].names, j.finders[vertices].names = h.Edges(), h.Vertices()
	if h.Groups() != nil {
		j.finders[groups].names = h.Groups().Names()
	}
	weights, err := j.weigh(&asked)
	if err != nil {
		return nil, err
	}
	var r *question.Result
	switch {
	case len(j.costs) == 0 && len(j.standIns) == 0:
		r, err = solver(ctx, h, asked, weights.watching(opt))
	case opt.Proof != nil:
		j.opt = weights.watching(opt)
		r, err = j.solveForProof(asked)
	case step.streams:
		r, err = j.list(asked, weights.watching(opt))
	default:
		r, err = j.solve(asked)
	}
	if r == nil {
		return nil, err
	}
	if doubt := weights.confirm(r, step); doubt != nil {
		return nil, doubt
	}
	record(r, inexact, weights)
	return r, err // an unfinished proof comes with a result
}

func uses(q *question.Question, name string) bool {
	_, budgeted := q.Budgets[name]
	return budgeted || slices.Contains(q.Costs, name) || name == q.Capacity || name == q.Price
}

func record(r *question.Result, inexact []cost, w *scales) {
	moved := map[string]question.Decimal{}
	if !w.moved.IsZero() {
		moved[w.name] = w.moved
	}
	for _, c := range inexact {
		if uses(&r.Question, c.name) {
			moved[c.name] = greater(moved[c.name], c.moved())
		}
	}
	if len(moved) > 0 {
		r.Rounding = moved
	}
}

// ask runs the solver on a model.
func (j *job) ask(m model, q question.Question, opt question.Options) (*question.Result, error) {
	weight, flag := q.VertexWeight, q.SupplyIf
	q.VertexWeight, q.SupplyIf = cmp.Or(j.aliases[asWeight], weight), cmp.Or(j.aliases[asSupply], flag)
	r, err := j.solver(j.ctx, m.h, q, opt)
	if r != nil {
		r.Question.VertexWeight, r.Question.SupplyIf = weight, flag
	}
	return r, err
}

// aside returns the options for a further run. A shard makes it whole, since the other shards may not need it.
func (j *job) aside() question.Options {
	opt := j.opt
	opt.Shard, opt.Notice, opt.Yield = question.Shard{}, nil, nil
	return opt
}

// firstCeilings uses that no item above a budget is ever paid for.
func (j *job) firstCeilings(q *question.Question) ceilings {
	limits := j.budgets(q)
	delete(limits, q.Capacity)
	return limits
}

func (j *job) solve(asked question.Question) (*question.Result, error) {
	limits := j.firstCeilings(&asked)
	m, err := j.model(limits)
	if err != nil {
		return nil, err
	}
	r, err := j.settle(m, limits, asked, j.opt)
	if err != nil {
		return nil, err
	}
	return r, j.settleBefore(r, m)
}

// settle solves a model, and then looks closer wherever the given numbers might change the answer.
func (j *job) settle(m model, limits ceilings, q question.Question, opt question.Options) (*question.Result, error) {
	r, err := j.ask(m, q, opt)
	if err != nil {
		return nil, err
	}
	doubts := ceilings{}
	for i := range r.Cuts {
		if err := j.reprice(&r.Question, &r.Cuts[i], doubts); err != nil {
			return nil, err
		}
	}
	if len(doubts) == 0 {
		return r, nil
	}
	if r.CompleteBelow != nil {
		r.CompleteBelow = &question.Decimal{}
	}
	closer := func(doubts ceilings) (*question.Result, error) {
		tighter := limits.with(doubts)
		finer, err := j.model(tighter)
		if err != nil {
			return nil, err
		}
		if !finer.finer(m) {
			return nil, tooManyDigits(slices.Sorted(maps.Keys(doubts))[0], "which cuts are best")
		}
		return j.settle(finer, tighter, r.Question, j.aside())
	}
	return r, j.step.mend(r, doubts, closer)
}

// A refiner solves the whole question again, under more ceilings.
type refiner func(ceilings) (*question.Result, error)

// ended reports whether the caller has stopped the run.
func ended(r *question.Result) bool { return r.Stopped != "" && r.Stopped != question.StopTrials }

// inherit passes on that a further run has not proved its answer.
func inherit(r, further *question.Result) {
	if further.Status != question.Optimal && r.Status == question.Optimal {
		r.Status = question.Feasible
	}
	if ended(further) {
		r.Stopped = further.Stopped
		if check.CheapFirst(r) {
			r.CompleteBelow = &question.Decimal{}
		}
	}
}

// mendBest uses that a better cut has no item above the value of this one.
func mendBest(r *question.Result, doubts ceilings, closer refiner) error {
	q, believed := &r.Question, *r.Value
	r.Value = new(check.LeastValue(r))
	if _, spent := doubts[q.Price]; r.Value.Cmp(relaxed(believed)) > 0 {
		doubts = ceilings{}
		for _, name := range append(slices.Clone(q.Costs), q.Capacity) {
			doubts[name] = *r.Value
		}
		delete(doubts, "")
	} else if !spent || q.Price == q.Capacity {
		if r.Status == question.Optimal {
			r.Bound = r.Value
		}
		return nil
	}
	if ended(r) {
		return nil
	}
	further, err := closer(doubts)
	if err != nil {
		return err
	}
	if len(further.Cuts) > 0 && further.Value.Cmp(relaxed(*r.Value)) <= 0 {
		r.Cuts, r.Value = further.Cuts, further.Value
	}
	if further.Bound != nil {
		r.Bound = new(lesser(*further.Bound, *r.Value))
	}
	inherit(r, further)
	if r.Status == question.Optimal {
		r.Bound = r.Value
	}
	return nil
}

// mendFront uses that a cut which a doubtful point hides is cheaper than that point in the doubtful cost.
func mendFront(r *question.Result, doubts ceilings, closer refiner) error {
	for _, name := range slices.Sorted(maps.Keys(doubts)) {
		if ended(r) {
			break
		}
		further, err := closer(ceilings{name: doubts[name]})
		if err != nil {
			return err
		}
		r.Cuts = append(r.Cuts, further.Cuts...)
		inherit(r, further)
	}
	r.Cuts = check.Front(r)
	if r.Value != nil {
		r.Value = new(check.LeastValue(r))
	}
	return nil
}

// settleBefore sharpens the connectivity before a removal, which has no cut to price again. It stays a lower bound.
func (j *job) settleBefore(r *question.Result, m model) error {
	q := r.Question
	if _, inexact := m.costs[q.Capacity]; !inexact || r.Before == nil {
		return nil
	}
	q.Curve, q.Spend, q.Epsilon = false, &question.Decimal{}, question.Decimal{}
	for d := m.costs[q.Capacity].drift(); !d.spares(*r.Before) && !ended(r); d = m.costs[q.Capacity].drift() {
		finer, err := j.model(j.firstCeilings(&q).with(ceilings{q.Capacity: r.Before.Add(d.total)}))
		if err != nil {
			return err
		}
		if !finer.finer(m) {
			break
		}
		further, err := j.ask(finer, q, question.Options{Threads: j.opt.Threads})
		if err != nil {
			return err
		}
		if further.Before == nil {
			break
		}
		r.Before, m = further.Before, finer
	}
	if r.Status == question.Optimal {
		r.Before = new(greater(*r.Before, *r.Cuts[0].Left))
	}
	return nil
}

// solveForProof keeps to the stored units, since the proof's checker reads those, and so must trust them as they are.
func (j *job) solveForProof(asked question.Question) (*question.Result, error) {
	const doubt = "what a proof about the rounded values shows"
	if j.aliases[asSupply] != "" {
		return nil, tooManyDigits(asked.SupplyIf, doubt)
	}
	opt, yielded := j.opt, ceilings{}
	if yield := opt.Yield; yield != nil {
		opt.Yield = func(cut question.Cut) bool {
			for name, cost := range cut.Costs {
				yielded[name] = lesser(yielded.of(name), cost)
			}
			return yield(cut)
		}
	}
	r, err := j.solver(j.ctx, j.h, asked, opt)
	if r == nil {
		return nil, err
	}
	for _, c := range j.costs {
		if !uses(&r.Question, c.name) {
			continue
		}
		least := lesser(j.budgets(&r.Question).of(c.name), yielded.of(c.name))
		for _, cut := range r.Cuts {
			least = lesser(least, cut.Costs[c.name])
			if c.name == r.Question.Capacity {
				least = lesser(least, *cut.Left)
			}
			if c.name == r.Question.Price {
				least = lesser(least, *cut.Spent)
			}
		}
		for _, p := range c.parts {
			if !driftOf(p.Cost, p.Units(), c.scale).spares(least) {
				return nil, tooManyDigits(c.name, doubt)
			}
		}
	}
	return r, err
}
