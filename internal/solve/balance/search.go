package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/digraph"
)

// maxBatch is the most tasks in a round, and so the most threads that help.
const maxBatch = 64

// A worker examines tasks. What it does depends only on the task, the box and the goal, and never on its scratch space.
type worker struct {
	*run
	box box
	// frozen keeps the box from narrowing.
	frozen bool
	seen   []sighting
	work   int

	network network
	prober  prober

	// These hold from one step of an inquiry to the next: the weight of each item and link in
	// the view, the number of labels of each item, and the nodes between the last light and heavy cuts.
	shares, capacities []int64
	uses               []int32
	doubtful           []bool

	// The rest is scratch space, which any step may overwrite.
	left, supplies                       []int64
	labels, heads, next, latest, earlier []int32
	seenLabel, isNear                    []bool
	scores                               []float64
	firmArcs                             []digraph.Arc
}

// An outing is what one job of a round brings back.
type outing struct {
	seen []sighting
	rest []task
	work int
}

// round runs jobs on all threads, each from the same box and goal, and takes in their cuts in
// order, so that no thread count or timing changes the outcome. It returns the narrowed box.
func (r *run) round(jobs int, b box, frozen bool, do func(w *worker, job int) []task) (box, [][]task) {
	outings := make([]outing, jobs)
	r.crew.Each(jobs, func(thread, job int) {
		if r.workers[thread] == nil {
			r.workers[thread] = &worker{run: r, network: network{crew: r.crew}}
		}
		w := r.workers[thread]
		w.box, w.frozen, w.seen, w.work, w.network.steps = b, frozen, nil, 0, 0
		rest := do(w, job)
		outings[job] = outing{w.seen, rest, w.spentWork()}
	})
	rests := make([][]task, jobs)
	for job, o := range outings {
		for _, s := range o.seen {
			if !frozen {
				b = r.goal.carve(b, s.point)[0]
			}
			if r.goal.improvedBy(s.point) {
				r.goal.accept(r.restate(s))
			}
		}
		rests[job], r.work = o.rest, r.work+o.work
	}
	r.report()
	return b, rests
}

func (w *worker) spentWork() int { return w.work + w.network.steps }

// search looks for cuts in a box, and narrows it by each that it finds. If it finishes, the tasks have
// no cut in the box that it returns. It gives up on a stop, or when it is time for shards to part ways.
func (r *run) search(tasks []task, b box) (cleared box, finished bool) {
	stack := slices.Clone(tasks)
	slices.Reverse(stack)
	for rounds := 0; len(stack) > 0 && !r.settled(b); rounds++ {
		if r.Shards > 1 && r.work >= r.patience {
			return b, false
		}
		// Early rounds are small, because the box narrows fastest then.
		jobs := min(len(stack), 2+rounds/4*2, maxBatch)
		batch := slices.Clone(stack[len(stack)-jobs:])
		slices.Reverse(batch)
		clear(stack[len(stack)-jobs:])
		stack = stack[:len(stack)-jobs]
		var rests [][]task
		if b, rests = r.round(jobs, b, false, func(w *worker, job int) []task { return w.explore(batch[job]) }); r.crew.Stopped() {
			return b, false
		}
		for _, rest := range slices.Backward(rests) {
			stack = append(stack, rest...)
		}
		b = r.scoutRound(b)
	}
	return b, true
}

// explore works depth first for a quantum, and returns its stack.
func (w *worker) explore(first task) []task {
	stack := []task{first}
	for len(stack) > 0 && w.spentWork() < w.quantum && !w.crew.Stopped() {
		children := w.examine(stack[len(stack)-1])
		slices.Reverse(children)
		stack = append(stack[:len(stack)-1], children...)
	}
	return stack
}

// deal replaces the one region by this shard's share of each corner. All shards have done the same so
// far, so they break the corners into the same tasks. It reports false after a stop.
func (r *run) deal() bool {
	const tasksPerShard = 8
	whole, corners := r.regions[0], r.goal.corners
	r.regions, r.cleared = nil, whole.cleared
	dealt := 0
	for _, corner := range corners {
		queue := slices.Clone(whole.tasks)
		if covered(whole.cleared, corner) {
			continue
		}
		// A search that is all one chain would never widen, so the steps are limited too.
		for steps, wanted := 0, tasksPerShard*r.Shards/len(corners); len(queue) > 0 && len(queue) < wanted && steps < 4*wanted; {
			jobs := min(len(queue), maxBatch)
			_, children := r.round(jobs, corner, true, func(w *worker, job int) []task { return w.examine(queue[job]) })
			if queue, steps = slices.Concat(queue[jobs:], slices.Concat(children...)), steps+jobs; r.crew.Stopped() {
				return false
			}
		}
		mine := region{box: corner, cleared: slices.Clone(whole.cleared)}
		for _, t := range queue {
			if dealt++; dealt%r.Shards == r.Shard {
				mine.tasks = append(mine.tasks, t)
			}
		}
		r.regions = append(r.regions, mine)
	}
	r.Shards = 1
	return true
}
