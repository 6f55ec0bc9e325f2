package report

import (
	"bufio"
	"io"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// WritePartition writes a line for each vertex: 1 if it is in the side, 2 if it fails, else 0.
// Several cuts get a column each. Their lists must be in the order of vertices.
func WritePartition(w io.Writer, vertices hypergraph.Names, cuts []question.Cut) error {
	out := bufio.NewWriter(w)
	unmatched := make([]struct{ side, failed []string }, len(cuts))
	for i := range cuts {
		unmatched[i].side, unmatched[i].failed = cuts[i].Side, cuts[i].Failed
	}
	for v := range vertices.Len() {
		name := vertices.At(v)
		for i := range unmatched {
			if i > 0 {
				out.WriteByte(' ')
			}
			switch rest := &unmatched[i]; {
			case len(rest.side) > 0 && rest.side[0] == name:
				rest.side = rest.side[1:]
				out.WriteByte('1')
			case len(rest.failed) > 0 && rest.failed[0] == name:
				rest.failed = rest.failed[1:]
				out.WriteByte('2')
			default:
				out.WriteByte('0')
			}
		}
		out.WriteByte('\n')
	}
	return out.Flush()
}
