package tables

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// The formats of this family.
const (
	CSV  = "csv"
	TSV  = "tsv"
	XLSX = "xlsx"
)

// A table collects the rows below a header.
type table struct {
	*Header
	reading     *draft.Reading
	headerRow   []byte
	structural  []int  // the columns that every row has a cell for, even if it stops short
	splitNames  string // what separates the names in a vertices cell
	splitLabels string

	columns    []columnSample // of a table of edges
	hasNumbers bool           // in those
	sieves     []sieve
	watches    []watch
	wayAt      int  // the column of the direction, or -1
	ended      bool // another table has begun below

	draft           *draft.Draft
	rows            int      // so far, with those that --where drops
	positions       []uint32 // of each edge among those rows, if it does drop any
	droppedVertices draft.NameTable
	vertices        draft.NameTable
	ids             draft.NameTable
	idOf            []int32
	lines           []int // of each row, in a table of groups' costs
}

// openTable moves the text past the header.
func openTable(r *draft.Reading, t *scan.Text, h *Header) (*table, error) {
	sample := t.Sample()
	line := t.Line + bytes.Count(sample[:h.from], []byte("\n"))
	h.allowForRowNames(r, sample)
	var columns []columnSample
	if !h.isSideTable() {
		columns = h.sampleColumns(sample)
		h.chooseByValues(r, columns)
	}
	h.warnOtherEnds(r, sample)
	if err := completeRoles(r, h, line); err != nil {
		return nil, err
	}
	h.findShapes(r, columns)
	describe(r, h, line)
	h.warnOfRowsAbove(r, sample, line)
	f := CSV
	if h.Workbook {
		f = XLSX
	} else if h.Separator == '\t' {
		f = TSV
	}
	tab := &table{Header: h, reading: r, columns: columns, wayAt: -1, headerRow: bytes.TrimSpace(sample[h.from:h.to]), draft: draft.New(f, draft.Tabular)}
	tab.draft.Spelling = h.spelling(columns)
	tab.hasNumbers = slices.ContainsFunc(columns, func(c columnSample) bool { return c.numbers > c.words })
	for at, role := range h.roles {
		if role != roleCost && role != roleUnused {
			tab.structural = append(tab.structural, at)
		}
	}
	if h.has(roleLabel) {
		tab.draft.Labels, tab.splitLabels = draft.NewLabels(), r.Opt.LabelSeparators()
	}
	if !h.isSideTable() {
		if err := cmp.Or(tab.findSieves(line), tab.findWatches(columns, line)); err != nil {
			return nil, err
		}
	}
	if h.has(roleVertices) || h.has(roleSide) {
		tab.splitNames = vertexSeparators(r, h, sample)
	} else if r.Opt.VertexSeparator != "" {
		return nil, scan.OptionErrorf("--vertex-separator does not apply to a table without a vertices column")
	}
	if t.Skip(h.to); h.to < len(sample) {
		if cells, next, _ := h.Row(nil, sample, h.to); tab.isUnits(cells) {
			r.Guess("line %d is skipped as a row of units", t.Line)
			t.Skip(next - h.to)
		}
	}
	return tab, nil
}

// findShapes looks for a column of lines in well-known text, which is no cost.
func (h *Header) findShapes(r *draft.Reading, columns []columnSample) {
	for at := range columns {
		isFree := h.roles[at] == roleCost || h.roles[at] == roleUnused
		if isFree && columns[at].holdsLines() {
			h.roles[at] = roleUnused
			if r.Opt.Shapes && h.has(roleEndpoint) && !h.has(roleShape) && !r.Opt.Ignores(h.names[at]) {
				h.roles[at] = roleShape
			}
		}
	}
}

// isUnits reports whether a row has text, but no number and nothing that an edge needs.
func (tab *table) isUnits(cells [][]byte) bool {
	if tab.structural == nil && len(cellAt(cells, 0)) > 0 { // the key is not known yet, and may stand there
		return false
	}
	return len(cells) > 0 && len(cells) <= len(tab.roles) && !slices.ContainsFunc(cells, draft.IsNumber) &&
		!slices.ContainsFunc(tab.structural, func(at int) bool { return at < len(cells) && len(cells[at]) > 0 })
}

