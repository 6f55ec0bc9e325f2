package report

import (
	"slices"

	"github.com/hypercut/hypercut/question"
)

// PlanFacts are what a page tells of one plan, beside the worst failure that it leaves.
type PlanFacts struct {
	// Title says what the plan does, in a few words.
	Title   string
	Actions []Action
}

// An Action is one thing that a plan builds or protects, or that it drops from the plan before.
type Action struct {
	// Item is a full name, in the network with the plan carried out.
	Item           string
	Built, Dropped bool
	Verb, Price    string
	// New marks what the plan before does not do.
	New bool
}

// addFacts gives the page each plan with its worst failure. A single plan comes after the network as it stands.
func (q harden) addFacts(f *Facts) {
	plans := q.Plans
	if before := q.details.Before; before != nil && !q.isCurve() && len(plans) > 0 && q.work(q.lastPlan()) != "" {
		plans = slices.Concat([]question.Plan{*before}, plans)
	}
	f.Figures, f.Cuts, f.Lead = q.planFigures(), nil, max(len(plans)-1, 0)
	if len(plans) == 0 && len(q.Cuts) > 0 {
		obstacle := &q.Cuts[0]
		f.Verdict.Meaning = "This failure shows why. Of the candidates, the drawing has only those that lead across it."
		f.Figures, f.Cuts = f.Figures[1:], []question.Cut{q.outage(&question.Plan{Loss: Loss(obstacle), Left: obstacle.Left, Worst: obstacle})}
	}
	var earlier []action
	catalogue := q.catalogue()
	for i := range plans {
		now := actionsOf(&plans[i], catalogue)
		plan := PlanFacts{Title: capital(q.work(&plans[i]))}
		if plan.Title == "" {
			plan.Title = "As it stands"
		}
		added := without(now, earlier)
		for _, a := range added {
			plan.Actions = append(plan.Actions, q.actionFacts(a, q.isCurve(), false))
		}
		for _, a := range without(now, added) {
			plan.Actions = append(plan.Actions, q.actionFacts(a, false, false))
		}
		for _, a := range without(earlier, now) {
			plan.Actions = append(plan.Actions, q.actionFacts(a, false, true))
		}
		f.Plans, f.Cuts, earlier = append(f.Plans, plan), append(f.Cuts, q.outage(&plans[i])), now
	}
}

func (q harden) actionFacts(a action, isNew, dropped bool) Action {
	return Action{Item: a.item, Built: a.verb == "build", Dropped: dropped, Verb: capital(a.verb), Price: Digits(a.price), New: isNew}
}

func (q harden) planFigures() []Figure {
	price := Figure{Name: "price", Limit: q.Question.Spend, Of: func(cut *question.Cut) question.Decimal { return orZero(cut.Spent) }}
	if name := q.priceName(); name != "" && name != countCost {
		price.Name = q.name(name)
	}
	if price.Limit != nil && price.Limit.IsInf() {
		price.Limit = nil
	}
	outcome := q.lossFigure()
	if q.requires() {
		outcome = Figure{Name: "connectivity", Of: func(cut *question.Cut) question.Decimal { return orZero(cut.Left) }}
	}
	return []Figure{price, outcome}
}

// outage restates a plan's worst cut by what fails in it, so that every kind is drawn alike. What a removal leaves counts as full.
func (q harden) outage(p *question.Plan) question.Cut {
	cut := question.Cut{Fails: append([]string{}, q.fails(p.Worst)...), Spent: &p.Spend, CutOff: &p.Loss, Left: p.Left}
	worst := p.Worst
	if worst == nil {
		return cut
	}
	cut.Side, cut.Edges, cut.Broken, cut.Full = worst.Side, worst.Edges, worst.Broken, worst.Full
	if q.requires() {
		cut.Full = slices.DeleteFunc(slices.Clone(worst.Edges), func(name string) bool {
			return slices.Contains(worst.Broken, name) || worst.Groups == nil && slices.Contains(worst.Removed, name)
		})
	} else if rest := q.unreachable(worst); rest != nil {
		cut.Side = rest
	}
	return cut
}
