// Package band finds the non-dominated source-sink cuts that weigh little more than the lightest in one view.
//
// A maximum flow shows what no such cut can separate, and that is contracted. What is left is a narrow
// strip around the lightest cuts. A search lists its cuts as a diagram in which parts that do not touch
// stay apart and equal subproblems are one, and the fronts of the parts are then added up.
package band

import (
	"math"
	"math/bits"

	"github.com/hypercut/hypercut/internal/graph/kernel"
)

// Costs is the most costs that a cut may have.
const Costs = 3

// A Vector holds costs. Those that a problem does not have are 0.
type Vector [Costs]int64

// Within reports whether v is at or below box in every cost.
func (v Vector) Within(box Vector) bool { return v[0] <= box[0] && v[1] <= box[1] && v[2] <= box[2] }

// Plus returns the sum of two vectors.
func (v Vector) Plus(w Vector) Vector { return Vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

// Max returns the larger of each cost.
func (v Vector) Max(w Vector) Vector {
	return Vector{max(v[0], w[0]), max(v[1], w[1]), max(v[2], w[2])}
}

// Heaviest is the largest ceiling of a Region.
const Heaviest = 1 << 60

// A View mixes costs into a weight. Each product is rounded down, so the weights
// of a cut's edges add up to at most the weight of any vector at or above its costs.
type View struct{ whole, fraction [Costs]uint64 }

// NewView returns the view with the given multipliers, which are from 0 to Heaviest.
func NewView(multipliers [Costs]float64) View {
	var v View
	for i, m := range multipliers {
		whole, fraction := math.Modf(m)
		v.whole[i] = uint64(whole)
		if whole < 1<<32 {
			v.fraction[i] = uint64(fraction*(1<<63)) << 1
		}
	}
	return v
}

// Weigh returns the weight of some costs, or kernel.Inf if that is less.
func (v *View) Weigh(costs Vector) int64 {
	var weight int64
	for i, cost := range costs {
		high, low := bits.Mul64(uint64(cost), v.whole[i])
		part, _ := bits.Mul64(uint64(cost), v.fraction[i])
		if high > 0 || low > kernel.Inf {
			return kernel.Inf
		}
		weight = kernel.Add(weight, min(int64(low+part), kernel.Inf))
	}
	return weight
}

// A Region is the vectors within a box that weigh at most a ceiling.
type Region struct {
	Box     Vector
	View    View
	Ceiling int64
}

// Holds reports whether a vector is in the region. So then is every vector below it.
func (r *Region) Holds(v Vector) bool { return v.Within(r.Box) && r.View.Weigh(v) <= r.Ceiling }
