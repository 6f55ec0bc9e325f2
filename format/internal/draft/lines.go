package draft

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// IsWKTLine reports whether a cell starts like a line in well-known text.
func IsWKTLine(cell []byte) bool {
	name, _, found := bytes.Cut(cell[:min(len(cell), 40)], []byte("("))
	return found && bytes.Contains(bytes.ToUpper(name), []byte("LINESTRING"))
}

// ParseWKTLine reads a LINESTRING or a MULTILINESTRING. Gapped says that its parts do not all meet.
func ParseWKTLine(cell []byte) (line []hypergraph.Point, gapped bool, err error) {
	errNoLine := errors.New("is not a line such as LINESTRING (0 0, 1 1)")
	if !IsWKTLine(cell) {
		return nil, false, errNoLine
	}
	var parts [][]hypergraph.Point
	var numbers [][]byte
	for part := range bytes.SplitSeq(cell[bytes.IndexByte(cell, '('):], []byte(")")) {
		part = bytes.Trim(part, "(,' \t")
		if len(part) == 0 {
			continue
		}
		var points []hypergraph.Point
		for text := range bytes.SplitSeq(part, []byte(",")) {
			numbers = scan.AppendFields(numbers[:0], text, "")
			if len(numbers) < 2 {
				return nil, false, errNoLine
			}
			points = append(points, hypergraph.Point{X: Coordinate(numbers[0]), Y: Coordinate(numbers[1])})
		}
		parts = append(parts, points)
	}
	line, gapped = Chain(parts)
	if line == nil {
		return nil, false, errNoLine
	}
	return line, gapped, nil
}

// WKTLine spells a line in well-known text.
func WKTLine(line []hypergraph.Point) string {
	points := make([]string, len(line))
	for i, p := range line {
		points[i] = PointName(p)
	}
	return "LINESTRING (" + strings.Join(points, ", ") + ")"
}

// Chain makes one line of parts, which it turns round where their ends then meet. It returns nil if
// one of them is no line. Gapped says that they do not all meet.
func Chain(parts [][]hypergraph.Point) (line []hypergraph.Point, gapped bool) {
	for i, part := range parts {
		if len(part) < 2 || slices.ContainsFunc(part, func(p hypergraph.Point) bool { return !isPlaced(p) }) {
			return nil, false
		}
		if i == 0 {
			line = part
			continue
		}
		meets := func(p hypergraph.Point) bool { return p == part[0] || p == part[len(part)-1] }
		atStart := !meets(line[len(line)-1]) && meets(line[0])
		if atStart && i == 1 {
			slices.Reverse(line)
		}
		if end := line[len(line)-1]; end != part[0] && end == part[len(part)-1] {
			slices.Reverse(part)
		}
		if line[len(line)-1] == part[0] {
			part = part[1:]
		} else {
			gapped = true
		}
		line = append(line, part...)
	}
	return line, gapped
}

// WarnOfGaps is for a line whose ends are those of its edge, though its parts do not meet.
func WarnOfGaps(n *scan.Notes, line int) {
	if !slices.ContainsFunc(n.Warnings, func(warning string) bool { return strings.Contains(warning, "parts do not meet") }) {
		n.Warn("line %d has a shape whose parts do not meet; each such is read as one edge, from the start of its first part to the end of its last", line)
	}
}

// PointName names a vertex that has nothing but its place.
func PointName(p hypergraph.Point) string {
	return strconv.FormatFloat(p.X+0, 'f', -1, 64) + " " + strconv.FormatFloat(p.Y+0, 'f', -1, 64)
}

// JoinLines gives a draft an edge for each of its shapes, between the vertices at its two ends. An end is at the nearest
// vertex so far that lies within Options.Snap, or else at a new one. Any vertices that there are already have their places.
func (r *Reading) JoinLines(d *Draft, vertices *NameTable) error {
	lines, sites := d.Shapes.lines, vertices.Count
	system := cmp.Or(r.Opt.Coordinates, d.Vertices.Coordinates)
	if r.Opt.Coordinates == "" && slices.ContainsFunc(lines, func(line []hypergraph.Point) bool { return isOffTheGlobe(line[0]) }) {
		system = hypergraph.Planar
	}
	if system == hypergraph.UnknownCoordinates && r.Opt.Snap > 0 {
		return scan.OptionErrorf("--snap needs to know what the coordinates measure; give --coordinates degrees or --coordinates planar")
	}
	near := newNeighbours(system, r.Opt.Snap)
	for v, p := range d.Vertices.flat {
		if other := near.find(p); other >= 0 && near.points[other] == p {
			r.Warn("some points, such as %s and %s, are at the same place; lines end at the first", scan.Quote(vertices.Name(other)), scan.Quote(vertices.Name(int32(v))))
		}
		near.add(p)
	}
	vertexAt := func(p hypergraph.Point) int32 {
		if v := near.find(p); v >= 0 {
			return v
		}
		name := PointName(p)
		for vertices.Has([]byte(name)) {
			name += "#"
		}
		v := vertices.Add([]byte(name))
		d.Vertices.Place(v, p)
		near.add(p)
		return v
	}
	d.Parts.Start, d.Parts.Pins = []int{0}, nil
	for _, line := range lines {
		if err := r.Ctx.Err(); err != nil {
			return err
		}
		d.AddPair(vertexAt(line[0]), vertexAt(line[len(line)-1]))
	}
	r.Guess("lines are joined where their end points meet")
	r.warnOfLooseEnds(d, vertices, sites, system)
	return nil
}

