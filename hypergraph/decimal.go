package hypergraph

import (
	"bytes"
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Decimal is an exact non-negative number, or infinity. The zero value is 0,
// and equal numbers compare equal with ==.
type Decimal struct {
	digits   string // no leading or trailing zeros
	exponent int
	infinite bool
}

// Infinity returns the cost of an edge that cannot be cut.
func Infinity() Decimal { return Decimal{infinite: true} }

// Int returns n as a Decimal.
func Int(n uint64) Decimal { return newDecimal(strconv.FormatUint(n, 10), 0) }

// FromFloat returns the shortest decimal that reads back as x, so 0.1 is exactly 0.1. Its
// error, for NaN or a negative number, is a *NumberError.
func FromFloat(x float64) (Decimal, error) { return ParseDecimal(strconv.FormatFloat(x, 'g', -1, 64)) }

// FromUnits returns units / 10^places. Inf gives infinity, and negative units give 0.
func FromUnits(units int64, places int) Decimal {
	if units == Inf {
		return Infinity()
	}
	return newDecimal(strconv.FormatInt(max(units, 0), 10), -places)
}

// FromBig is FromUnits for a number of units that may not fit an int64. Negative units give 0.
func FromBig(units *big.Int, places int) Decimal {
	if units.Sign() < 0 {
		return Decimal{}
	}
	return newDecimal(units.String(), -places)
}

func newDecimal(digits string, exponent int) Decimal {
	digits = strings.TrimLeft(digits, "0")
	significant := strings.TrimRight(digits, "0")
	if significant == "" {
		return Decimal{}
	}
	return Decimal{digits: significant, exponent: exponent + len(digits) - len(significant)}
}

// A NumberError reports text that is not a non-negative number.
type NumberError struct {
	Text   string
	Reason string
}

func (e *NumberError) Error() string {
	const shown = 40
	if len(e.Text) > shown {
		return strconv.Quote(e.Text[:shown]) + "... " + e.Reason
	}
	return strconv.Quote(e.Text) + " " + e.Reason
}

// maxExponent covers every float64, and keeps exact arithmetic on hostile input small.
const maxExponent = 1100

// ParseDecimal reads forms such as 12, 0.25, 4.5e10 and inf. Its error is a *NumberError.
func ParseDecimal(text string) (Decimal, error) {
	fail := func(reason string) (Decimal, error) { return Decimal{}, &NumberError{text, reason} }
	body, negative := strings.CutPrefix(text, "-")
	if !negative {
		body = strings.TrimPrefix(body, "+")
	}
	d := Infinity()
	if !strings.EqualFold(body, "inf") && !strings.EqualFold(body, "infinity") && body != "∞" {
		exponent := 0
		if at := strings.IndexAny(body, "eE"); at >= 0 {
			parsed, err := strconv.ParseInt(body[at+1:], 10, 32)
			if err != nil {
				return fail("is not a number")
			}
			body, exponent = body[:at], int(parsed)
		}
		whole, fraction, _ := strings.Cut(body, ".")
		digits := whole + fraction
		if digits == "" || strings.Trim(digits, "0123456789") != "" {
			return fail("is not a number")
		}
		d = newDecimal(digits, exponent-len(fraction))
	}
	if negative && !d.IsZero() {
		return fail("is negative")
	}
	if d.exponent < -maxExponent || d.exponent+len(d.digits) > maxExponent {
		return fail("is out of range")
	}
	return d, nil
}

// IsZero reports whether d is 0.
func (d Decimal) IsZero() bool { return d == Decimal{} }

// IsInf reports whether d is infinite.
func (d Decimal) IsInf() bool { return d.infinite }

// Cmp returns -1, 0 or 1 as d is less than, equal to or greater than other.
func (d Decimal) Cmp(other Decimal) int {
	return cmp.Or(cmp.Compare(d.magnitude(), other.magnitude()), strings.Compare(d.digits, other.digits))
}

func (d Decimal) magnitude() int {
	switch {
	case d.infinite:
		return math.MaxInt
	case d.IsZero():
		return math.MinInt
	}
	return d.exponent + len(d.digits)
}

// Mul returns the exact product. Infinity times anything is infinity.
func (d Decimal) Mul(other Decimal) Decimal {
	if d.infinite || other.infinite {
		return Infinity()
	}
	product := d.coefficient()
	return newDecimal(product.Mul(product, other.coefficient()).String(), d.exponent+other.exponent)
}

// Add returns the exact sum.
func (d Decimal) Add(other Decimal) Decimal {
	switch {
	case d.infinite || other.IsZero():
		return d
	case other.infinite || d.IsZero():
		return other
	}
	exponent := min(d.exponent, other.exponent)
	sum := d.scaledTo(exponent)
	return FromBig(sum.Add(sum, other.scaledTo(exponent)), -exponent)
}

// Sub returns the exact difference, or 0 if other is at least d. Otherwise infinity stays infinite.
func (d Decimal) Sub(other Decimal) Decimal {
	switch {
	case d.Cmp(other) <= 0:
		return Decimal{}
	case d.infinite || other.IsZero():
		return d
	}
	exponent := min(d.exponent, other.exponent)
	difference := d.scaledTo(exponent)
	return FromBig(difference.Sub(difference, other.scaledTo(exponent)), -exponent)
}

// Round returns the nearest number with at most so many decimal places, and rounds a half up.
// Negative places round to tens, hundreds and so on.
func (d Decimal) Round(places int) Decimal {
	places = min(max(places, math.MinInt32), math.MaxInt32)
	kept := len(d.digits) + d.exponent + places
	switch {
	case d.infinite || kept >= len(d.digits):
		return d
	case kept < 0:
		return Decimal{}
	case d.digits[kept] >= '5':
		return newDecimal(d.digits[:kept], -places).Add(FromUnits(1, places))
	}
	return newDecimal(d.digits[:kept], -places)
}

// scaledTo returns d in units of 10^exponent, which must not lose a digit.
func (d Decimal) scaledTo(exponent int) *big.Int {
	n, _ := new(big.Int).SetString("0"+d.digits+strings.Repeat("0", d.exponent-exponent), 10)
	return n
}

func (d Decimal) coefficient() *big.Int { return d.scaledTo(d.exponent) }

// Rat returns d as a fraction, or nil if d is infinite.
func (d Decimal) Rat() *big.Rat {
	if d.infinite {
		return nil
	}
	n := d.coefficient()
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(d.exponent, -d.exponent))), nil)
	if d.exponent < 0 {
		return new(big.Rat).SetFrac(n, power)
	}
	return new(big.Rat).SetInt(n.Mul(n, power))
}

// Float64 returns the nearest float.
func (d Decimal) Float64() float64 {
	f, _ := strconv.ParseFloat(d.String(), 64) // out of range gives +Inf, which is the nearest
	return f
}

// String returns every digit of d without an exponent, or "inf".
func (d Decimal) String() string {
	whole := len(d.digits) + d.exponent
	switch {
	case d.infinite:
		return "inf"
	case d.IsZero():
		return "0"
	case d.exponent >= 0:
		return d.digits + strings.Repeat("0", d.exponent)
	case whole > 0:
		return d.digits[:whole] + "." + d.digits[whole:]
	}
	return "0." + strings.Repeat("0", -whole) + d.digits
}

// MarshalJSON writes a JSON number, or the string "inf".
func (d Decimal) MarshalJSON() ([]byte, error) {
	if d.infinite {
		return []byte(`"inf"`), nil
	}
	return []byte(d.String()), nil
}

// UnmarshalJSON reads a JSON number, or a string that holds one.
func (d *Decimal) UnmarshalJSON(text []byte) (err error) {
	*d, err = ParseDecimal(string(bytes.Trim(text, `"`)))
	return err
}
