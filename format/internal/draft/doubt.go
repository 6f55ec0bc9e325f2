package draft

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
)

// This file looks at the columns that nothing reads, for one that would change the network: a state, a direction or a
// number of copies. Values raise the doubt. A name can only add to it, or lay it to rest by saying what else it is.

// Names of columns that say whether an edge exists, and values of any column that do. All are simplified.
const (
	onNames  = "inservice active isactive enabled isenabled operational inoperation inuse online available energized state lifecycle up"
	offNames = "outofservice inactive disabled underconstruction planned decommissioned retired outage deleted"
	onWords  = "inservice active enabled operational inoperation inuse online available up on live ok existing built lit ein inbetrieb"
	offWords = offNames + " down off out offline proposed future failed removed abandoned tripped dismantled aus geplant stillgelegt außerbetrieb"
	// A switch conducts when it is closed, and a valve when it is open.
	switchWords = "open opened closed shut normallyopen normallyclosed offen geschlossen ouvert fermé abierto cerrado"
)

// IsStatusName reports whether a column's name says that some edges may not be there.
func IsStatusName(name string) bool {
	key := scan.Simplify(name)
	return strings.HasSuffix(key, "status") || scan.HasWord(onNames, key) || scan.HasWord(offNames, key)
}

func isStateWord(value string) bool {
	key := scan.Simplify(value)
	return scan.HasWord(onWords, key) || scan.HasWord(offWords, key) || scan.HasWord(switchWords, key)
}

func isBlank(value string) bool { return value == "" }

func isNumber(value string) bool { return IsNumber([]byte(value)) }

// IsSpokenFor reports whether a flag names a column, so that the user has thought of it.
func (r *Reading) IsSpokenFor(column string) bool {
	o := &r.Opt
	return r.Want.Names(column) || o.FilterOn(column) != nil || o.VertexWhere.On(column) != nil || o.Ignores(column) ||
		FindName(o.Attributes, column) >= 0 || FindName(o.Anywhere(), column) >= 0 || FindName([]string{o.LabelColumn(), o.DirectionColumn, o.CopiesColumn}, column) >= 0
}

// IsWorthWatching reports whether a column whose first rows have these values could raise a doubt in the end.
func (r *Reading) IsWorthWatching(column string, first *Tally) bool {
	switch {
	case column == "" || r.IsSpokenFor(column):
		return false
	case IsStatusName(column) || measure.SaysCopies(column) || measure.SaysGone(column) && first.some(isBlank):
		return true
	case first.more:
		return false
	case first.negation() != "" || first.some(func(value string) bool { return isStateWord(value) || wayInWords(value) != unknownWay }):
		return true
	}
	return !measure.Describes(column) && !first.some(func(value string) bool {
		number, isWhole := wholeValue(value)
		return value != "" && !IsTruth(value) && len(value) > 2 && !isWhole || isWhole && (number < -1 || number > mostCopies)
	})
}

// mostCopies is above the circuits on any tower, and below most counts of other things.
const mostCopies = 8

// Doubt warns of a column of the edges that would change the network. Unless people or other programs
// named it freely, only a name such as status raises a doubt.
func (r *Reading) Doubt(d *Draft, column string, seen *Tally, freelyNamed bool) {
	isPaidStatus := IsStatusName(column) && r.Want.Names(column)
	if len(seen.values) == 0 || r.IsSpokenFor(column) && !isPaidStatus {
		return
	}
	// Such a column is not ignored: it is paid.
	isCost := r.Want.Defaults && d.layout == Tabular && seen.All(isNumber)
	switch name := scan.Quote(column); {
	case r.Opt.IsCandidates: // that all are planned says nothing, and no filter applies
		if len(seen.values) > 1 && GivesState(column, seen) {
			r.Warn("every candidate may be built, though %s is %s; remove the rows of any that may not", name, seen.Alternatives())
		}
	case IsStatusName(column) && saysSomeAreOut(column, seen), freelyNamed && hasStateWords(seen):
		r.Warn("every edge is read as present, though %s is %s; %s", name, seen.Alternatives(), FilterAdvice("--where", column, seen))
	case !freelyNamed || IsStatusName(column):
	case r.looksLikeWays(d, column, seen):
		advice := scan.Flag("--direction-column", column)
		if !r.Opt.Directed {
			advice = "--directed " + advice
		}
		r.Warn("%s is %s, which may be a direction, but it is not read; %s reads it", name, seen.Alternatives(), advice)
	case looksLikeCopies(d, column, seen) && (!isCost || measure.SaysCopies(column)):
		r.Warn("each row is read as one edge, though %s is up to %d; if that counts parallel edges, give %s", name, largestWhole(seen), scan.Flag("--copies-column", column))
	case measure.SaysGone(column) && seen.commonest() == "" && seen.some(func(value string) bool { return value != "" && LooksLikeDate(value) }):
		r.Warn("every edge is read as present, though a few have a date in %s; if those are gone, %s keeps only the others", name, scan.Flag("--where", column+"="))
	case isFlag(column, seen) && (measure.SaysState(column) || !isCost && !measure.Describes(column)):
		other := ""
		if r.Opt.Directed && !measure.SaysState(column) {
			other = ", and if it marks one-way edges, give " + scan.Flag("--direction-column", column)
		}
		r.Warn("every edge is read as present, though %s is %s; if that is a state, %s%s", name, seen.Alternatives(), FilterAdvice("--where", column, seen), other)
	}
}

