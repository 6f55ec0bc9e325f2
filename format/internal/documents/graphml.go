package documents

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

type graphmlFile struct {
	*document
	*scan.XMLStream
	keys                            map[graphmlKey][]byte // each key's name
	nodeDefaults, hyperedgeDefaults []field
	oneWay                          bool // the edges of the open graph are directed, unless they say otherwise
	graphs                          int
}

// A graphmlKey has a domain, since some writers use one id for a node's key and an edge's.
type graphmlKey struct{ domain, id string }

// ReadGraphML reads the first graph in a text.
func ReadGraphML(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &graphmlFile{document: newDocument(r, GraphML), XMLStream: scan.NewXMLStream(t), keys: map[graphmlKey][]byte{}}
	f.Children("", func(root xml.StartElement) {
		if root.Name.Local != "graphml" {
			f.Fail(scan.ErrorAt(f.Line(), "this XML is not GraphML: its root is %s", scan.Quote(root.Name.Local)))
		}
		f.Children(root.Name.Local, f.readTopLevel)
	})
	if f.Err != nil {
		return nil, f.Err
	}
	if f.graphs == 0 {
		return nil, scan.ErrorAt(0, "there is no graph element in this GraphML file")
	}
	return f.finish(f.vertices.Names(), hypergraph.Names{})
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
		f.Warn("the file has several graphs; only the first is read")
	}
	f.Skip(element)
}

func (f *graphmlFile) readKey(key xml.StartElement) {
	id, domain := scan.Attr(key, "id"), cmp.Or(scan.Attr(key, "for"), "all")
	name := []byte(cmp.Or(scan.Attr(key, "attr.name"), id))
	f.keys[graphmlKey{domain, id}] = name
	if f.graphs > 0 {
		f.Fail(scan.ErrorAt(f.Line(), "the key %s comes after the graph that would use it", scan.Quote(id)))
	}
	f.Find("key", func(element xml.StartElement) {
		value := draft.Cell{Line: f.Line(), Text: string(scan.Trim(f.Skip(element)))}
		if domain == "all" || domain == "edge" {
			f.attributes.Named(name).Fallback = value
		}
		if domain == "hyperedge" && len(f.hyperedgeDefaults) < scan.MaxDepth {
			f.hyperedgeDefaults = append(f.hyperedgeDefaults, field{name: name, value: []byte(value.Text), line: value.Line})
		}
		if (domain == "all" || domain == "node") && len(f.nodeDefaults) < scan.MaxDepth {
			f.nodeDefaults = append(f.nodeDefaults, field{name: name, value: []byte(value.Text), line: value.Line})
		}
	}, "default")
}

func (f *graphmlFile) keyName(data xml.StartElement, domain string) []byte {
	id := scan.Attr(data, "key")
	for _, domain := range [...]string{domain, "all", "edge"} {
		if name, ok := f.keys[graphmlKey{domain, id}]; ok {
			return name
		}
	}
	return []byte(id)
}

func (f *graphmlFile) readGraph(graph xml.StartElement) {
	defer func(outer bool) { f.oneWay = outer }(f.oneWay)
	if given := scan.Attr(graph, "edgedefault"); given != "" {
		f.oneWay = given == "directed"
	}
	f.Children("graph", func(element xml.StartElement) {
		switch element.Name.Local {
		case "node":
			f.readNode(element)
		case "edge", "hyperedge":
			f.readEdge(element)
		case "data":
			name, value := string(f.keyName(element, "graph")), f.Skip(element)
			if name == "crs" {
				f.described.Coordinates = coordinatesOf(value)
				f.Used(scan.Field, name, "what the coordinates measure")
			} else {
				f.Unused(scan.Field, name, "")
			}
		default:
			f.Unused(scan.Field, element.Name.Local, "")
			f.Skip(element)
		}
	})
}

func (f *graphmlFile) required(element xml.StartElement, name string) []byte {
	value := scan.Attr(element, name)
	if value == "" {
		f.Fail(scan.ErrorAt(f.Line(), "the element %s lacks its %s", scan.Quote(element.Name.Local), scan.Quote(name)))
	}
	return []byte(value)
}

