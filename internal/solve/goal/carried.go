package goal

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// Capacities returns what each edge carries until one of its groups is removed.
func (s *Spec) Capacities(h *graph.Hypergraph) []int64 {
	capacities := slices.Repeat([]int64{graph.Inf}, h.M())
	for e, tag := range h.Tags {
		if own := s.carrier(tag); own != graph.None {
			capacities[e] = s.Items[0][own]
		}
	}
	return capacities
}

// carrier returns the group that holds an edge's capacity, if that is finite.
func (s *Spec) carrier(tag int32) int32 {
	for _, group := range s.Groups[tag] {
		if s.Items[0][group] < graph.Inf {
			return group
		}
	}
	return graph.None
}

// Attainable reports whether some local upper bound can be reached by a removal that has
// spent so much, and can leave no less than left says for any more money.
func (g *Goal) Attainable(spent int64, left func(money int64) int64) bool {
	return g.region.Any(func(upper []int64) bool { return upper[1] >= spent && left(upper[1]-spent) <= upper[0] })
}

// offerCarried offers a cut without the groups that are removed, if any, and then without
// more and more groups, each the best for its price. The search does the rest.
func (ev *Evaluator) offerCarried(crossing []int32, removed func(group int32) bool, side LazySide) {
	const mostSteps = 8 // each is a pass over the cut, and the search soon finds what more would
	g := ev.Goal
	tags, gone, money := make([]int32, len(crossing)), []int32(nil), g.Most(1)
	for i, e := range crossing {
		tags[i] = ev.graph.Tags[e]
	}
	remove := func(group int32) {
		gone, money = append(gone, group), money-g.Items[1][group]
		tags = slices.DeleteFunc(tags, func(tag int32) bool { return slices.Contains(g.Groups[tag], group) })
		ev.Work += len(tags)
	}
	for i := 0; removed != nil && i < len(crossing); i++ {
		groups := g.Groups[ev.graph.Tags[crossing[i]]]
		if at := slices.IndexFunc(groups, removed); at >= 0 && !slices.ContainsFunc(groups, func(group int32) bool { return slices.Contains(gone, group) }) {
			remove(groups[at])
		}
	}
	for range mostSteps {
		ev.items = append(ev.items[:0], gone...)
		for _, tag := range tags {
			ev.items = append(ev.items, g.carrier(tag))
		}
		if !slices.Contains(ev.items, graph.None) {
			ev.offerRemovals(side)
		}
		best := ev.bestRemoval(tags, money)
		if best == graph.None {
			return
		}
		remove(best)
	}
}

// bestRemoval returns the affordable group that takes the most capacity from some edges for its price.
func (ev *Evaluator) bestRemoval(tags []int32, money int64) int32 {
	const nearlyFree = 0x1p-10 // stands in for a price of 0
	g := ev.Goal
	if ev.gains == nil {
		ev.gains = make([]float64, len(g.Items[0]))
	}
	best, most := int32(graph.None), 0.0
	for _, tag := range tags {
		capacity := int64(graph.Inf)
		if own := g.carrier(tag); own != graph.None {
			capacity = g.Items[0][own]
		}
		for _, group := range g.Groups[tag] {
			if price := g.Items[1][group]; price <= money {
				ev.gains[group] += float64(capacity) / (float64(price) + nearlyFree)
				if ev.gains[group] > most {
					best, most = group, ev.gains[group]
				}
			}
		}
	}
	for _, tag := range tags {
		for _, group := range g.Groups[tag] {
			ev.gains[group] = 0
		}
	}
	return best
}
