package balance

// This file solves a minor outright once its free nodes fall into small parts that share no link and no item, as the
// leaves of a star do when its hub is placed. What is left is a multiple-choice knapsack, on which a flow's bound is
// weak and branching tries the subsets. Nemhauser and Ullmann's dynamic program takes in one part after another, and
// keeps only the non-dominated labels. A label with no more costs and no less weight on either side can be finished
// in every way that another can, so the last labels hold a cut as good as any.

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A part is some free nodes and undecided items, with all the links that depend on them.
type part struct{ nodes, items, links []int32 }

// A label is one way to decide some parts.
type label struct {
	// key holds minus the weights of the two sides, and from firstCost on the costs, so that less is better throughout.
	key []int64
	// choice has a bit for each node of the last part that is near, and then for each item that is paid for.
	choice  uint
	earlier *label
}

const firstCost = 2

// dropDominated sorts labels, and drops those that one of the last few dominates. That is all the dominated ones where
// two figures vary, as with a supply and one cost, and most of them otherwise. To keep one costs only time.
func dropDominated(labels []*label) []*label {
	const lastFew = 16
	slices.SortFunc(labels, func(a, b *label) int { return slices.Compare(a.key, b.key) })
	kept := labels[:0]
	for _, l := range labels {
		if !slices.ContainsFunc(kept[max(len(kept)-lastFew, 0):], func(earlier *label) bool { return objective.AtLeast(l.key, earlier.key) }) {
			kept = append(kept, l)
		}
	}
	return kept
}

// solveKnapsack offers the best cuts and prunes, unless some part is large or there are too many labels.
func (n *searchNode) solveKnapsack() {
	const (
		fewestParts = 6       // branching through fewer is as quick
		mostLabels  = 1 << 18 // over all parts, which is about a tenth of a second and 30 MB
		labelWork   = 32      // a label takes about as long as so many arcs
	)
	g := n.g
	if n.SkipKnapsack || g.light != none || n.knapsackAt > 0 && g.size() > n.knapsackAt/2 {
		return
	}
	parts := n.smallParts()
	if len(parts) == 0 || len(parts) < fewestParts && !n.Eager {
		return
	}
	n.knapsackAt = g.size()
	terminals := &label{key: make([]int64, firstCost+n.width)}
	terminals.key[near], terminals.key[far] = -g.weights[near][near], -g.weights[far][far]
	labels, made := []*label{terminals}, 0
	for _, p := range parts {
		choices := n.choicesOf(p)
		made += len(labels) * len(choices)
		n.work += labelWork * len(labels) * len(choices)
		if made > n.threshold(mostLabels, 256) || n.crew.Stopped() {
			return
		}
		labels = n.combine(labels, choices)
	}
	n.proposeLabels(labels, parts)
	n.pruned = true
}

// smallParts returns nil if some part has too many choices to try them all.
func (n *searchNode) smallParts() []part {
	const mostChoices = 8 // nodes and items: a leaf that can fail, with two links that can be removed
	g := n.g
	sets := disjoint.New(int(g.n) + len(g.fates)) // the items come after the nodes
	var members []int32
	membersOf := func(l link) []int32 {
		members = slices.DeleteFunc(append(members[:0], l.from, l.to), func(v int32) bool { return v < firstFree })
		for _, item := range n.breakersOf(l.cause) {
			if g.fates[item] == undecided {
				members = append(members, g.n+item)
			}
		}
		return members
	}
	for _, l := range g.links {
		sets.UnionAll(membersOf(l))
	}
	n.work += g.size()
	parts := make([]part, 0, min(sets.Count(), int(g.n)))
	partOf := map[int32]int{}
	for member := firstFree; int(member) < int(g.n)+len(g.fates); member++ {
		if member >= g.n && n.uses[member-g.n] == 0 {
			continue
		}
		leader := sets.Find(member)
		if leader == member {
			partOf[leader], parts = len(parts), append(parts, part{})
		}
		p := &parts[partOf[leader]]
		if member < g.n {
			p.nodes = append(p.nodes, member)
		} else {
			p.items = append(p.items, member-g.n)
		}
		if len(p.nodes)+len(p.items) > mostChoices {
			return nil
		}
	}
	for i, l := range g.links {
		p := &parts[partOf[sets.Find(membersOf(l)[0])]]
		p.links = append(p.links, int32(i))
	}
	return parts
}

