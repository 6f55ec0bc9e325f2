package list

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/disjoint"
)

// shrink contracts a plain network without parting from any cut up to the ceiling: it merges only
// vertices that no such cut separates. If enough is above 0, it first lowers the ceiling wherever
// it meets that many cheaper cuts. It returns the ceiling that it kept to.
func shrink(c crew.Crew, g *network, s *scale, ceiling *big.Int, enough int) (*network, *big.Int) {
	for first := true; g.n > 1 && !c.Stopped(); first = false {
		ceiling = lesser(ceiling, cmp.Or(guessCeiling(g, s, enough), ceiling))
		limits, sets := s.limitsAt(ceiling), disjoint.New(int(g.n))
		sets.UnionAll(g.starts)
		sets.UnionAll(g.goals)
		for e := range g.links {
			if !g.fits(e, limits) {
				sets.UnionAll(g.tails.of(e))
			}
		}
		required := first && sets.Count() < int(g.n) // what follows relies on finite costs
		prefixes := &cheapest{scale: s}
		if len(g.costs) == 1 && g.goals == nil {
			prefixes.enough = enough
		}
		for _, v := range s.views(limits) {
			if sets.Count() > int(g.n)/2 {
				mergeAttached(c, g, v.weights(g, limits), v.ceiling(limits), sets, prefixes)
			}
		}
		before, merged := g.n, g.n-int32(sets.Count())
		if (required || merged > g.n/32) && !c.Stopped() {
			g = g.contract(sets).bundle()
		}
		lower := lesser(ceiling, cmp.Or(prefixes.last(), ceiling))
		fell := farBelow(lower, ceiling)
		if ceiling = lower; merged <= before/8 && !fell {
			break
		}
	}
	return g, ceiling
}

// farBelow reports whether a lower ceiling is worth another contraction.
func farBelow(lower, ceiling *big.Int) bool {
	raised := new(big.Int).Rsh(lower, 2)
	return raised.Add(raised, lower).Cmp(ceiling) < 0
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
	if c.values = append(c.values, v); len(c.values)/2 >= c.enough {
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

// guessCeiling returns the value up to which there are enough cuts of one vertex, or nil.
func guessCeiling(g *network, s *scale, enough int) *big.Int {
	if enough == 0 || g.goals != nil {
		return nil
	}
	singles, sums := &cheapest{scale: s, enough: enough}, make([]int64, len(g.costs))
	for v := range g.n {
		if g.sumWithin(sums, g.leaving.of(v), s.budgets) {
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

// mergeAttached orders the vertices by maximum adjacency. Every cut between two neighbours in
// that order weighs at least the later one's key, so they merge if it is above the ceiling.
// The cuts around its prefixes are often light, and their weights go to prefixes.
func mergeAttached(c crew.Crew, g *network, weights []int64, ceiling int64, sets *disjoint.Sets, prefixes *cheapest) {
	const done = -1
	shift := max(0, bits.Len64(uint64(ceiling))-keyBits)
	keys, ordered := make([]int32, g.n), make([]int32, g.links) // ordered counts an edge's pins
	var crossing uint64                                         // it wraps only under many edges that are over the ceiling, and is then a poor guess
	unshifted, ceiling := uint64(ceiling), ceiling>>shift
	waiting := &buckets{top: make([]int32, ceiling+1), cells: make([]cell, 0, g.n)}
	var above []int32 // keys above the ceiling all count as equal
	waiting.push(0, 0)
	for last, steps := int32(none), 1; steps%crew.Stride != 0 || !c.Stopped(); steps++ {
		var v int32
		if len(above) > 0 {
			v, above = above[len(above)-1], above[:len(above)-1]
			sets.Union(last, v)
		} else if v = waiting.pop(); v == none {
			return
		} else if keys[v] == done {
			continue
		}
		if last != none && crossing <= unshifted {
			prefixes.add(value{units: int64(crossing)})
		}
		keys[v], last = done, v
		for _, e := range g.leaving.of(v) {
			if ordered[e]++; ordered[e] > 1 {
				if prefixes.enough > 0 && int(ordered[e]) == len(g.tails.of(e)) {
					crossing -= uint64(weights[e])
				}
				continue
			}
			crossing += uint64(weights[e])
			for _, u := range g.tails.of(e) {
				if keys[u] == done {
					continue
				}
				if key := int64(keys[u]) + weights[e]>>shift; key > ceiling {
					keys[u], above = done, append(above, u)
				} else {
					keys[u] = int32(key)
					waiting.push(u, keys[u])
				}
			}
		}
	}
}
