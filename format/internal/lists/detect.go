package lists

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// A Sample sums up the first lines of a file without a header.
type Sample struct {
	*scan.WordBatch
	rows              [][]int32
	whole             bool // the rows are all that the file has
	firstLine         int
	narrowest, widest int
}

// NewSample splits the first lines of a text in the way that suits them.
func NewSample(r *draft.Reading, t *scan.Text) *Sample { return newSample(t, listDialect(r, t)) }

func newSample(t *scan.Text, d scan.Dialect) *Sample {
	s := &Sample{WordBatch: scan.SampleWords(t, d), whole: t.Whole, narrowest: scan.HeadSize}
	for line, words := range s.Lines() {
		if words = s.WithoutEmptyEnd(words); len(words) > 0 {
			if s.rows = append(s.rows, words); s.firstLine == 0 {
				s.firstLine = line
			}
			s.narrowest, s.widest = min(s.narrowest, len(words)), max(s.widest, len(words))
		}
	}
	return s
}

// listDialect picks the separator that most lines use between their first two words.
func listDialect(r *draft.Reading, t *scan.Text) scan.Dialect {
	if t.Workbook {
		return scan.Dialect{Separator: ',', Workbook: true}
	}
	if r.Opt.Separator != "" {
		return scan.Dialect{Separator: scan.SeparatorByte(r.Opt.Separator)}
	}
	const candidates = "\t;|, "
	var votes [len(candidates)]int
	lines := 0
	for line := range bytes.Lines(t.Sample()) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' || line[0] == '%' {
			continue
		}
		line, _, _ = bytes.Cut(line, []byte(" # "))
		line, _, _ = bytes.Cut(line, []byte(" {"))
		for i, separator := range []byte(candidates) {
			before, _, found := bytes.Cut(line, []byte{separator})
			// In "1 2 0,5" and "1 2\t5" the vertices are numbers, set off by spaces.
			if fields := bytes.Fields(before); found && (len(fields) < 2 || !draft.IsNumber(fields[0]) || !draft.IsNumber(fields[1])) {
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
		return scan.Dialect{Separator: ' '}
	}
	return scan.Dialect{Separator: candidates[best]}
}

// share counts the rows whose word at a position passes a test. A negative position is the last.
func (s *Sample) share(at int, test func(text []byte) bool) (rows int) {
	for _, words := range s.rows {
		if at < 0 && test(s.Text(words[len(words)-1])) || at >= 0 && at < len(words) && test(s.Text(words[at])) {
			rows++
		}
	}
	return rows
}

func isDictionary(text []byte) bool { return len(text) > 1 && text[0] == '{' }

// startsWithStrangers reports whether the first row has no number, and no word that comes again.
func (s *Sample) startsWithStrangers() bool {
	first := s.rows[0][:min(len(s.rows[0]), 8)]
	if slices.ContainsFunc(first, func(word int32) bool { return draft.IsNumber(s.Text(word)) || isDictionary(s.Text(word)) }) {
		return false
	}
	for _, words := range s.rows[1:] {
		for _, word := range words {
			if word < 0 && slices.ContainsFunc(first, func(other int32) bool { return bytes.Equal(s.Text(word), s.Text(other)) }) {
				return false
			}
		}
	}
	return true
}

// HasUnknownHeader reports whether the first row seems to name columns.
func (s *Sample) HasUnknownHeader(namedAsTable bool) bool {
	if !namedAsTable && len(s.rows) > 0 && s.anyWord(s.isSyntax)(s.rows[0]) && s.checkEvidence() != nil {
		return false
	}
	numbered := 2*max(s.share(0, draft.IsNumber), s.share(-1, draft.IsNumber)) >= len(s.rows)
	return len(s.rows) > 0 && s.startsWithStrangers() && (numbered || namedAsTable || len(s.rows) > 1 && s.narrowest == s.widest && s.Separator != ' ')
}

// CaptionEndsInWeight looks for a first line such as "# source target weight", or KONECT's "% sym posweighted".
func CaptionEndsInWeight(head []byte) bool {
	first, _, _ := bytes.Cut(head, []byte("\n"))
	words := bytes.Fields(bytes.TrimLeft(first, "#%"))
	if len(words) < 2 || first[0] != '#' && first[0] != '%' {
		return false
	}
	return len(words) == 3 && scan.IsOneOf(words[2], draft.Weight) || first[0] == '%' && scan.HasWord("sym asym bip", string(words[0]))
}

// IsPaToH looks for a first line "base vertices edges pins [weights]" that the other lines bear out.
func IsPaToH(r *draft.Reading, t *scan.Text) bool {
	s := NewSample(r, t)
	if len(s.rows) < 2 || len(s.rows[0]) < 4 || len(s.rows[0]) > 6 || slices.Min(s.rows[0]) < 0 || s.rows[0][0] > 1 {
		return false
	}
	header := s.rows[0]
	vertices, edges, words := header[1], int(header[2]), int(header[3])
	first := 0
	if len(header) > 4 && header[4]&2 != 0 { // each edge starts with its weight
		first, words = 1, words+edges
	}
	for _, row := range s.rows[1:min(len(s.rows), 1+edges)] {
		words -= len(row)
		if slices.Min(row) < 0 || slices.ContainsFunc(row[first:], func(v int32) bool { return v > vertices }) {
			return false
		}
	}
	if len(s.rows) > edges {
		return words == 0
	}
	return !s.whole && words > edges-len(s.rows)
}

