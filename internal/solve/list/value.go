package list

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
)

// A value is a cut's largest objective, in the units of that objective.
type value struct {
	units  int64
	column int32
}

// A scale compares the objectives, each of which has its own unit.
type scale struct {
	objective.Scale
	// small holds the factors if all of them fit.
	small   []uint64
	budgets []int64
}

func newScale(q *query.Query) *scale {
	s := &scale{Scale: q.ValueScale()}
	for i, c := range q.Columns {
		s.budgets = append(s.budgets, c.Limit)
		if i < q.Objectives {
			s.small = append(s.small, c.Factor.Uint64())
		}
	}
	if slices.ContainsFunc(s.Factors, func(f *big.Int) bool { return !f.IsUint64() }) {
		s.small = nil
	}
	return s
}

func (s *scale) compare(a, b value) int {
	switch {
	case a.column == b.column:
		return cmp.Compare(a.units, b.units)
	case s.small == nil:
		return s.big(a).Cmp(s.big(b))
	}
	aHigh, aLow := bits.Mul64(uint64(a.units), s.small[a.column])
	bHigh, bLow := bits.Mul64(uint64(b.units), s.small[b.column])
	return cmp.Or(cmp.Compare(aHigh, bHigh), cmp.Compare(aLow, bLow))
}

// big converts to the query's units of value.
func (s *scale) big(v value) *big.Int {
	return new(big.Int).Mul(big.NewInt(v.units), s.Factors[v.column])
}

func (s *scale) valueOf(sums []int64) value {
	largest := value{units: sums[0]}
	for i := 1; i < len(s.Factors); i++ {
		if v := (value{sums[i], int32(i)}); s.compare(v, largest) > 0 {
			largest = v
		}
	}
	return largest
}

// limitsAt returns the most of each cost that a cut can have, within the budgets and up to a value.
func (s *scale) limitsAt(cutoff *big.Int) []int64 { return s.LimitsAt(s.budgets, cutoff) }

func plus(x *big.Int, y int64) *big.Int { return new(big.Int).Add(x, big.NewInt(y)) }

func lesser(x, y *big.Int) *big.Int {
	if x.Cmp(y) < 0 {
		return x
	}
	return y
}

func greater(x, y *big.Int) *big.Int {
	if x.Cmp(y) > 0 {
		return x
	}
	return y
}

// weighItems gives an item that is over the limits by itself one more than they weigh.
func weighItems(g *network, sum objective.WeightedSum, limits []int64) []int64 {
	weights, over := make([]int64, g.items()), sum.Weigh(limits)+1
	for item := range g.items() {
		if !g.fits(item, limits) {
			weights[item] = over
			continue
		}
		for _, t := range sum {
			weights[item] += t.Weigh(g.costs[t.Cost][item])
		}
	}
	return weights
}

// scalarizations returns an even sum of the objectives if there are several, and then each cost alone.
func (s *scale) scalarizations(limits []int64) []objective.WeightedSum {
	// In the even sum each limit weighs about 2^weightBits, which is fine enough for a bound and far from overflow.
	// Its multiplier has at least multiplierBits.
	const weightBits, multiplierBits = 28, 4
	var even objective.WeightedSum
	var sums []objective.WeightedSum
	for i, limit := range limits {
		sums = append(sums, objective.WeightedSum{{Cost: i, Multiplier: 1}})
		if i < len(s.Factors) && limit > 0 {
			shift := max(0, bits.Len64(uint64(limit))-(weightBits-multiplierBits))
			even = append(even, objective.Term{Cost: i, Multiplier: 1 << weightBits / uint64(limit>>shift), Shift: uint8(shift)})
		}
	}
	if len(even) > 1 {
		return slices.Insert(sums, 0, even)
	}
	return sums
}
