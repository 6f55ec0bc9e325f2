package tables

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
)

// A purpose is why a column is watched.
type purpose uint8

const (
	forDoubt purpose = iota // it may say something that nothing reads
	forNames                // it may hold the names that the question gives
	forWays
	forCopies
)

// A watch is a column whose cells are looked at, whether or not they are costs.
type watch struct {
	at      int
	purpose purpose
	seen    draft.Tally
	found   []namedRow
}

// A namedRow has one of the question's names in a watched column.
type namedRow struct {
	name string
	edge int
}

// A sieve is the column of a filter.
type sieve struct {
	at     int
	filter *draft.Filter
	seen   draft.Tally
}

// findSieves finds the columns of --where.
func (tab *table) findSieves(line int) error {
	r := tab.reading
	for i := range r.Opt.Where {
		f := &r.Opt.Where[i]
		if at := draft.FindName(tab.names, f.Column); at >= 0 {
			tab.sieves = append(tab.sieves, sieve{at: at, filter: f})
		} else if err := r.Lacks(f.Column, f.Flag, tab.noColumn(f.Column, f.Flag, line)); err != nil {
			return err
		}
	}
	return nil
}

// passes reports whether --where keeps a row.
func passes(sieves []sieve, cells [][]byte, line int) bool {
	kept := true
	for i := range sieves {
		s := &sieves[i]
		kept = s.filter.Keeps(cellAt(cells, s.at), line, &s.seen) && kept
	}
	return kept
}

// findWatches finds the columns of the direction and the copies, and those that may be such or a state.
func (tab *table) findWatches(columns []columnSample, line int) error {
	r := tab.reading
	for _, given := range []struct {
		name, flag string
		purpose    purpose
	}{{r.Opt.DirectionColumn, "--direction-column", forWays}, {r.Opt.CopiesColumn, "--copies-column", forCopies}} {
		if given.name == "" {
			continue
		}
		switch at := draft.FindName(tab.names, given.name); {
		case at < 0:
			if err := r.Lacks(given.name, given.flag, tab.noColumn(given.name, given.flag, line)); err != nil {
				return err
			}
		case slices.Contains(tab.structural, at) || tab.watched(at):
			return scan.OptionErrorf("column %s cannot serve both %s and another purpose", scan.Quote(given.name), given.flag)
		case given.purpose == forWays && tab.has(roleVertices), given.purpose == forCopies && tab.has(rolePin):
			return scan.OptionErrorf("%s does not apply to a table of this shape", given.flag)
		default:
			tab.watch(at, given.purpose)
		}
	}
	for at, name := range tab.names {
		switch first := &columns[at]; {
		case slices.Contains(tab.structural, at) || tab.watched(at) || r.Opt.Ignores(name):
		case tab.wayAt < 0 && r.Opt.DirectionColumn == "" && tab.givesWay(name, first):
			tab.watch(at, forWays)
		case len(r.Opt.Items) > 0 && first.isKey() && !r.IsSpokenFor(name) && (at == 0 || first.words > 0 || measure.Of(name) == measure.Identifier):
			tab.watch(at, forNames)
		case tab.wayAt < 0 && draft.MayGiveWay(name, &first.seen) && !r.IsSpokenFor(name):
			r.Warn("column %s may give the direction, but it is not read; its cells would have to be forward, backward or both", scan.Quote(name))
		case r.IsWorthWatching(name, &first.seen), draft.IsStatusName(name) && r.Want.Names(name):
			tab.watch(at, forDoubt)
		}
	}
	return nil
}

func (tab *table) watched(at int) bool {
	return slices.ContainsFunc(tab.watches, func(w watch) bool { return w.at == at })
}

func (tab *table) watch(at int, p purpose) {
	isRead := p == forWays || p == forCopies
	tab.watches = append(tab.watches, watch{at: at, purpose: p, seen: draft.Tally{KeepsRows: isRead}})
	if isRead && !tab.reading.Want.Names(tab.names[at]) {
		tab.roles[at] = roleUnused
	}
	if p == forWays {
		tab.wayAt = at
	}
}

// add takes the cell of a row that is kept.
func (w *watch) add(r *draft.Reading, cell []byte, edge, line int) {
	if w.purpose != forNames {
		w.seen.Add(cell, line)
	} else if r.Opt.Items[string(cell)] {
		w.found = append(w.found, namedRow{string(cell), edge})
	}
}

// givesWay reports whether a column's name and its first cells are those of a direction.
func (tab *table) givesWay(name string, first *columnSample) bool {
	if tab.has(rolePin) {
		isRole := func(cell string) bool { return roleOf([]byte(cell)) != 0 }
		return scan.HasWord("direction role side type", scan.Simplify(name)) && first.seen.All(isRole)
	}
	return !tab.has(roleVertices) && draft.GivesWay(name, &first.seen)
}

// roleOf reads the direction of a pin, or returns 0.
func roleOf(cell []byte) hypergraph.Role {
	switch {
	case scan.IsOneOf(cell, "tail", "source", "from"):
		return hypergraph.Tail
	case scan.IsOneOf(cell, "head", "target", "to"):
		return hypergraph.Head
	case len(cell) == 0 || scan.IsOneOf(cell, "both"):
		return draft.TwoWay
	}
	return 0
}

