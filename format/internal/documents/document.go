package documents

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// The formats of this family.
const (
	HIF      = "hif"
	NodeLink = "node-link"
	GML      = "gml"
	GraphML  = "graphml"
	GeoJSON  = "geojson"
)

// A document collects the node and edge records of HIF, node-link JSON, GML or GraphML.
type document struct {
	*draft.Reading
	format     string
	attributes *draft.Attributes

	vertices      draft.NameTable
	declared      []bool
	firstLines    []int // where each vertex first appears
	labelName     string
	nameAttribute string   // one that could name the vertices, and does not
	labels        []string // as far as the last vertex that has one
	described     draft.Vertices
	direction     draft.Direction

	pins       draft.Incidences
	passedOver draft.NameTable // what is accounted for as that
	shapes     draft.Shapes
	edgeLines  []int
	edgeIDs    []string // as far as the last edge that has one
}

func newDocument(r *draft.Reading, f string) *document {
	doc := &document{Reading: r, format: f, attributes: r.NewAttributes(draft.Attributed), labelName: r.Opt.VertexLabel}
	doc.attributes.FreelyNamed = true
	if doc.labelName == "" && (f == GML || f == GraphML) {
		doc.labelName = "label"
	}
	return doc
}

func (doc *document) vertex(id []byte, line int) int32 {
	v := doc.vertices.Add(id)
	if int(v) == len(doc.declared) {
		doc.declared, doc.firstLines = append(doc.declared, false), append(doc.firstLines, line)
	}
	return v
}

// declare adds a node record's vertex. Only HIF may repeat one.
func (doc *document) declare(id []byte, line int) (int32, error) {
	v := doc.vertex(id, line)
	if doc.declared[v] && doc.format == GML {
		return 0, scan.ErrorAt(line, "two nodes have the id %s", scan.Quote(id))
	}
	if doc.declared[v] && doc.format != HIF {
		doc.Warn("some node ids are declared twice; each is one vertex")
	}
	doc.declared[v] = true
	return v, scan.CheckCount(doc.vertices.Count, "vertex", line)
}

// describeVertex takes a node's label or one of its attributes.
func (doc *document) describeVertex(v int32, name, value []byte, line int) {
	switch {
	case doc.labelName != "" && scan.IsOneOf(name, doc.labelName):
		if doc.labels == nil {
			doc.Used(scan.VertexAttribute, string(name), "the vertices' names")
		}
		doc.labels = draft.Extend(doc.labels, v, "")
		doc.labels[v] = string(scan.Trim(value))
	case !scan.IsOneOf(name, "id", "node"):
		if doc.nameAttribute == "" && scan.IsOneOf(name, "name", "label") {
			doc.nameAttribute = string(name)
		}
		doc.described.Column(doc.Reading, name).Set(v, value, line)
	}
}

func (doc *document) addEdge(line int) (int32, error) {
	doc.edgeLines = append(scan.Reserve(doc.edgeLines, 1, 0), line)
	return int32(len(doc.edgeLines) - 1), scan.CheckCount(len(doc.edgeLines), "edge", line)
}

// addPin adds a vertex to an edge, with its role if the user asked for the direction.
func (doc *document) addPin(e int32, id []byte, role hypergraph.Role, line int) {
	if doc.pins.Add(e, doc.vertex(id, line), 0); doc.Opt.Directed {
		doc.pins.Roles = append(doc.pins.Roles, role)
	}
}

// An end is one of the two fields that name an edge's vertices.
type end struct {
	name string
	role hypergraph.Role
}

var ends = [...]end{{"source", hypergraph.Tail}, {"target", hypergraph.Head}}

// describeEdge takes an edge's id or one of its attributes.
func (doc *document) describeEdge(e int32, name, value []byte, line int) {
	if scan.IsOneOf(name, "geometry") && draft.IsWKTLine(value) {
		doc.addShape(e, value)
		return
	}
	if !scan.IsOneOf(name, "id") || doc.format == HIF || scan.IsOneOf(name, doc.Opt.LabelColumn()) {
		doc.attributes.Named(name).Set(e, value, line)
		return
	}
	if doc.edgeIDs == nil {
		doc.Used(scan.Attribute, string(name), "the edges' ids")
	}
	doc.edgeIDs = draft.Extend(doc.edgeIDs, e, "")
	doc.edgeIDs[e] = cmp.Or(doc.edgeIDs[e], string(value))
}

// passOverField accounts for something that many records have, and nothing reads.
func (doc *document) passOverField(name []byte, why string) {
	if known := doc.passedOver.Count; known < scan.MaxDepth && int(doc.passedOver.Add(name)) == known {
		doc.Unused(scan.Field, string(name), why)
	}
}

// addShape takes a line in well-known text, as OSMnx writes them. One that is damaged is not drawn.
func (doc *document) addShape(e int32, text []byte) {
	if !doc.Opt.Shapes {
		return
	}
	if line, _, err := draft.ParseWKTLine(text); err == nil {
		doc.shapes.Set(e, line)
		doc.Used(scan.Attribute, "geometry", "the shapes")
	}
}

