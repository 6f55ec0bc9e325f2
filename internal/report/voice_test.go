package report

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hypercut/hypercut/hypergraph"
)

func TestShorten(t *testing.T) {
	for name, want := range map[string]string{
		"Düsseldorf":                     "Düsseldorf",
		"top/alu/adder/bit7":             "top/a…bit7",
		"a\x00b\u202ec\xff":              "a\ufffdb\ufffdc\ufffd",
		strings.Repeat("東", 1000) + "京都": "東東東東東…東東京都",
	} {
		if got := Shorten(name, 10); got != want || !utf8.ValidString(got) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestUnitOf(t *testing.T) {
	for name, want := range map[string]string{
		"Load (MW)": "MW", "flow [m³/h]": "m³/h", "gbps": "gbps", "(MW)": "(MW)", "a ()": "a ()", "a (b) c": "a (b) c",
		"cost (as of the last survey)": "cost (as of the last survey)",
	} {
		if got := unitOf(name); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAmount(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "999": "999", "1234.56789": "1,234.56789", "inf": "∞", "1.5e900": "1.5e+900", "1e-900": "1e-900",
		"3999999999999999999": "3,999,999,999,999,999,999",
	} {
		value, err := hypergraph.ParseDecimal(text)
		if got := Amount(value); err != nil || got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
