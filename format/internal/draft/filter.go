package draft

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// A Filter is what --where or --vertex-where says of one column: a row is kept if it has one of the
// values in keep, or there are none, has none of those in drop, and is within all the bounds.
type Filter struct {
	Flag, Column string
	keep, drop   []string
	bounds       []bound
	mark         byte // the decimal mark of the cells, or 0 for either
}

// A bound is a number or a date that a cell must be below or above.
type bound struct {
	side    int // -1 for below, and 1 for above
	orEqual bool
	number  float64
	date    string // if it is no number
}

// Filters are the conditions of one flag.
type Filters []Filter

// ParseFilters reads conditions such as name=value, name!=value and name>=number.
func ParseFilters(flag string, conditions []string, mark byte) (filters Filters, err error) {
	for _, condition := range conditions {
		name, relation, value := splitCondition(condition)
		if name == "" {
			return nil, scan.OptionErrorf("%s takes NAME=VALUE, or the like with !=, <, <=, > or >=, not %s; a shell needs quotes around < and >", flag, scan.Quote(condition))
		}
		f := filters.On(name)
		if f == nil {
			filters = append(filters, Filter{Flag: flag, Column: name, mark: mark})
			f = &filters[len(filters)-1]
		}
		switch relation {
		case "=":
			f.keep = append(f.keep, value)
		case "!=":
			f.drop = append(f.drop, value)
		default:
			b, ok := parseBound(relation, value)
			if !ok {
				return nil, scan.OptionErrorf("%s compares with a number such as 2.5 or a date such as 2030-12-31, not %s", flag, scan.Quote(value))
			}
			f.bounds = append(f.bounds, b)
		}
	}
	return filters, nil
}

// splitCondition returns no name if the text has no relation.
func splitCondition(text string) (name, relation, value string) {
	from := strings.IndexByte(text, '=')
	if from < 0 {
		from = strings.IndexAny(text, "<>")
	}
	if from < 0 {
		return "", "", ""
	}
	to := from + 1
	if from > 0 && text[from] == '=' && strings.IndexByte("!<>", text[from-1]) >= 0 {
		from--
	}
	return strings.TrimSpace(text[:from]), text[from:to], strings.TrimSpace(strings.TrimPrefix(text[to:], "="))
}

func parseBound(relation, value string) (b bound, ok bool) {
	b = bound{side: 1, orEqual: len(relation) == 2}
	if relation[0] == '<' {
		b.side = -1
	}
	if len(value) == len(time.DateOnly) && startsWithDate([]byte(value)) {
		b.date = value
		return b, true
	}
	number, err := strconv.ParseFloat(value, 64)
	b.number = number
	return b, err == nil && !strings.EqualFold(value, "nan")
}

func startsWithDate(text []byte) bool {
	_, err := time.Parse(time.DateOnly, string(text[:min(len(text), len(time.DateOnly))]))
	return err == nil
}

// holds reports whether a cell is within the bound, and whether the two can be compared at all.
func (b bound) holds(cell []byte, mark byte) (within, ordered bool) {
	var order int
	if b.date != "" {
		order, ordered = strings.Compare(string(cell[:min(len(cell), len(b.date))]), b.date), startsWithDate(cell)
	} else {
		var number float64
		number, ordered = approximate(cell, mark)
		order = cmp.Compare(number, b.number)
	}
	return ordered && (order == b.side || order == 0 && b.orEqual), ordered
}

// On returns the filter of a column, or nil.
func (filters Filters) On(column string) *Filter {
	if at := slices.IndexFunc(filters, func(f Filter) bool { return SameName(f.Column, column) }); at >= 0 {
		return &filters[at]
	}
	return nil
}

// FilterOn returns what --where says of a column, or nil.
func (o *Options) FilterOn(column string) *Filter { return o.Where.On(column) }

// Keeps counts a cell, and reports whether its row stays.
func (f *Filter) Keeps(cell []byte, line int, seen *Tally) bool {
	seen.Add(cell, line)
	for _, b := range f.bounds {
		within, ordered := b.holds(cell, f.mark)
		if !ordered && !seen.uncompared.found() {
			seen.uncompared = Cell{line, scan.Quote(cell)}
		}
		if !within {
			return false
		}
	}
	is := func(value string) bool { return matches(cell, value) }
	return (f.keep == nil || slices.ContainsFunc(f.keep, is)) && !slices.ContainsFunc(f.drop, is)
}

