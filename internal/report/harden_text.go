package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/question"
)

// shownActions is the most that the text lists of one plan.
const shownActions = 40

func (q harden) show(t *textWriter) {
	switch {
	case len(q.Plans) == 0:
		q.showObstacle(t)
	case q.isCurve():
		q.showCurve(t)
	default:
		q.showPlan(t, q.lastPlan())
	}
}

func (q harden) showObstacle(t *textWriter) {
	cut := &q.Cuts[0]
	q.showWorst(t, "Obstacle", &question.Plan{Loss: Loss(cut), Left: cut.Left, Worst: cut})
	if q.requires() {
		t.paragraph("Offer more to protect or build across that cut, or require less.")
		return
	}
	t.paragraph(fmt.Sprintf("Offer more to protect or build there, or find the cheapest plan that does as well as any can, with --tolerate %s.", Loss(cut)))
}

func (q harden) showPlan(t *textWriter, p *question.Plan) {
	if q.work(p) == "" {
		q.showWorst(t, "Worst", p)
		return
	}
	t.field("Plan", fmt.Sprintf("%s, for %s", q.work(p), q.price(p.Spend)))
	actions := actionsOf(p, q.catalogue())
	rows := [][]string{{"do", "what", "joins", q.priceHeader()}}
	for _, a := range actions[:min(len(actions), shownActions)] {
		row := []string{a.verb, a.label, a.edge.joins(40), grouped(a.price)}
		if a.verb == "build" && a.edge.Groups != nil {
			row = append(row, "fails with "+shortList(a.edge.Groups, 30))
		}
		rows = append(rows, row)
	}
	priceColumn := 3
	if !slices.ContainsFunc(actions, func(a action) bool { return a.edge.Ends != nil }) {
		for i := range rows {
			rows[i] = slices.Delete(rows[i], 2, 3)
		}
		priceColumn--
	}
	t.table(rows, priceColumn)
	if len(actions) > shownActions {
		t.writeHidden(Number(len(actions)-shownActions) + " more")
	}
	if q.details.Before != nil {
		q.showWorst(t, "Before", q.details.Before)
	}
	q.showWorst(t, "After", p)
}

func (q harden) priceHeader() string {
	if name := q.priceName(); name != "" && name != countCost {
		return shortName(name)
	}
	return "price"
}

// showWorst tells of the worst failure that a plan leaves, with a line for each item.
func (q harden) showWorst(t *textWriter, label string, p *question.Plan) {
	items := q.fails(p.Worst)
	cause := q.inBrief(splitItems(q.asEdges(items)))
	var text string
	switch {
	case q.requires() && p.Worst == nil:
		text = "no cut can be made"
	case q.requires() && cause == "":
		text = "a cut has " + q.connectivity(orZero(p.Left))
	case q.requires():
		text = fmt.Sprintf("losing %s leaves a cut with %s", cause, q.connectivity(orZero(p.Left)))
	case p.Loss.IsZero():
		text = "no failure within the limits " + q.loses("anything")
	case cause == "":
		text = fmt.Sprintf("%s %s with no failure", q.weighed(p.Loss), q.lossName())
	default:
		text = fmt.Sprintf("losing %s %s", cause, q.loses(q.weighed(p.Loss)))
	}
	t.field(label, text)
	var rows [][]string
	for i, line := range q.failureLines(items) {
		rows = append(rows, []string{lineOf([]string{"fails"}, i), line})
	}
	if p.Worst != nil && len(t.sufferers(p.Worst)) > 0 {
		rows = append(rows, []string{"side", shortList(t.sufferers(p.Worst), listWidth)})
	}
	t.table(rows)
}

func (a action) inBrief() string {
	if a.edge.Ends == nil {
		return a.label
	}
	return a.label + " (" + a.edge.joins(28) + ")"
}

func (q harden) failureLines(items []string) (lines []string) {
	for _, item := range items[:min(len(items), linesForACut)] {
		lines = append(lines, q.describeItem(item).inBrief())
	}
	return withRest(lines, len(items))
}

// withRest gives up the last of some lines to count those that are not shown.
func withRest(lines []string, all int) []string {
	if all <= linesForACut {
		return lines
	}
	return append(lines[:linesForACut-1], "and "+Number(all-linesForACut+1)+" more")
}

// showCurve gives a long curve by its ends, and evenly spaced steps between them.
func (q harden) showCurve(t *textWriter) {
	rows := [][]string{{"step", q.priceHeader(), "before", "after", "change from the step above", "then the worst is to lose"}}
	catalogue, shown := q.catalogue(), min(len(q.Plans), shownPoints)
	last, drops := cmp.Or(q.details.Before, &q.Plans[0]), false
	for i := range shown {
		step := i * (len(q.Plans) - 1) / max(shown-1, 1)
		p := &q.Plans[step]
		now, earlier := actionsOf(p, catalogue), actionsOf(last, catalogue)
		var changes []string
		for _, a := range without(now, earlier) {
			changes = append(changes, a.verb+" "+a.inBrief())
		}
		for _, a := range without(earlier, now) {
			changes, drops = append(changes, "do not "+a.verb+" "+a.label), true
		}
		changes = withRest(changes, len(changes))
		if changes == nil {
			changes = []string{"do nothing"}
		}
		failures := q.failureLines(q.fails(p.Worst))
		if failures == nil {
			failures = []string{"-"}
		}
		figures := []string{strconv.Itoa(step + 1), grouped(p.Spend), grouped(last.Loss), grouped(p.Loss)}
		for line := range max(len(changes), len(failures)) {
			rows = append(rows, append(figures, lineOf(changes, line), lineOf(failures, line)))
			figures = make([]string, len(figures))
		}
		last = p
	}
	t.field("Steps", fmt.Sprintf("the whole price of each plan, and the most %s %s before and after its change", q.weightLabel(), q.lossName()))
	t.table(rows, 1, 2, 3)
	if shown < len(q.Plans) {
		t.writeHidden(Count(len(q.Plans)-shown, "more step"))
	}
	if drops {
		t.paragraph("A plan need not hold all of a cheaper one, so choose the step that you can afford before you start.")
	}
}

func lineOf(lines []string, i int) string {
	if i < len(lines) {
		return lines[i]
	}
	return ""
}
