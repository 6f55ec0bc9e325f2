package format

import (
	"errors"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// finishGroups builds a hypergraph whose costs are paid by groups.
func (r *reading) finishGroups(d *draft) (*Input, error) {
	edgeCosts, _, err := r.costs(&d.columnSet, d.edges())
	if err != nil {
		return nil, err
	}
	r.warnLookalikes(&d.labels.names, "groups")
	names, own := r.completeGroups(d)
	want := costsWanted(r.opt)
	var costs []hypergraph.Cost
	defaults := want.orCount(nil)
	if r.opt.GroupCosts != "" {
		if costs, defaults, err = r.readGroupCosts(names, own); err != nil {
			return nil, err
		}
	} else if _, unknown := want.respell(nil); len(unknown) > 0 {
		return nil, errorAt(0, "%w; with --group, other costs come from --group-costs", unknownCost(unknown[0], nil).Err)
	}
	if len(edgeCosts) > 0 {
		r.guess("a cut pays for groups, so the edges' own costs play no part")
	}
	d.parts.Costs = edgeCosts
	if d.parts.Groups, err = hypergraph.NewGroups(hypergraph.Texts(names), d.labels.start, d.labels.items, costs); err != nil {
		return nil, err
	}
	return d.build(defaults)
}

// completeGroups gives each edge without a group one of its own, named "edge ID".
// It returns every group's name, and the index of the first such group.
func (r *reading) completeGroups(d *draft) (names []string, firstOwn int) {
	l := d.labels
	firstOwn = l.names.count
	if l.blankLine == 0 {
		return l.names.strings(), firstOwn
	}
	edges := d.parts.Edges
	if edges.Len() == 0 {
		edges = hypergraph.Positions(d.edges())
	}
	start, items := make([]int, 1, len(l.start)), make([]int32, 0, len(l.items)+d.edges())
	for e := range d.edges() {
		if items = append(items, l.of(e)...); len(l.of(e)) == 0 {
			name, fresh := "edge "+edges.At(e), int32(l.names.count)
			for l.names.addText([]byte(name)) != fresh {
				name += "#" + position(e)
			}
			items = append(items, fresh)
		}
		start = append(start, len(items))
	}
	l.start, l.items = start, items
	r.guess("each edge without a group (%d in all) is a group of its own", l.names.count-firstOwn)
	return l.names.strings(), firstOwn
}

// readGroupCosts reads the table of Options.GroupCosts, and returns its costs in the order of groups.
func (r *reading) readGroupCosts(groups []string, firstOwn int) (costs []hypergraph.Cost, defaults []string, err error) {
	opt := Options{MaxInput: r.opt.MaxInput, Threads: r.opt.Threads, Missing: r.opt.Missing, Decimal: r.opt.Decimal, Encoding: r.opt.Encoding}
	file := &reading{ctx: r.ctx, opt: opt, want: costsWanted(r.opt)}
	err = file.run(File{Name: r.opt.GroupCosts}, func() error {
		tab, err := file.readGroupTable(r.opt.Group)
		if err != nil {
			return err
		}
		rowOf, rows, err := tab.matchGroups(groups, firstOwn)
		if err != nil {
			return err
		}
		if costs, defaults, err = file.costs(&tab.draft.columnSet, rows); err != nil {
			return err
		}
		for i, cost := range costs {
			units := make([]int64, len(groups))
			for g, row := range rowOf {
				units[g] = cost.Units()[row]
			}
			if costs[i], err = hypergraph.NewCost(cost.Name(), units, cost.Places()); err != nil {
				return err
			}
		}
		return nil
	})
	r.include(r.opt.GroupCosts+": ", file.notes)
	return costs, defaults, err
}

// readGroupTable finds the groups in a column named group or as --group says, or else in the first column.
func (r *reading) readGroupTable(groupColumn string) (tab *table, err error) {
	rolesWith := func(find func(names []string) int) roleFinder {
		return func(names []string) []role {
			at := find(names)
			if at < 0 || len(names) < 2 {
				return nil
			}
			roles := make([]role, len(names))
			roles[at] = roleID
			return roles
		}
	}
	byName := rolesWith(func(names []string) int {
		return slices.IndexFunc(names, func(name string) bool { return simplify(name) == "group" || strings.EqualFold(name, groupColumn) })
	})
	byPlace := rolesWith(func(names []string) int {
		if slices.ContainsFunc(names, func(name string) bool { return isNumber([]byte(name)) }) {
			return -1
		}
		return slices.IndexFunc(names, func(name string) bool { return name != "" })
	})
	read := func(t *text, h *header) (*draft, error) {
		if tab, err = r.openTable(t, h); err != nil {
			return nil, err
		}
		r.guess("column %s names the groups", quote(h.names[slices.Index(h.roles, roleID)]))
		return nil, tab.readRows(t)
	}
	content, stored, err := r.openContent()
	if err != nil {
		return nil, err
	}
	if isWorkbook(content) {
		_, err = r.readWorkbook(content, byName, read)
		return tab, err
	}
	t, err := r.decodeText(content, stored)
	if err != nil {
		return nil, err
	}
	for _, find := range []roleFinder{byName, byPlace} {
		if h := findHeader(t.sample(), r.dialects(), find); h != nil {
			_, err = read(t, h)
			return tab, err
		}
	}
	return nil, errors.New("the costs of groups need a header such as group,a,b")
}

func (h *header) isGroupCosts() bool {
	return !h.has(roleEndpoint) && !h.has(roleVertices) && !h.has(rolePin)
}

// matchGroups returns each group's row. With --missing, groups that have none get blank rows past the table's end.
func (tab *table) matchGroups(groups []string, firstOwn int) (rowOf []int, rows int, err error) {
	rows = len(tab.idOf)
	for row, id := range tab.idOf {
		if int(id) != row {
			return nil, 0, errorAt(tab.lines[row], "group %s is already on line %d", quote(tab.ids.name(id)), tab.lines[id])
		}
	}
	used, unpriced := make([]bool, rows), -1
	for g, name := range groups {
		row := int(tab.ids.add([]byte(name)))
		if rowOf = append(rowOf, row); row < rows {
			used[row] = true
		} else if unpriced < 0 {
			unpriced = g
		}
	}
	switch row := slices.Index(used, false); {
	case row >= 0:
		return nil, 0, errorAt(tab.lines[row], "unknown group %s: no edge is in it; the groups are %s", quote(tab.ids.name(int32(row))), quoteAll(groups))
	case unpriced < 0 || tab.reading.opt.Missing != nil:
		return rowOf, tab.ids.count, nil
	case unpriced >= firstOwn:
		return nil, 0, errorAt(0, "%s is a group of its own, as it is in no other, and has no cost; add a row for it, or give --missing V", quote(groups[unpriced]))
	}
	return nil, 0, errorAt(0, "group %s has no cost (%d in all have none); add a row for it, or give --missing V", quote(groups[unpriced]), tab.ids.count-rows)
}
