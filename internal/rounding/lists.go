package rounding

import (
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

const listDoubt = "which cuts belong in the list, and in what order"

func (j *job) list(asked question.Question, opt question.Options) (*question.Result, error) {
	limits, err := j.listCeilings(asked)
	if err != nil {
		return nil, err
	}
	m, err := j.model(limits)
	if err != nil {
		return nil, err
	}
	severe := false
	for name, l := range m.costs {
		d, objective := l.drift(), slices.Contains(asked.Costs, name)
		severe = severe || objective && d.severe
		// A count has no cuts to price again, so the limits must be safe for every sum.
		if asked.CountOnly && (!d.spares(limits.of(name)) || asked.Distinct && objective && d.severe) {
			return nil, tooManyDigits(name, "how many cuts there are")
		}
	}
	yield := opt.Yield
	switch endless := asked.Top == 0 && (asked.All || asked.Within != nil) && !asked.Distinct; {
	case yield == nil || asked.CountOnly:
		return j.settle(m, limits, asked, opt)
	case endless && !severe:
		return j.stream(m, asked, opt)
	}
	opt.Yield = nil // a cut that has been handed over cannot be taken back
	r, err := j.settle(m, limits, asked, opt)
	if err != nil {
		return nil, err
	}
	if last := slices.IndexFunc(r.Cuts, func(cut question.Cut) bool { return !yield(cut) }); last >= 0 && last < len(r.Cuts)-1 {
		inherit(r, &question.Result{Stopped: question.StopInterrupt})
		r.Count, r.More = new(hypergraph.Int(uint64(last+1))), false
	}
	r.Cuts = []question.Cut{}
	return r, nil
}

// listCeilings finds the least cost first if the list is to stay within a factor of it.
func (j *job) listCeilings(asked question.Question) (ceilings, error) {
	limits, factor := j.firstCeilings(&asked), asked.Within
	if factor == nil || factor.Cmp(one) < 0 || !slices.ContainsFunc(j.costs, func(c cost) bool { return slices.Contains(asked.Costs, c.name) }) {
		return limits, nil
	}
	m, err := j.model(limits)
	if err != nil {
		return nil, err
	}
	asked.Top, asked.All, asked.Within, asked.Order, asked.Distinct, asked.CountOnly = 1, false, nil, "", false, false
	cheapest, err := j.settle(m, limits, asked, j.aside())
	if err != nil || len(cheapest.Cuts) == 0 {
		return limits, err
	}
	for _, name := range asked.Costs {
		limits[name] = lesser(limits.of(name), check.LeastValue(cheapest).Mul(*factor))
	}
	return limits, nil
}

// stream prices the cuts of a whole list as they pass. Unless that changes their order, nothing else can be wrong.
func (j *job) stream(m model, asked question.Question, opt question.Options) (*question.Result, error) {
	var previous *question.Cut
	var problem error
	order, yield, doubts := &question.Result{Command: j.command, Question: asked}, opt.Yield, ceilings{}
	opt.Yield = func(cut question.Cut) bool {
		problem = j.reprice(&asked, &cut, doubts)
		if problem == nil && len(doubts) > 0 && (asked.Within != nil || previous != nil && check.CompareListed(order, previous, &cut) > 0) {
			problem = tooManyDigits(slices.Sorted(maps.Keys(doubts))[0], listDoubt)
		}
		previous = &question.Cut{Costs: maps.Clone(cut.Costs), CutOff: cut.CutOff}
		return problem == nil && yield(cut)
	}
	r, err := j.ask(m, asked, opt)
	if problem != nil {
		return nil, problem
	}
	return r, err
}

// mendList uses that a cut which a doubtful one has pushed off the list is cheaper than that one.
func mendList(r *question.Result, doubts ceilings, closer refiner) error {
	q := &r.Question
	compare := func(a, b question.Cut) int { return check.CompareListed(r, &a, &b) }
	refusal := tooManyDigits(slices.Sorted(maps.Keys(doubts))[0], listDoubt)
	switch whole := !r.More && !q.Distinct; {
	case q.Within != nil, r.Partial != nil && (!whole || !slices.IsSortedFunc(r.Cuts, compare)):
		return refusal
	case whole || ended(r):
		slices.SortStableFunc(r.Cuts, compare)
		return nil
	}
	var most question.Decimal
	for i := range r.Cuts {
		value := check.ValueOf(r, &r.Cuts[i])
		for name, doubt := range doubts {
			if q.Distinct || r.Cuts[i].Costs[name].Cmp(doubt) <= 0 {
				most = greater(most, value)
			}
		}
	}
	tighter := ceilings{}
	for _, name := range q.Costs {
		tighter[name] = most
	}
	further, err := closer(tighter)
	if err != nil {
		return err
	}
	inherit(r, further)
	if q.Distinct {
		// Each choice rules out others, so two such lists cannot be joined.
		same := slices.EqualFunc(r.Cuts, further.Cuts, func(a, b question.Cut) bool { return check.Identity(&a) == check.Identity(&b) })
		full := q.Order != question.OrderImpact && q.Top > 0 && len(further.Cuts) == q.Top && check.ValueOf(r, &further.Cuts[q.Top-1]).Cmp(most) <= 0
		if !same && !full && !ended(r) {
			return refusal
		}
		r.Cuts, r.More = further.Cuts, r.More || further.More
	} else {
		r.Cuts = check.Unique(slices.Concat(further.Cuts, r.Cuts))
		slices.SortStableFunc(r.Cuts, compare)
		r.Cuts = r.Cuts[:q.Top]
	}
	r.Count = new(hypergraph.Int(uint64(len(r.Cuts))))
	if len(r.Cuts) == 0 {
		r.Status = question.Unknown
	}
	r.More = r.More && len(r.Cuts) == q.Top
	return nil
}
