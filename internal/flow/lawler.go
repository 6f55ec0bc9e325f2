package flow

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// A Link is a part of an edge in Lawler's expansion. It leads from one node to
// another. The nodes are the vertices, and then those of the wide edges.
type Link struct {
	From, To int32
	TwoWay   bool
	// Lead marks a link that only joins a pin to its edge. Cutting it gains nothing over cutting the edge.
	Lead bool
}

// NodesOf returns how many nodes an edge adds.
func NodesOf(g *graph.Hypergraph, e int) int32 {
	switch size := g.Start[e+1] - g.Start[e]; {
	case size <= 2:
		return 0
	case size == 3 && !g.Directed():
		return 1
	}
	return 2
}

// AppendLinks appends the links of an edge of more than two pins, whose nodes begin with in. The edge is
// one link, with a lead to it from each tail and a lead from it to each head (Lawler). An undirected
// edge of three pins is a star: its centre can join the larger part, so that one spoke is cut.
func AppendLinks(links []Link, g *graph.Hypergraph, e int, in int32) []Link {
	if NodesOf(g, e) == 1 {
		for _, v := range g.Edge(int32(e)) {
			links = append(links, Link{From: v, To: in, TwoWay: true})
		}
		return links
	}
	for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
		if g.Is(pin, graph.Tail) {
			links = append(links, Link{From: g.Pins[pin], To: in, Lead: true})
		}
		if g.Is(pin, graph.Head) {
			links = append(links, Link{From: in + 1, To: g.Pins[pin], Lead: true})
		}
	}
	return append(links, Link{From: in, To: in + 1})
}

// CountNodes returns the number of nodes in the expansion of g.
func CountNodes(g *graph.Hypergraph) int {
	nodes := g.N
	for e := range g.M() {
		nodes += int(NodesOf(g, e))
	}
	return nodes
}

// BothWays returns how much an edge of two pins carries from its first pin, and back.
func BothWays[A Amount](roles []graph.Role, pin int, capacity A) (forth, back A) {
	if roles == nil {
		return capacity, capacity
	}
	first, second := roles[pin], roles[pin+1]
	if first&graph.Tail != 0 && second&graph.Head != 0 {
		forth = capacity
	}
	if second&graph.Tail != 0 && first&graph.Head != 0 {
		back = capacity
	}
	return forth, back
}

// FromHypergraph returns the network whose least cuts between vertices are those of g. A capacity above most,
// which must fit A twice, counts as that. It returns nil if c stops.
func FromHypergraph[A Amount](c crew.Crew, g *graph.Hypergraph, capacities []int64, most int64) *Network[A] {
	b := NewBuilder[A](CountNodes(g))
	expand(c, g, capacities, most, b, false)
	if c.Stopped() {
		return nil
	}
	b.Allot()
	expand(c, g, capacities, most, b, true)
	if c.Stopped() {
		return nil
	}
	return b.Network()
}

// expand counts or joins the links. A lead gets its edge's capacity, since no more can pass.
func expand[A Amount](c crew.Crew, g *graph.Hypergraph, capacities []int64, most int64, b *Builder[A], joining bool) {
	start, pins, roles, nodes := g.Start, g.Pins, g.Roles, int32(g.N)
	var links []Link
	c.InOrder(len(capacities), func(from, to int) {
		capacity := func(e int) A { return A(min(capacities[e], most)) }
		for e := from; e < to; e++ {
			switch pin := start[e]; {
			case start[e+1] == pin+2:
				u, v := pins[pin], pins[pin+1]
				opposed := roles != nil && e+1 < to && isOpposedByNext(g, e)
				switch {
				case !joining:
					b.Count(u, v)
				case opposed:
					b.Join(u, v, capacity(e), capacity(e+1))
				default:
					forth, back := BothWays(roles, pin, capacity(e))
					b.Join(u, v, forth, back)
				}
				if opposed {
					e++
				}
			case start[e+1] > pin+2:
				links = AppendLinks(links[:0], g, e, nodes)
				nodes += NodesOf(g, e)
				for _, link := range links {
					switch {
					case !joining:
						b.Count(link.From, link.To)
					case link.TwoWay:
						b.Join(link.From, link.To, capacity(e), capacity(e))
					default:
						b.Join(link.From, link.To, capacity(e), 0)
					}
				}
			}
		}
	})
}

// isOpposedByNext reports whether a two-pin edge is an arc, and the next edge its opposite. That is
// how a file of arcs holds a two-way edge, and the two can share one pair of residual arcs.
func isOpposedByNext(g *graph.Hypergraph, e int) bool {
	pin := g.Start[e]
	return g.Start[e+2] == pin+4 && g.Pins[pin+2] == g.Pins[pin+1] && g.Pins[pin+3] == g.Pins[pin] &&
		[4]graph.Role(g.Roles[pin:]) == [4]graph.Role{graph.Tail, graph.Head, graph.Tail, graph.Head}
}