// vertexSeparators decides how to split the cells that list vertices.
func vertexSeparators(r *draft.Reading, h *Header, sample []byte) string {
	if r.Opt.VertexSeparator != "" {
		return draft.Separators(r.Opt.VertexSeparator, "")
	}
	columns := h.ends[:]
	if h.has(roleVertices) {
		columns = []int{slices.Index(h.roles, roleVertices)}
	}
	cellCount, withCommas, printed, listed := 0, 0, 0, r.ListedNames
	h.sampleRows(sample, func(cells [][]byte) {
		for _, at := range columns {
			text := cellAt(cells, at)
			if _, isList, _ := scan.ListItems(text); isList {
				printed++
			} else if len(text) > 0 && !bytes.HasPrefix(cells[0], []byte("# ")) {
				listed = listed || bytes.ContainsAny(text, draft.ListSeparators)
				if bytes.Contains(text, []byte(", ")) || bytes.Contains(text, []byte(",")) && !bytes.Contains(text, []byte(" ")) {
					withCommas++
				}
				if bytes.ContainsAny(text, ", ") { // a single name shows nothing
					cellCount++
				}
			}
		}
	})
	switch name := scan.Quote(h.names[columns[0]]); {
	case listed:
		r.Guess("the names in column %s are separated by ; or |", name)
		return draft.ListSeparators
	case 2*withCommas > cellCount:
		r.Warn("the names in column %s are taken to be separated by commas; if they are not, give --vertex-separator", name)
		return ","
	case withCommas > 0:
		r.Warn("the names in column %s are taken to be separated by spaces, though some cells have commas; --vertex-separator , splits on those", name)
	case printed > 0:
		r.Guess("column %s holds lists as a program prints them", name)
	default:
		r.Guess("the names in column %s are separated by spaces", name)
	}
	return scan.Spaces
}

// ReadTable reads the rows below a header.
func ReadTable(r *draft.Reading, t *scan.Text, h *Header) (*draft.Draft, error) {
	tab, err := openTable(r, t, h)
	if err != nil {
		return nil, err
	}
	tab.account()
	if h.has(rolePin) {
		return tab.readPins(t)
	}
	if err := tab.readRows(t); err != nil {
		return nil, err
	}
	d := tab.draft
	if h.has(roleLine) {
		if err := r.JoinLines(d, &tab.vertices); err != nil {
			return nil, err
		}
	} else if r.Opt.Snap > 0 {
		r.Warn("--snap does nothing, since the table names the ends of its edges")
	}
	if d.Parts.Vertices = tab.vertices.Names(); h.has(roleID) {
		d.Parts.Edges = tab.edgeNames()
	} else if r.Opt.Where != nil {
		d.Parts.Edges = hypergraph.Numbers(tab.positions)
	}
	tab.direct()
	tab.warnOfSingles()
	tab.warnOfStrayRows()
	tab.warnOfListedEnds()
	tab.warnOfMoreEnds(tab.columns)
	return d, cmp.Or(tab.reportSieves(d.Edges(), tab.rows-d.Edges()), tab.reportWatches(), draft.CheckVertexNames(&r.Notes, &tab.vertices))
}

