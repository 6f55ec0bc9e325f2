package balance

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/objective/dominance"
)

// A sighting is a cut of some graph.
type sighting struct {
	point
	lineage *lineage
	isNear  []bool
	// fates and chosen together give the items that are paid for.
	fates  []fate
	chosen []int32
}

// offer keeps a cut of g if it is among the best, and narrows the box. It covers
// the labelled links greedily by the last view's shares, and reports whether the box changed.
func (w *worker) offer(g *graph, isNear []bool) bool {
	var weights [2]int64
	for v, in := range isNear {
		if in {
			weights[near] += g.weights[near][v]
		} else {
			weights[far] += g.weights[far][v]
		}
	}
	w.work += len(isNear)
	p := point{cutOff: w.cutOff(weights)}
	if p.cutOff < w.goal.whole.need || p.cutOff > w.goal.mostCutOff {
		return false
	}
	p.costs = slices.Clone(g.spent)
	var chosen []int32
	w.work += len(g.links)
	for i, l := range g.links {
		switch {
		case !l.crosses(isNear):
			continue
		case l.label == firm:
			return false
		case l.label == plain:
			addTo(p.costs, g.cost(i))
		case !slices.ContainsFunc(w.killersOf(l.label), func(item int32) bool { return slices.Contains(chosen, item) }):
			chosen = append(chosen, w.cheapestKiller(l.label))
			addTo(p.costs, w.itemCost(chosen[len(chosen)-1]))
		}
		if !dominance.AtLeast(w.goal.whole.limits, p.costs) {
			return false
		}
	}
	if w.goal.improvedBy(p) && !slices.ContainsFunc(w.seen, func(s sighting) bool { return w.goal.beats(s.point, p) }) {
		w.seen = slices.DeleteFunc(w.seen, func(s sighting) bool { return w.goal.beats(p, s.point) })
		w.seen = append(w.seen, sighting{p, g.lineage, slices.Clone(isNear), g.fates, chosen})
		if narrower := w.goal.carve(w.box, p)[0]; !w.frozen && !narrower.covers(w.box) {
			w.box = narrower
			return true
		}
	}
	return false
}

func (m *model) cutOff(weights [2]int64) int64 {
	if m.q.Supplies != nil {
		return weights[near]
	}
	return min(weights[near], weights[far])
}

// restate finds a cut in the input. It drops the items that it does not need, so it may cost less than it was seen to.
func (m *model) restate(s sighting) Found {
	q, isNear := m.q, s.lineage.expand(s.isNear)
	f := Found{point: point{make([]int64, m.k), s.cutOff}}
	var crossing [][]int32
	for v, out := range m.out {
		switch in := isNear[int(firstFree)+v]; {
		case in && !isNear[out]:
			crossing = append(crossing, []int32{int32(q.Links + v)})
		case in != (q.Supplies != nil):
			f.Side = append(f.Side, int32(v))
		}
	}
	for e := range q.H.NumEdges() {
		var leaves, enters bool
		for i, v := range q.H.Pins(e) {
			leaves = leaves || isNear[m.out[v]] && m.role(e, i)&hypergraph.Tail != 0
			enters = enters || !isNear[firstFree+v] && m.role(e, i)&hypergraph.Head != 0
		}
		if leaves && enters {
			crossing = append(crossing, m.itemsOf(e))
		}
	}
	if !m.removal && q.H.Groups() == nil {
		f.Items = slices.Concat(crossing...)
		for _, item := range f.Items {
			for i, c := range q.Columns {
				f.costs[i] += c.Units()[item]
			}
		}
		return f
	}
	for _, item := range m.leanCover(crossing, s) {
		addTo(f.costs, m.itemCost(item))
		if m.removal {
			if item%2 == 1 {
				f.Removed = append(f.Removed, item/2)
			}
			item /= 2
		}
		f.Items = append(f.Items, item)
	}
	return f
}

// leanCover returns paid items that break all the crossing links, with none to spare.
func (m *model) leanCover(crossing [][]int32, s sighting) []int32 {
	breaks, breakers := map[int32][]int{}, make([]int, len(crossing))
	var cover []int32
	for i, items := range crossing {
		for _, item := range m.appendChoices(nil, items) {
			plainVertex := !m.removal && int(item) >= m.q.Links
			if s.fates[item] != paid && !slices.Contains(s.chosen, item) && !plainVertex {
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
