package draft

import (
	"errors"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A Column collects the cells of a possible cost, and enough about those that are
// not numbers to tell a column of words from a cost with a mistake in it.
type Column struct {
	name      string
	mark      byte                // the decimal mark, or 0 for either
	strict    bool                // no thousands separators, currencies or percentages
	truths    bool                // true and false are 1 and 0
	missing   *hypergraph.Decimal // what fills a blank
	keepsGaps bool
	gaps      []int32 // the rows that were filled, if it keeps them

	// Of a column in an edge table:
	file      string
	spelling  Spelling
	isExtra   bool   // it is no default cost
	blankEdge string // the first that has no row

	rows     int // the rows accounted for
	Values   hypergraph.Column
	capacity int
	numbers  int // cells that spell a number, valid or not
	words    int // cells that hold anything else

	blankLine  int // of the first blank cell
	bad        Cell
	badReason  string
	examples   [spellings]Cell
	unit       string // the first currency or other unit that a cell shows
	unitCell   Cell
	mixesUnits bool
}

// Uncalculated stands for a workbook's formula that has no value yet.
const Uncalculated = "#FORMULA!"

// A Cell is a piece of a file, kept for a message. Its text is never empty.
type Cell struct {
	Line int
	Text string
}

func (c Cell) found() bool { return c.Text != "" }

func (c *Column) blanks() int { return c.rows - c.numbers - c.words }

// Shortfall returns how many of the first rows the column has not accounted for.
func (c *Column) Shortfall(rows int) int { return rows - c.rows }

// usable reports whether every row so far has a value.
func (c *Column) usable() bool { return !c.bad.found() && (c.missing != nil || c.blanks() == 0) }

// isNumeric reports whether the column is meant as numbers.
func (c *Column) isNumeric() bool { return c.numbers > 0 && c.numbers >= c.words && !c.mixesUnits }

// NoteBlank records where a blank cell is. The rows that get no value are counted later.
func (c *Column) NoteBlank(line int) {
	if c.blankLine == 0 {
		c.blankLine = line
	}
}

// skipTo leaves the rows before row blank.
func (c *Column) skipTo(row int) {
	if c.rows = row; c.missing != nil && c.usable() {
		for c.Values.Len() < row {
			if c.keepsGaps {
				c.gaps = append(c.gaps, int32(c.Values.Len()))
			}
			c.Values.Append(*c.missing)
		}
	}
}

// AddUnits adds the value units / 10^places.
func (c *Column) AddUnits(row int, units int64, places int) {
	if c.rows != row {
		c.skipTo(row)
	}
	c.rows++
	c.numbers++
	c.Values.AppendUnits(units, places)
}

// Add takes a trimmed cell. Rows must come in order.
func (c *Column) Add(row int, text []byte, line int) {
	if units, places, s, ok := parseShort(text, c.mark); ok {
		c.AddUnits(row, units, places)
		c.noteSpelling(s, text, line)
		return
	}
	if c.truths {
		if value, known := Truth(text); known {
			var units int64
			if value {
				units = 1
			}
			c.AddUnits(row, units, 0)
			return
		}
	}
	if isMissing(text) {
		c.NoteBlank(line)
		return
	}
	c.skipTo(row)
	c.rows++
	if scan.IsOneOf(text, "nan", "-nan") {
		c.numbers++
		c.noteBad(text, line, "is not a number")
		return
	}
	if string(text) == Uncalculated {
		c.numbers++
		c.noteBad(text, line, "is a formula that was never calculated; open the workbook in a spreadsheet, recalculate it and save it")
		return
	}
	amount, unit := text, ""
	if !c.strict {
		amount, unit = withoutUnit(text)
	}
	if unit == "" && !startsLikeNumber(text) {
		c.words++
		c.noteBad(text, line, "is not a number")
		return
	}
	standard, s := string(amount), noMark
	if !c.strict {
		standard, s = standardize(standard, c.mark)
	}
	value, err := hypergraph.ParseDecimal(standard)
	var invalid *hypergraph.NumberError
	if !errors.As(err, &invalid) {
		c.numbers++
		c.Values.Append(value)
		if unit != "" {
			c.noteUnit(unit, Cell{line, string(text)})
		}
		c.noteSpelling(s, text, line)
		return
	}
	if c.noteBad(text, line, invalid.Reason); invalid.Reason == "is not a number" {
		c.words++
	} else {
		c.numbers++
	}
}

// AddStored takes a number that a program stored, which says nothing of how people spell the others.
func (c *Column) AddStored(row int, text []byte, line int) {
	mark, examples := c.mark, c.examples
	c.mark = '.'
	c.Add(row, text, line)
	c.mark, c.examples = mark, examples
}

func (c *Column) noteSpelling(s spelling, text []byte, line int) {
	if s != noMark && !c.examples[s].found() {
		c.examples[s] = Cell{line, string(text)}
	}
}

// noteUnit refuses amounts that cannot be added up.
func (c *Column) noteUnit(unit string, cell Cell) {
	switch {
	case c.unit == "":
		c.unit, c.unitCell = unit, cell
	case unit == c.unit:
	case scan.HasWord(units, unit):
		c.mixesUnits = true
		c.noteBad([]byte(cell.Text), cell.Line, "is in another unit than "+scan.Quote(c.unitCell.Text))
	default:
		c.noteBad([]byte(cell.Text), cell.Line, "is in another currency than "+scan.Quote(c.unitCell.Text))
	}
}

func (c *Column) noteBad(text []byte, line int, reason string) {
	if !c.bad.found() {
		c.bad, c.badReason = Cell{line, string(text)}, reason
	}
}

// Absorb moves in the cells of part, whose first row is row here.
func (c *Column) Absorb(part *Column, row int, scale float64) {
	if part.blankLine != 0 {
		c.NoteBlank(part.blankLine)
	}
	if part.rows > 0 {
		c.skipTo(row)
		c.rows, c.numbers, c.words = row+part.rows, c.numbers+part.numbers, c.words+part.words
	}
	if !c.bad.found() {
		c.bad, c.badReason = part.bad, part.badReason
	}
	c.mixesUnits = c.mixesUnits || part.mixesUnits
	if part.unit != "" {
		c.noteUnit(part.unit, part.unitCell)
	}
	for s, example := range part.examples {
		if !c.examples[s].found() {
			c.examples[s] = example
		}
	}
	if c.usable() {
		for _, gap := range part.gaps {
			c.gaps = append(c.gaps, int32(c.Values.Len())+gap)
		}
		c.Reserve(part.Values.Len(), scale)
		c.Values.Extend(&part.Values)
	} else {
		c.Values, c.capacity = hypergraph.Column{}, 0
	}
	part.Values.Reset()
	*part = Column{name: part.name, mark: part.mark, strict: part.strict, missing: part.missing, keepsGaps: part.keepsGaps, Values: part.Values}
}

// Reserve makes room for more values. Scale is as for scan.Reserve.
func (c *Column) Reserve(more int, scale float64) {
	if need := c.Values.Len() + more; need > c.capacity {
		c.capacity = scan.Room(need, scale)
		c.Values.Grow(c.capacity - c.Values.Len())
	}
}

// problem explains why the column is not usable. Noun is what the format calls a column.
func (c *Column) problem(noun scan.Kind) *scan.Error {
	problem := scan.ErrorAt(c.blankLine, "%s %s has no value (%d missing in all); --missing V fills them in", noun, scan.Quote(c.name), c.blanks())
	if c.bad.found() {
		problem = scan.ErrorAt(c.bad.Line, "%s %s: %s %s", noun, scan.Quote(c.name), scan.Quote(c.bad.Text), c.badReason)
	} else if c.blankEdge != "" {
		problem = scan.ErrorAt(0, "edge %s has no row, and so no %s (%d missing in all); --missing V fills them in", scan.Quote(c.blankEdge), scan.Quote(c.name), c.blanks())
	}
	problem.File = c.file
	return problem
}

// AddWord adds a word as the cost of a row.
func (c *Column) AddWord(row int, t *scan.Tokens, word int32, line int) {
	if word >= 0 {
		c.AddUnits(row, int64(word), 0)
	} else {
		c.Add(row, t.Texts[^word], line)
	}
}