// warnOfLooseEnds points out where a map shows a junction that the network lacks.
func (r *Reading) warnOfLooseEnds(d *Draft, vertices *NameTable, sites int, system hypergraph.Coordinates) {
	points := d.Vertices.flat
	degree, vertexAt := make([]int, len(points)), make(map[hypergraph.Point]int32, len(points))
	for _, v := range d.Parts.Pins {
		degree[v]++
	}
	for v, p := range points {
		vertexAt[p] = int32(v)
	}
	if v := slices.Index(degree[:sites], 0); v >= 0 {
		r.Warn("no line ends at some points, such as %s, which are cut off for nothing; --snap joins ends that are near, and --largest-component leaves those points out", scan.Quote(vertices.Name(int32(v))))
	}
	passed, example := 0, int32(0)
	for e, line := range d.Shapes.lines {
		for _, p := range line[1 : len(line)-1] {
			if v, found := vertexAt[p]; found && !slices.Contains(d.pins(e), v) {
				passed, example = passed+1, v
			}
		}
	}
	if passed > 0 {
		r.Warn("a line passes through vertex %s and is not joined to it (%d such in all); lines meet only at their ends, so split them there", scan.Quote(vertices.Name(example)), passed)
	}
	if r.Opt.Snap > 0 || len(points) == 0 {
		return
	}
	// Ends within a metre, or a hundred-thousandth of a plan's width, were meant to meet.
	reach, advice := 1.0, "--snap 1"
	switch system {
	case hypergraph.Planar:
		byX := func(p, q hypergraph.Point) int { return cmp.Compare(p.X, q.X) }
		width := slices.MaxFunc(points, byX).X - slices.MinFunc(points, byX).X
		reach = math.Pow10(int(math.Ceil(math.Log10(max(width, 1e-9)))) - 5)
		advice = "--snap " + strconv.FormatFloat(reach, 'f', -1, 64)
	case hypergraph.UnknownCoordinates:
		system, advice = hypergraph.Degrees, "--snap 1 --coordinates degrees"
	case hypergraph.Degrees:
	}
	linked := map[[2]int32]bool{}
	for e := range d.Edges() {
		linked[unordered(d.pins(e)[0], d.pins(e)[1])] = true
	}
	near := newNeighbours(system, reach)
	for v, p := range points {
		if other := near.find(p); other >= 0 && !linked[unordered(other, int32(v))] && points[other] != p {
			r.Warn("some ends almost meet, such as %s and %s, and are not joined; %s joins them", scan.Quote(vertices.Name(other)), scan.Quote(vertices.Name(int32(v))), advice)
			return
		}
		near.add(p)
	}
}

// Neighbours find the nearest point within some reach, by a grid in space. On the globe the reach is in metres.
type neighbours struct {
	globe  bool
	reach  float64
	points []hypergraph.Point
	exact  map[hypergraph.Point]int32
	cells  map[[3]float64][]int32
}

func newNeighbours(system hypergraph.Coordinates, reach float64) *neighbours {
	return &neighbours{globe: system == hypergraph.Degrees, reach: reach, exact: map[hypergraph.Point]int32{}, cells: map[[3]float64][]int32{}}
}

const earthRadius = 6371008.8 // the mean, in metres

func (n *neighbours) inSpace(p hypergraph.Point) [3]float64 {
	if !n.globe {
		return [3]float64{p.X, p.Y}
	}
	sinLongitude, cosLongitude := math.Sincos(p.X * math.Pi / 180)
	sinLatitude, cosLatitude := math.Sincos(p.Y * math.Pi / 180)
	return [3]float64{earthRadius * cosLatitude * cosLongitude, earthRadius * cosLatitude * sinLongitude, earthRadius * sinLatitude}
}

// cell returns the one that holds a corner of the cube around a place. A cell is as wide as that cube.
func (n *neighbours) cell(at [3]float64, shift func(axis int) float64) (cell [3]float64) {
	for axis := range cell {
		cell[axis] = math.Floor((at[axis] + shift(axis)*n.reach) / (2 * n.reach))
	}
	return cell
}

func (n *neighbours) add(p hypergraph.Point) {
	v := int32(len(n.points))
	n.points = append(n.points, p)
	if _, taken := n.exact[p]; taken {
		return
	}
	n.exact[p] = v
	if n.reach > 0 {
		cell := n.cell(n.inSpace(p), func(int) float64 { return 0 })
		n.cells[cell] = append(n.cells[cell], v)
	}
}

// find returns -1 if no point is within reach.
func (n *neighbours) find(p hypergraph.Point) int32 {
	if v, found := n.exact[p]; found {
		return v
	}
	nearest, least, at := int32(-1), n.reach, n.inSpace(p)
	for corner := 0; corner < 8 && n.reach > 0; corner++ {
		for _, v := range n.cells[n.cell(at, func(axis int) float64 { return float64(corner>>axis&1*2 - 1) })] {
			if distance := separation(at, n.inSpace(n.points[v])); distance < least || distance == least && nearest < 0 {
				nearest, least = v, distance
			}
		}
	}
	return nearest
}

func separation(p, q [3]float64) float64 {
	return math.Hypot(math.Hypot(p[0]-q[0], p[1]-q[1]), p[2]-q[2])
}

// Kilometres returns the length of a line of longitudes and latitudes, on a sphere.
func Kilometres(line []hypergraph.Point) (km float64) {
	globe := neighbours{globe: true}
	for i := 1; i < len(line); i++ {
		chord := separation(globe.inSpace(line[i-1]), globe.inSpace(line[i]))
		km += 2 * earthRadius * math.Asin(min(1, chord/(2*earthRadius))) / 1000
	}
	return km
}
