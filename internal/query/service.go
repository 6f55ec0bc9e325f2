package query

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A Service is the demands, supplies and capacities of H, all in one whole unit.
type Service struct {
	// Demands holds what each vertex needs, and Total their sum.
	Demands []int64
	Total   int64
	// Units are the supplies that are not lost.
	Units []Unit
	// Capacities holds the most that each edge carries, or is nil if the question names no capacity.
	// Like that of a unit, one that could carry all the demand is hypergraph.Inf.
	Capacities []int64
	// Moved is the most that rounding moved one of these values.
	Moved question.Decimal

	places int
}

// A Unit is one supply.
type Unit struct {
	Name     string
	Vertex   int32
	Capacity int64

	given question.Decimal
	// number is its place among the units before any was lost. Row is its
	// place in the hypergraph's Supplies, or -1 if it has its vertex's name and attributes.
	number, row int32
}

// Amount converts units of demand.
func (s *Service) Amount(units int64) question.Decimal { return hypergraph.FromUnits(units, s.places) }

// Unlimited reports whether no edge or supply can ever be full, so that a vertex is served if a supply reaches it.
func (s *Service) Unlimited() bool {
	return !slices.ContainsFunc(s.Capacities, func(c int64) bool { return c != hypergraph.Inf }) &&
		!slices.ContainsFunc(s.Units, func(u Unit) bool { return u.Capacity != hypergraph.Inf })
}

// findUnits lists the supplies of a demand: those that are vertices, in order, and then the hypergraph's own.
func (q *Query) findUnits() error {
	if q.Demand == "" {
		return nil
	}
	capacities, err := q.vertexSupplies()
	if err != nil {
		return err
	}
	named := map[string]bool{}
	for _, v := range slices.Sorted(maps.Keys(capacities)) {
		name := q.Input.Vertices().At(int(v))
		named[name] = true
		q.givenUnits = append(q.givenUnits, Unit{Name: name, Vertex: v, given: capacities[v], row: -1})
	}
	if table := q.Input.Supplies(); table != nil {
		capacity, _ := table.Cost(hypergraph.Capacity) // the model requires it
		for i := range table.Names().Len() {
			name := table.Names().At(i)
			if named[name] {
				return fmt.Errorf("two supplies are named %q: give the units of the supply table ids of their own", name)
			}
			named[name] = true
			q.givenUnits = append(q.givenUnits, Unit{Name: name, Vertex: table.Vertex(i), given: capacity.Given(i), row: int32(i)})
		}
	}
	if len(q.givenUnits) > 0 {
		return nil
	}
	if attribute := cmp.Or(q.SupplyCapacity, q.SupplyIf); attribute != "" {
		return fmt.Errorf("there is no supply: no vertex has %q true or above 0", attribute)
	}
	return errors.New("there is no supply to serve the demand: give --supply, --supply-if, --supply-capacity or --supply-table")
}

// vertexSupplies returns how much each vertex of the input supplies, if it does.
func (q *Query) vertexSupplies() (map[int32]question.Decimal, error) {
	capacities := map[int32]question.Decimal{}
	for _, name := range []string{q.SupplyCapacity, q.SupplyIf} {
		if name == "" {
			continue
		}
		attribute, err := q.attribute(name)
		if err != nil {
			return nil, err
		}
		for v := range q.Input.NumVertices() {
			switch given := attribute.Given(v); {
			case given.IsZero():
			case name == q.SupplyIf:
				capacities[int32(v)] = hypergraph.Infinity()
			default:
				capacities[int32(v)] = given
			}
		}
	}
	named, err := q.findVertices(q.Supply)
	for _, v := range named {
		capacities[v] = hypergraph.Infinity()
	}
	return capacities, err
}

