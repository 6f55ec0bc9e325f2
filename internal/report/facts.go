package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/question"
)

// A Field is a labelled line.
type Field struct{ Label, Text string }

// A Verdict is the status in plain words: a label of two or three, and the sentences that explain it.
type Verdict struct {
	Tone           Tone
	Label, Meaning string
}

// A Tone says whether a verdict is one to rely on.
type Tone string

// The answer is proved, it is left open, or it is proved that there is none.
const (
	Proved Tone = "proved"
	Open   Tone = "open"
	None   Tone = "none"
)

// A Figure is one number that every cut of a result has.
type Figure struct {
	// Name is the same in every output. A page puts the Unit before it, as in "customers cut off".
	Name, Unit string
	// Note and Limit, the budget, are for wherever there is room.
	Note  string
	Limit *question.Decimal
	// Counts marks the plain number of failures, and Harm the loss.
	Counts, Harm bool
	Of           func(*question.Cut) question.Decimal
}

// Floats returns the figure of each cut, finite and so fit for a scale.
func (f Figure) Floats(cuts []question.Cut) []float64 {
	values := make([]float64, len(cuts))
	for i := range cuts {
		values[i] = min(f.Of(&cuts[i]).Float64(), math.MaxFloat64)
	}
	return values
}

// Facts are a result in a page's voice. The text is made of the same sentences.
type Facts struct {
	Headline string
	Verdict  Verdict
	// Caveats keep the headline from being read as more than it is.
	Caveats         []Field
	Question, Run   []Field
	Notes, Warnings []string

	// Cuts are those to draw, and Lead is the one that the headline tells of. Costs are those that the question uses.
	Cuts    []question.Cut
	Costs   []string
	Figures []Figure
	Lead    int
	// Plans has one for each cut, or none. Gauges take the place of cuts.
	Plans  []PlanFacts
	Gauges []Gauge

	page *Document
}

// Facts needs the network, and a command that is Known.
func (d *Document) Facts() *Facts {
	page := *d
	page.onPage, page.Notes = true, nil
	page.AddNotes("hypercut impact")
	w := page.wording()
	f := &Facts{
		Caveats:  slices.Concat(page.changes(), page.caveats()),
		Question: slices.Concat([]Field{{"Find", page.question()}}, page.assumptions()),
		Run:      []Field{{"Network", page.sizes()}, {"Answer", Safe(string(d.Status)) + ": " + page.answer()}},
		Notes:    page.Notes, Warnings: d.warningsWithRounding(), Costs: w.costs(), Figures: w.figures(), Cuts: d.Cuts, page: &page,
	}
	f.Headline, f.Verdict = page.judgement()
	if len(d.Cuts) > 0 {
		f.Lead = w.lead()
	}
	if w, ok := w.(moreThanCuts); ok {
		w.addFacts(f)
	}
	return f
}

// A moreThanCuts is a question whose page shows something else than its cuts.
type moreThanCuts interface{ addFacts(*Facts) }

// CostLabel names a cost together with its scale.
func (f *Facts) CostLabel(cost string) string { return f.page.costLabel(cost) }

// cellWidth is the room for a list of names in a page's table.
const cellWidth = 40

// Tell names what fails in a cut, or is removed, and where that is felt.
func (f *Facts) Tell(cut *question.Cut) (what, where string) {
	d, failed, part := f.page, f.page.failureOf(cut), cut.Side
	if cut.Removed != nil {
		failed = d.removalOf(cut)
	} else if len(cut.Stranded) > 0 && cut.Fails == nil {
		part = cut.Stranded
	}
	what = d.byName(failed)
	if cut.Scenario != "" {
		what = d.name(cut.Scenario) + ": " + what
	}
	return what, d.names(part, cellWidth)
}

// Name puts the full names of some items into words.
func (f *Facts) Name(items []string) string { return f.page.byName(splitItems(items)) }

func (d *Document) judgement() (headline string, verdict Verdict) {
	switch w := d.wording(); {
	case d.Status == question.Infeasible:
		return sentence(w.ruledOut()), d.noneVerdict()
	case w.answered():
		return w.headline(), w.verdict()
	}
	return sentence(d.wording().undecided()), Verdict{Open, "Undecided", "An answer may exist."}
}

// warningsWithRounding makes up for results that were rounded without a word.
func (d *Document) warningsWithRounding() []string {
	all := slices.Clone(d.Warnings)
	for _, name := range slices.Sorted(maps.Keys(d.Rounding)) {
		told := slices.ContainsFunc(all, func(warning string) bool {
			return strings.Contains(warning, "round") && strings.Contains(warning, name)
		})
		if !told {
			all = append(all, fmt.Sprintf("the values of %q were rounded, each by at most %s", name, Digits(d.Rounding[name])))
		}
	}
	return all
}

// A reassuring question is one to which no answer is good news, and has its own label for that.
type reassuring interface{ reassurance() string }

func (d *Document) noneVerdict() Verdict {
	verdict := Verdict{None, "Proved impossible", "Every possibility was ruled out."}
	if w, ok := d.wording().(reassuring); ok {
		verdict.Tone, verdict.Label = Proved, w.reassurance()
	}
	if limits := d.limits(); limits != nil {
		verdict.Meaning = "Every possibility with " + conjoin(limits) + " was ruled out."
	}
	return verdict
}

// best is the verdict on a single answer, and complete that on a set of them. The doubt is what an unproved one leaves open.
func (d *Document) best(doubt string) Verdict {
	return d.judged("Proved optimal", "Not proved optimal", doubt)
}

func (d *Document) complete(doubt string) Verdict {
	return d.judged("Proved complete", "May be incomplete", doubt)
}

func (d *Document) judged(proved, open, doubt string) Verdict {
	if d.Status == question.Optimal {
		return Verdict{Proved, proved, "The run proved " + d.wording().claim() + "."}
	}
	if !d.Question.Epsilon.IsZero() {
		doubt += " The run accepted answers within a factor of " + d.factor() + "."
	}
	return Verdict{Open, open, doubt}
}

// after puts some sentences before a verdict's own.
func (v Verdict) after(preface string) Verdict {
	v.Meaning = strings.TrimSpace(preface + " " + v.Meaning)
	return v
}

// cutFigures are the objectives, the loss, and then the costs that only have budgets.
func (d *Document) cutFigures() []Figure {
	figures := d.costFigures()
	if len(d.Cuts) > 0 && (d.Cuts[0].CutOff != nil || d.Cuts[0].Unserved != nil) {
		figures = slices.Insert(figures, len(d.Question.Costs), d.lossFigure())
	}
	return figures
}

func (d *Document) costFigures() (figures []Figure) {
	for _, name := range d.costNames() {
		f := Figure{Name: d.costLabel(name), Of: func(cut *question.Cut) question.Decimal { return cut.Costs[name] }}
		if d.countsFailures(name) {
			f.Name, f.Counts = "failures", true
		}
		if limit, ok := d.Question.Budgets[name]; ok && !limit.IsInf() {
			f.Limit = &limit
		}
		figures = append(figures, f)
	}
	return figures
}

func (d *Document) lossFigure() Figure {
	return Figure{Name: d.lossName(), Unit: d.weightLabel(), Harm: true, Of: Loss}
}
