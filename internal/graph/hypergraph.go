// Package graph holds the structures that every search is built from. It knows no question.
//
//	Hypergraph, Incidence, Lists  adjacency arrays
//	Contract, ParallelEdges       contraction, and Lineage for the way back to the input
//	Scanner                       maximum-adjacency orders
//	Eliminate                     elimination orders and their trees
//	Buckets, Heap                 queues
//	Trail, Stamps                 changes that can be undone
//
// docs/design/glossary.md has the words.
package graph

import "github.com/hypercut/hypercut/internal/crew"

// Inf exceeds every finite sum of costs, and two of it add without overflow.
const Inf = 1<<62 - 1

// None stands for a vertex that a graph does not have.
const None = -1

// Add returns a+b, or Inf if that is more. Neither may exceed Inf.
func Add(a, b int64) int64 { return min(a+b, Inf) }

// A Hypergraph is a hypergraph whose edges have either Costs or Tags. Edge e holds
// the distinct vertices Pins[Start[e]:Start[e+1]]. It never changes once in use.
type Hypergraph struct {
	N     int
	Start []int
	Pins  []int32
	// Roles is nil, or holds the role of each pin.
	Roles []Role
	// Costs holds a column for each cost that adds up over a cut. A directed
	// graph keeps the edges that cannot be cut, which cost Inf in every column.
	Costs [][]int64
	// Tags says what each edge stands for when its costs do not simply add:
	// an input edge that may be removed, or a set of groups.
	Tags []int32
	// Hedged means that edges with one tag are paid for together.
	Hedged bool
	// Source and Sink must be separated, unless they are None. In a directed graph
	// the side is the source's, and there may be a sink without a source.
	Source, Sink int32
	Sites        Sites
	Lineage      *Lineage

	incidence *Incidence
}

// New returns a graph with no costs, terminals or history.
func New(n int, start []int, pins []int32) *Hypergraph {
	return &Hypergraph{N: n, Start: start, Pins: pins, Source: None, Sink: None, Lineage: &Lineage{n: n}}
}

// M returns the number of edges.
func (g *Hypergraph) M() int { return len(g.Start) - 1 }

// Edge returns the vertices of edge e.
func (g *Hypergraph) Edge(e int32) []int32 { return g.Pins[g.Start[e]:g.Start[e+1]] }

// Size returns the number of vertices of edge e.
func (g *Hypergraph) Size(e int32) int32 { return int32(g.Start[e+1] - g.Start[e]) }

// HasCut reports whether any side is left to choose.
func (g *Hypergraph) HasCut() bool { return g.N > 1 && (g.Source == None || g.Source != g.Sink) }

// WithCosts returns g's vertices, edges and terminals under other costs, as an input of its own.
func (g *Hypergraph) WithCosts(costs ...[]int64) *Hypergraph {
	other := New(g.N, g.Start, g.Pins)
	other.Costs, other.Source, other.Sink, other.incidence = costs, g.Source, g.Sink, g.incidence
	other.Roles, other.Sites = g.Roles, g.Sites
	return other
}

// An Incidence lists each vertex's edges, loops left out.
type Incidence struct {
	Start []uint32
	Edges []int32
	// Roles is nil, or holds the vertex's role in each of Edges.
	Roles []Role
}

// RolesOf returns v's role in each of its edges, or nil if the graph is undirected.
func (in *Incidence) RolesOf(v int32) []Role {
	if in.Roles == nil {
		return nil
	}
	return in.Roles[in.Start[v]:in.Start[v+1]]
}

// Of returns the edges that hold v.
func (in *Incidence) Of(v int32) []int32 { return in.Edges[in.Start[v]:in.Start[v+1]] }

// MostLanes is the most threads for a pass in which each needs its own array over the vertices. It bounds their memory.
const MostLanes = 4

// Incidence builds the lists on first use, and returns nil if c stops first.
func (g *Hypergraph) Incidence(c crew.Crew) *Incidence {
	if g.incidence != nil {
		return g.incidence
	}
	// Each lane counts and then fills its own run of edges, so no two write one cell.
	c = c.For(len(g.Pins) / 4)
	lanes := min(c.Threads(), MostLanes)
	cursors := make([][]uint32, lanes)
	eachLane := func(visit func(cursor []uint32, from, to int)) {
		c.Each(lanes, func(_, lane int) {
			first, last := g.M()*lane/lanes, g.M()*(lane+1)/lanes
			if cursors[lane] == nil {
				cursors[lane] = Zeros[uint32](g.N)
			}
			c.InOrder(last-first, func(from, to int) { visit(cursors[lane], first+from, first+to) })
		})
	}
	eachLane(func(count []uint32, from, to int) {
		for _, v := range g.Pins[g.Start[from]:g.Start[to]] {
			count[v]++
		}
		for e := from; e < to; e++ {
			if g.Start[e+1]-g.Start[e] == 1 {
				count[g.Pins[g.Start[e]]]--
			}
		}
	})
	if c.Stopped() {
		return nil
	}
	start := Zeros[uint32](g.N + 1)
	var total uint32
	for v := range g.N {
		for _, cursor := range cursors {
			cursor[v], total = total, total+cursor[v]
		}
		start[v+1] = total
	}
	edges := Zeros[int32](int(total))
	var roles []Role
	if g.Directed() {
		roles = make([]Role, total)
	}
	eachLane(func(cursor []uint32, from, to int) {
		for e := int32(from); e < int32(to); e++ {
			if pins := g.Edge(e); len(pins) > 1 {
				for i, v := range pins {
					edges[cursor[v]] = e
					if roles != nil {
						roles[cursor[v]] = g.Roles[g.Start[e]+i]
					}
					cursor[v]++
				}
			}
		}
	})
	if c.Stopped() {
		return nil
	}
	g.incidence = &Incidence{start, edges, roles}
	return g.incidence
}

// Busiest returns the first vertex with the most edges.
func (in *Incidence) Busiest() (most int32) {
	for v := range int32(len(in.Start) - 1) {
		if len(in.Of(v)) > len(in.Of(most)) {
			most = v
		}
	}
	return most
}
