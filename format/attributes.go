package format

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// maxAttributes bounds how far defaults and --missing can multiply a file's size.
const maxAttributes = 256

// attributes hold the values that a file gives its edges in any order, sparsely, and maybe twice.
type attributes struct {
	reading *reading
	format  Format
	names   nameTable
	list    []*attribute
}

type attribute struct {
	name     string
	isLabel  bool
	unused   bool
	fallback cell // the value of an edge that has none
	entries  []entry
	texts    []byte
}

type entry struct {
	edge, length int32
	line, from   int
}

func (r *reading) newAttributes(f Format) *attributes { return &attributes{reading: r, format: f} }

// named returns the attribute with a name, which it adds if need be.
func (s *attributes) named(name []byte) *attribute {
	index := s.names.add(name)
	if int(index) == len(s.list) {
		a, want := &attribute{name: string(name)}, s.reading.want
		label := s.reading.opt.labelColumn()
		a.isLabel = label != "" && strings.EqualFold(a.name, label)
		optional := !s.format.isTable() && !a.isLabel && !strings.EqualFold(a.name, weight) && findName(want.named, a.name) < 0
		// NetworkX tells parallel edges apart by their key.
		if a.unused = optional && (a.name == "key" || len(s.list) >= maxAttributes); a.unused && a.name != "key" {
			s.reading.warn("past the first %d attributes of edges, only weight and those that flags name are read", maxAttributes)
		}
		s.list = append(s.list, a)
	}
	return s.list[index]
}

func (a *attribute) text(e entry) []byte { return a.texts[e.from : e.from+int(e.length)] }

func (a *attribute) set(edge int32, text []byte, line int) {
	const longestNumber = 2400
	if text = trim(text); len(text) == 0 || a.unused || !a.isLabel && isMissing(text) {
		return
	}
	if !a.isLabel && (len(text) > longestNumber || len(text) > 64 && !startsLikeNumber(text)) {
		text = append(text[:61:61], "..."...)
	}
	if last := len(a.entries) - 1; last >= 0 && a.entries[last].edge == edge && bytes.Equal(a.text(a.entries[last]), text) {
		return
	}
	a.entries = append(a.entries, entry{edge, int32(len(text)), line, len(a.texts)})
	a.texts = append(a.texts, text...)
}

// finish gives the draft its columns and labels. Lines holds each edge's line.
func (s *attributes) finish(d *draft, lines []int) error {
	var names []string
	for _, a := range s.list {
		if names = append(names, a.name); a.unused {
			continue
		}
		if err := s.reading.ctx.Err(); err != nil {
			return err
		}
		byEdge := func(x, y entry) int { return cmp.Or(cmp.Compare(x.edge, y.edge), cmp.Compare(x.from, y.from)) }
		if !slices.IsSortedFunc(a.entries, byEdge) {
			slices.SortFunc(a.entries, byEdge)
		}
		if a.isLabel && (d.labels == nil || s.format.isTable()) {
			d.labels = a.labels(lines)
		} else {
			d.columns = append(d.columns, a.column(s.newColumn(a.name), lines))
		}
		a.entries, a.texts = nil, nil
	}
	if label := s.reading.opt.labelColumn(); label != "" && d.labels == nil {
		return errorAt(0, "no edge has an attribute %s for %s; the attributes are %s", quote(label), s.reading.labelFlag(), cmp.Or(quoteAll(names), "none"))
	}
	return nil
}

func (s *attributes) newColumn(name string) *column {
	if s.format.isTable() {
		return s.reading.newColumn(name)
	}
	return s.reading.newStrictColumn(name)
}

func (a *attribute) column(c *column, lines []int) *column {
	next, previous := 0, entry{edge: -1}
	skipTo := func(edge int) {
		if next < edge && !a.fallback.found() {
			c.noteBlank(lines[next])
			return
		}
		for ; next < edge; next++ {
			c.add(next, []byte(a.fallback.text), a.fallback.line)
		}
	}
	c.values.Grow(len(a.entries))
	for _, e := range a.entries {
		if e.edge == previous.edge {
			if text, earlier := a.text(e), a.text(previous); !sameValue(text, earlier) {
				c.noteBad(text, e.line, "differs from "+quote(earlier)+" for the same edge on line "+position(previous.line-1))
			}
			continue
		}
		skipTo(int(e.edge))
		c.add(int(e.edge), a.text(e), e.line)
		next, previous = int(e.edge)+1, e
	}
	skipTo(len(lines))
	return c
}

func sameValue(x, y []byte) bool {
	if bytes.Equal(x, y) {
		return true
	}
	first, err := hypergraph.ParseDecimal(string(x))
	second, err2 := hypergraph.ParseDecimal(string(y))
	return err == nil && err2 == nil && first == second
}

// labels gives an edge every group that any of its records names.
func (a *attribute) labels(lines []int) *labels {
	l, entries := newLabels(), a.entries
	var words tokens
	for edge, line := range lines {
		words.reset(0)
		for ; len(entries) > 0 && int(entries[0].edge) == edge; entries = entries[1:] {
			words.addSplit(a.text(entries[0]), listSeparators)
		}
		if len(words.items) == 0 {
			words.addSplit([]byte(a.fallback.text), listSeparators)
		}
		if len(words.items) > 0 {
			line = 0
		}
		l.appendRows(&words, []int32{int32(len(words.items))}, line, 0)
	}
	return l
}
