package format

import "errors"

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
	if whole && header[0] > 1 && header[0] == len(s.rows)-1 {
		r.warn("the first line is read as an edge; as a header it would not fit the rest: %v", neither.first)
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
	dwarfsIDs := max(header[0], header[1])/1000 > max(1<<14, largest)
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
	} else if named != HMETIS && !errors.Is(second, errListsItself) {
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
