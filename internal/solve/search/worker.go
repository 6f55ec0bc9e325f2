package search

import (
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A worker is one thread's tools. Each is made when it is first needed.
type worker struct {
	*layout
	scout *hyperflow.Scout
	tree  tree
}

// leastScouting is a few milliseconds of work.
const leastScouting = 1 << 18

// explore works through a task, and returns what is left of it once the quantum
// of work is spent or the run stops, and the work done.
func (w *worker) explore(target *goal.Goal, job task, quantum int) (rest []task, work int) {
	walk := walk{job: job, quantum: quantum, stopped: w.crew.Stopped, key: make([]int64, len(job.key))}
	// The scout pays for its failures from its successes, and from a small part of the tree's work.
	credit := 0
	for root := job.from; root < job.to; root++ {
		before, dismissed := walk.spent(), false
		if w.roads != nil && credit >= 0 && job.moves == nil {
			dismissed = w.dismisses(root, target.Ceiling(job.key, w.views[w.mainView].Slot), &walk.scouted)
		}
		if scouted := walk.spent() - before; dismissed {
			credit += 16 * scouted
		} else {
			if walk.tree == nil {
				walk.tree = w.begin(target)
			}
			rest = walk.exploreRoot(root)
			credit += walk.spent() - before - 17*scouted
		}
		// The scout alone has no start to pay for, so it hands on its roots sooner, for other threads to share.
		if rest != nil || walk.spent() > walk.quantum || walk.tree == nil && walk.scouted > max(quantum/16, leastScouting) || w.crew.Stopped() {
			return append(rest, job.rootsAfter(root)...), walk.spent()
		}
	}
	return nil, walk.spent()
}

// dismisses reports whether the scout shows that every cut under a root weighs more than the ceiling.
func (w *worker) dismisses(root int32, ceiling int64, work *int) bool {
	if w.scout == nil {
		w.scout = hyperflow.NewScout(w.crew, w.roads)
	}
	w.scout.Work = 0
	exceeds := ceiling < 0 || w.scout.Exceeds(root, ceiling)
	*work += 1 + w.scout.Work/2 // its steps are the cheaper
	return exceeds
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
