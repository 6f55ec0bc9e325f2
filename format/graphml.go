package format

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

type graphmlFile struct {
	*document
	*xmlStream
	keys         map[graphmlKey][]byte // each key's name
	nodeDefaults []field
	graphs       int
}

// A graphmlKey has a domain, since some writers use one id for a node's key and an edge's.
type graphmlKey struct{ domain, id string }

func (r *reading) readGraphML(t *text) (*draft, error) {
	f := &graphmlFile{document: r.newDocument(GraphML), xmlStream: newXMLStream(t), keys: map[graphmlKey][]byte{}}
	f.children("", func(root xml.StartElement) {
		if root.Name.Local != "graphml" {
			f.fail(errorAt(f.line(), "this XML is not GraphML: its root is %s", quote(root.Name.Local)))
		}
		f.children(root.Name.Local, f.readTopLevel)
	})
	if f.err != nil {
		return nil, f.err
	}
	if f.graphs == 0 {
		return nil, errorAt(0, "there is no graph element in this GraphML file")
	}
	return f.finish(f.vertices.names())
}

func (f *graphmlFile) readTopLevel(element xml.StartElement) {
	switch element.Name.Local {
	case "key":
		f.readKey(element)
		return
	case "graph":
		if f.graphs++; f.graphs == 1 {
			f.readGraph(element)
			return
		}
		f.warn("the file has several graphs; only the first is read")
	}
	f.skip(element)
}

func (f *graphmlFile) readKey(key xml.StartElement) {
	id, domain := attr(key, "id"), cmp.Or(attr(key, "for"), "all")
	name := []byte(cmp.Or(attr(key, "attr.name"), id))
	f.keys[graphmlKey{domain, id}] = name
	if f.graphs > 0 {
		f.fail(errorAt(f.line(), "the key %s comes after the graph that would use it", quote(id)))
	}
	f.find("key", func(element xml.StartElement) {
		value := cell{f.line(), string(trim(f.skip(element)))}
		if domain == "all" || domain == "edge" || domain == "hyperedge" {
			f.attributes.named(name).fallback = value
		}
		if (domain == "all" || domain == "node") && len(f.nodeDefaults) < maxDepth {
			f.nodeDefaults = append(f.nodeDefaults, field{name: name, value: []byte(value.text)})
		}
	}, "default")
}

func (f *graphmlFile) keyName(data xml.StartElement, domain string) []byte {
	id := attr(data, "key")
	for _, domain := range [...]string{domain, "all", "edge"} {
		if name, ok := f.keys[graphmlKey{domain, id}]; ok {
			return name
		}
	}
	return []byte(id)
}

func (f *graphmlFile) readGraph(graph xml.StartElement) {
	if attr(graph, "edgedefault") == "directed" {
		f.warnDirection()
	}
	f.children("graph", func(element xml.StartElement) {
		switch element.Name.Local {
		case "node":
			f.readNode(element)
		case "edge", "hyperedge":
			f.readEdge(element)
		default:
			f.skip(element)
		}
	})
}

func (f *graphmlFile) required(element xml.StartElement, name string) []byte {
	value := attr(element, name)
	if value == "" {
		f.fail(errorAt(f.line(), "the element %s lacks its %s", quote(element.Name.Local), quote(name)))
	}
	return []byte(value)
}

func (f *graphmlFile) readNode(node xml.StartElement) {
	v, err := f.declare(f.required(node, "id"), f.line())
	f.fail(err)
	for _, fallback := range f.nodeDefaults {
		f.describeVertex(v, fallback.name, fallback.value)
	}
	f.children("node", func(element xml.StartElement) {
		switch element.Name.Local {
		case "data":
			name := f.keyName(element, "node")
			f.describeVertex(v, name, f.find("data", func(shape xml.StartElement) { f.readShape(v, shape) }, "NodeLabel", "Geometry"))
		case "graph":
			f.warn("nested graphs are flattened; a node that holds one stays a vertex of its own")
			f.readGraph(element)
		default:
			f.skip(element)
		}
	})
}

// readShape takes a label or a place as yEd writes them.
func (f *graphmlFile) readShape(v int32, shape xml.StartElement) {
	if text := f.skip(shape); shape.Name.Local == "NodeLabel" && len(trim(text)) > 0 {
		f.describeVertex(v, []byte("label"), text)
	} else if shape.Name.Local == "Geometry" {
		f.describeVertex(v, []byte("x"), []byte(attr(shape, "x")))
		f.describeVertex(v, []byte("y"), []byte(attr(shape, "y")))
		f.flat[v].Y *= -1 // on a screen it grows downward
	}
}

