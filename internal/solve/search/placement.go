package search

import (
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A placement is a partial cut that moves extend and undo shortens.
type placement struct {
	*hyperflow.Sides
	*layout
	paid []bool // by edge
	// fates holds what is decided for each group, and paidGroups lists those that fail.
	fates      []fate
	paidGroups []int32

	trail []move
	saved []int // trail lengths
	near  []int32
	far   []int32 // not counting those before the root
	// Volumes count links.
	nearVolume, farVolume int
}

type fate uint8

const (
	undecided fate = iota
	kept
	paid
)

func newPlacement(l *layout) placement {
	return placement{Sides: hyperflow.NewSides(l.graph), layout: l, paid: make([]bool, l.graph.M()), fates: make([]fate, l.groupCount)}
}

func (p *placement) enter(root int32) {
	p.undo(0)
	p.Root, p.saved = root, p.saved[:0]
	p.placeNear(root)
}

func (p *placement) save() { p.saved = append(p.saved, len(p.trail)) }

func (p *placement) restore() {
	p.undo(p.saved[len(p.saved)-1])
	p.saved = p.saved[:len(p.saved)-1]
}

func (p *placement) moves() []move { return p.trail }

func (p *placement) play(m move) bool {
	switch m.kind {
	case placeNear:
		return p.placeNear(m.id)
	case placeFar:
		return p.placeFar(m.id)
	case payEdge:
		return p.pay(m.id)
	case keepGroup:
		p.fates[m.id], p.trail = kept, append(p.trail, m)
		return true
	case payGroup:
		p.fates[m.id], p.paidGroups, p.trail = paid, append(p.paidGroups, m.id), append(p.trail, m)
		return true
	default:
		for pin := p.graph.Start[m.id]; pin < p.graph.Start[m.id+1]; pin++ {
			if p.graph.Is(pin, graph.Head) && !p.placeNear(p.graph.Pins[pin]) {
				return false
			}
		}
		return true
	}
}

func (p *placement) placeNear(v int32) bool {
	if place := p.Place(v); place != hyperflow.Free {
		return place == hyperflow.Near
	}
	edges := p.incidence.Of(v)
	p.Places[v], p.near, p.nearVolume = hyperflow.Near, append(p.near, v), p.nearVolume+len(edges)
	p.trail = append(p.trail, move{placeNear, v})
	p.count(v, -1, 0)
	for _, e := range edges {
		if p.paid[e] && !p.keepCut(e) {
			return false
		}
	}
	return true
}

func (p *placement) placeFar(v int32) bool {
	if place := p.Place(v); place != hyperflow.Free {
		return place == hyperflow.Far
	}
	p.Places[v], p.far, p.farVolume = hyperflow.Far, append(p.far, v), p.farVolume+len(p.incidence.Of(v))
	p.trail = append(p.trail, move{placeFar, v})
	p.count(v, 0, 1)
	return true
}

// count changes the counts of the edges that lead to v.
func (p *placement) count(v, outside, far int32) {
	roles := p.incidence.RolesOf(v)
	for i, e := range p.incidence.Of(v) {
		if roles == nil || roles[i]&graph.Head != 0 {
			p.Edges[e].Outside += outside
			p.Edges[e].Far += far
		}
	}
}

// pay decides that an edge with a near tail is in the cut.
func (p *placement) pay(e int32) bool {
	p.paid[e] = true
	p.Edges[e].Far++
	p.trail = append(p.trail, move{payEdge, e})
	return p.keepCut(e)
}

// keepCut sends a paid edge's last head that is not near to the far side.
func (p *placement) keepCut(e int32) bool {
	outside := p.Edges[e].Outside
	if outside == 1 {
		for pin := p.graph.Start[e]; pin < p.graph.Start[e+1]; pin++ {
			if v := p.graph.Pins[pin]; p.Place(v) != hyperflow.Near && p.graph.Is(pin, graph.Head) {
				return p.placeFar(v)
			}
		}
	}
	return outside > 0
}

// undo takes back moves until the trail has the given length.
func (p *placement) undo(length int) {
	for i := len(p.trail) - 1; i >= length; i-- {
		switch m := p.trail[i]; m.kind {
		case placeNear:
			p.Places[m.id], p.near, p.nearVolume = hyperflow.Free, p.near[:len(p.near)-1], p.nearVolume-len(p.incidence.Of(m.id))
			p.count(m.id, 1, 0)
		case placeFar:
			p.Places[m.id], p.far, p.farVolume = hyperflow.Free, p.far[:len(p.far)-1], p.farVolume-len(p.incidence.Of(m.id))
			p.count(m.id, 0, -1)
		case payEdge:
			p.paid[m.id] = false
			p.Edges[m.id].Far--
		case payGroup:
			p.fates[m.id], p.paidGroups = undecided, p.paidGroups[:len(p.paidGroups)-1]
		default:
			p.fates[m.id] = undecided
		}
	}
	p.trail = p.trail[:length]
}

// leaves reports whether the link of a near vertex leads out of the near side.
func (p *placement) leaves(l hyperflow.Link) bool {
	return p.Edges[l.Edge].Outside > 0 && p.graph.Is(int(l.Pin), graph.Tail)
}

// enters reports whether flow may come into the near side by a link that does not leave it.
func (p *placement) enters(l hyperflow.Link) bool {
	return p.graph.Directed() && p.graph.Is(int(l.Pin), graph.Head) && (l.OtherPin == graph.None || p.Places[p.graph.Pins[l.OtherPin]] != hyperflow.Near)
}

// sumPaid adds up a column over the groups that are paid for.
func (p *placement) sumPaid(column []int64) int64 {
	var sum int64
	for _, group := range p.paidGroups {
		sum = graph.Add(sum, min(column[group], graph.Inf))
	}
	return sum
}

func (p *placement) isPaid(group int32) bool { return p.fates[group] == paid }
