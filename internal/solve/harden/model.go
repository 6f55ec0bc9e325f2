package harden

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A model is the network with every candidate built, and the options that a plan may take:
// first the items to protect, and then the candidates.
type model struct {
	// Query is the test that a plan must pass, asked of that network. Input is the network as it stands, with its candidates.
	*query.Query
	input *hypergraph.Hypergraph

	// Edges from firstCandidate on are candidates. EdgesAt lists the edges of each vertex.
	firstCandidate int32
	edgesAt        [][]int32
	itemNamed      map[string]int32
	vertexNamed    map[string]int32
	// unitsAt lists the supplies at each vertex, for a demand.
	unitsAt map[int32][]int32

	// protectable lists the items of the first options. OptionOf gives each item's option, or -1.
	protectable, optionOf []int32
	// prices holds each option's price in units of priceUnit, or 0 if it is barred by an infinite one. PriceList is their column.
	prices    []int64
	priceUnit question.Decimal
	priceList hypergraph.Cost
	barred    []bool

	// budgets are the costs that limit the failures, and lossUnit what one unit of loss is worth.
	budgets  []query.Column
	lossUnit question.Decimal
	// required is the connectivity that Require asks for, in units. The loss is then how far a cut falls short of it.
	required int64
}

func newModel(q *query.Query) (*model, error) {
	command, test := testOf(q.Question)
	standing, err := query.New(command, q.Input, test, question.Options{})
	if err != nil {
		return nil, err
	}
	input, err := q.Input.WithNearest(q.Nearest)
	if err != nil {
		return nil, err
	}
	if q.Nearest > 0 {
		doubtCoordinates(q)
	}
	m := &model{input: input, firstCandidate: int32(input.NumEdges())}
	whole, err := input.WithBuilt(countUp(m.candidates()))
	if err != nil {
		return nil, err
	}
	m.Query, err = query.New(command, whole, test, question.Options{})
	if unknown, ok := errors.AsType[*question.UnknownNameError](err); ok {
		return nil, lacking(q, unknown.Name, "which the question uses")
	}
	if err != nil {
		return nil, err
	}
	if m.Carried != standing.Carried {
		return nil, lacking(q, q.Capacity, "which the network's groups have")
	}
	m.index()
	if err := m.measure(q); err != nil {
		return nil, err
	}
	return m, m.priceOptions(q, standing)
}

// doubtCoordinates says what the nearest vertices and their km rest on, unless that is plain.
func doubtCoordinates(q *query.Query) {
	unplaced, couldBeDegrees := 0, true
	for _, p := range q.Input.Points() {
		if math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0) {
			unplaced++
		} else if math.Abs(p.X) > 180 || math.Abs(p.Y) > 90 {
			couldBeDegrees = false
		}
	}
	if unplaced > 0 {
		q.Notify(fmt.Sprintf("the nearest vertices leave out those without coordinates: %d of %d", unplaced, q.Input.NumVertices()))
	}
	switch coordinates := q.Input.Coordinates(); {
	case coordinates == hypergraph.Degrees:
	case coordinates == hypergraph.UnknownCoordinates && couldBeDegrees:
		q.Notify("the coordinates are taken as longitudes and latitudes, since they could be")
	default:
		q.Notify("the coordinates are not degrees, so the km of a new edge is its length in their own unit")
	}
}

func lacking(q *query.Query, cost, why string) error {
	if q.Nearest > 0 {
		why += "; those from coordinates have only km, so list them in a table to give them more"
	}
	return fmt.Errorf("the candidates need the cost %q, %s", cost, why)
}

