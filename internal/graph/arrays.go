package graph

import (
	"slices"

	"github.com/hypercut/hypercut/internal/pages"
)

// Zeros makes a slice that may be large, and will be used all over.
func Zeros[T any](n int) []T { return pages.Make[T](n, n) }

// Resize gives a buffer a length, and returns it with whatever it held.
func Resize[T any](buffer *[]T, n int) []T {
	if cap(*buffer) < n {
		*buffer = make([]T, n)
	}
	*buffer = (*buffer)[:n]
	return *buffer
}

// Refill is Resize, with one value in every cell.
func Refill[T any](buffer *[]T, n int, value T) []T {
	cells := Resize(buffer, n)
	for i := range cells {
		cells[i] = value
	}
	return cells
}

// Identity returns the numbers below n in order.
func Identity(n int) []int32 {
	image := make([]int32, n)
	for v := range image {
		image[v] = int32(v)
	}
	return image
}

// Pick returns the values at some indices.
func Pick[T int32 | int64](values []T, indices []int32) []T {
	picked := Zeros[T](len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// sortedBy returns the indices of keys in order of key, by counting.
func sortedBy(keys []int32) []int32 {
	if len(keys) == 0 {
		return nil
	}
	next := make([]int32, slices.Max(keys)+2)
	for _, key := range keys {
		next[key+1]++
	}
	for key := 1; key < len(next); key++ {
		next[key] += next[key-1]
	}
	order := Zeros[int32](len(keys))
	for i, key := range keys {
		order[next[key]] = int32(i)
		next[key]++
	}
	return order
}
