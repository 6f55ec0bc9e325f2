package tables

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// A columnSample is the first cells of a column, by which a reader judges what it is for.
type columnSample struct {
	cells          []string // of every row, blank ones too
	values         map[string]bool
	seen           draft.Tally
	numbers, words int
	wholes, dates  int // among the numbers, and among the words
}

// sampleColumns gathers the cells in the first rows below the header.
func (h *Header) sampleColumns(sample []byte) []columnSample {
	columns := make([]columnSample, len(h.names))
	for at := range columns {
		columns[at].values = map[string]bool{}
	}
	h.sampleRows(sample, func(cells [][]byte) {
		if len(cells) == 0 || len(cells) == 1 && len(columns) > 2 || strings.HasPrefix(string(cells[0]), "# ") {
			return
		}
		for at := range columns {
			columns[at].add(cellAt(cells, at))
		}
	})
	return columns
}

func (c *columnSample) add(cell []byte) {
	text := string(cell)
	c.cells = append(c.cells, text)
	c.seen.Add(cell, 0)
	switch {
	case text == "":
		return
	case scan.IsWhole(cell):
		c.numbers, c.wholes = c.numbers+1, c.wholes+1
	case draft.IsNumber(cell):
		c.numbers++
	case draft.LooksLikeDate(text):
		c.words, c.dates = c.words+1, c.dates+1
	default:
		c.words++
	}
	c.values[text] = true
}

// isKey reports whether every row has a name of its own.
func (c *columnSample) isKey() bool {
	return len(c.values) == len(c.cells) && c.numbers == c.wholes
}

// holdsNames reports whether the cells could be the names of vertices, which dates and measurements are not.
func (c *columnSample) holdsNames() bool {
	fractions := 0
	for value := range c.values {
		if draft.IsNumber([]byte(value)) && !scan.IsWhole([]byte(strings.TrimSuffix(value, ".0"))) {
			fractions++
		}
	}
	return len(c.values) > 0 && 2*fractions <= len(c.values) && 2*c.dates <= len(c.cells)
}

func (c *columnSample) holdsLines() bool {
	return c.words > 0 && slices.ContainsFunc(c.cells, func(cell string) bool { return draft.IsWKTLine([]byte(cell)) })
}

// mostlyIn reports whether most rows hold one of some names.
func (c *columnSample) mostlyIn(names *draft.NameTable) bool {
	hits := 0
	for _, cell := range c.cells {
		hits += count(names.Has([]byte(cell)))
	}
	return 2*hits > len(c.cells)
}

// shared counts the values that two columns both have.
func (c *columnSample) shared(other *columnSample) (count int) {
	for value := range c.values {
		if other.values[value] {
			count++
		}
	}
	return count
}

// otherVertex returns a cell of a column that holds nothing but vertices, most of them other than those in some other columns of the same row.
func (c *columnSample) otherVertex(vertices *draft.NameTable, own ...*columnSample) (example string) {
	others, filled := 0, 0
	for row, cell := range c.cells {
		if cell == "" {
			continue
		}
		if _, found := vertices.Find([]byte(cell)); !found {
			return ""
		}
		filled++
		if !slices.ContainsFunc(own, func(column *columnSample) bool { return column.cells[row] == cell }) {
			others, example = others+1, cell
		}
	}
	// One value in every row is a region or an owner that happens to share a vertex's name.
	if 4*others < 3*filled || len(c.values) == 1 && filled == len(c.cells) && filled > 1 {
		return ""
	}
	return example
}

// shownMark returns the decimal mark that some columns of numbers prove, or 0 if they show none or both.
func shownMark(columns []columnSample, counts func(at int) bool) (shown byte) {
	for at := range columns {
		if c := &columns[at]; c.numbers > c.wholes && c.words == 0 && counts(at) {
			mark := draft.MarkOf(c.cells)
			if mark != 0 && shown != 0 && mark != shown {
				return 0
			}
			shown = max(shown, mark)
		}
	}
	return shown
}

// spelling says how a table's numbers are to be read, where their own column leaves that open.
func (h *Header) spelling(columns []columnSample) draft.Spelling {
	s := draft.Spelling{European: h.Separator == ';'}
	s.Mark = shownMark(columns, func(at int) bool { return !h.Workbook && (h.roles[at] == roleCost || h.roles[at] == roleUnused) })
	if s.Mark == ',' && h.Separator == ',' { // "10,20" may well be a list there
		s.Mark, s.European = 0, true
	}
	return s
}
