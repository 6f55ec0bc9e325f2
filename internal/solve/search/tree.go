package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/solve/goal"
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
	// examine raises lower to bound the cuts that agree with the moves so far. If
	// one could still be wanted it returns two moves, and each such cut agrees with one.
	examine(lower []int64) (first, second move, open bool)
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
	lower    []int64
	rank     float64
	serial   int
}

// before puts the lowest rank first, and the oldest among equals.
func (t *task) before(other *task) bool {
	return t.rank < other.rank || t.rank == other.rank && t.serial < other.serial
}

// branch is a second move still to be tried.
type branch struct {
	move  move
	depth int // of the tree's moves
	lower []int64
}

// A walk is the depth-first exploration of one task.
type walk struct {
	tree
	job     task
	quantum int
	stopped func() bool
	stack   []branch
	lower   []int64
	warm    bool
	// tested is the work done on the task outside the tree, which is nil until a root needs it.
	tested int
}

func (w *walk) spent() int {
	if w.tree == nil {
		return w.tested
	}
	return w.tested + w.work()
}

// exploreRoot returns what is left under one root.
func (w *walk) exploreRoot(root int32) []task {
	w.enter(root)
	copy(w.lower, w.job.lower)
	consistent := playAll(w, w.job.moves) && playAll(w, w.job.last)
	for {
		var first, second move
		open := consistent
		if consistent {
			first, second, open = w.examine(w.lower)
		}
		// The first flows start from nothing, and may cross the whole graph. A task must outlast that.
		if !w.warm && w.quantum > 1 {
			w.warm, w.quantum = true, w.quantum+2*w.work()
		}
		switch {
		case w.stopped(): // the verdict may rest on unfinished work
			return w.suspend(root, consistent)
		case open:
			w.stack = slices.Grow(w.stack, 1)[:len(w.stack)+1]
			top := &w.stack[len(w.stack)-1]
			*top = branch{second, len(w.moves()), append(top.lower[:0], w.lower...)}
			w.save()
			consistent = w.play(first)
		case len(w.stack) > 0:
			top := w.stack[len(w.stack)-1]
			w.stack = w.stack[:len(w.stack)-1]
			w.restore()
			copy(w.lower, top.lower)
			consistent = w.play(top.move)
		default:
			return nil
		}
		if w.spent() > w.quantum {
			return w.suspend(root, consistent)
		}
	}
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
func (w *walk) suspend(root int32, consistent bool) []task {
	moves := slices.Clone(w.moves())
	var tasks []task
	for _, b := range w.stack {
		tasks = append(tasks, task{from: root, to: root + 1, moves: moves[:b.depth], last: []move{b.move}, lower: b.lower})
	}
	if consistent {
		tasks = append(tasks, task{from: root, to: root + 1, moves: moves, lower: w.lower})
	}
	return tasks
}

// rootsAfter returns the roots that the task did not reach. Later roots tend to
// be cheaper, so the ranges start at the length that one quantum covered, and grow.
func (t task) rootsAfter(last int32) []task {
	var ranges []task
	length := int(last-t.from) + 1
	for from := last + 1; from < t.to; length += length/4 + 1 {
		to := int32(min(int(from)+length, int(t.to)))
		ranges, from = append(ranges, task{from: from, to: to, lower: t.lower}), to
	}
	return ranges
}

const (
	// nodeWork is what a search node is charged for being looked at, however small it is.
	nodeWork = 16
	// lookEvery is the vertices or edges that a tree takes between looks at the stop signal.
	lookEvery = 1024
)
