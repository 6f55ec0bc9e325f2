package prove

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
)

// A scalarization is a weighted sum with its flow, which a proof calls a view, and how the prover uses it.
type scalarization struct {
	*proof.View
	number  int
	mixture proof.Mixture
	// packs means that it holds paths and no flow.
	packs bool
	// pays says whether the near nodes, and the far ones, cost something.
	pays [2]bool
	// uneven means that any node may have flow to give, as when the flow came from another view.
	uneven bool
	// shares holds, where there are groups, what each item gives to each of its links.
	shares []int64
}

func (l *scalarization) hasDemands() bool { return l.pays[0] || l.pays[1] }

func (p *prover) newScalarization(m proof.Mixture, view *proof.View) *scalarization {
	l := &scalarization{View: view, number: len(p.Views) - 1, mixture: m}
	for k, column := range p.Columns {
		if column.Side != proof.Open && m[2*k] > 0 {
			l.pays[at(column.Side)] = true
		}
	}
	if p.grouped {
		l.shares = slices.Clone(view.Cost[p.Nodes:])
		for item := range p.Items {
			l.shares[item] /= int64(max(len(p.LinksOf.At(item)), 1))
		}
	}
	p.work += p.size
	return l
}

// addView starts a view, and returns nil if that closes the branch.
func (p *prover) addView(m proof.Mixture, packs bool) *scalarization {
	depth := p.depth()
	p.step(proof.RuleView, m...)
	if !p.within(depth) {
		return nil
	}
	l := p.newScalarization(m, p.Views[len(p.Views)-1])
	l.packs, p.scalarizations = packs, append(p.scalarizations, l)
	return l
}

// promote lets a view go first from now on.
func (l *level) promote(view *scalarization) {
	if i := slices.Index(l.scalarizations, view); i > 0 {
		copy(l.scalarizations[1:], l.scalarizations[:i])
		l.scalarizations[0] = view
	}
}

// sideFor returns the side from which a view is best searched.
func (l *level) sideFor(view *scalarization) proof.Truth {
	switch {
	case l.cutSide != proof.Open:
		return l.cutSide
	case view.pays[0] == view.pays[1]:
		return l.smallerSide()
	case view.pays[0]:
		return proof.Yes
	}
	return proof.No
}

// mix turns what one unit of each column is worth into whole numbers. It returns nil if nothing is worth anything.
func (l *level) mix(multipliers []float64) proof.Mixture {
	m := make(proof.Mixture, 2*len(multipliers))
	var heaviest, items, finest float64
	used := 0
	for k, multiplier := range multipliers {
		if !(multiplier > 0) || math.IsInf(multiplier, 0) {
			continue
		}
		most := float64(l.Ceiling(&l.Spent[k])) + 1
		if l.Columns[k].Side != proof.Open {
			most = max(most, float64(l.totals[k]))
		} else {
			items += multiplier * most
		}
		m[2*k], used, heaviest, finest = 1, used+1, heaviest+multiplier*most, max(finest, most)
	}
	if used == 0 {
		return nil
	}
	if used == 1 && !l.grouped { // groups need large numbers, to share among their links
		return m
	}
	// Short numbers make short proofs, and leave room for the flows of many roots to add up.
	// The items get precisionBits below their finest unit, within bounds, and a column is shifted only while keptBits stay.
	const precisionBits, keptBits, leastWeight, mostWeight, mostShift = 10, 20, 1 << 16, 1 << 36, 62
	scale := min(min(max(finest*(1<<precisionBits), leastWeight), mostWeight)/items, heaviestView/heaviest)
	for k, multiplier := range multipliers {
		if m[2*k] > 0 {
			shift := min(max(precisionBits-math.Ilogb(multiplier*scale), 0), mostShift, max(math.Ilogb(float64(l.Ceiling(&l.Spent[k])+1))-keptBits, 0))
			m[2*k], m[2*k+1] = int64(math.Round(math.Ldexp(multiplier*scale, shift))), int64(shift)
		}
	}
	return m
}

// multiplier returns what a mixture gives one unit of a column.
func multiplier(m proof.Mixture, k int) float64 { return math.Ldexp(float64(m[2*k]), -int(m[2*k+1])) }

// remaining returns one more than what a corner may still spend of a column.
func (l *level) remaining(k int, corner int32) float64 {
	return float64(l.Spent[k].Ceilings[corner]-l.Spent[k].Bound) + 1
}

// evenly returns multipliers under which the ceilings of the costs that limit every live corner weigh the same.
func (l *level) evenly() []float64 {
	multipliers := make([]float64, len(l.Columns))
	for k := range l.model.CountColumn {
		if l.bindsAll(k) {
			multipliers[k] = 1 / (float64(l.Ceiling(&l.Spent[k])-l.Spent[k].Bound) + 1)
		}
	}
	return multipliers
}

// mixtures returns the even mixture, and each of its costs alone.
func (l *level) mixtures() (mixtures []proof.Mixture) {
	multipliers := l.evenly()
	for k := range multipliers {
		if multipliers[k] > 0 {
			alone := make([]float64, len(multipliers))
			alone[k] = 1
			mixtures = append(mixtures, l.mix(alone))
		}
	}
	if len(mixtures) > 1 {
		mixtures = slices.Insert(mixtures, 0, l.mix(multipliers))
	}
	return mixtures
}
