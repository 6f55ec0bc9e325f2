package list

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
)

// reduce contracts a plain network without parting from any cut up to the cutoff: it merges only
// vertices that no such cut separates. If enough is above 0, it first lowers the cutoff wherever
// it meets that many cheaper cuts. It returns the cutoff that it kept to.
func reduce(c crew.Crew, g *network, s *scale, cutoff *big.Int, enough int) (*network, *big.Int) {
	// A round costs about as much as searching every root, so it must merge a part of the vertices to be worth a contraction, or another round.
	const worthContracting, worthRepeating = 32, 8
	for first := true; g.n > 1 && !c.Stopped(); first = false {
		cutoff = lesser(cutoff, cmp.Or(guessCutoff(g, s, enough), cutoff))
		limits, sets := s.limitsAt(cutoff), disjoint.New(int(g.n))
		sets.UnionAll(g.starts)
		sets.UnionAll(g.goals)
		for e := range g.links {
			if !g.fits(e, limits) {
				sets.UnionAll(g.tails.Of(e))
			}
		}
		required := first && sets.Count() < int(g.n) // what follows relies on finite costs
		prefixes := &cheapest{scale: s}
		if len(g.costs) == 1 && g.goals == nil {
			prefixes.enough = enough
		}
		edges := graph.New(int(g.n), g.tails.Start, g.tails.Items)
		for _, sum := range s.scalarizations(limits) {
			if sets.Count() > int(g.n)/2 {
				mergeAttached(c, edges, weighItems(g, sum, limits), sum.Weigh(limits), sets, prefixes)
			}
		}
		before, merged := g.n, g.n-int32(sets.Count())
		if (required || merged > g.n/worthContracting) && !c.Stopped() {
			g = g.contract(sets).bundle()
		}
		lower := lesser(cutoff, cmp.Or(prefixes.last(), cutoff))
		fell := farBelow(lower, cutoff)
		cutoff = lower
		if merged <= before/worthRepeating && !fell {
			break
		}
	}
	return g, cutoff
}

// farBelow reports whether a lower cutoff is worth another contraction: it must be a fifth lower.
func farBelow(lower, cutoff *big.Int) bool {
	raised := new(big.Int).Rsh(lower, 2)
	return raised.Add(raised, lower).Cmp(cutoff) < 0
}

// cheapest keeps the least few of the values that it is shown.
type cheapest struct {
	scale  *scale
	enough int
	values []value
	full   bool
}

func (c *cheapest) add(v value) {
	if c.enough == 0 || c.full && c.scale.compare(v, c.values[c.enough-1]) >= 0 {
		return
	}
	c.values = append(c.values, v)
	if len(c.values)/2 >= c.enough {
		slices.SortFunc(c.values, c.scale.compare)
		c.values, c.full = c.values[:c.enough], true
	}
}

// last returns the greatest of those, or nil if there are too few.
func (c *cheapest) last() *big.Int {
	if c.enough == 0 || len(c.values) < c.enough {
		return nil
	}
	slices.SortFunc(c.values, c.scale.compare)
	return c.scale.big(c.values[c.enough-1])
}

// guessCutoff returns the value up to which there are enough cuts of one vertex, or nil.
func guessCutoff(g *network, s *scale, enough int) *big.Int {
	if enough == 0 || g.goals != nil {
		return nil
	}
	singles, sums := &cheapest{scale: s, enough: enough}, make([]int64, len(g.costs))
	for v := range g.n {
		affordable := g.sumWithin(sums, g.leaving.Of(v), s.budgets)
		if affordable {
			singles.add(s.valueOf(sums))
		}
	}
	return singles.last()
}

// sumWithin is sum for items that may be infinite. It gives up once a limit is passed.
func (g *network) sumWithin(sums []int64, items []int32, limits []int64) bool {
	for i, column := range g.costs {
		sums[i] = 0
		for _, item := range items {
			if column[item] > limits[i]-sums[i] {
				return false
			}
			sums[i] += column[item]
		}
	}
	return true
}

// mergeAttached is Nagamochi and Ibaraki's rule. Every cut between two neighbours in a maximum-adjacency order weighs at
// least the later one's key, so they merge if that is above the cutoff. The cuts around the order's prefixes are often light.
// Their weights go to prefixes, and since they are rounded they serve only as guesses.
func mergeAttached(c crew.Crew, g *graph.Hypergraph, weights []int64, cutoff int64, sets *disjoint.Sets, prefixes *cheapest) {
	o := g.MaxAdjacencyOrder(c, weights, cutoff, 0)
	if o == nil {
		return
	}
	for i := 1; i < len(o.Order); i++ {
		if o.Weight(o.Attached[i]) > cutoff {
			sets.Union(o.Order[i-1], o.Order[i])
		}
	}
	for _, light := range o.Light {
		prefixes.add(value{units: o.Weight(light.Key)})
	}
}