func (f *graphmlFile) readEdge(edge xml.StartElement) {
	line := f.line()
	e, err := f.addEdge(line)
	f.fail(err)
	if edge.Name.Local == "edge" {
		f.addPin(e, f.required(edge, "source"), line)
		f.addPin(e, f.required(edge, "target"), line)
	}
	if id := attr(edge, "id"); id != "" {
		f.describeEdge(e, []byte("id"), []byte(id), line)
	}
	if attr(edge, "directed") == "true" {
		f.warnDirection()
	}
	f.children(edge.Name.Local, func(element xml.StartElement) {
		switch line := f.line(); element.Name.Local {
		case "data":
			f.describeEdge(e, f.keyName(element, edge.Name.Local), f.skip(element), line)
			return
		case "graph":
			f.readGraph(element)
			return
		case "endpoint":
			f.addPin(e, f.required(element, "node"), line)
			if kind := attr(element, "type"); kind == "in" || kind == "out" {
				f.warnDirection()
			}
		}
		f.skip(element)
	})
}

// forXML replaces the characters that XML cannot hold.
func forXML(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff {
			return '\ufffd'
		}
		return r
	}, cmp.Or(name, "_"))
}

func escapeXML(text string) string {
	if !strings.ContainsAny(text, "<>&\"'\t\n\r") {
		return text
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}

func (w *writing) writeGraphML(out *bufio.Writer) error {
	vertices, edges := w.cleanNames(w.h.Vertices(), "vertex", forXML), w.cleanNames(w.h.Edges(), "edge", forXML)
	groups, hasIDs := w.groupCells(forXML), !isPositional(edges)
	out.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	w.writeKeys(out, groups != nil)
	out.WriteString(` <graph edgedefault="undirected">` + "\n")
	for v := range vertices.Len() {
		end := "/>\n"
		if x, y, ok := w.point(v); ok {
			end = `><data key="x">` + x + `</data><data key="y">` + y + "</data></node>\n"
		}
		if _, err := out.WriteString(`  <node id="` + escapeXML(vertices.At(v)) + `"` + end); err != nil {
			return err
		}
	}
	for e := range edges.Len() {
		pins, element := w.h.Pins(e), "edge"
		if len(pins) == 0 || len(pins) > 2 {
			element = "hyperedge"
		}
		if out.WriteString("  <" + element); hasIDs {
			out.WriteString(` id="` + escapeXML(edges.At(e)) + `"`)
		}
		if element == "edge" {
			out.WriteString(` source="` + escapeXML(vertices.At(int(pins[0]))) + `" target="` + escapeXML(vertices.At(int(pins[len(pins)-1]))) + `"`)
			pins = nil
		}
		out.WriteByte('>')
		for i, cost := range w.costs {
			out.WriteString(`<data key="c` + strconv.Itoa(i) + `">` + strings.Replace(cost.Value(e).String(), "inf", "Infinity", 1) + "</data>")
		}
		if groups != nil {
			out.WriteString(`<data key="g">` + escapeXML(groups(e)) + "</data>")
		}
		for _, v := range pins {
			out.WriteString(`<endpoint node="` + escapeXML(vertices.At(int(v))) + `"/>`)
		}
		if _, err := out.WriteString("</" + element + ">\n"); err != nil {
			return err
		}
	}
	_, err := out.WriteString(" </graph>\n</graphml>\n")
	return err
}

func (w *writing) writeKeys(out *bufio.Writer, grouped bool) {
	key := func(id, domain, name, kind string) {
		fmt.Fprintf(out, " <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", id, domain, escapeXML(name), kind)
	}
	domain := "edge"
	if w.h.Rank() > 2 {
		domain = "all"
		w.warn("edges of more than two vertices are written as GraphML hyperedges, which many programs do not read")
	}
	for i, name := range w.costNames(forXML) {
		kind := "double"
		if cost := w.costs[i]; cost.Places() == 0 && !cost.HasInf() {
			kind = "long"
		}
		key("c"+strconv.Itoa(i), domain, name, kind)
	}
	if grouped {
		key("g", domain, groupColumn, "string")
	}
	if w.h.Points() != nil {
		key("x", "node", "x", "double")
		key("y", "node", "y", "double")
	}
}
