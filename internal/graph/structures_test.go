package graph

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeapSorts(t *testing.T) {
	heap, numbers := NewHeap(func(a, b *int) bool { return *a < *b }), rand.New(rand.NewPCG(1, 0)).Perm(200)
	for _, x := range numbers {
		heap.Push(x / 2)
	}
	for want := range numbers {
		if got := heap.Pop(); got != want/2 || heap.Len() != len(numbers)-want-1 {
			t.Fatalf("got %d with %d left, want %d", got, heap.Len(), want/2)
		}
	}
}

func TestInverseSkipsShortLists(t *testing.T) {
	lists := NewLists()
	lists.Add(2, 0)
	lists.Add(1)
	lists.Add(0, 3, 2)
	inverse := lists.Inverse(4, 2)
	for v, want := range [][]int32{{0, 2}, {}, {0, 2}, {2}} {
		if got := inverse.Of(int32(v)); !slices.Equal(got, want) {
			t.Errorf("%d is in %v, want %v", v, got, want)
		}
	}
}

func TestTrailRestoresACellThatChangedTwice(t *testing.T) {
	var trail Trail[int]
	cell := 1
	trail.Set(&cell, 2)
	mark := trail.Len()
	trail.Set(&cell, 3)
	trail.Set(&cell, 4)
	trail.Undo(mark)
	if cell != 2 {
		t.Errorf("the cell holds %d, want 2", cell)
	}
}

func TestStampsSurviveTheEndOfTheirNumbers(t *testing.T) {
	var set Stamps
	set.Reset(3)
	set.Add(0)
	set.now = math.MaxUint32
	set.Clear()
	set.Add(2)
	if set.Has(0) || set.Has(1) || !set.Has(2) {
		t.Errorf("the set is %+v, want only 2", set)
	}
}

func TestParallelEdgesTellsEqualHashesApart(t *testing.T) {
	kinds, table := []int{5, 6, 5, 7, 6}, NewParallelEdges(5)
	for e, want := range []int32{0, 1, 0, 3, 1} {
		if got := table.FindOrAdd(int32(e), math.MaxUint32, func(earlier int32) bool { return kinds[earlier] == kinds[e] }); got != want {
			t.Errorf("edge %d has the twin %d, want %d", e, got, want)
		}
	}
}