// DoubtVertices warns of an attribute by which some vertices may be out of service.
func (r *Reading) DoubtVertices(s *Vertices) {
	for _, a := range s.list {
		if a.axis == noAxis && !r.IsSpokenFor(a.name) && GivesState(a.name, &a.seen) {
			r.Warn("every vertex is read as present, though %s is %s; %s", scan.Quote(a.name), a.seen.Alternatives(), FilterAdvice("--vertex-where", a.name, &a.seen))
		}
	}
}

// DoubtRows warns of a column by which some rows of a table that no flag filters may be out of service.
func (r *Reading) DoubtRows(table *Records, noun string) {
	for at, name := range table.Names {
		var seen Tally
		for row, line := range table.Lines {
			seen.Add(table.Cell(row, at), line)
		}
		if !r.IsSpokenFor(name) && GivesState(name, &seen) {
			r.Warn("every %s is read as present, though %s is %s; remove the rows of any that are not, or give --without %[1]s:ID", noun, scan.Quote(name), seen.Alternatives())
		}
	}
}

// GivesState reports whether a column of vertices or of equipment seems to say that some are out of service.
// Flags are common there and mark the few that are special, and 0 or 1 is often a weight. So without a telling name, most must say true in words.
func GivesState(column string, seen *Tally) bool {
	switch {
	case len(seen.values) == 0:
		return false
	case IsStatusName(column):
		return saysSomeAreOut(column, seen)
	case hasStateWords(seen):
		return true
	}
	mostlyTrue := !seen.some(isNumber) && matches([]byte(seen.commonest()), "true") && 3*slices.Max(seen.counts) > 2*seen.total()
	return isFlag(column, seen) && (measure.SaysState(column) || mostlyTrue && !measure.Describes(column))
}

// serviceOf reads a cell of a status column.
func serviceOf(column, value string) (on, known bool) {
	if truth, known := Truth([]byte(value)); known {
		return truth != scan.HasWord(offNames, scan.Simplify(column)), true
	}
	key := scan.Simplify(value)
	on = scan.HasWord(onWords, key)
	return on, on || scan.HasWord(offWords, key)
}

// byService returns the values that are known to say in service, and those that say out of it.
func byService(column string, seen *Tally) (on, off []string) {
	if negated := seen.negation(); negated != "" && len(seen.values) == 2 {
		return nil, []string{negated}
	}
	for _, value := range seen.texts() {
		if isOn, known := serviceOf(column, value); isOn {
			on = append(on, value)
		} else if known {
			off = append(off, value)
		}
	}
	return on, off
}

func saysSomeAreOut(column string, seen *Tally) bool {
	on, off := byService(column, seen)
	// A state may be one of the United States, too.
	fewCodes := scan.Simplify(column) == "state" && len(seen.values) > max(1, len(on)) && len(seen.values) <= 3 && !seen.All(func(value string) bool { return len(value) == len("TX") })
	return off != nil || hasStateWords(seen) || fewCodes || len(seen.values) > max(1, len(on)) && strings.HasSuffix(scan.Simplify(column), "status")
}

// hasStateWords reports whether some of a few values is a word such as planned or open, and others differ from it.
func hasStateWords(seen *Tally) bool {
	telling := seen.some(func(value string) bool {
		key := scan.Simplify(value)
		return scan.HasWord(offWords, key) || scan.HasWord(switchWords, key)
	})
	isContact := seen.some(func(value string) bool { return scan.Simplify(value) == "nc" }) && seen.All(func(value string) bool { return scan.HasWord("nc no", scan.Simplify(value)) })
	return (telling || isContact || seen.negation() != "") && len(seen.values) > 1 && len(seen.values) <= 8
}

