package scan

import (
	"bytes"
	"errors"
	"strings"
)

// A Dialect is a way to split a row into cells. Every row ends in a newline.
type Dialect struct {
	Separator byte // a space stands for any run of spaces and tabs
	// Workbook marks rows made from a sheet: its numbers alone are unquoted, and
	// a carriage return stands for a line break, so that lines are rows.
	Workbook bool
}

var (
	errOpenQuote  = errors.New("a quote opens a cell and is never closed")
	errAfterQuote = errors.New("text follows the closing quote of a cell; inside quotes, write a quote twice")
)

// IsPadding reports whether a byte may stand around a cell.
func (d Dialect) IsPadding(b byte) bool {
	return b == ' ' || b == '\r' || b == '\t' && d.Separator != '\t'
}

func (d Dialect) skipPadding(data []byte, i int) int {
	for d.IsPadding(data[i]) {
		i++
	}
	return i
}

// Cell reads the cell that starts at i. It ends at data[end], a separator or the row's newline.
func (d Dialect) Cell(data []byte, i int) (text []byte, end int, err error) {
	i = d.skipPadding(data, i)
	if data[i] == '=' && data[i+1] == '"' { // how spreadsheets are told to keep leading zeros
		i++
	}
	if end = i; data[i] == '"' {
		if end = closingQuote(data, i); end < 0 {
			return nil, 0, errOpenQuote
		}
		text, end = d.unescape(data[i+1:end]), end+1
	} else {
		for data[end] != d.Separator && data[end] != '\n' && (d.Separator != ' ' || data[end] != '\t') {
			end++
		}
		text = data[i:end]
	}
	after := d.skipPadding(data, end)
	switch {
	case data[after] == '\n' || data[after] == d.Separator:
		end = after
	case d.Separator != ' ' || after == end:
		return nil, 0, errAfterQuote
	}
	if text = Trim(text); len(text) > 1 && text[0] == '\'' && !d.Workbook && NeedsGuard(text) {
		text = text[1:]
	}
	return text, end, nil
}

func (d Dialect) unescape(text []byte) []byte {
	if bytes.IndexByte(text, '"') >= 0 {
		text = bytes.ReplaceAll(text, []byte(`""`), []byte(`"`))
	}
	if !d.Workbook && bytes.IndexByte(text, '\'') > 0 {
		text = withoutInnerGuards(text)
	}
	if d.Workbook && bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return text
}

// NeedsGuard reports whether a spreadsheet would take text for a formula, once
// any apostrophes that guard it are gone.
func NeedsGuard[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] != '\'' {
			return strings.IndexByte("=+-@\t\r", text[i]) >= 0
		}
	}
	return false
}

// Guard puts an apostrophe wherever a spreadsheet could start a formula. One that splits at
// semicolons does not see the quotes around a cell, and so starts a new one after each ; and line break.
func Guard(text string) string {
	var guarded []byte
	from := 0
	for i := range len(text) {
		if i == 0 && NeedsGuard(text) || i > 0 && needsInnerGuard(text[i-1:]) {
			guarded, from = append(append(guarded, text[from:i]...), '\''), i
		}
	}
	return string(guarded) + text[from:]
}

// needsInnerGuard reports whether text starts with a break, and goes on as a formula does.
func needsInnerGuard[T string | []byte](text T) bool {
	if text[0] != ';' && text[0] != '\n' {
		return false
	}
	i := 1
	for i < len(text) && strings.IndexByte(`'" `, text[i]) >= 0 {
		i++
	}
	return NeedsGuard(text[i:])
}

func withoutInnerGuards(text []byte) (plain []byte) {
	for i, b := range text {
		if b != '\'' || i == 0 || !needsInnerGuard(text[i-1:]) {
			plain = append(plain, b)
		}
	}
	return plain
}

// closingQuote returns the index of the quote that closes the one at open, or -1.
func closingQuote(data []byte, open int) int {
	for i := open + 1; ; i += 2 {
		next := bytes.IndexByte(data[i:], '"')
		if next < 0 {
			return -1
		}
		if i += next; i+1 == len(data) || data[i+1] != '"' {
			return i
		}
	}
}

// Row appends the cells of the row at i, less any empty ones at its end, and returns where the next row starts.
func (d Dialect) Row(cells [][]byte, data []byte, i int) (_ [][]byte, next int, err error) {
	filled := len(cells)
	for {
		text, end, err := d.Cell(data, i)
		if err != nil {
			return cells[:0], i + bytes.IndexByte(data[i:], '\n') + 1, err
		}
		if cells, i = append(cells, text), end+1; len(text) > 0 {
			filled = len(cells)
		}
		if data[end] == '\n' {
			return cells[:filled], i, nil
		}
	}
}

// StoredNumbers reports for each cell of the row at i whether a workbook holds it as a number.
func (d Dialect) StoredNumbers(stored []bool, data []byte, i int) []bool {
	for {
		_, end, err := d.Cell(data, i)
		if stored = append(stored, d.Workbook && data[i] != '"'); err != nil || data[end] == '\n' {
			return stored
		}
		i = end + 1
	}
}

// WholeRows returns the length of the whole rows that data starts with. A newline in quotes ends no row.
func (d Dialect) WholeRows(data []byte) int {
	end := 0
	for i := 0; ; {
		open := bytes.IndexByte(data[i:], '"')
		if open < 0 {
			open = len(data) - i
		}
		if last := ThroughLastNewline(data[i : i+open]); last > 0 {
			end = i + last
		}
		if i += open; i == len(data) {
			return end
		}
		if d.opensCell(data, i) {
			if i = closingQuote(data, i); i < 0 {
				return end
			}
		}
		i++
	}
}

func (d Dialect) opensCell(data []byte, quoteAt int) bool {
	if quoteAt > 0 && data[quoteAt-1] == '=' {
		quoteAt--
	}
	i := quoteAt - 1
	for i >= 0 && d.IsPadding(data[i]) {
		i--
	}
	return i < 0 || data[i] == '\n' || data[i] == d.Separator || d.Separator == ' ' && i < quoteAt-1
}

// SeparatorName spells a separator for a message.
func SeparatorName(separator byte) string {
	switch separator {
	case ' ':
		return "spaces"
	case '\t':
		return "tabs"
	}
	return Quote(string(rune(separator)))
}

// SeparatorByte returns 0 for text that names no separator.
func SeparatorByte(text string) byte {
	switch {
	case strings.EqualFold(text, "tab") || text == `\t`:
		return '\t'
	case strings.EqualFold(text, "space"):
		return ' '
	case len(text) == 1 && strings.ContainsAny(text, ",;|:\t /~^!&+*=@-_"):
		return text[0]
	}
	return 0
}
