package goal

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// Weights returns each edge's weight in a view. The caller must not change them. A stop does not cut them short.
func (g *Goal) Weights(c crew.Crew, h *graph.Hypergraph, view View) []int64 {
	if g.Items == nil && len(view.WeightedSum) == 1 && view.WeightedSum[0].Shift == 0 && view.WeightedSum[0].Multiplier == 1 {
		return h.Costs[view.WeightedSum[0].Cost]
	}
	weights := graph.Zeros[int64](h.M())
	switch {
	case g.Groups != nil:
		g.shareGroups(h, view, weights)
	case g.Items != nil:
		ceilings := g.ceilings()
		for e, item := range h.Labels {
			weights[e] = g.itemWeight(view, item, ceilings)
		}
	default:
		c.For(len(weights)/4).Each(crew.Spans(len(weights)), func(_, span int) {
			from := span * crew.Stride
			part := weights[from:min(from+crew.Stride, len(weights))]
			for _, t := range view.WeightedSum {
				for i, cost := range h.Costs[t.Cost][from:][:len(part)] {
					part[i] = graph.Add(part[i], t.Weigh(cost))
				}
			}
		})
	}
	return weights
}

// shareGroups spreads each group's weight over its edges. An edge in several
// groups takes the least share, because the cut may choose which one pays.
func (g *Goal) shareGroups(h *graph.Hypergraph, view View, weights []int64) {
	shares := g.GroupWeights(view)
	edges := make([]int64, len(shares))
	for _, label := range h.Labels {
		for _, group := range g.Groups[label] {
			edges[group]++
		}
	}
	for group, count := range edges {
		if count > 1 && shares[group] < graph.Inf {
			shares[group] /= count
		}
	}
	for e, label := range h.Labels {
		weights[e] = graph.Inf
		for _, group := range g.Groups[label] {
			weights[e] = min(weights[e], shares[group])
		}
	}
}

// GroupWeights returns what paying for each group weighs in a view.
func (g *Goal) GroupWeights(view View) []int64 {
	weights, ceilings := make([]int64, len(g.Items[0])), g.ceilings()
	for group := range weights {
		weights[group] = g.itemWeight(view, int32(group), ceilings)
	}
	return weights
}

func (g *Goal) ceilings() []int64 {
	ceilings := make([]int64, len(g.Limits))
	for i := range ceilings {
		ceilings[i] = g.Most(i)
	}
	return ceilings
}

// itemWeight is the least that an item adds to the weight of a wanted point.
func (g *Goal) itemWeight(view View, item int32, ceilings []int64) int64 {
	if !g.Removal {
		if !g.affordable(item, ceilings) {
			return graph.Inf
		}
		var weight int64
		for _, t := range view.WeightedSum {
			weight = graph.Add(weight, t.Weigh(g.Items[t.Cost][item]))
		}
		return weight
	}
	choices := g.choices(view, item, ceilings)
	return min(choices[0], choices[1])
}

// choices returns what an item weighs if it is kept, and if it is removed.
func (g *Goal) choices(view View, item int32, ceilings []int64) (weights [2]int64) {
	for _, t := range view.WeightedSum {
		weights[t.Cost] = t.Weigh(g.Items[t.Cost][item])
	}
	for i := range weights {
		if g.Items[i][item] > ceilings[i] {
			weights[i] = graph.Inf
		}
	}
	return weights
}

func (g *Goal) affordable(item int32, ceilings []int64) bool {
	if g.Removal {
		return g.Items[0][item] <= ceilings[0] || g.Items[1][item] <= ceilings[1]
	}
	for i, column := range g.Items {
		if column[item] > ceilings[i] {
			return false
		}
	}
	return true
}

// EachUncuttable visits the edges in a range that no wanted cut can afford.
func (g *Goal) EachUncuttable(h *graph.Hypergraph, from, to int, visit func(e int32)) {
	ceilings := g.ceilings()
	for e := from; e < to; e++ {
		cuttable := true
		switch {
		case g.Groups != nil:
			cuttable = false
			for _, group := range g.Groups[h.Labels[e]] {
				cuttable = cuttable || g.affordable(group, ceilings)
			}
		case g.Items != nil:
			cuttable = g.affordable(h.Labels[e], ceilings)
		default:
			for i, column := range h.Costs {
				if column[e] > ceilings[i] {
					cuttable = false
				}
			}
		}
		if !cuttable {
			visit(int32(e))
		}
	}
}

// ByStrength returns the views from the one whose edges weigh most against its
// ceiling, judged on a sample. That one tends to rule out the most. The strength
// of the first of Views is raised by a part of itself, its lead.
func (g *Goal) ByStrength(h *graph.Hypergraph, lead float64) []View {
	views := slices.Clone(g.views)
	if len(views) == 1 || g.Groups != nil {
		return views
	}
	ceilings, point := g.ceilings(), make([]int64, len(g.Limits))
	strength := make([]float64, len(g.floor))
	for _, view := range views {
		above := float64(g.Most(view.Slot)) + 1
		for e := 0; e < h.M(); e += h.M()/256 + 1 {
			for i, column := range h.Costs {
				point[i] = column[e]
			}
			weight := view.Weigh(point)
			if g.Items != nil {
				weight = g.itemWeight(view, h.Labels[e], ceilings)
			}
			strength[view.Slot] += min(float64(weight)/max(above, 1), 1)
		}
	}
	strength[views[0].Slot] *= 1 + lead
	slices.SortStableFunc(views, func(a, b View) int { return cmp.Compare(strength[b.Slot], strength[a.Slot]) })
	return views
}
