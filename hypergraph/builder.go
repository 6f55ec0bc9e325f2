package hypergraph

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A Builder makes a hypergraph one edge at a time. Build reports the first mistake.
type Builder struct {
	costNames       []string
	columns         []Column
	vertices, edges nameIndex
	pins            lists
	// roles stays nil until the first arc.
	roles       []Role
	points      map[int32]Point
	shapes      map[int32][]Point
	coordinates Coordinates

	supplies         nameIndex
	supplyVertices   []int32
	supplyAttributes sparseTable

	groups                 nameIndex
	groupsOf               map[int32][]int32
	attributes, groupCosts sparseTable

	rounds bool
	err    error
}

// NewBuilder returns a builder whose edges each carry the named costs.
func NewBuilder(costs ...string) *Builder {
	return &Builder{costNames: costs, columns: make([]Column, len(costs))}
}

// Float returns x as [FromFloat] does, and leaves any error for Build. It also lets Build round, which
// floats of 17 digits soon need: each cost keeps as many decimal places as fit in a total of 4e18 units.
// [Cost.Rounding] bounds the change, and answers still hold for the given values to one part in 1e9.
func (b *Builder) Float(x float64) Decimal {
	d, err := FromFloat(x)
	b.rounds, b.err = true, cmp.Or(b.err, err)
	return d
}

// AddVertex declares a vertex, which need not be in any edge.
func (b *Builder) AddVertex(name string) { b.vertices.add(name) }

// SetAttribute declares a vertex, and gives it a weight, a cost or a flag. Every vertex then needs that attribute.
func (b *Builder) SetAttribute(vertex, attribute string, value Decimal) {
	b.attributes.set(attribute, b.vertices.add(vertex), value)
}

// SetPoint declares a vertex, and says where it is drawn.
func (b *Builder) SetPoint(vertex string, at Point) {
	if b.points == nil {
		b.points = map[int32]Point{}
	}
	b.points[b.vertices.add(vertex)] = at
}

// SetShape gives an edge that has been added the line that it follows, with both its ends.
func (b *Builder) SetShape(edge string, line ...Point) {
	e, known := b.edges.index[edge]
	if !known {
		b.err = cmp.Or(b.err, fmt.Errorf("edge %q has a shape, but has not been added", edge))
		return
	}
	if b.shapes == nil {
		b.shapes = map[int32][]Point{}
	}
	b.shapes[e] = slices.Clone(line)
}

// SetCoordinates says what the points and shapes measure.
func (b *Builder) SetCoordinates(c Coordinates) { b.coordinates = c }

// AddSupply declares a vertex, and puts there a unit that can give so much.
// An empty name stands for the unit's position, from 1.
func (b *Builder) AddSupply(name, vertex string, capacity Decimal) {
	position := len(b.supplyVertices)
	name = cmp.Or(name, strconv.Itoa(position+1))
	if int(b.supplies.add(name)) != position {
		b.err = cmp.Or(b.err, fmt.Errorf("two supplies are named %q", name))
		return
	}
	b.supplyVertices = append(b.supplyVertices, b.vertices.add(vertex))
	b.supplyAttributes.set(Capacity, int32(position), capacity)
}

// SetSupplyAttribute gives a unit that has been added a cost or a chance. Every unit then needs that attribute.
func (b *Builder) SetSupplyAttribute(supply, attribute string, value Decimal) {
	unit, known := b.supplies.index[supply]
	if !known {
		b.err = cmp.Or(b.err, fmt.Errorf("supply %q has an attribute, but has not been added", supply))
		return
	}
	b.supplyAttributes.set(attribute, unit, value)
}

// AddEdge adds an edge with one value for each cost. An empty name stands for the edge's
// position, from 1. New vertices are declared on the way. Among arcs, it leads every way.
func (b *Builder) AddEdge(name string, vertices []string, costs ...Decimal) {
	if b.startEdge(name, costs) {
		b.addPins(vertices, Tail|Head)
	}
}

// AddArc is AddEdge for an edge that leads from each of its tails to each of its heads.
// Only a question that is Directed follows that.
func (b *Builder) AddArc(name string, tails, heads []string, costs ...Decimal) {
	if !b.startEdge(name, costs) {
		return
	}
	if b.roles == nil {
		b.roles = slices.Repeat([]Role{Tail | Head}, len(b.pins.items))
	}
	b.addPins(tails, Tail)
	b.addPins(heads, Head)
}

func (b *Builder) startEdge(name string, costs []Decimal) bool {
	position := len(b.edges.texts)
	if name == "" {
		name = strconv.Itoa(position + 1)
	}
	switch {
	case b.err != nil:
	case len(costs) != len(b.columns):
		b.err = fmt.Errorf("edge %q has %d costs, want %d", name, len(costs), len(b.columns))
	case int(b.edges.add(name)) != position:
		b.err = fmt.Errorf("two edges are named %q", name)
	default:
		b.pins.start = append(b.pins.start, len(b.pins.items))
		for i, value := range costs {
			b.columns[i].Append(value)
		}
	}
	return b.err == nil
}

