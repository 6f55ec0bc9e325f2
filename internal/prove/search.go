package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/invariant"
)

// search closes the current branch with the views that it has. Each turn raises the bounds and refutes one case,
// and then goes on with the other. A search that runs long starts afresh on a smaller network.
func (p *prover) search(how plan) {
	depth, started, lastTuned := p.depth(), p.work, p.work
	again := func() { p.search(how) }
	for turn := 0; p.within(depth); turn++ {
		if p.dropWaived() || p.findBothSides(how) {
			continue
		}
		if !how.probed && p.needy() {
			how.probed = true
			if p.probeSide() && p.within(depth) && p.mostlyPlaced() {
				p.refute(how)
				return
			}
			continue
		}
		p.raise()
		if !p.within(depth) {
			return
		}
		if p.worthTuning(turn, p.work-lastTuned) {
			tuned := p.tune()
			lastTuned = p.work
			if tuned || !p.within(depth) {
				continue
			}
		}
		long := p.work-started > (longSearch*p.size+leastLongSteps)<<how.patience || p.eager && turn > 1<<how.patience
		if long || p.needy() || p.grouped {
			fixed := p.fix(long || p.needy())
			if fixed {
				continue
			}
		}
		if long || p.needy() && p.mostlyPlaced() {
			if long {
				how.patience++
			}
			p.refute(how)
			return
		}
		p.split(again)
	}
}

// mostlyPlaced reports whether to contract at once. It asks for a placed node besides the constants, since
// the contraction would otherwise gain nothing, and the search would start afresh for ever.
func (p *prover) mostlyPlaced() bool {
	return !p.skip && p.openNodes() < int(p.Nodes-proof.Constants) &&
		int(p.Nodes) > invariant.Threshold(fewNodes, 2) && float64(p.openNodes()) < contractAt*float64(p.Nodes)
}

// worthTuning lets tuning take a share of all work, and more wherever a branch has proved hard.
func (p *prover) worthTuning(turn, since int) bool {
	if p.eager || since > tuneAfter*p.size || p.needy() && !slices.ContainsFunc(p.scalarizations, (*scalarization).hasDemands) {
		return true
	}
	return (turn == 0 || p.needy()) && float64(p.tuned) < tuningShare*float64(p.work)
}

// raise sends as much flow as it can in each view, and packs paths.
func (p *prover) raise() {
	depth := p.depth()
	for _, view := range p.scalarizations {
		if !view.packs {
			p.dinic.clearBroken(view)
			if !p.within(depth) {
				return
			}
		}
	}
	for _, b := range p.broken {
		p.chargeBroken(b.link)
		if !p.within(depth) {
			return
		}
	}
	if p.grouped {
		p.packPaths()
		if !p.within(depth) {
			return
		}
	}
	p.fill(none, proof.Open)
}

// fill sends flow in each view until one rules everything out.
// With a root it fills one view, as if the root were on a side.
func (p *prover) fill(root int32, side proof.Truth) {
	depth, level := p.depth(), p.level
	for _, view := range p.inUse() {
		if view.packs {
			continue
		}
		from, due := side, p.Ceiling(&view.Gauge)+1-view.Bound
		switch {
		case root == none:
			from = p.sideFor(view)
		case view.pays[at(-side)] || due > heaviestView: // it would not be local, or the flows of all roots would overflow
			continue
		default:
			due -= int64(side) * view.Cost[root]
		}
		sent := p.dinic.send(view, from, root, due)
		if sent >= due {
			level.promote(view)
		}
		p.dinic.commit()
		if sent >= due || root != none || !p.within(depth) {
			return
		}
	}
}

// inUse returns the views whose flows are kept up. One with demands at every node takes passes over the whole
// network, so only the closest is, after those without.
func (p *prover) inUse() []*scalarization {
	if p.branchesOnRemovals() { // the multiplier moves with each case, and leaves the older views behind
		return p.scalarizations[:min(len(p.scalarizations), freshViews)]
	}
	if !p.needy() {
		return p.scalarizations
	}
	var views []*scalarization
	var closest *scalarization
	for _, view := range p.scalarizations {
		if !view.hasDemands() {
			views = append(views, view)
		} else if closest == nil || p.gap(view, view.Bound, p.Live[0]) < p.gap(closest, closest.Bound, p.Live[0]) {
			closest = view
		}
	}
	if closest != nil {
		views = append(views, closest)
	}
	return views
}

// chargeBroken lets the views count a link that is broken, but not yet paid for.
func (p *prover) chargeBroken(link int32) {
	if p.isPaid(link) || !slices.ContainsFunc(p.scalarizations, func(view *scalarization) bool { return !p.usedUp(view, link) }) {
		return
	}
	var items []int64
	for _, item := range p.ItemsOf.At(link) {
		items = append(items, int64(item))
	}
	p.branch(nil, proof.RuleSpare, items...)
}

func (l *level) usedUp(view *scalarization, link int32) bool {
	return slices.ContainsFunc(l.ItemsOf.At(link), func(item int32) bool { return l.isOpen(item) && view.Cost[l.Item(item)] <= 0 })
}
