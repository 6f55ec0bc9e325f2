package prove

import (
	"cmp"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// An expansion is a residual as a plain network, in which a wide link is two nodes (Lawler). It serves flows that
// have many lengths of path, as to demands all over a network, for each of which Dinic's method takes a phase.
type expansion struct {
	network flow.Network[int64]
	nodes   int32
	pairs   []arcPair
	arcOf   []int32
}

// An arcPair is an arc and its reverse. What it comes to carry enters a link at one pin and leaves at another,
// or is supplied by a node or meets one's demand. Each of the four may be none.
type arcPair struct {
	u, v               int32
	forth, back        int64
	from, to           int32
	supplier, consumer int32
}

// The source feeds the side through one arc, which sets the limit. Node v of the frame is firstNode+v, unless it is placed.
const (
	sourceNode = iota
	sideNode
	otherSideNode
	firstNode
)

// sendGlobally adds up to an amount to the flow, by the methods of package flow, and returns how much.
func (d *dinic) sendGlobally(amount int64) int64 {
	x := &d.global
	amount = min(amount, graph.Inf-1)
	d.expand(amount)
	x.network.LayOut(int(x.nodes), len(x.pairs), func(i int) (u, v int32) { return x.pairs[i].u, x.pairs[i].v }, &x.arcOf)
	for i, pair := range x.pairs {
		arc := &x.network.Arcs[x.arcOf[i]]
		arc.Residual = min(pair.forth, amount)
		x.network.Arcs[arc.Reverse].Residual = min(pair.back, amount)
	}
	result := x.network.MaxFlow(crew.New(d.ctx, 1), []int32{sourceNode}, []int32{otherSideNode}, amount)
	d.tick(2*d.size + result.Work)
	if result.SourceSide == nil {
		d.err = cmp.Or(d.err, d.ctx.Err())
		return 0
	}
	for i, pair := range x.pairs {
		if moved := min(pair.forth, amount) - x.network.Arcs[x.arcOf[i]].Residual; moved != 0 {
			d.adopt(pair, moved)
		}
	}
	return result.Value
}

// expand lists the arcs.
func (d *dinic) expand(amount int64) {
	x := &d.global
	x.nodes, x.pairs = firstNode+d.Nodes, x.pairs[:0]
	add := func(pair arcPair) {
		if pair.u != pair.v {
			x.pairs = append(x.pairs, pair)
		}
	}
	add(arcPair{sourceNode, sideNode, amount, 0, none, none, none, none})
	for _, node := range d.supplies {
		add(arcPair{sideNode, d.expanded(node), max(-d.nodes[node].demand, 0), 0, none, none, node, none})
	}
	for node := range d.Nodes {
		if demand := d.node(node).demand; demand > 0 {
			add(arcPair{d.expanded(node), otherSideNode, demand, 0, none, none, none, node})
		}
	}
	for link := range d.Links() {
		l, first, end := d.link(link), d.Pins.Start[link], d.Pins.Start[link+1]
		switch {
		case d.isBroken(link):
		case end-first == 2:
			u, v := d.expanded(d.Pins.Values[first]), d.expanded(d.Pins.Values[first+1])
			add(arcPair{u, v, d.capacity(l, first, first+1, amount), d.capacity(l, first+1, first, amount), first, first + 1, none, none})
		default:
			in, out := x.nodes, x.nodes+1
			x.nodes += 2
			var load int64
			for pin := first; pin < end; pin++ {
				v := d.expanded(d.Pins.Values[pin])
				load += max(d.pinFlow[pin], 0)
				if d.isTail(pin) {
					add(arcPair{v, in, amount, max(d.pinFlow[pin], 0), pin, none, none, none})
				}
				if d.isHead(pin) {
					add(arcPair{out, v, amount, max(-d.pinFlow[pin], 0), none, pin, none, none})
				}
			}
			add(arcPair{in, out, l.spare, load, none, none, none, none})
		}
	}
}

// expanded returns the node of the expansion that stands for one of the frame.
func (d *dinic) expanded(node int32) int32 {
	switch d.node(node).demand {
	case -unlimited:
		return sideNode
	case unlimited:
		return otherSideNode
	}
	return firstNode + node
}

// adopt puts into the residual what a pair of arcs has carried.
func (d *dinic) adopt(pair arcPair, moved int64) {
	if pair.supplier != none {
		d.nodes[pair.supplier].demand += moved
	}
	if pair.consumer != none {
		d.nodes[pair.consumer].demand -= moved
	}
	if pair.from != none {
		d.addAtPin(pair.from, moved)
	}
	if pair.to != none {
		d.addAtPin(pair.to, -moved)
	}
}

func (d *dinic) addAtPin(pin int32, amount int64) {
	link, before := d.LinkOf[pin], d.pinFlow[pin]
	d.pinFlow[pin] += amount
	d.links[link].spare -= max(d.pinFlow[pin], 0) - max(before, 0)
	d.noteChange(link)
}
