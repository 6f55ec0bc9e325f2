package tables

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// ReadRecords reads a side table whole. Its header is the first row that has one of the usual simplified names,
// or else that has only words. Example shows the user such a header.
func ReadRecords(r *draft.Reading, usual, example string) (records *draft.Records, err error) {
	byName := headerIf(func(names []string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return scan.HasWord(usual, scan.Simplify(name)) })
	})
	find := func(t *scan.Text) (*Header, *scan.Error) {
		for _, finder := range []roleFinder{byName, headerIf(isAllWords)} {
			if h := findHeader(t.Sample(), dialects(r, t), finder); h != nil {
				return h, nil
			}
		}
		return nil, scan.ErrorAt(0, "the table needs a header such as %s", example)
	}
	err = readSideTable(r, find, func(t *scan.Text, h *Header) (err error) {
		records, err = readRecords(r, t, h, r.Name())
		return err
	})
	return records, err
}

// headerIf takes a row that passes a test as a header in which no column has a role yet.
func headerIf(fits func(names []string) bool) roleFinder {
	return func(names []string) *shape {
		if fits(names) {
			return &shape{roles: make([]role, len(names))}
		}
		return nil
	}
}

func isAllWords(names []string) bool {
	return len(names) > 1 && !slices.ContainsFunc(names, func(name string) bool { return draft.IsNumber([]byte(name)) })
}

func readRecords(r *draft.Reading, t *scan.Text, h *Header, name string) (*draft.Records, error) {
	spelling := h.spelling(h.sampleColumns(t.Sample()))
	tab, err := openTable(r, t, h)
	if err != nil {
		return nil, err
	}
	records := &draft.Records{File: name, Names: h.names, Spelling: spelling}
	return records, tab.eachRow(t, func(cells [][]byte, stored []bool, line int) error {
		switch first := slices.IndexFunc(cells, isFilled); {
		case first < 0:
		case isTotalWord(cells[first]) && slices.ContainsFunc(cells, draft.IsNumber) && scan.Simplify(h.names[first]) != "scenario":
			r.Warn("line %d is skipped as a row of totals", line)
		default:
			records.AddRow(cells, stored, line)
		}
		return r.CheckMemory(10 * len(h.names))
	})
}

func isFilled(cell []byte) bool { return len(cell) > 0 }

// ReadSupplies gives a draft the units in the table of Options.SupplyTable, in place of its own.
func ReadSupplies(r *draft.Reading, d *draft.Draft) error {
	file := draft.NewReading(r.Ctx, r.Opt.ForSideTable(), draft.Wanted{})
	err := file.Run(r.Opt.SupplyTable, nil, func() error {
		table, err := ReadRecords(file, "vertex capacity", "vertex,capacity")
		if err != nil {
			return err
		}
		vertexAt, capacityAt, idAt := table.Find("vertex", "node", "bus"), table.Find(hypergraph.Capacity), table.Find("id")
		switch {
		case vertexAt < 0 || capacityAt < 0:
			return scan.ErrorAt(0, `a table of supplies needs the columns "vertex" and "capacity", but has %s`, scan.QuoteAll(table.Names))
		case len(table.Lines) == 0:
			return scan.ErrorAt(0, "the table of supplies has no rows")
		case idAt >= 0:
			file.Used(scan.Column, table.Names[idAt], "the supplies' ids")
		}
		file.Used(scan.Column, table.Names[vertexAt], "where each supply is")
		file.DoubtRows(table, "supply")
		return d.Supplies.TakeRows(file, table, vertexAt, capacityAt, idAt)
	})
	r.Include(r.Opt.SupplyTable, file.Notes)
	return err
}

func isTotalWord(cell []byte) bool {
	return scan.HasWord("total totals sum grandtotal", scan.Simplify(strings.TrimSuffix(string(cell), ":")))
}

// keyedBy is the shape of a side table: one of groups or vertices, which one column names.
func keyedBy(at, columns int) *shape {
	s := &shape{roles: make([]role, columns)}
	s.roles[at] = roleID
	return s
}

func (h *Header) isSideTable() bool {
	return !slices.ContainsFunc(h.roles, func(r role) bool { return r >= roleEndpoint && r <= roleLine })
}

// readSideTable reads a text, or the first sheet in which find sees a header.
func readSideTable(r *draft.Reading, find headerFinder, read func(*scan.Text, *Header) error) error {
	content, err := r.Open()
	if err != nil {
		return err
	}
	if content.IsWorkbook() {
		book, chosen, err := readFirstSheet(r, content, find, read)
		if err == nil && r.Opt.Sheet == "" && len(book.sheets) > 1 {
			for _, name := range book.sheetNames() {
				r.Unused(scan.Sheet, name, "")
			}
			r.Used(scan.Sheet, chosen.name, "the first that fits")
		}
		return err
	}
	if r.Opt.Sheet != "" {
		return scan.OptionErrorf("--edge-sheet or --vertex-sheet needs a workbook, but %s is not one", r.Name())
	}
	t, err := r.DecodeText(content)
	if err == nil && r.AsTable != nil {
		t, err = r.AsTable(r, t)
	}
	if err != nil {
		return err
	}
	h, unfit := find(t)
	if unfit != nil {
		return unfit
	}
	return read(t, h)
}

// ReadEdgeTable reads a table that says more of the edges. Its notes go to r.
func ReadEdgeTable(r *draft.Reading, path, sheet string) (table *draft.EdgeTable, err error) {
	file := draft.NewReading(r.Ctx, r.Opt.ForSideTable(), draft.Wanted{})
	file.Opt.Sheet = sheet
	err = file.Run(path, nil, func() error {
		records, err := ReadRecords(file, "id edge link source from", "id,failures or from,to,failures")
		if err == nil {
			table = draft.NewEdgeTable(records)
		}
		return err
	})
	r.Include(path, file.Notes)
	return table, err
}
