package report

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/shard"
	"github.com/hypercut/hypercut/question"
)

func (d *Document) source() string {
	in := d.Input
	files := make([]string, len(in.Files))
	for i, file := range in.Files {
		files[i] = Safe(file)
		if file == "-" {
			files[i] = "standard input"
		}
	}
	switch {
	case len(files) == 0:
		return d.sizes()
	case in.Format == "":
		return conjoin(files) + ", not read to the end"
	}
	return fmt.Sprintf("%s (%s): %s", conjoin(files), Safe(in.Format), d.sizes())
}

func (d *Document) sizes() string {
	in := d.Input
	text := Count(in.Vertices, d.word("vertex")) + ", " + Count(in.Edges, d.word("edge"))
	if in.Groups > 0 {
		text += ", " + Count(in.Groups, "group")
	}
	if in.Dropped > 0 {
		text += ", after dropping " + Count(in.Dropped, d.word("vertex"))
	}
	return text
}

// costLabel names a cost together with its scale.
func (d *Document) costLabel(name string) string {
	if scale, ok := d.Question.Scale[name]; ok {
		return d.name(name) + "*" + d.amount(scale)
	}
	return d.name(name)
}

func (d *Document) costLabels(names []string) []string {
	labels := make([]string, len(names))
	for i, name := range names {
		labels[i] = d.costLabel(name)
	}
	return labels
}

// objective names what a min-max makes small.
func (d *Document) objective() string {
	switch labels := d.costLabels(d.Question.Costs); len(labels) {
	case 0:
		return "cost"
	case 1:
		return labels[0]
	default:
		return "max(" + strings.Join(labels, ", ") + ")"
	}
}

func (d *Document) costList(cut *question.Cut, names []string) string {
	costs := make([]string, len(names))
	for i, name := range names {
		costs[i] = d.costLabel(name) + " " + d.amount(cut.Costs[name])
	}
	return strings.Join(costs, ", ")
}

func (d *Document) linkNoun() string {
	if d.hasGroups() {
		return "group"
	}
	return d.word("edge")
}

// failing names each kind of item that can fail.
func (d *Document) failing() (nouns []string) {
	fail := d.Question.Fail
	if fail.Has(question.FailEdges) {
		nouns = append(nouns, d.linkNoun())
	}
	if fail.Has(question.FailVertices) {
		nouns = append(nouns, d.word("vertex"))
	}
	if fail.Has(question.FailSupplies) {
		nouns = append(nouns, "supply")
	}
	return nouns
}

// failingNoun names what count counts.
func (d *Document) failingNoun() string {
	if nouns := d.failing(); len(nouns) == 1 {
		return nouns[0]
	}
	return "failure"
}

func (d *Document) question() string {
	q := &d.Question
	text := d.wording().asks()
	if limits := d.limits(); limits != nil {
		text += ", with " + conjoin(limits)
	}
	if len(q.Source) > 0 {
		text += ", separating " + d.names(q.Source, 30) + " from " + d.names(q.Sink, 30)
	}
	return text
}

func (d *Document) limits() (limits []string) {
	q := &d.Question
	for _, name := range slices.Sorted(maps.Keys(q.Budgets)) {
		switch limit := q.Budgets[name]; {
		case limit.IsInf():
		case d.countsFailures(name):
			limits = append(limits, "at most "+amountOf(limit, "failure"))
		default:
			limits = append(limits, fmt.Sprintf("at most %s %s", d.amount(limit), d.costLabel(name)))
		}
	}
	if q.MaxEdges != nil {
		limits = append(limits, "at most "+Count(*q.MaxEdges, d.word("edge")))
	}
	if !q.MinSide.IsZero() {
		limits = append(limits, "at least "+d.weight(q.MinSide)+" "+d.lossName())
	}
	if !q.MinSidePercent.IsZero() {
		limits = append(limits, fmt.Sprintf("at least %s%% of the %s %s", q.MinSidePercent, d.weightLabel(), d.lossName()))
	}
	if q.MaxSide > 0 {
		limits = append(limits, "at most "+d.weight(hypergraph.Int(uint64(q.MaxSide)))+" "+d.lossName())
	}
	if q.MaxSideWeight != nil {
		limits = append(limits, "at most "+d.weight(*q.MaxSideWeight)+" "+d.lossName())
	}
	return limits
}

