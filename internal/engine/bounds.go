package engine

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/goal"
	"github.com/hypercut/hypercut/internal/improve"
	"github.com/hypercut/hypercut/internal/kernel"
	"github.com/hypercut/hypercut/internal/reduce"
	"github.com/hypercut/hypercut/internal/search"
)

// lightest returns a lower bound on the weight of every cut of g, and the side of
// a cut that meets it. The side is nil if no cut weighs at most the limit.
func (r *run) lightest(g *kernel.Graph, weights []int64, limit int64) (bound int64, side []int32) {
	var total float64
	for _, weight := range weights {
		if weight < kernel.Inf {
			total += float64(weight)
		}
	}
	shift := bits.Len(uint(total / (kernel.Inf / 2)))
	if shift > 0 {
		weights = slices.Clone(weights)
		for e, weight := range weights {
			if weight < kernel.Inf {
				weights[e] >>= shift
			}
		}
	}
	limit = min(limit>>shift, kernel.Inf-1)
	spec := goal.Spec{Aim: goal.MinMax, Limits: []int64{limit}, Factors: []*big.Int{big.NewInt(1)}}
	outcome := solve(r.crew, Problem{Graph: g.WithCosts(weights), Spec: spec}, Settings{Patience: math.MaxInt})
	if bound = limit + 1; outcome.Bound != nil {
		bound = outcome.Bound.Int64()
	}
	if len(outcome.Found) > 0 {
		for v, mask := range kernel.Expand([]kernel.Side{outcome.Found[0].Side}) {
			if mask != 0 {
				side = append(side, int32(v))
			}
		}
	}
	return min(bound<<shift, kernel.Inf), side
}

// offer hands the goal one side of g, and returns its crossing edges.
func (r *run) offer(g *kernel.Graph, side []int32) []int32 {
	inside := make([]bool, g.N)
	for _, v := range side {
		inside[v] = true
	}
	var crossing []int32
	for e := range int32(g.M()) {
		if pins := g.Edge(e); slices.ContainsFunc(pins, func(v int32) bool { return inside[v] != inside[pins[0]] }) {
			crossing = append(crossing, e)
		}
	}
	goal.NewJudge(r.crew, r.goal, g).Offer(crossing, func() []int32 { return side })
	return crossing
}

// findFloors finds the least of each objective of a front. Until then the region
// has corners that leave all other costs unbounded, and no mixed view can reach those.
func (r *run) findFloors(p Problem, graphs []*kernel.Graph) {
	g := graphs[0]
	if g == nil || !g.HasCut() {
		return
	}
	reduce.Survey(r.crew, g, r.goal)
	base := g
	if len(r.goal.Limits) > len(p.Limits) { // the hub alone would be the lightest cut
		base = settle(r.crew, p.Graph, p.Sources, p.Sinks)
	}
	for i := range p.Factors {
		if base == nil || !r.goal.Open() {
			return
		}
		least := p.Limits[i] + 1
		for _, found := range r.goal.Found() {
			least = min(least, found.Point[i])
		}
		if least > 0 {
			var side []int32
			if least, side = r.lightest(base, base.Costs[i], least-1); side != nil && base == g {
				r.offer(g, side)
			}
		}
		r.goal.RaiseFloor(i, least)
	}
}

// strengthen spends about as much again as the search has, on better cuts, a better view, and true bounds for all tasks.
func (r *run) strengthen(s *search.Search, work int) {
	g := s.Graph()
	var starts [][]int32
	bounds := map[int]int64{}
	probe := func(view goal.View) (bound int64, side []int32) {
		if bound, side = r.lightest(g, r.goal.Weights(g, view), kernel.Inf); side != nil {
			starts = append(starts, side)
		}
		return bound, side
	}
	for _, view := range r.goal.Views() {
		var side []int32
		if bounds[view.Slot], side = probe(view); side != nil {
			r.offer(g, side)
		}
	}
	if len(r.goal.Limits) > 1 && r.goal.Aim != goal.Front && !g.Hedged && r.goal.Open() {
		if shares := r.bestShares(g, probe); shares != nil {
			r.goal.AddView(shares)
			view := r.goal.Views()[len(r.goal.Views())-1]
			bounds[view.Slot], _ = probe(view)
		}
	}
	improve.Run(r.crew, g, r.goal, starts, work)
	floor := r.goal.Floor()
	for slot, bound := range bounds {
		floor[slot] = max(floor[slot], bound)
	}
	s.Strengthen(floor)
}

// bestShares looks for the mixture whose lightest cut comes closest to its
// ceiling, by moving weight toward the costs that the lightest cut overspends.
// It returns nil if equal shares are as good.
func (r *run) bestShares(g *kernel.Graph, probe func(goal.View) (int64, []int32)) []float64 {
	k := len(r.goal.Limits)
	shares := slices.Repeat([]float64{1}, k)
	var best []float64
	var bestTightness float64
	for step := 0; step < 8+2*k && r.goal.Open() && !r.crew.Stopped(); step++ {
		view := r.goal.Mixture(shares)
		bound, side := probe(view)
		if side == nil {
			break
		}
		if tightness := float64(bound) / float64(view.Reach); step == 0 {
			bestTightness = tightness * 1.01
		} else if tightness > bestTightness {
			best, bestTightness = slices.Clone(shares), tightness
		}
		use := r.goal.Use(g, view, r.offer(g, side))
		spread := slices.Max(use) - slices.Min(use)
		if spread == 0 {
			break
		}
		for i := range shares {
			shares[i] *= math.Exp((use[i] - slices.Max(use)) / spread * math.Pow(0.75, float64(2*step)/float64(k)))
		}
	}
	if !r.goal.Open() {
		return nil
	}
	return best
}
