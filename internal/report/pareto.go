package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandPareto, func(d *Document) wording { return front{minCut{common{d}}} })
}

type front struct{ minCut }

func (q front) asks() string {
	return strings.TrimSuffix("every best trade-off in "+conjoin(q.costLabels(q.Question.Costs)), " in ")
}

func (q front) found() string { return q.tradeOffCount("front", "point") }

func (q front) headline() string {
	if len(q.Cuts) == 1 {
		return q.minCut.headline()
	}
	quality := "the best trade-offs"
	if q.Status != question.Optimal {
		quality += " found"
	}
	return fmt.Sprintf("%s give %s between %s.", Count(len(q.Cuts), "cut"), quality, q.names(q.Question.Costs, listWidth))
}

func (q front) verdict() Verdict {
	verdict := q.complete("Each cut shown is valid, but better ones may exist.")
	if verdict.Tone == Proved && len(q.Cuts) == 1 {
		return verdict.after("There is no trade-off.")
	}
	return verdict
}

// lead finds the cut whose worst objective is best, each measured against its own range.
func (q front) lead() int {
	worst := make([]float64, len(q.Cuts))
	for _, f := range q.figures()[:len(q.Question.Costs)] {
		values := f.Floats(q.Cuts)
		low, high := slices.Min(values), slices.Max(values)
		for i, value := range values {
			worst[i] = max(worst[i], (value-low)/max(high-low, math.SmallestNonzeroFloat64))
		}
	}
	return slices.Index(worst, slices.Min(worst))
}

func (front) claim() string { return "that the front is complete and no cut improves on it" }

func (q front) show(t *textWriter) {
	columns := slices.Concat(t.costCells(), t.cutOffCells(q.Question.VertexWeight != ""), t.briefFailureCells(), t.damageCells())
	t.writeSample("point", append(columns, t.sideCell(24, 1)))
}
