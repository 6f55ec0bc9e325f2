package goal

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
)

// A View gives each edge one weight, such that a cut weighs no more than any of
// its points do. Weights round down, so that this stays true in integers.
type View struct {
	// Slot is where keys hold this view's bound. A view of one cost alone may use the cost's own slot.
	Slot int
	// Reach is the weight above which a bound tells nothing more about the points found so far.
	Reach int64
	objective.WeightedSum
}

// Views returns the current views. The first mixes all the costs.
func (g *Goal) Views() []View { return g.views }

// mix returns a view in which units[i] of cost i weigh in proportion to shares[i].
func (g *Goal) mix(shares []float64, units []int64) View {
	const resolution, unitBits = 1 << 44, 30
	var view View
	var divisor uint64
	largest := slices.Max(shares)
	for i, share := range shares {
		if share == 0 {
			continue
		}
		unit := max(units[i], 1)
		shift := max(bits.Len64(uint64(unit))-unitBits, 0)
		times := max(uint64(share/largest*resolution/float64(unit>>shift)), 1)
		view.WeightedSum = append(view.WeightedSum, objective.Term{Cost: i, Multiplier: times, Shift: uint8(shift)})
		for a := times; a != 0; {
			divisor, a = a, divisor%a
		}
	}
	if g.Groups == nil { // groups need the large numbers, to share among their edges
		for i := range view.WeightedSum {
			view.WeightedSum[i].Multiplier /= divisor
		}
	}
	return view
}

// Retune chooses views that suit the cuts found so far. Earlier keys and views become invalid.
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
	var views []View
	for _, shares := range g.mixtures(units) {
		view := g.mix(shares, units)
		view.Slot = k + len(views)
		views = append(views, view)
	}
	for i := range k {
		alone := View{Slot: i, WeightedSum: objective.WeightedSum{{Cost: i, Multiplier: 1}}}
		if g.Groups != nil {
			if k == 1 {
				break
			}
			alone = g.mix(sharesOf(k, 1<<i), units)
			alone.Slot = k + len(views)
		}
		views = append(views, alone)
	}
	g.setViews(views)
}

func (g *Goal) setViews(views []View) {
	_, most := g.extent()
	width := len(most)
	for i := range views {
		views[i].Reach = views[i].Weigh(most)
		width = max(width, views[i].Slot+1)
	}
	floor := g.floor[:len(most)]
	g.views, g.floor = views, make([]int64, width)
	g.floor = g.key(floor)
	g.setCorners(g.corners.Keys())
}

// mixtures returns the shares of each mixed view.
func (g *Goal) mixtures(units []int64) [][]float64 {
	k := len(units)
	if g.Removal {
		return g.removalMixtures(units)
	}
	if k == 1 && g.Groups == nil {
		return nil
	}
	all := uint(1)<<k - 1
	mixtures := [][]float64{sharesOf(k, all)}
	if g.Aim != objective.Front {
		return mixtures
	}
	// A front has corners that leave some objectives unbounded, and only a view without those can reach them.
	objectives := g.Objectives()
	for subset := uint(1); subset < 1<<objectives && objectives <= 6; subset++ {
		if size := bits.OnesCount(subset); subset != all && size > 1 && (objectives <= 4 || size >= objectives-1) {
			mixtures = append(mixtures, sharesOf(k, subset))
		}
	}
	return mixtures
}

func (g *Goal) removalMixtures(units []int64) [][]float64 {
	prices := []float64{1, 1. / 3, 3, 1. / 9, 9, 1e-5, 1e5}
	if g.Aim != objective.Front {
		prices = prices[:3]
		if g.exchange > 0 {
			margin := g.exchange * float64(units[1]) / float64(units[0])
			prices = []float64{margin, 1, margin / 3, margin * 3}
		}
	}
	mixtures := make([][]float64, len(prices))
	for i, price := range prices {
		mixtures[i] = []float64{1, price}
	}
	return mixtures
}

func sharesOf(k int, subset uint) []float64 {
	shares := make([]float64, k)
	for i := range shares {
		shares[i] = float64(subset >> i & 1)
	}
	return shares
}
