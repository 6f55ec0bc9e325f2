package flow

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// An Amount is a capacity. The narrow kind makes an arc a quarter smaller.
type Amount interface{ int32 | int64 }

// An Arc can carry its Residual capacity of more flow to its head. Reverse is the index of the arc that leads back.
type Arc[A Amount] struct {
	Head, Reverse int32
	Residual      A
}

// A Network lists each node's arcs: those of v are Arcs[First[v]:First[v+1]].
// The residual capacities of an arc and its reverse must add up to an Amount.
type Network[A Amount] struct {
	First []int32
	Arcs  []Arc[A]
}

// Nodes returns the number of nodes.
func (n *Network[A]) Nodes() int { return len(n.First) - 1 }

// Of returns the arcs that leave v.
func (n *Network[A]) Of(v int32) []Arc[A] { return n.Arcs[n.First[v]:n.First[v+1]] }

// Tail returns the node that arc a leaves.
func (n *Network[A]) Tail(a int32) int32 { return n.Arcs[n.Arcs[a].Reverse].Head }

// Clone returns a network with a flow of its own. The two share First.
func (n *Network[A]) Clone() *Network[A] { return &Network[A]{n.First, slices.Clone(n.Arcs)} }

// LayOut makes n a network of some links, with no capacity, in the memory that it has.
// It sets arcOf to each link's arc from u to v, which are distinct.
func (n *Network[A]) LayOut(nodes, links int, ends func(link int) (u, v int32), arcOf *[]int32) {
	b := Builder[A]{next: graph.Refill(&n.First, nodes+2, 0), arcs: n.Arcs}
	for i := range links {
		b.Count(ends(i))
	}
	b.Allot()
	arcs := graph.Resize(arcOf, links)
	for i := range links {
		u, v := ends(i)
		arcs[i] = b.Join(u, v, 0, 0)
	}
	n.First, n.Arcs = b.next[:nodes+1], b.arcs
}

// Push sends flow along arc a. A negative amount takes it back.
func (n *Network[A]) Push(a int32, amount A) {
	arc := &n.Arcs[a]
	arc.Residual -= amount
	n.Arcs[arc.Reverse].Residual += amount
}

// A Builder makes a network in two passes over its links: it counts them all, and then joins them all.
type Builder[A Amount] struct {
	// next is two places ahead while counting and one while joining, which leaves it as Network.First.
	next []int32
	arcs []Arc[A]
}

// NewBuilder begins a network of the given nodes.
func NewBuilder[A Amount](nodes int) *Builder[A] { return &Builder[A]{next: make([]int32, nodes+2)} }

// Count announces a link.
func (b *Builder[A]) Count(u, v int32) {
	b.next[u+2]++
	b.next[v+2]++
}

// Allot ends the counting.
func (b *Builder[A]) Allot() {
	for v := 1; v < len(b.next); v++ {
		b.next[v] += b.next[v-1]
	}
	arcs := int(b.next[len(b.next)-1])
	if cap(b.arcs) < arcs {
		b.arcs = graph.Zeros[Arc[A]](arcs)
	}
	b.arcs = b.arcs[:arcs]
}

// Join adds a link between two distinct nodes, and returns its arc from u.
func (b *Builder[A]) Join(u, v int32, forth, back A) int32 {
	i, j := b.next[u+1], b.next[v+1]
	b.next[u+1], b.next[v+1] = i+1, j+1
	b.arcs[i], b.arcs[j] = Arc[A]{v, j, forth}, Arc[A]{u, i, back}
	return i
}

// Network returns the network, once every link is joined.
func (b *Builder[A]) Network() *Network[A] {
	return &Network[A]{First: b.next[:len(b.next)-1], Arcs: b.arcs}
}
