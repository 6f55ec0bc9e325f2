package cover

import (
	"math"
	"math/bits"
	"slices"
)

// A dualBound is a Lagrangian bound in whole numbers, in units of 2^-shift of a price. Any multipliers
// of 0 or more give a true one: a choice costs at least the total, and for each column that it takes
// with a positive reduced cost, or leaves with a negative one, that much more.
type dualBound struct {
	shift   int
	total   int64
	reduced []int64
}

// bound rounds the relaxation's duals down to whole numbers, on the finest scale at which no sum can overflow.
func (lp *relaxation) bound() dualBound {
	largest, size := float64(slices.Max(lp.prices)), 0.0
	for _, price := range lp.prices {
		size += float64(price)
	}
	duals := make([]float64, len(lp.rows))
	for slot, v := range lp.inSlot {
		dual := lp.reduced[slot] * largest
		if v < lp.columns() || !(dual > 0 && dual < math.MaxInt64) {
			continue
		}
		row := lp.rows[v-lp.columns()]
		duals[v-lp.columns()] = dual
		size += dual * float64(row.Need)
		for _, t := range row.Terms {
			size += dual * float64(t.Weight)
		}
	}
	_, exponent := math.Frexp(size)
	b := dualBound{shift: 61 - exponent, reduced: make([]int64, len(lp.prices))}
	for j, price := range lp.prices {
		b.reduced[j] = price << max(b.shift, 0) >> max(-b.shift, 0)
	}
	for i, row := range lp.rows {
		multiplier := int64(math.Ldexp(duals[i], b.shift))
		if multiplier == 0 {
			continue
		}
		b.total += multiplier * row.Need
		for _, t := range row.Terms {
			b.reduced[t.Column] -= multiplier * t.Weight
		}
	}
	for _, reduced := range b.reduced {
		b.total += min(reduced, 0)
	}
	return b
}

// price returns the least whole price that is at least the total and some extra.
func (b dualBound) price(extra int64) int64 {
	units := max(b.total+extra, 0)
	switch {
	case b.shift >= 0:
		return divideUp(units, 1<<b.shift)
	case bits.Len64(uint64(units))-b.shift > 62:
		return 1 << 62 // above any total of prices
	}
	return units << -b.shift
}

// fix is reduced-cost fixing: it decides the columns whose other fate would cost more than the cutoff.
func (b dualBound) fix(cutoff int64) (fates []fate, fixed int) {
	fates = make([]fate, len(b.reduced))
	for j, reduced := range b.reduced {
		switch {
		case b.price(max(reduced, -reduced)) <= cutoff:
			continue
		case reduced > 0:
			fates[j] = dropped
		default:
			fates[j] = taken
		}
		fixed++
	}
	return fates, fixed
}
