package draft

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Supplies are the units that a file says feed the network. The zero value has none.
type Supplies struct {
	ids, vertices []string
	lines         []int
	file          string // empty if it is that of the edges
	Sparse
}

// Add adds a unit at the vertex with a name, and returns its index.
func (s *Supplies) Add(id, vertex string, line int) int32 {
	s.ids, s.vertices, s.lines = append(s.ids, id), append(s.vertices, vertex), append(s.lines, line)
	return int32(len(s.ids) - 1)
}

// Set gives a unit a value. Each needs one for hypergraph.Capacity.
func (s *Supplies) Set(r *Reading, unit int32, name string, text []byte, line int) {
	s.column(r, name).Set(unit, text, line)
}

func (s *Supplies) column(r *Reading, name string) *sparseColumn {
	return s.Sparse.column(r, name, name == hypergraph.Capacity)
}

// Len returns the number of units.
func (s *Supplies) Len() int { return len(s.ids) }

// TakeRows replaces the units by one for each row of a table. The column of ids is -1 if there is none.
func (s *Supplies) TakeRows(r *Reading, table *Records, vertexAt, capacityAt, idAt int) error {
	*s = Supplies{file: table.File}
	firstLines := map[string]int{}
	for row, line := range table.Lines {
		id := scan.Position(row)
		if idAt >= 0 {
			id = string(table.Cell(row, idAt))
		}
		for _, at := range []int{idAt, vertexAt} {
			if at >= 0 && len(table.Cell(row, at)) == 0 {
				return scan.ErrorAt(line, "column %s is empty", scan.Quote(table.Names[at]))
			}
		}
		if earlier, taken := firstLines[id]; taken {
			return scan.ErrorAt(line, "the id %s is already on line %d", scan.Quote(id), earlier)
		}
		if isMissing(table.Cell(row, capacityAt)) { // --missing is meant for other things, and would silence a plant
			return scan.ErrorAt(line, "supply %s has no capacity; write a number, or inf for no limit", scan.Quote(id))
		}
		firstLines[id] = line
		s.Add(id, string(table.Cell(row, vertexAt)), line)
	}
	for at, name := range table.Names {
		if at == capacityAt {
			name = hypergraph.Capacity
		}
		if at != idAt && at != vertexAt && name != "" {
			c := s.column(r, name)
			c.tabular, c.spelling = true, table.Spelling
			for row, line := range table.Lines {
				c.SetCell(int32(row), table.Cell(row, at), line, table.Stored(row, at))
			}
		}
	}
	return nil
}

// absorb takes in the units of another file, whose ids get a prefix.
func (s *Supplies) absorb(other *Supplies, prefix string) {
	index := make([]int32, other.Len())
	for i, id := range other.ids {
		index[i] = s.Add(prefix+id, other.vertices[i], other.lines[i])
	}
	s.Sparse.absorb(&other.Sparse, index)
}

// drop removes the units at some vertices.
func (s *Supplies) drop(vertices map[string]bool) {
	keep := make([]bool, s.Len())
	for unit, vertex := range s.vertices {
		keep[unit] = !vertices[vertex]
	}
	units, renumbered := keptRows(keep)
	for i, unit := range units {
		s.ids[i], s.vertices[i], s.lines[i] = s.ids[unit], s.vertices[unit], s.lines[unit]
	}
	s.ids, s.vertices, s.lines = s.ids[:len(units)], s.vertices[:len(units)], s.lines[:len(units)]
	s.renumber(renumbered)
}

// withSupplies adds the draft's units to its hypergraph.
func (r *Reading) withSupplies(h *hypergraph.Hypergraph, d *Draft) (*hypergraph.Hypergraph, error) {
	s := &d.Supplies
	if d.leftOut != nil {
		s.drop(d.leftOut)
	}
	vertices := h.Vertices().Find(s.vertices)
	if unit := slices.Index(vertices, -1); unit >= 0 {
		problem := scan.ErrorAt(s.lines[unit], "supply %s is at %s, which is not a vertex of the network", scan.Quote(s.ids[unit]), scan.Quote(s.vertices[unit]))
		return nil, scan.InFile(s.file, problem)
	}
	names := hypergraph.Texts(s.ids)
	want := Wanted{Named: []string{hypergraph.Capacity}, Optional: r.Opt.Anywhere()}
	attributes, err := r.sparseCosts(&s.Sparse, want, owners{names, "supply", scan.SupplyAttribute})
	if err != nil {
		return nil, err
	}
	return h.WithSupplies(names, vertices, attributes)
}
