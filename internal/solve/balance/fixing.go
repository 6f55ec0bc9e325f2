package balance

import (
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// probeWork is what a probe may spend for each arc of its node: enough to search a few links around it.
const probeWork = 64

type fixingScratch struct {
	// cutFromSink lists the nodes that cannot reach the sink.
	cutFromSink []int32
	// hopeless marks the nodes behind a small cut that a probe has found.
	hopeless []bool
}

// fixByReducedCost merges nodes by what the flow leaves over. A cut weighs at least the bound, plus the residual capacity
// that leaves the source's side, the deficits on that side and the excesses on the other. In the zone these add up to at most the slack.
func (n *searchNode) fixByReducedCost(slack int64) {
	f := &n.network
	for i := range f.arcOf {
		if forth, back := f.arcsOf(i); forth.Residual > slack && back.Residual > slack {
			n.sets.Union(forth.Head, back.Head)
		}
	}
	n.work += len(f.arcOf)
	n.probe(f.sink, slack, f.order[1:])
	n.cutFromSink = n.cutFromSink[:0]
	for v := firstFree; v < n.g.n; v++ {
		if !f.reachesSink(v) {
			n.cutFromSink = append(n.cutFromSink, v)
		}
	}
	n.probe(f.source, slack, n.cutFromSink)
}

// resetProber leaves every node free but the terminals.
func (n *searchNode) resetProber() *flow.Prober {
	p := &n.prober
	p.Reset(n.crew, &n.network.Network)
	p.Sides[n.network.source], p.Sides[n.network.sink] = flow.Source, flow.Sink
	return p
}

// probe merges into a terminal each of some nodes that has more than the slack of residual capacity toward it.
// The flow that shows it stays until the end, and shortens the paths of the next node.
func (n *searchNode) probe(terminal int32, slack int64, nodes []int32) {
	if len(nodes) == 0 || !n.consistent() {
		return
	}
	p := n.resetProber()
	p.Excess = n.network.excess
	defer p.Undo(0)
	goal := p.Sides[terminal]
	for v := firstFree; v < n.g.n; v++ {
		if n.sets.Find(v) == terminal {
			p.Sides[v] = goal
		}
	}
	hopeless := graph.Refill(&n.hopeless, int(n.g.n), false)
	// Probes that fail may cost about two passes over the network. Each success pays for more tries.
	until := p.Work + 2*len(p.Arcs) + 4*probeWork
	for i, v := range nodes {
		if p.Sides[v] == goal || hopeless[v] {
			continue
		}
		if i%1024 == 0 && n.crew.Stopped() {
			return
		}
		missing := slack + 1 - p.Demand(-goal, v)
		around, direct := n.residualsAt(v, goal)
		joins := direct >= missing
		if !joins && around >= missing && p.Work <= until {
			joins = n.sendAll(v, -goal, missing)
		}
		if joins {
			p.Sides[v] = goal
			n.sets.Union(v, terminal)
			until += probeWork * len(p.Of(v))
		}
	}
}

// residualsAt returns how much can move along a node's arcs on the way to a side, and how much of that arrives in one step.
func (n *searchNode) residualsAt(v int32, goal flow.Side) (around, direct int64) {
	p := &n.prober
	arcs := p.Of(v)
	for i := range arcs {
		residual := p.Outward(-goal, &arcs[i])
		around += residual
		if p.Sides[arcs[i].Head] == goal {
			direct += residual
		}
	}
	return around, direct
}

// sendAll sends an amount from a node, and reports whether it could. If not, it leaves the flow as it was.
func (n *searchNode) sendAll(v int32, side flow.Side, amount int64) bool {
	p := &n.prober
	degree, before := len(p.Of(v)), p.Mark()
	// A node of many arcs needs many paths, and gains the most, so it may spend more: up to one pass over the network.
	sent, exhausted := p.Send(v, side, amount, probeWork*degree+min(4*probeWork*degree*degree, len(p.Arcs)))
	if sent == amount {
		return true
	}
	if !exhausted {
		for _, u := range p.Reached {
			n.hopeless[u] = true
		}
	}
	p.Undo(before)
	return false
}

// breakSymmetry tries the busiest node of a mirrored minor on the far side, where it may as well be. It
// keeps that only if many nodes must follow, since a mirrored minor can choose better hubs later.
func (n *searchNode) breakSymmetry() {
	if !n.mirrored || n.Eager && n.g.n%2 == 1 { // tests must reach the hubs too
		return
	}
	g, f, cutoff := n.g, &n.network, n.scalarization.cutoff
	f.reset(g, n.capacities, near)
	busiest, most := int32(none), cutoff
	for u := firstFree; u < g.n; u++ {
		var degree int64
		for _, a := range f.Of(u) {
			degree += min(a.Residual, cutoff/2+1) // so that one firm link does not make a node busy
		}
		if degree > most && g.weights[near][u] > 0 {
			busiest, most = u, degree
		}
	}
	if busiest == none {
		return
	}
	before := n.task()
	n.sets.Union(busiest, far)
	n.probe(far, cutoff, n.spreadFrom(busiest))
	if n.shrunk() || n.Eager {
		n.mirrored = false
	} else {
		n.sets = before.sets()
	}
}
