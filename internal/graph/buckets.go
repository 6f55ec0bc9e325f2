package graph

import "math/bits"

// MaxKey is the largest priority that Buckets holds.
const MaxKey = 1<<16 - 1

// Buckets is a priority queue of vertices, last in first out among equals. A
// vertex whose priority rises is pushed again, and the caller skips its old entries.
type Buckets struct {
	// cells holds chunks. Each starts with the place of its key's entry before it, and then has vertices.
	// One trip to memory thus brings many entries, where a linked list would bring one.
	cells []int32
	free  int32   // a chunk that is empty, and starts with the next such, or 0
	heads []int32 // the place of each key's newest entry, or 0
	// A bit for each key that has entries, and one for each word of those.
	keys  []uint64
	words [(MaxKey + 1) / 64 / 64]uint64
}

const chunk = 16 // cells, which fill a cache line

// Reset empties the queue, for keys up to the given one and about so many entries. A zero Buckets needs this first.
func (b *Buckets) Reset(largestKey int32, pushes int) {
	if cap(b.cells) < chunk+pushes {
		b.cells = make([]int32, chunk, chunk+pushes)
	}
	b.cells, b.free = b.cells[:chunk], 0
	b.heads = append(b.heads[:0], make([]int32, largestKey+1)...)
	b.keys = append(b.keys[:0], make([]uint64, largestKey/64+1)...)
	clear(b.words[:])
}

// Push adds an entry.
func (b *Buckets) Push(v, key int32) {
	at := b.heads[key] + 1
	if at&(chunk-1) <= 1 {
		at = b.extend(key)
	}
	b.cells[at], b.heads[key] = v, at
}

// extend gives a key a new chunk, and returns its first place.
func (b *Buckets) extend(key int32) int32 {
	at := b.free
	if at == 0 {
		at, b.cells = int32(len(b.cells)), append(b.cells, make([]int32, chunk)...)
	}
	b.free, b.cells[at] = b.cells[at], b.heads[key]
	b.keys[key>>6] |= 1 << (key & 63)
	b.words[key>>12&15] |= 1 << (key >> 6 & 63)
	return at + 1
}

// Pop returns an entry with the largest key, or false if there is none.
func (b *Buckets) Pop() (int32, bool) {
	top := (len(b.keys) - 1) >> 6
	for b.words[top] == 0 {
		top--
		if top < 0 {
			return 0, false
		}
	}
	word := top<<6 | (bits.Len64(b.words[top]) - 1)
	key := word<<6 | (bits.Len64(b.keys[word]) - 1)
	at := b.heads[key]
	b.heads[key]--
	if at&(chunk-1) == 1 {
		b.heads[key], b.cells[at-1], b.free = b.cells[at-1], b.free, at-1
	}
	if b.heads[key] == 0 {
		b.keys[word] &^= 1 << (key & 63)
		if b.keys[word] == 0 {
			b.words[top] &^= 1 << (word & 63)
		}
	}
	return b.cells[at], true
}
