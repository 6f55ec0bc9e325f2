package query

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// An ItemKind is the prefix of an item's full name.
type ItemKind string

// What can fail.
const (
	EdgeItem   ItemKind = "edge"
	GroupItem  ItemKind = "group"
	VertexItem ItemKind = "vertex"
	SupplyItem ItemKind = "supply"
)

// firstSupply returns the number that the first supply has as an item.
func (q *Query) firstSupply() int {
	if q.VerticesFail() {
		return q.Links + q.H.NumVertices()
	}
	return q.Links
}

// Item returns what an item is, and its number among the edges, groups or vertices of H, or in Service.Units.
// Where there are groups, Items() + e stands for edge e alone: it is no item, but a scenario may name it.
func (q *Query) Item(item int32) (ItemKind, int) {
	switch i := int(item); {
	case i >= q.Items():
		return EdgeItem, i - q.Items()
	case i >= q.firstSupply():
		return SupplyItem, i - q.firstSupply()
	case i >= q.Links:
		return VertexItem, i - q.Links
	case q.H.Groups() == nil:
		return EdgeItem, i
	case i >= q.NamedGroups:
		return EdgeItem, int(q.ownGroupEdges[i-q.NamedGroups])
	default:
		return GroupItem, i
	}
}

// ItemName returns an item's full name, such as "edge:7".
func (q *Query) ItemName(item int32) string {
	switch kind, i := q.Item(item); kind {
	case EdgeItem:
		return "edge:" + q.H.Edges().At(i)
	case GroupItem:
		return "group:" + q.H.Groups().Names().At(i)
	case VertexItem:
		return "vertex:" + q.H.Vertices().At(i)
	default:
		return "supply:" + q.Service.Units[i].Name
	}
}

// ItemNames returns the full names of some items. It is never nil.
func (q *Query) ItemNames(items []int32) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = q.ItemName(item)
	}
	return names
}

// ItemsOf returns the items of a selection, in order. It leaves out the vertices and supplies that are lost or are no items.
func (q *Query) ItemsOf(s Selection) []int32 {
	items := slices.Clone(s.Groups)
	for _, e := range s.Edges {
		if q.H.Groups() != nil {
			e += int32(q.Items())
		}
		items = append(items, e)
	}
	for _, v := range s.Vertices {
		if survivor := q.Survivor(v); survivor >= 0 && q.VerticesFail() {
			items = append(items, int32(q.Links)+survivor)
		}
	}
	for _, number := range s.Supplies {
		if i, ok := q.unitNumbered(number); ok && q.SuppliesFail() {
			items = append(items, int32(q.firstSupply()+i))
		}
	}
	slices.Sort(items)
	return slices.Compact(items)
}

func (q *Query) unitNumbered(number int32) (int, bool) {
	return slices.BinarySearchFunc(q.Service.Units, number, func(u Unit, number int32) int { return cmp.Compare(u.number, number) })
}

// Exposed lists the items that are of a kind that fails, and neither protected nor lost. It takes
// no account of costs, and so holds terminals too.
func (q *Query) Exposed() []int32 {
	out := Marks(q.Items()+q.H.NumEdges(), slices.Concat(q.ItemsOf(q.Lost), q.ItemsOf(q.Protected)))
	var items []int32
	for item := range q.Items() {
		isLink, isOwnGroup := item < q.Links, q.H.Groups() != nil && item >= q.NamedGroups
		if !out[item] && (!isLink || q.LinksFail() && !isOwnGroup) {
			items = append(items, int32(item))
		}
	}
	return items
}

// Affordable reports whether an item alone is within every limit, which one that cannot fail is not.
func (q *Query) Affordable(item int32) bool {
	return !slices.ContainsFunc(q.Columns, func(c Column) bool { return c.Units()[item] > c.Limit })
}

// ItemValues returns a function that gives an item's cost or attribute of some name as the input has it, if it has one.
func (q *Query) ItemValues(name string) func(item int32) (question.Decimal, bool) {
	columns := map[ItemKind]hypergraph.Cost{}
	take := func(kind ItemKind, lookUp func(string) (hypergraph.Cost, bool)) {
		if column, ok := lookUp(name); ok {
			columns[kind] = column
		}
	}
	take(EdgeItem, q.H.Cost)
	take(VertexItem, q.H.Attribute)
	if groups := q.Input.Groups(); groups != nil {
		take(GroupItem, groups.Cost)
	}
	if supplies := q.Input.Supplies(); supplies != nil {
		take(SupplyItem, supplies.Cost)
	}
	return func(item int32) (question.Decimal, bool) {
		kind, row := q.Item(item)
		if kind == SupplyItem {
			kind, row = q.Service.Units[row].attributesAt()
		}
		column, ok := columns[kind]
		if !ok {
			return question.Decimal{}, false
		}
		return column.Given(row), true
	}
}

// attributesAt says in which table, and in which row of it, a unit's attributes stand.
func (u Unit) attributesAt() (ItemKind, int) {
	if u.row < 0 {
		return VertexItem, int(u.Vertex)
	}
	return SupplyItem, int(u.row)
}
