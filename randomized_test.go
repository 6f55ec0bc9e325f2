package hypercut_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

type randomizedCall = func(context.Context, *hypergraph.Hypergraph, hypercut.Question, hypercut.Options) (*hypercut.Result, error)

// A randomizedCase is a question for a randomized method.
type randomizedCase struct {
	call randomizedCall
	h    *hypergraph.Hypergraph
	q    hypercut.Question
	opt  hypercut.Options
}

func (c randomizedCase) solve(t *testing.T) *hypercut.Result {
	t.Helper()
	r, err := c.call(t.Context(), c.h, c.q, c.opt)
	if err == nil {
		err = hypercut.Verify(c.h, r)
	}
	if err != nil {
		t.Fatalf("%+v with %+v: %v", c.q, c.opt, err)
	}
	return r
}

func generatedFor(t *testing.T) func(*hypergraph.Hypergraph, error) *hypergraph.Hypergraph {
	return func(h *hypergraph.Hypergraph, err error) *hypergraph.Hypergraph {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return h
	}
}

func budgetsOf(limits ...uint64) map[string]hypercut.Decimal {
	budgets := map[string]hypercut.Decimal{}
	for i, limit := range limits {
		budgets[string(rune('a'+i))] = hypergraph.Int(limit)
	}
	return budgets
}

// twoCostInput returns an awkward little input with the costs a and b, in which a has a decimal place.
func twoCostInput(rng *rand.Rand, groups bool) (*hypergraph.Hypergraph, error) {
	in := oracle.Random(rng, oracle.Shape{MaxVertices: 9, Costs: 2, Groups: groups})
	parts := hypergraph.Parts{Vertices: hypergraph.Positions(in.N), Start: []int{0}}
	start := []int{0}
	for e, pins := range in.Edges {
		parts.Pins = append(parts.Pins, pins...)
		parts.Start, start = append(parts.Start, len(parts.Pins)), append(start, e+1)
	}
	a, errA := hypergraph.NewCost("a", in.Costs[0], 1)
	b, errB := hypergraph.NewCost("b", in.Costs[1], 0)
	err := errors.Join(errA, errB)
	if parts.Costs = []hypergraph.Cost{a, b}; groups && err == nil {
		parts.Groups, err = hypergraph.NewGroups(hypergraph.Positions(len(in.Costs[0])), start, slices.Concat(in.Groups...), parts.Costs)
		parts.Costs = nil
	}
	if err != nil {
		return nil, err
	}
	return hypergraph.New(parts)
}

func drawRandomizedCase(t *testing.T, seed uint64) randomizedCase {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 1))
	c := randomizedCase{opt: hypercut.Options{Method: hypercut.QPT, Trials: 400, Seed: seed, Threads: 1, Reduce: rng.IntN(3) == 0}}
	c.h = generatedFor(t)(twoCostInput(rng, rng.IntN(3) == 0))
	if seed%4 != 3 && rng.IntN(8) == 0 { // above the base case
		c.h = generatedFor(t)(generate.Planted(18+rng.IntN(4), 2, 2+rng.IntN(5), generate.Options{Costs: 2, Seed: seed}))
	}
	if rng.IntN(2) == 0 {
		c.q.Epsilon = hypergraph.FromUnits(5, 1)
		if rng.IntN(3) > 0 {
			c.opt.Method = hypercut.PTAS
		}
	}
	switch seed % 4 {
	case 0:
		c.call, c.q.Budgets = hypercut.Budget, budgetsOf(rng.Uint64N(8)<<rng.IntN(7), rng.Uint64N(30)<<rng.IntN(4))
	case 1:
		c.call, c.q.Scale = hypercut.MinCut, map[string]hypercut.Decimal{"a": hypergraph.Int(1 + rng.Uint64N(20))}
		if c.opt.Method == hypercut.QPT && rng.IntN(3) == 0 {
			c.opt.Method, c.q.Costs = hypercut.Single, []string{"a"}
			return c
		}
	case 2:
		c.call = hypercut.Pareto
	default:
		c.call, c.q.Capacity, c.q.Spend, c.opt.Trials = hypercut.Interdict, "a", new(hypergraph.Int(rng.Uint64N(4))), 60
		if !c.q.Epsilon.IsZero() && rng.IntN(3) > 0 {
			c.q.Price, c.q.Spend, c.q.Epsilon = "b", new(hypergraph.Int(rng.Uint64N(12))), hypergraph.FromUnits(15, 1)
		}
		return c
	}
	if rng.IntN(4) == 0 {
		c.q.MaxSide = 1 + rng.IntN(3)
	}
	if rng.IntN(4) == 0 && c.h.Groups() == nil {
		c.q.MaxEdges = new(rng.IntN(6))
	}
	return c
}

