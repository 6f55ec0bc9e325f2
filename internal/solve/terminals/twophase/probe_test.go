package twophase

import (
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
)

// The far end of a free path from the source is no island, however long
// the path. It is one if the path costs more than the slack to follow.
func TestOnlyAProvedIslandCannotEscape(t *testing.T) {
	for length := int32(2); length < 3*longestEscape; length++ {
		g, last := &linkGraph{nodes: int(Sink + 1 + length)}, int32(Source)
		for v := int32(Sink + 1); int(v) < g.nodes; v++ {
			g.links = append(g.links, link{u: last, v: v})
			last = v
		}
		g.links = append(g.links, link{u: last - 1, v: Sink})
		for toll, want := range []bool{true, false} {
			n, arcOf := g.network()
			n.Arcs[arcOf[length]].Residual = int64(toll)
			p := newProber(newMeter(crew.New(t.Context(), 1)), n)
			p.Sides[last] = flow.Source
			if got := p.escapes(last, 0, unlimited); got != want {
				t.Errorf("a path of %d with a toll of %d: escapes is %t", length, toll, got)
			}
		}
	}
}
