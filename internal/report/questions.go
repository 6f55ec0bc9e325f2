package report

import (
	"fmt"

	"github.com/hypercut/hypercut/question"
)

// A wording puts one kind of question, and its answers, into words and tables. Text, workbooks and
// pages all read it, so its sentences quote names by Document.name, and say vertex and edge by Document.word.
type wording interface {
	// asks states the question, without its limits and terminals. It follows the word "find".
	asks() string
	// assumes gives the question's own conditions, beyond those that change the network.
	assumes() []Field
	// answered reports whether the run found anything to show.
	answered() bool
	// found says what the answer amounts to, and ruledOut what an infeasible result proves. Both follow the status.
	found() string
	ruledOut() string
	// headline tells what was found in full sentences, to someone who did not ask.
	headline() string
	// verdict says how far what was found can be trusted.
	verdict() Verdict
	// bound says what the lower bound proves, or is empty if it is not worth a line.
	bound() string
	// completeness says how far a stopped run is final, and undecided what one that found nothing leaves open.
	completeness() string
	undecided() string
	// qualifies gives whatever else limits the answer.
	qualifies() []Field
	// claim is what an optimal result proves, from the word "that" on. Only best and complete ask for it.
	claim() string

	// costs names the costs that the question uses, its objectives first.
	costs() []string
	// figures are the numbers that each cut has, and lead is the cut that the headline tells of.
	figures() []Figure
	lead() int
	// weighsDamage reports whether the question already looks at what each cut cuts off.
	weighsDamage() bool

	// show writes the body of the text.
	show(t *textWriter)
	// columns are those of the table with a row for each cut. A question whose rows are not cuts has tables.
	columns() []column
	tables() []Table
	// mentioned gives the failures that the text names besides the cuts, so that a saved result can tell where they lie.
	mentioned() []question.Cut
	// layers are the tables to put on a map. Without any, a map shows what each cut touches.
	layers() []Table
}

var wordings = map[question.Command]func(*Document) wording{}

// register is called by the init function of each question's file.
func register(command question.Command, word func(*Document) wording) { wordings[command] = word }

// Known fails if the result's command is none that can be worded.
func (d *Document) Known() error {
	if wordings[d.Command] == nil {
		return fmt.Errorf("unknown command %q", d.Command)
	}
	return nil
}

func (d *Document) wording() wording {
	if word := wordings[d.Command]; word != nil {
		return word(d)
	}
	return unknown{common{d}}
}

// common is embedded by every wording, for the parts that it has no use for or that most share.
// Each question adds asks, found, ruledOut, headline, verdict and show.
type common struct{ *Document }

func (common) assumes() []Field { return nil }

func (q common) answered() bool { return len(q.Cuts) > 0 || !orZero(q.Count).IsZero() }

func (common) bound() string { return "" }

func (common) claim() string { return "that nothing is better" }

func (q common) completeness() string {
	switch below := *q.CompleteBelow; {
	case below.IsZero():
		return "not yet for any cost"
	case q.countsFailures(q.Question.Costs...):
		return "for cuts of fewer than " + amountOf(below, "failure")
	default:
		return fmt.Sprintf("for cuts with %s below %s", q.objective(), q.amount(below))
	}
}

func (common) undecided() string { return "no cut was found, and none was ruled out" }

func (common) qualifies() []Field { return nil }

func (q common) costs() []string { return q.objectivesAndBudgets() }

func (q common) figures() []Figure { return q.cutFigures() }

func (common) lead() int { return 0 }

func (common) weighsDamage() bool { return true }

func (q common) columns() []column { return append(q.costColumns(), q.cutColumns()...) }

func (common) tables() []Table { return nil }

func (common) mentioned() []question.Cut { return nil }

func (common) layers() []Table { return nil }

// unknown stands in where there is no way to fail. Every writer refuses it first.
type unknown struct{ common }

func (q unknown) asks() string     { return q.Known().Error() }
func (q unknown) found() string    { return q.asks() }
func (q unknown) ruledOut() string { return q.asks() }
func (q unknown) headline() string { return q.asks() }
func (q unknown) verdict() Verdict { return Verdict{Tone: Open, Label: "Unknown"} }
func (unknown) show(*textWriter)   {}
