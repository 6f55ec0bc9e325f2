package reduce

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/goal"
	"github.com/hypercut/hypercut/internal/kernel"
)

// mergeByOrderings runs a maximum-adjacency ordering in each view until enough is merged.
func (r *round) mergeByOrderings(enough func() bool) {
	g := r.graph
	if enough() {
		return
	}
	s := &scanner{crew: r.crew.For(len(g.Pins) / 4), graph: g, incidence: g.Incidence(r.crew), floodAt: g.N/64 + r.leastFlood}
	if s.incidence == nil {
		return
	}
	orderings := map[int]*ordering{}
	for _, view := range r.goal.ByStrength(g) {
		o := s.scan(r.goal.Weights(g, view), min(r.goal.Most(view.Slot), view.Reach), max(g.Source, 0), !r.goal.Boxed())
		if o == nil {
			return
		}
		r.offerPrefixes(o, view)
		r.mergeAttached(o, r.goal.Most(view.Slot))
		if enough() {
			return
		}
		if o.strength != nil {
			orderings[view.Slot] = o
		}
	}
	if len(orderings) > 0 {
		r.mergeStrong(orderings)
	}
}

// mergeAttached merges neighbours in the order that no cut within the ceiling separates.
func (r *round) mergeAttached(o *ordering, ceiling int64) {
	for i := 1; i < len(o.order); i++ {
		if o.weight(o.attached[i]) > ceiling {
			r.sets.Union(o.order[i-1], o.order[i])
		}
	}
}

// mergeStrong contracts each edge whose bounds in all views together rule out
// every corner, though no one view may rule out them all.
func (r *round) mergeStrong(orderings map[int]*ordering) {
	g, floor := r.graph, r.goal.Floor()
	bySlot := make([]*ordering, len(floor))
	for slot, o := range orderings {
		bySlot[slot] = o
	}
	key := slices.Clone(floor)
	r.crew.InOrder(g.M(), func(from, to int) {
		for e := int32(from); e < int32(to); e++ {
			copy(key, floor)
			for i, column := range g.Costs {
				key[i] = max(key[i], column[e])
			}
			for slot, o := range bySlot {
				if o != nil {
					key[slot] = max(key[slot], o.weight(o.strength[e]))
				}
			}
			if !r.goal.Wants(key) {
				r.sets.UnionAll(g.Edge(e))
			}
		}
	})
}

// offerPrefixes offers the light prefixes of the order. Each is tallied from its nearer end.
func (r *round) offerPrefixes(o *ordering, view goal.View) {
	g := r.graph
	longest := int32(g.N - 1)
	if g.Source != kernel.None {
		longest = int32(slices.Index(o.order, g.Sink))
	}
	light := slices.DeleteFunc(o.light, func(p prefix) bool {
		return p.length > longest || p.length == 1 || g.Source == kernel.None && int(p.length) == g.N-1
	})
	if len(light) == 0 {
		return
	}
	key := r.goal.Floor()
	wanted := func(p prefix) bool {
		key[view.Slot] = o.weight(uint16(p.weight))
		return r.goal.Wants(key)
	}
	// The lightest goes first, as it often leaves the others unwanted.
	lightest := slices.MinFunc(light, func(a, b prefix) int { return cmp.Compare(a.weight, b.weight) })
	onlyLightest := g.Labels != nil || len(r.goal.Limits) == 1
	if side := o.order[:lightest.length]; min(len(side), g.N-len(side)) > g.N/16 && wanted(lightest) {
		r.judge.OfferSide(side)
		if light = slices.DeleteFunc(light, func(p prefix) bool { return onlyLightest || p == lightest || !wanted(p) }); len(light) == 0 {
			return
		}
	} else if onlyLightest {
		light = []prefix{lightest}
	}
	tally := kernel.NewTally(g, g.Incidence(r.crew))
	offer := func(p prefix, side, added []int32) bool {
		if !wanted(p) {
			return false
		}
		if r.crew.InOrder(len(added), func(from, to int) { tally.Add(added[from:to]...) }); r.crew.Stopped() {
			return false
		}
		r.judge.OfferTally(tally, func() []int32 { return side })
		return true
	}
	from, to := int32(0), int32(g.N)
	for _, p := range light {
		if int(p.length) <= g.N/2 && offer(p, o.order[:p.length], o.order[from:p.length]) {
			from = p.length
		}
	}
	tally.Reset()
	for _, p := range slices.Backward(light) {
		if int(p.length) > g.N/2 && offer(p, o.order[p.length:], o.order[p.length:to]) {
			to = p.length
		}
	}
}
