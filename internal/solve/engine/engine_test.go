package engine_test

import (
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
	"github.com/hypercut/hypercut/internal/testkit/trial"
)

// Package solve holds the engine to enumeration. These graphs are too large for that, and large enough
// for sweeps and wide edges. The reductions and the search share little, so each checks the other.
func TestReductionsAgreeWithSearch(t *testing.T) { compareReductionsWithSearch(t) }

func TestReductionsAgreeWithSearchAtLowThresholds(t *testing.T) {
	t.Cleanup(invariant.LowerThresholds())
	compareReductionsWithSearch(t)
}

func compareReductionsWithSearch(t *testing.T) {
	for seed := range uint64(*seeds / 4) {
		random := rand.New(rand.NewPCG(seed, 1))
		in := oracle.Random(random, oracle.Shape{MaxVertices: 300, Costs: 1 + random.IntN(2)})
		for v := range int32(in.N) { // a ring keeps the minimum above zero
			in.Edges = append(in.Edges, []int32{v, (v + 1) % int32(in.N)})
		}
		p := problemOf(in)
		p.Aim = []objective.Aim{objective.MinMax, objective.Front}[seed%2]
		for i := range in.Costs {
			in.Costs[i] = in.Costs[i][:0]
			for range in.Edges {
				in.Costs[i] = append(in.Costs[i], 1+random.Int64N(50))
			}
			p.Limits, p.Factors = append(p.Limits, 1e9), append(p.Factors, big.NewInt(1))
		}
		reduced, searched := engine.Solve(t.Context(), p, engine.Settings{}), engine.Solve(t.Context(), p, engine.Settings{SkipReduce: true})
		samePoint := func(a, b goal.Incumbent) bool { return p.Aim == objective.MinMax || slices.Equal(a.Point, b.Point) }
		if reduced.Bound.Cmp(searched.Bound) != 0 || !slices.EqualFunc(reduced.Found, searched.Found, samePoint) {
			t.Fatalf("seed %d: %d cuts with value %v, and by search %d with %v", seed, len(reduced.Found), reduced.Bound, len(searched.Found), searched.Bound)
		}
		certify.Outcomes(t, p, reduced)
	}
}

// Two paths through one full hyperedge can hand a tiny amount of room back and forth.
func TestWorkDoesNotGrowWithTheCosts(t *testing.T) {
	p := problemOf(&oracle.Instance{
		N: 9, Sources: []int32{0}, Sinks: []int32{7},
		Edges: [][]int32{{0, 1, 2}, {3, 4, 5}, {0, 6}, {4, 7, 1}, {6, 3}, {0, 8, 5}},
		Costs: [][]int64{{1e10, 1e10, 1e10 + 1, 14e10, 2, 1e10}},
	})
	p.Spec = goal.Spec{Aim: objective.MinMax, Limits: []int64{1e12}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1)}}}
	for _, settings := range variants {
		if outcome := engine.Solve(trial.NewFuse(t.Context(), 1000), p, settings); !outcome.Finished || outcome.Bound.Int64() != 2e10 {
			t.Fatalf("%+v: finished %v with bound %v", settings, outcome.Finished, outcome.Bound)
		}
	}
}

// ringed draws a graph too large to enumerate, with a two-way ring that keeps its minimum above zero.
func ringed(random *rand.Rand, shape oracle.Shape) *oracle.Instance {
	in := &oracle.Instance{N: 20 + random.IntN(30), VerticesFail: shape.VerticesFail, Costs: [][]int64{nil}}
	reach, top := 2+random.IntN(in.N-2), []int64{1, 4, 1 << 30, 1 << 31, 1e12}[random.IntN(5)]
	for e := range in.N * (2 + random.IntN(4)) {
		step, roles := 1, []uint8{oracle.Tail | oracle.Head, oracle.Tail | oracle.Head}
		if e >= in.N {
			step, roles[0] = 1+random.IntN(reach), uint8(1+random.IntN(3))
		}
		in.Edges = append(in.Edges, []int32{int32(e % in.N), int32((e + step) % in.N)})
		in.Costs[0] = append(in.Costs[0], 1+random.Int64N(top))
		if shape.Directed {
			in.Roles = append(in.Roles, roles)
		}
	}
	for v := 0; v < in.N && in.VerticesFail; v++ {
		in.Costs[0] = append(in.Costs[0], 1+random.Int64N(top))
	}
	return in
}

// A global cut is the best of the source-sink cuts, which need no roots, scouts, survivors or second pass.
func TestGlobalCutIsTheBestOverPairs(t *testing.T) {
	for seed := range uint64(*seeds / 5) {
		random := rand.New(rand.NewPCG(seed, 2))
		in := ringed(random, oracle.Shape{Directed: seed%2 == 0, VerticesFail: seed%3 > 0})
		p := problemOf(in)
		p.Spec = goal.Spec{Aim: objective.MinMax, Limits: []int64{1e17}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1)}}}
		global := engine.Solve(t.Context(), p, variants[seed%4])
		certify.Outcomes(t, p, global)
		best := global.Bound.Int64()
		least, failing := int64(math.MaxInt64), int64(0)
		// Some vertex survives among the first whose failure together would cost more than the best.
		for u := int32(0); u == 0 || in.VerticesFail && int(u) < in.N && failing <= best; u++ {
			for v := u + 1; int(v) < in.N; v++ {
				for _, pair := range [][]int32{{u, v}, {v, u}} {
					p.Sources, p.Sinks = pair[:1], pair[1:]
					least = min(least, engine.Solve(t.Context(), p, engine.Settings{SkipReduce: true}).Bound.Int64())
				}
			}
			if in.VerticesFail {
				failing += in.Costs[0][len(in.Edges)+int(u)]
			}
		}
		if least != best {
			t.Fatalf("seed %d: the global cut costs %d, and the best pair's %d", seed, best, least)
		}
	}
}

var seeds = flag.Int("seeds", 60, "random graphs")

// variants are settings that between them reach the search, its splitting, and the strengthening.
var variants = []engine.Settings{
	{},
	{SkipReduce: true},
	{SkipReduce: true, Quantum: 1, Patience: 200, ManyPaths: 1},
	{Quantum: 50, Patience: 1, ManyPaths: 2},
}

func problemOf(in *oracle.Instance) engine.Problem {
	start, pins := []int{0}, []int32{}
	for _, edge := range in.Edges {
		pins = append(pins, edge...)
		start = append(start, len(pins))
	}
	p := engine.Problem{Graph: graph.New(in.N, start, pins), VerticesFail: in.VerticesFail, Sources: in.Sources, Sinks: in.Sinks, Supplies: in.Supplies}
	if (in.MaxSide > 0 || in.Weights != nil) && int64(in.MaxSide) < in.Weigh(1<<in.N-1) {
		p.Side = &engine.SideLimit{Weights: in.Weights, Most: int64(in.MaxSide)}
	}
	for _, role := range slices.Concat(in.Roles...) {
		p.Graph.Roles = append(p.Graph.Roles, graph.Role(role))
	}
	if in.Groups == nil && !in.Removal {
		p.Graph.Costs = in.Costs
		return p
	}
	p.Items, p.Removal, p.Groups, p.Graph.Hedged = in.Costs, in.Removal, in.Groups, in.Groups != nil
	for e := range in.Edges {
		tag := e
		if in.Groups != nil {
			tag = slices.IndexFunc(in.Groups, func(groups []int32) bool { return slices.Equal(groups, in.Groups[e]) })
		}
		p.Graph.Tags = append(p.Graph.Tags, int32(tag))
	}
	return p
}
