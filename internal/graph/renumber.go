package graph

import (
	"sort"

	"github.com/hypercut/hypercut/internal/crew"
)

// Renumber returns g with vertex order[i] as vertex i, without loops, and with the edges
// in order of their lowest heads. Any sites must keep their order. It returns nil if c stops first.
func (g *Hypergraph) Renumber(c crew.Crew, order []int32) *Hypergraph {
	c = c.For(len(g.Pins) / 4)
	position := Zeros[int32](g.N)
	for i, v := range order {
		position[v] = int32(i)
	}
	other := g.child(position, g.N)
	if g.Sites.Count > 0 {
		other.Sites = Sites{position[g.Sites.First], g.Sites.Count}
	}
	edges := g.byLowestHead(c, position)
	other.Start = Zeros[int](len(edges) + 1)
	c.EachSpan(len(edges), func(_, from, to int) {
		for i := from; i < to; i++ {
			other.Start[i+1] = int(g.Size(edges[i]))
		}
	})
	for i := range edges {
		other.Start[i+1] += other.Start[i]
	}
	other.Pins = Zeros[int32](other.Start[len(edges)])
	if g.Directed() {
		other.Roles = make([]Role, len(other.Pins))
	}
	for range g.Costs {
		other.Costs = append(other.Costs, Zeros[int64](len(edges)))
	}
	if c.Stopped() {
		return nil
	}
	c.EachSpan(len(edges), func(_, from, to int) { other.fill(g, edges, from, to) })
	if c.Stopped() {
		return nil
	}
	if g.Tags != nil {
		other.Tags = Pick(g.Tags, edges)
	}
	return other
}

// byLowestHead sorts the edges that are not loops.
func (g *Hypergraph) byLowestHead(c crew.Crew, position []int32) []int32 {
	lowest := Zeros[int32](g.M())
	c.EachSpan(g.M(), func(_, from, to int) {
		for e := from; e < to; e++ {
			lowest[e] = int32(g.N)
			for pin := g.Start[e]; pin < g.Start[e+1] && g.Size(int32(e)) > 1; pin++ {
				if g.Is(pin, Head) {
					lowest[e] = min(lowest[e], position[g.Pins[pin]])
				}
			}
		}
	})
	if c.Stopped() {
		return nil
	}
	edges := sortedBy(lowest)
	return edges[:sort.Search(len(edges), func(i int) bool { return int(lowest[edges[i]]) == g.N })]
}

// fill gives a range of g's edges the pins and costs of the parent's that they stand for.
func (g *Hypergraph) fill(parent *Hypergraph, edges []int32, from, to int) {
	for i := from; i < to; i++ {
		e := edges[i]
		for j, v := range parent.Edge(e) {
			g.Pins[g.Start[i]+j] = g.Lineage.image[v]
		}
		if g.Directed() {
			copy(g.Roles[g.Start[i]:], parent.Roles[parent.Start[e]:parent.Start[e+1]])
		}
	}
	for k, column := range parent.Costs {
		for i := from; i < to; i++ {
			g.Costs[k][i] = column[edges[i]]
		}
	}
}
