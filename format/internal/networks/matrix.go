package networks

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// A matrix is one of the tables of a MATPOWER case. It keeps only some columns, each cell as it is spelled.
type matrix struct {
	name string
	use  string // for the account of the file
	// The network is made of the columns in used, of which a row needs those below minWidth.
	// Those in aids are kept only for code that computes with them.
	used, aids []int
	minWidth   int

	line    int // where it is assigned, or 0
	width   int
	lines   []int      // of each row
	columns [][]string // nil for one that is not kept
}

// cell returns "" for one that is not kept.
func (m *matrix) cell(row, column int) string {
	if column >= m.width || m.columns[column] == nil {
		return ""
	}
	return m.columns[column][row]
}

// addRow takes the cells of a row. It calls evaluate for those that are not plain numbers.
func (m *matrix) addRow(cells [][]byte, line int, evaluate func(string) array) error {
	// A later row that has the right width cannot have spaces within a cell.
	if len(cells) != m.width {
		cells = joinArithmetic(cells)
	}
	if m.width == 0 {
		m.width, m.columns = len(cells), make([][]string, len(cells))
	}
	switch {
	case len(cells) != m.width:
		return scan.ErrorAt(line, "this row of %s has %s, but the first has %d", m.name, scan.Counted(len(cells), "number"), m.width)
	case m.width < m.minWidth:
		return scan.ErrorAt(line, "a row of %s needs at least %d numbers, but this has %d", m.name, m.minWidth, m.width)
	}
	for _, kept := range [...][]int{m.used, m.aids} {
		for _, column := range kept {
			if column < m.width {
				m.columns[column] = push(m.columns[column], computed(string(cells[column]), evaluate))
			}
		}
	}
	m.lines = append(m.lines, line)
	return nil
}

// computed leaves a plain number with all its digits, and what it cannot compute for an error to quote.
func computed(cell string, evaluate func(string) array) string {
	if unsigned := strings.TrimPrefix(cell, "-"); numberLength(unsigned) == len(unsigned) {
		return cell
	}
	if value := evaluate(cell); value.isScalar() && !math.IsNaN(value.at(0)) {
		return formatFloat(value.at(0))
	}
	return cell
}

// assign sets some cells, or none of them if one that is used would not be known.
func (m *matrix) assign(rows, columns []int, value array) (done bool) {
	isList := min(len(rows), len(columns)) == 1 && min(value.rows, value.columns) == 1 && len(value.cells) == len(rows)*len(columns)
	if !value.isScalar() && !isList && (value.rows != len(rows) || value.columns != len(columns)) {
		return false
	}
	for i := range len(rows) * len(columns) {
		if math.IsNaN(value.at(i)) && slices.Contains(m.used, columns[i%len(columns)]) {
			return false
		}
	}
	for i := range len(rows) * len(columns) {
		if cells := m.columns[columns[i%len(columns)]]; cells != nil {
			cells[rows[i/len(columns)]] = formatFloat(value.at(i))
		}
	}
	return true
}

// forget stops later code from computing with columns that skipped code may have changed,
// and reports whether the network is made of any of them.
func (m *matrix) forget(columns []int) (matters bool) {
	for _, column := range columns {
		if slices.Contains(m.used, column) {
			matters = true
		} else if column < m.width {
			m.columns[column] = nil
		}
	}
	return matters
}

// whole returns some cells of a row, each of which must be a whole number.
func (m *matrix) whole(row int, columns ...int) (numbers [3]string, err error) {
	for i, column := range columns {
		numbers[i] = wholeNumber(m.cell(row, column))
		if numbers[i] == "" {
			return numbers, scan.ErrorAt(m.lines[row], "column %d of %s: %s is not a whole number", column+1, m.name, scan.Quote(m.cell(row, column)))
		}
	}
	return numbers, nil
}

// number returns a cell as a float, or absent if the matrix is too narrow to have it.
func (m *matrix) number(row, column int, absent string) float64 {
	return parseFloat(cmp.Or(m.cell(row, column), absent))
}

// wholeNumber gives 7, 7.0 and 7e0 one spelling. It returns "" for what is not a whole number.
func wholeNumber(text string) string {
	if _, ok := scan.PlainNumber([]byte(text)); ok {
		return text
	}
	if value := parseSigned(text); value != nil && value.IsInt() {
		return value.Num().String()
	}
	return ""
}
