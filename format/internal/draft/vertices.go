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

// FromTable says that people spelled the numbers. In a European table 1.234 may well be a thousand and more.
func (c VertexColumn) FromTable(european bool) VertexColumn {
	c.attribute.tabular, c.attribute.european = true, european
	return c
}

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
		_, known := table.names.Find([]byte(a.name))
		return known
	})
	s.list, s.names = append(slices.Clone(table.list), s.list...), NameTable{}
}
