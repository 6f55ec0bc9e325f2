package hypergraph

import (
	"errors"
	"fmt"
)

// Capacity names the cost of a supply that says how much it can give.
const Capacity = "capacity"

// Supplies are units that feed the network, such as generators. Several may stand at one vertex.
// Their costs are their attributes, of which one is named Capacity.
type Supplies struct {
	costTable
	names    Names
	vertices []int32
}

// WithSupplies returns h with a unit of each name, at the vertex of the same index. It shares
// all the rest, and takes ownership of the slices.
func (h *Hypergraph) WithSupplies(names Names, vertices []int32, attributes []Cost) (*Hypergraph, error) {
	table, err := newCostTable(names.Len(), attributes)
	if err != nil {
		return nil, fmt.Errorf("supplies: %w", err)
	}
	if _, ok := table.Cost(Capacity); !ok || len(vertices) != names.Len() {
		return nil, errors.New("supplies: each unit needs a vertex and a capacity")
	}
	for i, v := range vertices {
		if v < 0 || int(v) >= h.NumVertices() {
			return nil, fmt.Errorf("supplies: unit %q is at index %d, outside 0 to %d", names.At(i), v, h.NumVertices()-1)
		}
	}
	changed := *h
	changed.supplies = &Supplies{table, names, vertices}
	return &changed, nil
}

// Supplies returns the units that feed the network, or nil.
func (h *Hypergraph) Supplies() *Supplies { return h.supplies }

// Names returns the units' names.
func (s *Supplies) Names() Names { return s.names }

// Vertex returns where unit i stands.
func (s *Supplies) Vertex(i int) int32 { return s.vertices[i] }

// within keeps the units whose vertex has a new number, which -1 is not.
func (s *Supplies) within(renamed []int32) *Supplies {
	var units, vertices []int32
	for i, v := range s.vertices {
		if renamed[v] >= 0 {
			units, vertices = append(units, int32(i)), append(vertices, renamed[v])
		}
	}
	part := &Supplies{costTable: costTable{rows: len(units)}, names: s.names.pick(units), vertices: vertices}
	for _, c := range s.columns {
		part.columns = append(part.columns, c.pick(units))
	}
	return part
}
