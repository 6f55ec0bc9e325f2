package list

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/question"
)

// A shard owns a cut by its root. The first roots have most of the work, so their cuts are dealt by the
// fates of the first items upstream of the root. All shards search one network in one order, so this
// depends on the cut alone, and they need not agree on their bands, passes or cutoffs.
type shard struct {
	// index counts from 0. count is 0 for a whole job.
	index, count int
	// splitRoots is the number of those first roots, and depth that of the items.
	splitRoots, depth int
}

func newShard(s question.Shard, splitRoots, depth int) shard {
	if s.Count <= 1 {
		return shard{}
	}
	if depth == 0 { // rules of thumb, which give each shard many tickets, so that their sizes even out
		splitRoots, depth = 16*s.Count, 10+2*bits.Len(uint(s.Count))
	}
	return shard{s.Index - 1, s.Count, splitRoots, depth}
}

func (s shard) owns(ticket uint64) bool {
	return s.count == 0 || ticket%uint64(s.count) == uint64(s.index)
}

// mayOwnRoot takes a place in the tree's order.
func (w *worker) mayOwnRoot(place int) bool {
	return place-w.tree.anchors < w.job.shard.splitRoots || w.job.shard.owns(uint64(place))
}

// ownsCut takes a minimal cut, and the vertices that it leaves unreached.
func (w *worker) ownsCut(items, unreached []int32) bool {
	if w.job.shard.count == 0 || w.failedAnchors != nil { // such a scan is dealt whole
		return true
	}
	root := slices.MinFunc(unreached, func(u, v int32) int { return int(w.tree.rank[u] - w.tree.rank[v]) })
	if place := int(w.tree.rank[root]); w.g.goals == nil && place-w.tree.anchors >= w.job.shard.splitRoots {
		return w.mayOwnRoot(place)
	}
	_, owned := w.deal(root, func(item int32) fate {
		if slices.Contains(items, item) {
			return paid
		}
		return kept
	})
	return owned
}

// deal walks upstream from a root, and not past what fails. It returns the first open
// item that it meets, or else none and whether the items' fates make the cut this shard's.
func (w *worker) deal(root int32, fateOf func(item int32) fate) (undecided int32, owned bool) {
	s, g, undecided := w.job.shard, w.tree, int32(none)
	queue, border := w.dealtVertices[:0], g.rank[root]
	if g.goals != nil {
		queue, border = append(queue, g.goals...), int32(g.anchors)
	} else {
		queue = append(queue, root)
	}
	ticket, left := uint64(graph.HashPin(queue[0])), s.depth
	survives := func(item int32) bool {
		if left == 0 || !g.fits(item, w.job.scale.budgets) {
			return left > 0
		}
		decided := fateOf(item)
		left--
		if decided < paid {
			undecided, left = item, 0
		} else if decided == paid {
			ticket += uint64(graph.HashPin(item))
		}
		return decided == kept
	}
	passes := func(e int32) bool {
		if g.groups == nil {
			return survives(e)
		}
		return !slices.ContainsFunc(g.groups.Of(int(e)), func(group int32) bool { return !survives(group) })
	}
	met, mostMet := w.dealtEdges[:0], 8*s.depth // edges that cannot fail use up no depth, and the walk must stay short
	for i := 0; i < len(queue) && left > 0 && len(met) < mostMet; i++ {
		for _, e := range g.entering.Of(queue[i]) {
			if left == 0 || len(met) == mostMet || slices.Contains(met, e) {
				continue
			}
			met = append(met, e)
			open := passes(e)
			if !open {
				continue
			}
			for _, v := range g.tails.Of(e) {
				if len(queue) >= mostMet {
					break
				}
				entered := !slices.Contains(queue, v) && (!g.verticesFail || survives(g.links+v))
				if entered && g.rank[v] >= border {
					queue = append(queue, v)
				}
			}
		}
	}
	w.dealtVertices, w.dealtEdges = queue, met
	return undecided, s.owns(ticket)
}
