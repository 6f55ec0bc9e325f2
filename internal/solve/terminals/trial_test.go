package terminals

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

var seeds = flag.Uint64("seeds", 80, "instances for each kind of question")

// A trial is a random problem and its answer.
type trial struct {
	*testing.T
	seed    uint64
	random  *rand.Rand
	in      *oracle.Instance
	problem engine.Problem
	// best holds the non-dominated points within the limits, cut down to the objectives.
	best [][]int64
}

// eachTrial runs check on tiny instances that are enumerated, and on meshes that the general engine answers.
func eachTrial(t *testing.T, check func(*trial)) {
	for _, kind := range []string{"cheapest", "front", "curve"} {
		for _, size := range []string{"tiny", "mesh"} {
			t.Run(kind+"/"+size, func(t *testing.T) {
				t.Parallel()
				for seed := range *seeds {
					if size == "tiny" || seed%5 == 0 {
						check(newTrial(t, seed, kind, size == "mesh"))
					}
				}
			})
		}
	}
}

// answers lets the tests share what takes most of their time.
var answers sync.Map

func newTrial(t *testing.T, seed uint64, kind string, mesh bool) *trial {
	random := rand.New(rand.NewPCG(seed, uint64(len(kind))<<8|uint64(kind[0])))
	shape := oracle.Shape{MaxVertices: 10, Costs: 1, Terminals: true, Directed: random.IntN(3) == 0}
	traded := 1
	switch kind {
	case "front":
		shape.Costs = 2 + random.IntN(2)
		traded = max(2, shape.Costs-random.IntN(3)/2)
	case "curve":
		shape.MaxVertices, shape.Costs, shape.Removal, traded = 7, 2, true, 2
	}
	if traded > 1 && !mesh && random.IntN(6) == 0 {
		shape.MaxVertices, shape.VerticesFail = 6, true
	}
	c := &trial{T: t, seed: seed, random: random}
	c.in = oracle.Random(random, shape)
	if mesh {
		c.in = drawMesh(random, shape)
	}
	c.state(traded)
	answer, _ := answers.LoadOrStore(fmt.Sprint(seed, kind, mesh), sync.OnceValue(func() [][]int64 { return c.answer(mesh) }))
	points := answer.(func() [][]int64)()
	for i := range c.problem.Limits {
		if len(points) > 0 && (i >= traded || (i > 0 || !shape.Removal) && random.IntN(5) == 0) {
			c.problem.Limits[i] = max(points[random.IntN(len(points))][i]-random.Int64N(2), 0)
		}
	}
	for _, point := range points {
		if oracle.Within(point, c.problem.Limits) {
			c.best = append(c.best, point[:traded])
		}
	}
	c.best = oracle.NonDominated(c.best)
	return c
}

// drawMesh returns a grid between its first and last rows, with some edges missing and some wide.
// It has many cuts of nearly one cost, so its bands are not contracted to nothing.
func drawMesh(random *rand.Rand, shape oracle.Shape) *oracle.Instance {
	columns, rows := int32(2+random.IntN(4)), int32(4+random.IntN(5))
	in := &oracle.Instance{N: int(rows * columns), Removal: shape.Removal, Costs: make([][]int64, shape.Costs)}
	for v := range columns {
		in.Sources, in.Sinks = append(in.Sources, v), append(in.Sinks, (rows-1)*columns+v)
	}
	top, mixed := []int64{3, 20, 1000, 1 << 30, 1<<31 - 1, 1e15}[random.IntN(6)], random.IntN(4) == 0
	for v := range (rows - 1) * columns {
		beside := v/columns*columns + (v+1)%columns
		for _, pins := range [][]int32{{v, beside}, {v + columns, v}, {v, beside, v + columns}} {
			if random.IntN(8) == 0 != (len(pins) == 3) {
				continue
			}
			in.Edges = append(in.Edges, pins)
			if shape.Directed {
				both := uint8(oracle.Tail | oracle.Head)
				in.Roles = append(in.Roles, [][]uint8{{both, both, both}, {oracle.Head, oracle.Tail, both}, {both, oracle.Tail, oracle.Head}}[random.IntN(3)][:len(pins)])
			}
			for i := range in.Costs {
				cost := 1 + random.Int64N(top)
				if mixed && random.IntN(3) == 0 {
					cost = []int64{0, 1, 2, 1e16, oracle.Inf}[random.IntN(5)]
				}
				in.Costs[i] = append(in.Costs[i], cost)
			}
		}
	}
	return in
}