func (q *Query) resolveService() error {
	if q.Demand == "" {
		return nil
	}
	demands, err := q.attribute(q.Demand)
	if err != nil {
		return err
	}
	if v := slices.Index(demands.Units(), hypergraph.Inf); v >= 0 {
		return fmt.Errorf("vertex %q has an infinite demand in %q", q.H.Vertices().At(v), q.Demand)
	}
	s := &Service{Units: q.survivingUnits()}
	total := hypergraph.FromUnits(demands.Total(), demands.Places())
	amounts := amounts{ceiling: total.Add(total)} // twice, for any rounding of the demands
	s.Moved = amounts.addColumn(demands)
	for _, unit := range s.Units {
		amounts.add(unit.given)
	}
	if q.Capacity != "" {
		capacities, ok := q.H.Cost(q.Capacity)
		if !ok {
			return &question.UnknownNameError{Kind: "cost", Name: q.Capacity, Known: knownNames(q.H.Costs())}
		}
		s.Moved = slices.MaxFunc([]question.Decimal{s.Moved, amounts.addColumn(capacities)}, question.Decimal.Cmp)
	}
	joined, err := amounts.finish(q.Demand)
	if err != nil {
		return err
	}
	s.take(joined, q.H.NumVertices())
	q.Service = s
	return nil
}

func (q *Query) survivingUnits() (units []Unit) {
	lost := Marks(len(q.givenUnits), q.Lost.Supplies)
	for i, unit := range q.givenUnits {
		unit.number, unit.Vertex = int32(i), q.Survivor(unit.Vertex)
		if !lost[i] && unit.Vertex >= 0 {
			units = append(units, unit)
		}
	}
	return units
}

// take shares out a column of the demands, the units' capacities and any of the edges.
func (s *Service) take(joined hypergraph.Cost, vertices int) {
	s.places, s.Moved = joined.Places(), s.Moved.Add(joined.Rounding())
	s.Demands = joined.Units()[:vertices:vertices]
	for _, demand := range s.Demands {
		s.Total += demand
	}
	capacities := slices.Clone(joined.Units()[vertices:])
	for i, capacity := range capacities {
		if capacity >= s.Total {
			capacities[i] = hypergraph.Inf
		}
	}
	for i := range s.Units {
		s.Units[i].Capacity = capacities[i]
	}
	if len(capacities) > len(s.Units) {
		s.Capacities = capacities[len(s.Units):]
	}
}

// amounts gives demands and capacities one unit. A value above the ceiling limits nothing, so it becomes
// infinite and leaves its digits to the rest.
type amounts struct {
	ceiling question.Decimal
	column  hypergraph.Column
}

func (a *amounts) add(value question.Decimal) {
	if value.Cmp(a.ceiling) > 0 {
		value = hypergraph.Infinity()
	}
	a.column.Append(value)
}

// addColumn returns how far the values had been moved already.
func (a *amounts) addColumn(c hypergraph.Cost) question.Decimal {
	for row := range c.Units() {
		a.add(c.Given(row))
	}
	return c.Rounding()
}

// finish refuses coarse rounding. A loss is a difference, so no way of rounding is safe.
func (a *amounts) finish(name string) (hypergraph.Cost, error) {
	joined, _, err := a.column.Finish(name)
	if err != nil {
		return joined, fmt.Errorf("the demand %q and the capacities add up to more than 4e18: use a larger unit", name)
	}
	return joined, RefuseCoarse(joined)
}

// RefuseCoarse refuses a column of losses in which rounding has moved a value by more than one part in a million.
func RefuseCoarse(c hypergraph.Cost) error {
	for _, row := range c.Coarse() {
		given, used := c.Given(int(row)), c.Value(int(row))
		if moved := given.Sub(used).Add(used.Sub(given)); moved.Cmp(given.Mul(hypergraph.FromUnits(1, 6))) > 0 {
			return fmt.Errorf("%q and the values beside it span more digits than fit, so %s would count as %s: round them to %d decimal places", c.Name(), given, used, max(c.Places(), 0))
		}
	}
	return nil
}
