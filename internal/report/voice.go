package report

import (
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hypercut/hypercut/question"
)

// A page is read by people who did not run the command, so it tells the same facts in a plainer
// voice: it says node and link, groups digits, and has room for longer names.

// NameStart and NameEnd enclose each name from the input in a page's facts. They are Unicode's
// isolates, which no name holds once Shorten has had it.
const (
	NameStart = "\u2068"
	NameEnd   = "\u2069"
)

// NameRunes is the longest name that a page shows whole.
const NameRunes = 64

// word gives the voice's own noun for "vertex" or "edge".
func (d *Document) word(noun string) string {
	switch {
	case d.onPage && noun == "vertex":
		return "node"
	case d.onPage && noun == "edge":
		return "link"
	}
	return noun
}

// name quotes a name from the input.
func (d *Document) name(name string) string {
	if d.onPage {
		return NameStart + Shorten(name, NameRunes) + NameEnd
	}
	return shortName(name)
}

// names lists as many names as suit about width characters, and counts the rest.
func (d *Document) names(names []string, width int) string {
	if !d.onPage {
		return shortList(names, width)
	}
	const usualName = 8
	shown := min(len(names), max(width/usualName, 1))
	var items []string
	for _, name := range names[:shown] {
		items = append(items, d.name(name))
	}
	if shown < len(names) {
		items = append(items, Number(len(names)-shown)+" more")
	}
	return conjoin(items)
}

// amount writes a cost, which in text stays as it would be typed.
func (d *Document) amount(value question.Decimal) string {
	if d.onPage {
		return Amount(value)
	}
	return value.String()
}

// measure writes an amount of what a column holds, as in "1,200 customers".
func (d *Document) measure(value question.Decimal, column string) string {
	if d.onPage {
		return Amount(value) + "\u00a0" + d.name(unitOf(column))
	}
	return grouped(value) + " " + shortName(column)
}

// unitOf returns the unit in a name such as "Load (MW)". Any other name is its own unit.
func unitOf(name string) string {
	const longest = 12
	open, end := strings.LastIndexAny(name, "(["), len(name)-1
	if open > 0 && open+1 < end && end-open-1 <= longest && strings.IndexAny(name[open:], ")]") == end-open {
		return name[open+1 : end]
	}
	return name
}

// Digits spells a number exactly or, if that is too long for a page, in scientific notation.
func Digits(value question.Decimal) string {
	const longest = 32
	if text := value.String(); len(text) <= longest {
		return text
	}
	return new(big.Float).SetRat(value.Rat()).Text('g', 15)
}

// Amount is Digits with a comma between thousands.
func Amount(value question.Decimal) string {
	if value.IsInf() {
		return "∞"
	}
	return withCommas(Digits(value))
}

// Shorten cuts the middle out of a long name, because paths and hierarchical
// names differ at their ends, and replaces characters that would hide or reorder text.
func Shorten(name string, limit int) string {
	if TooLong(name, limit) {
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

// TooLong reports whether a name has more than limit characters.
func TooLong(name string, limit int) bool {
	return len(name) > utf8.UTFMax*limit || utf8.RuneCountInString(name) > limit
}

// sentence gives a clause its capital and its full stop.
func sentence(clause string) string { return capital(clause) + "." }

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
