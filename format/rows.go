package format

import (
	"bytes"
	"slices"
)

// A rowBatch parses one block of a table that has a row for each edge.
type rowBatch struct {
	*table
	columns  []column
	columnOf []*column // by position in the row
	notes    notes

	pins, idWords, labelWords tokens
	pinEnds, labelEnds        []int32
	rowLines                  []int
	keepLines                 bool
	blankLabelLine            int
	shortest                  int // the fewest cells in a row so far

	line  int
	scale float64
	err   error
}

func newRowBatch(tab *table, columns []column) *rowBatch {
	b := &rowBatch{table: tab, columns: columns, columnOf: make([]*column, len(tab.roles)), keepLines: tab.isGroupCosts()}
	for i, role := range tab.roles {
		if role == roleCost {
			b.columnOf[i], columns = &columns[0], columns[1:]
		}
	}
	return b
}

func (b *rowBatch) parse(next block) {
	data := next.data
	b.line, b.scale, b.err = next.line, next.scale, nil
	b.blankLabelLine, b.shortest, b.notes = 0, len(b.roles), notes{}
	b.pins.reset(len(data))
	b.idWords.reset(0)
	b.labelWords.reset(0)
	rows := bytes.Count(data, []byte("\n"))
	b.pinEnds, b.labelEnds, b.rowLines = reserve(b.pinEnds[:0], rows, 0), b.labelEnds[:0], b.rowLines[:0]
	for i := range b.columns[:min(len(b.columns), 16)] {
		b.columns[i].values.Grow(cap(b.pinEnds))
	}
	for i := 0; i < len(data) && b.err == nil; b.line++ {
		if !isDigit(data[i]) {
			if after := b.skipRow(data, i, b.line, &b.notes); after > i {
				i = after
				continue
			}
		}
		i = b.parseRow(data, i)
	}
	b.vertices.lookUp(&b.pins)
}

// parseRow returns where the next row starts. Cells of plain whole numbers, which
// fill most large files, never leave this function.
func (b *rowBatch) parseRow(data []byte, i int) int {
	row, separator, line := len(b.pinEnds), b.separator, b.line
	for at, role := range b.roles {
		word, n := digitsAt(data, i)
		end := i + n
		switch {
		case role == roleVertices && b.splitNames == spaces && separator != ' ':
			pins := b.pins.items
			for isPlain(word, n) && data[end] == ' ' {
				pins = append(pins, digitsValue(word, n))
				word, n = digitsAt(data, end+1)
				end += 1 + n
			}
			if isPlain(word, n) && (data[end] == separator || data[end] == '\n') {
				pins = append(pins, digitsValue(word, n))
				b.pins.items = pins
			} else {
				end = b.parseCell(data, i, at)
			}
		case !isPlain(word, n) || data[end] != separator && data[end] != '\n':
			end = b.parseCell(data, i, at)
		case role == roleCost:
			b.columnOf[at].addUnits(row, int64(digitsValue(word, n)), 0)
		case role == roleEndpoint:
			b.pins.items = append(b.pins.items, digitsValue(word, n))
		case role != roleUnused:
			b.addCell(data[i:end], at, false)
		}
		if b.err != nil {
			return len(data)
		}
		if i = end + 1; data[end] == '\n' {
			if at+1 < len(b.roles) {
				b.endShortRow(at + 1)
			}
			break
		}
	}
	if data[i-1] != '\n' {
		i = b.endLongRow(data, i)
	}
	b.pinEnds = append(b.pinEnds, int32(len(b.pins.items)))
	if b.keepLines {
		b.rowLines = append(b.rowLines, line)
	}
	return i
}

func (b *rowBatch) parseCell(data []byte, i, at int) (end int) {
	text, end, err := b.cell(data, i)
	if err != nil {
		b.err = &Error{Line: b.line, Err: err}
		return 0
	}
	b.addCell(text, at, b.workbook && data[i] != '"')
	if end-i > len(text)+1 {
		b.line += bytes.Count(data[i:end], []byte("\n"))
	}
	return end
}

func (b *rowBatch) addCell(text []byte, at int, isStoredNumber bool) {
	switch b.roles[at] {
	case roleCost:
		if isStoredNumber {
			b.columnOf[at].addStored(len(b.pinEnds), text, b.line)
		} else {
			b.columnOf[at].add(len(b.pinEnds), text, b.line)
		}
	case roleEndpoint:
		if b.pins.add(text); len(text) == 0 {
			b.err = b.emptyCell(at, b.line)
		}
	case roleVertices:
		before := len(b.pins.items)
		if b.splitVertices(&b.pins, text); len(b.pins.items) == before {
			b.err = b.emptyCell(at, b.line)
		}
		if b.splitNames != listSeparators && b.reading.opt.VertexSeparator == "" && (bytes.IndexByte(text, ';') >= 0 || bytes.IndexByte(text, '|') >= 0) {
			b.err = &secondPass{errorAt(b.line, "column %s holds its first ; or | too far into a stream; give --vertex-separator", quote(b.names[at]))}
		}
	case roleID:
		b.idWords.add(text)
	case roleLabel:
		before := len(b.labelWords.items)
		if b.labelWords.addSplit(text, listSeparators); len(b.labelWords.items) == before && b.blankLabelLine == 0 {
			b.blankLabelLine = b.line
		}
		b.labelEnds = append(b.labelEnds, int32(len(b.labelWords.items)))
	case roleUnused, rolePin:
	}
}

// endShortRow takes the cells that a row leaves off as empty.
func (b *rowBatch) endShortRow(cells int) {
	for _, at := range b.structural {
		if at >= cells && b.err == nil {
			b.addCell(nil, at, false)
		}
	}
	for ; b.shortest > cells; b.shortest-- {
		if c := b.columnOf[b.shortest-1]; c != nil {
			c.noteBlank(b.line)
		}
	}
}

// endLongRow allows only empty cells past the header's.
func (b *rowBatch) endLongRow(data []byte, i int) int {
	cells, next, err := b.row(nil, data, i)
	if err != nil {
		b.err = &Error{Line: b.line, Err: err}
	} else if at := slices.IndexFunc(cells, func(text []byte) bool { return len(text) > 0 }); at >= 0 {
		b.err = b.extraCell(cells[at], b.line)
	}
	return next
}

func (b *rowBatch) merge() error {
	d, r := b.draft, b.reading
	if _, again := b.err.(*secondPass); again { //nolint:errorlint // it is never wrapped
		r.listedNames = true
	}
	if b.err != nil {
		return b.err
	}
	if err := checkCount(d.edges()+len(b.pinEnds), "edge", b.line); err != nil {
		return err
	}
	for i, c := range d.columns {
		c.absorb(&b.columns[i], d.edges(), b.scale)
	}
	d.parts.Start = appendEnds(d.parts.Start, b.pinEnds, b.scale)
	d.parts.Pins = b.vertices.appendAll(d.parts.Pins, &b.pins, b.scale)
	b.idOf = b.ids.appendAll(b.idOf, &b.idWords, b.scale)
	if d.labels != nil {
		d.labels.appendRows(&b.labelWords, b.labelEnds, b.blankLabelLine, b.scale)
	}
	b.lines = append(b.lines, b.rowLines...)
	r.include("", b.notes)
	return checkCount(b.vertices.count, "vertex", b.line)
}
