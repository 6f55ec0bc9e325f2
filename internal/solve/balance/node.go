package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
)

// A need is a weight that one side must still gain from the free nodes.
type need struct {
	side    int32
	weights []int64
	amount  int64
}

// A searchNode is the work on one minor.
type searchNode struct {
	*worker
	g *minor
	history
	needs []need
	// sets joins nodes that lie on one side in every cut in the zone, or in one that is as good.
	sets *disjoint.Sets
	// narrowed says that a cut was found, and the zone is smaller than when the work began.
	narrowed bool
	// pruned says that no cut in the zone is left, or that the run has stopped.
	pruned bool
}

// examine returns tasks that hold, for each cut of t in the zone, one that is as good. The most promising is first.
func (w *worker) examine(t task) []task {
	n := w.reduce(t)
	if n == nil {
		return nil
	}
	return n.branch()
}

// reduce applies the rules to ever smaller minors until they gain little. It returns nil if no cut in the zone is left.
func (w *worker) reduce(t task) *searchNode {
	for !w.isCleared(w.zone) && !w.crew.Stopped() {
		g := w.contract(t)
		if g == nil {
			return nil
		}
		n := &searchNode{worker: w, g: g, history: g.history, sets: disjoint.New(int(g.n))}
		n.applyRules()
		if n.pruned || !n.consistent() || w.crew.Stopped() {
			return nil
		}
		if !n.outdated() {
			return n
		}
		t = n.task()
	}
	return nil
}

// applyRules goes from the cheapest rule on, until one of them leaves nothing more to do on this minor.
func (n *searchNode) applyRules() {
	n.findNeeds()
	if !n.done() {
		n.mergeWeightless()
	}
	if n.done() {
		return
	}
	n.countUses(n.g)
	n.network.layOut(n.g)
	graph.Refill(&n.leanings, int(n.g.n), unwanted)
	for i, s := range n.scalarizations(n.g) {
		n.setCapacities(n.g, s)
		if i == 0 {
			n.breakSymmetry()
			n.boundByPieces()
		}
		n.boundByFlow()
		if n.done() {
			return
		}
	}
	// With every node placed and no item in doubt, the one cut that is left has been offered.
	n.pruned = n.g.n == firstFree && len(n.g.links) == 0
	if !n.done() {
		n.roundRelaxation()
	}
	if !n.done() {
		n.solveKnapsack()
	}
}

// done reports whether the work on this minor is over, for good or until a smaller one is made.
func (n *searchNode) done() bool {
	return n.pruned || !n.consistent() || n.outdated() || n.stoppedOn(n.g)
}

func (n *searchNode) consistent() bool { return n.sets.Find(near) != n.sets.Find(far) }

func (n *searchNode) outdated() bool { return n.narrowed || n.shrunk() }

// shrunk reports whether a fifth of the free nodes are merged. Contracting only then keeps the sizes falling geometrically.
func (n *searchNode) shrunk() bool { return int(n.g.n)-n.sets.Count() > int(n.g.n-firstFree)/5 }

// task hands on what is known so far.
func (n *searchNode) task() task {
	merged := make([]int32, n.g.n)
	for v := range merged {
		merged[v] = n.sets.Find(int32(v))
	}
	return task{parent: n.g, merged: merged, history: new(n.history)}
}

// findNeeds also places each node that a side cannot do without, and prunes if the needs cannot be met.
func (n *searchNode) findNeeds() {
	g := n.g
	needs := []need{{near, g.weights[near], n.zone.need}}
	if n.q.Supplies == nil {
		needs = append(needs, need{far, g.weights[far], n.zone.need})
	}
	if g.light != none {
		needs = append(needs, need{opposite(g.light), g.weights[g.light], n.q.TotalWeight - n.q.MostCutOff})
	}
	var most [2]int64
	var free int64
	for _, d := range needs {
		d.amount -= d.weights[d.side]
		if d.amount <= 0 {
			continue
		}
		var divisor int64
		free, divisor = sumAndDivisor(d.weights[firstFree:])
		if d.amount > free {
			n.pruned = true
			return
		}
		d.amount = (d.amount + divisor - 1) / divisor * divisor // a sum is a multiple of what divides its terms
		for v := firstFree; v < g.n; v++ {
			if d.weights[v] > free-d.amount {
				n.sets.Union(v, d.side)
			}
		}
		n.needs, most[d.side] = append(n.needs, d), max(most[d.side], d.amount)
	}
	if i := slices.IndexFunc(n.needs, func(d need) bool { return d.side == n.needy }); i > 0 {
		n.needs[0], n.needs[i] = n.needs[i], n.needs[0]
	}
	n.pruned = !g.hasSites() && most[near]+most[far] > free
}

// sumAndDivisor returns the sum of some weights, and their greatest common divisor.
func sumAndDivisor(weights []int64) (sum, divisor int64) {
	for _, weight := range weights {
		sum += weight
		for weight != 0 && divisor != 1 {
			divisor, weight = weight, divisor%weight
		}
	}
	return sum, divisor
}

// spreadFrom lists some nodes and then the other free ones, breadth first.
func (n *searchNode) spreadFrom(first ...int32) []int32 {
	return n.spread(first, func(int32) bool { return true })
}

// spread lists some nodes and then, breadth first, the free ones that pass a test. Where it runs out, it starts again from the lowest.
func (n *searchNode) spread(first []int32, passes func(v int32) bool) []int32 {
	order, listed := slices.Clone(first), make([]bool, n.g.n)
	for _, v := range first {
		listed[v] = true
	}
	visit := func(v int32) {
		if !listed[v] && v >= firstFree && passes(v) {
			order, listed[v] = append(order, v), true
		}
	}
	for next, unlisted := 0, firstFree; next < len(order) || unlisted < n.g.n; {
		if next == len(order) {
			visit(unlisted)
			unlisted++
			continue
		}
		arcs := n.network.Of(order[next])
		for _, a := range arcs {
			visit(a.Head)
		}
		n.work += len(arcs) + 1
		next++
	}
	return order
}
