package hyperflow

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// A Hop is the part of a path in one edge. To is graph.None for the last, whose edge drains.
type Hop struct{ Edge, From, To int32 }

// TakePaths splits a flow that began at zero into paths from the seeds to the far
// side, which together carry at least its value. It uses up the flow, which must
// then be reset. After a stop it skips the rest.
func (p *Pump) TakePaths(f *Flow, seeds []Link, visit func(path []Hop, amount int64)) {
	var path []Hop
	for _, seed := range seeds {
		for paths := 1; f.sent[seed.Pin] > 0; paths++ {
			var start int
			path, start = p.follow(f, seed, path[:0])
			amount := f.take(path[start:])
			if path[len(path)-1].To == graph.None {
				visit(path, amount)
			}
			p.Work += 4 * len(path)
			if paths%64 == 0 && p.crew.Stopped() {
				return
			}
		}
	}
}

// follow goes with the flow until it drains, or comes back to the near side or to a
// vertex of the path. It returns where the part that is to be taken out starts.
func (p *Pump) follow(f *Flow, l Link, path []Hop) (_ []Hop, start int) {
	p.renew()
	for !p.sides.Drains(l.Edge) {
		to := l.Mate
		if to == graph.None {
			for to = int32(p.network.Start[l.Edge]); f.sent[to] >= 0; to++ {
				p.Work++
			}
		}
		path = append(path, Hop{l.Edge, l.Pin, to})
		v := p.network.Pins[to]
		if p.sides.Places[v] == Near {
			return path, 0
		}
		if p.nodeOf[v] > p.base {
			return path, int(p.nodeOf[v] - p.base)
		}
		p.reached = append(p.reached, v)
		p.nodeOf[v] = p.base + uint32(len(p.reached))
		links := p.network.Links(v)
		l = links[slices.IndexFunc(links, func(l Link) bool { return f.sent[l.Pin] > 0 })]
	}
	return append(path, Hop{l.Edge, l.Pin, graph.None}), 0
}

// take removes all that some hops carry in common, and returns the amount.
func (f *Flow) take(hops []Hop) int64 {
	amount := int64(graph.Inf)
	for _, hop := range hops {
		amount = min(amount, f.sent[hop.From])
		if hop.To != graph.None {
			amount = min(amount, -f.sent[hop.To])
		}
	}
	for _, hop := range hops {
		f.sent[hop.From] -= amount
		if hop.To != graph.None {
			f.sent[hop.To] += amount
		}
	}
	return amount
}

// Lay adds a path to a flow that has room for it.
func (p *Pump) Lay(f *Flow, path []Hop, amount int64) {
	for _, hop := range path {
		f.add(hop.Edge, hop.From, amount)
		if hop.To != graph.None {
			f.add(hop.Edge, hop.To, -amount)
		}
	}
	f.Value += amount
	p.Work += 2 * len(path)
}
