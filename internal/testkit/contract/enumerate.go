package contract

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A set holds vertices or items, one a bit.
type set uint64

func setOf(members []int32) (s set) {
	for _, member := range members {
		s |= 1 << member
	}
	return s
}

func (s set) members() []int32 {
	members := []int32{}
	for ; s != 0; s &= s - 1 {
		members = append(members, int32(bits.TrailingZeros64(uint64(s))))
	}
	return members
}

// A listEnumeration tries every set of items, straight from the definition.
type listEnumeration struct {
	q *query.Query
	// Each is by edge.
	tails, heads, killers []set
}

// listed is a cut that belongs in a list.
type listed struct {
	items []int32
	side  set
	value question.Decimal
	cut   question.Cut
}

func newListEnumeration(q *query.Query) listEnumeration {
	en := listEnumeration{q: q}
	for e := range q.H.NumEdges() {
		var tails, heads set
		for i, v := range q.H.Pins(e) {
			if q.Role(e, i)&hypergraph.Tail != 0 {
				tails |= 1 << v
			}
			if q.Role(e, i)&hypergraph.Head != 0 {
				heads |= 1 << v
			}
		}
		killers := set(1) << e
		if q.H.Groups() != nil {
			killers = setOf(q.H.Groups().Of(e))
		}
		en.tails, en.heads, en.killers = append(en.tails, tails), append(en.heads, heads), append(en.killers, killers)
	}
	return en
}

func (en listEnumeration) alive(failed set) set {
	return (1<<en.q.H.NumVertices() - 1) &^ (failed >> en.q.Links)
}

func (en listEnumeration) reach(from, failed set) set {
	for before, alive := set(0), en.alive(failed); before != from; {
		before = from
		for e, tails := range en.tails {
			if tails&from != 0 && en.killers[e]&failed == 0 {
				from |= en.heads[e] & alive
			}
		}
	}
	return from
}

func (en listEnumeration) severs(failed set) bool {
	q, alive := en.q, en.alive(failed)
	switch {
	case q.Sources != nil:
		return en.reach(setOf(q.Sources), failed)&setOf(q.Sinks) == 0
	case q.Supplies != nil:
		return en.reach(setOf(q.Supplies), failed) != alive
	}
	for rest := alive; rest != 0; rest &= rest - 1 {
		if en.reach(rest&-rest, failed) != alive {
			return true
		}
		if !q.Directed {
			break
		}
	}
	return false
}

func (en listEnumeration) weigh(vertices set) (weight int64) {
	for _, v := range vertices.members() {
		weight += en.q.Weight(v)
	}
	return weight
}

func (en listEnumeration) side(failed set) set {
	q, alive := en.q, en.alive(failed)
	switch {
	case q.Sources != nil:
		return en.reach(setOf(q.Sources), failed)
	case q.Supplies != nil:
		return alive &^ en.reach(setOf(q.Supplies), failed)
	}
	var heaviest set
	for _, v := range alive.members() {
		var piece set
		for _, u := range en.reach(1<<v, failed).members() {
			if en.reach(1<<u, failed)&(1<<v) != 0 {
				piece |= 1 << u
			}
		}
		if cmp.Or(cmp.Compare(en.weigh(piece), en.weigh(heaviest)), len(piece.members())-len(heaviest.members())) > 0 {
			heaviest = piece
		}
	}
	if reached := en.reach(heaviest, failed); q.Directed && reached != alive {
		return reached
	}
	return alive &^ heaviest
}

// usableItems returns those that can fail.
func usableItems(q *query.Query) (usable set) {
	for item := range q.Items() {
		if !slices.ContainsFunc(q.Columns, func(c query.Column) bool { return c.Units()[item] == hypergraph.Inf }) {
			usable |= 1 << item
		}
	}
	return usable
}

// minimalCuts returns those within the budgets and the limits on the side, in no order.
func (en listEnumeration) minimalCuts() (cuts []listed) {
	usable := usableItems(en.q)
	var minimal []set
	for failed := set(0); ; {
		// Subsets come first, so this is minimality in full.
		if !slices.ContainsFunc(minimal, func(smaller set) bool { return smaller&^failed == 0 }) && en.severs(failed) {
			minimal = append(minimal, failed)
			if cut, wanted := en.describe(failed); wanted {
				cuts = append(cuts, cut)
			}
		}
		failed = (failed - usable) & usable
		if failed == 0 {
			return cuts
		}
	}
}

func (en listEnumeration) describe(failed set) (listed, bool) {
	q, side := en.q, en.side(failed)
	behind, cutOff := side, min(en.weigh(side), en.weigh(en.alive(failed)&^side))
	if q.Supplies != nil {
		behind, cutOff = en.alive(failed)&^side, en.weigh(side)
	}
	cut := q.Describe(query.Failure{Side: behind.members(), Items: failed.members()})
	cut.Side = query.NamesOf(q.H.Vertices(), side.members())
	over := slices.ContainsFunc(q.Columns, func(c query.Column) bool { return cut.Costs[c.Name()].Cmp(c.Amount(c.Limit)) > 0 })
	return listed{failed.members(), side, *q.ValueOf(cut), cut}, !over && q.LeastCutOff <= cutOff && cutOff <= q.MostCutOff
}

// inOrder returns all that the question lists, before Top.
func (en listEnumeration) inOrder() []listed {
	q, cuts := en.q, en.minimalCuts()
	slices.SortFunc(cuts, func(a, b listed) int { return cmp.Or(a.value.Cmp(b.value), slices.Compare(a.items, b.items)) })
	if q.Within != nil && len(cuts) > 0 {
		most := cuts[0].value.Mul(*q.Within)
		cuts = slices.DeleteFunc(cuts, func(c listed) bool { return c.value.Cmp(most) > 0 })
	}
	if q.Order == question.OrderImpact {
		slices.SortStableFunc(cuts, func(a, b listed) int { return b.cut.CutOff.Cmp(*a.cut.CutOff) })
	}
	var used set
	return slices.DeleteFunc(cuts, func(c listed) bool {
		if !q.Distinct || used&c.side != 0 {
			return q.Distinct
		}
		used |= c.side
		return false
	})
}
