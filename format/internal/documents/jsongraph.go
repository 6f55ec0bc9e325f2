package documents

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A jsonFile is HIF or node-link JSON. Both have nodes and edges, so the first
// field that only one of them has settles which.
type jsonFile struct {
	*document
	stream       *jsonStream
	record       record
	key          []byte
	edgeKeys     draft.NameTable // in HIF
	nodes        []int32         // in node-link data, in the order of their list
	graphIsList  bool            // as only NetworkX 1 wrote it
	moreLinks    bool            // noted already
	pinWeights   bool            // noted already
	saysDirected bool            // whether it is or not
	complete     bool            // the list that the format requires has been seen
}

// ReadJSON reads HIF or node-link JSON.
func ReadJSON(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &jsonFile{document: newDocument(r, r.Opt.Format), stream: newJSONStream(t)}
	s := f.stream
	s.each('{', func() { f.readMember(string(s.key())) })
	if s.skipSpace() != 0 {
		s.unexpected("to end")
	}
	switch {
	case s.err != nil:
		return nil, s.err
	case !f.complete && f.format == HIF:
		return nil, scan.ErrorAt(0, `the field "incidences" is missing, which HIF requires`)
	case !f.complete:
		return nil, scan.ErrorAt(0, `the JSON has neither the field "incidences" of HIF nor the "edges" or "links" of node-link data`)
	}
	if f.format == HIF {
		return f.finish(f.shownIDs(&f.vertices, "node"), f.shownIDs(&f.edgeKeys, "edge"))
	}
	if !f.saysDirected { // as in D3's files
		f.direction = draft.Ordered
	}
	return f.finishNodeLink()
}

func (f *jsonFile) settle(evident string) { f.format = cmp.Or(f.format, evident) }

func (f *jsonFile) readMember(name string) {
	s, lower := f.stream, strings.ToLower(name)
	switch lower {
	case "incidences", "network-type":
		if f.settle(HIF); f.format != HIF {
			s.fail(scan.ErrorAt(s.line, `the field %s belongs to HIF, but the file is read as node-link JSON; each of HIF's nodes needs the field "node", and each edge "edge"`, scan.Quote(name)))
		}
	case "links", "directed", "multigraph":
		f.settle(NodeLink)
	}
	switch {
	case lower == "nodes" || lower == "edges" || lower == "incidences" || lower == "links" && f.format == NodeLink:
		f.Used(scan.Field, name, map[string]string{"nodes": "the vertices", "incidences": "the pins", "edges": "the edges", "links": "the edges"}[lower])
		f.readList(lower)
	case f.format == NodeLink && lower == "directed":
		f.Used(scan.Field, name, "the direction")
		if f.saysDirected = true; scan.IsOneOf(s.appendValue(nil), "true", "1") {
			f.direction = draft.Directed
		}
	case f.format == HIF:
		f.readHIFMember(name)
	default:
		if lower == "metadata" && s.skipSpace() != '{' || f.format == "" && lower != "metadata" && lower != "graph" {
			f.Warn("line %d: the field %s is not as HIF or node-link JSON has it, and is skipped", s.line, scan.Quote(name))
		}
		f.passOver(name)
	}
}

// passOver skips a field at the top. It looks only for a system of coordinates, and for more links.
func (f *jsonFile) passOver(name string) {
	s := f.stream
	if name != "multigraph" {
		f.Unused(scan.Field, name, "")
	}
	f.graphIsList = f.graphIsList || name == "graph" && s.skipSpace() == '['
	switch s.skipSpace() {
	case '{':
		s.each('{', func() {
			if string(s.key()) == "crs" && s.skipSpace() == '"' {
				f.described.Coordinates = coordinatesOf(s.scalar())
			} else {
				s.skip()
			}
		})
	case '[':
		s.each('[', func() {
			if s.skipSpace() != '{' {
				s.skip()
				return
			}
			var keys []string
			s.each('{', func() {
				keys = append(keys[:min(len(keys), 64)], scan.Simplify(string(s.key())))
				s.skip()
			})
			if !f.moreLinks && draft.EndPairs(keys) != nil {
				f.moreLinks = true
				f.Warn(`the field %s seems to hold links too, but only "links" or "edges" are read; move them there`, scan.Quote(name))
			}
		})
	default:
		s.skip()
	}
}

