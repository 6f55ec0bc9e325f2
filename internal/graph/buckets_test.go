package graph

import (
	"math/rand/v2"
	"testing"
)

func TestBucketsGiveTheNewestOfTheLargestKey(t *testing.T) {
	var queue Buckets
	for seed, keys := range [][]int32{{0}, {1, 2, 3}, {0, 63, 64, 4095, 4096, MaxKey}} {
		random, stacks := rand.New(rand.NewPCG(uint64(seed), 0)), make([][]int32, len(keys))
		queue.Reset(keys[len(keys)-1], 0)
		// Tides of pushes and pops fill chunks, empty them and use them again.
		for step := range int32(20_000) {
			if random.Int32N(4) <= step/500%2*2 {
				i := random.IntN(len(keys))
				stacks[i] = append(stacks[i], step)
				queue.Push(step, keys[i])
				continue
			}
			var want int32
			var held bool
			for i := len(keys) - 1; i >= 0 && !held; i-- {
				if last := len(stacks[i]) - 1; last >= 0 {
					want, held, stacks[i] = stacks[i][last], true, stacks[i][:last]
				}
			}
			if got, ok := queue.Pop(); got != want || ok != held {
				t.Fatalf("keys %v, step %d: got %d, %t; want %d, %t", keys, step, got, ok, want, held)
			}
		}
		if len(queue.cells) > 2_000 {
			t.Errorf("keys %v: %d cells, so chunks are not used again", keys, len(queue.cells))
		}
	}
}
