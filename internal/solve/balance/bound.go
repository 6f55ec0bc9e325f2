package balance

import "math/bits"

// A line is a cut as the bound sees it: its capacity, and the share of a need that it meets.
// If meeting the whole need is worth P, the cut is valued at capacity + P (1 - share).
type line struct{ capacity, share float64 }

func (l line) at(worth float64) float64 { return l.capacity + worth*(1-l.share) }

// bound bounds the graph in one view, and reports whether a cut in the box may be left.
func (q *inquiry) bound(v view) bool {
	if len(q.needs) == 0 {
		_, open := q.boundNeed(v, need{side: near})
		return open
	}
	for _, n := range q.needs {
		// If the cheapest cut leaves one side too light, it leaves the other heavy enough.
		if binding, open := q.boundNeed(v, n); binding || !open || q.narrowed || q.shrunk() {
			return open
		}
	}
	return true
}

// boundNeed lets each free node send flow to the other side, in proportion to its weight. The needy side
// must take nodes that send the whole worth between them, and what they send has to cross the cut.
// Newton's steps look for the worth that gives the highest bound.
func (q *inquiry) boundNeed(v view, n need) (binding, open bool) {
	const maxSteps = 8
	f := &q.network
	f.empty(q.g, q.capacities, n.side)
	f.flood()
	refill(&q.supplies, int(q.g.n), 0)
	ceiling := float64(v.ceiling)
	var light, heavy line
	var worth, supplied, bound int64
	for step := 0; ; step++ {
		if f.settle(v.ceiling + supplied - worth); q.crew.Stopped() {
			return false, false
		}
		if bound = f.delivered() - supplied + worth; bound > v.ceiling {
			return true, false
		}
		cut := q.offerFlowCut(n)
		if q.narrowed {
			return true, true
		}
		if step == 0 { // a weak bound says less about each node than its plain connectivity does
			if q.force(v.ceiling - bound); cut.share >= 1 || len(f.out(f.sink)) == 0 || q.shrunk() {
				return false, true
			}
		}
		binding, q.needy = true, n.side
		if cut.share >= 1 {
			heavy = cut
		} else {
			light = cut
		}
		q.markDoubtful(cut.share >= 1, step == 0)
		// Until a heavy cut is known, try the least worth at which the light one would be over the ceiling.
		next := (1.02*ceiling + 2 - light.capacity) / (1 - light.share)
		if heavy.share > 0 {
			next = (heavy.capacity - light.capacity) / (heavy.share - light.share)
			if best := light.at(next); best <= ceiling && best-float64(bound) <= (ceiling-float64(bound))/8 {
				break
			}
		}
		if step == maxSteps || !(next >= 0) || worth == int64(min(next, float64(v.huge))) {
			break
		}
		worth = int64(min(next, float64(v.huge)))
		supplied = q.supply(n, worth)
	}
	q.force(v.ceiling - bound)
	return binding, true
}

// supply changes what each node sends, and returns the sum. Amounts round up, so that a need is worth at least its due.
func (q *inquiry) supply(n need, worth int64) (sum int64) {
	var last, amount int64
	for v := firstFree; v < q.g.n; v++ {
		if weight := min(n.weights[v], n.amount); weight != last {
			high, low := bits.Mul64(uint64(worth), uint64(weight))
			quotient, remainder := bits.Div64(high, low, uint64(n.amount))
			last, amount = weight, int64(quotient+min(remainder, 1))
		}
		q.network.excess[v] += amount - q.supplies[v]
		q.supplies[v], sum = amount, sum+amount
	}
	q.work += int(q.g.n)
	return sum
}

// offerFlowCut offers the minimum cut that gives the needy side the most.
func (q *inquiry) offerFlowCut(n need) (cut line) {
	f, isNear := &q.network, resize(&q.isNear, int(q.g.n))
	var gained float64
	for v, label := range f.label {
		if isNear[v] = (label == unreachable) == (n.side == near); label == unreachable && v >= int(firstFree) && n.amount > 0 {
			gained += float64(min(n.weights[v], n.amount))
		}
	}
	for i, l := range q.g.links {
		if l.crosses(isNear) {
			cut.capacity += float64(q.capacities[i])
		}
	}
	if cut.share = 1; n.amount > 0 {
		cut.share = gained / float64(n.amount)
	}
	q.work += q.g.size()
	q.narrowed = q.offer(q.g, isNear) || q.narrowed
	return cut
}

// markDoubtful keeps track of the nodes that the last heavy cut takes and the last light one does not.
func (q *inquiry) markDoubtful(heavy, first bool) {
	for v, label := range q.network.label {
		switch taken := label == unreachable; {
		case first:
			q.doubtful[v] = !taken
		case taken != heavy:
			q.doubtful[v] = false
		}
	}
}
