package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

func init() { register(question.CommandRisk, func(d *Document) wording { return risk{common{d}} }) }

type risk struct{ common }

const minutesPerYear = 60 * question.HoursPerYear

func (q risk) asks() string {
	switch {
	case q.hasDemand():
		return "how likely it is that some " + q.demandNoun() + " unserved, and how much"
	case len(q.Question.Source) > 0:
		return "how likely it is that failures make a cut"
	}
	return "how likely it is that the network is in pieces"
}

func (q risk) demandNoun() string {
	if q.weightName() == "" {
		return q.word("vertex") + " is"
	}
	return "demand is"
}

func (q risk) assumes() []Field {
	asked := &q.Question
	chances := "of being down: " + q.setting(asked.Down)
	if asked.Rate != "" {
		chances = "failures a year: " + q.setting(asked.Rate)
		if asked.Per != "" {
			chances += " for each " + q.name(asked.Per)
		}
		chances += "; hours to repair: " + q.setting(asked.RepairHours)
	}
	return []Field{{"Chances", chances}, {"Assumes", "failures are independent, but for the " + plural(q.word("edge")) + " of a group"}}
}

// setting words a number for all items, or the name of each one's own.
func (q risk) setting(text string) string {
	if _, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64); err == nil {
		return Safe(text)
	}
	return "each item's " + q.name(text)
}

func (q risk) answered() bool { return q.Failure != nil && q.Risk != nil }

func (q risk) found() string {
	return "availability " + Availability(*q.Failure) + "; minutes of outage a year: " + Supported(q.Risk.OutageMinutesPerYear)
}

func (risk) ruledOut() string { return "there is no answer" }

func (q risk) headline() string {
	whole := "The network is in one piece"
	switch {
	case q.hasDemand():
		whole = "All demand is served"
	case len(q.Question.Source) > 0:
		whole = "A path leads from " + q.names(q.Question.Source, 30) + " to " + q.names(q.Question.Sink, 30)
	}
	text := fmt.Sprintf("%s %s of the time, which leaves %s minutes of outage a year.", whole, Availability(*q.Failure), supportedTo(3, q.Risk.OutageMinutesPerYear))
	if q.Risk.LossPerYear != nil {
		text += fmt.Sprintf(" The expected loss is %s %s a year.", supportedTo(3, *q.Risk.LossPerYear), q.yearlyUnit())
	}
	return text
}

// yearlyUnit is that of a loss which is summed over time.
func (q risk) yearlyUnit() string {
	if q.weightName() == "" {
		return q.word("vertex") + "-hours"
	}
	return q.name(unitOf(q.weightName())) + " × hours"
}

func (q risk) verdict() Verdict {
	if q.Status == question.Estimated {
		return Verdict{Open, "Estimated", "Each figure is a 99% confidence interval, from " + Count(q.Risk.Samples, "sample") + "."}
	}
	return Verdict{Proved, "Guaranteed bounds", "The true figures lie between the bounds, and no digit is shown that those leave open."}
}

func (q risk) qualifies() (fields []Field) {
	if !q.answered() {
		return nil
	}
	if q.ExpectedLoss != nil && q.Risk.LossPerYear != nil {
		fields = append(fields, Field{"Loss", fmt.Sprintf("%s %s a year; on average %s %s unserved",
			Supported(*q.Risk.LossPerYear), q.yearlyUnit(), Supported(*q.ExpectedLoss), q.weightLabel())})
	}
	if q.Status == question.Estimated {
		fields = append(fields, Field{"Sampled", fmt.Sprintf("99%% confidence intervals, from %s with seed %d", Count(q.Risk.Samples, "sample"), q.Risk.Seed)})
	}
	return fields
}

func (risk) undecided() string { return "nothing is known yet" }

func (q risk) mentioned() (failures []question.Cut) {
	if !q.answered() {
		return nil
	}
	for _, cut := range q.Risk.Likeliest {
		failures = append(failures, question.Cut{Fails: cut.Fails})
	}
	for _, item := range q.leadingItems() {
		failures = append(failures, question.Cut{Fails: []string{item.Name}})
	}
	return failures
}

func (risk) costs() []string { return nil }

func (risk) figures() []Figure { return nil }

// riskRows is how many rows each table of the text has at most.
const riskRows = 8

func (q risk) show(t *textWriter) {
	gap := ""
	for _, section := range []func() (string, [][]string, int, string){q.sitesText, q.itemsText, q.cutsText} {
		title, rows, figures, hidden := section()
		if len(rows) < 2 {
			continue
		}
		fmt.Fprintf(t.out, "%s%s\n", gap, title)
		t.table(rows, []int{0, 1, 2}[:figures]...)
		if hidden != "" {
			t.writeHidden(hidden)
		}
		gap = "\n"
	}
	if gap == "" {
		fmt.Fprintln(t.out, "Nothing that can fail adds to the loss.")
	}
}

