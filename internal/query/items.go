package query

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A costSource is the hypergraph or its groups.
type costSource interface {
	Costs() []hypergraph.Cost
	Cost(name string) (hypergraph.Cost, bool)
}

func (q *Query) linkCosts() costSource {
	if groups := q.Input.Groups(); groups != nil {
		return groups
	}
	return q.Input
}

func namesOfCosts(costs []hypergraph.Cost) []string {
	var names []string
	for _, c := range costs {
		names = append(names, c.Name())
	}
	return names
}

func knownNames(costs []hypergraph.Cost) []string {
	names := namesOfCosts(costs)
	if !slices.Contains(names, hypergraph.Count) {
		names = append(names, hypergraph.Count)
	}
	return names
}

// An itemTable gathers the costs of the edges, groups and vertices into columns.
type itemTable struct{ *Query }

// layOutItems gives an edge a group of its own where its named groups do not tell its whole fate.
func (q *Query) layOutItems() (itemTable, error) {
	t, groups := itemTable{Query: q}, q.H.Groups()
	if q.Removes() {
		_, ofEdges := q.H.Cost(q.Capacity)
		_, ofLinks := q.linkCosts().Cost(q.Capacity)
		_, ofVertices := q.H.Attribute(q.Capacity)
		q.Carried = ofEdges && (!ofLinks || groups == nil && q.VerticesFail() && !ofVertices)
	}
	q.Links = q.H.NumEdges()
	if groups == nil {
		return t, nil
	}
	q.NamedGroups = groups.Names().Len()
	q.Links = q.NamedGroups
	if !q.Carried && q.Protected.Edges == nil {
		return t, nil
	}
	protected := Marks(q.H.NumEdges(), q.Protected.Edges)
	start, members := []int{0}, []int32{}
	for e := range q.H.NumEdges() {
		if !protected[e] {
			members = append(members, groups.Of(e)...)
		}
		if protected[e] || q.Carried {
			members, t.ownGroupEdges = append(members, int32(q.Links)), append(t.ownGroupEdges, int32(e))
			q.Links++
		}
		start = append(start, len(members))
	}
	names := make([]string, q.Links)
	for g := range q.NamedGroups {
		names[g] = groups.Names().At(g)
	}
	groups, err := hypergraph.NewGroups(hypergraph.Texts(names), start, members, nil)
	if err == nil {
		q.H, err = remainder(q.H, make([]bool, q.H.NumEdges()), make([]bool, q.H.NumVertices()), groups)
	}
	return t, err
}

// cost returns a cost of every item. Protection keeps an item from being removed, and leaves its capacity.
func (t itemTable) cost(name string, capacity bool) (hypergraph.Cost, error) {
	carried := capacity && t.Carried
	links, ok := t.linkCosts().Cost(name)
	if carried {
		links, ok = t.H.Cost(name)
	}
	if !ok && t.LinksFail() {
		return links, &question.UnknownNameError{Kind: "cost", Name: name, Known: knownNames(t.linkCosts().Costs())}
	}
	if err := t.refuseRounded(links); err != nil {
		return links, err
	}
	if !t.VerticesFail() && !t.SuppliesFail() && t.ownGroupEdges == nil && len(t.Protect) == 0 {
		return links, nil
	}
	var vertices hypergraph.Cost
	if t.VerticesFail() && !carried {
		var err error
		vertices, err = t.attribute(name)
		if err != nil {
			return vertices, fmt.Errorf("vertices fail, so each needs the cost %q: %w", name, err)
		}
	}
	if err := t.refuseRounded(vertices); err != nil {
		return links, err
	}
	units := t.linkUnits(links, capacity)
	var column hypergraph.Column
	for _, u := range units {
		column.AppendUnits(u, links.Places())
	}
	for _, u := range t.vertexUnits(vertices, capacity) {
		column.AppendUnits(u, vertices.Places())
	}
	if err := t.appendSupplies(&column, name); err != nil {
		return links, err
	}
	cost, largestError, err := column.Finish(name)
	if err == nil && largestError > 0 {
		err = fmt.Errorf("cost %q has more digits, over all that can fail together, than fit: round it to %d decimal places", name, cost.Places())
	}
	return cost, err
}

// refuseRounded stands in for package rounding, which does not mend an answer about a demand.
func (t itemTable) refuseRounded(cost hypergraph.Cost) error {
	if t.Service == nil || len(cost.Coarse()) == 0 {
		return nil
	}
	return fmt.Errorf("cost %q spans more digits than fit: write inf for what cannot fail, or round the values to fewer digits", cost.Name())
}

func (t itemTable) appendSupplies(column *hypergraph.Column, name string) error {
	if !t.SuppliesFail() {
		return nil
	}
	protected := Marks(len(t.givenUnits), t.Protected.Supplies)
	ofVertices, verticesHave := t.H.Attribute(name)
	var ofTable hypergraph.Cost
	tableHas := false
	if table := t.Input.Supplies(); table != nil {
		ofTable, tableHas = table.Cost(name)
	}
	for _, unit := range t.Service.Units {
		switch kind, row := unit.attributesAt(); {
		case protected[unit.number]:
			column.Append(hypergraph.Infinity())
		case kind == VertexItem && verticesHave:
			column.Append(ofVertices.Given(row))
		case kind == SupplyItem && tableHas:
			column.Append(ofTable.Given(row))
		default:
			return fmt.Errorf("supplies fail, so each needs the cost %q, and %q has none", name, unit.Name)
		}
	}
	return nil
}

func unaffordable(n int) []int64 { return slices.Repeat([]int64{hypergraph.Inf}, n) }

func (t itemTable) linkUnits(cost hypergraph.Cost, capacity bool) []int64 {
	units, protected := unaffordable(t.Links), t.Protected.Edges
	if t.H.Groups() != nil {
		protected = t.Protected.Groups
	}
	switch carried := capacity && t.Carried; {
	case carried && t.ownGroupEdges != nil:
		for i, e := range t.ownGroupEdges {
			units[t.NamedGroups+i] = cost.Units()[e]
		}
	case carried || t.LinksFail():
		copy(units, cost.Units())
	}
	for _, link := range protected {
		if !capacity {
			units[link] = hypergraph.Inf
		}
	}
	return units
}

func (t itemTable) vertexUnits(cost hypergraph.Cost, capacity bool) []int64 {
	if !t.VerticesFail() {
		return nil
	}
	units := unaffordable(t.H.NumVertices())
	copy(units, cost.Units())
	safe := slices.Concat(t.Sources, t.Sinks, t.Supplies)
	if !capacity {
		for _, v := range t.Protected.Vertices {
			safe = append(safe, t.Survivor(v))
		}
	}
	for _, v := range safe {
		units[v] = hypergraph.Inf
	}
	return units
}
