package draft

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// A Tally counts the first few distinct values of a column, in order of appearance.
type Tally struct {
	// KeepsRows makes it note which value each row has. It then allows more of them.
	KeepsRows bool

	values []Cell // an empty text is a value here
	counts []int
	more   bool
	rows   []uint8
	// uncompared is the first cell that a filter could not compare with its bound.
	uncompared Cell
}

// Add counts a cell.
func (t *Tally) Add(cell []byte, line int) {
	if t.more {
		return
	}
	at := slices.IndexFunc(t.values, func(value Cell) bool { return value.Text == string(cell) })
	if at < 0 {
		at = t.place(Cell{line, string(cell)})
	}
	if at >= 0 {
		t.counts[at]++
	}
	if t.KeepsRows {
		t.rows = append(t.rows, uint8(at))
	}
}

// place returns the index of a value, which it adds if there is room, or else -1.
func (t *Tally) place(value Cell) int {
	const most, mostKept = 16, 255
	if at := slices.IndexFunc(t.values, func(other Cell) bool { return other.Text == value.Text }); at >= 0 {
		return at
	}
	if len(t.values) == mostKept || len(t.values) == most && !t.KeepsRows {
		t.more = true
		return -1
	}
	t.values, t.counts = append(t.values, value), append(t.counts, 0)
	return len(t.values) - 1
}

// Absorb moves in the counts of the rows that come next.
func (t *Tally) Absorb(part *Tally) {
	var index [256]uint8
	for i, value := range part.values {
		if at := t.place(value); at >= 0 {
			t.counts[at] += part.counts[i]
			index[i] = uint8(at)
		}
	}
	for _, i := range part.rows {
		t.rows = append(t.rows, index[i])
	}
	if !t.uncompared.found() {
		t.uncompared = part.uncompared
	}
	t.more = t.more || part.more
	*part = Tally{KeepsRows: part.KeepsRows, rows: part.rows[:0]}
}

// count returns the number of rows whose value passes a test.
func (t *Tally) count(test func(value string) bool) (rows int) {
	for i, value := range t.values {
		if test(value.Text) {
			rows += t.counts[i]
		}
	}
	return rows
}

func (t *Tally) some(test func(value string) bool) bool { return t.count(test) > 0 }

// All reports whether every value that is not blank passes a test, and there is one.
func (t *Tally) All(test func(value string) bool) bool {
	return !t.more && t.HasText() && !t.some(func(value string) bool { return value != "" && !test(value) })
}

// HasText reports whether some value is not blank.
func (t *Tally) HasText() bool { return t.some(func(value string) bool { return value != "" }) }

func (t *Tally) total() int { return t.count(func(string) bool { return true }) }

// commonest returns the value of the most rows.
func (t *Tally) commonest() string {
	return t.values[slices.Index(t.counts, slices.Max(t.counts))].Text
}

func (t *Tally) texts() []string {
	texts := make([]string, len(t.values))
	for i, value := range t.values {
		texts[i] = value.Text
	}
	return texts
}

// Alternatives spells the values as "a" or "b".
func (t *Tally) Alternatives() string {
	return strings.ReplaceAll(scan.QuoteAll(t.texts()), `", "`, `" or "`)
}
