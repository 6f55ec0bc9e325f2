package reduce

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// offerSingles offers the cut around each vertex, or around each terminal, and retunes the weighted sums.
func (r *round) offerSingles() {
	if r.goal.Scalarizations() == nil {
		r.goal.Retune()
	}
	switch {
	case r.graph.Directed():
		r.offerOutlets()
	case r.graph.Tags == nil:
		r.offerDegrees()
	default:
		r.offerStars()
	}
	if r.goal.Open() {
		r.goal.Retune()
	}
}

// sumByVertex adds up the columns over each vertex's edges, and returns the sums
// vertex by vertex, so that a pin costs one trip to memory. It returns nil if a stop may have cut it short.
func (r *round) sumByVertex(columns [][]int64) []int64 {
	g, k := r.graph, len(columns)
	c := r.crew.For(len(g.Pins) / 4)
	lanes := make([][]int64, min(c.Threads(), max(len(g.Pins)/(k*g.N), 1), graph.MostLanes))
	c.Each(len(lanes), func(_, lane int) {
		sums, first := graph.Zeros[int64](g.N*k), g.M()*lane/len(lanes)
		c.InOrder(g.M()*(lane+1)/len(lanes)-first, func(from, to int) { addToPins(sums, g, columns, first+from, first+to) })
		lanes[lane] = sums
	})
	for _, lane := range lanes[1:] {
		c.EachSpan(len(lane), func(_, from, to int) {
			for i := from; i < to; i++ {
				lanes[0][i] = graph.Add(lanes[0][i], lane[i])
			}
		})
	}
	if (len(lanes) > 1 || g.M() > crew.Stride) && c.Stopped() {
		return nil
	}
	return lanes[0]
}

func addToPins(sums []int64, g *graph.Hypergraph, columns [][]int64, from, to int) {
	k := len(columns)
	// Two columns at a time keeps the inner loop short enough for many reads to be under way at once.
	for i := 0; i < k; i += 2 {
		for e := from; e < to; e++ {
			pins, first := g.Edge(int32(e)), columns[i][e]
			switch {
			case len(pins) < 2:
			case i+1 < k:
				second := columns[i+1][e]
				for _, v := range pins {
					pair := sums[int(v)*k+i:][:2]
					pair[0], pair[1] = pair[0]+first, pair[1]+second
				}
			default: // a weighted sum's weights come alone, and may be infinite
				for _, v := range pins {
					sums[int(v)*k+i] = graph.Add(sums[int(v)*k+i], first)
				}
			}
		}
	}
}

// offerLightestFirst offers the wanted vertices in order of weight, so that few are accepted only to be replaced.
// It sifts them on the threads of c.
func (r *round) offerLightestFirst(c crew.Crew, weight func(v int32) float64, wanted func(v int32) bool, offer func(v int32)) {
	type candidate struct {
		weight float64
		vertex int32
	}
	// Two ever larger samples go first, to leave few for the sort of the full pass.
	for _, stride := range []int{256, 16, 1} {
		sampled := (r.graph.N + stride - 1) / stride
		spans := make([][]candidate, crew.Spans(sampled))
		c.For(sampled).EachSpan(sampled, func(_, from, to int) {
			var found []candidate
			for i := from; i < to; i++ {
				if v := int32(i * stride); wanted(v) {
					found = append(found, candidate{weight(v), v})
				}
			}
			spans[from/crew.Stride] = found
		})
		candidates := slices.Concat(spans...)
		slices.SortFunc(candidates, func(a, b candidate) int {
			if a.weight != b.weight {
				return cmp.Compare(a.weight, b.weight)
			}
			return cmp.Compare(a.vertex, b.vertex)
		})
		for _, next := range candidates {
			if wanted(next.vertex) {
				offer(next.vertex)
				if c.Stopped() {
					return
				}
			}
		}
	}
}

func (r *round) offerDegrees() {
	r.degrees = r.sumByVertex(r.graph.Costs)
	if r.degrees == nil {
		return
	}
	offer := func(v int32) { r.evaluator.OfferPoint(r.degree(v), func() []int32 { return []int32{v} }) }
	if g := r.graph; g.Source != graph.None {
		offer(g.Source)
		offer(g.Sink)
		return
	}
	r.offerLightestFirst(
		r.crew,
		func(v int32) float64 {
			var weight float64
			for i, cost := range r.degree(v) {
				weight += float64(cost) / float64(r.goal.Limits[i]+1)
			}
			return weight
		},
		func(v int32) bool { return r.goal.Wants(r.degree(v)) },
		offer,
	)
}

// offerStars serves tagged graphs, where valuing a cut is dear and so the weighted sums sift first.
func (r *round) offerStars() {
	g := r.graph
	incidence := g.Incidence(r.crew)
	if incidence == nil {
		return
	}
	offer := func(v int32) { r.evaluator.Offer(incidence.Of(v), func() []int32 { return []int32{v} }) }
	if g.Source != graph.None {
		// A terminal's cut can be far larger than any that matters. The search values it in full if it must.
		r.evaluator.Hasty = true
		offer(g.Source)
		offer(g.Sink)
		r.evaluator.Hasty = false
		return
	}
	if len(r.goal.Incumbents()) == 0 {
		sparsest := int32(0)
		for v := range int32(g.N) {
			if len(incidence.Of(v)) < len(incidence.Of(sparsest)) {
				sparsest = v
			}
		}
		offer(sparsest)
		if !r.goal.Open() {
			return
		}
		r.goal.Retune()
	}
	scalarization := r.goal.Scalarizations()[0]
	weights := r.sumByVertex([][]int64{r.goal.Weights(r.crew, g, scalarization)})
	if weights == nil {
		return
	}
	lower := r.goal.Floor()
	r.offerLightestFirst(
		r.crew.For(0), // one thread, as there is one lower bound vector
		func(v int32) float64 { return float64(weights[v]) },
		func(v int32) bool {
			lower[scalarization.Slot] = weights[v]
			return r.goal.Wants(lower)
		},
		offer,
	)
}

// degree returns the costs of the cut around v.
func (r *round) degree(v int32) []int64 {
	k := len(r.graph.Costs)
	return r.degrees[int(v)*k:][:k]
}
