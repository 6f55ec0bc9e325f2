package graph

import "math/bits"

// HashPin returns a vertex's part of the hash of an edge. That is the sum over its pins, and so ignores their order.
func HashPin(v int32) uint32 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15 // both factors are SplitMix64's
	return uint32((x ^ x>>29) * 0xbf58476d1ce4e5b9 >> 32)
}

// ParallelEdges finds the edges that have the same pins. It is a hash table with linear probing.
type ParallelEdges struct{ slots []slot }

type slot struct {
	hash uint32
	edge int32 // plus 1, so that 0 is an empty slot
}

// NewParallelEdges returns an empty table for at most so many edges, which fill at most two thirds of it.
func NewParallelEdges(edges int) ParallelEdges {
	return ParallelEdges{Zeros[slot](1 << bits.Len(uint(edges+edges/2)))}
}

// FindOrAdd returns an earlier edge that has the hash and is the same. If there is none it adds e, and returns that.
func (t ParallelEdges) FindOrAdd(e int32, hash uint32, same func(earlier int32) bool) int32 {
	mask := uint32(len(t.slots) - 1)
	for at := hash & mask; ; at = (at + 1) & mask {
		switch s := &t.slots[at]; {
		case s.edge == 0:
			*s = slot{hash, e + 1}
			return e
		case s.hash == hash && same(s.edge-1):
			return s.edge - 1
		}
	}
}
