package maxflow

import "github.com/hypercut/hypercut/internal/pages"

// An Amount is a capacity. The narrow kind makes an arc a quarter smaller.
type Amount interface{ int32 | int64 }

// An Arc has room for more flow toward its head. Its mate is the arc that leads back.
type Arc[A Amount] struct {
	Head, Mate int32
	Room       A
}

// A Network lists each node's arcs: those of v are Arcs[First[v]:First[v+1]].
// The rooms of an arc and its mate must add up to an Amount.
type Network[A Amount] struct {
	First []int32
	Arcs  []Arc[A]
}

// Nodes returns the number of nodes.
func (n *Network[A]) Nodes() int { return len(n.First) - 1 }

// Of returns the arcs that leave v.
func (n *Network[A]) Of(v int32) []Arc[A] { return n.Arcs[n.First[v]:n.First[v+1]] }

// Push sends flow along arc a. A negative amount takes it back.
func (n *Network[A]) Push(a int32, amount A) {
	arc := &n.Arcs[a]
	arc.Room -= amount
	n.Arcs[arc.Mate].Room += amount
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
	b.arcs = pages.Make[Arc[A]](arcs, arcs)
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
