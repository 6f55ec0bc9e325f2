package draft

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// An axis is what an attribute says of a vertex's place.
type axis uint8

const (
	noAxis axis = iota
	longitude
	latitude
	xAxis
	yAxis
	bothAxes
)

func axisOf(name string) axis {
	key, _, _ := strings.Cut(scan.Simplify(name), "(")
	for at, names := range [...]string{
		longitude: "longitude lon long lng",
		latitude:  "latitude lat",
		xAxis:     "x xcoord xcoordinate coordx posx easting",
		yAxis:     "y ycoord ycoordinate coordy posy northing",
		bothAxes:  "pos position coordinates coords geometry geom wkt",
	} {
		if scan.HasWord(names, key) {
			return axis(at)
		}
	}
	return noAxis
}

// GivesPlace reports whether an attribute's name is that of a coordinate, or of both.
func GivesPlace(name string) bool { return axisOf(name) != noAxis }

// setPlace takes a cell that holds one of a vertex's coordinates, or both.
func (s *Vertices) setPlace(v int32, a axis, text []byte) {
	if a == noAxis {
		return
	}
	at := func(points *[]hypergraph.Point) *hypergraph.Point {
		*points = Extend(*points, v, nowhere())
		return &(*points)[v]
	}
	switch a {
	case longitude:
		at(&s.globe).X = Coordinate(text)
	case latitude:
		at(&s.globe).Y = Coordinate(text)
	case xAxis:
		at(&s.flat).X = Coordinate(text)
	case yAxis:
		at(&s.flat).Y = Coordinate(text)
	case bothAxes:
		if name, inner, found := bytes.Cut(text, []byte("(")); found && bytes.Contains(bytes.ToUpper(name), []byte("POINT")) {
			text = inner
		}
		pair := bytes.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("[](), !", r) })
		if len(pair) < 2 {
			return
		}
		if p := (hypergraph.Point{X: Coordinate(pair[0]), Y: Coordinate(pair[1])}); isPlaced(p) {
			s.Place(v, p)
		}
	case noAxis:
	}
}

// Place says where a vertex is.
func (s *Vertices) Place(v int32, p hypergraph.Point) {
	s.flat = Extend(s.flat, v, nowhere())
	s.flat[v] = p
}

// Places are where a vertex is on the globe, and in the plane.
type Places [2]hypergraph.Point

// PlacesOf returns what is known so far.
func (s *Vertices) PlacesOf(v int32) Places {
	places := Places{nowhere(), nowhere()}
	for i, points := range [...][]hypergraph.Point{s.globe, s.flat} {
		if int(v) < len(points) {
			places[i] = points[v]
		}
	}
	return places
}

// KeepPlaces reports whether a vertex is still where it was, as far as both are known. It fills in from the former.
func (s *Vertices) KeepPlaces(v int32, was Places) bool {
	now := s.PlacesOf(v)
	for i, points := range [...]*[]hypergraph.Point{&s.globe, &s.flat} {
		switch {
		case !isPlaced(was[i]):
		case !isPlaced(now[i]):
			*points = Extend(*points, v, nowhere())
			(*points)[v] = was[i]
		case now[i] != was[i]:
			return false
		}
	}
	return true
}

