package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandInterdict, func(d *Document) wording {
		single := interdict{minCut{common{d}}}
		if d.Question.Curve {
			return curve{single}
		}
		return single
	})
}

type interdict struct{ minCut }

func (q interdict) costs() []string {
	return slices.Compact([]string{cmp.Or(q.Question.Capacity, countCost), cmp.Or(q.Question.Price, countCost)})
}

func (q interdict) figures() []Figure {
	asked := &q.Question
	spent := Figure{Name: q.costLabel(asked.Price) + " spent", Of: func(cut *question.Cut) question.Decimal { return orZero(cut.Spent) }}
	if q.countsFailures(asked.Price) {
		spent.Name, spent.Counts = "removals", true
	}
	if asked.Spend != nil && !asked.Spend.IsInf() {
		spent.Limit = asked.Spend
	}
	left := Figure{Name: q.costLabel(asked.Capacity) + " left", Of: func(cut *question.Cut) question.Decimal { return orZero(cmp.Or(cut.Left, q.Value)) }}
	if q.countsFailures(asked.Capacity) {
		left.Name = "connectivity"
	}
	if q.Before != nil {
		left.Note = "was " + q.amount(*q.Before)
	}
	return []Figure{spent, left}
}

// connectivity names what the removals make small.
func (q interdict) connectivity() string {
	if q.countsFailures(q.Question.Capacity) {
		return "connectivity, counted in " + plural(q.failingNoun())
	}
	return "connectivity in " + q.costLabel(q.Question.Capacity)
}

// removal names a removal within the budget.
func (q interdict) removal() string {
	switch spend := q.Question.Spend; {
	case spend == nil || spend.IsInf():
		return "removal"
	case q.countsFailures(q.Question.Price):
		return "removal of at most " + amountOf(*spend, q.failingNoun())
	default:
		return fmt.Sprintf("removal for at most %s %s", q.amount(*spend), q.costLabel(q.Question.Price))
	}
}

func (q interdict) asks() string {
	return fmt.Sprintf("the %s that leaves the least %s", q.removal(), q.connectivity())
}

func (q interdict) found() string {
	switch left := figure(q.Value); {
	case q.Before == nil:
		return "connectivity falls to " + left
	case q.Before.String() == left:
		return "connectivity stays at " + left
	default:
		return fmt.Sprintf("connectivity falls from %s to %s", q.Before, left)
	}
}

func (q interdict) lead() int { return len(q.Cuts) - 1 }

func (q interdict) headline() string {
	asked, cut := &q.Question, &q.Cuts[q.lead()]
	left := orZero(cmp.Or(cut.Left, q.Value))
	removal, before := q.inBrief(q.removalOf(cut)), q.Before
	switch {
	case removal == "" && q.cause(cut) == "":
		return q.causeAndEffect(cut)
	case removal == "" && q.Status == question.Optimal:
		return "No removal within the budget lowers the connectivity of " + q.quantity(asked.Capacity, left) + "."
	case removal == "":
		return "No removal was found that lowers the connectivity below " + q.quantity(asked.Capacity, left) + "."
	case !q.countsFailures(asked.Price):
		removal += " (" + q.quantity(asked.Price, orZero(cut.Spent)) + ")"
	}
	if before == nil && len(q.Cuts) > 1 {
		before = q.Cuts[0].Left
	}
	effect := "leaves a connectivity of " + q.quantity(asked.Capacity, left)
	switch {
	case len(q.Cuts) == 1 && left.IsZero() && isWhollyRemoved(cut):
		effect = q.effect(cut)
		if len(asked.Source) == 0 { // it tells of what is stranded
			return fmt.Sprintf("Removing %s %s.", removal, effect)
		}
	case before != nil:
		effect = fmt.Sprintf("lowers the connectivity from %s to %s", q.amount(*before), q.quantity(asked.Capacity, left))
	}
	if len(cut.Stranded) > 0 && !slices.Equal(cut.Stranded, cut.Side) {
		effect = "strands " + q.weighed(q.weightOf(cut.Stranded)) + ", and " + effect
	}
	return fmt.Sprintf("Removing %s %s.", removal, effect)
}

