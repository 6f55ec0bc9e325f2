// Package transport keeps a maximum flow from supplies to demands while links fail and come back.
//
// The flow is a pseudoflow (Hochbaum, 2008): there is no source or sink, and a node has an excess or a deficit.
// It is maximum when no excess can reach a deficit in the residual network, and the deficits then add up to the
// demand that cannot be served. A failed link leaves its flow as an excess at its tail and a deficit at its head.
// The repair starts there and ends at the nearest nodes that make up for it, so most failures cost far less than a flow.
package transport

import (
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// A Link joins two nodes. It carries at most Forth from its tail to its head, or Back the other way.
type Link struct {
	Tail, Head  int32
	Forth, Back int64
}

// A Network is a maximum flow with some links blocked. It is not safe for concurrent use: see Clone.
type Network struct {
	// Stopped, if set, ends a repair early. Its figures are then wrong until Restore.
	Stopped func() bool

	residual *flow.Network[int64]
	links    []Link
	// arcOf holds each link's arc from its tail, or graph.None for a loop, and linkOf each arc's link.
	arcOf, linkOf []int32
	// balance is a node's excess, or its deficit as a negative number.
	balance []int64
	// short marks the nodes that can reach a deficit with nothing blocked, and deficits lists those deficits.
	short    []bool
	deficits []int32
	baseline int64

	// unserved is the sum of the deficits. The trail holds all that Restore puts back.
	unserved int64
	trail    graph.Trail[int64]
	// unbalanced lists the ends of the blocked links that carried flow.
	unbalanced []int32
	search     search
}

// New finds a maximum flow, or returns nil if stopped first. A balance above 0 is a supply, and one below 0 a demand.
// No capacity or supply may exceed all the demand plus 1, which must be below 2^62 - 1.
func New(balances []int64, links []Link, stopped func() bool) *Network {
	nodes := len(balances)
	n := &Network{links: links, balance: slices.Clone(balances), search: newSearch(nodes)}
	n.layOut()
	var supplies []int32
	for v, balance := range balances {
		if balance > 0 {
			supplies = append(supplies, int32(v))
		}
	}
	for n.augment(supplies, forward, nil) {
		if stopped() {
			return nil
		}
		n.trail.Forget()
	}
	for v, balance := range n.balance {
		if balance < 0 {
			n.deficits, n.baseline = append(n.deficits, int32(v)), n.baseline-balance
		}
	}
	n.unserved, n.short = n.baseline, make([]bool, nodes)
	for _, v := range n.Behind() {
		n.short[v] = true
	}
	return n
}

func (n *Network) layOut() {
	b := flow.NewBuilder[int64](len(n.balance))
	for _, link := range n.links {
		if link.Tail != link.Head {
			b.Count(link.Tail, link.Head)
		}
	}
	b.Allot()
	n.arcOf = slices.Repeat([]int32{graph.None}, len(n.links))
	for i, link := range n.links {
		if link.Tail != link.Head {
			n.arcOf[i] = b.Join(link.Tail, link.Head, link.Forth, link.Back)
		}
	}
	n.residual = b.Network()
	n.linkOf = make([]int32, len(n.residual.Arcs))
	for i, a := range n.arcOf {
		if a != graph.None {
			n.linkOf[a], n.linkOf[n.residual.Arcs[a].Reverse] = int32(i), int32(i)
		}
	}
}

// Clone returns a network for another thread. Nothing may be blocked.
func (n *Network) Clone() *Network {
	clone := *n
	clone.residual, clone.balance, clone.search = n.residual.Clone(), slices.Clone(n.balance), newSearch(len(n.balance))
	clone.trail, clone.unbalanced = graph.Trail[int64]{}, nil
	return &clone
}

// Baseline returns the demand that is unserved with nothing blocked.
func (n *Network) Baseline() int64 { return n.baseline }

// LinksAt returns the links of a node. The caller must not change them.
func (n *Network) LinksAt(v int32) []int32 {
	return n.linkOf[n.residual.First[v]:n.residual.First[v+1]]
}

// arcs returns a link's arc and its reverse, or false if it is a loop or blocked.
func (n *Network) arcs(link int32) (forth, back *flow.Arc[int64], works bool) {
	if n.arcOf[link] == graph.None {
		return nil, nil, false
	}
	forth = &n.residual.Arcs[n.arcOf[link]]
	back = &n.residual.Arcs[forth.Reverse]
	return forth, back, forth.Residual > 0 || back.Residual > 0
}

// Flow returns what a link carries from its tail to its head, which is negative for the other way.
func (n *Network) Flow(link int32) int64 {
	if forth, _, works := n.arcs(link); works {
		return n.links[link].Forth - forth.Residual
	}
	return 0
}

// Block takes a link out, until Restore. Call Repair once all are blocked.
func (n *Network) Block(link int32) {
	forth, back, works := n.arcs(link)
	if !works {
		return
	}
	if carried := n.Flow(link); carried != 0 {
		n.shift(back.Head, carried)
		n.shift(forth.Head, -carried)
		n.unbalanced = append(n.unbalanced, back.Head, forth.Head)
	}
	n.trail.Set(&forth.Residual, 0)
	n.trail.Set(&back.Residual, 0)
}

// shift may take the sum of the deficits past the largest int64. It wraps around, and is right again after the repair.
func (n *Network) shift(v int32, amount int64) {
	n.unserved += max(-n.balance[v]-amount, 0) - max(-n.balance[v], 0)
	n.trail.Set(&n.balance[v], n.balance[v]+amount)
}

// Repair makes the flow maximum again, and returns the demand that is unserved.
//
// No residual arc enters the short nodes, so only an excess among them can serve a deficit there. That comes
// first: what then still reaches such a deficit holds no excess and has no way in, so later paths leave it alone.
func (n *Network) Repair() int64 {
	isShort := func(v int32) bool { return n.short[v] }
	outsideShort := func(v int32) bool { return !n.short[v] }
	for i, v := range n.unbalanced {
		if n.short[v] && n.balance[v] > 0 {
			n.exhaust(n.unbalanced[i:i+1], forward, isShort)
		}
	}
	within := outsideShort
	if slices.ContainsFunc(n.unbalanced, func(v int32) bool { return n.short[v] && n.balance[v] > 0 }) {
		within = nil
	}
	for i, v := range n.unbalanced {
		if !n.short[v] && n.balance[v] < 0 {
			n.exhaust(n.unbalanced[i:i+1], backward, within)
		}
	}
	return n.unserved
}

func (n *Network) exhaust(roots []int32, way direction, within func(int32) bool) {
	for n.augment(roots, way, within) {
		if n.Stopped != nil && n.Stopped() {
			return
		}
	}
}

// Behind returns the nodes that can reach a deficit: the least side of a minimum cut. The next call to the network overwrites it.
func (n *Network) Behind() []int32 {
	s := &n.search
	s.begin()
	for _, v := range slices.Concat(n.deficits, n.unbalanced) {
		if n.balance[v] < 0 {
			s.visit(v)
		}
	}
	for i := 0; i != len(s.queue); i++ {
		for _, arc := range n.residual.Of(s.queue[i]) {
			if n.residual.Arcs[arc.Reverse].Residual > 0 {
				s.visit(arc.Head)
			}
		}
	}
	return s.queue
}

// Restore returns to the flow with nothing blocked.
func (n *Network) Restore() {
	n.trail.Undo(0)
	n.unserved, n.unbalanced = n.baseline, n.unbalanced[:0]
}
