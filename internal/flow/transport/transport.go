// Package transport keeps a maximum flow from supplies to demands while arcs fail and come back.
//
// The flow is a pseudoflow (Hochbaum, 2008): there is no source or sink, and a node has an excess or a deficit.
// It is maximum when no excess can reach a deficit in the residual network, and the deficits then add up to the
// demand that cannot be served. A failed arc leaves its flow as an excess at its tail and a deficit at its head.
// The repair starts there and ends at the nearest nodes that make up for it, so most failures cost far less than a flow.
package transport

import (
	"slices"
)

// An Arc joins two nodes. It carries at most Forth from its tail to its head, or Back the other way.
type Arc struct {
	Tail, Head  int32
	Forth, Back int64
}

// A Network is a maximum flow with some arcs blocked. It is not safe for concurrent use: see Clone.
//
// Arc i is the residual arcs 2i and 2i+1, each the reverse of the other.
type Network struct {
	// The residual arcs out of node v are out[first[v]:first[v+1]].
	first, out, head []int32
	capacity         []int64
	// short marks the nodes that can reach a deficit with nothing blocked, and deficits lists those deficits.
	short    []bool
	deficits []int32
	baseline int64

	residual []int64
	// balance is a node's excess, or its deficit as a negative number.
	balance []int64
	// changedArcs and changedNodes hold the old values that Restore puts back.
	changedArcs, changedNodes []change
	// unbalanced lists the ends of the blocked arcs that carried flow.
	unbalanced []int32
	search     search
}

type change struct {
	at  int32
	was int64
}

// New finds a maximum flow, or returns nil if stopped first. A balance above 0 is a supply, and one below 0 a demand.
// No capacity or supply may exceed all the demand plus 1, which must be below 2^62 - 1.
func New(balances []int64, arcs []Arc, stopped func() bool) *Network {
	nodes := len(balances)
	n := &Network{first: make([]int32, nodes+2), out: make([]int32, 2*len(arcs)), balance: slices.Clone(balances), search: newSearch(nodes)}
	for _, arc := range arcs {
		n.head, n.capacity = append(n.head, arc.Head, arc.Tail), append(n.capacity, arc.Forth, arc.Back)
		n.first[arc.Tail+2]++
		n.first[arc.Head+2]++
	}
	for v := 1; v < len(n.first); v++ {
		n.first[v] += n.first[v-1]
	}
	for a := range n.head {
		tail := n.head[a^1]
		n.out[n.first[tail+1]] = int32(a)
		n.first[tail+1]++
	}
	n.residual = slices.Clone(n.capacity)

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
		n.changedArcs, n.changedNodes = n.changedArcs[:0], n.changedNodes[:0]
	}
	for v, balance := range n.balance {
		if balance < 0 {
			n.deficits, n.baseline = append(n.deficits, int32(v)), n.baseline-balance
		}
	}
	n.short = make([]bool, nodes)
	for _, v := range n.Behind() {
		n.short[v] = true
	}
	return n
}

// Clone returns a network for another thread. Nothing may be blocked.
func (n *Network) Clone() *Network {
	clone := *n
	clone.residual, clone.balance, clone.search = slices.Clone(n.residual), slices.Clone(n.balance), newSearch(len(n.balance))
	clone.changedArcs, clone.changedNodes, clone.unbalanced = nil, nil, nil
	return &clone
}

// Baseline returns the demand that is unserved with nothing blocked.
func (n *Network) Baseline() int64 { return n.baseline }

// Flow returns what an arc carries from its tail to its head, which is negative for the other way.
func (n *Network) Flow(arc int32) int64 {
	if n.isBlocked(arc) {
		return 0
	}
	return n.capacity[2*arc] - n.residual[2*arc]
}

func (n *Network) isBlocked(arc int32) bool {
	return n.residual[2*arc] == 0 && n.residual[2*arc+1] == 0
}

// Out returns the residual arcs that leave a node. The caller must not change them.
func (n *Network) Out(v int32) []int32 { return n.out[n.first[v]:n.first[v+1]] }

// Block takes an arc out, until Restore. Call Repair once all are blocked.
func (n *Network) Block(arc int32) {
	forth, back := 2*arc, 2*arc+1
	if n.isBlocked(arc) {
		return
	}
	flow := n.Flow(arc)
	n.changedArcs = append(n.changedArcs, change{forth, n.residual[forth]})
	n.residual[forth], n.residual[back] = 0, 0
	if flow != 0 {
		tail, head := n.head[back], n.head[forth]
		n.shift(tail, flow)
		n.shift(head, -flow)
		n.unbalanced = append(n.unbalanced, tail, head)
	}
}

func (n *Network) shift(v int32, amount int64) {
	n.changedNodes = append(n.changedNodes, change{v, n.balance[v]})
	n.balance[v] += amount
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
	unserved := n.baseline
	n.search.begin()
	for _, old := range n.changedNodes {
		if n.search.visit(old.at) {
			unserved += max(-n.balance[old.at], 0) - max(-old.was, 0)
		}
	}
	return unserved
}

func (n *Network) exhaust(roots []int32, way direction, within func(int32) bool) {
	for moved := true; moved; {
		moved = n.augment(roots, way, within)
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
	for i := 0; i < len(s.queue); i++ {
		for _, a := range n.Out(s.queue[i]) {
			if n.residual[a^1] > 0 {
				s.visit(n.head[a])
			}
		}
	}
	return s.queue
}

// Restore returns to the flow with nothing blocked.
func (n *Network) Restore() {
	for _, old := range slices.Backward(n.changedArcs) {
		a := old.at
		n.residual[a], n.residual[a^1] = old.was, n.capacity[a]+n.capacity[a^1]-old.was
	}
	for _, old := range slices.Backward(n.changedNodes) {
		n.balance[old.at] = old.was
	}
	n.changedArcs, n.changedNodes, n.unbalanced = n.changedArcs[:0], n.changedNodes[:0], n.unbalanced[:0]
}
