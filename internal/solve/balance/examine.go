package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph/kernel"
)

// A need is a weight that one side must still gain from the free nodes.
type need struct {
	side    int32
	weights []int64
	amount  int64
}

// An inquiry is the work on one graph.
type inquiry struct {
	*worker
	g *graph
	course
	needs []need
	// sets joins nodes that lie on one side in every cut in the box, or in one that is as good.
	sets *disjoint.Sets
	// ceiling is that of the view whose capacities are set.
	ceiling int64
	// narrowed says that a cut was found, and the box is smaller than when the work began.
	narrowed bool
}

// examine returns tasks that hold, for each cut of t in the box, one that is as good. The most promising is first.
func (w *worker) examine(t task) []task {
	for !w.settled(w.box) && !w.crew.Stopped() {
		g := w.build(t)
		if g == nil {
			return nil
		}
		q := &inquiry{worker: w, g: g, course: g.course, sets: disjoint.New(int(g.n))}
		if !q.reduce() {
			return nil
		}
		if q.narrowed || q.shrunk() {
			t = q.task()
			continue
		}
		return q.branch()
	}
	return nil
}

// shrunk reports whether so much is merged that a smaller graph is worth building before anything else.
func (q *inquiry) shrunk() bool { return int(q.g.n)-q.sets.Count() > int(q.g.n-firstFree)/5 }

func (q *inquiry) consistent() bool { return q.sets.Find(near) != q.sets.Find(far) }

// task hands on what is known so far.
func (q *inquiry) task() task {
	merged := make([]int32, q.g.n)
	for v := range merged {
		merged[v] = q.sets.Find(int32(v))
	}
	return task{graph: q.g, merged: merged, course: new(q.course)}
}

// reduce applies the rules from the cheapest on, and reports whether a cut in the box may be left.
func (q *inquiry) reduce() bool {
	if !q.findNeeds() {
		return false
	}
	if q.mergeWeightless(); q.shrunk() {
		return q.consistent()
	}
	q.countUses(q.g)
	q.network.layOut(q.g)
	refill(&q.doubtful, int(q.g.n), false)
	for i, v := range q.views(q.g) {
		q.ceiling = v.ceiling
		if q.weighLinks(q.g, v); i == 0 && q.mirrored && (!q.eager || q.g.n%2 == 0) {
			q.anchor(v)
		}
		if i == 0 && !q.shrunk() && !q.sweep(v) {
			return false
		}
		if !q.shrunk() && !q.bound(v) || !q.consistent() || q.crew.Stopped() {
			return false
		}
		if q.narrowed || q.shrunk() {
			return true
		}
	}
	// With every node placed and no item in doubt, the one cut that is left has been offered.
	return q.g.n > firstFree || len(q.g.links) > 0
}

// findNeeds also places each node that a side cannot do without. It reports whether the needs can be met.
func (q *inquiry) findNeeds() bool {
	g := q.g
	needs := []need{{near, g.weights[near], q.box.need}}
	if q.q.Supplies == nil {
		needs = append(needs, need{far, g.weights[far], q.box.need})
	}
	if g.light != none {
		needs = append(needs, need{near + far - g.light, g.weights[g.light], q.q.TotalWeight - q.q.MostCutOff})
	}
	var most [2]int64
	var free int64
	for _, n := range needs {
		if n.amount -= n.weights[n.side]; n.amount <= 0 {
			continue
		}
		var unit int64
		free = 0
		for _, weight := range n.weights[firstFree:] {
			for free += weight; weight != 0 && unit != 1; {
				unit, weight = weight, unit%weight
			}
		}
		if n.amount > free {
			return false
		}
		n.amount = (n.amount + unit - 1) / unit * unit // a sum is a multiple of what divides its terms
		for v := firstFree; v < g.n; v++ {
			if n.weights[v] > free-n.amount {
				q.sets.Union(v, n.side)
			}
		}
		q.needs, most[n.side] = append(q.needs, n), max(most[n.side], n.amount)
	}
	if i := slices.IndexFunc(q.needs, func(n need) bool { return n.side == q.needy }); i > 0 {
		q.needs[0], q.needs[i] = q.needs[i], q.needs[0]
	}
	return q.consistent() && (g.divided() || most[near]+most[far] <= free)
}

// mergeWeightless moves the nodes that weigh nothing to where they cost least. Padberg and Rinaldi's
// rule is sound for these alone: moving one changes no side's weight, and so empties no side.
func (q *inquiry) mergeWeightless() {
	g, k := q.g, q.k
	const (
		entered int32 = 1 << iota
		left
		irregular
	)
	kinds, degrees := refill(&q.latest, int(g.n), 0), refill(&q.supplies, int(g.n)*k, 0)
	for i, l := range g.links {
		switch {
		case !l.twoWay:
			kinds[l.from], kinds[l.to] = kinds[l.from]|left|irregular, kinds[l.to]|entered|irregular
		case l.label != plain:
			kinds[l.from], kinds[l.to] = entered|left|irregular, entered|left|irregular
		default:
			kinds[l.from], kinds[l.to] = kinds[l.from]|entered|left, kinds[l.to]|entered|left
			addTo(degrees[int(l.from)*k:], g.cost(i))
			addTo(degrees[int(l.to)*k:], g.cost(i))
		}
	}
	for v := firstFree; v < g.n; v++ {
		switch {
		case !g.weightless(v):
			kinds[v] |= irregular
		case kinds[v]&entered == 0:
			q.sets.Union(v, far)
		case kinds[v]&left == 0:
			q.sets.Union(v, near)
		}
	}
	// Each node follows one neighbour at most, so the moves can be made from the roots of that forest down.
	follows := func(v int32, costs []int64) bool {
		if v < firstFree || kinds[v]&irregular != 0 {
			return false
		}
		for i, cost := range costs {
			if degree := degrees[int(v)*k+i]; degree >= kernel.Inf || 2*cost < degree {
				return false
			}
		}
		kinds[v] |= irregular
		return true
	}
	for i, l := range g.links {
		if follows(l.from, g.cost(i)) || follows(l.to, g.cost(i)) {
			q.sets.Union(l.from, l.to)
		}
	}
	q.work += 2 * g.size()
}
