// Package goal knows which cuts are still worth finding.
//
// Every cut gives one or more points: vectors of costs. The wanted points are
// those at or below some corner, and corners fall as cuts are accepted. The rest
// of the solver sees a goal through views, which are scalar edge weights, and
// through keys. A key holds a lower bound for each cost and then for each mixed
// view, and stands for all the cuts that meet those bounds.
package goal

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A Spec is a question in integer units.
type Spec struct {
	// Aim is Feasibility, MinMax, Front or Lexicographic.
	Aim objective.Aim
	// Limits bounds each cost. Each is at least 0 and below graph.Inf.
	Limits []int64
	objective.Scale

	// Items holds, for a labelled graph, a column for each cost of what is paid
	// for: groups if Groups is set, else input edges. Values may be infinite.
	Items [][]int64
	// Groups lists the groups of each label. Any one of them pays for the edge, and an edge with none cannot be cut.
	Groups [][]int32
	// Removal makes the two costs capacity and price. Each item then adds to
	// one of them, so that a point is the capacity left and the price spent.
	Removal bool
	// Carried says that the groups of a removal are of two kinds. Those with a finite
	// capacity hold one input edge and have no finite price. The others can only be removed.
	Carried bool

	// MaxCorners caps the corners of a front. Zero means the default.
	MaxCorners int
}

// Found is an accepted cut.
type Found struct {
	Point []int64
	Side  graph.Side
	// Groups are paid for. Removed are the items that add to the price.
	Groups, Removed []int32
}

// A Goal is a Spec and the best cuts so far. It is not safe for concurrent
// change: give each thread a Fork.
type Goal struct {
	Spec
	views   []View
	floor   []int64 // the key that every cut meets
	corners objective.SearchRegion
	// overflow holds, negated, the points that were too many to cut out of the corners.
	overflow objective.Tree
	found    []Found
	pruneAt  int
	// settled is the least value that an accepted cut has made unwanted.
	settled *big.Int
	// exchange is the capacity for each unit of price at the margin of the best removal.
	exchange float64
}

// New returns the goal before any cut is known.
func New(spec Spec) *Goal {
	k := len(spec.Limits)
	if spec.MaxCorners == 0 {
		spec.MaxCorners = spec.worthwhileCorners()
	}
	g := &Goal{Spec: spec, floor: make([]int64, k), overflow: objective.NewTree(k)}
	g.corners.Tree = objective.NewTree(k, spec.Limits)
	return g
}

// Fork returns a goal that wants the same, and has found nothing. The original must not change until Join.
func (g *Goal) Fork() *Goal {
	fork := *g
	fork.corners.Tree, fork.overflow, fork.found, fork.pruneAt = g.corners.Fork(), g.overflow.Fork(), nil, 0
	return &fork
}

// Join takes what a fork found.
func (g *Goal) Join(fork *Goal) {
	for _, found := range fork.Found() {
		if g.advancedBy(found.Point) {
			g.Accept(found)
		}
	}
}

// advancedBy reports whether accepting a point would rule out something that is
// still wanted. With ratio an unwanted point may, and its fork has relied on that.
func (g *Goal) advancedBy(point []int64) bool {
	switch {
	case g.Ratio == nil || g.Aim == objective.Feasibility:
		return g.Wants(point)
	case g.Aim == objective.Front:
		apex := g.apex(point)
		for i := range apex {
			apex[i] = max(apex[i], g.floor[i])
		}
		return g.Wants(apex)
	}
	return g.settled == nil || g.Relax(g.Value(point)).Cmp(g.settled) < 0
}

// Floor returns a new copy of the key that every cut meets.
func (g *Goal) Floor() []int64 { return slices.Clone(g.floor) }

// RaiseFloor records that every cut has at least this much of one cost.
func (g *Goal) RaiseFloor(cost int, least int64) { g.floor[cost] = max(g.floor[cost], least) }

