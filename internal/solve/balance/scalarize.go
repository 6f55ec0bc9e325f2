package balance

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A scalarization turns the costs into one capacity for each link, such that the
// capacities of a cut in the zone add up to at most the cutoff.
type scalarization struct {
	objective.WeightedSum
	cutoff int64
	// huge stands in for an infinite capacity.
	huge int64
}

// A cutoff has about cutoffBits bits, or fewer where sums over a large graph would not fit in an int64 otherwise.
const (
	cutoffBits = 40
	// headroom is how many more bits a huge capacity, and a Lagrange multiplier, may have.
	headroom = 8
	// multiplierBits is how many of a cutoff's bits are kept for the multipliers, so that they are near their shares.
	multiplierBits = 8
)

// scalarize gives the budget in each cost a part of the cutoff in proportion to its share. Multipliers are whole
// numbers wherever the costs are small enough, so that equal sums of costs tie exactly, and leave a flow no crumbs.
func scalarize(g *minor, budget []int64, shares ...float64) scalarization {
	scale := min(cutoffBits, 60-headroom-bits.Len(uint(g.size())))
	s := scalarization{huge: 1 << (scale + headroom)}
	var total float64
	for _, share := range shares {
		total += share
	}
	for i, share := range shares {
		if share > 0 {
			shift := max(bits.Len64(uint64(budget[i]))-(scale-multiplierBits), 0)
			multiplier := uint64(share / total * float64(int64(1)<<scale) / float64(budget[i]>>shift+1))
			s.WeightedSum = append(s.WeightedSum, objective.Term{Cost: i, Multiplier: max(multiplier, 1), Shift: uint8(shift)})
		}
	}
	s.cutoff = s.Weigh(budget)
	return s
}

// scalarizations returns those worth trying on g: an even sum of the costs that can run out, and each alone.
// The even sum is first, unless one cost runs out much sooner than the others.
func (w *worker) scalarizations(g *minor) []scalarization {
	const muchTighter = 1.4 // times the mean; a rule of thumb, which only orders the tries
	budget := w.budget(g)
	if w.k == 1 {
		return []scalarization{scalarize(g, budget, 1)}
	}
	totals := w.totalCosts(g)
	if w.removal {
		return removalScalarizations(g, budget, totals)
	}
	var singles []scalarization
	even := make([]float64, w.k)
	var tightest, sum float64
	for i, total := range totals[:w.k] {
		if total <= budget[i] {
			continue
		}
		alone := make([]float64, w.k)
		alone[i], even[i] = 1, 1
		singles = append(singles, scalarize(g, budget, alone...))
		tightness := float64(total) / float64(budget[i]+1)
		sum += tightness
		if last := len(singles) - 1; tightness > tightest {
			tightest, singles[0], singles[last] = tightness, singles[last], singles[0]
		}
	}
	switch {
	case len(singles) == 0:
		return []scalarization{scalarize(g, budget, 1)}
	case len(singles) == 1:
		return singles
	case tightest > muchTighter*sum/float64(len(singles)):
		return slices.Insert(singles, 1, scalarize(g, budget, even...))
	}
	return slices.Insert(singles, 0, scalarize(g, budget, even...))
}

// removalScalarizations has no cost alone, since a cut escapes either by paying the other. A link counts the lighter of
// staying and being removed, so the first makes those equal for an average item. The others lean by the budgets.
func removalScalarizations(g *minor, budget, totals []int64) []scalarization {
	part := func(cost int) float64 { return float64(budget[cost]+1) / float64(totals[cost]+1) }
	return []scalarization{scalarize(g, budget, part(0), part(1)), scalarize(g, budget, 1, 1), scalarize(g, budget, 1, 4), scalarize(g, budget, 4, 1)}
}

// totalCosts adds up the plain links and the undecided items.
func (m *model) totalCosts(g *minor) []int64 {
	totals := make([]int64, m.width)
	for i, l := range g.links {
		if l.cause == plain {
			addTo(totals, g.cost(i))
		}
	}
	for item, f := range g.fates {
		if f == undecided {
			addTo(totals, m.itemCost(int32(item)))
		}
	}
	return totals
}

// countUses counts the causes of g in which each undecided item is.
func (w *worker) countUses(g *minor) {
	if g.fates == nil {
		return
	}
	uses, counted := graph.Refill(&w.uses, len(g.fates), 0), graph.Refill(&w.countedCauses, len(w.class), false)
	for _, l := range g.links {
		if l.cause < 0 || counted[l.cause] {
			continue
		}
		counted[l.cause] = true
		for _, item := range w.breakersOf(l.cause) {
			if g.fates[item] == undecided {
				uses[item]++
			}
		}
	}
	w.work += len(counted) + g.size()
}

// setCapacities shares out each item's weighted sum among its causes, and gives a link the least share that breaks it.
func (w *worker) setCapacities(g *minor, s scalarization) {
	w.scalarization = s
	budget, shares := w.budget(g), graph.Refill(&w.shares, len(g.fates), s.huge)
	for item, f := range g.fates {
		if cost := w.itemCost(int32(item)); f == undecided && w.uses[item] > 0 && objective.AtLeast(budget, cost) {
			shares[item] = s.Weigh(cost) / int64(w.uses[item])
		}
	}
	capacities := graph.Refill(&w.capacities, len(g.links), s.huge)
	for i, l := range g.links {
		if l.cause == plain && objective.AtLeast(budget, g.cost(i)) {
			capacities[i] = s.Weigh(g.cost(i))
		}
		for _, item := range w.breakersOf(l.cause) {
			capacities[i] = min(capacities[i], shares[item])
		}
	}
	w.work += g.size()
}
