package transport

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// A direction is forward, from an excess along the residual arcs, or backward from a deficit.
type direction int32

const (
	forward  direction = 0
	backward direction = 1
)

// surplus returns what a node has to give, in a search of some direction. Below 0 it is what the node can take.
func (n *Network) surplus(v int32, way direction) int64 {
	if way == backward {
		return -n.balance[v]
	}
	return n.balance[v]
}

// along returns the arc that carries the flow when a search follows arc a.
func (n *Network) along(a int32, way direction) *flow.Arc[int64] {
	if way == backward {
		a = n.residual.Arcs[a].Reverse
	}
	return &n.residual.Arcs[a]
}

// A search is the scratch space of one breadth-first forest.
type search struct {
	queue   []int32
	visited graph.Stamps
	// parent is the arc by which a node was reached, or -1 for a root.
	parent []int32
	// width is the most that its path from the root lets through, and wanted what its subtree can take.
	// Held is what has arrived from its parent.
	width, wanted, held []int64
}

func newSearch(nodes int) search {
	s := search{parent: make([]int32, nodes), width: make([]int64, nodes), wanted: make([]int64, nodes), held: make([]int64, nodes)}
	s.visited.Reset(nodes)
	return s
}

func (s *search) begin() {
	s.queue = s.queue[:0]
	s.visited.Clear()
}

// visit queues a node, if it is new.
func (s *search) visit(v int32) {
	if !s.visited.Has(v) {
		s.visited.Add(v)
		s.queue = append(s.queue, v)
	}
}

// augment moves flow between some roots and all the nodes that one breadth-first forest finds for them, and
// reports whether it found any. The paths are shortest, so the rounds are bounded as Edmonds and Karp's are.
// If within is set, the forest holds only the nodes that it accepts.
func (n *Network) augment(roots []int32, way direction, within func(int32) bool) bool {
	if !n.grow(roots, way, within) {
		return false
	}
	s := &n.search
	for _, v := range slices.Backward(s.queue) {
		if a := s.parent[v]; a >= 0 {
			s.wanted[v] = min(s.wanted[v], s.width[v])
			parent := n.residual.Tail(a)
			s.wanted[parent] = min(s.wanted[parent]+s.wanted[v], s.width[parent])
		}
	}
	for _, v := range s.queue {
		if s.wanted[v] > 0 {
			n.receive(v, way)
		}
	}
	return true
}

// grow stops once the forest could take all that a single root has.
func (n *Network) grow(roots []int32, way direction, within func(int32) bool) (found bool) {
	s := &n.search
	s.begin()
	missing := int64(math.MaxInt64)
	for _, v := range roots {
		if surplus := n.surplus(v, way); surplus > 0 {
			s.visit(v)
			s.parent[v], s.width[v], s.wanted[v] = -1, surplus, 0
		}
	}
	if len(s.queue) == 1 {
		missing = s.width[s.queue[0]]
	}
	for i := 0; i < len(s.queue) && missing > 0; i++ {
		u := s.queue[i]
		for a := n.residual.First[u]; a < n.residual.First[u+1]; a++ {
			v, residual := n.residual.Arcs[a].Head, n.along(a, way).Residual
			if residual == 0 || s.visited.Has(v) || within != nil && !within(v) {
				continue
			}
			s.visit(v)
			s.parent[v], s.width[v] = a, min(s.width[u], residual)
			s.wanted[v] = min(max(-n.surplus(v, way), 0), s.width[v])
			missing -= s.wanted[v]
			found = found || s.wanted[v] > 0
		}
	}
	return found
}

// receive gives a node what its parent has left for it. The node keeps what it lacks, and holds the rest for its children.
func (n *Network) receive(v int32, way direction) {
	s, sign := &n.search, int64(1-2*way)
	a := s.parent[v]
	if a < 0 {
		s.held[v] = s.wanted[v]
		n.shift(v, -sign*s.held[v])
		return
	}
	parent := n.residual.Tail(a)
	amount := min(s.wanted[v], s.held[parent])
	s.held[parent] -= amount
	kept := min(amount, max(-n.surplus(v, way), 0))
	s.held[v] = amount - kept
	if kept > 0 {
		n.shift(v, sign*kept)
	}
	if amount > 0 {
		arc := n.along(a, way)
		reverse := &n.residual.Arcs[arc.Reverse]
		n.trail.Set(&arc.Residual, arc.Residual-amount)
		n.trail.Set(&reverse.Residual, reverse.Residual+amount)
	}
}
