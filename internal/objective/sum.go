package objective

import (
	"math"
	"math/bits"
)

// Inf is the cost of what cannot be cut, and the weight at which sums saturate. It equals graph.Inf.
const Inf = 1<<62 - 1

// A WeightedSum turns a vector of costs into one weight: it is a linear scalarization, in whole numbers.
//
// Each term rounds down, and a sum of rounded-down terms is at most the rounded-down sum. So the weights of
// a cut's edges add up to at most the weight of any vector at or above the cut's costs, and a cut that
// weighs more than a vector is not below it. That holds for any multipliers, so floating point may choose them.
type WeightedSum []Term

// A Term is one cost's part of a weighted sum. Its multiplier is Multiplier / 2^Shift.
type Term struct {
	// Cost is the index of the cost.
	Cost       int
	Multiplier uint64
	// Shift is below 64.
	Shift uint8
}

// NewTerm returns the term whose multiplier is about the given one, which is from 0 to 2^62.
func NewTerm(cost int, multiplier float64) Term {
	_, exponent := math.Frexp(multiplier)
	shift := min(63-exponent, 63)
	return Term{cost, uint64(math.Ldexp(multiplier, shift)), uint8(shift)}
}

// Weigh returns the weight of one cost, which is not negative, or Inf if that is less or the cost is Inf or more.
func (t Term) Weigh(cost int64) int64 {
	high, low := bits.Mul64(uint64(cost), t.Multiplier)
	shift := t.Shift & 63
	if cost >= Inf || high>>shift != 0 {
		return Inf
	}
	return int64(min(high<<1<<(63-shift)|low>>shift, Inf))
}

// Weigh returns the weight of a vector, or Inf if that is less.
func (s WeightedSum) Weigh(costs []int64) int64 {
	var weight int64
	for _, t := range s {
		weight = min(weight+t.Weigh(costs[t.Cost]), Inf)
	}
	return weight
}
