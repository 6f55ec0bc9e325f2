package cover

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomProgram mixes unit, small and huge figures, and copies some columns to make twins.
func randomProgram(random *rand.Rand) program {
	n := 2 + random.IntN(10)
	var p program
	largest := []int64{1, 4, 100, 1 << 57}[random.IntN(4)]
	for range n {
		p.prices = append(p.prices, []int64{1 + random.Int64N(largest), largest, random.Int64N(3)}[random.IntN(9)/4])
	}
	needs := []int64{1, 1, 3, 20, 1 << 61}[random.IntN(5)]
	for range 1 + random.IntN(3*n) {
		row := Row{Need: 1 + random.Int64N(needs)}
		for _, j := range slices.Sorted(slices.Values(random.Perm(n)[:min(n, 2+random.IntN(4))])) {
			row.Terms = append(row.Terms, Term{int32(j), row.Need/3 + 1 + random.Int64N(row.Need)})
		}
		p.rows = append(p.rows, row)
	}
	for j := range int32(random.IntN(3)) {
		twin := int32(len(p.prices))
		p.prices = append(p.prices, 1+random.Int64N(largest))
		for _, row := range p.rows {
			if at := slices.IndexFunc(row.Terms, func(t Term) bool { return t.Column == j }); at >= 0 {
				terms := append(slices.Delete(slices.Clone(row.Terms), at, at+1), Term{twin, row.Terms[at].Weight})
				p.rows = append(p.rows, Row{terms, row.Need})
			}
		}
	}
	return p
}

// priceOf is Inf for a choice that leaves a row unmet.
func priceOf(p program, chosen []bool) (price int64) {
	if slices.ContainsFunc(p.rows, func(r Row) bool { return !r.Met(chosen) }) {
		return Inf
	}
	for j, in := range chosen {
		if in {
			price += p.prices[j]
		}
	}
	return price
}

func cheapestByTrial(p program, banned []int32) int64 {
	best, chosen := int64(Inf), make([]bool, len(p.prices))
	for set := range 1 << len(chosen) {
		for j := range chosen {
			chosen[j] = set>>j&1 == 1 && !slices.Contains(banned, int32(j))
		}
		best = min(best, priceOf(p, chosen))
	}
	return best
}

func trials(n int) uint64 {
	if testing.Short() {
		n /= 20
	}
	return uint64(n)
}

func TestAgreesWithATrialOfEveryChoice(t *testing.T) {
	exact := &Solver{Stopped: func() bool { return false }}
	for seed := range trials(2000) {
		random := rand.New(rand.NewPCG(seed, 1))
		p := randomProgram(random)
		banned := []int32{0}[:random.IntN(2)]
		want := cheapestByTrial(p, banned)
		steps := random.IntN(12)
		solvers := map[string]*Solver{
			"exact":   exact,
			"within":  {Stopped: exact.Stopped, Factor: big.NewRat(5, 4)},
			"stopped": {Stopped: func() bool { steps--; return steps < 0 }},
		}
		if got := exact.Sketch(p.prices, p.rows); got.Bound > want || got.Chosen != nil && priceOf(p, got.Chosen) != got.Price {
			t.Fatalf("seed %d: the sketch %+v does not fit the least price %d", seed, got, want)
		}
		for name, s := range solvers {
			for _, cutoff := range []int64{max(want-1, 0), want, Inf} {
				got := s.Solve(p.prices, p.rows, banned, cutoff)
				wanted := want <= cutoff && want != Inf
				switch {
				case got.Bound > want:
					t.Fatalf("seed %d, %s: the bound %d is above the least price %d", seed, name, got.Bound, want)
				case got.Chosen != nil && (priceOf(p, got.Chosen) != got.Price || got.Price > cutoff || len(banned) > 0 && got.Chosen[0]):
					t.Fatalf("seed %d, %s: %v is no choice of price %d", seed, name, got.Chosen, got.Price)
				case name == "stopped":
				case wanted && !s.Within(got.Price, got.Bound), !wanted && got.Bound <= min(cutoff, Inf-1):
					t.Fatalf("seed %d, %s, cutoff %d: got price %d and bound %d, want %d", seed, name, cutoff, got.Price, got.Bound, want)
				}
			}
		}
	}
}

// Vertex covers of dense graphs are too large to try, and need cuts and branching. Their complements are independent sets.
func TestAgreesWithIndependentSets(t *testing.T) {
	for seed := range trials(20) {
		random := rand.New(rand.NewPCG(seed, 2))
		const n = 28
		var p program
		var neighbours [n]uint64
		var total int64
		for u := range int32(n) {
			p.prices = append(p.prices, (5+random.Int64N(5))<<(seed%2*50)+random.Int64N(2))
			total += p.prices[u]
			for v := range u {
				if random.IntN(3) == 0 {
					p.rows = append(p.rows, Row{[]Term{{v, 1}, {u, 1}}, 1})
					neighbours[v] |= 1 << u
				}
			}
		}
		var heaviest func(v int, barred uint64) int64
		heaviest = func(v int, barred uint64) int64 {
			switch {
			case v == n:
				return 0
			case barred>>v&1 == 1:
				return heaviest(v+1, barred)
			}
			return max(heaviest(v+1, barred), p.prices[v]+heaviest(v+1, barred|neighbours[v]))
		}
		got := (&Solver{Stopped: func() bool { return false }}).Solve(p.prices, p.rows, nil, Inf)
		if want := total - heaviest(0, 0); got.Price != want || got.Bound != want || priceOf(p, got.Chosen) != want {
			t.Fatalf("seed %d: got price %d and bound %d, want %d", seed, got.Price, got.Bound, want)
		}
	}
}
