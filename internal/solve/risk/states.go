package risk

import (
	"math"
	"math/rand/v2"
	"sort"

	"gonum.org/v1/gonum/stat/combin"
)

// A space is all states of the items, in strata by their number of failures.
type space struct {
	// certain lists the items that are always down, which are in every state and are not counted.
	// free lists those that may be up or down, and down holds their chances.
	certain, free []int32
	down          []float64
	// atLeast[k][i] is the chance that k or more of the free items from i on are down.
	atLeast [][]float64
	// hazard[k][i] is -log of the chance that those before i are all up, and k or more of the rest are down.
	hazard [][]float64
}

func newSpace(n *Network) *space {
	s := &space{}
	for item, down := range n.Down {
		if down == 1 {
			s.certain = append(s.certain, int32(item))
		} else if down > 0 {
			s.free, s.down = append(s.free, int32(item)), append(s.down, down)
		}
	}
	ones, hazard := make([]float64, len(s.free)+1), make([]float64, len(s.free)+1)
	ones[0] = 1
	for i, down := range s.down {
		ones[i+1], hazard[i+1] = 1, hazard[i]-math.Log1p(-down)
	}
	s.atLeast, s.hazard = [][]float64{ones}, [][]float64{hazard}
	return s
}

// from returns the chance of k or more failures, and prepares to draw such states.
func (s *space) from(k int) float64 {
	for len(s.atLeast) <= k {
		fewer := s.atLeast[len(s.atLeast)-1]
		atLeast, hazard := make([]float64, len(fewer)), make([]float64, len(fewer))
		hazard[len(s.free)] = math.Inf(1)
		for i := len(s.free) - 1; i >= 0; i-- {
			atLeast[i] = s.down[i]*fewer[i+1] + (1-s.down[i])*atLeast[i+1]
			hazard[i] = s.hazard[0][i] - math.Log(atLeast[i])
		}
		s.atLeast, s.hazard = append(s.atLeast, atLeast), append(s.hazard, hazard)
	}
	return s.atLeast[k][0]
}

// count returns the number of states with k failures, roughly if it is large.
func (s *space) count(k int) float64 {
	return math.Round(combin.GeneralizedBinomial(float64(len(s.free)), float64(k)))
}

// stratum lists the states with k failures, as places among the free items.
func (s *space) stratum(k int) [][]int { return combin.Combinations(len(s.free), k) }

// state appends the items that are down in a state of a stratum, and returns its chance.
func (s *space) state(places []int, down []int32) (_ []int32, chance float64) {
	down = append(down, s.certain...)
	logChance := -s.hazard[0][len(s.free)]
	for _, i := range places {
		down = append(down, s.free[i])
		logChance += math.Log(s.down[i]) - math.Log1p(-s.down[i])
	}
	return down, math.Exp(logChance)
}

// draw appends the items that are down in a random state, given that it has k or more failures.
// It skips from each failure to the next, so the items that are up cost nothing.
func (s *space) draw(random *rand.Rand, k int, down []int32) []int32 {
	down = append(down, s.certain...)
	for i := 0; ; i++ {
		hazard := s.hazard[k]
		survived := hazard[i] + random.ExpFloat64()
		first := i + 1
		i += sort.Search(len(s.free)-i, func(skipped int) bool { return hazard[first+skipped] > survived })
		if i == len(s.free) {
			return down
		}
		down, k = append(down, s.free[i]), max(k-1, 0)
	}
}
