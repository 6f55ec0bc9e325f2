package format

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"

	"github.com/hypercut/hypercut/format/internal/documents"
	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/format/internal/tables"
	"github.com/hypercut/hypercut/hypergraph"
)

// readAll reads the network and any candidates, and gives an account of them.
func readAll(ctx context.Context, files []File, opt draft.Options, edgeTables []string, edgeSheet string) (*Input, error) {
	r := draft.NewReading(ctx, opt, draft.EdgeCostsWanted(opt))
	if err := readEdgeTables(r, files[0], edgeTables, edgeSheet); err != nil {
		return nil, err
	}
	before := r.Notes
	r.Notes = scan.Notes{}
	d, h, err := assemble(r, files)
	if err == nil && opt.Candidates != "" {
		h, err = withCandidates(r, h)
	}
	if err != nil {
		return nil, err
	}
	r.Include("", before)
	in := &Input{
		Hypergraph: h, Format: Format(d.Format), DefaultCosts: d.Defaults, Source: d.Source, Sink: d.Sink,
		Guesses: r.Guesses, Warnings: r.Warnings, Offers: Offers{Supplies: d.Supplies.Len() > 0},
	}
	in.Offers.Costs, in.Offers.Attributes = d.Offers()
	for _, part := range r.Parts {
		in.Parts = append(in.Parts, Part{part.File, string(part.Kind), part.Name, part.Used, part.Note})
		if !part.Used && part.Note != "empty" {
			in.Unread = append(in.Unread, string(part.Kind)+" "+scan.Quote(part.Name))
		}
	}
	return in, nil
}

// readEdgeTables comes first, since the file of edges need not have a column that one of them has.
func readEdgeTables(r *draft.Reading, first File, paths []string, sheet string) error {
	if len(paths) == 0 && sheet != "" {
		if first.Reader != nil {
			return scan.OptionErrorf("--edge-sheet needs the workbook as a file, or --edge-table")
		}
		paths, r.Opt.OwnEdgeSheet = []string{first.Name}, sheet
	}
	for _, path := range paths {
		table, err := tables.ReadEdgeTable(r, path, sheet)
		if err != nil {
			return err
		}
		r.Opt.EdgeTables, sheet = append(r.Opt.EdgeTables, table), ""
	}
	return nil
}

// assemble reads the files of edges, and then what is said of their vertices, groups and supplies.
func assemble(r *draft.Reading, files []File) (d *draft.Draft, h *hypergraph.Hypergraph, err error) {
	files, vertexFiles, err := findVertexFiles(r, files)
	if err != nil {
		return nil, nil, err
	}
	read := readOne
	if len(files) > 1 {
		read = readSeveral
	}
	d, err = read(r, files)
	if err == nil {
		r.WarnOfUnmatched()
		err = r.Reshape(d)
	}
	if err == nil && vertexFiles != nil {
		r.AsTable = documents.PointsAsTable
		err = tables.ReadVertices(r, d, vertexFiles)
	}
	if err == nil {
		err = r.FilterVertices(d)
	}
	if err == nil {
		err = r.FinishGroups(d, tables.ReadGroupCosts)
	}
	if err == nil && r.Opt.SupplyTable != "" {
		err = tables.ReadSupplies(r, d)
	}
	if err == nil {
		h, err = r.Build(d)
	}
	return d, h, scan.InFile(files[0].Name, err)
}

// findVertexFiles lists the tables of vertices. If that is a sheet of the first file, a stream is held to be read twice.
func findVertexFiles(r *draft.Reading, files []File) (_ []File, vertexFiles []tables.VertexFile, err error) {
	for _, path := range r.Opt.VertexTables {
		vertexFiles = append(vertexFiles, tables.VertexFile{Name: path})
	}
	if r.Opt.VertexSheet == "" {
		return files, vertexFiles, nil
	}
	first := files[0]
	if vertexFiles == nil {
		vertexFiles = []tables.VertexFile{{Name: first.Name, Member: r.Opt.Member}}
	}
	vertexFiles[0].Sheet = r.Opt.VertexSheet
	if r.Opt.VertexTables != nil || first.Reader == nil {
		return files, vertexFiles, nil
	}
	whole, err := r.Hold(first.Reader)
	if err != nil {
		return nil, nil, scan.InFile(first.Name, err)
	}
	vertexFiles[0].Content = bytes.NewReader(whole)
	return append([]File{{first.Name, bytes.NewReader(whole)}}, files[1:]...), vertexFiles, nil
}

// readDraft parses a file and then calls finish, as often as either asks for another pass.
func readDraft(r *draft.Reading, file File, finish func(*draft.Draft) error) (d *draft.Draft, err error) {
	err = r.Run(file.Name, file.Reader, func() error {
		if d, err = r.ParseWithEdgeTables(parse); err != nil {
			return err
		}
		d.CompleteShapes()
		if err := r.SettleDirection(d); err != nil {
			return err
		}
		return finish(d)
	})
	return d, err
}

func readOne(r *draft.Reading, files []File) (*draft.Draft, error) {
	given := r.Opt.ForFileOfEdges()
	return readDraft(r, files[0], func(d *draft.Draft) error {
		if err := checkApplies(&given, Format(d.Format)); err != nil {
			return err
		}
		return r.Finish(d)
	})
}

func readSeveral(all *draft.Reading, files []File) (*draft.Draft, error) {
	several, err := draft.NewSeveral(all, shortNames(files))
	if err != nil {
		return nil, scan.InFile(files[0].Name+" and the other files", err)
	}
	var formats []Format
	given := all.Opt.ForFileOfEdges()
	for _, file := range files {
		r := draft.NewReading(all.Ctx, all.Opt, several.Wanted())
		d, err := readDraft(r, file, func(d *draft.Draft) error {
			// Each file must have the groups, layers or filters, so that none is read without them.
			if err := checkApplies(&draft.Options{Group: given.Group, Layer: given.Layer, Where: given.Where}, Format(d.Format)); err != nil {
				return err
			}
			if r.Opt.Layer != all.Opt.Layer {
				return scan.ErrorAt(0, "a file of layers must be read alone, or in a --union with --layer layer")
			}
			if r.Opt.Directed != all.Opt.Directed {
				r.Warn("among several files, a flow file's source and sink are not read, and its direction only with --directed")
			}
			return several.Settle(r, d)
		})
		if err != nil {
			return nil, err
		}
		formats = append(formats, Format(d.Format))
		all.Include(file.Name, r.Notes)
		several.Add(file.Name, d)
	}
	if err := checkApplies(&given, formats...); err != nil {
		return nil, err
	}
	return several.Join()
}

// shortNames names each file by its name without folder and extension,
// or with as much more as tells the files apart.
func shortNames(files []File) []string {
	stem := func(path string) string {
		base := filepath.Base(withoutCompression(path))
		if short := strings.TrimSuffix(base, filepath.Ext(base)); short != "" {
			return short
		}
		return base
	}
	names := make([]string, len(files))
	for _, name := range []func(string) string{stem, filepath.Base, filepath.Clean} {
		for i, file := range files {
			names[i] = name(file.Name)
		}
		if renamed, _ := draft.MakeDistinct(names, scan.Position); renamed == 0 {
			break
		}
	}
	return names
}
