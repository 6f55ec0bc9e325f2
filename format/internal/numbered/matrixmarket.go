package numbered

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A matrixFile is a Matrix Market file: a banner, a line of sizes, and an entry on each line.
type matrixFile struct {
	*draft.Draft
	view      string
	dense     bool // entries are values alone, column by column
	symmetric bool
	skew      bool
	values    int // the numbers in one value
	weights   *draft.Column

	sizeLine                    int
	height, width, entries, had int
	row, col                    int32 // of the latest entry
	pins                        draft.Incidences
}

// matrixBanner returns the banner's words in lower case, or nil.
func matrixBanner(head []byte) []string {
	first, _, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	if len(first) == 0 || first[0] != '%' {
		return nil
	}
	if words := strings.Fields(strings.ToLower(strings.TrimLeft(string(first), "%"))); len(words) > 0 && words[0] == "matrixmarket" {
		return words
	}
	return nil
}

// ReadMatrix reads a Matrix Market file, in the view that the user chose.
func ReadMatrix(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &matrixFile{Draft: draft.New(MatrixMarket, draft.Fixed), view: cmp.Or(r.Opt.Matrix, RowNet)}
	if err := f.readBanner(matrixBanner(t.Head)); err != nil {
		return nil, err
	}
	if f.view == Graph && f.values == 1 {
		f.weights = r.NewStrictColumn(draft.Weight)
		f.Columns = []*draft.Column{f.weights}
	}
	if err := r.ScanWords(t, scan.Dialect{Separator: ' '}, f.addLines); err != nil {
		return nil, err
	}
	switch {
	case f.sizeLine == 0:
		return nil, scan.ErrorAt(0, "the file has no line of sizes")
	case f.had < f.entries:
		return nil, scan.ErrorAt(f.sizeLine, "the header declares %s, but the file ends after %d", scan.Counted(f.entries, "entry"), f.had)
	case r.Opt.Matrix == "" && f.height == f.width:
		r.Warn("the matrix is square, and each row is read as one edge over its columns; if it is a graph's adjacency matrix, give --matrix graph, and if not, --matrix row-net")
	case r.Opt.Matrix == "":
		r.Guess("each row is an edge over its columns; --matrix column-net and --matrix graph give the other views")
	case f.view == Graph && !f.symmetric:
		f.Direction = draft.Directed
	}
	if f.weights == nil && f.values > 0 {
		r.Guess("the entries' values are not costs")
		r.Unused(scan.Field, "value", "only --matrix graph has weights")
	}
	vertices, edges := f.width, f.height
	if f.view == ColumnNet {
		vertices, edges = edges, vertices
	}
	if err := cmp.Or(draft.CheckDeclared(vertices, f.had, "vertex", f.sizeLine), draft.CheckDeclared(edges, f.had, "edge", f.sizeLine)); err != nil {
		return nil, err
	}
	if f.Parts.Vertices = hypergraph.Positions(vertices); f.view != Graph {
		f.pins.Fill(&f.Parts, edges)
	}
	return f.Draft, nil
}

