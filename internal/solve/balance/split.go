package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/objective/dominance"
)

// split deals the links into sets of long paths, so many that a cut in the box must leave one
// set whole, and returns a task for each set. It returns nil if the sets would be small.
// The idea is from Delling, Fleischman, Goldberg, Razenshteyn and Werneck's exact bisection.
func (q *inquiry) split() []task {
	const leastPerSet = 20
	if q.wasSplit || len(q.needs) == 0 {
		return nil
	}
	d := q.bestDealer()
	if d == nil || !q.eager && d.usable < leastPerSet*d.sets {
		return nil
	}
	colours := d.colour(d.tracePaths())
	q.wasSplit, q.sweptAt = true, 0
	tasks := slices.Repeat([]task{q.task()}, d.sets)
	for unit, path := range d.owner {
		switch links := len(q.g.links); {
		case path == none:
		case unit < links:
			tasks[colours[path]].keptLinks = append(tasks[colours[path]].keptLinks, int32(unit))
		default:
			tasks[colours[path]].keptItems = append(tasks[colours[path]].keptItems, int32(unit-links))
		}
	}
	return tasks
}

// A dealer shares out units, which are the plain links and the items.
type dealer struct {
	*inquiry
	// A cut in the box breaks fewer than sets of the units that weigh at least least.
	sets  int
	least int64
	// weights holds what the lightest unit of each link weighs, and usable counts the links that are heavy enough.
	weights []int64
	usable  int
	// owner gives the path of each unit: the links first, and then the items.
	owner []int32
	// linkOf gives the link of each arc.
	linkOf []int32
}

// bestDealer picks the view and the least weight that put the most links in each set. It returns nil if none gives two sets.
func (q *inquiry) bestDealer() (best *dealer) {
	g := q.g
	for _, v := range q.views(g) {
		weights, room := make([]int64, len(g.links)), q.room(g)
		var sample []int64
		for i, l := range g.links {
			weights[i] = v.ceiling + 1
			if l.label == plain && dominance.AtLeast(room, g.cost(i)) {
				weights[i] = v.weigh(g.cost(i))
			}
			for _, item := range q.itemsOfLink(l) {
				if g.fates[item] == undecided && dominance.AtLeast(room, q.itemCost(item)) {
					weights[i] = min(weights[i], v.weigh(q.itemCost(item)))
				}
			}
			if l.label != firm {
				sample = append(sample, weights[i])
			}
		}
		slices.Sort(sample)
		for i, least := range sample {
			if least == 0 || i > 0 && least == sample[i-1] || v.ceiling/least >= int64(len(sample)) {
				continue
			}
			// Paths need most links to be usable, so their share counts twice.
			sets, usable := int(v.ceiling/least)+1, len(sample)-i
			if sets > 1 && (best == nil || float64(usable)*float64(usable)/float64(sets) > float64(best.usable)*float64(best.usable)/float64(best.sets)) {
				best = &dealer{inquiry: q, sets: sets, least: least, weights: weights, usable: usable}
			}
		}
	}
	return best
}

func (m *model) itemsOfLink(l link) []int32 {
	if l.label < 0 {
		return nil
	}
	return m.killersOf(l.label)
}

// available reports whether a path can take a link.
func (d *dealer) available(i, path int32) bool {
	l := d.g.links[i]
	if l.label < 0 {
		return l.label == firm || d.weights[i] >= d.least && d.owner[i] == none
	}
	for _, item := range d.killersOf(l.label) {
		if owner := d.owner[len(d.g.links)+int(item)]; d.g.fates[item] == undecided && owner != none && owner != path {
			return false
		}
	}
	return d.weights[i] >= d.least
}

// holds reports whether a link is whole if all the units of a path are.
func (d *dealer) holds(i, path int32) bool {
	l := d.g.links[i]
	return l.label == firm || l.label == plain && d.owner[i] == path || l.label >= 0 && !slices.ContainsFunc(d.killersOf(l.label), func(item int32) bool {
		return d.g.fates[item] == undecided && d.owner[len(d.g.links)+int(item)] != path
	})
}

func (d *dealer) clear() {
	f := &d.network
	refill(&d.owner, len(d.g.links)+len(d.g.fates), none)
	resize(&d.linkOf, len(f.arcs))
	for i, a := range f.arcOf {
		d.linkOf[a], d.linkOf[f.arcs[a].mate] = int32(i), int32(i)
	}
}

func (d *dealer) take(i, path int32) {
	if l := d.g.links[i]; l.label == plain {
		d.owner[i] = path
	}
	for _, item := range d.itemsOfLink(d.g.links[i]) {
		if d.g.fates[item] == undecided {
			d.owner[len(d.g.links)+int(item)] = path
		}
	}
}

// leads reports whether an arc goes the way of its link.
func (d *dealer) leads(a int32) bool {
	return d.g.links[d.linkOf[a]].twoWay || d.network.arcOf[d.linkOf[a]] == a
}
