package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// weight names the default cost of every format but tables.
const weight = "weight"

// wanted says which of a file's columns must become costs.
type wanted struct {
	named    []string
	defaults bool // the default costs too
	others   bool // and any other that is usable
}

func costsWanted(opt Options) wanted { return wanted{opt.Costs, !opt.OnlyCosts, !opt.OnlyCosts} }

// edgeCostsWanted allows for Options.Costs naming the costs of groups or layers.
func edgeCostsWanted(opt Options) wanted {
	switch {
	case opt.Group != "":
		return wanted{others: !opt.OnlyCosts}
	case opt.Layer != "":
		return layerWanted(opt)
	}
	return costsWanted(opt)
}

func layerWanted(opt Options) wanted {
	if opt.LayerCost != "" {
		return wanted{named: []string{opt.LayerCost}}
	}
	return wanted{defaults: true}
}

// mayUse reports whether a column is worth parsing, given all the columns' names.
func (w wanted) mayUse(name string, all []string) bool {
	// An unknown name gets an error that lists the numeric columns.
	unknown := func(named string) bool { return named != hypergraph.Count && findName(all, named) < 0 }
	return w.defaults || w.others || findName(w.named, name) >= 0 || slices.ContainsFunc(w.named, unknown)
}

// findName returns the index of name, or else of its first match in another letter case, or -1.
func findName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// respell gives the names that the caller asked for the caller's spelling, and marks them.
func (w wanted) respell(names []string) (named []bool, unknown []string) {
	named = make([]bool, len(names))
	for _, name := range w.named {
		// Count is always the built-in cost, unless a column has exactly that name.
		if i := findName(names, name); i >= 0 && (names[i] == name || name != hypergraph.Count && !slices.Contains(w.named, names[i])) {
			names[i], named[i] = name, true
		} else if name != hypergraph.Count {
			unknown = append(unknown, name)
		}
	}
	return named, unknown
}

func unknownCost(name string, known []string) *Error {
	if !slices.Contains(known, hypergraph.Count) {
		known = append(known, hypergraph.Count)
	}
	return &Error{Err: &UnknownCostError{name, known}}
}

// columnSet is the possible costs of a file's edges, or of its groups.
type columnSet struct {
	format  Format
	columns []*column
	// european is set where 1.234 may well be a thousand and more.
	european bool
}

func (s *columnSet) noun() string {
	if s.format.hasAttributes() {
		return "attribute"
	}
	return "column"
}

// costs turns the wanted columns into costs, and names the default ones.
func (r *reading) costs(set *columnSet, rows int) (costs []hypergraph.Cost, defaults []string, err error) {
	chosen, defaults, err := r.chooseColumns(set, rows)
	if err != nil {
		return nil, nil, err
	}
	if err := r.settleDecimals(set, chosen); err != nil {
		return nil, nil, err
	}
	for _, c := range chosen {
		needed := slices.Contains(defaults, c.name) || slices.Contains(r.want.named, c.name)
		cost, largestError, err := c.values.Finish(c.name)
		switch {
		case err != nil && needed:
			return nil, nil, err
		case err != nil:
			r.guess("left out: %v", err)
			r.leaveUnread("%s %s", set.noun(), quote(c.name))
			continue
		case largestError > 0:
			note := r.guess
			if needed {
				note = r.warn
			}
			note("cost %s has more digits than fit, so it is rounded to %d decimal places; the largest error is %.2g", quote(c.name), cost.Places(), largestError)
		}
		if c.blanks() > 0 {
			r.guess("%s %s lacks %s, filled in with %s", set.noun(), quote(c.name), counted(c.blanks(), "value"), c.missing)
		}
		costs = append(costs, cost)
	}
	return costs, r.want.orCount(defaults), nil
}

// orCount completes a list of default costs.
func (w wanted) orCount(defaults []string) []string {
	if !w.defaults {
		defaults = slices.Clone(w.named)
	}
	if len(defaults) == 0 {
		return []string{hypergraph.Count}
	}
	return defaults
}

