package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

func feature(kind, coordinates, properties string) string {
	return fmt.Sprintf(`{"type": "Feature", "properties": {%s}, "geometry": {"coordinates": %s, "type": %q}}`, properties, coordinates, kind)
}

func line(coordinates, properties string) string {
	return feature("LineString", coordinates, properties)
}

func collection(features ...string) string {
	return `{"type": "FeatureCollection", "features": [` + strings.Join(features, ",\n") + "]}"
}

func TestGeoJSON(t *testing.T) {
	first, second := line("[[0,0],[0.5,1,99],[1,0]]", `"weight": 2`), line("[[1,0],[2,0]]", `"weight": 3`)
	const joined = "0 0 1 0 2 0 / 1:0 0,1 0 2:1 0,2 0 / weight=2,3"
	near := line("[[1.000005,0],[2,0]]", `"weight": 3`)
	named := collection(
		feature("Point", "[1,0]", `"ref": 8, "load": 4`), feature("Point", "[0,0]", `"ref": 7, "load": 5`),
		line("[[0,0],[1,0]]", `"id": "L", "from": 7.0, "to": 8, "oneway": "yes"`),
	)
	layer := format.Options{VertexTable: tempFile(t, "p.geojson", collection(feature("Point", "[1,0]", `"load": 1.234`), feature("Point", "[0,0]", `"load": 5`)))}
	check(t, map[string]reading{
		"by end points":     {text: collection(first, second), want: joined},
		"a sequence":        {text: "\x1e" + first + "\n\x1e" + second, want: joined},
		"in parts":          {text: collection(feature("MultiLineString", "[[[0.5,1],[0,0]],[[1,0],[0.5,1]]]", `"weight": 2`), second), want: joined},
		"parts apart":       {text: collection(feature("MultiLineString", "[[[0,0],[0,1]],[[1,1],[1,0]]]", `"weight": 2`), second), want: joined, warning: "parts do not meet"},
		"almost":            {text: collection(first, near), want: "0 0 1 0 1.000005 0 2 0 / 1:0 0,1 0 2:1.000005 0,2 0 / weight=2,3", warning: "almost meet...--snap 1"},
		"snapped":           {text: collection(first, near), opt: format.Options{Snap: 0.6}, want: joined},
		"out of reach":      {text: collection(first, near), opt: format.Options{Snap: 0.5, OnlyCosts: true}, want: "0 0 1 0 1.000005 0 2 0 / 1:0 0,1 0 2:1.000005 0,2 0"},
		"a junction":        {text: collection(first, line("[[0.5,1],[0.5,2]]", "")), opt: only(), want: "0 0 1 0 0.5 1 0.5 2 / 1:0 0,1 0 2:0.5 1,0.5 2", warning: `passes through vertex "0.5 1"`},
		"named points":      {text: collection(first, feature("Point", "[1,0]", `"name": "Kiel"`)), want: "Kiel 0 0 / 1:0 0,Kiel / weight=2"},
		"by properties":     {text: named, opt: format.Options{Directed: true}, want: "7 8 / L:-7,+8 @ load=5,4"},
		"a layer of points": {text: collection(first), opt: layer, want: "0 0 1 0 / 1:0 0,1 0 / weight=2 @ load=5,1.234"},
		"a lost end":        {text: collection(line("[[0,0],[1,0]]", `"u": 1, "v": 2`), second), err: `line 2: a line has no "u"...--ignore-column u`},
		"a polygon":         {text: collection(first, second, feature("Polygon", "[[[0,0],[1,1],[0,0]]]", "")), want: joined, warning: `1 feature with the geometry "Polygon"`},
		"no lines":          {text: collection(feature("Point", "[1,0]", "")), err: "none of the features is a line"},
		"a degree":          {text: collection(second), opt: only("km"), want: "1 0 2 0 / 1:1 0,2 0 / km=111.195"},
		"text in cells":     {text: "WKT,weight\n\"LINESTRING (0 0, 1 0)\",2\n\"LINESTRING Z (1 0 5, 2 0 5)\",3\n", want: joined},
		"points in them":    {text: "geometry,w\nPOINT (0 0),2\n", err: `line 2: column "geometry": "POINT (0 0)" is not a line`},
		"a shapefile":       {file: "roads.shp", text: "\x00\x00\x27\x0a\x00\x00", err: "shapefile...ogr2ogr -f GeoJSON -t_srs EPSG:4326 network.geojson roads.shp"},
		"a GeoPackage":      {file: "a b.gpkg", text: "SQLite format 3\x00", err: "GeoPackage...network.geojson 'a b.gpkg'"},
	})
}

func TestShapesAndCoordinates(t *testing.T) {
	bent := line("[[0,0],[0.5,1],[1,0]]", `"kv": 2`)
	const shape = "[{0 0} {0.5 1} {1 0}] [{0 0} {1 0}] "
	for name, c := range map[string]struct {
		text string
		opt  format.Options
		want string
	}{
		"GeoJSON":   {text: collection(bent), want: shape + "degrees"},
		"projected": {text: `{"crs": {"type": "name", "properties": {"name": "EPSG:27700"}},` + collection(bent)[1:], want: shape + "planar"},
		"filtered":  {text: collection(line("[[0,0],[1,0]]", `"kv": 1`), bent), opt: format.Options{Where: []string{"kv=2"}}, want: shape + "degrees"},
		"a table":   {text: "u,v,line\na,b,\"LINESTRING(0 0,0.5 1,1 0)\"\n", opt: format.Options{Shapes: true}, want: shape},
		"too large": {text: collection(line("[[0,0],[0,500]]", "")), want: "[{0 0} {0 500}] [{0 0} {0 500}] planar"},
	} {
		h := read(t, "", c.text, c.opt).Hypergraph
		written, _ := write(t, h, format.GraphML)
		again := read(t, "", string(written), format.Options{Shapes: true}).Hypergraph
		if got := fmt.Sprint(h.Shape(0), h.Points(), " ", h.Coordinates()); got != c.want {
			t.Errorf("%s: read %s, want %s", name, got, c.want)
		}
		if got := fmt.Sprint(again.Shape(0), again.Points(), " ", again.Coordinates()); got != c.want {
			t.Errorf("%s: read %s back from GraphML, want %s", name, got, c.want)
		}
	}
}
