package balance

import (
	"encoding/binary"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A model is a query as a directed graph.
//
// A vertex that can fail is two nodes, and a link from its way in to its way out. A wide
// edge is two nodes as well. With a supply every link is reversed, so that the supply is far.
//
// A link is plain if it has one item to itself. Otherwise it has a label, which lists the items of
// which any one breaks it. Links share a label only if no cut crosses two of them. To interdict, each of
// the query's items becomes two: one that stays and adds its capacity, and one that is removed at its price.
type model struct {
	q       *query.Query
	k       int
	removal bool
	root    *graph
	// out is each vertex's way out. Its way in is node firstFree + v.
	out []int32

	itemCosts []int64
	// Label l lists killers[start[l]:start[l+1]]. Labels of one class list the same.
	start, killers, class []int32
	classes               map[string]int32
}

// newModel with intact set lets nothing be removed.
func newModel(q *query.Query, intact bool) *model {
	n := q.H.NumVertices()
	m := &model{q: q, k: len(q.Columns), removal: q.Command == question.CommandInterdict, start: []int32{0}, classes: map[string]int32{}}
	m.root = &graph{n: firstFree + int32(n), spent: make([]int64, m.k), links: make([]link, 0, q.H.NumEdges()), costs: make([]int64, 0, m.k*q.H.NumEdges())}
	m.root.mirrored, m.root.light = !q.Directed && q.Sources == nil && q.Supplies == nil, none
	if m.removal || q.H.Groups() != nil || q.Fail == question.FailBoth {
		m.listItems(intact)
	}
	m.out = make([]int32, n)
	for v := range int32(n) {
		m.out[v] = firstFree + v
		if item := int32(q.Links) + v; q.VerticesFail() && m.breakable(item) {
			m.out[v] = m.addNode()
			m.addLink(link{firstFree + v, m.out[v], m.labelOf([]int32{item}, m.removal), false}, item)
			m.addLink(link{m.out[v], firstFree + v, firm, false}, none)
		}
	}
	for e := range q.H.NumEdges() {
		m.addEdge(e)
	}
	m.placeWeights()
	return m
}

func (m *model) listItems(intact bool) {
	for item := range m.q.Items() {
		switch first := min(m.q.Columns[0].Units()[item], kernel.Inf); {
		case m.removal && intact:
			m.itemCosts = append(m.itemCosts, first, 0, 0, kernel.Inf)
		case m.removal:
			m.itemCosts = append(m.itemCosts, first, 0, 0, min(m.q.Columns[1].Units()[item], kernel.Inf))
		default:
			for _, c := range m.q.Columns {
				m.itemCosts = append(m.itemCosts, min(c.Units()[item], kernel.Inf))
			}
		}
	}
	m.root.fates = make([]fate, len(m.itemCosts)/m.k)
}

func (m *model) itemCost(item int32) []int64 { return m.itemCosts[int(item)*m.k:][:m.k] }

func (m *model) killersOf(label int32) []int32 { return m.killers[m.start[label]:m.start[label+1]] }

// breakable reports whether one of the query's items can be in a cut at a finite cost.
func (m *model) breakable(item int32) bool {
	infinite := 0
	for _, c := range m.q.Columns {
		if c.Units()[item] == hypergraph.Inf {
			infinite++
		}
	}
	return infinite == 0 || m.removal && infinite == 1
}

// labelOf returns a new label for some of the query's items, or plain or firm where one of those will do.
func (m *model) labelOf(items []int32, needed bool) int32 {
	switch {
	case !slices.ContainsFunc(items, m.breakable):
		return firm
	case !needed:
		return plain
	}
	label := int32(len(m.class))
	m.killers = m.appendChoices(m.killers, items)
	m.start, m.class = append(m.start, int32(len(m.killers))), append(m.class, label)
	if m.q.H.Groups() != nil {
		key, _ := binary.Append(nil, binary.LittleEndian, slices.Sorted(slices.Values(items))) // int32s always encode
		if class, known := m.classes[string(key)]; known {
			m.class[label] = class
		} else {
			m.classes[string(key)] = label
		}
	}
	return label
}

// appendChoices appends the model's items for some of the query's.
func (m *model) appendChoices(choices, items []int32) []int32 {
	if !m.removal {
		return append(choices, items...)
	}
	for _, item := range items {
		choices = append(choices, 2*item, 2*item+1)
	}
	return choices
}

func (m *model) addNode() int32 {
	m.root.n++
	return m.root.n - 1
}

func (m *model) addLink(l link, item int32) {
	m.root.links = append(m.root.links, l)
	for _, c := range m.q.Columns {
		var cost int64
		if l.label == plain {
			cost = c.Units()[item]
		}
		m.root.costs = append(m.root.costs, cost)
	}
}

// role returns the role of a pin in the model's direction.
func (m *model) role(e, i int) hypergraph.Role {
	role := m.q.Role(e, i)
	if m.q.Supplies != nil && role != hypergraph.Tail|hypergraph.Head {
		role ^= hypergraph.Tail | hypergraph.Head
	}
	return role
}

// itemsOf returns the query's items that break an edge.
func (m *model) itemsOf(e int) []int32 {
	if groups := m.q.H.Groups(); groups != nil {
		return groups.Of(e)
	}
	return []int32{int32(e)}
}

func (m *model) addEdge(e int) {
	pins := m.q.H.Pins(e)
	if len(pins) < 2 {
		return
	}
	// Between vertices that can fail an edge is two links, which only a label ties together.
	label := m.labelOf(m.itemsOf(e), m.itemCosts != nil)
	if len(pins) > 2 {
		entry := m.addNode()
		exit := entry
		if label != firm {
			exit = m.addNode()
			m.addLink(link{entry, exit, label, false}, int32(e))
		}
		for i, v := range pins {
			if m.role(e, i)&hypergraph.Tail != 0 {
				m.addLink(link{m.out[v], entry, firm, false}, none)
			}
			if m.role(e, i)&hypergraph.Head != 0 {
				m.addLink(link{exit, firstFree + v, firm, false}, none)
			}
		}
		return
	}
	leads := func(i int) bool { return m.role(e, i)&hypergraph.Tail != 0 && m.role(e, 1-i)&hypergraph.Head != 0 }
	if u, v := firstFree+pins[0], firstFree+pins[1]; leads(0) && leads(1) && m.out[pins[0]] == u && m.out[pins[1]] == v {
		m.addLink(link{u, v, label, true}, int32(e))
		return
	}
	for i := range pins {
		if leads(i) {
			m.addLink(link{m.out[pins[i]], firstFree + pins[1-i], label, false}, int32(e))
		}
	}
}

func (m *model) placeWeights() {
	g := m.root
	g.weights[near] = make([]int64, g.n)
	if g.weights[far] = g.weights[near]; m.q.VerticesFail() {
		g.weights[far] = make([]int64, g.n)
	}
	for v, out := range m.out {
		weight := m.q.Weight(int32(v))
		g.weights[near][out], g.weights[far][int(firstFree)+v] = weight, weight
	}
}

// roots returns tasks that together hold every cut.
func (m *model) roots() []task {
	first := task{graph: m.root}
	for _, v := range m.q.Sources {
		first.placed = append(first.placed, placing{firstFree + v, near})
	}
	for _, v := range slices.Concat(m.q.Sinks, m.q.Supplies) {
		first.placed = append(first.placed, placing{firstFree + v, far})
	}
	// Failed vertices can make both sides light, but never the lighter one heavier than half.
	if !m.q.LimitsSide() {
		return []task{first}
	}
	sides := []int32{near, far}
	if m.root.mirrored || m.q.Supplies != nil {
		sides = sides[:1]
	}
	var roots []task
	for _, side := range sides {
		g := *m.root
		g.light, g.mirrored = side, false
		roots = append(roots, task{graph: &g, placed: first.placed})
	}
	return roots
}
