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
	file     string
	tabular  bool
	spelling Spelling
	axis     axis
	seen     Tally
	more     []*sparseColumn // of the same name, in later tables
}

func (a *sparseColumn) parts() []*sparseColumn { return append([]*sparseColumn{a}, a.more...) }

// renumber gives each row a new number, and drops those for which that is -1.
func (s *Sparse) renumber(renumbered []int32) {
	for _, a := range s.list {
		for _, part := range a.parts() {
			part.renumber(renumbered)
		}
	}
}

// column returns the attribute with a name, which it adds if need be.
func (s *Sparse) column(r *Reading, name string, asked bool) *sparseColumn {
	index := s.names.Add([]byte(name))
	if int(index) == len(s.list) {
		a := &sparseColumn{Attribute: Attribute{name: name}, file: r.Name(), axis: axisOf(name)}
		asked = asked || FindName(r.Opt.Anywhere(), name) >= 0
		a.verbatim = r.Opt.VertexWhere.On(name) != nil
		a.unused = !asked && !a.verbatim && (r.Opt.OnlyCosts || r.Opt.Ignores(name) || a.axis != noAxis || len(s.list) >= maxAttributes)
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
			a.account(r, of.kind, true, "the place")
			continue
		case !named[i] && (a.unused || a.verbatim || len(a.entries) == 0 && a.more == nil):
			a.account(r, of.kind, false, "")
			continue
		}
		if err := cmp.Or(r.Ctx.Err(), r.CheckMemory(16*of.names.Len())); err != nil {
			return nil, err
		}
		attribute, err := r.sparseCost(a, names[i], of, named[i])
		switch {
		case err == nil:
			attributes = append(attributes, attribute)
			a.account(r, of.kind, true, "numbers")
		case named[i]:
			return nil, scan.InFile(a.file, err)
		case errors.Is(err, errWords):
			a.account(r, of.kind, false, "text")
		default:
			r.Guess("not a usable attribute: %v", err)
			a.account(r, of.kind, false, "not all valid")
		}
	}
	return attributes, nil
}

func (a *sparseColumn) account(r *Reading, kind scan.Kind, used bool, note string) {
	if a.verbatim && !used {
		used, note = true, "--vertex-where"
	}
	for _, part := range a.parts() {
		entry := scan.Part{Kind: kind, Name: part.name, Used: used, Note: note}
		if part.tabular {
			entry.File, entry.Kind = part.file, scan.Column
		}
		r.Account(entry)
	}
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

// sparseCost returns an attribute's value for each owner.
func (r *Reading) sparseCost(a *sparseColumn, name string, of owners, named bool) (hypergraph.Cost, error) {
	a.sort()
	repeats := false
	for i := 1; i < len(a.entries); i++ {
		repeats = repeats || a.entries[i].row == a.entries[i-1].row
	}
	if a.more != nil || a.adds && repeats {
		return r.sparseSum(a, name, of, named)
	}
	c, blank, err := r.parseSparse(a, name, of.names.Len(), of, named)
	if err != nil {
		return hypergraph.Cost{}, err
	}
	return r.finishSparse(c, blank, of, named)
}

// parseSparse returns a column of so many rows, and the first that is blank.
func (r *Reading) parseSparse(a *sparseColumn, name string, rows int, of owners, named bool) (c *Column, blank int, err error) {
	c = r.NewStrictColumn(name)
	c.truths = true
	if a.tabular {
		c.mark, c.strict = r.Opt.DecimalMark(), false
	}
	empty := *c
	blank = a.fill(c, rows, of.noun)
	if c.usable() {
		mark, err := c.settleMark(a.spelling)
		if err != nil {
			return nil, 0, scan.InFile(a.file, err)
		}
		if mark != 0 {
			*c, c.mark = empty, mark
			a.fill(c, rows, of.noun)
		}
	}
	switch {
	case !named && !c.isNumeric() && len(a.entries) > 0:
		return nil, 0, errWords
	case c.bad.found():
		return nil, 0, scan.InFile(a.file, c.problem(of.kind))
	}
	return c, blank, nil
}

func (r *Reading) finishSparse(c *Column, blank int, of owners, named bool) (hypergraph.Cost, error) {
	c.skipTo(of.names.Len())
	if !c.usable() {
		return hypergraph.Cost{}, scan.ErrorAt(0, "%s %s has no %s (%d missing in all); --missing V fills them in", of.noun, scan.Quote(of.names.At(blank)), scan.Quote(c.name), c.blanks())
	}
	return r.finishColumn(c, of.kind, named)
}

// sparseSum adds up each vertex's values in all the rows of all the tables. A flag is set if any row sets it.
func (r *Reading) sparseSum(a *sparseColumn, name string, of owners, named bool) (hypergraph.Cost, error) {
	sums, lastPart := make([]hypergraph.Decimal, of.names.Len()), make([]*sparseColumn, of.names.Len())
	var overlap [2]*sparseColumn
	for _, part := range a.parts() {
		apart := *part // with a row for each value
		apart.entries = slices.Clone(part.entries)
		for i := range apart.entries {
			apart.entries[i].row = int32(i)
		}
		c, _, err := r.parseSparse(&apart, name, len(apart.entries), of, named)
		if err != nil {
			return hypergraph.Cost{}, err
		}
		values, _, err := c.Values.Finish(name)
		if err != nil {
			return hypergraph.Cost{}, err
		}
		for i, e := range part.entries {
			if !IsNumber(part.text(e)) && !sums[e.row].IsZero() {
				continue
			}
			if earlier := lastPart[e.row]; earlier != nil && earlier != part {
				overlap = [2]*sparseColumn{earlier, part}
			}
			sums[e.row], lastPart[e.row] = sums[e.row].Add(values.Given(i)), part
		}
	}
	if overlap[0] != nil {
		r.noteIf(named)("both %s and %s give some vertices a %s, and the two are added up", overlap[0].file, overlap[1].file, scan.Quote(name))
	}
	c := r.NewStrictColumn(name)
	for v, sum := range sums {
		if lastPart[v] != nil {
			c.Add(v, []byte(sum.String()), 0)
		}
	}
	return r.finishSparse(c, slices.Index(lastPart, nil), of, named)
}