func (d *Document) removalOf(cut *question.Cut) failure {
	if d.hasGroups() {
		return failure{groups: cut.Removed, vertices: cut.RemovedVertices}
	}
	return failure{edges: cut.Removed, vertices: cut.RemovedVertices}
}

// isWhollyRemoved is false where a cut keeps something that has no capacity.
func isWhollyRemoved(cut *question.Cut) bool {
	if cut.Broken == nil {
		return len(cut.Removed) == len(cut.Edges)
	}
	down := map[string]bool{}
	for _, name := range cut.Broken {
		down[name] = true
	}
	return len(cut.RemovedVertices) == len(cut.Failed) && !slices.ContainsFunc(cut.Edges, func(name string) bool { return !down[name] })
}

func (q interdict) verdict() Verdict {
	return q.best("A more damaging removal may exist.").after(q.definition())
}

func (q interdict) definition() string {
	text := "Connectivity is the least total " + q.costLabel(q.Question.Capacity)
	if q.countsFailures(q.Question.Capacity) {
		text = "Connectivity is the least number of " + plural(q.failingNoun())
	}
	if len(q.Question.Source) > 0 {
		return text + " across any split between source and sink."
	}
	return text + " across any split of the network."
}

func (q interdict) bound() string {
	return fmt.Sprintf("no removal leaves less than %s%s", q.amount(*q.Bound), gapNote(q.Value, q.Bound))
}

func (interdict) claim() string {
	return "that no other removal leaves less, and that no cut had less before"
}

func (q interdict) show(t *textWriter) {
	cut := &q.Cuts[0]
	var removed []string
	if len(cut.Removed) > 0 {
		removed = append(removed, countedList(cut.Removed, q.linkNoun()))
	}
	if len(cut.RemovedVertices) > 0 {
		removed = append(removed, countedList(cut.RemovedVertices, "vertex"))
	}
	switch {
	case removed == nil:
		t.field("Removed", "nothing")
	case q.countsFailures(q.Question.Price):
		t.field("Removed", conjoin(removed))
	default:
		t.field("Removed", fmt.Sprintf("%s, for %s %s", conjoin(removed), q.costLabel(q.Question.Price), figure(cut.Spent)))
	}
	if cut.Left != nil && q.countsFailures(q.Question.Capacity) {
		t.field("Left", amountOf(*cut.Left, q.failingNoun()))
	} else {
		t.field("Left", q.costLabel(q.Question.Capacity)+" "+figure(cut.Left))
	}
	t.writeCut(cut)
}

func (q interdict) columns() []column {
	columns := append([]column{
		numberColumn("spent", func(cut *question.Cut) string { return figure(cut.Spent) }),
		numberColumn("left", func(cut *question.Cut) string { return figure(cut.Left) }),
		namesColumn("removed", func(cut *question.Cut) []string { return cut.Removed }),
	}, q.cutColumns()...)
	if q.verticesFail() {
		columns = append(columns, namesColumn("removed_vertices", func(cut *question.Cut) []string { return cut.RemovedVertices }))
	}
	return columns
}

// curve is an interdiction at every budget.
type curve struct{ interdict }

func (q curve) asks() string {
	text := "the least " + q.connectivity() + ", at each budget for removals"
	if !q.countsFailures(q.Question.Price) {
		text += " in " + q.costLabel(q.Question.Price)
	}
	if q.Question.Spend != nil {
		text += " up to " + q.Question.Spend.String()
	}
	return text
}

func (q curve) found() string { return q.tradeOffCount("curve", "step") }

func (q curve) verdict() Verdict {
	return q.complete("A more damaging removal may exist.").after(q.definition())
}

func (curve) bound() string { return "" }

func (q curve) show(t *textWriter) {
	figures := q.figures()
	t.writeSample("step", slices.Concat([]cells{
		figureCells(figures[0]), figureCells(figures[1]),
		plainCells("removed", func(cut *question.Cut) string {
			return cmp.Or(shortList(slices.Concat(cut.Removed, cut.RemovedVertices), 20), "none")
		}),
	}, t.damageCells(), []cells{t.sideCell(24, 1)}))
}