// choicesOf returns the non-dominated ways to decide one part.
func (n *searchNode) choicesOf(p part) (choices []*label) {
	isNear := graph.Resize(&n.isNear, int(n.g.n))
	for choice := range uint(1) << (len(p.nodes) + len(p.items)) {
		paidItems := p.decide(choice, isNear, nil)
		if key := n.keyOfPart(p, isNear, paidItems); key != nil {
			choices = append(choices, &label{key: key, choice: choice})
		}
		n.work += len(p.links) + 1
	}
	return dropDominated(choices)
}

// decide places the terminals and a part's nodes as a choice says, and appends the items that it pays for.
func (p part) decide(choice uint, isNear []bool, paidItems []int32) []int32 {
	isNear[near], isNear[far] = true, false
	for i, v := range p.nodes {
		isNear[v] = choice>>i&1 == 1
	}
	for i, item := range p.items {
		if choice>>(len(p.nodes)+i)&1 == 1 {
			paidItems = append(paidItems, item)
		}
	}
	return paidItems
}

// keyOfPart returns nil if a link crosses that the items do not break.
func (n *searchNode) keyOfPart(p part, isNear []bool, paidItems []int32) []int64 {
	g, key := n.g, make([]int64, firstCost+n.width)
	isPaid := func(item int32) bool { return slices.Contains(paidItems, item) }
	for _, i := range p.links {
		switch l := g.links[i]; {
		case !l.crosses(isNear):
		case l.cause == plain:
			addTo(key[firstCost:], g.cost(int(i)))
		case !slices.ContainsFunc(n.breakersOf(l.cause), isPaid):
			return nil
		}
	}
	for _, item := range paidItems {
		addTo(key[firstCost:], n.itemCost(item))
	}
	for _, v := range p.nodes {
		side := far
		if isNear[v] {
			side = near
		}
		key[side] -= g.weights[side][v]
	}
	return key
}

// combine returns the non-dominated sums within the budget. A side's weight counts only as far as it matters.
func (n *searchNode) combine(labels, choices []*label) (sums []*label) {
	enough := [2]int64{n.zone.need, n.zone.need}
	if n.region.aim == objective.Impact {
		enough = [2]int64{n.region.mostImpact, n.region.mostImpact}
	}
	if n.q.Supplies != nil {
		enough[far] = 0
	}
	budget := n.budget(n.g)
	for _, l := range labels {
		for _, c := range choices {
			key := slices.Clone(l.key)
			addTo(key[firstCost:], c.key[firstCost:])
			for side, weight := range enough {
				key[side] = max(key[side]+c.key[side], -weight)
			}
			if objective.AtLeast(budget, key[firstCost:]) {
				sums = append(sums, &label{key, c.choice, l})
			}
		}
	}
	return dropDominated(sums)
}

// proposeLabels proposes the cuts of the labels that meet the need.
func (n *searchNode) proposeLabels(labels []*label, parts []part) {
	// Only the lighter side counts now, which leaves far fewer to trace back.
	for _, l := range labels {
		l.key[near], l.key[far] = -n.impactOf([2]int64{-l.key[near], -l.key[far]}), 0
	}
	need := n.zone.need
	for _, l := range dropDominated(labels) {
		if -l.key[near] < need || n.crew.Stopped() {
			return
		}
		c := candidate{point: point{costs: l.key[firstCost:][:n.k]}, isNear: graph.Resize(&n.isNear, int(n.g.n))}
		addTo(c.costs, n.g.spent[:n.k])
		for _, p := range slices.Backward(parts) {
			c.chosen = p.decide(l.choice, c.isNear, c.chosen)
			l = l.earlier
		}
		c.impact = n.impactOfSide(c.isNear)
		n.propose(c)
	}
}
