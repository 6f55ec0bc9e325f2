package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandWhatIf, func(d *Document) wording { return whatIf{common{d}} })
}

// whatIf words failures that the user names. Each cut is a scenario.
type whatIf struct{ common }

func (q whatIf) isSingle() bool { return !q.Question.Each && len(q.Question.Scenarios) == 0 }

// noun is what one cut is.
func (q whatIf) noun() string {
	if q.Question.Each {
		return "single failure"
	}
	return "scenario"
}

func (q whatIf) asks() string {
	loss := "the " + q.weightLabel() + " " + q.lossName()
	switch asked := &q.Question; {
	case asked.Each:
		return loss + " by each single failure"
	case !q.isSingle():
		return loss + " in " + Count(len(asked.Scenarios), "scenario")
	case len(asked.Failed) == 1:
		return loss + " if " + q.name(asked.Failed[0]) + " fails"
	default:
		return loss + " if " + q.names(asked.Failed, listWidth) + " fail"
	}
}

// added is how much more is lost than with no failure.
func (q whatIf) added(cut *question.Cut) question.Decimal { return Loss(cut).Sub(orZero(q.Baseline)) }

// harmful numbers the cuts that add to the baseline, the worst first.
func (q whatIf) harmful() []int {
	return slices.DeleteFunc(WorstFirst(q.Cuts), func(i int) bool { return q.added(&q.Cuts[i]).IsZero() })
}

// answered is true even with no cut, if there was nothing that could fail.
func (q whatIf) answered() bool { return len(q.Cuts) > 0 || q.Status == question.Optimal }

func (whatIf) undecided() string { return "nothing was measured" }

func (q whatIf) lead() int { return mostHarmful(q.Cuts) }

func (q whatIf) found() string {
	harmful := q.harmful()
	switch {
	case len(harmful) == 0:
		return q.ruledOut()
	case q.isSingle():
		return "this failure " + q.loses(q.weighed(Loss(&q.Cuts[0])))
	}
	return q.tally(len(harmful)) + "; the worst " + q.loses(q.weighed(Loss(&q.Cuts[harmful[0]])))
}

func (q whatIf) tally(harmful int) string {
	all, verb := Count(len(q.Cuts), q.noun()), "do"
	if q.Status != question.Optimal {
		all = "the " + all + " measured"
	}
	if harmful == 1 {
		verb = "does"
	}
	return fmt.Sprintf("%s of %s %s harm", Number(harmful), all, verb)
}

func (q whatIf) ruledOut() string {
	switch {
	case q.isSingle():
		return "this failure " + q.losesSome("no")
	case q.Status != question.Optimal:
		return "none of the " + Count(len(q.Cuts), q.noun()) + " measured " + q.losesSome("any")
	}
	return "no " + q.noun() + " " + q.losesSome("any")
}

func (q whatIf) headline() string {
	harmful := q.harmful()
	if len(harmful) == 0 {
		return sentence(q.ruledOut())
	}
	worst := &q.Cuts[harmful[0]]
	loss, cause := q.loses(q.weighed(Loss(worst))), q.inBrief(q.failureOf(worst))
	if q.isSingle() {
		return "Losing " + cause + " " + loss + "."
	}
	if edges := splitItems(worst.Fails).edges; len(worst.Fails) == 1 && len(edges) == 1 {
		cause = q.word("edge") + " " + q.name(edges[0])
	}
	if worst.Scenario != "" {
		cause = q.name(worst.Scenario)
	}
	return sentence(q.tally(len(harmful))) + " The worst, " + cause + ", " + loss + "."
}

func (q whatIf) verdict() Verdict {
	switch {
	case q.Status != question.Optimal:
		return Verdict{Open, "Incomplete", "Each loss shown is exact, but not every " + q.noun() + " was measured."}
	case q.Question.Each:
		return Verdict{Proved, "Measured exactly", "Everything that can fail was tried alone. Failures that come together may do more harm."}
	}
	return Verdict{Proved, "Measured exactly", "Only the failures that were named were tried. Others may do more harm."}
}

func (q whatIf) qualifies() []Field {
	losesVertex := func(cut question.Cut) bool { return len(splitItems(cut.Fails).vertices) > 0 }
	if q.hasDemand() || !slices.ContainsFunc(q.Cuts, losesVertex) {
		return nil
	}
	return []Field{{"Counted", "survivors alone; --demand also counts what a failed " + q.word("vertex") + " itself needs"}}
}

func (whatIf) costs() []string { return nil }

func (q whatIf) figures() []Figure {
	if q.Question.Each {
		return []Figure{q.lossFigure()}
	}
	failures := Figure{Name: "failures", Counts: true, Of: func(cut *question.Cut) question.Decimal { return hypergraph.Int(uint64(len(cut.Fails))) }}
	return []Figure{failures, q.lossFigure()}
}

func (q whatIf) show(t *textWriter) {
	if len(q.Cuts) == 0 {
		t.out.WriteString("Nothing can fail.\n")
		return
	}
	if q.isSingle() {
		t.writeFailure(&q.Cuts[0])
		return
	}
	columns := slices.Concat(t.cutOffCells(true), t.cutCells())
	shown, hidden := q.harmful(), "with no further loss"
	if !q.Question.Each {
		columns = slices.Insert(columns, 0, plainCells("scenario", func(cut *question.Cut) string { return shortName(cut.Scenario) }))
	}
	if !q.Question.Each && len(q.Cuts) <= shownPoints { // a few are shown as they were given
		shown = firstNumbers(len(q.Cuts))
	}
	if len(shown) > shownPoints {
		hidden = "of which " + Number(len(shown)-shownPoints) + " do harm"
		shown = shown[:shownPoints]
	}
	if len(shown) == 0 {
		fmt.Fprintf(t.out, "%s tried; --json and --csv list all\n", Count(len(q.Cuts), q.noun()))
		return
	}
	t.writeRows("", shown, columns)
	if len(shown) < len(q.Cuts) {
		t.writeHidden(Number(len(q.Cuts)-len(shown)) + " more, " + hidden)
	}
}

func (q whatIf) columns() []column {
	// A GIS joins a table to its assets by these.
	columns := []column{
		textColumn("kind", func(cut *question.Cut) string {
			kind, _ := splitItem(cmp.Or(cut.Fails...))
			return kind
		}),
		textColumn("name", func(cut *question.Cut) string {
			_, name := splitItem(cmp.Or(cut.Fails...))
			return name
		}),
	}
	if !q.Question.Each {
		columns = []column{textColumn("scenario", func(cut *question.Cut) string { return cut.Scenario })}
	}
	return q.failureColumns(columns, numberColumn("added", func(cut *question.Cut) string { return q.added(cut).String() }))
}

// layers leave a single scenario to be drawn as any cut is, asset by asset.
func (q whatIf) layers() []Table {
	if q.isSingle() {
		return nil
	}
	table := tableOfCuts(q.Cuts, q.columns())
	table.Kind, table.Place = "scenario", func(row int) Place { return Place{Items: q.Cuts[row].Fails} }
	return []Table{table}
}
