package format

import (
	"bytes"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// spaces split a vertices cell that has no list separator.
const spaces = " \t\n"

// A table collects the rows below a header.
type table struct {
	*header
	reading    *reading
	headerRow  []byte
	structural []int  // the columns that every row has a cell for, even if it stops short
	splitNames string // what separates the names in a vertices cell

	draft    *draft
	vertices nameTable
	ids      nameTable
	idOf     []int32
	lines    []int // of each row, in a table of groups' costs
}

// openTable moves the text past the header.
func (r *reading) openTable(t *text, h *header) (*table, error) {
	sample := t.sample()
	line := t.line + bytes.Count(sample[:h.from], []byte("\n"))
	if err := r.completeRoles(h, line); err != nil {
		return nil, err
	}
	r.describe(h, line)
	f := CSV
	if h.workbook {
		f = XLSX
	} else if h.separator == '\t' {
		f = TSV
	}
	tab := &table{header: h, reading: r, headerRow: bytes.TrimSpace(sample[h.from:h.to]), draft: newDraft(f)}
	tab.draft.european = h.separator == ';'
	for at, role := range h.roles {
		if role != roleCost && role != roleUnused {
			tab.structural = append(tab.structural, at)
		}
	}
	if h.has(roleLabel) {
		tab.draft.labels = newLabels()
	}
	if h.has(roleVertices) {
		tab.splitNames = r.vertexSeparators(h, sample)
	} else if r.opt.VertexSeparator != "" {
		return nil, optionErrorf("--vertex-separator does not apply to a table without a vertices column")
	}
	if t.skip(h.to); h.to < len(sample) {
		if cells, next, _ := h.row(nil, sample, h.to); tab.isUnits(cells) {
			r.guess("line %d is skipped as a row of units", t.line)
			t.skip(next - h.to)
		}
	}
	return tab, nil
}

// isUnits reports whether a row has text, but no number and nothing that an edge needs.
func (tab *table) isUnits(cells [][]byte) bool {
	return len(cells) > 0 && len(cells) <= len(tab.roles) && !slices.ContainsFunc(cells, isNumber) &&
		!slices.ContainsFunc(tab.structural, func(at int) bool { return at < len(cells) && len(cells[at]) > 0 })
}

// vertexSeparators decides how to split the vertices column.
func (r *reading) vertexSeparators(h *header, sample []byte) string {
	if given := separatorByte(r.opt.VertexSeparator); given == ' ' {
		return spaces
	} else if given != 0 {
		return string(rune(given))
	}
	at, rows, withCommas, listed := slices.Index(h.roles, roleVertices), 0, 0, r.listedNames
	h.sampleRows(sample, func(cells [][]byte) {
		if at < len(cells) && !bytes.HasPrefix(cells[0], []byte("# ")) {
			text := cells[at]
			listed = listed || bytes.ContainsAny(text, listSeparators)
			if rows++; bytes.Contains(text, []byte(", ")) || bytes.Contains(text, []byte(",")) && !bytes.Contains(text, []byte(" ")) {
				withCommas++
			}
		}
	})
	switch {
	case listed:
		r.guess("the names in column %s are separated by ; or |", quote(h.names[at]))
		return listSeparators
	case 2*withCommas > rows:
		r.warn("the names in column %s are taken to be separated by commas; if they are not, give --vertex-separator", quote(h.names[at]))
		return ","
	}
	r.guess("the names in column %s are separated by spaces", quote(h.names[at]))
	return spaces
}

func (r *reading) readTable(t *text, h *header) (*draft, error) {
	tab, err := r.openTable(t, h)
	if err != nil {
		return nil, err
	}
	if h.has(rolePin) {
		return tab.readPins(t)
	}
	if err := tab.readRows(t); err != nil {
		return nil, err
	}
	d := tab.draft
	r.warnLookalikes(&tab.vertices, "vertices")
	if d.parts.Vertices = tab.vertices.names(); h.has(roleID) {
		d.parts.Edges = tab.edgeNames()
	}
	return d, nil
}

func (tab *table) readRows(t *text) error {
	for i, role := range tab.roles {
		if role == roleCost {
			tab.draft.columns = append(tab.draft.columns, tab.reading.newColumn(tab.names[i]))
		}
	}
	blank := make([]column, len(tab.draft.columns))
	for i, c := range tab.draft.columns {
		blank[i] = *c
	}
	blocks := blockReader{text: t, wholeLines: tab.wholeRows}
	return blocks.scan(tab.reading.opt.threads(), func() blockWorker { return newRowBatch(tab, slices.Clone(blank)) })
}

func (tab *table) edgeNames() hypergraph.Names {
	if tab.ids.count == len(tab.idOf) && (tab.ids.slots == nil || int(tab.ids.addText(nil)) == len(tab.idOf)) {
		return tab.ids.firstNames(len(tab.idOf))
	}
	distinct := tab.ids.strings()
	ids := make([]string, len(tab.idOf))
	for e, id := range tab.idOf {
		ids[e] = distinct[id]
	}
	return tab.reading.edgeNames(ids)
}

// skipRow returns where the next row starts if the row at i holds no edge, and otherwise i.
func (tab *table) skipRow(data []byte, i, line int, n *notes) (next int) {
	first := i
	for data[first] == tab.separator || data[first] == '"' || tab.isPadding(data[first]) {
		first++
	}
	rest := data[first:]
	switch lower := rest[0] | 0x20; {
	case rest[0] == '#':
		comment, _, _ := bytes.Cut(rest, []byte("\n"))
		if first == i && (rest[1] == ' ' || len(tab.roles) > 1 && bytes.IndexByte(comment, tab.separator) < 0) && !bytes.Contains(comment, []byte(`"`)) {
			n.guess("rows that start with # are comments")
			return first + len(comment) + 1
		}
	case rest[0] == '\n', rest[0] >= 0x80, lower == 't' || lower == 's' || lower == 'g':
		if rest[0] != '\n' && !startsLikeTotal(rest) {
			break
		}
		cells, next, err := tab.row(nil, data, i)
		if err == nil && len(cells) == 0 {
			return next
		}
		if err == nil && tab.isTotal(cells) {
			n.warn("line %d is skipped as a row of totals", line)
			return next
		}
	}
	if after, ok := bytes.CutPrefix(bytes.TrimPrefix(data[i:], []byte(byteOrderMark)), tab.headerRow); ok && (after[0] == '\n' || after[0] == '\r' && after[1] == '\n') && len(tab.headerRow) > len("u,v") {
		n.guess("rows that repeat the header are skipped")
		return len(data) - len(after) + bytes.IndexByte(after, '\n') + 1
	}
	return i
}

// startsLikeTotal also passes a no-break space, with which a blank row may start.
func startsLikeTotal(text []byte) bool {
	return len(text) >= 3 && (isOneOf(text[:3], "tot", "sum", "gra") || text[0] == 0xc2 && text[1] == 0xa0)
}

// isTotal reports whether a row names no vertex but a word such as Total, and holds numbers.
func (tab *table) isTotal(cells [][]byte) bool {
	totals := 0
	for i, text := range cells[:min(len(cells), len(tab.roles))] {
		switch role := tab.roles[i]; {
		case isOneOf(bytes.TrimSuffix(text, []byte(":")), "total", "totals", "sum", "grand total"):
			totals++
		case len(text) > 0 && role != roleCost && role != roleUnused:
			return false
		}
	}
	return totals == 1 && !tab.isGroupCosts() && slices.ContainsFunc(cells, isNumber)
}

func (tab *table) extraCell(text []byte, line int) *Error {
	return errorAt(line, "the cell %s is past the header's %s; put quotes around a cell that holds %s",
		quote(text), counted(len(tab.roles), "column"), separatorName(tab.separator))
}

func (tab *table) emptyCell(column, line int) *Error {
	return errorAt(line, "column %s is empty", quote(tab.names[column]))
}

// splitVertices adds the names in a vertices cell.
func (tab *table) splitVertices(pins *tokens, text []byte) {
	if tab.splitNames != "," {
		pins.addSplit(text, tab.splitNames)
		return
	}
	// A list may be as Python prints it: ['a', 'b'].
	last := len(text) - 1
	bracketed := last > 0 && isOneOf([]byte{text[0], text[last]}, "[]", "()", "{}")
	if !bracketed {
		pins.addSplit(text, ",")
		return
	}
	for word := range bytes.SplitSeq(text[1:last], []byte(",")) {
		if word = bytes.Trim(word, ` '"`); len(word) > 0 {
			pins.add(word)
		}
	}
}
