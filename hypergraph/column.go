package hypergraph

import (
	"math"
	"math/big"
	"strconv"

	"github.com/hypercut/hypercut/internal/pages"
)

// A Column collects decimal values, and then gives them one scale. The zero value is empty.
type Column struct {
	mantissas []int64
	exponents []int16 // stays nil while every exponent is 0
	clipped   float64 // the largest error from digits that no int64 holds
}

// Len returns the number of values.
func (c *Column) Len() int { return len(c.mantissas) }

// Grow makes room for n more values.
func (c *Column) Grow(n int) {
	// Unlike slices.Grow, this leaves the spare pages untouched, so they take no memory yet.
	if size := len(c.mantissas) + n; size > cap(c.mantissas) {
		c.mantissas = append(pages.Make[int64](0, size), c.mantissas...)
		if c.exponents != nil {
			c.exponents = append(make([]int16, 0, size), c.exponents...)
		}
	}
}

// Reset empties the column and keeps its memory.
func (c *Column) Reset() { *c = Column{mantissas: c.mantissas[:0], exponents: c.exponents[:0]} }

// Extend adds the values of other.
func (c *Column) Extend(other *Column) {
	if other.exponents != nil {
		c.keepExponents()
		c.exponents = append(c.exponents, other.exponents...)
	} else if c.exponents != nil {
		c.exponents = append(c.exponents, make([]int16, other.Len())...)
	}
	c.mantissas = append(c.mantissas, other.mantissas...)
	c.clipped = max(c.clipped, other.clipped)
}

// AppendUnits adds FromUnits(units, places).
func (c *Column) AppendUnits(units int64, places int) {
	if places == 0 && c.exponents == nil && units >= 0 {
		c.mantissas = append(c.mantissas, units)
	} else {
		c.appendScaled(units, places)
	}
}

func (c *Column) appendScaled(units int64, places int) {
	c.push(max(units, 0), -min(max(places, -2*maxExponent), 2*maxExponent))
}

// AppendText adds the number that text spells. Its error is a *NumberError.
func (c *Column) AppendText(text []byte) error {
	if mantissa, exponent, ok := parsePlain(text); ok {
		c.push(mantissa, exponent)
		return nil
	}
	d, err := ParseDecimal(string(text))
	if err == nil {
		c.Append(d)
	}
	return err
}

// parsePlain reads short runs of digits with at most one point, without allocating.
func parsePlain(text []byte) (mantissa int64, exponent int, ok bool) {
	if len(text) == 0 || len(text) > 18 {
		return 0, 0, false
	}
	for i, b := range text {
		switch {
		case b-'0' <= 9:
			mantissa = mantissa*10 + int64(b-'0')
		case b == '.' && exponent == 0 && i < len(text)-1:
			exponent = i + 1 - len(text)
		default:
			return 0, 0, false
		}
	}
	return mantissa, exponent, true
}

// Append adds d.
func (c *Column) Append(d Decimal) {
	if d.infinite {
		c.push(Inf, 0)
		return
	}
	kept := min(len(d.digits), 19)
	mantissa, _ := strconv.ParseUint("0"+d.digits[:kept], 10, 64)
	if mantissa > MaxTotal {
		mantissa, kept = mantissa/10, kept-1
	}
	exponent := d.exponent + len(d.digits) - kept
	if kept < len(d.digits) {
		if d.digits[kept] >= '5' {
			mantissa++
		}
		lost, _ := new(big.Rat).Sub(d.Rat(), FromUnits(int64(mantissa), -exponent).Rat()).Float64()
		c.clipped = max(c.clipped, math.Abs(lost), math.SmallestNonzeroFloat64)
	}
	c.push(int64(mantissa), exponent)
}

func (c *Column) push(mantissa int64, exponent int) {
	if exponent != 0 {
		c.keepExponents()
	}
	c.mantissas = append(c.mantissas, mantissa)
	if c.exponents != nil {
		c.exponents = append(c.exponents, int16(exponent))
	}
}

func (c *Column) keepExponents() {
	if c.exponents == nil {
		c.exponents = make([]int16, len(c.mantissas), cap(c.mantissas)+1)
	}
}

