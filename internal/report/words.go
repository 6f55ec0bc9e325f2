package report

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// Number writes n with a comma between thousands.
func Number[T int | uint64](n T) string { return grouped(hypergraph.Int(uint64(n))) }

func grouped(number question.Decimal) string { return withCommas(number.String()) }

func withCommas(digits string) string {
	whole := strings.IndexAny(digits, ".e")
	if whole < 0 {
		whole = len(digits)
	}
	for at := whole - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes a number and its noun, as in "1 vertex" or "2,000 edges".
func Count[T int | uint64](n T, noun string) string { return amountOf(hypergraph.Int(uint64(n)), noun) }

func amountOf(number question.Decimal, noun string) string {
	if number != hypergraph.Int(1) {
		noun = plural(noun)
	}
	return grouped(number) + " " + noun
}

func plural(noun string) string {
	switch noun {
	case "vertex":
		return "vertices"
	case "supply":
		return "supplies"
	}
	return noun + "s"
}

func orZero(number *question.Decimal) question.Decimal {
	if number == nil {
		return question.Decimal{}
	}
	return *number
}

// figure writes a number that a damaged result may lack.
func figure(number *question.Decimal) string {
	if number == nil {
		return ""
	}
	return number.String()
}

// fraction returns how much a part is of a whole, from 0 to 1.
func fraction(part, whole question.Decimal) float64 {
	switch {
	case part.IsZero():
		return 0
	case part.Cmp(whole) >= 0:
		return 1
	case whole.IsInf():
		return 0
	}
	ratio, _ := new(big.Rat).Quo(part.Rat(), whole.Rat()).Float64()
	return ratio
}

// share writes a percentage that is 0 or 100 only if it is exactly so.
func share(part, whole question.Decimal) string {
	switch percent := 100 * fraction(part, whole); {
	case percent < 0.1 && !part.IsZero():
		return "<0.1%"
	case percent > 99.9 && part != whole:
		return ">99.9%"
	default:
		return strconv.FormatFloat(percent, 'f', 1, 64) + "%"
	}
}

func countedList(names []string, noun string) string {
	if len(names) == 0 {
		return "no " + plural(noun)
	}
	return Count(len(names), noun) + ": " + shortList(names, 50)
}

// wrappedList is shortList on up to the given number of lines.
func wrappedList(names []string, width, most int) (lines []string) {
	if most == 1 {
		return []string{shortList(names, width)}
	}
	for ; len(names) > 0; most-- {
		line, used := shortName(names[0]), 1
		for ; used < len(names) && utf8.RuneCountInString(line+shortName(names[used]))+2 <= width; used++ {
			line += ", " + shortName(names[used])
		}
		switch {
		case used == len(names):
		case most == 1:
			return append(lines, shortList(names, width-len(" and 99 more")))
		default:
			line += ","
		}
		lines, names = append(lines, line), names[used:]
	}
	return lines
}

// shortList joins as many names as fit in about width characters, and counts the rest.
func shortList(names []string, width int) string {
	var list strings.Builder
	for i, name := range names {
		name = shortName(name)
		if i > 0 {
			width -= len(", ")
			if utf8.RuneCountInString(name) > width && i < len(names)-1 {
				return list.String() + " and " + Number(len(names)-i) + " more"
			}
			list.WriteString(", ")
		}
		width -= utf8.RuneCountInString(name)
		list.WriteString(name)
	}
	return list.String()
}

// shortName quotes a name that would not read as one item of a list.
func shortName(name string) string {
	const longest = 48
	if utf8.RuneCountInString(name) > longest {
		name = string([]rune(name)[:longest-3]) + "..."
	}
	if name == "" || strings.Contains(name, ",") {
		return `"` + Safe(name) + `"`
	}
	return Safe(name)
}

// conjoin writes "a, b and c".
func conjoin(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Ranges writes rising numbers as Slurm's --array takes them, such as 2,5-7.
func Ranges(numbers []int) string {
	var ranges []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		text := strconv.Itoa(numbers[first])
		if last > first {
			text += "-" + strconv.Itoa(numbers[last])
		}
		ranges, first = append(ranges, text), last+1
	}
	return strings.Join(ranges, ",")
}

// wrap breaks text at spaces, into lines that fit a terminal.
func wrap(text string) string {
	const width = 80
	var wrapped strings.Builder
	column := 0
	for word := range strings.SplitSeq(text, " ") {
		length := utf8.RuneCountInString(word)
		if column > 0 && column+1+length > width {
			wrapped.WriteByte('\n')
			column = 0
		} else if column > 0 {
			wrapped.WriteByte(' ')
			column++
		}
		wrapped.WriteString(word)
		column += length
	}
	return wrapped.String()
}
