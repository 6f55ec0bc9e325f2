package terminals

import (
	"math"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

func TestAnswersAreTheBestOnAnyThreads(t *testing.T) { checkAnswers(t) }

func TestAnswersAreTheBestAtLowThresholds(t *testing.T) {
	t.Cleanup(invariant.LowerThresholds())
	checkAnswers(t)
}

func checkAnswers(t *testing.T) {
	eachTrial(t, func(c *trial) {
		solve := c.solver()
		one := solve(c.Context(), engine.Settings{Threads: 1, Progress: func(s query.Status) { c.checkBound(s.Bound) }})
		c.checkBest(c.points(one.Found))
		c.checkBound(one.Bound)
		certify.Outcomes(c, c.problem, one)
		if many := solve(c.Context(), engine.Settings{Threads: 3}); !one.Finished || !reflect.DeepEqual(one.Found, many.Found) {
			c.failf("finished %v; one thread finds %v, and three %v", one.Finished, one.Found, many.Found)
		}
	})
}

func TestStoppedRunsHaveTrueCutsAndBounds(t *testing.T) {
	eachTrial(t, func(c *trial) {
		solve, whole := c.solver(), &fuse{Context: c.Context(), burns: math.MaxInt64}
		solve(whole, engine.Settings{Threads: 1})
		for range 4 {
			outcome := solve(&fuse{Context: c.Context(), burns: c.random.Int64N(whole.asked.Load() + 1)}, engine.Settings{Threads: 1})
			if points := c.points(outcome.Found); outcome.Finished {
				c.checkBest(points)
			}
			c.checkBound(outcome.Bound)
			certify.Outcomes(c, c.problem, outcome)
		}
	})
}

func TestSlackCoversTheFront(t *testing.T) {
	eachTrial(t, func(c *trial) {
		slack := big.NewRat([]int64{101, 110, 200}[c.random.IntN(3)], 100)
		c.problem.Ratio = slack
		outcome := c.solver()(c.Context(), engine.Settings{Threads: 1})
		points := c.points(outcome.Found)
		c.checkBound(outcome.Bound)
		certify.Outcomes(c, c.problem, outcome)
		for _, best := range c.best {
			limits := slices.Clone(best)
			for i := range c.problem.Factors { // a curve's price has no slack
				limit := new(big.Int).Mul(big.NewInt(best[i]), slack.Num())
				limits[i] = limit.Div(limit, slack.Denom()).Int64()
			}
			if !outcome.Finished || !slices.ContainsFunc(points, func(point []int64) bool { return oracle.Within(point, limits) }) {
				c.failf("nothing in %v is within %v of %v", points, slack, best)
			}
		}
	})
}

func TestShardsCoverTheFrontTogether(t *testing.T) {
	eachTrial(t, func(c *trial) {
		solve, shards := c.solver(), 2+c.random.IntN(4)
		var points [][]int64
		var bound *big.Int
		var outcomes []engine.Outcome
		finished := true
		for shard := range shards {
			ctx := &fuse{Context: c.Context(), burns: math.MaxInt64}
			if c.seed%3 == 0 {
				ctx.burns = c.random.Int64N(300)
			}
			outcome := solve(ctx, engine.Settings{Threads: 1, Shard: shard, Shards: shards, Pieces: 8})
			outcomes = append(outcomes, outcome)
			points, finished = append(points, c.points(outcome.Found)...), finished && outcome.Finished
			if bound == nil || outcome.Bound != nil && outcome.Bound.Cmp(bound) < 0 {
				bound = outcome.Bound
			}
		}
		c.checkBound(bound)
		if finished {
			c.checkBest(oracle.NonDominated(points))
		}
		certify.Outcomes(c, c.problem, outcomes...)
	})
}

func TestNoEdgeIsNamedWhereNoneNeedFail(t *testing.T) {
	g := graph.New(4, []int{0, 2, 4}, []int32{0, 2, 3, 1})
	g.Costs = [][]int64{{0, 0}}
	p := engine.Problem{Graph: g, Sources: []int32{0}, Sinks: []int32{1}, Spec: goal.Spec{Aim: objective.Feasibility, Limits: []int64{0}}}
	if found := Solve(t.Context(), p, engine.Settings{}).Found; len(found) != 1 || !slices.Equal(found[0].Side.Vertices, []int32{0, 2}) {
		t.Errorf("found %+v", found)
	}
}

// Solve must take only what it can answer, and pass on the rest.
func TestSolveAgreesWithTheGeneralEngine(t *testing.T) {
	eachTrial(t, func(c *trial) {
		p, change := c.problem, c.random.IntN(4)
		if c.in.N > 10 { // the engine takes long to bound a side in a mesh
			change = 3
		}
		switch change {
		case 0:
			p.Sources, p.Sinks = nil, nil
		case 1:
			p.Side = &engine.SideLimit{Most: int64(c.in.N / 3)}
		case 2:
			p.Aim = objective.MinMax
		}
		if p.Removal && (p.Side != nil || p.Aim == objective.MinMax) {
			p.Aim, p.Side = objective.Lexicographic, nil
		}
		got, want := Solve(c.Context(), p, engine.Settings{Patience: 1}), engine.Solve(c.Context(), p, engine.Settings{})
		if len(got.Found) != len(want.Found) || got.Bound.String() != want.Bound.String() {
			c.failf("found %v with bound %v, want %v with %v", got.Found, got.Bound, want.Found, want.Bound)
		}
		certify.Outcomes(c, p, got)
	})
}

// The flow first takes the rung 2-3 from left to right, and must then turn it round, which needs twice its cost.
func TestATwoWayEdgeNear32BitsCanBeTurnedRound(t *testing.T) {
	for _, cost := range []int64{1<<30 - 1, 1 << 30, 1<<31 - 1, 1 << 31} {
		g := graph.New(8, []int{0}, []int32{0, 2, 2, 3, 3, 1, 0, 4, 4, 5, 5, 3, 2, 6, 6, 7, 7, 1})
		for pin := 2; pin <= len(g.Pins); pin += 2 {
			g.Start = append(g.Start, pin)
		}
		g.Costs = [][]int64{slices.Repeat([]int64{cost}, g.M())}
		p := engine.Problem{Graph: g, Sources: []int32{0}, Sinks: []int32{1}, Spec: goal.Spec{Aim: objective.Feasibility, Limits: []int64{9 * cost}}}
		if found := Solve(t.Context(), p, engine.Settings{}).Found; len(found) != 1 || found[0].Point[0] != 2*cost {
			t.Errorf("edges of %d: found %+v, want twice that", cost, found)
		}
	}
}
