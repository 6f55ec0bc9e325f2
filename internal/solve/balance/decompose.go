package balance

// This file is the decomposition of Delling, Fleischman, Goldberg, Razenshteyn and Werneck. A flow bounds little until
// a terminal has many links, and branching on one node at a time makes that slowly. So the links are shared out among more
// sets than a cut in the zone can break. Every such cut misses one set, and each set in turn is contracted. Any sharing is sound.
// Sets made of long paths, spread over the graph, give the large nodes that are wanted.

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A decomposer shares out units, which are the plain links and the items.
type decomposer struct {
	*searchNode
	// A cut in the zone breaks fewer than sets of the units that weigh at least least.
	sets  int
	least int64
	// lightest holds the weighted sum of the lightest unit of each link, and usable counts the links where that is enough.
	lightest []int64
	usable   int
	// owners holds the path or hub of each unit, or none: the links first, and then the items.
	owners []int32
	// linkOf gives the link of each arc.
	linkOf []int32
}

// worthwhileDecomposer returns nil if the sets would be small, or there has been a decomposition already.
func (n *searchNode) worthwhileDecomposer() *decomposer {
	const leastPerSet = 20 // links; to contract fewer gains no more than a few branchings do
	if n.decomposed || len(n.needs) == 0 {
		return nil
	}
	d := n.bestDecomposer()
	if d == nil || !n.Eager && d.usable < leastPerSet*d.sets {
		return nil
	}
	return d
}

// expectedWork returns a low estimate of the search of all the sets. On power grids and meshes that was 200 to 1,500
// passes over the graph for each set. It is less in a dense graph, whose paths have many neighbours, and with groups, which a set keeps whole.
func (d *decomposer) expectedWork() int {
	passes := 400
	switch {
	case d.Eager:
		return 1 // one task, so that tests see both endings
	case d.dense || d.q.H.Groups() != nil:
		passes = 32
	}
	return passes * d.sets * d.g.size()
}

// decompose returns a task for each set.
func (d *decomposer) decompose() []task {
	setOf := d.assignPaths(d.tracePaths())
	d.decomposed, d.piecesAt = true, 0
	tasks := slices.Repeat([]task{d.task()}, d.sets)
	for unit, path := range d.owners {
		if path == none {
			continue
		}
		t := &tasks[setOf[path]]
		if item := unit - len(d.g.links); item >= 0 {
			t.keptItems = append(t.keptItems, int32(item))
		} else {
			t.keptLinks = append(t.keptLinks, int32(unit))
		}
	}
	return tasks
}

// bestDecomposer picks the scalarization and the least weight that put the most links in each set. It returns nil if none gives two sets.
func (n *searchNode) bestDecomposer() (best *decomposer) {
	var bestMerit float64
	for _, s := range n.scalarizations(n.g) {
		lightest := n.lightestUnits(s)
		var sorted []int64
		for i, l := range n.g.links {
			if l.cause != firm {
				sorted = append(sorted, lightest[i])
			}
		}
		slices.Sort(sorted)
		for i, least := range sorted {
			if least == 0 || i > 0 && least == sorted[i-1] || s.cutoff/least >= int64(len(sorted)) {
				continue
			}
			sets, usable := int(s.cutoff/least)+1, len(sorted)-i
			// Paths need most links to be usable, so their number counts twice.
			if merit := float64(usable) * float64(usable) / float64(sets); sets > 1 && merit > bestMerit {
				best, bestMerit = &decomposer{searchNode: n, sets: sets, least: least, lightest: lightest, usable: usable}, merit
			}
		}
	}
	return best
}

// lightestUnits differs from the capacities in that it counts an item whole, however many links it breaks.
func (n *searchNode) lightestUnits(s scalarization) []int64 {
	g := n.g
	lightest, budget := slices.Repeat([]int64{s.cutoff + 1}, len(g.links)), n.budget(g)
	for i, l := range g.links {
		if l.cause == plain && objective.AtLeast(budget, g.cost(i)) {
			lightest[i] = s.Weigh(g.cost(i))
		}
		for _, item := range n.breakersOf(l.cause) {
			if g.fates[item] == undecided && objective.AtLeast(budget, n.itemCost(item)) {
				lightest[i] = min(lightest[i], s.Weigh(n.itemCost(item)))
			}
		}
	}
	return lightest
}

func (d *decomposer) clearOwners() {
	f := &d.network
	graph.Refill(&d.owners, len(d.g.links)+len(d.g.fates), none)
	graph.Resize(&d.linkOf, len(f.Arcs))
	for i, a := range f.arcOf {
		d.linkOf[a], d.linkOf[f.Arcs[a].Reverse] = int32(i), int32(i)
	}
}

func (d *decomposer) ownerOfItem(item int32) *int32 { return &d.owners[len(d.g.links)+int(item)] }

// available reports whether an owner can take a link.
func (d *decomposer) available(link, owner int32) bool {
	cause := d.g.links[link].cause
	for _, item := range d.breakersOf(cause) {
		if other := *d.ownerOfItem(item); other != none && other != owner {
			return false
		}
	}
	return cause == firm || d.lightest[link] >= d.least && d.owners[link] == none
}

// holds reports whether a link is whole if all the units of an owner are.
func (d *decomposer) holds(link, owner int32) bool {
	cause := d.g.links[link].cause
	if cause == plain {
		return d.owners[link] == owner
	}
	return !slices.ContainsFunc(d.breakersOf(cause), func(item int32) bool {
		return d.g.fates[item] == undecided && *d.ownerOfItem(item) != owner
	})
}

func (d *decomposer) take(link, owner int32) {
	cause := d.g.links[link].cause
	if cause == plain {
		d.owners[link] = owner
	}
	for _, item := range d.breakersOf(cause) {
		if d.g.fates[item] == undecided {
			*d.ownerOfItem(item) = owner
		}
	}
}

// leads reports whether an arc goes the way of its link.
func (d *decomposer) leads(a int32) bool {
	return d.g.links[d.linkOf[a]].twoWay || d.network.arcOf[d.linkOf[a]] == a
}