// Finish empties the column into a cost. It keeps as many decimal places as
// MaxTotal allows, and returns the largest rounding error, which is 0 if every
// value is exact. To round whole numbers is an *OverflowError, unless one huge value, such
// as 1e18 for "cannot be cut", is all that is too large. [Cost.Given] then has the others exactly.
func (c *Column) Finish(name string) (cost Cost, largestError float64, err error) {
	defer func() { *c = Column{} }()
	if c.exponents == nil && c.clipped == 0 {
		if cost, err = NewCost(name, c.mantissas, 0); err == nil {
			return cost, 0, nil
		}
	}
	c.keepExponents()
	exact, ceiling := c.placesRange()
	places := min(exact, ceiling)
	for !c.fits(places) {
		places--
	}
	if (places < min(exact, 0) || c.clipped >= 1) && !c.hasSentinel() {
		return Cost{}, 0, &OverflowError{name}
	}
	if exact < 0 && c.fits(0) {
		places = 0
	}
	largestError = c.clipped
	var coarse []givenValue
	for i, mantissa := range c.mantissas {
		if mantissa == Inf {
			continue
		}
		units, lost := shift(mantissa, int(c.exponents[i])+places)
		c.mantissas[i] = units
		if lost != 0 {
			largestError = max(largestError, c.clipped+float64(lost)*math.Pow10(int(c.exponents[i])), math.SmallestNonzeroFloat64)
		}
		if lost > mantissa/1e10 || lost != 0 && places < 0 {
			coarse = append(coarse, givenValue{mantissa, int32(i), c.exponents[i]})
		}
	}
	cost, err = NewCost(name, c.mantissas, places)
	cost.moved, cost.coarse = largestError, coarse
	return cost, largestError, err
}

// hasSentinel reports whether the largest value dwarfs the sum of all that differ from it, which fit with ease.
func (c *Column) hasSentinel() bool {
	var largest Decimal
	value := func(i int) Decimal { return FromUnits(c.mantissas[i], -int(c.exponents[i])) }
	for i, mantissa := range c.mantissas {
		if mantissa != Inf && value(i).Cmp(largest) > 0 {
			largest = value(i)
		}
	}
	others := 0.0
	for i, mantissa := range c.mantissas {
		if mantissa != Inf && value(i) != largest {
			others += float64(mantissa) * math.Pow10(int(c.exponents[i]))
		}
	}
	return others > 0 && others <= min(largest.Float64(), MaxTotal)/1e3
}

// placesRange returns the places that keep every digit, and the most that could fit.
func (c *Column) placesRange() (exact, ceiling int) {
	exact, ceiling = math.MinInt, math.MaxInt
	for i, mantissa := range c.mantissas {
		if mantissa == 0 || mantissa == Inf {
			continue
		}
		places := -int(c.exponents[i])
		for ; places > exact && mantissa%10 == 0; mantissa /= 10 {
			places--
		}
		exact, ceiling = max(exact, places), min(ceiling, places+18)
	}
	if exact == math.MinInt {
		return 0, 0
	}
	return exact, ceiling
}

func (c *Column) fits(places int) bool {
	var total int64
	for i, mantissa := range c.mantissas {
		if mantissa == Inf {
			continue
		}
		units, _ := shift(mantissa, int(c.exponents[i])+places)
		if units > MaxTotal-total {
			return false
		}
		total += units
	}
	return true
}

var powersOfTen = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// shift returns mantissa * 10^by to the nearest integer, or Inf if that is too
// large, and how far the rounding moved the mantissa.
func shift(mantissa int64, by int) (units, lost int64) {
	switch {
	case mantissa == 0 || by == 0:
		return mantissa, 0
	case by <= -len(powersOfTen):
		return 0, mantissa
	case by < 0:
		power := powersOfTen[-by]
		units = (mantissa + power/2) / power
		return units, max(units*power-mantissa, mantissa-units*power)
	case by >= len(powersOfTen) || mantissa > MaxTotal/powersOfTen[by]:
		return Inf, 0
	}
	return mantissa * powersOfTen[by], 0
}
