package format

import (
	"bytes"
	"slices"
)

// A pinRows reads a table that has a row for each pin.
type pinRows struct {
	*table
	block      block
	cells      [][]byte
	pins       incidences
	attributes *attributes
	edgeLines  []int
}

func (tab *table) readPins(t *text) (*draft, error) {
	p := &pinRows{table: tab, attributes: tab.reading.newAttributes(tab.draft.format)}
	for i, role := range tab.roles {
		if role == roleCost || role == roleLabel {
			p.attributes.named([]byte(tab.names[i]))
		}
	}
	blocks := blockReader{text: t, wholeLines: tab.wholeRows}
	if err := blocks.scan(1, func() blockWorker { return p }); err != nil {
		return nil, err
	}
	d := tab.draft
	tab.reading.warnLookalikes(&tab.vertices, "vertices")
	d.parts.Vertices, d.parts.Edges = tab.vertices.names(), tab.ids.names()
	d.parts.Start, d.parts.Pins = p.pins.byEdge(tab.ids.count)
	return d, p.attributes.finish(d, p.edgeLines)
}

func (p *pinRows) parse(next block) { p.block = next }

func (p *pinRows) merge() (err error) {
	data, line := p.block.data, p.block.line
	edgeAt, vertexAt := slices.Index(p.roles, roleID), slices.Index(p.roles, rolePin)
	for i := 0; i < len(data); {
		next := p.skipRow(data, i, line, &p.reading.notes)
		if next == i {
			if p.cells, next, err = p.row(p.cells[:0], data, i); err != nil {
				return &Error{Line: line, Err: err}
			}
			if err := p.addRow(edgeAt, vertexAt, line); err != nil {
				return err
			}
		}
		i, line = next, line+bytes.Count(data[i:next], []byte("\n"))
	}
	return checkCount(max(p.ids.count, p.vertices.count), "name", line)
}

func (p *pinRows) addRow(edgeAt, vertexAt, line int) error {
	if len(p.cells) > len(p.roles) {
		return p.extraCell(p.cells[len(p.cells)-1], line)
	}
	for _, at := range [...]int{edgeAt, vertexAt} {
		if at >= len(p.cells) || len(p.cells[at]) == 0 {
			return p.emptyCell(at, line)
		}
	}
	edge := p.ids.add(p.cells[edgeAt])
	if int(edge) == len(p.edgeLines) {
		p.edgeLines = append(reserve(p.edgeLines, 1, 0), line)
	}
	p.pins.add(edge, p.vertices.add(p.cells[vertexAt]), p.block.scale)
	next := p.attributes.list
	for at, text := range p.cells {
		if role := p.roles[at]; role == roleCost || role == roleLabel {
			next[0].set(edge, text, line)
			next = next[1:]
		}
	}
	return nil
}
