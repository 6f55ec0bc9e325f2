package engine_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/trial"
)

// band returns random edges whose vertices lie near each other, in order along the band.
func band(n, edges, size int) *graph.Hypergraph {
	random := rand.New(rand.NewPCG(1, 1))
	g := graph.New(n, []int{0}, nil)
	g.Costs = make([][]int64, 2)
	for e := range edges {
		for _, offset := range random.Perm(2 * size)[:size] {
			g.Pins = append(g.Pins, int32((e*n/edges+offset)%n))
		}
		g.Start = append(g.Start, len(g.Pins))
		g.Costs[0], g.Costs[1] = append(g.Costs[0], 1+random.Int64N(9)), append(g.Costs[1], 1+random.Int64N(9))
	}
	return g
}

// Passes over large graphs run in parts, and a stop skips some. No sum of a part may pass for the whole.
func TestStopsInLargeGraphs(t *testing.T) {
	bounded := false
	for _, g := range []*graph.Hypergraph{band(20_000, 10_000, 30), band(10_000, 40_000, 7), band(2_000, 20_000, 2)} {
		p := engine.Problem{Graph: g, Spec: goal.Spec{Aim: objective.MinMax, Limits: []int64{1e9, 1e9}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1), big.NewInt(1)}}}}
		whole := trial.NewFuse(t.Context(), math.MaxInt64)
		finished := engine.Solve(whole, p, engine.Settings{Threads: 2})
		certify.Outcomes(t, p, finished)
		best := finished.Bound
		for polls := int64(0); polls < whole.Looks(); polls += 1 + polls/4 {
			outcome := engine.Solve(trial.NewFuse(t.Context(), polls), p, engine.Settings{Threads: 2})
			if order := outcome.Bound.Cmp(best); order > 0 || order < 0 && outcome.Finished {
				t.Fatalf("after %d polls: bound %v against the best %v, finished %v", polls, outcome.Bound, best, outcome.Finished)
			}
			bounded = bounded || !outcome.Finished && outcome.Bound.Sign() > 0
			for _, found := range outcome.Found {
				var side []int32
				for v, mask := range graph.Expand([]graph.Side{found.Side}) {
					if mask != 0 {
						side = append(side, int32(v))
					}
				}
				point := make([]int64, 2)
				for _, e := range g.Crossing(crew.New(t.Context(), 1), side) {
					point[0], point[1] = point[0]+g.Costs[0][e], point[1]+g.Costs[1][e]
				}
				if !slices.Equal(point, found.Point) {
					t.Fatalf("after %d polls: point %v, but the side costs %v", polls, found.Point, point)
				}
			}
		}
	}
	if !bounded {
		t.Fatal("no stopped run had a bound above 0")
	}
}

func TestAWatchedRunHasABoundBeforeItsFirstOrdering(t *testing.T) {
	p := engine.Problem{Graph: band(10_000, 40_000, 7), Spec: goal.Spec{Aim: objective.MinMax, Limits: []int64{1e9, 1e9}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1), big.NewInt(1)}}}}
	pollsToBound := func(s engine.Settings) (polls int64) {
		for s.Threads = 1; engine.Solve(trial.NewFuse(t.Context(), polls), p, s).Bound.Sign() == 0; {
			polls += 1 + polls/8
		}
		return polls
	}
	watched, unwatched := pollsToBound(engine.Settings{LongOrdering: 1, Progress: func(query.Status) {}}), pollsToBound(engine.Settings{LongOrdering: 1})
	if watched >= unwatched {
		t.Errorf("the first bound comes after %d polls, and unwatched after %d", watched, unwatched)
	}
}

// dented returns a torus in which the cheapest cut, at 6 in each cost, is around one vertex and its right neighbour.
func dented(side, vertex int32) *graph.Hypergraph {
	random := rand.New(rand.NewPCG(1, 1))
	g := graph.New(int(side*side), []int{0}, nil)
	g.Costs = make([][]int64, 2)
	right := func(v int32) int32 { return v - v%side + (v+1)%side }
	inside := func(v int32) bool { return v == vertex || v == right(vertex) }
	for v := range side * side {
		for _, u := range []int32{right(v), (v + side) % (side * side)} {
			g.Pins = append(g.Pins, v, u)
			g.Start = append(g.Start, len(g.Pins))
			for i := range g.Costs {
				cost := 4 + random.Int64N(3)
				if inside(v) != inside(u) {
					cost = 1
				}
				g.Costs[i] = append(g.Costs[i], cost)
			}
		}
	}
	return g
}

// On a large graph the rules and the scout share their vertices among threads. None may be lost between the shares.
func TestLargeGraphsAreSharedWhole(t *testing.T) {
	const side = 300
	for _, vertex := range []int32{0, crew.Stride - 1, side * side / 2, side*side - 1} {
		p := engine.Problem{Graph: dented(side, vertex), Spec: goal.Spec{Aim: objective.MinMax, Limits: []int64{15, 15}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1), big.NewInt(1)}}}}
		for _, s := range []engine.Settings{{Threads: 3}, {Threads: 3, SkipReduce: true}} {
			if got := engine.Solve(t.Context(), p, s); len(got.Found) != 1 || !slices.Equal(got.Found[0].Point, []int64{6, 6}) {
				t.Errorf("vertex %d, %+v: found %v", vertex, s, got.Found)
			}
		}
	}
}