// reportWatches acts on what the watched columns showed, once all the rows are read.
func (tab *table) reportWatches() error {
	r, d := tab.reading, tab.draft
	// The direction comes first, since it settles the doubt about any other column that looks like one.
	for i := range tab.watches {
		if w := &tab.watches[i]; w.purpose == forWays && !tab.has(rolePin) {
			d.ListsEachWay = scan.Simplify(tab.names[w.at]) == "oneway" && draft.FindName(tab.names, "reversed") >= 0 && !slices.ContainsFunc(r.Opt.Where, isReversed)
			if err := r.SetWays(d, tab.names[w.at], &w.seen); err != nil {
				return err
			}
		}
	}
	for i := range tab.watches {
		switch w := &tab.watches[i]; w.purpose {
		case forDoubt:
			r.Doubt(d, tab.names[w.at], &w.seen, true)
		case forNames:
			tab.warnOfOtherNames(w)
		case forCopies:
			if err := r.SetCopies(d, tab.names[w.at], &w.seen); err != nil {
				return err
			}
		case forWays:
		}
	}
	return nil
}

// isReversed reports whether a filter is on the column by which OSMnx marks the second row of a street.
func isReversed(f draft.Filter) bool { return draft.SameName(f.Column, "reversed") }

// warnOfOtherNames points out a name in the question that a column gives to another edge than the one that it means.
func (tab *table) warnOfOtherNames(w *watch) {
	names := tab.draft.EdgeNames()
	for _, row := range w.found {
		if own := names.At(row.edge); own != row.name {
			_, isVertex := tab.vertices.Find([]byte(row.name))
			if isVertex && names.Find([]string{row.name})[0] < 0 {
				continue
			}
			by := "their rows"
			if tab.has(roleID) {
				by = "column " + scan.Quote(tab.names[slices.Index(tab.roles, roleID)])
			}
			tab.reading.Warn("edges are named by %s, so %s does not mean edge %s, whose %s it is; for that, give %s",
				by, scan.Quote(row.name), scan.Quote(own), scan.Quote(tab.names[w.at]), scan.Flag("--edge-column", tab.names[w.at]))
			return
		}
	}
}

// reportSieves says what --where did.
func (tab *table) reportSieves(kept, dropped int) error {
	r := tab.reading
	if r.Opt.Where == nil {
		return nil
	}
	for i := range tab.sieves {
		r.CheckFilter(tab.sieves[i].filter, &tab.sieves[i].seen)
	}
	lost := slices.DeleteFunc(tab.droppedVertices.Strings(), func(name string) bool {
		_, stays := tab.vertices.Find([]byte(name))
		return stays
	})
	if len(lost) > 0 {
		r.Warn("--where drops every row of %s, such as %s, which are then not in the network", scan.Counted(len(lost), "vertex"), scan.Quote(lost[0]))
	}
	return r.NoteFiltered(kept, dropped)
}

// direct makes each row lead from its source to its target. A column of the direction may then change that.
func (tab *table) direct() {
	d, r := tab.draft, tab.reading
	switch {
	case tab.has(roleSide):
		d.Direction = draft.Directed
	case !tab.has(roleVertices):
		d.Direction = draft.Ordered
	}
	d.TailAt = count(tab.ends[0] > tab.ends[1]) // pins are in the order of their columns
	if !r.Opt.Directed || d.Direction != draft.Ordered {
		return
	}
	if tab.unordered && tab.wayAt < 0 && !r.Opt.DropsDirection {
		r.Warn("the names %s and %s give no direction, so each edge is taken to lead from the first to the second", scan.Quote(tab.names[tab.ends[0]]), scan.Quote(tab.names[tab.ends[1]]))
	}
	pair := []hypergraph.Role{hypergraph.Tail, hypergraph.Head}
	if d.TailAt == 1 {
		slices.Reverse(pair)
	}
	d.Parts.Roles = slices.Repeat(pair, d.Edges())
}

// roleAt returns the role of the vertices in one of the columns of ends.
func (tab *table) roleAt(column int) hypergraph.Role {
	if column == tab.ends[0] {
		return hypergraph.Tail
	}
	return hypergraph.Head
}

// warnOfMoreEnds points out a column that names vertices too, such as a transformer's third bus.
// Any small number is a numbered vertex, so those count only under a name like that of an end.
func (tab *table) warnOfMoreEnds(columns []columnSample) {
	if !tab.has(roleEndpoint) || tab.hasOtherEnds {
		return
	}
	endStem := nameStem(tab.names[tab.ends[0]])
	for at, name := range tab.names {
		c := &columns[at]
		likeAnEnd := endStem != "" && nameStem(name) == endStem && nameStem(tab.names[tab.ends[1]]) == endStem
		if slices.Contains(tab.structural, at) || tab.reading.IsSpokenFor(name) || c.words == 0 && !likeAnEnd {
			continue
		}
		if example := c.otherVertex(&tab.vertices, &columns[tab.ends[0]], &columns[tab.ends[1]]); example != "" {
			tab.reading.Warn("column %s names vertices, such as %s, but they are not read as part of the edges; if they are, list all of an edge's vertices in one column, for --vertices-column",
				scan.Quote(name), scan.Quote(example))
		}
	}
}
