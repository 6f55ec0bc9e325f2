package balance

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
)

// A candidate is a cut of some minor, on its way to becoming an incumbent.
type candidate struct {
	point
	lineage *lineage
	isNear  []bool
	// fates and chosen together give the items that are paid for.
	fates  []fate
	chosen []int32
}

// offer keeps the cut around a side if it is among the best. Where it has a choice of items, it pays greedily.
func (n *searchNode) offer(isNear []bool) {
	g := n.g
	c := candidate{point: point{impact: n.impactOfSide(isNear)}, isNear: isNear}
	if !n.region.admits(c.impact) {
		return
	}
	c.costs = slices.Clone(g.spent[:n.k])
	n.chosen.Reset(len(g.fates))
	n.work += len(g.links)
	for i, l := range g.links {
		switch {
		case !l.crosses(isNear):
			continue
		case l.cause == firm:
			return
		case l.cause == plain:
			addTo(c.costs, g.cost(i)[:n.k])
		case !slices.ContainsFunc(n.breakersOf(l.cause), n.chosen.Has):
			item := n.bestBreaker(l.cause, c.costs)
			n.chosen.Add(item)
			c.chosen = append(c.chosen, item)
			addTo(c.costs, n.itemCost(item)[:n.k])
		}
		if !objective.AtLeast(n.region.whole.upper, c.costs) {
			return
		}
	}
	n.propose(c)
}

// bestBreaker returns the item of a cause that has the least share, among those that keep some costs within the zone if any does.
func (n *searchNode) bestBreaker(cause int32, costs []int64) int32 {
	rank := func(item int32) int64 {
		for i, cost := range n.itemCost(item)[:n.k] {
			if cost > n.zone.upper[i]-costs[i] {
				return n.scalarization.huge + n.shares[item]
			}
		}
		return n.shares[item]
	}
	return slices.MinFunc(n.breakersOf(cause), func(a, b int32) int { return cmp.Compare(rank(a), rank(b)) })
}

// propose keeps a cut that meets the question if it is among the best, and narrows the zone by it. It copies the side.
func (n *searchNode) propose(c candidate) {
	region := n.region
	if !region.improvedBy(c.point) || slices.ContainsFunc(n.candidates, func(old candidate) bool { return region.beats(old.point, c.point) }) {
		return
	}
	c.lineage, c.fates, c.isNear = n.g.lineage, n.g.fates, slices.Clone(c.isNear)
	n.candidates = slices.DeleteFunc(n.candidates, func(old candidate) bool { return region.beats(c.point, old.point) })
	n.candidates = append(n.candidates, c)
	if narrower := region.exclude(n.zone, c.point)[0]; !n.frozen && !narrower.covers(n.zone) {
		n.zone, n.narrowed = narrower, true
	}
}

func (n *searchNode) impactOfSide(isNear []bool) int64 {
	var weights [2]int64
	for v, in := range isNear {
		if in {
			weights[near] += n.g.weights[near][v]
		} else {
			weights[far] += n.g.weights[far][v]
		}
	}
	n.work += len(isNear)
	return n.impactOf(weights)
}

// impactOf takes the weights of the two sides.
func (m *model) impactOf(weights [2]int64) int64 {
	if m.q.Supplies != nil {
		return weights[near]
	}
	return min(weights[near], weights[far])
}

// restate finds a cut in the input. It drops the items that it does not need, so it may cost less than it was seen to.
func (m *model) restate(c candidate) incumbent {
	found := incumbent{point: point{make([]int64, m.k), c.impact}}
	var crossing [][]int32
	found.Side, crossing = m.inInput(c.lineage.expand(c.isNear))
	if !m.removal && m.q.H.Groups() == nil {
		found.Items = slices.Concat(crossing...)
		for _, item := range found.Items {
			for i, column := range m.q.Columns {
				found.costs[i] += column.Units()[item]
			}
		}
	} else {
		for _, item := range m.leanCover(crossing, c) {
			addTo(found.costs, m.itemCost(item)[:m.k])
			m.addItem(&found.Failure, item)
		}
	}
	if invariant.Enabled {
		invariant.Check(objective.AtLeast(c.costs, found.costs), "a cut costs no more on the input than in its minor")
	}
	return found
}

// inInput takes a side of the model's graph. It returns the side as the query
// wants it, and for each edge or site that crosses, the query's items that break it.
func (m *model) inInput(isNear []bool) (side []int32, crossing [][]int32) {
	q := m.q
	for v, exit := range m.exit {
		switch in := isNear[int(firstFree)+v]; {
		case in && !isNear[exit]:
			crossing = append(crossing, []int32{int32(q.Links + v)})
		case in != (q.Supplies != nil):
			side = append(side, int32(v))
		}
	}
	for e := range q.H.NumEdges() {
		var leaves, enters bool
		for i, v := range q.H.Pins(e) {
			leaves = leaves || isNear[m.exit[v]] && m.role(e, i)&hypergraph.Tail != 0
			enters = enters || !isNear[firstFree+v] && m.role(e, i)&hypergraph.Head != 0
		}
		if leaves && enters {
			crossing = append(crossing, m.itemsOf(e))
		}
	}
	return side, crossing
}

// addItem adds one of the model's items as the query's.
func (m *model) addItem(f *query.Failure, item int32) {
	if !m.removal {
		f.Items = append(f.Items, item)
		return
	}
	f.Items = append(f.Items, item/2)
	if item%2 == 1 {
		f.Removed = append(f.Removed, item/2)
	}
}

// leanCover returns paid items that break all the crossing links, with none to spare.
func (m *model) leanCover(crossing [][]int32, c candidate) []int32 {
	chosen := query.Marks(len(c.fates), c.chosen)
	breaks, breakers := map[int32][]int{}, make([]int, len(crossing))
	var cover []int32
	for i, items := range crossing {
		for _, item := range m.appendChoices(nil, items) {
			plainVertex := !m.removal && int(item) >= m.q.Links
			if c.fates[item] != paid && !chosen[item] && !plainVertex {
				continue
			}
			if breaks[item] == nil {
				cover = append(cover, item)
			}
			breaks[item], breakers[i] = append(breaks[item], i), breakers[i]+1
		}
	}
	// The dearest are dropped first, and a removal before an item that stays for free.
	slices.SortFunc(cover, func(a, b int32) int { return cmp.Or(slices.Compare(m.itemCost(b), m.itemCost(a)), cmp.Compare(b, a)) })
	return slices.DeleteFunc(cover, func(item int32) bool {
		if slices.ContainsFunc(breaks[item], func(i int) bool { return breakers[i] == 1 }) {
			return false
		}
		for _, i := range breaks[item] {
			breakers[i]--
		}
		return true
	})
}
