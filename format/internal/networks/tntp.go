package networks

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// TNTP is the format of Transportation Networks for Research: metadata in angle brackets, and then a one-way road on each line.
const TNTP = "tntp"

// StartsLikeTNTP looks for metadata such as <NUMBER OF ZONES>.
func StartsLikeTNTP(start []byte) bool {
	first := bytes.ToUpper(firstLine(start, "~"))
	return bytes.HasPrefix(first, []byte("<NUMBER OF ")) || bytes.HasPrefix(first, []byte("<")) && bytes.Contains(start, []byte("<END OF METADATA>"))
}

// tntpColumns are those of a file that does not name its own.
var tntpColumns = []string{"init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}

var tntpMetadata = map[string]string{"NUMBER OF NODES": "a check", "NUMBER OF LINKS": "a check", "FIRST THRU NODE": "the zones"}

const mostTNTPColumns = 256

type tntpFile struct {
	*network
	metadata map[string]int
	comment  string             // the latest, which before the first link is the header
	columns  []*draft.Attribute // nil before the first link
	cells    [][]byte
}

// ReadTNTP reads a network file. Its vertices are the nodes that have links.
func ReadTNTP(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &tntpFile{network: newNetwork(r, TNTP, draft.Tabular), metadata: map[string]int{}}
	if err := scan.EachLine(t, f.readLine); err != nil {
		return nil, err
	}
	if len(f.linkLines) == 0 {
		return nil, scan.ErrorAt(0, "this TNTP file has no links")
	}
	if declared, found := f.metadata["NUMBER OF LINKS"]; found && declared != len(f.linkLines) {
		r.Warn("the metadata declares %s, but the file has %d", scan.Counted(declared, "link"), len(f.linkLines))
	}
	if unlinked := f.metadata["NUMBER OF NODES"] - f.nodes.Count; unlinked > 0 {
		r.Guess("the metadata declares %s without links, which are left out", scan.Counted(unlinked, "node"))
	}
	f.markZones()
	f.draft.Direction = draft.Directed
	return f.finish()
}

// markZones gives each node below the first thru node its own number as "zone", and the others 0.
// Routes may start or end in a zone, but not pass through one, which a cut cannot know.
func (f *tntpFile) markZones() {
	first := f.metadata["FIRST THRU NODE"]
	if first <= 1 {
		return
	}
	column, keep := f.draft.Vertices.Column(f.Reading, []byte("zone")), "--vertex-where zone=0"
	for v := range int32(f.nodes.Count) {
		name := f.nodes.Name(v)
		if number, _ := strconv.Atoi(name); number >= first {
			name = "0"
		} else if slices.Contains(f.Opt.Terminals, name) {
			keep += " --vertex-where zone=" + name
		}
		column.Set(v, []byte(name), f.firstOn[v])
	}
	isFiltered := slices.ContainsFunc(f.Opt.VertexWhere, func(filter draft.Filter) bool { return strings.EqualFold(filter.Column, "zone") })
	if (f.Opt.Directed || len(f.Opt.Terminals) > 0) && !isFiltered {
		f.Warn("no route may pass through the nodes below %d, which are zones, but here one can; %s leaves out all but the source and sink", first, keep)
	}
}

func (f *tntpFile) readLine(text []byte, line int) error {
	switch {
	case len(text) == 0:
		return nil
	case text[0] == '~':
		if comment := string(scan.Trim(text[1:])); comment != "" {
			f.comment = comment
		}
		return nil
	case text[0] == '<':
		name, value, _ := strings.Cut(string(text[1:]), ">")
		if number, err := strconv.Atoi(strings.TrimSpace(value)); err == nil && len(f.metadata) < mostTNTPColumns {
			f.metadata[strings.ToUpper(name)] = number
		}
		if use, isRead := tntpMetadata[strings.ToUpper(name)]; isRead {
			f.Used(scan.Field, "<"+name+">", use)
		} else if !strings.EqualFold(name, "END OF METADATA") {
			f.Unused(scan.Field, "<"+name+">", "")
		}
		return nil
	}
	text, _, _ = bytes.Cut(text, []byte(";"))
	if f.cells = scan.AppendFields(f.cells[:0], text, ""); len(f.cells) == 0 {
		return nil
	}
	if len(f.cells) < 2 || !scan.IsWhole(f.cells[0]) || !scan.IsWhole(f.cells[1]) {
		return f.notALink(line)
	}
	if len(f.cells) > mostTNTPColumns {
		return scan.ErrorAt(line, "a link has more than the limit of %d columns", mostTNTPColumns)
	}
	if f.columns == nil {
		f.nameColumns(len(f.cells))
	}
	// Only the tabs show where a cell is empty.
	if len(f.cells) < len(f.columns) {
		if cells := bytes.Split(scan.Trim(text), []byte("\t")); len(cells) == len(f.columns) && bytes.Equal(scan.Trim(cells[1]), f.cells[1]) {
			f.cells = cells
		}
	}
	if len(f.cells) != len(f.columns) {
		return scan.ErrorAt(line, "this link has %s, but the first has %d", scan.Counted(len(f.cells), "number"), len(f.columns))
	}
	e, err := f.link(nil, scan.Trim(f.cells[0]), scan.Trim(f.cells[1]), line)
	for i, column := range f.columns {
		if column != nil {
			column.Set(e, f.cells[i], line)
		}
	}
	return err
}

func (f *tntpFile) notALink(line int) error {
	switch first := f.cells[0]; {
	case scan.IsOneOf(first, "origin"):
		return scan.ErrorAt(line, "this TNTP file holds trips; the links are in the one named _net")
	case scan.IsOneOf(first, "node", "nodeid") || len(f.metadata) == 0 && f.columns == nil && strings.Contains(strings.ToLower(f.InnerName()), "node"):
		return scan.ErrorAt(line, "this TNTP file holds nodes; give it as --vertex-table of the one named _net")
	}
	return scan.ErrorAt(line, "a TNTP link starts with the numbers of two nodes, and a header with ~, but this line starts with %s", scan.Quote(f.cells[0]))
}

// nameColumns spells the header's names as the newer files do: Free Flow Time (min) is free_flow_time.
func (f *tntpFile) nameColumns(width int) {
	header, _, _ := strings.Cut(strings.ToLower(f.comment), ";")
	names := strings.FieldsFunc(header, func(r rune) bool { return r == '\t' })
	if names = slices.DeleteFunc(names, func(name string) bool { return strings.TrimSpace(name) == "" }); len(names) < 3 {
		names = strings.Fields(header)
	}
	if len(names) > width || len(names) < 3 || len(names) < width && !strings.Contains(header, "\t") {
		f.Guess("the columns are taken to be the usual ones")
		names = nil
	}
	for i := range width {
		name := ""
		if i < len(names) {
			name, _, _ = strings.Cut(names[i], "(")
		} else if i < len(tntpColumns) {
			name = tntpColumns[i]
		}
		if name = strings.Join(strings.Fields(name), "_"); name == "" || slices.Contains(names[:min(i, len(names))], name) {
			name = "column" + scan.Position(i)
		}
		if i >= len(names) {
			names = append(names, "")
		}
		names[i] = name
	}
	f.columns = make([]*draft.Attribute, width)
	mayUse := f.Want.MayUse(names)
	f.Used(scan.Column, names[0], "the sources")
	f.Used(scan.Column, names[1], "the targets")
	for i := 2; i < width; i++ {
		if mayUse(names[i]) || f.Opt.FilterOn(names[i]) != nil || strings.EqualFold(names[i], f.Opt.LabelColumn()) {
			f.columns[i] = f.attributes.Named([]byte(names[i]))
		} else {
			f.Unused(scan.Column, names[i], "")
		}
	}
}
