package list

import (
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
)

// A searcher finds, once each, the minimal cuts between a root and the anchored vertices. It may offer other sets too.
type searcher interface {
	// anchor says that the anchors reach a vertex, unless it fails.
	anchor(v int32)
	// keep says that an item does not fail.
	keep(item int32)
	// commit makes those two final, and briefly undoes them after a while.
	commit()
	briefly(do func())
	// search offers the cuts that hold the forced items.
	search(roots, forced []int32)
	fate(item int32) fate
}

// A worker is one thread's part of a scan.
type worker struct {
	*scan
	searcher  searcher
	inspector *inspector
	bounds    *bounds
	// steps counts the work since the last look at the stop signal.
	steps   int
	stopped bool

	// root is the first vertex that a cut must leave unreached, of those that are not anchored.
	root     int32
	anchored []bool
	// passed counts the vertices of the tree's order that are anchored, and no item below keptBelow fails.
	passed    int
	keptBelow int32

	// spentCut is the smallest cut that the last search has met whose root is an earlier one. No set that holds it is wanted from here on.
	spentCut []int32

	// inOrder makes the search decide the lowest items first. A rehearsal only counts the sets that it finds.
	inOrder, rehearsing       bool
	rehearsed                 int
	dealtVertices, dealtEdges []int32

	// sums, chosen and slots are the cut in hand: its costs, its input items and its chains.
	sums           []int64
	chosen, sorted []int32
	slots          []slot
	// tied is set if the cut has the value of the worst.
	tied *value
	// counted and many add up to the number of cuts counted.
	counted int64
	many    big.Int
}

func newWorker(s *scan) *worker {
	w := &worker{
		scan: s, inspector: newInspector(s.job.q, s.trees), bounds: s.pass.shared.Load(),
		anchored: make([]bool, s.g.n), passed: s.tree.anchors, sums: make([]int64, len(s.g.costs)),
	}
	if s.arcs != nil {
		w.searcher = newSideSearch(w, s.arcs)
	} else {
		w.searcher = newPathSearch(w)
	}
	for _, v := range slices.Concat(s.tree.order[:s.tree.anchors], s.spared) {
		w.anchor(v)
	}
	w.searcher.commit()
	return w
}

// spend counts work, and takes in the pass's latest bounds. Now and then it looks whether to stop.
func (w *worker) spend(work int) {
	w.bounds = w.pass.shared.Load()
	w.steps += work
	if w.steps >= w.job.stride {
		w.flush()
		w.stopped = !w.job.advance(w.pass) || w.pass.outdated()
	}
}

// flush hands in the work and the count.
func (w *worker) flush() {
	w.job.work.Add(int64(w.steps))
	w.steps = 0
	if w.counted > 0 || w.many.Sign() > 0 {
		w.pass.lock.Lock()
		defer w.pass.lock.Unlock()
		w.pass.count.Add(&w.pass.count, w.many.Add(&w.many, big.NewInt(w.counted)))
		w.counted = 0
		w.many.SetInt64(0)
	}
}

func (w *worker) anchor(v int32) {
	w.anchored[v] = true
	w.searcher.anchor(v)
}

// searchRoot finds the cuts that leave the vertex at this place in the order unreached, and no earlier one.
func (w *worker) searchRoot(place int) {
	for ; w.passed < place; w.passed++ {
		w.anchor(w.tree.order[w.passed])
	}
	w.ruleOutSpentCut(nil)
	w.searcher.commit()
	w.root = w.tree.order[place]
	if !w.anchored[w.root] && w.mayOwnRoot(place) {
		w.searcher.search(w.tree.order[place:place+1], nil)
	}
}

// searchLowest finds the cuts whose lowest item is this one.
func (w *worker) searchLowest(item int32) {
	for ; w.keptBelow < item; w.keptBelow++ {
		w.searcher.keep(w.keptBelow)
	}
	w.searcher.commit()
	forced := w.failedAnchors
	if !slices.Contains(forced, item) {
		forced = slices.Concat([]int32{item}, forced)
	}
	// Going in order takes a step for every item, which only pays where there are many cuts.
	w.inOrder, w.rehearsing, w.rehearsed = false, true, 0
	w.searchWith(forced)
	if w.rehearsed > 0 {
		w.inOrder, w.rehearsing = w.rehearsed > w.job.fewCuts, false
		w.searchWith(forced)
	}
}

// searchWith finds the cuts that hold some items. Their roots need only be sought next to the first.
func (w *worker) searchWith(forced []int32) {
	if w.g.goals != nil {
		w.root = w.g.goals[0]
		w.searcher.search(w.g.goals, forced)
		return
	}
	roots := slices.DeleteFunc(w.tree.beyond(forced[0]), func(v int32) bool { return w.anchored[v] })
	w.spentCut = w.spentCut[:0]
	w.searcher.briefly(func() {
		for i, anyLeft := 0, true; i < len(roots) && anyLeft && !w.stopped; i++ {
			w.spend(1)
			w.root = roots[i]
			if !slices.Contains(forced, w.g.links+w.root) {
				w.searcher.search(roots[i:i+1], forced)
			}
			w.anchor(w.root)
			anyLeft = w.ruleOutSpentCut(forced)
		}
	})
	for _, v := range roots {
		w.anchored[v] = false
	}
}

