package format

import (
	"bufio"
	"bytes"
	"errors"
	"slices"
)

// parse reads the source from its start, in the format that is given or that its content and name show.
func (r *reading) parse() (*draft, error) {
	content, stored, err := r.openContent()
	if err != nil {
		return nil, err
	}
	if isWorkbook(content) || r.opt.Format == XLSX {
		return r.readWorkbook(content, r.edgeRoles, r.readTable)
	}
	t, err := r.decodeText(content, stored)
	if err != nil {
		return nil, err
	}
	if t.whole && len(bytes.TrimSpace(t.head)) == 0 {
		return nil, errors.New("the file is empty")
	}
	if r.opt.Format != "" {
		return r.readAs(r.opt.Format, t)
	}
	d, err := r.detect(t)
	if err == nil {
		r.guesses = slices.Insert(r.guesses, 0, "the format is "+string(d.format))
	}
	return d, err
}

func isWorkbook(content *bufio.Reader) bool {
	magic, _ := content.Peek(4) // a failure comes again at the next read
	return string(magic) == "PK\x03\x04" || string(magic) == "\xd0\xcf\x11\xe0"
}

func (r *reading) readAs(f Format, t *text) (*draft, error) {
	switch f {
	case HMETIS:
		file, err := r.readHMETIS(t)
		if err != nil {
			return nil, err
		}
		return file.draft, nil
	case METIS:
		return r.readMETIS(t)
	case MatrixMarket:
		return r.readMatrix(t)
	case HIF, NodeLink:
		return r.readJSON(t)
	case GML:
		return r.readGML(t)
	case GraphML:
		return r.readGraphML(t)
	case EdgeList, Hyperedges:
		return r.readList(t, f, r.sampleList(t))
	default:
		if h := findHeader(t.sample(), r.dialects(), r.edgeRoles); h != nil {
			return r.readTable(t, h)
		}
		return nil, r.noHeader(t.sample(), r.dialects())
	}
}

// markedFormat returns the format that a text's start gives away, or "". HIF stands for any JSON.
func markedFormat(head []byte) Format {
	start := bytes.TrimSpace(head)
	switch {
	case len(start) == 0:
	case start[0] == '{':
		return HIF
	case start[0] == '<' && (bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(start, []byte("<!")) || bytes.Contains(start, []byte("graphml"))):
		return GraphML
	case matrixBanner(start) != nil:
		return MatrixMarket
	case startsLikeGML(start):
		return GML
	}
	return ""
}

func (r *reading) detect(t *text) (*draft, error) {
	named := ForName(r.source.name)
	if f := markedFormat(t.head); f != "" {
		return r.readAs(f, t)
	}
	first := firstWords(t)
	numbered := len(first) >= 2 && !slices.Contains(first, -1)
	if numbered && (named == HMETIS || named == METIS) {
		return r.readNumbered(t, named, first)
	}
	sample := t.sample()
	if h := findHeader(sample, r.dialects(), r.edgeRoles); h != nil && (r.opt.namesColumns() || named.isTable() && h.titles == 0 || !h.mayBeAnEdge(sample)) {
		return r.readTable(t, h)
	} else if h != nil && h.titles == 0 && !named.isList() && !slices.ContainsFunc(h.names, func(name string) bool { return isNumber([]byte(name)) }) {
		return nil, errorAt(0, "the first line may be a header or an edge; give --format csv or --format edgelist")
	}
	if r.opt.namesColumns() {
		return nil, r.noHeader(sample, r.dialects())
	}
	if named != "" && !named.isTable() && !named.isList() {
		return r.readAs(named, t)
	}
	if numbered && !named.isList() && !named.isTable() && len(first) <= 4 && (len(first) == 2 || isFormatCode(first[2])) {
		return r.readNumberedOrList(t, first)
	}
	return r.detectList(t, named)
}

// firstWords returns the whole numbers on the first line that is no comment, with -1 for other words.
func firstWords(t *text) (numbers []int) {
	for line := range bytes.Lines(t.head) {
		line, _, _ = bytes.Cut(line, []byte("%"))
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			var words tokens
			words.addSplit(line[:min(len(line), 200)], spaces)
			for _, word := range words.items {
				numbers = append(numbers, words.integer(word))
			}
			break
		}
	}
	return numbers
}

func (r *reading) detectList(t *text, named Format) (*draft, error) {
	s := r.sampleList(t)
	switch {
	case len(s.rows) == 0 && s.err != nil:
		return nil, s.err
	case len(s.rows) == 0 && t.whole:
		return nil, errors.New("the file has nothing but comments")
	case len(s.rows) == 0:
		return nil, errorAt(0, "the format is not clear from the first %d KiB; give --format", headSize>>10)
	case s.hasUnknownHeader(named):
		return nil, r.noHeader(t.sample(), r.dialects())
	case named.isList():
		return r.readList(t, named, s)
	}
	f, err := s.kind()
	if err != nil {
		return nil, err
	}
	return r.readList(t, f, s)
}

