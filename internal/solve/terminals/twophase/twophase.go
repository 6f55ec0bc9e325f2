// Package twophase holds the two steps of the two-phase method for source-sink cuts. Lightest finds a supported
// point by one maximum flow. Front finds the non-dominated cuts in a band: those that weigh little more than that.
//
// Probing shows what no cut of the band can separate, and that is contracted. What is left is a narrow strip around
// the lightest cuts. An AND/OR search with caching over its elimination tree lists the cuts as a diagram, in
// which parts that do not touch stay apart and equal subproblems are one. The parts' labels are then added up.
//
// The invariant is that each cut of the band is dominated by, or equal to, one that the graph at hand still has.
// docs/design/terminals.md says why each step keeps it.
package twophase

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

// Heaviest is the largest cutoff of a Band.
const Heaviest = 1 << 60

// A Band is the vectors within a box that weigh at most a cutoff.
type Band struct {
	Box    Vector
	Sum    objective.WeightedSum
	Cutoff int64
}

// Holds reports whether a vector is in the band. So then is every vector below it.
func (r *Band) Holds(v Vector) bool { return v.Within(r.Box) && r.Sum.Weigh(v[:]) <= r.Cutoff }

// NewSum returns the weighted sum with the given multipliers, which are from 0 to Heaviest.
func NewSum(multipliers [Costs]float64) (sum objective.WeightedSum) {
	for i, multiplier := range multipliers {
		if multiplier > 0 {
			sum = append(sum, objective.NewTerm(i, multiplier))
		}
	}
	return sum
}
