// Package pages allocates large arrays so that first touching them is cheap.
//
// The kernel hands out memory a page at a time, and on a large easy input that can be half of the run.
// Many Linux systems give pages of 2 MiB only to a program that asks for them.
package pages

import "unsafe"

const hugePage = 2 << 20

// Make is make for a slice that will be filled from its start. Spare capacity takes a huge page of memory at most.
func Make[T any](length, capacity int) []T {
	items := make([]T, length, capacity)
	var item T
	if size := uintptr(capacity) * unsafe.Sizeof(item); size >= hugePage {
		askForHuge(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), size))
	}
	return items
}

// Grow makes room for more items by doubling. Left to append, a large slice is copied five times over.
func Grow[T any](items []T, more int) []T {
	if len(items)+more <= cap(items) {
		return items
	}
	return append(Make[T](0, 2*(len(items)+more)), items...)
}
