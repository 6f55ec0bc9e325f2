package goal

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
)

// maxStates bounds the knapsack's memory to a few megabytes: a longer list is finished half at a time.
func maxStates() int { return invariant.Threshold(1<<16, 128) }

// A knapsack finds the wanted ways to keep or remove each item of one cut, by Nemhauser and Ullmann's lists. It
// decides items in order of capacity for each unit of price, and keeps the
// non-dominated states that Dantzig's fractional bound cannot rule out. Nothing is
// indexed by price.
type knapsack struct {
	evaluator *Evaluator
	lazySide  LazySide
	side      []int32
	forced    []int32 // removed in every wanted point
	free      []choice
	// Sums over the first i free items.
	capacities, prices []int64
	// endings are the non-dominated ways to decide the items from ending on.
	endings []state
	ending  int
}

type choice struct {
	item            int32
	capacity, price int64
}

type state struct {
	left, spent int64
	removed     *removal
}

type removal struct {
	item     int32
	previous *removal
}

// offerRemovals offers every wanted point of the cut whose items are ev.items.
func (ev *Evaluator) offerRemovals(side LazySide) {
	k := knapsack{evaluator: ev, lazySide: side}
	mostLeft, mostSpent := ev.Goal.Most(0), ev.Goal.Most(1)
	var start state
	for _, item := range ev.items {
		switch c := (choice{item, ev.Goal.Items[0][item], ev.Goal.Items[1][item]}); {
		case c.capacity == 0 || c.price > mostSpent:
			start.left = graph.Add(start.left, min(c.capacity, graph.Inf))
		case c.price == 0 || c.capacity > mostLeft:
			start.spent += c.price
			k.forced = append(k.forced, item)
		default:
			k.free = append(k.free, c)
		}
	}
	if start.left > mostLeft || start.spent > mostSpent {
		return
	}
	slices.SortFunc(k.free, func(a, b choice) int {
		return cmp.Or(ByYield(a.capacity, a.price, b.capacity, b.price), cmp.Compare(a.item, b.item))
	})
	k.capacities, k.prices = make([]int64, len(k.free)+1), make([]int64, len(k.free)+1)
	for i, c := range k.free {
		k.capacities[i+1], k.prices[i+1] = k.capacities[i]+c.capacity, k.prices[i]+c.price
	}
	ev.Work += stateWork * len(k.free)
	if ev.Hasty {
		k.offer(start, 0, k.greedy(0, ev.Goal.Limits[1]-start.spent))
		k.offer(start, 0, 0)
		return
	}
	for until := 0; ev.Goal.Aim == objective.Front && until <= len(k.free) && !ev.crew.Stopped(); until++ {
		k.offer(start, 0, until)
	}
	k.finish([]state{start}, 0)
}

// ByYield compares two positive capacities so that the one with more for each unit of its price comes first.
func ByYield(a, aPrice, b, bPrice int64) int {
	aHigh, aLow := bits.Mul64(uint64(a), uint64(bPrice))
	bHigh, bLow := bits.Mul64(uint64(b), uint64(aPrice))
	return cmp.Or(cmp.Compare(bHigh, aHigh), cmp.Compare(bLow, aLow))
}

// finish decides the items from next on, for states in order of spending.
func (k *knapsack) finish(states []state, next int) {
	var spare []state
	for ; ; next++ {
		k.evaluator.Work += stateWork * len(states)
		states = slices.DeleteFunc(states, func(s state) bool {
			k.offer(s, next, k.greedy(next, k.evaluator.Goal.Limits[1]-s.spent))
			return !k.promising(s, next)
		})
		if len(states) == 0 || next == len(k.free) || k.evaluator.crew.Stopped() {
			return
		}
		if len(states) > maxStates()/2 && k.endings == nil && k.evaluator.Goal.Aim != objective.Front {
			k.listEndings(next)
		}
		if k.endings != nil && next == k.ending {
			k.meet(states)
			return
		}
		for len(states) > maxStates()/2 {
			half := len(states) / 2
			k.finish(slices.Clone(states[half:]), next)
			states = states[:half]
		}
		states, spare = k.decide(states, k.free[next], spare[:0]), states
	}
}