// state sets the problem, without limits.
func (c *trial) state(traded int) {
	in, start := c.in, make([]int, len(c.in.Edges)+1)
	for e, pins := range in.Edges {
		start[e+1] = start[e] + len(pins)
	}
	p := engine.Problem{Graph: graph.New(in.N, start, slices.Concat(in.Edges...)), VerticesFail: in.VerticesFail, Sources: in.Sources, Sinks: in.Sinks}
	for _, role := range slices.Concat(in.Roles...) {
		p.Graph.Roles = append(p.Graph.Roles, graph.Role(role))
	}
	for i, column := range in.Costs {
		var total int64
		for _, cost := range column {
			total += cost % oracle.Inf
		}
		p.Limits = append(p.Limits, total)
		if i == 0 || i < traded && !in.Removal {
			p.Factors = append(p.Factors, big.NewInt([]int64{1, 1, 7, 1e12}[c.random.IntN(4)]))
		}
	}
	p.Aim, p.Removal = objective.Front, in.Removal
	if in.Removal {
		p.Items, p.Graph.Tags = in.Costs, graph.Identity(len(in.Edges))
	} else {
		p.Graph.Costs = in.Costs
	}
	c.problem = p
}

// answer returns the front over all the costs.
func (c *trial) answer(byEngine bool) (points [][]int64) {
	if !byEngine {
		return c.in.Points()
	}
	p := c.problem
	if !p.Removal {
		p.Factors = slices.Repeat(p.Factors[:1], len(p.Limits))
	}
	for _, found := range engine.Solve(c.Context(), p, engine.Settings{Threads: 1}).Found {
		points = append(points, found.Point)
	}
	return points
}

// solver returns a solve that takes over from the general engine at a random point, mostly at once.
func (c *trial) solver() func(context.Context, engine.Settings) engine.Outcome {
	skip, patience := c.random.IntN(4) > 0, []int{-1, -1, -1, 100}[c.random.IntN(4)]
	t := tuning{firstSlack: []float64{0.01, tuned.firstSlack, 100}[c.random.IntN(3)], budget: tuned.budget}
	switch c.random.IntN(12) {
	case 0:
		t.budget.Work = c.random.Int64N(20)
	case 1:
		t.budget.Bytes = c.random.Int64N(5000)
	}
	return func(ctx context.Context, s engine.Settings) engine.Outcome {
		s.SkipReduce, s.Patience, s.Quantum = skip, patience, 50
		if len(c.problem.Limits) == 1 {
			return Solve(ctx, c.problem, s)
		}
		return front(ctx, c.problem, s, t)
	}
}

func (c *trial) failf(format string, args ...any) {
	c.Helper()
	c.Fatalf("seed %d: "+format+"\n%+v\n%+v", slices.Concat([]any{c.seed}, args, []any{*c.in, c.problem.Spec})...)
}

// points recomputes each cut on the instance, and returns their objectives.
func (c *trial) points(cuts []goal.Incumbent) (points [][]int64) {
	c.Helper()
	in := c.in
	for _, cut := range cuts {
		var halves [2]uint64
		for v, mask := range graph.Expand([]graph.Side{cut.Side}) {
			halves[v/in.N] |= mask << (v % in.N)
		}
		behind, ahead := halves[0], (1<<in.N-1)&^(halves[0]|halves[1])
		items := slices.Concat(in.Between(behind, ahead), in.Failed(behind, ahead))
		kept := slices.DeleteFunc(slices.Clone(items), func(item int32) bool { return slices.Contains(cut.Removed, item) })
		point := make([]int64, len(in.Costs))
		for i := range point {
			point[i] = in.Sum(i, kept)
			if in.Removal && i == 1 {
				point[i] = in.Sum(i, cut.Removed)
			}
		}
		if !in.Separates(behind, ahead) || len(kept)+len(cut.Removed) != len(items) || !slices.Equal(point, cut.Point) || !oracle.Within(point, c.problem.Limits) {
			c.failf("invalid cut with point %v, recomputed %v", cut.Point, point)
		}
		points = append(points, point[:c.problem.Objectives()])
	}
	return points
}

func (c *trial) checkBest(points [][]int64) {
	c.Helper()
	if !slices.EqualFunc(points, c.best, slices.Equal) {
		c.failf("found %v, the best are %v", points, c.best)
	}
}

func (c *trial) checkBound(bound *big.Int) {
	c.Helper()
	for _, point := range c.best {
		if bound == nil || bound.Cmp(c.problem.Value(point)) > 0 {
			c.failf("bound %v is above the value of %v", bound, point)
		}
	}
}

// A fuse is a context that ends when it has been asked often enough.
type fuse struct {
	context.Context
	asked atomic.Int64
	burns int64
}

func (f *fuse) Err() error {
	if f.asked.Add(1) > f.burns {
		return context.DeadlineExceeded
	}
	return nil
}
