package check

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/question"
)

// A measure relates the units of a model's column to the amounts of a question.
type measure struct {
	name string
	unit question.Decimal
	// limit is the budget in units, or the total if that is less.
	limit int64
}

// normalize divides finite values by their greatest common divisor, which the unit takes on, and limits the measure to their total.
func (c *measure) normalize(units []int64) {
	var divisor, total int64
	for _, u := range units {
		for total += u; divisor != 1 && u != 0; {
			divisor, u = u, divisor%u
		}
	}
	divisor = max(divisor, 1)
	if divisor > 1 {
		for i := range units {
			units[i] /= divisor
		}
	}
	c.unit, c.limit = c.amount(divisor), total/divisor
}

func (c measure) amount(units int64) question.Decimal {
	return c.unit.Mul(hypergraph.FromUnits(units, 0))
}

// times returns the measure in which each unit counts for more.
func (c measure) times(factor question.Decimal) measure {
	return measure{c.name, c.unit.Mul(factor), c.limit}
}

// within returns the most units, up to the limit, that are at most an amount.
func (c measure) within(amount question.Decimal) int64 { return c.units(amount, 0) }

// below returns the most units, up to the limit, that are less than an amount. It is -1 for 0.
func (c measure) below(amount question.Decimal) int64 { return c.units(amount, 1) }

func (c measure) units(amount question.Decimal, strict int64) int64 {
	if amount.IsInf() {
		return c.limit
	}
	ratio := new(big.Rat).Quo(amount.Rat(), c.unit.Rat())
	units := new(big.Int).Sub(ratio.Num(), big.NewInt(strict))
	if units.Div(units, ratio.Denom()).IsInt64() {
		return min(units.Int64(), c.limit)
	}
	return c.limit
}

// costNames returns the objectives and then the other costs that are limited, with the limits.
func (m *Model) costNames() (names []string, limits map[int]question.Decimal) {
	q, limits := m.q, map[int]question.Decimal{}
	names, m.objectives = slices.Clone(q.Costs), len(q.Costs)
	if m.removes {
		names, m.objectives = []string{cmp.Or(q.Capacity, hypergraph.Count), cmp.Or(q.Price, hypergraph.Count)}, 1
	}
	for _, name := range slices.Sorted(maps.Keys(q.Budgets)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		limits[slices.Index(names, name)] = q.Budgets[name]
	}
	if q.Spend != nil {
		limits[1] = *q.Spend
	}
	if q.MaxEdges != nil {
		limits[len(names)] = hypergraph.Int(uint64(*q.MaxEdges))
	}
	return names, limits
}

// addCosts adds the columns of items, and marks the items that are finite in all of them.
func (m *Model) addCosts() (usable []bool, err error) {
	names, limits := m.costNames()
	if len(names) > hypergraph.MaxCosts || m.q.MaxEdges != nil && (m.removes || m.things() > m.FirstGroup) {
		return nil, errors.New("the question's costs and limits do not go together")
	}
	per, usable := m.ItemsPerThing, slices.Repeat([]bool{true}, int(m.Items))
	add := func(c measure, values []int64, offset int) {
		units := make([]int64, m.Items)
		for thing, value := range values {
			item := per*thing + offset
			units[item], usable[item] = value, usable[item] && value != hypergraph.Inf
		}
		m.Columns, m.costs = append(m.Columns, proof.Column{Units: units}), append(m.costs, c)
	}
	one := hypergraph.Int(1)
	for k, name := range names {
		cost, err := m.values(name, m.removes && k == 0)
		if err != nil {
			return nil, err
		}
		add(measure{name: name, unit: hypergraph.FromUnits(1, cost.Places()).Mul(cmp.Or(m.q.Scale[name], one))}, cost.Units(), k%per)
	}
	if m.removes || m.q.MaxEdges != nil { // one more column counts the removals, or the edges
		add(measure{unit: one}, slices.Repeat([]int64{1}, m.things()), per-1)
	}
	for k, column := range m.Columns {
		for item, ok := range usable {
			if !ok {
				column.Units[item] = 0
			}
		}
		m.costs[k].normalize(column.Units)
		if limit, limited := limits[k]; limited {
			m.costs[k].limit = m.costs[k].within(limit)
		}
	}
	return usable, nil
}

// values returns one cost of every thing, which is infinite for those that cannot
// fail. Protection keeps a thing from being removed, and leaves its capacity.
func (m *Model) values(name string, capacity bool) (hypergraph.Cost, error) {
	var ofEdges, ofGroups, ofVertices hypergraph.Cost
	known := true
	switch {
	case capacity && m.carried || m.edgesFail && !m.grouped:
		ofEdges, known = m.h.Cost(name)
	case m.edgesFail:
		ofGroups, known = m.linkCost(name)
	}
	if known && m.verticesFail && (!capacity || !m.carried) {
		ofVertices, known = m.h.Attribute(name)
	}
	if !known {
		return ofEdges, fmt.Errorf("the input lacks the cost %q", name)
	}
	var all hypergraph.Column
	all.Grow(m.things())
	add := func(cost hypergraph.Cost, lost, protected []bool, duties []duty) {
		for i := range lost {
			if i < len(cost.Units()) && !lost[i] && (capacity || !protected[i]) && (duties == nil || duties[i] == plain) {
				all.AppendUnits(cost.Units()[i], cost.Places())
			} else {
				all.AppendUnits(hypergraph.Inf, 0)
			}
		}
	}
	add(ofEdges, m.lost.edges, m.protected.edges, nil)
	add(ofGroups, m.lost.groups, m.protected.groups, nil)
	if m.verticesFail {
		add(ofVertices, m.lost.vertices, m.protected.vertices, m.duties)
	}
	cost, moved, err := all.Finish(name)
	return cost, cmp.Or(err, unless(moved == 0, fmt.Sprintf("%q has too many digits", name)))
}

// addSides adds the pairs of columns of nodes. What is not on a side counts against it, so that every limit is an upper one.
func (m *Model) addSides() {
	ones, weights := make([]int64, m.vertices.Len()), make([]int64, m.vertices.Len())
	for v, lost := range m.lost.vertices {
		if !lost {
			ones[v], weights[v] = 1, m.weights.Units()[v]
		}
	}
	m.weight = measure{name: m.q.VertexWeight, unit: hypergraph.FromUnits(1, m.weights.Places())}
	m.weight.normalize(weights)
	m.least, m.most = m.weight.below(m.leastCutOff)+1, m.weight.within(m.mostCutOff)
	if m.weighs {
		m.least = max(m.least, 1)
	}
	pair := func(values []int64, ofOut proof.Truth) (first int) {
		out, in := make([]int64, m.Nodes), make([]int64, m.Nodes)
		for v, value := range values {
			out[m.Out(int32(v))], in[m.In(int32(v))] = value, value
		}
		m.Columns = append(m.Columns, proof.Column{Side: ofOut, Units: out}, proof.Column{Side: -ofOut, Units: in})
		return len(m.Columns) - 2
	}
	m.CountColumn = pair(ones, proof.No)
	if m.least > 0 || m.q.Order == question.OrderImpact {
		m.LeastColumn = pair(weights, proof.No)
	}
	if total := m.weight.limit; m.most < total/2 || m.supplies != nil && m.most < total {
		m.MostColumn = pair(weights, proof.Yes)
	}
}
