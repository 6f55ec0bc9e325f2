package format

import (
	"errors"

	"github.com/hypercut/hypercut/hypergraph"
)

// A column collects the cells of a possible cost, and enough about those that are
// not numbers to tell a column of words from a cost with a mistake in it.
type column struct {
	name    string
	mark    byte                // the decimal mark, or 0 for either
	strict  bool                // no thousands separators, currencies or percentages
	missing *hypergraph.Decimal // what fills a blank

	rows     int // the rows accounted for
	values   hypergraph.Column
	capacity int
	numbers  int // cells that spell a number, valid or not
	words    int // cells that hold anything else

	blankLine int // of the first blank cell
	bad       cell
	badReason string
	examples  [spellings]cell
}

// A cell is a piece of a file, kept for a message. Its text is never empty.
type cell struct {
	line int
	text string
}

func (c cell) found() bool { return c.text != "" }

func (c *column) blanks() int { return c.rows - c.numbers - c.words }

// usable reports whether every row so far has a value.
func (c *column) usable() bool { return !c.bad.found() && (c.missing != nil || c.blanks() == 0) }

// isNumeric reports whether the column is meant as numbers.
func (c *column) isNumeric() bool { return c.numbers > 0 && c.numbers >= c.words }

// noteBlank records where a blank cell is. The rows that get no value are counted later.
func (c *column) noteBlank(line int) {
	if c.blankLine == 0 {
		c.blankLine = line
	}
}

// skipTo leaves the rows before row blank.
func (c *column) skipTo(row int) {
	if c.rows = row; c.missing != nil && c.usable() {
		for c.values.Len() < row {
			c.values.Append(*c.missing)
		}
	}
}

func (c *column) addUnits(row int, units int64, places int) {
	if c.rows != row {
		c.skipTo(row)
	}
	c.rows++
	c.numbers++
	c.values.AppendUnits(units, places)
}

// add takes a trimmed cell. Rows must come in order.
func (c *column) add(row int, text []byte, line int) {
	if units, places, s, ok := parseShort(text, c.mark); ok {
		c.addUnits(row, units, places)
		c.noteSpelling(s, text, line)
		return
	}
	if isMissing(text) {
		c.noteBlank(line)
		return
	}
	c.skipTo(row)
	c.rows++
	if isOneOf(text, "nan", "-nan") {
		c.numbers++
		c.noteBad(text, line, "is not a number")
		return
	}
	if !startsLikeNumber(text) {
		c.words++
		c.noteBad(text, line, "is not a number")
		return
	}
	standard, s := string(text), noMark
	if !c.strict {
		standard, s = standardize(standard, c.mark)
	}
	value, err := hypergraph.ParseDecimal(standard)
	var invalid *hypergraph.NumberError
	if !errors.As(err, &invalid) {
		c.numbers++
		c.values.Append(value)
		c.noteSpelling(s, text, line)
		return
	}
	if c.noteBad(text, line, invalid.Reason); invalid.Reason == "is not a number" {
		c.words++
	} else {
		c.numbers++
	}
}

// addStored takes a number that a program stored, which says nothing of how people spell the others.
func (c *column) addStored(row int, text []byte, line int) {
	mark, examples := c.mark, c.examples
	c.mark = '.'
	c.add(row, text, line)
	c.mark, c.examples = mark, examples
}

func (c *column) noteSpelling(s spelling, text []byte, line int) {
	if s != noMark && !c.examples[s].found() {
		c.examples[s] = cell{line, string(text)}
	}
}

func (c *column) noteBad(text []byte, line int, reason string) {
	if !c.bad.found() {
		c.bad, c.badReason = cell{line, string(text)}, reason
	}
}

// absorb moves in the cells of part, whose first row is row here.
func (c *column) absorb(part *column, row int, scale float64) {
	if part.blankLine != 0 {
		c.noteBlank(part.blankLine)
	}
	if part.rows > 0 {
		c.skipTo(row)
		c.rows, c.numbers, c.words = row+part.rows, c.numbers+part.numbers, c.words+part.words
	}
	if !c.bad.found() {
		c.bad, c.badReason = part.bad, part.badReason
	}
	for s, example := range part.examples {
		if !c.examples[s].found() {
			c.examples[s] = example
		}
	}
	if c.usable() {
		c.reserve(part.values.Len(), scale)
		c.values.Extend(&part.values)
	} else {
		c.values, c.capacity = hypergraph.Column{}, 0
	}
	part.values.Reset()
	*part = column{name: part.name, mark: part.mark, strict: part.strict, missing: part.missing, values: part.values}
}

func (c *column) reserve(more int, scale float64) {
	if need := c.values.Len() + more; need > c.capacity {
		c.capacity = room(need, scale)
		c.values.Grow(c.capacity - c.values.Len())
	}
}

// problem explains why the column is not usable. Noun is what the format calls a column.
func (c *column) problem(noun string) *Error {
	if c.bad.found() {
		return errorAt(c.bad.line, "%s %s: %s %s", noun, quote(c.name), quote(c.bad.text), c.badReason)
	}
	return errorAt(c.blankLine, "%s %s has no value (%d missing in all); --missing V fills them in", noun, quote(c.name), c.blanks())
}