func (r *reading) chooseColumns(set *columnSet, rows int) (chosen []*column, defaults []string, err error) {
	var names, numeric []string
	for _, c := range set.columns {
		if names = append(names, c.name); c.isNumeric() {
			numeric = append(numeric, c.name)
		}
	}
	named, unknown := r.want.respell(names)
	if len(unknown) > 0 {
		return nil, nil, unknownCost(unknown[0], numeric)
	}
	weightAt := findName(names, weight)
	for i, c := range set.columns {
		isDefault := r.want.defaults && (set.format.isTable() && c.isNumeric() || i == weightAt && c.numbers+c.words > 0)
		if !named[i] && !isDefault && (!r.want.others || !c.isNumeric()) {
			r.noteUnused(set, c)
			continue
		}
		switch c.skipTo(rows); {
		case c.usable():
			c.name, chosen = names[i], append(chosen, c)
		case named[i]:
			return nil, nil, c.problem(set.noun())
		case isDefault:
			problem := c.problem(set.noun())
			return nil, nil, errorAt(problem.Line, "%w; if it is not a cost, name the costs with %s", problem.Err, r.costFlag())
		default:
			problem := c.problem(set.noun())
			r.guess("not a usable cost: line %d: %v", problem.Line, problem.Err)
			r.leaveUnread("%s %s", set.noun(), quote(c.name))
		}
		if isDefault {
			defaults = append(defaults, c.name)
		}
	}
	return chosen, defaults, nil
}

func (r *reading) costFlag() string {
	if r.want.others {
		return "--cost"
	}
	return "--layer-cost"
}

// noteUnused makes sure that no column that the user may take for a cost is dropped quietly.
func (r *reading) noteUnused(set *columnSet, c *column) {
	if c.rows > 0 {
		r.leaveUnread("%s %s", set.noun(), quote(c.name))
	}
	switch {
	case !r.want.defaults || !set.format.isTable():
	case c.words == 0:
		r.warn("column %s is empty, so it is not a cost", quote(c.name))
	case c.numbers > 0 || isDigit(c.bad.text[0]):
		r.warn("column %s is not read as a cost: %s on line %d %s, nor are most of its cells", quote(c.name), quote(c.bad.text), c.bad.line, c.badReason)
	default:
		r.guess("column %s holds text, so it is not a cost", quote(c.name))
	}
}

// shownMark returns the decimal mark that a column's cells prove, or 0.
func (c *column) shownMark() byte {
	switch {
	case c.examples[decimalPoint].found():
		return '.'
	case c.examples[decimalComma].found():
		return ','
	}
	return 0
}

// settleDecimals checks the reading of cells such as 1,234, which were taken as
// fractions. The other cells of the column decide, or else the other columns.
func (r *reading) settleDecimals(set *columnSet, chosen []*column) error {
	var marks []byte
	for _, c := range set.columns {
		if mark := c.shownMark(); mark != 0 && c.isNumeric() && !slices.Contains(marks, mark) {
			marks = append(marks, mark)
		}
	}
	var again error
	for _, c := range chosen {
		if c.mark != 0 {
			continue
		}
		if point, comma := c.examples[decimalPoint], c.examples[decimalComma]; point.found() && comma.found() {
			return errorAt(max(point.line, comma.line), "column %s mixes decimal marks: %s on line %d and %s on line %d",
				quote(c.name), quote(point.text), point.line, quote(comma.text), comma.line)
		}
		mark := c.shownMark()
		if mark == 0 && len(marks) == 1 {
			mark = marks[0]
		}
		point, comma := c.examples[unclearPoint], c.examples[unclearComma]
		switch {
		case mark == 0 && (comma.found() || point.found() && set.european):
			return c.unclear(cmp.Or(comma, point))
		case mark == '.' && comma.found(), mark == ',' && point.found():
			if r.decimalOf == nil {
				r.decimalOf = map[string]byte{}
			}
			r.decimalOf[strings.ToLower(c.name)] = mark
			again = &secondPass{c.unclear(cmp.Or(comma, point))}
		case mark == ',' && (comma.found() || c.shownMark() != 0):
			r.guess("column %s has decimal commas", quote(c.name))
		}
	}
	return again
}

func (c *column) unclear(example cell) *Error {
	return &Error{Line: example.line, Err: fmt.Errorf("column %s: %s is ambiguous, as its mark may set off decimals or thousands; give --decimal comma or --decimal point",
		quote(c.name), quote(example.text))}
}

// newColumn returns a column whose numbers are spelled as people do.
func (r *reading) newColumn(name string) *column {
	c := &column{name: name, mark: r.opt.decimalMark(), missing: r.opt.Missing}
	if mark, ok := r.decimalOf[strings.ToLower(name)]; ok {
		c.mark = mark
		r.guess("column %s has thousands separators, since other cells show the decimal mark to be %q", quote(name), mark)
	}
	return c
}

// newStrictColumn returns a column for a format that prescribes the decimal point.
func (r *reading) newStrictColumn(name string) *column {
	return &column{name: name, mark: '.', strict: true, missing: r.opt.Missing}
}
