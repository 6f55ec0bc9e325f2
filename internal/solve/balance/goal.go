package balance

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/objective/dominance"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// An Aim says how a cut that is found changes what is still wanted.
type Aim int

const (
	// First wants any one cut within the limits.
	First Aim = iota
	// MinMax wants the least value.
	MinMax
	// Front wants every non-dominated vector of objectives.
	Front
	// Cheapest wants the least capacity left and, among equals, the least spent.
	Cheapest
	// Impact wants every non-dominated pair of objectives and weight cut off.
	Impact
)

// AimOf returns the aim of a query's command.
func AimOf(q *query.Query) Aim {
	if q.Curve {
		return Front
	}
	return map[question.Command]Aim{
		question.CommandBudget: First, question.CommandMinCut: MinMax, question.CommandPareto: Front, question.CommandInterdict: Cheapest, question.CommandImpact: Impact,
	}[q.Command]
}

// A box holds the cuts that are within some limits and cut off some weight.
type box struct {
	limits []int64
	need   int64
}

func (b box) covers(other box) bool {
	return b.need <= other.need && dominance.AtLeast(b.limits, other.limits)
}

func (b box) meet(other box) box {
	limits := slices.Clone(b.limits)
	for i, limit := range other.limits {
		limits[i] = min(limits[i], limit)
	}
	return box{limits, max(b.need, other.need)}
}

// lower returns b with one limit at most the given one.
func (b box) lower(cost int, limit int64) box {
	b.limits = slices.Clone(b.limits)
	b.limits[cost] = min(b.limits[cost], limit)
	return b
}

// A point is the figures of a cut.
type point struct {
	costs  []int64
	cutOff int64
}

// A ranking compares cuts as a question does.
type ranking struct {
	aim     Aim
	factors []*big.Int
	// traded counts the first costs, those that a front trades off.
	traded int
	// slack is the factor by which a cut may miss, or nil.
	slack *big.Rat
	// whole holds every cut that meets the question, and mostCutOff is the most that one can cut off.
	whole      box
	mostCutOff int64
}

func newRanking(q *query.Query, aim Aim, removal bool) *ranking {
	r := &ranking{aim: aim, traded: q.Objectives, whole: box{need: max(q.LeastCutOff, 1)}, mostCutOff: q.MostCutOff}
	for i, c := range q.Columns {
		if r.whole.limits = append(r.whole.limits, c.Limit); i < q.Objectives {
			r.factors = append(r.factors, c.Factor)
		}
	}
	if removal {
		r.traded = 2
	}
	if q.Supplies == nil {
		r.mostCutOff = min(r.mostCutOff, q.TotalWeight/2)
	}
	if !q.Epsilon.IsZero() && aim != First {
		r.slack = new(big.Rat).Add(q.Epsilon.Rat(), big.NewRat(1, 1))
	}
	return r
}

func (r *ranking) isEmpty(b box) bool { return b.need > r.mostCutOff || slices.Min(b.limits) < 0 }

// value returns the largest objective times its factor.
func (r *ranking) value(costs []int64) *big.Int {
	value, term := new(big.Int), new(big.Int)
	for i, factor := range r.factors {
		if term.Mul(term.SetInt64(costs[i]), factor).Cmp(value) > 0 {
			value.Set(term)
		}
	}
	return value
}

// upTo returns the part of the whole whose value is at most the given one.
func (r *ranking) upTo(value *big.Int) box {
	b, quotient := box{slices.Clone(r.whole.limits), r.whole.need}, new(big.Int)
	for i, factor := range r.factors {
		if quotient.Div(value, factor).IsInt64() {
			b.limits[i] = min(b.limits[i], quotient.Int64())
		}
	}
	return b
}

// relax returns the least cost that a cost is within the slack of.
func (r *ranking) relax(cost *big.Int) *big.Int {
	if r.slack == nil {
		return cost
	}
	x := new(big.Int).Mul(cost, r.slack.Denom())
	x.Add(x, r.slack.Num()).Sub(x, big.NewInt(1))
	return x.Div(x, r.slack.Num())
}

