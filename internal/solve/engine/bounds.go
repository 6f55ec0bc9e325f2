package engine

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/reduce"
	"github.com/hypercut/hypercut/internal/solve/search"
)

// lightest returns a lower bound on the weight of every cut of g, and the side of
// a cut that meets it. The side is nil if no cut weighs at most the limit.
func (r *run) lightest(g *graph.Hypergraph, weights []int64, limit int64) (bound int64, side []int32) {
	var total float64
	for _, weight := range weights {
		if weight < graph.Inf {
			total += float64(weight)
		}
	}
	shift := bits.Len(uint(total / (graph.Inf / 2)))
	if shift > 0 {
		weights = slices.Clone(weights)
		for e, weight := range weights {
			if weight < graph.Inf {
				weights[e] >>= shift
			}
		}
	}
	limit = min(limit>>shift, graph.Inf-1)
	spec := goal.Spec{Aim: objective.MinMax, Limits: []int64{limit}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1)}}}
	g = g.WithCosts(weights)
	if !g.Directed() {
		g = mergeTerminals(r.crew, g, nil, nil)
	}
	outcome := (&run{Settings: Settings{Patience: math.MaxInt}, crew: r.crew, goal: goal.New(spec)}).finish([]*graph.Hypergraph{g})
	bound = limit + 1
	if outcome.Bound != nil {
		bound = outcome.Bound.Int64()
	}
	if len(outcome.Found) > 0 {
		for v, mask := range graph.Expand([]graph.Side{outcome.Found[0].Side}) {
			if mask != 0 {
				side = append(side, int32(v))
			}
		}
	}
	return min(bound<<shift, graph.Inf), side
}

// findFloors finds the least of each objective. Until then a front has local upper bounds
// that leave all other costs unbounded, which no sum of several costs can reach, and a graph
// that waits its turn has no bound.
func (r *run) findFloors(p Problem, graphs []*graph.Hypergraph) {
	r.offerSingles(graphs)
	bases, limited := graphs, p.Side != nil
	if limited { // the hub alone would be the lightest cut
		p.Side = nil
		_, bases = prepare(r.crew, p)
	}
	for i := range p.Factors {
		if slices.Contains(bases, nil) || !r.goal.Open() {
			return
		}
		least := p.Limits[i] + 1
		for _, found := range r.goal.Incumbents() {
			least = min(least, found.Point[i])
		}
		for _, base := range bases {
			if least == 0 || !base.HasCut() {
				continue
			}
			bound, side := r.lightest(base, base.Costs[i], least-1)
			least = min(least, bound)
			if side != nil && !limited {
				goal.NewEvaluator(r.crew, r.goal, base).OfferSide(side)
			}
		}
		r.goal.RaiseFloor(i, least)
	}
}

func (r *run) offerSingles(graphs []*graph.Hypergraph) {
	for _, g := range graphs {
		if g != nil && g.HasCut() {
			reduce.OfferSingles(r.crew, g, r.goal)
		}
	}
}

// strengthen spends about as much again as the search has, on better
// cuts, a better weighted sum, and true bounds for all tasks.
func (r *run) strengthen(s *search.Search) {
	g := s.Graph()
	if len(r.goal.Limits) == 1 && !g.Hedged {
		return // finding the lightest cut is what the search is doing
	}
	bounds, evaluator := map[int]int64{}, goal.NewEvaluator(r.crew, r.goal, g)
	lightestIn := func(scalarization goal.Scalarization) (bound int64, side []int32) {
		return r.lightest(g, r.goal.Weights(r.crew, g, scalarization), graph.Inf)
	}
	for _, scalarization := range r.goal.Scalarizations() {
		var side []int32
		bounds[scalarization.Slot], side = lightestIn(scalarization)
		if side != nil {
			evaluator.OfferSide(side)
		}
	}
	if len(r.goal.Limits) > 1 && r.goal.Aim != objective.Front && !g.Hedged && r.goal.Open() {
		scalarization, bound := r.bestScalarization(g, evaluator, lightestIn, bounds[r.goal.Scalarizations()[0].Slot])
		if bound > 0 {
			bounds[r.goal.AddScalarization(scalarization)] = bound
		}
	}
	floor := r.goal.Floor()
	for slot, bound := range bounds {
		floor[slot] = max(floor[slot], bound)
	}
	s.Strengthen(floor)
}

// bestScalarization looks for the weighted sum whose lightest cut comes closest to its cutoff. It is Kelley's
// cutting-plane method on the Lagrangian dual. Each step takes the weighted sum that is best against the lightest
// cuts so far, and finds its lightest cut. It returns that weight too, or 0 if it finds no better weighted sum.
func (r *run) bestScalarization(g *graph.Hypergraph, evaluator *goal.Evaluator, lightestIn func(goal.Scalarization) (int64, []int32), mainBound int64) (goal.Scalarization, int64) {
	const margin = 1.0001 // a smaller gain may be rounding
	k := len(r.goal.Limits)
	best, bestBound, improved := r.goal.Scalarizations()[0], mainBound, false
	shares := slices.Repeat([]float64{1}, k)
	mostSteps := 8 + 4*k // each is a whole minimum cut, and the game needs a few for each cost
	var spent [][]float64
	for step := 0; step < mostSteps && r.goal.Open() && !r.crew.Stopped(); step++ {
		scalarization := r.goal.Mix(shares)
		bound, side := lightestIn(scalarization)
		if side == nil {
			break
		}
		spent = append(spent, r.goal.Spending(g, scalarization, evaluator.OfferSide(side)))
		if r.goal.Tightness(scalarization, bound) > r.goal.Tightness(best, bestBound)*margin {
			best, bestBound, improved = scalarization, bound, true
		}
		var attainable float64
		shares, attainable = objective.BestShares(r.goal.AgainstCutoffs(spent))
		if !(attainable > r.goal.Tightness(best, bestBound)*margin) {
			break
		}
	}
	if !improved {
		return best, 0
	}
	return best, bestBound
}