// Open reports whether any cut could still be wanted.
func (g *Goal) Open() bool { return g.corners.Covers(g.floor) }

// Wants reports whether a cut that meets the key could be wanted. For a point the answer is exact.
func (g *Goal) Wants(key []int64) bool {
	return g.corners.Covers(key) && (g.overflow.Len() == 0 || !g.overflowed(key))
}

func (g *Goal) overflowed(key []int64) bool {
	var cells [MaxCosts]int64
	negated := cells[:len(g.Limits)]
	for i := range negated {
		negated[i] = -key[i]
	}
	return g.overflow.Covers(negated)
}

// MaxCosts is the most costs that a Spec may have: the user's, and two for size limits.
const MaxCosts = 18

// Ceiling returns the most that a wanted cut which meets the key can have in one
// slot of it, or -1 if no such cut is wanted.
func (g *Goal) Ceiling(key []int64, slot int) int64 { return g.corners.Largest(key, slot) }

// Most returns the most that any wanted cut can have in one slot, or -1.
func (g *Goal) Most(slot int) int64 { return g.corners.Largest(g.floor, slot) }

// Boxed reports whether the ceilings alone say what is wanted.
func (g *Goal) Boxed() bool { return g.corners.Len() <= 1 }

// Found returns the best cuts: one at most, or a front in lexicographic order.
func (g *Goal) Found() []Found {
	if g.Aim == objective.Front && len(g.found) != g.pruneAt/2 {
		g.dropDominated()
	}
	return g.found
}

// Accept keeps a cut that is an advance, and its slices.
func (g *Goal) Accept(found Found) {
	if g.Aim == objective.Feasibility {
		g.found, g.corners.Tree = []Found{found}, objective.NewTree(len(g.floor))
		return
	}
	settled := g.Relax(g.Value(found.Point))
	if g.settled == nil || settled.Cmp(g.settled) < 0 {
		g.settled = settled
	}
	if g.Aim == objective.Front {
		g.addToFront(found)
		return
	}
	g.found = []Found{found}
	corners := [][]int64{g.LimitsAt(g.Limits, new(big.Int).Sub(settled, big.NewInt(1)))}
	if g.Aim == objective.Lexicographic && g.Ratio == nil {
		corners = append(corners, []int64{found.Point[0], found.Point[1] - 1})
	}
	g.setCorners(corners)
}

// setCorners keeps the corners that are not below the floor.
func (g *Goal) setCorners(corners [][]int64) {
	var keys [][]int64
	for _, corner := range corners {
		if k := len(g.Limits); objective.AtLeast(corner, g.floor[:k]) {
			keys = append(keys, g.key(corner[:k]))
		}
	}
	g.corners.Tree = objective.NewTree(len(g.floor), keys...)
}

// key extends a point by its weight in each mixed view.
func (g *Goal) key(point []int64) []int64 {
	key := make([]int64, len(g.floor))
	copy(key, point)
	g.extend(key)
	return key
}

// extend sets the slots of the mixed views from the costs before them.
func (g *Goal) extend(key []int64) {
	for _, view := range g.views {
		if view.Slot >= len(g.Limits) {
			key[view.Slot] = view.Weigh(key)
		}
	}
}

// Bound returns a lower bound on the value of every cut within the limits, given
// that each wanted cut meets one of the open keys. Nil means that there is no such cut.
func (g *Goal) Bound(open [][]int64) *big.Int {
	reaches := func(value *big.Int) bool {
		corner := g.key(g.LimitsAt(g.Limits, value))
		return objective.AtLeast(corner, g.floor) &&
			slices.ContainsFunc(open, func(key []int64) bool { return objective.AtLeast(corner, key) })
	}
	high := cmp.Or(g.settled, g.Value(g.Limits))
	if !reaches(high) {
		return g.settled
	}
	return objective.LeastValue(new(big.Int), high, reaches)
}
