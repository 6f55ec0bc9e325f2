package engine_test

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

var seeds = flag.Int("seeds", 60, "instances for each kind of question")

// A trial is a random problem and its answer by enumeration.
type trial struct {
	*testing.T
	seed    uint64
	random  *rand.Rand
	in      *oracle.Instance
	problem engine.Problem
	// best holds the non-dominated points within the limits, cut down to the costs that are traded.
	best [][]int64
}

// eachTrial runs check on every aim, under every way of paying and every rule for sides.
func eachTrial(t *testing.T, check func(*trial)) {
	count := *seeds
	if testing.Short() {
		count /= 3
	}
	aims := map[string]objective.Aim{"budget": objective.Feasibility, "minmax": objective.MinMax, "pareto": objective.Front, "interdict": objective.Lexicographic, "curve": objective.Front}
	shapes := map[string]oracle.Shape{
		"edges":  {MaxVertices: 10},
		"hedges": {MaxVertices: 8, Groups: true},
		"risks":  {MaxVertices: 8, Groups: true, Overlap: true},
		"arcs":   {MaxVertices: 8, Directed: true},
		"sites":  {MaxVertices: 6, VerticesFail: true},
		"ducts":  {MaxVertices: 6, Groups: true, Carried: true},
	}
	for aimName, aim := range aims {
		for shapeName, shape := range shapes {
			shape.Removal = aimName == "interdict" || aimName == "curve"
			if shape.Carried && !shape.Removal {
				continue
			}
			t.Run(aimName+"/"+shapeName, func(t *testing.T) {
				t.Parallel()
				for seed := range uint64(count) {
					check(newTrial(t, seed, aim, shape))
				}
			})
		}
	}
}

// enumerations lets the tests share the oracle's work, which is most of theirs.
var enumerations sync.Map