// answersFor reports whether a cut is as good as the exact method's, to the question's factor.
func (c randomizedCase) answersFor(r *hypercut.Result, cut, best hypercut.Cut, value *hypercut.Decimal) bool {
	near := func(got, want hypercut.Decimal) bool {
		most := want.Mul(c.q.Epsilon).Rat()
		return got.Rat().Cmp(most.Add(most, want.Rat())) <= 0
	}
	if r.Command == hypercut.CommandPareto {
		return near(cut.Costs["a"], best.Costs["a"]) && near(cut.Costs["b"], best.Costs["b"])
	}
	return r.Command == hypercut.CommandBudget || near(*r.Value, *value)
}

func TestRandomizedMethodsMatchTheExactOne(t *testing.T) {
	rounds := uint64(400)
	if testing.Short() {
		rounds = 120
	}
	statuses := map[hypercut.Status]int{}
	for seed := range rounds {
		c := drawRandomizedCase(t, seed)
		exact := c
		exact.q.Epsilon, exact.opt = hypercut.Decimal{}, hypercut.Options{Threads: 1}
		got, want := c.solve(t), exact.solve(t)
		statuses[got.Status]++
		for _, best := range want.Cuts {
			if !slices.ContainsFunc(got.Cuts, func(cut hypercut.Cut) bool { return c.answersFor(got, cut, best, want.Value) }) {
				t.Fatalf("seed %d: nothing in %+v answers for %+v", seed, got, best)
			}
		}
		for _, cut := range got.Cuts {
			if c.q.MaxEdges != nil && len(cut.Edges) > *c.q.MaxEdges || c.q.MaxSide > 0 && len(cut.Side) > c.q.MaxSide {
				t.Fatalf("seed %d: %+v is over a limit of %+v", seed, cut, c.q)
			}
		}
		proved := got.Status == hypercut.Optimal || got.Status == hypercut.Infeasible
		switch {
		case proved && (got.Status != want.Status || !reflect.DeepEqual(got.Value, want.Value) || len(got.Cuts) != len(want.Cuts)),
			got.Bound != nil && want.Value != nil && got.Bound.Cmp(*want.Value) > 0,
			!reflect.DeepEqual(got.Before, want.Before),
			(got.Stopped == hypercut.StopTrials) != (got.Status == hypercut.Unknown),
			(got.FailureProbability == nil) != (proved || got.Command == hypercut.CommandBudget && len(got.Cuts) > 0):
			t.Fatalf("seed %d: got %+v, and the exact method %+v", seed, got, want)
		}
	}
	if len(statuses) != 4 {
		t.Errorf("the cases reach only the statuses %v", statuses)
	}
}

// With ten costs, 80 vertices are a base case, and too many to enumerate.
func TestPTASBaseCaseUsesTheExactEngine(t *testing.T) {
	for _, h := range []*hypergraph.Hypergraph{
		generatedFor(t)(generate.Regular(80, 40, generate.Options{Costs: 10})),
		generatedFor(t)(generate.Labels(80, 1700, 1650, generate.Options{Costs: 10})),
	} {
		best := randomizedCase{call: hypercut.MinCut, h: h}.solve(t).Value
		c := randomizedCase{hypercut.MinCut, h, hypercut.Question{Epsilon: hypergraph.FromUnits(1, 6)}, hypercut.Options{Method: hypercut.PTAS}}
		if r := c.solve(t); r.Status != hypercut.Optimal || *r.Value != *best {
			t.Errorf("got %s %s, want optimal %s", r.Status, r.Value, best)
		}
	}
}

