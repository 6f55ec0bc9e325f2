package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
)

// This file branches on removals, for an interdiction.
//
// A view is then the Lagrangian relaxation of the budget: an edge weighs the lesser of its capacity and its price
// times a multiplier. Its gap comes from the few edges that it would remove in part. Cases on nodes would go
// through every cut within that gap, and a network with many small demands has exponentially many. Cases on removals,
// as in the usual branch and bound for network interdiction, go no deeper in paid ones than the budget does.

// findPriceColumn returns which of the first two columns holds the prices of removals, or none if the question has
// none. The other holds capacities. In an interdiction each edge has one item of each kind. Unserved demand is a front
// in which an edge that can fail is two in series, so that no item has both costs, and the budget is the tighter limit.
func (p *prover) findPriceColumn() int {
	switch {
	case p.model.ItemsPerThing == 2:
		return 1
	case p.listing || p.model.CountColumn != 2:
		return none
	}
	for item, first := range p.Columns[0].Units {
		if first > 0 && p.Columns[1].Units[item] > 0 {
			return none
		}
	}
	if p.Ceiling(&p.Spent[1]) < p.Ceiling(&p.Spent[0]) {
		return 1
	}
	return 0
}

// branchesOnRemovals reports whether this file's choices apply.
func (p *prover) branchesOnRemovals() bool {
	return p.priceColumn != none && !p.grouped && !p.weighs()
}

func (p *prover) isOpenRemoval(item int32) bool {
	return item != none && p.Columns[p.priceColumn].Units[item] > 0 && p.isOpen(item) && !p.isPaid(p.LinksOf.At(item)[0])
}

// noteRemovals keeps what a view would remove from a lightest cut, as the latest cut over a corner's budget or within it.
func (p *prover) noteRemovals(view *scalarization, links []int32, corner int32) {
	var removals []int32
	var price float64
	for _, link := range links {
		if item := p.cheapest(view, link); p.isOpenRemoval(item) {
			removals = append(removals, item)
			price += float64(p.Columns[p.priceColumn].Units[item])
		}
	}
	if price >= p.remaining(p.priceColumn, corner) {
		p.overBudget = removals
	} else {
		p.withinBudget = removals
	}
}

// capacitySaved returns what the link of a removal carries if it stays, as far as its own items say.
func (p *prover) capacitySaved(removal int32) int64 {
	for _, item := range p.ItemsOf.At(p.LinksOf.At(removal)[0]) {
		if item != removal && p.isOpen(item) {
			return p.Columns[1-p.priceColumn].Units[item]
		}
	}
	return unlimited
}

// splitOnRemoval takes a step, and reports whether it found one. The last flow has ended at the view's lightest cut.
//
// At the best multiplier two cuts tie, one over the budget and one within it. The relaxation removes in part what
// only the first one does, so that is the case to take. If no such removal is known, tuning finds the two cuts.
func (p *prover) splitOnRemoval(refute func(), view *scalarization, corner int32) bool {
	p.noteRemovals(view, p.linksOfCut(), corner)
	item := p.bestRemoval(view, p.overBudget, p.withinBudget)
	if item == none {
		tuned := p.tune()
		if tuned || p.err != nil {
			return true
		}
		item = p.bestRemoval(view, p.overBudget, p.withinBudget)
	}
	if item == none {
		item = p.bestRemoval(view, slices.Concat(p.overBudget, p.withinBudget), nil)
	}
	if item == none {
		return false
	}
	p.branch(refute, proof.RulePay, int64(item))
	return true
}

// bestRemoval returns the one of some removals that saves most capacity, among those that are
// open, that a view's flow leaves next to no reduced cost, and that are not excepted. It may be none.
func (p *prover) bestRemoval(view *scalarization, removals, except []int32) (best int32) {
	best = none
	for _, item := range removals {
		weight := multiplier(view.mixture, p.priceColumn) * float64(p.Columns[p.priceColumn].Units[item])
		if !p.isOpenRemoval(item) || float64(view.Cost[p.Item(item)]) > nearlyFull*weight || slices.Contains(except, item) {
			continue
		}
		if best == none || p.capacitySaved(item) > p.capacitySaved(best) {
			best = item
		}
	}
	return best
}
