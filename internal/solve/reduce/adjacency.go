package reduce

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// mergeByOrderings runs a maximum-adjacency ordering in each view until enough is merged.
func (r *round) mergeByOrderings(enough func() bool) {
	g := r.graph
	if enough() {
		return
	}
	if g.Incidence(r.crew) == nil {
		return
	}
	c := r.crew.For(len(g.Pins) / 2)
	var scanners [2]*graph.Scanner
	for i := range scanners {
		scanners[i] = graph.NewScanner(c, g)
		scanners[i].FloodAt = g.N/64 + r.leastFlood
	}
	orderings := make([]*graph.Ordering, len(r.goal.Floor()))
	r.orderings = orderings
	// The strongest view often suffices. The others go two at a time, whatever the thread count.
	// The first view wins a near tie, since the search can then take over its order.
	var lead float64
	if r.handsOn() {
		lead = 1.0 / 8
	}
	views := r.goal.ByStrength(g, lead)
	for batch := views[:1]; len(batch) > 0; batch = views[:min(len(views), len(scanners))] {
		views = views[len(batch):]
		c.Each(len(batch), func(worker, i int) {
			view := batch[i]
			reach := min(r.goal.Most(view.Slot), view.Reach)
			orderings[view.Slot] = scanners[worker].Order(r.goal.Weights(r.crew, g, view), reach, max(g.Source, 0), !r.goal.Boxed())
		})
		for _, view := range batch {
			if r.crew.Stopped() {
				return
			}
			r.offerPrefixes(orderings[view.Slot], view)
			r.mergeAttached(orderings[view.Slot], r.goal.Most(view.Slot))
		}
		// Where the strongest view merges next to nothing, the others seldom repay their time on a large graph.
		if enough() || r.goal.Boxed() && len(g.Pins) > graph.BeyondCache && g.N-r.sets.Count() <= g.N/256 {
			return
		}
	}
	if !r.goal.Boxed() {
		r.mergeStrong(orderings)
	}
}

// mergeAttached merges neighbours in the order that no cut within the ceiling separates.
func (r *round) mergeAttached(o *graph.Ordering, ceiling int64) {
	for i := 1; i < len(o.Order); i++ {
		if o.Weight(o.Attached[i]) > ceiling {
			r.sets.Union(o.Order[i-1], o.Order[i])
		}
	}
}

// mergeStrong contracts each edge whose bounds in all views together rule out
// every corner, though no one view may rule out them all.
func (r *round) mergeStrong(orderings []*graph.Ordering) {
	g, floor := r.graph, r.goal.Floor()
	key := slices.Clone(floor)
	r.crew.InOrder(g.M(), func(from, to int) {
		for e := int32(from); e < int32(to); e++ {
			copy(key, floor)
			for i, column := range g.Costs {
				key[i] = max(key[i], column[e])
			}
			for slot, o := range orderings {
				if o != nil && o.Strength != nil {
					key[slot] = max(key[slot], o.Weight(o.Strength[e]))
				}
			}
			if !r.goal.Wants(key) {
				r.sets.UnionAll(g.Edge(e))
			}
		}
	})
}

// offerPrefixes offers the light prefixes of the order. Each is tallied from its nearer end.
func (r *round) offerPrefixes(o *graph.Ordering, view goal.View) {
	g := r.graph
	longest := int32(g.N - 1)
	if g.Source != graph.None {
		longest = int32(slices.Index(o.Order, g.Sink))
	}
	light := slices.DeleteFunc(o.Light, func(p graph.Prefix) bool {
		return p.Length > longest || p.Length == 1 || g.Source == graph.None && int(p.Length) == g.N-1
	})
	if len(light) == 0 {
		return
	}
	key := r.goal.Floor()
	wanted := func(p graph.Prefix) bool {
		key[view.Slot] = o.Weight(p.Key)
		return r.goal.Wants(key)
	}
	// The lightest goes first, as it often leaves the others unwanted.
	lightest := slices.MinFunc(light, func(a, b graph.Prefix) int { return cmp.Compare(a.Key, b.Key) })
	onlyLightest := g.Labels != nil || len(r.goal.Limits) == 1
	if side := o.Order[:lightest.Length]; min(len(side), g.N-len(side)) > g.N/16 && wanted(lightest) {
		r.judge.OfferSide(side)
		light = slices.DeleteFunc(light, func(p graph.Prefix) bool { return onlyLightest || p == lightest || !wanted(p) })
		if len(light) == 0 {
			return
		}
	} else if onlyLightest {
		light = []graph.Prefix{lightest}
	}
	tally := graph.NewTally(g, g.Incidence(r.crew))
	var offered []int32
	witness := func() []int32 { return offered } // one for all, as a cycle has a light prefix for each vertex
	offer := func(p graph.Prefix, side, added []int32) bool {
		if !wanted(p) {
			return false
		}
		r.crew.InOrder(len(added), func(from, to int) { tally.Add(added[from:to]...) })
		if r.crew.Stopped() {
			return false
		}
		offered = side
		r.judge.OfferTally(tally, witness)
		return true
	}
	from, to := int32(0), int32(g.N)
	for _, p := range light {
		if int(p.Length) <= g.N/2 && offer(p, o.Order[:p.Length], o.Order[from:p.Length]) {
			from = p.Length
		}
	}
	tally.Reset()
	for _, p := range slices.Backward(light) {
		if int(p.Length) > g.N/2 && offer(p, o.Order[p.Length:], o.Order[p.Length:to]) {
			to = p.Length
		}
	}
}
