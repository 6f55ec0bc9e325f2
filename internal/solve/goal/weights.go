package goal

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// Weights returns each edge's weight in a weighted sum. The caller must not change them. A stop does not cut them short.
func (g *Goal) Weights(c crew.Crew, h *graph.Hypergraph, scalarization Scalarization) []int64 {
	if g.Items == nil && len(scalarization.WeightedSum) == 1 && scalarization.WeightedSum[0].Shift == 0 && scalarization.WeightedSum[0].Multiplier == 1 {
		return h.Costs[scalarization.WeightedSum[0].Cost]
	}
	weights := graph.Zeros[int64](h.M())
	switch {
	case g.Groups != nil:
		g.shareGroups(h, scalarization, weights)
	case g.Items != nil:
		cutoffs := g.cutoffs()
		for e, item := range h.Tags {
			weights[e] = g.itemWeight(scalarization, item, cutoffs)
		}
	default:
		c.For(len(weights)/4).Each(crew.Spans(len(weights)), func(_, span int) {
			from := span * crew.Stride
			part := weights[from:min(from+crew.Stride, len(weights))]
			for _, t := range scalarization.WeightedSum {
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
func (g *Goal) shareGroups(h *graph.Hypergraph, scalarization Scalarization, weights []int64) {
	shares := g.GroupWeights(scalarization)
	edges := make([]int64, len(shares))
	for _, tag := range h.Tags {
		for _, group := range g.Groups[tag] {
			edges[group]++
		}
	}
	for group, count := range edges {
		if count > 1 && shares[group] < graph.Inf {
			shares[group] /= count
		}
	}
	for e, tag := range h.Tags {
		weights[e] = graph.Inf
		for _, group := range g.Groups[tag] {
			weights[e] = min(weights[e], shares[group])
		}
	}
}

// GroupWeights returns what paying for each group weighs in a weighted sum.
func (g *Goal) GroupWeights(scalarization Scalarization) []int64 {
	weights, cutoffs := make([]int64, len(g.Items[0])), g.cutoffs()
	for group := range weights {
		weights[group] = g.itemWeight(scalarization, int32(group), cutoffs)
	}
	return weights
}

func (g *Goal) cutoffs() []int64 {
	cutoffs := make([]int64, len(g.Limits))
	for i := range cutoffs {
		cutoffs[i] = g.Most(i)
	}
	return cutoffs
}

// itemWeight is the least that an item adds to the weight of a wanted point.
func (g *Goal) itemWeight(scalarization Scalarization, item int32, cutoffs []int64) int64 {
	if !g.Removal {
		if !g.affordable(item, cutoffs) {
			return graph.Inf
		}
		var weight int64
		for _, t := range scalarization.WeightedSum {
			weight = graph.Add(weight, t.Weigh(g.Items[t.Cost][item]))
		}
		return weight
	}
	choices := g.choices(scalarization, item, cutoffs)
	return min(choices[0], choices[1])
}

// choices returns what an item weighs if it is kept, and if it is removed.
func (g *Goal) choices(scalarization Scalarization, item int32, cutoffs []int64) (weights [2]int64) {
	for _, t := range scalarization.WeightedSum {
		weights[t.Cost] = t.Weigh(g.Items[t.Cost][item])
	}
	for i := range weights {
		if g.Items[i][item] > cutoffs[i] {
			weights[i] = graph.Inf
		}
	}
	return weights
}

func (g *Goal) affordable(item int32, cutoffs []int64) bool {
	if g.Removal {
		return g.Items[0][item] <= cutoffs[0] || g.Items[1][item] <= cutoffs[1]
	}
	for i, column := range g.Items {
		if column[item] > cutoffs[i] {
			return false
		}
	}
	return true
}

// EachUncuttable visits the edges in a range that no wanted cut can afford.
func (g *Goal) EachUncuttable(h *graph.Hypergraph, from, to int, visit func(e int32)) {
	cutoffs := g.cutoffs()
	for e := from; e < to; e++ {
		cuttable := true
		switch {
		case g.Groups != nil:
			cuttable = false
			for _, group := range g.Groups[h.Tags[e]] {
				cuttable = cuttable || g.affordable(group, cutoffs)
			}
		case g.Items != nil:
			cuttable = g.affordable(h.Tags[e], cutoffs)
		default:
			for i, column := range h.Costs {
				if column[e] > cutoffs[i] {
					cuttable = false
				}
			}
		}
		if !cuttable {
			visit(int32(e))
		}
	}
}

// ByStrength returns the weighted sums from the one whose edges weigh most against its
// cutoff, judged on a sample. That one tends to rule out the most. The strength
// of the first of Scalarizations is raised by a part of itself, its lead.
func (g *Goal) ByStrength(h *graph.Hypergraph, lead float64) []Scalarization {
	const sample = 256 // edges: enough to rank by, and no cost beside a pass over the graph
	scalarizations := slices.Clone(g.scalarizations)
	if len(scalarizations) == 1 || g.Groups != nil {
		return scalarizations
	}
	cutoffs, point := g.cutoffs(), make([]int64, len(g.Limits))
	strength := make([]float64, len(g.floor))
	for _, scalarization := range scalarizations {
		above := float64(g.Most(scalarization.Slot)) + 1
		for e := 0; e < h.M(); e += h.M()/sample + 1 {
			for i, column := range h.Costs {
				point[i] = column[e]
			}
			weight := scalarization.Weigh(point)
			if g.Items != nil {
				weight = g.itemWeight(scalarization, h.Tags[e], cutoffs)
			}
			strength[scalarization.Slot] += min(float64(weight)/max(above, 1), 1)
		}
	}
	strength[scalarizations[0].Slot] *= 1 + lead
	slices.SortStableFunc(scalarizations, func(a, b Scalarization) int { return cmp.Compare(strength[b.Slot], strength[a.Slot]) })
	return scalarizations
}
