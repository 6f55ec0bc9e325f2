// Package report writes a result as the hypercut command does: as text, CSV, JSON, a page or GeoJSON.
//
// Each function takes the hypergraph that the question was asked of. The forms are
// described in docs/reference.md, and text and pages may change between releases.
package report

import (
	"context"
	"errors"
	"io"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/geojson"
	"github.com/hypercut/hypercut/internal/report/page"
)

// WriteText writes the question, the answer, any warnings and the cuts for a person. It shortens long lists.
func WriteText(w io.Writer, h *hypergraph.Hypergraph, r *hypercut.Result) error {
	return write(w, h, r, func(w io.Writer, d *report.Document) error { return report.WriteText(w, d, report.Style{}) })
}

// WriteCSV writes a row for each cut, or the rows of Risk or Harden. The table has no place for the status, so check that first.
func WriteCSV(w io.Writer, h *hypergraph.Hypergraph, r *hypercut.Result) error {
	return write(w, h, r, report.Form(report.CSV).Write)
}

// WriteJSON writes the whole result, and a table with the ends and costs of the edges in its cuts.
func WriteJSON(w io.Writer, h *hypergraph.Hypergraph, r *hypercut.Result) error {
	return write(w, h, r, report.Form(report.JSON).Write)
}

// WritePage draws the result as one HTML file that works offline. The title names the input.
func WritePage(w io.Writer, h *hypergraph.Hypergraph, r *hypercut.Result, title string) error {
	if err := checkArguments(h, r); err != nil {
		return err
	}
	return page.Page{Title: title}.Write(context.Background(), w, h, r)
}

// WriteGeoJSON writes what fails and what is cut off. The vertices need coordinates.
func WriteGeoJSON(w io.Writer, h *hypergraph.Hypergraph, r *hypercut.Result) error {
	if err := checkArguments(h, r); err != nil {
		return err
	}
	return geojson.Write(w, h, r)
}

func checkArguments(h *hypergraph.Hypergraph, r *hypercut.Result) error {
	if h == nil {
		return errors.New("a report needs the hypergraph that was solved")
	}
	return check.Form(r)
}

func write(w io.Writer, h *hypergraph.Hypergraph, r *hypercut.Result, form func(io.Writer, *report.Document) error) error {
	if err := checkArguments(h, r); err != nil {
		return err
	}
	d := &report.Document{Result: *r}
	d.SetNetwork(h)
	return form(w, d)
}
