package report

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Number writes n with a comma between thousands.
func Number[T int | uint64](n T) string {
	digits := strconv.FormatUint(uint64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes a number and its noun, as in "1 vertex" or "2,000 edges".
func Count[T int | uint64](n T, noun string) string {
	switch {
	case n == 1:
	case noun == "vertex":
		noun = "vertices"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// shortList joins as many names as fit in about width characters, and counts the rest.
func shortList(names []string, width int) string {
	var list strings.Builder
	for i, name := range names {
		name = shortName(name)
		if i > 0 {
			if width -= 2; utf8.RuneCountInString(name) > width && i < len(names)-1 {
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
