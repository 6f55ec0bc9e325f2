package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A groupTree decides groups. Every path from the root to the far side must lose
// one of its groups, so it branches along a path with few of them: pay for a
// group, or keep it. It bounds each weighted sum by a packing of paths.
type groupTree struct {
	pathFinder
	short     shortPacker
	evaluator *goal.Evaluator
	tally     *graph.Tally
	packings  []*packing // by weighted sum
	shortest  []int32
	// trial is the space of keepForced.
	trial []int64
}

func newGroupTree(l *layout, target *goal.Goal) *groupTree {
	t := &groupTree{pathFinder: newPathFinder(l), evaluator: goal.NewEvaluator(l.crew, target, l.graph), tally: graph.NewTally(l.graph, l.incidence)}
	t.short = newShortPacker(&t.pathFinder)
	return t
}

func (t *groupTree) begin(target *goal.Goal) {
	t.evaluator.Goal, t.evaluator.Work, t.steps = target, 0, 0
	for _, weights := range t.weights[len(t.packings):] {
		t.packings = append(t.packings, newPacking(weights))
	}
}

func (t *groupTree) work() int { return t.steps + t.evaluator.Work }

func (t *groupTree) examine(lower []int64) (first, second move, open bool) {
	target := t.evaluator.Goal
	if !target.Removal {
		for i, column := range target.Items {
			lower[i] = max(lower[i], t.sumPaid(column))
		}
	}
	for target.Wants(lower) && !t.crew.Stopped() {
		t.forgetSeen()
		if !t.findPath(nil) {
			if t.graph.Sites.LeaveNone(t.reached, nil) && t.graph.Sink != graph.None {
				return t.chooseSurvivor()
			}
			t.offerReached(t.isPaid)
			break
		}
		if len(t.path) == 0 {
			break
		}
		t.shortest = append(t.shortest[:0], t.path...)
		if !t.packAll(lower) {
			break
		}
		if !t.keepForced(lower) {
			first, second = t.choose()
			return first, second, true
		}
	}
	return first, second, false
}

// choose branches on a vertex where that tells more, and otherwise on the first group of the shortest path.
func (t *groupTree) choose() (first, second move) {
	if v := t.heavyVertex(t.packings[t.mixed]); v != graph.None {
		return move{placeFar, v}, move{placeNear, v}
	}
	return move{payGroup, t.shortest[0]}, move{keepGroup, t.shortest[0]}
}

// heavyVertex returns the next free vertex, if the packing is large and that vertex alone has about as many edges.
func (t *groupTree) heavyVertex(p *packing) int32 {
	v := t.Root
	for int(v) < t.graph.N && t.Places[v] != hyperflow.Free {
		v++
	}
	if p.paths < t.ManyPaths || int(v) == t.graph.N || 2*len(t.incidence.Of(v)) < p.paths {
		return graph.None
	}
	return v
}

// packAll raises lower by a packing in each weighted sum, and reports whether it is still wanted.
func (t *groupTree) packAll(lower []int64) bool {
	for i, scalarization := range t.scalarizations {
		p, cutoff := t.packings[i], t.evaluator.Goal.Cutoff(lower, scalarization.Slot)
		blocked := t.pack(p, min(cutoff, graph.Inf-1))
		lower[scalarization.Slot] = max(lower[scalarization.Slot], p.total)
		if p.total > cutoff {
			return false
		}
		if blocked && i == 0 {
			t.offerReached(nil)
		}
	}
	return t.evaluator.Goal.Wants(lower)
}

// pack adds paths until their total is above the cutoff, and reports whether it ran out of them.
func (t *groupTree) pack(p *packing, cutoff int64) (blocked bool) {
	p.reset(t.sumPaid(p.weights))
	p.add(t.shortest)
	if t.nearVolume >= 2*t.ManyPaths {
		t.short.pack(p, cutoff)
	}
	for p.total <= cutoff && !t.crew.Stopped() {
		// The last paths are the dearest to find, and take three groups or more. If even
		// all the weight that is left cannot make enough of them, a vertex is placed instead.
		if p.all-p.used < 3*float64(cutoff-p.total) && t.heavyVertex(p) != graph.None {
			return false
		}
		if !t.findPath(p) {
			return true
		}
		p.add(t.path)
	}
	return false
}

// keepForced is reduced-cost fixing. It keeps the groups with too much
// weight left over to be paid for, and reports whether there were any.
func (t *groupTree) keepForced(lower []int64) bool {
	before := len(t.trail)
	t.steps += len(t.seen) * len(t.scalarizations)
	for _, group := range t.seen {
		t.trial = append(t.trial[:0], lower...)
		for i, scalarization := range t.scalarizations {
			t.trial[scalarization.Slot] = max(lower[scalarization.Slot], graph.Add(t.packings[i].total, t.packings[i].left(group)))
		}
		if !t.evaluator.Goal.Wants(t.trial) {
			t.play(move{keepGroup, group})
		}
	}
	return len(t.trail) > before
}

// offerReached offers the side that the last search for a path could not leave.
func (t *groupTree) offerReached(usable func(group int32) bool) {
	if t.graph.Sites.LeaveNone(t.reached, nil) {
		return
	}
	t.tally.Reset()
	t.tally.Add(t.reached...)
	t.evaluator.OfferCovered(t.tally.Crossing(), usable, func() []int32 { return slices.Clone(t.reached) })
}
