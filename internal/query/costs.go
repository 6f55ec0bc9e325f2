package query

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A Column is a cost of the items, as a question uses it.
type Column struct {
	hypergraph.Cost
	// Unit is what one unit is worth after scaling.
	Unit question.Decimal
	// Limit is the budget in units, or the total if that is less.
	Limit int64
	// Factor converts an objective's units to units of value.
	Factor *big.Int
}

// Amount converts units.
func (c Column) Amount(units int64) question.Decimal {
	return hypergraph.FromUnits(units, 0).Mul(c.Unit)
}

// Sum adds up the cost of some items.
func (c Column) Sum(items []int32) question.Decimal {
	var total int64
	for _, item := range items {
		if c.Units()[item] == hypergraph.Inf {
			return hypergraph.Infinity()
		}
		total += c.Units()[item]
	}
	return c.Amount(total)
}

// restrict lowers the limit to the whole units within a budget.
func (c *Column) restrict(budget question.Decimal) {
	c.Limit = min(c.Limit, UnitsWithin(budget, c.Unit))
}

// UnitsWithin returns how many whole units fit in an amount, or hypergraph.Inf if that is less.
func UnitsWithin(amount, unit question.Decimal) int64 {
	if !amount.IsInf() {
		ratio := new(big.Rat).Quo(amount.Rat(), unit.Rat())
		if units := new(big.Int).Div(ratio.Num(), ratio.Denom()); units.IsInt64() {
			return units.Int64()
		}
	}
	return hypergraph.Inf
}

// Scaled multiplies an amount of a cost by the question's scale for it, if it has one.
func (q *Query) Scaled(cost string, amount question.Decimal) question.Decimal {
	if scale, scaled := q.Scale[cost]; scaled {
		return amount.Mul(scale)
	}
	return amount
}

func (q *Query) resolveCosts() error {
	names := q.costNames()
	if len(names) > hypergraph.MaxCosts {
		return Usage(fmt.Sprintf("the question uses %d costs, and the limit is %d: name the ones that matter", len(names), hypergraph.MaxCosts))
	}
	items, err := q.layOutItems()
	if err != nil {
		return err
	}
	for i, name := range names {
		cost, err := items.cost(name, q.Removes() && i == 0)
		if err != nil {
			return err
		}
		if scale, scaled := q.Scale[name]; scaled && (scale.IsZero() || scale.IsInf()) {
			return Usage(fmt.Sprintf("the scale of %q must be positive and finite, not %s", name, scale))
		}
		c := Column{Cost: cost, Unit: q.Scaled(name, hypergraph.FromUnits(1, cost.Places())), Limit: cost.Total()}
		if budget, limited := q.Budgets[name]; limited {
			c.restrict(budget)
		}
		q.Columns = append(q.Columns, c)
	}
	for _, name := range slices.Sorted(maps.Keys(q.Scale)) {
		if slices.Contains(names, name) || q.Require != nil && name == q.Capacity {
			continue
		}
		if _, err := items.cost(name, false); err != nil {
			return err
		}
		return Usage(fmt.Sprintf("cost %q is scaled, but the question does not use it", name))
	}
	if q.Removes() && q.Spend != nil {
		q.Columns[1].restrict(*q.Spend)
	}
	q.findFactors()
	if q.MaxEdges != nil {
		return q.limitEdges(slices.Index(names, hypergraph.Count))
	}
	return nil
}

// costNames lists every cost that the question uses.
func (q *Query) costNames() []string {
	if len(q.Costs) == 0 && !q.Removes() && q.Command != question.CommandBudget {
		q.Costs = []string{hypergraph.Count}
	}
	names := slices.Clone(q.Costs)
	q.Objectives = len(names)
	if q.Removes() {
		names, q.Objectives = []string{q.Capacity, q.Price}, 1
	}
	budgeted := slices.Sorted(maps.Keys(q.Budgets))
	if q.MaxEdges != nil {
		budgeted = append(budgeted, hypergraph.Count)
	}
	for _, name := range budgeted {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// limitEdges makes MaxEdges a budget on the cost count.
func (q *Query) limitEdges(count int) error {
	c := &q.Columns[count]
	if c.Places() != 0 || slices.ContainsFunc(c.Units(), func(units int64) bool { return units != 1 && units != hypergraph.Inf }) {
		return Usage("a limit on edges needs the cost count to be 1 for every edge, but the input has its own column named count: rename it")
	}
	c.Limit = min(c.Limit, int64(*q.MaxEdges))
	return nil
}

// findFactors picks the unit of value: the largest power of ten, up to 1, of which every objective's unit is a multiple.
func (q *Query) findFactors() {
	objectives := q.Columns[:q.Objectives]
	for _, c := range objectives {
		places, _ := c.Unit.Rat().FloatPrec()
		q.valuePlaces = max(q.valuePlaces, places)
	}
	for i, c := range objectives {
		objectives[i].Factor = c.Unit.Mul(hypergraph.FromUnits(1, -q.valuePlaces)).Rat().Num()
	}
}

// Value converts units of value, and keeps nil as nil.
func (q *Query) Value(units *big.Int) *question.Decimal {
	if units == nil {
		return nil
	}
	return new(hypergraph.FromBig(units, q.valuePlaces))
}

// ValueOf returns a cut's largest objective, or the capacity that it has left.
func (q *Query) ValueOf(cut question.Cut) *question.Decimal {
	if cut.Left != nil {
		return new(*cut.Left)
	}
	var value question.Decimal
	for _, name := range q.Costs {
		if cut.Costs[name].Cmp(value) > 0 {
			value = cut.Costs[name]
		}
	}
	return &value
}
