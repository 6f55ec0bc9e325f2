package format

import (
	"github.com/hypercut/hypercut/hypergraph"
)

// An hmetisFile has the header "edges vertices [format]", a line for each edge,
// and perhaps a line for each vertex's weight.
type hmetisFile struct {
	*draft
	reading        *reading
	headerLine     int
	edgeCount      int
	vertexCount    int
	weights        *column // nil if edges have none
	vertexWeights  bool
	weightsPending int
	words          int // in the body
}

func (r *reading) readHMETIS(t *text) (*hmetisFile, error) {
	f := &hmetisFile{draft: newDraft(HMETIS), reading: r}
	if err := r.scanWords(t, dialect{separator: ' '}, f.addLines); err != nil {
		return nil, err
	}
	switch {
	case f.headerLine == 0:
		return nil, errorAt(0, "the file has no header")
	case f.edges() < f.edgeCount:
		return nil, errorAt(f.headerLine, "the header declares %s, but the file ends after %d", counted(f.edgeCount, "edge"), f.edges())
	case f.weightsPending > 0:
		return nil, errorAt(f.headerLine, "the header declares weights for %s, but the file ends after %d", counted(f.vertexCount, "vertex"), f.vertexCount-f.weightsPending)
	case f.vertexWeights:
		r.skipVertexWeights()
	}
	f.parts.Vertices = hypergraph.Positions(f.vertexCount)
	return f, checkDeclared(f.vertexCount, f.words, "vertex", f.headerLine)
}

func (f *hmetisFile) addLines(b *wordBatch) error {
	f.parts.Pins = reserve(f.parts.Pins, len(b.items), b.scale)
	f.parts.Start = reserve(f.parts.Start, len(b.ends), b.scale)
	f.words += len(b.items)
	reserved := false
	for line, words := range b.lines() {
		switch edge := f.edges(); {
		case len(words) == 0:
		case f.headerLine == 0:
			f.words -= len(words)
			if err := f.readHeader(&b.tokens, words, line); err != nil {
				return err
			}
		case edge < f.edgeCount:
			if f.weights != nil {
				if !reserved {
					f.weights.reserve(len(b.ends), b.scale)
					reserved = true
				}
				f.weights.addWord(edge, &b.tokens, words[0], line)
				words = words[1:]
			}
			if err := f.addEdge(&b.tokens, words, line); err != nil {
				return err
			}
		case f.weightsPending == 0:
			return errorAt(line, "the file goes on after the %s that its header declares", counted(f.edgeCount, "edge"))
		case len(words) > 1 || words[0] < 0 && !isNumber(b.text(words[0])):
			return errorAt(line, "a vertex weight should follow the %s that the header declares, but this line is not one number", counted(f.edgeCount, "edge"))
		default:
			f.weightsPending--
		}
	}
	return nil
}

func (f *hmetisFile) addEdge(t *tokens, words []int32, line int) (err error) {
	if len(words) == 0 {
		return errorAt(line, "the edge has a weight and no vertices, which contradicts the header's edge count or format")
	}
	from := len(f.parts.Pins)
	f.parts.Pins = f.parts.Pins[:from+len(words)]
	pins, limit := f.parts.Pins[from:], uint32(f.vertexCount)
	for i, word := range words {
		if pins[i] = word - 1; uint32(word-1) >= limit {
			if pins[i], err = t.index(word, f.vertexCount, "vertex", line); err != nil {
				return err
			}
		}
	}
	f.endEdge()
	return nil
}

func (f *hmetisFile) readHeader(t *tokens, words []int32, line int) (err error) {
	if f.headerLine = line; len(words) < 2 || len(words) > 3 {
		return errorAt(line, "an hMETIS header is \"edges vertices [format]\", but this line has %s", counted(len(words), "word"))
	}
	if f.edgeCount, err = t.count(words[0], "edge", line); err != nil {
		return err
	}
	if f.vertexCount, err = t.count(words[1], "vertex", line); err != nil || len(words) == 2 {
		return err
	}
	code := t.integer(words[2])
	if code != 0 && code != 1 && code != 10 && code != 11 {
		return errorAt(line, "the header's format is %s, but hMETIS has only 0, 1, 10 and 11", quote(t.text(words[2])))
	}
	if code%10 == 1 {
		f.weights = f.reading.newStrictColumn(weight)
		f.columns = []*column{f.weights}
	}
	if f.vertexWeights = code >= 10; f.vertexWeights {
		f.weightsPending = f.vertexCount
	}
	return nil
}

// hasSizeOfMETIS reports whether the body has just the words that METIS would need for this header.
func (f *hmetisFile) hasSizeOfMETIS() bool {
	need := 2 * f.vertexCount
	if f.weights != nil {
		need *= 2
	}
	if f.vertexWeights {
		need += f.edgeCount
	}
	return f.words == need
}
