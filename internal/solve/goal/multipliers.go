package goal

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// unwanted returns, for each cost, the least amount that is too much.
func (g *Goal) unwanted() []int64 {
	amounts := g.cutoffs()
	for i := range amounts {
		amounts[i] = max(amounts[i]+1, 1)
	}
	return amounts
}

// Mix returns a weighted sum, not yet in use, in which each cost's cutoff weighs in proportion to its share.
func (g *Goal) Mix(shares []float64) Scalarization { return g.mix(shares, g.unwanted()) }

// AddScalarization puts a weighted sum in use, and returns its
// slot. Earlier weighted sums and lower bound vectors stay valid.
func (g *Goal) AddScalarization(scalarization Scalarization) int {
	scalarization.Slot = len(g.floor)
	g.setScalarizations(append(slices.Clone(g.scalarizations), scalarization))
	return scalarization.Slot
}

// Tightness returns a weight as a fraction of what the cutoffs weigh in its weighted sum.
func (g *Goal) Tightness(scalarization Scalarization, weight int64) float64 {
	return float64(weight) / float64(max(scalarization.Weigh(g.unwanted()), 1))
}

// Spending returns the costs of a cut of a graph without groups. For a removal,
// each item takes the choice that the weighted sum prefers.
func (g *Goal) Spending(h *graph.Hypergraph, scalarization Scalarization, crossing []int32) []float64 {
	spent, cutoffs := make([]float64, len(g.Limits)), g.cutoffs()
	for _, e := range crossing {
		for i, column := range h.Costs {
			spent[i] += float64(column[e])
		}
		if g.Removal {
			item := h.Tags[e]
			choices := g.choices(scalarization, item, cutoffs)
			cheaper := max(cmp.Compare(choices[0], choices[1]), 0)
			spent[cheaper] += float64(g.Items[cheaper][item])
		}
	}
	return spent
}

// AgainstCutoffs returns spendings as fractions of the cutoffs.
func (g *Goal) AgainstCutoffs(spendings [][]float64) [][]float64 {
	unwanted := g.unwanted()
	fractions := make([][]float64, len(spendings))
	for row, spent := range spendings {
		for i, amount := range spent {
			fractions[row] = append(fractions[row], amount/float64(unwanted[i]))
		}
	}
	return fractions
}
