package hypercut_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

type solveFunc func(context.Context, *hypergraph.Hypergraph, hypercut.Question, hypercut.Options) (*hypercut.Result, error)

func exactly(t *testing.T, text string) hypercut.Decimal {
	t.Helper()
	d, err := hypergraph.ParseDecimal(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// twoCosts builds a hypergraph from lines of the form "u v w: a b".
func twoCosts(t *testing.T, lines ...string) *hypergraph.Hypergraph {
	t.Helper()
	b := hypergraph.NewBuilder("a", "b")
	for _, line := range lines {
		vertices, costs, _ := strings.Cut(line, ":")
		values := strings.Fields(costs)
		b.AddEdge("", strings.Fields(vertices), exactly(t, values[0]), exactly(t, values[1]))
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// proved is answer with a proof, which it checks.
func proved(t *testing.T, solve solveFunc, h *hypergraph.Hypergraph, q hypercut.Question) *hypercut.Result {
	t.Helper()
	var proof strings.Builder
	r, err := solve(t.Context(), h, q, hypercut.Options{Proof: &proof})
	if err == nil {
		err = hypercut.VerifyProof(h, r, strings.NewReader(proof.String()))
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func answer(t *testing.T, solve solveFunc, h *hypergraph.Hypergraph, q hypercut.Question) *hypercut.Result {
	t.Helper()
	r, err := solve(t.Context(), h, q, hypercut.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAnswers(t *testing.T) {
	type amounts = map[string]hypercut.Decimal
	type question = hypercut.Question
	path := twoCosts(t, "p q: 0.1 5", "p q: 0.2 5", "q r: 4 4", "r s: 3 0.25", "r s: 3 0", "r s: 0 0")
	for name, c := range map[string]struct {
		solve solveFunc
		h     *hypergraph.Hypergraph
		q     question
		want  string
	}{
		"every cost by default": {hypercut.MinCut, path, question{}, "optimal 4 [p q] [3]"},
		"decimals are exact":    {hypercut.Budget, path, question{Budgets: amounts{"a": exactly(t, "0.3")}}, "feasible <nil> [p] [1 2]"},
		"just under":            {hypercut.Budget, path, question{Budgets: amounts{"a": exactly(t, "0.2999999999999999999999")}}, "infeasible <nil>"},
		"scale":                 {hypercut.MinCut, path, question{Scale: amounts{"b": exactly(t, "0.003")}}, "optimal 0.3 [p] [1 2]"},
		"scale past an int64":   {hypercut.MinCut, path, question{Scale: amounts{"b": exactly(t, "3e30")}}, "optimal 750000000000000000000000000000 [s] [4 5 6]"},
		"budget in scaled units": {
			hypercut.MinCut, path, question{Costs: []string{"a"}, Scale: amounts{"b": exactly(t, "10")}, Budgets: amounts{"b": exactly(t, "40")}},
			"optimal 4 [p q] [3]",
		},
		"free edges count":  {hypercut.MinCut, path, question{Costs: []string{"b"}, MaxEdges: new(2)}, "optimal 4 [p q] [3]"},
		"no edges allowed":  {hypercut.MinCut, path, question{MaxEdges: new(0)}, "infeasible <nil>"},
		"small side":        {hypercut.MinCut, path, question{MaxSide: 1}, "optimal 6 [s] [4 5 6]"},
		"the source's side": {hypercut.MinCut, path, question{Source: []string{"r"}, Sink: []string{"s"}}, "optimal 6 [p q r] [4 5 6]"},
		"infinite edges":    {hypercut.MinCut, twoCosts(t, "p q: inf 1"), question{}, "infeasible <nil>"},
		"unused infinity":   {hypercut.MinCut, twoCosts(t, "p q: inf 1"), question{Costs: []string{"b"}}, "optimal 1 [p] [1]"},
		"disconnected":      {hypercut.MinCut, twoCosts(t, "p q: 0 0", "q r: 1 1", "s t: 1 1"), question{}, "optimal 0 [s t] []"},
		"disconnected, with a budget": {
			hypercut.MinCut, twoCosts(t, "p q: 0 1", "q r: 1 1", "s t: 1 1"), question{Costs: []string{"a"}, Budgets: amounts{"b": exactly(t, "2")}},
			"optimal 0 [s t] []",
		},
		"near overflow":   {hypercut.MinCut, twoCosts(t, "p q: 1999999999999999999 2e18", "q r: 2000000000000000001 1"), question{}, "optimal 2000000000000000000 [p] [1]"},
		"within a factor": {hypercut.MinCut, twoCosts(t, "p q: 10 10"), question{Epsilon: exactly(t, "0.5")}, "feasible 10 [p] [1]"},
	} {
		r := answer(t, c.solve, c.h, c.q)
		got := fmt.Sprint(r.Status, " ", r.Value)
		for _, cut := range r.Cuts {
			got += fmt.Sprint(" ", cut.Side, " ", cut.Edges)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	h := twoCosts(t, "p q: 1 2", "q r: 2 1")
	one := hypergraph.Int(1)
	for want, c := range map[string]struct {
		solve solveFunc
		q     hypercut.Question
		opt   hypercut.Options
	}{
		`unknown cost "c"`:         {solve: hypercut.MinCut, q: hypercut.Question{Costs: []string{"c"}}},
		`unknown vertex "z"`:       {solve: hypercut.MinCut, q: hypercut.Question{Source: []string{"p"}, Sink: []string{"z"}}},
		"both a source and a sink": {solve: hypercut.Pareto, q: hypercut.Question{Source: []string{"q", "p"}, Sink: []string{"q"}}},
		"needs a sink":             {solve: hypercut.MinCut, q: hypercut.Question{Source: []string{"p"}}},
		"named twice":              {solve: hypercut.MinCut, q: hypercut.Question{Costs: []string{"a", "a"}}},
		"does not use it":          {solve: hypercut.MinCut, q: hypercut.Question{Costs: []string{"a"}, Scale: map[string]hypercut.Decimal{"b": one}}},
		"positive and finite":      {solve: hypercut.MinCut, q: hypercut.Question{Scale: map[string]hypercut.Decimal{"b": {}}}},
		"at least one budget":      {solve: hypercut.Budget},
		"needs a budget":           {solve: hypercut.Interdict},
		"no limit on edges":        {solve: hypercut.Interdict, q: hypercut.Question{Spend: &one, MaxSide: 1}},
		"interdict only":           {solve: hypercut.MinCut, q: hypercut.Question{Curve: true}},
		"uses no chance":           {solve: hypercut.MinCut, opt: hypercut.Options{Seed: 1}},
		"from 1 to N":              {solve: hypercut.MinCut, opt: hypercut.Options{Shard: hypercut.Shard{Index: 3, Count: 2}}},
	} {
		_, err := c.solve(t.Context(), h, c.q, c.opt)
		_, misused := errors.AsType[*hypercut.UsageError](err)
		_, unknown := errors.AsType[*hypercut.UnknownNameError](err)
		if !misused && !unknown || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a typed error with %q", err, want)
		}
	}
	for _, tooSmall := range []*hypergraph.Hypergraph{nil, {}, twoCosts(t, "p: 1 1")} {
		if _, err := hypercut.MinCut(t.Context(), tooSmall, hypercut.Question{}, hypercut.Options{}); err == nil {
			t.Error("a hypergraph without two vertices has no cut")
		}
	}
}

// connectivityWithout enumerates the least capacity of a cut once the named edges are gone.
func connectivityWithout(in *oracle.Instance, removed []string) hypercut.Decimal {
	capacity := slices.Clone(in.Costs[0])
	for _, name := range removed {
		position, _ := strconv.Atoi(name)
		capacity[position-1] = 0
	}
	points := (&oracle.Instance{N: in.N, Edges: in.Edges, Costs: [][]int64{capacity}}).Points()
	if len(points) == 0 {
		return hypergraph.Infinity()
	}
	return hypergraph.FromUnits(points[0][0], 0)
}

func TestEveryRemovalHelps(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := oracle.Random(random, oracle.Shape{MaxVertices: 6, Costs: 2, Removal: true})
		b := hypergraph.NewBuilder("a", "b")
		for v := range in.N {
			b.AddVertex(strconv.Itoa(v))
		}
		for e, pins := range in.Edges {
			b.AddEdge("", strings.Fields(strings.Trim(fmt.Sprint(pins), "[]")), hypergraph.FromUnits(in.Costs[0][e], 0), hypergraph.FromUnits(in.Costs[1][e], 0))
		}
		h, err := b.Build()
		points := in.Points()
		if err != nil || len(points) == 0 {
			continue
		}
		q := hypercut.Question{Capacity: "a", Price: "b", Spend: new(hypergraph.FromUnits(points[random.IntN(len(points))][1], 0)), Curve: seed%3 == 0}
		if seed%2 == 0 {
			q.Epsilon = exactly(t, "0.5")
		}
		r := proved(t, hypercut.Interdict, h, q)
		if len(r.Cuts) == 0 || *r.Before != connectivityWithout(in, nil) {
			t.Fatalf("seed %d: %d cuts from a connectivity of %v", seed, len(r.Cuts), r.Before)
		}
		for step, cut := range r.Cuts {
			if *cut.Left != connectivityWithout(in, cut.Removed) || cut.Spent.Cmp(*q.Spend) > 0 || step > 0 && cut.Spent.Cmp(*r.Cuts[step-1].Spent) <= 0 {
				t.Fatalf("seed %d: removing %v for %v does not leave %v, or is out of order", seed, cut.Removed, cut.Spent, cut.Left)
			}
			for i := range cut.Removed {
				if connectivityWithout(in, slices.Delete(slices.Clone(cut.Removed), i, i+1)) == *cut.Left {
					t.Fatalf("seed %d: removing %s of %v does not help", seed, cut.Removed[i], cut.Removed)
				}
			}
		}
	}
}

// Inputs this large are split among threads in every pass.
func TestLargeInputsIgnoreThreads(t *testing.T) {
	const vertices = 30_000
	h, err := generate.Planted(vertices, 8, 4, generate.Options{Costs: 2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	var results []*hypercut.Result
	for _, threads := range []int{1, 3} {
		r, err := hypercut.Pareto(t.Context(), h, hypercut.Question{}, hypercut.Options{Threads: threads})
		if err != nil || r.Status != hypercut.Optimal || len(r.Cuts) != 1 || len(r.Cuts[0].Side) != vertices/2 || len(r.Cuts[0].Edges) != 4 {
			t.Fatalf("%d threads miss the planted cut: %v", threads, err)
		}
		results = append(results, r)
	}
	if !reflect.DeepEqual(results[0], results[1]) {
		t.Error("the thread count changed the result")
	}
}

func TestEndedContextIsNoProof(t *testing.T) {
	h, err := generate.Torus(12, 12, generate.Options{Costs: 3, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	best := answer(t, hypercut.MinCut, h, hypercut.Question{})
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	r, err := hypercut.MinCut(ctx, h, hypercut.Question{}, hypercut.Options{})
	if err != nil || r.Stopped != hypercut.StopTimeLimit || r.Status != hypercut.Feasible || r.Bound.Cmp(*best.Value) > 0 {
		t.Fatalf("got %+v, %v; the best value is %v", r, err, best.Value)
	}
}

// The source's own cut has a step for each of its edges, and a bridge makes all of them irrelevant.
func TestCurveIgnoresABusySource(t *testing.T) {
	h := twoCosts(t, append(slices.Repeat([]string{"s p: 1 1", "q t: 1 1"}, 50_000), "p q: 1 1")...)
	r := answer(t, hypercut.Interdict, h, hypercut.Question{Curve: true, Source: []string{"s"}, Sink: []string{"t"}})
	if r.Status != hypercut.Optimal || len(r.Cuts) != 2 || !slices.Equal(r.Cuts[1].Removed, []string{"100001"}) {
		t.Fatalf("%s with %d steps", r.Status, len(r.Cuts))
	}
}

func TestMostEdgesMayBeLost(t *testing.T) {
	h := twoCosts(t, "p q: 1 1", "q r: 1 1", "r p: 1 1")
	r := proved(t, hypercut.MinCut, h, hypercut.Question{Fail: hypercut.FailVertices, Without: []string{"edge:1", "edge:2", "edge:3"}})
	if r.Status != hypercut.Optimal || !r.Value.IsZero() {
		t.Errorf("got %+v", r)
	}
}
