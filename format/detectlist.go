package format

import (
	"bytes"
	"slices"
)

// A listSample sums up the first lines of a file without a header.
type listSample struct {
	*wordBatch
	rows              [][]int32
	firstLine         int
	narrowest, widest int
}

func (r *reading) sampleList(t *text) *listSample {
	s := &listSample{wordBatch: sampleWords(t, r.listDialect(t.sample())), narrowest: headSize}
	for line, words := range s.lines() {
		if words = s.withoutEmptyEnd(words); len(words) > 0 {
			if s.rows = append(s.rows, words); s.firstLine == 0 {
				s.firstLine = line
			}
			s.narrowest, s.widest = min(s.narrowest, len(words)), max(s.widest, len(words))
		}
	}
	return s
}

func (t *tokens) withoutEmptyEnd(words []int32) []int32 {
	for len(words) > 0 && t.isEmpty(words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	return words
}

func (t *tokens) isEmpty(word int32) bool { return word < 0 && len(t.texts[^word]) == 0 }

// listDialect picks the separator that most lines use between their first two words.
func (r *reading) listDialect(sample []byte) dialect {
	if r.opt.Separator != "" {
		return dialect{separator: separatorByte(r.opt.Separator)}
	}
	const candidates = "\t;|, "
	var votes [len(candidates)]int
	lines := 0
	for line := range bytes.Lines(sample) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' || line[0] == '%' {
			continue
		}
		line, _, _ = bytes.Cut(line, []byte(" # "))
		line, _, _ = bytes.Cut(line, []byte(" {"))
		for i, separator := range []byte(candidates) {
			before, _, found := bytes.Cut(line, []byte{separator})
			// In "1 2 0,5" and "1 2\t5" the vertices are numbers, set off by spaces.
			if fields := bytes.Fields(before); found && (len(fields) < 2 || !isNumber(fields[0]) || !isNumber(fields[1])) {
				votes[i]++
				break
			}
		}
		if lines++; lines == 200 {
			break
		}
	}
	best := slices.Index(votes[:], slices.Max(votes[:]))
	if spaced := votes[len(votes)-1]; votes[best] == 0 || candidates[best] == '\t' && spaced > 0 {
		return dialect{separator: ' '}
	}
	return dialect{separator: candidates[best]}
}

// share counts the rows whose word at a position passes a test. A negative position is the last.
func (s *listSample) share(at int, test func(text []byte) bool) (rows int) {
	for _, words := range s.rows {
		if at < 0 && test(s.text(words[len(words)-1])) || at >= 0 && at < len(words) && test(s.text(words[at])) {
			rows++
		}
	}
	return rows
}

func isWhole(text []byte) bool { return len(text) > 0 && len(bytes.Trim(text, "0123456789")) == 0 }

func isDictionary(text []byte) bool { return len(text) > 1 && text[0] == '{' }

// startsWithStrangers reports whether the first row has no number, and no word that comes again.
func (s *listSample) startsWithStrangers() bool {
	first := s.rows[0][:min(len(s.rows[0]), 8)]
	if slices.ContainsFunc(first, func(word int32) bool { return isNumber(s.text(word)) || isDictionary(s.text(word)) }) {
		return false
	}
	for _, words := range s.rows[1:] {
		for _, word := range words {
			if word < 0 && slices.ContainsFunc(first, func(other int32) bool { return bytes.Equal(s.text(word), s.text(other)) }) {
				return false
			}
		}
	}
	return true
}

// hasUnknownHeader reports whether the first row seems to name columns.
func (s *listSample) hasUnknownHeader(name Format) bool {
	numbered := 2*max(s.share(0, isNumber), s.share(-1, isNumber)) >= len(s.rows)
	return s.startsWithStrangers() && (numbered || name.isTable() || len(s.rows) > 1 && s.narrowest == s.widest && s.separator != ' ')
}

// captionEndsInWeight looks for a first line such as "# source target weight".
func captionEndsInWeight(head []byte) bool {
	first, _, _ := bytes.Cut(head, []byte("\n"))
	words := bytes.Fields(bytes.TrimLeft(first, "#%"))
	return len(words) == 3 && (first[0] == '#' || first[0] == '%') && isOneOf(words[2], weight)
}

// kind tells an edge list from a list of hyperedges, or explains why it cannot.
func (s *listSample) kind() (Format, error) {
	rows := len(s.rows)
	wholeThirds, numericThirds := s.share(2, isWhole), s.share(2, isNumber)
	namesAreWords := 2*s.share(1, isNumber) <= rows
	switch {
	case s.share(-1, isDictionary) > 0:
		return EdgeList, nil
	case s.widest <= 2 && s.separator == ',' && s.narrowest == 1:
		return Hyperedges, nil
	case s.widest <= 2:
		return EdgeList, nil
	case numericThirds == 0:
		return Hyperedges, nil
	case numericThirds > wholeThirds && s.share(1, isWhole) == rows, namesAreWords && 2*numericThirds > s.share(2, func([]byte) bool { return true }):
		return EdgeList, nil
	case s.widest > 3 || s.narrowest < s.widest && s.separator == ',':
		return Hyperedges, nil
	}
	return "", errorAt(s.firstLine, "the file has no header, and its lines may end in a weight or in one more vertex; "+
		"give --format edgelist for \"u v weight\", or --format hyperedges for one edge a line")
}
