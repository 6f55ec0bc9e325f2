package pages_test

import (
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/pages"
)

func TestMakeIsMake(t *testing.T) {
	for _, size := range [][2]int{{0, 0}, {3, 5}, {0, 1 << 20}, {1<<20 + 1, 1<<20 + 1}} {
		items := pages.Make[int32](size[0], size[1])
		if len(items) != size[0] || cap(items) != size[1] || slices.ContainsFunc(items[:size[1]], func(x int32) bool { return x != 0 }) {
			t.Errorf("Make(%d, %d) has length %d and capacity %d, or is not zero", size[0], size[1], len(items), cap(items))
		}
	}
}

func TestGrowKeepsTheItemsAndSeldomCopies(t *testing.T) {
	var items []int
	copies := 0
	for i := range 1 << 19 {
		before := cap(items)
		items = append(pages.Grow(items, 1), i)
		if cap(items) != before {
			copies++
		}
	}
	if !slices.IsSorted(items) || items[1] != 1 || len(items) != 1<<19 || copies > 19 {
		t.Errorf("%d items were copied %d times, or are changed", len(items), copies)
	}
}
