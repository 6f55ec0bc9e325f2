package documents

import (
	"bufio"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// readHIFMember reads a top-level field other than the three lists.
func (f *jsonFile) readHIFMember(name string) {
	s := f.stream
	kind, line := s.skipSpace(), s.line
	switch strings.ToLower(name) {
	case "network-type":
		f.Used(scan.Field, name, "the direction")
		switch value := s.appendValue(nil); string(value) {
		case `"undirected"`:
		case `"directed"`:
			f.direction = draft.Directed
		case `"asc"`:
			f.Warn(`the network-type is "asc", a simplicial complex, but only the faces that are listed count as edges`)
		default:
			f.Warn(`line %d: the field "network-type" must be undirected, directed or asc, but is %s`, line, scan.Quote(strings.Trim(string(value), `"`)))
		}
		return
	case "metadata":
		if kind != '{' {
			f.Warn(`line %d: the field "metadata" must be an object`, line)
		}
	default:
		f.Warn("line %d: HIF has no field %s, so it is skipped", line, scan.Quote(name))
	}
	f.Unused(scan.Field, name, "")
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
	e := f.edgeKeys.Add(id)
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
	role := draft.TwoWay
	if direction := f.record.find("direction"); direction != nil && scan.IsOneOf(direction.value, "tail") {
		role = hypergraph.Tail
	} else if direction != nil && scan.IsOneOf(direction.value, "head") {
		role = hypergraph.Head
	}
	if id, err = f.id("node", list); err == nil {
		f.addPin(e, id, role, f.record.line)
	}
	return err
}

// checkHIFFields warns of what the schema forbids, once for each field.
func (f *jsonFile) checkHIFFields(list string) {
	isPin := list == "incidences"
	for i := range f.record.fields {
		switch member := &f.record.fields[i]; {
		case member.nested && isPin:
			f.passOverField(member.name, "of incidences")
		case member.nested, scan.IsOneOf(member.name, "node") && list != "edges", scan.IsOneOf(member.name, "edge") && list != "nodes":
		case scan.IsOneOf(member.name, draft.Weight):
			if member.kind != '-' && !scan.IsDigit(member.kind) {
				f.Warn(`the field "weight" in %s must be a number, but is not always`, scan.Quote(list))
			} else if isPin && !f.pinWeights {
				f.pinWeights = true
				f.Guess("the weights of incidences are not costs")
				f.Unused(scan.Field, "weight of incidences", "")
			}
		case isPin && scan.IsOneOf(member.name, "direction"):
			if !scan.IsOneOf(member.value, "head", "tail") {
				f.Warn(`the field "direction" must be head or tail, but one is %s`, scan.Quote(member.value))
			} else {
				f.direction = draft.Directed
			}
		case scan.IsOneOf(member.name, "attrs"):
			f.Warn(`the field "attrs" in %s must be an object, but is not always`, scan.Quote(list))
		default:
			f.Warn("HIF has no field %s in %s; attributes belong in attrs", scan.Quote(member.name), scan.Quote(list))
		}
	}
}

// describeHIFEdge takes the weight from where HyperNetX puts it, or from attrs as XGI does.
func (f *jsonFile) describeHIFEdge(e int32) {
	own := f.record.find(draft.Weight)
	var overruled *field
	for i := range f.record.fields {
		if inner := &f.record.fields[i]; own != nil && own.kind != 'n' && inner.nested && inner.kind != 'n' && string(inner.name) == draft.Weight && !draft.SameValue(own.value, inner.value) {
			if overruled = inner; draft.SameValue(own.value, []byte("1")) {
				overruled = own
			}
			f.Warn(`some edges have a "weight" and another in "attrs"; the first is used unless it is the default of 1`)
		}
	}
	for i := range f.record.fields {
		if attribute := &f.record.fields[i]; attribute != overruled && (attribute.nested || !scan.IsOneOf(attribute.name, "edge", "attrs")) {
			f.describeJSONEdge(e, attribute)
		}
	}
}

// WriteHIF writes all that a hypergraph holds, but the costs of groups.
func WriteHIF(w *draft.Writing, out *bufio.Writer) error {
	valid := func(name string) string { return strings.ToValidUTF8(name, "\ufffd") }
	vertices, edges := w.CleanNames(w.Graph.Vertices(), "vertex", valid), w.CleanNames(w.Graph.Edges(), "edge", valid)
	costNames, groups := w.CostNames(valid, "id", "key"), w.GroupCells(valid)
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
	if w.Graph.Directed() {
		out.WriteString(`{"network-type": "directed"`)
	} else {
		out.WriteString(`{"network-type": "undirected"`)
	}
	attributes, attributeNames := w.Graph.Attributes(), w.AttributeNames(valid)
	if err := list("nodes", w.Graph.NumVertices(), func(v int) {
		text = appendJSONID(append(text, `{"node": `...), vertices.At(v))
		opening := `, "attrs": {`
		if x, y, ok := w.Point(v); ok {
			text, opening = append(text, opening+`"x": `+x+`, "y": `+y...), ", "
		}
		for i, attribute := range attributes {
			if attribute.IsGap(v) {
				continue
			}
			text, opening = append(appendJSONString(append(text, opening...), attributeNames.At(i)), ": "...), ", "
			text = appendJSONValue(w, text, attribute, v)
		}
		if opening == ", " {
			text = append(text, '}')
		}
		text = append(text, '}')
	}); err != nil {
		return err
	}
	if err := list("edges", w.Graph.NumEdges(), func(e int) {
		text = appendHIFCosts(w, appendJSONID(append(text, `{"edge": `...), edges.At(e)), e, costNames, groups)
	}); err != nil {
		return err
	}
	err := list("incidences", w.Graph.NumEdges(), func(e int) {
		edge := edges.At(e)
		for i, v := range w.Graph.Pins(e) {
			if i > 0 {
				text = append(text, ",\n  "...)
			}
			text = appendJSONID(append(text, `{"edge": `...), edge)
			text = appendJSONID(append(text, `, "node": `...), vertices.At(int(v)))
			if role := w.RoleName(e, i); role != "" {
				text = append(text, `, "direction": "`+role+`"`...)
			}
			text = append(text, '}')
		}
	})
	out.WriteString("\n}\n")
	return err
}

// appendHIFCosts completes an edge's record.
func appendHIFCosts(w *draft.Writing, text []byte, e int, names []string, groups func(e int) string) []byte {
	for i, cost := range w.Costs {
		if names[i] == draft.Weight && !cost.Value(e).IsInf() && !cost.IsGap(e) {
			text = draft.AppendCost(append(text, `, "weight": `...), cost, e)
		}
	}
	text = append(text, `, "attrs": {`...)
	separator := ""
	for i, cost := range w.Costs {
		if !cost.IsGap(e) {
			text = appendJSONString(append(text, separator...), names[i])
			text, separator = appendJSONValue(w, append(text, ": "...), cost, e), ", "
		}
	}
	if groups != nil {
		text = appendJSONString(append(text, separator+`"`+draft.GroupColumn+`": `...), groups(e))
	}
	return append(text, "}}"...)
}

func appendJSONValue(w *draft.Writing, text []byte, column hypergraph.Cost, row int) []byte {
	if column.Units()[row] != hypergraph.Inf {
		return draft.AppendCost(text, column, row)
	}
	w.Warn(`JSON has no infinite number, so infinite costs are written as the string "inf"`)
	return append(text, `"inf"`...)
}

func appendJSONID(text []byte, name string) []byte {
	if _, ok := scan.PlainNumber([]byte(name)); ok {
		return append(text, name...)
	}
	return appendJSONString(text, name)
}
