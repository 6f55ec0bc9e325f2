package objective

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSearchRegionIsWhatNoPointDominates(t *testing.T) {
	const size = 6
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		region := SearchRegion{NewTree(3, []int64{size - 1, size - 1, size - 1})}
		var points [][]int64
		for range 8 {
			points = append(points, []int64{random.Int64N(size), random.Int64N(size), random.Int64N(size)})
			region.Exclude(points[len(points)-1], make([]int64, 3), func([]int64) {})
		}
		front := NonDominated(slices.Clone(points), func(point []int64) []int64 { return point })
		for cell := range int64(size * size * size) {
			x := []int64{cell % size, cell / size % size, cell / size / size}
			below := func(point []int64) bool { return AtLeast(x, point) }
			if dominated := slices.ContainsFunc(points, below); region.Covers(x) == dominated || slices.ContainsFunc(front, below) != dominated {
				t.Fatalf("seed %d: %v is dominated: %t, by %v with the front %v", seed, x, dominated, points, front)
			}
		}
	}
}
