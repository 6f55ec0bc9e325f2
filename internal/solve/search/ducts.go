package search

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A ductTree decides which groups to remove, where the edges have the capacity. It
// splits a maximum flow through the edges that are left into paths. Removing more
// groups takes away at most the paths that they lie on, so it bounds by the loads of
// those that the money could buy, and branches on the best buy.
type ductTree struct {
	placement
	links     *hyperflow.Network
	dinic     *hyperflow.Dinic
	flow      *hyperflow.Flow
	evaluator *goal.Evaluator
	tally     *graph.Tally
	steps     int

	prices, capacities []int64
	cheapest           int64
	// batch is how many groups were last tried together.
	batch int
	// carrying holds the capacities without the edges of the groups in applied.
	carrying []int64
	applied  []int32
	edgesOf  [][]int32 // by group

	// routings[i] is the flow without the first i paid groups, for the first known of them.
	routings []routing
	known    int
	// place is where each group stands among the loads, plus 1, and lastPath the last path counted for it.
	place, lastPath []int32
}

// A routing is a flow as paths.
type routing struct {
	value int64
	// noSurvivor says that the flow's cut left no site alive on the far side.
	noSurvivor bool
	hops       []hyperflow.Hop
	paths      []route
	// loads is in order of load for each unit of price.
	loads []load
}

type route struct {
	from, to int
	amount   int64
}

type load struct {
	group  int32
	amount int64
}

// firstBatch only starts the batches off: they double after a success, and halve after a failure.
const firstBatch = 8

func newDuctTree(l *layout, target *goal.Goal) *ductTree {
	t := &ductTree{
		placement: newPlacement(l), links: l.network(), evaluator: goal.NewEvaluator(l.crew, target, l.graph), tally: graph.NewTally(l.graph, l.incidence),
		prices: target.Items[1], cheapest: min(slices.Min(target.Items[1]), graph.Inf),
		capacities: target.Capacities(l.graph), edgesOf: make([][]int32, l.groupCount),
		place: make([]int32, l.groupCount), lastPath: make([]int32, l.groupCount),
	}
	t.carrying = slices.Clone(t.capacities)
	t.dinic, t.flow = hyperflow.NewDinic(l.crew, t.links, t.Sides), hyperflow.New(t.links, t.carrying)
	for e := range int32(l.graph.M()) {
		for _, group := range l.groupsOf(e) {
			if t.prices[group] < graph.Inf {
				t.edgesOf[group] = append(t.edgesOf[group], e)
			}
		}
	}
	return t
}

func (t *ductTree) begin(target *goal.Goal) {
	t.evaluator.Goal, t.evaluator.Work, t.dinic.Work, t.steps, t.batch = target, 0, 0, 0, firstBatch
}

func (t *ductTree) work() int { return t.steps + t.dinic.Work + t.evaluator.Work }

func (t *ductTree) enter(root int32) {
	t.placement.enter(root)
	t.known = 0
}

func (t *ductTree) restore() {
	t.placement.restore()
	t.known = min(t.known, len(t.paidGroups)+1)
}

func (t *ductTree) examine(lower []int64) (first, second move, open bool) {
	target, spent := t.evaluator.Goal, t.sumPaid(t.prices)
	lower[1] = max(lower[1], spent)
	if !target.Wants(lower) {
		return first, second, false
	}
	for t.known <= len(t.paidGroups) && !t.crew.Stopped() {
		t.route(t.paidGroups[:t.known])
	}
	if t.crew.Stopped() {
		return first, second, false
	}
	r, money := &t.routings[len(t.paidGroups)], target.Cutoff(lower, 1)-spent
	left := func(money int64) int64 { return t.leastLeft(r, money) }
	best := slices.IndexFunc(r.loads, func(l load) bool { return t.isBuyable(l.group, money) })
	if r.noSurvivor || best < 0 || !target.Attainable(spent, left) {
		return first, second, false
	}
	lower[0] = max(lower[0], left(money))
	group := r.loads[best].group
	if money/2 < t.cheapest {
		group = t.lastSuspect(r, money, t.cutoff(spent+t.cheapest))
	}
	return move{payGroup, group}, move{keepGroup, group}, group != graph.None
}

func (t *ductTree) isBuyable(group int32, money int64) bool {
	return t.fates[group] == undecided && t.prices[group] <= money
}

// cutoff returns the most that a wanted removal can leave if it spends at least so much.
func (t *ductTree) cutoff(spent int64) int64 {
	lower := t.evaluator.Goal.Floor()
	lower[1] = max(lower[1], spent)
	return t.evaluator.Goal.Cutoff(lower, 0)
}

