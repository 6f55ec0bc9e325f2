package algorithm

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func mustInstance(t testing.TB, in Input) *Instance {
	t.Helper()
	inst, err := NewInstance(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	return inst
}

// checkCut fails unless the cut is a proper side with its true costs, within the budget.
func checkCut(t *testing.T, m model, cut Cut, budget []int64) {
	t.Helper()
	side := maskOf(cut.Side) & m.vertices
	if costs := m.cut(side); side == 0 || side == m.vertices || !slices.Equal(costs, cut.Costs[:len(costs)]) || !atMost(costs, budget) {
		t.Fatalf("side %b costs %v, reported as %v, with budget %v in %v", side, costs, cut.Costs, budget, m)
	}
}

// compare runs trials, and checks their means against the exact ones.
func compare(t *testing.T, m model, algorithm Algorithm, want expectation) {
	t.Helper()
	const trials = 6000
	inst := mustInstance(t, m.input())
	runner, source := NewRunner(inst, algorithm), rand.NewPCG(1, 2)
	var sums, squares [4]float64
	for trial := range trials {
		outcome, stats := runner.Run(t.Context(), m.budget, source)
		values := [4]float64{0, float64(stats.Nodes), float64(stats.Deletions), float64(stats.Branchings)}
		if outcome == Found {
			values[0] = 1
		}
		if outcome == Found && trial%16 == 0 {
			checkCut(t, m, runner.Cut(), m.budget)
		}
		for i, value := range values {
			sums[i] += value
			squares[i] += value * value
		}
	}
	for i, exact := range []float64{want.success, want.nodes, want.deletions, want.branchings} {
		mean := sums[i] / trials
		if margin := 4.5*math.Sqrt(max(0, squares[i]/trials-mean*mean)/trials) + 8.0/trials; math.Abs(mean-exact) > margin {
			t.Errorf("mean %s is %.4f, want %.4f ± %.4f in %v", []string{"success", "nodes", "deletions", "branchings"}[i], mean, exact, margin, m)
		}
	}
	if algorithm != PTAS && want.success > 0 && math.Log(want.success) < inst.logSuccess(algorithm, 0)-1e-9 {
		t.Errorf("the exact success probability %g is below the theorem's in %v", want.success, m)
	}
}

// hardModels yields models whose budget is a random cut's costs, or just below, and admits no single vertex.
func hardModels(s shape, seed uint64, sides func(model, *rand.Rand) uint) func(func(model) bool) {
	return func(yield func(model) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for {
			m := s.draw(rng)
			m.budget = m.cut(sides(m, rng))
			if i := rng.IntN(4 * s.k); i < s.k && m.budget[i] > 0 {
				m.budget[i]--
			}
			tidied := m.tidy()
			if ended, _, _, _ := tidied.begin(); !ended && !yield(m) {
				return
			}
		}
	}
}

func randomSide(m model, rng *rand.Rand) uint { return 1 + rng.UintN(m.vertices-1) }

func TestTrialsFollowThePseudocode(t *testing.T) {
	for name, c := range map[string]struct {
		algorithm Algorithm
		shape     shape
	}{
		"single":       {Single, shape{6, 8, 1, 3, 1}},
		"single hedge": {Single, shape{7, 6, 3, 2, 1}},
		"qpt":          {QPT, shape{6, 8, 1, 4, 2}},
		"qpt 3 costs":  {QPT, shape{6, 7, 1, 3, 3}},
		"qpt hedge":    {QPT, shape{7, 6, 3, 2, 2}},
	} {
		t.Run(name, func(t *testing.T) {
			chancy, infeasible := 0, 0
			for m := range hardModels(c.shape, 1, randomSide) {
				want := (&reference{algorithm: c.algorithm, known: map[string]expectation{}}).expect(m.tidy())
				switch {
				case want.success == 0 && infeasible < 2:
					infeasible++
				case want.success > 0 && want.success < 0.99 && chancy < 6:
					chancy++
				default:
					continue
				}
				if compare(t, m, c.algorithm, want); chancy+infeasible == 8 {
					return
				}
			}
		})
	}
}

// twoBlocks returns a model above the base case, whose hedges mostly keep to one half of the vertices.
func twoBlocks(rng *rand.Rand, k, parts int) model {
	half := 4*k + 2 + rng.IntN(2)
	m := model{vertices: 1<<(2*half) - 1, budget: make([]int64, k)}
	low := uint(1)<<half - 1
	for _, h := range (shape{half, 7, parts, half - 1, k}).draw(rng).hedges {
		for i := range h.parts {
			h.parts[i] <<= rng.IntN(3) * half / 2
		}
		m.hedges = append(m.hedges, h)
	}
	cover := func(part uint) {
		costs := make([]int64, k)
		costs[rng.IntN(k)] = 10 + rng.Int64N(40)
		m.hedges = append(m.hedges, modelHedge{[]uint{part}, costs})
	}
	for _, block := range []uint{low, low << half} {
		if first := block & -block; rng.IntN(2) == 0 {
			cover(block)
		} else {
			for part := 7 * first; part&block != 0; part <<= 3 {
				cover(part&block | first)
			}
		}
	}
	if rng.IntN(3) == 0 { // a wide edge is then in one cost only
		for _, h := range m.hedges {
			if size(h.support()) >= float64(2*half)/float64(4*k) {
				h.costs[0] = 0
			}
		}
	}
	for i, c := range m.cut(low) {
		m.budget[i] = c + rng.Int64N(3)
	}
	return m
}

// twoStars returns a model above the base case, whose only large hedges join two stars and fit the budget.
func twoStars(rng *rand.Rand, k, parts int) model {
	half := 4*k + 1
	m := model{vertices: 1<<(2*half) - 1, budget: make([]int64, k)}
	costs := func(least int64) []int64 {
		return []int64{least + rng.Int64N(5), least + rng.Int64N(5)}[:k]
	}
	for v := 1; v < half; v++ {
		star := uint(1 | 1<<v)
		m.hedges = append(m.hedges, modelHedge{[]uint{star}, costs(12)}, modelHedge{[]uint{star << half}, costs(12)})
	}
	m.hedges = append(m.hedges,
		modelHedge{[]uint{0b11111 << (half - 3), 0b11}[:parts], costs(1)},
		modelHedge{[]uint{0b111 << (half - 1)}, costs(1)})
	m.budget = m.cut(1<<half - 1)
	return m
}

func TestPTASFollowsThePseudocodeThroughEveryBranch(t *testing.T) {
	for _, parts := range []int{1, 2} {
		rng := rand.New(rand.NewPCG(uint64(parts), 0))
		reached := map[string]bool{}
		steps := []string{"1", "4", "5", "6(c)", "6(d)(i)", "6(d)(ii)", "6(e)"}
		for draws, compared := 0, 0; compared < 8 || slices.ContainsFunc(steps, func(s string) bool { return !reached[s] }); draws++ {
			if draws == 3000 {
				t.Fatalf("reached only the steps %v", reached)
			}
			draw := twoBlocks
			if draws < 2 {
				draw = twoStars
			}
			m := draw(rng, 1+draws%2, parts)
			r := reference{PTAS, map[string]expectation{}, map[string]bool{}}
			want := r.expect(m.tidy())
			fresh := slices.ContainsFunc(steps, func(s string) bool { return r.reached[s] && !reached[s] })
			if want.success < 0.999 && (fresh || compared < 8) {
				compare(t, m, PTAS, want)
				compared++
				for step := range r.reached {
					reached[step] = true
				}
			}
		}
	}
}

func TestHedgeThatCoversEveryVertexDoesNotSpan(t *testing.T) {
	halves := model{0b1111, []modelHedge{{[]uint{0b0011, 0b1100}, []int64{9}}, {[]uint{0b0110}, []int64{1}}}, []int64{1}}
	compare(t, halves, Single, expectation{success: 0.95, nodes: 2.1, deletions: 0.05})
}

func TestHedgeSpansOnceItsPartsOverlap(t *testing.T) {
	m := model{0b1111, []modelHedge{{[]uint{0b0011, 0b1100}, []int64{9}}, {[]uint{0b0110}, []int64{1}}}, []int64{20}}
	r := NewRunner(mustInstance(t, m.input()), QPT)
	r.reset(m.budget)
	r.contract(1)
	if !r.paySpanning() || r.budget[0] != 11 {
		t.Errorf("the budget is %d after the spanning hedge, want 11", r.budget[0])
	}
}

// Large hedges and heavy vertices take the paths that tiny models do not.
func TestStateMatchesTheModelAndUndoRestoresIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	for round := range 300 {
		m := shape{10 + rng.IntN(50), 5 + rng.IntN(60), 1 + round%2*rng.IntN(12), 2 + rng.IntN(9), 2}.draw(rng)
		m.budget = []int64{200, 150}
		inst := mustInstance(t, m.input())
		r := NewRunner(inst, QPT)
		r.reset(m.budget)
		for m = m.tidy(); len(m.hedges) > 0; {
			var live []int32
			for hedge, pins := range r.size {
				if pins > 0 {
					live = append(live, int32(hedge))
				}
			}
			if !slices.EqualFunc(live, m.hedges, func(e int32, h modelHedge) bool {
				return float64(r.size[e]) == size(h.support()) && r.spans(e) == (h.parts[0] == m.vertices)
			}) || float64(r.vertices) != size(m.vertices) {
				t.Fatalf("round %d: sizes %v in %v", round, r.size, m)
			}
			checkSingletons(t, r, m)
			if e := rng.IntN(len(live)); rng.IntN(4) == 0 {
				r.remove(live[e])
				r.recount()
				m = m.pay(func(f int) bool { return f == e })
			} else {
				r.contract(live[e])
				m = m.contract(e)
			}
		}
		start := &inst.start
		if round%4 < 2 {
			r.undo(0)
		} else {
			r.rewind(start)
		}
		if !reflect.DeepEqual(r.urns, start.urns) || !slices.Equal(r.nodes, start.nodes) || !slices.Equal(r.parts, start.parts) ||
			!slices.Equal(r.degree, start.degree) || !slices.Equal(r.size, start.size) || r.vertices != start.vertices ||
			!slices.Equal(r.singleton, start.singleton) || !slices.Equal(r.ofSize, start.ofSize) || !slices.Equal(r.partCount, start.partCount) {
			t.Fatalf("round %d: undo did not restore the state", round)
		}
	}
}

