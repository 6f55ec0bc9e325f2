package balance

import (
	"math/rand/v2"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A flowCutter is a primal heuristic, Hamann and Strasser's. Two sides grow from random nodes with a maximum flow
// between them: the lighter pierces its cut, if it can at a node that lets no more flow through. It seldom
// makes a proof shorter. It is here to give a run that is stopped on a large bisection a good cut.
type flowCutter struct {
	*searchNode
	random *rand.Rand
	shores [2]shore
	// lead says how much nearer each node is to the far side's first node than to the near side's.
	lead    []int32
	flowing int64
}

// A shore is the nodes that are fixed on one side, and all that they can reach by residual capacity.
type shore struct {
	side flow.Side
	// members starts with the fixed ones. beyond lists their neighbours across full arcs.
	members, beyond []int32
	fixed           int
	has             []bool
	weight          int64
}

// runFlowCutters runs two if they have had less than their share of the work, and returns the narrowed zone.
func (r *run) runFlowCutters(z zone) zone {
	const (
		pair      = 2
		firstPart = 8       // they get an eighth of the work at first, and less with each that has run
		most      = 64      // by then more random starts seldom find better
		hugeSize  = 1 << 22 // nodes and links, from which a second thread's copy of the graph takes half a gigabyte
		easyWork  = 64      // passes over the graph, within which an easy question is answered
	)
	due := (r.Eager || r.totalWork >= easyWork*r.first.size()) && r.cutterWork*(firstPart+r.cutters) <= r.totalWork
	if !due || r.SkipFlowCutter || r.cutters >= most || len(r.region.zones) == 0 {
		return z
	}
	tasks, wide, before := r.firstTasks(), r.region.whole, r.totalWork
	if len(r.region.zones) == 1 {
		wide = r.region.zones[0]
	}
	jobs := pair
	if r.first.size() >= r.threshold(hugeSize, 24) {
		jobs = 1
	}
	z, _ = r.round(jobs, z, false, func(w *worker, job int) []task {
		w.zone = wide
		number := r.cutters + job
		if n := w.layOutWhole(tasks[number%len(tasks)], number/pair); n != nil && n.g.n > firstFree {
			c := &flowCutter{searchNode: n, random: rand.New(rand.NewPCG(uint64(number), 0))}
			c.cut()
		}
		return nil
	})
	r.cutters += jobs
	r.cutterWork += r.totalWork - before
	return z
}

func (c *flowCutter) cut() {
	const mostPasses = 1024 // over the graph; it takes about one for each link of its last cut
	curve, cutoff := c.region.aim == objective.Impact, c.scalarization.cutoff
	c.start()
	offered := false // a heavy enough cut of the present flow
	for until := c.spentWork() + mostPasses*c.g.size(); c.flowing <= cutoff && c.spentWork() < until && !c.crew.Stopped(); {
		side := near
		if c.shores[far].weight < c.shores[near].weight && c.q.Supplies == nil {
			side = far
		}
		u, flowStays := c.choose(side)
		if u == none || !curve && c.heavyEnough(side) {
			c.offerShores()
			return
		}
		// For one flow only the last cut is of interest, or the first that is heavy enough.
		firstHeavy := !curve && !offered && c.heavyEnough(near) != c.heavyEnough(far)
		if !flowStays || firstHeavy {
			c.offerShores()
		}
		offered = flowStays && (offered || firstHeavy)
		c.pierce(side, u, cutoff)
	}
}

// start grows each side from its terminal, or from a random node if that has no links.
func (c *flowCutter) start() {
	const anyFlow = graph.Inf / 4
	p := c.resetProber()
	c.lead = make([]int32, c.g.n)
	for side := range firstFree {
		c.shores[side] = shore{side: p.Sides[side], has: make([]bool, c.g.n)}
	}
	for side := range firstFree {
		c.pierce(side, side, anyFlow)
	}
	for side := range firstFree {
		first, u := side, firstFree+c.random.Int32N(c.g.n-firstFree)
		if len(p.Of(side)) == 0 && !c.isFixed(u) {
			first = u
			c.pierce(side, u, anyFlow)
		}
		hops := make([]int32, c.g.n)
		for _, u := range c.spreadFrom(first) {
			for _, a := range p.Of(u) {
				if hops[a.Head] == 0 && a.Head != first {
					hops[a.Head] = hops[u] + 1
				}
			}
			c.lead[u] += hops[u] * int32(c.shores[side].side)
		}
	}
}

func (c *flowCutter) isFixed(u int32) bool { return c.prober.Sides[u] != flow.Free }

// choose fixes what a side reaches, and returns the node that it should take next and whether the flow then stays as it is.
func (c *flowCutter) choose(side int32) (best int32, flowStays bool) {
	const (
		outranksAnyLead = 1 << 32
		mostCandidates  = 1024 // the newest; to look at all the pins of a wide edge each time would be quadratic
	)
	own, other := &c.shores[side], &c.shores[opposite(side)]
	for _, u := range own.members[own.fixed:] {
		c.prober.Sides[u] = own.side
	}
	own.fixed = len(own.members)
	best = none
	var bestScore int64
	skipped := max(len(own.beyond)-c.threshold(mostCandidates, 2), 0)
	stillFree := own.beyond[:skipped]
	for _, u := range own.beyond[skipped:] {
		if c.isFixed(u) {
			continue
		}
		stillFree = append(stillFree, u)
		score := -int64(c.lead[u]) * int64(own.side)
		if !other.has[u] {
			score += outranksAnyLead
		}
		if best == none || score > bestScore {
			best, bestScore = u, score
		}
	}
	c.work += len(own.beyond) - skipped + 1
	own.beyond = stillFree
	for i, offset := int32(0), c.random.Int32N(c.g.n); best == none && i < c.g.n; i++ { // another component
		c.work++
		if u := (i + offset) % c.g.n; !c.isFixed(u) {
			best = u
		}
	}
	return best, best != none && !other.has[best]
}

// pierce gives a side one more node, and makes the flow maximal again.
func (c *flowCutter) pierce(side, u int32, cutoff int64) {
	const mostPasses = 64 // over the graph; a flow that is cut short only makes the cuts worse
	own, other := &c.shores[side], &c.shores[opposite(side)]
	sent, _ := c.prober.Send(u, own.side, cutoff-c.flowing+1, mostPasses*c.g.size())
	c.prober.Commit()
	c.prober.Sides[u] = own.side
	c.flowing += sent
	if !own.has[u] {
		c.join(side, u)
	}
	c.extend(side, len(own.members)-1)
	if sent == 0 {
		return
	}
	loose := other.members[other.fixed:]
	for _, v := range loose {
		other.has[v] = false
		other.weight -= c.g.weights[opposite(side)][v]
	}
	other.members, other.beyond = other.members[:other.fixed], other.beyond[:0]
	for _, v := range loose {
		if c.prober.Sides[v] == other.side {
			c.join(opposite(side), v)
		}
	}
	c.extend(opposite(side), 0)
}

func (c *flowCutter) join(side, u int32) {
	own := &c.shores[side]
	own.members, own.has[u] = append(own.members, u), true
	own.weight += c.g.weights[side][u]
}

// extend adds all that a side's members reach, from the given one on.
func (c *flowCutter) extend(side int32, next int) {
	own, p := &c.shores[side], &c.prober
	for ; next < len(own.members); next++ {
		arcs := p.Of(own.members[next])
		for i := range arcs {
			switch a := &arcs[i]; {
			case own.has[a.Head] || p.Sides[a.Head] == -own.side:
			case p.Outward(own.side, a) > 0:
				c.join(side, a.Head)
			default:
				own.beyond = append(own.beyond, a.Head)
			}
		}
		c.work += len(arcs) + 1
	}
}

func (c *flowCutter) heavyEnough(side int32) bool {
	weight, need := c.shores[side].weight, c.region.whole.need
	switch rest := c.q.TotalWeight - weight; {
	case c.q.Supplies == nil:
		return min(weight, rest) >= need
	case side == near:
		return weight >= need
	default:
		return rest >= need && c.shores[near].weight > 0
	}
}

// offerShores offers the cut around each side.
func (c *flowCutter) offerShores() {
	isNear := graph.Resize(&c.isNear, int(c.g.n))
	for side := range firstFree {
		if !c.heavyEnough(side) {
			continue
		}
		for u, has := range c.shores[side].has {
			isNear[u] = has == (side == near)
		}
		c.offer(isNear)
	}
}
