package reduce

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/kernel"
)

// offerSingles offers the cut around each vertex, or around each terminal, and retunes the views.
func (r *round) offerSingles() {
	if r.goal.Views() == nil {
		r.goal.Retune()
	}
	if r.graph.Labels == nil {
		r.offerDegrees()
	} else {
		r.offerStars()
	}
	if r.goal.Open() {
		r.goal.Retune()
	}
}

// sumByVertex adds up each column over each vertex's edges. After a stop the sums are partial.
func (r *round) sumByVertex(columns [][]int64) [][]int64 {
	g := r.graph
	sums := make([][]int64, len(columns))
	r.crew.For(len(g.Pins)).Each(len(columns), func(_, i int) {
		sum, column := make([]int64, g.N), columns[i]
		r.crew.InOrder(g.M(), func(from, to int) {
			for e := from; e < to; e++ {
				if pins, value := g.Pins[g.Start[e]:g.Start[e+1]], column[e]; len(pins) > 1 && value != 0 {
					for _, v := range pins {
						sum[v] = kernel.Add(sum[v], value)
					}
				}
			}
		})
		sums[i] = sum
	})
	return sums
}

// offerLightestFirst offers the wanted vertices in order of weight, so that few are accepted only to be replaced.
func (r *round) offerLightestFirst(weight func(v int32) float64, wanted func(v int32) bool, offer func(v int32)) {
	if g := r.graph; g.Source != kernel.None {
		offer(g.Source)
		offer(g.Sink)
		return
	}
	type candidate struct {
		weight float64
		vertex int32
	}
	// A sample goes first, to leave few for the sort of the full pass.
	for _, stride := range []int{256, 16, 1} {
		var candidates []candidate
		r.crew.InOrder((r.graph.N+stride-1)/stride, func(from, to int) {
			for i := from; i < to; i++ {
				if v := int32(i * stride); wanted(v) {
					candidates = append(candidates, candidate{weight(v), v})
				}
			}
		})
		slices.SortFunc(candidates, func(a, b candidate) int {
			if a.weight != b.weight {
				return cmp.Compare(a.weight, b.weight)
			}
			return cmp.Compare(a.vertex, b.vertex)
		})
		for i, c := range candidates {
			if i%64 == 63 && r.crew.Stopped() {
				return
			}
			if wanted(c.vertex) {
				offer(c.vertex)
			}
		}
	}
}

func (r *round) offerDegrees() {
	degrees := r.sumByVertex(r.graph.Costs)
	if len(r.graph.Start) > crew.Stride && r.crew.Stopped() {
		return
	}
	r.degrees = degrees
	point := make([]int64, len(degrees))
	load := func(v int32) []int64 {
		for i, degree := range degrees {
			point[i] = degree[v]
		}
		return point
	}
	r.offerLightestFirst(
		func(v int32) float64 {
			var weight float64
			for i, cost := range load(v) {
				weight += float64(cost) / float64(r.goal.Limits[i]+1)
			}
			return weight
		},
		func(v int32) bool { return r.goal.Wants(load(v)) },
		func(v int32) { r.judge.OfferPoint(load(v), func() []int32 { return []int32{v} }) },
	)
}

// offerStars serves labelled graphs, where valuing a cut is dear and so the views sift first.
func (r *round) offerStars() {
	g := r.graph
	incidence := g.Incidence(r.crew)
	if incidence == nil {
		return
	}
	offer := func(v int32) { r.judge.Offer(incidence.Of(v), func() []int32 { return []int32{v} }) }
	if g.Source == kernel.None && len(r.goal.Found()) == 0 {
		sparsest := int32(0)
		for v := range int32(g.N) {
			if len(incidence.Of(v)) < len(incidence.Of(sparsest)) {
				sparsest = v
			}
		}
		if offer(sparsest); !r.goal.Open() {
			return
		}
		r.goal.Retune()
	}
	view := r.goal.Views()[0]
	weights := r.sumByVertex([][]int64{r.goal.Weights(g, view)})[0]
	key := r.goal.Floor()
	r.offerLightestFirst(
		func(v int32) float64 { return float64(weights[v]) },
		func(v int32) bool {
			key[view.Slot] = weights[v]
			return r.goal.Wants(key)
		},
		offer,
	)
}
