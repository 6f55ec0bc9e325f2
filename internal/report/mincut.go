package report

import (
	"fmt"

	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandMinCut, func(d *Document) wording { return minCut{common{d}} })
}

// minCut words the plainest question. The others that look for cuts embed it, and replace what differs.
type minCut struct{ common }

func (q minCut) asks() string {
	if q.countsFailures(q.Question.Costs...) {
		return "the cut with the fewest " + plural(q.failingNoun())
	}
	return "the cut with the least " + q.objective()
}

func (q minCut) found() string { return q.objective() + " = " + q.amount(orZero(q.Value)) }

func (q minCut) ruledOut() string {
	switch asked := &q.Question; {
	case q.limits() != nil:
		return "no cut meets these limits"
	case q.verticesFail() && len(asked.Source) > 0:
		return "nothing that can fail separates the source from the sink"
	case q.verticesFail():
		return "nothing that can fail leaves two survivors apart"
	case len(asked.Protect) > 0:
		return "every cut needs something that is protected, or has an infinite cost"
	}
	return "every cut keeps an infinite cost"
}

func (q minCut) headline() string { return q.causeAndEffect(&q.Cuts[0]) }

func (q minCut) verdict() Verdict {
	verdict := q.best("A cheaper cut may exist.")
	if costs := q.Question.Costs; len(costs) > 1 && q.Value != nil {
		return verdict.after(fmt.Sprintf("The largest of its totals in %s is %s.", q.names(costs, listWidth), q.amount(*q.Value)))
	}
	return verdict
}

func (q minCut) bound() string {
	return fmt.Sprintf("no cut has %s below %s%s", q.objective(), q.amount(*q.Bound), gapNote(q.Value, q.Bound))
}

func (minCut) claim() string { return "that no better cut exists" }

func (q minCut) show(t *textWriter) {
	t.writeCosts(&q.Cuts[0])
	t.writeCut(&q.Cuts[0])
}

func (minCut) weighsDamage() bool { return false }
