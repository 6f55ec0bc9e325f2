package list

import (
	"cmp"
	"slices"
)

// run searches the stage, and leaves the pass's cuts in order. It reports whether it got to the end.
func (p *pass) run() bool {
	p.publish()
	if p.job.crew.Stopped() {
		return false
	}
	l := p.stage.layoutFor(p)
	switch {
	case l.global():
		p.scanFromAnchors(l)
	case !slices.Equal(l.starts, l.goals): // no cut is left once they have merged
		s := &scan{pass: p, job: p.job, layout: l, g: l.network, trees: newTreePair(l.network, l.starts, mostAttached), spared: p.job.usedIn(l.network)}
		s.run(s.trees.ahead)
	}
	p.trim()
	return !p.job.crew.Stopped()
}

// scanFromAnchors takes any vertex as the anchor. If that can fail, the cuts in which it does need another, and so on.
func (p *pass) scanFromAnchors(l *layout) {
	g, spared := l.network, p.job.usedIn(l.network)
	priority := make([]int32, g.n)
	for _, v := range spared {
		priority[v] = 2
	}
	limits := p.stage.limits
	if p.job.shard.count > 0 {
		limits = p.job.scale.budgets
	}
	var failed []int32
	for sums := make([]int64, len(g.costs)); len(failed) < int(g.n) && !p.job.crew.Stopped(); {
		anchor := g.central(func(v int32) int32 {
			if priority[v] >= 0 && g.verticesFail && !g.fits(g.links+v, limits) {
				return priority[v] + 1
			}
			return priority[v]
		})
		s := &scan{pass: p, job: p.job, layout: l, g: g, trees: newTreePair(g, []int32{anchor}, mostAttached), failedAnchors: failed}
		// A side avoids what is used, so a used anchor lies in the heaviest piece, or with directions is not reached from the side.
		if priority[anchor] > 0 {
			s.spared = spared
		}
		if s.trees.behind == nil || s.spared == nil {
			s.run(s.trees.ahead)
		}
		if s.trees.behind != nil {
			s.run(s.trees.behind)
		}
		// More failures than sever the network are never minimal.
		if !g.verticesFail || len(failed) > 0 && s.trees.severedBy(p.job.q, failed) {
			return
		}
		priority[anchor], failed = none, append(failed, g.links+anchor)
		affordable := g.sumWithin(sums, failed, p.shared.Load().limits)
		if !affordable {
			return
		}
	}
}

// A scan finds the cuts that leave something unreached from one set of anchors, in one direction.
type scan struct {
	pass   *pass
	job    *job
	layout *layout
	g      *network
	trees  treePair
	tree   *tree
	// arcs is nil where there are groups.
	arcs *arcGraph
	// failedAnchors are items that every cut holds, and spared are vertices that none leaves unreached.
	failedAnchors, spared []int32
}

func (s *scan) run(t *tree) {
	if s.failedAnchors != nil && !s.job.shard.owns(uint64(len(s.failedAnchors))) {
		return
	}
	s.tree = t
	if s.g.groups == nil {
		s.arcs = newArcGraph(t, s.layout, s.pass.stage.limits, cmp.Or(s.job.FanIn, defaultFanIn))
	}
	switch {
	case s.pass.level:
		s.share(int(slices.Min(append([]int32{s.g.items() - 1}, s.failedAnchors...)))+1, s.tryLowest)
	case s.g.goals != nil || s.failedAnchors != nil:
		s.share(1, func(w *worker, _ int) { w.searchWith(s.failedAnchors) })
	default:
		roots := len(t.order) - t.anchors
		s.share(roots+len(s.g.chains), func(w *worker, i int) {
			if i < roots {
				w.searchRoot(t.anchors + i)
			} else if s.g.chains[i-roots] != nil {
				w.offerPairs(int32(i - roots))
			}
		})
	}
}

func (s *scan) tryLowest(w *worker, i int) {
	item := int32(i)
	first, after, worst := s.g.firstMember(item), s.pass.after, w.bounds.worst
	if (after == nil || first >= after.items[0]) && (worst == nil || first <= worst.items[0]) && s.g.fits(item, w.bounds.limits) {
		w.searchLowest(item)
	}
}

// share deals out numbered tasks in runs. Each worker gets rising numbers. The first runs are short, as their tasks are the largest,
// and each later one is a sixteenth of all before it.
func (s *scan) share(tasks int, do func(w *worker, task int)) {
	starts := []int{0}
	for next := 0; next < tasks; starts = append(starts, next) {
		next = min(tasks, next+1+next/16)
	}
	workers := make([]*worker, min(s.job.crew.Threads(), len(starts)))
	s.job.crew.Each(len(starts)-1, func(thread, run int) {
		if workers[thread] == nil {
			workers[thread] = newWorker(s)
		}
		w := workers[thread]
		w.spend(0)
		for task := starts[run]; task < starts[run+1] && !w.stopped; task++ {
			do(w, task)
			w.spend(1)
		}
		w.flush()
	})
}
