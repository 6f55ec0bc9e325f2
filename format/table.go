package format

import (
	"bufio"
	"bytes"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/documents"
	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/lists"
	"github.com/hypercut/hypercut/format/internal/networks"
	"github.com/hypercut/hypercut/format/internal/numbered"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/format/internal/tables"
)

// A row is all that this package knows of a format.
type row struct {
	format Format
	// aliases are its other names and file extensions.
	aliases string
	// marks reports whether a text's start, which is trimmed and not empty, gives the
	// format away. It is nil for a format that only its rows or its name can show.
	marks func(start []byte) bool
	read  func(*draft.Reading, *scan.Text) (*draft.Draft, error)
	write func(*draft.Writing, *bufio.Writer) error // nil if it is only read
	// takes lists the flags that apply to it, of those that do not apply to all.
	takes string
}

const (
	// namedFlags need columns or attributes that have names.
	namedFlags    = "--where --layer --group --direction-column --copies-column"
	tableFlags    = namedFlags + " --vertex-separator --decimal --source-column --vertices-column --vertex-column --edge-column --snap"
	listFlags     = "--encoding " + namedFlags + " --separator --sheet"
	networkFlags  = "--encoding " + namedFlags
	documentFlags = "--encoding " + namedFlags + " --vertex-label"
)

// table lists the formats. Marks are tried in this order.
var table = []row{
	{format: CSV, read: tables.Read, write: tables.Write, takes: tableFlags + " --encoding --separator"},
	{format: TSV, aliases: "tab", read: tables.Read, write: tables.Write, takes: tableFlags + " --encoding --separator"},
	{format: XLSX, aliases: "xlsm", read: tables.Read, write: tables.WriteWorkbook, takes: tableFlags + " --sheet"},
	{format: EdgeList, aliases: "edges el edge-list ncol", read: lists.ReadEdges, takes: listFlags + " --decimal"},
	{format: Hyperedges, aliases: "hyperedge-list hyperedgelist", read: lists.ReadHyperedges, takes: listFlags},
	{format: AdjacencyList, aliases: "adjacency-list", read: lists.ReadAdjacency, takes: "--encoding --separator --sheet"},
	{format: Multiplex, read: lists.ReadMultiplex, takes: "--encoding --layer --group --separator --sheet"},
	{format: AdjacencyMatrix, aliases: "adjacency-matrix", read: tables.ReadMatrix, takes: "--encoding --separator --decimal --sheet"},
	{format: HMETIS, aliases: "hgr", read: numbered.ReadHMETIS, write: numbered.WriteHMETIS, takes: "--encoding"},
	{format: METIS, aliases: "graph", read: numbered.ReadMETIS, write: numbered.WriteMETIS, takes: "--encoding"},
	{format: MatrixMarket, aliases: "mm matrix-market matrixmarket", marks: numbered.StartsLikeMatrix, read: numbered.ReadMatrix, takes: "--encoding --matrix"},
	{format: DIMACS, marks: numbered.StartsLikeDIMACS, read: numbered.ReadDIMACS, takes: "--encoding"},
	{format: MATPOWER, aliases: "m", marks: networks.StartsLikeMATPOWER, read: networks.ReadMATPOWER, takes: networkFlags},
	{format: EPANET, aliases: "inp", marks: networks.StartsLikeEPANET, read: networks.ReadEPANET, takes: networkFlags},
	{format: SNDlib, marks: networks.StartsLikeSNDlib, read: networks.ReadSNDlib, takes: networkFlags},
	{format: TNTP, marks: networks.StartsLikeTNTP, read: networks.ReadTNTP, takes: networkFlags + " --decimal"},
	{format: Pandapower, read: tables.RefusePandapowerText, takes: namedFlags},
	{format: GeoJSON, aliases: "geojsonl geojsons geojsonseq", marks: documents.StartsLikeGeoJSON, read: documents.ReadGeoJSON, takes: documentFlags + " --source-column --edge-column --snap"},
	{format: HIF, marks: documents.StartsLikeJSON, read: documents.ReadJSON, write: documents.WriteHIF, takes: documentFlags},
	{format: NodeLink, aliases: "nodelink", read: documents.ReadJSON, takes: documentFlags},
	{format: GML, marks: documents.StartsLikeGML, read: documents.ReadGML, takes: documentFlags},
	{format: GraphML, marks: documents.StartsLikeGraphML, read: documents.ReadGraphML, write: documents.WriteGraphML, takes: documentFlags},
}

// findRow returns the first row that passes a test, or an empty one.
func findRow(test func(row) bool) row {
	if at := slices.IndexFunc(table, test); at >= 0 {
		return table[at]
	}
	return row{}
}

func rowOf(f Format) row { return findRow(func(r row) bool { return r.format == f }) }

func forWord(word string) Format {
	word = strings.ToLower(word)
	return findRow(func(r row) bool { return string(r.format) == word || scan.HasWord(r.aliases, word) }).format
}

// markedFormat returns the format that a text's start gives away, or "". HIF stands for any JSON but GeoJSON.
func markedFormat(head []byte) Format {
	start := bytes.TrimSpace(head)
	return findRow(func(r row) bool { return len(start) > 0 && r.marks != nil && r.marks(start) }).format
}
