package numbered

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// DIMACS is the format of the DIMACS challenges: a problem line such as "p max 6 8", and then lines that each start with a letter.
const DIMACS = "dimacs"

// StartsLikeDIMACS looks for the problem line, after any comments.
func StartsLikeDIMACS(start []byte) bool {
	for line := range bytes.Lines(start) {
		switch words := bytes.Fields(line); {
		case len(words) == 0 || isDIMACSComment(words[0]):
		default:
			return len(words) == 4 && string(words[0]) == "p" && !scan.IsWhole(words[1]) && scan.IsWhole(words[2]) && scan.IsWhole(words[3])
		}
	}
	return false
}

func isDIMACSComment(first []byte) bool { return first[0] == 'c' || first[0] == '%' || first[0] == '#' }

type dimacsFile struct {
	*draft.Draft
	reading                             *draft.Reading
	problem                             string
	problemLine, vertexCount, edgeCount int
	weights, costs                      *draft.Column
	words                               scan.Tokens
	fields                              [][]byte
	// balance is a sum of hashes, in which an edge and its mirror image cancel.
	balance uint64
	edges   []dimacsEdge // those of a graph wait here, since some files list each twice
	// The arcs with a lower bound, and the line of the first.
	bounded, firstBounded int
}

type dimacsEdge struct {
	u, v   int32
	weight string
	line   int
}

// ReadDIMACS reads a graph, or a flow or shortest-path problem. A flow problem is read with its direction.
func ReadDIMACS(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &dimacsFile{Draft: draft.New(DIMACS, draft.Fixed), reading: r, weights: r.NewStrictColumn(draft.Weight), costs: r.NewStrictColumn("cost")}
	if err := scan.EachBlock(t, scan.ThroughLastNewline, f.readBlock); err != nil {
		return nil, err
	}
	if f.problemLine == 0 {
		return nil, scan.ErrorAt(0, "the file has no problem line, such as \"p max 6 8\"")
	}
	// Some graphs list each edge from both ends, and some count it from both.
	listed, mirrored := f.Edges()+len(f.edges), len(f.edges) > 0 && f.balance == 0
	if listed != f.edgeCount && (f.edges == nil || 2*listed != f.edgeCount && (!mirrored || listed != 2*f.edgeCount)) {
		return nil, scan.ErrorAt(f.problemLine, "the problem line declares %s, but the file has %d", scan.Counted(f.edgeCount, "edge"), listed)
	}
	if 2*listed == f.edgeCount && listed > 0 {
		r.Warn("the problem line declares %s, but the file has half as many; they are taken to be counted from both ends", scan.Counted(f.edgeCount, "edge"))
	}
	for _, e := range f.edges {
		if !mirrored || e.u <= e.v {
			f.weights.Add(f.Edges(), []byte(e.weight), e.line)
			f.AddPair(e.u, e.v)
		}
	}
	if f.Edges() < listed {
		r.Guess("each edge is listed from both ends, and is read once")
	}
	if f.Columns = []*draft.Column{f.weights}; f.problem == "min" {
		f.Columns = append(f.Columns, f.costs)
	}
	if f.problem == "max" && (f.Source == nil || f.Sink == nil) {
		return nil, scan.ErrorAt(f.problemLine, "a flow problem needs the lines \"n ID s\" and \"n ID t\"")
	}
	if f.problem == "max" || f.problem == "min" {
		r.Opt.Directed, f.Direction = true, draft.Directed
	}
	if f.Source == nil || f.Sink == nil {
		f.Source, f.Sink = nil, nil
	}
	if f.Source != nil {
		r.Used(scan.Statement, "n", "the source and the sink, but not any amounts")
	}
	if f.bounded > 0 {
		r.Warn("line %d: this arc has a lower bound (%d in all do), which is not read, so the least cut may exceed the most that can flow", f.firstBounded, f.bounded)
		r.Unused(scan.Field, "the arcs' lower bounds", "")
	}
	f.Parts.Vertices = hypergraph.Positions(f.vertexCount)
	return f.Draft, draft.CheckDeclared(f.vertexCount, 2*listed, "vertex", f.problemLine)
}

func (f *dimacsFile) readBlock(block scan.Block) error {
	data, line, reserved := block.Data, block.Line, false
	for i := 0; i < len(data); line++ {
		if data[i] == 'a' && f.Edges() > 0 && f.problem != "min" {
			if !reserved {
				f.reserve(bytes.Count(data[i:], []byte("\n")), block.Scale)
				reserved = true
			}
			before := f.Edges()
			i = f.readPlainArcs(data, i)
			if line += f.Edges() - before; i == len(data) {
				break
			}
		}
		end := i + bytes.IndexByte(data[i:], '\n')
		if err := f.readLine(scan.Trim(data[i:end]), line); err != nil {
			return err
		}
		i = end + 1
	}
	return scan.CheckCount(f.Edges()+len(f.edges), "edge", line)
}

// reserve lets the problem line lower the estimate from the file's size, but never raise it.
func (f *dimacsFile) reserve(arcs int, scale float64) {
	if scale > 0 {
		scale = min(scale, float64(f.edgeCount)/float64(f.Edges()+arcs))
	}
	f.Parts.Start = scan.Reserve(f.Parts.Start, arcs, scale)
	f.Parts.Pins = scan.Reserve(f.Parts.Pins, 2*arcs, scale)
	f.weights.Reserve(arcs, scale)
}

