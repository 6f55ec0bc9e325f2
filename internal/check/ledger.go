package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A failure is some links, which are edges or groups, and some vertices. Both lists are in order.
type failure struct{ links, vertices []int32 }

// A ledger adds up costs.
type ledger struct {
	*network
	// columns is a cache, since the input makes the cost count anew for each call.
	columns map[columnKey]column
	// rounded is a cache for isRounded.
	rounded map[string]bool
}

type column struct {
	hypergraph.Cost
	coarse []int32
}

type columnKey struct{ noun, name string }

func newLedger(n *network) ledger { return ledger{n, map[columnKey]column{}, map[string]bool{}} }

// checkNames sees that the input has every cost that the question names, even where no cut needs it.
func (l ledger) checkNames(r *question.Result) error {
	q := l.q
	names := slices.Concat(q.Costs, slices.Sorted(maps.Keys(q.Budgets)), slices.Sorted(maps.Keys(q.Scale)))
	if kindOf(r).removes {
		names = append(names, cmp.Or(q.Capacity, hypergraph.Count), cmp.Or(q.Price, hypergraph.Count))
	}
	for _, name := range names {
		if _, err := l.total(name, failure{}); err != nil && (!l.carried || name != q.Capacity) {
			return err
		}
	}
	return nil
}

// total returns the scaled cost of a failure.
func (l ledger) total(name string, f failure) (total question.Decimal, err error) {
	if l.edgesFail {
		total, err = l.sum(l.links, name, f.links)
		if err != nil {
			return total, err
		}
	}
	if !l.verticesFail {
		return total, nil
	}
	ofVertices, err := l.sum(l.vertices, name, f.vertices)
	return total.Add(ofVertices), err
}

// sum returns the scaled cost of some edges, groups or vertices, by the numbers that the input gave.
func (l ledger) sum(of directory, name string, rows []int32) (total question.Decimal, err error) {
	key := columnKey{of.noun, name}
	cost, ok := l.columns[key]
	if !ok {
		switch of.noun {
		case l.vertices.noun:
			cost.Cost, ok = l.h.Attribute(name)
		case l.edges.noun:
			cost.Cost, ok = l.h.Cost(name)
		default:
			cost.Cost, ok = l.linkCost(name)
		}
		if !ok {
			return total, fmt.Errorf("the input has no cost %q for each %s", name, of.noun)
		}
		cost.coarse = cost.Coarse()
		l.columns[key] = cost
	}
	var units int64 // distinct rows add up to at most hypergraph.MaxTotal
	for _, row := range rows {
		switch {
		case cost.Units()[row] == hypergraph.Inf:
			return hypergraph.Infinity(), nil
		case holds(cost.coarse, row) && (!l.early || !nearlyEqual(cost.Value(int(row)), cost.Given(int(row)))):
			total = total.Add(cost.Given(int(row)))
		default:
			units += cost.Units()[row]
		}
	}
	total = total.Add(hypergraph.FromUnits(units, cost.Places()))
	if scale, ok := l.q.Scale[name]; ok {
		total = total.Mul(scale)
	}
	return total, nil
}

// nearlyEqual reports whether rounding has kept a value's first three digits.
func nearlyEqual(stored, given question.Decimal) bool {
	share := hypergraph.FromUnits(1, 3)
	return stored.Cmp(relaxed(given, share)) <= 0 && given.Cmp(relaxed(stored, share)) <= 0
}
