package outages

import (
	"errors"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
)

// A toll is what a cut pays for an edge of the rewrite: the failure of an item, or a capacity.
type toll struct {
	item     int32
	capacity int64
}

var uncuttable = toll{none, hypergraph.Inf}

// A builder lays out a Rewrite. Its nodes are the vertices, the source, the sink, and then the rest as they are needed.
type builder struct {
	q                   *query.Query
	scope               Scope
	source, sink, nodes int32
	start               []int
	pins                []int32
	roles               []hypergraph.Role
	tolls               []toll
	// weights is nil unless the demands are weights.
	weights []int64
	// directed means that the roles matter. Those of the edges at the source and the sink never do.
	directed bool
}

const eitherWay = hypergraph.Tail | hypergraph.Head

func newBuilder(q *query.Query, scope Scope) *builder {
	n := int32(q.H.NumVertices())
	return &builder{q: q, scope: scope, source: n, sink: n + 1, nodes: n + 2, start: []int{0}, directed: q.Directed}
}

func (b *builder) newNode() int32 {
	b.nodes++
	return b.nodes - 1
}

func (b *builder) pin(v int32, role hypergraph.Role) {
	b.pins, b.roles = append(b.pins, v), append(b.roles, role)
}

func (b *builder) endEdge(t toll) {
	b.start, b.tolls = append(b.start, len(b.pins)), append(b.tolls, t)
}

func (b *builder) link(u, v int32, t toll) {
	b.pin(u, eitherWay)
	b.pin(v, eitherWay)
	b.endEdge(t)
}

// addEdges gives an edge that is in groups the item that stands for it alone, by which groupTolls finds them.
func (b *builder) addEdges() {
	q := b.q
	protected := query.Marks(q.H.NumEdges(), q.Protected.Edges)
	for e := range q.H.NumEdges() {
		pins, capacity := q.H.Pins(e), int64(hypergraph.Inf)
		if q.Service.Capacities != nil {
			capacity = q.Service.Capacities[e]
		}
		failure, limit := toll{int32(e), 0}, toll{none, capacity}
		if q.H.Groups() != nil {
			failure.item += int32(q.Items())
		}
		switch {
		case len(pins) < 2:
		case !q.LinksFail() || protected[e]:
			b.copyEdge(e, limit)
		case capacity == hypergraph.Inf:
			b.copyEdge(e, failure)
		case len(pins) == 2:
			middle := b.newNode()
			b.pin(pins[0], q.Role(e, 0))
			b.pin(middle, eitherWay)
			b.endEdge(failure)
			b.pin(middle, eitherWay)
			b.pin(pins[1], q.Role(e, 1))
			b.endEdge(limit)
		default:
			middle := b.newNode()
			b.halfEdge(e, hypergraph.Tail, middle, failure)
			b.halfEdge(e, hypergraph.Head, middle, limit)
			b.directed = true
		}
	}
}

func (b *builder) copyEdge(e int, t toll) {
	for i, v := range b.q.H.Pins(e) {
		b.pin(v, b.q.Role(e, i))
	}
	b.endEdge(t)
}

// halfEdge leads from an edge's tails to its middle, or from there to its heads.
func (b *builder) halfEdge(e int, end hypergraph.Role, middle int32, t toll) {
	for i, v := range b.q.H.Pins(e) {
		if b.q.Role(e, i)&end != 0 {
			b.pin(v, end)
		}
	}
	b.pin(middle, eitherWay^end)
	b.endEdge(t)
}

func (b *builder) addSupplies() {
	units := b.q.Service.Units
	for i, unit := range units {
		failure, limit := toll{int32(b.q.Items() - len(units) + i), 0}, toll{none, unit.Capacity}
		switch {
		case !b.q.SuppliesFail():
			b.link(b.source, unit.Vertex, limit)
		case unit.Capacity == hypergraph.Inf:
			b.link(b.source, unit.Vertex, failure)
		default:
			middle := b.newNode()
			b.link(b.source, middle, failure)
			b.link(middle, unit.Vertex, limit)
		}
	}
}

// drainDemands joins each demand to the sink. One unit more goes straight there, so that a
// budget of what is served with no failure admits just the cuts that serve less, even if that is 0.
func (b *builder) drainDemands() {
	for v, demand := range b.q.Service.Demands {
		if demand > 0 {
			b.link(int32(v), b.sink, toll{none, demand})
		}
	}
	b.link(b.source, b.sink, toll{none, 1})
}