func (f *graphmlFile) readNode(node xml.StartElement) {
	v, err := f.declare(f.required(node, "id"), f.Line())
	f.Fail(err)
	defaults := slices.Clone(f.nodeDefaults)
	f.Children("node", func(element xml.StartElement) {
		switch element.Name.Local {
		case "data":
			name := f.keyName(element, "node")
			defaults = slices.DeleteFunc(defaults, func(fallback field) bool { return bytes.Equal(fallback.name, name) })
			f.describeVertex(v, name, f.Find("data", func(shape xml.StartElement) { f.readShape(v, shape) }, "NodeLabel", "Geometry"), f.Line())
		case "graph":
			f.Warn("nested graphs are flattened; a node that holds one stays a vertex of its own")
			f.readGraph(element)
		default:
			f.Skip(element)
		}
	})
	for _, fallback := range defaults {
		if !scan.IsOneOf(fallback.name, f.labelName) || int(v) >= len(f.labels) || f.labels[v] == "" {
			f.describeVertex(v, fallback.name, fallback.value, fallback.line)
		}
	}
}

// readShape takes a label or a place as yEd writes them.
func (f *graphmlFile) readShape(v int32, shape xml.StartElement) {
	text := f.OwnText(shape)
	switch labelled := int(v) < len(f.labels) && f.labels[v] != ""; {
	case shape.Name.Local == "Geometry":
		// On a screen y grows downward.
		f.described.Place(v, hypergraph.Point{X: draft.Coordinate([]byte(scan.Attr(shape, "x"))), Y: -draft.Coordinate([]byte(scan.Attr(shape, "y")))})
	case len(scan.Trim(text)) > 0 && !labelled:
		f.describeVertex(v, []byte("label"), text, f.Line())
	}
}

func (f *graphmlFile) readEdge(edge xml.StartElement) {
	if f.isWayBack(edge) {
		for i := max(0, len(f.pins.Roles)-2); i < len(f.pins.Roles); i++ {
			f.pins.Roles[i] = draft.TwoWay
		}
		f.Skip(edge)
		return
	}
	line := f.Line()
	e, err := f.addEdge(line)
	f.Fail(err)
	if edge.Name.Local == "edge" {
		marked := scan.Attr(edge, "directed")
		oneWay := marked == "true" || marked == "1" || marked == "" && f.oneWay
		for _, end := range ends {
			f.addEnd(e, f.required(edge, end.name), end.role, oneWay, line)
		}
	}
	if id := scan.Attr(edge, "id"); id != "" {
		f.describeEdge(e, []byte("id"), []byte(id), line)
	}
	f.Children(edge.Name.Local, func(element xml.StartElement) {
		switch line := f.Line(); element.Name.Local {
		case "data":
			f.describeEdge(e, f.keyName(element, edge.Name.Local), f.Skip(element), line)
			return
		case "graph":
			f.readGraph(element)
			return
		case "endpoint":
			// An edge leads out of its tails, and into its heads.
			kind, role := scan.Attr(element, "type"), hypergraph.Tail
			if kind == "in" {
				role = hypergraph.Head
			}
			f.addEnd(e, f.required(element, "node"), role, kind == "in" || kind == "out", line)
		}
		f.Skip(element)
	})
	for _, fallback := range f.hyperedgeDefaults {
		if a := f.attributes.Named(fallback.name); edge.Name.Local == "hyperedge" && !a.HasLatest(e) {
			a.Set(e, fallback.value, fallback.line)
		}
	}
}

// isWayBack recognises the second of the two arcs that WriteGraphML makes of a two-way edge.
func (f *graphmlFile) isWayBack(edge xml.StartElement) bool {
	id, found := strings.CutSuffix(strings.TrimRight(scan.Attr(edge, "id"), "_"), wayBack)
	last, pins := len(f.edgeLines)-1, f.pins.Vertex
	if !found || last < 0 || len(f.edgeIDs) <= last || f.edgeIDs[last] != id || len(pins) < 2 || f.pins.Edge[len(pins)-2] != int32(last) {
		return false
	}
	return f.vertices.Name(pins[len(pins)-2]) == scan.Attr(edge, "target") && f.vertices.Name(pins[len(pins)-1]) == scan.Attr(edge, "source")
}

func (f *graphmlFile) addEnd(e int32, id []byte, role hypergraph.Role, oneWay bool, line int) {
	if oneWay {
		f.direction = draft.Directed
	} else {
		role = draft.TwoWay
	}
	f.addPin(e, id, role, line)
}

// StartsLikeGraphML passes any XML, whose root the reader then names.
func StartsLikeGraphML(start []byte) bool {
	return start[0] == '<' && (bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(start, []byte("<!")) || bytes.Contains(start, []byte("graphml")))
}