// listEndings works backward from the last item. Bounds fail when capacities
// follow prices closely, and meeting in the middle then takes the square root of the work.
func (k *knapsack) listEndings(earliest int) {
	k.endings, k.ending = []state{{}}, len(k.free)
	for k.ending > earliest && len(k.endings) <= 2*maxStates() && !k.evaluator.crew.Stopped() {
		k.ending--
		k.endings = k.decide(k.endings, k.free[k.ending], nil)
	}
}

// meet completes each state with the best ending that it can afford.
func (k *knapsack) meet(states []state) {
	last := len(k.endings) - 1
	for _, s := range states {
		for s.spent+k.endings[last].spent > k.evaluator.Goal.Limits[1] {
			last--
		}
		end := k.endings[last]
		k.evaluator.point[0], k.evaluator.point[1] = s.left+end.left, s.spent+end.spent
		if k.evaluator.Goal.Wants(k.evaluator.point) {
			for r := end.removed; r != nil; r = r.previous {
				s.removed = &removal{r.item, s.removed}
			}
			k.offer(state{s.left + end.left, s.spent + end.spent, s.removed}, len(k.free), len(k.free))
		}
	}
}

// decide merges the states that keep an item with those that remove it.
func (k *knapsack) decide(states []state, c choice, merged []state) []state {
	improves := func(left int64) bool { return len(merged) == 0 || left < merged[len(merged)-1].left }
	keeping, removing := states, states
	for len(keeping)+len(removing) > 0 {
		if len(removing) == 0 || len(keeping) > 0 && cmp.Or(
			cmp.Compare(keeping[0].spent, removing[0].spent+c.price),
			cmp.Compare(keeping[0].left+c.capacity, removing[0].left)) <= 0 {
			if s := keeping[0]; improves(s.left + c.capacity) {
				merged = append(merged, state{s.left + c.capacity, s.spent, s.removed})
			}
			keeping = keeping[1:]
			continue
		}
		if s := removing[0]; improves(s.left) && s.spent+c.price <= k.evaluator.Goal.Limits[1] {
			merged = append(merged, state{s.left, s.spent + c.price, &removal{c.item, s.removed}})
		}
		removing = removing[1:]
	}
	return merged
}

// greedy returns the end of the longest run of items from next that the money buys.
func (k *knapsack) greedy(next int, money int64) int {
	until, exact := slices.BinarySearch(k.prices, k.prices[next]+money)
	if exact {
		return until
	}
	return until - 1
}

// promising reports whether the state would reach a local upper bound if items could be removed in part.
func (k *knapsack) promising(s state, next int) bool {
	return k.evaluator.Goal.region.Any(func(upper []int64) bool {
		money := upper[1] - s.spent
		if money < 0 || s.left > upper[0] {
			return false
		}
		until := k.greedy(next, money)
		left := s.left + k.capacities[len(k.free)] - k.capacities[until]
		if until < len(k.free) {
			c := k.free[until]
			high, low := bits.Mul64(uint64(c.capacity), uint64(money-k.prices[until]+k.prices[next]))
			saved, _ := bits.Div64(high, low, uint64(c.price))
			left -= int64(saved)
		}
		return left <= upper[0]
	})
}

// offer completes a state by removing the items from next to until, and keeping the rest.
func (k *knapsack) offer(s state, next, until int) {
	ev := k.evaluator
	ev.point[0] = s.left + k.capacities[len(k.free)] - k.capacities[until]
	ev.point[1] = s.spent + k.prices[until] - k.prices[next]
	if !ev.Goal.Wants(ev.point) {
		return
	}
	if k.side == nil {
		k.side = k.lazySide()
	}
	found := Incumbent{Point: slices.Clone(ev.point), Side: ev.graph.Side(k.side), Removed: slices.Clone(k.forced)}
	for r := s.removed; r != nil; r = r.previous {
		found.Removed = append(found.Removed, r.item)
	}
	for _, c := range k.free[next:until] {
		found.Removed = append(found.Removed, c.item)
	}
	if ev.Goal.Groups != nil {
		found.Groups = slices.Concat(ev.items)
	}
	if len(k.free) > 0 {
		margin := k.free[min(k.greedy(0, ev.Goal.Limits[1]), len(k.free)-1)]
		ev.Goal.exchange = float64(margin.capacity) / float64(margin.price)
	}
	ev.Goal.Accept(found)
}

// stateWork is about what a state or an item costs, in looks at a pin.
const stateWork = 8
