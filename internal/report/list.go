package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandList, func(d *Document) wording { return list{minCut{common{d}}} })
}

type list struct{ minCut }

// ShownCuts returns how many cuts of a list its text shows.
func ShownCuts(q *question.Question) int {
	const withoutTop, withTop = 100, 10_000
	return min(max(q.Top, withoutTop), withTop)
}

func (q list) asks() string {
	asked := &q.Question
	text := "the minimal cuts"
	if asked.CountOnly {
		text = "the number of minimal cuts"
	}
	switch within := asked.Within; {
	case within == nil:
	case *within == hypergraph.Int(1):
		text += " that cost least in " + q.objective()
	default:
		text += fmt.Sprintf(" within %s times the least %s", within, q.objective())
	}
	if asked.Distinct {
		text += ", one for each place"
	}
	switch {
	case asked.CountOnly:
		return text
	case asked.Order == question.OrderImpact:
		return text + ", most " + q.weightLabel() + " " + q.lossName() + " first"
	case q.countsFailures(asked.Costs...):
		return text + ", fewest failures first"
	}
	return text + ", least " + q.objective() + " first"
}

// size is the number of cuts, of which the document may hold only the first.
func (q list) size() question.Decimal {
	return *cmp.Or(q.Count, new(hypergraph.Int(uint64(len(q.Cuts)))))
}

func (q list) found() string {
	cuts := amountOf(q.size(), "cut")
	switch {
	case q.Status == question.Optimal && q.More:
		return "the first " + cuts + "; there are more"
	case q.Status == question.Optimal:
		return "the complete list has " + cuts
	case q.More:
		return cuts + " found; there are more"
	}
	return cuts + " found; the list may have others"
}

func (q list) ruledOut() string {
	asked := &q.Question
	// A list that could hold cuts of no weight, or only some of the harmful ones, proves something else.
	if len(asked.Source) > 0 || asked.MaxSide > 0 || asked.MaxSideWeight != nil || !asked.MinSide.IsZero() || !asked.MinSidePercent.IsZero() {
		return q.minCut.ruledOut()
	}
	return q.harmless()
}

func (list) reassurance() string { return "Proved empty" }

func (q list) lead() int { return mostHarmful(q.Cuts) }

func (q list) ranked() string {
	if q.Question.Order == question.OrderImpact {
		return "most damaging"
	}
	return "cheapest"
}

func (q list) headline() string {
	spots := amountOf(q.size(), "weak spot")
	found := "The network has " + spots + q.reach() + "."
	switch {
	case q.Status != question.Optimal:
		found = "The run found " + spots + "."
	case q.More:
		found = fmt.Sprintf("These are the %s %s weak spots.", grouped(q.size()), q.ranked())
	}
	if len(q.Cuts) == 0 {
		return found
	}
	worst, among := &q.Cuts[q.lead()], "them"
	if q.size() == hypergraph.Int(1) || q.cause(worst) == "" {
		return q.causeAndEffect(worst)
	}
	if q.size() != hypergraph.Int(uint64(len(q.Cuts))) {
		among = "the first " + Number(len(q.Cuts))
	}
	return fmt.Sprintf("%s The worst of %s, losing %s, %s.", found, among, q.cause(worst), q.loses(q.weighed(Loss(worst))))
}

// reach says how far a complete list goes, since there are always dearer cuts.
func (q list) reach() string {
	asked, limits := &q.Question, q.limits()
	if len(asked.Costs) == 0 {
		return ""
	}
	limit, limited := asked.Budgets[asked.Costs[0]]
	switch {
	case limited && !limit.IsInf() && len(asked.Budgets) == 1 && asked.Within == nil:
		return " of up to " + q.quantity(asked.Costs[0], limit)
	case asked.Within != nil && *asked.Within == hypergraph.Int(1) && limits == nil:
		return " at the least cost"
	case asked.Within != nil || limits != nil || len(asked.Source) > 0:
		return " within the limits"
	}
	return ""
}

func (q list) verdict() Verdict {
	meaning := "A weak spot is a cut in which every failure is needed."
	if q.Question.Distinct {
		meaning += " One that overlaps an earlier one is skipped."
	}
	if q.Status == question.Optimal && q.More {
		return Verdict{Proved, "Proved " + q.ranked(), meaning + " There are more, and none of those ranks higher."}
	}
	return q.complete("The list may lack some.").after(meaning)
}

func (q list) claim() string {
	if q.Question.CountOnly {
		return "that the count is right"
	}
	return "that no cut is missing from the list"
}

func (q list) show(t *textWriter) {
	if len(q.Cuts) == 0 {
		return
	}
	shown := firstNumbers(min(len(q.Cuts), ShownCuts(&q.Question)))
	t.writeRows("cut", shown, slices.Concat(t.costCells(), t.cutOffCells(true), t.cutCells()))
	if hidden := q.size().Sub(hypergraph.Int(uint64(len(shown)))); !hidden.IsZero() {
		t.writeHidden(amountOf(hidden, "more cut"))
	}
	if culprits := q.culprits(q.Cuts[:len(shown)]); culprits != nil {
		t.paragraph("Most often in these cuts: " + conjoin(culprits) + ".")
	}
}

// culprits names what fails in most cuts, and so is worth protecting first.
func (q list) culprits(cuts []question.Cut) (described []string) {
	const most = 4
	var names []string
	times := map[string]int{}
	for i := range cuts {
		for _, name := range q.failures(&cuts[i]) {
			times[name]++
			if times[name] == 2 {
				names = append(names, name)
			}
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return times[b] - times[a] })
	// Among many equals, naming the first few would point at nothing.
	for len(names) > most {
		tied := times[names[most]]
		names = slices.DeleteFunc(names, func(name string) bool { return times[name] <= tied })
	}
	for _, name := range names {
		described = append(described, fmt.Sprintf("%s (%s)", name, Count(times[name], "cut")))
	}
	return described
}

// failures names all that is paid for in a cut, each with its kind.
func (q list) failures(cut *question.Cut) (names []string) {
	f := q.failureOf(cut)
	add := func(kind string, items []string) {
		for _, name := range items {
			names = append(names, kind+" "+shortName(name))
		}
	}
	add("edge", f.edges)
	add("group", f.groups)
	add("vertex", f.vertices)
	add("supply", f.supplies)
	return names
}

func (q list) columns() []column { return q.harmColumns() }

func (list) weighsDamage() bool { return true }

func (q list) tables() []Table {
	if !q.Question.CountOnly || q.Count == nil {
		return nil
	}
	return []Table{{Name: "cuts", Rows: 1, Columns: []Column{{Name: "cuts", Number: func(int) string { return q.Count.String() }}}}}
}