func newTrial(t *testing.T, seed uint64, aim objective.Aim, shape oracle.Shape) *trial {
	random := rand.New(rand.NewPCG(seed, uint64(aim)))
	shape.Costs, shape.Terminals, shape.SideLimit = 1+random.IntN(4), random.IntN(3) == 0, random.IntN(4) == 0
	shape.Supplies, shape.Weights = !shape.Terminals && random.IntN(4) == 0, random.IntN(2) == 0
	if shape.Directed || shape.VerticesFail || shape.Carried { // these combine with all else
		shape.Groups, shape.Overlap = shape.Groups || random.IntN(3) == 0, random.IntN(2) == 0
		shape.Directed = shape.Directed || random.IntN(3) == 0
		shape.VerticesFail = shape.VerticesFail || shape.Carried && random.IntN(3) == 0
	}
	objectives := 1 + random.IntN(shape.Costs)
	if shape.Removal {
		shape.MaxVertices, shape.Costs, shape.SideLimit, objectives = min(shape.MaxVertices, 7), 2, false, 1
	} else if random.IntN(2) == 0 {
		objectives = shape.Costs
	}
	in := oracle.Random(random, shape)
	c := &trial{T: t, seed: seed, random: random, in: in, problem: problemOf(in)}
	enumerate, _ := enumerations.LoadOrStore(fmt.Sprint(seed, aim, shape), sync.OnceValue(in.Points))
	p, points := &c.problem, enumerate.(func() [][]int64)()
	p.Aim, p.Carried = aim, shape.Carried
	for i, column := range in.Costs {
		var limit int64
		for _, cost := range column {
			if cost != oracle.Inf {
				limit += cost
			}
		}
		if len(points) > 0 && (aim == objective.Feasibility || i >= objectives || !shape.Removal && random.IntN(5) == 0) {
			limit = max(points[random.IntN(len(points))][i]-random.Int64N(2), 0)
		}
		p.Limits = append(p.Limits, limit)
		if i < objectives && aim != objective.Feasibility {
			p.Factors = append(p.Factors, big.NewInt([]int64{1, 1, 1, 7, 1e12}[random.IntN(5)]))
		}
	}
	for _, point := range points {
		if oracle.Within(point, p.Limits) {
			c.best = append(c.best, c.traded(point))
		}
	}
	c.best = oracle.NonDominated(c.best)
	return c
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

func (c *trial) traded(point []int64) []int64 {
	if c.in.Removal {
		return point
	}
	return point[:len(c.problem.Factors)]
}

func (c *trial) failf(format string, got, want fmt.Stringer) {
	c.Helper()
	c.Fatalf("seed %d: "+format+"\n%+v\n%+v", c.seed, got, want, *c.in, c.problem.Spec)
}

type points [][]int64

func (p points) String() string { return fmt.Sprint([][]int64(p)) }

// variants are settings that between them reach the search, its splitting, and the strengthening.
var variants = []engine.Settings{
	{},
	{SkipReduce: true},
	{SkipReduce: true, Quantum: 1, Patience: 200, ManyPaths: 1},
	{Quantum: 50, Patience: 1, ManyPaths: 2},
}

// validPoints checks each found cut against the instance, and returns the traded part of its point.
func (c *trial) validPoints(found []goal.Incumbent) points {
	c.Helper()
	var list points
	for _, f := range found {
		var behind, ahead uint64
		masks := graph.Expand([]graph.Side{f.Side})
		for v, mask := range masks[:c.in.N] {
			behind |= mask << v
			if c.in.VerticesFail {
				mask = masks[c.in.N+v]
			}
			ahead |= (1 - mask) << v
		}
		crossing, failed := c.in.Between(behind, ahead), c.in.Failed(behind, ahead)
		items, valid := slices.Concat(crossing, failed), behind&ahead == 0 && c.in.Separates(behind, ahead)
		if c.in.Groups != nil {
			groups := slices.DeleteFunc(slices.Clone(f.Groups), func(g int32) bool { return int(g) >= len(c.in.Costs[0]) })
			valid, items = valid && c.in.Covers(oracle.Set(groups), crossing) && oracle.Set(failed)&^oracle.Set(groups) == 0, groups
		}
		point := make([]int64, len(c.in.Costs))
		for i := range point {
			point[i] = c.in.Sum(i, items)
		}
		if c.in.Removal {
			point[0] = c.in.Sum(0, slices.DeleteFunc(items, func(item int32) bool { return slices.Contains(f.Removed, item) }))
			point[1] = c.in.Sum(1, f.Removed)
		}
		if !valid || !slices.Equal(point, f.Point[:len(point)]) || !oracle.Within(point, c.problem.Limits) {
			c.failf("invalid cut with point %v, recomputed %v", points{f.Point}, points{point})
		}
		list = append(list, c.traded(point))
	}
	return list
}

// leastValue returns nil for no points.
func (c *trial) leastValue(list points) *big.Int {
	var least *big.Int
	for _, point := range list {
		value := new(big.Int)
		for i, factor := range c.problem.Factors {
			if term := new(big.Int).Mul(factor, big.NewInt(point[i])); term.Cmp(value) > 0 {
				value = term
			}
		}
		if least == nil || value.Cmp(least) < 0 {
			least = value
		}
	}
	return least
}

// checkBest fails unless the points hold the answer.
func (c *trial) checkBest(got points) {
	c.Helper()
	got = oracle.NonDominated(got)
	right := (len(got) == 0) == (len(c.best) == 0)
	switch {
	case !right || len(got) == 0:
	case c.problem.Aim == objective.MinMax:
		right = c.leastValue(got).Cmp(c.leastValue(c.best)) == 0
	case c.problem.Aim == objective.Lexicographic:
		right = slices.Equal(got[0], c.best[0])
	case c.problem.Aim == objective.Front:
		right = slices.EqualFunc(got, c.best, slices.Equal)
	}
	if !right {
		c.failf("found %v, the best are %v", got, points(c.best))
	}
}

func (c *trial) checkBound(bound *big.Int) {
	c.Helper()
	if best := c.leastValue(c.best); best != nil && c.problem.Aim != objective.Feasibility && (bound == nil || bound.Cmp(best) > 0) {
		c.failf("bound %v is above the best value %v", bound, best)
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func stopAfter(polls int64) *countdown {
	c := &countdown{Context: context.Background()}
	c.left.Store(polls)
	return c
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}
