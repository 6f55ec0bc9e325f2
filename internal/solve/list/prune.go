package list

import "slices"

// A fate is what a branch of the search has decided about an item.
type fate int32

const (
	open fate = iota
	// adjacent is open, and next to what is decided, so that deciding it is progress in any case.
	adjacent
	paid
	kept
)

// cursors say how far a branch is known to be decided, and to agree with the cuts that bound the pass.
type cursors struct {
	decided, after, worst int32
	// of is the cut that worst is about.
	of *entry
	// dealt says that the branch is known to be this shard's, or that only its cuts can be told apart.
	dealt bool
}

func (w *worker) firstCursors() cursors {
	return cursors{
		decided: w.keptBelow, after: w.keptBelow, worst: w.keptBelow,
		dealt: w.job.shard.count == 0 || w.pass.level || w.failedAnchors != nil ||
			w.g.goals == nil && int(w.tree.rank[w.root])-w.tree.anchors >= w.job.shard.splitRoots,
	}
}

// pivot lets a search drop whole branches by their shard, or by their place in the order, which
// the lowest items settle. It returns an item to decide next, or none if any will do.
func (w *worker) pivot(at *cursors) (item int32, wanted bool) {
	if !at.dealt {
		item, owned := w.deal(w.root, w.searcher.fate)
		at.dealt = item == none
		return item, owned || item != none
	}
	if !w.inOrder {
		return none, !w.rehearsing || w.rehearsed <= w.job.fewCuts
	}
	for item = none; at.decided < w.g.items(); at.decided++ {
		if lowest := w.searcher.fate(at.decided); lowest < paid {
			if lowest == adjacent {
				item = at.decided
			}
			break
		}
	}
	if after := w.pass.after; after != nil {
		order := w.diverge(after.items, &at.after)
		if order < 0 {
			return none, false
		}
		if order == 0 {
			item = at.after
		}
	}
	if worst := w.bounds.worst; worst != nil {
		if at.of != worst {
			at.of, at.worst = worst, w.keptBelow
		}
		order := w.diverge(worst.items, &at.worst)
		if order > 0 {
			return none, false
		}
		if order == 0 {
			item = at.worst
		}
	}
	return item, item < w.g.items()
}

// diverge compares the cuts of a branch with one of the same value. It returns 0 if that depends
// on the item at which it leaves the cursor, or if the branch is that cut and the cursor is at the end.
func (w *worker) diverge(cut []int32, at *int32) int {
	if cut[0] < w.g.firstMember(w.keptBelow) {
		return 1
	}
	for ; *at < w.g.items(); *at++ {
		w.steps++
		decided := w.searcher.fate(*at)
		if decided < paid {
			break
		}
		switch _, holds := slices.BinarySearch(cut, w.g.firstMember(*at)); {
		case decided == paid && !holds:
			return -1
		case decided == kept && holds:
			return 1
		}
	}
	return 0
}
