package draft

import "github.com/hypercut/hypercut/format/internal/scan"

// Records are a side table that is held whole, since what its columns mean shows only in their values.
type Records struct {
	File     string
	Names    []string
	Lines    []int // of each row
	Spelling Spelling

	text   []byte
	ends   []int // of each cell in text, row by row
	stored []bool
}

// AddRow copies a row, which may stop short. Stored says which cells a workbook holds as numbers.
func (t *Records) AddRow(cells [][]byte, stored []bool, line int) {
	t.Lines, t.ends = append(t.Lines, line), scan.Reserve(t.ends, len(t.Names), 0)
	for at := range t.Names {
		if at < len(cells) {
			t.text = append(t.text, cells[at]...)
		}
		t.ends, t.stored = append(t.ends, len(t.text)), append(t.stored, at < len(cells) && stored[at])
	}
}

// Cell returns the text in a row and a column.
func (t *Records) Cell(row, column int) []byte {
	from, at := 0, row*len(t.Names)+column
	if at > 0 {
		from = t.ends[at-1]
	}
	return t.text[from:t.ends[at]:t.ends[at]]
}

// Stored reports whether a workbook holds a cell as a number.
func (t *Records) Stored(row, column int) bool { return t.stored[row*len(t.Names)+column] }

// Find returns the column with the first of some simplified names that the table has, or -1.
func (t *Records) Find(keys ...string) int {
	for _, key := range keys {
		for at, name := range t.Names {
			if scan.Simplify(name) == key {
				return at
			}
		}
	}
	return -1
}

// Differ reports whether two columns differ in some row.
func (t *Records) Differ(first, second int) bool {
	for row := range t.Lines {
		if string(t.Cell(row, first)) != string(t.Cell(row, second)) {
			return true
		}
	}
	return false
}

// Count returns how many distinct cells of a column pass a test, and how many cells do.
func (t *Records) Count(column int, test func(cell []byte) bool) (distinct, all int) {
	var seen NameTable
	for row := range t.Lines {
		if cell := t.Cell(row, column); len(cell) > 0 && test(cell) {
			seen.Add(cell)
			all++
		}
	}
	return seen.Count, all
}
