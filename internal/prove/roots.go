package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/graph"
)

// findBothSides takes a step if a side has no vertex yet, and reports whether it did.
func (p *prover) findBothSides(how plan) bool {
	empty := func(side proof.Truth) bool { return p.last(side).count == 0 }
	if k := p.model.MostColumn; k > 0 { // a side that must be light is soon ruled out around each root
		for _, side := range bothSides {
			if empty(side) && p.bindsAll(k+at(side)) && !p.needy() {
				p.roots(side, how)
				return true
			}
		}
	}
	switch {
	case empty(proof.Yes) && empty(proof.No):
		p.pivot(how)
	case p.needy():
		return false
	case empty(proof.Yes):
		p.roots(proof.Yes, how)
	case empty(proof.No):
		p.roots(proof.No, how)
	default:
		return false
	}
	return true
}

// pivot puts a vertex of high degree on the far side, or else refutes that it is there, or then that it is near.
func (p *prover) pivot(how plan) {
	best, side, most := int32(none), proof.No, -1
	for _, s := range []proof.Truth{proof.No, proof.Yes} {
		for node, count := range p.Columns[p.model.CountColumn+at(s)].Units {
			if count == 0 || p.Value[node] != proof.Open {
				continue
			}
			// A vertex that is known not to be far goes first: if it is not near either, it has failed and is paid for.
			score := len(p.PinsOf.At(int32(node)))
			if other := p.wayIn(int32(node)); other != none && p.Value[other] != proof.Open {
				score += p.size
			}
			if score > most {
				best, side, most = int32(node), s, score
			}
		}
	}
	p.work += p.size
	if p.Mirrored() {
		p.step(proof.RuleMirror, int64(best))
	} else {
		p.place(func() { p.search(how) }, best, side)
	}
}

// wayIn returns the way in of a vertex, given its way out, and otherwise none.
func (l *level) wayIn(node int32) int32 {
	counts := l.Columns[l.model.CountColumn:]
	for _, pin := range l.PinsOf.At(node) {
		if pins := l.Pins.At(l.LinkOf[pin]); len(pins) == 2 && pins[1] == node && counts[0].Units[pins[0]] < counts[1].Units[pins[0]] {
			return pins[0]
		}
	}
	return none
}

// roots refutes, for each vertex in turn, that it is on a side. Flow that is sent before
// the branch opens stays for the next root, which keeps long cycles linear.
func (p *prover) roots(side proof.Truth, how plan) {
	depth, counts := p.depth(), p.Columns[p.model.CountColumn+at(side)].Units
	for _, root := range p.rootOrder(-side) {
		if counts[root] == 0 || p.Value[root] != proof.Open {
			continue
		}
		p.dropWaived()
		if !p.within(depth) {
			return
		}
		p.fill(root, side)
		if !p.within(depth) {
			return
		}
		p.lastTuned = nil
		p.place(func() { p.search(how) }, root, side)
		if !p.within(depth) || p.last(side).count > 0 {
			return
		}
		if m := p.lastTuned; m != nil && len(p.scalarizations) < maxScalarizations && p.fits(m) {
			if p.addView(m, false) == nil {
				return
			}
		}
	}
}

// fits reports whether a mixture that was made for some of the live corners can weigh them all.
func (l *level) fits(m proof.Mixture) bool {
	var sum float64
	for k := range l.Columns {
		sum += multiplier(m, k) * float64(l.Ceiling(&l.Spent[k]))
	}
	return sum < 2*heaviestView
}

// rootOrder is a maximum-adjacency order from one side, by the count of links. Among equals it takes the
// node that was touched last. A root's flow is then short, or it turns back that of the root before it.
func (p *prover) rootOrder(from proof.Truth) (order []int32) {
	const listed, most = -1, 15 // more links than that make a flow no shorter
	var queue graph.Buckets
	queue.Reset(most, int(p.Nodes))
	keys, passed := make([]int32, p.Nodes), make([]bool, p.Links())
	add := func(node int32) {
		keys[node] = listed
		order = append(order, node)
		for _, pin := range p.PinsOf.At(node) {
			link := p.LinkOf[pin]
			if passed[link] {
				continue
			}
			passed[link] = true
			for _, other := range p.Pins.At(link) {
				if keys[other] != listed && keys[other] < most {
					keys[other]++
					queue.Push(other, keys[other])
				}
			}
		}
	}
	for node := range p.Nodes {
		queue.Push(p.Nodes-1-node, 0)
	}
	for _, placed := range p.placed[at(from)] {
		add(placed.node)
	}
	for len(order) < int(p.Nodes) {
		node, _ := queue.Pop()
		if keys[node] != listed {
			add(node)
		}
	}
	p.work += 2 * p.size
	return order
}

// probeSide is probing. It puts on the larger side every node that a plain flow
// ties to it, and reports whether it tried. Those flows are local, where a flow
// with demands takes passes over the network, and is weak until a side is large.
func (p *prover) probeSide() bool {
	side := -p.smallerSide()
	i := slices.IndexFunc(p.scalarizations, func(view *scalarization) bool { return !view.packs && !view.hasDemands() })
	if i < 0 || p.Nodes < int32(leastToProbe) && !p.eager {
		return false
	}
	depth, view, loose, wasted := p.depth(), p.scalarizations[i], make([]bool, p.Nodes), 0
	for _, root := range p.rootOrder(side) {
		if !p.within(depth) {
			break
		}
		due := p.Ceiling(&view.Gauge) + 1 - view.Bound
		if wasted > probeWaste*p.size || due > heaviestView {
			break
		}
		if loose[root] || p.Value[root] != proof.Open {
			continue
		}
		started := p.work
		due += int64(side) * view.Cost[root]
		sent := p.dinic.send(view, -side, root, due)
		if sent < due {
			for _, node := range p.dinic.reached {
				loose[node] = true
			}
			wasted += p.work - started
			continue
		}
		p.dinic.commit()
		if p.within(depth) {
			p.place(p.surely, root, -side)
		}
	}
	return true
}
