package goal

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// unwanted returns, for each cost, the least amount that is too much.
func (g *Goal) unwanted() []int64 {
	amounts := g.ceilings()
	for i := range amounts {
		amounts[i] = max(amounts[i]+1, 1)
	}
	return amounts
}

// Mixture returns a view, not yet in use, in which each cost's ceiling weighs in proportion to its share.
func (g *Goal) Mixture(shares []float64) View { return g.mix(shares, g.unwanted()) }

// AddView puts a view in use, and returns its slot. Earlier views and keys stay valid.
func (g *Goal) AddView(view View) int {
	view.Slot = len(g.floor)
	g.setViews(append(slices.Clone(g.views), view))
	return view.Slot
}

// Tightness returns a weight as a fraction of what the ceilings weigh in its view.
func (g *Goal) Tightness(view View, weight int64) float64 {
	return float64(weight) / float64(max(view.Weigh(g.unwanted()), 1))
}

// Spending returns the costs of a cut of a graph without groups. For a removal,
// each item takes the choice that the view prefers.
func (g *Goal) Spending(h *graph.Hypergraph, view View, crossing []int32) []float64 {
	spent, ceilings := make([]float64, len(g.Limits)), g.ceilings()
	for _, e := range crossing {
		for i, column := range h.Costs {
			spent[i] += float64(column[e])
		}
		if g.Removal {
			item := h.Labels[e]
			choices := g.choices(view, item, ceilings)
			cheaper := max(cmp.Compare(choices[0], choices[1]), 0)
			spent[cheaper] += float64(g.Items[cheaper][item])
		}
	}
	return spent
}

// AgainstCeilings returns spendings as fractions of the ceilings.
func (g *Goal) AgainstCeilings(spendings [][]float64) [][]float64 {
	unwanted := g.unwanted()
	fractions := make([][]float64, len(spendings))
	for row, spent := range spendings {
		for i, amount := range spent {
			fractions[row] = append(fractions[row], amount/float64(unwanted[i]))
		}
	}
	return fractions
}
