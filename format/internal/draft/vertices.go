package draft

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Vertices hold what files say of the vertices: attributes and places. The zero value is empty.
type Vertices struct {
	Sparse
	globe, flat []hypergraph.Point
	// Coordinates is what the file says of the places that are not named longitude and latitude.
	Coordinates hypergraph.Coordinates
}

// A VertexColumn takes one attribute of the vertices.
type VertexColumn struct {
	vertices  *Vertices
	attribute *sparseColumn
}

// Column returns the attribute with a name, which it adds if need be.
func (s *Vertices) Column(r *Reading, name []byte) VertexColumn {
	if index, known := s.names.Find(name); known {
		return VertexColumn{s, s.list[index]}
	}
	return VertexColumn{s, s.column(r, string(name), FindName(r.Opt.Attributes, string(name)) >= 0)}
}

// FromTable says that people spelled the numbers, and that a vertex may have several rows.
func (c VertexColumn) FromTable(s Spelling) VertexColumn {
	c.attribute.tabular, c.attribute.adds, c.attribute.spelling = true, true, s
	return c
}

// IsFiltered reports whether --vertex-where names the attribute.
func (c VertexColumn) IsFiltered() bool { return c.attribute.verbatim }

// Set gives a vertex a value.
func (c VertexColumn) Set(v int32, text []byte, line int) { c.SetCell(v, text, line, false) }

// SetWord is Set for a word of a line.
func (c VertexColumn) SetWord(v int32, t *scan.Tokens, word int32, line int) {
	if !c.attribute.unused || c.attribute.first == nil {
		c.Set(v, t.Text(word), line)
	}
}

// SetCell is Set for a cell that a workbook may have stored as a number.
func (c VertexColumn) SetCell(v int32, text []byte, line int, stored bool) {
	c.attribute.SetCell(v, text, line, stored)
	c.attribute.seen.Add(text, line)
	c.vertices.setPlace(v, c.attribute.axis, text)
}

// absorb takes in the vertices of another file, whose vertex v is index[v] here. A vertex
// stays where the first file that knows puts it.
func (s *Vertices) absorb(other *Vertices, index []int32) {
	for v, p := range other.points(len(index)) {
		if at := index[v]; isPlaced(p) && (int(at) >= len(s.flat) || !isPlaced(s.flat[at])) {
			s.Place(at, p)
		}
	}
	s.Coordinates = cmp.Or(s.Coordinates, other.coordinates())
	s.Sparse.absorb(&other.Sparse, index)
}

// Merge takes in another table of the same vertices. It refuses one that puts a vertex at another place.
func (s *Vertices) Merge(table *Vertices, names *NameTable) error {
	for v := range int32(min(max(len(table.globe), len(table.flat)), max(len(s.globe), len(s.flat)))) {
		if !table.KeepPlaces(v, s.PlacesOf(v)) {
			return scan.ErrorAt(0, "vertex %s is at another place than in an earlier table", scan.Quote(names.Name(v)))
		}
	}
	s.globe = append(table.globe, s.globe[min(len(table.globe), len(s.globe)):]...)
	s.flat = append(table.flat, s.flat[min(len(table.flat), len(s.flat)):]...)
	for _, a := range table.list {
		if at := slices.IndexFunc(s.list, func(earlier *sparseColumn) bool { return SameName(earlier.name, a.name) }); at >= 0 && !slices.Contains(table.list, s.list[at]) {
			s.list[at].more = append(s.list[at].more, a)
		} else {
			s.list = append(s.list, a)
		}
	}
	return nil
}

// renumber gives each vertex a new number, and drops those for which that is -1.
func (s *Vertices) renumber(renumbered []int32) {
	s.Sparse.renumber(renumbered)
	for _, points := range []*[]hypergraph.Point{&s.globe, &s.flat} {
		kept := (*points)[:0]
		for v, p := range *points {
			if renumbered[v] >= 0 {
				kept = append(kept, p)
			}
		}
		*points = kept
	}
}

// Override puts a table's attributes and places in the stead of those with the same names.
func (r *Reading) Override(d *Draft, table *Vertices) {
	s := d.Vertices
	if places := table.points(d.Parts.Vertices.Len()); places != nil {
		for v, p := range s.points(1) {
			if d.Shapes.lines != nil && isPlaced(p) && p != places[v] {
				d.Shapes = Shapes{}
				r.Guess("the table moves the vertices, so the edges lose their shapes")
			}
		}
		s.globe, s.flat, s.Coordinates = table.globe, table.flat, table.Coordinates
	}
	s.list = slices.DeleteFunc(s.list, func(a *sparseColumn) bool {
		return slices.ContainsFunc(table.list, func(other *sparseColumn) bool { return other.name == a.name })
	})
	s.list, s.names = append(slices.Clone(table.list), s.list...), NameTable{}
}
