package graph

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
)

// A Set holds vertices, one bit each, so that millions stay in the cache.
type Set []uint64

// NewSet returns a set of some of n vertices.
func NewSet(n int, vertices []int32) Set {
	s := make(Set, n/64+1)
	for _, v := range vertices {
		s.Add(v)
	}
	return s
}

// Add puts v in the set.
func (s Set) Add(v int32) { s[v>>6] |= 1 << (v & 63) }

// Bit returns 1 if v is in the set, else 0.
func (s Set) Bit(v int32) int32 { return int32(s[v>>6] >> (v & 63) & 1) }

// Count returns how many of the vertices are in the set.
func (s Set) Count(vertices []int32) (count int32) {
	for _, v := range vertices {
		count += s.Bit(v)
	}
	return count
}

// Crossing returns the edges that cross a side, in order, from one pass over all
// edges. After a stop the list is incomplete.
func (g *Hypergraph) Crossing(c crew.Crew, side []int32) []int32 {
	inside := NewSet(g.N, side)
	spans := make([][]int32, crew.Spans(g.M()))
	c.For(len(g.Pins)/4).EachSpan(g.M(), func(_, from, to int) {
		for e := int32(from); e < int32(to); e++ {
			if count := inside.Count(g.Edge(e)); count > 0 && count < g.Size(e) && g.leaves(e, inside) {
				spans[from/crew.Stride] = append(spans[from/crew.Stride], e)
			}
		}
	})
	return slices.Concat(spans...)
}

// leaves reports whether an edge has a tail inside a set and a head outside.
func (g *Hypergraph) leaves(e int32, inside Set) bool {
	var tail, head bool
	for pin := g.Start[e]; pin < g.Start[e+1] && (!tail || !head); pin++ {
		if inside.Bit(g.Pins[pin]) == 1 {
			tail = tail || g.Is(pin, Tail)
		} else {
			head = head || g.Is(pin, Head)
		}
	}
	return tail && head
}
