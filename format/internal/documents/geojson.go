package documents

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A feature is a geometry with its properties.
type feature struct {
	record
	id    []byte
	kind  string
	parts [][]hypergraph.Point
}

// A geoFile has an edge for each line, and a vertex for each point.
type geoFile struct {
	*document
	stream  *jsonStream
	points  []*feature
	ends    []string // the properties that name a line's ends, or none if end points do
	skipped map[string]int
	found   bool // there are features, even if they are none
}

// StartsLikeGeoJSON looks for the type of a collection, or of the first of a sequence of features.
func StartsLikeGeoJSON(start []byte) bool {
	start = bytes.TrimPrefix(start, []byte("\x1e"))
	// The nodes of other JSON may have any attributes.
	for _, key := range []string{`"nodes":`, `"links":`, `"edges":`, `"incidences":`} {
		start, _, _ = bytes.Cut(start, []byte(key))
	}
	return bytes.HasPrefix(start, []byte("{")) && (bytes.Contains(start, []byte(`"FeatureCollection"`)) || bytes.Contains(start, []byte(`"geometry"`)) && bytes.Contains(start, []byte(`"Feature"`)))
}

// readFeatures reads a collection of features, or a sequence of them.
func readFeatures(r *draft.Reading, t *scan.Text) (*geoFile, error) {
	f := &geoFile{document: newDocument(r, GeoJSON), stream: newJSONStream(t), skipped: map[string]int{}}
	f.direction, f.described.Coordinates = draft.Ordered, hypergraph.Degrees
	s := f.stream
	for s.skipSpace() != 0 {
		if s.peek() == '\x1e' { // it starts each text of a sequence
			s.take()
		} else {
			f.readObject()
		}
	}
	if s.err == nil && !f.found {
		return nil, scan.ErrorAt(0, `the JSON has no "features", which GeoJSON needs`)
	}
	for _, kind := range slices.Sorted(maps.Keys(f.skipped)) {
		r.Unused(scan.Field, kind, "neither a line nor a point")
		r.Warn("only lines and points are read, and not %s with the geometry %s", scan.Counted(f.skipped[kind], "feature"), scan.Quote(kind))
	}
	return f, s.err
}

// ReadGeoJSON makes an edge of each line, and a vertex of each point.
func ReadGeoJSON(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f, err := readFeatures(r, t)
	if err != nil {
		return nil, err
	}
	if len(f.edgeLines) == 0 {
		return nil, scan.ErrorAt(0, "none of the features is a line, so there are no edges; a file of points goes with --vertex-table")
	}
	join := f.joinByNames
	if f.ends == nil {
		join = f.joinByPlaces
	}
	if err := join(); err != nil {
		return nil, err
	}
	f.measureLines()
	return f.finish(f.vertices.Names(), hypergraph.Names{})
}

// readObject reads a collection or a feature, which only its members tell apart.
func (f *geoFile) readObject() {
	s := f.stream
	s.skipSpace()
	item, isFeature := &feature{kind: "null"}, false
	item.reset(s.line)
	s.each('{', func() {
		switch name := string(s.key()); {
		case s.skipSpace() == 'n':
			isFeature = isFeature || name == "geometry"
			s.skip()
		case name == "features":
			f.found = true
			s.each('[', f.readObject)
		case name == "geometry":
			isFeature = true
			f.readGeometry(item)
		case name == "properties":
			s.readFields(&item.record, false)
		case name == "id" && s.peek() != '{' && s.peek() != '[':
			item.id = bytes.Clone(s.scalar())
		case name == "crs":
			f.readCRS()
		default:
			if name != "type" {
				f.Unused(scan.Field, name, "")
			}
			s.skip()
		}
	})
	if isFeature && s.err == nil {
		f.found = true
		s.fail(f.addFeature(item))
	}
}

// readCRS reads the member by which GeoJSON, before its standard, could name a projection.
func (f *geoFile) readCRS() {
	s := f.stream
	var name []byte
	s.each('{', func() {
		if string(s.key()) == "properties" && s.skipSpace() == '{' {
			s.each('{', func() { s.key(); name = s.appendValue(name) })
		} else {
			s.skip()
		}
	})
	f.described.Coordinates = coordinatesOf(name)
	f.Used(scan.Field, "crs", "what the coordinates measure")
}

// coordinatesOf knows the usual systems in degrees: WGS 84, ETRS89, NAD83, NAD27, GDA94 and GDA2020.
func coordinatesOf(crs []byte) hypergraph.Coordinates {
	words := strings.FieldsFunc(strings.ToLower(string(crs)), func(r rune) bool { return strings.ContainsRune(`:/"'=+ `, r) })
	if slices.ContainsFunc(words, func(word string) bool { return scan.HasWord("crs84 longlat 4326 4979 4258 4269 4267 4283 7844", word) }) {
		return hypergraph.Degrees
	}
	return hypergraph.Planar
}

