package draft

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/internal/measure"
)

// A join is a way to find the rows' edges: by a column of ids, or by two of ends.
type join struct {
	keys []int
	hits int // the rows that it finds an edge for
}

// A matcher holds a draft's edges by id and by ends.
type matcher struct {
	*EdgeTable
	draft         *Draft
	vertices, ids NameTable
	byEnds        map[[2]int32][]int32
}

// matchRows returns the row of each edge or -1, and the columns that say so. Ends are the better evidence, since
// any small number is the id of some edge; ids then only tell parallel edges apart.
func (r *Reading) matchRows(d *Draft, t *EdgeTable) (rowOf, keys []int, err error) {
	m := &matcher{EdgeTable: t, draft: d, byEnds: map[[2]int32][]int32{}}
	m.vertices.AddNames(d.Parts.Vertices)
	m.ids.AddNames(d.EdgeNames())
	for e := range d.Edges() {
		if pins := d.pins(e); len(pins) == 2 {
			m.byEnds[unordered(pins[0], pins[1])] = append(m.byEnds[unordered(pins[0], pins[1])], int32(e))
		}
	}
	var free []int
	for at, name := range t.Names {
		if !r.IsSpokenFor(name) {
			free = append(free, at)
		}
	}
	ends := m.bestEnds(free)
	agreeing, alone := m.rankIDs(free, ends), m.rankIDs(free, join{})
	switch {
	case len(agreeing) > 0 && agreeing[0].hits >= ends.hits:
		return m.byID(r, agreeing, ends)
	case len(alone) > 0 && !m.namesEnds(ends) && (alone[0].hits > ends.hits || alone[0].hits == ends.hits && m.namesIDs(alone[0])):
		return m.byID(r, alone, join{}) // the two columns hold ends only by chance
	case ends.keys != nil:
		rowOf, err = m.matchEnds(r, ends.keys)
		return rowOf, ends.keys, err
	case r.Opt.Union: // it may be for another of the files
		return slices.Repeat([]int{-1}, d.Edges()), free, nil
	}
	return nil, nil, scan.ErrorAt(0, "none of the columns %s holds the ids of the edges, such as %s, and no two hold their ends",
		scan.QuoteAll(t.Names), scan.QuoteAll(m.ids.Strings()[:min(3, m.ids.Count)]))
}

func unordered(u, v int32) [2]int32 { return [2]int32{min(u, v), max(u, v)} }

// ends returns the vertices that two cells of a row name, and the edges between them.
func (m *matcher) ends(row int, keys []int) (ends [2]int32, edges []int32) {
	u, hasFirst := m.vertices.Find(m.Cell(row, keys[0]))
	v, hasSecond := m.vertices.Find(m.Cell(row, keys[1]))
	if !hasFirst || !hasSecond {
		return ends, nil
	}
	return [2]int32{u, v}, m.byEnds[unordered(u, v)]
}

// bestEnds returns the two columns that hold the ends of the most edges. They need usual names, or else must fit most rows.
func (m *matcher) bestEnds(free []int) (best join) {
	const widest = 12 // bounds the pairs to try
	named := slices.DeleteFunc(slices.Clone(free), func(at int) bool {
		distinct, _ := m.Count(at, m.vertices.Has)
		return distinct == 0
	})
	named = named[:min(len(named), widest)]
	for i, first := range named {
		for _, second := range named[i+1:] {
			j := join{keys: []int{first, second}}
			for row := range m.Lines {
				if _, edges := m.ends(row, j.keys); edges != nil {
					j.hits++
				}
			}
			usual := m.namesEnds(j)
			if j.hits > 0 && (usual || 2*j.hits > len(m.Lines)) && (j.hits > best.hits || j.hits == best.hits && usual) {
				best = j
			}
		}
	}
	return best
}

func (m *matcher) namesEnds(j join) bool {
	return j.keys != nil && EndPairs([]string{scan.Simplify(m.Names[j.keys[0]]), scan.Simplify(m.Names[j.keys[1]])}) != nil
}

func (m *matcher) namesIDs(j join) bool {
	name := m.Names[j.keys[0]]
	return measure.Of(name) == measure.Identifier || scan.HasWord("edge link line branch pipe arc row", scan.Simplify(name))
}

// rankIDs lists the columns that hold ids of edges, with the best first. Where there are ends, an id must agree with them.
func (m *matcher) rankIDs(free []int, ends join) (ranked []join) {
	for _, at := range free {
		if slices.Contains(ends.keys, at) {
			continue
		}
		j, seen := join{keys: []int{at}}, make([]bool, m.ids.Count)
		for row := range m.Lines {
			e, found := m.ids.Find(m.Cell(row, at))
			if found && ends.keys != nil {
				_, edges := m.ends(row, ends.keys)
				found = slices.Contains(edges, e)
			}
			if found && !seen[e] {
				seen[e], j.hits = true, j.hits+1
			}
		}
		if j.hits > 0 && (m.namesIDs(j) || 2*j.hits > len(m.Lines)) {
			ranked = append(ranked, j)
		}
	}
	weight := func(j join) int { // a usual name wins with more than half as many
		if m.namesIDs(j) {
			return 2*j.hits - 1
		}
		return j.hits
	}
	slices.SortStableFunc(ranked, func(x, y join) int { return weight(y) - weight(x) })
	return ranked
}

