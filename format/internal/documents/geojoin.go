package documents

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// nameOf returns a point's value of a property. The empty key stands for the feature's own id.
func (item *feature) nameOf(key string) []byte {
	if key == "" {
		return item.id
	}
	if property := item.find(key); property != nil {
		return nameIn(property)
	}
	return nil
}

// pointKeys lists what may name the points, with the likeliest first.
func (f *geoFile) pointKeys() []string {
	if given := cmp.Or(f.Opt.VertexKey, f.Opt.VertexLabel); given != "" && f.ends == nil || f.Opt.VertexKey != "" {
		return []string{given}
	}
	keys := []string{"id", "name", ""}
	for _, property := range f.points[0].fields {
		if f.ends != nil {
			keys = append(keys, string(property.name))
		}
	}
	return keys
}

// joinByNames gives each point to the vertex that one of its properties names.
func (f *geoFile) joinByNames() error {
	f.Guess("each line is an edge between its %s and %s", scan.Quote(f.ends[0]), scan.Quote(f.ends[1]))
	f.Used(scan.Attribute, f.ends[0], "the sources")
	f.Used(scan.Attribute, f.ends[1], "the targets")
	if f.Opt.Snap > 0 {
		f.Warn("--snap does nothing, since %s and %s name the ends; %s joins the lines by their end points", scan.Quote(f.ends[0]), scan.Quote(f.ends[1]), scan.Flag("--ignore-column", f.ends[0]))
	}
	if f.points == nil {
		return nil
	}
	key, most, inLines := "", 0, f.vertices.Count
	for _, other := range f.pointKeys() {
		var named draft.NameTable
		for _, point := range f.points {
			if name := point.nameOf(other); f.vertices.Has(name) {
				named.Add(name)
			}
		}
		if named.Count > most {
			key, most = other, named.Count
		}
	}
	if most == 0 {
		f.Warn("the points are not read, since none of their properties holds the names of the lines' ends, such as %s", scan.Quote(f.vertices.Name(0)))
		return nil
	}
	for _, point := range f.points {
		name := point.nameOf(key)
		if len(name) == 0 {
			return scan.ErrorAt(point.line, "a point has no %s, which names the vertices", scan.Quote(cmp.Or(key, "id")))
		}
		if err := f.addPoint(point, name, key); err != nil {
			return err
		}
	}
	if f.vertices.Count > inLines {
		f.Warn("no line ends at some points, such as %s, which are cut off for nothing; --largest-component leaves those out", scan.Quote(f.vertices.Name(int32(inLines))))
	}
	return nil
}

func (f *geoFile) addPoint(point *feature, name []byte, key string) error {
	v, err := f.declare(name, point.line)
	for _, property := range point.fields {
		if name := string(property.name); !strings.EqualFold(name, key) && !draft.GivesPlace(name) {
			f.describeVertex(v, property.name, property.value, property.line)
		}
	}
	f.described.Place(v, point.parts[0][0])
	if v == 0 && key != "" {
		f.Used(scan.VertexAttribute, key, "the vertices' names")
	}
	return err
}

// joinByPlaces names the points by what tells them all apart, and then joins the lines to them and to each other.
func (f *geoFile) joinByPlaces() error {
	names, key := make([]string, len(f.points)), ""
	for i, point := range f.points {
		names[i] = draft.PointName(point.parts[0][0])
	}
	if f.points != nil {
		keys := f.pointKeys()
		at := slices.IndexFunc(keys, func(key string) bool {
			return !slices.ContainsFunc(f.points, func(point *feature) bool { return len(point.nameOf(key)) == 0 })
		})
		if at < 0 && len(keys) == 1 {
			return scan.ErrorAt(0, "some points have no property %s to name them", scan.Quote(keys[0]))
		}
		for i := 0; at >= 0 && i < len(names); i++ {
			key, names[i] = keys[at], string(f.points[i].nameOf(keys[at]))
		}
	}
	if renamed, example := draft.MakeDistinct(names, scan.Position); renamed > 0 {
		f.Guess("%d points share their names, so each has its position added, as in %s", renamed, scan.Quote(example))
	}
	f.Opt.VertexLabel, f.labelName = "", ""
	for i, point := range f.points {
		if err := f.addPoint(point, []byte(names[i]), key); err != nil {
			return err
		}
	}
	d := draft.New(GeoJSON, draft.Attributed)
	d.Shapes, d.Vertices = f.shapes, &f.described
	if err := f.JoinLines(d, &f.vertices); err != nil {
		return err
	}
	f.declared = slices.Repeat([]bool{true}, f.vertices.Count)
	for i, v := range d.Parts.Pins {
		f.pins.Add(int32(i/2), v, 0)
	}
	return nil
}

// measureLines gives each line its length, if the question asks for a km that the file lacks.
func (f *geoFile) measureLines() {
	if !f.Want.Names("km") || f.attributes.Has("km") || cmp.Or(f.Opt.Coordinates, f.described.Coordinates) != hypergraph.Degrees || !f.shapes.OnTheGlobe() {
		return
	}
	f.Guess("km is the length of each line on the globe, to the metre")
	for e, line := range f.edgeLines {
		if shape := f.shapes.Of(e); shape != nil {
			f.attributes.Named([]byte("km")).Set(int32(e), strconv.AppendFloat(nil, draft.Kilometres(shape), 'f', 3, 64), line)
		}
	}
}
