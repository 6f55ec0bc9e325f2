package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandImpact, func(d *Document) wording { return impact{minCut{common{d}}} })
}

type impact struct{ minCut }

func (q impact) asks() string {
	switch {
	case !q.countsFailures(q.Question.Costs...):
		return fmt.Sprintf("every best trade-off between %s and the %s %s", strings.Join(q.costLabels(q.Question.Costs), ", "), q.weightLabel(), q.lossName())
	case q.hasDemand():
		return fmt.Sprintf("the most %s that each number of failures can leave unserved", q.weightLabel())
	}
	return fmt.Sprintf("the most %s that each number of failures can cut off", q.weightLabel())
}

func (q impact) answered() bool { return len(q.Cuts) > 0 }

func (q impact) lead() int { return mostHarmful(q.Cuts) }

func (q impact) found() string {
	worst := &q.Cuts[q.lead()]
	cause := "a cut of " + q.costList(worst, q.Question.Costs)
	if q.countsFailures(q.Question.Costs...) {
		cause = amountOf(worst.Costs[countCost], "failure")
	}
	return fmt.Sprintf("%s %s; %s", cause, q.canLose(q.weighed(Loss(worst))), q.tradeOffCount("curve", "step"))
}

func (q impact) ruledOut() string { return q.harmless() }

func (impact) reassurance() string { return "Proved harmless" }

func (q impact) headline() string {
	worst := &q.Cuts[q.lead()]
	if q.cause(worst) == "" {
		return q.causeAndEffect(worst)
	}
	return fmt.Sprintf("Losing %s %s.", q.cause(worst), q.canLose(q.weighed(Loss(worst))))
}

func (q impact) verdict() Verdict {
	verdict := q.complete("Each cut shown is real, but worse ones may exist.")
	if cheapest := &q.Cuts[0]; q.lead() > 0 && q.cause(cheapest) != "" {
		return verdict.after(fmt.Sprintf("Losing %s already %s.", q.cause(cheapest), q.loses(q.weight(Loss(cheapest)))))
	}
	return verdict
}

func (impact) claim() string {
	return "that no step is missing, and that no cut does more harm for its cost"
}

func (q impact) show(t *textWriter) {
	const longestBar = 10
	worst := &q.Cuts[q.lead()]
	bars := plainCells("", func(cut *question.Cut) string {
		return strings.Repeat("#", int(math.Ceil(longestBar*fraction(Loss(cut), Loss(worst)))))
	})
	t.writeSample("", slices.Concat(t.costCells(), t.cutOffCells(true), []cells{bars}, t.cutCells()))
}

func (q impact) columns() []column { return q.harmColumns() }

func (impact) weighsDamage() bool { return true }
