package flow

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph/kernel"
)

// Nodes of the directed network that stand for the two sides. Vertex v is node v+2.
const (
	farNode = iota
	nearNode
)

// replace computes the flow afresh by pushing preflow over the whole graph. That
// beats laying out paths when there are many lengths of long ones. A stop leaves the flow as it was.
func (p *Pump) replace() {
	var d digraph
	d.degree = make([]uint32, p.network.N+2)
	p.translate(func(from, to int32, _, _ int64, _, _ int32) {
		for len(d.degree) <= int(max(from, to)) {
			d.degree = append(d.degree, 0)
		}
		d.degree[from]++
		d.degree[to]++
	})
	if p.crew.Stopped() {
		return
	}
	d.allocate()
	p.translate(func(from, to int32, forward, backward int64, _, _ int32) { d.connect(from, to, forward, backward) })
	d.excess[nearNode] = p.limit
	finished := !p.crew.Stopped() && d.move(p.crew, farNode, kernel.None) && d.move(p.crew, nearNode, farNode)
	p.Work += d.work
	if !finished {
		return
	}
	sent := make([]int64, len(p.network.Pins))
	copy(d.next, d.first)
	p.translate(func(from, to int32, forward, _ int64, sender, receiver int32) {
		moved := forward - d.arcs[d.next[from]].room
		d.next[from]++
		d.next[to]++
		if sender != kernel.None {
			sent[sender] += moved
		}
		if receiver != kernel.None {
			sent[receiver] -= moved
		}
	})
	if !p.crew.Stopped() {
		p.adopt(sent, d.excess[farNode])
	}
}

func (p *Pump) adopt(sent []int64, value int64) {
	// Lowering every pin before raising any keeps each edge's total within its weight.
	f := p.flow
	for _, raising := range []bool{false, true} {
		for e := range int32(p.network.M()) {
			for pin := int32(p.network.Start[e]); pin < int32(p.network.Start[e+1]); pin++ {
				if sent[pin] != f.sent[pin] && raising == (sent[pin] > f.sent[pin]) {
					f.add(e, pin, sent[pin]-f.sent[pin])
				}
			}
		}
	}
	f.Value = value
}

// translate lists the arcs of the directed network, always in the same order,
// each with the pins that send and receive what it carries. A hyperedge becomes
// two nodes with its weight between them, as Lawler showed. A stop cuts the list short.
func (p *Pump) translate(arc func(from, to int32, forward, backward int64, sender, receiver int32)) {
	node := func(pin int32) int32 {
		switch v := p.network.Pins[pin]; p.sides.Place(v) {
		case Near:
			return nearNode
		case Far:
			return farNode
		default:
			return v + 2
		}
	}
	from := func(pin int32, weight int64) int64 {
		if p.network.Sends(pin) {
			return weight
		}
		return 0
	}
	spare := int32(p.network.N + 2)
	for e := range int32(p.network.M()) {
		if e%crew.Stride == 0 && p.crew.Stopped() {
			return
		}
		first, end, weight := int32(p.network.Start[e]), int32(p.network.Start[e+1]), p.flow.weights[e]
		drains := p.sides.Drains(e)
		if weight == 0 {
			continue
		}
		if end-first == 2 && !drains {
			if node(first) != node(first+1) {
				arc(node(first), node(first+1), from(first, weight), from(first+1, weight), first, first+1)
			}
			continue
		}
		in, out := spare, int32(farNode)
		spare++
		if !drains {
			out, spare = spare, spare+1
		}
		arc(in, out, weight, 0, kernel.None, kernel.None)
		for pin := first; pin < end; pin++ {
			if node(pin) != farNode && p.network.Sends(pin) {
				arc(node(pin), in, kernel.Inf, 0, pin, kernel.None)
			}
			if !drains && p.network.Receives(pin) {
				arc(out, node(pin), kernel.Inf, 0, kernel.None, pin)
			}
		}
	}
}