func TestRandomizedRunThatFindsNothingIsUnknown(t *testing.T) {
	var notices []string
	c := randomizedCase{
		hypercut.Budget, generatedFor(t)(generate.Cycle(10, generate.Options{})),
		hypercut.Question{Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(1)}},
		hypercut.Options{Method: hypercut.QPT, Notice: func(s string) { notices = append(notices, s) }},
	}
	check := func(trials uint64) {
		t.Helper()
		r := c.solve(t)
		if want := math.Pow(0.99, float64(trials)); r.Status != hypercut.Unknown || r.Stopped != hypercut.StopTrials ||
			r.Trials != trials || math.Abs(*r.FailureProbability/want-1) > 1e-9 {
			t.Errorf("got %+v with failure %g, want %g after %d trials", r, *r.FailureProbability, want, trials)
		}
	}
	check(10_000)
	c.opt.FailureProbability = 0.01
	check(459)
	if len(notices) != 1 || !strings.Contains(notices[0], "459 trials") {
		t.Errorf("the notices are %q", notices)
	}
	c.opt.Reduce = true
	if r := c.solve(t); r.Status != hypercut.Infeasible || r.Trials != 0 {
		t.Errorf("the reductions should prove it: %+v", r)
	}
}

func TestRandomizedShardsMergeToTheWholeRun(t *testing.T) {
	statuses := map[hypercut.Status]int{}
	for seed := range uint64(120) {
		c := randomizedCase{
			hypercut.Budget, generatedFor(t)(generate.Planted(30, 4, 3, generate.Options{Costs: 2, Seed: seed})),
			hypercut.Question{Budgets: budgetsOf(160, 160)},
			hypercut.Options{Method: hypercut.QPT, Trials: 1 + seed%9, Seed: seed, Reduce: seed%10 == 0},
		}
		whole := c.solve(t)
		statuses[whole.Status]++
		var shards []*hypercut.Result
		for index := range int(1 + seed%7) {
			c.opt.Shard = hypercut.Shard{Index: index + 1, Count: int(1 + seed%7)}
			shards = append(shards, c.solve(t))
		}
		merged, _, err := hypercut.Merge(shards...)
		if err != nil {
			t.Fatal(err)
		}
		if a, b := merged.FailureProbability, whole.FailureProbability; a != nil && b != nil && math.Abs(*a-*b) < 1e-12 {
			*a = *b
		}
		if !reflect.DeepEqual(merged, whole) {
			t.Fatalf("seed %d: merged %+v, want %+v", seed, merged, whole)
		}
	}
	if len(statuses) != 3 {
		t.Errorf("the cases reach only the statuses %v", statuses)
	}
}

func TestRandomizedRunStops(t *testing.T) {
	h := generatedFor(t)(generate.Torus(20, 20, generate.Options{Costs: 2}))
	for _, early := range []bool{true, false} {
		ctx, cancel := context.WithCancel(t.Context())
		if early {
			cancel()
		}
		opt := hypercut.Options{Method: hypercut.QPT, FailureProbability: 1e-9, Progress: func(hypercut.Progress) { cancel() }}
		r, err := hypercut.MinCut(ctx, h, hypercut.Question{}, opt)
		if err != nil || r.Stopped != hypercut.StopInterrupt || *r.FailureProbability != 1 || !r.Bound.IsZero() || (len(r.Cuts) == 0) != early {
			t.Errorf("got %+v, %v", r, err)
		}
	}
}

