package check

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// An outageModel is the input as a question about sets of failures sees it, with the input's own numbering.
// An item is an edge, a group, a vertex or a supply, numbered in that order.
type outageModel struct {
	h *hypergraph.Hypergraph
	q *question.Question
	// kinds holds the names of each kind of item, and firsts the number of the first of each, and then of all.
	kinds  [4]directory
	firsts [5]int32
	// lost marks what is already lost, also with its group or its vertex.
	lost, protected []bool
	units           []unit

	// The rest is set if there is a demand, in one whole unit. A capacity that could carry all the demand is hypergraph.Inf.
	demands, capacities []int64
	total               int64
	places              int
}

// The kinds of item.
const (
	edgeItem = iota
	groupItem
	vertexItem
	supplyItem
)

// A unit is a supply. Its row is in the input's Supplies, or is -1 if it has its vertex's name and attributes.
type unit struct {
	vertex, row int32
	given       question.Decimal
	capacity    int64
}

func newOutageModel(h *hypergraph.Hypergraph, q *question.Question) (*outageModel, error) {
	m := &outageModel{h: h, q: q}
	if q.Directed && !h.Directed() {
		return nil, errors.New("it is directed, but the input's edges have no direction")
	}
	m.kinds[edgeItem], m.kinds[vertexItem] = newDirectory("edge", h.Edges()), newDirectory("vertex", h.Vertices())
	m.kinds[groupItem], m.kinds[supplyItem] = newDirectory("group", hypergraph.Names{}), newDirectory("supply", hypergraph.Names{})
	if h.Groups() != nil {
		m.kinds[groupItem] = newDirectory("group", h.Groups().Names())
	}
	if q.Demand != "" {
		if err := m.readUnits(); err != nil {
			return nil, err
		}
	}
	for kind, names := range m.kinds {
		m.firsts[kind+1] = m.firsts[kind] + int32(names.Len())
	}
	if err := m.readLost(); err != nil || q.Demand == "" {
		return m, err
	}
	return m, m.readAmounts()
}

func (m *outageModel) item(kind int, i int32) int32 { return m.firsts[kind] + i }

func (m *outageModel) kindOf(item int32) (kind int, i int32) {
	for item >= m.firsts[kind+1] {
		kind++
	}
	return kind, item - m.firsts[kind]
}

func (m *outageModel) fullName(item int32) string {
	kind, i := m.kindOf(item)
	return m.kinds[kind].noun + ":" + m.kinds[kind].At(int(i))
}

func (m *outageModel) attribute(name string) (hypergraph.Cost, error) {
	attribute, ok := m.h.Attribute(name)
	return attribute, unless(ok, fmt.Sprintf("the input has no vertex attribute %q", name))
}

// vertexSupplies returns how much each vertex supplies.
func (m *outageModel) vertexSupplies() ([]question.Decimal, error) {
	given := make([]question.Decimal, m.h.NumVertices())
	for _, name := range []string{m.q.SupplyCapacity, m.q.SupplyIf} {
		attribute, err := m.attribute(name)
		if name == "" {
			continue
		} else if err != nil {
			return nil, err
		}
		for v := range given {
			if value := attribute.Given(v); name != m.q.SupplyIf {
				given[v] = value
			} else if !value.IsZero() {
				given[v] = hypergraph.Infinity()
			}
		}
	}
	for _, name := range m.q.Supply {
		v, err := m.kinds[vertexItem].find(name)
		if err != nil {
			return nil, err
		}
		given[v] = hypergraph.Infinity()
	}
	return given, nil
}

func (m *outageModel) readUnits() error {
	given, err := m.vertexSupplies()
	if err != nil {
		return err
	}
	var names []string
	for v, capacity := range given {
		if !capacity.IsZero() {
			m.units, names = append(m.units, unit{vertex: int32(v), row: -1, given: capacity}), append(names, m.h.Vertices().At(v))
		}
	}
	if table := m.h.Supplies(); table != nil {
		capacity, _ := table.Cost(hypergraph.Capacity) // the model requires it
		for i := range table.Names().Len() {
			m.units, names = append(m.units, unit{vertex: table.Vertex(i), row: int32(i), given: capacity.Given(i)}), append(names, table.Names().At(i))
		}
	}
	m.kinds[supplyItem] = newDirectory("supply", hypergraph.Texts(names))
	return cmp.Or(unless(len(names) > 0, "there is no supply"), unless(len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names), "two supplies have one name"))
}

