package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
)

// Weight names the default cost of every format but tables.
const Weight = "weight"

// NumberedWeight names the numbers that a format gives no names: weight, weight2 and so on.
func NumberedWeight(i int) string {
	if i == 0 {
		return Weight
	}
	return Weight + scan.Position(i)
}

// Wanted says which of a file's columns must become costs.
type Wanted struct {
	Named    []string
	Optional []string // like Named, if the file has them
	Defaults bool     // the default costs too
	Others   bool     // and any other that is usable
}

// Names reports whether the user named a column.
func (w Wanted) Names(column string) bool {
	return FindName(w.Named, column) >= 0 || FindName(w.Optional, column) >= 0
}

// CostsWanted returns the costs that a cut pays, be they of edges, groups or layers.
func CostsWanted(opt Options) Wanted {
	return Wanted{opt.Costs, opt.Anywhere(), !opt.OnlyCosts, !opt.OnlyCosts}
}

// EdgeCostsWanted allows for Options.Costs naming the costs of groups or layers.
func EdgeCostsWanted(opt Options) Wanted {
	switch {
	case opt.Group != "":
		return Wanted{Optional: opt.Anywhere(), Others: !opt.OnlyCosts}
	case opt.Layer != "":
		return LayerWanted(opt)
	}
	return CostsWanted(opt)
}

// LayerWanted returns what an edge may cost in its own layer.
func LayerWanted(opt Options) Wanted {
	if opt.LayerCost != "" {
		return Wanted{Named: []string{opt.LayerCost}}
	}
	return Wanted{Defaults: true}
}

// MayUse returns a test of whether a column is worth parsing, given all the columns' names.
func (w Wanted) MayUse(all []string) func(column string) bool {
	// An unknown name gets an error that lists the numeric columns.
	unknown := func(named string) bool { return named != hypergraph.Count && FindName(all, named) < 0 }
	if w.Defaults || w.Others || slices.ContainsFunc(w.Named, unknown) {
		return func(string) bool { return true }
	}
	return w.Names
}

// FindName returns the index of name, or else of its first match in another letter case, or else by SameName, or -1.
func FindName(names []string, name string) int {
	for _, same := range []func(x, y string) bool{func(x, y string) bool { return x == y }, strings.EqualFold, SameName} {
		if at := slices.IndexFunc(names, func(other string) bool { return same(other, name) }); at >= 0 {
			return at
		}
	}
	return -1
}

// SameName reports whether two names differ only as length_km and Length (km) do.
func SameName(x, y string) bool {
	return strings.EqualFold(x, y) || x != "" && y != "" && looseName(x) == looseName(y)
}

// looseName leaves out the spaces, brackets and the like that set words off. Between digits they matter, as in t_1_11 and t_11_1.
func looseName(name string) string {
	var loose []rune
	apart := false
	for _, r := range name {
		if scan.IsBlank(r) || strings.ContainsRune("_-.()[]", r) {
			apart = true
			continue
		}
		if apart && len(loose) > 0 && unicode.IsDigit(loose[len(loose)-1]) && unicode.IsDigit(r) {
			loose = append(loose, ' ')
		}
		loose, apart = append(loose, unicode.ToLower(r)), false
	}
	return cmp.Or(string(loose), name)
}

// Respell gives the names that the caller asked for the caller's spelling, and marks them.
func (w Wanted) Respell(names []string) (named []bool, unknown []string) {
	named = make([]bool, len(names))
	all := slices.Concat(w.Named, w.Optional)
	for at, name := range all {
		// Count is always the built-in cost, unless a column has exactly that name.
		if i := FindName(names, name); i >= 0 && (names[i] == name || name != hypergraph.Count && !slices.Contains(all, names[i])) {
			names[i], named[i] = name, true
		} else if name != hypergraph.Count && at < len(w.Named) {
			unknown = append(unknown, name)
		}
	}
	return named, unknown
}

// UnknownCost is the error for a cost that the user named and the file lacks.
func UnknownCost(name string, known []string) *scan.Error {
	if !slices.Contains(known, hypergraph.Count) {
		known = append(known, hypergraph.Count)
	}
	return &scan.Error{Err: &scan.UnknownCostError{Name: name, Known: known}}
}

// A Layout is how a format holds its edges' values.
type Layout uint8

const (
	// Fixed values have the places and names that the format gives them. Weight is the default cost.
	Fixed Layout = iota
	// Tabular values are in columns that people name and fill. Every numeric one is a default cost.
	Tabular
	// Attributed values are named on each edge, by a program. Weight is the default cost.
	Attributed
)

