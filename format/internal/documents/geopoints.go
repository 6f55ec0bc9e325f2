package documents

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// PointsAsTable turns a layer of GeoJSON points into a table of vertices, and returns any other text as it is.
// The column "point" has the name that a line's end at that place gets.
func PointsAsTable(r *draft.Reading, t *scan.Text) (*scan.Text, error) {
	if !StartsLikeGeoJSON(bytes.TrimSpace(t.Head)) {
		return t, nil
	}
	f, err := readFeatures(r, t)
	if err != nil {
		return nil, err
	}
	if f.points == nil {
		return nil, scan.ErrorAt(0, "none of the features is a point, so there are no vertices")
	}
	if len(f.edgeLines) > 0 {
		r.Warn("only the points are read here, and not the %s", scan.Counted(len(f.edgeLines), "line"))
	}
	const mostProperties = 256
	var keys draft.NameTable
	for _, point := range f.points {
		for _, property := range point.fields {
			if keys.Count < mostProperties && len(property.name) > 0 && !draft.GivesPlace(string(property.name)) {
				keys.Add(property.name)
			}
		}
	}
	names, axes := keys.Strings(), []string{"x", "y"}
	if f.described.Coordinates == hypergraph.Degrees {
		axes = []string{"longitude", "latitude"}
	}
	var text bytes.Buffer
	table := csv.NewWriter(&text) // a buffer never fails
	_ = table.Write(slices.Concat(names, []string{"feature id", "point"}, axes))
	for _, point := range f.points {
		var row []string
		for _, name := range names {
			row = append(row, string(point.nameOf(name)))
		}
		place := draft.PointName(point.parts[0][0])
		_ = table.Write(slices.Concat(row, []string{string(point.id), place}, strings.Fields(place)))
	}
	table.Flush()
	r.Opt.Separator, r.Opt.Decimal = ",", "point"
	return scan.NewText(&text, 0)
}
