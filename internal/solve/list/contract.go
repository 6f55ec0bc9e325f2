package list

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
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
		n: n, tails: graph.NewLists(), costs: make([][]int64, len(g.costs)),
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
	old := c.parent.tails.Of(e)
	c.tails.Items = slices.Grow(c.tails.Items, len(old))
	pins := c.tails.Items[len(c.tails.Items):]
	for _, v := range old {
		v = c.rename[v]
		if c.last[v] != e+1 {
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
		pins := c.parent.tails.Of(e)
		if slices.ContainsFunc(pins, func(v int32) bool { return c.rename[v] != c.rename[pins[0]] }) {
			origins = append(origins, e)
		}
	}
	parallel := graph.NewParallelEdges(len(origins))
	for _, e := range origins {
		pins, hash := c.pinsOf(e), uint32(0)
		for _, v := range pins {
			hash += graph.HashPin(v)
		}
		bundle := parallel.FindOrAdd(c.tails.Len(), hash, func(earlier int32) bool {
			twin := c.tails.Of(earlier)
			return len(twin) == len(pins) && !slices.ContainsFunc(twin, func(v int32) bool { return c.last[v] != e+1 })
		})
		if bundle == c.tails.Len() {
			c.tails.Add(pins...)
		}
		bundles = append(bundles, bundle)
	}
	c.links = c.tails.Len()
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

func (c contraction) gatherMembers(origins, bundles []int32) *graph.Lists {
	single := graph.Lists{Start: make([]int, len(bundles)+1), Items: bundles}
	for i := range single.Start {
		single.Start[i] = i
	}
	parts, members := single.Inverse(c.links, 1), graph.NewLists()
	for item := range c.links {
		for _, i := range parts.Of(item) {
			members.Items = c.parent.appendMembers(members.Items, origins[i])
		}
		members.Add()
	}
	return &members
}
