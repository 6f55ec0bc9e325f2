package reduce

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

func randomRound(t *testing.T, seed uint64) (*round, *oracle.Instance) {
	random := rand.New(rand.NewPCG(seed, 0))
	in := oracle.Random(random, oracle.Shape{MaxVertices: 10, Costs: 1 + random.IntN(3), Terminals: seed%4 == 0})
	g := graph.New(in.N, []int{0}, nil)
	for _, pins := range in.Edges {
		g.Pins = append(g.Pins, pins...)
		g.Start = append(g.Start, len(g.Pins))
	}
	if in.Sources != nil {
		in.Sources, in.Sinks, g.Source, g.Sink = in.Sources[:1], in.Sinks[:1], in.Sources[0], in.Sinks[0]
	}
	spec := goal.Spec{Aim: []objective.Aim{objective.MinMax, objective.Front}[random.IntN(2)]}
	for _, column := range in.Costs {
		for e := range column {
			column[e] %= 1e15
		}
		spec.Limits, spec.Factors = append(spec.Limits, 1e18), append(spec.Factors, big.NewInt(1))
	}
	if points := in.Points(); seed%3 > 0 {
		spec.Limits = points[random.IntN(len(points))] // tight, so that much can merge
	}
	g.Costs = in.Costs
	return newRound(crew.New(t.Context(), 1), g, goal.New(spec)), in
}

// Each rule runs alone. Every point that is still wanted must then be matched by a cut that the merges leave.
func TestEachRuleKeepsTheWantedCuts(t *testing.T) {
	rules := map[string]func(*round){
		"uncuttable": (*round).mergeUncuttable,
		"dominated":  (*round).mergeDominated,
		"orderings":  func(r *round) { r.mergeByOrderings(func() bool { return false }) },
		"orderings in bulk": func(r *round) {
			defer invariant.LowerThresholds()()
			r.mergeByOrderings(func() bool { return false })
		},
	}
	for name, rule := range rules {
		t.Run(name, func(t *testing.T) {
			tested := 0
			for seed := range uint64(400) {
				r, in := randomRound(t, seed)
				r.goal.Retune()
				if name == "dominated" || seed%3 == 0 {
					r.offerSingles()
				}
				rule(r)
				wanted := slices.DeleteFunc(in.Points(), func(point []int64) bool { return !r.goal.Wants(point) })
				if len(wanted) > 0 && r.sets.Count() < in.N {
					tested++
				}
				for v := range int32(in.N) {
					in.Edges = append(in.Edges, []int32{v, r.sets.Find(v)})
					for i := range in.Costs {
						in.Costs[i] = append(in.Costs[i], oracle.Inf)
					}
				}
				left := in.Points()
				for _, point := range wanted {
					if !slices.ContainsFunc(left, func(p []int64) bool { return slices.Equal(p, point) }) {
						t.Fatalf("seed %d: lost the point %v", seed, point)
					}
				}
			}
			if tested < 20 {
				t.Fatalf("only %d instances had both a merge and a wanted cut", tested)
			}
		})
	}
}

type unobserved struct{}

func (unobserved) Shrunk(*graph.Hypergraph) {}

func (unobserved) Eager(*graph.Hypergraph) bool { return false }

func (unobserved) Bounded([]int64) {}

func TestPrefixesFindASideOfManyVertices(t *testing.T) {
	g := graph.New(8, []int{0, 2}, []int32{3, 4})
	for u := range int32(8) {
		for v := u / 4 * 4; v < u; v++ {
			g.Pins = append(g.Pins, u, v)
			g.Start = append(g.Start, len(g.Pins))
		}
	}
	g.Costs = [][]int64{slices.Repeat([]int64{1}, g.M())}
	target := goal.New(goal.Spec{Aim: objective.MinMax, Limits: []int64{100}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1)}}})
	left := Run(crew.New(t.Context(), 1), g, target, unobserved{}).Graph
	if found := target.Incumbents(); left != nil || found[0].Point[0] != 1 || len(found[0].Side.Vertices) != 4 {
		t.Fatalf("two cliques and a bridge: left %v, found %+v", left, found)
	}
}
