package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
)

// split refutes one case of a branch whose bounds are as high as they go.
func (p *prover) split(refute func()) {
	if p.listing && p.seversElsewhere() {
		p.step(proof.RuleCut)
		return
	}
	if p.grouped && p.splitOnGroup(refute) {
		return
	}
	corner, view, _ := p.hardest()
	if view != nil && p.branchesOnRemovals() && p.dinic.atCut(view) && p.splitOnRemoval(refute, view, corner) {
		return
	}
	if view != nil && !p.dinic.atCut(view) {
		view = nil
	}
	if p.err != nil {
		return
	}
	if view != nil && !p.needy() {
		links := p.dinic.cutLinks()
		if len(links) > 0 {
			p.splitOnLink(refute, view, links)
			return
		}
	}
	if p.needy() && p.openNodes() > 0 {
		p.splitOnNode(refute, view)
		return
	}
	side := p.smallerSide()
	switch {
	case p.finder.find(side, nil):
		p.splitOnPath(refute, side)
	case p.err != nil || p.splitOnPayment(refute, view):
	case p.listing:
		p.step(proof.RuleCut)
	case !p.offer(side):
		p.splitOnNode(refute, nil)
	}
}

// seversElsewhere reports whether what is paid for is a cut already, though the two sides may still be joined. A
// wide edge, a group or a vertex often is, and every way to go on from there would only name a cut that is not minimal.
func (p *prover) seversElsewhere() bool {
	m, items := p.model, p.PaidOrigins()
	wide := func(item int32) bool {
		return int(item) >= m.FirstGroup || len(m.Pins.At(item)) > 2
	}
	if slices.Equal(items, p.unsevered) || !slices.ContainsFunc(items, wide) {
		return false
	}
	p.unsevered = items
	p.tick(64 * len(items))
	if m.Severs(items) {
		p.unsevered = nil
	}
	return p.unsevered == nil
}

// splitOnLink refutes that the heaviest link of the lightest cut is otherwise than in that cut.
func (p *prover) splitOnLink(refute func(), view *scalarization, links []int32) {
	best, most := links[0], int64(-1)
	for _, link := range links {
		var load int64
		for _, flow := range view.Flow[p.Pins.Start[link]:p.Pins.Start[link+1]] {
			load += max(flow, 0)
		}
		if load > most {
			best, most = link, load
		}
	}
	var open []int32
	for _, node := range p.Pins.At(best) {
		if p.Value[node] == proof.Open {
			open = append(open, node)
		}
	}
	if len(open) != 1 && len(p.Pins.At(best)) != 2 {
		p.branch(refute, proof.RuleHold, int64(best))
	} else if side := p.dinic.side; p.dinic.has(open[0]) {
		p.place(refute, open[0], -side)
	} else {
		p.place(refute, open[0], side)
	}
}

// splitOnPath decides the first link of the last path found. Where that is a vertex it
// places a node, so that a vertex is only ever paid for if it lies between the sides.
func (p *prover) splitOnPath(refute func(), side proof.Truth) {
	link, next := p.LinkOf[p.finder.pins[0]], p.Pins.Values[p.finder.pins[1]]
	items := slices.DeleteFunc(slices.Clone(p.ItemsOf.At(link)), func(item int32) bool { return !p.isOpen(item) })
	item := slices.MaxFunc(items, func(a, b int32) int { return len(p.LinksOf.At(a)) - len(p.LinksOf.At(b)) })
	if !p.isGroup(item) && len(p.Pins.At(link)) == 2 {
		p.place(refute, next, -side)
	} else {
		p.branch(refute, proof.RulePay, int64(item))
	}
}

