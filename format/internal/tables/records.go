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
	headerIf := func(fits func(names []string) bool) roleFinder {
		return func(names []string) *shape {
			if fits(names) {
				return &shape{roles: make([]role, len(names))}
			}
			return nil
		}
	}
	byName := headerIf(func(names []string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return scan.HasWord(usual, scan.Simplify(name)) })
	})
	byWords := headerIf(func(names []string) bool {
		return len(names) > 1 && !slices.ContainsFunc(names, func(name string) bool { return draft.IsNumber([]byte(name)) })
	})
	find := func(t *scan.Text) (*Header, *scan.Error) {
		for _, finder := range []roleFinder{byName, byWords} {
			if h := findHeader(t.Sample(), dialects(r, t), finder); h != nil {
				return h, nil
			}
		}
		return nil, scan.ErrorAt(0, "the table needs a header such as %s", example)
	}
	err = readSideTable(r, find, func(t *scan.Text, h *Header) error {
		tab, err := openTable(r, t, h)
		if err != nil {
			return err
		}
		records = &draft.Records{File: r.Name(), Names: h.names, European: h.Separator == ';'}
		return tab.eachRow(t, func(cells [][]byte, stored []bool, line int) error {
			if isTotalWord(cells[slices.IndexFunc(cells, isFilled)]) && slices.ContainsFunc(cells, draft.IsNumber) {
				r.Warn("line %d is skipped as a row of totals", line)
				return nil
			}
			records.AddRow(cells, stored, line)
			return r.CheckMemory(10 * len(h.names))
		})
	})
	return records, err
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
		return d.Supplies.TakeRows(file, table, vertexAt, capacityAt, idAt)
	})
	r.Include(r.Opt.SupplyTable, file.Notes)
	return err
}

func isTotalWord(cell []byte) bool {
	return scan.HasWord("total totals sum grandtotal", scan.Simplify(strings.TrimSuffix(string(cell), ":")))
}