// matches lets True equal true and 1, and 380 equal 380.0.
func matches(cell []byte, value string) bool {
	text := []byte(value)
	if bytes.EqualFold(cell, text) {
		return true
	}
	if len(cell) == 0 || len(text) == 0 {
		return false
	}
	first, known := Truth(cell)
	if second, alsoKnown := Truth(text); known && alsoKnown {
		return first == second
	}
	return scan.IsDigit(text[0]) && SameValue(cell, text)
}

// Truth reads the usual ways to write true and false, and those of spreadsheets in some other languages.
func Truth(text []byte) (value, known bool) {
	value = scan.IsOneOf(text, "true", "yes", "1", "1.0", "y", "t", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "vero")
	return value, value || scan.IsOneOf(text, "false", "no", "0", "0.0", "n", "f", "falsch", "nein", "nee", "faux", "non", "falso")
}

// CheckFilter says what is amiss with a value that a column never has, or with a cell that cannot be compared.
func (r *Reading) CheckFilter(f *Filter, seen *Tally) {
	for _, value := range slices.Concat(f.keep, f.drop) {
		if !seen.more && !seen.some(func(cell string) bool { return matches([]byte(cell), value) }) {
			r.Warn("%s: %s is never %s; it is %s", f.Flag, scan.Quote(f.Column), scan.Quote(value), scan.QuoteAll(seen.texts()))
			r.unmatched = r.Warnings[len(r.Warnings)-1]
		}
	}
	if odd := seen.uncompared; odd.found() {
		where := ""
		if odd.Line > 0 {
			where = " on line " + strconv.Itoa(odd.Line)
		}
		r.Warn("%s: %s is %s%s, which cannot be compared with the bound, so every such row is dropped", f.Flag, scan.Quote(f.Column), odd.Text, where)
		r.unmatched = r.Warnings[len(r.Warnings)-1]
	}
}

// Lacks takes the error for a file without the column of a flag. In a union that file is
// read with a warning, since only some of the files may have the column.
func (r *Reading) Lacks(column, flag string, problem error) error {
	switch {
	case r.Opt.IsCandidates:
	case !r.Opt.Union:
		return problem
	case flag == "--where":
		r.Warn("there is no %s for --where, so all of this file's edges are kept", scan.Quote(column))
	default:
		r.Warn("there is no %s, so %s does not apply to this file", scan.Quote(column), flag)
	}
	return nil
}

// NoteFiltered records what --where did, and refuses to go on with no edge at all.
func (r *Reading) NoteFiltered(kept, dropped int) error {
	if kept == 0 && dropped > 0 && !r.Opt.Union {
		return scan.ErrorAt(0, "%s", cmp.Or(r.unmatched, "--where keeps none of the "+scan.Counted(dropped, "edge")))
	}
	r.Guess("--where keeps %s, and drops %d", scan.Counted(kept, "edge"), dropped)
	return nil
}

// FilterVertices drops the vertices that --vertex-where does not keep, with their edges.
// A vertex with several rows stays if one of them does.
func (r *Reading) FilterVertices(d *Draft) error {
	if r.Opt.VertexWhere == nil {
		return nil
	}
	s, count := d.Vertices, d.Parts.Vertices.Len()
	keep := slices.Repeat([]bool{true}, count)
	for i := range r.Opt.VertexWhere {
		f := &r.Opt.VertexWhere[i]
		at := slices.IndexFunc(s.list, func(a *sparseColumn) bool { return SameName(a.name, f.Column) })
		if at < 0 {
			return unknownAttribute(f.Column, s.known())
		}
		var seen Tally
		passes, hasValue := make([]bool, count), make([]bool, count)
		for _, a := range s.list[at].parts() {
			for _, e := range a.entries {
				passes[e.row], hasValue[e.row] = f.Keeps(a.text(e), e.line, &seen) || passes[e.row], true
			}
		}
		for v := range keep {
			keep[v] = keep[v] && (passes[v] || !hasValue[v] && f.Keeps(nil, 0, &seen))
		}
		r.CheckFilter(f, &seen)
	}
	if !slices.Contains(keep, true) {
		return scan.ErrorAt(0, "%s", cmp.Or(r.unmatched, "--vertex-where keeps none of the "+scan.Counted(count, "vertex")))
	}
	d.leftOut = map[string]bool{}
	for v, kept := range keep {
		if !kept {
			d.leftOut[d.Parts.Vertices.At(v)] = true
		}
	}
	edges := d.Edges()
	err := d.KeepVertices(keep)
	r.Guess("--vertex-where drops %s, and with them %s", scan.Counted(count-d.Parts.Vertices.Len(), "vertex"), scan.Counted(edges-d.Edges(), "edge"))
	return err
}
