package objective

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func sorted(keys [][]int64) [][]int64 { return slices.SortedFunc(slices.Values(keys), slices.Compare) }

func TestAgreesWithAList(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		width, top := 1+random.IntN(5), []int64{3, 40, 1 << 40}[seed%3]
		draw := func(width int) []int64 {
			key := make([]int64, width)
			for i := range key {
				key[i] = random.Int64N(top)
			}
			return key
		}
		tree, list := NewTree(width), [][]int64(nil)
		parent, parentList := NewTree(width), [][]int64(nil)
		for step := range 800 {
			q := draw(1 + random.IntN(width))
			above := slices.DeleteFunc(slices.Clone(list), func(key []int64) bool { return !AtLeast(key, q) })
			ceiling := int64(-1)
			for _, key := range above {
				ceiling = max(ceiling, key[width-1])
			}
			covers := len(above) > 0
			if tree.Covers(q) != covers || tree.Largest(q, width-1) != ceiling || tree.Any(func(key []int64) bool { return AtLeast(key, q) }) != covers {
				t.Fatalf("seed %d, step %d: wrong answer for %v", seed, step, q)
			}
			switch {
			case step%200 == 199:
				parent, parentList, tree = tree, slices.Clone(list), tree.Fork()
			case len(above) < 20 && random.IntN(3) == 0:
				if !slices.EqualFunc(sorted(tree.Extract(q)), sorted(above), slices.Equal) {
					t.Fatalf("seed %d, step %d: wrong keys extracted for %v", seed, step, q)
				}
				list = slices.DeleteFunc(list, func(key []int64) bool { return AtLeast(key, q) })
			default:
				list = append(list, draw(width))
				tree.Insert(list[len(list)-1])
			}
			if step%50 == 0 && (tree.Len() != len(list) || !slices.EqualFunc(sorted(parent.Keys()), sorted(parentList), slices.Equal)) {
				t.Fatalf("seed %d, step %d: wrong size, or a fork changed its parent", seed, step)
			}
		}
	}
}
