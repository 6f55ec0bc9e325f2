package balance

// This file is a Lagrangian relaxation. Say that one side, S, must still gain the weight N from free nodes of weights w(v).
// That constraint is what makes the problem hard: without it, it is a minimum cut. So the constraint moves into the
// objective, at a price. With share(S) the sum of min(w(v), N) / N over S, and any Lagrange multiplier P >= 0,
//
//	L(P) = the least, over all sides S, of capacity(S) + P (1 - share(S))
//
// is at most the capacity of each side that meets the need, since that has a share of 1 or more.
//
// L(P) is a minimum cut too. Give each free node a supply of P min(w(v), N) / N, and let all flow toward the other
// terminal. What is supplied inside S must cross S's links, so for every flow
//
//	capacity(S) + P (1 - share(S)) >= delivered - supplied + P,
//
// and a maximum flow gives equality for the best S. L is concave: each side is a line in P, and L is their lower envelope.
// Newton's method (Eisner and Severance's) looks for its peak, where the line of a side that is too light meets that of one
// that is heavy enough. The flow is kept from each step to the next, as in a parametric maximum flow.
//
// What a change must keep: the bound is the right-hand side above, in whole numbers, for a true preflow and supplies
// that are rounded up. It is then valid for any P, and wherever the flow stops. Floating point only chooses P, so
// the choice of steps and when to end them can cost time, and never an answer.

import (
	"math/bits"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
)

// A line is a side as the relaxation sees it.
type line struct{ capacity, share float64 }

func (l line) at(multiplier float64) float64 { return l.capacity + multiplier*(1-l.share) }

func (l line) heavy() bool { return l.share >= 1 }

// A leaning says where the last light and heavy sides of the relaxation leave a node.
type leaning uint8

const (
	// wanted nodes are in both, doubtful ones in the heavy side alone, and unwanted ones in neither.
	wanted leaning = iota
	doubtful
	unwanted
)

// boundByFlow bounds the minor in the scalarization in use, and fixes what that allows.
func (n *searchNode) boundByFlow() {
	needs := n.needs
	if len(needs) == 0 {
		needs = []need{{side: near}}
	}
	for _, d := range needs {
		if n.done() {
			return
		}
		// If the cheapest cut leaves one side too light, it leaves the other heavy enough.
		binding := n.relax(d)
		if binding {
			return
		}
	}
}

// relax maximizes the relaxation of one need. It reports whether that need binds: whether a multiplier above 0 was tried.
func (n *searchNode) relax(d need) (binding bool) {
	const maxSteps = 8 // the first few gain nearly all, and each costs a flow
	f, cutoff := &n.network, n.scalarization.cutoff
	f.reset(n.g, n.capacities, d.side)
	f.saturateSource()
	graph.Refill(&n.supplies, int(n.g.n), 0)
	var light, heavy line
	var multiplier, supplied, bound int64
	for step := 0; ; step++ {
		f.maximize(cutoff + supplied - multiplier)
		bound = f.delivered() - supplied + multiplier
		if bound > cutoff || n.crew.Stopped() {
			n.pruned = true
			return true
		}
		side := n.offerMinimumCut(d)
		if n.narrowed {
			return true
		}
		if step == 0 {
			// A weak bound says less about each node than its plain connectivity does, so this is worth doing twice.
			n.fixByReducedCost(cutoff - bound)
			if side.heavy() || len(f.Of(f.sink)) == 0 || n.shrunk() {
				return false
			}
			n.needy = d.side
			graph.Refill(&n.leanings, int(n.g.n), doubtful)
		}
		n.updateLeanings(side.heavy())
		if side.heavy() {
			heavy = side
		} else {
			light = side
		}
		next, promising := nextMultiplier(light, heavy, float64(bound), n.scalarization)
		if !promising || step == maxSteps || next == multiplier {
			break
		}
		multiplier = next
		supplied = n.supply(d, multiplier)
	}
	n.fixByReducedCost(cutoff - bound)
	return true
}

// nextMultiplier takes one of Newton's steps, and reports whether it could raise the bound by enough to matter.
func nextMultiplier(light, heavy line, bound float64, s scalarization) (multiplier int64, promising bool) {
	const (
		// A flow stops a little short of its maximum, so a step aims 2% over the cutoff, and 2 more for the rounding of a tiny one.
		overshoot, rounding = 1.02, 2
		// A step that can neither prune nor close this part of the slack would fix few more nodes.
		leastGain = 1.0 / 8
	)
	cutoff := float64(s.cutoff)
	// Until a heavy side is known, try the least multiplier at which the light one is over the cutoff.
	next := (overshoot*cutoff + rounding - light.capacity) / (1 - light.share)
	if heavy.heavy() {
		next = (heavy.capacity - light.capacity) / (heavy.share - light.share)
		if peak := light.at(next); peak <= cutoff && peak-bound <= leastGain*(cutoff-bound) {
			return 0, false
		}
	}
	if next >= 0 {
		return int64(min(next, float64(s.huge))), true
	}
	return 0, false // the flows were not maximal, and the lines meet below 0
}

// supply changes what each node is supplied with, and returns the sum. Less than before may leave a node with a deficit.
func (n *searchNode) supply(d need, multiplier int64) (sum int64) {
	var lastWeight, amount int64
	for v := firstFree; v < n.g.n; v++ {
		if weight := min(d.weights[v], d.amount); weight != lastWeight { // dividing is slow, and most weights are alike
			high, low := bits.Mul64(uint64(multiplier), uint64(weight))
			quotient, remainder := bits.Div64(high, low, uint64(d.amount))
			lastWeight, amount = weight, int64(quotient+min(remainder, 1))
		}
		n.network.excess[v] += amount - n.supplies[v]
		n.supplies[v] = amount
		sum += amount
	}
	n.work += int(n.g.n)
	return sum
}

// offerMinimumCut offers the one that gives the needy side the most: all that cannot reach the sink. It returns its line.
func (n *searchNode) offerMinimumCut(d need) line {
	f, isNear := &n.network, graph.Resize(&n.isNear, int(n.g.n))
	var gained float64
	var capacity, suppliedOutside int64
	for v := range n.g.n {
		taken := !f.reachesSink(v)
		isNear[v] = taken == (d.side == near)
		if !taken {
			suppliedOutside += n.supplies[v]
		} else if v >= firstFree && d.amount > 0 {
			gained += float64(min(d.weights[v], d.amount))
		}
	}
	for i, l := range n.g.links {
		if l.crosses(isNear) {
			capacity += n.capacities[i]
		}
	}
	if invariant.Enabled {
		invariant.Check(f.delivered() <= capacity+suppliedOutside, "no flow delivers more than a cut lets through")
		invariant.Check(f.conserves(n.g, n.capacities, n.supplies), "each excess is the node's supply and inflow, less its outflow")
	}
	n.work += n.g.size()
	n.offer(isNear)
	if d.amount == 0 {
		return line{float64(capacity), 1}
	}
	return line{float64(capacity), gained / float64(d.amount)}
}

// updateLeanings takes in the side that the flow has just given.
func (n *searchNode) updateLeanings(heavy bool) {
	for v, old := range n.leanings {
		switch taken := !n.network.reachesSink(int32(v)); {
		case old != doubtful:
		case taken && !heavy:
			n.leanings[v] = wanted
		case !taken && heavy:
			n.leanings[v] = unwanted
		}
	}
}
