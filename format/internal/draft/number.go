package draft

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A spelling is what a number shows about the decimal mark.
type spelling uint8

const (
	noMark       spelling = iota
	decimalPoint          // 1.5 or 1,234,567
	decimalComma          // 1,5 or 1.234.567
	unclearPoint          // 1.234
	unclearComma          // 1,234
	spellings
)

// spellingOf classifies a number with one mark.
func spellingOf(mark byte, whole []byte, places int) spelling {
	s := decimalPoint
	if mark == ',' {
		s = decimalComma
	}
	if places == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' {
		s += unclearPoint - decimalPoint
	}
	return s
}

// parseShort reads up to 18 significant digits with at most one decimal mark,
// without allocating. A mark of 0 allows either.
func parseShort(text []byte, mark byte) (units int64, places int, s spelling, ok bool) {
	if len(text) == 0 || len(text) > 40 {
		return 0, 0, noMark, false
	}
	for i, b := range text {
		switch {
		case scan.IsDigit(b) && units < 1e17:
			units = units*10 + int64(b-'0')
		case (b == mark || mark == 0 && (b == '.' || b == ',')) && places == 0 && i < len(text)-1:
			places = len(text) - 1 - i
			s = spellingOf(b, text[:i], places)
		default:
			return 0, 0, noMark, false
		}
	}
	return units, places, s, true
}

// standardize rewrites a number as a spreadsheet may show it (1.234,5 or 1 200 or
// 5%) in the form that hypergraph.ParseDecimal reads. A mark of 0 allows either, and
// takes an unclear mark as the decimal one. Text that is no number comes back as no number.
func standardize(text string, mark byte) (string, spelling) {
	body, sign, exponent := text, "", ""
	if rest := strings.TrimLeft(body, "-−"); len(body)-len(rest) == 1 || len(body)-len(rest) == len("−") && body[0] != '-' {
		body, sign = rest, "-"
	} else {
		body = strings.TrimPrefix(body, "+")
	}
	if rest, percent := strings.CutSuffix(body, "%"); percent {
		body, exponent = strings.TrimSpace(rest), "e-2"
	} else if at := strings.IndexAny(body, "eE"); at >= 0 {
		body, exponent = body[:at], body[at:]
	}
	whole, fraction, s := body, "", noMark
	if at := strings.LastIndexAny(body, ".,"); at >= 0 {
		last := body[at]
		switch {
		case last == mark || mark == 0 && strings.IndexByte(body, last) == at:
			whole, fraction = body[:at], body[at+1:]
			if s = spellingOf(last, []byte(whole), len(fraction)); len(exponent) > 0 {
				s = spellingOf(last, nil, 0)
			}
			if strings.IndexByte(whole, last) >= 0 {
				return "?", noMark
			}
		case last == ',':
			s = decimalPoint
		default:
			s = decimalComma
		}
	}
	whole, ok := ungroup(whole)
	if !ok {
		return "?", noMark
	}
	if fraction != "" {
		whole += "." + fraction
	}
	return sign + whole + exponent, s
}

// units are those that may follow a number. Their letter case matters, as in mW and MW.
const units = "km m cm mm mi ft in kg g t W kW MW GW kVA MVA kWh MWh GWh V kV A kA bps kbps Mbps Gbps Tbps Mbit/s Gbit/s Mb/s Gb/s ms s min h l/s L/s m3/h km/h mph bar"

// withoutUnit takes a unit or a currency off an amount.
func withoutUnit(text []byte) (amount []byte, unit string) {
	if !scan.IsDigit(text[0]) {
		return withoutCurrency(text)
	}
	space := bytes.LastIndexFunc(text, unicode.IsSpace)
	end := space
	if space < 0 {
		end = bytes.LastIndexAny(text, "0123456789") + 1
	}
	// Without a space, 5A and 3m may well be names.
	if after := scan.Trim(text[end:]); (space >= 0 || len(after) > 1) && scan.HasWord(units, string(after)) {
		return scan.Trim(text[:end]), string(after)
	}
	return withoutCurrency(text)
}

