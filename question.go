package hypercut

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// A question is a valid Question about one hypergraph, in integer units.
type question struct {
	Question // with its defaults filled in
	command  Command
	h        *hypergraph.Hypergraph
	opt      Options
	// costs holds the objectives and then the costs that only have budgets. For
	// Interdict it holds the capacity, which is the objective, and the price.
	costs      []scaledCost
	objectives int
	// valuePlaces is the number of decimal places of one unit of value.
	valuePlaces    int
	sources, sinks []int32
}

// A scaledCost is a cost as a question uses it.
type scaledCost struct {
	hypergraph.Cost
	// unit is what one unit is worth after scaling.
	unit Decimal
	// limit is the budget in units, or the total if that is less.
	limit int64
	// factor converts an objective's units to units of value.
	factor *big.Int
}

func (c scaledCost) amount(units int64) Decimal { return hypergraph.FromUnits(units, 0).Mul(c.unit) }

// restrict lowers the limit to the whole units within a budget.
func (c *scaledCost) restrict(budget Decimal) {
	if budget.IsInf() {
		return
	}
	ratio := new(big.Rat).Quo(budget.Rat(), c.unit.Rat())
	if units := new(big.Int).Div(ratio.Num(), ratio.Denom()); units.IsInt64() {
		c.limit = min(c.limit, units.Int64())
	}
}

// costSource is the hypergraph or its groups: whichever is paid for.
type costSource interface {
	Costs() []hypergraph.Cost
	Cost(name string) (hypergraph.Cost, bool)
}

func (q *question) costSource() costSource {
	if groups := q.h.Groups(); groups != nil {
		return groups
	}
	return q.h
}

func (q *question) storedCosts() []string {
	var names []string
	for _, c := range q.costSource().Costs() {
		names = append(names, c.Name())
	}
	return names
}

func newQuestion(command Command, h *hypergraph.Hypergraph, asked Question, opt Options) (*question, error) {
	q := &question{Question: asked, command: command, h: h, opt: opt}
	if q.opt.Method == "" {
		q.opt.Method = Exact
	}
	for _, step := range []func() error{q.checkOptions, q.checkQuestion, q.checkSize, q.resolveCosts, q.resolveTerminals} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return q, nil
}

func (q *question) resolveCosts() error {
	names := q.costNames()
	if len(names) > hypergraph.MaxCosts {
		return usage(fmt.Sprintf("the question uses %d costs, and the limit is %d: name the ones that matter", len(names), hypergraph.MaxCosts))
	}
	for _, name := range names {
		c, err := q.scaledCost(name)
		if err != nil {
			return err
		}
		if budget, limited := q.Budgets[name]; limited {
			c.restrict(budget)
		}
		q.costs = append(q.costs, c)
	}
	for _, name := range slices.Sorted(maps.Keys(q.Scale)) {
		if _, err := q.scaledCost(name); err != nil {
			return err
		}
		if !slices.Contains(names, name) {
			return usage(fmt.Sprintf("cost %q is scaled, but the question does not use it", name))
		}
	}
	if q.Spend != nil {
		q.costs[1].restrict(*q.Spend)
	}
	q.findFactors()
	if q.MaxEdges != nil {
		return q.limitEdges(slices.Index(names, hypergraph.Count))
	}
	return nil
}

// costNames fills in the default costs, and lists every cost that the question uses.
func (q *question) costNames() []string {
	if q.command == CommandInterdict {
		q.Capacity, q.Price = cmp.Or(q.Capacity, hypergraph.Count), cmp.Or(q.Price, hypergraph.Count)
		q.objectives = 1
		return []string{q.Capacity, q.Price}
	}
	if len(q.Costs) == 0 && q.command != CommandBudget {
		if q.Costs = q.storedCosts(); q.Costs == nil {
			q.Costs = []string{hypergraph.Count}
		}
	}
	q.objectives = len(q.Costs)
	names := slices.Clone(q.Costs)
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

func (q *question) scaledCost(name string) (scaledCost, error) {
	cost, ok := q.costSource().Cost(name)
	if !ok {
		known := q.storedCosts()
		if !slices.Contains(known, hypergraph.Count) {
			known = append(known, hypergraph.Count)
		}
		return scaledCost{}, &UnknownNameError{Kind: "cost", Name: name, Known: known}
	}
	unit := hypergraph.FromUnits(1, cost.Places())
	if scale, scaled := q.Scale[name]; scaled {
		if scale.IsZero() || scale.IsInf() {
			return scaledCost{}, usage(fmt.Sprintf("the scale of %q must be positive and finite, not %s", name, scale))
		}
		unit = unit.Mul(scale)
	}
	return scaledCost{Cost: cost, unit: unit, limit: cost.Total()}, nil
}

// limitEdges makes MaxEdges a budget on the cost count.
func (q *question) limitEdges(count int) error {
	c := &q.costs[count]
	if c.Places() != 0 || slices.ContainsFunc(c.Units(), func(units int64) bool { return units != 1 }) {
		return usage("a limit on edges needs the cost count to be 1 for every edge, but the input has its own column named count: rename it")
	}
	c.limit = min(c.limit, int64(*q.MaxEdges))
	return nil
}

// findFactors picks the unit of value: the largest power of ten, up to 1, of which every objective's unit is a multiple.
func (q *question) findFactors() {
	objectives := q.costs[:q.objectives]
	for _, c := range objectives {
		places, _ := c.unit.Rat().FloatPrec()
		q.valuePlaces = max(q.valuePlaces, places)
	}
	for i, c := range objectives {
		objectives[i].factor = c.unit.Mul(hypergraph.FromUnits(1, -q.valuePlaces)).Rat().Num()
	}
}

// value converts units of value, and keeps nil as nil.
func (q *question) value(units *big.Int) *Decimal {
	if units == nil {
		return nil
	}
	value := hypergraph.FromBig(units, q.valuePlaces)
	return &value
}

func (q *question) resolveTerminals() error {
	if len(q.Source) == 0 {
		return nil
	}
	names := slices.Concat(q.Source, q.Sink)
	vertices := q.h.Vertices().Find(names)
	if unknown := slices.Index(vertices, -1); unknown >= 0 {
		return &UnknownNameError{Kind: "vertex", Name: names[unknown]}
	}
	q.sources, q.sinks = vertices[:len(q.Source)], vertices[len(q.Source):]
	sorted := slices.Sorted(slices.Values(q.sources))
	for i, v := range q.sinks {
		if _, both := slices.BinarySearch(sorted, v); both {
			return usage(fmt.Sprintf("vertex %q is both a source and a sink", q.Sink[i]))
		}
	}
	return nil
}

func (q *question) notify(message string) {
	if q.opt.Notice != nil {
		q.opt.Notice(message)
	}
}
