package hypergraph

// A Point is where a vertex is drawn, with Y growing upward. NaN means unknown.
type Point struct{ X, Y float64 }

// Coordinates say what the numbers of a Point measure.
type Coordinates string

const (
	// UnknownCoordinates may be either of the others.
	UnknownCoordinates Coordinates = ""
	// Degrees have the longitude as X, and the latitude as Y.
	Degrees Coordinates = "degrees"
	// Planar coordinates are lengths in a plane, in any unit.
	Planar Coordinates = "planar"
)

// Points returns the vertices' coordinates, or nil. The caller must not change them.
func (h *Hypergraph) Points() []Point { return h.points }

// Coordinates says what the points and shapes measure.
func (h *Hypergraph) Coordinates() Coordinates { return h.coordinates }

// HasShapes reports whether Shape may return a line for some edge.
func (h *Hypergraph) HasShapes() bool { return h.shapes != nil }

// Shape returns the line that edge e follows, with both its ends, or nil if that is not known.
// It may run either way. The caller must not change it.
func (h *Hypergraph) Shape(e int) []Point {
	if h.shapes == nil {
		return nil
	}
	return h.shapes[e]
}
