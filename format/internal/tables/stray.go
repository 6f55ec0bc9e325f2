package tables

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// nextTable returns the title at i, if another table starts there: one cell, and below it
// words that are no edge, since they are too few or too many, or since the edges have numbers.
func (tab *table) nextTable(data []byte, i int) (title []byte) {
	if i == len(data) {
		return nil
	}
	cells, next, _ := tab.Row(nil, data, i)
	if len(cells) != 1 || draft.IsNumber(cells[0]) || next == len(data) || !tab.has(roleEndpoint) || bytes.HasPrefix(data[next:], tab.headerRow) {
		return nil
	}
	below, _, _ := tab.Row(nil, data, next)
	if len(below) < 2 || slices.ContainsFunc(below, draft.IsNumber) || len(below) <= len(tab.roles) && !tab.hasNumbers {
		return nil
	}
	return cells[0]
}

// warnOfStrayRows looks for a row of totals or of the names of columns, whose ends no other row has.
func (tab *table) warnOfStrayRows() {
	if tab.vertices.AllNumbers() || !tab.has(roleEndpoint) {
		return
	}
	var suspects []int32
	for _, word := range append(strings.Fields("source target from to node nodes vertex name site bus id total totals sum"), tab.names[tab.ends[0]], tab.names[tab.ends[1]]) {
		for _, spelling := range []string{word, strings.ToUpper(word[:1]) + word[1:], strings.ToUpper(word)} {
			if v, found := tab.vertices.Find([]byte(spelling)); found && len(word) > 1 {
				suspects = append(suspects, v)
			}
		}
	}
	if suspects == nil {
		return
	}
	pins, degree := tab.draft.Parts.Pins, make([]int32, tab.vertices.Count)
	for _, v := range pins {
		degree[v]++
	}
	for i, v := range pins {
		other := pins[i^1]
		if alone := degree[v] == 1 && degree[other] == 1 || degree[v] == 2 && other == v; alone && len(pins) > 2 && slices.Contains(suspects, v) {
			tab.reading.Warn("the row of %s and %s looks like a row of totals, or the header of a second table, but it and any below it are read as edges; remove them",
				scan.Quote(tab.vertices.Name(v)), scan.Quote(tab.vertices.Name(other)))
			return
		}
	}
}

// warnOfSingles points out a table in which no edge joins anything, as when its lists have another separator.
func (tab *table) warnOfSingles() {
	switch d := tab.draft; {
	case d.Edges() == 0 || len(d.Parts.Pins) > d.Edges():
	case tab.has(roleVertices):
		tab.reading.Warn("every edge has just one vertex, such as %s; if that is several, give --vertex-separator", scan.Quote(tab.vertices.Name(0)))
	case tab.has(rolePin):
		tab.reading.Warn("every edge has just one vertex, so this may not be a table with a row for each pin")
	}
}

// warnOfListedEnds points out an end such as "b;c", where b is a vertex too.
func (tab *table) warnOfListedEnds() {
	if tab.vertices.AllNumbers() || !tab.has(roleEndpoint) || tab.reading.Opt.SourceColumn != "" {
		return
	}
	names := tab.draft.Parts.Vertices
	for v := range names.Len() {
		first, _, listed := strings.Cut(names.At(v), ";")
		if !listed {
			continue
		}
		if _, found := tab.vertices.Find(scan.Trim([]byte(first))); found {
			tab.reading.Warn("%s is read as one vertex; if it is several, give %s --vertex-separator ';'", scan.Quote(names.At(v)), tab.endFlags(tab.ends))
			return
		}
	}
}
