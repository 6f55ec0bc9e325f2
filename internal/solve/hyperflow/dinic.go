package hyperflow

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/pages"
)

// A Dinic augments flows by Dinic's method: it builds the level graph of the shortest paths from the near side,
// sends a blocking flow through that, and repeats. It holds scratch space, so each thread needs its own.
type Dinic struct {
	// Work counts the pins looked at.
	Work int

	// patience is the work on one flow after which it is computed afresh by a global method. That bounds
	// the work whatever the weights: paths through hyperedges may gain little each time.
	patience int

	crew    crew.Crew
	network *Network
	sides   *Sides
	flow    *Flow
	limit   int64

	// The level graph. Node 0 is the whole near side, and node i is reached[i-1].
	reached   []int32
	nodes     []node
	arcs      []levelArc
	nextLevel int32
	drainable int64
	// A vertex is in the level graph if its entry is above base, by its node number.
	nodeOf []uint32
	base   uint32
	// An edge's entry is epoch once its senders are laid out, and epoch+1 once all its pins are.
	opened []uint32
	epoch  uint32

	senders, path []int32
}

type node struct{ next, end int32 } // its arcs that may still have residual capacity

// An arc moves flow across an edge, from one pin to another or, if to is graph.None, out of an edge that drains.
type levelArc struct {
	edge, from, to int32
	head           int32 // a node, or drain for the far side
	// relieving arcs only take over what the other pin sends, so that two arcs
	// of one edge on one path never count the same residual capacity.
	relieving bool
}

const drain = -1

// Rules of thumb.
const (
	// Building the network for a global method takes about globalPasses over the pins, so Dinic's is given as
	// long. On a small graph it gets leastPatience, a fraction of a millisecond, which spares allocations.
	globalPasses, leastPatience = 3, 1 << 16
	// lookEvery is the vertices between looks at the stop signal.
	lookEvery = 1024
	// leastLookahead is how many more pins a search looks at after its first drain, however soon that comes.
	leastLookahead = 16
)

// NewDinic returns a Dinic for flows that respect sides.
func NewDinic(c crew.Crew, network *Network, sides *Sides) *Dinic {
	return &Dinic{
		crew: c, network: network, sides: sides, patience: invariant.Threshold(leastPatience+globalPasses*len(network.Pins), 24),
		nodeOf: make([]uint32, network.N), opened: make([]uint32, network.M()),
	}
}

// Push raises the flow's value as far as limit, which is at most graph.Inf. Seeds
// are the near side's links whose edges leave or enter it. It reports whether the flow
// ended up maximal below the limit, in which case Reached gives a minimum cut.
func (d *Dinic) Push(f *Flow, seeds []Link, limit int64) (maximal bool) {
	if f.sent == nil {
		f.sent, f.edges = make([]int64, len(d.network.Pins)), make([]edgeFlow, d.network.M())
	}
	d.flow, d.limit = f, limit
	if invariant.Affordable(len(f.sent)) {
		defer f.check(d.sides)
	}
	for switchAt := d.Work + d.patience; f.Value < limit; {
		if d.Work >= switchAt {
			d.recompute()
			if d.crew.Stopped() {
				return false
			}
			switchAt = math.MaxInt
			continue
		}
		if !d.findLevels(seeds) {
			return false
		}
		if d.drainable == 0 {
			return true
		}
		if !d.blockingFlow() {
			return false
		}
	}
	return false
}

// Reached returns the free vertices on the near side of the last maximal flow's cut.
func (d *Dinic) Reached() []int32 { return d.reached }

// renew forgets the vertices and edges that have been reached.
func (d *Dinic) renew() {
	d.base += uint32(len(d.reached))
	d.epoch += 2
	if d.epoch > math.MaxInt32 || d.base > math.MaxInt32 {
		clear(d.nodeOf)
		clear(d.opened)
		d.base, d.epoch = 0, 2
	}
	d.reached = d.reached[:0]
}

// findLevels searches breadth first until it has met enough draining edges. It
// returns false if the limit is reached or the crew stops.
func (d *Dinic) findLevels(seeds []Link) bool {
	d.renew()
	d.nodes, d.arcs, d.drainable, d.nextLevel = d.nodes[:0], d.arcs[:0], 0, 1
	started, enough := d.Work, math.MaxInt
	d.expand(seeds)
	if d.flow.Value >= d.limit {
		return false
	}
	for i := 0; i < len(d.reached) && d.Work < enough && d.drainable/2 < d.limit-d.flow.Value; i++ {
		if int32(i+1) == d.nextLevel {
			d.nextLevel = int32(len(d.reached) + 1)
		}
		d.expand(d.network.Links(d.reached[i]))
		// Going on past the first drain finds longer paths for at most the same cost again.
		if d.drainable > 0 && enough == math.MaxInt {
			enough = 2*d.Work - started + leastLookahead
		}
		if i%lookEvery == lookEvery-1 && d.crew.Stopped() {
			return false
		}
	}
	return true
}

// expand lays out the arcs that leave the next node.
func (d *Dinic) expand(links []Link) {
	f, first := d.flow, int32(len(d.arcs))
	d.Work += len(links) + 1
	d.arcs, d.nodes = pages.Grow(d.arcs, len(links)), pages.Grow(d.nodes, 1)
	for _, l := range links {
		e := l.Edge
		switch {
		case d.sides.Drains(e):
			d.expandDrain(l)
		case l.OtherPin != graph.None:
			if f.linkResidual(l) > 0 {
				d.lead(l, l.OtherPin, false)
			}
		case d.opened[e] == d.epoch+1:
		case f.residual(e, l.Pin) > 0:
			d.opened[e] = d.epoch + 1
			from, to := int32(d.network.Start[e]), int32(d.network.Start[e+1])
			d.Work += int(to - from)
			for pin := from; pin < to; pin++ {
				if receives := d.network.Receives(pin); receives || f.sent[pin] > 0 {
					d.lead(l, pin, !receives)
				}
			}
		default:
			d.relieve(l, false)
		}
	}
	d.nodes = append(d.nodes, node{first, int32(len(d.arcs))})
}