func checkSingletons(t *testing.T, r *Runner, m model) {
	t.Helper()
	var got, want [][]int64
	var over [maxCosts]int32
	for v := r.nodes[r.root].right; v != r.root; v = r.nodes[v].right {
		got = append(got, r.around(v))
	}
	for _, v := range members(m.vertices) {
		costs := m.cut(1 << v)
		want = append(want, costs)
		for i := range costs {
			if costs[i] > m.budget[i] {
				over[i]++
			}
		}
	}
	slices.SortFunc(got, slices.Compare)
	slices.SortFunc(want, slices.Compare)
	if !reflect.DeepEqual(got, want) || over != r.over {
		t.Fatalf("singletons cost %v with %v over budget, want %v with %v", got, r.over, want, over)
	}
}

func TestSamplingIsProportionalAtAnyMagnitude(t *testing.T) {
	for _, costs := range [][]int64{{1, 2, 3, 0, 5, 9}, {1e18 + 1, 1 << 60, 1<<60 + 1, 3e17, 1}} {
		in := Input{Vertices: 2, Start: []int{0}, Costs: [][]int64{costs}}
		var total float64
		for _, c := range costs {
			in.Pins, in.Start = append(in.Pins, 0, 1), append(in.Start, len(in.Pins)+2)
			total += float64(c)
		}
		s, rng := &mustInstance(t, in).start, rand.New(rand.NewPCG(1, 1))
		const draws = 100_000
		counts := make([]float64, len(costs))
		for range draws {
			counts[s.sample(rng, 0)]++
		}
		for e, c := range costs {
			if want := draws * float64(c) / total; math.Abs(counts[e]-want) > 4*math.Sqrt(want) {
				t.Errorf("cost %d was drawn %.0f times, want %.0f", c, counts[e], want)
			}
		}
	}
}

