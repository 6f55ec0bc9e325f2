package twophase

import (
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
)

// fixByProbing finds nodes that no cut within slack of a maximum flow separates, if each of its sides is connected.
// No other cut is needed: an island can change sides, which only takes links out of the cut.
// It returns the class of each node and their number, and spoils the network.
func fixByProbing(m *meter, n *flow.Network[int64], slack int64) (class []int32, classes int) {
	class = graph.Identity(n.Nodes())
	for effort := int64(0); !m.spent; {
		p, sets, nodes := newProber(m, n), disjoint.New(n.Nodes()), n.Nodes()
		p.growTerminal(Source, slack, sets, effort)
		p.growTerminal(Sink, slack, sets, effort)
		if effort > 0 {
			p.probeLinks(slack, sets, effort)
		}
		image := sets.Labels()
		for v, c := range class {
			class[v] = image[c]
		}
		n = contract(m, n, image, slack)
		stalled := stalling*(nodes-n.Nodes()) <= nodes
		if n.Nodes() <= 2 || stalled && effort >= min(mostEffort, effortGrowth*int64(n.Nodes())) {
			break
		}
		if stalled || effort == 0 {
			effort = max(effortGrowth*effort, int64(invariant.Threshold(firstEffort, 8)))
		}
	}
	return class, n.Nodes()
}

// Rules of thumb. A probe's effort is how many arcs it may look at.
const (
	// The effort rises by effortGrowth whenever probing stalls on a network that is still large.
	firstEffort, mostEffort, effortGrowth = 128, 2048, 4
	// A round stalls if it merges no more than one node in stalling.
	stalling = 8
	// The probes beside a terminal that fail may take wastedPasses over the network, and one more for each effortPerPass.
	wastedPasses, effortPerPass = 16, 8
)

// growTerminal joins to a terminal each neighbour that more than slack can reach, or that could only be an island, and
// so spreads. The flow to a node that joins is a circulation from then on, so it stays, and keeps the next paths short.
func (p *prober) growTerminal(terminal int32, slack int64, sets *disjoint.Sets, effort int64) {
	own := p.Sides[terminal]
	// What the terminal cannot reach is already across a lightest cut, and no path leads through it.
	p.send(terminal, 1, unlimited)
	candidate, near := make([]bool, len(p.Sides)), make([]bool, len(p.Sides))
	for _, v := range p.Reached {
		candidate[v] = true
	}
	var barred, followers []int32
	for v, s := range p.Sides {
		if s == flow.Free && !candidate[v] {
			p.Sides[v], barred = -own, append(barred, int32(v))
		}
	}
	waste := (wastedPasses + effort/effortPerPass) * int64(len(p.Arcs))
	for queue := []int32{terminal}; len(queue) > 0 && waste > 0 && !p.spent; queue = queue[1:] {
		for _, arc := range p.Of(queue[0]) {
			v, began := arc.Head, p.work
			if !candidate[v] || near[v] || p.Sides[v] != flow.Free {
				continue
			}
			near[v], p.Sides[v] = true, -own
			p.Commit()
			sent := p.send(v, slack+1, began+waste)
			followers = append(followers[:0], p.Reached...)
			if sent > slack || effort > 0 && !p.escapes(v, slack-sent, p.work+effortGrowth*effort) {
				p.Sides[v], queue = own, append(queue, v)
				sets.Union(terminal, v)
				continue
			}
			p.Undo(0)
			p.Sides[v], waste = flow.Free, waste-(p.work-began)
			for _, w := range followers {
				candidate[w] = false
			}
		}
	}
	p.Commit()
	for _, v := range barred {
		p.Sides[v] = flow.Free
	}
}

// probeLinks joins the ends of each link that no connected cut within slack crosses either way.
func (p *prober) probeLinks(slack int64, sets *disjoint.Sets, effort int64) {
	for u := range int32(len(p.Sides)) {
		for a := p.First[u]; a < p.First[u+1] && p.Sides[u] == flow.Free && p.spend(1); a++ {
			if v := p.Arcs[a].Head; u < v && p.Sides[v] == flow.Free &&
				(sets.Find(u) == sets.Find(v) || p.forbids(u, a, slack, effort) && p.forbids(v, p.Arcs[a].Reverse, slack, effort)) {
				sets.Union(u, v)
			}
		}
	}
}

// forbids reports whether no connected cut within slack crosses
// arc a from u. It then widens the arc, which changes no such cut.
func (p *prober) forbids(u, a int32, slack, effort int64) bool {
	arc := &p.Arcs[a]
	if arc.Residual > slack {
		return true
	}
	p.Sides[u], p.Sides[arc.Head] = flow.Source, flow.Sink
	sent := p.send(u, slack+1, p.work+effort)
	sent += p.send(arc.Head, slack+1-sent, p.work+effort)
	forbidden := sent > slack || !p.escapes(u, slack-sent, p.work+effort) || !p.escapes(arc.Head, slack-sent, p.work+effort)
	p.Undo(0)
	p.Sides[u], p.Sides[arc.Head] = flow.Free, flow.Free
	if forbidden {
		arc.Residual = slack + 1
	}
	return forbidden
}

// contract returns the network of the classes, whose arcs have the
// residual capacity of those that they stand for, up to just above slack.
func contract(m *meter, n *flow.Network[int64], image []int32, slack int64) *flow.Network[int64] {
	type joint struct {
		u, v        int32
		forth, back int64
	}
	classes := 0
	latestMember, earlierMember := make([]int32, len(image)), make([]int32, len(image)) // both from 1
	for v, c := range image {
		classes, earlierMember[v], latestMember[c] = max(classes, int(c)+1), latestMember[c], int32(v)+1
	}
	var joints []joint
	b, latest := flow.NewBuilder[int64](classes), make([]int32, classes)
	for u := range int32(classes) {
		for member := latestMember[u]; member > 0 && m.spend(len(n.Of(member-1))); member = earlierMember[member-1] {
			for _, arc := range n.Of(member - 1) {
				v := image[arc.Head]
				if v <= u {
					continue
				}
				if latest[v] == 0 || joints[latest[v]-1].u != u {
					joints = append(joints, joint{u: u, v: v})
					latest[v] = int32(len(joints))
					b.Count(u, v)
				}
				j := &joints[latest[v]-1]
				j.forth, j.back = min(j.forth+arc.Residual, slack+1), min(j.back+n.Arcs[arc.Reverse].Residual, slack+1)
			}
		}
	}
	b.Allot()
	for _, j := range joints {
		b.Join(j.u, j.v, j.forth, j.back)
	}
	return b.Network()
}
