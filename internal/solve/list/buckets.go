package list

import "math/bits"

const keyBits = 16

// buckets gives out the vertex with the greatest key, the newest first. A vertex may be in it under several keys.
type buckets struct {
	// top holds each key's newest cell, plus one.
	top   []int32
	cells []cell
	// filled has a bit for each key in use, and words one for each word of filled that is not 0.
	filled [1 << (keyBits - 6)]uint64
	words  [1 << (keyBits - 12)]uint64
}

type cell struct{ vertex, below int32 }

func (b *buckets) push(v, key int32) {
	b.cells = append(b.cells, cell{v, b.top[key]})
	b.top[key] = int32(len(b.cells))
	b.filled[key>>6] |= 1 << (key & 63)
	b.words[key>>12] |= 1 << (key >> 6 & 63)
}

// pop returns none if there is no vertex left.
func (b *buckets) pop() int32 {
	for i := (len(b.top) - 1) >> 12; i >= 0; i-- {
		if b.words[i] == 0 {
			continue
		}
		word := i<<6 + bits.Len64(b.words[i]) - 1
		key := word<<6 + bits.Len64(b.filled[word]) - 1
		c := b.cells[b.top[key]-1]
		if b.top[key] = c.below; c.below == 0 {
			if b.filled[word] &^= 1 << (key & 63); b.filled[word] == 0 {
				b.words[i] &^= 1 << (word & 63)
			}
		}
		return c.vertex
	}
	return none
}
