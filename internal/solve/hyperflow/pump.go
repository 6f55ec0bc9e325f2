package hyperflow

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/pages"
)

// A Pump augments flows in Dinic's manner: it lays out the shortest paths from
// the near side, saturates them, and repeats. It holds scratch space, so each thread needs its own.
type Pump struct {
	// Work counts the pins looked at.
	Work int

	// patience is the work on one flow after which it is computed in bulk. That bounds
	// the work whatever the weights: paths through hyperedges may gain little each time.
	patience int

	crew    crew.Crew
	network *Network
	sides   *Sides
	flow    *Flow
	limit   int64

	// The layout. Node 0 is the whole near side, and node i is reached[i-1].
	reached   []int32
	nodes     []node
	arcs      []arc
	nextLevel int32
	drainable int64
	// A vertex is in the layout if its entry is above base, by its node number.
	nodeOf []uint32
	base   uint32
	// An edge's entry is epoch once its senders are laid out, and epoch+1 once all its pins are.
	opened []uint32
	epoch  uint32

	senders, path []int32
}

type node struct{ next, end int32 } // its arcs that may still have room

// An arc moves flow across an edge, from one pin to another or, if to is graph.None, out of an edge that drains.
type arc struct {
	edge, from, to int32
	head           int32 // a node, or drain for the far side
	// relieving arcs only take over what the other pin sends, so that two arcs
	// of one edge on one path never count the same room.
	relieving bool
}

const drain = -1

// NewPump returns a pump for flows that respect sides.
func NewPump(c crew.Crew, network *Network, sides *Sides) *Pump {
	return &Pump{
		crew: c, network: network, sides: sides, patience: 1<<16 + 3*len(network.Pins),
		nodeOf: make([]uint32, network.N), opened: make([]uint32, network.M()),
	}
}

// Push raises the flow's value as far as limit, which is at most graph.Inf. Seeds
// are the near side's links whose edges leave or enter it. It reports whether the flow
// ended up maximal below the limit, in which case Reached gives a minimum cut.
func (p *Pump) Push(f *Flow, seeds []Link, limit int64) (maximal bool) {
	if f.sent == nil {
		f.sent, f.edges = make([]int64, len(p.network.Pins)), make([]edgeFlow, p.network.M())
	}
	p.flow, p.limit = f, limit
	p.shortCuts(seeds)
	for switchAt := p.Work + p.patience; f.Value < limit; {
		if p.Work >= switchAt {
			p.replace()
			if p.crew.Stopped() {
				return false
			}
			switchAt = math.MaxInt
			continue
		}
		if !p.layOut(seeds) {
			return false
		}
		if p.drainable == 0 {
			return true
		}
		if !p.saturate() {
			return false
		}
	}
	return false
}

// Reached returns the free vertices on the near side of the last maximal flow's cut.
func (p *Pump) Reached() []int32 { return p.reached }

// renew forgets the vertices and edges that have been reached.
func (p *Pump) renew() {
	p.base += uint32(len(p.reached))
	p.epoch += 2
	if p.epoch > math.MaxInt32 || p.base > math.MaxInt32 {
		clear(p.nodeOf)
		clear(p.opened)
		p.base, p.epoch = 0, 2
	}
	p.reached = p.reached[:0]
}

// layOut searches breadth first until it has met enough draining edges. It
// returns false if the limit is reached or the crew stops.
func (p *Pump) layOut(seeds []Link) bool {
	p.renew()
	p.nodes, p.arcs, p.drainable, p.nextLevel = p.nodes[:0], p.arcs[:0], 0, 1
	started, enough := p.Work, math.MaxInt
	p.expand(seeds)
	if p.flow.Value >= p.limit {
		return false
	}
	for i := 0; i < len(p.reached) && p.Work < enough && p.drainable/2 < p.limit-p.flow.Value; i++ {
		if int32(i+1) == p.nextLevel {
			p.nextLevel = int32(len(p.reached) + 1)
		}
		p.expand(p.network.Links(p.reached[i]))
		// Going on past the first drain finds longer paths for at most the same cost again.
		if p.drainable > 0 && enough == math.MaxInt {
			enough = 2*p.Work - started + 16
		}
		if i%1024 == 1023 && p.crew.Stopped() {
			return false
		}
	}
	return true
}

// expand lays out the arcs that leave the next node.
func (p *Pump) expand(links []Link) {
	f, first := p.flow, int32(len(p.arcs))
	p.Work += len(links) + 1
	p.arcs, p.nodes = pages.Grow(p.arcs, len(links)), pages.Grow(p.nodes, 1)
	for _, l := range links {
		e := l.Edge
		switch {
		case p.sides.Drains(e):
			p.expandDrain(l)
		case l.Mate != graph.None:
			if f.mateRoom(l) > 0 {
				p.lead(l, l.Mate, false)
			}
		case p.opened[e] == p.epoch+1:
		case f.room(e, l.Pin) > 0:
			p.opened[e] = p.epoch + 1
			from, to := int32(p.network.Start[e]), int32(p.network.Start[e+1])
			p.Work += int(to - from)
			for pin := from; pin < to; pin++ {
				if receives := p.network.Receives(pin); receives || f.sent[pin] > 0 {
					p.lead(l, pin, !receives)
				}
			}
		default:
			p.relieve(l, false)
		}
	}
	p.nodes = append(p.nodes, node{first, int32(len(p.arcs))})
}

