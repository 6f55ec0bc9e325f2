package documents

import (
	"bytes"
	"html"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A gmlFile is nested lists of keys and values: graph [ node [ id 1 ] edge [ source 1 target 2 ] ].
type gmlFile struct {
	*document
	stream
	depth, graphs               int
	record                      record
	wordEnd, stringEnd, lineEnd byteSet
}

// StartsLikeGML looks for "graph [" at the start of a line, after lines such as Creator "yFiles".
func StartsLikeGML(head []byte) bool {
	for lines := 0; len(head) > 0 && lines < 20; head = bytes.TrimSpace(head) {
		if len(head) > 5 && scan.IsOneOf(head[:5], "graph") && bytes.HasPrefix(bytes.TrimSpace(head[5:]), []byte("[")) {
			return true
		}
		if head[0] != '#' {
			lines++
		}
		_, head, _ = bytes.Cut(head, []byte("\n"))
	}
	return false
}

// ReadGML reads the first graph in a text.
func ReadGML(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &gmlFile{document: newDocument(r, GML), stream: newStream(t), wordEnd: setOf("[]\"# \t\r\n"), stringEnd: setOf("\"\n"), lineEnd: setOf("\n")}
	f.pairs(0, func(key []byte) {
		if !scan.IsOneOf(key, "graph") {
			f.skip()
		} else if f.graphs++; f.graphs == 1 {
			f.list(f.readGraphPair)
		} else {
			f.Warn("the file has several graphs; only the first is read")
			f.skip()
		}
	})
	if f.err != nil {
		return nil, f.err
	}
	if f.graphs == 0 {
		return nil, scan.ErrorAt(0, "there is no \"graph [\" in this GML file")
	}
	return f.finish(f.vertices.Names(), hypergraph.Names{})
}

// next returns the first byte of the next token, past any comments.
func (f *gmlFile) next() byte {
	for f.skipSpace() == '#' {
		f.token = f.token[:0]
		f.takeUntil(f.lineEnd)
	}
	return f.peek()
}

// pairs calls value after each key, up to the byte end. The key lasts until the value is read.
func (f *gmlFile) pairs(end byte, value func(key []byte)) {
	for b := f.next(); b != end && f.err == nil; b = f.next() {
		if b == 0 {
			f.unexpected("']'")
		} else if lower := b | 0x20; (lower < 'a' || lower > 'z') && b != '_' && b < 0x80 {
			f.unexpected("a key")
		}
		f.token = f.token[:0]
		f.takeUntil(f.wordEnd)
		value(f.token)
	}
}

func (f *gmlFile) list(value func(key []byte)) {
	if f.next() != '[' {
		f.unexpected("'['")
	}
	if f.depth++; f.depth > scan.MaxDepth {
		f.fail(scan.TooDeep(f.line))
	}
	f.take()
	f.pairs(']', value)
	f.take()
	f.depth--
}

func (f *gmlFile) skip() {
	if f.next() == '[' {
		f.list(func([]byte) { f.skip() })
	} else {
		f.scalar()
	}
}

func (f *gmlFile) scalar() []byte {
	quoted := f.next() == '"'
	if f.token = f.token[:0]; !quoted {
		if f.takeUntil(f.wordEnd); len(f.token) == 0 {
			f.unexpected("a value")
		}
		return f.token
	}
	line := f.line
	for f.take(); ; f.token = append(f.token, '\n') {
		f.takeUntil(f.stringEnd)
		f.token = bytes.TrimSuffix(f.token, []byte("\r"))
		switch f.take() {
		case '"':
			return unescapeEntities(f.token)
		case 0:
			f.fail(scan.ErrorAt(line, "a string is never closed"))
			return nil
		}
	}
}

// unescapeEntities leaves a bare & alone. HTML would read "R&not" as an entity even without its semicolon.
func unescapeEntities(text []byte) []byte {
	if bytes.IndexByte(text, '&') < 0 {
		return text
	}
	parts := strings.Split(string(text), "&")
	for i, part := range parts[1:] {
		parts[i+1] = "&" + part
		if name, rest, found := strings.Cut(part, ";"); found {
			if plain := html.UnescapeString("&" + name + ";"); plain == ";" || !strings.HasSuffix(plain, ";") {
				parts[i+1] = plain + rest
			}
		}
	}
	return []byte(strings.Join(parts, ""))
}

func (f *gmlFile) readGraphPair(key []byte) {
	isNode := scan.IsOneOf(key, "node")
	switch {
	case isNode || scan.IsOneOf(key, "edge"):
		f.record.reset(f.line)
		if f.readFields(false); f.err != nil {
			return
		}
		if isNode {
			f.fail(f.addNode())
		} else {
			f.fail(f.addLink())
		}
	case scan.IsOneOf(key, "directed"):
		if scan.IsOneOf(f.scalar(), "1", "true") {
			f.direction = draft.Directed
		}
	default:
		f.Unused(scan.Field, string(key), "")
		f.skip()
	}
}

func (f *gmlFile) readFields(nested bool) {
	f.list(func(key []byte) {
		pair := field{name: f.record.keep(key), kind: f.next(), line: f.line, nested: nested}
		switch {
		case pair.kind != '[':
			pair.value = f.record.keep(f.scalar())
			f.fail(f.record.add(pair))
		case !nested && scan.IsOneOf(pair.name, "graphics"):
			f.readFields(true)
		default:
			if !nested {
				f.passOverField(pair.name, "a list")
			}
			f.skip()
		}
	})
}

func (f *gmlFile) addNode() error {
	id := f.record.find("id")
	if id == nil || len(id.value) == 0 {
		return scan.ErrorAt(f.record.line, "a node has no id")
	}
	v, err := f.declare(id.value, id.line)
	var pos []byte
	for _, pair := range f.record.fields {
		if scan.IsOneOf(pair.name, "pos") { // NetworkX writes a list by repeating its key
			pos = append(append(pos, pair.value...), ',')
			pair.value = pos
		}
		if !pair.nested || scan.IsOneOf(pair.name, "x", "y") {
			f.describeVertex(v, pair.name, pair.value, pair.line)
		}
	}
	return err
}

func (f *gmlFile) addLink() error {
	e, err := f.addEdge(f.record.line)
	var ids [2]*field
	for i, end := range ends {
		if ids[i] = f.record.find(end.name); ids[i] == nil || len(ids[i].value) == 0 {
			return scan.ErrorAt(f.record.line, "an edge has no %s", end.name)
		}
		f.addPin(e, ids[i].value, end.role, ids[i].line)
	}
	for i := range f.record.fields {
		if pair := &f.record.fields[i]; !pair.nested && pair != ids[0] && pair != ids[1] && string(pair.value) != "_networkx_list_start" {
			f.describeEdge(e, pair.name, pair.value, pair.line)
		}
	}
	return err
}
