package draft

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Point returns a vertex's coordinates as text, if it has them.
func (w *Writing) Point(v int) (x, y string, ok bool) {
	if w.Graph.Points() == nil {
		return "", "", false
	}
	p := w.Graph.Points()[v]
	return strconv.FormatFloat(p.X, 'g', -1, 64), strconv.FormatFloat(p.Y, 'g', -1, 64), !math.IsNaN(p.X*0 + p.Y*0)
}

// GroupColumn is the column or attribute that groups are written to.
const GroupColumn = "group"

// NamesOf lists the names of costs or attributes.
func NamesOf(costs []hypergraph.Cost) (names []string) {
	for _, cost := range costs {
		names = append(names, cost.Name())
	}
	return names
}

// A Writing is the work on one output.
type Writing struct {
	scan.Notes
	Format string
	Graph  *hypergraph.Hypergraph
	Costs  []hypergraph.Cost
}

// Lose warns of something that the format cannot hold.
func (w *Writing) Lose(what string, args ...any) {
	w.Warn("%s cannot hold %s", w.Format, fmt.Sprintf(what, args...))
}

// CleanNames passes names through clean, and keeps them distinct.
func (w *Writing) CleanNames(names hypergraph.Names, noun string, clean func(string) string) hypergraph.Names {
	for i := range names.Len() {
		if name := names.At(i); clean(name) != name {
			cleaned := make([]string, names.Len())
			for j := range cleaned {
				cleaned[j] = clean(names.At(j))
			}
			MakeDistinct(cleaned, scan.Position)
			w.Lose("some %s names as they are: %s is written as %s", noun, scan.Quote(name), scan.Quote(cleaned[i]))
			return hypergraph.Texts(cleaned)
		}
	}
	return names
}

// CostNames also renames a cost that a reader would take for something else.
func (w *Writing) CostNames(clean func(string) string, reserved ...string) []string {
	if w.Graph.Groups() != nil {
		reserved = append(reserved, GroupColumn)
	}
	cleaned := w.CleanNames(hypergraph.Texts(NamesOf(w.Costs)), "cost", func(name string) string {
		if name = clean(name); slices.Contains(reserved, scan.Simplify(name)) {
			return name + "_cost"
		}
		return name
	})
	names := make([]string, cleaned.Len())
	for i := range names {
		names[i] = cleaned.At(i)
	}
	return names
}

// GroupCells returns what to write as each edge's groups, or nil if there are none.
func (w *Writing) GroupCells(clean func(string) string) func(e int) string {
	groups := w.Graph.Groups()
	if groups == nil {
		return nil
	}
	if len(groups.Costs()) > 0 {
		w.Lose("the groups' costs %s; keep them in a table for --group-costs", scan.QuoteAll(NamesOf(groups.Costs())))
	}
	withoutSeparators := strings.NewReplacer(";", "_", "|", "_")
	names := w.CleanNames(groups.Names(), "group", func(name string) string {
		if name = clean(ForCell(withoutSeparators.Replace(name))); !isPlainLabel(name) {
			return "_" + strings.ReplaceAll(name, ",", "_")
		}
		return name
	})
	return func(e int) string { return JoinNames(names, groups.Of(e), ";") }
}

// JoinNames spells the names at the indices as one cell.
func JoinNames(names hypergraph.Names, indices []int32, separator string) string {
	var joined strings.Builder
	for i, index := range indices {
		if i > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(names.At(int(index)))
	}
	return joined.String()
}

// IsPositional reports whether the names are 1 to n, in order.
func IsPositional(names hypergraph.Names) bool {
	for i := range names.Len() {
		if value, ok := names.Number(i); !ok || int(value) != i+1 {
			return false
		}
	}
	return true
}

// AppendCost appends value e of a cost or attribute, and nothing for a gap.
func AppendCost(text []byte, cost hypergraph.Cost, e int) []byte {
	if cost.IsGap(e) {
		return text
	}
	return append(text, cost.Given(e).String()...)
}

// LoseVertices warns that the places and attributes of the vertices are not written, but for the attribute kept.
func (w *Writing) LoseVertices(kept string) {
	if w.Graph.Points() != nil {
		w.Lose("the vertices' coordinates")
	}
	if lost := slices.DeleteFunc(NamesOf(w.Graph.Attributes()), func(name string) bool { return name == kept }); len(lost) > 0 {
		w.Lose("the vertices' attributes %s", scan.QuoteAll(lost))
	}
}

// AttributeNames returns the names under which a document holds the vertices' attributes.
func (w *Writing) AttributeNames(clean func(string) string) hypergraph.Names {
	return w.CleanNames(hypergraph.Texts(NamesOf(w.Graph.Attributes())), "attribute", func(name string) string {
		if name = clean(name); axisOf(name) != noAxis || scan.IsOneOf([]byte(name), "id", "node", "label") {
			return name + "_value"
		}
		return name
	})
}

// Arc returns the ends of an edge that a source and a target can stand for, and whether it leads one way only.
func (w *Writing) Arc(e int) (source, target int32, oneWay, ok bool) {
	pins, roles := w.Graph.Pins(e), w.Graph.Roles(e)
	switch {
	case len(pins) == 0 || len(pins) > 2:
		return 0, 0, false, false
	case len(pins) == 1:
		return pins[0], pins[0], roles != nil, roles == nil || roles[0] == TwoWay
	case roles == nil || roles[0] == TwoWay && roles[1] == TwoWay:
		return pins[0], pins[1], false, true
	case roles[0] == hypergraph.Head:
		return pins[1], pins[0], true, roles[1] == hypergraph.Tail
	}
	return pins[0], pins[1], true, roles[0] == hypergraph.Tail && roles[1] == hypergraph.Head
}

// RoleName returns tail or head for pin i of an edge, or "" if it is both.
func (w *Writing) RoleName(e, i int) string {
	switch roles := w.Graph.Roles(e); {
	case roles == nil || roles[i] == TwoWay:
		return ""
	case roles[i] == hypergraph.Tail:
		return "tail"
	}
	return "head"
}

// CountEdges counts the edges whose size passes a test.
func (w *Writing) CountEdges(test func(size int) bool) (count int) {
	for e := range w.Graph.NumEdges() {
		if test(len(w.Graph.Pins(e))) {
			count++
		}
	}
	return count
}

// LoseEmptyEdges returns how many there are.
func (w *Writing) LoseEmptyEdges() int {
	empty := w.CountEdges(func(size int) bool { return size == 0 })
	if empty > 0 {
		w.Lose("edges without vertices, so it leaves out %d", empty)
	}
	return empty
}

// ForCell removes what a cell cannot keep: spaces at its ends, zero bytes and carriage returns.
func ForCell(name string) string {
	name = strings.ReplaceAll(strings.ReplaceAll(strings.ToValidUTF8(name, "\ufffd"), "\x00", "\ufffd"), "\r", "")
	return cmp.Or(strings.TrimFunc(name, scan.IsBlank), "_")
}
