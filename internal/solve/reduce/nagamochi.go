package reduce

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// Rules of thumb for orderings.
const (
	// nearTie is how much weaker the first weighted sum may be than the strongest, and still go first.
	nearTie = 1.0 / 8
	// An ordering that merges one vertex in nextToNothing has failed.
	nextToNothing = 256
	// A pass over all edges pays once one vertex in bulkShare, and leastBulk more, wait at the cap.
	bulkShare, leastBulk = 64, 64
	// A side with more than one vertex in largeSide is quicker to value by one pass over all edges than by a tally.
	largeSide = 16
)

// mergeByOrderings is Nagamochi and Ibaraki's rule. It runs a
// maximum-adjacency ordering in each weighted sum until enough is merged.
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
		scanners[i].BulkAt = g.N/bulkShare + invariant.Threshold(leastBulk, 1)
	}
	orderings := make([]*graph.Ordering, len(r.goal.Floor()))
	r.orderings = orderings
	// The strongest weighted sum often suffices. The others go two at a time, whatever the thread count.
	// The first weighted sum wins a near tie, since the search can then take over its order.
	var lead float64
	if r.handsOn() {
		lead = nearTie
	}
	scalarizations := r.goal.ByStrength(g, lead)
	for batch := scalarizations[:1]; len(batch) > 0; batch = scalarizations[:min(len(scalarizations), len(scanners))] {
		scalarizations = scalarizations[len(batch):]
		c.Each(len(batch), func(worker, i int) {
			scalarization := batch[i]
			reach := min(r.goal.Most(scalarization.Slot), scalarization.Reach)
			orderings[scalarization.Slot] = scanners[worker].Order(r.goal.Weights(r.crew, g, scalarization), reach, max(g.Source, 0), !r.goal.Boxed())
		})
		for _, scalarization := range batch {
			if r.crew.Stopped() {
				return
			}
			r.offerPrefixes(orderings[scalarization.Slot], scalarization)
			r.mergeAttached(orderings[scalarization.Slot], r.goal.Most(scalarization.Slot))
		}
		// Where the strongest weighted sum merges next to nothing, the others seldom repay their time on a large graph.
		if enough() || r.goal.Boxed() && g.IsBeyondCache() && g.N-r.sets.Count() <= g.N/nextToNothing {
			return
		}
	}
	if !r.goal.Boxed() {
		r.mergeStrong(orderings)
	}
}

// mergeAttached merges neighbours in the order that no cut within the cutoff separates.
func (r *round) mergeAttached(o *graph.Ordering, cutoff int64) {
	for i := 1; i < len(o.Order); i++ {
		if o.Weight(o.Attached[i]) > cutoff {
			r.sets.Union(o.Order[i-1], o.Order[i])
		}
	}
}

// mergeStrong contracts each edge whose bounds in all weighted sums together rule out
// every local upper bound, though no one weighted sum may rule out them all.
func (r *round) mergeStrong(orderings []*graph.Ordering) {
	g, floor := r.graph, r.goal.Floor()
	lower := slices.Clone(floor)
	r.crew.InOrder(g.M(), func(from, to int) {
		for e := int32(from); e < int32(to); e++ {
			copy(lower, floor)
			for i, column := range g.Costs {
				lower[i] = max(lower[i], column[e])
			}
			for slot, o := range orderings {
				if o != nil && o.Strength != nil {
					lower[slot] = max(lower[slot], o.Weight(o.Strength[e]))
				}
			}
			if !r.goal.Wants(lower) {
				r.sets.UnionAll(g.Edge(e))
			}
		}
	})
}

// offerPrefixes offers the light prefixes of the order. Each is tallied from its nearer end.
func (r *round) offerPrefixes(o *graph.Ordering, scalarization goal.Scalarization) {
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
	lower := r.goal.Floor()
	wanted := func(p graph.Prefix) bool {
		lower[scalarization.Slot] = o.Weight(p.Key)
		return r.goal.Wants(lower)
	}
	// The lightest goes first, as it often leaves the others unwanted.
	lightest := slices.MinFunc(light, func(a, b graph.Prefix) int { return cmp.Compare(a.Key, b.Key) })
	onlyLightest := g.Tags != nil || len(r.goal.Limits) == 1
	if side := o.Order[:lightest.Length]; min(len(side), g.N-len(side)) > g.N/largeSide && wanted(lightest) {
		r.evaluator.OfferSide(side)
		light = slices.DeleteFunc(light, func(p graph.Prefix) bool { return onlyLightest || p == lightest || !wanted(p) })
		if len(light) == 0 {
			return
		}
	} else if onlyLightest {
		light = []graph.Prefix{lightest}
	}
	tally := graph.NewTally(g, g.Incidence(r.crew))
	var offered []int32
	lazySide := func() []int32 { return offered } // one for all, as a cycle has a light prefix for each vertex
	offer := func(p graph.Prefix, side, added []int32) bool {
		if !wanted(p) {
			return false
		}
		r.crew.InOrder(len(added), func(from, to int) { tally.Add(added[from:to]...) })
		if r.crew.Stopped() {
			return false
		}
		offered = side
		r.evaluator.OfferTally(tally, lazySide)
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
