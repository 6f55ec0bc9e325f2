package harden

import (
	"errors"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// everything is the plan that takes every option.
func (m *model) everything() plan {
	p := make(plan, len(m.prices))
	for option, barred := range m.barred {
		p[option] = !barred
	}
	return p
}

// showWhyNot gives the worst failure that is left when every option is taken.
func (r *run) showWhyNot(result *question.Result) error {
	t, err := r.try(r.everything())
	switch {
	case err != nil:
		return err
	case t.loss <= r.target:
		return errors.New("a bug in hypercut: no plan was found, and yet one meets the target")
	case t.worst != nil:
		result.Cuts = []question.Cut{*t.worst}
		return nil
	}
	h, test, err := r.carryOut(t.plan)
	if err != nil {
		return err
	}
	flow, err := r.flow(h, test)
	if err == nil {
		result.Cuts = []question.Cut{flow.Describe(nil)}
	}
	return err
}

func (r *run) describe(result *question.Result) {
	shown := r.trials
	if best := r.best(); r.asked.Spend == nil {
		shown = nil
		if best != nil {
			shown, result.Value = []*trial{best}, new(r.price(best.price))
		}
	}
	result.Plans = []question.Plan{}
	taken := make(plan, len(r.prices))
	for _, t := range shown {
		result.Plans = append(result.Plans, r.describePlan(t))
		for option := range taken {
			taken[option] = taken[option] || t.plan[option]
		}
	}
	for i := range result.Cuts {
		paid := r.numbers(&result.Cuts[i]).items
		crossing := query.Marks(r.H.NumEdges(), r.H.Edges().Find(result.Cuts[i].Edges))
		for e := r.firstCandidate; int(e) < len(crossing); e++ {
			taken[r.building(e)] = !r.barred[r.building(e)] && (crossing[e] || r.isBroken(e, paid))
		}
	}
	result.Harden = r.details(taken)
	if r.before != nil {
		result.Harden.Before, result.Baseline = new(r.describePlan(r.before)), r.before.answer.Baseline
		result.TotalDemand, result.Rounding = r.before.answer.TotalDemand, r.before.answer.Rounding
	}
	if moved := r.priceList.Rounding(); !moved.IsZero() {
		if result.Rounding == nil {
			result.Rounding = map[string]question.Decimal{}
		}
		result.Rounding[r.priceList.Name()] = moved.Add(result.Rounding[r.priceList.Name()])
	}
	r.judge(result)
}

// judge sets the status and the bounds.
func (r *run) judge(result *question.Result) {
	isCurve, finished := r.asked.Spend != nil, result.Stopped == ""
	if !finished || result.Value != nil {
		result.Bound = new(r.price(r.bound()))
	}
	if !finished && !isCurve && r.bound() > r.spend { // the run was about to show why no plan will do
		result.Bound = new(hypergraph.Infinity())
	}
	if isCurve && !finished {
		result.CompleteBelow = result.Bound
	}
	switch {
	case len(result.Plans) == 0 && finished:
		result.Status = question.Infeasible
	case len(result.Plans) == 0:
		result.Status = question.Unknown
	case finished && isCurve && r.asked.Epsilon.IsZero(), finished && !isCurve && *result.Value == *result.Bound:
		result.Status = question.Optimal
	default:
		result.Status = question.Feasible
	}
}

func (r *run) describePlan(t *trial) question.Plan {
	items, rows := r.split(t.plan)
	p := question.Plan{Spend: r.price(t.price), Protect: r.ItemNames(items), Add: []string{}, Worst: t.worst}
	if rows != nil {
		p.Add = query.NamesOf(r.input.Candidates().Edges(), rows)
	}
	switch {
	case r.Removes():
		p.Left = new(hypergraph.Infinity())
		if t.worst != nil {
			p.Left = t.worst.Left
		}
		p.Loss = r.asked.Require.Sub(*p.Left)
	case t.worst == nil && t.answer.Baseline != nil:
		p.Loss = *t.answer.Baseline
	case t.worst != nil && r.Service != nil:
		p.Loss = *t.worst.Unserved
	case t.worst != nil:
		p.Loss = *t.worst.CutOff
	}
	return p
}

func (r *run) details(taken plan) *question.HardenDetails {
	_, offered := r.split(r.everything())
	d := &question.HardenDetails{
		Tolerated: r.tolerated(), Total: r.total(), Protectable: len(r.protectable), Candidates: len(offered),
		Protections: []question.Protection{}, Additions: []question.Addition{},
	}
	items, rows := r.split(taken)
	for _, item := range items {
		d.Protections = append(d.Protections, question.Protection{Item: r.ItemName(item), Price: r.price(r.prices[r.optionOf[item]])})
	}
	whole := r.Input
	for _, row := range rows {
		e := r.firstCandidate + row
		addition := question.Addition{
			ID: r.input.Candidates().Edges().At(int(row)), Edge: whole.Edges().At(int(e)), Price: r.price(r.prices[r.building(e)]),
			Vertices: query.NamesOf(whole.Vertices(), whole.Pins(int(e))),
		}
		if groups := whole.Groups(); groups != nil {
			names := query.NamesOf(groups.Names(), groups.Of(int(e)))
			addition.Groups = slices.DeleteFunc(names, func(name string) bool { return name == "edge "+addition.Edge })
		}
		d.Additions = append(d.Additions, addition)
	}
	return d
}
