package report

import (
	"bufio"
	"io"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// WritePartition writes a line for each vertex: 1 if it is in the side, else 0.
// Several cuts get a column each. Sides must be in the order of vertices.
func WritePartition(w io.Writer, vertices hypergraph.Names, cuts []hypercut.Cut) error {
	out := bufio.NewWriter(w)
	matched := make([]int, len(cuts))
	for v := range vertices.Len() {
		name := vertices.At(v)
		for i := range cuts {
			if i > 0 {
				out.WriteByte(' ')
			}
			if side := cuts[i].Side; matched[i] < len(side) && side[matched[i]] == name {
				matched[i]++
				out.WriteByte('1')
			} else {
				out.WriteByte('0')
			}
		}
		out.WriteByte('\n')
	}
	return out.Flush()
}