func (b *Builder) addPins(vertices []string, role Role) {
	for _, v := range vertices {
		if b.pins.items = append(b.pins.items, b.vertices.add(v)); b.roles != nil {
			b.roles = append(b.roles, role)
		}
	}
}

// AddToGroup puts edges that have been added into a group, whose edges fail together. An
// edge may be in several. One that is in none becomes a group of its own, named "edge NAME".
func (b *Builder) AddToGroup(group string, edges ...string) {
	g := b.groups.add(group)
	if b.groupsOf == nil {
		b.groupsOf = map[int32][]int32{}
	}
	for _, name := range edges {
		e, known := b.edges.index[name]
		if !known {
			b.err = cmp.Or(b.err, fmt.Errorf("group %q holds edge %q, which has not been added", group, name))
			return
		}
		b.groupsOf[e] = append(b.groupsOf[e], g)
	}
}

// SetGroupCost says what it costs for a group to fail. Every group then needs that cost.
func (b *Builder) SetGroupCost(group, cost string, value Decimal) {
	b.groupCosts.set(cost, b.groups.add(group), value)
}

// Build returns the hypergraph and empties the builder. Unless [Builder.Float] was
// used it never rounds: a cost whose digits do not all fit is an error.
func (b *Builder) Build() (*Hypergraph, error) {
	defer func() { *b = *NewBuilder(b.costNames...) }()
	if b.err != nil {
		return nil, b.err
	}
	p := Parts{
		Vertices: Texts(b.vertices.texts), Edges: Texts(b.edges.texts),
		Start: append(b.pins.start, len(b.pins.items)), Pins: b.pins.items, Roles: b.roles, Coordinates: b.coordinates,
	}
	for i, name := range b.costNames {
		p.Costs = append(p.Costs, b.finish(name, &b.columns[i]))
	}
	p.Attributes, p.Groups = b.finishTable(b.attributes, "vertex", b.vertices.texts), b.buildGroups()
	if b.points != nil {
		p.Points = slices.Repeat([]Point{{math.NaN(), math.NaN()}}, p.Vertices.Len())
		for v, at := range b.points {
			p.Points[v] = at
		}
	}
	if b.shapes != nil {
		p.Shapes = make([][]Point, p.Edges.Len())
		for e, line := range b.shapes {
			p.Shapes[e] = line
		}
	}
	supplyAttributes := b.finishTable(b.supplyAttributes, "supply", b.supplies.texts)
	if b.err != nil {
		return nil, b.err
	}
	h, err := New(p)
	if err != nil || b.supplyVertices == nil {
		return h, err
	}
	return h.WithSupplies(Texts(b.supplies.texts), b.supplyVertices, supplyAttributes)
}

func (b *Builder) finish(name string, column *Column) Cost {
	cost, largestError, err := column.Finish(name)
	switch {
	case largestError == 0 || b.rounds:
	case cost.places < 0:
		err = &OverflowError{name}
	default:
		err = fmt.Errorf("cost %q has more digits than fit: round it to %d decimal places, or give its values with Float", name, cost.places)
	}
	b.err = cmp.Or(b.err, err)
	return cost
}

func (b *Builder) finishTable(t sparseTable, noun string, rows []string) (costs []Cost) {
	for i, name := range t.names.texts {
		var column Column
		for row := range rows {
			value, given := t.values[[2]int32{int32(i), int32(row)}]
			if !given {
				b.err = cmp.Or(b.err, fmt.Errorf("%s %q has no value for %q", noun, rows[row], name))
				return nil
			}
			column.Append(value)
		}
		costs = append(costs, b.finish(name, &column))
	}
	return costs
}

func (b *Builder) buildGroups() *Groups {
	if b.groups.texts == nil {
		return nil
	}
	filled := map[int32]bool{}
	for _, groups := range b.groupsOf {
		for _, g := range groups {
			filled[g] = true
		}
	}
	start, members := []int{0}, []int32{}
	for e, name := range b.edges.texts {
		if members = append(members, b.groupsOf[int32(e)]...); len(members) == start[e] {
			own := b.groups.add("edge " + name)
			if members = append(members, own); filled[own] {
				b.err = cmp.Or(b.err, fmt.Errorf("edge %q is in no group, and the name %q for its own is taken", name, "edge "+name))
			}
		}
		start = append(start, len(members))
	}
	groups, err := NewGroups(Texts(b.groups.texts), start, members, b.finishTable(b.groupCosts, "group", b.groups.texts))
	b.err = cmp.Or(b.err, err)
	return groups
}

// A sparseTable collects named columns in any order.
type sparseTable struct {
	names  nameIndex
	values map[[2]int32]Decimal
}

func (t *sparseTable) set(column string, row int32, value Decimal) {
	if t.values == nil {
		t.values = map[[2]int32]Decimal{}
	}
	t.values[[2]int32{t.names.add(column), row}] = value
}

type nameIndex struct {
	texts []string
	index map[string]int32
}

func (n *nameIndex) add(name string) int32 {
	i, known := n.index[name]
	if !known {
		if n.index == nil {
			n.index = map[string]int32{}
		}
		i = int32(len(n.texts))
		n.index[name] = i
		n.texts = append(n.texts, name)
	}
	return i
}