func (f *geoFile) readGeometry(item *feature) {
	s := f.stream
	s.each('{', func() {
		switch string(s.key()) {
		case "type":
			item.kind = string(s.scalar())
		case "coordinates":
			if p, isPoint := f.readCoordinates(item); isPoint {
				item.parts = [][]hypergraph.Point{{p}}
			}
		default:
			s.skip()
		}
	})
}

// readCoordinates returns a position, or adds each list of positions to the feature.
func (f *geoFile) readCoordinates(item *feature) (p hypergraph.Point, isPoint bool) {
	s := f.stream
	var numbers [2]float64
	var part []hypergraph.Point
	count := 0
	s.each('[', func() {
		if s.skipSpace() == '[' {
			if inner, ok := f.readCoordinates(item); ok {
				part = append(part, inner)
			}
			return
		}
		text := s.scalar()
		number := draft.Coordinate(text)
		if math.IsNaN(number) {
			s.fail(scan.ErrorAt(s.line, "%s is not a coordinate", scan.Quote(text)))
		}
		if count < len(numbers) { // a third is the height
			numbers[count] = number
		}
		count++
	})
	if part != nil {
		item.parts = append(item.parts, slices.Clip(part))
	}
	return hypergraph.Point{X: numbers[0], Y: numbers[1]}, count >= 2
}

func (f *geoFile) addFeature(item *feature) error {
	item.fields = slices.DeleteFunc(item.fields, func(property field) bool { return property.kind == 'n' })
	isLine := item.kind == "LineString" || item.kind == "MultiLineString"
	if len(f.edgeLines) == 0 && (isLine || item.kind == "null") {
		f.ends = f.findEnds(item)
	}
	switch {
	case (item.kind == "Point" || item.kind == "MultiPoint") && len(item.parts) == 1 && len(item.parts[0]) == 1:
		f.points = append(f.points, item)
		return scan.CheckCount(len(f.points), "vertex", item.line)
	case isLine, item.kind == "null" && f.ends != nil && item.find(f.ends[0]) != nil:
		return f.addLine(item)
	}
	f.skipped[item.kind[:min(len(item.kind), 20)]]++
	return nil
}

// findEnds looks among the properties of the first line.
func (f *geoFile) findEnds(item *feature) []string {
	if f.Opt.SourceColumn != "" {
		return []string{f.Opt.SourceColumn, f.Opt.TargetColumn}
	}
	keys := make([]string, len(item.fields))
	for i, property := range item.fields {
		if len(property.value) > 0 && !draft.LooksLikeDate(string(property.value)) && !f.Opt.Ignores(string(property.name)) {
			keys[i] = scan.Simplify(string(property.name))
		}
	}
	for _, pair := range draft.EndPairs(keys) {
		return []string{string(item.fields[pair.At[0]].name), string(item.fields[pair.At[1]].name)}
	}
	return nil
}

// nameIn returns a value that names something. A data frame with a gap writes 7 as 7.0.
func nameIn(property *field) []byte {
	if property.kind == '"' {
		return scan.Trim(property.value)
	}
	return bytes.TrimSuffix(property.value, []byte(".0"))
}

func (f *geoFile) addLine(item *feature) error {
	e, err := f.addEdge(item.line)
	line, gapped := draft.Chain(item.parts)
	switch {
	case line != nil:
		f.shapes.Set(e, line)
	case f.ends == nil:
		return scan.ErrorAt(item.line, "a line needs at least two points")
	}
	if gapped && f.ends == nil {
		draft.WarnOfGaps(&f.Notes, item.line)
	}
	var taken []*field
	for i, name := range f.ends {
		end := item.find(name)
		if end == nil || len(nameIn(end)) == 0 {
			return scan.ErrorAt(item.line, "a line has no %s, which names an end; %s joins all the lines by their end points", scan.Quote(name), scan.Flag("--ignore-column", name))
		}
		f.addPin(e, nameIn(end), ends[i].role, end.line)
		taken = append(taken, end)
	}
	id := item.find(cmp.Or(f.Opt.EdgeColumn, "id"))
	switch {
	case id != nil:
		f.describeEdge(e, []byte("id"), nameIn(id), id.line)
	case f.Opt.EdgeColumn != "":
		return scan.ErrorAt(item.line, "a line has no %s for --edge-column", scan.Quote(f.Opt.EdgeColumn))
	case item.id != nil:
		f.describeEdge(e, []byte("id"), item.id, item.line)
	}
	for i := range item.fields {
		if property := &item.fields[i]; property != id && !slices.Contains(taken, property) {
			f.attributes.Named(property.name).Set(e, property.value, property.line)
		}
	}
	return err
}
