package objective

import (
	"math/big"
	"slices"
)

// An Aim says which points a question wants.
type Aim int

// The aims.
const (
	// Feasibility wants any one point within the limits.
	Feasibility Aim = iota
	// MinMax wants the least value.
	MinMax
	// Front wants every non-dominated vector of objectives.
	Front
	// Lexicographic wants the least first cost and, among equals, the least second.
	Lexicographic
	// Impact wants every non-dominated pair of objectives and weight cut off.
	Impact
	// Listing wants the cuts in order, dominated or not.
	Listing
)

// A Scale gives a point its value: the largest of its objectives, each times its factor.
type Scale struct {
	// Factors has one positive entry for each objective, and objectives are the first costs.
	Factors []*big.Int
	// Ratio is the factor by which a cut may miss. Nil means 1.
	Ratio *big.Rat
}

// Value returns a point's largest objective times its factor.
func (s Scale) Value(point []int64) *big.Int {
	value, term := new(big.Int), new(big.Int)
	for i, factor := range s.Factors {
		term.Mul(term.SetInt64(point[i]), factor)
		if term.Cmp(value) > 0 {
			value.Set(term)
		}
	}
	return value
}

// Relax returns the least whole number that x is within the ratio of. That may be x itself, and not a copy.
func (s Scale) Relax(x *big.Int) *big.Int {
	if s.Ratio == nil {
		return x
	}
	least := new(big.Int).Mul(x, s.Ratio.Denom())
	least.Add(least, s.Ratio.Num()).Sub(least, big.NewInt(1))
	return least.Div(least, s.Ratio.Num())
}

// Apex returns the least point that a point of a front makes needless. It has the point's first costs, those
// that the front trades off, with the objectives among them relaxed. The rest of its width is 0.
func (s Scale) Apex(traded []int64, width int) []int64 {
	apex := make([]int64, width)
	copy(apex, traded)
	if s.Ratio != nil {
		for i := range s.Factors {
			apex[i] = s.Relax(big.NewInt(apex[i])).Int64()
		}
	}
	return apex
}

// LimitsAt returns the greatest point within some limits whose value is at most the given one.
func (s Scale) LimitsAt(limits []int64, value *big.Int) []int64 {
	greatest, units := slices.Clone(limits), new(big.Int)
	for i, factor := range s.Factors {
		units.Div(value, factor)
		if units.IsInt64() {
			greatest[i] = min(greatest[i], units.Int64())
		}
	}
	return greatest
}

// LeastValue returns the least value from low to high that passes a test, or high. No larger value may fail it.
func LeastValue(low, high *big.Int, passes func(value *big.Int) bool) *big.Int {
	low, high = new(big.Int).Set(low), new(big.Int).Set(high)
	middle := new(big.Int)
	for low.Cmp(high) < 0 {
		middle.Add(low, high).Rsh(middle, 1)
		if passes(middle) {
			high.Set(middle)
		} else {
			low.Add(middle, big.NewInt(1))
		}
	}
	return high
}
