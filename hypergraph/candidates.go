package hypergraph

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// WithCandidates returns h with edges that a plan may add to it. Their vertices and groups
// are matched to those of h by name. It shares all the rest.
func (h *Hypergraph) WithCandidates(candidates *Hypergraph) *Hypergraph {
	changed := *h
	changed.candidates = candidates
	return &changed
}

// Candidates returns the edges that a plan may add, or nil. No other question sees them.
func (h *Hypergraph) Candidates() *Hypergraph { return h.candidates }

// WithBuilt returns h with some of its candidates, numbered from 0, as its last edges, and with no candidates left.
// It keeps the costs that they have too.
//
// A candidate whose id is its row is renamed: row 7 becomes "new-7". One in a group of h fails with that
// group. One in none has its own, named "edge NAME", whose costs are the candidate's.
func (h *Hypergraph) WithBuilt(rows []int32) (*Hypergraph, error) {
	built, c := *h, h.candidates
	built.candidates = nil
	if len(rows) == 0 {
		return &built, nil
	}
	if c == nil || slices.Min(rows) < 0 || int(slices.Max(rows)) >= c.NumEdges() {
		return nil, errors.New("there is no such candidate")
	}
	names, err := h.namesWith(rows)
	if err != nil {
		return nil, err
	}
	built.edges = Texts(names)
	if built.pins, built.roles, err = h.pinsWith(rows); err != nil {
		return nil, err
	}
	if h.shapes != nil {
		built.shapes = slices.Clone(h.shapes)
		for _, row := range rows {
			built.shapes = append(built.shapes, c.Shape(int(row)))
		}
	}
	built.costTable, err = h.extend(len(rows), func(name string) (cells []cell) {
		if cost, ok := c.Cost(name); ok {
			for _, row := range rows {
				cells = append(cells, cost.cell(row))
			}
		}
		return cells
	})
	if err != nil {
		return nil, err
	}
	built.groups, err = h.groupsWith(rows, names[h.NumEdges():])
	if err != nil {
		return nil, err
	}
	return &built, nil
}

func (n Names) all() []string {
	texts := make([]string, n.count)
	for i := range texts {
		texts[i] = n.At(i)
	}
	return texts
}

// freePrefix returns "new-" for the word "new", or if some edge's name starts so "new2-", and so on.
func (h *Hypergraph) freePrefix(word string) string {
	prefix := word + "-"
	isTaken := func(name string) bool { return strings.HasPrefix(name, prefix) }
	for n := 2; slices.ContainsFunc(h.edges.texts, isTaken) || h.candidates != nil && slices.ContainsFunc(h.candidates.edges.texts, isTaken); n++ {
		prefix = word + strconv.Itoa(n) + "-"
	}
	return prefix
}

func (h *Hypergraph) namesWith(rows []int32) ([]string, error) {
	prefix, added := h.freePrefix("new"), make([]string, len(rows))
	for i, row := range rows {
		added[i] = h.candidates.edges.At(int(row))
		if added[i] == strconv.Itoa(int(row)+1) {
			added[i] = prefix + added[i]
		}
	}
	if i := slices.IndexFunc(h.edges.Find(added), func(e int32) bool { return e >= 0 }); i >= 0 {
		return nil, fmt.Errorf("candidate %q has the id of an edge that the network already has: give it another", added[i])
	}
	if len(slices.Compact(slices.Sorted(slices.Values(rows)))) < len(rows) {
		return nil, errors.New("a candidate can be built only once")
	}
	return append(h.edges.all(), added...), nil
}

func (h *Hypergraph) pinsWith(rows []int32) (lists, []Role, error) {
	c := h.candidates
	vertexOf := h.vertices.Find(c.vertices.all())
	pins, roles := lists{slices.Clone(h.pins.start), slices.Clone(h.pins.items)}, slices.Clone(h.roles)
	for _, row := range rows {
		for i, v := range c.Pins(int(row)) {
			if vertexOf[v] < 0 {
				return lists{}, nil, fmt.Errorf("candidate %q is at vertex %q, which is not in the network", c.edges.At(int(row)), c.vertices.At(int(v)))
			}
			pins.items = append(pins.items, vertexOf[v])
			switch {
			case h.Directed() && c.Directed():
				roles = append(roles, c.Roles(int(row))[i])
			case h.Directed():
				roles = append(roles, Tail|Head)
			}
		}
		pins.start = append(pins.start, len(pins.items))
	}
	return pins, roles, nil
}