// kind tells an edge list from a list of hyperedges, or explains why it cannot.
func (s *Sample) kind() (string, error) {
	rows := len(s.rows)
	wholeThirds, numericThirds := s.share(2, scan.IsWhole), s.share(2, draft.IsNumber)
	namesAreWords := 2*s.share(1, draft.IsNumber) <= rows
	switch {
	case s.share(-1, isDictionary) > 0:
		return EdgeList, nil
	case s.widest <= 2 && s.Separator == ',' && s.narrowest == 1:
		return Hyperedges, nil
	case s.widest <= 2:
		return EdgeList, nil
	case numericThirds == 0:
		return Hyperedges, nil
	case numericThirds > wholeThirds && s.share(1, scan.IsWhole) == rows, namesAreWords && 2*numericThirds > s.share(2, func([]byte) bool { return true }):
		return EdgeList, nil
	case s.widest > 3 || s.narrowest < s.widest && s.Separator == ',':
		return Hyperedges, nil
	}
	return "", scan.ErrorAt(s.firstLine, "the file has no header, and its lines may end in a weight or in one more vertex; "+
		"give --format edgelist for \"u v weight\", or --format hyperedges for one edge a line")
}

// StartsWithSizes reports whether a file is likelier a damaged hMETIS or METIS file than a list.
func (s *Sample) StartsWithSizes(header []int) bool {
	if s.whole && header[len(header)-1] == len(s.rows)-1 && header[0] != len(s.rows)-1 && s.widest <= 3 { // it counts the edges that follow
		return false
	}
	largest := 0
	for _, words := range s.rows[min(1, len(s.rows)):] {
		for i, word := range words {
			if s.Integer(word) < 0 {
				return false
			}
			if i > 0 || len(header) == 2 {
				largest = max(largest, s.Integer(word))
			}
		}
	}
	unseen := len(s.rows) > 1 && header[0] > largest
	cutShort := len(s.rows) > 1 && s.whole && header[0] >= len(s.rows)
	dwarfsIDs := max(header[0], header[1])/1000 > max(1<<14, largest)
	return s.narrowest < s.widest || header[1] >= largest && (unseen || cutShort) || dwarfsIDs
}

// MayBeEdges reports whether a file that fits a header of sizes would do as an edge list too.
func (s *Sample) MayBeEdges(header []int) bool {
	return len(s.rows) > 1 && s.narrowest == s.widest && s.widest <= 3 && len(header) == s.widest && header[0] <= header[1]
}

// HasRowsAfterFirst reports whether the file is known to have just so many lines after its first.
func (s *Sample) HasRowsAfterFirst(count int) bool {
	return s.whole && count > 1 && count == len(s.rows)-1
}

// Detect reads a list of the kind that its lines show, and refuses a text that shows none.
// Named is the kind that the file's name gives, or "".
func Detect(r *draft.Reading, t *scan.Text, s *Sample, named string) (*draft.Draft, error) {
	possible, likely := s.layered()
	switch saysSo := strings.Contains(strings.ToLower(filepath.Base(r.InnerName())), Multiplex); {
	case len(s.rows) == 0 && s.Err != nil:
		return nil, s.Err
	case len(s.rows) == 0 && s.whole:
		return nil, errors.New("the file has nothing but comments")
	case len(s.rows) == 0:
		return nil, scan.ErrorAt(0, "the format is not clear from the first %d KiB; give --format", len(t.Head)>>10)
	case named == Hyperedges:
		return read(r, t, named, s)
	case s.linksLayers():
		return nil, scan.ErrorAt(s.firstLine, "the lines look like \"u layer v layer weight\", which cannot be read; if they are \"u v\" and three costs, give --format edgelist")
	case saysSo && s.narrowest == 4 && s.widest == 4:
		return ReadMultiplex(r, t)
	case likely:
		r.Warn("the lines are read as \"layer u v weight\"; if they are \"u v\" and two costs, give --format edgelist")
		return ReadMultiplex(r, t)
	case possible || saysSo && s.widest == 3:
		r.Warn("if the lines start with a layer, as in \"layer u v weight\", give --format multiplex")
	}
	if named != "" || CaptionEndsInWeight(t.Head) {
		return read(r, t, EdgeList, s)
	}
	if err := s.checkEvidence(); err != nil {
		return nil, err
	}
	f, err := s.kind()
	if err == nil && f == Hyperedges {
		err = s.checkHyperedges()
	}
	switch {
	case err != nil:
		return nil, err
	case f == Hyperedges && (s.narrowest == s.widest || 2*s.share(0, draft.IsNumber) < len(s.rows)):
		r.Warn("the file has no header, so every word on a line is taken for a vertex of one edge; --format hyperedges says so")
	case s.startsWithStrangers():
		r.Warn("the first line is read as an edge; if it is a header, give --source-column and --target-column")
	case f == EdgeList && len(s.rows) > 2 && s.share(0, draft.IsNumber) == 0 && s.share(1, draft.IsNumber) == len(s.rows):
		r.Warn("each line is read as an edge between a word and a number; --format edgelist says so")
	}
	return read(r, t, f, s)
}