// ruleOutSpentCut spares later roots from finding one cut again and again, as all the pins of a wide edge would.
// That is possible if it has at most one item beside the forced ones. It reports whether any cut with those may be left.
func (w *worker) ruleOutSpentCut(forced []int32) (anyLeft bool) {
	if len(w.spentCut) == 0 {
		return true
	}
	others := slices.DeleteFunc(w.spentCut, func(item int32) bool { return slices.Contains(forced, item) })
	if len(others) == 1 {
		w.searcher.keep(others[0])
	}
	w.spentCut = w.spentCut[:0]
	return len(others) > 0
}

// offer takes a set of items if it is a minimal cut, and this root's. It reports whether the set severs the network.
func (w *worker) offer(items []int32) bool {
	in := w.inspector
	w.g.sum(w.sums, items)
	w.slots, w.chosen, w.tied = w.slots[:0], w.chosen[:0], nil
	chained := w.g.chains != nil && slices.ContainsFunc(items, func(item int32) bool { return w.g.chains[item] != nil })
	known := w.rehearsing || !chained && objective.AtLeast(w.pass.floor, w.sums)
	severs := known && w.arcs != nil || in.apply(items) // the search of sides offers only what severs
	if severs && w.rehearsing {
		w.rehearsed++
	}
	wanted := severs && !known && objective.AtLeast(w.bounds.limits, w.sums) && w.rooted(items) && in.minimal()
	if wanted {
		w.accept(items)
	}
	work := in.takeSteps()
	w.steps += work
	if w.tied != nil {
		w.pass.tie(*w.tied, work)
	}
	return severs
}

// rooted reports whether the cut belongs to this root and this shard, so that no other one takes it.
func (w *worker) rooted(items []int32) bool {
	in := w.inspector
	unreached := in.ahead.lost
	switch {
	case w.g.goals != nil:
		return w.ownsCut(items, w.g.goals)
	case w.tree == w.trees.ahead:
	case w.spared != nil:
		unreached = in.members(in.side())
	case len(unreached) > 0:
		return false
	default:
		unreached = in.behind.lost
	}
	if slices.ContainsFunc(unreached, func(v int32) bool { return w.anchored[v] }) {
		if len(w.spentCut) == 0 || len(items) < len(w.spentCut) {
			w.spentCut = append(w.spentCut[:0], items...)
		}
		return false
	}
	return slices.Contains(unreached, w.root) && w.ownsCut(items, unreached)
}

// accept takes the cut that the inspector holds, or the family that it stands for.
func (w *worker) accept(items []int32) {
	for _, item := range items {
		w.choose(item)
	}
	switch in := w.inspector; {
	case len(w.slots) > 0:
		slices.SortFunc(w.slots, func(a, b slot) int { return int(a.links[0].item - b.links[0].item) })
		w.offerFamily(w.slots, w.g.weigh(in.ahead.lost))
	case w.pass.counting && !w.job.filtersSide:
		w.take(0)
	default:
		w.take(in.impact(in.side()))
	}
}

func (w *worker) choose(item int32) {
	if w.g.chains == nil || w.g.chains[item] == nil {
		w.chosen = w.g.appendMembers(w.chosen, item)
		return
	}
	s := slot{chain: w.g.chains[item], sign: -1}
	if w.inspector.ahead.reached(s.start) {
		s.sign = 1
	}
	w.slots = append(w.slots, s)
}

func (w *worker) sortChosen() []int32 {
	w.sorted = append(w.sorted[:0], w.chosen...)
	slices.Sort(w.sorted)
	return w.sorted
}

// take hands the cut in hand to the pass, if it is wanted. It returns false only if the cut is later than the worst.
func (w *worker) take(impact int64) bool {
	j, p, worst := w.job, w.pass, w.bounds.worst
	if objective.AtLeast(p.floor, w.sums) {
		return true
	}
	if !p.met.Load() {
		p.met.Store(true)
	}
	if j.filtersSide && !j.allows(impact) {
		return true
	}
	e := entry{value: j.scale.valueOf(w.sums), impact: impact}
	if worst != nil {
		order := p.rank(&e, worst)
		if order > 0 {
			return !p.byCost
		}
		if order == 0 && p.byCost && !p.level {
			w.tied = &worst.value
		}
	}
	if p.counting {
		w.counted++
		return true
	}
	e.items = w.sortChosen()
	switch {
	case p.after != nil && p.compare(&e, p.after) <= 0:
	case worst != nil && p.compare(&e, worst) > 0:
		return !p.byCost
	default:
		p.add(entry{e.value, e.impact, slices.Clone(e.items)})
	}
	return true
}
