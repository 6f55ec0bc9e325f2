package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A groupTree decides groups. Every path from the root to the far side must lose
// one of its groups, so it branches along a path with few of them: pay for a
// group, or keep it. It bounds each view by a packing of paths.
type groupTree struct {
	pathFinder
	short    shortPacker
	judge    *goal.Judge
	tally    *graph.Tally
	packings []*packing // by view
	shortest []int32
	bound    []int64
}

func newGroupTree(l *layout, target *goal.Goal) *groupTree {
	t := &groupTree{pathFinder: newPathFinder(l), judge: goal.NewJudge(l.crew, target, l.graph), tally: graph.NewTally(l.graph, l.incidence)}
	t.short = newShortPacker(&t.pathFinder)
	return t
}

func (t *groupTree) begin(target *goal.Goal) {
	t.judge.Goal, t.judge.Work, t.steps = target, 0, 0
	for _, weights := range t.weights[len(t.packings):] {
		t.packings = append(t.packings, newPacking(weights))
	}
}

func (t *groupTree) work() int { return t.steps + t.judge.Work }

func (t *groupTree) examine(key []int64) (first, second move, open bool) {
	target := t.judge.Goal
	if !target.Removal {
		for i, column := range target.Items {
			key[i] = max(key[i], t.sumPaid(column))
		}
	}
	for target.Wants(key) && !t.crew.Stopped() {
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
		if !t.packViews(key) {
			break
		}
		if !t.keepForced(key) {
			first, second = t.choose()
			return first, second, true
		}
	}
	return first, second, false
}

// choose branches on a vertex where that tells more, and otherwise on the first group of the shortest path.
func (t *groupTree) choose() (first, second move) {
	if v := t.heavyVertex(t.packings[t.mainView]); v != graph.None {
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

// packViews raises key by a packing in each view, and reports whether it is still wanted.
func (t *groupTree) packViews(key []int64) bool {
	for i, view := range t.views {
		p, ceiling := t.packings[i], t.judge.Goal.Ceiling(key, view.Slot)
		blocked := t.pack(p, min(ceiling, graph.Inf-1))
		key[view.Slot] = max(key[view.Slot], p.total)
		if p.total > ceiling {
			return false
		}
		if blocked && i == 0 {
			t.offerReached(nil)
		}
	}
	return t.judge.Goal.Wants(key)
}

// pack adds paths until their total is above the ceiling, and reports whether it ran out of them.
func (t *groupTree) pack(p *packing, ceiling int64) (blocked bool) {
	p.reset(t.sumPaid(p.weights))
	p.add(t.shortest)
	if t.nearVolume >= 2*t.ManyPaths {
		t.short.pack(p, ceiling)
	}
	for p.total <= ceiling && !t.crew.Stopped() {
		// The last paths are the dearest to find, and take three groups or more. If even
		// all the weight that is left cannot make enough of them, a vertex is placed instead.
		if p.all-p.used < 3*float64(ceiling-p.total) && t.heavyVertex(p) != graph.None {
			return false
		}
		if !t.findPath(p) {
			return true
		}
		p.add(t.path)
	}
	return false
}

// keepForced keeps the groups with too much weight left over to be paid for, and reports whether there were any.
func (t *groupTree) keepForced(key []int64) bool {
	before := len(t.trail)
	t.steps += len(t.seen) * len(t.views)
	for _, group := range t.seen {
		t.bound = append(t.bound[:0], key...)
		for i, view := range t.views {
			t.bound[view.Slot] = max(key[view.Slot], graph.Add(t.packings[i].total, t.packings[i].left(group)))
		}
		if !t.judge.Goal.Wants(t.bound) {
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
	t.judge.OfferCovered(t.tally.Crossing(), usable, func() []int32 { return slices.Clone(t.reached) })
}
