// Package geojson writes a result as a GeoJSON feature collection (RFC 7946), for GIS tools.
package geojson

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

// ErrNoCoordinates reports a network that cannot be put on a map.
var ErrNoCoordinates = errors.New("no vertex has coordinates")

// Check fails if h has no coordinates, and otherwise returns what a reader of its GeoJSON should be told.
func Check(h *hypergraph.Hypergraph) (warnings []string, err error) {
	if !slices.ContainsFunc(h.Points(), scene.Known) {
		return nil, ErrNoCoordinates
	}
	const remedy = "the GeoJSON keeps them as they are, so set its coordinate system in the GIS"
	switch {
	case inDegrees(h):
	case h.Coordinates() == hypergraph.UnknownCoordinates && scene.CouldBeDegrees(h.Points()):
		warnings = append(warnings, "nothing says that the coordinates are longitudes and latitudes (if they are, add --coordinates degrees); "+remedy)
	default:
		warnings = append(warnings, "the coordinates are not longitudes and latitudes; "+remedy)
	}
	return warnings, nil
}

// inDegrees never guesses: a drawing's small coordinates would land in the sea, and its long lines be sent round the globe.
func inDegrees(h *hypergraph.Hypergraph) bool {
	return h.Coordinates() == hypergraph.Degrees && scene.CouldBeDegrees(h.Points())
}

type writer struct {
	h       *hypergraph.Hypergraph
	out     *bufio.Writer
	degrees bool
	written bool
}

// Write writes a feature for each asset that the question names or a cut touches, or else for each row of the question's own tables.
func Write(w io.Writer, h *hypergraph.Hypergraph, r *question.Result) error {
	if h == nil || r == nil {
		return errors.New("the network or the result is missing")
	}
	d := &report.Document{Result: *r}
	if err := d.Known(); err != nil {
		return err
	}
	d.SetNetwork(h)
	head, err := heading(d, h)
	if err != nil {
		return err
	}
	layers := d.Layers()
	var touched *inventory
	if layers == nil {
		s, err := scene.New(h, r)
		if err == nil {
			touched, err = takeInventory(s, r.Cuts)
		}
		if err != nil {
			return fmt.Errorf("the result does not belong to this input: %w", err)
		}
	}
	g := &writer{h: h, out: bufio.NewWriter(w), degrees: inDegrees(h)}
	g.out.WriteString(`{"type":"FeatureCollection",`)
	if !g.degrees {
		g.out.WriteString(`"crs":null,`) // in the GeoJSON of 2008: no system can be assumed
	}
	fmt.Fprintf(g.out, `"hypercut":%s,"features":[`, head)
	if touched != nil {
		g.assets(touched)
	}
	finder := scene.NewLocator(h)
	for _, table := range layers {
		g.layer(table, finder)
	}
	g.out.WriteString("\n]}\n")
	return g.out.Flush()
}

// heading is what holds for the whole collection.
func heading(d *report.Document, h *hypergraph.Hypergraph) ([]byte, error) {
	warnings, err := Check(h)
	if err != nil {
		return nil, err
	}
	return json.Marshal(struct {
		Command  question.Command  `json:"command"`
		Status   question.Status   `json:"status"`
		Stopped  question.Stop     `json:"stopped,omitempty"`
		Baseline *question.Decimal `json:"baseline,omitempty"`
		Model    string            `json:"model,omitempty"`
		Warnings []string          `json:"warnings,omitempty"`
	}{d.Command, d.Status, d.Stopped, d.Baseline, d.ModelCaveat(), slices.Concat(d.Warnings, warnings)})
}

func (g *writer) feature(properties, geometry []byte) {
	if g.written {
		g.out.WriteByte(',')
	}
	g.written = true
	fmt.Fprintf(g.out, "\n"+`{"type":"Feature","properties":%s,"geometry":%s}`, properties, geometry)
}
