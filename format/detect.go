package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/lists"
	"github.com/hypercut/hypercut/format/internal/numbered"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/format/internal/tables"
)

// parse reads the source from its start, in the format that is given or that its content and name show.
func parse(r *draft.Reading) (*draft.Draft, error) {
	content, err := r.Open()
	if err != nil {
		return nil, err
	}
	switch given := rowOf(Format(r.Opt.Format)); {
	case content.IsWorkbook() && (given.format == "" || given.format == XLSX):
		return tables.ReadWorkbook(r, content, nil)
	case content.IsWorkbook() && given.format == Pandapower:
		return tables.ReadPandapower(r, content)
	case content.IsWorkbook() && scan.HasWord(given.takes, "--sheet"):
		return tables.ReadWorkbook(r, content, given.read)
	case content.IsWorkbook():
		return nil, fmt.Errorf("this is a workbook, not %s", given.format)
	case given.format == XLSX:
		return nil, errors.New("the file is not an xlsx workbook, or is damaged")
	}
	t, err := r.DecodeText(content)
	if err != nil {
		return nil, err
	}
	if t.Whole && len(bytes.TrimSpace(t.Head)) == 0 {
		return nil, errors.New("the file is empty")
	}
	if r.Opt.Format != "" {
		return rowOf(Format(r.Opt.Format)).read(r, t)
	}
	d, err := detect(r, t)
	if err == nil {
		r.Guesses = slices.Insert(r.Guesses, 0, "the format is "+d.Format)
	}
	return d, err
}

func detect(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	named := ForName(r.InnerName())
	if f := markedFormat(t.Head); f == GeoJSON || f != "" && (!isTable(named) && !r.Opt.NamesColumns() || tables.EdgeHeader(r, t) == nil) {
		return rowOf(f).read(r, t)
	}
	first := numbered.FirstWords(t)
	sizes := len(first) >= 2 && !slices.Contains(first, -1)
	if sizes && (named == HMETIS || named == METIS) {
		return numbered.ReadEither(r, t, string(named), first)
	}
	if named != "" && !isTable(named) && !isList(named) && named != HMETIS && named != METIS && rowOf(named).marks == nil {
		return rowOf(named).read(r, t)
	}
	if name := foreignFormat(t.Head); name != "" && !isTable(named) {
		return nil, scan.ErrorAt(0, "this looks like %s, which cannot be read; export it as GraphML, GML or a table of edges", name)
	}
	if !isList(named) && tables.IsMatrix(r, t) {
		return tables.ReadMatrix(r, t)
	}
	sample := t.Sample()
	if h := tables.EdgeHeader(r, t); h != nil {
		switch signs := h.SignsOfAnEdge(sample); {
		case signs == 0 || r.Opt.NamesColumns():
			return tables.ReadTable(r, t, h)
		case signs == 1 && isTable(named) && h.Titles == 0:
			r.Warn("the first line is read as a header; if it is an edge, give --format edgelist")
			return tables.ReadTable(r, t, h)
		case signs == 1 && !isList(named):
			return nil, scan.ErrorAt(0, "the first line may be a header or an edge; give --format csv or --format edgelist")
		}
	}
	if r.Opt.NamesColumns() {
		return nil, tables.NoEdgeHeader(r, t)
	}
	if named != "" && !isTable(named) && !isList(named) {
		return rowOf(named).read(r, t)
	}
	if !isList(named) && !isTable(named) && lists.IsPaToH(r, t) {
		return nil, scan.ErrorAt(0, "this looks like PaToH's format, which cannot be read; write its first line as hMETIS has it, or if that line is an edge, give --format hyperedges")
	}
	if sizes && !lists.CaptionEndsInWeight(t.Head) && !isList(named) && !isTable(named) && len(first) <= 4 && (len(first) == 2 || numbered.IsFormatCode(first[2])) {
		return readNumberedOrList(r, t, first)
	}
	return detectList(r, t, named)
}

func detectList(r *draft.Reading, t *scan.Text, named Format) (*draft.Draft, error) {
	if !isList(named) {
		if isAdjacency, err := lists.IsAdjacency(r, t); err != nil {
			return nil, err
		} else if isAdjacency {
			return lists.ReadAdjacency(r, t)
		}
	}
	s := lists.NewSample(r, t)
	if s.HasUnknownHeader(isTable(named)) {
		return nil, tables.NoEdgeHeader(r, t)
	}
	if !isList(named) {
		named = ""
	}
	return lists.Detect(r, t, s, string(named))
}

// foreign lists formats that cannot be read, by how their first line after any comments starts.
// That line is in lower case, and has _ for each run of spaces and for its end.
var foreign = []struct{ name, starts string }{
	{"Pajek, VNA or Infomap", "*vertices *network *node *intra *multi"},
	{"Graphviz DOT", "digraph_ digraph{ strict_digraph strict_graph graph{ graph_{"},
	{"GDF", "nodedef> edgedef>"},
	{"LEMON's LGF", "@nodes"},
	{"UCINET's DL", "dl_n= dl_n_="},
	{"SteinLib's STP", "33d32945"},
	{"TSPLIB", "name:_ name_:"},
	{"Tulip", "(tlp"},
	{"LEDA", "leda.graph"},
	{"a netlist in BLIF", ".model_"},
	{"a JSON list", `[{ [[ [" [_`},
}

// foreignFormat names a format that might otherwise pass for a table or a list.
func foreignFormat(head []byte) string {
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '%' || line[0] == '#' || bytes.HasPrefix(line, []byte("//")) {
			continue
		}
		words := strings.Fields(strings.ToLower(string(line[:min(len(line), 200)])))
		if len(words) > 2 && words[0] == "graph" && words[2][0] == '{' { // with its name
			words = slices.Delete(words, 1, 2)
		}
		start := strings.Join(words, "_") + "_"
		for _, f := range foreign {
			if slices.ContainsFunc(strings.Fields(f.starts), func(prefix string) bool { return strings.HasPrefix(start, prefix) }) {
				return f.name
			}
		}
		break
	}
	return ""
}

// readNumberedOrList reads a file whose first line may be a header of sizes or an edge.
func readNumberedOrList(r *draft.Reading, t *scan.Text, header []int) (*draft.Draft, error) {
	s, before := lists.NewSample(r, t), r.Notes
	isAdjacency, doubt := lists.IsAdjacency(r, t)
	r.Notes = before
	d, err := numbered.ReadEither(r, t, "", header)
	var neither *numbered.NeitherError
	switch {
	case err == nil && s.MayBeEdges(header):
		r.Warn("the first line is read as a header of sizes; if it is an edge, give --format edgelist")
		return d, nil
	case !errors.As(err, &neither):
		return d, err
	case !isAdjacency && doubt == nil && s.StartsWithSizes(header) || !r.CanRewind():
		return nil, scan.ErrorAt(neither.First.Line, "%v; if the first line is an edge, give --format edgelist or --format hyperedges", neither)
	}
	if t, err = r.Reopen(before); err != nil {
		return nil, err
	}
	if s.HasRowsAfterFirst(header[0]) && !isAdjacency {
		r.Warn("the first line is read as an edge; as a header it would not fit the rest: %v", neither.First)
	}
	return detectList(r, t, "")
}