// A Spelling is what a table shows of its numbers, for a column that leaves their decimal mark open.
type Spelling struct {
	// Mark is the decimal mark that other columns prove, or 0.
	Mark byte
	// European is set where 1.234 may well be a thousand and more.
	European bool
}

// ColumnSet is the possible costs of a file's edges, or of its groups.
type ColumnSet struct {
	layout  Layout
	Columns []*Column
	Spelling
	// Unparsed names the columns that start with numbers, and that nobody asked for.
	Unparsed []string
}

func (s *ColumnSet) numeric() (names []string) {
	for _, c := range s.Columns {
		if c.isNumeric() {
			names = append(names, c.name)
		}
	}
	return append(names, s.Unparsed...)
}

func (s *ColumnSet) kind() scan.Kind {
	if s.layout == Attributed {
		return scan.Attribute
	}
	return scan.Column
}

// Costs turns the wanted columns into costs, and names the default ones.
func (r *Reading) Costs(set *ColumnSet, rows int) (costs []hypergraph.Cost, defaults []string, err error) {
	chosen, defaults, err := r.settle(set, rows)
	if err != nil {
		return nil, nil, err
	}
	for _, c := range chosen {
		needed := r.needs(c, defaults)
		cost, err := r.finishColumn(c, set.kind(), needed)
		switch {
		case err != nil && needed && (!r.Opt.SkipsInvalid || r.Want.Names(c.name)):
			return nil, nil, err
		case err != nil:
			defaults = r.dropDefault(set, c, defaults, err)
			continue
		}
		costs = append(costs, cost)
		r.accountFor(set, c, true, "a cost")
	}
	return costs, r.Want.OrCount(defaults), nil
}

func (r *Reading) needs(c *Column, defaults []string) bool {
	return r.Want.Names(c.name) || len(defaults) > hypergraph.MaxCosts || slices.Contains(defaults, c.name)
}

func (r *Reading) leaveOut(set *ColumnSet, c *Column, reason error) {
	r.Guess("not a usable cost: %v", reason)
	r.accountFor(set, c, false, "not all valid")
}

// dropDefault leaves out a column, with a warning if a question without --cost would fail on it.
func (r *Reading) dropDefault(set *ColumnSet, c *Column, defaults []string, reason error) []string {
	at := slices.Index(defaults, c.name)
	if at < 0 {
		r.leaveOut(set, c, reason)
		return defaults
	}
	r.Warn("%v", reason)
	r.accountFor(set, c, false, "not all valid")
	return slices.Delete(defaults, at, at+1)
}

// accountFor says what became of a column. One that is no cost may have another use.
func (r *Reading) accountFor(set *ColumnSet, c *Column, used bool, note string) {
	switch {
	case c.file != "":
		r.Account(scan.Part{File: c.file, Kind: scan.Column, Name: c.name, Used: used, Note: note})
	case used:
		r.Used(set.kind(), c.name, note)
	default:
		r.passOver(set.kind(), c.name, note)
	}
}

// noteIf returns Warn for what bears on the question, and otherwise Guess.
func (r *Reading) noteIf(matters bool) func(format string, args ...any) {
	if matters {
		return r.Warn
	}
	return r.Guess
}

// settle returns the wanted columns, with a value in every row and no doubt about any.
func (r *Reading) settle(set *ColumnSet, rows int) (settled []*Column, defaults []string, err error) {
	chosen, defaults, err := r.chooseColumns(set, rows)
	if err != nil {
		return nil, nil, err
	}
	var again error
	usual := Spelling{cmp.Or(set.usualMark(), set.Mark), set.European}
	for _, c := range chosen {
		spelling := usual
		if c.file != "" {
			spelling = c.spelling
		}
		switch mark, err := c.settleMark(spelling); {
		case err != nil && r.needs(c, defaults) && (!r.Opt.SkipsInvalid || r.Want.Names(c.name)):
			return nil, nil, scan.InFile(c.file, err)
		case err != nil:
			defaults = r.dropDefault(set, c, defaults, err)
			continue
		case mark != 0:
			if r.decimalOf == nil {
				r.decimalOf = map[string]byte{}
			}
			r.decimalOf[strings.ToLower(c.name)] = mark
			again = &scan.SecondPass{Cause: c.unclear()}
		case c.mark == 0 && (c.examples[unclearComma].found() || c.examples[decimalComma].found()):
			r.Guess("column %s has decimal commas", scan.Quote(c.name))
		}
		settled = append(settled, c)
	}
	return settled, defaults, again
}

