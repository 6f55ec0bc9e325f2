package page

import (
	"html"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

const (
	nameRunes   = 64
	titleRunes  = 160
	numberBytes = 32
)

// shorten cuts the middle out of a long name, because paths and hierarchical
// names differ at their ends, and replaces characters that would hide or reorder text.
func shorten(name string, limit int) string {
	if tooLong(name, limit) {
		span := min(len(name), utf8.UTFMax*limit)
		head, tail := []rune(name[:span]), []rune(name[len(name)-span:])
		name = string(head[:limit/2]) + "…" + string(tail[len(tail)-limit/2+1:])
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return utf8.RuneError
		}
		return r
	}, name)
}

func tooLong(name string, limit int) bool {
	return len(name) > utf8.UTFMax*limit || utf8.RuneCountInString(name) > limit
}

func escape(text string, limit int) string { return html.EscapeString(shorten(text, limit)) }

// named returns the HTML for a name from the input.
func named(name string) string { return "<bdi>" + escape(name, nameRunes) + "</bdi>" }

// namedList returns the HTML for "a, b and c", or for "a, b and 7 more" past the limit.
func namedList(names []string, limit int) string {
	var items []string
	for _, name := range names[:min(len(names), limit)] {
		items = append(items, named(name))
	}
	if len(names) > limit {
		items = append(items, count(len(names)-limit)+" more")
	}
	return list(items)
}

func when(holds bool, text string) string {
	if holds {
		return text
	}
	return ""
}

func nonEmpty(texts []string) []string {
	return slices.DeleteFunc(texts, func(text string) bool { return text == "" })
}

func list(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// digits spells d exactly or, past numberBytes, in scientific notation.
func digits(d question.Decimal) string {
	if text := d.String(); len(text) <= numberBytes {
		return text
	}
	return new(big.Float).SetRat(d.Rat()).Text('g', 15)
}

func amount(d question.Decimal) string {
	if d.IsInf() {
		return "∞"
	}
	return withCommas(digits(d))
}

func amountOf(d question.Decimal, singular string) string {
	if d == hypergraph.Int(1) {
		return "1 " + singular
	}
	return amount(d) + " " + singular + "s"
}

func orZero(d *question.Decimal) question.Decimal {
	if d == nil {
		return question.Decimal{}
	}
	return *d
}

func count(n int) string { return withCommas(strconv.Itoa(n)) }

func withCommas(number string) string {
	whole := strings.IndexAny(number, ".e")
	if whole < 0 {
		whole = len(number)
	}
	for i := whole - 3; i > 0; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}

func plural(n int, singular string) string { return count(n) + " " + noun(n, singular) }

func noun(n int, singular string) string {
	if n == 1 {
		return singular
	}
	return singular + "s"
}
