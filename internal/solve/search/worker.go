package search

import (
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A worker is one thread's tools. Each is made when it is first needed.
type worker struct {
	*layout
	test *hyperflow.BoundedTest
	tree tree
}

// leastTesting is a few milliseconds of work.
const leastTesting = 1 << 18

// exchangeRate is how many steps of the tree the bounded flow test is taken to spare with one. It may spend on
// failures as much as its successes took, and one part in exchangeRate of the tree's work. It is a rule of thumb.
const exchangeRate = 16

// explore works through a task, and returns what is left of it once the quantum
// of work is spent or the run stops, and the work done.
func (w *worker) explore(target *goal.Goal, job task, quantum int) (rest []task, work int) {
	walk := walk{job: job, quantum: quantum, stopped: w.crew.Stopped, lower: make([]int64, len(job.lower))}
	// The bounded flow test pays for its failures from its successes, and from a small part of the tree's work.
	credit := 0
	for root := job.from; root < job.to; root++ {
		before, dismissed := walk.spent(), false
		if w.arcTable != nil && credit >= 0 && job.moves == nil {
			dismissed = w.dismisses(root, target.Cutoff(job.lower, w.scalarizations[w.mixed].Slot))
			walk.tested += 1 + w.test.Work/2 // its steps are the cheaper
		}
		if tested := walk.spent() - before; dismissed {
			credit += exchangeRate * tested
		} else {
			if walk.tree == nil {
				walk.tree = w.begin(target)
			}
			rest = walk.exploreRoot(root)
			inTree := walk.spent() - before - tested
			credit += inTree - exchangeRate*tested
		}
		// The bounded flow test alone has no start to pay for, so it hands on its roots sooner, for other threads to share.
		testedLong := walk.tree == nil && walk.tested > max(quantum/exchangeRate, invariant.Threshold(leastTesting, 16))
		if rest != nil || walk.spent() > walk.quantum || testedLong || w.crew.Stopped() {
			return append(rest, job.rootsAfter(root)...), walk.spent()
		}
	}
	return nil, walk.spent()
}

// dismisses reports whether the bounded flow test shows that every cut under a root weighs more than the cutoff.
func (w *worker) dismisses(root int32, cutoff int64) bool {
	if w.test == nil {
		w.test = hyperflow.NewBoundedTest(w.crew, w.arcTable)
	}
	w.test.Work = 0
	return cutoff < 0 || w.test.Exceeds(root, cutoff)
}

func (w *worker) begin(target *goal.Goal) tree {
	switch {
	case w.tree != nil:
	case target.Carried:
		w.tree = newDuctTree(w.layout, target)
	case w.graph.Hedged:
		w.tree = newGroupTree(w.layout, target)
	default:
		w.tree = newEdgeTree(w.layout, target)
	}
	w.tree.begin(target)
	return w.tree
}