// negation returns a value that is a word among the others with a no before it, as inactivo or not working is, or else "".
func (t *Tally) negation() string {
	for _, value := range t.values {
		for prefix := range strings.FieldsSeq("in un not non no dis de des nicht niet hors") {
			word, negated := strings.CutPrefix(scan.Simplify(value.Text), prefix)
			if negated && len(word) > 3 && wayInWords(word) == unknownWay && t.some(func(other string) bool { return scan.Simplify(other) == word }) {
				return value.Text
			}
		}
	}
	return ""
}

// isFlag reports whether the values are true in some rows, and false or blank in the others.
func isFlag(column string, seen *Tally) bool {
	isTrue := func(value string) bool {
		return matches([]byte(value), "true") || strings.EqualFold(value, "x") && measure.SaysState(column)
	}
	trues := seen.count(isTrue)
	return seen.All(func(value string) bool { return IsTruth(value) || isTrue(value) }) && trues > 0 && trues < seen.total()
}

// FilterAdvice spells the flag that keeps what is in service. Where the values do not say which that is, it is the commonest.
func FilterAdvice(flag, column string, seen *Tally) string {
	on, off := byService(column, seen)
	if !IsStatusName(column) && seen.All(IsTruth) {
		on, off = nil, nil
	}
	switch {
	case len(on) == 1 && len(on)+len(off) == len(seen.values), len(on) == 1 && len(off) != 1:
		return scan.Flag(flag, column+"="+on[0]) + " keeps only those"
	case len(off) == 1 && len(seen.values) > 1:
		return scan.Flag(flag, column+"!="+off[0]) + " leaves those out"
	case len(seen.values) > 1:
		return scan.Flag(flag, column+"="+seen.commonest()) + " keeps only those"
	}
	return flag + " keeps only some"
}

func (r *Reading) looksLikeWays(d *Draft, column string, seen *Tally) bool {
	if d.Direction == Directed || len(d.Parts.Pins) != 2*d.Edges() || seen.more || !seen.HasText() {
		return false
	}
	ways := waysOf(column, seen)
	if slices.Contains(ways, unknownWay) || !slices.ContainsFunc(ways, func(w way) bool { return w != bothWays }) && !r.Opt.Directed {
		return false
	}
	is := func(words ...string) func(string) bool {
		return func(value string) bool { return scan.IsOneOf([]byte(value), words...) }
	}
	switch {
	case seen.some(func(value string) bool { return wayInWords(value) != unknownWay }):
		return len(seen.values) > 1 || !seen.some(is("ft", "ab", "ba")) // feet, or Alberta
	case measure.Describes(column):
		return false
	case seen.some(isMinusOne): // 1 and -1 alone are signs
		return seen.some(is("0", "0.0")) || r.Opt.Directed && len(seen.values) > 1
	}
	return measure.SaysWay(column) || seen.some(is("b")) && seen.some(is("f", "t"))
}

// looksLikeCopies looks for small whole numbers, most of them 1 or named as a count, that do not just number the rows between the same two vertices.
func looksLikeCopies(d *Draft, column string, seen *Tally) bool {
	above := seen.count(func(value string) bool {
		number, _ := wholeValue(value)
		return number > 1
	})
	if above == 0 || column == hypergraph.Count {
		return false
	}
	if measure.SaysCopies(column) {
		return true
	}
	small := seen.All(func(value string) bool {
		number, isWhole := wholeValue(value)
		return isWhole && number >= 1 && number <= mostCopies
	})
	return small && (2*above < seen.total() || measure.SaysCount(column)) && !measure.Describes(column) && d.repeatedPairs() < above
}

func largestWhole(seen *Tally) (largest int) {
	for _, value := range seen.values {
		number, _ := wholeValue(value.Text)
		largest = max(largest, number)
	}
	return largest
}

// repeatedPairs counts the edges that join the same two vertices as an earlier one.
func (d *Draft) repeatedPairs() int {
	var pairs []uint64
	for e := range d.Edges() {
		if pins := d.pins(e); len(pins) == 2 {
			pairs = append(pairs, uint64(min(pins[0], pins[1]))<<32|uint64(max(pins[0], pins[1])))
		}
	}
	slices.Sort(pairs)
	return len(pairs) - len(slices.Compact(pairs))
}
