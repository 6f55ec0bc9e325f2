// Package goal knows which cuts are still worth finding, for the searches for cheapest cuts.
//
// Every cut gives one or more points: vectors of costs. The wanted points are what multiobjective optimization
// calls a search region: those at or below some local upper bound. Accepting an incumbent lowers the bounds.
//
// A search sees a goal in two ways. A Scalarization gives each edge one weight, which a flow or an ordering
// can bound. A lower bound vector holds such bounds in slots, one for each cost and then one for each
// scalarization of several, and stands for all the cuts that meet them.
//
// Invariants:
//   - Each local upper bound is kept with its own weight in every slot. So the cuts that meet a lower bound
//     vector can be dropped when no one local upper bound is at or above it in all slots.
//   - The search region only shrinks. It may be larger than it need be, and never smaller.
package goal

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
)

// A Spec is a question in integer units.
type Spec struct {
	// Aim is Feasibility, MinMax, Front or Lexicographic.
	Aim objective.Aim
	// Limits bounds each cost. Each is at least 0 and below graph.Inf.
	Limits []int64
	objective.Scale

	// Items holds, for a tagged graph, a column for each cost of what is paid
	// for: groups if Groups is set, else input edges. Values may be infinite.
	Items [][]int64
	// Groups lists the groups of each tag. Any one of them pays for the edge, and an edge with none cannot be cut.
	Groups [][]int32
	// Removal makes the two costs capacity and price. Each item then adds to
	// one of them, so that a point is the capacity left and the price spent.
	Removal bool
	// Carried says that the groups of a removal are of two kinds. Those with a finite
	// capacity hold one input edge and have no finite price. The others can only be removed.
	Carried bool
}

// An Incumbent is a best cut so far.
type Incumbent struct {
	Point []int64
	Side  graph.Side
	// Groups are paid for. Removed are the items that add to the price.
	Groups, Removed []int32
}

// A Goal is a Spec and the best cuts so far. It is not safe for concurrent
// change: give each thread a Fork.
type Goal struct {
	Spec
	scalarizations []Scalarization
	// floor is the lower bound vector that every cut meets.
	floor  []int64
	region objective.SearchRegion
	// overflow holds, negated, the points that were too many to cut out of the local upper bounds.
	overflow   objective.Tree
	incumbents []Incumbent
	// pruneAt is twice the number of incumbents when the dominated ones were last dropped.
	pruneAt int
	// unwantedFrom is the least value that an accepted cut has made unwanted.
	unwantedFrom *big.Int
	// exchange is the capacity for each unit of price at the margin of the best removal.
	exchange float64
}

// New returns the goal before any cut is known.
func New(spec Spec) *Goal {
	k := len(spec.Limits)
	g := &Goal{Spec: spec, floor: make([]int64, k), overflow: objective.NewTree(k)}
	g.region.Tree = objective.NewTree(k, spec.Limits)
	return g
}

// Fork returns a goal that wants the same, and has found nothing. The original must not change until Join.
func (g *Goal) Fork() *Goal {
	fork := *g
	fork.region.Tree, fork.overflow, fork.incumbents, fork.pruneAt = g.region.Fork(), g.overflow.Fork(), nil, 0
	return &fork
}

// Join takes what a fork found.
func (g *Goal) Join(fork *Goal) {
	for _, found := range fork.Incumbents() {
		if g.advancedBy(found.Point) {
			g.Accept(found)
		}
	}
}

// advancedBy reports whether accepting a point would rule out something that is
// still wanted. Under a ratio an unwanted point may, and its fork has relied on that.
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
	return g.unwantedFrom == nil || g.Relax(g.Value(point)).Cmp(g.unwantedFrom) < 0
}

// Floor returns a new copy of the lower bound vector that every cut meets.
func (g *Goal) Floor() []int64 { return slices.Clone(g.floor) }

// RaiseFloor records that every cut has at least this much of one cost.
func (g *Goal) RaiseFloor(cost int, least int64) { g.floor[cost] = max(g.floor[cost], least) }

// Open reports whether any cut could still be wanted.
func (g *Goal) Open() bool { return g.region.Covers(g.floor) }

