package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
)

// fix is reduced-cost fixing. It refutes each choice that the bounds rule out as they stand, spreading from the smaller
// side or from both, and reports whether there was any.
func (p *prover) fix(everywhere bool) bool {
	depth, level, before := p.depth(), p.level, len(p.Facts)
	gains, sides := make([]int64, len(p.scalarizations)), []proof.Truth{p.smallerSide()}
	if everywhere {
		sides = append(sides, -sides[0])
		for node := int32(0); node < p.Nodes && p.within(depth); node++ {
			p.fixNode(node, gains)
		}
	}
	for _, side := range sides {
		for next := 0; p.within(depth) && next < len(p.placed[at(side)]); next++ {
			pins := p.PinsOf.At(p.placed[at(side)][next].node)
			for i := 0; i < len(pins) && p.within(depth); i++ {
				p.fixLink(pins[i], side, gains)
			}
			p.tick(len(pins) * (1 + len(gains)))
		}
	}
	return !p.within(depth) || len(level.Facts) > before
}

// survives reports whether a corner would be left after paying for
// an item, unless that is none, and some gain in each view.
func (p *prover) survives(item int32, gains []int64) bool {
	return slices.ContainsFunc(p.Live, func(corner int32) bool {
		for i, view := range p.scalarizations {
			if gains[i] > view.Ceilings[corner]-view.Bound {
				return false
			}
		}
		for k := 0; k < p.model.CountColumn && item != none; k++ {
			if p.Columns[k].Units[item] > p.Spent[k].Ceilings[corner]-p.Spent[k].Bound {
				return false
			}
		}
		return true
	})
}

// surely refutes a case that the bounds all but rule out.
func (p *prover) surely() { p.search(plan{patience: surePatience, probed: true}) }

func (p *prover) fixNode(node int32, gains []int64) {
	for _, side := range bothSides {
		if p.Value[node] != proof.Open {
			return
		}
		for i, view := range p.scalarizations {
			gains[i] = int64(side) * view.Cost[node]
		}
		tooHeavy := false
		for k := p.model.CountColumn + 2; k < len(p.Columns); k++ {
			tooHeavy = tooHeavy || p.Columns[k].Side == side && p.Columns[k].Units[node] > p.Ceiling(&p.Spent[k])-p.Spent[k].Bound
		}
		if tooHeavy || !p.survives(none, gains) {
			p.place(p.surely, node, side)
			return
		}
	}
}

// fixLink looks at the link of a pin whose node is on a side.
func (p *prover) fixLink(pin int32, side proof.Truth, gains []int64) {
	link, depth := p.LinkOf[pin], p.depth()
	first, end := p.Pins.Start[link], p.Pins.Start[link+1]
	other := p.Pins.Values[first+end-1-pin]
	if p.Value[p.Link(link)] == proof.No || p.Roles[pin]&entering(side) == 0 || end-first == 2 && p.Value[other] == side || p.isPaid(link) {
		return
	}
	for _, item := range p.ItemsOf.At(link) {
		if !p.isOpen(item) {
			continue
		}
		for i, view := range p.scalarizations {
			gains[i] = view.Cost[p.Item(item)]
		}
		if !p.survives(item, gains) {
			p.branch(p.surely, proof.RulePay, int64(item))
			if !p.within(depth) {
				return
			}
		}
	}
	if end-first != 2 || p.Value[other] != proof.Open || p.isBroken(link) || p.grouped || !p.TwoWay(link) {
		return
	}
	// Flow that runs toward the side would have to turn back as well.
	for i, view := range p.scalarizations {
		back := min(max(-int64(side)*view.Flow[pin], 0), unlimited/4)
		gains[i] = min(view.Cost[p.Item(p.cheapest(view, link))], unlimited/4) + 2*back + min(max(-int64(side)*view.Cost[other], 0), unlimited/4)
	}
	if !p.survives(none, gains) {
		p.place(p.surely, other, -side)
	}
}
