package balance

import (
	"encoding/binary"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/query"
)

// A model is a query as a directed graph.
//
// A vertex that can fail is a site: two nodes, and a link from its entry to its exit. A wide
// edge is two nodes as well. With a supply every link is reversed, so that the supply is far.
//
// A link is plain if it has one item to itself. Otherwise it has a cause, which lists the items of
// which any one breaks it. Links share a cause only if no cut crosses two of them. To interdict, each of
// the query's items becomes two: one that stays and adds its capacity, and one that is removed at its price.
type model struct {
	q *query.Query
	// k counts the query's costs. Where both sides must be heavy and vertices fail, each row of costs has one more
	// column, the weight that fails: a cut can lose no more than its two sides leave over. width counts them all.
	k, width int
	removal  bool
	// dense says that a vertex has more than four neighbours on average, which no road map or power grid has.
	dense bool
	first *minor
	// exit holds each vertex's exit. Its entry is node firstFree + v.
	exit []int32

	itemCosts []int64
	// breakers lists the items of each cause. Causes of one class list the same.
	breakers graph.Lists
	class    []int32
	classes  map[string]int32
}

func newModel(q *query.Query) *model {
	n, edges := q.H.NumVertices(), q.H.NumEdges()
	m := &model{q: q, k: len(q.Columns), width: len(q.Columns), removal: q.Removes(), breakers: graph.NewLists(), classes: map[string]int32{}}
	if q.VerticesFail() && q.Supplies == nil {
		m.width++
	}
	m.dense = q.H.NumPins() > 4*n && !q.Directed || q.H.NumPins() > 8*n
	links := edges
	if q.VerticesFail() {
		links = 2*edges + 2*n
	}
	m.first = &minor{n: firstFree + int32(n), spent: make([]int64, m.width), links: make([]link, 0, links), costs: make([]int64, 0, m.width*links)}
	m.first.mirrored, m.first.light = !q.Directed && q.Sources == nil && q.Supplies == nil, none
	if m.removal || q.H.Groups() != nil || q.LinksFail() && q.VerticesFail() {
		m.listItems()
	}
	m.exit = make([]int32, n)
	for v := range int32(n) {
		m.exit[v] = firstFree + v
		if item := int32(q.Links) + v; q.VerticesFail() && m.breakable(item) {
			m.exit[v] = m.addNode()
			m.addLink(link{firstFree + v, m.exit[v], m.causeOf([]int32{item}, m.removal), false}, item)
			m.addLink(link{m.exit[v], firstFree + v, firm, false}, none)
		}
	}
	for e := range edges {
		m.addEdge(e)
	}
	m.placeWeights()
	return m
}

func (m *model) listItems() {
	for item := range int32(m.q.Items()) {
		m.itemCosts = m.appendCosts(m.itemCosts, item)
		if m.removal {
			m.itemCosts = m.appendCosts(m.itemCosts, item)
			m.itemCost(2 * item)[1], m.itemCost(2*item + 1)[0] = 0, 0
		}
	}
	m.first.fates = make([]fate, len(m.itemCosts)/m.width)
}

// appendCosts appends the row of one of the query's items.
func (m *model) appendCosts(rows []int64, item int32) []int64 {
	for _, c := range m.q.Columns {
		rows = append(rows, min(c.Units()[item], graph.Inf))
	}
	switch v := item - int32(m.q.Links); {
	case m.width == m.k:
		return rows
	case v < 0:
		return append(rows, 0)
	default:
		return append(rows, m.q.Weight(v))
	}
}

func (m *model) itemCost(item int32) []int64 { return m.itemCosts[int(item)*m.width:][:m.width] }

// breakersOf returns the items of a link's cause, or none if it is plain or firm.
func (m *model) breakersOf(cause int32) []int32 {
	if cause < 0 {
		return nil
	}
	return m.breakers.Of(cause)
}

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

// causeOf returns a new cause for some of the query's items, or plain or firm where one of those will do.
func (m *model) causeOf(items []int32, needed bool) int32 {
	switch {
	case !slices.ContainsFunc(items, m.breakable):
		return firm
	case !needed:
		return plain
	}
	cause := int32(len(m.class))
	m.breakers.Items = m.appendChoices(m.breakers.Items, items)
	m.breakers.Add()
	m.class = append(m.class, cause)
	if m.q.H.Groups() != nil {
		key, _ := binary.Append(nil, binary.LittleEndian, slices.Sorted(slices.Values(items))) // int32s always encode
		if class, known := m.classes[string(key)]; known {
			m.class[cause] = class
		} else {
			m.classes[string(key)] = cause
		}
	}
	return cause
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
	m.first.n++
	return m.first.n - 1
}

func (m *model) addLink(l link, item int32) {
	g := m.first
	g.links = append(g.links, l)
	if l.cause == plain {
		g.costs = m.appendCosts(g.costs, item)
	} else {
		g.costs = append(g.costs, make([]int64, m.width)...)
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
	// Between vertices that can fail an edge is two links, which only a cause ties together.
	cause := m.causeOf(m.itemsOf(e), m.itemCosts != nil)
	if len(pins) > 2 {
		entry := m.addNode()
		exit := entry
		if cause != firm {
			exit = m.addNode()
			m.addLink(link{entry, exit, cause, false}, int32(e))
		}
		for i, v := range pins {
			if m.role(e, i)&hypergraph.Tail != 0 {
				m.addLink(link{m.exit[v], entry, firm, false}, none)
			}
			if m.role(e, i)&hypergraph.Head != 0 {
				m.addLink(link{exit, firstFree + v, firm, false}, none)
			}
		}
		return
	}
	leads := func(i int) bool { return m.role(e, i)&hypergraph.Tail != 0 && m.role(e, 1-i)&hypergraph.Head != 0 }
	if u, v := firstFree+pins[0], firstFree+pins[1]; leads(0) && leads(1) && m.exit[pins[0]] == u && m.exit[pins[1]] == v {
		m.addLink(link{u, v, cause, true}, int32(e))
		return
	}
	for i := range pins {
		if leads(i) {
			m.addLink(link{m.exit[pins[i]], firstFree + pins[1-i], cause, false}, int32(e))
		}
	}
}

func (m *model) placeWeights() {
	g := m.first
	g.weights[near] = make([]int64, g.n)
	g.weights[far] = g.weights[near]
	if m.q.VerticesFail() {
		g.weights[far] = make([]int64, g.n)
	}
	for v, exit := range m.exit {
		weight := m.q.Weight(int32(v))
		g.weights[near][exit], g.weights[far][int(firstFree)+v] = weight, weight
	}
}

// firstTasks returns tasks that together hold every cut.
func (m *model) firstTasks() []task {
	first := task{parent: m.first}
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
	if m.first.mirrored || m.q.Supplies != nil {
		sides = sides[:1]
	}
	var tasks []task
	for _, side := range sides {
		g := *m.first
		g.light, g.mirrored = side, false
		tasks = append(tasks, task{parent: &g, placed: first.placed})
	}
	return tasks
}