// Wants reports whether a cut that meets the lower bound vector could be wanted. For a point the answer is exact.
func (g *Goal) Wants(lower []int64) bool {
	return g.region.Covers(lower) && (g.overflow.Len() == 0 || !g.overflowed(lower))
}

func (g *Goal) overflowed(lower []int64) bool {
	var cells [MaxCosts]int64
	negated := cells[:len(g.Limits)]
	for i := range negated {
		negated[i] = -lower[i]
	}
	return g.overflow.Covers(negated)
}

// MaxCosts is the most costs that a Spec may have: the user's, and two for size limits.
const MaxCosts = 18

// Cutoff returns the most that a wanted cut which meets the lower bound vector can have in one
// slot of it, or -1 if no such cut is wanted.
func (g *Goal) Cutoff(lower []int64, slot int) int64 { return g.region.Largest(lower, slot) }

// Most returns the most that any wanted cut can have in one slot, or -1.
func (g *Goal) Most(slot int) int64 { return g.region.Largest(g.floor, slot) }

// Boxed reports whether the cutoffs alone say what is wanted.
func (g *Goal) Boxed() bool { return g.region.Len() <= 1 }

// Incumbents returns the best cuts: one at most, or a front in lexicographic order.
func (g *Goal) Incumbents() []Incumbent {
	if g.Aim == objective.Front && len(g.incumbents) != g.pruneAt/2 {
		g.dropDominated()
	}
	return g.incumbents
}

// Accept keeps a cut that is an advance, and its slices.
func (g *Goal) Accept(found Incumbent) {
	g.accept(found)
	if invariant.Enabled {
		invariant.Check(!g.Wants(g.extended(found.Point)), "an incumbent's point is no longer wanted")
	}
}

func (g *Goal) accept(found Incumbent) {
	if g.Aim == objective.Feasibility {
		g.incumbents, g.region.Tree = []Incumbent{found}, objective.NewTree(len(g.floor))
		return
	}
	relaxed := g.Relax(g.Value(found.Point))
	if g.unwantedFrom == nil || relaxed.Cmp(g.unwantedFrom) < 0 {
		g.unwantedFrom = relaxed
	}
	if g.Aim == objective.Front {
		g.addToFront(found)
		return
	}
	g.incumbents = []Incumbent{found}
	uppers := [][]int64{g.LimitsAt(g.Limits, new(big.Int).Sub(relaxed, big.NewInt(1)))}
	if g.Aim == objective.Lexicographic && g.Ratio == nil {
		uppers = append(uppers, []int64{found.Point[0], found.Point[1] - 1})
	}
	g.setRegion(uppers)
}

// setRegion keeps the local upper bounds that are not below the floor.
func (g *Goal) setRegion(uppers [][]int64) {
	var kept [][]int64
	for _, upper := range uppers {
		if k := len(g.Limits); objective.AtLeast(upper, g.floor[:k]) {
			kept = append(kept, g.extended(upper[:k]))
		}
	}
	g.region.Tree = objective.NewTree(len(g.floor), kept...)
}

// extended returns a point followed by its weight in each sum of several costs.
func (g *Goal) extended(point []int64) []int64 {
	slots := make([]int64, len(g.floor))
	copy(slots, point)
	g.extend(slots)
	return slots
}

// extend sets the slots of those sums from the costs before them.
func (g *Goal) extend(lower []int64) {
	for _, scalarization := range g.scalarizations {
		if scalarization.Slot >= len(g.Limits) {
			lower[scalarization.Slot] = scalarization.Weigh(lower)
		}
	}
}

// Bound returns a lower bound on the value of every cut within the limits, given
// that each wanted cut meets one of the open lower bound vectors. Nil means that there is no such cut.
func (g *Goal) Bound(open [][]int64) *big.Int {
	reaches := func(value *big.Int) bool {
		upper := g.extended(g.LimitsAt(g.Limits, value))
		return objective.AtLeast(upper, g.floor) &&
			slices.ContainsFunc(open, func(lower []int64) bool { return objective.AtLeast(upper, lower) })
	}
	high := cmp.Or(g.unwantedFrom, g.Value(g.Limits))
	if !reaches(high) {
		return g.unwantedFrom
	}
	return objective.LeastValue(new(big.Int), high, reaches)
}