func (f *jsonFile) readList(list string) {
	s := f.stream
	if s.skipSpace() != '[' {
		s.fail(scan.ErrorAt(s.line, "the field %s must be a list", scan.Quote(list)))
	}
	s.each('[', func() {
		if s.skipSpace() != '{' && s.peek() != 0 {
			s.fail(scan.ErrorAt(s.line, "each item of %s must be an object", scan.Quote(list)))
		}
		if s.readRecord(&f.record); s.err != nil {
			return
		}
		if f.format == "" {
			f.format = NodeLink
			if f.record.find(strings.TrimSuffix(list, "s")) != nil && f.record.find("id") == nil && f.record.find("source") == nil {
				f.format = HIF
			}
		}
		if f.format == HIF {
			s.fail(f.addHIFRecord(list))
		} else {
			s.fail(f.addNodeLinkRecord(list))
		}
	})
	if list == "edges" && f.format == "" && s.skipSpace() == '}' {
		f.format = NodeLink
	}
	f.complete = f.complete || list == "incidences" || list != "nodes" && f.format != HIF
}

// id returns the key of a record's id, which lasts until the next call. A string
// that could be taken for another kind of value starts with a quote, so 2 and "2" differ.
func (f *jsonFile) id(name, list string) ([]byte, error) {
	id := f.record.find(name)
	switch {
	case id == nil:
		return nil, scan.ErrorAt(f.record.line, "an item of %s lacks the field %s", scan.Quote(list), scan.Quote(name))
	case id.kind == '{' || id.kind == 'n':
		return nil, scan.ErrorAt(id.line, "the field %s must be a string or a number", scan.Quote(name))
	case id.kind != '"':
		value := bytes.TrimSuffix(id.value, []byte(".0"))
		if f.format == HIF && !scan.IsWhole(bytes.TrimPrefix(value, []byte("-"))) {
			f.Warn("HIF wants a string or an integer in the field %s, but line %d has %s", scan.Quote(name), id.line, scan.Quote(value))
		}
		return value, nil
	case len(id.value) == 0 || strings.IndexByte(`0123456789-["`, id.value[0]) >= 0 || scan.IsOneOf(id.value, "true", "false", "nan", "infinity"):
		f.key = append(append(f.key[:0], '"'), id.value...)
		return f.key, nil
	}
	return id.value, nil
}

// shownIDs drops the quotes from keys, except where that would make two the same.
func (f *jsonFile) shownIDs(keys *draft.NameTable, noun string) hypergraph.Names {
	if keys.AllNumbers() {
		return keys.Names()
	}
	ids := keys.Strings()
	others := map[string]bool{}
	for _, id := range ids {
		if id[0] != '"' && (id[0] <= '9' || id[0] == '[' || len(id) <= len("infinity")) {
			others[id] = true
		}
	}
	clashes := false
	for i, id := range ids {
		switch {
		case id[0] != '"':
		case others[id[1:]] || id == `"`:
			ids[i], clashes = id+`"`, true
			if id != `"` {
				f.Warn("some %s ids differ only as a number from a string; the strings are shown in quotes", noun)
			}
		default:
			ids[i] = id[1:]
		}
	}
	if clashes {
		draft.MakeDistinct(ids, scan.Position)
	}
	return hypergraph.Texts(ids)
}

// describeJSONEdge passes over null.
func (f *jsonFile) describeJSONEdge(e int32, attribute *field) {
	if attribute.kind != 'n' {
		f.describeEdge(e, attribute.name, attribute.value, attribute.line)
	}
}

func (f *jsonFile) addNode(id []byte) error {
	v, err := f.declare(id, f.record.line)
	f.nodes = append(f.nodes, v)
	for _, attribute := range f.record.fields {
		if attribute.kind != 'n' {
			f.describeVertex(v, attribute.name, attribute.value, attribute.line)
		}
	}
	return err
}
