package objective

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestTermsRoundDownAndSaturate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		term := Term{Multiplier: random.Uint64() >> random.IntN(64), Shift: uint8(random.IntN(64))}
		cost := random.Int64N(Inf) >> random.IntN(62)
		want := new(big.Int).SetUint64(term.Multiplier)
		want.Mul(want, big.NewInt(cost)).Rsh(want, uint(term.Shift))
		if want.Cmp(big.NewInt(Inf)) > 0 {
			want.SetInt64(Inf)
		}
		if got := term.Weigh(cost); got != want.Int64() || term.Weigh(Inf) != Inf {
			t.Fatalf("%+v weighs %d as %d, want %d; or lets Inf be finite", term, cost, got, want)
		}
	}
	for multiplier, want := range map[float64]int64{0: 0, 0x1p-40: 1, 0.75: 3 << 38, 0x1p21: 1 << 61, 0x1p62: Inf} {
		if got := NewTerm(0, multiplier).Weigh(1 << 40); got != want {
			t.Errorf("%g times 2^40 is %d, want %d", multiplier, got, want)
		}
	}
}
