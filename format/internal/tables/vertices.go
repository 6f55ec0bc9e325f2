package tables

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// keyedBy is the shape of a side table: one of groups or vertices, which one column names.
func keyedBy(at, columns int) *shape {
	s := &shape{roles: make([]role, columns)}
	s.roles[at] = roleID
	return s
}

func (h *Header) isSideTable() bool {
	return !slices.ContainsFunc(h.roles, func(r role) bool { return r == roleEndpoint || r == roleVertices || r == roleSide || r == rolePin })
}

// readSideTable reads a text, or the first sheet in which find sees a header.
func readSideTable(r *draft.Reading, find headerFinder, read func(*scan.Text, *Header) error) error {
	content, err := r.Open()
	if err != nil {
		return err
	}
	if content.IsWorkbook() {
		_, _, err = readFirstSheet(r, content, find, read)
		return err
	}
	if r.Opt.Sheet != "" {
		return scan.OptionErrorf("--vertex-sheet needs a workbook, but %s is not one", r.Name())
	}
	t, err := r.DecodeText(content)
	if err != nil {
		return err
	}
	h, unfit := find(t)
	if unfit != nil {
		return unfit
	}
	return read(t, h)
}

// keyNames are the usual names of the column that names the vertices, simplified, with the likeliest first.
const keyNames = "vertex node vertexid nodeid id name bus busid busi site siteid station label nodename sitename city junction"

// A vertexTable has a row for each vertex of a draft.
type vertexTable struct {
	reading   *draft.Reading
	vertices  draft.NameTable // those of the edges, and then those that only the table has
	inEdges   int
	described draft.Vertices
	hasRow    []bool
}

// ReadVertices gives a draft the attributes and places in the table of Options.VertexTable or VertexSheet.
// Content is nil if name is a path.
func ReadVertices(r *draft.Reading, d *draft.Draft, name string, content io.Reader) error {
	opt := r.Opt.ForSideTable()
	if opt.Sheet = r.Opt.VertexSheet; r.Opt.VertexTable == "" {
		opt.Member = r.Opt.Member
	}
	file := draft.NewReading(r.Ctx, opt, draft.Wanted{})
	var v *vertexTable
	err := file.Run(name, content, func() error {
		v = &vertexTable{reading: file, inEdges: d.Parts.Vertices.Len(), hasRow: make([]bool, d.Parts.Vertices.Len())}
		v.vertices.AddNames(d.Parts.Vertices)
		if err := readSideTable(file, v.findHeader, v.read); err != nil {
			return err
		}
		return v.check()
	})
	if err != nil {
		return err
	}
	if r.Include(name, file.Notes); v.vertices.Count > v.inEdges {
		d.Parts.Vertices = v.vertices.Names()
	}
	r.Override(d, &v.described)
	return nil
}

func (v *vertexTable) isVertex(name []byte) bool {
	_, found := v.vertices.Find(name)
	return found
}

// findHeader takes the first row of words that are not vertices, and then finds the column of vertices by its cells.
func (v *vertexTable) findHeader(t *scan.Text) (*Header, *scan.Error) {
	sample := t.Sample()
	if !t.Workbook && strings.Contains(strings.ToLower(v.reading.InnerName()), ".tntp") {
		return tntpHeader(sample), nil
	}
	h := findHeader(sample, dialects(v.reading, t), func(names []string) *shape {
		usual := slices.ContainsFunc(names, func(name string) bool { return scan.HasWord(keyNames, scan.Simplify(name)) })
		isData := slices.ContainsFunc(names, func(name string) bool { return draft.IsNumber([]byte(name)) || v.isVertex([]byte(name)) })
		if usual && !v.isVertex([]byte(names[0])) || !isData && len(names) > 1 {
			return &shape{roles: make([]role, len(names))}
		}
		return nil
	})
	if h == nil {
		return nil, scan.ErrorAt(0, "a table of vertices needs a header such as vertex,load")
	}
	h.allowForRowNames(v.reading, sample)
	at := v.keyColumn(h, sample)
	if at < 0 {
		return nil, scan.ErrorAt(1+bytes.Count(sample[:h.from], []byte("\n")), "none of the columns %s holds the names of the vertices, such as %s",
			scan.QuoteAll(h.names), scan.QuoteAll(v.vertices.Strings()[:min(3, v.inEdges)]))
	}
	h.roles[at] = roleID
	return h, nil
}

