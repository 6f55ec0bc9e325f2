package goal

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// An Evaluator values the cuts of one graph and hands the wanted ones to a goal.
// It holds scratch space, so each thread needs its own.
type Evaluator struct {
	Goal *Goal
	// Work counts the steps that valuing has taken.
	Work int
	// Hasty limits the removals offered from a cut to none and a greedy one.
	Hasty bool

	crew  crew.Crew
	graph *graph.Hypergraph
	point []int64
	items []int32
	// edges counts each group's crossing edges, and chosen marks those paid for.
	edges  []int32
	chosen []bool
	gains  []float64 // by group, and 0 between calls
}

// NewEvaluator returns an evaluator for cuts of h.
func NewEvaluator(c crew.Crew, g *Goal, h *graph.Hypergraph) *Evaluator {
	ev := &Evaluator{Goal: g, crew: c, graph: h, point: make([]int64, len(g.Limits))}
	if g.Groups != nil {
		ev.edges, ev.chosen = make([]int32, len(g.Items[0])), make([]bool, len(g.Items[0]))
	}
	return ev
}

// A LazySide returns a side's vertices for the goal to keep. It is called only for a wanted cut.
type LazySide func() []int32

// OfferPoint offers a cut of a graph with costs, given their sums.
func (ev *Evaluator) OfferPoint(point []int64, side LazySide) {
	if ev.Goal.Wants(point) {
		ev.Goal.Accept(Incumbent{Point: slices.Clone(point), Side: ev.graph.Side(side())})
	}
}

// OfferTally offers the cut that t has followed.
func (ev *Evaluator) OfferTally(t *graph.Tally, side LazySide) {
	if ev.Goal.Items == nil && !ev.graph.Directed() {
		ev.OfferPoint(t.Cost, side)
	} else {
		ev.Offer(t.Crossing(), side)
	}
}

// OfferSide offers a side, which the goal may keep, and returns its crossing edges. It reads the whole graph.
func (ev *Evaluator) OfferSide(side []int32) []int32 {
	crossing := ev.graph.Crossing(ev.crew, side)
	if !ev.crew.Stopped() {
		ev.Offer(crossing, func() []int32 { return side })
	}
	return crossing
}

// Offer offers a cut by its crossing edges. The valuation is exact unless groups
// overlap: the best cover of the edges is then left to the search.
func (ev *Evaluator) Offer(crossing []int32, side LazySide) {
	ev.Work += len(crossing)
	switch {
	case ev.Goal.Groups != nil:
		ev.OfferCovered(crossing, nil, side)
	case ev.Goal.Items != nil:
		ev.items = ev.items[:0]
		for _, e := range crossing {
			ev.items = append(ev.items, ev.graph.Tags[e])
		}
		ev.offerRemovals(side)
	default:
		ev.sum(ev.graph.Costs, crossing)
		ev.OfferPoint(ev.point, side)
	}
}

// OfferCovered offers a cut with a cover of its edges by groups: by those that
// are usable, or by any if usable is nil. An edge's own capacity is always usable.
func (ev *Evaluator) OfferCovered(crossing []int32, usable func(group int32) bool, side LazySide) {
	if ev.Goal.Carried {
		ev.offerCarried(crossing, usable, side)
		return
	}
	if !ev.cover(crossing, usable) {
		return
	}
	if ev.Goal.Removal {
		ev.offerRemovals(side)
		return
	}
	ev.sum(ev.Goal.Items, ev.items)
	if ev.Goal.Wants(ev.point) {
		ev.Goal.Accept(Incumbent{Point: slices.Clone(ev.point), Side: ev.graph.Side(side()), Groups: slices.Concat(ev.items)})
	}
}

func (ev *Evaluator) sum(columns [][]int64, rows []int32) {
	for i, column := range columns {
		var total int64
		for _, row := range rows {
			total = graph.Add(total, min(column[row], graph.Inf))
		}
		ev.point[i] = total
	}
}

// cover sets ev.items to groups that cover the crossing edges, none of them
// needless. It reports false if an edge has no group.
func (ev *Evaluator) cover(crossing []int32, usable func(group int32) bool) (covered bool) {
	ev.items, covered = ev.items[:0], true
	var overlapping [][]int32
	for _, e := range crossing {
		switch groups := ev.Goal.Groups[ev.graph.Tags[e]]; len(groups) {
		case 0:
			covered = false
		case 1:
			ev.choose(groups[0])
		default:
			overlapping = append(overlapping, groups)
		}
	}
	if overlapping != nil && covered {
		ev.coverGreedily(overlapping, usable)
	}
	for _, group := range ev.items {
		ev.chosen[group] = false
	}
	return covered
}

func (ev *Evaluator) choose(group int32) {
	if !ev.chosen[group] {
		ev.chosen[group] = true
		ev.items = append(ev.items, group)
	}
}

func (ev *Evaluator) coverGreedily(edges [][]int32, usable func(group int32) bool) {
	isChosen := func(group int32) bool { return ev.chosen[group] }
	edges = slices.DeleteFunc(edges, func(groups []int32) bool { return slices.ContainsFunc(groups, isChosen) })
	forced := len(ev.items)
	for _, groups := range edges {
		for _, group := range groups {
			ev.edges[group]++
		}
	}
	scalarization, cutoffs := ev.Goal.scalarizations[0], ev.Goal.cutoffs()
	price := func(group int32) float64 {
		if usable != nil && !usable(group) {
			return 2 * graph.Inf
		}
		return float64(ev.Goal.itemWeight(scalarization, group, cutoffs)) / float64(ev.edges[group])
	}
	for _, groups := range edges {
		if !slices.ContainsFunc(groups, isChosen) {
			ev.choose(slices.MinFunc(groups, func(a, b int32) int { return cmp.Compare(price(a), price(b)) }))
		}
	}
	covered := make(map[int32][][]int32)
	for _, groups := range edges {
		for _, group := range groups {
			ev.edges[group] = 0
			if ev.chosen[group] {
				covered[group] = append(covered[group], groups)
			}
		}
	}
	needed := slices.DeleteFunc(ev.items[forced:], func(group int32) bool {
		ev.chosen[group] = false
		ev.chosen[group] = slices.ContainsFunc(covered[group], func(groups []int32) bool { return !slices.ContainsFunc(groups, isChosen) })
		return !ev.chosen[group]
	})
	ev.items = ev.items[:forced+len(needed)]
}