// account says what each column is for. The costs come later.
func (tab *table) account() {
	r := tab.reading
	uses := [...]string{
		roleVertices: "the vertices", rolePin: "the pins",
		roleLine: "the shapes and ends", roleShape: "the shapes", roleID: "the edges' ids", roleLabel: r.Opt.LabelFlag(),
	}
	for at, name := range tab.names {
		switch use := uses[tab.roles[at]]; {
		case (tab.has(roleEndpoint) || tab.has(roleSide)) && slices.Contains(tab.ends[:], at):
			r.Used(scan.Column, name, [...]string{"the sources", "the targets"}[slices.Index(tab.ends[:], at)])
		case use != "":
			r.Used(scan.Column, name, use)
		case at == tab.wayAt:
			r.Used(scan.Column, name, "the direction")
		case r.Opt.FilterOn(name) != nil:
			r.Used(scan.Column, name, "--where")
		case name == "" || strings.HasPrefix(name, "Unnamed: 0"):
		default:
			r.Unused(scan.Column, name, "")
			if c := &tab.columns[at]; tab.roles[at] == roleUnused && c.numbers > c.words && !r.Opt.GivesRole(name) {
				tab.draft.Unparsed = append(tab.draft.Unparsed, name)
			}
		}
	}
}

func (tab *table) readRows(t *scan.Text) error {
	for i, role := range tab.roles {
		if role == roleCost {
			tab.draft.Columns = append(tab.draft.Columns, tab.reading.NewColumn(tab.names[i]))
		}
	}
	blank := make([]draft.Column, len(tab.draft.Columns))
	for i, c := range tab.draft.Columns {
		blank[i] = *c
	}
	if tab.has(roleSide) && tab.reading.Opt.Directed {
		tab.draft.Parts.Roles = []hypergraph.Role{}
	}
	blocks := scan.BlockReader{Text: t, WholeLines: tab.WholeRows}
	return blocks.Scan(tab.reading.Threads, func() scan.BlockWorker { return newRowBatch(tab, slices.Clone(blank)) })
}

func (tab *table) edgeNames() hypergraph.Names {
	if tab.ids.Count == len(tab.idOf) && (tab.ids.AllNumbers() || int(tab.ids.AddText(nil)) == len(tab.idOf)) {
		return tab.ids.FirstNames(len(tab.idOf))
	}
	distinct := tab.ids.Strings()
	ids := make([]string, len(tab.idOf))
	for e, id := range tab.idOf {
		ids[e] = distinct[id]
	}
	return draft.EdgeNames(&tab.reading.Notes, ids)
}

// skipRow returns where the next row starts if the row at i holds no edge, and otherwise i.
func (tab *table) skipRow(data []byte, i, line int, n *scan.Notes) (next int) {
	first := i
	for data[first] == tab.Separator || data[first] == '"' || tab.IsPadding(data[first]) {
		first++
	}
	rest := data[first:]
	switch lower := rest[0] | 0x20; {
	case rest[0] == '#':
		comment, _, _ := bytes.Cut(rest, []byte("\n"))
		if first == i && (rest[1] == ' ' || len(tab.roles) > 1 && bytes.IndexByte(comment, tab.Separator) < 0) && !bytes.Contains(comment, []byte(`"`)) {
			if cells, _, _ := tab.Row(nil, data, i); len(cells) == len(tab.roles) && len(cells) > 1 && (len(cells) > 2 || !bytes.Contains(comment[2:], []byte(" "))) {
				n.Warn("rows that start with # are skipped as comments, though some have a cell for each column; to read one, put its first cell in quotes")
			}
			n.Guess("rows that start with # are comments")
			return first + len(comment) + 1
		}
	case rest[0] == '\n', rest[0] >= 0x80, lower == 't' || lower == 's' || lower == 'g':
		if rest[0] != '\n' && !startsLikeTotal(rest) {
			break
		}
		cells, next, err := tab.Row(nil, data, i)
		if err == nil && len(cells) == 0 {
			return next
		}
		if err == nil && tab.isTotal(cells) {
			n.Warn("line %d is skipped as a row of totals", line)
			return next
		}
	}
	if after, ok := bytes.CutPrefix(bytes.TrimPrefix(data[i:], []byte(scan.ByteOrderMark)), tab.headerRow); ok && (after[0] == '\n' || after[0] == '\r' && after[1] == '\n') && len(tab.headerRow) > len("u,v") {
		n.Guess("rows that repeat the header are skipped")
		return len(data) - len(after) + bytes.IndexByte(after, '\n') + 1
	}
	return i
}

