package flow

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/pages"
)

// This file is incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck). One tree
// of shortest paths grows from the sources and one from the sinks. An arc from the first to the second
// completes a path, and filling that path orphans the nodes below its full arcs. The trees are then
// mended and not grown again, so the search stays near a cut that is near a terminal. Paths never get
// shorter, which bounds the work by the size of the network, whatever its capacities.

// A node's label is its depth from 1, negated in the sinks' tree, or 0 if it is in neither.
// Its parent is up, by way of its own arc via. Roots and orphans have no parent.
type node struct{ label, up, via int32 }

const none = -1

type tree struct {
	sign int32
	// Nodes above depth have been scanned. The nodes at depth are in rim, and those just below it in
	// next. Both lists may also hold nodes that have moved since.
	depth     int32
	rim, next []int32
	// reach is the greatest depth that a node may have: that of the rim, or one more while it is scanned.
	reach int32
	// orphans are listed from the deepest up.
	orphans []int32
	work    int
}

type ibfs[A Amount] struct {
	Network[A]
	crew             crew.Crew
	nodes            []node
	source, sink     tree
	value, limit     int64
	nextLook, budget int
	level, children  []int32
	lost             []int32
	seeds            []uint64
}

// workForLevel is what each level of a tree adds to the budget. A long thin network has few paths, however long,
// so IBFS keeps one whose levels have up to a hundred nodes or so.
const workForLevel = 512

// runIBFS gives up when its work passes the budget, and leaves a flow in the network even so.
func (n *Network[A]) runIBFS(c crew.Crew, sources, sinks []int32, limit int64, budget int) Result {
	s := &ibfs[A]{Network: *n, crew: c, nodes: pages.Make[node](n.Nodes(), n.Nodes()), limit: limit, budget: budget}
	s.source, s.sink = s.plant(sources, 1), s.plant(sinks, -1)
	for {
		t := &s.source
		if s.sink.load() < t.load() {
			t = &s.sink
		}
		if len(t.rim) == 0 {
			return Result{s.value, s.sideOf(t), s.work()}
		}
		if !s.grow(t) {
			return Result{Value: s.value, Work: s.work()}
		}
	}
}

func (s *ibfs[A]) plant(roots []int32, sign int32) tree {
	for _, v := range roots {
		s.nodes[v] = node{sign, none, none}
	}
	return tree{sign: sign, depth: 1, reach: 1, rim: append([]int32(nil), roots...)}
}

// load estimates a tree's work after one more level. Growing the lighter tree finds a cut
// near either terminal early, and a tree with no rim ends the search.
func (t *tree) load() int {
	const typicalDegree = 4
	if len(t.rim) == 0 {
		return 0
	}
	return t.work + typicalDegree*len(t.rim)
}

// sideOf returns the cut around a tree that can grow no more.
func (s *ibfs[A]) sideOf(t *tree) []bool {
	sourceSide := make([]bool, len(s.nodes))
	for v, n := range s.nodes {
		sourceSide[v] = (n.label*t.sign > 0) == (t.sign > 0)
	}
	return sourceSide
}

func (s *ibfs[A]) work() int { return s.source.work + s.sink.work }

func (s *ibfs[A]) stopped() bool {
	if s.work() < s.nextLook {
		return false
	}
	s.nextLook = s.work() + crew.Stride
	return s.crew.Stopped() || s.work()-workForLevel*int(s.source.depth+s.sink.depth) > s.budget
}

// grow scans the rim of a tree, and reports whether to go on.
func (s *ibfs[A]) grow(t *tree) bool {
	nodes, arcs, sign := s.nodes, s.Arcs, t.sign
	label := sign * t.depth
	t.reach++
	for _, v := range t.rim {
		if nodes[v].label != label {
			continue
		}
		a, end := s.First[v], s.First[v+1]
		t.work += int(end - a)
		if s.stopped() {
			return false
		}
		for ; a < end; a++ {
			arc := &arcs[a]
			w, along := &nodes[arc.Head], a
			if w.label*sign > 0 {
				continue
			}
			if sign < 0 {
				along = arc.Reverse
			}
			for arcs[along].Residual > 0 && w.label*sign < 0 && nodes[v].label == label {
				s.augment(along)
				if s.value > s.limit || !s.mend(&s.source) || !s.mend(&s.sink) {
					return false
				}
			}
			if nodes[v].label != label {
				break
			}
			if w.label == 0 && arcs[along].Residual > 0 {
				*w = node{label + sign, v, arc.Reverse}
				t.next = append(t.next, arc.Head)
			}
		}
	}
	t.depth, t.rim, t.next = t.reach, t.next, t.rim[:0]
	return true
}

// augment fills the path through an arc from the sources' tree to the sinks'.
func (s *ibfs[A]) augment(bridge int32) {
	nodes, arcs := s.nodes, s.Arcs
	from, to, amount := arcs[arcs[bridge].Reverse].Head, arcs[bridge].Head, arcs[bridge].Residual
	for n := &nodes[from]; n.up != none; n = &nodes[n.up] {
		amount = min(amount, arcs[arcs[n.via].Reverse].Residual)
	}
	for n := &nodes[to]; n.up != none; n = &nodes[n.up] {
		amount = min(amount, arcs[n.via].Residual)
	}
	s.value += int64(amount)
	s.Push(bridge, amount)
	s.fill(&s.source, from, amount)
	s.fill(&s.sink, to, amount)
}

// fill sends flow between v and its root.
func (s *ibfs[A]) fill(t *tree, v int32, amount A) {
	nodes, arcs := s.nodes, s.Arcs
	t.work += int(nodes[v].label * t.sign)
	for n := &nodes[v]; n.up != none; n = &nodes[v] {
		up, along, against := n.up, &arcs[n.via], &arcs[arcs[n.via].Reverse]
		if t.sign > 0 {
			along, against = against, along
		}
		against.Residual += amount
		along.Residual -= amount
		if along.Residual == 0 {
			n.up, t.orphans = none, append(t.orphans, v)
		}
		v = up
	}
}