// stretch returns the most weight that a weight is within the slack of.
func (r *ranking) stretch(weight int64) int64 {
	if r.slack == nil {
		return weight
	}
	x := new(big.Int).Mul(big.NewInt(weight), r.slack.Num())
	if x.Div(x, r.slack.Denom()).IsInt64() {
		return min(x.Int64(), kernel.Inf)
	}
	return kernel.Inf
}

// carve returns boxes that hold what is still wanted of b once p is known. A search goes on in the first.
func (r *ranking) carve(b box, p point) []box {
	switch r.aim {
	case First:
		return []box{b.lower(0, -1)}
	case MinMax, Cheapest:
		better := r.upTo(new(big.Int).Sub(r.relax(r.value(p.costs)), big.NewInt(1)))
		if r.aim == MinMax || r.slack != nil {
			return []box{b.meet(better)}
		}
		if !dominance.AtLeast(b.limits, p.costs) && b.limits[0] <= p.costs[0] {
			return []box{b}
		}
		return []box{b.meet(better), b.lower(0, p.costs[0]).lower(1, p.costs[1]-1)}
	case Front, Impact:
	}
	apex := slices.Clone(p.costs[:r.traded])
	var parts []box
	if r.aim == Impact {
		parts = append(parts, box{b.limits, r.stretch(p.cutOff) + 1})
	} else {
		for i := range r.factors {
			apex[i] = r.relax(big.NewInt(apex[i])).Int64()
		}
	}
	if !dominance.AtLeast(b.limits, apex) || r.aim == Impact && parts[0].need <= b.need {
		return []box{b}
	}
	for i, cost := range apex {
		parts = append(parts, b.lower(i, cost-1))
	}
	return parts
}

// beats reports whether p makes it needless to keep q.
func (r *ranking) beats(p, q point) bool {
	switch r.aim {
	case First:
		return true
	case MinMax:
		if len(r.factors) == 1 {
			return p.costs[0] <= q.costs[0]
		}
		return r.value(p.costs).Cmp(r.value(q.costs)) <= 0
	case Cheapest:
		return slices.Compare(p.costs, q.costs) <= 0
	case Front, Impact:
	}
	return dominance.AtLeast(q.costs, p.costs[:r.traded]) && (r.aim == Front || p.cutOff >= q.cutOff)
}

// Found is a cut with its figures in units.
type Found struct {
	query.Failure
	point
}

// Costs returns what the solver believes that the cut costs.
func (f Found) Costs() []int64 { return f.costs }

// CutOff returns what the solver believes that the cut cuts off.
func (f Found) CutOff() int64 { return f.cutOff }

// A goal is the best cuts so far, and the corners: boxes that hold every cut that would be better.
type goal struct {
	*ranking
	found   []Found
	corners []box
}

func (g *goal) improvedBy(p point) bool {
	return !slices.ContainsFunc(g.found, func(f Found) bool { return g.beats(f.point, p) })
}

func (g *goal) accept(f Found) {
	g.found = append(slices.DeleteFunc(g.found, func(old Found) bool { return g.beats(f.point, old.point) }), f)
	var corners, fresh []box
	for _, corner := range g.corners {
		if parts := g.carve(corner, f.point); parts[0].covers(corner) {
			corners = append(corners, corner)
		} else {
			fresh = append(fresh, parts...)
		}
	}
	// In this order a box comes after every one that covers it.
	slices.SortFunc(fresh, func(a, b box) int { return -compareBoxes(a, b) })
	for _, b := range fresh {
		if !g.isEmpty(b) && !covered(corners, b) {
			corners = append(corners, b)
		}
	}
	slices.SortFunc(corners, compareBoxes)
	g.corners = corners
}

func compareBoxes(a, b box) int {
	return cmp.Or(slices.Compare(a.limits, b.limits), cmp.Compare(b.need, a.need))
}

func covered(boxes []box, b box) bool {
	return slices.ContainsFunc(boxes, func(other box) bool { return other.covers(b) })
}
