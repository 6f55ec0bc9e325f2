package documents

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// wayBack ends the id of the second arc of a two-way edge.
const wayBack = "#back"

type graphmlWriter struct {
	*draft.Writing
	out             *bufio.Writer
	vertices, edges hypergraph.Names
	groups          func(e int) string
	hasIDs          bool
	// backIDs name the second arc of each two-way edge among arcs, since NetworkX refuses such an edge and igraph takes it as one-way.
	backIDs map[int]string
}

// WriteGraphML writes all that a hypergraph holds, but its supplies and the costs of its groups.
func WriteGraphML(w *draft.Writing, out *bufio.Writer) error {
	g := &graphmlWriter{Writing: w, out: out}
	g.vertices, g.edges = w.CleanNames(w.Graph.Vertices(), "vertex", scan.ForXML), w.CleanNames(w.Graph.Edges(), "edge", scan.ForXML)
	g.groups = w.GroupCells(scan.ForXML)
	g.nameSecondArcs()
	g.hasIDs = g.backIDs != nil || !draft.IsPositional(g.edges)
	out.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	g.writeKeys()
	if w.Graph.Directed() {
		out.WriteString(` <graph edgedefault="directed">` + "\n")
	} else {
		out.WriteString(` <graph edgedefault="undirected">` + "\n")
	}
	switch w.Graph.Coordinates() {
	case hypergraph.Degrees:
		out.WriteString(`  <data key="crs">EPSG:4326</data>` + "\n")
	case hypergraph.Planar:
		out.WriteString(`  <data key="crs">planar</data>` + "\n")
	case hypergraph.UnknownCoordinates:
	}
	if err := g.writeNodes(); err != nil {
		return err
	}
	for e := range g.edges.Len() {
		if err := g.writeEdge(e); err != nil {
			return err
		}
	}
	_, err := out.WriteString(" </graph>\n</graphml>\n")
	return err
}

func (g *graphmlWriter) nameSecondArcs() {
	var twoWay []int
	for e := 0; e < g.edges.Len() && g.Graph.Directed(); e++ {
		if _, _, oneWay, isArc := g.Arc(e); isArc && !oneWay {
			twoWay = append(twoWay, e)
		}
	}
	if twoWay == nil {
		return
	}
	g.Warn("each two-way edge (%d in all) is written as two opposite arcs, which hypercut reads as one edge again, and other programs as two", len(twoWay))
	ids := make([]string, len(twoWay))
	for suffix, taken := wayBack, true; taken; suffix += "_" {
		for i, e := range twoWay {
			ids[i] = g.edges.At(e) + suffix
		}
		taken = slices.Max(g.edges.Find(ids)) >= 0
	}
	g.backIDs = map[int]string{}
	for i, e := range twoWay {
		g.backIDs[e] = ids[i]
	}
}

func (g *graphmlWriter) writeNodes() error {
	attributes := g.Graph.Attributes()
	for v := range g.vertices.Len() {
		data, end := "", "/>\n"
		if x, y, ok := g.Point(v); ok {
			data = `<data key="x">` + x + `</data><data key="y">` + y + "</data>"
		}
		for i, attribute := range attributes {
			data += graphmlData("v", i, attribute, v)
		}
		if data != "" {
			end = ">" + data + "</node>\n"
		}
		if _, err := g.out.WriteString(`  <node id="` + scan.EscapeXML(g.vertices.At(v)) + `"` + end); err != nil {
			return err
		}
	}
	return nil
}

func (g *graphmlWriter) writeEdge(e int) error {
	source, target, _, isArc := g.Arc(e)
	if isArc {
		err := g.writeArc(e, g.edges.At(e), source, target)
		if id, isTwoWay := g.backIDs[e]; isTwoWay {
			err = g.writeArc(e, id, target, source)
		}
		return err
	}
	g.open("hyperedge", g.edges.At(e))
	g.writeData(e)
	for i, v := range g.Graph.Pins(e) {
		g.out.WriteString(`<endpoint node="` + scan.EscapeXML(g.vertices.At(int(v))))
		switch g.RoleName(e, i) {
		case "tail":
			g.out.WriteString(`" type="out`)
		case "head":
			g.out.WriteString(`" type="in`)
		}
		g.out.WriteString(`"/>`)
	}
	_, err := g.out.WriteString("</hyperedge>\n")
	return err
}

func (g *graphmlWriter) writeArc(e int, id string, source, target int32) error {
	g.open("edge", id)
	g.out.WriteString(` source="` + scan.EscapeXML(g.vertices.At(int(source))) + `" target="` + scan.EscapeXML(g.vertices.At(int(target))) + `"`)
	g.writeData(e)
	_, err := g.out.WriteString("</edge>\n")
	return err
}

func (g *graphmlWriter) open(element, id string) {
	g.out.WriteString("  <" + element)
	if g.hasIDs {
		g.out.WriteString(` id="` + scan.EscapeXML(id) + `"`)
	}
}

// writeData ends an edge's start tag.
func (g *graphmlWriter) writeData(e int) {
	g.out.WriteByte('>')
	for i, cost := range g.Costs {
		g.out.WriteString(graphmlData("c", i, cost, e))
	}
	if g.groups != nil {
		g.out.WriteString(`<data key="g">` + scan.EscapeXML(g.groups(e)) + "</data>")
	}
	if line := g.Graph.Shape(e); line != nil {
		g.out.WriteString(`<data key="s">` + draft.WKTLine(line) + "</data>")
	}
}

func graphmlData(prefix string, key int, column hypergraph.Cost, row int) string {
	if column.IsGap(row) {
		return ""
	}
	return `<data key="` + prefix + strconv.Itoa(key) + `">` + strings.Replace(column.Given(row).String(), "inf", "Infinity", 1) + "</data>"
}

func graphmlType(column hypergraph.Cost) string {
	if column.Places() == 0 && !column.HasInf() {
		return "long"
	}
	return "double"
}

func (g *graphmlWriter) writeKeys() {
	key := func(id, domain, name, kind string) {
		fmt.Fprintf(g.out, " <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", id, domain, scan.EscapeXML(name), kind)
	}
	domain := "edge"
	if g.Graph.Rank() > 2 {
		domain = "all"
		g.Warn("edges of more than two vertices are written as GraphML hyperedges, which many programs do not read")
	}
	for i, name := range g.CostNames(scan.ForXML, "id", "key", "geometry") {
		key("c"+strconv.Itoa(i), domain, name, graphmlType(g.Costs[i]))
	}
	names := g.AttributeNames(scan.ForXML)
	for i, attribute := range g.Graph.Attributes() {
		key("v"+strconv.Itoa(i), "node", names.At(i), graphmlType(attribute))
	}
	if g.groups != nil {
		key("g", domain, draft.GroupColumn, "string")
	}
	if g.Graph.HasShapes() {
		key("s", domain, "geometry", "string")
	}
	if g.Graph.Points() != nil {
		key("x", "node", "x", "double")
		key("y", "node", "y", "double")
	}
	if g.Graph.Coordinates() != hypergraph.UnknownCoordinates {
		key("crs", "graph", "crs", "string")
	}
}
