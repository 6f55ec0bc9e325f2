package draft

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// Attributes are those of a file's edges.
type Attributes struct {
	// FreelyNamed says that people or other programs chose the names, so that only the values show what they mean.
	FreelyNamed bool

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
		optional := s.layout != Tabular && !strings.EqualFold(a.name, Weight) && !r.IsSpokenFor(a.name)
		tooMany := optional && len(s.list) >= maxAttributes
		if tooMany {
			r.Warn("past the first %d attributes of edges, only weight and those that flags name are read", maxAttributes)
		}
		// NetworkX tells parallel edges apart by their key.
		a.unused = tooMany || optional && a.name == "key" || r.Opt.Ignores(a.name)
		s.list = append(s.list, a)
	}
	return s.list[index]
}

// Has reports whether some edge has an attribute.
func (s *Attributes) Has(name string) bool { return FindName(s.names.Strings(), name) >= 0 }

func (s *Attributes) isLabel(a *Attribute) bool {
	return a.name != "" && SameName(a.name, s.reading.Opt.LabelColumn())
}

// Finish applies --where to a draft that has all its edges, and gives it its columns and labels.
// Lines holds each edge's line.
func (s *Attributes) Finish(d *Draft, lines []int) (err error) {
	lines, err = s.filter(d, lines)
	if err != nil {
		return err
	}
	if err := cmp.Or(s.readWays(d), s.readCopies(d)); err != nil {
		return err
	}
	r := s.reading
	for _, a := range s.list {
		if !r.IsUsed(d.kind(), a.name) && (IsStatusName(a.name) || s.FreelyNamed) {
			r.Doubt(d, a.name, a.tally(len(lines), false), s.FreelyNamed)
		}
	}
	return s.FinishFiltered(d, lines)
}

// flagged returns the attribute that a flag names, or nil if there is none to read.
func (s *Attributes) flagged(name, flag string) (*Attribute, error) {
	if name == "" {
		return nil, nil
	}
	if at := FindName(s.names.Strings(), name); at >= 0 {
		return s.list[at], nil
	}
	return nil, s.reading.Lacks(name, flag, s.unknown(name, flag))
}

// readWays takes the attribute of --direction-column, or in a file that marks no direction, one that clearly gives it.
func (s *Attributes) readWays(d *Draft) error {
	r := s.reading
	a, err := s.flagged(r.Opt.DirectionColumn, "--direction-column")
	pairs := len(d.Parts.Pins) == 2*d.Edges()
	if r.Opt.DirectionColumn == "" && s.FreelyNamed && d.Direction == Ordered && pairs {
		gives := func(a *Attribute) bool {
			return !a.unused && scan.HasWord(wayNames, scan.Simplify(a.name)) && GivesWay(a.name, a.tally(d.Edges(), false))
		}
		if at := slices.IndexFunc(s.list, gives); at >= 0 {
			a = s.list[at]
		}
	}
	if a == nil {
		return err
	}
	if !pairs {
		return scan.ErrorAt(0, "--direction-column needs edges that each have two ends")
	}
	if r.Opt.Directed {
		d.leadForward()
	}
	return r.SetWays(d, a.name, a.tally(d.Edges(), true))
}

func (s *Attributes) readCopies(d *Draft) error {
	a, err := s.flagged(s.reading.Opt.CopiesColumn, "--copies-column")
	if a == nil {
		return err
	}
	return s.reading.SetCopies(d, a.name, a.tally(d.Edges(), true))
}

// FinishFiltered is Finish for a reader that has dealt with --where and with any status itself.
func (s *Attributes) FinishFiltered(d *Draft, lines []int) (err error) {
	r := s.reading
	for _, a := range s.list {
		a.sort()
		if err := cmp.Or(r.Ctx.Err(), r.CheckMemory(16*len(lines))); err != nil {
			return err
		}
		switch {
		case a.unused:
			r.passOver(d.kind(), a.name, "")
		case s.isLabel(a) && (d.Labels == nil || s.layout == Tabular):
			if d.Labels, err = a.labels(lines, r.Opt.LabelSeparators()); err != nil {
				return err
			}
			r.Used(d.kind(), a.name, r.Opt.LabelFlag())
		case r.Want.Names(a.name) || !r.Opt.GivesRole(a.name):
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
	if label := r.Opt.LabelColumn(); label != "" && d.Labels == nil && !r.Opt.IsCandidates {
		return s.unknown(label, r.Opt.LabelFlag())
	}
	return nil
}

func (s *Attributes) unknown(name, flag string) error {
	return scan.ErrorAt(0, "no edge has an attribute %s for %s; the attributes are %s", scan.Quote(name), flag, cmp.Or(scan.QuoteAll(s.names.Strings()), "none"))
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
		a, err := s.flagged(f.Column, f.Flag)
		if err != nil {
			return nil, err
		}
		if a == nil {
			continue
		}
		var seen Tally
		a.sort()
		for e, cell := range a.cells(len(lines)) {
			keep[e] = f.Keeps(cell.text, lines[e], &seen) && keep[e]
		}
		r.CheckFilter(f, &seen)
		r.Used(d.kind(), a.name, f.Flag)
	}
	rows, renumbered := keptRows(keep)
	for _, e := range rows {
		keptLines = append(keptLines, lines[e])
	}
	for _, a := range s.list {
		a.renumber(renumbered)
	}
	return keptLines, cmp.Or(d.pickEdges(rows), r.NoteFiltered(len(rows), len(lines)-len(rows)))
}
