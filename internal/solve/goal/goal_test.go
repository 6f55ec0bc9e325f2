package goal

import (
	"math/big"
	"testing"

	"github.com/hypercut/hypercut/internal/objective"
)

// A fork that found 60 has skipped every cut from 30 up, which 100 does not cover.
func TestJoinKeepsWhatAForkReliedOn(t *testing.T) {
	for _, aim := range []objective.Aim{objective.MinMax, objective.Front, objective.Lexicographic} {
		g := New(Spec{Aim: aim, Limits: []int64{1000, 1000}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1)}, Ratio: big.NewRat(2, 1)}})
		first, second := g.Fork(), g.Fork()
		first.Accept(Incumbent{Point: []int64{100, 0}})
		second.Accept(Incumbent{Point: []int64{60, 0}})
		g.Join(first)
		g.Join(second)
		if found := g.Incumbents(); len(found) != 1 || found[0].Point[0] != 60 || g.Bound(nil).Int64() != 30 {
			t.Errorf("aim %d: found %v with bound %v", aim, found, g.Bound(nil))
		}
	}
}