// startsLikeTotal also passes a no-break space, with which a blank row may start.
func startsLikeTotal(text []byte) bool {
	return len(text) >= 3 && (scan.IsOneOf(text[:3], "tot", "sum", "gra") || text[0] == 0xc2 && text[1] == 0xa0)
}

// isTotal reports whether a row names no vertex but a word such as Total, and holds numbers.
func (tab *table) isTotal(cells [][]byte) bool {
	totals := 0
	for i, text := range cells[:min(len(cells), len(tab.roles))] {
		switch role := tab.roles[i]; {
		case isTotalWord(text):
			totals++
		case len(text) > 0 && role != roleCost && role != roleUnused:
			return false
		}
	}
	return totals == 1 && !tab.isSideTable() && slices.ContainsFunc(cells, draft.IsNumber)
}

func (tab *table) extraCell(text []byte, line int) *scan.Error {
	return scan.ErrorAt(line, "the cell %s is past the header's %s; put quotes around a cell that holds %s",
		scan.Quote(text), scan.Counted(len(tab.roles), "column"), scan.SeparatorName(tab.Separator))
}

func (tab *table) emptyCell(column, line int) *scan.Error {
	return scan.ErrorAt(line, "column %s is empty", scan.Quote(tab.names[column]))
}

// splitVertices adds the names in a cell that lists vertices.
func (tab *table) splitVertices(pins *scan.Tokens, text []byte, at, line int) error {
	given := tab.reading.Opt.VertexSeparator != ""
	// With any other separator given, brackets are part of the names.
	if items, isList, err := scan.ListItems(text); isList && (!given || tab.splitNames == "," || tab.splitNames == scan.Spaces) {
		for _, item := range items {
			pins.Add(item)
		}
		if err != nil {
			return scan.ErrorAt(line, "column %s %w", scan.Quote(tab.names[at]), err)
		}
		return nil
	}
	if pins.AddSplit(text, tab.splitNames); tab.splitNames != draft.ListSeparators && !given && (bytes.IndexByte(text, ';') >= 0 || bytes.IndexByte(text, '|') >= 0) {
		return &scan.SecondPass{Cause: scan.ErrorAt(line, "column %s holds its first ; or | too far into a stream; give --vertex-separator", scan.Quote(tab.names[at]))}
	}
	return nil
}

// eachRow calls visit with the cells of each row, in order, and with whether a workbook stores each as a number.
func (tab *table) eachRow(t *scan.Text, visit func(cells [][]byte, stored []bool, line int) error) error {
	var cells [][]byte
	stored := make([]bool, len(tab.roles))
	return scan.EachBlock(t, tab.WholeRows, func(block scan.Block) (err error) {
		data, line := block.Data, block.Line
		for i := 0; i < len(data); {
			next := tab.skipRow(data, i, line, &tab.reading.Notes)
			if next == i {
				if cells, next, err = tab.Row(cells[:0], data, i); err != nil {
					return &scan.Error{Line: line, Err: err}
				}
				if len(cells) > len(tab.roles) {
					return tab.extraCell(cells[len(cells)-1], line)
				}
				if tab.Workbook {
					stored = tab.StoredNumbers(stored[:0], data, i)
				}
				if err := visit(cells, stored, line); err != nil {
					return err
				}
			}
			i, line = next, line+bytes.Count(data[i:next], []byte("\n"))
		}
		return nil
	})
}

// Read reads a table from a text, as --format asks.
func Read(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	if h := EdgeHeader(r, t); h != nil {
		return ReadTable(r, t, h)
	}
	return nil, NoEdgeHeader(r, t)
}

// EdgeHeader finds the header of a table of edges, or returns nil.
func EdgeHeader(r *draft.Reading, t *scan.Text) *Header {
	return findHeader(t.Sample(), dialects(r, t), func(names []string) *shape { return edgeShape(r, names) })
}