// Coordinate reads a number with either decimal mark, or returns NaN.
func Coordinate(text []byte) float64 {
	value, err := strconv.ParseFloat(strings.Replace(string(scan.Trim(text)), ",", ".", 1), 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func nowhere() hypergraph.Point { return hypergraph.Point{X: math.NaN(), Y: math.NaN()} }

func isPlaced(p hypergraph.Point) bool { return !math.IsNaN(p.X) && !math.IsNaN(p.Y) }

// isOffTheGlobe allows for longitudes that run from 0 to 360.
func isOffTheGlobe(p hypergraph.Point) bool { return math.Abs(p.X) > 360 || math.Abs(p.Y) > 90 }

// points prefers longitude and latitude. A vertex with one coordinate has none.
func (s *Vertices) points(count int) []hypergraph.Point {
	for _, points := range [][]hypergraph.Point{s.globe, s.flat} {
		if !slices.ContainsFunc(points, isPlaced) {
			continue
		}
		for v, p := range points {
			if !isPlaced(p) {
				points[v] = nowhere()
			}
		}
		return Extend(points, int32(count-1), nowhere())
	}
	return nil
}

// coordinates returns what the file says that its points measure.
func (s *Vertices) coordinates() hypergraph.Coordinates {
	if slices.ContainsFunc(s.globe, isPlaced) {
		return hypergraph.Degrees
	}
	return s.Coordinates
}

// Shapes are the lines that a file's edges follow. The zero value has none.
type Shapes struct {
	lines [][]hypergraph.Point // as far as the last edge that has one
	inner bool                 // the lines still lack their ends
}

// Set gives an edge its whole line.
func (s *Shapes) Set(e int32, line []hypergraph.Point) {
	s.lines = Extend(s.lines, e, nil)
	s.lines[e] = line
}

// Of returns an edge's line, or nil.
func (s *Shapes) Of(e int) []hypergraph.Point {
	if e >= len(s.lines) {
		return nil
	}
	return s.lines[e]
}

// OnTheGlobe reports whether all the points could be longitudes and latitudes.
func (s *Shapes) OnTheGlobe() bool {
	return !slices.ContainsFunc(s.lines, func(line []hypergraph.Point) bool { return slices.ContainsFunc(line, isOffTheGlobe) })
}

// Bend adds the next point on an edge's way from its first vertex to its second.
func (s *Shapes) Bend(e int32, p hypergraph.Point) {
	if isPlaced(p) {
		s.lines, s.inner = Extend(s.lines, e, nil), true
		s.lines[e] = append(s.lines[e], p)
	}
}

// CompleteShapes gives the edges that bend their ends, where those are placed.
func (d *Draft) CompleteShapes() {
	if !d.Shapes.inner {
		return
	}
	points := d.Vertices.points(d.Parts.Vertices.Len())
	for e, bends := range d.Shapes.lines {
		d.Shapes.lines[e] = nil
		if ends := d.pins(e); bends != nil && points != nil && isPlaced(points[ends[0]]) && isPlaced(points[ends[1]]) {
			d.Shapes.lines[e] = slices.Concat(points[ends[0]:ends[0]+1], bends, points[ends[1]:ends[1]+1])
		}
	}
	d.Shapes.inner = false
}

func (s *Shapes) pick(rows []int32) {
	if s.lines != nil {
		all := s.lines
		s.lines = make([][]hypergraph.Point, len(rows))
		for e, row := range rows {
			if int(row) < len(all) {
				s.lines[e] = all[row]
			}
		}
	}
}

// placeParts gives the parts their points and shapes, and says what those measure.
func (r *Reading) placeParts(d *Draft) error {
	parts := &d.Parts
	parts.Points = d.Vertices.points(parts.Vertices.Len())
	if slices.ContainsFunc(d.Shapes.lines, func(line []hypergraph.Point) bool { return line != nil }) {
		parts.Shapes = Extend(d.Shapes.lines, int32(d.Edges()-1), nil)
		d.placeEndsOfShapes()
	}
	outside := slices.IndexFunc(parts.Points, isOffTheGlobe)
	switch given := r.Opt.Coordinates; {
	case given == hypergraph.Degrees && outside >= 0:
		p := parts.Points[outside]
		return scan.ErrorAt(0, "vertex %s is at %g, %g, which is no longitude and latitude; leave out --coordinates degrees", scan.Quote(parts.Vertices.At(outside)), p.X, p.Y)
	case given != "":
		parts.Coordinates = given
	case outside >= 0:
		parts.Coordinates = hypergraph.Planar
	case parts.Points != nil:
		parts.Coordinates = d.Vertices.coordinates()
	}
	return nil
}

// placeEndsOfShapes puts each vertex that has no place at the end of one of its lines.
func (d *Draft) placeEndsOfShapes() {
	points := Extend(d.Parts.Points, int32(d.Parts.Vertices.Len()-1), nowhere())
	distance := func(p, q hypergraph.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }
	for e, line := range d.Parts.Shapes {
		ends := d.pins(e)
		if line == nil || len(ends) != 2 {
			continue
		}
		u, v, first, last := &points[ends[0]], &points[ends[1]], line[0], line[len(line)-1]
		if distance(*u, last) < distance(*u, first) || distance(*v, first) < distance(*v, last) {
			first, last = last, first
		}
		if !isPlaced(*u) {
			*u = first
		}
		if !isPlaced(*v) {
			*v = last
		}
	}
	d.Parts.Points = points
}
