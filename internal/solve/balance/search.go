package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// maxBatch is the most tasks in a round, and so the most threads that help.
const maxBatch = 64

// A worker examines tasks. What it does depends only on the task, the zone and the run, and never on what its buffers held.
type worker struct {
	*run
	zone zone
	// frozen keeps the zone from narrowing.
	frozen bool
	jobReport

	// These hold from one step of a search node to the next: its network, the scalarization in use, each
	// item's and link's weight in that, the number of causes of each item, and where the bound leaves each node.
	network            preflow
	prober             flow.Prober
	scalarization      scalarization
	shares, capacities []int64
	uses               []int32
	leanings           []leaning

	// Each of the rest belongs to one step, and only spares it an allocation.
	contractScratch
	weightlessScratch
	fixingScratch
	branchScratch
	budgetLeft, supplies  []int64
	countedCauses, isNear []bool
	ranks                 []int32
	chosen                graph.Stamps
}

func (w *worker) spentWork() int { return w.work + w.network.work + w.prober.Work }

// stoppedOn reports a stop between the passes over a minor, if it is so large that one pass takes noticeable time.
func (w *worker) stoppedOn(g *minor) bool {
	return (w.Eager || g.size() > 32*crew.Stride) && w.crew.Stopped()
}

// A jobReport is what one job of a round tells the run.
type jobReport struct {
	candidates []candidate
	work       int
	// outgrown and surveyWork are what the job has learnt for the run's branchingFailed and longestSurvey.
	outgrown   bool
	surveyWork int
}

// round runs jobs on all threads, each from the same zone and incumbents, and takes in their cuts in order,
// so that no thread count or timing changes the outcome. It returns the narrowed zone, and what each job has left to do.
func (r *run) round(jobs int, z zone, frozen bool, do func(w *worker, job int) []task) (zone, [][]task) {
	left, reports := make([][]task, jobs), make([]jobReport, jobs)
	r.crew.Each(jobs, func(thread, job int) {
		if r.workers[thread] == nil {
			r.workers[thread] = &worker{run: r, network: preflow{crew: r.crew}}
		}
		w := r.workers[thread]
		w.zone, w.frozen, w.jobReport = z, frozen, jobReport{}
		w.network.work, w.prober.Work = 0, 0
		left[job] = do(w, job)
		w.work = w.spentWork()
		reports[job] = w.jobReport
	})
	for _, report := range reports {
		for _, c := range report.candidates {
			if !frozen {
				z = r.region.exclude(z, c.point)[0]
			}
			if r.region.improvedBy(c.point) {
				r.region.accept(r.restate(c))
			}
		}
		r.totalWork += report.work
		r.branchingFailed = r.branchingFailed || report.outgrown
		r.longestSurvey = max(r.longestSurvey, report.surveyWork)
	}
	r.reportProgress()
	return z, left
}

// search looks for cuts in a zone, and narrows it by each that it finds. If it finishes, the tasks have
// no cut in the zone that it returns. It gives up on a stop, or when it is time for shards to part ways.
func (r *run) search(tasks []task, z zone) (cleared zone, finished bool) {
	stack := slices.Clone(tasks)
	slices.Reverse(stack)
	for rounds := 0; len(stack) > 0 && !r.isCleared(z); rounds++ {
		if r.mustShard && r.totalWork >= r.Patience {
			return z, false
		}
		// Early rounds are small, because the zone narrows fastest then: two jobs, and two more every four rounds.
		jobs := min(len(stack), 2+rounds/4*2, maxBatch)
		batch := slices.Clone(stack[len(stack)-jobs:])
		slices.Reverse(batch)
		stack = slices.Delete(stack, len(stack)-jobs, len(stack))
		var left [][]task
		z, left = r.round(jobs, z, false, func(w *worker, job int) []task { return w.explore(batch[job:job+1], w.Quantum) })
		if r.crew.Stopped() {
			return z, false
		}
		for _, tasks := range slices.Backward(left) {
			stack = append(stack, tasks...)
		}
		z = r.runFlowCutters(z)
	}
	return z, true
}

// explore takes some tasks in order, depth first, until its work comes to so much. It returns its stack, with the next task last.
func (w *worker) explore(tasks []task, until int) []task {
	stack := slices.Clone(tasks)
	slices.Reverse(stack)
	for len(stack) > 0 && w.spentWork() < until && !w.crew.Stopped() {
		children := w.examine(stack[len(stack)-1])
		slices.Reverse(children)
		stack = append(stack[:len(stack)-1], children...)
	}
	return stack
}

// takeShard replaces the one portion by this shard's share of each zone. All shards have done
// the same so far, so they break the zones into the same tasks. After a stop the portions mean nothing.
func (r *run) takeShard() {
	const tasksPerShard = 8 // tasks differ widely in size, and several even out
	whole, zones, shard := r.portions[0], r.region.zones, r.q.Options.Shard
	r.portions, r.cleared, r.mustShard = nil, whole.cleared, false
	dealt := 0
	for _, z := range zones {
		if covered(whole.cleared, z) {
			continue
		}
		mine := portion{zone: z, cleared: slices.Clone(whole.cleared)}
		for _, t := range r.widen(whole.tasks, z, tasksPerShard*shard.Count/len(zones)) {
			dealt++
			if dealt%shard.Count == shard.Index-1 {
				mine.tasks = append(mine.tasks, t)
			}
		}
		r.portions = append(r.portions, mine)
	}
}

// widen branches breadth first until there are so many tasks. A search that is all one chain would never get there, so its steps are limited too.
func (r *run) widen(queue []task, z zone, wanted int) []task {
	for steps := 0; len(queue) > 0 && len(queue) < wanted && steps < 4*wanted && !r.crew.Stopped(); {
		jobs := min(len(queue), maxBatch)
		_, children := r.round(jobs, z, true, func(w *worker, job int) []task { return w.examine(queue[job]) })
		queue, steps = slices.Concat(queue[jobs:], slices.Concat(children...)), steps+jobs
	}
	return queue
}
