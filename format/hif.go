package format

import (
	"bufio"
	"math"
	"strconv"
	"strings"
)

// readHIFMember reads a top-level field other than the three lists.
func (f *jsonFile) readHIFMember(name string) {
	s := f.stream
	kind, line := s.skipSpace(), s.line
	switch strings.ToLower(name) {
	case "network-type":
		switch value := s.appendValue(nil); string(value) {
		case `"undirected"`:
		case `"directed"`:
			f.warnDirection()
		case `"asc"`:
			f.warn(`the network-type is "asc", a simplicial complex, but only the faces that are listed count as edges`)
		default:
			f.warn(`line %d: the field "network-type" must be undirected, directed or asc, but is %s`, line, quote(strings.Trim(string(value), `"`)))
		}
		return
	case "metadata":
		if kind != '{' {
			f.warn(`line %d: the field "metadata" must be an object`, line)
		}
	default:
		f.warn("line %d: HIF has no field %s, so it is skipped", line, quote(name))
	}
	s.skip()
}

func (f *jsonFile) addHIFRecord(list string) error {
	f.checkHIFFields(list)
	if list == "nodes" {
		id, err := f.id("node", list)
		if err != nil {
			return err
		}
		return f.addNode(id)
	}
	id, err := f.id("edge", list)
	if err != nil {
		return err
	}
	e := f.edgeKeys.add(id)
	if int(e) == len(f.edgeLines) {
		if _, err := f.addEdge(f.record.line); err != nil {
			return err
		}
	}
	if list == "edges" {
		f.edgeLines[e] = f.record.line
		f.describeHIFEdge(e)
		return nil
	}
	if id, err = f.id("node", list); err == nil {
		f.addPin(e, id, f.record.line)
	}
	return err
}

// checkHIFFields warns of what the schema forbids, once for each field.
func (f *jsonFile) checkHIFFields(list string) {
	isPin := list == "incidences"
	for i := range f.record.fields {
		switch member := &f.record.fields[i]; {
		case member.nested, isOneOf(member.name, "node") && list != "edges", isOneOf(member.name, "edge") && list != "nodes":
		case isOneOf(member.name, weight):
			if member.kind != '-' && !isDigit(member.kind) {
				f.warn(`the field "weight" in %s must be a number, but is not always`, quote(list))
			} else if isPin && !f.pinWeights {
				f.pinWeights = true
				f.guess("the weights of incidences are not costs")
				f.leaveUnread("the weights of incidences")
			}
		case isPin && isOneOf(member.name, "direction"):
			if !isOneOf(member.value, "head", "tail") {
				f.warn(`the field "direction" must be head or tail, but one is %s`, quote(member.value))
			} else if !f.pinDirections {
				f.pinDirections = true
				f.warnDirection()
			}
		case isOneOf(member.name, "attrs"):
			f.warn(`the field "attrs" in %s must be an object, but is not always`, quote(list))
		default:
			f.warn("HIF has no field %s in %s; attributes belong in attrs", quote(member.name), quote(list))
		}
	}
}

// describeHIFEdge takes the weight from where HyperNetX puts it, or from attrs as XGI does.
func (f *jsonFile) describeHIFEdge(e int32) {
	own := f.record.find(weight)
	var overruled *field
	for i := range f.record.fields {
		if inner := &f.record.fields[i]; own != nil && own.kind != 'n' && inner.nested && inner.kind != 'n' && string(inner.name) == weight && !sameValue(own.value, inner.value) {
			if overruled = inner; sameValue(own.value, []byte("1")) {
				overruled = own
			}
			f.warn(`some edges have a "weight" and another in "attrs"; the first is used unless it is the default of 1`)
		}
	}
	for i := range f.record.fields {
		if attribute := &f.record.fields[i]; attribute != overruled && (attribute.nested || !isOneOf(attribute.name, "edge", "attrs")) {
			f.describeJSONEdge(e, attribute)
		}
	}
}

func (w *writing) writeHIF(out *bufio.Writer) error {
	valid := func(name string) string { return strings.ToValidUTF8(name, "\ufffd") }
	vertices, edges := w.cleanNames(w.h.Vertices(), "vertex", valid), w.cleanNames(w.h.Edges(), "edge", valid)
	costNames, groups := w.costNames(valid), w.groupCells(valid)
	var text []byte
	list := func(name string, count int, item func(i int)) error {
		out.WriteString(",\n \"" + name + "\": [")
		separator := "\n  "
		for i := range count {
			text = text[:0]
			if item(i); len(text) > 0 {
				out.WriteString(separator)
				if _, err := out.Write(text); err != nil {
					return err
				}
				separator = ",\n  "
			}
		}
		_, err := out.WriteString("\n ]")
		return err
	}
	out.WriteString(`{"network-type": "undirected"`)
	if err := list("nodes", w.h.NumVertices(), func(v int) {
		text = appendJSONID(append(text, `{"node": `...), vertices.At(v))
		if x, y, ok := w.point(v); ok {
			text = append(text, `, "attrs": {"x": `+x+`, "y": `+y+`}`...)
		}
		text = append(text, '}')
	}); err != nil {
		return err
	}
	if err := list("edges", w.h.NumEdges(), func(e int) {
		text = w.appendHIFCosts(appendJSONID(append(text, `{"edge": `...), edges.At(e)), e, costNames, groups)
	}); err != nil {
		return err
	}
	err := list("incidences", w.h.NumEdges(), func(e int) {
		edge := edges.At(e)
		for i, v := range w.h.Pins(e) {
			if i > 0 {
				text = append(text, ",\n  "...)
			}
			text = appendJSONID(append(text, `{"edge": `...), edge)
			text = append(appendJSONID(append(text, `, "node": `...), vertices.At(int(v))), '}')
		}
	})
	out.WriteString("\n}\n")
	return err
}

// appendHIFCosts completes an edge's record.
func (w *writing) appendHIFCosts(text []byte, e int, names []string, groups func(e int) string) []byte {
	for i, cost := range w.costs {
		if names[i] == weight && !cost.Value(e).IsInf() {
			text = appendCost(append(text, `, "weight": `...), cost, e)
		}
	}
	text = append(text, `, "attrs": {`...)
	for i, cost := range w.costs {
		if i > 0 {
			text = append(text, ", "...)
		}
		if text = append(appendJSONString(text, names[i]), ": "...); cost.HasInf() && cost.Value(e).IsInf() {
			w.warn(`JSON has no infinite number, so infinite costs are written as the string "inf"`)
			text = append(text, `"inf"`...)
		} else {
			text = appendCost(text, cost, e)
		}
	}
	if groups != nil {
		if len(w.costs) > 0 {
			text = append(text, ", "...)
		}
		text = appendJSONString(append(text, `"`+groupColumn+`": `...), groups(e))
	}
	return append(text, "}}"...)
}

func appendJSONID(text []byte, name string) []byte {
	if _, ok := plainNumber([]byte(name)); ok {
		return append(text, name...)
	}
	return appendJSONString(text, name)
}

// point returns a vertex's coordinates as text, if it has them.
func (w *writing) point(v int) (x, y string, ok bool) {
	if w.h.Points() == nil {
		return "", "", false
	}
	p := w.h.Points()[v]
	return strconv.FormatFloat(p.X, 'g', -1, 64), strconv.FormatFloat(p.Y, 'g', -1, 64), !math.IsNaN(p.X*0 + p.Y*0)
}
