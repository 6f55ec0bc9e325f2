package goal

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// Capacities returns what each edge carries until one of its groups is removed.
func (s *Spec) Capacities(h *graph.Hypergraph) []int64 {
	capacities := slices.Repeat([]int64{graph.Inf}, h.M())
	for e, label := range h.Labels {
		if own := s.carrier(label); own != graph.None {
			capacities[e] = s.Items[0][own]
		}
	}
	return capacities
}

// carrier returns the group that holds an edge's capacity, if that is finite.
func (s *Spec) carrier(label int32) int32 {
	for _, group := range s.Groups[label] {
		if s.Items[0][group] < graph.Inf {
			return group
		}
	}
	return graph.None
}

// Attainable reports whether some corner can be reached by a removal that has
// spent so much, and can leave no less than left says for any more money.
func (g *Goal) Attainable(spent int64, left func(money int64) int64) bool {
	return g.corners.Any(func(corner []int64) bool { return corner[1] >= spent && left(corner[1]-spent) <= corner[0] })
}

// offerCarried offers a cut without the groups that are removed, if any, and then without
// more and more groups, each the best for its price. The search does the rest.
func (j *Judge) offerCarried(crossing []int32, removed func(group int32) bool, side Witness) {
	const mostSteps = 8
	g := j.Goal
	labels, gone, money := make([]int32, len(crossing)), []int32(nil), g.Most(1)
	for i, e := range crossing {
		labels[i] = j.graph.Labels[e]
	}
	remove := func(group int32) {
		gone, money = append(gone, group), money-g.Items[1][group]
		labels = slices.DeleteFunc(labels, func(label int32) bool { return slices.Contains(g.Groups[label], group) })
		j.Work += len(labels)
	}
	for i := 0; removed != nil && i < len(crossing); i++ {
		groups := g.Groups[j.graph.Labels[crossing[i]]]
		if at := slices.IndexFunc(groups, removed); at >= 0 && !slices.ContainsFunc(groups, func(group int32) bool { return slices.Contains(gone, group) }) {
			remove(groups[at])
		}
	}
	for range mostSteps {
		j.items = append(j.items[:0], gone...)
		for _, label := range labels {
			j.items = append(j.items, g.carrier(label))
		}
		if !slices.Contains(j.items, graph.None) {
			j.offerRemovals(side)
		}
		best := j.bestRemoval(labels, money)
		if best == graph.None {
			return
		}
		remove(best)
	}
}

// bestRemoval returns the affordable group that takes the most capacity from some edges for its price.
func (j *Judge) bestRemoval(labels []int32, money int64) int32 {
	g := j.Goal
	if j.gains == nil {
		j.gains = make([]float64, len(g.Items[0]))
	}
	best, most := int32(graph.None), 0.0
	for _, label := range labels {
		capacity := int64(graph.Inf)
		if own := g.carrier(label); own != graph.None {
			capacity = g.Items[0][own]
		}
		for _, group := range g.Groups[label] {
			if price := g.Items[1][group]; price <= money {
				j.gains[group] += float64(capacity) / (float64(price) + 0x1p-10)
				if j.gains[group] > most {
					best, most = group, j.gains[group]
				}
			}
		}
	}
	for _, label := range labels {
		for _, group := range g.Groups[label] {
			j.gains[group] = 0
		}
	}
	return best
}