type cell struct {
	value Decimal
	isGap bool
}

func (c Cost) cell(row int32) cell { return cell{c.Given(int(row)), c.IsGap(int(row))} }

// extend returns the table with more rows. It keeps the columns for which there is a value for each.
func (t *costTable) extend(rows int, cellsOf func(name string) []cell) (costTable, error) {
	extended := costTable{rows: t.rows + rows}
	for _, old := range t.columns {
		cells := cellsOf(old.name)
		if len(cells) < rows {
			continue
		}
		var column Column
		coarse := old.Coarse()
		for row, units := range old.units {
			if len(coarse) > 0 && int(coarse[0]) == row {
				column.Append(old.Given(row))
				coarse = coarse[1:]
			} else {
				column.AppendUnits(units, old.places)
			}
		}
		gaps := slices.Clone(old.gaps)
		for _, added := range cells {
			if added.isGap {
				gaps = append(gaps, int32(column.Len()))
			}
			column.Append(added.value)
		}
		cost, _, err := column.Finish(old.name)
		if err != nil {
			return extended, err
		}
		cost.moved += old.moved
		extended.columns = append(extended.columns, cost.WithGaps(gaps))
	}
	return extended, nil
}

// A newGroup is one that only candidates are in.
type newGroup struct {
	// number is its place among the candidates' groups, and owner the candidate whose own it is. Either may be -1.
	number, owner int32
}

func (h *Hypergraph) groupsWith(rows []int32, edgeNames []string) (*Groups, error) {
	c := h.candidates
	if h.groups == nil {
		if c.groups != nil {
			return nil, errors.New("the candidates are in groups, and the network has none")
		}
		return nil, nil
	}
	var names nameIndex
	for _, name := range h.groups.names.all() {
		names.add(name)
	}
	ofEdge := lists{slices.Clone(h.groups.ofEdge.start), slices.Clone(h.groups.ofEdge.items)}
	var fresh []newGroup
	for i, row := range rows {
		numbers := []int32{-1}
		if c.groups != nil {
			numbers = c.groups.Of(int(row))
		}
		for _, number := range numbers {
			name, group := "edge "+edgeNames[i], newGroup{number, row}
			if number >= 0 && !c.isOwnGroup(number, row) {
				name, group.owner = c.groups.names.At(int(number)), -1
			}
			known := len(names.texts)
			ofEdge.items = append(ofEdge.items, names.add(name))
			switch {
			case len(names.texts) > known:
				fresh = append(fresh, group)
			case group.owner >= 0:
				return nil, fmt.Errorf("candidate %q is in no group, and the name %q for its own is taken", c.edges.At(int(row)), name)
			}
		}
		ofEdge.start = append(ofEdge.start, len(ofEdge.items))
	}
	costs, err := h.groups.extend(len(fresh), func(name string) []cell { return c.costsOfGroups(fresh, name) })
	return &Groups{costs, Texts(names.texts), ofEdge}, err
}

// isOwnGroup reports whether a group has a name that is given to that of an edge in no other.
func (h *Hypergraph) isOwnGroup(group, e int32) bool {
	name, id := h.groups.names.At(int(group)), h.edges.At(int(e))
	return name == "edge "+id || name == "candidate "+id
}

// costsOfGroups leaves out the groups that have no such cost.
func (h *Hypergraph) costsOfGroups(groups []newGroup, name string) (cells []cell) {
	ofEdges, edgesHave := h.Cost(name)
	ofGroups, groupsHave := Cost{}, false
	if h.groups != nil {
		ofGroups, groupsHave = h.groups.Cost(name)
	}
	for _, g := range groups {
		switch {
		case groupsHave:
			cells = append(cells, ofGroups.cell(g.number))
		case edgesHave && g.owner >= 0:
			cells = append(cells, ofEdges.cell(g.owner))
		}
	}
	return cells
}
