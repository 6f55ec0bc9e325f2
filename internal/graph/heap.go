package graph

// A Heap is a binary heap. Unlike container/heap it does not allocate for each item.
type Heap[T any] struct {
	items  []T
	before func(a, b *T) bool
}

// NewHeap returns an empty heap that gives out first what comes before all else.
func NewHeap[T any](before func(a, b *T) bool) Heap[T] { return Heap[T]{before: before} }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Items returns the items in no useful order. They are valid until the heap changes.
func (h *Heap[T]) Items() []T { return h.items }

// Clear removes every item.
func (h *Heap[T]) Clear() { h.items = h.items[:0] }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	items := h.items
	for i := len(items) - 1; i > 0; {
		parent := (i - 1) / 2
		if !h.before(&items[i], &items[parent]) {
			return
		}
		items[i], items[parent] = items[parent], items[i]
		i = parent
	}
}

// Pop removes the first item of a heap that is not empty.
func (h *Heap[T]) Pop() T {
	items, last := h.items, len(h.items)-1
	first := items[0]
	items[0] = items[last]
	clear(items[last:])
	h.items = items[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h.before(&items[child+1], &items[child]) {
			child++
		}
		if !h.before(&items[child], &items[i]) {
			break
		}
		items[i], items[child] = items[child], items[i]
	}
	return first
}
