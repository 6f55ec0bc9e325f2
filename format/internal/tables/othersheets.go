package tables

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// accountForSheets says what became of each sheet, and warns of one that would change the network.
func (b *workbook) accountForSheets(chosen sheet, d *draft.Draft) {
	const mostSheets = 64
	r := b.reading
	r.Used(scan.Sheet, chosen.name, "the edges")
	if len(b.sheets) == 1 {
		return
	}
	var vertices, edges draft.NameTable
	vertices.AddNames(d.Parts.Vertices)
	edges.AddNames(d.EdgeNames())
	if r.Opt.Sheet == "" {
		r.Guess("sheet %s is read, of %s", scan.Quote(chosen.name), scan.QuoteAll(b.sheetNames()))
	}
	isGrid := b.isPandapower()
	var changing []string
	for i, s := range b.sheets {
		if s == chosen {
			continue
		}
		if use := b.sideUse(s); use != "" {
			r.Used(scan.Sheet, s.name, use)
			continue
		}
		r.Unused(scan.Sheet, s.name, "")
		switch {
		case isGrid:
			if b.changesGrid(s) {
				changing = append(changing, s.name)
			}
		case r.Opt.Sheet == "" && (i >= mostSheets || b.mayHoldEdges(s, &vertices)):
			r.Warn("only sheet %s is read, though %s may hold edges too; %s reads that", scan.Quote(chosen.name), scan.Quote(s.name), scan.Flag("--sheet", s.name))
		case i < mostSheets:
			b.warnOfState(s, &vertices, &edges)
		}
	}
	if changing != nil {
		r.Warn("only sheet %s is read, though the grid also depends on %s; --format pandapower reads them all", scan.Quote(chosen.name), scan.QuoteAll(changing))
	}
}

// sideUse says what a flag makes of a sheet of the network's own workbook, if anything.
func (b *workbook) sideUse(s sheet) string {
	switch opt := &b.reading.Opt; {
	case opt.VertexTables == nil && draft.SameName(s.name, opt.VertexSheet):
		return "the vertices"
	case draft.SameName(s.name, opt.OwnEdgeSheet):
		return "more columns for the edges"
	}
	return ""
}

// mayHoldEdges looks for a header of edges, or for rows that each name two of the vertices.
func (b *workbook) mayHoldEdges(s sheet, vertices *draft.NameTable) bool {
	rows := b.openSheet(s, nil, nil)
	defer rows.close()
	t, err := rows.text()
	if err != nil {
		return true
	}
	if h := EdgeHeader(b.reading, t); h != nil && (!h.has(roleLine) || slices.ContainsFunc(h.sampleColumns(t.Sample()), func(c columnSample) bool { return c.holdsLines() })) {
		return true
	}
	filled, linking := 0, 0
	(&Header{Dialect: dialects(b.reading, t)[0]}).sampleRows(t.Sample(), func(cells [][]byte) {
		first := int32(-1)
		filled += min(len(cells), 1)
		for _, cell := range cells {
			if v, found := vertices.Find(cell); found && first < 0 {
				first = v
			} else if found && v != first && !draft.IsNumber(cell) {
				linking++
				break
			}
		}
	})
	return 2*linking >= max(filled, 1)
}

// warnOfState points out a sheet whose rows name vertices or edges, and by which some are out of service.
func (b *workbook) warnOfState(s sheet, vertices, edges *draft.NameTable) {
	rows := b.openSheet(s, nil, nil)
	defer rows.close()
	t, err := rows.text()
	if err != nil {
		return
	}
	r := b.reading
	h := findHeader(t.Sample(), dialects(r, t), headerIf(isAllWords))
	if h == nil {
		return
	}
	columns := h.sampleColumns(t.Sample())
	names := func(table *draft.NameTable) bool {
		return slices.ContainsFunc(columns, func(c columnSample) bool { return !c.seen.All(draft.IsTruth) && c.mostlyIn(table) })
	}
	ofVertices := names(vertices)
	var watches []watch
	for at, name := range h.names {
		if r.IsWorthWatching(name, &columns[at].seen) && (ofVertices || names(edges)) {
			watches = append(watches, watch{at: at})
		}
	}
	if watches == nil {
		return
	}
	t.Skip(h.to)
	quiet := &table{Header: h, reading: draft.NewReading(r.Ctx, r.Opt, r.Want)}
	_ = quiet.eachRow(t, func(cells [][]byte, _ []bool, line int) error { // a sheet that is not read may hold anything
		for i := range watches {
			watches[i].seen.Add(cellAt(cells, watches[i].at), line)
		}
		return nil
	})
	for i := range watches {
		if name, seen := h.names[watches[i].at], &watches[i].seen; draft.GivesState(name, seen) {
			advice := "if its rows are edges, " + scan.Flag("--edge-sheet", s.name) + " " + draft.FilterAdvice("--where", name, seen)
			if ofVertices {
				advice = "if its rows are vertices, " + scan.Flag("--vertex-sheet", s.name) + " " + draft.FilterAdvice("--vertex-where", name, seen)
			}
			r.Warn("sheet %s is not read, though its %s is %s, as a state is; %s", scan.Quote(s.name), scan.Quote(name), seen.Alternatives(), advice)
			return
		}
	}
}