// splitOnGroup decides a group on a short path between the sides, or else next to a side
// that must not grow far, and reports whether there is one. The bounds know least about groups.
func (p *prover) splitOnGroup(refute func()) bool {
	side := p.smallerSide()
	if p.finder.find(side, nil) {
		if 2*p.shared > int(p.Links()) {
			p.splitOnPath(refute, side)
			return true
		}
		if i := slices.IndexFunc(p.finder.items, p.isGroup); i >= 0 {
			p.branch(refute, proof.RulePay, int64(p.finder.items[i]))
			return true
		}
	}
	if p.err != nil || !p.needy() {
		return p.err != nil
	}
	best, most := int32(none), 0
	for link := range p.Links() {
		if p.Value[p.Link(link)] != proof.Open || p.Touched(link) == 0 || !slices.ContainsFunc(p.Pins.At(link), func(node int32) bool { return p.Value[node] == proof.Open }) {
			continue
		}
		for _, item := range p.ItemsOf.At(link) {
			if links := len(p.LinksOf.At(item)); p.isOpen(item) && links > max(most, 1) {
				best, most = item, links
			}
		}
	}
	p.work += p.size
	if best != none {
		p.branch(refute, proof.RulePay, int64(best))
	}
	return best != none
}

// splitOnPayment decides how a broken link is paid for, and reports
// whether any is not yet. It takes the one that the view is least sure of.
func (p *prover) splitOnPayment(refute func(), view *scalarization) bool {
	best, least := int32(none), int64(0)
	for _, b := range p.broken {
		if p.isPaid(b.link) {
			continue
		}
		dearest, cost := int32(none), int64(0)
		for _, item := range p.ItemsOf.At(b.link) {
			if p.isOpen(item) && dearest == none {
				dearest = item
			}
			if p.isOpen(item) && view != nil && view.Cost[p.Item(item)] > cost {
				dearest, cost = item, view.Cost[p.Item(item)]
			}
		}
		if best == none || cost < least {
			best, least = dearest, cost
		}
	}
	if best != none {
		p.branch(refute, proof.RulePay, int64(best))
	}
	return best != none
}

// splitOnNode places the node that should raise the bound most on either
// side. With a view, Dinic's method has just ended at its lightest cut.
func (p *prover) splitOnNode(refute func(), view *scalarization) {
	corner := p.Live[0]
	needy := proof.Yes
	if view != nil && view.pays[0] || (view == nil || !view.pays[1]) && p.need(proof.No) > p.need(proof.Yes) {
		needy = proof.No
	}
	need := float64(max(p.need(needy), 1))
	widths := make([]float64, p.Links())
	for link := range p.Links() {
		if p.isBroken(link) {
			continue
		}
		widths[link] = 1
		for _, item := range p.ItemsOf.At(link) {
			var share float64
			for k := range p.model.CountColumn {
				share = max(share, float64(p.Columns[k].Units[item])/p.remaining(k, corner))
			}
			if p.isOpen(item) {
				widths[link] = min(widths[link], share)
			}
		}
	}
	best, most := int32(none), -1.0
	for node := range p.Nodes {
		if p.Value[node] != proof.Open {
			continue
		}
		var score float64
		for _, pin := range p.PinsOf.At(node) {
			score += widths[p.LinkOf[pin]]
		}
		for k := p.model.CountColumn + 2; k < len(p.Columns); k++ {
			score += weightBonus * min(float64(p.Columns[k].Units[node])/need, 1) / 2
		}
		if view != nil && view.hasDemands() && p.dinic.has(node) == (p.dinic.side == needy) {
			score *= doubtBonus
		}
		if score > most {
			best, most = node, score
		}
	}
	p.work += p.size
	p.place(refute, best, needy)
}

// offer hands over the solution in which one side takes all that it reaches, if that is wanted, and reports whether it is.
func (p *prover) offer(side proof.Truth) bool {
	sides, totals := make([]proof.Truth, p.Nodes), make([]int64, len(p.Columns))
	for node := range p.Nodes {
		sides[node] = -side
		if p.finder.has(node) {
			sides[node] = side
		}
	}
	for k, column := range p.Columns {
		if column.Side == proof.Open {
			totals[k] = p.Spent[k].Bound
		}
		for node, s := range sides {
			if s == column.Side {
				totals[k] += column.Units[node]
			}
		}
	}
	p.work += p.size
	wanting := p.liveWhere(func(corner int32) bool {
		for k, total := range totals {
			if total > p.Spent[k].Ceilings[corner] {
				return false
			}
		}
		return true
	})
	if len(wanting) == 0 {
		return false
	}
	paid := make([]bool, p.Items)
	for _, item := range p.Paid {
		paid[item] = true
	}
	p.err = p.found(p.lift(sides, paid))
	if p.err == nil {
		p.focus(p.waive, wanting)
	}
	return true
}
