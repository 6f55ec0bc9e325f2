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
	if !scene.Degrees(h.Points()) {
		warnings = append(warnings, "the coordinates are not longitudes and latitudes; the GeoJSON keeps them as they are, so set its coordinate system in the GIS")
	}
	return warnings, nil
}

// A role is what a cut, or the question, does to an edge or a vertex.
type role string

const (
	failed    role = "failed"
	broken    role = "broken"
	removed   role = "removed"
	remaining role = "remaining"
	cutOff    role = "cut_off"
	behind    role = "behind"
	lost      role = "lost"
	protected role = "protected"
	supply    role = "supply"
	source    role = "source"
	sink      role = "sink"
)

// properties are flat, since GIS tools show them as the columns of a table.
type properties struct {
	Cut    int               `json:"cut,omitempty"`
	Kind   string            `json:"kind"`
	Role   role              `json:"role"`
	Name   string            `json:"name"`
	Ends   []string          `json:"ends,omitempty"`
	Groups []string          `json:"groups,omitempty"`
	Weight *question.Decimal `json:"weight,omitempty"`
}

type writer struct {
	*scene.Scene
	out     *bufio.Writer
	degrees bool
	written bool
	// cut is the number of the cut that is being written, from 1, and totals are its figures as members of an object.
	cut    int
	totals []byte
}

// Write writes a feature for each edge and vertex that the question names, and then for each that each cut touches.
func Write(w io.Writer, h *hypergraph.Hypergraph, r *question.Result) error {
	s, err := scene.New(h, r)
	if err != nil {
		return fmt.Errorf("the result does not belong to this input: %w", err)
	}
	warnings, err := Check(h)
	if err != nil {
		return err
	}
	head, err := json.Marshal(struct {
		Command  question.Command `json:"command"`
		Status   question.Status  `json:"status"`
		Stopped  question.Stop    `json:"stopped,omitempty"`
		Warnings []string         `json:"warnings,omitempty"`
	}{r.Command, r.Status, r.Stopped, slices.Concat(r.Warnings, warnings)})
	if err != nil {
		return err
	}
	g := &writer{Scene: s, out: bufio.NewWriter(w), degrees: scene.Degrees(h.Points())}
	fmt.Fprintf(g.out, `{"type":"FeatureCollection","hypercut":%s,"features":[`, head)
	g.question()
	cuts := make([]*question.Cut, len(r.Cuts))
	for i := range cuts {
		cuts[i] = &r.Cuts[i]
	}
	for d, err := range s.Damages(cuts) {
		if err != nil {
			return fmt.Errorf("the result does not belong to this input: %w", err)
		}
		g.damage(cuts[g.cut], d)
	}
	g.out.WriteString("\n]}\n")
	return g.out.Flush()
}

func (g *writer) question() {
	g.vertices(source, g.Sources)
	g.vertices(sink, g.Sinks)
	g.vertices(supply, g.Supplies)
	g.vertices(lost, g.Lost.Vertices)
	g.vertices(protected, g.Protected.Vertices)
	g.edges(lost, g.Lost.Edges)
	g.edges(protected, g.Protected.Edges)
}

func (g *writer) damage(cut *question.Cut, d scene.Damage) {
	g.cut, g.totals = g.cut+1, totals(cut)
	if cut.Removed == nil {
		g.edges(failed, d.Edges)
		g.edges(broken, scene.Minus(d.DownEdges, d.Edges))
		g.vertices(failed, d.Vertices)
		g.vertices(cutOff, d.Part)
		return
	}
	g.edges(removed, d.DownEdges)
	g.edges(remaining, scene.Minus(d.Edges, d.DownEdges))
	g.vertices(removed, d.DownVertices)
	g.vertices(remaining, scene.Minus(d.Vertices, d.DownVertices))
	stranded := d.Stranded
	if stranded == nil && len(d.DownEdges) == len(d.Edges) {
		stranded = d.Part
	}
	g.vertices(cutOff, stranded)
	g.vertices(behind, scene.Minus(d.Part, stranded))
}

func totals(cut *question.Cut) []byte {
	figures := map[string]question.Decimal{}
	for name, value := range cut.Costs {
		figures["total_"+name] = value
	}
	for name, value := range map[string]*question.Decimal{"cut_off": cut.CutOff, "spent": cut.Spent, "left": cut.Left} {
		if value != nil {
			figures[name] = *value
		}
	}
	if len(figures) == 0 {
		return nil
	}
	object, _ := json.Marshal(figures) // names and decimals always marshal
	object[0] = ','
	return object[:len(object)-1]
}

func (g *writer) vertices(r role, vertices []int32) {
	for _, v := range vertices {
		p := properties{Kind: "vertex", Role: r, Name: g.Vertices().At(int(v))}
		if g.Weights != nil {
			p.Weight = new(g.Weights.Given(int(v)))
		}
		g.feature(p, pointGeometry(g.Points()[v]))
	}
}

func (g *writer) edges(r role, edges []int32) {
	for _, e := range edges {
		p := properties{Kind: "edge", Role: r, Name: g.Edges().At(int(e))}
		var points []hypergraph.Point
		for _, v := range g.tailsFirst(int(e)) {
			p.Ends, points = append(p.Ends, g.Vertices().At(int(v))), append(points, g.Points()[v])
		}
		if groups := g.Groups(); groups != nil {
			for _, group := range groups.Of(int(e)) {
				p.Groups = append(p.Groups, groups.Names().At(int(group)))
			}
		}
		g.feature(p, edgeGeometry(points, g.degrees))
	}
}

// tailsFirst makes an arc's line run the way that the arc does.
func (g *writer) tailsFirst(e int) []int32 {
	pins := g.Pins(e)
	if g.Directed() && len(pins) == 2 && g.Roles(e)[0] == hypergraph.Head {
		return []int32{pins[1], pins[0]}
	}
	return pins
}

func (g *writer) feature(p properties, geometry []byte) {
	if g.written {
		g.out.WriteByte(',')
	}
	g.written, p.Cut = true, g.cut
	object, _ := json.Marshal(p) // names and decimals always marshal
	fmt.Fprintf(g.out, "\n"+`{"type":"Feature","properties":%s%s},"geometry":%s}`, object[:len(object)-1], g.totals, geometry)
}
