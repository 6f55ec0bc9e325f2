package tables

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// A pinTable has a row for each pin.
type pinTable struct {
	*table
	edgeAt, vertexAt int
	pins             draft.Incidences
	columns          []*draft.Attribute // by position in the row
	edgeLines        []int
}

func (tab *table) readPins(t *scan.Text) (*draft.Draft, error) {
	r, d := tab.reading, tab.draft
	p := &pinTable{table: tab, edgeAt: slices.Index(tab.roles, roleID), vertexAt: slices.Index(tab.roles, rolePin), columns: make([]*draft.Attribute, len(tab.roles))}
	attributes := r.NewAttributes(draft.Tabular)
	for at, role := range tab.roles {
		if role == roleCost || role == roleLabel {
			p.columns[at] = attributes.Named([]byte(tab.names[at]))
		}
	}
	if err := tab.eachRow(t, p.addRow); err != nil {
		return nil, err
	}
	d.Parts.Vertices, d.Parts.Edges = tab.vertices.Names(), tab.ids.Names()
	if p.pins.Fill(&d.Parts, tab.ids.Count); tab.wayAt >= 0 {
		d.Direction = draft.Directed
	}
	tab.warnOfSingles()
	if err := cmp.Or(tab.reportSieves(len(p.pins.Edge), tab.rows-len(p.pins.Edge)), tab.reportWatches(), draft.CheckVertexNames(&r.Notes, &tab.vertices)); err != nil {
		return nil, err
	}
	return d, attributes.FinishFiltered(d, p.edgeLines)
}

func (p *pinTable) addRow(cells [][]byte, stored []bool, line int) error {
	if p.rows++; !passes(p.sieves, cells, line) {
		if vertex := cellAt(cells, p.vertexAt); len(vertex) > 0 {
			p.droppedVertices.Add(vertex)
		}
		return nil
	}
	for _, at := range [...]int{p.edgeAt, p.vertexAt} {
		if len(cellAt(cells, at)) == 0 {
			return p.emptyCell(at, line)
		}
	}
	edge := p.ids.Add(cells[p.edgeAt])
	if int(edge) == len(p.edgeLines) {
		p.edgeLines = append(scan.Reserve(p.edgeLines, 1, 0), line)
	}
	if p.pins.Add(edge, p.vertices.Add(cells[p.vertexAt]), 0); p.wayAt >= 0 && p.reading.Opt.Directed {
		role := roleOf(cellAt(cells, p.wayAt))
		if p.pins.Roles = append(p.pins.Roles, role); role == 0 {
			return scan.ErrorAt(line, "column %s: %s is neither tail nor head", scan.Quote(p.names[p.wayAt]), scan.Quote(cells[p.wayAt]))
		}
	}
	for i := range p.watches {
		if w := &p.watches[i]; w.purpose != forWays {
			w.add(p.reading, cellAt(cells, w.at), int(edge), line)
		}
	}
	for at, text := range cells {
		if p.columns[at] != nil {
			p.columns[at].SetCell(edge, text, line, stored[at])
		}
	}
	return scan.CheckCount(max(p.ids.Count, p.vertices.Count), "name", line)
}
