package list

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
)

// A contraction is a network's new vertices, and its old edges with their pins renamed.
type contraction struct {
	*network
	parent *network
	rename []int32
	// last holds the last edge that each vertex was found in, plus one.
	last []int32
}

// contract makes one vertex of each set, and uses up sets.
func (g *network) contract(sets *disjoint.Sets) contraction {
	n := int32(sets.Count())
	rename := sets.Labels()
	small := &network{
		n: n, tails: newLists(), costs: make([][]int64, len(g.costs)),
		weights: make([]int64, n), sizes: make([]int32, n), totalWeight: g.totalWeight, image: rename,
	}
	for v, u := range rename {
		small.weights[u] += g.weight(int32(v))
		small.sizes[u] += g.size(int32(v))
	}
	renamed := func(vertices []int32) []int32 {
		vertices = slices.Clone(vertices)
		for i, v := range vertices {
			vertices[i] = rename[v]
		}
		return vertices
	}
	if g.image != nil {
		small.image = renamed(g.image)
	}
	small.starts, small.goals = distinct(renamed(g.starts)), distinct(renamed(g.goals))
	return contraction{small, g, rename, make([]int32, n)}
}

// pinsOf returns the distinct new pins of an old edge, in space after those of the new edges.
func (c contraction) pinsOf(e int32) []int32 {
	old := c.parent.tails.of(e)
	c.tails.items = slices.Grow(c.tails.items, len(old))
	pins := c.tails.items[len(c.tails.items):]
	for _, v := range old {
		if v = c.rename[v]; c.last[v] != e+1 {
			c.last[v], pins = e+1, append(pins, v)
		}
	}
	return pins
}

// bundle drops the loops, and makes one item of edges that have the same pins, since a minimal
// cut holds all of them or none. The items stay in the order of their first members.
func (c contraction) bundle() *network {
	var origins, bundles []int32
	for e := range c.parent.links {
		pins := c.parent.tails.of(e)
		if slices.ContainsFunc(pins, func(v int32) bool { return c.rename[v] != c.rename[pins[0]] }) {
			origins = append(origins, e)
		}
	}
	table := make([]int32, 2<<bits.Len(uint(len(origins)))) // an edge plus one
	for _, e := range origins {
		pins, hash := c.pinsOf(e), uint64(0)
		for _, v := range pins {
			hash += scramble(v)
		}
		differs := func(twin []int32) bool {
			return len(twin) != len(pins) || slices.ContainsFunc(twin, func(v int32) bool { return c.last[v] != e+1 })
		}
		at := int(hash>>32) & (len(table) - 1)
		for table[at] != 0 && differs(c.tails.of(table[at]-1)) {
			at = (at + 1) & (len(table) - 1)
		}
		if table[at] == 0 {
			c.tails.add(pins...)
			table[at] = c.tails.len()
		}
		bundles = append(bundles, table[at]-1)
	}
	c.links = c.tails.len()
	for i, column := range c.parent.costs {
		c.costs[i] = make([]int64, c.links)
		for j, e := range origins {
			c.costs[i][bundles[j]] += column[e]
		}
	}
	c.members = c.gatherMembers(origins, bundles)
	c.index()
	return c.network
}

func (c contraction) gatherMembers(origins, bundles []int32) *lists {
	single := lists{start: make([]int, len(bundles)+1), items: bundles}
	for i := range single.start {
		single.start[i] = i
	}
	parts, members := single.inverse(c.links, 1), newLists()
	for item := range c.links {
		for _, i := range parts.of(item) {
			members.items = c.parent.appendMembers(members.items, origins[i])
		}
		members.add()
	}
	return &members
}

func scramble(v int32) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	return (x ^ x>>31) * 0xbf58476d1ce4e5b9
}
