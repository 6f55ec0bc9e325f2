package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A failure's loss is the weight that it cuts off or, with a demand, what it leaves unserved.

// Loss returns a cut's loss. The first release's cuts have only a side to count.
func Loss(cut *question.Cut) question.Decimal {
	if loss := cmp.Or(cut.Unserved, cut.CutOff); loss != nil {
		return *loss
	}
	return hypergraph.Int(uint64(len(cut.Side)))
}

// mostHarmful returns the first of the cuts that lose most.
func mostHarmful(cuts []question.Cut) (worst int) {
	for i := range cuts {
		if Loss(&cuts[i]).Cmp(Loss(&cuts[worst])) > 0 {
			worst = i
		}
	}
	return worst
}

// WorstFirst numbers some cuts in the order of their loss.
func WorstFirst(cuts []question.Cut) []int {
	numbers := firstNumbers(len(cuts))
	slices.SortStableFunc(numbers, func(a, b int) int { return Loss(&cuts[b]).Cmp(Loss(&cuts[a])) })
	return numbers
}

func (d *Document) hasDemand() bool { return d.Question.Demand != "" }

func (d *Document) lossName() string {
	if d.hasDemand() {
		return "unserved"
	}
	return "cut off"
}

// weightName names the attribute that a loss is measured in, or is empty if vertices are counted.
func (d *Document) weightName() string {
	switch q := &d.Question; {
	case q.Demand == "":
		return q.VertexWeight
	case q.Demand != hypergraph.Count:
		return q.Demand
	}
	return ""
}

func (d *Document) weightLabel() string {
	if d.weightName() == "" {
		return plural(d.word("vertex"))
	}
	return d.name(d.weightName())
}

// weight writes a weight or a demand with its unit.
func (d *Document) weight(amount question.Decimal) string {
	if d.weightName() == "" {
		return amountOf(amount, d.word("vertex"))
	}
	return d.measure(amount, d.weightName())
}

// weighed adds its share of the whole.
func (d *Document) weighed(amount question.Decimal) string {
	if total := d.totalWeight(); !total.IsZero() {
		return d.weight(amount) + " (" + share(amount, total) + ")"
	}
	return d.weight(amount)
}

// totalWeight is what all survivors weigh or need, or 0 if that is not known.
func (d *Document) totalWeight() question.Decimal {
	switch in := d.Input; {
	case d.TotalDemand != nil:
		return *d.TotalDemand
	case in != nil && in.TotalWeight != nil:
		return *in.TotalWeight
	case in != nil && d.weightName() == "":
		return hypergraph.Int(uint64(max(in.Vertices-in.Lost, 0)))
	}
	return question.Decimal{}
}

// canLose follows a failure as its subject.
func (d *Document) canLose(amount string) string {
	if d.hasDemand() {
		return "can leave " + amount + " unserved"
	}
	return "can cut off " + amount
}

// loses is canLose for what is certain.
func (d *Document) loses(amount string) string {
	if d.hasDemand() {
		return "leaves " + amount + " unserved"
	}
	return "cuts off " + amount
}

// losesSome is loses with "any" or "no" for an amount, beyond the baseline.
func (d *Document) losesSome(amount string) string {
	switch {
	case !orZero(d.Baseline).IsZero():
		return d.loses(amount + " more " + d.weightLabel())
	case d.weightName() == "":
		return d.loses(amount + " " + d.word("vertex"))
	}
	return d.loses(amount + " " + d.weightLabel())
}

// harmless says that no failure within the question's limits does any harm.
func (d *Document) harmless() string {
	q := &d.Question
	most, counted := q.Budgets[countCost]
	counted = counted && d.countsFailures(countCost)
	switch limits := d.limits(); {
	case limits == nil:
		return "nothing that can fail " + d.losesSome("any")
	case len(limits) > 1 || !counted || most.IsInf() || most.Cmp(hypergraph.Int(1)) < 0:
		return "no failure within these limits " + d.losesSome("any")
	case most == hypergraph.Int(1):
		return "no single failure " + d.losesSome("any")
	}
	return fmt.Sprintf("no set of up to %s %s", amountOf(most, "failure"), d.losesSome("any"))
}

// ModelCaveat says what figures of unserved demand leave out. It is empty without a demand.
func (d *Document) ModelCaveat() string {
	if !d.hasDemand() {
		return ""
	}
	return "transport, so the real loss is at least this"
}

// lossCaveats say what is lost with no failure, and what the model leaves out.
func (d *Document) lossCaveats() (fields []Field) {
	if baseline := orZero(d.Baseline); !baseline.IsZero() {
		fields = append(fields, Field{"Baseline", d.weighed(baseline) + " " + d.lossName() + " with no failure, as the network stands"})
	}
	if d.hasDemand() {
		fields = append(fields, Field{"Model", d.ModelCaveat()})
	}
	return fields
}

// unreachable returns what a directed cut's side cannot reach, if that is the part to name: the lighter one.
func (d *Document) unreachable(cut *question.Cut) (rest []string) {
	if d.network == nil || !d.Question.Directed || d.hasSupply() {
		return nil
	}
	vertices := &d.network.vertices
	weights, weighted := d.weights()
	var placed []int
	var sideWeight int64
	for i, name := range slices.Concat(cut.Side, cut.Failed) {
		v, ok := vertices.find(name)
		if !ok {
			return nil
		}
		placed = append(placed, v)
		if weighted && i < len(cut.Side) {
			sideWeight += weights.Units()[v]
		}
	}
	weight := hypergraph.Int(uint64(len(cut.Side)))
	if weighted {
		weight = hypergraph.FromUnits(sideWeight, weights.Places())
	}
	if weight.Cmp(Loss(cut)) <= 0 {
		return nil
	}
	elsewhere := make([]bool, vertices.Len())
	for _, v := range placed {
		elsewhere[v] = true
	}
	for v := range elsewhere {
		if !elsewhere[v] {
			rest = append(rest, vertices.At(v))
		}
	}
	return rest
}
