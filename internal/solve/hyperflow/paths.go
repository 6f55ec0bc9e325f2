package hyperflow

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// A Hop is the part of a path in one edge. To is graph.None for the last, whose edge drains.
type Hop struct{ Edge, From, To int32 }

// Decompose splits a flow that began at zero into paths from the seeds to the far
// side, which together carry at least its value. It uses up the flow, which must
// then be reset. After a stop it skips the rest.
func (d *Dinic) Decompose(f *Flow, seeds []Link, visit func(path []Hop, amount int64)) {
	var path []Hop
	for _, seed := range seeds {
		for paths := 1; f.sent[seed.Pin] > 0; paths++ {
			var start int
			path, start = d.follow(f, seed, path[:0])
			amount := f.take(path[start:])
			if path[len(path)-1].To == graph.None {
				visit(path, amount)
			}
			d.Work += 4 * len(path) // it is followed, measured, taken out and visited
			if paths%64 == 0 && d.crew.Stopped() {
				return
			}
		}
	}
}

// follow goes with the flow until it drains, or comes back to the near side or to a
// vertex of the path. It returns where the part that is to be taken out starts.
func (d *Dinic) follow(f *Flow, l Link, path []Hop) (_ []Hop, start int) {
	d.renew()
	for !d.sides.Drains(l.Edge) {
		to := l.OtherPin
		if to == graph.None {
			for to = int32(d.network.Start[l.Edge]); f.sent[to] >= 0; to++ {
				d.Work++
			}
		}
		path = append(path, Hop{l.Edge, l.Pin, to})
		v := d.network.Pins[to]
		if d.sides.Places[v] == Near {
			return path, 0
		}
		if d.nodeOf[v] > d.base {
			return path, int(d.nodeOf[v] - d.base)
		}
		d.reached = append(d.reached, v)
		d.nodeOf[v] = d.base + uint32(len(d.reached))
		links := d.network.Links(v)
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

// AddPath adds a path to a flow that has residual capacity for it.
func (d *Dinic) AddPath(f *Flow, path []Hop, amount int64) {
	for _, hop := range path {
		f.add(hop.Edge, hop.From, amount)
		if hop.To != graph.None {
			f.add(hop.Edge, hop.To, -amount)
		}
	}
	f.Value += amount
	d.Work += 2 * len(path)
}
