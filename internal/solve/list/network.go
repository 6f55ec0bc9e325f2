package list

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/query"
)

// none stands for a missing vertex, edge, arc or item.
const none = graph.None

// A network is the input as a question sees it, or a contraction of it. Its items are
// numbered as the query's are: edges or groups, and then the vertices if they can fail.
type network struct {
	n int32
	// tails and heads are by edge, leaving and entering by vertex. Without directions each pair is one.
	tails, heads, leaving, entering graph.Lists
	directed, verticesFail          bool
	// groups is nil unless they are what fails. edgesOf is by group.
	groups  *hypergraph.Groups
	edgesOf graph.Lists
	links   int32
	costs   [][]int64
	// weights and sizes are nil if each is 1. A size counts the input's vertices.
	weights     []int64
	sizes       []int32
	totalWeight int64
	// starts are the supplies or the sources, and goals the sinks.
	starts, goals []int32

	// members gives the input's items behind each item, the lowest first, and image each input vertex's vertex. Both are nil on the input.
	members *graph.Lists
	image   []int32
	// chains holds the chain that each edge stands for, if any does.
	chains []*chain
}

func newNetwork(q *query.Query) *network {
	start, pins := q.H.Flat()
	g := &network{
		n: int32(q.H.NumVertices()), tails: graph.Lists{Start: start, Items: pins}, heads: graph.Lists{Start: start, Items: pins},
		directed: q.Directed, verticesFail: q.VerticesFail(), groups: q.H.Groups(), links: int32(q.Links),
		weights: q.Weights, totalWeight: q.TotalWeight, starts: slices.Concat(q.Supplies, q.Sources), goals: q.Sinks,
	}
	g.starts, g.goals = distinct(g.starts), distinct(g.goals)
	for _, c := range q.Columns {
		g.costs = append(g.costs, c.Units())
	}
	if g.directed {
		g.tails, g.heads = pinsInRole(q, hypergraph.Tail), pinsInRole(q, hypergraph.Head)
		g.leaving, g.entering = g.tails.Inverse(g.n, 1), g.heads.Inverse(g.n, 1)
	} else {
		g.index()
	}
	if g.groups != nil {
		groupsOf := graph.NewLists()
		for e := range q.H.NumEdges() {
			groupsOf.Add(g.groups.Of(e)...)
		}
		g.edgesOf = groupsOf.Inverse(g.links, 1)
	}
	return g
}

func distinct(items []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(items))) }

// pinsInRole leaves a loop without pins.
func pinsInRole(q *query.Query, role hypergraph.Role) graph.Lists {
	l := graph.NewLists()
	for e := range q.H.NumEdges() {
		pins := q.H.Pins(e)
		for i, v := range pins {
			if len(pins) > 1 && q.Role(e, i)&role != 0 {
				l.Items = append(l.Items, v)
			}
		}
		l.Add()
	}
	return l
}

// index completes a network without directions from its tails.
func (g *network) index() {
	g.heads, g.leaving = g.tails, g.tails.Inverse(g.n, 2)
	g.entering = g.leaving
}

func (g *network) reversed() *network {
	back := *g
	back.tails, back.heads, back.leaving, back.entering = g.heads, g.tails, g.entering, g.leaving
	return &back
}

// plain reports whether only single edges fail, and none has a direction.
func (g *network) plain() bool { return !g.directed && !g.verticesFail && g.groups == nil }

// global reports whether any two vertices may be the ones that a cut parts.
func (g *network) global() bool { return g.starts == nil }

func (g *network) supplied() bool { return g.starts != nil && g.goals == nil }

func (g *network) items() int32 { return int32(len(g.costs[0])) }

func (g *network) weight(v int32) int64 {
	if g.weights == nil {
		return 1
	}
	return g.weights[v]
}

func (g *network) weigh(vertices []int32) (weight int64) {
	for _, v := range vertices {
		weight += g.weight(v)
	}
	return weight
}

func (g *network) size(v int32) int32 {
	if g.sizes == nil {
		return 1
	}
	return g.sizes[v]
}

// fits reports whether an item is within the limits by itself.
func (g *network) fits(item int32, limits []int64) bool {
	for i, column := range g.costs {
		if column[item] > limits[i] {
			return false
		}
	}
	return true
}

// sum adds up the costs of some items, none of them infinite.
func (g *network) sum(sums []int64, items []int32) {
	for i, column := range g.costs {
		sums[i] = 0
		for _, item := range items {
			sums[i] += column[item]
		}
	}
}

// eachEdge visits the edges that a link breaks.
func (g *network) eachEdge(link int32, visit func(e int32)) {
	if g.groups == nil {
		visit(link)
		return
	}
	for _, e := range g.edgesOf.Of(link) {
		visit(e)
	}
}

// appendMembers appends the input's items behind an item.
func (g *network) appendMembers(items []int32, item int32) []int32 {
	if g.members == nil {
		return append(items, item)
	}
	return append(items, g.members.Of(item)...)
}

// firstMember rises with the item, except where there are chains.
func (g *network) firstMember(item int32) int32 {
	if g.members == nil {
		return item
	}
	return g.members.Of(item)[0]
}

// beyond lists the vertices to which an item leads. A minimal cut that holds the item leaves one of them unreached.
func (g *network) beyond(item int32) (vertices []int32) {
	add := func(e int32) { vertices = append(vertices, g.heads.Of(e)...) }
	if item < g.links {
		g.eachEdge(item, add)
	} else {
		for _, e := range g.leaving.Of(item - g.links) {
			add(e)
		}
	}
	return distinct(vertices)
}

// central returns the vertex that is likeliest to lie in the largest piece, among those of highest priority.
// A negative priority rules a vertex out.
func (g *network) central(priority func(v int32) int32) int32 {
	best, most := int32(none), [3]int32{none}
	for v := range g.n {
		merit := [3]int32{priority(v), g.size(v), int32(len(g.leaving.Of(v)))}
		if merit[0] >= 0 && slices.Compare(merit[:], most[:]) > 0 {
			best, most = v, merit
		}
	}
	return best
}