func (f *matrixFile) readBanner(words []string) error {
	if len(words) != 5 || words[1] != "matrix" {
		return scan.ErrorAt(1, "a Matrix Market file starts with a banner such as \"%%%%MatrixMarket matrix coordinate real general\"")
	}
	for i, known := range [][]string{
		{"coordinate", "array"},
		{"real", "double", "integer", "unsigned-integer", "complex", "pattern"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		if !slices.Contains(known, words[i+2]) {
			return scan.ErrorAt(1, "the banner has %s where it needs one of %s", scan.Quote(words[i+2]), scan.QuoteAll(known))
		}
	}
	f.dense, f.symmetric, f.skew, f.values = words[2] == "array", words[4] != "general", words[4] == "skew-symmetric", 1
	switch {
	case words[3] == "complex":
		f.values = 2
	case words[3] == "pattern" && !f.dense:
		f.values = 0
	}
	return nil
}

func (f *matrixFile) addLines(b *scan.WordBatch) (err error) {
	if f.view == Graph {
		f.Parts.Start = scan.Reserve(f.Parts.Start, len(b.Ends), b.Scale)
		f.Parts.Pins = scan.Reserve(f.Parts.Pins, 2*len(b.Ends), b.Scale)
	} else {
		f.pins.Edge = scan.Reserve(f.pins.Edge, len(b.Ends), b.Scale)
		f.pins.Vertex = scan.Reserve(f.pins.Vertex, len(b.Ends), b.Scale)
	}
	if f.weights != nil {
		f.weights.Reserve(len(b.Ends), b.Scale)
	}
	for line, words := range b.Lines() {
		switch {
		case len(words) == 0:
		case f.sizeLine == 0:
			err = f.readSizes(&b.Tokens, words, line)
		case f.had == f.entries:
			err = scan.ErrorAt(line, "the file goes on after the %s that its header declares", scan.Counted(f.entries, "entry"))
		default:
			err = f.readEntry(&b.Tokens, words, line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *matrixFile) readSizes(t *scan.Tokens, words []int32, line int) (err error) {
	if f.sizeLine = line; f.dense && len(words) != 2 || !f.dense && len(words) != 3 {
		return scan.ErrorAt(line, "the sizes are \"rows columns entries\", or \"rows columns\" for an array, but this line has %s", scan.Counted(len(words), "word"))
	}
	if f.height, err = t.Count(words[0], "row", line); err != nil {
		return err
	}
	if f.width, err = t.Count(words[1], "column", line); err != nil {
		return err
	}
	switch {
	case f.height != f.width && (f.symmetric || f.view == Graph):
		return scan.ErrorAt(line, "a symmetric matrix or a graph must be square, but this is %d by %d", f.height, f.width)
	case !f.dense:
		f.entries, err = t.Count(words[2], "entry", line)
	case f.skew:
		f.entries = f.height * (f.height - 1) / 2
	case f.symmetric:
		f.entries, f.row = f.height*(f.height+1)/2, -1
	default:
		f.entries, f.row = f.height*f.width, -1
	}
	return err
}

func (f *matrixFile) readEntry(t *scan.Tokens, words []int32, line int) (err error) {
	f.had++
	indices := 2
	if f.dense {
		indices = 0
	}
	if len(words) != indices+f.values {
		return scan.ErrorAt(line, "the banner calls for %s in an entry, but this line has %d", scan.Counted(indices+f.values, "number"), len(words))
	}
	if f.dense {
		f.advance()
		if !slices.ContainsFunc(words, func(word int32) bool { return !draft.SameValue(t.Text(word), []byte("0")) }) {
			return nil
		}
	} else {
		if f.row, err = t.Index(words[0], f.height, "row", line); err != nil {
			return err
		}
		if f.col, err = t.Index(words[1], f.width, "column", line); err != nil {
			return err
		}
	}
	if f.view == Graph {
		if f.weights != nil {
			f.weights.AddWord(f.Edges(), t, words[indices], line)
		}
		f.Parts.Pins = append(f.Parts.Pins, f.row, f.col)
		f.EndEdge()
		return nil
	}
	edge, vertex := f.row, f.col
	if f.view == ColumnNet {
		edge, vertex = vertex, edge
	}
	if f.pins.Add(edge, vertex, 0); f.symmetric && edge != vertex {
		f.pins.Add(vertex, edge, 0)
	}
	return nil
}

// advance moves to an array's next entry. A symmetric array holds only its lower triangle.
func (f *matrixFile) advance() {
	if f.row++; int(f.row) < f.height {
		return
	}
	f.col++
	switch {
	case f.skew:
		f.row = f.col + 1
	case f.symmetric:
		f.row = f.col
	default:
		f.row = 0
	}
}

// Each row is an edge over the columns, each column an edge over the rows, or
// each entry an edge between its row and its column.
const (
	RowNet    = "row-net"
	ColumnNet = "column-net"
	Graph     = "graph"
)

// StartsLikeMatrix looks for the banner.
func StartsLikeMatrix(start []byte) bool { return matrixBanner(start) != nil }
