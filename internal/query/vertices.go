package query

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func (q *Query) findVertices(names []string) ([]int32, error) {
	vertices := q.H.Vertices().Find(names)
	unknown := slices.Index(vertices, -1)
	switch {
	case unknown < 0:
		return vertices, nil
	case q.Input.Vertices().Find(names[unknown : unknown+1])[0] >= 0:
		return nil, Usage(fmt.Sprintf("vertex %q is already lost, so the question cannot name it again", names[unknown]))
	}
	return nil, &question.UnknownNameError{Kind: "vertex", Name: names[unknown]}
}

func (q *Query) attribute(name string) (hypergraph.Cost, error) {
	attribute, ok := q.H.Attribute(name)
	if !ok {
		return attribute, &question.UnknownNameError{Kind: "vertex attribute", Name: name, Known: knownNames(q.H.Attributes())}
	}
	return attribute, nil
}

func (q *Query) resolveTerminals() error {
	if len(q.Source) == 0 {
		return q.resolveSupplies()
	}
	vertices, err := q.findVertices(slices.Concat(q.Source, q.Sink))
	if err != nil {
		return err
	}
	q.Sources, q.Sinks = vertices[:len(q.Source):len(q.Source)], vertices[len(q.Source):]
	sorted := slices.Sorted(slices.Values(q.Sources))
	for i, v := range q.Sinks {
		if _, both := slices.BinarySearch(sorted, v); both {
			return Usage(fmt.Sprintf("vertex %q is both a source and a sink", q.Sink[i]))
		}
	}
	return nil
}

func (q *Query) resolveSupplies() error {
	if q.Demand != "" || len(q.Supply) == 0 && q.SupplyIf == "" {
		return nil
	}
	supplies, err := q.findVertices(q.Supply)
	if err != nil {
		return err
	}
	if q.SupplyIf != "" {
		flags, err := q.attribute(q.SupplyIf)
		if err != nil {
			return err
		}
		for v, units := range flags.Units() {
			if units > 0 {
				supplies = append(supplies, int32(v))
			}
		}
	}
	slices.Sort(supplies)
	q.Supplies = slices.Compact(supplies)
	switch len(q.Supplies) {
	case 0:
		return fmt.Errorf("there is no supply: no vertex has %q true or above 0", q.SupplyIf)
	case q.H.NumVertices():
		q.Notify("every vertex is a supply, so none can be cut off")
	}
	return nil
}

func (q *Query) resolveWeights() error {
	q.TotalWeight = int64(q.H.NumVertices())
	if q.VertexWeight != "" {
		weights, err := q.attribute(q.VertexWeight)
		if err != nil {
			return err
		}
		if v := slices.Index(weights.Units(), hypergraph.Inf); v >= 0 {
			return fmt.Errorf("vertex %q has an infinite weight in %q", q.H.Vertices().At(v), q.VertexWeight)
		}
		q.Weights, q.TotalWeight, q.weightPlaces = weights.Units(), weights.Total(), weights.Places()
	}
	q.MostCutOff = q.TotalWeight
	if q.MaxSide > 0 {
		q.MostCutOff = min(q.MostCutOff, UnitsWithin(hypergraph.Int(uint64(q.MaxSide)), q.WeightOf(1)))
	}
	if q.MaxSideWeight != nil {
		q.MostCutOff = min(q.MostCutOff, UnitsWithin(*q.MaxSideWeight, q.WeightOf(1)))
	}
	return q.resolveLeastSide()
}

func (q *Query) resolveLeastSide() error {
	least := q.MinSide
	if share := q.MinSidePercent.Mul(hypergraph.FromUnits(1, 2)).Mul(q.WeightOf(q.TotalWeight)); share.Cmp(least) > 0 {
		least = share
	}
	possible, why := q.TotalWeight/2, "the lighter side weighs at most half of"
	if q.Supplies != nil {
		possible, why = q.TotalWeight, "the supplies keep the rest of"
		for _, v := range q.Supplies {
			possible -= q.Weight(v)
		}
	}
	if least.Cmp(q.WeightOf(possible)) > 0 {
		return fmt.Errorf("the least side of %s is above the %s that can be cut off: %s the total weight, %s", least, q.WeightOf(possible), why, q.WeightOf(q.TotalWeight))
	}
	ratio := new(big.Rat).Quo(least.Rat(), q.WeightOf(1).Rat())
	q.LeastCutOff = UnitsWithin(least, q.WeightOf(1))
	if !ratio.IsInt() {
		q.LeastCutOff++
	}
	return If(q.LeastCutOff > q.MostCutOff, fmt.Sprintf("the least side of %s is above the limit on the side, %s", least, q.WeightOf(q.MostCutOff)))
}

// Weight returns the weight of a vertex, in units.
func (q *Query) Weight(v int32) int64 {
	if q.Weights == nil {
		return 1
	}
	return q.Weights[v]
}

// WeightOf converts units of weight.
func (q *Query) WeightOf(units int64) question.Decimal {
	return hypergraph.FromUnits(units, q.weightPlaces)
}

// LimitsSide reports whether MostCutOff can rule out a cut.
func (q *Query) LimitsSide() bool {
	return q.MostCutOff < q.TotalWeight/2 || q.Supplies != nil && q.MostCutOff < q.TotalWeight
}