func (m *matcher) byID(r *Reading, ranked []join, ends join) (rowOf, keys []int, err error) {
	at := ranked[0].keys[0]
	r.Guess("column %s names the edges", scan.Quote(m.Names[at]))
	r.Used(scan.Column, m.Names[at], "the edges' ids")
	for _, end := range ends.keys {
		r.Used(scan.Column, m.Names[end], "a check on the ids")
	}
	if len(ranked) > 1 && ends.keys == nil && ranked[1].hits >= ranked[0].hits && (m.namesIDs(ranked[1]) || !m.namesIDs(ranked[0])) {
		other := ranked[1].keys[0]
		if m.Differ(at, other) {
			r.Warn("column %s is taken to name the edges, though %s fits too; if that does, give %s", scan.Quote(m.Names[at]), scan.Quote(m.Names[other]), scan.Flag("--ignore-column", m.Names[at]))
		}
	}
	rowOf = slices.Repeat([]int{-1}, m.draft.Edges())
	for row, line := range m.Lines {
		e, found := m.ids.Find(m.Cell(row, at))
		if found && ends.keys != nil {
			_, edges := m.ends(row, ends.keys)
			found = slices.Contains(edges, e)
		}
		if !found {
			continue
		}
		if earlier := rowOf[e]; earlier >= 0 {
			return nil, nil, scan.ErrorAt(line, "edge %s is already on line %d", scan.Quote(m.Cell(row, at)), m.Lines[earlier])
		}
		rowOf[e] = row
	}
	return rowOf, append([]int{at}, ends.keys...), nil
}

// matchEnds gives one row to all the edges between its ends, or as many rows as there are edges each to one.
func (m *matcher) matchEnds(r *Reading, keys []int) (rowOf []int, err error) {
	if pairs := EndPairs([]string{scan.Simplify(m.Names[keys[0]]), scan.Simplify(m.Names[keys[1]])}); pairs != nil && pairs[0].At[0] == 1 {
		slices.Reverse(keys)
	}
	r.Guess("the edges are found by their ends, in %s and %s", scan.Quote(m.Names[keys[0]]), scan.Quote(m.Names[keys[1]]))
	r.Used(scan.Column, m.Names[keys[0]], "the edges' ends")
	r.Used(scan.Column, m.Names[keys[1]], "the edges' ends")
	rowsOf := map[int32][]int{} // by the first of the edges that they may be for
	for row := range m.Lines {
		if _, edges := m.ends(row, keys); edges != nil {
			rowsOf[edges[0]] = append(rowsOf[edges[0]], row)
		}
	}
	rowOf = slices.Repeat([]int{-1}, m.draft.Edges())
	for first := range int32(len(rowOf)) {
		rows := rowsOf[first]
		if rows == nil {
			continue
		}
		_, edges := m.ends(rows[0], keys)
		switch len(rows) {
		case 1:
			for _, e := range edges {
				rowOf[e] = rows[0]
			}
		case len(edges):
			m.pairOff(r, rowOf, edges, rows, keys)
		default:
			return nil, scan.ErrorAt(m.Lines[rows[1]], "%d rows join %s and %s, which have %s; add a column of the edges' ids",
				len(rows), scan.Quote(m.Cell(rows[0], keys[0])), scan.Quote(m.Cell(rows[0], keys[1])), scan.Counted(len(edges), "edge"))
		}
	}
	return rowOf, nil
}

// pairOff gives each edge a row that leads the same way, as far as there are such, and otherwise goes by their order.
func (m *matcher) pairOff(r *Reading, rowOf []int, edges []int32, rows, keys []int) {
	byTail := map[int32][]int{}
	for _, row := range rows {
		ends, _ := m.ends(row, keys)
		byTail[ends[0]] = append(byTail[ends[0]], row)
	}
	if len(byTail) < len(rows) {
		r.Warn("parallel edges take the rows between their ends in order; a column of ids would leave no doubt")
	}
	for _, end := range []int{m.draft.TailAt, 1 - m.draft.TailAt} {
		for _, e := range edges {
			if v := m.draft.pins(int(e))[end]; rowOf[e] < 0 && len(byTail[v]) > 0 {
				rowOf[e], byTail[v] = byTail[v][0], byTail[v][1:]
			}
		}
	}
}
