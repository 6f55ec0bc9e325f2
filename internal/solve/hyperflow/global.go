package hyperflow

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/pages"
)

// Nodes of the residual network. The source feeds the near side through
// one arc, which sets the limit. Vertex v is node firstVertex+v.
const (
	farNode = iota
	nearNode
	sourceNode
	firstVertex
)

// recompute computes the flow afresh, by a global method on Lawler's expansion. That beats
// Dinic's where there are many lengths of long paths. A stop leaves the flow as it was.
func (d *Dinic) recompute() {
	nodes := firstVertex + d.network.N
	for e := range int32(d.network.M()) {
		if d.network.Size(e) > 2 || d.sides.Drains(e) {
			nodes += 2
		}
	}
	b := flow.NewBuilder[int64](nodes)
	b.Count(sourceNode, nearNode)
	d.translate(func(from, to int32, _, _ int64, _, _ int32) { b.Count(from, to) })
	if d.crew.Stopped() {
		return
	}
	b.Allot()
	b.Join(sourceNode, nearNode, d.limit, 0)
	var arcs []int32
	d.translate(func(from, to int32, forward, backward int64, _, _ int32) {
		arcs = append(pages.Grow(arcs, 1), b.Join(from, to, forward, backward))
	})
	if d.crew.Stopped() {
		return
	}
	network := b.Network()
	result := network.MaxFlow(d.crew, []int32{sourceNode}, []int32{farNode}, graph.Inf)
	d.Work += len(network.Arcs) + result.Work
	sent := make([]int64, len(d.network.Pins))
	d.translate(func(_, _ int32, forward, _ int64, sender, receiver int32) {
		moved := forward - network.Arcs[arcs[0]].Residual
		arcs = arcs[1:]
		if sender != graph.None {
			sent[sender] += moved
		}
		if receiver != graph.None {
			sent[receiver] -= moved
		}
	})
	if !d.crew.Stopped() {
		d.adopt(sent, result.Value)
	}
}

func (d *Dinic) adopt(sent []int64, value int64) {
	// Lowering every pin before raising any keeps each edge's total within its weight.
	f := d.flow
	for _, raising := range []bool{false, true} {
		for e := range int32(d.network.M()) {
			for pin := int32(d.network.Start[e]); pin < int32(d.network.Start[e+1]); pin++ {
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
func (d *Dinic) translate(visit func(from, to int32, forward, backward int64, sender, receiver int32)) {
	node := func(pin int32) int32 {
		switch v := d.network.Pins[pin]; d.sides.Place(v) {
		case Near:
			return nearNode
		case Far:
			return farNode
		default:
			return firstVertex + v
		}
	}
	from := func(pin int32, weight int64) int64 {
		if d.network.Sends(pin) {
			return weight
		}
		return 0
	}
	spare := int32(firstVertex + d.network.N)
	for e := range int32(d.network.M()) {
		if e%crew.Stride == 0 && d.crew.Stopped() {
			return
		}
		first, end, weight := int32(d.network.Start[e]), int32(d.network.Start[e+1]), min(d.flow.weights[e], d.limit)
		drains := d.sides.Drains(e)
		if weight == 0 {
			continue
		}
		if end-first == 2 && !drains {
			if node(first) != node(first+1) {
				visit(node(first), node(first+1), from(first, weight), from(first+1, weight), first, first+1)
			}
			continue
		}
		in, out := spare, int32(farNode)
		spare++
		if !drains {
			out, spare = spare, spare+1
		}
		visit(in, out, weight, 0, graph.None, graph.None)
		for pin := first; pin < end; pin++ {
			if node(pin) != farNode && d.network.Sends(pin) {
				visit(node(pin), in, graph.Inf, 0, pin, graph.None)
			}
			if !drains && d.network.Receives(pin) {
				visit(out, node(pin), graph.Inf, 0, graph.None, pin)
			}
		}
	}
}
