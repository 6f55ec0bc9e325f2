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
	Supplies       []int32
	// MaxSide limits the weight cut off, if it is above 0 or there are Weights.
	MaxSide int
	Weights []int64
	// Roles is nil, or says for each pin whether it is a Tail, a Head or both.
	Roles [][]uint8
	// VerticesFail makes the vertices the last items.
	VerticesFail bool
}

// The roles of a pin.
const (
	Tail = 1 << iota
	Head
)

// Links counts the items that are not vertices.
func (in *Instance) Links() int {
	if in.VerticesFail {
		return len(in.Costs[0]) - in.N
	}
	return len(in.Costs[0])
}

func (in *Instance) others(vertices uint64) uint64 { return (1<<in.N - 1) &^ vertices }

// Separates reports whether the edges that lead from one set of survivors to the other are a cut that meets the rules.
func (in *Instance) Separates(behind, ahead uint64) bool {
	holds := func(behind, ahead uint64) bool {
		cutOff := in.Weigh(ahead)
		if in.Supplies == nil {
			cutOff = min(cutOff, in.Weigh(behind))
		}
		return (Set(in.Sources)|Set(in.Supplies))&^behind == 0 && Set(in.Sinks)&^ahead == 0 &&
			(in.MaxSide == 0 && in.Weights == nil || cutOff <= int64(in.MaxSide))
	}
	return behind != 0 && ahead != 0 && (holds(behind, ahead) || in.Roles == nil && holds(ahead, behind))
}

// Weigh adds up the weights of some vertices.
func (in *Instance) Weigh(vertices uint64) (weight int64) {
	if in.Weights == nil {
		return int64(bits.OnesCount64(vertices))
	}
	for _, v := range members(vertices) {
		weight += in.Weights[v]
	}
	return weight
}

// Set packs small numbers into bits.
func Set(members []int32) uint64 {
	var set uint64
	for _, member := range members {
		set |= 1 << member
	}
	return set
}

// Crossing returns the edges that leave a side.
func (in *Instance) Crossing(side uint64) []int32 { return in.Between(side, in.others(side)) }

// Between returns the edges that lead from one set of vertices to another.
func (in *Instance) Between(behind, ahead uint64) []int32 {
	var crossing []int32
	for e, pins := range in.Edges {
		var tails, heads uint64
		for i, v := range pins {
			if in.Roles == nil || in.Roles[e][i]&Tail != 0 {
				tails |= 1 << v
			}
			if in.Roles == nil || in.Roles[e][i]&Head != 0 {
				heads |= 1 << v
			}
		}
		if tails&behind != 0 && heads&ahead != 0 {
			crossing = append(crossing, int32(e))
		}
	}
	return crossing
}

// Failed returns the items of the vertices that are in neither set.
func (in *Instance) Failed(behind, ahead uint64) []int32 {
	items := members(in.others(behind | ahead))
	for i := range items {
		items[i] += int32(in.Links())
	}
	return items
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
	tried := map[uint64]bool{}
	in.eachCut(func(behind, ahead uint64) {
		crossing, failed := in.Between(behind, ahead), in.Failed(behind, ahead)
		if in.Groups == nil {
			points = append(points, in.pointsOf(append(crossing, failed...))...)
			return
		}
		in.eachCover(crossing, Set(failed), func(items uint64) {
			if !tried[items] {
				tried[items] = true
				points = append(points, in.pointsOf(members(items))...)
			}
		})
	})
	return NonDominated(points)
}

func (in *Instance) eachCut(visit func(behind, ahead uint64)) {
	for behind := range uint64(1) << in.N {
		rest := in.others(behind)
		for ahead := rest; ahead != 0 && (ahead == rest || in.VerticesFail); ahead = (ahead - 1) & rest {
			if (in.Roles != nil || behind < ahead) && in.Separates(behind, ahead) {
				visit(behind, ahead)
			}
		}
	}
}

// eachCover adds groups to the items until they cover the edges, in every way.
func (in *Instance) eachCover(edges []int32, items uint64, visit func(items uint64)) {
	uncovered := slices.IndexFunc(edges, func(e int32) bool { return Set(in.Groups[e])&items == 0 })
	if uncovered < 0 {
		visit(items)
		return
	}
	for _, group := range in.Groups[edges[uncovered]] {
		in.eachCover(edges[uncovered+1:], items|1<<group, visit)
	}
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
		capacity, price := in.Costs[0][item], in.Costs[1][item]
		if capacity == Inf || price == Inf { // no choice
			for _, p := range points {
				if price == Inf {
					p[0] = add(p[0], capacity)
				} else {
					p[1] = add(p[1], price)
				}
			}
			continue
		}
		var longer [][]int64
		for _, p := range points {
			longer = append(longer, []int64{add(p[0], capacity), p[1]}, []int64{p[0], add(p[1], price)})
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