func (d *Dinic) expandDrain(l Link) {
	f := d.flow
	d.relieve(l, true)
	residual := f.residual(l.Edge, l.Pin)
	switch {
	case residual == 0:
	case len(d.nodes) == 0:
		f.Value += d.drainFrom(l, d.limit-f.Value)
	default:
		d.arcs = append(d.arcs, levelArc{edge: l.Edge, from: l.Pin, to: graph.None, head: drain})
		d.drainable = graph.Add(d.drainable, min(residual, graph.Inf))
	}
}

// relieve leads to the other vertices that send into the link's edge. If the
// edge drains, what a far one sends is dropped.
func (d *Dinic) relieve(l Link, drains bool) {
	f, e := d.flow, l.Edge
	if f.edges[e].through <= max(f.sent[l.Pin], 0) || d.opened[e] >= d.epoch || !d.network.Sends(l.Pin) {
		return
	}
	d.opened[e] = d.epoch
	d.senders = f.appendSenders(d.senders[:0], e)
	d.Work += len(d.senders)
	for _, pin := range d.senders {
		if drains && d.sides.Place(d.network.Pins[pin]) == Far {
			f.add(e, pin, -f.sent[pin])
		} else {
			d.lead(l, pin, true)
		}
	}
}

// lead adds an arc to a pin whose vertex is one level further on, or is a far tail that still sends.
func (d *Dinic) lead(l Link, pin int32, relieving bool) {
	v := d.network.Pins[pin]
	if d.nodeOf[v] <= d.base {
		if place := d.sides.Place(v); place != Free {
			if place == Far {
				d.arcs = append(d.arcs, levelArc{l.Edge, l.Pin, pin, drain, true})
				d.drainable = graph.Add(d.drainable, d.flow.sent[pin])
			}
			return
		}
		d.reached = append(d.reached, v)
		d.nodeOf[v] = d.base + uint32(len(d.reached))
	}
	if head := int32(d.nodeOf[v] - d.base); head >= d.nextLevel {
		d.arcs = append(d.arcs, levelArc{l.Edge, l.Pin, pin, head, relieving})
	}
}

func (d *Dinic) capacity(a *levelArc) int64 {
	f := d.flow
	switch sends := d.network.Sends(a.from); {
	case a.to == graph.None, !sends && !a.relieving:
		return f.residual(a.edge, a.from)
	case !sends:
		return min(f.residual(a.edge, a.from), max(f.sent[a.to], 0))
	case a.relieving:
		return max(f.sent[a.to], 0)
	}
	return f.residual(a.edge, a.from) + max(f.sent[a.to], 0)
}

// blockingFlow pushes along the level graph's paths until none has residual capacity or the limit is
// reached. Each path retires an arc. It returns false if the crew stops.
func (d *Dinic) blockingFlow() bool {
	path, at := d.path[:0], int32(0)
	for steps := 1; d.flow.Value < d.limit; steps++ {
		if steps%crew.Stride == 0 && d.crew.Stopped() {
			return false
		}
		n := &d.nodes[at]
		for ; n.next < n.end; n.next++ {
			a := &d.arcs[n.next]
			if (a.head == drain || int(a.head) < len(d.nodes) && d.nodes[a.head].next < d.nodes[a.head].end) && d.capacity(a) > 0 {
				break
			}
		}
		switch {
		case n.next < n.end && d.arcs[n.next].head == drain:
			path = append(path, n.next)
			path = path[:d.augment(path)]
			// Another arc of its edge could give the full one a little residual capacity again, time after time.
			d.nodes[d.end(path)].next++
		case n.next < n.end:
			path = append(path, n.next)
		case at == 0:
			d.path = path
			return true
		default:
			path = path[:len(path)-1]
		}
		at = d.end(path)
	}
	d.path = path
	return true
}

// end returns the node that a path leads to.
func (d *Dinic) end(path []int32) int32 {
	if len(path) == 0 {
		return 0
	}
	return d.arcs[path[len(path)-1]].head
}

// augment pushes all that it can along a path, and returns the number of arcs before the first that this fills.
func (d *Dinic) augment(path []int32) (open int) {
	f := d.flow
	amount := d.limit - f.Value
	for step, i := range path {
		if capacity := d.capacity(&d.arcs[i]); capacity < amount {
			amount, open = capacity, step
		}
	}
	for _, i := range path {
		a := &d.arcs[i]
		if a.to != graph.None {
			f.add(a.edge, a.to, -amount)
		}
		f.add(a.edge, a.from, amount)
	}
	f.Value += amount
	d.Work += 2 * len(path)
	return open
}

// drainFrom sends up to the given amount into an edge that drains, and returns how much it sent.
func (d *Dinic) drainFrom(l Link, most int64) int64 {
	f := d.flow
	if l.OtherPin != graph.None && f.sent[l.OtherPin] > 0 && d.sides.Place(d.network.Pins[l.OtherPin]) == Far {
		f.add(l.Edge, l.OtherPin, -f.sent[l.OtherPin])
	}
	amount := min(f.residual(l.Edge, l.Pin), most)
	if amount > 0 {
		f.add(l.Edge, l.Pin, amount)
	}
	return amount
}
