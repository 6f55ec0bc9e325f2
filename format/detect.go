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
	if f := markedFormat(t.head); f != "" && (!named.isTable() || findHeader(t.sample(), r.dialects(), r.edgeRoles) == nil) {
		return r.readAs(f, t)
	}
	first := firstWords(t)
	numbered := len(first) >= 2 && !slices.Contains(first, -1)
	if numbered && (named == HMETIS || named == METIS) {
		return r.readNumbered(t, named, first)
	}
	sample := t.sample()
	if h := findHeader(sample, r.dialects(), r.edgeRoles); h != nil {
		switch signs := h.signsOfAnEdge(sample); {
		case signs == 0 || r.opt.namesColumns() || named.isTable() && h.titles == 0:
			return r.readTable(t, h)
		case signs == 1 && !named.isList():
			return nil, errorAt(0, "the first line may be a header or an edge; give --format csv or --format edgelist")
		}
	}
	if r.opt.namesColumns() {
		return nil, r.noHeader(sample, r.dialects())
	}
	if named != "" && !named.isTable() && !named.isList() {
		return r.readAs(named, t)
	}
	if numbered && !captionEndsInWeight(t.head) && !named.isList() && !named.isTable() && len(first) <= 4 && (len(first) == 2 || isFormatCode(first[2])) {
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
	switch foreign := foreignFormat(t.head); {
	case foreign != "" && !named.isList():
		return nil, errorAt(0, "this looks like %s, which cannot be read; the formats that can are %s", foreign, Formats())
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
	case captionEndsInWeight(t.head):
		return r.readList(t, EdgeList, s)
	}
	f, err := s.kind()
	if err != nil {
		return nil, err
	}
	if f == Hyperedges && (s.narrowest == s.widest || 2*s.share(0, isNumber) < len(s.rows)) {
		r.warn("the file has no header, so every word on a line is taken for a vertex of one edge; --format settles it")
	} else if s.startsWithStrangers() {
		r.warn("the first line is read as an edge; if it is a header, give --source-column and --target-column")
	}
	return r.readList(t, f, s)
}

// foreignFormat names graph formats that would otherwise pass for lists.
func foreignFormat(head []byte) string {
	for line := range bytes.Lines(head) {
		switch words := bytes.Fields(line); {
		case len(words) == 0 || line[0] == '%' || line[0] == '#' || string(words[0]) == "c":
			continue
		case isOneOf(words[0], "*vertices", "*network"):
			return "Pajek"
		case isOneOf(words[0], "graph", "digraph", "strict") && bytes.Contains(line, []byte("{")):
			return "Graphviz DOT"
		case string(words[0]) == "p" && len(words) == 4 && isWhole(words[2]) && isWhole(words[3]):
			return "DIMACS"
		}
		break
	}
	return ""
}
