package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// This file keeps a verdict true of the input's own numbers, where their digits do not all fit.
// Costs of cuts are added up as given. Weights, and all steps of a proof, use the stored
// units, and so count only where those cannot be visibly off. See docs/design/rounding.md.

var (
	// tolerance is the share by which a sum of rounded values may differ from that of the file's own.
	tolerance = hypergraph.FromUnits(1, 9)
	// margin is spent twice, and the 1e-10 of values that are not coarse twice too, within the tolerance.
	margin = hypergraph.FromUnits(4, 10)
)

// A drift bounds what rounding does to a column: a sum of size s moves by at most s * margin + excess.
type drift struct {
	excess question.Decimal
	// vanishes means that some value above 0 is stored as 0.
	vanishes bool
}

func driftOf(c hypergraph.Cost) (d drift) {
	for _, row := range c.Coarse() {
		given, stored := c.Given(int(row)), c.Value(int(row))
		moved := given.Sub(stored).Add(stored.Sub(given)) // Sub stops at 0
		d.excess = d.excess.Add(moved.Sub(given.Mul(margin)))
		d.vanishes = d.vanishes || stored.IsZero()
	}
	return d
}

// spares reports whether every sum of at least this size is right to the tolerance.
func (d drift) spares(size question.Decimal) bool { return d.excess.Cmp(size.Mul(margin)) <= 0 }

// columnsOf returns those that the question adds up under one name.
func (n *network) columnsOf(name string) (columns []hypergraph.Cost) {
	add := func(column hypergraph.Cost, present bool) {
		if present {
			columns = append(columns, column)
		}
	}
	if n.carried && name == cmp.Or(n.q.Capacity, hypergraph.Count) {
		add(n.h.Cost(name))
		if name != cmp.Or(n.q.Price, hypergraph.Count) {
			return columns
		}
	}
	if n.edgesFail {
		add(n.linkCost(name))
	}
	if n.verticesFail {
		add(n.h.Attribute(name))
	}
	return columns
}

// isRounded reports whether a cost loses digits in one of its columns, or for them to share a unit.
func (l ledger) isRounded(name string) bool {
	rounded, known := l.rounded[name]
	if known {
		return rounded
	}
	columns := l.columnsOf(name)
	rounded = slices.ContainsFunc(columns, func(c hypergraph.Cost) bool { return !c.Rounding().IsZero() })
	if !rounded && len(columns) > 1 {
		var joined hypergraph.Column
		for _, column := range columns {
			for _, units := range column.Units() {
				joined.AppendUnits(units, column.Places())
			}
		}
		_, moved, _ := joined.Finish(name) // an overflow moves nothing
		rounded = moved > 0
	}
	l.rounded[name] = rounded
	return rounded
}

// objectivesOf names the costs that a cut's value is made of.
func objectivesOf(r *question.Result) []string {
	if kindOf(r).removes {
		return []string{cmp.Or(r.Question.Capacity, hypergraph.Count)}
	}
	return r.Question.Costs
}

// limitedOrRanked names, once each, the costs that the question reads.
func (n *network) limitedOrRanked(r *question.Result) []string {
	names := slices.Concat(objectivesOf(r), slices.Collect(maps.Keys(n.q.Budgets)))
	if kindOf(r).removes {
		names = append(names, cmp.Or(n.q.Price, hypergraph.Count))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// checkWeights refuses a limit on the side, or a ranking by what is cut off, of which rounding has left too little.
func (n *network) checkWeights(a answer) error {
	d, smallest := driftOf(n.weights), n.mostCutOff
	if !n.leastCutOff.IsZero() {
		smallest = lesser(smallest, n.leastCutOff)
	}
	if a.weighs || n.q.Order == question.OrderImpact {
		smallest = lesser(smallest, a.lightest)
	}
	// Impact would also miss a step whose whole weight was rounded away.
	if d.excess.IsZero() || d.spares(smallest) && (!a.weighs || !d.vanishes) {
		return nil
	}
	return fmt.Errorf("the vertex weight %q spans more digits than fit, so rounding leaves in doubt what the cuts cut off", n.q.VertexWeight)
}

// CheckRounding refuses a proof whose claim has a figure that is small beside what rounding did to its cost.
// For a list it must come after Take, and after every cut that the proof names.
func (m *Model) CheckRounding(r *question.Result) error {
	smallest := map[string]question.Decimal{}
	maps.Copy(smallest, m.q.Budgets)
	note := func(name string, figure *question.Decimal) {
		if before, noted := smallest[name]; figure != nil && (!noted || figure.Cmp(before) < 0) {
			smallest[name] = *figure
		}
	}
	for _, name := range objectivesOf(r) {
		for _, limit := range []*question.Decimal{r.Bound, r.CompleteBelow} {
			if limit != nil && !limit.IsZero() { // nothing is below 0, however it is rounded
				note(name, limit)
			}
		}
		note(name, r.Before)
		// Which cuts a plain count holds does not depend on their costs.
		if m.list != nil && (!m.q.CountOnly || m.q.Within != nil || m.q.Distinct) {
			note(name, &m.list.cheapest)
		}
		for i := range r.Cuts {
			switch cut := &r.Cuts[i]; {
			case m.removes:
				note(name, cut.Left)
			case m.shape == TradeOffs:
				note(name, new(cut.Costs[name]))
			case m.shape == BestCut:
				note(name, r.Value)
			}
		}
	}
	if m.removes {
		price := cmp.Or(m.q.Price, hypergraph.Count)
		note(price, m.q.Spend)
		for _, cut := range r.Cuts {
			note(price, cut.Spent)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(smallest)) {
		for _, column := range m.columnsOf(name) {
			d := driftOf(column)
			d.excess = d.excess.Mul(cmp.Or(m.q.Scale[name], hypergraph.Int(1)))
			if !d.spares(smallest[name]) {
				return fmt.Errorf("cost %q spans more digits than fit, so a proof about its rounded values shows nothing about %s: write inf for what cannot be cut, or round the values to fewer digits", name, smallest[name])
			}
		}
	}
	return nil
}