// finish takes the vertices' ids as they should be shown, and the edges' names if their records do not give them.
func (doc *document) finish(ids, edges hypergraph.Names) (d *draft.Draft, err error) {
	d = draft.New(doc.format, draft.Attributed)
	d.Direction, d.Parts.Edges, d.Shapes = doc.direction, edges, doc.shapes
	doc.pins.Fill(&d.Parts, len(doc.edgeLines))
	if err := doc.checkEndpoints(ids, d.Parts.Pins); err != nil {
		return nil, err
	}
	if d.Parts.Vertices, err = doc.vertexNames(ids); err != nil {
		return nil, err
	}
	// A node that is declared is meant to be one of its own, whatever it looks like.
	if slices.Contains(doc.declared, false) || len(doc.declared) < doc.vertices.Count {
		draft.WarnLookalikes(&doc.Notes, &doc.vertices, "vertices")
	}
	if doc.idsAreKeys() {
		doc.Guess("the edges' ids only count parallel edges, so edges are named by position")
	} else if doc.edgeIDs != nil {
		d.Parts.Edges = draft.EdgeNames(&doc.Notes, draft.Extend(doc.edgeIDs, int32(len(doc.edgeLines)-1), ""))
	}
	d.Vertices = &doc.described
	doc.DoubtVertices(d.Vertices)
	return d, doc.attributes.Finish(d, doc.edgeLines)
}

// idsAreKeys recognises NetworkX's multigraphs, whose ids start again from 0 for each pair of nodes.
func (doc *document) idsAreKeys() bool {
	zeros := 0
	for _, id := range doc.edgeIDs {
		if id == "0" {
			zeros++
		} else if !scan.IsWhole([]byte(id)) {
			return false
		}
	}
	return zeros > 1
}

func (doc *document) checkEndpoints(ids hypergraph.Names, pins []int32) error {
	v := slices.Index(doc.declared, false)
	if v < 0 || !slices.Contains(doc.declared, true) {
		return nil
	}
	switch touchesDeclared := slices.ContainsFunc(pins, func(v int32) bool { return doc.declared[v] }); {
	case (doc.format == HIF || doc.format == GeoJSON) && touchesDeclared:
	case doc.format == GML || doc.format == NodeLink && !touchesDeclared:
		return scan.ErrorAt(doc.firstLines[v], "an edge ends at %s, but no node has that id", scan.Quote(ids.At(v)))
	default:
		doc.Warn("edges touch vertices that no node declares, such as %s on line %d", scan.Quote(ids.At(v)), doc.firstLines[v])
	}
	return nil
}

func (doc *document) vertexNames(ids hypergraph.Names) (hypergraph.Names, error) {
	if doc.labels == nil && doc.Opt.VertexLabel == "" && doc.nameAttribute != "" {
		doc.Guess("vertices are named by their ids; %s names them by that attribute", scan.Flag("--vertex-label", doc.nameAttribute))
	}
	if doc.labelName == "id" || doc.labels == nil && doc.Opt.VertexLabel == "" {
		return ids, nil
	}
	if doc.labels == nil {
		return ids, scan.ErrorAt(0, "no node has an attribute %s for --vertex-label", scan.Quote(doc.labelName))
	}
	names := draft.Extend(doc.labels, int32(ids.Len()-1), "")
	for v, name := range names {
		if name == "" {
			names[v] = ids.At(v)
		}
	}
	if doc.Opt.VertexLabel == "" {
		doc.Guess("vertices are named by their labels; --vertex-label id names them by their ids")
	}
	if renamed, example := draft.MakeDistinct(names, ids.At); renamed > 0 {
		doc.Guess("%d vertices share their labels, so each has its id added, as in %s", renamed, scan.Quote(example))
	}
	return hypergraph.Texts(names), nil
}

// A record is the fields of one node or edge. Its memory is used again for the next.
type record struct {
	line   int
	fields []field
	text   []byte
}

type field struct {
	name, value []byte
	line        int
	kind        byte // the value's first byte: a quote, a bracket or any other
	nested      bool // in attrs or graphics
}

func (r *record) reset(line int) { r.line, r.fields, r.text = line, r.fields[:0], r.text[:0] }

// keep copies text, for as long as the record lasts.
func (r *record) keep(text []byte) []byte {
	r.text = append(r.text, text...)
	return r.text[len(r.text)-len(text) : len(r.text) : len(r.text)]
}

func (r *record) add(f field) error {
	if r.fields = append(r.fields, f); len(r.text)+64*len(r.fields) > scan.MaxToken {
		return scan.TooLong(f.line)
	}
	return nil
}

// find returns the field with a name, or else one with that name in another letter case.
func (r *record) find(name string) (found *field) {
	for i := range r.fields {
		if f := &r.fields[i]; !f.nested && string(f.name) == name {
			return f
		} else if !f.nested && found == nil && scan.IsOneOf(f.name, name) {
			found = f
		}
	}
	return found
}
