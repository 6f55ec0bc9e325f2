package tables

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// A headerFinder returns a text's header, or why it has none. A text that needs no header gives neither.
type headerFinder func(t *scan.Text) (*Header, *scan.Error)

// ReadWorkbook reads a table or a matrix from a workbook, or hands a sheet to the reader of another format.
func ReadWorkbook(r *draft.Reading, content *scan.Content, other func(*draft.Reading, *scan.Text) (*draft.Draft, error)) (d *draft.Draft, err error) {
	find := func(t *scan.Text) (*Header, *scan.Error) {
		if other != nil && len(bytes.TrimSpace(t.Head)) > 0 || r.Opt.Format == "" && IsMatrix(r, t) {
			return nil, nil
		}
		h := EdgeHeader(r, t)
		if h == nil {
			return nil, NoEdgeHeader(r, t)
		}
		if signs := h.SignsOfAnEdge(t.Sample()); signs > 0 && r.Opt.Format == "" && !r.Opt.NamesColumns() {
			r.Warn("the row of %s is read as a header; if it is an edge, give --format edgelist", scan.QuoteAll(h.names[:2]))
		}
		return h, nil
	}
	book, chosen, err := readFirstSheet(r, content, find, func(t *scan.Text, h *Header) (err error) {
		switch {
		case other != nil:
			d, err = other(r, t)
		case h == nil:
			d, err = ReadMatrix(r, t)
		default:
			d, err = ReadTable(r, t, h)
		}
		return err
	})
	if err == nil {
		book.accountForSheets(chosen, d)
	}
	return d, err
}

// readFirstSheet gives read the sheet that the user named, or the first visible one that find accepts.
func readFirstSheet(r *draft.Reading, content *scan.Content, find headerFinder, read func(*scan.Text, *Header) error) (book *workbook, chosen sheet, err error) {
	if book, err = openWorkbook(r, content); err != nil {
		return nil, chosen, err
	}
	candidates := slices.DeleteFunc(slices.Clone(book.sheets), book.isPassedOver)
	if r.Opt.Sheet != "" {
		at := draft.FindName(book.sheetNames(), r.Opt.Sheet)
		if at < 0 {
			return nil, chosen, scan.ErrorAt(0, "there is no sheet %s; the sheets are %s", scan.Quote(r.Opt.Sheet), scan.QuoteAll(book.sheetNames()))
		}
		candidates = book.sheets[at : at+1]
	}
	problem, size := scan.ErrorAt(0, "the workbook has no rows"), uint64(0)
	for _, s := range candidates {
		unfit, err := book.readSheet(s, find, read)
		if unfit == nil {
			return book, s, err
		}
		// The largest sheet is likeliest the one that was meant.
		if own := book.part(s.part).UncompressedSize64; own > size {
			if problem, size = unfit, own; len(candidates) > 1 {
				problem.Err = fmt.Errorf("sheet %s: %w", scan.Quote(s.name), problem.Err)
			}
		}
	}
	return nil, chosen, problem
}

// isPassedOver reports whether a sheet holds the edges only if the user says so.
func (b *workbook) isPassedOver(s sheet) bool {
	return s.hidden || b.sideUse(s) != ""
}

func (b *workbook) sheetNames() (names []string) {
	for _, s := range b.sheets {
		names = append(names, s.name)
	}
	return names
}

// readSheet returns unfit if find refuses the sheet. A sheet lists its merged cells after its rows,
// so one that has any is read a second time, with those filled in.
func (b *workbook) readSheet(s sheet, find headerFinder, read func(*scan.Text, *Header) error) (unfit *scan.Error, err error) {
	r := b.reading
	totals, tables, err := b.totalsRows(s)
	if err != nil {
		return nil, err
	}
	notes, unpacked := r.Notes, b.unpacked.Count
	pass := func(fill []cellRange) (toFill []cellRange) {
		r.Notes, b.unpacked.Count = notes, unpacked
		rows := b.openSheet(s, totals, fill)
		defer rows.close()
		var t *scan.Text
		var h *Header
		if t, err = rows.text(); err != nil {
			return nil
		}
		if h, unfit = find(t); unfit != nil {
			return nil
		}
		headerRow := 0
		if h != nil {
			headerRow = 1 + bytes.Count(t.Head[:h.from], []byte("\n"))
		}
		if err = read(t, h); err == nil {
			rows.warn(h, headerRow)
		} else if _, drained := io.Copy(io.Discard, rows); drained != nil {
			return nil
		}
		return slices.DeleteFunc(rows.merged, func(merged cellRange) bool { return merged.top <= headerRow })
	}
	if toFill := pass(nil); len(toFill) > 0 {
		pass(toFill)
	}
	if tables > 1 && unfit == nil {
		r.Warn("sheet %s holds %d tables, which are read as one; give each a sheet of its own", scan.Quote(s.name), tables)
	}
	return unfit, err
}
