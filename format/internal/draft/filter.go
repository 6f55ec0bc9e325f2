package draft

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A Filter is what --where says of one column: an edge is kept if it has one of the
// values in keep, or there are none, and none of those in drop.
type Filter struct {
	Column     string
	keep, drop []string
}

// ParseWhere reads conditions of the forms name=value and name!=value.
func ParseWhere(conditions []string) (filters []Filter, err error) {
	for _, condition := range conditions {
		name, value, found := strings.Cut(condition, "=")
		name, negated := strings.CutSuffix(name, "!")
		name, value = strings.TrimSpace(name), strings.TrimSpace(strings.TrimPrefix(value, "="))
		if !found || name == "" || strings.HasSuffix(name, "<") || strings.HasSuffix(name, ">") {
			return nil, scan.OptionErrorf("--where takes NAME=VALUE or NAME!=VALUE, not %s", scan.Quote(condition))
		}
		at := slices.IndexFunc(filters, func(f Filter) bool { return strings.EqualFold(f.Column, name) })
		if at < 0 {
			at, filters = len(filters), append(filters, Filter{Column: name})
		}
		if f := &filters[at]; negated {
			f.drop = append(f.drop, value)
		} else {
			f.keep = append(f.keep, value)
		}
	}
	return filters, nil
}

// FilterOn returns the filter of a column, or nil.
func (o *Options) FilterOn(column string) *Filter {
	if at := slices.IndexFunc(o.Where, func(f Filter) bool { return strings.EqualFold(f.Column, column) }); at >= 0 {
		return &o.Where[at]
	}
	return nil
}

// Keeps reports whether an edge with this cell stays.
func (f *Filter) Keeps(cell []byte) bool {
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

// Truth reads the usual ways to write true and false.
func Truth(text []byte) (value, known bool) {
	value = scan.IsOneOf(text, "true", "yes", "1", "1.0", "y", "t")
	return value, value || scan.IsOneOf(text, "false", "no", "0", "0.0", "n", "f")
}

// A Tally counts the first few distinct values of a column, in order of appearance.
type Tally struct {
	values []string
	counts []int
	more   bool
}

// Add counts a cell.
func (t *Tally) Add(cell []byte) {
	if at := slices.IndexFunc(t.values, func(value string) bool { return value == string(cell) }); at >= 0 {
		t.counts[at]++
	} else if !t.more {
		t.count(string(cell), 1)
	}
}

func (t *Tally) count(value string, times int) {
	const most = 16
	switch at := slices.Index(t.values, value); {
	case at >= 0:
		t.counts[at] += times
	case len(t.values) < most:
		t.values, t.counts = append(t.values, value), append(t.counts, times)
	default:
		t.more = true
	}
}

// Absorb moves in the counts of part.
func (t *Tally) Absorb(part *Tally) {
	for i, value := range part.values {
		t.count(value, part.counts[i])
	}
	t.more, *part = t.more || part.more, Tally{}
}

// CheckFilter says what is amiss with a value of --where that a column never has.
func (r *Reading) CheckFilter(f *Filter, seen *Tally) {
	for _, value := range slices.Concat(f.keep, f.drop) {
		if !seen.more && !slices.ContainsFunc(seen.values, func(cell string) bool { return matches([]byte(cell), value) }) {
			r.Warn("--where: %s is never %s; it is %s", scan.Quote(f.Column), scan.Quote(value), scan.QuoteAll(seen.values))
			r.unmatched = r.Warnings[len(r.Warnings)-1]
		}
	}
}

// LacksFilter takes the error for a file without a filter's column. In a union that file is
// kept whole with a warning, since only some of the files may have the column.
func (r *Reading) LacksFilter(f *Filter, problem error) error {
	if !r.Opt.Union {
		return problem
	}
	r.Warn("there is no %s for --where, so all of this file's edges are kept", scan.Quote(f.Column))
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

// Names of columns that say whether an edge exists, simplified.
const (
	onNames  = "inservice active isactive enabled isenabled operational inoperation inuse online available energized state lifecycle up"
	offNames = "outofservice inactive disabled underconstruction planned decommissioned retired outage deleted"
)

// IsStatusName reports whether a column may say that some edges are not there.
func IsStatusName(name string) bool {
	key := scan.Simplify(name)
	return strings.HasSuffix(key, "status") || scan.HasWord(onNames, key) || scan.HasWord(offNames, key)
}

// serviceOf reads a cell of a status column.
func serviceOf(column, value string) (on, known bool) {
	if truth, known := Truth([]byte(value)); known {
		return truth != scan.HasWord(offNames, scan.Simplify(column)), true
	}
	key := scan.Simplify(value)
	on = scan.HasWord("inservice active enabled operational inoperation inuse online available up on live ok existing built lit", key)
	return on, on || scan.HasWord(offNames+" down off out offline proposed future failed removed abandoned", key)
}

// WarnStatus points out a column by which some of the edges may not be in service.
func (r *Reading) WarnStatus(column string, seen *Tally) {
	if r.Opt.FilterOn(column) != nil || strings.EqualFold(column, r.Opt.LabelColumn()) || len(seen.values) == 0 {
		return
	}
	var on, off []string
	for _, value := range seen.values {
		if isOn, known := serviceOf(column, value); isOn {
			on = append(on, value)
		} else if known {
			off = append(off, value)
		}
	}
	unclear := len(seen.values) > max(1, len(on)) && strings.HasSuffix(scan.Simplify(column), "status")
	if off == nil && !unclear {
		return
	}
	advice := "--where keeps only some"
	switch {
	case len(on) == 1:
		advice = scan.Flag("--where", column+"="+on[0]) + " keeps only those"
	case len(off) == 1 && len(seen.values) > 1:
		advice = scan.Flag("--where", column+"!="+off[0]) + " leaves those out"
	case len(seen.values) > 1:
		advice = scan.Flag("--where", column+"="+seen.values[slices.Index(seen.counts, slices.Max(seen.counts))]) + " keeps only those"
	}
	r.Warn("every edge is read as present, though %s is %s; %s", scan.Quote(column), strings.ReplaceAll(scan.QuoteAll(seen.values), `", "`, `" or "`), advice)
}

// keepEdges drops the other edges. Those that stay keep their names.
func (d *Draft) keepEdges(keep []bool) {
	old, names := d.Parts, d.edgeNames()
	var kept []string
	var rows []int32
	d.Parts.Start, d.Parts.Pins, d.Parts.Roles = []int{0}, nil, old.Roles[:0:0]
	for e := range keep {
		if from, to := old.Start[e], old.Start[e+1]; keep[e] {
			rows = append(rows, int32(e))
			kept, d.Parts.Pins = append(kept, names.At(e)), append(d.Parts.Pins, old.Pins[from:to]...)
			if d.EndEdge(); old.Roles != nil {
				d.Parts.Roles = append(d.Parts.Roles, old.Roles[from:to]...)
			}
		}
	}
	d.Parts.Edges = hypergraph.Texts(kept)
	d.Shapes.pick(rows)
}
