package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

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
		m.rounded = !capacities.Rounding().IsZero()
		for e := range m.capacities {
			values, cells = append(values, capacities.Given(e)), append(cells, &m.capacities[e])
		}
	}
	joined, err := joinAmounts(values, hypergraph.FromUnits(2*total, demands.Places()))
	if err != nil {
		return err
	}
	m.places, m.rounded = joined.Places(), m.rounded || !joined.Rounding().IsZero() || !demands.Rounding().IsZero()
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
	return joined, refuseCoarse(joined)
}

// refuseCoarse refuses a column of losses in which rounding has moved a value by more than one part in a million.
func refuseCoarse(c hypergraph.Cost) error {
	for _, row := range c.Coarse() {
		given, used := c.Given(int(row)), c.Value(int(row))
		if moved := given.Sub(used).Add(used.Sub(given)); moved.Cmp(given.Mul(hypergraph.FromUnits(1, 6))) > 0 {
			return fmt.Errorf("%q spans more digits than fit: %s would count as %s", c.Name(), given, used)
		}
	}
	return nil
}

func (m *outageModel) amount(units int64) question.Decimal {
	return hypergraph.FromUnits(units, m.places)
}
