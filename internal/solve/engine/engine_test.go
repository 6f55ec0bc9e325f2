package engine_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

// mostPolls is far more looks at the stop signal than a tiny instance needs, whatever its numbers.
const mostPolls = 1 << 20

func TestMatchesEnumeration(t *testing.T) {
	eachTrial(t, func(c *trial) {
		for _, settings := range variants {
			outcome := engine.Solve(stopAfter(mostPolls), c.problem, settings)
			got := c.validPoints(outcome.Found)
			c.checkBest(got)
			if !outcome.Finished || c.problem.Aim == objective.Front && len(got) != len(c.best) {
				c.failf("unfinished, or with dominated points: %v against %v", got, points(c.best))
			}
			if want := c.leastValue(c.best); c.problem.Aim != objective.Feasibility && outcome.Bound.String() != want.String() {
				c.failf("bound %v, want %v", outcome.Bound, want)
			}
			certify.Outcomes(c, c.problem, outcome)
		}
	})
}

func TestSlackCoversEveryCut(t *testing.T) {
	eachTrial(t, func(c *trial) {
		slack := big.NewRat(10+[]int64{1, 3, 10}[c.random.IntN(3)], 10)
		within := func(got, want *big.Int) bool {
			return new(big.Rat).SetInt(got).Cmp(new(big.Rat).Mul(slack, new(big.Rat).SetInt(want))) <= 0
		}
		c.problem.Ratio = slack
		outcome := engine.Solve(c.Context(), c.problem, variants[c.seed%4])
		got := c.validPoints(outcome.Found)
		c.checkBound(outcome.Bound)
		certify.Outcomes(c, c.problem, outcome)
		for _, want := range c.best {
			if !slices.ContainsFunc(got, func(point []int64) bool {
				if c.problem.Aim != objective.Front {
					return within(c.leastValue(points{point}), c.leastValue(points{want}))
				}
				for i := range point {
					if !within(big.NewInt(point[i]), big.NewInt(want[i])) {
						return false
					}
				}
				return !c.in.Removal || point[1] <= want[1]
			}) {
				c.failf("%v does not cover %v", got, points{want})
			}
		}
	})
}

func TestStoppedRunsAreTrue(t *testing.T) {
	eachTrial(t, func(c *trial) {
		settings := variants[c.seed%4]
		settings.Threads, settings.LongOrdering = 1, int(c.seed/4%2)
		settings.Progress = func(s query.Status) { c.checkBound(s.Bound) }
		whole := stopAfter(math.MaxInt64)
		engine.Solve(whole, c.problem, settings)
		for range 6 {
			outcome := engine.Solve(stopAfter(c.random.Int64N(math.MaxInt64-whole.left.Load()+1)), c.problem, settings)
			got := c.validPoints(outcome.Found)
			c.checkBound(outcome.Bound)
			if outcome.Finished {
				c.checkBest(got)
			}
			certify.Outcomes(c, c.problem, outcome)
		}
	})
}

func TestThreadsChangeNothing(t *testing.T) {
	eachTrial(t, func(c *trial) {
		alone := engine.Solve(c.Context(), c.problem, engine.Settings{SkipReduce: true, Quantum: 30, Patience: 500, Threads: 1})
		shared := engine.Solve(c.Context(), c.problem, engine.Settings{SkipReduce: true, Quantum: 30, Patience: 500, Threads: 3})
		if !reflect.DeepEqual(alone, shared) {
			c.failf("one thread finds %v, and three find %v or other sides", c.validPoints(alone.Found), c.validPoints(shared.Found))
		}
		certify.Outcomes(c, c.problem, shared)
	})
}

func TestShardsCoverTheJob(t *testing.T) {
	eachTrial(t, func(c *trial) {
		settings := engine.Settings{SkipReduce: c.seed%4 > 0, Quantum: 1, Patience: 1, Shards: 2 + c.random.IntN(5), Pieces: 2 + c.random.IntN(8)}
		var all points
		var least *big.Int
		var outcomes []engine.Outcome
		for settings.Shard = range settings.Shards {
			outcome := engine.Solve(c.Context(), c.problem, settings)
			all, outcomes = append(all, c.validPoints(outcome.Found)...), append(outcomes, outcome)
			if outcome.Bound != nil && (least == nil || outcome.Bound.Cmp(least) < 0) {
				least = outcome.Bound
			}
		}
		c.checkBest(all)
		c.checkBound(least)
		certify.Outcomes(c, c.problem, outcomes...)
	})
}

// These are too large to enumerate, and large enough for sweeps and wide edges.
// The reductions and the search share little, so each checks the other.
func TestReductionsAgreeWithSearch(t *testing.T) {
	for seed := range uint64(*seeds / 2) {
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
		if outcome := engine.Solve(stopAfter(1000), p, settings); !outcome.Finished || outcome.Bound.Int64() != 2e10 {
			t.Fatalf("%+v: finished %v with bound %v", settings, outcome.Finished, outcome.Bound)
		}
	}
}

// ringed draws a graph too large to enumerate, with a two-way ring that keeps its minimum above zero.
func ringed(random *rand.Rand, shape oracle.Shape) *oracle.Instance {
	in := &oracle.Instance{N: 20 + random.IntN(30), VerticesFail: shape.VerticesFail, Costs: [][]int64{nil}}
	reach, top := 2+random.IntN(in.N-2), []int64{1, 4, 1e12}[random.IntN(3)]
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
