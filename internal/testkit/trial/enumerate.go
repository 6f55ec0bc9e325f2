package trial

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
	"github.com/hypercut/hypercut/question"
)

// An enumeration tries every cut of a query. It shares nothing with the model of the proofs.
type enumeration struct {
	*query.Query
	oracle.Instance
	r *question.Result
}

// Refute returns an error if enumeration finds a cut that a result says there is not.
// Of a finished list it checks the values, unless the sides decide what is listed.
func Refute(h *hypergraph.Hypergraph, r *question.Result) error {
	q := must(query.New(r.Command, h, r.Question, question.Options{}))
	e := enumeration{Query: q, r: r, Instance: oracle.Instance{
		N: q.H.NumVertices(), Costs: [][]int64{q.Columns[0].Units()}, VerticesFail: q.VerticesFail(),
		Sources: q.Sources, Sinks: q.Sinks, Supplies: q.Supplies,
	}}
	for edge := range q.H.NumEdges() {
		var roles []uint8
		for i := range q.H.Pins(edge) {
			roles = append(roles, uint8(q.Role(edge, i)))
		}
		e.Edges, e.Roles = append(e.Edges, q.H.Pins(edge)), append(e.Roles, roles)
	}
	if r.Command == question.CommandList {
		return e.refuteList()
	}
	for items, cutOff := range e.cuts(true) {
		for _, point := range e.points(items) {
			if !e.matched(point, cutOff) {
				return fmt.Errorf("the items %b cost %v and cut off %s", items, point, q.WeightOf(cutOff))
			}
		}
	}
	return nil
}

// cuts gives each set of items that is a cut the most that it can cut off.
func (e *enumeration) cuts(limited bool) map[uint64]int64 {
	cuts, all := map[uint64]int64{}, uint64(1)<<e.N-1
	for near := range all {
		for far := all &^ near; far != 0 && (far|near == all || e.Instance.VerticesFail); far = (far - 1) & (all &^ near) {
			cutOff := e.weigh(far)
			if e.Query.Supplies == nil {
				cutOff = min(cutOff, e.weigh(near))
			}
			if e.Separates(near, far) && (!limited || e.LeastCutOff <= cutOff && cutOff <= e.MostCutOff) {
				e.cover(e.Between(near, far), oracle.Set(e.Failed(near, far)), func(items uint64) { cuts[items] = max(cuts[items], cutOff) })
			}
		}
	}
	return cuts
}

func (e *enumeration) weigh(vertices uint64) (weight int64) {
	for v := range int32(e.N) {
		weight += int64(vertices>>v&1) * e.Weight(v)
	}
	return weight
}

func (e *enumeration) cover(edges []int32, items uint64, visit func(uint64)) {
	switch groups := e.H.Groups(); {
	case groups == nil || len(edges) == 0:
		visit(items | oracle.Set(edges))
	case oracle.Set(groups.Of(int(edges[0])))&items != 0:
		e.cover(edges[1:], items, visit)
	default:
		for _, group := range groups.Of(int(edges[0])) {
			e.cover(edges[1:], items|1<<group, visit)
		}
	}
}

// points returns the best ways to pay for some items within the limits.
func (e *enumeration) points(items uint64) [][]int64 {
	points := [][]int64{make([]int64, len(e.Columns))}
	for item := range e.Items() {
		if items>>item&1 == 0 {
			continue
		}
		var longer [][]int64
		for _, point := range points {
			for k := range e.Columns {
				if e.Command != question.CommandInterdict && k > 0 {
					break
				}
				next := slices.Clone(point)
				for j, c := range e.Columns {
					if j == k || e.Command != question.CommandInterdict {
						if next[j] += min(c.Units()[item], c.Limit+1); next[j] > c.Limit {
							next[j] = oracle.Inf
						}
					}
				}
				longer = append(longer, next)
			}
		}
		points = oracle.NonDominated(longer)
	}
	return points
}

func (e *enumeration) value(point []int64) (value question.Decimal) {
	for k, c := range e.Columns[:e.Objectives] {
		if amount := c.Amount(point[k]); amount.Cmp(value) > 0 {
			value = amount
		}
	}
	return value
}

// matched reports whether some cut of the result does as well as a point.
func (e *enumeration) matched(point []int64, cutOff int64) bool {
	r, slack := e.r, hypergraph.Int(1)
	if r.Status != question.Optimal {
		slack = slack.Add(e.Epsilon)
	}
	if r.Command == question.CommandImpact && cutOff == 0 {
		return true
	}
	if r.Bound != nil && r.Bound.Cmp(e.value(point)) > 0 {
		return false
	}
	if r.Stopped != "" && (r.CompleteBelow == nil || r.CompleteBelow.Cmp(e.value(point)) <= 0) {
		return true
	}
	return slices.ContainsFunc(r.Cuts, func(cut question.Cut) bool {
		valued := e.ValueOf(cut).Cmp(e.value(point).Mul(slack))
		switch {
		case r.Command == question.CommandBudget:
			return true
		case r.Command == question.CommandMinCut || r.Command == question.CommandInterdict && !e.Curve && !e.Epsilon.IsZero():
			return valued <= 0
		case r.Command == question.CommandInterdict:
			return valued < 0 && !e.Curve || valued <= 0 && cut.Spent.Cmp(e.Columns[1].Amount(point[1])) <= 0
		case r.Command == question.CommandImpact && cut.CutOff.Mul(slack).Cmp(e.WeightOf(cutOff)) < 0:
			return false
		}
		for k, c := range e.Columns[:e.Objectives] {
			most := c.Amount(point[k])
			if r.Command == question.CommandPareto {
				most = most.Mul(slack)
			}
			if cut.Costs[c.Name()].Cmp(most) > 0 {
				return false
			}
		}
		return true
	})
}

func (e *enumeration) refuteList() error {
	if e.LeastCutOff > 0 || e.LimitsSide() || e.Distinct || e.Order == question.OrderImpact && !e.All {
		return nil
	}
	cuts := slices.Collect(maps.Keys(e.cuts(false)))
	var values []question.Decimal
	for _, items := range cuts {
		if points := e.points(items); len(points) > 0 && !slices.ContainsFunc(cuts, func(other uint64) bool { return other != items && other&^items == 0 }) {
			values = append(values, e.value(points[0]))
		}
	}
	if slices.SortFunc(values, question.Decimal.Cmp); e.Within != nil && len(values) > 0 {
		dearest := values[0].Mul(*e.Within)
		values = slices.DeleteFunc(values, func(value question.Decimal) bool { return value.Cmp(dearest) > 0 })
	}
	if e.r.More {
		values = values[:min(len(values), e.Top)]
	}
	var listed []question.Decimal
	for _, cut := range e.r.Cuts {
		listed = append(listed, *e.ValueOf(cut))
	}
	if slices.SortFunc(listed, question.Decimal.Cmp); *e.r.Count != hypergraph.Int(uint64(len(values))) || !e.CountOnly && !slices.Equal(listed, values) {
		return fmt.Errorf("the minimal cuts cost %v", values)
	}
	return nil
}