// readNumberedOrList reads a file whose first line may be a header of sizes or an edge.
func (r *reading) readNumberedOrList(t *text, header []int) (*draft, error) {
	s, whole, before := r.sampleList(t), t.whole, r.notes
	d, err := r.readNumbered(t, "", header)
	var neither *neitherError
	switch {
	case err == nil && len(s.rows) > 1 && s.narrowest == s.widest && s.widest <= 3 && len(header) == s.widest && header[0] <= header[1]:
		r.warn("the first line is read as a header of sizes; if it is an edge, give --format edgelist")
		return d, nil
	case !errors.As(err, &neither):
		return d, err
	case s.startsWithSizes(header, whole) || !r.source.canRewind():
		return nil, errorAt(neither.first.Line, "%v; if the first line is an edge, give --format edgelist or --format hyperedges", neither)
	}
	if t, err = r.reopen(before); err != nil {
		return nil, err
	}
	return r.detectList(t, "")
}

// startsWithSizes reports whether a file is likelier a damaged hMETIS or METIS file than a list.
func (s *listSample) startsWithSizes(header []int, whole bool) bool {
	largest := 0
	for _, words := range s.rows[min(1, len(s.rows)):] {
		for i, word := range words {
			if s.integer(word) < 0 {
				return false
			}
			if i > 0 || len(header) == 2 {
				largest = max(largest, s.integer(word))
			}
		}
	}
	unseen := len(s.rows) > 1 && header[0] > largest
	cutShort := len(s.rows) > 1 && whole && header[0] >= len(s.rows)
	dwarfsIDs := max(header[0], header[1]) > max(1<<24, 1000*min(largest, 1<<31))
	return s.narrowest < s.widest || header[1] >= largest && (unseen || cutShort) || dwarfsIDs
}

func (r *reading) reopen(before notes) (*text, error) {
	r.notes = before
	return r.openText()
}

// A neitherError says why a file is neither hMETIS nor METIS.
type neitherError struct{ first, second *Error }

func (e *neitherError) Error() string {
	if e.second == nil {
		return "as hMETIS: " + e.first.Err.Error() + "; if this is METIS, give --format metis"
	}
	return "as hMETIS: " + e.first.Err.Error() + " (as METIS: line " + position(e.second.Line-1) + ": " + e.second.Err.Error() + ")"
}

// readNumbered tells hMETIS from METIS by reading the file as one, and then as
// the other if that could succeed. Named is the one that the file's name suggests, if any.
func (r *reading) readNumbered(t *text, named Format, header []int) (*draft, error) {
	if named == METIS || len(header) == 4 && named == HMETIS {
		return r.readNamedMETIS(t)
	}
	before := r.notes
	file, err := r.readHMETIS(t)
	problem, contradicts := err.(*Error) //nolint:errorlint // only the parser's own errors leave room for another format
	if err != nil && !contradicts {
		return nil, err
	}
	if err == nil && !file.hasSizeOfMETIS() {
		return file.draft, nil
	}
	asHMETIS := r.notes
	var graph *draft
	var second *Error
	if r.source.canRewind() {
		if t, err = r.reopen(before); err != nil {
			return nil, err
		}
		if graph, err = r.readMETIS(t); err != nil && !errors.As(err, &second) {
			return nil, err
		}
	}
	switch {
	case contradicts && graph != nil:
		if named == HMETIS {
			r.warn("the name says hMETIS, but the content is METIS, and is read as that")
		}
		return graph, nil
	case contradicts && named == HMETIS:
		return nil, problem
	case contradicts:
		return nil, &neitherError{problem, second}
	case second == nil && named != HMETIS:
		return nil, errorAt(file.headerLine, "the file fits both hMETIS and METIS; give --format hmetis or --format metis")
	}
	if r.notes = asHMETIS; second == nil {
		r.warn("the file fits METIS too, and is read as hMETIS for its name; --format settles it")
	} else if named != HMETIS {
		r.warn("the file is read as hMETIS; it has the size of a METIS file, but as that, line %d: %v", second.Line, second.Err)
	}
	return file.draft, nil
}

func (r *reading) readNamedMETIS(t *text) (*draft, error) {
	before := r.notes
	d, err := r.readMETIS(t)
	problem, contradicts := err.(*Error) //nolint:errorlint // as in readNumbered
	if !contradicts || !r.source.canRewind() {
		return d, err
	}
	if t, err = r.reopen(before); err != nil {
		return nil, err
	}
	if _, err := r.readHMETIS(t); err == nil {
		return nil, errorAt(problem.Line, "%w; if this is hMETIS, give --format hmetis", problem.Err)
	}
	return nil, problem
}
