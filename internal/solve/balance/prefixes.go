package balance

// This file is a primal heuristic: put the nodes in an order, and try the cut after each prefix. It takes one pass.
// It finds what a flow cannot, where many sides tie: half of a star's leaves, or of a path, or of many components.

import (
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// findFirstCuts tries the prefixes of a breadth-first order, so that a run that is stopped early has a cut to show.
func (r *run) findFirstCuts() {
	if r.SkipPrefixes || len(r.region.zones) == 0 {
		return
	}
	r.round(1, r.region.whole, true, func(w *worker, _ int) []task {
		if n := w.layOutWhole(r.firstTasks()[0], 0); n != nil && !w.stoppedOn(n.g) {
			n.offerPrefixes(n.nearToFar())
		}
		return nil
	})
}

// layOutWhole readies a task's minor for a heuristic, in one of its scalarizations and with no flow. It returns nil if there is no cut.
func (w *worker) layOutWhole(t task, scalarization int) *searchNode {
	g := w.contract(t)
	if g == nil {
		return nil
	}
	all := w.scalarizations(g)
	w.countUses(g)
	w.setCapacities(g, all[scalarization%len(all)])
	w.network.layOut(g)
	w.network.reset(g, w.capacities, near)
	return &searchNode{worker: w, g: g}
}

// nearToFar orders the nodes by their distance from a terminal or, if neither has a link, from a node with the fewest.
func (n *searchNode) nearToFar() []int32 {
	f := &n.network
	if len(f.Of(far)) > 0 {
		order := n.spreadFrom(far)
		slices.Reverse(order)
		return order
	}
	first := near
	for v := firstFree; v < n.g.n && len(f.Of(near)) == 0; v++ {
		if n.g.weights[near][v] > 0 && (first == near || len(f.Of(v)) < len(f.Of(first))) {
			first = v
		}
	}
	return n.spreadFrom(first)
}

// roundRelaxation tries the sides between the last light and heavy ones of the bound. What lies between those
// has about the same capacity for its weight throughout, so its components are taken one after the other.
func (n *searchNode) roundRelaxation() {
	if n.SkipPrefixes || !slices.Contains(n.leanings, doubtful) {
		return
	}
	nearest := wanted
	if n.needy == far {
		nearest = unwanted
	}
	var order []int32
	for v, l := range n.leanings {
		if l == nearest {
			order = append(order, int32(v))
		}
	}
	order = append(order, n.spread(nil, func(v int32) bool { return n.leanings[v] == doubtful })...)
	n.network.reset(n.g, n.capacities, near)
	n.offerPrefixes(order)
}

// A prefix is a near side: the first nodes that were taken.
type prefix struct {
	length           int
	capacity, impact int64
}

// offerPrefixes grows the near side along an order, in a network with no flow. It offers the prefix with
// the least capacity that meets the need and, for a curve, the one with most impact within the cutoff.
func (n *searchNode) offerPrefixes(order []int32) {
	side := n.newGrowingSide()
	lightest, widest := prefix{capacity: n.scalarization.huge}, prefix{}
	for _, v := range slices.Concat([]int32{near}, order) {
		if v != near && n.g.weightless(v) && side.drags[v] > 0 {
			continue
		}
		side.take(v)
		p := prefix{len(side.taken), side.capacity, n.impactOf(side.weights)}
		if p.impact < n.zone.need || p.impact > n.region.mostImpact {
			continue
		}
		if p.capacity < lightest.capacity || p.capacity == lightest.capacity && p.impact > lightest.impact {
			lightest = p
		}
		if p.capacity <= n.scalarization.cutoff && p.impact > widest.impact && n.region.aim == objective.Impact {
			widest = p
		}
	}
	n.work += 2 * n.g.size()
	for _, p := range slices.Compact([]prefix{lightest, widest}) {
		if p.length > 0 {
			isNear := graph.Refill(&n.isNear, int(n.g.n), false)
			for _, v := range side.taken[:p.length] {
				isNear[v] = true
			}
			n.offer(isNear)
		}
	}
}

// A growingSide is a near side with the capacity of its cut, and the weights on both sides of that.
type growingSide struct {
	*searchNode
	has []bool
	// drags counts the nodes outside that each one would take along. A weightless node, such as the exit of a wide edge, waits until there are none.
	drags          []int32
	taken, pending []int32
	capacity       int64
	weights        [2]int64
}

func (n *searchNode) newGrowingSide() *growingSide {
	s := &growingSide{searchNode: n, has: make([]bool, n.g.n), drags: make([]int32, n.g.n)}
	for v := range n.g.n {
		s.weights[far] += n.g.weights[far][v]
		for _, a := range n.network.Of(v) {
			if a.Residual >= n.scalarization.huge {
				s.drags[v]++
			}
		}
	}
	return s
}

// take adds a node, and all that it leads to by links that cannot break. It never adds far.
func (s *growingSide) take(first int32) {
	f := &s.network
	s.pending = append(s.pending, first)
	for len(s.pending) > 0 {
		u := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if s.has[u] || u == far {
			continue
		}
		s.has[u], s.taken = true, append(s.taken, u)
		s.weights[near] += s.g.weights[near][u]
		s.weights[far] -= s.g.weights[far][u]
		for _, a := range f.Of(u) {
			s.pass(a)
		}
	}
}

// pass accounts for an arc from a node that has just been taken.
func (s *growingSide) pass(a flow.Arc[int64]) {
	v, back, huge := a.Head, s.network.Arcs[a.Reverse].Residual, s.scalarization.huge
	if s.has[v] {
		s.capacity -= back
		return
	}
	s.capacity += a.Residual
	if back >= huge {
		s.drags[v]--
	}
	if a.Residual >= huge || back >= huge && s.drags[v] == 0 && s.g.weightless(v) {
		s.pending = append(s.pending, v)
	}
}
