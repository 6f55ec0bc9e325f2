// Package search finds every cut of a kernel that a goal wants, by branch and bound.
//
// It takes the vertices in order, as Hao and Orlin's global minimum cut does. With each as the root, it looks at
// the cuts that separate the root from all earlier vertices. Every side has exactly one such root. Under a
// root one of three trees branches: on edges, on groups, or on the ducts of an interdiction.
//
// Invariants:
//   - Every wanted cut is matched by one that agrees with the moves of some open task, and meets
//     that task's lower bound vector. So Open gives a true bound at any time.
//   - Tasks run in rounds. Each sees the goal as its round found it, stops after a fixed amount of
//     work, and joins in order. So no thread count or timing changes the outcome.
package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/reduce"
)

// Rules of thumb. They change the order of work, and never the answer.
const (
	// maxBatch is the most tasks in a round, and so the most threads that help.
	maxBatch = 128
	// crowded is the number of waiting tasks at which quanta double, to slow their growth.
	crowded = 1 << 15
	// A quantum is some milliseconds, and a few passes over the graph, since a task starts its flows from nothing.
	leastQuantum, quantumPasses = 1 << 19, 4
	// With manyRoots, the first task is only one part in earlyRoots of them.
	manyRoots, earlyRoots = 1 << 12, 16
)

// A Search is the state of the search of one graph.
type Search struct {
	// Quantum is the work that a task does before it is split.
	Quantum int
	// Work counts the steps so far.
	Work int

	*layout
	goal    *goal.Goal
	workers []worker
	// queue holds the open tasks, and pushed counts all that it has held.
	queue  graph.Heap[task]
	pushed int
	rounds int
}

// New prepares the search of a kernel, which must have a cut. It returns nil if c stops.
func New(c crew.Crew, k reduce.Kernel, target *goal.Goal) *Search {
	l := newLayout(c, k, target)
	if l == nil {
		return nil
	}
	s := &Search{Quantum: leastQuantum + quantumPasses*len(k.Graph.Pins), layout: l, goal: target, workers: slices.Repeat([]worker{{layout: l}}, min(c.Threads(), maxBatch))}
	s.queue = graph.NewHeap((*task).before)
	roots := task{from: 1, to: l.roots(), lower: l.floor}
	if int(roots.to) > invariant.Threshold(manyRoots, 4) { // the early roots are the dear ones, and a second thread can start on the rest
		roots.from = max(roots.to/earlyRoots, 2)
		s.push(task{from: 1, to: roots.from, lower: l.floor})
	}
	s.push(roots)
	return s
}

// Graph returns the graph as the search has numbered it.
func (s *Search) Graph() *graph.Hypergraph { return s.graph }

// Done reports whether no wanted cut is left.
func (s *Search) Done() bool { return s.queue.Len() == 0 || !s.goal.Open() }

// Open returns lower bound vectors such that every wanted cut meets one of them.
func (s *Search) Open() [][]int64 {
	lowers := make([][]int64, s.queue.Len())
	for i, t := range s.queue.Items() {
		lowers[i] = t.lower
	}
	return lowers
}

// Advance runs one round, on the tasks with the lowest bounds. Early rounds are
// small, because the goal improves fastest then.
func (s *Search) Advance() {
	s.rounds++
	const mostDoublings = 16 // which keeps a quantum from overflowing
	doublings := min(s.queue.Len()/invariant.Threshold(crowded, 16), mostDoublings)
	s.run(min((s.rounds+1)/2*2, maxBatch), s.Quantum<<doublings)
}

func (s *Search) run(batch, quantum int) {
	var tasks []task
	for len(tasks) < max(batch, 1) && s.queue.Len() > 0 {
		t := s.queue.Pop()
		if s.goal.Wants(t.lower) {
			tasks = append(tasks, t)
		}
	}
	type outcome struct {
		goal *goal.Goal
		rest []task
		work int
	}
	outcomes := make([]outcome, len(tasks))
	s.crew.Each(len(tasks), func(worker, i int) {
		fork := s.goal.Fork()
		if s.crew.Stopped() {
			outcomes[i] = outcome{fork, tasks[i : i+1], 0}
			return
		}
		rest, work := s.workers[worker].explore(fork, tasks[i], quantum)
		outcomes[i] = outcome{fork, rest, work}
	})
	for _, o := range outcomes {
		s.goal.Join(o.goal)
		s.Work += o.work
	}
	for _, o := range outcomes {
		for _, t := range o.rest {
			s.push(t)
		}
	}
}

// push queues a task that is still wanted, ranked by the weighted sum in which it is closest to being ruled out.
func (s *Search) push(t task) {
	if !s.goal.Wants(t.lower) {
		return
	}
	t.rank = 0
	for _, scalarization := range s.scalarizations {
		t.rank = max(t.rank, float64(t.lower[scalarization.Slot])/(float64(scalarization.Reach)+1))
	}
	s.pushed++
	t.serial = s.pushed
	s.queue.Push(t)
}

// Strengthen adopts the weighted sums that the goal has added, and
// raises every task's lower bound vector to at least floor.
func (s *Search) Strengthen(floor []int64) {
	for _, scalarization := range s.goal.Scalarizations()[len(s.scalarizations):] {
		s.addScalarization(s.goal, scalarization)
	}
	for _, t := range s.drain() {
		lower := make([]int64, len(floor))
		copy(lower, t.lower)
		for slot, least := range floor {
			lower[slot] = max(lower[slot], least)
		}
		t.lower = lower
		s.push(t)
	}
}

// KeepShard keeps share index of count, from 0. It splits the largest tasks until there
// are the given number of pieces, keeps the half that belongs to its half of the
// shares, and repeats within that. Shares in one half make the same pieces. After a
// stop it keeps all that is left.
func (s *Search) KeepShard(index, count, pieces int) {
	for count > 1 {
		for !s.Done() && s.queue.Len() < pieces && !s.crew.Stopped() {
			s.run(min(s.queue.Len()/8, maxBatch), 0) // a few at a time, so that it is the largest that split
		}
		if s.crew.Stopped() {
			return
		}
		lower := count / 2
		inLower := index < lower
		// Tasks shrink along the queue, so each goes to the half that is furthest behind its due.
		var lowerLoad, upperLoad float64
		for i, t := range s.drain() {
			size := 1 / float64(i+pieces/4+1)
			toLower := lowerLoad*float64(count-lower) < upperLoad*float64(lower)
			if toLower {
				lowerLoad += size
			} else {
				upperLoad += size
			}
			if toLower == inLower {
				s.push(t)
			}
		}
		if inLower {
			count = lower
		} else {
			index, count = index-lower, count-lower
		}
	}
}

// drain removes every task, and returns them in order.
func (s *Search) drain() []task {
	tasks := make([]task, s.queue.Len())
	for i := range tasks {
		tasks[i] = s.queue.Pop()
	}
	return tasks
}