// listWidth is the room for a list of names on a labelled line.
const listWidth = 60

// assumptions are the conditions of a question, a line each.
func (d *Document) assumptions() (fields []Field) {
	q := &d.Question
	add := func(applies bool, label, text string) {
		if applies {
			fields = append(fields, Field{label, text})
		}
	}
	var failing []string
	for _, noun := range d.failing() {
		failing = append(failing, plural(noun))
	}
	total, every := d.totalWeight(), "every "+d.word("vertex")+" with "
	add(q.VertexWeight != "" && !d.hasDemand() && !total.IsZero(), "Weight", d.weight(total)+" in all")
	add(d.hasDemand() && !total.IsZero(), "Demand", d.weight(total)+" in all")
	add(len(q.Supply) > 0, "Supply", d.names(q.Supply, listWidth))
	add(q.SupplyIf != "", "Supply", every+d.name(q.SupplyIf))
	add(q.SupplyCapacity != "", "Supply", every+d.name(q.SupplyCapacity)+", up to that much")
	add(d.hasDemand() && q.Capacity != "", "Capacity", "each "+d.word("edge")+" carries at most its "+d.costLabel(q.Capacity))
	add(d.verticesFail() || q.Fail.Has(question.FailSupplies), "Failing", conjoin(failing))
	add(q.Directed, "Directed", plural(d.word("edge"))+" are followed in their own direction")
	return slices.Concat(fields, d.changes(), d.wording().assumes())
}

// changes tell how the question's network differs from that of today.
func (d *Document) changes() (fields []Field) {
	if lost := d.Question.Without; len(lost) > 0 {
		fields = append(fields, Field{"Without", d.names(lost, listWidth)})
	}
	if safe := d.Question.Protect; len(safe) > 0 {
		fields = append(fields, Field{"Protected", d.names(safe, listWidth)})
	}
	return fields
}

// answer says what was found. The status word stands before it.
func (d *Document) answer() string {
	switch {
	case d.Status == question.Infeasible:
		return d.wording().ruledOut()
	case !d.wording().answered():
		return d.wording().undecided()
	}
	return d.wording().found()
}

// factor returns 1+Epsilon.
func (d *Document) factor() string {
	factor := d.Question.Epsilon.Rat()
	if factor == nil {
		return "inf"
	}
	places, _ := factor.FloatPrec()
	return factor.Add(factor, big.NewRat(1, 1)).FloatString(places)
}

func (d *Document) tradeOffCount(list, item string) string {
	size := Count(len(d.Cuts), item)
	switch {
	case d.Status == question.Optimal:
		return fmt.Sprintf("the complete %s has %s", list, size)
	case d.Method == question.Exact && d.Stopped == "" && d.Partial == nil:
		return fmt.Sprintf("%s, covering the %s within a factor of %s", size, list, d.factor())
	}
	return fmt.Sprintf("%s found; the %s may have others", size, list)
}

// heading is all that stands before the cuts. The status is given as it is to be shown.
func (d *Document) heading(status string) (fields []Field) {
	if d.Input != nil {
		fields = append(fields, Field{"Input", d.source()})
	}
	return slices.Concat(fields, []Field{{"Question", d.question()}}, d.assumptions(), []Field{{"Answer", status + ": " + d.answer()}}, d.caveats())
}

func (d *Document) warningFields() (fields []Field) {
	for _, warning := range d.Warnings {
		fields = append(fields, Field{"Warning", Safe(warning)})
	}
	return fields
}

