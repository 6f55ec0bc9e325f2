package geojson

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report/scene"
)

type (
	position [2]float64
	line     []position
)

// A figure is all that one feature draws.
type figure struct {
	points []position
	lines  []line
}

func (f *figure) addPoint(p hypergraph.Point) {
	if scene.Known(p) {
		f.points = append(f.points, position{p.X, p.Y})
	}
}

// geometry takes the simplest type that holds the figure.
func (f *figure) geometry() []byte {
	switch {
	case len(f.points) > 0 && len(f.lines) > 0:
		return fmt.Appendf(nil, `{"type":"GeometryCollection","geometries":[%s,%s]}`, oneOrMany("LineString", f.lines), oneOrMany("Point", f.points))
	case len(f.points) > 0:
		return oneOrMany("Point", f.points)
	case len(f.lines) > 0:
		return oneOrMany("LineString", f.lines)
	}
	return []byte("null")
}

func oneOrMany[T position | line](kind string, parts []T) []byte {
	coordinates, _ := json.Marshal(parts) // every coordinate is finite
	if len(parts) == 1 {
		coordinates = coordinates[1 : len(coordinates)-1]
	} else {
		kind = "Multi" + kind
	}
	return fmt.Appendf(nil, `{"type":"%s","coordinates":%s}`, kind, coordinates)
}

func (g *writer) edgeLines(e int) []line {
	pins := g.tailsFirst(e)
	if len(pins) == 0 {
		return nil
	}
	if course := scene.Course(g.h, e, pins[0]); course != nil {
		return linesAlong(course, g.degrees)
	}
	return linesBetween(g.pointsOf(pins), g.degrees)
}

// linesAlong is one line, or one more for each time that the course crosses the antimeridian.
func linesAlong(course []hypergraph.Point, degrees bool) []line {
	lines := []line{{{course[0].X, course[0].Y}}}
	for i := 1; i < len(course); i++ {
		pieces, last := segment(course[i-1], course[i], degrees), len(lines)-1
		lines[last] = append(lines[last], pieces[0][1])
		lines = append(lines, pieces[1:]...)
	}
	return lines
}

// tailsFirst makes an arc's line run the way that the arc does.
func (g *writer) tailsFirst(e int) []int32 {
	pins := g.h.Pins(e)
	if g.h.Directed() && len(pins) == 2 && g.h.Roles(e)[0] == hypergraph.Head {
		return []int32{pins[1], pins[0]}
	}
	return pins
}

func (g *writer) pointsOf(vertices []int32) (points []hypergraph.Point) {
	for _, v := range vertices {
		points = append(points, g.h.Points()[v])
	}
	return points
}

// linesBetween joins two ends by a line, and more by a line from the middle to each. It leaves out the ends that have no place.
func linesBetween(ends []hypergraph.Point, degrees bool) (lines []line) {
	ends = slices.DeleteFunc(ends, func(p hypergraph.Point) bool { return !scene.Known(p) })
	switch len(ends) {
	case 0, 1:
		return nil
	case 2:
		return segment(ends[0], ends[1], degrees)
	}
	hub := middle(ends, degrees)
	for _, end := range ends {
		lines = append(lines, segment(hub, end, degrees)...)
	}
	return lines
}

func middle(ends []hypergraph.Point, degrees bool) (mean hypergraph.Point) {
	for _, p := range ends {
		if degrees {
			p.X = ends[0].X + math.Remainder(p.X-ends[0].X, 360)
		}
		mean.X, mean.Y = mean.X+p.X/float64(len(ends)), mean.Y+p.Y/float64(len(ends))
	}
	if degrees {
		mean.X = math.Remainder(mean.X, 360)
	}
	return mean
}

// segment takes the short way round the globe, and breaks at the antimeridian, as the RFC asks.
func segment(from, to hypergraph.Point, degrees bool) []line {
	if !degrees || math.Abs(to.X-from.X) <= 180 {
		return []line{{{from.X, from.Y}, {to.X, to.Y}}}
	}
	edge, y := math.Copysign(180, from.X), from.Y
	if span := to.X + 2*edge - from.X; span != 0 {
		y += (to.Y - from.Y) * (edge - from.X) / span
	}
	return []line{{{from.X, from.Y}, {edge, y}}, {{-edge, y}, {to.X, to.Y}}}
}
