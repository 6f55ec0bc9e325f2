package tables

import (
	"bytes"
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A rowBatch parses one block of a table that has a row for each edge.
type rowBatch struct {
	*table
	columns  []draft.Column
	columnOf []*draft.Column // by position in the row
	notes    scan.Notes

	pins, idWords, labelWords scan.Tokens
	pinEnds, labelEnds        []int32
	rowLines                  []int
	keepLines                 bool
	blankLabelLine            int
	shortest                  int // the fewest cells in a row so far

	// parsed are the roles, but for the watched columns, whose every cell must pass through addCell.
	parsed       []role
	watchOf      []*watch // by position in the row
	ownSieves    []sieve
	shapes       [][]hypergraph.Point
	title        []byte // of the table that begins below this one
	cells        [][]byte
	dropped      scan.Tokens // the vertices in the rows that --where drops
	rowCount     int         // with those
	ownPositions []uint32
	pinRoles     []hypergraph.Role // of tails and heads

	line  int
	scale float64
	err   error
}

func newRowBatch(tab *table, columns []draft.Column) *rowBatch {
	b := &rowBatch{table: tab, columns: columns, columnOf: make([]*draft.Column, len(tab.roles)), keepLines: tab.isSideTable()}
	b.parsed, b.watchOf = slices.Clone(tab.roles), make([]*watch, len(tab.roles))
	for i := range tab.watches {
		w := &tab.watches[i]
		b.parsed[w.at], b.watchOf[w.at] = roleWatched, &watch{purpose: w.purpose, seen: draft.Tally{KeepsRows: w.seen.KeepsRows}}
	}
	for i := range tab.sieves {
		b.ownSieves = append(b.ownSieves, sieve{at: tab.sieves[i].at, filter: tab.sieves[i].filter})
	}
	for i, role := range tab.roles {
		if role == roleCost {
			b.columnOf[i], columns = &columns[0], columns[1:]
		}
	}
	return b
}

func (b *rowBatch) Parse(next scan.Block) {
	data := next.Data
	b.line, b.scale, b.err = next.Line, next.Scale, nil
	b.blankLabelLine, b.shortest, b.notes = 0, len(b.roles), scan.Notes{}
	b.pins.Reset(len(data))
	b.idWords.Reset(0)
	b.labelWords.Reset(0)
	b.dropped.Reset(0)
	b.rowCount, b.ownPositions, b.pinRoles, b.shapes, b.title = 0, b.ownPositions[:0], b.pinRoles[:0], b.shapes[:0], nil
	rows := bytes.Count(data, []byte("\n"))
	if b.reading.Opt.Missing != nil { // a short row can stand for a value in every column
		b.err = b.reading.CheckMemory(16 * rows * len(b.columns))
	}
	inspects := b.reading.Opt.Where != nil
	b.pinEnds, b.labelEnds, b.rowLines = scan.Reserve(b.pinEnds[:0], rows, 0), b.labelEnds[:0], b.rowLines[:0]
	for i := range b.columns[:min(len(b.columns), 16)] {
		b.columns[i].Values.Grow(cap(b.pinEnds))
	}
	for i := 0; i < len(data) && b.err == nil; b.line++ {
		if !scan.IsDigit(data[i]) {
			if after := b.skipRow(data, i, b.line, &b.notes); after > i {
				b.title = b.nextTable(data, after)
				if b.title != nil {
					break
				}
				i = after
				continue
			}
		}
		if inspects {
			if after := b.inspect(data, i); after > i {
				i = after
				continue
			}
		}
		i = b.parseRow(data, i)
	}
	b.vertices.LookUp(&b.pins)
}

// inspect reads the filtered cells of the row at i. It returns where the next row starts if --where drops this one, and otherwise i.
func (b *rowBatch) inspect(data []byte, i int) int {
	cells, next, err := b.Row(b.cells[:0], data, i)
	if b.cells = cells; err != nil {
		return i // parseRow reports it
	}
	if b.rowCount++; !passes(b.ownSieves, cells, b.line) {
		for _, at := range b.structural {
			if cell := cellAt(cells, at); b.roles[at] == roleEndpoint && len(cell) > 0 {
				b.dropped.Add(cell)
			} else if b.roles[at] == roleVertices || b.roles[at] == roleSide {
				_ = b.splitVertices(&b.dropped, cell, at, b.line) // a dropped row may hold anything
			}
		}
		b.line += bytes.Count(data[i:next], []byte("\n")) - 1
		return next
	}
	b.ownPositions = append(b.ownPositions, uint32(b.rowCount))
	return i
}

// parseRow returns where the next row starts. Cells of plain whole numbers, which
// fill most large files, never leave this function.
func (b *rowBatch) parseRow(data []byte, i int) int {
	row, separator, line := len(b.pinEnds), b.Separator, b.line
	for at, role := range b.parsed {
		word, n := scan.DigitsAt(data, i)
		end := i + n
		switch {
		case role == roleVertices && b.splitNames == scan.Spaces && separator != ' ':
			pins := b.pins.Items
			for scan.IsPlain(word, n) && data[end] == ' ' {
				pins = append(pins, scan.DigitsValue(word, n))
				word, n = scan.DigitsAt(data, end+1)
				end += 1 + n
			}
			if scan.IsPlain(word, n) && (data[end] == separator || data[end] == '\n') {
				pins = append(pins, scan.DigitsValue(word, n))
				b.pins.Items = pins
			} else {
				end = b.parseCell(data, i, at)
			}
		case !scan.IsPlain(word, n) || data[end] != separator && data[end] != '\n':
			end = b.parseCell(data, i, at)
		case role == roleCost:
			b.columnOf[at].AddUnits(row, int64(scan.DigitsValue(word, n)), 0)
		case role == roleEndpoint:
			b.pins.Items = append(b.pins.Items, scan.DigitsValue(word, n))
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
	b.pinEnds = append(b.pinEnds, int32(len(b.pins.Items)))
	if b.keepLines {
		b.rowLines = append(b.rowLines, line)
	}
	return i
}

func (b *rowBatch) parseCell(data []byte, i, at int) (end int) {
	text, end, err := b.Cell(data, i)
	if err != nil {
		b.err = &scan.Error{Line: b.line, Err: err}
		return 0
	}
	b.addCell(text, at, b.Workbook && data[i] != '"')
	if end-i > len(text)+1 {
		b.line += bytes.Count(data[i:end], []byte("\n"))
	}
	return end
}

func (b *rowBatch) addCell(text []byte, at int, isStoredNumber bool) {
	if w := b.watchOf[at]; w != nil {
		w.add(b.reading, text, len(b.pinEnds), b.line)
	}
	switch b.roles[at] {
	case roleCost:
		if isStoredNumber {
			b.columnOf[at].AddStored(len(b.pinEnds), text, b.line)
		} else {
			b.columnOf[at].Add(len(b.pinEnds), text, b.line)
		}
	case roleEndpoint:
		if b.pins.Add(text); len(text) == 0 {
			b.err = b.emptyCell(at, b.line)
		}
	case roleVertices:
		before := len(b.pins.Items)
		if b.err = b.splitVertices(&b.pins, text, at, b.line); b.err == nil && len(b.pins.Items) == before {
			b.err = b.emptyCell(at, b.line)
		}
	case roleSide:
		b.err = b.splitVertices(&b.pins, text, at, b.line)
		for len(b.pinRoles) < len(b.pins.Items) {
			b.pinRoles = append(b.pinRoles, b.roleAt(at))
		}
	case roleID:
		b.idWords.Add(text)
	case roleLabel:
		before := len(b.labelWords.Items)
		if err := draft.SplitLabels(&b.labelWords, text, b.splitLabels); err != nil {
			b.err = scan.ErrorAt(b.line, "column %s %w", scan.Quote(b.names[at]), err)
		}
		if len(b.labelWords.Items) == before && b.blankLabelLine == 0 {
			b.blankLabelLine = b.line
		}
		b.labelEnds = append(b.labelEnds, int32(len(b.labelWords.Items)))
	case roleLine, roleShape:
		b.addShape(text, at)
	case roleUnused, rolePin, roleWatched:
	}
}

// addShape passes over a cell that is no line, unless the edge has no other ends.
func (b *rowBatch) addShape(text []byte, at int) {
	line, gapped, err := draft.ParseWKTLine(text)
	b.shapes = append(b.shapes, line)
	switch {
	case b.roles[at] == roleShape:
	case err != nil:
		b.err = scan.ErrorAt(b.line, "column %s: %s %w, and no other column says what the edges join", scan.Quote(b.names[at]), scan.Quote(text), err)
	case gapped:
		draft.WarnOfGaps(&b.notes, b.line)
	}
}

// endShortRow takes the cells that a row leaves off as empty.
func (b *rowBatch) endShortRow(cells int) {
	for _, at := range b.structural {
		if at >= cells && b.err == nil {
			b.addCell(nil, at, false)
		}
	}
	for i := range b.watches {
		if at := b.watches[i].at; at >= cells {
			b.watchOf[at].add(b.reading, nil, len(b.pinEnds), b.line)
		}
	}
	for ; b.shortest > cells; b.shortest-- {
		if c := b.columnOf[b.shortest-1]; c != nil {
			c.NoteBlank(b.line)
		}
	}
}

// endLongRow allows only empty cells past the header's.
func (b *rowBatch) endLongRow(data []byte, i int) int {
	cells, next, err := b.Row(nil, data, i)
	if err != nil {
		b.err = &scan.Error{Line: b.line, Err: err}
	} else if at := slices.IndexFunc(cells, func(text []byte) bool { return len(text) > 0 }); at >= 0 {
		b.err = b.extraCell(cells[at], b.line)
	}
	return next
}

func (b *rowBatch) Merge() error {
	d, r := b.draft, b.reading
	if b.ended {
		return nil
	}
	if _, again := b.err.(*scan.SecondPass); again { //nolint:errorlint // it is never wrapped
		r.ListedNames = true
	}
	if b.err != nil {
		return b.err
	}
	if err := scan.CheckCount(d.Edges()+len(b.pinEnds), "edge", b.line); err != nil {
		return err
	}
	for i, c := range d.Columns {
		if r.Opt.Missing != nil {
			if err := r.CheckMemory(16 * c.Shortfall(d.Edges())); err != nil {
				return err
			}
		}
		c.Absorb(&b.columns[i], d.Edges(), b.scale)
	}
	for i, line := range b.shapes {
		d.Shapes.Set(int32(d.Edges()+i), line)
	}
	b.mergeWatches()
	d.Parts.Start = draft.AppendEnds(d.Parts.Start, b.pinEnds, b.scale)
	d.Parts.Pins = b.vertices.AppendAll(d.Parts.Pins, &b.pins, b.scale)
	b.idOf = b.ids.AppendAll(b.idOf, &b.idWords, b.scale)
	if d.Labels != nil {
		d.Labels.AppendRows(&b.labelWords, b.labelEnds, b.blankLabelLine, b.scale)
	}
	if r.Opt.Where != nil {
		for _, position := range b.ownPositions {
			b.positions = append(b.positions, uint32(b.rows)+position)
		}
		b.droppedVertices.AppendAll(nil, &b.dropped, 1)
	}
	b.rows += b.rowCount
	if d.Parts.Roles != nil {
		d.Parts.Roles = append(d.Parts.Roles, b.pinRoles...)
	}
	b.lines = append(b.lines, b.rowLines...)
	r.Include("", b.notes)
	if b.title != nil {
		b.ended = true
		r.Unused(scan.Section, string(b.title), "another table, with all below it")
		r.Warn("%s on line %d starts another table, so nothing is read from there on", scan.Quote(b.title), b.line+1)
	}
	return scan.CheckCount(b.vertices.Count, "vertex", b.line)
}

// mergeWatches comes before the block's edges are added.
func (b *rowBatch) mergeWatches() {
	for i := range b.sieves {
		b.sieves[i].seen.Absorb(&b.ownSieves[i].seen)
	}
	for i := range b.watches {
		whole, own := &b.watches[i], b.watchOf[b.watches[i].at]
		whole.seen.Absorb(&own.seen)
		for _, row := range own.found {
			whole.found = append(whole.found, namedRow{row.name, b.draft.Edges() + row.edge})
		}
		own.found = nil
	}
}