// caveats gives a label and a sentence for everything that limits the answer.
func (d *Document) caveats() (fields []Field) {
	add := func(label, format string, args ...any) {
		fields = append(fields, Field{label, fmt.Sprintf(format, args...)})
	}
	switch {
	case d.Status == question.Optimal || d.Partial != nil:
	case d.CompleteBelow != nil:
		add("Complete", "%s", d.wording().completeness())
	case d.Bound == nil || d.wording().bound() == "":
	case d.Bound.IsZero():
		add("Bound", "none above 0 is proved")
	default:
		add("Bound", "%s", d.wording().bound())
	}
	if d.Method != question.Exact && d.Method != "" {
		add("Method", "%s", d.method())
	}
	if reason := d.StopReason(); reason != "" {
		add("Stopped", "%s", reason)
	}
	if d.Partial != nil {
		add("Shard", "%d of %d, a partial result: save each with --json, then merge them", d.Partial.Index, d.Partial.Count)
	}
	if d.Shards != nil {
		add("Shards", "%s", ShardSummary(d.Shards))
	}
	if d.Require != nil {
		add("Required", "%s", d.Require.Verdict())
	}
	return slices.Concat(fields, d.lossCaveats(), d.wording().qualifies())
}

func (d *Document) method() string {
	text := fmt.Sprintf("%s, %s", Safe(string(d.Method)), Count(d.Trials, "trial"))
	if p := d.FailureProbability; p != nil {
		text += "; chance of a missed cut at most " + roundedUp(*p)
	}
	return text
}

// roundedUp keeps a bound true when it drops digits.
func roundedUp(p float64) string {
	text := strconv.FormatFloat(p, 'g', 3, 64)
	if shown, _ := strconv.ParseFloat(text, 64); shown < p {
		return strconv.FormatFloat(shown+math.Pow(10, math.Floor(math.Log10(p))-2), 'g', 3, 64)
	}
	return text
}

// StopReason says why the run ended early, or is empty.
func (d *Document) StopReason() string {
	switch {
	case d.Shards != nil && !d.Shards.Complete():
		return "" // the shards' summary says more
	case d.Stopped == question.StopTimeLimit:
		return "the time limit passed"
	case d.Stopped == question.StopInterrupt:
		return "the run was interrupted"
	case d.Stopped == question.StopTrials:
		return "the trials ran out"
	case d.Stopped == question.StopMemory:
		return "memory had no room for more"
	}
	return Safe(string(d.Stopped))
}

// Gap returns how far the bound is below the value, as a percentage of the value.
func Gap(value, bound question.Decimal) string {
	if bound.Cmp(value) >= 0 {
		return "0%"
	}
	return strconv.FormatFloat(100*(1-bound.Float64()/value.Float64()), 'g', 3, 64) + "%"
}

func gapNote(value, bound *question.Decimal) string {
	if value == nil {
		return ""
	}
	return " (gap " + Gap(*value, *bound) + ")"
}

// ShardSummary names the shards that must run again.
func ShardSummary(c *shard.Coverage) string {
	if c.Complete() {
		return fmt.Sprintf("all %d finished", c.Count)
	}
	text := fmt.Sprintf("%d of %d finished", c.Count-len(c.Missing)-len(c.Stopped), c.Count)
	if len(c.Missing) > 0 {
		text += "; missing " + Ranges(c.Missing)
	}
	if len(c.Stopped) > 0 {
		text += "; stopped " + Ranges(c.Stopped)
	}
	return text + "; rerun " + Ranges(slices.Sorted(slices.Values(slices.Concat(c.Missing, c.Stopped))))
}

// Verdict says whether the requirement is met.
func (r *Requirement) Verdict() string {
	verdict := "undecided"
	if r.Met != nil && *r.Met {
		verdict = "met"
	} else if r.Met != nil {
		verdict = "NOT met"
	}
	return fmt.Sprintf("connectivity of at least %s: %s", r.Connectivity, verdict)
}

// Summary is the answer and all that qualifies it, a line each, without the cuts.
func (d *Document) Summary() []string {
	lines := []string{string(d.Status) + ": " + d.answer()}
	for _, caveat := range d.caveats() {
		lines = append(lines, strings.ToLower(caveat.Label)+": "+caveat.Text)
	}
	for _, note := range d.Notes {
		lines = append(lines, strings.Split(note, "\n")...)
	}
	return lines
}