func TestTrialsDoNotAllocate(t *testing.T) {
	for _, algorithm := range []Algorithm{QPT, PTAS} {
		for _, parts := range []int{1, 4} {
			m := shape{60, 200, parts, 12, 2}.draw(rand.New(rand.NewPCG(1, 1)))
			runner, source, budget := NewRunner(mustInstance(t, m.input()), algorithm), rand.NewPCG(1, 2), []int64{20, 20}
			var nodes uint64
			// The mean is rounded down, which forgives a stray allocation of the runtime's.
			allocations := testing.AllocsPerRun(5, func() {
				for range 50 {
					_, stats := runner.Run(context.Background(), budget, source)
					nodes += stats.Nodes
				}
			})
			if allocations != 0 || nodes < 450 {
				t.Errorf("algorithm %d: %v allocations in %d calls", algorithm, allocations, nodes)
			}
		}
	}
}

// cancelling is a random source that ends a context after some draws.
type cancelling struct {
	rand.PCG
	left   int
	cancel func()
}

func (c *cancelling) Uint64() uint64 {
	if c.left--; c.left == 0 {
		c.cancel()
	}
	return c.PCG.Uint64()
}

func cycle(n int) Input {
	in := Input{Vertices: n, Start: []int{0}, Costs: [][]int64{slices.Repeat([]int64{1}, n)}}
	for v := range n {
		in.Pins = append(in.Pins, int32(v), int32((v+1)%n))
		in.Start = append(in.Start, len(in.Pins))
	}
	return in
}

