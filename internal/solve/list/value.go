package list

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/query"
)

// A value is a cut's largest objective, in the units of that objective.
type value struct {
	units  int64
	column int32
}

// A scale compares the objectives, each of which has its own unit.
type scale struct {
	factors []*big.Int
	// small holds the factors if all of them fit.
	small   []uint64
	budgets []int64
}

func newScale(q *query.Query) *scale {
	s := &scale{}
	for i, c := range q.Columns {
		if s.budgets = append(s.budgets, c.Limit); i < q.Objectives {
			s.factors, s.small = append(s.factors, c.Factor), append(s.small, c.Factor.Uint64())
		}
	}
	if slices.ContainsFunc(s.factors, func(f *big.Int) bool { return !f.IsUint64() }) {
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
	return new(big.Int).Mul(big.NewInt(v.units), s.factors[v.column])
}

func (s *scale) valueOf(sums []int64) value {
	largest := value{units: sums[0]}
	for i := 1; i < len(s.factors); i++ {
		if v := (value{sums[i], int32(i)}); s.compare(v, largest) > 0 {
			largest = v
		}
	}
	return largest
}

// limitsAt returns the most of each cost that a cut can have, within the budgets and up to a value.
func (s *scale) limitsAt(ceiling *big.Int) []int64 {
	limits := slices.Clone(s.budgets)
	for i, factor := range s.factors {
		if units := new(big.Int).Div(ceiling, factor); units.IsInt64() {
			limits[i] = min(limits[i], units.Int64())
		}
	}
	return limits
}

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

// A view mixes costs into one weight. Each is rounded down first, so a cut within some limits weighs no more than they do.
type view []term

type term struct {
	column, shift int
	times         int64
}

func (v view) ceiling(limits []int64) (weight int64) {
	for _, t := range v {
		weight += limits[t.column] >> t.shift * t.times
	}
	return weight
}

// weights gives an item that is over the limits by itself one more than the ceiling.
func (v view) weights(g *network, limits []int64) []int64 {
	weights, over := make([]int64, g.items()), v.ceiling(limits)+1
	for item := range g.items() {
		if !g.fits(item, limits) {
			weights[item] = over
			continue
		}
		for _, t := range v {
			weights[item] += g.costs[t.column][item] >> t.shift * t.times
		}
	}
	return weights
}

// views returns an even mixture of the objectives if there are several, and then each cost.
func (s *scale) views(limits []int64) []view {
	const precision = 24
	var mixture view
	var views []view
	for i, limit := range limits {
		views = append(views, view{{column: i, times: 1}})
		if i < len(s.factors) && limit > 0 {
			shift := max(0, bits.Len64(uint64(limit))-precision)
			mixture = append(mixture, term{i, shift, 1 << (precision + 4) / (limit >> shift)})
		}
	}
	if len(mixture) > 1 {
		return slices.Insert(views, 0, mixture)
	}
	return views
}
