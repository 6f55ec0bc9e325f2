package lists

import (
	"bytes"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// The formats of this family.
const (
	EdgeList   = "edgelist"
	Hyperedges = "hyperedges"
)

// A listFile has an edge on each line.
type listFile struct {
	*draft.Draft
	reading    *draft.Reading
	vertices   draft.NameTable
	pins       scan.Tokens
	ends       []int32
	attributes *draft.Attributes // from NetworkX's dictionaries
	lines      []int             // of each edge, if there are dictionaries
	skipsLine  bool              // the next one, which gives sizes
	firstLine  int
}

func read(r *draft.Reading, t *scan.Text, f string, s *Sample) (*draft.Draft, error) {
	if r.Opt.Separator == "" {
		r.Guess("words are separated by %s", scan.SeparatorName(s.Separator))
	}
	l := &listFile{Draft: draft.New(f, draft.Fixed), reading: r, skipsLine: r.SizesFirst}
	l.European = s.Separator == ';'
	switch {
	case f == EdgeList && s.share(-1, isDictionary) > 0:
		l.attributes = r.NewAttributes(draft.Fixed)
		l.attributes.FreelyNamed = true
	case r.Opt.LabelColumn() != "":
		return nil, scan.OptionErrorf("%s needs a column's name, and a plain list has no header", r.Opt.LabelFlag())
	case r.Opt.Where != nil:
		return nil, scan.OptionErrorf("--where needs a column's name, and a plain list has no header")
	case r.Opt.DirectionColumn != "" || r.Opt.CopiesColumn != "":
		return nil, scan.OptionErrorf("--direction-column and --copies-column need a column's name, and a plain list has no header")
	}
	if f == EdgeList {
		l.readCaption(t.Head)
	}
	head := t.Sample()
	if err := r.ScanWords(t, s.Dialect, l.addLines); err != nil {
		return nil, err
	}
	if err := draft.CheckVertexNames(&r.Notes, &l.vertices); err != nil {
		return nil, err
	}
	l.warnOfComments(head, s.Separator)
	l.Parts.Vertices = l.vertices.Names()
	if err := l.checkFirstLine(s); err != nil {
		return nil, err
	}
	if l.attributes != nil {
		return l.Draft, l.attributes.Finish(l.Draft, l.lines)
	}
	return l.Draft, nil
}

func (l *listFile) addLines(b *scan.WordBatch) error {
	l.pins.Reset(0)
	l.pins.Texts, l.ends = b.Texts, l.ends[:0]
	for _, c := range l.Columns {
		c.Reserve(len(b.Ends), b.Scale)
	}
	for line, words := range b.Lines() {
		if words = b.WithoutEmptyEnd(words); len(words) == 0 {
			continue
		}
		if l.skipsLine {
			l.skipsLine = false
			continue
		}
		if l.Format == EdgeList {
			if err := l.addCosts(&b.Tokens, words, line); err != nil {
				return err
			}
			words = words[:2]
		}
		for _, word := range words {
			if !b.IsEmpty(word) {
				l.pins.Items = append(l.pins.Items, word)
			}
		}
		l.ends = append(l.ends, int32(len(l.pins.Items)))
	}
	l.Parts.Start = draft.AppendEnds(l.Parts.Start, l.ends, b.Scale)
	l.Parts.Pins = l.vertices.AppendAll(l.Parts.Pins, &l.pins, b.Scale)
	return scan.CheckCount(max(l.Edges(), l.vertices.Count), "name", b.Line)
}

// readCaption takes what the first comment says in the collections of KONECT and SNAP.
func (l *listFile) readCaption(head []byte) {
	l.Direction = draft.Ordered
	first, _, _ := bytes.Cut(head, []byte("\n"))
	switch words := bytes.Fields(bytes.TrimLeft(first, "#%")); {
	case len(words) < 2 || first[0] != '#' && first[0] != '%':
	case string(words[0]) == "asym", scan.IsOneOf(words[0], "directed") && scan.IsOneOf(bytes.TrimSuffix(words[1], []byte(":")), "graph", "network"):
		l.Direction = draft.Directed
	case string(words[0]) == "bip":
		l.reading.Warn("the first line says that the network is bipartite, but a number is read as the same vertex in both columns")
	}
}

// warnOfComments points out one of the first comments that starts with a vertex, as an edge from a hashtag does.
func (l *listFile) warnOfComments(head []byte, separator byte) {
	line := 0
	for text := range bytes.Lines(head) {
		line++
		if text[0] != '#' && text[0] != '%' {
			continue
		}
		if words := scan.AppendFields(nil, text, string(separator)); len(words) > 1 && l.vertices.Has(words[0]) {
			l.reading.Warn("line %d is skipped as a comment, though it starts with the vertex %s; to read such a line, put its first word in quotes", line, scan.Quote(words[0]))
			return
		}
	}
}

// checkFirstLine looks for "vertices edges" or "rows columns entries" there. In a small file an edge
// may spell those by chance, so it is skipped only in a larger one, or if it cannot be an edge.
func (l *listFile) checkFirstLine(s *Sample) error {
	const enough = 10
	r, edges := l.reading, l.Edges()-1
	if r.SizesFirst {
		r.Warn("line %d gives the numbers of vertices and edges, so it is not read as an edge", s.firstLine)
		return nil
	}
	if l.Format != EdgeList || len(s.rows) < 2 || edges < 2 {
		return nil
	}
	first := s.rows[0]
	if len(first) > 3 || int(first[len(first)-1]) != edges || len(first) == 3 && first[0] != first[1] {
		return nil
	}
	touched, count, largest := make([]bool, l.vertices.Count), 0, 0
	for _, v := range l.Parts.Pins[2:] {
		if number, _ := l.Parts.Vertices.Number(int(v)); !touched[v] {
			touched[v], count, largest = true, count+1, max(largest, int(number))
		}
	}
	switch size := int(first[0]); {
	case size != count && (size < largest || size > largest+1 && edges < enough):
	case len(first) != len(s.rows[1]) || edges >= enough && r.Opt.Format == "":
		r.SizesFirst = true
		return &scan.SecondPass{Cause: scan.ErrorAt(s.firstLine, "the first line gives the numbers of vertices and edges; remove it")}
	default:
		r.Warn("line %d is read as an edge, but may give the numbers of vertices and edges; if so, put a # before it", s.firstLine)
	}
	return nil
}

// addCosts takes what follows an edge's two vertices: weight, and any further numbers as weight2 and so on.
func (l *listFile) addCosts(t *scan.Tokens, words []int32, line int) error {
	const mostCosts = 16
	if len(words) < 2 || len(words) > 2+mostCosts || t.IsEmpty(words[0]) || t.IsEmpty(words[1]) {
		return scan.ErrorAt(line, "an edge list has \"u v [weight]\" on each line, but this one has %s; for one edge of any size a line, give --format hyperedges", scan.Counted(len(words), "word"))
	}
	edge := l.Edges() + len(l.ends)
	if l.attributes != nil {
		l.lines = append(l.lines, line)
		return l.addDictionary(t, words[2:], int32(edge), line)
	}
	if edge == 0 {
		l.firstLine = line
	}
	for len(l.Columns) < len(words)-2 {
		c := l.reading.NewColumn(draft.NumberedWeight(len(l.Columns)))
		if l.Columns = append(l.Columns, c); edge > 0 {
			c.NoteBlank(l.firstLine)
		}
	}
	for i, c := range l.Columns {
		if 2+i < len(words) {
			c.AddWord(edge, t, words[2+i], line)
		} else {
			c.NoteBlank(line)
		}
	}
	return nil
}

// addDictionary reads attributes as Python prints them: {'weight': 2, 'duct': 'a'}.
func (l *listFile) addDictionary(t *scan.Tokens, words []int32, edge int32, line int) error {
	if len(words) == 0 {
		return nil
	}
	text := t.Text(words[0])
	if len(words) > 1 || !isDictionary(text) || text[len(text)-1] != '}' {
		return scan.ErrorAt(line, "%s is not a dictionary of attributes, as on the other lines", scan.Quote(text))
	}
	for rest := text[1 : len(text)-1]; len(scan.Trim(rest)) > 0; {
		var name, value []byte
		name, rest = scan.CutOutside(rest, ":")
		value, rest = scan.CutOutside(rest, ",")
		l.attributes.Named(scan.Literal(name)).Set(edge, scan.Literal(value), line)
	}
	return nil
}

// ReadEdges reads lines of "u v [weight]".
func ReadEdges(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	return read(r, t, EdgeList, NewSample(r, t))
}

// ReadHyperedges reads an edge of any size from each line.
func ReadHyperedges(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	return read(r, t, Hyperedges, NewSample(r, t))
}