// find takes a full name, or one without its prefix that only one item has. A supply that has its vertex's name needs the prefix.
func (m *outageModel) find(name string) (int32, error) {
	var meanings []int32
	for kind, d := range m.kinds {
		if rest, prefixed := strings.CutPrefix(name, d.noun+":"); prefixed {
			if i, err := d.find(rest); err == nil {
				return m.item(kind, i), nil
			}
		}
		if i, ok := d.index()[name]; ok && (kind != supplyItem || m.units[i].row >= 0) {
			meanings = append(meanings, m.item(kind, i))
		}
	}
	if len(meanings) != 1 {
		return 0, fmt.Errorf("%q must name one item of the input, and names %d", name, len(meanings))
	}
	return meanings[0], nil
}

// findAll returns distinct items, in order.
func (m *outageModel) findAll(names []string) (items []int32, err error) {
	items = make([]int32, len(names))
	for i, name := range names {
		if items[i], err = m.find(name); err != nil {
			return nil, err
		}
	}
	slices.Sort(items)
	return slices.Compact(items), nil
}

func (m *outageModel) marks(items []int32) []bool {
	marked := make([]bool, m.firsts[len(m.kinds)])
	for _, item := range items {
		marked[item] = true
	}
	return marked
}

func (m *outageModel) readLost() error {
	lost, errLost := m.findAll(m.q.Without)
	protected, errProtected := m.findAll(m.q.Protect)
	if err := cmp.Or(errLost, errProtected); err != nil {
		return err
	}
	m.lost, m.protected = m.marks(lost), m.marks(protected)
	for e := range int32(m.h.NumEdges()) {
		m.lost[e] = m.breaks(e, m.lost)
	}
	for i, u := range m.units {
		if m.lost[m.item(vertexItem, u.vertex)] {
			m.lost[m.item(supplyItem, int32(i))] = true
		}
	}
	return unless(len(without(lost, protected)) == len(lost), "something is both already lost and protected")
}

// breaks reports whether an edge is lost when the marked items are.
func (m *outageModel) breaks(e int32, marked []bool) bool {
	if marked[e] || m.h.Groups() == nil || m.protected[e] {
		return marked[e]
	}
	return slices.ContainsFunc(m.h.Groups().Of(int(e)), func(g int32) bool { return marked[m.item(groupItem, g)] })
}

// isExposed reports whether an item is of a kind that fails, and neither protected nor lost. An edge in groups fails only with them.
func (m *outageModel) isExposed(item int32) bool {
	kind, _ := m.kindOf(item)
	fails := [...]question.Fail{question.FailEdges, question.FailEdges, question.FailVertices, question.FailSupplies}[kind]
	return m.q.Fail.Has(fails) && !m.lost[item] && !m.protected[item] && (kind != edgeItem || m.h.Groups() == nil)
}

