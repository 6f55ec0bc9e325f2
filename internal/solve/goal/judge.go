package goal

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// A Judge values the cuts of one graph and hands the wanted ones to a goal.
// It holds scratch space, so each thread needs its own.
type Judge struct {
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

// NewJudge returns a judge for cuts of h.
func NewJudge(c crew.Crew, g *Goal, h *graph.Hypergraph) *Judge {
	j := &Judge{Goal: g, crew: c, graph: h, point: make([]int64, len(g.Limits))}
	if g.Groups != nil {
		j.edges, j.chosen = make([]int32, len(g.Items[0])), make([]bool, len(g.Items[0]))
	}
	return j
}

// A Witness returns a side's vertices for the goal to keep. It is called only for a wanted cut.
type Witness func() []int32

// OfferPoint offers a cut of a graph with costs, given their sums.
func (j *Judge) OfferPoint(point []int64, side Witness) {
	if j.Goal.Wants(point) {
		j.Goal.Accept(Found{Point: slices.Clone(point), Side: j.graph.Side(side())})
	}
}

// OfferTally offers the cut that t has followed.
func (j *Judge) OfferTally(t *graph.Tally, side Witness) {
	if j.Goal.Items == nil && !j.graph.Directed() {
		j.OfferPoint(t.Cost, side)
	} else {
		j.Offer(t.Crossing(), side)
	}
}

// OfferSide offers a side, which the goal may keep, and returns its crossing edges. It reads the whole graph.
func (j *Judge) OfferSide(side []int32) []int32 {
	crossing := j.graph.Crossing(j.crew, side)
	if !j.crew.Stopped() {
		j.Offer(crossing, func() []int32 { return side })
	}
	return crossing
}

// Offer offers a cut by its crossing edges. The valuation is exact unless groups
// overlap: the best cover of the edges is then left to the search.
func (j *Judge) Offer(crossing []int32, side Witness) {
	j.Work += len(crossing)
	switch {
	case j.Goal.Groups != nil:
		j.OfferCovered(crossing, nil, side)
	case j.Goal.Items != nil:
		j.items = j.items[:0]
		for _, e := range crossing {
			j.items = append(j.items, j.graph.Labels[e])
		}
		j.offerRemovals(side)
	default:
		j.sum(j.graph.Costs, crossing)
		j.OfferPoint(j.point, side)
	}
}

// OfferCovered offers a cut with a cover of its edges by groups: by those that
// are usable, or by any if usable is nil. An edge's own capacity is always usable.
func (j *Judge) OfferCovered(crossing []int32, usable func(group int32) bool, side Witness) {
	if j.Goal.Carried {
		j.offerCarried(crossing, usable, side)
		return
	}
	if !j.cover(crossing, usable) {
		return
	}
	if j.Goal.Removal {
		j.offerRemovals(side)
		return
	}
	j.sum(j.Goal.Items, j.items)
	if j.Goal.Wants(j.point) {
		j.Goal.Accept(Found{Point: slices.Clone(j.point), Side: j.graph.Side(side()), Groups: slices.Concat(j.items)})
	}
}

func (j *Judge) sum(columns [][]int64, rows []int32) {
	for i, column := range columns {
		var total int64
		for _, row := range rows {
			total = graph.Add(total, min(column[row], graph.Inf))
		}
		j.point[i] = total
	}
}

// cover sets j.items to groups that cover the crossing edges, none of them
// needless. It reports false if an edge has no group.
func (j *Judge) cover(crossing []int32, usable func(group int32) bool) (covered bool) {
	j.items, covered = j.items[:0], true
	var overlapping [][]int32
	for _, e := range crossing {
		switch groups := j.Goal.Groups[j.graph.Labels[e]]; len(groups) {
		case 0:
			covered = false
		case 1:
			j.choose(groups[0])
		default:
			overlapping = append(overlapping, groups)
		}
	}
	if overlapping != nil && covered {
		j.coverGreedily(overlapping, usable)
	}
	for _, group := range j.items {
		j.chosen[group] = false
	}
	return covered
}

func (j *Judge) choose(group int32) {
	if !j.chosen[group] {
		j.chosen[group] = true
		j.items = append(j.items, group)
	}
}

func (j *Judge) coverGreedily(edges [][]int32, usable func(group int32) bool) {
	isChosen := func(group int32) bool { return j.chosen[group] }
	edges = slices.DeleteFunc(edges, func(groups []int32) bool { return slices.ContainsFunc(groups, isChosen) })
	forced := len(j.items)
	for _, groups := range edges {
		for _, group := range groups {
			j.edges[group]++
		}
	}
	view, ceilings := j.Goal.views[0], j.Goal.ceilings()
	price := func(group int32) float64 {
		if usable != nil && !usable(group) {
			return 2 * graph.Inf
		}
		return float64(j.Goal.itemWeight(view, group, ceilings)) / float64(j.edges[group])
	}
	for _, groups := range edges {
		if !slices.ContainsFunc(groups, isChosen) {
			j.choose(slices.MinFunc(groups, func(a, b int32) int { return cmp.Compare(price(a), price(b)) }))
		}
	}
	covered := make(map[int32][][]int32)
	for _, groups := range edges {
		for _, group := range groups {
			j.edges[group] = 0
			if j.chosen[group] {
				covered[group] = append(covered[group], groups)
			}
		}
	}
	needed := slices.DeleteFunc(j.items[forced:], func(group int32) bool {
		j.chosen[group] = false
		j.chosen[group] = slices.ContainsFunc(covered[group], func(groups []int32) bool { return !slices.ContainsFunc(groups, isChosen) })
		return !j.chosen[group]
	})
	j.items = j.items[:forced+len(needed)]
}