func countUp(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func (m *model) candidates() int {
	if m.input.Candidates() == nil {
		return 0
	}
	return m.input.Candidates().NumEdges()
}

// building returns the option that builds a candidate's edge.
func (m *model) building(e int32) int32 { return int32(len(m.protectable)) + e - m.firstCandidate }

func (m *model) index() {
	m.edgesAt = make([][]int32, m.H.NumVertices())
	for e := range m.H.NumEdges() {
		for _, v := range m.H.Pins(e) {
			m.edgesAt[v] = append(m.edgesAt[v], int32(e))
		}
	}
	m.vertexNamed = make(map[string]int32, m.H.NumVertices())
	for v := range m.H.NumVertices() {
		m.vertexNamed[m.H.Vertices().At(v)] = int32(v)
	}
	m.itemNamed = make(map[string]int32, m.Items())
	for item := range int32(m.Items()) {
		m.itemNamed[m.ItemName(item)] = item
	}
	if m.Service != nil {
		m.unitsAt = map[int32][]int32{}
		for i, unit := range m.Service.Units {
			m.unitsAt[unit.Vertex] = append(m.unitsAt[unit.Vertex], int32(i))
		}
	}
}

// measure settles the units of the budgets and of the loss.
func (m *model) measure(q *query.Query) error {
	m.budgets, m.lossUnit = m.Columns, m.WeightOf(1)
	switch {
	case m.Service != nil:
		m.lossUnit = m.Service.Amount(1)
	case q.Require != nil:
		m.budgets, m.lossUnit = m.Columns[1:], m.Columns[0].Unit
		m.required = query.UnitsWithin(*q.Require, m.lossUnit)
		if m.required > hypergraph.MaxTotal {
			return query.Usage(fmt.Sprintf("the required connectivity of %s is too large", q.Require))
		}
		if m.loss(m.required) != *q.Require {
			m.required++
		}
	}
	weights, _ := m.H.Attribute(m.VertexWeight)
	used := []hypergraph.Cost{weights}
	for _, c := range m.Columns {
		used = append(used, c.Cost)
	}
	return refuseCoarse(used...)
}

// refuseCoarse keeps the promise that a status holds for the given numbers to one part in 1e9.
func refuseCoarse(costs ...hypergraph.Cost) error {
	for _, c := range costs {
		if len(c.Coarse()) > 0 {
			return fmt.Errorf("%q spans more digits than fit, and a plan must be exact: round it to %d decimal places, and write inf for what is out of reach", c.Name(), max(c.Places(), 0))
		}
	}
	return nil
}

func (m *model) loss(units int64) question.Decimal {
	return hypergraph.FromUnits(units, 0).Mul(m.lossUnit)
}

func (m *model) price(units int64) question.Decimal {
	return hypergraph.FromUnits(units, 0).Mul(m.priceUnit)
}

func (m *model) priceOptions(q, standing *query.Query) error {
	var column hypergraph.Column
	if err := m.priceProtections(q, standing, &column); err != nil {
		return err
	}
	name := q.ProtectPrice
	if m.candidates() > 0 {
		cost, ok := m.input.Candidates().Cost(q.AddPrice)
		if !ok {
			return lacking(q, q.AddPrice, "which is their price")
		}
		name = q.AddPrice
		for row := range m.candidates() {
			column.Append(cost.Given(row))
		}
	}
	cost, _, err := column.Finish(name)
	if err != nil {
		return err
	}
	m.priceList, m.prices, m.priceUnit = cost, slices.Clone(cost.Units()), hypergraph.FromUnits(1, cost.Places())
	m.barred = make([]bool, len(m.prices))
	for option, price := range m.prices {
		if price == hypergraph.Inf {
			m.prices[option], m.barred[option] = 0, true
		}
	}
	return refuseCoarse(cost)
}

// priceProtections offers the items of the standing network that can fail and have a finite price.
func (m *model) priceProtections(q, standing *query.Query, column *hypergraph.Column) error {
	m.optionOf = slices.Repeat([]int32{-1}, m.Items())
	if q.ProtectPrice == "" {
		return nil
	}
	priceOf, priced := standing.ItemValues(q.ProtectPrice), false
	var unpriced []query.ItemKind
	for _, exposed := range standing.Exposed() {
		item := m.itemNamed[standing.ItemName(exposed)]
		price, ok := priceOf(exposed)
		if kind, _ := m.Item(item); !ok && !slices.Contains(unpriced, kind) {
			unpriced = append(unpriced, kind)
		}
		priced = priced || ok
		// What can only stay in a cut is offered too, so that a cut that no plan mends shows it as protected.
		if ok && !price.IsInf() && (m.Removes() || m.affords([]int32{item})) {
			m.optionOf[item] = int32(len(m.protectable))
			m.protectable = append(m.protectable, item)
			column.Append(price)
		}
	}
	for _, kind := range unpriced {
		if !priced {
			return fmt.Errorf("no %s has a %q, which is the price of protecting it", kind, q.ProtectPrice)
		}
		q.Notify(fmt.Sprintf("a plan protects no %s that lacks the price %q", kind, q.ProtectPrice))
	}
	return nil
}

// spare returns what a budget has left when some items fail, which is negative if they are over it.
func spare(budget *query.Column, items []int32) int64 {
	left := budget.Limit
	for _, item := range items {
		if left >= 0 {
			left -= budget.Units()[item]
		}
	}
	return left
}

func (m *model) affords(items []int32) bool {
	for i := range m.budgets {
		if spare(&m.budgets[i], items) < 0 {
			return false
		}
	}
	return true
}

// share returns the largest share of a budget that some affordable items use.
func (m *model) share(items []int32) (share float64) {
	for i := range m.budgets {
		if budget := &m.budgets[i]; budget.Limit > 0 {
			share = max(share, 1-float64(spare(budget, items))/float64(budget.Limit))
		}
	}
	return share
}

// breakers returns the edge or groups of which any one breaks an edge.
func (m *model) breakers(e int32) []int32 {
	if groups := m.H.Groups(); groups != nil {
		return groups.Of(int(e))
	}
	return []int32{e}
}

// A plan marks the options that it takes.
type plan []bool

func (m *model) protects(p plan, item int32) bool {
	return m.optionOf[item] >= 0 && p[m.optionOf[item]]
}

func (m *model) protectsAny(p plan, items []int32) bool {
	return slices.ContainsFunc(items, func(item int32) bool { return m.protects(p, item) })
}

// split returns the items that a plan protects, and the rows of the candidates that it builds.
func (m *model) split(p plan) (items, rows []int32) {
	for option, taken := range p {
		switch {
		case !taken:
		case option < len(m.protectable):
			items = append(items, m.protectable[option])
		default:
			rows = append(rows, int32(option-len(m.protectable)))
		}
	}
	return items, rows
}