// readPlainArcs takes lines "a 1 2 3" of short whole numbers, which fill large files, and returns where any other line starts.
func (f *dimacsFile) readPlainArcs(data []byte, i int) int {
	start, pins, vertices := f.Parts.Start, f.Parts.Pins, uint32(f.vertexCount)
	number := func(space int) (value int32, end int, ok bool) {
		word, n := scan.DigitsAt(data, space+1)
		return scan.DigitsValue(word, n), space + 1 + n, n > 0
	}
	for i < len(data) && data[i] == 'a' && data[i+1] == ' ' {
		u, end, ok := number(i + 1)
		if !ok || data[end] != ' ' || uint32(u-1) >= vertices {
			break
		}
		v, end, ok := number(end)
		if !ok || data[end] != ' ' || uint32(v-1) >= vertices {
			break
		}
		weight, end, ok := number(end)
		if !ok || data[end] != '\n' {
			break
		}
		f.weights.AddUnits(len(start)-1, int64(weight), 0)
		pins = append(pins, u-1, v-1)
		start, i = append(start, len(pins)), end+1
	}
	f.Parts.Start, f.Parts.Pins = start, pins
	return i
}

func (f *dimacsFile) readLine(text []byte, line int) error {
	if len(text) == 0 || isDIMACSComment(text) {
		return nil
	}
	f.fields = scan.AppendFields(f.fields[:0], text, "")
	if len(f.fields) == 0 {
		return nil
	}
	kind, fields := string(f.fields[0]), f.fields[1:]
	if scan.IsDigit(text[0]) { // the PACE challenges leave out the e
		kind, fields = "e", f.fields
	}
	switch {
	case kind == "p":
		return f.readProblem(fields, line)
	case f.problemLine == 0:
		return scan.ErrorAt(line, "the problem line, such as \"p max 6 8\", must come first")
	case kind == "a" || kind == "e":
		return f.readEdge(kind == "a", fields, line)
	case kind == "n" && f.problem != "asn":
		return f.readNode(fields, line)
	case scan.HasWord("n d v x", kind): // the sides of an assignment, or how a graph was made
		f.reading.Unused(scan.Statement, kind, "")
		return nil
	}
	return scan.ErrorAt(line, "a DIMACS line starts with c, p, n, a or e, and not with %s", scan.Quote(kind))
}

// word reads a field as a token.
func (f *dimacsFile) word(field []byte) int32 {
	if value, ok := scan.PlainNumber(field); ok {
		return value
	}
	f.words.Reset(0)
	f.words.Add(field)
	return f.words.Items[0]
}

func (f *dimacsFile) vertex(field []byte, line int) (int32, error) {
	return f.words.Index(f.word(field), f.vertexCount, "vertex", line)
}

func (f *dimacsFile) readProblem(fields [][]byte, line int) (err error) {
	if f.problemLine != 0 || len(fields) != 3 {
		return scan.ErrorAt(line, "there must be one problem line, of the form \"p kind vertices edges\"")
	}
	const known = "max min sp cut edge edges col clq asn mat tw td ds"
	if f.problem, f.problemLine = strings.ToLower(string(fields[0])), line; !scan.HasWord(known, f.problem) {
		return scan.ErrorAt(line, "a DIMACS problem of the kind %s is not a network; the kinds that are read are %s", scan.Quote(f.problem), known)
	}
	if f.vertexCount, err = f.words.Count(f.word(fields[1]), "vertex", line); err != nil {
		return err
	}
	f.edgeCount, err = f.words.Count(f.word(fields[2]), "edge", line)
	return err
}

func (f *dimacsFile) readNode(fields [][]byte, line int) error {
	if len(fields) != 2 {
		return scan.ErrorAt(line, "a node's line is \"n ID VALUE\", but this one has %s", scan.Counted(len(fields)+1, "word"))
	}
	v, err := f.vertex(fields[0], line)
	if err != nil {
		return err
	}
	switch value := fields[1]; {
	case string(value) == "s", f.problem == "min" && draft.Coordinate(value) > 0:
		f.Source = append(f.Source, scan.Position(int(v)))
	case string(value) == "t", f.problem == "min" && draft.Coordinate(value) < 0:
		f.Sink = append(f.Sink, scan.Position(int(v)))
	case f.problem == "max":
		return scan.ErrorAt(line, "a node of a flow problem is s or t, and not %s", scan.Quote(value))
	case f.problem != "min":
		f.Vertices.Column(f.reading, []byte(draft.Weight)).Set(v, value, line)
	}
	return nil
}

func (f *dimacsFile) readEdge(isArc bool, fields [][]byte, line int) error {
	form, fits := "FROM TO [WEIGHT]", len(fields) == 2 || len(fields) == 3
	if f.problem == "min" {
		form, fits = "FROM TO LOW CAPACITY COST", len(fields) == 5
	}
	if isFlow := f.problem == "max" || f.problem == "min"; !fits || isFlow && !isArc || isArc && f.edges != nil || !isArc && f.Edges() > 0 {
		return scan.ErrorAt(line, "each edge of this problem needs the same letter, and then %q", form)
	}
	u, err := f.vertex(fields[0], line)
	if err != nil {
		return err
	}
	v, err := f.vertex(fields[1], line)
	if err != nil {
		return err
	}
	var weight []byte
	if len(fields) == 5 {
		if !draft.SameValue(fields[2], []byte("0")) {
			f.bounded, f.firstBounded = f.bounded+1, cmp.Or(f.firstBounded, line)
		}
		weight = fields[3]
		f.costs.Add(f.Edges(), fields[4], line)
	} else if len(fields) == 3 {
		weight = fields[2]
	}
	if isArc {
		f.weights.Add(f.Edges(), weight, line)
		if f.AddPair(u, v); f.problem != "cut" && f.problem != "asn" {
			f.Direction = draft.Directed
		}
		return nil
	}
	hash := hashWeight(&f.words, f.word(weight))
	f.balance += hashEdge(u, v, hash) - hashEdge(v, u, hash)
	f.edges = append(f.edges, dimacsEdge{u, v, string(weight), line})
	return nil
}