// survivors lists the numbers of the items of one kind that are not lost.
func (m *outageModel) survivors(kind int) (numbers []int32) {
	for i := range int32(m.kinds[kind].Len()) {
		if !m.lost[m.item(kind, i)] {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// readAmounts gives one unit to the demands, then the supplies, then any capacities of edges.
// What is above twice the demand is infinite, and takes no digits from the rest.
func (m *outageModel) readAmounts() error {
	demands, err := m.attribute(m.q.Demand)
	if err != nil {
		return err
	}
	m.demands, m.capacities = make([]int64, m.h.NumVertices()), slices.Repeat([]int64{hypergraph.Inf}, m.h.NumEdges())
	var values []question.Decimal
	var cells []*int64
	var total int64
	for _, v := range m.survivors(vertexItem) {
		if demands.Units()[v] == hypergraph.Inf {
			return fmt.Errorf("%s has an infinite demand", m.kinds[vertexItem].spell(v))
		}
		values, cells, total = append(values, demands.Given(int(v))), append(cells, &m.demands[v]), total+demands.Units()[v]
	}
	vertices := len(cells)
	for _, i := range m.survivors(supplyItem) {
		values, cells = append(values, m.units[i].given), append(cells, &m.units[i].capacity)
	}
	if m.q.Capacity != "" {
		capacities, ok := m.h.Cost(m.q.Capacity)
		if !ok {
			return fmt.Errorf("the input has no cost %q for each edge", m.q.Capacity)
		}
		for e := range m.capacities {
			values, cells = append(values, capacities.Given(e)), append(cells, &m.capacities[e])
		}
	}
	joined, err := joinAmounts(values, hypergraph.FromUnits(2*total, demands.Places()))
	if err != nil {
		return err
	}
	m.places = joined.Places()
	for i, units := range joined.Units() {
		*cells[i] = units
		if i < vertices {
			m.total += units
		} else if units >= m.total {
			*cells[i] = hypergraph.Inf
		}
	}
	return nil
}

func joinAmounts(values []question.Decimal, ceiling question.Decimal) (hypergraph.Cost, error) {
	var column hypergraph.Column
	for _, value := range values {
		if value.Cmp(ceiling) > 0 {
			value = hypergraph.Infinity()
		}
		column.Append(value)
	}
	joined, _, err := column.Finish("demand")
	if err != nil {
		return joined, err
	}
	for _, row := range joined.Coarse() {
		given, used := joined.Given(int(row)), joined.Value(int(row))
		if moved := given.Sub(used).Add(used.Sub(given)); moved.Cmp(given.Mul(hypergraph.FromUnits(1, 6))) > 0 {
			return joined, fmt.Errorf("the demands and capacities span more digits than fit: %s would count as %s", given, used)
		}
	}
	return joined, nil
}

func (m *outageModel) amount(units int64) question.Decimal {
	return hypergraph.FromUnits(units, m.places)
}

// ends yields the vertices of an edge that are not lost, with their roles. A lost edge has none.
func (m *outageModel) ends(e int32) iter.Seq2[int32, hypergraph.Role] {
	return func(yield func(int32, hypergraph.Role) bool) {
		for i, v := range m.h.Pins(int(e)) {
			role := hypergraph.Tail | hypergraph.Head
			if m.q.Directed {
				role = m.h.Roles(int(e))[i]
			}
			if !m.lost[e] && !m.lost[m.item(vertexItem, v)] && !yield(v, role) {
				return
			}
		}
	}
}

// A priceList holds one cost of every item, unscaled. It is infinite for an item that is protected.
type priceList struct {
	name   string
	prices []question.Decimal
	// budget is scaled, as results are.
	scale, budget question.Decimal
}

// priceLists returns the objectives, and then the costs that only have budgets, in order of name.
func (m *outageModel) priceLists() ([]priceList, error) {
	names := slices.Clone(m.q.Costs)
	for _, name := range slices.Sorted(maps.Keys(m.q.Budgets)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	lists := make([]priceList, len(names))
	for k, name := range names {
		list := priceList{name: name, scale: cmp.Or(m.q.Scale[name], hypergraph.Int(1)), budget: hypergraph.Infinity()}
		if budget, limited := m.q.Budgets[name]; limited {
			list.budget = budget
		}
		prices, err := m.prices(name)
		if err != nil {
			return nil, err
		}
		list.prices = prices
		lists[k] = list
	}
	return lists, nil
}

func (m *outageModel) prices(name string) ([]question.Decimal, error) {
	var columns [4]hypergraph.Cost
	var has [4]bool
	columns[edgeItem], has[edgeItem] = m.h.Cost(name)
	columns[vertexItem], has[vertexItem] = m.h.Attribute(name)
	if m.h.Groups() != nil {
		columns[groupItem], has[groupItem] = m.h.Groups().Cost(name)
	}
	if m.h.Supplies() != nil {
		columns[supplyItem], has[supplyItem] = m.h.Supplies().Cost(name)
	}
	prices := make([]question.Decimal, len(m.lost))
	for item := range int32(len(prices)) {
		kind, row := m.kindOf(item)
		if kind == supplyItem && m.units[row].row < 0 {
			kind, row = vertexItem, m.units[row].vertex
		} else if kind == supplyItem {
			row = m.units[row].row
		}
		switch {
		case !m.isExposed(item):
			prices[item] = hypergraph.Infinity()
		case !has[kind]:
			return nil, fmt.Errorf("the input has no cost %q for %s", name, m.fullName(item))
		default:
			prices[item] = columns[kind].Given(int(row))
		}
	}
	return prices, nil
}

// total returns the scaled cost of some items.
func (p priceList) total(items []int32) (total question.Decimal) {
	for _, item := range items {
		total = total.Add(p.prices[item])
	}
	return total.Mul(p.scale)
}
