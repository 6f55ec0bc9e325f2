package draft

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Sparse holds the attributes of vertices or of supplies. They become columns only after all files are read.
type Sparse struct {
	names NameTable
	list  []*sparseColumn
}

type sparseColumn struct {
	Attribute
	file              string
	tabular, european bool
	axis              axis
}

// column returns the attribute with a name, which it adds if need be.
func (s *Sparse) column(r *Reading, name string, asked bool) *sparseColumn {
	index := s.names.Add([]byte(name))
	if int(index) == len(s.list) {
		a := &sparseColumn{Attribute: Attribute{name: name}, file: r.Name(), axis: axisOf(name)}
		asked = asked || FindName(r.Opt.Anywhere(), name) >= 0
		a.unused = !asked && (r.Opt.OnlyCosts || a.axis != noAxis || len(s.list) >= maxAttributes)
		s.list = append(s.list, a)
	}
	return s.list[index]
}

// absorb takes in the attributes of another file, whose row i is index[i] here.
func (s *Sparse) absorb(other *Sparse, index []int32) {
	for _, a := range other.list {
		at := s.names.Add([]byte(a.name))
		if int(at) == len(s.list) {
			fresh := *a
			fresh.entries, fresh.texts, fresh.Fallback = nil, nil, Cell{}
			s.list = append(s.list, &fresh)
		}
		for _, e := range a.entries {
			s.list[at].SetCell(index[e.row], a.text(e), e.line, e.stored)
		}
	}
}

// known lists the attributes that are not places.
func (s *Sparse) known() (names []string) {
	for _, a := range s.list {
		if a.axis == noAxis {
			names = append(names, a.name)
		}
	}
	return names
}

// numeric lists the attributes whose first value is a number or a flag.
func (s *Sparse) numeric() (names []string) {
	for _, a := range s.list {
		if _, isFlag := Truth(a.first); a.axis == noAxis && (isFlag || IsNumber(a.first)) {
			names = append(names, a.name)
		}
	}
	return names
}

// Owners are the vertices or the supplies, as messages call them and their attributes.
type owners struct {
	names hypergraph.Names
	noun  string
	kind  scan.Kind
}

// sparseCosts returns the wanted attributes, and unless OnlyCosts is set, any other that is valid.
func (r *Reading) sparseCosts(s *Sparse, want Wanted, of owners) (attributes []hypergraph.Cost, err error) {
	names := make([]string, len(s.list))
	for i, a := range s.list {
		names[i] = a.name
	}
	named, unknown := want.Respell(names)
	if len(unknown) > 0 {
		return nil, unknownAttribute(unknown[0], s.known())
	}
	for i, a := range s.list {
		switch {
		case a.axis != noAxis && !named[i]:
			r.Used(of.kind, a.name, "the place")
			continue
		case a.unused || len(a.entries) == 0 && !named[i]:
			r.passOver(of.kind, a.name, "")
			continue
		}
		if err := cmp.Or(r.Ctx.Err(), r.CheckMemory(16*of.names.Len())); err != nil {
			return nil, err
		}
		attribute, err := r.sparseCost(a, names[i], of, named[i])
		switch {
		case err == nil:
			attributes = append(attributes, attribute)
			r.Used(of.kind, a.name, "numbers")
		case named[i]:
			return nil, scan.InFile(a.file, err)
		case errors.Is(err, errWords):
			r.passOver(of.kind, a.name, "text")
		default:
			r.Guess("not a usable attribute: %v", err)
			r.passOver(of.kind, a.name, "not all valid")
		}
	}
	return attributes, nil
}

// passOver accounts for a part that does not become a cost, unless it has another use.
func (r *Reading) passOver(kind scan.Kind, name, why string) {
	if !r.IsUsed(kind, name) {
		r.Unused(kind, name, why)
	}
}

var errWords = errors.New("it holds words")

func unknownAttribute(name string, known []string) error {
	if len(known) == 0 {
		return scan.ErrorAt(0, "the vertices have no attribute %s, nor any other; give a table of them with --vertex-table FILE or --vertex-sheet NAME", scan.Quote(name))
	}
	return scan.ErrorAt(0, "the vertices have no attribute %s; they have %s", scan.Quote(name), scan.QuoteAll(slices.Compact(known)))
}

func (r *Reading) sparseCost(a *sparseColumn, name string, of owners, named bool) (hypergraph.Cost, error) {
	a.sort()
	rows := of.names.Len()
	c := &Column{name: name, mark: '.', strict: true, truths: true, missing: r.Opt.Missing}
	if a.tabular {
		c.mark, c.strict = r.Opt.DecimalMark(), false
	}
	empty := *c
	blank := a.fill(c, rows, of.noun)
	if c.usable() {
		mark, err := c.settleMark(0, a.european)
		if err != nil {
			return hypergraph.Cost{}, err
		}
		if mark != 0 {
			*c, c.mark = empty, mark
			a.fill(c, rows, of.noun)
		}
	}
	c.skipTo(rows)
	switch {
	case !named && !c.isNumeric():
		return hypergraph.Cost{}, errWords
	case c.bad.found():
		return hypergraph.Cost{}, c.problem(of.kind)
	case !c.usable():
		return hypergraph.Cost{}, scan.ErrorAt(0, "%s %s has no %s (%d missing in all); --missing V fills them in", of.noun, scan.Quote(of.names.At(blank)), scan.Quote(name), c.blanks())
	}
	return r.finishColumn(c, of.kind, named)
}
