package format

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// groupColumn is the column or attribute that groups are written to.
const groupColumn = "group"

// Writable lists the formats that can be written.
func Writable() []Format { return []Format{CSV, TSV, XLSX, HMETIS, METIS, HIF, GraphML} }

// Write writes h with the named costs of its edges, or with all that it stores.
// The warnings, which are safe to print, name whatever the format cannot hold.
// It refuses a hypergraph whose cuts the format cannot keep, before it writes anything.
func Write(ctx context.Context, out io.Writer, h *hypergraph.Hypergraph, f Format, costs ...string) (warnings []string, err error) {
	if !slices.Contains(Writable(), f) {
		return nil, optionErrorf("the format %q cannot be written; those that can are %s", f, Writable())
	}
	w := &writing{format: f, h: h, costs: h.Costs()}
	if len(costs) > 0 {
		if w.costs, err = pickCosts(h, costs); err != nil {
			return nil, err
		}
	}
	buffered := bufio.NewWriterSize(writerFunc(func(p []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return out.Write(p)
	}), 64<<10)
	switch f {
	case HMETIS:
		err = w.writeHMETIS(buffered)
	case METIS:
		err = w.writeMETIS(buffered)
	case HIF:
		err = w.writeHIF(buffered)
	case GraphML:
		err = w.writeGraphML(buffered)
	case XLSX:
		err = w.writeWorkbook(buffered)
	default:
		err = w.writeTable(buffered)
	}
	if err != nil {
		return nil, err
	}
	return w.warnings, buffered.Flush()
}

func pickCosts(h *hypergraph.Hypergraph, names []string) (costs []hypergraph.Cost, err error) {
	for i, name := range names {
		cost, ok := h.Cost(name)
		if !ok {
			return nil, unknownCost(name, namesOf(h.Costs())).Err
		}
		if !slices.Contains(names[:i], name) {
			costs = append(costs, cost)
		}
	}
	return costs, nil
}

func namesOf(costs []hypergraph.Cost) (names []string) {
	for _, cost := range costs {
		names = append(names, cost.Name())
	}
	return names
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// A writing is the work on one output.
type writing struct {
	notes
	format Format
	h      *hypergraph.Hypergraph
	costs  []hypergraph.Cost
}

func (w *writing) lose(what string, args ...any) {
	w.warn("%s cannot hold %s", w.format, fmt.Sprintf(what, args...))
}

// cleanNames passes names through clean, and keeps them distinct.
func (w *writing) cleanNames(names hypergraph.Names, noun string, clean func(string) string) hypergraph.Names {
	for i := range names.Len() {
		if name := names.At(i); clean(name) != name {
			cleaned := make([]string, names.Len())
			for j := range cleaned {
				cleaned[j] = clean(names.At(j))
			}
			makeDistinct(cleaned, position)
			w.lose("some %s names as they are: %s is written as %s", noun, quote(name), quote(cleaned[i]))
			return hypergraph.Texts(cleaned)
		}
	}
	return names
}

// costNames also renames a cost that a reader would take for something else.
func (w *writing) costNames(clean func(string) string) []string {
	reserved := []string{"id", "key"}
	if w.format.isTable() {
		reserved = strings.Fields("source target " + verticesNames + " " + pinNames + " " + pinEdgeNames + " " + idNames)
	}
	if w.h.Groups() != nil {
		reserved = append(reserved, groupColumn)
	}
	cleaned := w.cleanNames(hypergraph.Texts(namesOf(w.costs)), "cost", func(name string) string {
		if name = clean(name); slices.Contains(reserved, simplify(name)) {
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

// groupCells returns what to write as each edge's groups, or nil if there are none.
func (w *writing) groupCells(clean func(string) string) func(e int) string {
	groups := w.h.Groups()
	if groups == nil {
		return nil
	}
	if len(groups.Costs()) > 0 {
		w.lose("the groups' costs %s; keep them in a table for --group-costs", quoteAll(namesOf(groups.Costs())))
	}
	withoutSeparators := strings.NewReplacer(";", "_", "|", "_")
	names := w.cleanNames(groups.Names(), "group", func(name string) string { return clean(forCell(withoutSeparators.Replace(name))) })
	return func(e int) string { return joinNames(names, groups.Of(e), ";") }
}

func joinNames(names hypergraph.Names, indices []int32, separator string) string {
	var joined strings.Builder
	for i, index := range indices {
		if i > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(names.At(int(index)))
	}
	return joined.String()
}

func isPositional(names hypergraph.Names) bool {
	for i := range names.Len() {
		if value, ok := names.Number(i); !ok || int(value) != i+1 {
			return false
		}
	}
	return true
}

func appendCost(text []byte, cost hypergraph.Cost, e int) []byte {
	if units := cost.Units()[e]; cost.Places() == 0 && units != hypergraph.Inf {
		return strconv.AppendInt(text, units, 10)
	}
	return append(text, cost.Value(e).String()...)
}

func (w *writing) losePoints() {
	if w.h.Points() != nil {
		w.lose("the vertices' coordinates")
	}
}

// countEdges counts the edges whose size passes a test.
func (w *writing) countEdges(test func(size int) bool) (count int) {
	for e := range w.h.NumEdges() {
		if test(len(w.h.Pins(e))) {
			count++
		}
	}
	return count
}

// loseEmptyEdges returns how many there are.
func (w *writing) loseEmptyEdges() int {
	empty := w.countEdges(func(size int) bool { return size == 0 })
	if empty > 0 {
		w.lose("edges without vertices, so it leaves out %d", empty)
	}
	return empty
}
