package list

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
)

// A chain is edges in series. A minimal cut holds none of them, any one of them, or two
// of them and nothing else. So the search sees one edge that costs as little as any of them.
type chain struct {
	// g is the network that the links are edges of.
	g *network
	// links are in order of their costs, and then of the input.
	links []link
	// start takes in the inner vertices, which have this weight, once the chain is one edge.
	start, end int32
	weight     int64
	least      []int64
}

type link struct {
	item int32
	// next is the first later link that has other costs.
	next int32
	// beyond is the weight of the inner vertices that the link parts from the start.
	beyond int64
}

// withChains makes one edge of each chain of a plain network whose costs are finite.
func withChains(g *network) *network {
	inner := innerVertices(g)
	if !slices.Contains(inner, true) {
		return g
	}
	sets, chainOf, passed := disjoint.New(int(g.n)), make([]*chain, g.links), make([]int64, g.links)
	var chains []*chain
	for v := range g.n {
		for _, e := range g.leaving.Of(v) {
			if inner[v] || chainOf[e] != nil || len(g.tails.Of(e)) != 2 || !inner[across(g, e, v)] {
				continue
			}
			c, length := &chain{g: g, start: v, end: across(g, e, v)}, 1
			for chainOf[e] = c; inner[c.end]; c.end, length = across(g, e, c.end), length+1 {
				sets.Union(v, c.end)
				edges := g.leaving.Of(c.end)
				e, c.weight = edges[0]+edges[1]-e, c.weight+g.weight(c.end)
				chainOf[e], passed[e] = c, c.weight
			}
			c.links, chains = make([]link, 0, length), append(chains, c)
		}
	}
	small, members := g.contract(sets), graph.NewLists()
	for e := range g.links {
		if c := chainOf[e]; c != nil {
			c.links = append(c.links, link{item: e, beyond: c.weight - passed[e]})
		} else if len(g.tails.Of(e)) > 1 {
			small.tails.Add(small.pinsOf(e)...)
			members.Items = g.appendMembers(members.Items, e)
			members.Add()
			for i, column := range g.costs {
				small.costs[i] = append(small.costs[i], column[e])
			}
		}
	}
	small.chains = append(make([]*chain, small.tails.Len()), chains...)
	for _, c := range chains {
		c.sort()
		c.start, c.end = small.rename[c.start], small.rename[c.end]
		small.tails.Add(slices.Compact([]int32{c.start, c.end})...)
		members.Add()
		for i, least := range c.least {
			small.costs[i] = append(small.costs[i], least)
		}
	}
	small.links, small.members = small.tails.Len(), &members
	small.index()
	return small.network
}

// innerVertices marks those with just two edges of two pins, other than terminals and one vertex of a cycle.
func innerVertices(g *network) []bool {
	inner := make([]bool, g.n)
	for v := range g.n {
		edges := g.leaving.Of(v)
		inner[v] = len(edges) == 2 && len(g.tails.Of(edges[0])) == 2 && len(g.tails.Of(edges[1])) == 2
	}
	for _, v := range slices.Concat(g.starts, g.goals) {
		inner[v] = false
	}
	if !slices.Contains(inner, false) {
		inner[0] = false
	}
	return inner
}

func across(g *network, e, v int32) int32 {
	pins := g.tails.Of(e)
	return pins[0] + pins[1] - v
}

// sort orders the links, and finds their least costs.
func (c *chain) sort() {
	g := c.g
	byCosts := func(a, b link) int {
		for _, column := range g.costs {
			if column[a.item] != column[b.item] {
				return cmp.Compare(column[a.item], column[b.item])
			}
		}
		return 0
	}
	if !slices.IsSortedFunc(c.links, byCosts) {
		slices.SortFunc(c.links, func(a, b link) int { return cmp.Or(byCosts(a, b), cmp.Compare(a.item, b.item)) })
	}
	for i := len(c.links) - 1; i >= 0; i-- {
		l := &c.links[i]
		l.next = int32(i + 1)
		if i+1 < len(c.links) && byCosts(*l, c.links[i+1]) == 0 {
			l.next = c.links[i+1].next
		}
	}
	for _, column := range g.costs {
		least := column[c.links[0].item]
		for _, l := range c.links {
			least = min(least, column[l.item])
		}
		c.least = append(c.least, least)
	}
}

// surcharge adds what a link costs above the least, or takes it off.
func (c *chain) surcharge(sums []int64, l link, sign int64) {
	for i, column := range c.g.costs {
		sums[i] += sign * (column[l.item] - c.least[i])
	}
}
