package hypergraph

import (
	"fmt"
	"math"
	"slices"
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

// A Cost is a named column of exact values, one for each edge or group. Value i
// is Units()[i] / 10^Places().
type Cost struct {
	name   string
	places int
	units  []int64
	total  int64
	hasInf bool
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

// Value returns value i.
func (c Cost) Value(i int) Decimal { return FromUnits(c.units[i], c.places) }

func (c Cost) pick(rows []int32) Cost {
	units := make([]int64, len(rows))
	for i, row := range rows {
		units[i] = c.units[row]
	}
	picked, _ := NewCost(c.name, units, c.places) // part of a valid cost is valid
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
