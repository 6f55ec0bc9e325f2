package terminals

import (
	"github.com/hypercut/hypercut/internal/flow/maxflow"
	"github.com/hypercut/hypercut/internal/graph/kernel"
)

// A wire leads from one node to another. The nodes are the vertices, and then those of the wide edges.
type wire struct {
	from, to int32
	twoWay   bool
	// lead marks a wire that only joins a pin to its edge. Cutting it gains nothing over cutting the edge.
	lead bool
}

// nodesOf returns how many nodes an edge adds.
func nodesOf(g *kernel.Graph, e int) int32 {
	switch size := g.Start[e+1] - g.Start[e]; {
	case size <= 2:
		return 0
	case size == 3 && !g.Directed():
		return 1
	}
	return 2
}

// appendWires appends the wires of an edge of more than two pins, whose nodes begin with in. The edge is
// one wire, with a lead to it from each tail and a lead from it to each head (Lawler). An undirected
// edge of three pins is a star: its centre can join the larger part, so that one spoke is cut.
func appendWires(wires []wire, g *kernel.Graph, e int, in int32) []wire {
	if nodesOf(g, e) == 1 {
		for _, v := range g.Edge(int32(e)) {
			wires = append(wires, wire{from: v, to: in, twoWay: true})
		}
		return wires
	}
	for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
		if g.Is(pin, kernel.Tail) {
			wires = append(wires, wire{from: g.Pins[pin], to: in, lead: true})
		}
		if g.Is(pin, kernel.Head) {
			wires = append(wires, wire{from: in + 1, to: g.Pins[pin], lead: true})
		}
	}
	return append(wires, wire{from: in, to: in + 1})
}

func countNodes(g *kernel.Graph) int {
	nodes := g.N
	for e := range g.M() {
		nodes += int(nodesOf(g, e))
	}
	return nodes
}

// bothWays returns how much an edge of two pins carries from its first pin, and back.
func bothWays[A maxflow.Amount](roles []kernel.Role, pin int, room A) (forth, back A) {
	if roles == nil {
		return room, room
	}
	first, second := roles[pin], roles[pin+1]
	if first&kernel.Tail != 0 && second&kernel.Head != 0 {
		forth = room
	}
	if second&kernel.Tail != 0 && first&kernel.Head != 0 {
		back = room
	}
	return forth, back
}

// crosses reports whether an edge leads from a vertex behind a cut to one that is not.
func crosses(g *kernel.Graph, e int, behind []bool) bool {
	var leaves, enters bool
	for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
		if behind[g.Pins[pin]] {
			leaves = leaves || g.Is(pin, kernel.Tail)
		} else {
			enters = enters || g.Is(pin, kernel.Head)
		}
	}
	return leaves && enters
}

// sideOf returns the vertices of g that are marked.
func sideOf(g *kernel.Graph, marks []bool) kernel.Side {
	count := 0
	for _, marked := range marks[:g.N] {
		if marked {
			count++
		}
	}
	vertices := make([]int32, 0, count)
	for v, marked := range marks[:g.N] {
		if marked {
			vertices = append(vertices, int32(v))
		}
	}
	return g.Side(vertices)
}
