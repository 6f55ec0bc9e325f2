// Package oracle answers cut questions by trying every side. It is for tests, and shares no code with the solver.
package oracle

import (
	"math"
	"math/bits"
	"slices"
)

// Inf is an infinite cost.
const Inf = math.MaxInt64

// An Instance is a hypergraph of a few vertices, and the rules for its cuts.
// Items are what is paid for: groups if there are any, else edges.
type Instance struct {
	N     int
	Edges [][]int32
	// Groups lists each edge's groups, any one of which pays for it. It may be nil.
	Groups [][]int32
	// Costs holds a column of items for each cost.
	Costs [][]int64
	// Removal makes each item add to just one of two costs.
	Removal        bool
	Sources, Sinks []int32
	MaxSide        int
}

// Allows reports whether a set of vertices, one bit each, is a side that meets the rules.
func (in *Instance) Allows(side uint64) bool {
	size := bits.OnesCount64(side)
	if size == 0 || size == in.N || in.MaxSide > 0 && min(size, in.N-size) > in.MaxSide {
		return false
	}
	sources, sinks := Set(in.Sources), Set(in.Sinks)
	return side&(sources|sinks) == sources || side&(sources|sinks) == sinks
}

// Set packs small numbers into bits.
func Set(members []int32) uint64 {
	var set uint64
	for _, member := range members {
		set |= 1 << member
	}
	return set
}

// Crossing returns the edges that cross a side.
func (in *Instance) Crossing(side uint64) []int32 {
	var crossing []int32
	for e, pins := range in.Edges {
		if set := Set(pins); set&side != 0 && set&^side != 0 {
			crossing = append(crossing, int32(e))
		}
	}
	return crossing
}

// Covers reports whether each of the edges is in one of the groups.
func (in *Instance) Covers(groups uint64, edges []int32) bool {
	return !slices.ContainsFunc(edges, func(e int32) bool { return Set(in.Groups[e])&groups == 0 })
}

// Sum adds one cost over some items.
func (in *Instance) Sum(cost int, items []int32) int64 {
	var sum int64
	for _, item := range items {
		sum = add(sum, in.Costs[cost][item])
	}
	return sum
}

func add(a, b int64) int64 {
	if a == Inf || b == Inf {
		return Inf
	}
	return a + b
}

// Points returns every non-dominated finite vector of costs, in lexicographic order.
func (in *Instance) Points() [][]int64 {
	var points [][]int64
	covers := map[uint64]bool{}
	for side := uint64(1); side < 1<<(in.N-1); side++ {
		if !in.Allows(side) {
			continue
		}
		crossing := in.Crossing(side)
		if in.Groups == nil {
			points = append(points, in.pointsOf(crossing)...)
			continue
		}
		for groups := range uint64(1) << len(in.Costs[0]) {
			if !covers[groups] && in.Covers(groups, crossing) {
				covers[groups] = true
				points = append(points, in.pointsOf(members(groups))...)
			}
		}
	}
	return NonDominated(points)
}

func members(set uint64) []int32 {
	var list []int32
	for ; set != 0; set &= set - 1 {
		list = append(list, int32(bits.TrailingZeros64(set)))
	}
	return list
}

func (in *Instance) pointsOf(items []int32) [][]int64 {
	if !in.Removal {
		point := make([]int64, len(in.Costs))
		for cost := range point {
			point[cost] = in.Sum(cost, items)
		}
		return NonDominated([][]int64{point})
	}
	points := [][]int64{{0, 0}}
	for _, item := range items {
		var longer [][]int64
		for _, p := range points {
			longer = append(longer, []int64{add(p[0], in.Costs[0][item]), p[1]}, []int64{p[0], add(p[1], in.Costs[1][item])})
		}
		points = NonDominated(longer)
	}
	return points
}

// NonDominated returns the finite points that no other is at or below, once each and in lexicographic order.
func NonDominated(points [][]int64) [][]int64 {
	var kept [][]int64
	for _, p := range slices.SortedFunc(slices.Values(points), slices.Compare) {
		if !slices.Contains(p, Inf) && !slices.ContainsFunc(kept, func(q []int64) bool { return Within(q, p) }) {
			kept = append(kept, p)
		}
	}
	return kept
}

// Within reports whether p is at or below the limits in every cost.
func Within(p, limits []int64) bool {
	for i, limit := range limits {
		if p[i] > limit {
			return false
		}
	}
	return true
}