// finishColumn empties a usable column into a cost.
func (r *Reading) finishColumn(c *Column, noun scan.Kind, needed bool) (hypergraph.Cost, error) {
	cost, largestError, err := c.Values.Finish(c.name)
	if err != nil {
		return cost, err
	}
	if largestError > 0 {
		r.noteIf(needed)("%s has more digits than fit, so it is rounded to %d decimal places; the largest error is %.2g, but answers hold for the file's own numbers to one part in 1e9",
			scan.Quote(c.name), cost.Places(), largestError)
	}
	if c.blanks() > 0 && c.keepsGaps {
		r.Guess("%s %s lacks %s, so a question that uses it needs --missing V", noun, scan.Quote(c.name), scan.Counted(c.blanks(), "value"))
		return cost.WithGaps(c.gaps), nil
	}
	if c.blanks() > 0 {
		r.Guess("%s %s lacks %s, filled in with %s", noun, scan.Quote(c.name), scan.Counted(c.blanks(), "value"), c.missing)
	}
	return cost, nil
}

// OrCount completes a list of default costs.
func (w Wanted) OrCount(defaults []string) []string {
	if !w.Defaults {
		defaults = slices.Clone(w.Named)
	}
	if len(defaults) == 0 {
		return []string{hypergraph.Count}
	}
	return defaults
}

func (r *Reading) chooseColumns(set *ColumnSet, rows int) (chosen []*Column, defaults []string, err error) {
	names := make([]string, len(set.Columns))
	for i, c := range set.Columns {
		names[i] = c.name
	}
	named, unknown := r.Want.Respell(names)
	if len(unknown) > 0 {
		return nil, nil, UnknownCost(unknown[0], set.numeric())
	}
	r.warnEmpty(set)
	weightAt := FindName(names, Weight)
	for i, c := range set.Columns {
		isDefault := r.Want.Defaults && !c.isExtra && (set.layout == Tabular && c.isNumeric() || i == weightAt && c.numbers+c.words > 0)
		if !named[i] && !isDefault && (!r.Want.Others || !c.isNumeric()) {
			r.noteUnused(set, c)
			continue
		}
		if c.missing != nil && c.Shortfall(rows) > 0 {
			if err := r.CheckMemory(16 * rows); err != nil {
				return nil, nil, err
			}
		}
		switch c.skipTo(rows); {
		case c.usable():
			c.name, chosen = names[i], append(chosen, c)
		case named[i]:
			return nil, nil, c.problem(set.kind())
		case isDefault:
			problem := c.problem(set.kind())
			problem.Err = fmt.Errorf("%w; if it is not a cost, name the costs, as in %s", problem.Err, r.costAdvice(set, rows))
			if !r.Opt.SkipsInvalid {
				return nil, nil, problem
			}
			r.Warn("%v", problem)
			r.accountFor(set, c, false, "not all valid")
			continue
		default:
			r.leaveOut(set, c, c.problem(set.kind()))
		}
		if isDefault {
			defaults = append(defaults, c.name)
		}
	}
	return chosen, defaults, nil
}

// costAdvice names the likeliest cost among the columns that have a number in every row.
func (r *Reading) costAdvice(set *ColumnSet, rows int) string {
	var whole []string
	for _, c := range set.Columns {
		if c.numbers == rows && !c.bad.found() {
			whole = append(whole, c.name)
		}
	}
	if r.Want.Others {
		return scan.Flag("--cost", measure.LikeliestCost(whole))
	}
	return scan.Flag("--layer-cost", measure.LikeliestCost(whole))
}

func (r *Reading) warnEmpty(set *ColumnSet) {
	var empty []string
	for _, c := range set.Columns {
		if c.numbers+c.words == 0 && r.Want.Defaults && set.layout == Tabular && !r.Want.Names(c.name) {
			empty = append(empty, c.name)
		}
	}
	if len(empty) == 1 {
		r.Warn("column %s is empty, so it is not a cost", scan.QuoteAll(empty))
	} else if len(empty) > 1 {
		r.Warn("the columns %s are empty, so they are not costs", scan.QuoteAll(empty))
	}
}