// lastSuspect returns a group to try as the last removal, or graph.None. Most loads
// have a way round, so it first keeps whole batches whose loss together leaves too much.
func (t *ductTree) lastSuspect(r *routing, money, cutoff int64) int32 {
	var suspects []int32
	for _, l := range slices.Backward(r.loads) {
		if t.isBuyable(l.group, money) && r.value-l.amount <= cutoff {
			suspects = append(suspects, l.group)
		}
	}
	t.steps += len(r.loads)
	for t.batch = max(t.batch, 2); min(t.batch, len(suspects)) > 1 && !t.crew.Stopped(); {
		batch := suspects[:min(t.batch, len(suspects))]
		t.push(r, slices.Concat(t.paidGroups, batch), cutoff+1)
		if t.flow.Value <= cutoff {
			t.batch = len(batch) / 2
			continue
		}
		for _, group := range batch {
			t.play(move{keepGroup, group})
		}
		suspects, t.batch = suspects[len(batch):], 2*len(batch)
	}
	if len(suspects) == 0 {
		return graph.None
	}
	return suspects[0]
}

// leastLeft is the flow that stays if the money buys the best loads, the last of them in part.
func (t *ductTree) leastLeft(r *routing, money int64) int64 {
	left, most := r.value, money
	for _, l := range r.loads {
		switch price := t.prices[l.group]; {
		case t.fates[l.group] != undecided || price > most:
			t.steps++
		case price > money:
			high, low := bits.Mul64(uint64(l.amount), uint64(money))
			part, _ := bits.Div64(high, low, uint64(price))
			return max(left-int64(part), 0)
		default:
			left, money = left-l.amount, money-price
			if left <= 0 {
				return 0
			}
		}
	}
	return left
}

// route finds the next routing, and offers its cut.
func (t *ductTree) route(removed []int32) {
	if t.known == len(t.routings) {
		t.routings = append(t.routings, routing{})
	}
	r, spent, limit := &t.routings[t.known], int64(0), int64(graph.Inf)
	for _, group := range removed {
		spent += t.prices[group]
	}
	last := t.evaluator.Goal.Most(1)-spent < t.cheapest
	if last {
		limit = t.cutoff(spent) + 1
	}
	r.hops, r.paths, r.loads = r.hops[:0], r.paths[:0], r.loads[:0]
	maximal := t.push(&t.routings[max(t.known-1, 0)], removed, limit)
	r.value, r.noSurvivor = t.flow.Value, maximal && t.graph.Sites.LeaveNone(t.near, t.dinic.Reached())
	if maximal && !r.noSurvivor {
		t.offer(t.dinic.Reached(), removed)
	}
	t.known++
	if !last {
		t.weighPaths(r)
	}
}

// push sends a flow without some groups, starting from the paths of an earlier one that still work.
func (t *ductTree) push(earlier *routing, removed []int32, limit int64) (maximal bool) {
	t.remove(removed)
	t.flow.Reset()
	for _, path := range earlier.paths {
		hops := earlier.hops[path.from:path.to]
		if !slices.ContainsFunc(hops, func(hop hyperflow.Hop) bool { return t.carrying[hop.Edge] == 0 }) {
			t.dinic.AddPath(t.flow, hops, path.amount)
		}
	}
	return t.dinic.Push(t.flow, t.links.Links(t.Root), limit)
}

func (t *ductTree) remove(groups []int32) {
	for _, group := range t.applied {
		for _, e := range t.edgesOf[group] {
			t.carrying[e] = t.capacities[e]
		}
	}
	for _, group := range groups {
		for _, e := range t.edgesOf[group] {
			t.carrying[e] = 0
		}
		t.steps += len(t.edgesOf[group]) + nodeWork
	}
	t.applied = append(t.applied[:0], groups...)
}

func (t *ductTree) offer(reached, removed []int32) {
	t.tally.Reset()
	t.tally.Add(t.near...)
	t.tally.Add(reached...)
	t.evaluator.OfferCovered(t.tally.Crossing(),
		func(group int32) bool { return slices.Contains(removed, group) },
		func() []int32 { return slices.Concat(t.near, reached) })
}

// weighPaths takes the flow apart, and finds the load of each group that has a price.
func (t *ductTree) weighPaths(r *routing) {
	t.dinic.Decompose(t.flow, t.links.Links(t.Root), func(path []hyperflow.Hop, amount int64) {
		r.paths, r.hops = append(r.paths, route{len(r.hops), len(r.hops) + len(path), amount}), append(r.hops, path...)
		for _, hop := range path {
			for _, group := range t.groupsOf(hop.Edge) {
				if t.prices[group] >= graph.Inf || int(t.lastPath[group]) == len(r.paths) {
					continue
				}
				t.lastPath[group] = int32(len(r.paths))
				if t.place[group] == 0 {
					r.loads = append(r.loads, load{group: group})
					t.place[group] = int32(len(r.loads))
				}
				l := &r.loads[t.place[group]-1]
				l.amount = graph.Add(l.amount, amount)
			}
		}
	})
	for _, l := range r.loads {
		t.place[l.group], t.lastPath[l.group] = 0, 0
	}
	slices.SortFunc(r.loads, func(a, b load) int {
		return cmp.Or(goal.ByYield(a.amount, t.prices[a.group], b.amount, t.prices[b.group]), cmp.Compare(a.group, b.group))
	})
	t.steps += 8 * len(r.loads) // for the sort
}
