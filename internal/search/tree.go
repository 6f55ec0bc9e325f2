package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/goal"
)

// A move is one decision about a vertex, an edge or a group.
type move struct {
	kind moveKind
	id   int32
}

type moveKind uint8

const (
	placeNear moveKind = iota
	placeFar
	absorbEdge
	payEdge
	keepGroup
	payGroup
)

// A tree is one thread's position among the cuts that separate a root vertex
// from all vertices before it. Its behaviour depends only on the calls since begin.
type tree interface {
	// begin forgets everything, and directs offers to a goal.
	begin(target *goal.Goal)
	// enter takes back all moves and starts at a root later than the last.
	enter(root int32)
	// play makes a move, and reports false if it contradicts earlier ones.
	play(m move) bool
	// examine raises key to bound the cuts that agree with the moves so far. If
	// one could still be wanted it returns two moves, and each such cut agrees with one.
	examine(key []int64) (first, second move, open bool)
	// save remembers the position, and restore returns to the last one remembered and forgets it.
	save()
	restore()
	// moves returns moves that lead from the root to here.
	moves() []move
	// work counts the steps since begin.
	work() int
}

// A task is a range of roots, or the subtree that some moves select under one root.
type task struct {
	from, to int32
	moves    []move
	last     []move // apart from moves, so that tasks can share those
	key      []int64
	rank     float64
	serial   int
}

// branch is a second move still to be tried.
type branch struct {
	move  move
	depth int // of the tree's moves
	key   []int64
}

// explore works through a task depth first, and returns what is left of it once
// the quantum of work is spent or the run stops.
func explore(t tree, job task, quantum int, stopped func() bool) (rest []task) {
	var stack []branch
	key := make([]int64, len(job.key))
	for root := job.from; root < job.to; root++ {
		if root > job.from && t.work() > quantum {
			return splitRoots(root, job.to, job.key)
		}
		t.enter(root)
		copy(key, job.key)
		consistent := playAll(t, job.moves) && playAll(t, job.last)
		for {
			var first, second move
			open := consistent
			if consistent {
				first, second, open = t.examine(key)
			}
			// After a stop, examine's verdict may rest on unfinished work.
			if stopped() {
				return append(suspend(t, root, stack, key, consistent), splitRoots(root+1, job.to, job.key)...)
			}
			if !open && len(stack) == 0 {
				break
			}
			if open {
				stack = slices.Grow(stack, 1)[:len(stack)+1]
				top := &stack[len(stack)-1]
				*top = branch{second, len(t.moves()), append(top.key[:0], key...)}
				t.save()
				consistent = t.play(first)
			} else {
				top := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				t.restore()
				copy(key, top.key)
				consistent = t.play(top.move)
			}
			if t.work() > quantum {
				return append(suspend(t, root, stack, key, consistent), splitRoots(root+1, job.to, job.key)...)
			}
		}
	}
	return nil
}

func playAll(t tree, moves []move) bool {
	for _, m := range moves {
		if !t.play(m) {
			return false
		}
	}
	return true
}

// suspend turns the untried branches, and the position itself if it is consistent, into tasks.
func suspend(t tree, root int32, stack []branch, key []int64, consistent bool) []task {
	moves := slices.Clone(t.moves())
	var tasks []task
	for _, b := range stack {
		tasks = append(tasks, task{from: root, to: root + 1, moves: moves[:b.depth], last: []move{b.move}, key: b.key})
	}
	if consistent {
		tasks = append(tasks, task{from: root, to: root + 1, moves: moves, key: key})
	}
	return tasks
}

// splitRoots returns a range of roots in halves, for two threads to take.
func splitRoots(from, to int32, key []int64) []task {
	middle := from + (to-from)/2
	halves := []task{{from: from, to: middle, key: key}, {from: middle, to: to, key: key}}
	return slices.DeleteFunc(halves, func(t task) bool { return t.from == t.to })
}
