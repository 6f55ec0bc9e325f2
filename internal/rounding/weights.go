package rounding

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// The names of the stand-ins, which no input is likely to use.
const (
	asWeight = "\x00weight"
	asSupply = "\x00supply"
)

// scales watch the vertices' weights. A weight can be wanted large or small, so no way of
// rounding is safe, and each weight that an answer rests on must be far above the drift.
type scales struct {
	name  string
	moved question.Decimal
	drift drift
	// lightest is the least weight that a listed cut was seen to cut off.
	lightest question.Decimal
}

// weigh checks the limits on the side, and sets up the stand-ins.
func (j *job) weigh(q *question.Question) (*scales, error) {
	s := &scales{name: q.VertexWeight, lightest: hypergraph.Infinity()}
	if flags, ok := j.h.Attribute(q.SupplyIf); ok && (len(flags.Coarse()) > 0 || j.lowers(q.SupplyIf)) {
		units := make([]int64, len(flags.Units()))
		for v := range units {
			if !flags.Given(v).IsZero() {
				units[v] = 1
			}
		}
		standIn, _ := hypergraph.NewCost(asSupply, units, 0) // ones cannot overflow
		j.standIns, j.aliases[asSupply] = append(j.standIns, standIn), asSupply
	}
	weights, ok := j.h.Attribute(q.VertexWeight)
	if !ok || q.VertexWeight == "" {
		return s, nil
	}
	if j.lowers(q.VertexWeight) && !weights.HasInf() { // an infinite weight is refused under its own name
		standIn, _ := hypergraph.NewCost(asWeight, weights.Units(), weights.Places()) // the same units are valid again
		j.standIns, j.aliases[asWeight] = append(j.standIns, standIn), asWeight
	}
	s.moved, s.drift = weights.Rounding(), driftOf(weights, weights.Units(), one)
	share := q.MinSidePercent.Mul(hypergraph.FromUnits(weights.Total(), weights.Places()+2))
	limits := []question.Decimal{greater(q.MinSide, share), hypergraph.Int(uint64(max(q.MaxSide, 0)))}
	limits = slices.DeleteFunc(limits, question.Decimal.IsZero)
	if q.MaxSideWeight != nil {
		limits = append(limits, *q.MaxSideWeight)
	}
	if slices.ContainsFunc(limits, func(limit question.Decimal) bool { return !s.drift.spares(limit) }) {
		return nil, s.refusal("whether a side is within its limits")
	}
	return s, nil
}

// lowers reports whether the models replace a vertex attribute, because it is also a cost.
func (j *job) lowers(attribute string) bool {
	return slices.ContainsFunc(j.costs, func(c cost) bool { return c.name == attribute && c.parts[len(c.parts)-1].owner == vertices })
}

func (s *scales) refusal(doubt string) error {
	return fmt.Errorf("the vertex weight %q spans more digits than fit, so rounding leaves in doubt %s: write 0 for weights that are next to nothing, or make the largest smaller", s.name, doubt)
}

// watching lets the scales see the cuts that the result will not keep.
func (s *scales) watching(opt question.Options) question.Options {
	if yield := opt.Yield; yield != nil && !s.drift.excess.IsZero() {
		opt.Yield = func(cut question.Cut) bool {
			s.lightest = lesser(s.lightest, *cut.CutOff)
			return yield(cut)
		}
	}
	return opt
}

// confirm refuses a result that ranks cuts by weights of which rounding has left too little.
func (s *scales) confirm(r *question.Result, step Step) error {
	if s.drift.excess.IsZero() || !step.ranksByWeight {
		return nil
	}
	for _, cut := range r.Cuts {
		s.lightest = lesser(s.lightest, *cut.CutOff)
	}
	// Impact would also miss a point whose whole weight was rounded away.
	if !s.drift.spares(s.lightest) || step.keepsAnyWeight && s.drift.vanishes {
		return s.refusal("which cuts cut off most")
	}
	return nil
}
