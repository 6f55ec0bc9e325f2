package harden

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/cover"
)

// A cut is a side, which holds no failed vertex, and some items that fail. Both are in order.
type cut struct {
	side, items []int32
	// inward means that the edges which cross are those that enter the side, and not those that leave it.
	inward bool
}

// A failure is a cut that loses so much under any plan that protects none of its items and builds none of its helpers.
type failure struct {
	cut
	// helpers are the candidates' edges that would cross to the side and outlast the items.
	helpers []int32
	loss    int64
}

func (c cut) with(items []int32) cut { return cut{c.side, items, c.inward} }

func has(sorted []int32, x int32) bool {
	_, found := slices.BinarySearch(sorted, x)
	return found
}

func union(a, b []int32) []int32 {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

func (m *model) isDown(v int32, items []int32) bool {
	return m.VerticesFail() && has(items, int32(m.Links)+v)
}

func (m *model) isBroken(e int32, items []int32) bool {
	return slices.ContainsFunc(m.breakers(e), func(item int32) bool { return has(items, item) })
}

// crosses reports whether an edge leads between the side and another vertex that survives.
func (m *model) crosses(e int32, c cut) bool {
	inner, outer := hypergraph.Tail, hypergraph.Head
	if c.inward {
		inner, outer = outer, inner
	}
	var inside, outside bool
	for i, v := range m.H.Pins(int(e)) {
		if role := m.Role(int(e), i); has(c.side, v) {
			inside = inside || role&inner != 0
		} else if !m.isDown(v, c.items) {
			outside = outside || role&outer != 0
		}
	}
	return inside && outside
}

// crossing returns the edges that cross, standing ones and candidates apart.
func (m *model) crossing(c cut) (standing, candidates []int32) {
	var edges []int32
	for _, v := range c.side {
		for _, e := range m.edgesAt[v] {
			if m.crosses(e, c) {
				edges = append(edges, e)
			}
		}
	}
	edges = union(edges, nil)
	first, _ := slices.BinarySearch(edges, m.firstCandidate)
	return edges[:first], edges[first:]
}

// newFailure works out what a cut does to the standing network.
func (m *model) newFailure(c cut) *failure {
	standing, candidates := m.crossing(c)
	broken := func(e int32) bool { return m.isBroken(e, c.items) }
	f := &failure{cut: c, helpers: slices.DeleteFunc(candidates, broken)}
	working := slices.DeleteFunc(standing, broken)
	switch {
	case m.Service != nil:
		f.loss = m.unserved(c.side, c.items, working)
	case len(working) == 0:
		f.loss = m.cutOff(c.side, c.items)
	}
	return f
}

func (m *model) cutOff(side, items []int32) (weight int64) {
	for _, v := range side {
		weight += m.Weight(v)
	}
	if m.Supplies != nil {
		return weight
	}
	rest := m.TotalWeight - weight
	for _, item := range items {
		if kind, v := m.Item(item); kind == query.VertexItem {
			rest -= m.Weight(int32(v))
		}
	}
	return min(weight, rest)
}

// unserved is what a side and the failed vertices need, less all that can reach the side. No flow serves more.
func (m *model) unserved(side, items, working []int32) (loss int64) {
	var failedUnits []int32
	for _, item := range items {
		switch kind, i := m.Item(item); kind {
		case query.VertexItem:
			loss += m.Service.Demands[i]
		case query.SupplyItem:
			failedUnits = append(failedUnits, int32(i))
		}
	}
	for _, v := range side {
		loss += m.Service.Demands[v]
	}
	for _, v := range side {
		for _, unit := range m.unitsAt[v] {
			if !has(failedUnits, unit) {
				loss = max(loss-m.Service.Units[unit].Capacity, 0)
			}
		}
	}
	for _, e := range working {
		loss = max(loss-m.relief(e), 0)
	}
	return loss
}

// relief is the most by which one more working edge across a cut lowers its loss.
func (m *model) relief(e int32) int64 {
	relief := int64(hypergraph.Inf)
	switch {
	case m.Removes():
		for _, item := range m.breakers(e) {
			relief = min(relief, m.Columns[0].Units()[item])
		}
	case m.Service != nil && m.Service.Capacities != nil:
		relief = m.Service.Capacities[e]
	}
	return relief
}

// harms reports whether a failure counts, and loses more than the target.
func (m *model) harms(f *failure, target int64) bool {
	if m.Service != nil || m.Removes() {
		return f.loss > target
	}
	return f.loss > target && m.LeastCutOff <= f.loss && f.loss <= m.MostCutOff
}

// both returns two cuts at once, facing as the first does.
func (m *model) both(a, b cut) cut {
	items := union(a.items, b.items)
	side := slices.DeleteFunc(union(a.side, b.side), func(v int32) bool { return m.isDown(v, items) })
	return cut{side, items, a.inward}
}

// join returns two failures at once, which must face the same way. No edge crosses both sides together that crosses neither alone.
func (m *model) join(a, b *failure) *failure {
	both := m.both(a.cut, b.cut)
	if m.Service != nil {
		return m.newFailure(both)
	}
	helpers := slices.DeleteFunc(union(a.helpers, b.helpers), func(e int32) bool {
		return m.isBroken(e, both.items) || !m.crosses(e, both)
	})
	return &failure{both, helpers, m.cutOff(both.side, both.items)}
}

// against returns a failure that also breaks the helpers that a plan builds, or nil if it finds none within the budgets.
func (m *model) against(f *failure, p plan) *failure {
	if m.protectsAny(p, f.items) {
		return nil
	}
	items := f.items
	for _, e := range f.helpers {
		if !p[m.building(e)] || m.isBroken(e, items) {
			continue
		}
		var cheapest []int32
		for _, item := range m.breakers(e) {
			more := append(slices.Clip(items), item)
			if !m.protects(p, item) && m.affords(more) && (cheapest == nil || m.share(more) < m.share(cheapest)) {
				cheapest = more
			}
		}
		if cheapest == nil {
			return nil
		}
		items = union(cheapest, nil)
	}
	if len(items) == len(f.items) {
		return f
	}
	helpers := slices.DeleteFunc(slices.Clone(f.helpers), func(e int32) bool { return m.isBroken(e, items) })
	return &failure{f.with(items), helpers, f.loss}
}

// violatedRows returns rows that a plan must meet to bring a failure's loss down to the target, and that this one does not.
func (m *model) violatedRows(f *failure, p plan, target int64) []cover.Row {
	if !m.harms(f, target) || m.protectsAny(p, f.items) {
		return nil
	}
	rows := slices.DeleteFunc(m.rows(f, target), func(row cover.Row) bool { return row.Met(p) })
	if len(rows) > 0 {
		return rows
	}
	if stronger := m.against(f, p); stronger != nil {
		return m.rows(stronger, target)
	}
	return nil
}

// rows says what defeats a failure: to protect one of its items, or to build helpers that make up
// the excess loss, and more of them than the rest of the budgets can break.
func (m *model) rows(f *failure, target int64) []cover.Row {
	excess := f.loss - target
	var helpers []int32
	var reliefs []int64
	for _, e := range f.helpers {
		if relief := min(m.relief(e), excess); relief > 0 && !m.barred[m.building(e)] {
			helpers, reliefs = append(helpers, e), append(reliefs, relief)
		}
	}
	if helpers == nil {
		return []cover.Row{m.row(f.items, nil, nil, 1)}
	}
	efforts, need := m.efforts(f.items, helpers)
	survivors := min((excess-1)/slices.Max(reliefs)+1, int64(len(helpers))+1)
	rows := []cover.Row{m.row(f.items, helpers, efforts, need+(survivors-1)*slices.Min(efforts))}
	if slices.Min(reliefs) < excess {
		rows = append(rows, m.row(f.items, helpers, reliefs, excess))
	}
	return rows
}

func (m *model) row(items, helpers []int32, weights []int64, need int64) cover.Row {
	row := cover.Row{Need: need}
	for _, item := range items {
		if option := m.optionOf[item]; option >= 0 {
			row.Terms = append(row.Terms, cover.Term{Column: option, Weight: need})
		}
	}
	for i, e := range helpers {
		if weights[i] > 0 {
			row.Terms = append(row.Terms, cover.Term{Column: m.building(e), Weight: weights[i]})
		}
	}
	slices.SortFunc(row.Terms, func(a, b cover.Term) int { return cmp.Compare(a.Column, b.Column) })
	return row
}

// efforts weighs what it takes to break each helper, so that any whose weights add up to less than
// the need can all be broken along with the items. With at most k failures each weighs 1, and the need is k+1 less the items.
// An item that a plan could protect cannot be counted on to break anything.
func (m *model) efforts(items, helpers []int32) (efforts []int64, need int64) {
	// Weights are rounded up to so many steps, which keeps the rows' figures small.
	const steps = 60
	overrun := make([]int64, len(m.budgets))
	need = 1
	for i := range m.budgets {
		overrun[i] = max(spare(&m.budgets[i], items), 0) + 1
		if m.budgets[i].Limit < m.budgets[i].Total() {
			need = max(need, min(overrun[i], steps))
		}
	}
	effortOf := func(item int32) (effort int64) {
		for i := range m.budgets {
			switch budget, cost := &m.budgets[i], m.budgets[i].Units()[item]; {
			case cost >= overrun[i]:
				return need
			case budget.Limit < budget.Total():
				effort = max(effort, cover.ScaleUp(cost, need, overrun[i]))
			}
		}
		return effort
	}
	efforts = slices.Repeat([]int64{need}, len(helpers))
	for i, e := range helpers {
		for _, item := range m.breakers(e) {
			if m.optionOf[item] < 0 {
				efforts[i] = min(efforts[i], effortOf(item))
			}
		}
	}
	return efforts, need
}