// withoutCurrency takes a sign or code off either end of an amount, as in -$5, R$ 500 and 20 EUR.
// The accounting formats write 0 as a currency and a dash.
func withoutCurrency(text []byte) (amount []byte, currency string) {
	const codes = "USD EUR GBP JPY CNY RMB CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF INR BRL ZAR MXN KRW kr kr. zł Kč Rs Rs. Fr."
	isCurrency := func(mark []byte) bool {
		sign, size := utf8.DecodeLastRune(mark)
		letters := mark[:len(mark)-size]
		return unicode.Is(unicode.Sc, sign) && len(letters) <= 3 && !bytes.ContainsFunc(letters, func(r rune) bool { return !unicode.IsUpper(r) }) ||
			len(mark) >= 2 && len(mark) <= 3 && scan.HasWord(codes, string(mark))
	}
	body, negative := bytes.CutPrefix(text, []byte("-"))
	first, last := bytes.IndexAny(body, "0123456789-–"), bytes.LastIndexAny(body, "0123456789")
	if first > 0 && body[first-1] == '.' && !isCurrency(scan.Trim(body[:first])) {
		first--
	}
	switch before, after := scan.Trim(body[:max(first, 0)]), scan.Trim(body[last+1:]); {
	case len(before) > 0 && isCurrency(before):
		amount, currency = scan.Trim(body[first:]), string(before)
	case len(before) == 0 && len(after) > 0 && isCurrency(after):
		amount, currency = body[:last+1], string(after)
	default:
		return text, ""
	}
	switch {
	case last < 0 && (negative && len(amount) == 0 || scan.IsOneOf(amount, "-", "–")):
		return []byte("0"), currency
	case negative:
		return append([]byte("-"), amount...), currency
	}
	return amount, currency
}

// ungroup removes thousands separators, if they stand where they should.
func ungroup(whole string) (string, bool) {
	at := strings.IndexAny(whole, ".,'’_ \u00a0\u202f")
	if at < 0 {
		return whole, true
	}
	groups := strings.Split(whole, string([]rune(whole[at:min(at+3, len(whole))])[0]))
	last := len(groups) - 1
	// India groups by twos above the thousands.
	misplaced := slices.ContainsFunc(groups[1:last], func(group string) bool { return len(group) != 3 && (len(group) != 2 || whole[at] != ',') })
	digits := strings.Join(groups, "")
	return digits, at >= 1 && at <= 3 && whole[0] != '0' && len(groups[last]) == 3 && !misplaced && strings.Trim(digits, "0123456789") == ""
}

// isMissing reports the usual ways to write that there is no value.
func isMissing(text []byte) bool {
	return len(text) == 0 || len(text) <= 4 && scan.IsOneOf(text, "na", "n/a", "#n/a", "<na>", "null", "none", "-", "–", "—", `\N`)
}

// IsNoName reports whether a cell where a name belongs holds a missing value or a spreadsheet's error.
func IsNoName(text []byte) bool {
	return len(text) > 0 && isMissing(text) || scan.IsOneOf(text, noNames...)
}

// noNames are spelled as the programs that write them do.
var noNames = []string{
	"NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "none", `\N`, "-", "–", "?", "TBD", "tbd", "unknown", "Unknown",
	"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#NV", Uncalculated,
}

// startsLikeNumber lets a column of words be passed over quickly.
func startsLikeNumber(text []byte) bool {
	first := text[0] | 0x20
	return first < 'a' || first > 'z' || scan.IsOneOf(text, "inf", "infinity")
}

// approximate returns the number in a cell, of either sign. It refuses 1,234 unless the decimal mark is given.
func approximate(text []byte, mark byte) (number float64, ok bool) {
	if len(text) == 0 {
		return 0, false
	}
	amount, _ := withoutUnit(text)
	standard, s := standardize(string(amount), mark)
	number, err := strconv.ParseFloat(standard, 64)
	return number, err == nil && !math.IsNaN(number) && (mark != 0 || s != unclearComma)
}

// MarkOf returns the decimal mark that some cells prove, or 0.
func MarkOf(cells []string) byte {
	var c Column
	for row, cell := range cells {
		c.Add(row, []byte(cell), 0)
	}
	if c.examples[decimalPoint].found() && c.examples[decimalComma].found() {
		return 0
	}
	return c.shownMark()
}

// IsNumber reports whether a cell holds a number, a negative one too.
func IsNumber(text []byte) bool {
	var c Column
	c.Add(0, text, 0)
	return c.numbers > 0
}

// SameValue reports whether two cells hold the same text or the same number.
func SameValue(x, y []byte) bool {
	if bytes.Equal(x, y) {
		return true
	}
	first, err := hypergraph.ParseDecimal(string(x))
	second, err2 := hypergraph.ParseDecimal(string(y))
	return err == nil && err2 == nil && first == second
}

// LooksLikeDate reports whether a cell, which is not empty, is spelled as a date or a time.
func LooksLikeDate(text string) bool {
	return scan.IsDigit(text[0]) && (strings.Count(text, "-") == 2 || strings.Count(text, "/") == 2 || strings.Count(text, ".") == 2 || strings.Contains(text, ":"))
}
