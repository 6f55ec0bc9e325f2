// Package balance finds the cuts that must cut off some weight. docs/design/impact.md has the reasons.
//
// It asks, for one box of costs and weight at a time, whether a cut lies in it. The answer comes from
// branch and bound over ever smaller graphs: bound.go bounds a graph by a flow and force.go contracts
// what that flow settles, while split.go and sweep.go make the large nodes without which the flow is too small.
package balance

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/query"
)

// Settings never change the best value or the front.
type Settings struct {
	Threads int
	// Shard, from 0, is the part to solve if Shards is above 1.
	Shard, Shards int
	// Intact lets an interdiction remove nothing.
	Intact   bool
	Progress func(Status)

	tuning
}

// tuning serves tests, which must reach every path on tiny inputs.
type tuning struct {
	// quantum is the work of a task in a round, and patience the work before shards part ways.
	quantum, patience int
	// eager splits and sweeps graphs however small they are.
	eager bool
	// blind skips the heuristics.
	blind bool
}

// Status is a moment of a run. Value may be nil.
type Status struct {
	Cuts         int
	Value, Bound *big.Int
}

// An Outcome is the best cuts found.
type Outcome struct {
	// Found is in lexicographic order of costs, and a curve in order of spending.
	Found []Found
	// Bound is at most the value of any cut that meets the question. Nil means that there is none.
	Bound *big.Int
	// CompleteBelow is set if the context stopped the run. No cut of a lower value is still wanted.
	CompleteBelow *big.Int
}

// A region is some tasks, which hold the run's share of the cuts in a box.
type region struct {
	box
	tasks   []task
	cleared []box
}

type run struct {
	Settings
	*model
	crew    crew.Crew
	goal    *goal
	workers []*worker
	regions []region
	// completeBelow is the least value of a cut that may still be wanted.
	completeBelow *big.Int
	// work counts all steps so far, and scoutWork those of the scouts.
	work, scoutWork, scouts int
	// cleared holds the boxes in which the tasks under search have no cut that is wanted.
	cleared []box
}

// Solve answers a query in which a cut must cut off some weight, or as much of it as ctx allows.
func Solve(ctx context.Context, q *query.Query, aim Aim, s Settings) Outcome {
	s.quantum, s.patience = cmp.Or(s.quantum, 1<<20), cmp.Or(s.patience, 1<<28)
	r := &run{Settings: s, model: newModel(q, s.Intact), crew: crew.New(ctx, s.Threads), completeBelow: new(big.Int)}
	r.goal = &goal{ranking: newRanking(q, aim, r.removal)}
	if !r.goal.isEmpty(r.goal.whole) {
		r.goal.corners = []box{r.goal.whole}
	}
	r.regions = []region{{box: r.goal.whole, tasks: r.roots()}}
	r.workers = make([]*worker, min(r.crew.Threads(), maxBatch))
	finished := r.climb()
	slices.SortFunc(r.goal.found, func(a, b Found) int { return slices.Compare(a.costs, b.costs) })
	if r.removal {
		slices.Reverse(r.goal.found)
	}
	if finished {
		return Outcome{Found: r.goal.found, Bound: r.bound(nil)}
	}
	return Outcome{Found: r.goal.found, Bound: r.bound(r.completeBelow), CompleteBelow: r.completeBelow}
}

// bound returns the least value that a cut can have, given the least that an unknown one can.
func (r *run) bound(least *big.Int) *big.Int {
	for _, f := range r.goal.found {
		value := r.goal.value(f.costs)
		if r.goal.aim != Impact {
			value = r.goal.relax(value)
		}
		if least == nil || value.Cmp(least) < 0 {
			least = value
		}
	}
	return least
}

// climb settles the cheap end first, so that a stopped run has proved something, and
// each level starts from the cuts of those below. It reports whether it finished.
func (r *run) climb() bool {
	r.guess()
	for level := range r.levels {
		if !r.clear(r.goal.upTo(level)) {
			return false
		}
		r.completeBelow = new(big.Int).Add(level, big.NewInt(1))
		if !slices.ContainsFunc(r.goal.corners, func(corner box) bool { return r.goal.value(corner.limits).Cmp(level) > 0 }) {
			break
		}
	}
	return true
}

// levels yields rising values: one typical failure more at first, and then a quarter more, or
// twice as much where the last level took no more work than the one before.
func (r *run) levels(yield func(*big.Int) bool) {
	var sample []*big.Int
	costs := make([]int64, r.k)
	for item := 0; item < r.q.Items(); item += r.q.Items()/255 + 1 {
		for i, c := range r.q.Columns {
			costs[i] = c.Units()[item]
		}
		if value := r.goal.value(costs); value.Sign() > 0 && slices.Max(costs) < kernel.Inf {
			sample = append(sample, value)
		}
	}
	const most = 40 // where costs differ hugely, quarters would never get there
	if slices.SortFunc(sample, (*big.Int).Cmp); len(sample) > 0 {
		step := sample[len(sample)/2]
		for level, count, lastWork := step, 0, 0; count < most; count++ {
			started := r.work - r.scoutWork
			if !yield(level) {
				return
			}
			rise, work := new(big.Int).Rsh(level, 2), r.work-r.scoutWork-started
			if count >= 4 && work <= lastWork+lastWork/16 {
				rise = level
			}
			level, lastWork = new(big.Int).Add(level, slices.MaxFunc([]*big.Int{step, rise}, (*big.Int).Cmp)), work
		}
	}
	yield(r.goal.value(r.goal.whole.limits))
}

// clear searches until nothing in a box is still wanted, and reports whether it got there.
func (r *run) clear(level box) bool {
	for i := 0; i < len(r.regions); {
		region := &r.regions[i]
		open, found := r.openBox(region, level)
		if !found {
			i++
			continue
		}
		r.cleared = region.cleared
		switch cleared, finished := r.search(region.tasks, open); {
		case finished:
			region.cleared = append(region.cleared, cleared)
		case r.crew.Stopped() || !r.deal():
			return false
		}
	}
	return true
}

func (r *run) openBox(region *region, level box) (open box, found bool) {
	for _, corner := range r.goal.corners {
		if open = corner.meet(level).meet(region.box); !r.goal.isEmpty(open) && !covered(region.cleared, open) {
			return open, true
		}
	}
	return open, false
}

func (r *run) settled(b box) bool { return r.goal.isEmpty(b) || covered(r.cleared, b) }

func (r *run) report() {
	if r.Progress == nil {
		return
	}
	status := Status{Cuts: len(r.goal.found), Bound: r.bound(r.completeBelow)}
	if aim := r.goal.aim; len(r.goal.found) > 0 && (aim == MinMax || aim == Cheapest) {
		status.Value = r.goal.value(r.goal.found[0].costs)
	}
	r.Progress(status)
}
