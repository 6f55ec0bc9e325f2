package format

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// A matrixFile is a Matrix Market file: a banner, a line of sizes, and an entry on each line.
type matrixFile struct {
	*draft
	view      MatrixView
	dense     bool // entries are values alone, column by column
	symmetric bool
	skew      bool
	values    int // the numbers in one value
	weights   *column

	sizeLine                    int
	height, width, entries, had int
	row, col                    int32 // of the latest entry
	pins                        incidences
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

func (r *reading) readMatrix(t *text) (*draft, error) {
	f := &matrixFile{draft: newDraft(MatrixMarket), view: cmp.Or(r.opt.Matrix, RowNet)}
	if err := f.readBanner(matrixBanner(t.head)); err != nil {
		return nil, err
	}
	if f.view == Graph && f.values == 1 {
		f.weights = r.newStrictColumn(weight)
		f.columns = []*column{f.weights}
	}
	if err := r.scanWords(t, dialect{separator: ' '}, f.addLines); err != nil {
		return nil, err
	}
	switch {
	case f.sizeLine == 0:
		return nil, errorAt(0, "the file has no line of sizes")
	case f.had < f.entries:
		return nil, errorAt(f.sizeLine, "the header declares %s, but the file ends after %d", counted(f.entries, "entry"), f.had)
	case r.opt.Matrix == "":
		r.guess("each row is an edge over its columns; --matrix column-net and --matrix graph give the other views")
	case f.view == Graph && !f.symmetric:
		r.warn("the matrix is not marked symmetric; direction is ignored, so entries i,j and j,i are two edges")
	}
	if f.weights == nil && f.values > 0 {
		r.guess("the entries' values are not costs")
		r.leaveUnread("the entries' values")
	}
	vertices, edges := f.width, f.height
	if f.view == ColumnNet {
		vertices, edges = edges, vertices
	}
	if err := cmp.Or(checkDeclared(vertices, f.had, "vertex", f.sizeLine), checkDeclared(edges, f.had, "edge", f.sizeLine)); err != nil {
		return nil, err
	}
	if f.parts.Vertices = hypergraph.Positions(vertices); f.view != Graph {
		f.parts.Start, f.parts.Pins = f.pins.byEdge(edges)
	}
	return f.draft, nil
}

func (f *matrixFile) readBanner(words []string) error {
	if len(words) != 5 || words[1] != "matrix" {
		return errorAt(1, "a Matrix Market file starts with a banner such as \"%%%%MatrixMarket matrix coordinate real general\"")
	}
	for i, known := range [][]string{
		{"coordinate", "array"},
		{"real", "double", "integer", "complex", "pattern"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		if !slices.Contains(known, words[i+2]) {
			return errorAt(1, "the banner has %s where it needs one of %s", quote(words[i+2]), quoteAll(known))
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

func (f *matrixFile) addLines(b *wordBatch) (err error) {
	if f.view == Graph {
		f.parts.Start = reserve(f.parts.Start, len(b.ends), b.scale)
		f.parts.Pins = reserve(f.parts.Pins, 2*len(b.ends), b.scale)
	} else {
		f.pins.edge = reserve(f.pins.edge, len(b.ends), b.scale)
		f.pins.vertex = reserve(f.pins.vertex, len(b.ends), b.scale)
	}
	if f.weights != nil {
		f.weights.reserve(len(b.ends), b.scale)
	}
	for line, words := range b.lines() {
		switch {
		case len(words) == 0:
		case f.sizeLine == 0:
			err = f.readSizes(&b.tokens, words, line)
		case f.had == f.entries:
			err = errorAt(line, "the file goes on after the %s that its header declares", counted(f.entries, "entry"))
		default:
			err = f.readEntry(&b.tokens, words, line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *matrixFile) readSizes(t *tokens, words []int32, line int) (err error) {
	if f.sizeLine = line; f.dense && len(words) != 2 || !f.dense && len(words) != 3 {
		return errorAt(line, "the sizes are \"rows columns entries\", or \"rows columns\" for an array, but this line has %s", counted(len(words), "word"))
	}
	if f.height, err = t.count(words[0], "row", line); err != nil {
		return err
	}
	if f.width, err = t.count(words[1], "column", line); err != nil {
		return err
	}
	switch {
	case f.height != f.width && (f.symmetric || f.view == Graph):
		return errorAt(line, "a symmetric matrix or a graph must be square, but this is %d by %d", f.height, f.width)
	case !f.dense:
		f.entries, err = t.count(words[2], "entry", line)
	case f.skew:
		f.entries = f.height * (f.height - 1) / 2
	case f.symmetric:
		f.entries, f.row = f.height*(f.height+1)/2, -1
	default:
		f.entries, f.row = f.height*f.width, -1
	}
	return err
}

func (f *matrixFile) readEntry(t *tokens, words []int32, line int) (err error) {
	f.had++
	indices := 2
	if f.dense {
		indices = 0
	}
	if len(words) != indices+f.values {
		return errorAt(line, "the banner calls for %s in an entry, but this line has %d", counted(indices+f.values, "number"), len(words))
	}
	if f.dense {
		f.advance()
		if !slices.ContainsFunc(words, func(word int32) bool { return !sameValue(t.text(word), []byte("0")) }) {
			return nil
		}
	} else {
		if f.row, err = t.index(words[0], f.height, "row", line); err != nil {
			return err
		}
		if f.col, err = t.index(words[1], f.width, "column", line); err != nil {
			return err
		}
	}
	if f.view == Graph {
		if f.weights != nil {
			f.weights.addWord(f.edges(), t, words[indices], line)
		}
		f.parts.Pins = append(f.parts.Pins, f.row, f.col)
		f.endEdge()
		return nil
	}
	edge, vertex := f.row, f.col
	if f.view == ColumnNet {
		edge, vertex = vertex, edge
	}
	if f.pins.add(edge, vertex, 0); f.symmetric && edge != vertex {
		f.pins.add(vertex, edge, 0)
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