func hiddenRows(all, shown int, noun string) string {
	if all == shown {
		return ""
	}
	return Count(all-shown, "more "+noun)
}

// sitesText leaves out the vertices that need nothing, unless none needs anything.
func (q risk) sitesText() (title string, rows [][]string, figures int, hidden string) {
	sites := slices.DeleteFunc(slices.Clone(q.Vertices), func(v question.VertexRisk) bool {
		return v.Out.High == 0 || v.Demand.IsZero() && !q.totalWeight().IsZero()
	})
	slices.SortStableFunc(sites, func(a, b question.VertexRisk) int {
		return cmp.Or(cmp.Compare(b.Out.Low, a.Out.Low), cmp.Compare(b.Out.High, a.Out.High))
	})
	rows = [][]string{{"availability", "minutes a year", "site"}}
	for _, v := range sites[:min(len(sites), riskRows)] {
		name := shortName(v.Name)
		if q.weightName() != "" {
			name += " (" + q.weight(v.Demand) + ")"
		}
		rows = append(rows, []string{Availability(v.Out), supportedTo(3, estimate.Times(v.Out, minutesPerYear)), name})
	}
	return "The least available sites", rows, 2, hiddenRows(len(q.Vertices), len(rows)-1, "site")
}

// byTheYear converts what an item saves into the unit that it returns.
func (q risk) byTheYear(saves question.Interval) (question.Interval, string) {
	if q.ExpectedLoss != nil {
		return estimate.Times(saves, question.HoursPerYear), q.yearlyUnit()
	}
	return estimate.Times(saves, minutesPerYear), "minutes"
}

func (q risk) leadingItems() []question.ItemRisk {
	items := slices.DeleteFunc(slices.Clone(q.Items), func(item question.ItemRisk) bool { return item.Saves.High == 0 })
	slices.SortStableFunc(items, estimate.BySaving) // those of a shard are in input order
	// Items that may save nothing are in no order worth showing, beside some that do.
	if at := slices.IndexFunc(items, func(item question.ItemRisk) bool { return item.Saves.Low == 0 }); at > 0 {
		items = items[:at]
	}
	// Rounding must not decide between items that save the same, as those of one chain do.
	const tiedDigits = 6
	items = items[:min(len(items), 8*riskRows)]
	slices.SortFunc(items, func(a, b question.ItemRisk) int {
		return cmp.Or(
			cmp.Compare(significant(b.Saves.Low, tiedDigits), significant(a.Saves.Low, tiedDigits)),
			cmp.Compare(significant(b.Saves.High, tiedDigits), significant(a.Saves.High, tiedDigits)),
			strings.Compare(a.Name, b.Name))
	})
	return items[:min(len(items), riskRows)]
}

func (q risk) itemsText() (title string, rows [][]string, figures int, hidden string) {
	rows = [][]string{{"saves", "down", "item"}}
	for _, item := range q.leadingItems() {
		saves, _ := q.byTheYear(item.Saves)
		rows = append(rows, []string{supportedTo(3, saves), short(significant(item.Down, 3)), q.itemInText(item.Name)})
	}
	_, unit := q.byTheYear(question.Interval{})
	return "The items most worth making safe, in " + unit + " a year", rows, 2, hiddenRows(len(q.Items), len(rows)-1, "item")
}

func (q risk) edgeOf(fullName string) (Edge, bool) {
	name, isEdge := strings.CutPrefix(fullName, "edge:")
	if !isEdge {
		return Edge{}, false
	}
	return q.edge(name)
}

func (q risk) cutsText() (title string, rows [][]string, figures int, hidden string) {
	title, rows, figures = "The likeliest cuts found", [][]string{{"minutes a year", "fails"}}, 1
	if q.ExpectedLoss != nil {
		title, rows, figures = "The likeliest harmful cuts found, by chance times loss", [][]string{{"minutes a year", "unserved", "fails"}}, 2
	}
	const mostCuts, mostLines = 5, 4
	for _, cut := range q.Risk.Likeliest[:min(len(q.Risk.Likeliest), mostCuts)] {
		cells := []string{supportedTo(3, estimate.Times(question.Interval{Low: cut.Chance, High: cut.Chance}, minutesPerYear)), grouped(orZero(cut.Unserved))}[:figures]
		for i, item := range cut.Fails {
			if i == mostLines-1 && len(cut.Fails) > mostLines {
				rows = append(rows, append(cells, "and "+Number(len(cut.Fails)-i)+" more"))
				break
			}
			rows, cells = append(rows, append(cells, q.itemInText(item))), make([]string, figures)
		}
	}
	return title, rows, figures, ""
}
