package tables

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// ReadGroupCosts reads the table of Options.GroupCosts, and returns its costs in the order of groups.
func ReadGroupCosts(r *draft.Reading, groups []string, firstOwn int) (costs []hypergraph.Cost, defaults []string, err error) {
	file := draft.NewReading(r.Ctx, r.Opt.ForSideTable(), draft.CostsWanted(r.Opt))
	err = file.Run(r.Opt.GroupCosts, nil, func() error {
		tab, err := readGroupTable(file, r.Opt.Group)
		if err != nil {
			return err
		}
		rowOf, rows, err := tab.matchGroups(groups, firstOwn, r.Opt.DropsEdges() || r.Opt.Candidates != "" || r.Opt.IsCandidates)
		if err != nil {
			return err
		}
		if rowOf == nil && r.Opt.IsCandidates { // their own costs stand in
			return nil
		}
		if costs, defaults, err = file.Costs(&tab.draft.ColumnSet, rows); err != nil {
			return err
		}
		for i, cost := range costs {
			if costs[i], err = cost.Pick(cost.Name(), rowOf); err != nil {
				return err
			}
		}
		return nil
	})
	r.Include(r.Opt.GroupCosts, file.Notes)
	return costs, defaults, err
}

// readGroupTable finds the groups in a column named group or as --group says, or else in the first column.
func readGroupTable(r *draft.Reading, groupColumn string) (tab *table, err error) {
	rolesWith := func(find func(names []string) int) roleFinder {
		return func(names []string) *shape {
			if at := find(names); at >= 0 && len(names) >= 2 {
				return keyedBy(at, len(names))
			}
			return nil
		}
	}
	byName := rolesWith(func(names []string) int {
		return slices.IndexFunc(names, func(name string) bool { return scan.Simplify(name) == "group" || strings.EqualFold(name, groupColumn) })
	})
	byPlace := rolesWith(func(names []string) int {
		if slices.ContainsFunc(names, func(name string) bool { return draft.IsNumber([]byte(name)) }) {
			return -1
		}
		return slices.IndexFunc(names, func(name string) bool { return name != "" })
	})
	find := func(t *scan.Text) (*Header, *scan.Error) {
		h := findHeader(t.Sample(), dialects(r, t), byName)
		if h == nil && !t.Workbook {
			h = findHeader(t.Sample(), dialects(r, t), byPlace)
		}
		if h == nil {
			return nil, scan.ErrorAt(0, "the costs of groups need a header such as group,a,b")
		}
		return h, nil
	}
	err = readSideTable(r, find, func(t *scan.Text, h *Header) error {
		if tab, err = openTable(r, t, h); err != nil {
			return err
		}
		r.Guess("column %s names the groups", scan.Quote(h.names[slices.Index(h.roles, roleID)]))
		r.Used(scan.Column, h.names[slices.Index(h.roles, roleID)], "the groups' names")
		return tab.readRows(t)
	})
	return tab, err
}

// matchGroups returns each group's row. With --missing, groups that have none get blank rows past the table's end.
// Once edges are filtered, a row may be for a group that is gone; with candidates, for one of the other file.
func (tab *table) matchGroups(groups []string, firstOwn int, filtered bool) (rowOf []int32, rows int, err error) {
	rows = len(tab.idOf)
	for row, id := range tab.idOf {
		if int(id) != row {
			return nil, 0, scan.ErrorAt(tab.lines[row], "group %s is already on line %d", scan.Quote(tab.ids.Name(id)), tab.lines[id])
		}
	}
	used, unpriced := make([]bool, rows), -1
	for g, name := range groups {
		row := int(tab.ids.Add([]byte(name)))
		if rowOf = append(rowOf, int32(row)); row < rows {
			used[row] = true
		} else if unpriced < 0 {
			unpriced = g
		}
	}
	switch row := slices.Index(used, false); {
	case row >= 0 && !filtered:
		return nil, 0, scan.ErrorAt(tab.lines[row], "unknown group %s: no edge is in it; the groups are %s", scan.Quote(tab.ids.Name(int32(row))), scan.QuoteAll(groups))
	case unpriced < 0 || tab.reading.Opt.Missing != nil:
		return rowOf, tab.ids.Count, nil
	case tab.reading.Opt.IsCandidates:
		return nil, 0, nil
	case unpriced >= firstOwn:
		return nil, 0, scan.ErrorAt(0, "%s is a group of its own, as it is in no other, and has no cost; add a row for it, or give --missing V", scan.Quote(groups[unpriced]))
	}
	return nil, 0, scan.ErrorAt(0, "group %s has no cost (%d in all have none); add a row for it, or give --missing V", scan.Quote(groups[unpriced]), tab.ids.Count-rows)
}
