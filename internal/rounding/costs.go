package rounding

import (
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// An owner is a kind of thing that has costs.
type owner int

const (
	edges owner = iota
	groups
	vertices
	owners
)

// A part is a cost's column for one kind of owner.
type part struct {
	hypergraph.Cost
	owner  owner
	coarse []int32
}

// A cost is the columns that a question adds up under one name.
type cost struct {
	name  string
	scale question.Decimal
	parts []part
}

func columnsOf(h *hypergraph.Hypergraph) (columns [owners][]hypergraph.Cost) {
	columns[edges], columns[vertices] = h.Costs(), h.Attributes()
	if h.Groups() != nil {
		columns[groups] = h.Groups().Costs()
	}
	return columns
}

func linksOf(h *hypergraph.Hypergraph) owner {
	if h.Groups() != nil {
		return groups
	}
	return edges
}

func indexOf(columns []hypergraph.Cost, name string) int {
	return slices.IndexFunc(columns, func(c hypergraph.Cost) bool { return c.Name() == name })
}

// inexactCosts returns those of the costs that the question may use whose digits do not all fit.
func inexactCosts(h *hypergraph.Hypergraph, q *question.Question) (costs []cost) {
	columns, links := columnsOf(h), linksOf(h)
	names := slices.Concat(q.Costs, slices.Collect(maps.Keys(q.Budgets)), []string{q.Capacity, q.Price, hypergraph.Count})
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		c := cost{name: name, scale: one}
		if scale := q.Scale[name]; !scale.IsZero() && !scale.IsInf() {
			c.scale = scale
		}
		take := func(o owner) {
			if i := indexOf(columns[o], name); i >= 0 {
				c.parts = append(c.parts, part{columns[o][i], o, columns[o][i].Coarse()})
			}
		}
		if q.Fail.Has(question.FailEdges) {
			take(links)
		}
		if q.Fail.Has(question.FailVertices) {
			take(vertices)
		}
		if name == q.Capacity && (len(c.parts) == 0 || indexOf(columns[links], name) < 0 && indexOf(columns[edges], name) >= 0) {
			c.parts = nil
			take(edges) // which carry it, whatever is removed
		}
		if !c.moved().IsZero() {
			costs = append(costs, c)
		}
	}
	return costs
}

// moved returns the most that any value is moved, also for the parts to share a unit.
func (c cost) moved() (moved question.Decimal) {
	for _, p := range c.parts {
		moved = greater(moved, p.Rounding())
	}
	if len(c.parts) > 1 {
		joined, _ := c.joined(hypergraph.Infinity()) // an overflow is the solver's to report
		moved = moved.Add(joined.Rounding())
	}
	return moved
}

// delicate reports whether the stored units will not do as they are.
func (c cost) delicate() bool { return len(c.parts) > 1 || len(c.parts[0].coarse) > 0 }

// joined gives all the parts the finest unit that fits. A value above the ceiling becomes infinite, and so leaves room for the rest.
func (c cost) joined(ceiling question.Decimal) (hypergraph.Cost, error) {
	if len(c.parts) == 1 && ceiling.IsInf() {
		return c.parts[0].Cost, nil
	}
	var column hypergraph.Column
	for _, p := range c.parts {
		most, coarse := query.UnitsWithin(relaxed(ceiling), c.scale.Mul(hypergraph.FromUnits(1, p.Places()))), p.coarse
		for row, units := range p.Units() {
			isCoarse := len(coarse) > 0 && int(coarse[0]) == row
			switch {
			case isCoarse && p.Given(row).Mul(c.scale).Cmp(ceiling) <= 0:
				column.Append(p.Given(row))
			case !isCoarse && units <= most:
				column.AppendUnits(units, p.Places())
			default:
				column.AppendUnits(hypergraph.Inf, 0)
			}
			if isCoarse {
				coarse = coarse[1:]
			}
		}
	}
	joined, _, err := column.Finish(c.name)
	return joined, err
}

// A lowered cost is exact, and nowhere above the given one by more than the fine rounding.
type lowered struct {
	// nearest is the column before its coarse rows were rounded down.
	nearest hypergraph.Cost
	units   []int64
	scale   question.Decimal
}

func (c cost) lower(ceiling question.Decimal) (lowered, error) {
	nearest, err := c.joined(ceiling)
	l := lowered{nearest, slices.Clone(nearest.Units()), c.scale}
	for _, row := range nearest.Coarse() {
		if nearest.Value(int(row)).Cmp(nearest.Given(int(row))) > 0 {
			l.units[row]--
		}
	}
	return l, err
}

// A drift bounds how far rounding moves a sum of distinct rows.
type drift struct {
	// total holds for any sum. One of size s moves by at most s * margin + excess.
	total, excess question.Decimal
	// severe means that some value lost its first digits, and vanishes that one lost all.
	severe, vanishes bool
}

// driftOf compares a column's given values with units of its own size.
func driftOf(c hypergraph.Cost, units []int64, scale question.Decimal) (d drift) {
	for _, row := range c.Coarse() {
		given, used := c.Given(int(row)), hypergraph.FromUnits(units[row], c.Places())
		moved := given.Sub(used).Add(used.Sub(given))
		d.total, d.excess = d.total.Add(moved), d.excess.Add(moved.Sub(given.Mul(margin)))
		d.severe = d.severe || moved.Mul(hypergraph.Int(1000)).Cmp(given) > 0
		d.vanishes = d.vanishes || used.IsZero()
	}
	d.total, d.excess = d.total.Mul(scale), d.excess.Mul(scale)
	return d
}

func (l lowered) drift() drift { return driftOf(l.nearest, l.units, l.scale) }

// spares reports whether every sum of about this size is right to the tolerance.
func (d drift) spares(size question.Decimal) bool { return d.excess.Cmp(size.Mul(margin)) <= 0 }

// A model is the input with exact, lowered costs.
type model struct {
	h     *hypergraph.Hypergraph
	costs map[string]lowered
}

// ceilings give, for some costs, the most that one item of a wanted cut may cost.
type ceilings map[string]question.Decimal

func (c ceilings) of(name string) question.Decimal {
	if ceiling, ok := c[name]; ok {
		return ceiling
	}
	return hypergraph.Infinity()
}

// with returns the lesser of two sets of ceilings.
func (c ceilings) with(other ceilings) ceilings {
	both := ceilings{}
	maps.Copy(both, c)
	for name, ceiling := range other {
		both[name] = lesser(both.of(name), ceiling)
	}
	return both
}

func (j *job) model(limits ceilings) (m model, err error) {
	columns := columnsOf(j.h)
	m.costs = map[string]lowered{}
	for _, c := range j.costs {
		l, err := c.lower(limits.of(c.name))
		if err != nil {
			return m, err
		}
		m.costs[c.name] = l
		units := l.units
		for _, p := range c.parts {
			rows := len(p.Units())
			columns[p.owner][indexOf(columns[p.owner], c.name)], err = hypergraph.NewCost(c.name, units[:rows:rows], l.nearest.Places())
			if err != nil {
				return m, err
			}
			units = units[rows:]
		}
	}
	m.h, err = j.h.WithColumns(columns[edges], columns[groups], slices.Concat(columns[vertices], j.standIns))
	return m, err
}

// finer reports whether m has gained digits over another model.
func (m model) finer(other model) bool {
	for name, l := range m.costs {
		before := other.costs[name].nearest
		if l.nearest.Places() > before.Places() || len(l.nearest.Coarse()) < len(before.Coarse()) && len(l.nearest.Coarse()) == 0 {
			return true
		}
	}
	return false
}
