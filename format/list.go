package format

import "bytes"

// A listFile has an edge on each line.
type listFile struct {
	*draft
	reading    *reading
	vertices   nameTable
	pins       tokens
	ends       []int32
	attributes *attributes // from NetworkX's dictionaries
	lines      []int       // of each edge, if there are dictionaries
	firstLine  int
}

func (r *reading) readList(t *text, f Format, s *listSample) (*draft, error) {
	if r.opt.Separator == "" {
		r.guess("words are separated by %s", separatorName(s.separator))
	}
	l := &listFile{draft: newDraft(f), reading: r}
	l.european = s.separator == ';'
	if f == EdgeList && s.share(-1, isDictionary) > 0 {
		l.attributes = r.newAttributes(f)
	} else if r.opt.labelColumn() != "" {
		return nil, optionErrorf("%s needs a column's name, and a plain list has no header", r.labelFlag())
	}
	if err := r.scanWords(t, s.dialect, l.addLines); err != nil {
		return nil, err
	}
	r.warnLookalikes(&l.vertices, "vertices")
	if l.parts.Vertices = l.vertices.names(); l.attributes != nil {
		return l.draft, l.attributes.finish(l.draft, l.lines)
	}
	return l.draft, nil
}

func (l *listFile) addLines(b *wordBatch) error {
	l.pins.reset(0)
	l.pins.texts, l.ends = b.texts, l.ends[:0]
	for _, c := range l.columns {
		c.reserve(len(b.ends), b.scale)
	}
	for line, words := range b.lines() {
		if words = b.withoutEmptyEnd(words); len(words) == 0 {
			continue
		}
		if l.format == EdgeList {
			if err := l.addCosts(&b.tokens, words, line); err != nil {
				return err
			}
			words = words[:2]
		}
		for _, word := range words {
			if !b.isEmpty(word) {
				l.pins.items = append(l.pins.items, word)
			}
		}
		l.ends = append(l.ends, int32(len(l.pins.items)))
	}
	l.parts.Start = appendEnds(l.parts.Start, l.ends, b.scale)
	l.parts.Pins = l.vertices.appendAll(l.parts.Pins, &l.pins, b.scale)
	return checkCount(max(l.edges(), l.vertices.count), "name", b.line)
}

// addCosts takes what follows an edge's two vertices: weight, and any further numbers as weight2 and so on.
func (l *listFile) addCosts(t *tokens, words []int32, line int) error {
	const mostCosts = 16
	if len(words) < 2 || len(words) > 2+mostCosts || t.isEmpty(words[0]) || t.isEmpty(words[1]) {
		return errorAt(line, "an edge list has \"u v [weight]\" on each line, but this one has %s; for one edge of any size a line, give --format hyperedges", counted(len(words), "word"))
	}
	edge := l.edges() + len(l.ends)
	if l.attributes != nil {
		l.lines = append(l.lines, line)
		return l.addDictionary(t, words[2:], int32(edge), line)
	}
	if edge == 0 {
		l.firstLine = line
	}
	for len(l.columns) < len(words)-2 {
		name := weight
		if len(l.columns) > 0 {
			name += position(len(l.columns))
		}
		c := l.reading.newColumn(name)
		if l.columns = append(l.columns, c); edge > 0 {
			c.noteBlank(l.firstLine)
		}
	}
	for i, c := range l.columns {
		if 2+i < len(words) {
			c.addWord(edge, t, words[2+i], line)
		} else {
			c.noteBlank(line)
		}
	}
	return nil
}

// addDictionary reads attributes as Python prints them: {'weight': 2, 'duct': 'a'}.
func (l *listFile) addDictionary(t *tokens, words []int32, edge int32, line int) error {
	if len(words) == 0 {
		return nil
	}
	text := t.text(words[0])
	if len(words) > 1 || !isDictionary(text) || text[len(text)-1] != '}' {
		return errorAt(line, "%s is not a dictionary of attributes, as on the other lines", quote(text))
	}
	for rest := text[1 : len(text)-1]; len(trim(rest)) > 0; {
		var name, value []byte
		name, rest = cutOutsideBrackets(rest, ':')
		value, rest = cutOutsideBrackets(rest, ',')
		if inner, wrapped := bytes.CutPrefix(value, []byte("np.")); wrapped { // np.float64(2.5)
			_, value, _ = bytes.Cut(bytes.TrimSuffix(inner, []byte(")")), []byte("("))
		}
		l.attributes.named(bytes.Trim(name, `'"`)).set(edge, bytes.Trim(value, `'"`), line)
	}
	return nil
}

func cutOutsideBrackets(text []byte, at byte) (before, after []byte) {
	depth, quoted := 0, byte(0)
	for i, b := range text {
		switch {
		case quoted != 0:
			if b == quoted && text[i-1] != '\\' {
				quoted = 0
			}
		case b == '\'' || b == '"':
			quoted = b
		case b == '(' || b == '[' || b == '{':
			depth++
		case b == ')' || b == ']' || b == '}':
			depth--
		case b == at && depth == 0:
			return trim(text[:i]), text[i+1:]
		}
	}
	return trim(text), nil
}