// tntpHeader reads the first line of a TNTP table of nodes. Those align their cells with any
// spaces and tabs, end some lines with a semicolon, and may leave out their usual header.
func tntpHeader(sample []byte) *Header {
	h := &Header{Dialect: scan.Dialect{Separator: ' '}, names: []string{"node", "x", "y"}}
	from := len(sample) - len(bytes.TrimLeft(sample, " \t\r\n"))
	if first, _, found := bytes.Cut(sample[from:], []byte("\n")); found && !scan.IsDigit(first[0]) && len(bytes.Trim(first, "~; \t\r")) > 0 {
		h.names, h.from, h.to = strings.Fields(strings.Trim(string(first), "~; \t\r")), from, from+len(first)+1
	}
	h.names = append(h.names, ";")
	h.shape = *keyedBy(0, len(h.names))
	return h
}

// keyColumn returns the column named vertex, or else the one with the most vertices in it, or -1.
// Any column of small numbers holds some numbered vertices, so a usual name wins with half as many.
func (v *vertexTable) keyColumn(h *Header, sample []byte) int {
	if at := draft.FindName(h.names, "vertex"); at >= 0 {
		return at
	}
	scores, seen := make([]int, len(h.names)), map[[2]int]bool{}
	h.sampleRows(sample, func(cells [][]byte) {
		for at, cell := range cells[:min(len(cells), len(scores))] {
			if index, found := v.vertices.Find(cell); found && !seen[[2]int{at, int(index)}] {
				seen[[2]int{at, int(index)}] = true
				scores[at]++
			}
		}
	})
	most := slices.Max(scores)
	if most == 0 {
		return -1
	}
	best := slices.Index(scores, most)
	for word := range strings.FieldsSeq(keyNames) {
		// An index without a name that has every vertex beats a usual name that has fewer.
		if at := slices.IndexFunc(h.names, func(name string) bool { return scan.Simplify(name) == word }); at >= 0 && (scores[at] == most || 2*scores[at] > most && h.names[best] != "") {
			return at
		}
	}
	return best
}

func (v *vertexTable) read(t *scan.Text, h *Header) error {
	r, key := v.reading, slices.Index(h.roles, roleID)
	tab, err := openTable(r, t, h)
	if err != nil {
		return err
	}
	r.Guess("column %s names the vertices", scan.Quote(h.names[key]))
	columns := make([]*draft.VertexColumn, len(h.names))
	for at, name := range h.names {
		if at != key && name != "" && name != ";" { // TNTP ends each row so
			columns[at] = new(v.described.Column(r, []byte(name)).FromTable(h.Separator == ';'))
		}
	}
	return tab.eachRow(t, func(cells [][]byte, stored []bool, line int) error {
		name := cellAt(cells, key)
		if len(name) == 0 {
			return tab.emptyCell(key, line)
		}
		if !v.isVertex(name) && isTotalWord(name) {
			r.Warn("line %d is skipped as a row of totals", line)
			return nil
		}
		vertex := v.vertices.Add(name)
		if int(vertex) < v.inEdges {
			v.hasRow[vertex] = true
		}
		for at, text := range cells {
			if columns[at] != nil {
				columns[at].SetCell(vertex, bytes.TrimSuffix(text, []byte(";")), line, stored[at])
			}
		}
		return scan.CheckCount(v.vertices.Count, "vertex", line)
	})
}

// check compares the table's vertices with those of the edges.
func (v *vertexTable) check() error {
	r, unknown := v.reading, v.vertices.Count-v.inEdges
	if at := slices.Index(v.hasRow, false); at >= 0 && r.Opt.Missing == nil {
		hint := ""
		if unknown > 0 {
			hint = ", and the table's " + scan.Quote(v.vertices.Name(int32(v.inEdges))) + " is in no edge"
		}
		return scan.ErrorAt(0, "vertex %s has no row (%d in all have none)%s; add a row for it, or give --missing V",
			scan.Quote(v.vertices.Name(int32(at))), len(slices.DeleteFunc(v.hasRow, func(has bool) bool { return has })), hint)
	}
	if unknown > 0 {
		r.Warn("the edges have no vertex %s (%d such in all), so it is added as an isolated one, which is cut off for nothing; --largest-component leaves those out",
			scan.Quote(v.vertices.Name(int32(v.inEdges))), unknown)
		draft.WarnLookalikes(&r.Notes, &v.vertices, "vertices")
	}
	return nil
}
