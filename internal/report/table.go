package report

import (
	"slices"

	"github.com/hypercut/hypercut/question"
)

// A Table holds rows that are not cuts. A workbook gives each table a sheet. In CSV they share
// one header, in which columns of the same name are one, and if there are several it starts with kind.
type Table struct {
	// Name is the sheet's, such as "sites", and Kind says what one row is, such as "site".
	Name, Kind string
	Rows       int
	Columns    []Column
	// Place is needed only on a map, where each row is a feature with its cells as properties.
	Place func(row int) Place
}

// A Column has one of its functions set.
type Column struct {
	Name string
	// Number returns decimal digits, with an exponent if need be, or nothing for an empty cell.
	Number func(row int) string
	Text   func(row int) string
	// Names returns a list, which a cell joins by semicolons.
	Names func(row int) []string
}

// A Place says where a row lies.
type Place struct {
	// Items holds full names, such as "vertex:Harbour".
	Items []string
	// Ends names the vertices of an edge that the network does not have.
	Ends []string
}

// Layers returns the tables that a map shows, or nil if it shows what each cut touches.
func (d *Document) Layers() []Table { return d.wording().layers() }

func (c *Column) write(s sheet, row int) {
	switch {
	case c.Number != nil:
		s.number(c.Number(row))
	case c.Text != nil:
		s.names(c.Text(row))
	default:
		s.names(c.Names(row)...)
	}
}

// writeTables puts some tables under one header.
func writeTables(s sheet, tables ...Table) error {
	var header []string
	for _, table := range tables {
		for _, c := range table.Columns {
			if !slices.Contains(header, c.Name) {
				header = append(header, c.Name)
			}
		}
	}
	if len(tables) > 1 {
		s.names("kind")
	}
	for _, name := range header {
		s.names(name)
	}
	err := s.endRow()
	for _, table := range tables {
		columns := make([]*Column, len(header))
		for i, c := range table.Columns {
			columns[slices.Index(header, c.Name)] = &table.Columns[i]
		}
		for row := 0; row < table.Rows && err == nil; row++ {
			if len(tables) > 1 {
				s.names(table.Kind)
			}
			for _, c := range columns {
				if c == nil {
					s.names()
				} else {
					c.write(s, row)
				}
			}
			err = s.endRow()
		}
	}
	return err
}

// A tableStream writes a row for each cut, as it comes, or else the question's own tables at the end.
type tableStream struct {
	d *Document
	// open starts the first sheet.
	open  func(name string) sheet
	sheet sheet
	// One of these is set once the stream has begun.
	columns []Column
	tables  []Table
	// cut is the one being written.
	cut *question.Cut
}

func (s *tableStream) begin() error {
	if s.sheet != nil {
		return nil
	}
	if err := s.d.Known(); err != nil {
		return err
	}
	s.tables = s.d.wording().tables()
	if s.tables != nil {
		s.sheet = s.open(s.tables[0].Name)
		return nil
	}
	s.sheet = s.open("cuts")
	for _, c := range s.d.wording().columns() {
		s.columns = append(s.columns, c.over(func(int) *question.Cut { return s.cut }))
		s.sheet.names(c.name)
	}
	return s.sheet.endRow()
}

func (s *tableStream) Add(cut *question.Cut) error {
	if err := s.begin(); err != nil || s.tables != nil {
		return err
	}
	s.cut = cut
	for i := range s.columns {
		s.columns[i].write(s.sheet, 0)
	}
	return s.sheet.endRow()
}

func (s *tableStream) Close() error {
	err := s.begin()
	if err == nil && s.tables != nil {
		err = s.sheet.writeAll(s.tables)
	}
	if err != nil {
		return err
	}
	return s.sheet.close()
}
