// Package search finds every cut of a kernel that a goal wants, by branch and bound.
//
// It takes the vertices in order. With each as the root, it looks at the cuts that
// separate the root from all earlier vertices. The work is held as tasks, which run
// in rounds. Within a round each task sees the goal as the round found it and stops
// after a fixed amount of work, so no thread count or timing changes the outcome.
package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/reduce"
)

const (
	// maxBatch is the most tasks in a round, and so the most threads that help.
	maxBatch = 128
	// crowded is the number of waiting tasks at which quanta double, to slow their growth.
	crowded = 1 << 15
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
	s := &Search{Quantum: 1<<19 + 4*len(k.Graph.Pins), layout: l, goal: target, workers: slices.Repeat([]worker{{layout: l}}, min(c.Threads(), maxBatch))}
	s.queue = graph.NewHeap((*task).before)
	roots := task{from: 1, to: l.roots(), key: l.floor}
	if roots.to > 1<<12 { // the early roots are the dear ones, and a second thread can start on the rest
		s.push(task{from: 1, to: roots.to / 16, key: l.floor})
		roots.from = roots.to / 16
	}
	s.push(roots)
	return s
}

// Graph returns the graph as the search has numbered it.
func (s *Search) Graph() *graph.Hypergraph { return s.graph }

// Done reports whether no wanted cut is left.
func (s *Search) Done() bool { return s.queue.Len() == 0 || !s.goal.Open() }

// Open returns keys such that every wanted cut meets one of them.
func (s *Search) Open() [][]int64 {
	keys := make([][]int64, s.queue.Len())
	for i, t := range s.queue.Items() {
		keys[i] = t.key
	}
	return keys
}

// Advance runs one round, on the tasks with the lowest bounds. Early rounds are
// small, because the goal improves fastest then.
func (s *Search) Advance() {
	s.rounds++
	s.run(min((s.rounds+1)/2*2, maxBatch), s.Quantum<<min(s.queue.Len()/crowded, 16))
}

func (s *Search) run(batch, quantum int) {
	var tasks []task
	for len(tasks) < max(batch, 1) && s.queue.Len() > 0 {
		t := s.queue.Pop()
		if s.goal.Wants(t.key) {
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

// push queues a task that is still wanted, ranked by the view in which it is closest to being ruled out.
func (s *Search) push(t task) {
	if !s.goal.Wants(t.key) {
		return
	}
	t.rank = 0
	for _, view := range s.views {
		t.rank = max(t.rank, float64(t.key[view.Slot])/(float64(view.Reach)+1))
	}
	s.pushed++
	t.serial = s.pushed
	s.queue.Push(t)
}

// Strengthen adopts the views that the goal has added, and raises every task's key to at least floor.
func (s *Search) Strengthen(floor []int64) {
	for _, view := range s.goal.Views()[len(s.views):] {
		s.addView(s.goal, view)
	}
	for _, t := range s.drain() {
		key := make([]int64, len(floor))
		copy(key, t.key)
		for slot, least := range floor {
			key[slot] = max(key[slot], least)
		}
		t.key = key
		s.push(t)
	}
}

// Deal keeps share index of count, from 0. It splits the largest tasks until there
// are the given number of pieces, keeps the half that belongs to its half of the
// shares, and repeats within that. Shares in one half make the same pieces. After a
// stop it keeps all that is left.
func (s *Search) Deal(index, count, pieces int) {
	for count > 1 {
		for !s.Done() && s.queue.Len() < pieces && !s.crew.Stopped() {
			s.run(min(s.queue.Len()/8, maxBatch), 0)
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
