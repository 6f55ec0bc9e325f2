package check

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// An outageModel is the input as a question about sets of failures sees it, with the input's own numbering.
// An item is an edge, a group, a vertex or a supply, numbered in that order.
type outageModel struct {
	h *hypergraph.Hypergraph
	q *question.Question
	// kinds holds the names of each kind of item, and firsts the number of the first of each, and then of all.
	kinds  [4]directory
	firsts [5]int32
	// lost marks what is already lost, also with its group or its vertex.
	lost, protected []bool
	units           []unit

	// The rest is set if there is a demand, in one whole unit. A capacity that could carry all the demand is hypergraph.Inf.
	demands, capacities []int64
	total               int64
	places              int
	// rounded means that the digits did not all fit.
	rounded bool
}

// The kinds of item.
const (
	edgeItem = iota
	groupItem
	vertexItem
	supplyItem
)

// A unit is a supply. Its row is in the input's Supplies, or is -1 if it has its vertex's name and attributes.
type unit struct {
	vertex, row int32
	given       question.Decimal
	capacity    int64
}

func newOutageModel(h *hypergraph.Hypergraph, q *question.Question) (*outageModel, error) {
	m := &outageModel{h: h, q: q}
	if q.Directed && !h.Directed() {
		return nil, errors.New("it is directed, but the input's edges have no direction")
	}
	m.kinds[edgeItem], m.kinds[vertexItem] = newDirectory("edge", h.Edges()), newDirectory("vertex", h.Vertices())
	m.kinds[groupItem], m.kinds[supplyItem] = newDirectory("group", hypergraph.Names{}), newDirectory("supply", hypergraph.Names{})
	if h.Groups() != nil {
		m.kinds[groupItem] = newDirectory("group", h.Groups().Names())
	}
	if q.Demand != "" {
		if err := m.readUnits(); err != nil {
			return nil, err
		}
	}
	for kind, names := range m.kinds {
		m.firsts[kind+1] = m.firsts[kind] + int32(names.Len())
	}
	if err := m.readLost(); err != nil || q.Demand == "" {
		return m, err
	}
	return m, m.readAmounts()
}

func (m *outageModel) item(kind int, i int32) int32 { return m.firsts[kind] + i }

func (m *outageModel) kindOf(item int32) (kind int, i int32) {
	for item >= m.firsts[kind+1] {
		kind++
	}
	return kind, item - m.firsts[kind]
}

func (m *outageModel) fullName(item int32) string {
	kind, i := m.kindOf(item)
	return m.kinds[kind].noun + ":" + m.kinds[kind].At(int(i))
}

func (m *outageModel) attribute(name string) (hypergraph.Cost, error) {
	attribute, ok := m.h.Attribute(name)
	return attribute, unless(ok, fmt.Sprintf("the input has no vertex attribute %q", name))
}

// find takes a full name, or one without its prefix that only one item has. A supply that has its vertex's name needs the prefix.
func (m *outageModel) find(name string) (int32, error) {
	var meanings []int32
	for kind, d := range m.kinds {
		if rest, prefixed := strings.CutPrefix(name, d.noun+":"); prefixed {
			if i, err := d.find(rest); err == nil {
				return m.item(kind, i), nil
			}
		}
		if i, ok := d.index()[name]; ok && (kind != supplyItem || m.units[i].row >= 0) {
			meanings = append(meanings, m.item(kind, i))
		}
	}
	if len(meanings) != 1 {
		return 0, fmt.Errorf("%q must name one item of the input, and names %d", name, len(meanings))
	}
	return meanings[0], nil
}

// findAll returns distinct items, in order.
func (m *outageModel) findAll(names []string) (items []int32, err error) {
	items = make([]int32, len(names))
	for i, name := range names {
		if items[i], err = m.find(name); err != nil {
			return nil, err
		}
	}
	slices.Sort(items)
	return slices.Compact(items), nil
}

func (m *outageModel) marks(items []int32) []bool {
	marked := make([]bool, m.firsts[len(m.kinds)])
	for _, item := range items {
		marked[item] = true
	}
	return marked
}

func (m *outageModel) readLost() error {
	lost, errLost := m.findAll(m.q.Without)
	protected, errProtected := m.findAll(m.q.Protect)
	if err := cmp.Or(errLost, errProtected); err != nil {
		return err
	}
	m.lost, m.protected = m.marks(lost), m.marks(protected)
	for e := range int32(m.h.NumEdges()) {
		m.lost[e] = m.breaks(e, m.lost)
	}
	for i, u := range m.units {
		if m.lost[m.item(vertexItem, u.vertex)] {
			m.lost[m.item(supplyItem, int32(i))] = true
		}
	}
	return unless(len(without(lost, protected)) == len(lost), "something is both already lost and protected")
}

// breaks reports whether an edge is lost when the marked items are.
func (m *outageModel) breaks(e int32, marked []bool) bool {
	if marked[e] || m.h.Groups() == nil || m.protected[e] {
		return marked[e]
	}
	return slices.ContainsFunc(m.h.Groups().Of(int(e)), func(g int32) bool { return marked[m.item(groupItem, g)] })
}

// isExposed reports whether an item is of a kind that fails, and neither protected nor lost. An edge in groups fails only with them.
func (m *outageModel) isExposed(item int32) bool {
	kind, _ := m.kindOf(item)
	fails := [...]question.Fail{question.FailEdges, question.FailEdges, question.FailVertices, question.FailSupplies}[kind]
	return m.q.Fail.Has(fails) && !m.lost[item] && !m.protected[item] && (kind != edgeItem || m.h.Groups() == nil)
}

// survivors lists the numbers of the items of one kind that are not lost.
func (m *outageModel) survivors(kind int) (numbers []int32) {
	for i := range int32(m.kinds[kind].Len()) {
		if !m.lost[m.item(kind, i)] {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// ends yields the vertices of an edge that are not lost, with their roles. A lost edge has none.
func (m *outageModel) ends(e int32) iter.Seq2[int32, hypergraph.Role] {
	return func(yield func(int32, hypergraph.Role) bool) {
		for i, v := range m.h.Pins(int(e)) {
			role := hypergraph.Tail | hypergraph.Head
			if m.q.Directed {
				role = m.h.Roles(int(e))[i]
			}
			if !m.lost[e] && !m.lost[m.item(vertexItem, v)] && !yield(v, role) {
				return
			}
		}
	}
}
