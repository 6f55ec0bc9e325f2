package balance

import (
	"context"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
)

// A run is the search for one query. It changes only between rounds, so that workers may read it.
type run struct {
	Settings
	*model
	crew    crew.Crew
	region  *searchRegion
	workers []*worker
	report  func(query.Status)

	// portions holds the cuts that are this run's. Until a shard has parted from the others there is one, with all cuts.
	portions  []portion
	mustShard bool
	// cleared holds the zones in which the portion under search has no cut that is wanted.
	cleared []zone
	// branchingFailed says that plain branching has once taken about as long as a decomposition would. Later levels are harder still.
	branchingFailed bool
	// completeBelow is the least value of a cut that may still be wanted.
	completeBelow *big.Int
	// work counts all steps so far, and cutterWork those of the runs of FlowCutter, which cutters counts.
	work, cutterWork, cutters int
}

// A portion is some tasks, which hold the run's share of the cuts in a zone.
type portion struct {
	zone
	tasks   []task
	cleared []zone
}

func newRun(ctx context.Context, q *query.Query, s Settings) *run {
	r := &run{
		Settings: s, model: newModel(q), crew: crew.New(ctx, q.Options.Threads), region: newSearchRegion(q),
		report: q.Reporter(), mustShard: q.Options.Shard.Count > 1, completeBelow: new(big.Int),
	}
	r.portions = []portion{{zone: r.region.whole, tasks: r.firstTasks()}}
	r.workers = make([]*worker, min(r.crew.Threads(), maxBatch))
	return r
}

// bound returns the least value that a cut can have, given the least that an unknown one can. Nil stands for no cut.
func (r *run) bound(least *big.Int) *big.Int {
	for _, found := range r.region.incumbents {
		value := r.region.Value(found.costs)
		if r.region.aim != objective.Impact {
			value = r.region.Relax(value)
		}
		if least == nil || value.Cmp(least) < 0 {
			least = value
		}
	}
	return least
}

// climb clears the cheap end first, so that a stopped run has proved something, and
// each level starts from the cuts of those below. It reports whether it finished.
func (r *run) climb() bool {
	r.findFirstCuts()
	for level := range r.levels {
		if !r.clear(r.region.upTo(level)) {
			return false
		}
		r.completeBelow = plus(level, 1)
		if !slices.ContainsFunc(r.region.zones, func(z zone) bool { return r.region.Value(z.upper).Cmp(level) > 0 }) {
			break
		}
	}
	return true
}

// levels yields rising values: one typical failure more at first, and then a quarter more. The work grows
// steeply with the level, so that small steps waste little. Where it does not grow, the level doubles.
func (r *run) levels(yield func(*big.Int) bool) {
	const (
		mostLevels   = 40 // where costs differ hugely, quarters would never get there
		steadyLevels = 4  // the first few are cheap whatever follows, so their work says nothing
	)
	step := r.typicalFailure()
	level, lastWork := step, 0
	for count := 0; step != nil && count < mostLevels; count++ {
		started := r.work - r.cutterWork
		if !yield(level) {
			return
		}
		work := r.work - r.cutterWork - started
		rise := new(big.Int).Rsh(level, 2)
		if count >= steadyLevels && work <= lastWork+lastWork/16 {
			rise = level
		}
		if rise.Cmp(step) < 0 {
			rise = step
		}
		level, lastWork = new(big.Int).Add(level, rise), work
	}
	yield(r.region.Value(r.region.whole.upper))
}

// typicalFailure returns the median value of a sample of the items, or nil if those are all free or infinite.
func (r *run) typicalFailure() *big.Int {
	const sampleSize = 255
	var sample []*big.Int
	costs := make([]int64, r.k)
	for item := 0; item < r.q.Items(); item += r.q.Items()/sampleSize + 1 {
		for i, c := range r.q.Columns {
			costs[i] = c.Units()[item]
		}
		if value := r.region.Value(costs); value.Sign() > 0 && slices.Max(costs) < graph.Inf {
			sample = append(sample, value)
		}
	}
	if len(sample) == 0 {
		return nil
	}
	slices.SortFunc(sample, (*big.Int).Cmp)
	return sample[len(sample)/2]
}

// clear searches until nothing in a level is still wanted, and reports whether it got there.
func (r *run) clear(level zone) bool {
	for i := 0; i < len(r.portions); {
		p := &r.portions[i]
		open := r.openZones(p, level)
		if len(open) == 0 {
			i++
			continue
		}
		r.cleared = p.cleared
		cleared, finished := r.search(p.tasks, open[0])
		if finished {
			p.cleared = append(p.cleared, cleared)
			continue
		}
		if !r.crew.Stopped() {
			r.takeShard()
		}
		if r.crew.Stopped() {
			return false
		}
	}
	return true
}

// openZones returns what a portion has yet to search within a level.
func (r *run) openZones(p *portion, level zone) (open []zone) {
	for _, z := range r.region.zones {
		z = z.meet(level).meet(p.zone)
		if !r.region.isEmpty(z) && !covered(p.cleared, z) {
			open = append(open, z)
		}
	}
	return open
}

// isCleared reports whether the portion under search is known to have no wanted cut in a zone.
func (r *run) isCleared(z zone) bool { return r.region.isEmpty(z) || covered(r.cleared, z) }

func (r *run) reportProgress() {
	if r.report == nil {
		return
	}
	incumbents := r.region.incumbents
	status := query.Status{Phase: "search", Vertices: r.q.H.NumVertices(), Edges: r.q.H.NumEdges(), Cuts: len(incumbents), Bound: r.bound(r.completeBelow)}
	if aim := r.region.aim; len(incumbents) > 0 && (aim == objective.MinMax || aim == objective.Lexicographic) {
		status.Value = r.region.Value(incumbents[0].costs)
	}
	r.report(status)
}
