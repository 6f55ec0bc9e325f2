package twophase

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/invariant"
)

// A prober measures what it costs to place a node, given a maximum flow between those placed so far.
type prober struct {
	*meter
	*flow.Prober
	// path holds the nodes of the escape so far.
	path []int32
}

func newProber(m *meter, n *flow.Network[int64]) *prober {
	p := &prober{meter: m, Prober: flow.NewProber(m.crew, n)}
	p.Sides[Source], p.Sides[Sink] = flow.Source, flow.Sink
	return p
}

// send pushes up to want between v, which is placed, and the other side. It gives up when
// the meter's work reaches until. If no more fits, Reached lists all that must then follow v.
func (p *prober) send(v int32, want, until int64) int64 {
	if p.spent || p.work >= until {
		return 0
	}
	p.Work = 0
	sent, exhausted := p.Send(v, p.Sides[v], want, int(min(until-p.work, p.budget.Work-p.work, math.MaxInt)))
	if exhausted {
		p.nextLook = 0 // the caller must learn at once if the budget or the run has ended
	}
	p.spend(p.Work)
	return sent
}

// longestEscape is how many nodes of a path escapes tries. The paths multiply with each step, and a
// longer one seldom fails.
const longestEscape = 8

// escapes reports whether v, which is placed, might be joined to its terminal by a path on its own side, in a
// cut within slack. Where it cannot, v's side is an island there. Only false is a proof, so at any limit it says true.
func (p *prober) escapes(v int32, slack, until int64) bool {
	own, mark := p.Sides[v], p.Mark()
	p.path = append(p.path, v)
	defer func() { p.path = p.path[:len(p.path)-1] }()
	if len(p.path) > invariant.Threshold(longestEscape, 2) || !p.spend(len(p.Of(v))) {
		return true
	}
	for _, arc := range p.Of(v) {
		if p.Sides[arc.Head] == own && !slices.Contains(p.path, arc.Head) {
			return true
		}
	}
	for _, arc := range p.Of(v) {
		w := arc.Head
		if p.Sides[w] != flow.Free {
			continue
		}
		p.Sides[w] = own
		sent := p.send(w, slack+1, until)
		escapes := sent <= slack && (p.work >= until || p.escapes(w, slack-sent, until))
		p.Undo(mark)
		p.Sides[w] = flow.Free
		if escapes {
			return true
		}
	}
	return false
}