// weighDemands hangs the demand of a vertex that can fail on a leaf, which its failure cuts off.
// The sink is tied to the source and weighs 1, so that a least side above all the demand can be asked for.
func (b *builder) weighDemands() {
	b.weights = make([]int64, b.nodes)
	for v, demand := range b.q.Service.Demands {
		if demand > 0 && b.q.VerticesFail() {
			b.link(int32(v), b.newNode(), uncuttable)
			b.weights = append(b.weights, demand)
		} else {
			b.weights[v] = demand
		}
	}
	b.weights[b.sink] = 1
	b.link(b.source, b.sink, uncuttable)
}

// finish also returns the item of each edge, or of each group.
func (b *builder) finish() (*hypergraph.Hypergraph, []int32, error) {
	parts := hypergraph.Parts{Vertices: hypergraph.Positions(int(b.nodes)), Start: b.start, Pins: b.pins}
	if b.directed {
		parts.Roles = b.roles
	}
	paid, start, members := b.tolls, []int(nil), []int32(nil)
	if b.q.H.Groups() != nil {
		paid, start, members = b.groupTolls()
	}
	costs, err := b.columns(paid)
	if err != nil {
		return nil, nil, err
	}
	if b.q.H.Groups() == nil {
		parts.Costs = costs
	} else {
		parts.Groups, err = hypergraph.NewGroups(hypergraph.Positions(len(paid)), start, members, costs)
	}
	if err != nil {
		return nil, nil, err
	}
	parts.Attributes, err = b.attributes()
	if err != nil {
		return nil, nil, err
	}
	itemOf := make([]int32, len(paid))
	for i, t := range paid {
		itemOf[i] = t.item
	}
	h, err := hypergraph.New(parts)
	return h, itemOf, err
}

// groupTolls keeps the query's groups, and gives every other toll a group of its own.
func (b *builder) groupTolls() (paid []toll, start []int, members []int32) {
	for g := range b.q.NamedGroups {
		paid = append(paid, toll{int32(g), 0})
	}
	start = []int{0}
	for _, t := range b.tolls {
		if e := int(t.item) - b.q.Items(); e >= 0 {
			members = append(members, b.q.H.Groups().Of(e)...)
		} else {
			members, paid = append(members, int32(len(paid))), append(paid, t)
		}
		start = append(start, len(members))
	}
	return paid, start, members
}

// attributes makes the vertices payable, and no other node.
func (b *builder) attributes() (attributes []hypergraph.Cost, err error) {
	if b.q.VerticesFail() {
		tolls := slices.Repeat([]toll{uncuttable}, int(b.nodes))
		for v := range b.source {
			tolls[v] = toll{int32(b.q.Links) + v, 0}
		}
		attributes, err = b.columns(tolls)
	}
	if b.weights == nil || err != nil {
		return attributes, err
	}
	weights, err := hypergraph.NewCost(weightName, b.weights, 0)
	return append(attributes, weights), err
}

// columns returns the costs of some tolls, and then their capacities unless the demands are weights.
func (b *builder) columns(tolls []toll) (costs []hypergraph.Cost, err error) {
	for k, c := range b.q.Columns {
		cost, _, err := b.column(c, tolls).Finish(strconv.Itoa(k))
		if err != nil {
			return nil, err
		}
		costs = append(costs, cost)
	}
	if b.weights != nil {
		return costs, nil
	}
	units := make([]int64, len(tolls))
	for i, t := range tolls {
		units[i] = t.capacity
	}
	capacities, err := hypergraph.NewCost(capacityName, units, 0)
	if err != nil {
		return nil, errors.New("the demands and the capacities add up to more than 4e18: use a larger unit")
	}
	return append(costs, capacities), nil
}

// column goes by the values and not by their units, so that the checker arrives at the same unit.
func (b *builder) column(c query.Column, tolls []toll) *hypergraph.Column {
	units := slices.Clone(c.Units())
	for _, item := range b.scope.Failed {
		units[item] = 0
	}
	for _, item := range b.scope.Spared {
		units[item] = hypergraph.Inf
	}
	for _, item := range b.q.ItemsOf(b.q.Lost) {
		if int(item) < len(units) {
			units[item] = hypergraph.Inf
		}
	}
	var column hypergraph.Column
	for _, t := range tolls {
		switch {
		case t == uncuttable:
			column.AppendUnits(hypergraph.Inf, 0)
		case t.item == none:
			column.AppendUnits(0, 0)
		default:
			column.Append(hypergraph.FromUnits(units[t.item], c.Places()))
		}
	}
	return &column
}