func (p *Pump) expandDrain(l Link) {
	f := p.flow
	p.relieve(l, true)
	room := f.room(l.Edge, l.Pin)
	switch {
	case room == 0:
	case len(p.nodes) == 0:
		f.Value += p.drainFrom(l, p.limit-f.Value)
	default:
		p.arcs = append(p.arcs, arc{edge: l.Edge, from: l.Pin, to: graph.None, head: drain})
		p.drainable = graph.Add(p.drainable, min(room, graph.Inf))
	}
}

// relieve leads to the other vertices that send into the link's edge. If the
// edge drains, what a far one sends is dropped.
func (p *Pump) relieve(l Link, drains bool) {
	f, e := p.flow, l.Edge
	if f.edges[e].through <= max(f.sent[l.Pin], 0) || p.opened[e] >= p.epoch || !p.network.Sends(l.Pin) {
		return
	}
	p.opened[e] = p.epoch
	p.senders = f.appendSenders(p.senders[:0], e)
	p.Work += len(p.senders)
	for _, pin := range p.senders {
		if drains && p.sides.Place(p.network.Pins[pin]) == Far {
			f.add(e, pin, -f.sent[pin])
		} else {
			p.lead(l, pin, true)
		}
	}
}

// lead adds an arc to a pin whose vertex is one level further on, or is a far tail that still sends.
func (p *Pump) lead(l Link, pin int32, relieving bool) {
	v := p.network.Pins[pin]
	if p.nodeOf[v] <= p.base {
		if place := p.sides.Place(v); place != Free {
			if place == Far {
				p.arcs = append(p.arcs, arc{l.Edge, l.Pin, pin, drain, true})
				p.drainable = graph.Add(p.drainable, p.flow.sent[pin])
			}
			return
		}
		p.reached = append(p.reached, v)
		p.nodeOf[v] = p.base + uint32(len(p.reached))
	}
	if head := int32(p.nodeOf[v] - p.base); head >= p.nextLevel {
		p.arcs = append(p.arcs, arc{l.Edge, l.Pin, pin, head, relieving})
	}
}

func (p *Pump) capacity(a *arc) int64 {
	f := p.flow
	switch sends := p.network.Sends(a.from); {
	case a.to == graph.None, !sends && !a.relieving:
		return f.room(a.edge, a.from)
	case !sends:
		return min(f.room(a.edge, a.from), max(f.sent[a.to], 0))
	case a.relieving:
		return max(f.sent[a.to], 0)
	}
	return f.room(a.edge, a.from) + max(f.sent[a.to], 0)
}

// saturate pushes along the layout's paths until none has room or the limit is
// reached. Each path retires an arc. It returns false if the crew stops.
func (p *Pump) saturate() bool {
	path, at := p.path[:0], int32(0)
	for steps := 1; p.flow.Value < p.limit; steps++ {
		if steps%crew.Stride == 0 && p.crew.Stopped() {
			return false
		}
		n := &p.nodes[at]
		for ; n.next < n.end; n.next++ {
			a := &p.arcs[n.next]
			if (a.head == drain || int(a.head) < len(p.nodes) && p.nodes[a.head].next < p.nodes[a.head].end) && p.capacity(a) > 0 {
				break
			}
		}
		switch {
		case n.next < n.end && p.arcs[n.next].head == drain:
			path = append(path, n.next)
			path = path[:p.augment(path)]
			// Another arc of its edge could give the full one a little room again, time after time.
			p.nodes[p.end(path)].next++
		case n.next < n.end:
			path = append(path, n.next)
		case at == 0:
			p.path = path
			return true
		default:
			path = path[:len(path)-1]
		}
		at = p.end(path)
	}
	p.path = path
	return true
}

// end returns the node that a path leads to.
func (p *Pump) end(path []int32) int32 {
	if len(path) == 0 {
		return 0
	}
	return p.arcs[path[len(path)-1]].head
}

// augment pushes all that it can along a path, and returns the number of arcs before the first that this fills.
func (p *Pump) augment(path []int32) (open int) {
	f := p.flow
	amount := p.limit - f.Value
	for step, i := range path {
		if capacity := p.capacity(&p.arcs[i]); capacity < amount {
			amount, open = capacity, step
		}
	}
	for _, i := range path {
		a := &p.arcs[i]
		if a.to != graph.None {
			f.add(a.edge, a.to, -amount)
		}
		f.add(a.edge, a.from, amount)
	}
	f.Value += amount
	p.Work += 2 * len(path)
	return open
}