func TestRandomizedMethodsRefuseWithTheReason(t *testing.T) {
	h := generatedFor(t)(generate.Cycle(8, generate.Options{Costs: 2}))
	risks := generatedFor(t)(generate.Network(16, true, generate.Options{}))
	type (
		q = hypercut.Question
		o = hypercut.Options
	)
	qpt, single, spend := o{Method: hypercut.QPT}, o{Method: hypercut.Single}, new(hypergraph.Int(99))
	for reason, c := range map[string]randomizedCase{
		"global cuts":     {hypercut.MinCut, h, q{Source: []string{"1"}, Sink: []string{"2"}}, qpt},
		"in one group":    {hypercut.MinCut, risks, q{}, single},
		"no curve":        {hypercut.Interdict, h, q{Curve: true}, qpt},
		"and a price":     {hypercut.Interdict, h, q{Spend: spend}, single},
		"question has 2":  {hypercut.MinCut, h, q{Costs: []string{"a"}, MaxSide: 2}, single},
		"needs an eps":    {hypercut.MinCut, h, q{}, o{Method: hypercut.PTAS}},
		"prices differ":   {hypercut.Interdict, h, q{Price: "a", Spend: spend}, qpt},
		"below 1":         {hypercut.MinCut, h, q{}, o{Method: hypercut.QPT, FailureProbability: math.NaN()}},
		"not both":        {hypercut.MinCut, h, q{}, o{Method: hypercut.QPT, FailureProbability: 0.1, Trials: 5}},
		"cannot be split": {hypercut.Pareto, h, q{}, o{Method: hypercut.QPT, Shard: hypercut.Shard{Index: 1, Count: 2}}},
	} {
		_, err := c.call(t.Context(), c.h, c.q, c.opt)
		if _, isUsage := errors.AsType[*hypercut.UsageError](err); !isUsage || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want a usage error that says %q", err, reason)
		}
	}
}

func TestRunnerFollowsItsSource(t *testing.T) {
	h := generatedFor(t)(generate.Planted(20, 4, 3, generate.Options{}))
	q := hypercut.Question{Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(2)}}
	runner, err := hypercut.NewRunner(h, q, hypercut.Single)
	if err != nil || math.Abs(runner.SuccessBound()*190-1) > 1e-9 {
		t.Fatalf("got %+v, %v", runner, err)
	}
	found := 0
	for seed := range uint64(200) {
		trial, err := runner.Run(t.Context(), rand.NewPCG(seed, 0))
		again, _ := runner.Run(t.Context(), rand.NewPCG(seed, 0))
		if err != nil || !reflect.DeepEqual(trial, again) || trial.Nodes < 2 || trial.Cut != nil && (len(trial.Cut.Side) != 10 || len(trial.Cut.Edges) != 2) {
			t.Fatalf("seed %d: %+v and then %+v, %v", seed, trial, again, err)
		}
		if trial.Cut != nil {
			found++
		}
	}
	if found == 0 || found == 200 {
		t.Errorf("%d of 200 trials found the planted cut", found)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := runner.Run(ctx, rand.NewPCG(0, 0)); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
	if _, err := hypercut.NewRunner(h, q, hypercut.Exact); err == nil {
		t.Error("the exact method has no trials, but got a runner")
	}
}

// The limits on edges and on the side must reach the bound of PTAS, as min(E, 1/R).
func TestPTASCountsItsLimitsInTheTrialsThatItAnnounces(t *testing.T) {
	h, err := generate.Wide(40, 30, generate.Options{Costs: 1, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	announced := func(epsilon string, q hypercut.Question) string {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		q.Budgets, q.Epsilon = map[string]hypercut.Decimal{"a": hypergraph.Int(1)}, exactly(t, epsilon)
		r, err := hypercut.Budget(ctx, h, q, hypercut.Options{Method: hypercut.PTAS, FailureProbability: 0.5, Notice: func(string) { cancel() }})
		if err != nil {
			t.Fatal(err)
		}
		return r.Warnings[0]
	}
	for _, q := range []hypercut.Question{{MaxEdges: new(4)}, {MaxSide: 4}} {
		if loose, even, tight := announced("0.9", q), announced("0.25", q), announced("0.1", q); loose != even || even == tight {
			t.Errorf("%+v:\n%s\n%s\n%s", q, loose, even, tight)
		}
	}
}
