package report

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/question"
)

func TestSupportedDigits(t *testing.T) {
	for _, c := range []struct {
		low, high            float64
		figure, availability string
	}{
		{0, 0, "0", "100%"},
		{1, 1, "1", "0%"},
		{4.233133e-6, 4.233134e-6, "4.2331e-6", "99.999577%"},
		{0.01231, 0.01234, "0.0123", "98.77%"},
		{0.1143, 0.1198, "0.114 to 0.12", "88% to 88.6%"},
		{0.00149, 0.00231, "0.0014 to 0.0024", "99.76% to 99.86%"},
		{0, 3.07e-9, "at most 3.1e-9", "at least 99.99999969%"},
		{1e-30, 1e-30, "1e-30", "above 99.999999999999%"},
		{0.9991, 0.9999, "1", "at most 0.1%"},
		{0, 1, "at most 1", "at least 0%"},
		{62339.8, 62339.9, "62,340", ""},
		{274012, 274031, "274 thousand", ""},
		{446.2, 453.9, "446 to 454", ""},
	} {
		i := question.Interval{Low: c.low, High: c.high}
		if got := Supported(i); got != c.figure {
			t.Errorf("%v is written %q, want %q", i, got, c.figure)
		}
		if got := Availability(i); c.availability != "" && got != c.availability {
			t.Errorf("%v leaves %q, want %q", i, got, c.availability)
		}
	}
}

// allowed gives all that a text could stand for: a number to half of its last digit, or a range.
func allowed(t *testing.T, text string) (low, high float64) {
	t.Helper()
	scale := 1.0
	for i, word := range []string{" thousand", " million", " billion", " trillion"} {
		if strings.HasSuffix(text, word) {
			text, scale = strings.TrimSuffix(text, word), math.Pow(1000, float64(i+1))
		}
	}
	text = strings.NewReplacer(",", "", "%", "", "at most", "0 to").Replace(text)
	if least, ok := strings.CutPrefix(text, "at least "); ok {
		text = least + " to 100"
	}
	number := func(text string) float64 {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil {
			t.Fatal(err)
		}
		return x * scale
	}
	if from, to, isRange := strings.Cut(text, " to "); isRange {
		return number(from), number(to)
	}
	digits, exponent, _ := strings.Cut(text, "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent)
	half := scale * math.Pow10(power-len(decimals)) / 2
	return number(text) - half, number(text) + half
}

func TestNoDigitIsUnsupported(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		high := math.Pow(10, 24*random.Float64()-12)
		i := question.Interval{Low: high * max(0, 1-math.Pow(10, 0.3-7*random.Float64())), High: high}
		text := supportedTo(3+random.IntN(3), i)
		if low, high := allowed(t, text); low > i.Low || high < i.High {
			t.Fatalf("%v is written %q", i, text)
		}
		if high > 1 {
			continue
		}
		const rounding = 3e-14
		if low, high := allowed(t, Availability(i)); low > 100-100*i.High+rounding || high < 100-100*i.Low-rounding {
			t.Fatalf("%v leaves %q", i, Availability(i))
		}
	}
}
