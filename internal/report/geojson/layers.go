package geojson

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
)

// layer writes a feature for each row of a question's own table.
func (g *writer) layer(table report.Table, finder *scene.Locator) {
	for row := range table.Rows {
		var members []string
		if !slices.ContainsFunc(table.Columns, func(c report.Column) bool { return c.Name == "kind" }) {
			members = append(members, `"kind":`+quote(table.Kind))
		}
		for _, c := range table.Columns {
			members = append(members, quote(c.Name)+":"+cell(c, row))
		}
		g.feature([]byte("{"+strings.Join(members, ",")+"}"), g.placeGeometry(table.Place(row), finder))
	}
}

func cell(c report.Column, row int) string {
	switch {
	case c.Text != nil:
		return quote(c.Text(row))
	case c.Names != nil:
		list, _ := json.Marshal(append([]string{}, c.Names(row)...)) // strings always marshal
		return string(list)
	}
	switch number := c.Number(row); {
	case number == "":
		return "null"
	case json.Valid([]byte(number)):
		return number
	default: // such as inf
		return quote(number)
	}
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always marshals
	return string(quoted)
}

func (g *writer) placeGeometry(place report.Place, finder *scene.Locator) []byte {
	var drawn figure
	edges, vertices := finder.Locate(place.Items)
	for _, e := range edges {
		drawn.lines = append(drawn.lines, g.edgeLines(int(e))...)
	}
	for _, v := range vertices {
		drawn.addPoint(g.h.Points()[v])
	}
	drawn.lines = append(drawn.lines, linesBetween(g.pointsOf(finder.FindVertices(place.Ends)), g.degrees)...)
	return drawn.geometry()
}
