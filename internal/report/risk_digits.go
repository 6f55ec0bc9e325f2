package report

import (
	"math"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// Supported writes a figure with no digit that its bounds leave open. If they agree on fewer than two, it writes both, rounded outward.
func Supported(i question.Interval) string { return supportedTo(5, i) }

func supportedTo(mostDigits int, i question.Interval) string {
	if !(i.High > 0) {
		return "0"
	}
	if whole := place(i.High) + 1; whole <= 6 { // "123,456" is shorter than "123 thousand"
		mostDigits = max(mostDigits, whole)
	}
	for digits := mostDigits; digits >= 2; digits-- {
		low := significant(i.Low, digits)
		if text, ok := plain(low, digits); ok && low == significant(i.High, digits) {
			return text
		}
	}
	if !(i.Low > 0) {
		return "at most " + outward(i.High, math.Ceil, place(i.High)-1)
	}
	last := max(min(place(i.High-i.Low), place(i.High)-1), place(i.High)-mostDigits+1)
	return outward(i.Low, math.Floor, min(last, place(i.Low))) + " to " + outward(i.High, math.Ceil, last)
}

// place returns the power of ten of a number's first digit.
func place(x float64) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	if x == 0 {
		return math.MinInt32
	}
	return power
}

func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}

// plain writes a rounded number. It fails if that would take zeros which are not among its digits.
func plain(x float64, digits int) (string, bool) {
	scales := []string{"", " thousand", " million", " billion", " trillion"}
	switch power := place(x); {
	case power < digits || power >= 3*len(scales):
		return short(x), true
	case power > 3 && power%3 < digits:
		return short(significant(x/math.Pow10(power-power%3), digits)) + scales[power/3], true
	}
	return "", false
}

// short writes a number that has few digits.
func short(x float64) string {
	if power := place(x); x != 0 && (power < -4 || power >= 15) {
		return strings.NewReplacer("e-0", "e-", "e+", "e").Replace(strconv.FormatFloat(x, 'e', -1, 64))
	}
	return withCommas(strconv.FormatFloat(x, 'f', -1, 64))
}

// outward rounds a bound down or up to a power of ten.
func outward(x float64, round func(float64) float64, power int) string {
	power = max(power, -300)
	return short(significant(round(significant(x/math.Pow10(power), 12))*math.Pow10(power), 12))
}

// Availability writes the percentage that a chance of being out leaves, with no digit that its bounds leave open.
func Availability(out question.Interval) string {
	const mostDigits, mostPlaces = 3, 15
	// percent takes a count of the chance's units of the last place.
	percent := func(units float64, places int) string {
		return hypergraph.Int(100).Sub(hypergraph.FromUnits(int64(min(max(units, 0), 1e18)), places-2)).String() + "%"
	}
	if !(out.High > 0) {
		return "100%"
	}
	first := max(2, -place(out.High))
	if first >= mostPlaces {
		return "above " + percent(10, mostPlaces)
	}
	last := min(first+mostDigits-1, mostPlaces)
	for places := last; places > first; places-- {
		scale := math.Pow10(places)
		if units := math.Round(out.Low * scale); units == math.Round(out.High*scale) && (units < scale || out.Low >= 1) {
			return percent(units, places)
		}
	}
	scale := math.Pow10(first + 1)
	least := percent(math.Ceil(out.High*scale), first+1)
	switch {
	case out.Low*scale < 1:
		return "at least " + least
	case out.High*scale > scale-1:
		return "at most " + percent(min(math.Floor(out.Low*scale), scale-1), first+1)
	}
	return least + " to " + percent(math.Floor(out.Low*scale), first+1)
}
