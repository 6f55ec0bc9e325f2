package hypergraph

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

const (
	// Inf is the number of units of an infinite cost.
	Inf = math.MaxInt64
	// MaxTotal bounds the sum of a cost's finite units, so that no cut overflows.
	MaxTotal = 4_000_000_000_000_000_000
	// MaxCosts is the most costs that one question may use.
	MaxCosts = 16
	// Count names the cost that is 1 for every edge, or for every group. It always exists.
	Count = "count"
)

// A Cost is a named column of exact values, one for each edge, group or vertex.
type Cost struct {
	name   string
	places int
	units  []int64
	total  int64
	hasInf bool
	// moved is the most that rounding moved a value, and coarse holds what it moved by much, in order of row.
	moved  float64
	coarse []givenValue
	gaps   []int32 // the rows that were given no value, in order
}

// A givenValue is mantissa * 10^exponent.
type givenValue struct {
	mantissa int64
	row      int32
	exponent int16
}

// An OverflowError reports a cost whose values add up to more than MaxTotal.
type OverflowError struct{ Cost string }

func (e *OverflowError) Error() string {
	return fmt.Sprintf("cost %q overflows: its values add up to more than 4e18; use a larger unit, or inf for an edge that cannot be cut", e.Cost)
}

// NewCost returns the cost with values units[i] / 10^places, and takes ownership of units.
func NewCost(name string, units []int64, places int) (Cost, error) {
	c := Cost{name: name, places: places, units: units}
	if places < -maxExponent || places > maxExponent {
		return Cost{}, fmt.Errorf("cost %q: %d decimal places are out of range", name, places)
	}
	for i, u := range units {
		switch {
		case u == Inf:
			c.hasInf = true
		case u < 0:
			return Cost{}, fmt.Errorf("cost %q: value %d is negative", name, i+1)
		case u > MaxTotal-c.total:
			return Cost{}, &OverflowError{name}
		default:
			c.total += u
		}
	}
	return c, nil
}

func countCost(n int) Cost {
	return Cost{name: Count, units: slices.Repeat([]int64{1}, n), total: int64(n)}
}

// Name returns the cost's name.
func (c Cost) Name() string { return c.name }

// Places returns the number of decimal places of one unit. It may be negative.
func (c Cost) Places() int { return c.places }

// Units returns the values as integers, with Inf for infinity. The caller must not change them.
func (c Cost) Units() []int64 { return c.units }

// Total returns the sum of the finite units.
func (c Cost) Total() int64 { return c.total }

// HasInf reports whether some value is infinite.
func (c Cost) HasInf() bool { return c.hasInf }

// Value returns value i as it is stored: Units()[i] / 10^Places().
func (c Cost) Value(i int) Decimal { return FromUnits(c.units[i], c.places) }

// Rounding returns a bound on how far any value was moved to make the digits fit. It is 0 if all are exact.
func (c Cost) Rounding() Decimal {
	moved, _ := ParseDecimal(strconv.FormatFloat(c.moved*1.01, 'e', 2, 64)) // three digits, rounded up
	return moved
}

// Coarse lists the rows that rounding moved by more than one part in 1e10, in order.
func (c Cost) Coarse() []int32 {
	rows := make([]int32, len(c.coarse))
	for i, given := range c.coarse {
		rows[i] = given.row
	}
	return rows
}

// Given returns value i as it was given, to one part in 1e10. It is Value(i) unless the row is coarse.
func (c Cost) Given(i int) Decimal {
	if given, ok := c.given(int32(i)); ok {
		return FromUnits(given.mantissa, -int(given.exponent))
	}
	return c.Value(i)
}

func (c Cost) given(row int32) (givenValue, bool) {
	at, ok := slices.BinarySearchFunc(c.coarse, row, func(given givenValue, row int32) int { return cmp.Compare(given.row, row) })
	if !ok {
		return givenValue{}, false
	}
	return c.coarse[at], true
}

// WithGaps returns c with a note that some rows, in rising order, were given no value. Questions see
// the values that stand in those rows, and only a writer leaves them out. It takes ownership of the slice.
func (c Cost) WithGaps(rows []int32) Cost {
	c.gaps = rows
	return c
}

// IsGap reports whether row i was given no value.
func (c Cost) IsGap(i int) bool {
	_, found := slices.BinarySearch(c.gaps, int32(i))
	return found
}

// NumGaps returns the number of rows that were given no value.
func (c Cost) NumGaps() int { return len(c.gaps) }

// Pick returns a cost with the values of some rows, and 0 for each row of -1. It keeps what is
// known of their rounding and gaps. Only repeated rows can overflow.
func (c Cost) Pick(name string, rows []int32) (Cost, error) {
	units := make([]int64, len(rows))
	var coarse []givenValue
	var gaps []int32
	for i, row := range rows {
		if row < -1 || int(row) >= len(c.units) {
			return Cost{}, fmt.Errorf("cost %q has no row %d", c.name, row)
		}
		if row >= 0 {
			units[i] = c.units[row]
		}
		if given, ok := c.given(row); ok {
			given.row = int32(i)
			coarse = append(coarse, given)
		}
		if c.gaps != nil && c.IsGap(int(row)) {
			gaps = append(gaps, int32(i))
		}
	}
	picked, err := NewCost(name, units, c.places)
	picked.moved, picked.coarse, picked.gaps = c.moved, coarse, gaps
	return picked, err
}

func (c Cost) pick(rows []int32) Cost {
	picked, _ := c.Pick(c.name, rows) // part of a valid cost is valid
	return picked
}

// costTable is the cost columns of a set of edges or groups.
type costTable struct {
	rows    int
	columns []Cost
}

func newCostTable(rows int, columns []Cost) (costTable, error) {
	seen := make(map[string]bool, len(columns))
	for _, c := range columns {
		if len(c.units) != rows {
			return costTable{}, fmt.Errorf("cost %q has %d values, want %d", c.name, len(c.units), rows)
		}
		if seen[c.name] {
			return costTable{}, fmt.Errorf("two costs are named %q", c.name)
		}
		seen[c.name] = true
	}
	return costTable{rows, columns}, nil
}

// Costs returns the stored costs. Count is not among them unless a column has that name.
func (t *costTable) Costs() []Cost { return slices.Clone(t.columns) }

// Cost returns the cost with the given name, which may be Count.
func (t *costTable) Cost(name string) (Cost, bool) {
	for _, c := range t.columns {
		if c.name == name {
			return c, true
		}
	}
	if name == Count {
		return countCost(t.rows), true
	}
	return Cost{}, false
}
