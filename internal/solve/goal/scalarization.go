package goal

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
)

// A Scalarization is a weighted sum that a goal has in use. It gives each edge one weight,
// such that a cut weighs no more than any of its points do.
type Scalarization struct {
	// Slot is where lower bound vectors hold this weighted sum's bound. A
	// weighted sum of one cost alone may use the cost's own slot.
	Slot int
	// Reach is the weight above which a bound tells nothing more about the points found so far.
	Reach int64
	objective.WeightedSum
}

// Scalarizations returns the current weighted sums. The first mixes all the costs.
func (g *Goal) Scalarizations() []Scalarization { return g.scalarizations }

// mix returns a weighted sum in which units[i] of cost i weigh in proportion to shares[i].
func (g *Goal) mix(shares []float64, units []int64) Scalarization {
	// The largest unit weighs about 2^44, so the units of MaxCosts costs add up with bits to spare for flows. A multiplier
	// is a whole number against the unit's top 30 bits, which leaves it 14 bits of precision.
	const resolution, unitBits = 1 << 44, 30
	var scalarization Scalarization
	var divisor uint64
	largest := slices.Max(shares)
	for i, share := range shares {
		if share == 0 {
			continue
		}
		unit := max(units[i], 1)
		shift := max(bits.Len64(uint64(unit))-unitBits, 0)
		times := max(uint64(share/largest*resolution/float64(unit>>shift)), 1)
		scalarization.WeightedSum = append(scalarization.WeightedSum, objective.Term{Cost: i, Multiplier: times, Shift: uint8(shift)})
		for a := times; a != 0; {
			divisor, a = a, divisor%a
		}
	}
	if g.Groups == nil { // groups need the large numbers, to share among their edges
		for i := range scalarization.WeightedSum {
			scalarization.WeightedSum[i].Multiplier /= divisor
		}
	}
	return scalarization
}

// Retune chooses weighted sums that suit the cuts found so far.
// Earlier lower bound vectors and weighted sums become invalid.
func (g *Goal) Retune() {
	least, most := g.extent()
	k := len(most)
	units := make([]int64, k)
	for i := range units {
		units[i] = most[i] + 1
		if g.Aim == objective.Front && most[i] > least[i] {
			units[i] -= least[i]
		}
	}
	var scalarizations []Scalarization
	for _, shares := range g.shareSets(units) {
		scalarization := g.mix(shares, units)
		scalarization.Slot = k + len(scalarizations)
		scalarizations = append(scalarizations, scalarization)
	}
	for i := range k {
		alone := Scalarization{Slot: i, WeightedSum: objective.WeightedSum{{Cost: i, Multiplier: 1}}}
		if g.Groups != nil {
			if k == 1 {
				break
			}
			alone = g.mix(sharesOf(k, 1<<i), units)
			alone.Slot = k + len(scalarizations)
		}
		scalarizations = append(scalarizations, alone)
	}
	g.setScalarizations(scalarizations)
}

func (g *Goal) setScalarizations(scalarizations []Scalarization) {
	_, most := g.extent()
	width := len(most)
	for i := range scalarizations {
		scalarizations[i].Reach = scalarizations[i].Weigh(most)
		width = max(width, scalarizations[i].Slot+1)
	}
	floor := g.floor[:len(most)]
	g.scalarizations, g.floor = scalarizations, make([]int64, width)
	g.floor = g.extended(floor)
	g.setRegion(g.region.Keys())
}

// shareSets returns the shares of each sum of several costs.
func (g *Goal) shareSets(units []int64) [][]float64 {
	k := len(units)
	if g.Removal {
		return g.removalShares(units)
	}
	if k == 1 && g.Groups == nil {
		return nil
	}
	all := uint(1)<<k - 1
	shareSets := [][]float64{sharesOf(k, all)}
	if g.Aim != objective.Front {
		return shareSets
	}
	// A front has local upper bounds that leave some objectives unbounded, and only a
	// weighted sum without those can reach them. Subsets multiply, and each costs a
	// flow at every search node, so many objectives get only the largest or none.
	const allSubsetsUpTo, anySubsetsUpTo = 4, 6
	objectives := g.Objectives()
	for subset := uint(1); subset < 1<<objectives && objectives <= anySubsetsUpTo; subset++ {
		if size := bits.OnesCount(subset); subset != all && size > 1 && (objectives <= allSubsetsUpTo || size >= objectives-1) {
			shareSets = append(shareSets, sharesOf(k, subset))
		}
	}
	return shareSets
}

// removalShares tries the price at a few shares against the capacity. Steps of three are a rule of thumb. A curve
// needs its two ends as well, and one budget is best served near the rate at the margin of the best removal.
func (g *Goal) removalShares(units []int64) [][]float64 {
	prices := []float64{1, 1. / 3, 3, 1. / 9, 9, 1e-5, 1e5}
	if g.Aim != objective.Front {
		prices = prices[:3]
		if g.exchange > 0 {
			margin := g.exchange * float64(units[1]) / float64(units[0])
			prices = []float64{margin, 1, margin / 3, margin * 3}
		}
	}
	shareSets := make([][]float64, len(prices))
	for i, price := range prices {
		shareSets[i] = []float64{1, price}
	}
	return shareSets
}

func sharesOf(k int, subset uint) []float64 {
	shares := make([]float64, k)
	for i := range shares {
		shares[i] = float64(subset >> i & 1)
	}
	return shares
}