func TestContextStopsARecursion(t *testing.T) {
	for _, algorithm := range []Algorithm{QPT, PTAS} {
		runner := NewRunner(mustInstance(t, cycle(20_000)), algorithm)
		ctx, cancel := context.WithCancel(t.Context())
		outcome, stats := runner.Run(ctx, []int64{1}, &cancelling{left: 100, cancel: cancel})
		if outcome != Stopped || stats.Nodes < 30 || stats.Nodes > 1200 {
			t.Errorf("algorithm %d: outcome %d after %d calls", algorithm, outcome, stats.Nodes)
		}
		if outcome, stats = runner.Run(t.Context(), []int64{1}, rand.NewPCG(1, 1)); outcome != Failed || stats.Nodes < 19_990 {
			t.Errorf("algorithm %d: the next run has outcome %d after %d calls", algorithm, outcome, stats.Nodes)
		}
	}
}

// The stand-in solver sees only the snapshot, so its answer is right only if the snapshot is.
func TestBaseCaseHandsOverToTheExactSolver(t *testing.T) {
	exact := func(ctx context.Context, in Input, budget []int64) ([]bool, Outcome) {
		runner := NewRunner(mustInstance(t, in), PTAS)
		outcome, _ := runner.Run(ctx, budget, rand.NewPCG(0, 0))
		if outcome != Found {
			return nil, outcome
		}
		return runner.Cut().Side, outcome
	}
	eachCase(200, shape{8, 12, 0, 3, 0}, func(c trialCase) {
		c.budget[0] = c.rng.Int64N(20)
		r := NewRunner(mustInstance(t, c.input()), PTAS)
		r.Exact, r.ctx = exact, t.Context()
		r.reset(c.budget)
		r.orderVertices()
		found := r.solveExactly() == Found
		if found != c.tidy().hasCut() {
			t.Fatalf("found is %v in %v", found, c)
		}
		if found {
			checkCut(t, c.model, r.Cut(), c.budget)
		}
	})
}