// noteUnused makes sure that no column that the user may take for a cost is dropped quietly.
func (r *Reading) noteUnused(set *ColumnSet, c *Column) {
	switch {
	case c.numbers+c.words == 0:
		r.accountFor(set, c, false, "empty")
	case c.isNumeric():
		r.accountFor(set, c, false, "")
	default:
		r.accountFor(set, c, false, "text")
	}
	switch {
	case !r.Want.Defaults || set.layout != Tabular || c.isExtra:
	case c.mixesUnits:
		r.Warn("column %s is not read as a cost: %s on line %d %s", scan.Quote(c.name), scan.Quote(c.bad.Text), c.bad.Line, c.badReason)
	case c.words == 0: // warnEmpty tells of these together
	case c.mayBeMeantAsCost():
		r.Warn("column %s is not read as a cost: %s on line %d %s, nor are most of its cells", scan.Quote(c.name), scan.Quote(c.bad.Text), c.bad.Line, c.badReason)
	default:
		r.Guess("column %s holds text, so it is not a cost", scan.Quote(c.name))
	}
}

// mayBeMeantAsCost reports whether a column of mostly text has some numbers, a spreadsheet's errors, or amounts such as 5 km.
func (c *Column) mayBeMeantAsCost() bool {
	kind, text := measure.Of(c.name), c.bad.Text
	switch {
	case c.numbers > 0:
		return kind != measure.Identifier
	case text[0] == '#':
		return IsNoName([]byte(text))
	case kind == measure.Unknown:
		return scan.IsDigit(text[0]) && !LooksLikeDate(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
	}
	return kind.IsCost() && strings.ContainsAny(text, "0123456789")
}

// shownMark returns the decimal mark that a column's cells prove, or 0.
func (c *Column) shownMark() byte {
	switch {
	case c.examples[decimalPoint].found():
		return '.'
	case c.examples[decimalComma].found():
		return ','
	}
	return 0
}

// usualMark returns the decimal mark that the numeric columns show, or 0 if they show none or both.
func (s *ColumnSet) usualMark() (usual byte) {
	for _, c := range s.Columns {
		if mark := c.shownMark(); mark != 0 && c.isNumeric() && c.file == "" {
			if usual != 0 && usual != mark {
				return 0
			}
			usual = mark
		}
	}
	return usual
}

// settleMark checks the reading of cells such as 1,234, which were taken as fractions. The other
// cells of the column decide, or else the usual mark. If that was wrong, it returns the mark to read them with.
func (c *Column) settleMark(usual Spelling) (readAgainWith byte, err error) {
	if c.mark != 0 {
		return 0, nil
	}
	if point, comma := c.examples[decimalPoint], c.examples[decimalComma]; point.found() && comma.found() {
		return 0, scan.ErrorAt(max(point.Line, comma.Line), "column %s mixes decimal marks: %s on line %d and %s on line %d",
			scan.Quote(c.name), scan.Quote(point.Text), point.Line, scan.Quote(comma.Text), comma.Line)
	}
	switch mark, point, comma := cmp.Or(c.shownMark(), usual.Mark), c.examples[unclearPoint], c.examples[unclearComma]; {
	case mark == 0 && (comma.found() || point.found() && usual.European):
		return 0, c.unclear()
	case mark == '.' && comma.found(), mark == ',' && point.found():
		return mark, nil
	}
	return 0, nil
}

func (c *Column) unclear() *scan.Error {
	example := cmp.Or(c.examples[unclearComma], c.examples[unclearPoint])
	return &scan.Error{Line: example.Line, Err: fmt.Errorf("column %s: %s is ambiguous, as its mark may set off decimals or thousands; give --decimal comma or --decimal point",
		scan.Quote(c.name), scan.Quote(example.Text))}
}

// NewColumn returns a column whose numbers are spelled as people do.
func (r *Reading) NewColumn(name string) *Column {
	c := &Column{name: name, mark: r.Opt.DecimalMark(), missing: r.Opt.Missing, keepsGaps: r.Opt.KeepsGaps}
	if mark, ok := r.decimalOf[strings.ToLower(name)]; ok {
		c.mark = mark
		r.Guess("column %s has thousands separators, since other cells show the decimal mark to be %q", scan.Quote(name), mark)
	}
	return c
}

// NewStrictColumn returns a column for a format that prescribes the decimal point.
func (r *Reading) NewStrictColumn(name string) *Column {
	return &Column{name: name, mark: '.', strict: true, missing: r.Opt.Missing, keepsGaps: r.Opt.KeepsGaps}
}
