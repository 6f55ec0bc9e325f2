package objective

import "slices"

// A SearchRegion is the points that are still wanted. It is a union of search
// zones, each of which is the points at or below a local upper bound. The tree's keys are those bounds,
// followed by whatever their owner keeps with them.
type SearchRegion struct{ Tree }

// Exclude takes every point at or above apex out of the region. Each local upper bound above it gives way to one
// that is just below it for each objective, unless another covers that or no point lies below it.
//
// The objectives are the first costs, and floor holds the least that each can be. Complete is given a new bound with
// the rest of its parent's key, and changes that rest as it sees fit. Exclude returns the keys that it has removed.
func (r *SearchRegion) Exclude(apex, floor []int64, complete func(key []int64)) (removed [][]int64) {
	removed = r.Extract(apex)
	for axis, least := range floor {
		if apex[axis] <= least {
			continue
		}
		lowered := make([][]int64, len(removed))
		for i, key := range removed {
			lowered[i] = slices.Clone(key)
			lowered[i][axis] = apex[axis] - 1
		}
		// In this order a bound comes after every one that covers it.
		slices.SortFunc(lowered, func(a, b []int64) int { return slices.Compare(b[:len(apex)], a[:len(apex)]) })
		for _, key := range lowered {
			if !r.Covers(key[:len(apex)]) {
				complete(key)
				r.Insert(key)
			}
		}
	}
	return removed
}

// NonDominated sorts items by their points, and keeps those that no other is at or below. Among equals it keeps the first.
func NonDominated[T any](items []T, point func(T) []int64) []T {
	if len(items) == 0 {
		return items
	}
	slices.SortStableFunc(items, func(a, b T) int { return slices.Compare(point(a), point(b)) })
	kept := NewTree(len(point(items[0])))
	return slices.DeleteFunc(items, func(item T) bool {
		negated := Negated(point(item))
		dominated := kept.Covers(negated)
		if !dominated {
			kept.Insert(negated)
		}
		return dominated
	})
}

// Negated returns minus a point. A Tree of such finds the points that are at most another.
func Negated(point []int64) []int64 {
	negated := make([]int64, len(point))
	for i, x := range point {
		negated[i] = -x
	}
	return negated
}
