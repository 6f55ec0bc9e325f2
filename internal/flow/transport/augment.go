package transport

import (
	"math"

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

// A search is the scratch space of one phase of Dinic's method.
type search struct {
	queue   []int32
	visited graph.Stamps
	// level is a node's distance from the roots, and current its first arc that the phase has yet to give up on.
	level, current []int32
	// width is the most that the first path to a node lets through.
	width []int64
	path  []frame
}

// A frame is a node on the path of the depth-first search, with what it was offered and how much of that it has placed.
type frame struct {
	node            int32
	offered, placed int64
}

func newSearch(nodes int) search {
	s := search{level: make([]int32, nodes), current: make([]int32, nodes), width: make([]int64, nodes)}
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

// augment is one phase: it moves a blocking flow between some roots and the nodes that can take it, at whatever
// distance, and reports whether there were any. If within is set, it keeps to the nodes that it accepts.
func (n *Network) augment(roots []int32, way direction, within func(int32) bool) bool {
	if !n.layer(roots, way, within) {
		return false
	}
	for _, v := range roots {
		if surplus := n.surplus(v, way); surplus > 0 {
			n.give(v, way, n.spread(v, surplus, way))
		}
	}
	return true
}

// give lowers a node's surplus.
func (n *Network) give(v int32, way direction, amount int64) {
	if way == forward {
		amount = -amount
	}
	n.shift(v, amount)
}

// layer finds the levels. It stops once the nodes so far could take all that a single root has.
func (n *Network) layer(roots []int32, way direction, within func(int32) bool) (found bool) {
	s := &n.search
	s.begin()
	for _, v := range roots {
		if surplus := n.surplus(v, way); surplus > 0 {
			s.visit(v)
			s.level[v], s.current[v], s.width[v] = 0, n.residual.First[v], surplus
		}
	}
	missing := int64(math.MaxInt64)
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
			s.level[v], s.current[v], s.width[v] = s.level[u]+1, n.residual.First[v], min(s.width[u], residual)
			if lack := -n.surplus(v, way); lack > 0 {
				missing, found = missing-min(lack, s.width[v]), true
			}
		}
	}
	return found
}

// spread offers an amount down the levels from a root, and returns how much is taken. A node keeps what it lacks, and offers on the rest.
func (n *Network) spread(root int32, amount int64, way direction) int64 {
	s := &n.search
	s.path = append(s.path[:0], frame{node: root, offered: amount})
	for {
		top := s.path[len(s.path)-1]
		if top.placed < top.offered && n.advance(top.node, way) {
			a := s.current[top.node]
			next := frame{node: n.residual.Arcs[a].Head, offered: min(top.offered-top.placed, n.along(a, way).Residual)}
			if lack := -n.surplus(next.node, way); lack > 0 {
				next.placed = min(lack, next.offered)
				n.give(next.node, way, -next.placed)
			}
			s.path = append(s.path, next)
			continue
		}
		s.path = s.path[:len(s.path)-1]
		if len(s.path) == 0 {
			return top.placed
		}
		parent := &s.path[len(s.path)-1]
		parent.placed += top.placed
		n.push(n.along(s.current[parent.node], way), top.placed)
		if top.placed < top.offered {
			s.current[parent.node]++
		}
	}
}

// advance moves a node's current arc to the next that leads one level down, if there is one.
func (n *Network) advance(v int32, way direction) bool {
	s := &n.search
	for ; s.current[v] < n.residual.First[v+1]; s.current[v]++ {
		head := n.residual.Arcs[s.current[v]].Head
		if s.visited.Has(head) && s.level[head] == s.level[v]+1 && n.along(s.current[v], way).Residual > 0 {
			return true
		}
	}
	return false
}

func (n *Network) push(arc *flow.Arc[int64], amount int64) {
	if amount > 0 {
		reverse := &n.residual.Arcs[arc.Reverse]
		n.trail.Set(&arc.Residual, arc.Residual-amount)
		n.trail.Set(&reverse.Residual, reverse.Residual+amount)
	}
}
