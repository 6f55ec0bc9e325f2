package balance

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/objective/dominance"
)

// A view mixes the costs into one capacity for each link, such that a cut within
// the limits weighs at most the ceiling. Each term rounds down, which keeps that true.
type view struct {
	terms   []term
	ceiling int64
	// huge stands in for an infinite capacity.
	huge int64
}

type term struct {
	cost  int
	shift uint8
	times int64
}

// headroom is how many bits a huge capacity, and the worth of a need, may have above a ceiling.
const headroom = 8

// newView gives the room in each cost a part of the ceiling in proportion to its share.
// The numbers are as large as they can be while sums over the whole graph still fit.
func newView(g *graph, room []int64, shares []float64) view {
	scale := min(40, 60-headroom-bits.Len(uint(g.size())))
	v := view{huge: 1 << (scale + headroom)}
	var total float64
	for _, share := range shares {
		total += share
	}
	for i, share := range shares {
		if share > 0 {
			shift := max(bits.Len64(uint64(room[i]))-(scale-8), 0)
			times := int64(share / total * float64(int64(1)<<scale) / float64(room[i]>>shift+1))
			v.terms = append(v.terms, term{i, uint8(shift), max(times, 1)})
		}
	}
	v.ceiling = v.weigh(room)
	return v
}

// weigh takes costs that are within the room.
func (v view) weigh(costs []int64) int64 {
	var weight int64
	for _, t := range v.terms {
		weight += costs[t.cost] >> t.shift * t.times
	}
	return weight
}

// views returns those worth trying on g: a mixture of the costs that can run out, and each alone.
// The mixture is first, unless one cost runs out much sooner than the others.
func (w *worker) views(g *graph) []view {
	room := w.room(g)
	if w.removal { // either cost alone is escaped by paying the other
		return []view{newView(g, room, []float64{1, 1}), newView(g, room, []float64{1, 4}), newView(g, room, []float64{4, 1})}
	}
	if w.k == 1 {
		return []view{newView(g, room, []float64{1})}
	}
	totals := make([]int64, w.k)
	for i, l := range g.links {
		if l.label == plain {
			addTo(totals, g.cost(i))
		}
	}
	for item, f := range g.fates {
		if f == undecided {
			addTo(totals, w.itemCost(int32(item)))
		}
	}
	var views []view
	all := make([]float64, w.k)
	var tightest, sum float64
	for i, total := range totals {
		if total <= room[i] {
			continue
		}
		alone, tightness := make([]float64, w.k), float64(total)/float64(room[i]+1)
		alone[i], all[i], sum = 1, 1, sum+tightness
		if views = append(views, newView(g, room, alone)); tightness > tightest {
			tightest, views[0], views[len(views)-1] = tightness, views[len(views)-1], views[0]
		}
	}
	if len(views) == 1 {
		return views
	}
	if len(views) == 0 {
		all[0] = 1
	}
	if tightest*float64(len(views)) > 1.4*sum {
		return slices.Insert(views, 1, newView(g, room, all))
	}
	return slices.Insert(views, 0, newView(g, room, all))
}

// countUses counts the labels of g in which each undecided item is.
func (w *worker) countUses(g *graph) {
	if g.fates == nil {
		return
	}
	uses, seen := refill(&w.uses, len(g.fates), 0), refill(&w.seenLabel, len(w.class), false)
	for _, l := range g.links {
		if l.label < 0 || seen[l.label] {
			continue
		}
		seen[l.label] = true
		for _, item := range w.killersOf(l.label) {
			if g.fates[item] == undecided {
				uses[item]++
			}
		}
	}
	w.work += len(seen) + g.size()
}

// weighLinks sets the capacities. An item's weight is shared among its labels, and a link takes its least share.
func (w *worker) weighLinks(g *graph, v view) {
	room, shares := w.room(g), resize(&w.shares, len(g.fates))
	for item, f := range g.fates {
		if shares[item] = v.huge; f == undecided && w.uses[item] > 0 && dominance.AtLeast(room, w.itemCost(int32(item))) {
			shares[item] = v.weigh(w.itemCost(int32(item))) / int64(w.uses[item])
		}
	}
	capacities := resize(&w.capacities, len(g.links))
	for i, l := range g.links {
		capacities[i] = v.huge
		if l.label >= 0 {
			capacities[i] = shares[w.cheapestKiller(l.label)]
		} else if l.label == plain && dominance.AtLeast(room, g.cost(i)) {
			capacities[i] = v.weigh(g.cost(i))
		}
	}
	w.work += g.size()
}

func (w *worker) cheapestKiller(label int32) int32 {
	killers := w.killersOf(label)
	cheapest := killers[0]
	for _, item := range killers[1:] {
		if w.shares[item] < w.shares[cheapest] {
			cheapest = item
		}
	}
	return cheapest
}
