package rounding

import (
	"maps"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A rowFinder finds edges, groups or vertices by the names that a solver gave.
type rowFinder struct {
	names hypergraph.Names
	index map[string]int
}

func (f *rowFinder) row(name string) int {
	if position, err := strconv.Atoi(name); err == nil && position >= 1 && position <= f.names.Len() && f.names.At(position-1) == name {
		return position - 1
	}
	if f.index == nil {
		f.index = make(map[string]int, f.names.Len())
		for i := range f.names.Len() {
			f.index[f.names.At(i)] = i
		}
	}
	return f.index[name]
}

// items names some things of each kind.
type items [owners][]string

// given returns the scaled cost of some items, by the input's own numbers.
func (j *job) given(c cost, of items) (total question.Decimal) {
	for _, p := range c.parts {
		var units int64
		for _, name := range of[p.owner] {
			row := j.finders[p.owner].row(name)
			if _, coarse := slices.BinarySearch(p.coarse, int32(row)); coarse || p.Units()[row] == hypergraph.Inf {
				total = total.Add(p.Given(row))
			} else {
				units += p.Units()[row]
			}
		}
		total = total.Add(hypergraph.FromUnits(units, p.Places()))
	}
	return total.Mul(c.scale)
}

func except(names, gone []string) []string {
	skip := make(map[string]bool, len(gone))
	for _, name := range gone {
		skip[name] = true
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return skip[name] })
}

// reprice corrects the figures of a cut that rounding has visibly lowered. For each cost by
// which the question ranks cuts, it raises doubts to the corrected figure.
func (j *job) reprice(q *question.Question, cut *question.Cut, doubts ceilings) error {
	paid := items{edges: cut.Edges, groups: cut.Groups, vertices: cut.Failed}
	correct := func(c cost, figure *question.Decimal, of items, ranked bool) {
		given := j.given(c, of)
		if figure.IsInf() || given.Cmp(relaxed(*figure)) > 0 {
			*figure = given
			if ranked {
				doubts[c.name] = greater(doubts[c.name], given)
			}
		}
	}
	for _, c := range j.costs {
		total, used := cut.Costs[c.name]
		if !used {
			continue
		}
		of, spent := paid, &total
		if cut.Left != nil {
			removed := items{vertices: cut.RemovedVertices}
			removed[linksOf(j.h)] = cut.Removed
			if c.name == q.Capacity {
				lost := slices.Concat(removed[edges], cut.Broken)
				correct(c, cut.Left, items{except(cut.Edges, lost), except(cut.Groups, cut.Removed), except(cut.Failed, cut.RemovedVertices)}, true)
			} else if j.carried(q) {
				of = removed
			}
			spent = cut.Spent
			if c.name == q.Price {
				correct(c, spent, removed, true)
			}
		}
		correct(c, &total, of, slices.Contains(q.Costs, c.name))
		if total != cut.Costs[c.name] {
			cut.Costs = maps.Clone(cut.Costs) // a list's cuts share these
			cut.Costs[c.name] = total
		}
		if budget, limited := j.budgets(q)[c.name]; limited && spent.Cmp(relaxed(budget)) > 0 {
			return tooManyDigits(c.name, "whether a cut is within its budget")
		}
	}
	return nil
}

// carried reports whether interdiction removes groups or vertices, while only edges have the capacity.
func (j *job) carried(q *question.Question) bool {
	columns := columnsOf(j.h)
	switch {
	case indexOf(columns[edges], q.Capacity) < 0:
		return false
	case linksOf(j.h) == groups:
		return indexOf(columns[groups], q.Capacity) < 0
	}
	return q.Fail.Has(question.FailVertices) && indexOf(columns[vertices], q.Capacity) < 0
}

// budgets returns the most that a cut, or a removal, may cost.
func (j *job) budgets(q *question.Question) ceilings {
	limits := ceilings(nil).with(q.Budgets)
	if q.Spend != nil {
		limits[q.Price] = *q.Spend
	}
	if j.opt.Method == question.PTAS {
		for name, limit := range limits {
			limits[name] = limit.Mul(q.Epsilon.Add(one))
		}
	}
	return limits
}
