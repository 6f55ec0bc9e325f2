package report

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/hypercut/hypercut/internal/workbook"
)

// A sheet takes a table a cell at a time.
type sheet interface {
	number(text string)
	names(names ...string)
	endRow() error
	// writeAll writes whole tables, in place of cells.
	writeAll([]Table) error
	close() error
}

// A textSheet is CSV, or the same with tabs. It is written by hand because a list can have millions of rows.
type textSheet struct {
	out       *bufio.Writer
	separator byte
	row       []byte
}

func newTextSheet(w io.Writer, separator byte) *textSheet {
	return &textSheet{out: bufio.NewWriter(w), separator: separator}
}

func (s *textSheet) number(text string) { s.row = append(append(s.row, text...), s.separator) }

func (s *textSheet) names(names ...string) {
	start, quoted := len(s.row), false
	for i, name := range names {
		if i > 0 {
			s.row = append(s.row, ';')
		}
		if !isPlainCell(name) {
			name = disarm(Safe(name))
			quoted = quoted || strings.IndexByte(name, s.separator) >= 0 || strings.Contains(name, `"`) || len(s.row) == start && strings.IndexFunc(name, unicode.IsSpace) == 0
		}
		s.row = append(s.row, name...)
	}
	if quoted {
		cell := bytes.ReplaceAll(s.row[start:], []byte(`"`), []byte(`""`))
		s.row = append(append(append(s.row[:start], '"'), cell...), '"')
	}
	s.row = append(s.row, s.separator)
}

// disarm puts an apostrophe before what a spreadsheet would take for a formula. Some
// locales open a CSV file by splitting it at semicolons, so a cell may start after any of those.
func disarm(name string) string {
	pieces := strings.Split(name, ";")
	for i, piece := range pieces {
		if strings.IndexAny(strings.TrimLeft(piece, ` "`), "=+-@") == 0 {
			pieces[i] = "'" + piece
		}
	}
	return strings.Join(pieces, ";")
}

func isPlainCell(name string) bool {
	for i := range len(name) {
		if b := name[i]; b < ' ' || b > '~' || b == '"' || b == ',' || b == ';' {
			return false
		}
	}
	return name != "" && name[0] >= '0' && name[0] != '=' && name[0] != '@'
}

func (s *textSheet) endRow() error {
	s.row[len(s.row)-1] = '\n'
	_, err := s.out.Write(s.row)
	s.row = s.row[:0]
	return err
}

func (s *textSheet) writeAll(tables []Table) error { return writeTables(s, tables...) }

func (s *textSheet) close() error { return s.out.Flush() }

// A workbookSheet is a sheet for each table, followed by one with the question and the answer.
type workbookSheet struct {
	d *Document
	*workbook.Writer
}

func (s workbookSheet) number(text string) { s.Number(text) }

// names ends a list that a cell cannot hold with the number left out.
func (s workbookSheet) names(names ...string) {
	room := workbook.MaxCell - len(";and 1,000,000,000 more")
	for i, name := range names {
		for _, r := range name + ";" {
			room -= utf16.RuneLen(r)
		}
		if room < 0 {
			names = append(slices.Clone(names[:i]), "and "+Number(len(names)-i)+" more")
			break
		}
	}
	s.Text(strings.Join(names, ";"))
}

func (s workbookSheet) endRow() error { return s.EndRow() }

func (s workbookSheet) writeAll(tables []Table) error {
	for i, table := range tables {
		if i > 0 {
			s.NextSheet(table.Name)
		}
		if err := writeTables(s, table); err != nil {
			return err
		}
	}
	return nil
}

func (s workbookSheet) close() error {
	s.NextSheet("answer")
	for _, f := range slices.Concat(s.d.heading(string(s.d.Status)), s.d.warningFields()) {
		s.Text(f.Label)
		s.names(f.Text)
		_ = s.EndRow() // Close reports it
	}
	return s.Close()
}
