// Package band finds the non-dominated source-sink cuts that weigh little more than the lightest in one view.
//
// A maximum flow shows what no such cut can separate, and that is contracted. What is left is a narrow
// strip around the lightest cuts. A search lists its cuts as a diagram in which parts that do not touch
// stay apart and equal subproblems are one, and the fronts of the parts are then added up.
package band

import "github.com/hypercut/hypercut/internal/objective"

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

// A Region is the vectors within a box that weigh at most a ceiling.
type Region struct {
	Box     Vector
	View    objective.WeightedSum
	Ceiling int64
}

// Holds reports whether a vector is in the region. So then is every vector below it.
func (r *Region) Holds(v Vector) bool { return v.Within(r.Box) && r.View.Weigh(v[:]) <= r.Ceiling }

// NewView returns the weighted sum with the given multipliers, which are from 0 to Heaviest.
func NewView(multipliers [Costs]float64) (sum objective.WeightedSum) {
	for i, multiplier := range multipliers {
		if multiplier > 0 {
			sum = append(sum, objective.NewTerm(i, multiplier))
		}
	}
	return sum
}
