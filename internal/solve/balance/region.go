package balance

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
)

// A zone holds the cuts whose costs are at most a local upper bound, and whose impact is at least a need.
type zone struct {
	upper []int64
	need  int64
}

func (z zone) covers(other zone) bool {
	return z.need <= other.need && objective.AtLeast(z.upper, other.upper)
}

func covered(zones []zone, z zone) bool {
	return slices.ContainsFunc(zones, func(other zone) bool { return other.covers(z) })
}

// meet returns what lies in both zones.
func (z zone) meet(other zone) zone {
	upper := slices.Clone(z.upper)
	for i, limit := range other.upper {
		upper[i] = min(upper[i], limit)
	}
	return zone{upper, max(z.need, other.need)}
}

// join returns the least zone that covers both.
func (z zone) join(other zone) zone {
	upper := slices.Clone(z.upper)
	for i, limit := range other.upper {
		upper[i] = max(upper[i], limit)
	}
	return zone{upper, min(z.need, other.need)}
}

// limit returns the part of z in which one cost is at most the given one.
func (z zone) limit(cost int, most int64) zone {
	z.upper = slices.Clone(z.upper)
	z.upper[cost] = min(z.upper[cost], most)
	return z
}

func compareZones(a, b zone) int {
	return cmp.Or(slices.Compare(a.upper, b.upper), cmp.Compare(b.need, a.need))
}

// A point is the figures of a cut.
type point struct {
	costs  []int64
	impact int64
}

// An incumbent is one of the best cuts so far.
type incumbent struct {
	query.Failure
	point
}

// A searchRegion is the incumbents, and the zones that hold every cut that would improve on them. No zone covers another.
type searchRegion struct {
	objective.Scale
	aim objective.Aim
	// traded counts the first costs, those that a front trades off.
	traded int
	// whole holds every cut that meets the question, and mostImpact is the most that one can cut off.
	whole      zone
	mostImpact int64

	incumbents []incumbent
	zones      []zone
}

func newSearchRegion(q *query.Query) *searchRegion {
	r := &searchRegion{Scale: q.ValueScale(), aim: q.Aim(), traded: q.Objectives, whole: zone{need: max(q.LeastCutOff, 1)}, mostImpact: q.MostCutOff}
	for _, c := range q.Columns {
		r.whole.upper = append(r.whole.upper, c.Limit)
	}
	if q.Removes() {
		r.traded = len(q.Columns)
	}
	if q.Supplies == nil {
		r.mostImpact = min(r.mostImpact, q.TotalWeight/2)
	}
	if r.aim == objective.Feasibility {
		r.Ratio = nil
	}
	if !r.isEmpty(r.whole) {
		r.zones = []zone{r.whole}
	}
	return r
}

func (r *searchRegion) isEmpty(z zone) bool { return z.need > r.mostImpact || slices.Min(z.upper) < 0 }

// admits reports whether an impact is within the question's limits on the side.
func (r *searchRegion) admits(impact int64) bool {
	return r.whole.need <= impact && impact <= r.mostImpact
}

// upTo returns the part of the whole whose value is at most the given one.
func (r *searchRegion) upTo(value *big.Int) zone {
	return zone{r.LimitsAt(r.whole.upper, value), r.whole.need}
}

// stretch returns the greatest impact that an impact is within the ratio of.
func (r *searchRegion) stretch(impact int64) int64 {
	if r.Ratio == nil {
		return impact
	}
	most := new(big.Int).Mul(big.NewInt(impact), r.Ratio.Num())
	most.Div(most, r.Ratio.Denom())
	if !most.IsInt64() {
		return graph.Inf
	}
	return min(most.Int64(), graph.Inf)
}

// exclude returns zones that hold what is still wanted of z once p is known. A search goes on in the first.
func (r *searchRegion) exclude(z zone, p point) []zone {
	switch r.aim {
	case objective.Feasibility:
		return []zone{z.limit(0, -1)}
	case objective.MinMax:
		return []zone{r.cheaperThan(z, p)}
	case objective.Lexicographic:
		return r.lexicographicallyBelow(z, p)
	case objective.Front:
		return notAbove(z, r.Apex(p.costs[:r.traded], r.traded), nil)
	case objective.Impact:
		need := r.stretch(p.impact) + 1
		if need <= z.need {
			return []zone{z}
		}
		return notAbove(z, p.costs[:r.traded], []zone{{z.upper, need}})
	default:
		panic("a bug in hypercut: a list was given to the search for impact")
	}
}

func (r *searchRegion) cheaperThan(z zone, p point) zone {
	return z.meet(r.upTo(plus(r.Relax(r.Value(p.costs)), -1)))
}

func (r *searchRegion) lexicographicallyBelow(z zone, p point) []zone {
	switch {
	case r.Ratio != nil:
		return []zone{r.cheaperThan(z, p)}
	case !objective.AtLeast(z.upper, p.costs) && z.upper[0] <= p.costs[0]:
		return []zone{z}
	}
	return []zone{r.cheaperThan(z, p), z.limit(0, p.costs[0]).limit(1, p.costs[1]-1)}
}

// notAbove returns z if none of it is at or above an apex. Otherwise it appends the parts that are below it in some cost.
func notAbove(z zone, apex []int64, parts []zone) []zone {
	if !objective.AtLeast(z.upper, apex) {
		return []zone{z}
	}
	for i, cost := range apex {
		parts = append(parts, z.limit(i, cost-1))
	}
	return parts
}

// beats reports whether p makes it needless to keep q.
func (r *searchRegion) beats(p, q point) bool {
	switch r.aim {
	case objective.Feasibility:
		return true
	case objective.MinMax:
		if len(r.Factors) == 1 {
			return p.costs[0] <= q.costs[0]
		}
		return r.Value(p.costs).Cmp(r.Value(q.costs)) <= 0
	case objective.Lexicographic:
		return slices.Compare(p.costs, q.costs) <= 0
	case objective.Front:
		return objective.AtLeast(q.costs, p.costs[:r.traded])
	case objective.Impact:
		return objective.AtLeast(q.costs, p.costs[:r.traded]) && p.impact >= q.impact
	default:
		panic("a bug in hypercut: a list was given to the search for impact")
	}
}

func (r *searchRegion) improvedBy(p point) bool {
	return !slices.ContainsFunc(r.incumbents, func(found incumbent) bool { return r.beats(found.point, p) })
}

// accept takes a cut that improves on the incumbents.
func (r *searchRegion) accept(found incumbent) {
	r.incumbents = slices.DeleteFunc(r.incumbents, func(old incumbent) bool { return r.beats(found.point, old.point) })
	r.incumbents = append(r.incumbents, found)
	var zones, fresh []zone
	for _, z := range r.zones {
		if parts := r.exclude(z, found.point); parts[0].covers(z) {
			zones = append(zones, z)
		} else {
			fresh = append(fresh, parts...)
		}
	}
	// In this order a zone comes after every one that covers it.
	slices.SortFunc(fresh, func(a, b zone) int { return compareZones(b, a) })
	for _, z := range fresh {
		if !r.isEmpty(z) && !covered(zones, z) {
			zones = append(zones, z)
		}
	}
	slices.SortFunc(zones, compareZones)
	r.zones = zones
}
