package goal

import (
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/objective/dominance"
)

// Value returns a point's largest objective times its factor.
func (s *Spec) Value(point []int64) *big.Int {
	value, term := new(big.Int), new(big.Int)
	for i, factor := range s.Factors {
		if term.Mul(term.SetInt64(point[i]), factor).Cmp(value) > 0 {
			value.Set(term)
		}
	}
	return value
}

// relax returns the least x that value is within the slack of.
func (s *Spec) relax(value *big.Int) *big.Int {
	if s.Slack == nil {
		return value
	}
	x := new(big.Int).Mul(value, s.Slack.Denom())
	x.Add(x, s.Slack.Num()).Sub(x, big.NewInt(1))
	return x.Div(x, s.Slack.Num())
}

// box returns the corner of the points within the limits whose value is at most the given one.
func (s *Spec) box(value *big.Int) []int64 {
	corner, quotient := slices.Clone(s.Limits), new(big.Int)
	for i, factor := range s.Factors {
		if quotient.Div(value, factor).IsInt64() {
			corner[i] = min(corner[i], quotient.Int64())
		}
	}
	return corner
}

// Bound returns a lower bound on the value of every cut within the limits, given
// that each wanted cut meets one of the open keys. Nil means that there is no such cut.
func (g *Goal) Bound(open [][]int64) *big.Int {
	reaches := func(value *big.Int) bool {
		corner := g.key(g.box(value))
		return dominance.AtLeast(corner, g.floor) &&
			slices.ContainsFunc(open, func(key []int64) bool { return dominance.AtLeast(corner, key) })
	}
	low, high := new(big.Int), g.Value(g.Limits)
	if g.settled != nil {
		high.Set(g.settled)
	}
	if !reaches(high) {
		return g.settled
	}
	for middle := new(big.Int); low.Cmp(high) < 0; {
		middle.Add(low, high).Rsh(middle, 1)
		if reaches(middle) {
			high.Set(middle)
		} else {
			low.Add(middle, big.NewInt(1))
		}
	}
	return high
}
