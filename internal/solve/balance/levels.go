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
	// longestSurvey is the most work that a complete survey of pieces has taken.
	longestSurvey int
	// completeBelow is the least value of a cut that may still be wanted.
	completeBelow *big.Int
	// totalWork counts all steps so far, and cutterWork those of the runs of FlowCutter, which cutters counts.
	totalWork, cutterWork, cutters int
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
		// A level just short of the last would take most of the work, and save none.
		if last := r.lastLevel(); new(big.Int).Sub(last, level).Cmp(new(big.Int).Rsh(level, 3)) <= 0 && last.Cmp(level) > 0 {
			level = last
		}
		finished := r.clear(r.region.upTo(level))
		if !finished {
			return false
		}
		r.completeBelow = plus(level, 1)
		if r.lastLevel().Cmp(level) <= 0 {
			break
		}
	}
	return true
}

// lastLevel returns the greatest value that a wanted cut can have, or 0 if there is none.
func (r *run) lastLevel() *big.Int {
	last := new(big.Int)
	for _, z := range r.region.zones {
		if value := r.region.Value(z.upper); value.Cmp(last) > 0 {
			last = value
		}
	}
	return last
}

// levels yields rising values: one typical failure more at first, and then a quarter more. The work grows
// steeply with the level, so that small steps waste little. Where it has twice not grown, the level doubles.
func (r *run) levels(yield func(*big.Int) bool) {
	const (
		mostLevels   = 40 // where costs differ hugely, quarters would never get there
		steadyLevels = 4  // the first few are cheap whatever follows, so their work says nothing
	)
	step := r.typicalFailure()
	level, lastWork, flat := step, 0, 0
	for count := 0; step != nil && count < mostLevels; count++ {
		started := r.totalWork - r.cutterWork
		if !yield(level) {
			return
		}
		work := r.totalWork - r.cutterWork - started
		rise := new(big.Int).Rsh(level, 2)
		flat++
		if work > lastWork+lastWork/16 {
			flat = 0
		}
		if count >= steadyLevels && flat >= 2 { // once may be luck, and a level that is too high is very dear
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
		finished := r.clearPortion(&r.portions[i], level)
		if finished {
			i++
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

// clearPortion gives up on a stop, or when it is time for shards to part ways.
func (r *run) clearPortion(p *portion, level zone) (finished bool) {
	// A level with more zones than this tends to have dozens, and each would repeat the same reductions.
	const fewZones = 3
	tasks, presolved := p.tasks, false
	for searched := 0; ; searched++ {
		open := r.openZones(p, level)
		if len(open) == 0 {
			return true
		}
		r.cleared = p.cleared
		if !presolved && (searched+len(open) > fewZones || r.Eager) {
			tasks, presolved = r.presolve(tasks, open), true
		}
		cleared, finished := r.search(tasks, open[0])
		if !finished || r.crew.Stopped() {
			return false
		}
		p.cleared = append(p.cleared, cleared)
	}
}

// presolve reduces some tasks for the least zone that covers several. What it returns serves all of those, and any that they narrow to.
func (r *run) presolve(tasks []task, zones []zone) []task {
	hull := zones[0]
	for _, z := range zones[1:] {
		hull = hull.join(z)
	}
	_, reduced := r.round(len(tasks), hull, true, func(w *worker, job int) []task {
		n := w.reduce(tasks[job])
		if n == nil {
			return nil
		}
		n.piecesAt, n.knapsackAt = 0, 0 // a smaller zone is worth another try
		return []task{n.task()}
	})
	return slices.Concat(reduced...)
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
