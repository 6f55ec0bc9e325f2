package draft

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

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
	if a.HasLatest(row) && bytes.Equal(a.text(a.entries[len(a.entries)-1]), text) {
		return
	}
	a.entries = append(a.entries, entry{row, int32(len(text)), line, len(a.texts), stored})
	a.texts = append(a.texts, text...)
}

// HasLatest reports whether the latest value is that of row.
func (a *Attribute) HasLatest(row int32) bool {
	return len(a.entries) > 0 && a.entries[len(a.entries)-1].row == row
}

func (a *Attribute) sort() {
	byRow := func(x, y entry) int { return cmp.Or(cmp.Compare(x.row, y.row), cmp.Compare(x.from, y.from)) }
	if !slices.IsSortedFunc(a.entries, byRow) {
		slices.SortFunc(a.entries, byRow)
	}
}

// cells yields the first value of each row, or the fallback. The entries must be sorted.
func (a *Attribute) cells(rows int) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		entries, fallback := a.entries, []byte(a.Fallback.Text)
		for row := range rows {
			cell := fallback
			if len(entries) > 0 && int(entries[0].row) == row {
				cell = a.text(entries[0])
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

// Attributes are those of a file's edges.
type Attributes struct {
	reading *Reading
	layout  Layout
	names   NameTable
	list    []*Attribute
}

// NewAttributes returns an empty set.
func (r *Reading) NewAttributes(l Layout) *Attributes { return &Attributes{reading: r, layout: l} }

// Named returns the attribute with a name, which it adds if need be.
func (s *Attributes) Named(name []byte) *Attribute {
	index := s.names.Add(name)
	if int(index) == len(s.list) {
		a, r := &Attribute{name: string(name)}, s.reading
		a.verbatim = s.isLabel(a) || r.Opt.FilterOn(a.name) != nil
		optional := s.layout != Tabular && !a.verbatim && !strings.EqualFold(a.name, Weight) && !r.Want.Names(a.name)
		// NetworkX tells parallel edges apart by their key.
		if a.unused = optional && (a.name == "key" || len(s.list) >= maxAttributes); a.unused && a.name != "key" {
			r.Warn("past the first %d attributes of edges, only weight and those that flags name are read", maxAttributes)
		}
		s.list = append(s.list, a)
	}
	return s.list[index]
}

func (s *Attributes) isLabel(a *Attribute) bool {
	return a.name != "" && strings.EqualFold(a.name, s.reading.Opt.LabelColumn())
}

// Finish applies --where to a draft that has all its edges, and gives it its columns and labels.
// Lines holds each edge's line.
func (s *Attributes) Finish(d *Draft, lines []int) (err error) {
	if lines, err = s.filter(d, lines); err != nil {
		return err
	}
	for _, a := range s.list {
		if IsStatusName(a.name) {
			s.reading.WarnStatus(a.name, a.tally(len(lines)))
		}
	}
	return s.FinishFiltered(d, lines)
}

// FinishFiltered is Finish for a reader that has dealt with --where and with any status itself.
func (s *Attributes) FinishFiltered(d *Draft, lines []int) (err error) {
	r := s.reading
	for _, a := range s.list {
		if a.sort(); a.unused {
			r.passOver(d.kind(), a.name, "")
			continue
		}
		if err := cmp.Or(r.Ctx.Err(), r.CheckMemory(16*len(lines))); err != nil {
			return err
		}
		switch {
		case s.isLabel(a) && (d.Labels == nil || s.layout == Tabular):
			if d.Labels, err = a.labels(lines, r.Opt.LabelSeparators()); err != nil {
				return err
			}
			r.Used(d.kind(), a.name, r.Opt.LabelFlag())
		case r.Opt.FilterOn(a.name) == nil || r.Want.Names(a.name):
			c := r.NewStrictColumn(a.name)
			if s.layout == Tabular {
				c = r.NewColumn(a.name)
			}
			if blank := a.fill(c, len(lines), "edge"); blank >= 0 {
				c.NoteBlank(lines[blank])
			}
			d.Columns = append(d.Columns, c)
		}
		a.entries, a.texts = nil, nil
	}
	if label := r.Opt.LabelColumn(); label != "" && d.Labels == nil {
		return s.unknown(label, r.Opt.LabelFlag())
	}
	return nil
}

func (s *Attributes) unknown(name, flag string) error {
	return scan.ErrorAt(0, "no edge has an attribute %s for %s; the attributes are %s", scan.Quote(name), flag, cmp.Or(scan.QuoteAll(s.names.Strings()), "none"))
}

func (a *Attribute) tally(rows int) *Tally {
	var t Tally
	a.sort()
	for _, cell := range a.cells(rows) {
		t.Add(cell)
	}
	return &t
}

// filter drops the edges that --where does not keep, and returns the lines of the others.
func (s *Attributes) filter(d *Draft, lines []int) (keptLines []int, err error) {
	r := s.reading
	if r.Opt.Where == nil {
		return lines, nil
	}
	keep := slices.Repeat([]bool{true}, len(lines))
	for i := range r.Opt.Where {
		f := &r.Opt.Where[i]
		at := FindName(s.names.Strings(), f.Column)
		if at < 0 {
			if err := r.LacksFilter(f, s.unknown(f.Column, "--where")); err != nil {
				return nil, err
			}
			continue
		}
		r.Used(d.kind(), s.list[at].name, "--where")
		r.CheckFilter(f, s.list[at].tally(len(lines)))
		for e, cell := range s.list[at].cells(len(lines)) {
			keep[e] = keep[e] && f.Keeps(cell)
		}
	}
	renumbered := make([]int32, len(lines))
	for e, line := range lines {
		if renumbered[e] = int32(len(keptLines)); keep[e] {
			keptLines = append(keptLines, line)
		}
	}
	for _, a := range s.list {
		a.entries = slices.DeleteFunc(a.entries, func(e entry) bool { return !keep[e.row] })
		for i := range a.entries {
			a.entries[i].row = renumbered[a.entries[i].row]
		}
	}
	d.keepEdges(keep)
	return keptLines, r.NoteFiltered(len(keptLines), len(lines)-len(keptLines))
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
