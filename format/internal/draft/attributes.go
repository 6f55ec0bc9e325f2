package draft

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// maxAttributes bounds how far defaults and --missing can multiply a file's size.
const maxAttributes = 256

// An Attribute holds the values that a file gives its edges or vertices in any order, sparsely, and maybe twice.
type Attribute struct {
	// Fallback is the value of a row that has none.
	Fallback Cell

	name     string
	verbatim bool // its values are names, and not numbers
	unused   bool
	adds     bool   // the values of one row are to be added up, and need not agree
	first    []byte // its first value, even if it is unused
	entries  []entry
	texts    []byte
}

type entry struct {
	row, length int32
	line, from  int
	stored      bool // a workbook holds it as a number
}

func (a *Attribute) text(e entry) []byte { return a.texts[e.from : e.from+int(e.length)] }

// Set gives a row a value.
func (a *Attribute) Set(row int32, text []byte, line int) { a.SetCell(row, text, line, false) }

// SetCell is Set for a cell that a workbook may have stored as a number.
func (a *Attribute) SetCell(row int32, text []byte, line int, stored bool) {
	const longestNumber = 2400
	if a.unused && a.first != nil {
		return
	}
	text = scan.Trim(text)
	if len(text) == 0 || !a.verbatim && isMissing(text) {
		return
	}
	if a.first == nil {
		a.first = bytes.Clone(text[:min(len(text), longestNumber)])
	}
	if a.unused {
		return
	}
	if !a.verbatim && (len(text) > longestNumber || len(text) > 64 && !startsLikeNumber(text)) {
		text = append(text[:61:61], "..."...)
	}
	if !a.adds && a.HasLatest(row) && bytes.Equal(a.text(a.entries[len(a.entries)-1]), text) {
		return
	}
	a.entries = append(a.entries, entry{row, int32(len(text)), line, len(a.texts), stored})
	a.texts = append(a.texts, text...)
}

// HasLatest reports whether the latest value is that of row.
func (a *Attribute) HasLatest(row int32) bool {
	return len(a.entries) > 0 && a.entries[len(a.entries)-1].row == row
}

// sort orders the entries by row, by counting, and keeps those of one row in the file's order.
func (a *Attribute) sort() {
	byRow := func(x, y entry) int { return cmp.Compare(x.row, y.row) }
	if slices.IsSortedFunc(a.entries, byRow) {
		return
	}
	next := make([]int, int(slices.MaxFunc(a.entries, byRow).row)+2)
	for _, e := range a.entries {
		next[e.row+1]++
	}
	for row := 1; row < len(next); row++ {
		next[row] += next[row-1]
	}
	sorted := make([]entry, len(a.entries))
	for _, e := range a.entries {
		sorted[next[e.row]] = e
		next[e.row]++
	}
	a.entries = sorted
}

type located struct {
	text []byte
	line int
}

// cells yields the first value of each row, or the fallback. The entries must be sorted.
func (a *Attribute) cells(rows int) iter.Seq2[int, located] {
	return func(yield func(int, located) bool) {
		entries, fallback := a.entries, located{[]byte(a.Fallback.Text), a.Fallback.Line}
		for row := range rows {
			cell := fallback
			if len(entries) > 0 && int(entries[0].row) == row {
				cell = located{a.text(entries[0]), entries[0].line}
			}
			for len(entries) > 0 && int(entries[0].row) == row {
				entries = entries[1:]
			}
			if !yield(row, cell) {
				return
			}
		}
	}
}

// fill adds the sorted values to a column, and returns the first row that has none, or -1.
func (a *Attribute) fill(c *Column, rows int, noun string) (firstBlank int) {
	next, previous, firstBlank := 0, entry{row: -1}, -1
	skipTo := func(row int) {
		if next < row && !a.Fallback.found() && firstBlank < 0 {
			firstBlank = next
		}
		for ; next < row && a.Fallback.found(); next++ {
			c.Add(next, []byte(a.Fallback.Text), a.Fallback.Line)
		}
	}
	c.Values.Grow(len(a.entries))
	for _, e := range a.entries {
		if e.row == previous.row {
			if text, earlier := a.text(e), a.text(previous); !SameValue(text, earlier) {
				c.noteBad(text, e.line, "differs from "+scan.Quote(earlier)+" for the same "+noun+" on line "+strconv.Itoa(previous.line))
			}
			continue
		}
		if skipTo(int(e.row)); e.stored {
			c.AddStored(int(e.row), a.text(e), e.line)
		} else {
			c.Add(int(e.row), a.text(e), e.line)
		}
		next, previous = int(e.row)+1, e
	}
	skipTo(rows)
	return firstBlank
}

// tally counts the values of so many rows.
func (a *Attribute) tally(rows int, keepsRows bool) *Tally {
	t := &Tally{KeepsRows: keepsRows}
	a.sort()
	for _, cell := range a.cells(rows) {
		t.Add(cell.text, cell.line)
		if t.more {
			break
		}
	}
	return t
}

// renumber gives each row a new number, and drops those for which that is -1.
func (a *Attribute) renumber(renumbered []int32) {
	a.entries = slices.DeleteFunc(a.entries, func(e entry) bool { return renumbered[e.row] < 0 })
	for i := range a.entries {
		a.entries[i].row = renumbered[a.entries[i].row]
	}
}

// labels gives an edge every group that any of its records names.
func (a *Attribute) labels(lines []int, separators string) (l *Labels, err error) {
	l, entries := NewLabels(), a.entries
	var words scan.Tokens
	for edge, line := range lines {
		words.Reset(0)
		if len(entries) == 0 || int(entries[0].row) != edge {
			err = SplitLabels(&words, []byte(a.Fallback.Text), separators)
		}
		for ; err == nil && len(entries) > 0 && int(entries[0].row) == edge; entries = entries[1:] {
			err = SplitLabels(&words, a.text(entries[0]), separators)
		}
		if err != nil {
			return nil, scan.ErrorAt(line, "%s %w", scan.Quote(a.name), err)
		}
		if len(words.Items) > 0 {
			line = 0
		}
		l.AppendRows(&words, []int32{int32(len(words.Items))}, line, 0)
	}
	return l, nil
}
