package harden

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/cover"
)

// A pool holds the failures that have been met, in pieces. The worst failure is often several small
// ones far apart, and there are too many such combinations to keep, so they are made up as needed.
// Whatever the pool misses only costs another call of an engine.
type pool struct {
	*model
	// pieces is in order of falling loss, once sorted.
	pieces []piece
	sorted bool
	seen   map[string]bool
	// leastClass is the lowest class of a piece that is not free.
	leastClass int
}

type piece struct {
	*failure
	class int
	// deepened means that what more can be lost after it has been listed.
	deepened bool
}

// classes is the number of steps in which a piece's share of the budgets is told. Halves, thirds and quarters come out whole.
const classes = 12

func classOf(share float64) int { return max(int(math.Ceil(share*classes-1e-9)), 0) }

func (p *pool) add(f *failure) {
	if f.loss <= 0 || !p.affords(f.items) {
		return
	}
	key := strconv.AppendBool(binary.AppendVarint(nil, f.loss), f.inward)
	for _, list := range [][]int32{f.items, f.helpers, f.side[:min(len(f.side), 1)]} {
		for _, x := range list {
			key = binary.AppendUvarint(key, uint64(x)+1)
		}
		key = append(key, 0)
	}
	if p.seen[string(key)] {
		return
	}
	class := classOf(p.share(f.items))
	p.seen[string(key)], p.pieces, p.sorted = true, append(p.pieces, piece{failure: f, class: class}), false
	if class > 0 {
		p.leastClass = min(p.leastClass, class)
	}
}

func (p *pool) byLoss() []piece {
	if !p.sorted {
		slices.SortStableFunc(p.pieces, func(a, b piece) int { return cmp.Or(cmp.Compare(b.loss, a.loss), a.class-b.class) })
		p.sorted = true
	}
	return p.pieces
}

// combines reports whether two failures make a third. Between a source and a sink, a side is one whole.
func (m *model) combines() bool { return m.Sources == nil && !m.Removes() }

// addInPieces adds each connected piece of a side, with the items that the standing network needs to lose it.
func (p *pool) addInPieces(c cut) {
	if !p.combines() {
		p.add(p.newFailure(p.needed(c)))
		return
	}
	side, items := c.side, c.items
	sets := disjoint.New(len(side))
	for i, v := range side {
		for _, e := range p.edgesAt[v] {
			if e >= p.firstCandidate || p.isBroken(e, items) {
				continue
			}
			for _, other := range p.H.Pins(int(e)) {
				if j, inside := slices.BinarySearch(side, other); inside {
					sets.Union(int32(i), int32(j))
					break // the others are joined to the same one in their turn
				}
			}
		}
	}
	sides := make([][]int32, sets.Count())
	for i, label := range sets.Labels() {
		sides[label] = append(sides[label], side[i])
	}
	if len(sides) != 1 {
		sides = append(sides, side)
	}
	for _, part := range sides {
		p.add(p.newFailure(p.needed(cut{part, items, c.inward})))
	}
}

// needed keeps those of a cut's items that bear on its side in the standing network.
func (m *model) needed(c cut) cut {
	standing, _ := m.crossing(c)
	onSide := func(v int32) bool { return has(c.side, v) }
	return c.with(slices.DeleteFunc(slices.Clone(c.items), func(item int32) bool {
		switch kind, i := m.Item(item); kind {
		case query.SupplyItem:
			return !onSide(m.Service.Units[i].Vertex)
		case query.VertexItem:
			isNear := slices.ContainsFunc(m.edgesAt[i], func(e int32) bool {
				return e < m.firstCandidate && slices.ContainsFunc(m.H.Pins(int(e)), onSide)
			})
			return !isNear && len(c.side) > 0
		}
		return !m.breaksAny(item, standing)
	}))
}

func (m *model) breaksAny(item int32, edges []int32) bool {
	return slices.ContainsFunc(edges, func(e int32) bool { return slices.Contains(m.breakers(e), item) })
}

// addRemovals adds the ways in which a cut falls short of the required connectivity: each least set
// of its items that can be removed and leaves too little.
func (p *pool) addRemovals(c cut) {
	// A cut of many items has a great many such sets, and the engine will show those that matter.
	const mostSteps = 256
	standing, _ := p.crossing(c)
	paid := slices.DeleteFunc(slices.Clone(c.items), func(item int32) bool { return int(item) < p.Links && !p.breaksAny(item, standing) })
	for _, e := range standing { // one whose capacity is its own has an item for that, which a cut does not name
		if breakers := p.breakers(e); !p.isBroken(e, paid) {
			paid = union(paid, breakers[len(breakers)-1:])
		}
	}
	whole, steps := p.newFailure(c.with(paid)), 0
	var decide func(next int, removed []int32, left int64)
	decide = func(next int, removed []int32, left int64) {
		steps++
		switch {
		case steps > mostSteps || !p.affords(removed):
		case next == len(paid):
			spared := func(item int32) bool { return p.Columns[0].Units()[item] < p.required-left }
			if !slices.ContainsFunc(removed, spared) {
				p.add(&failure{c.with(removed), whole.helpers, p.required - left})
			}
		default:
			if capacity := p.Columns[0].Units()[paid[next]]; capacity < p.required-left {
				decide(next+1, removed, left+capacity)
			}
			decide(next+1, append(slices.Clip(removed), paid[next]), left)
		}
	}
	decide(0, nil, 0)
}

// violations returns up to so many rows that a plan fails to meet. Each is for one piece together with the base, which may be nil.
func (p *pool) violations(base *failure, plan plan, target int64, most int) (rows []cover.Row) {
	var given int64
	if base != nil {
		if p.against(base, plan) == nil {
			return nil
		}
		given = base.loss
	}
	var items []int32
	for _, piece := range p.byLoss() {
		if piece.loss <= target-given || len(rows) >= most {
			break
		}
		f := piece.failure
		if base != nil {
			items = appendNew(append(items[:0], base.items...), f.items)
			if f.inward != base.inward || p.protectsAny(plan, f.items) || !p.affords(items) {
				continue
			}
			f = p.join(base, f)
		}
		rows = append(rows, p.violatedRows(f, plan, target)...)
	}
	return rows
}

func appendNew(list, more []int32) []int32 {
	for _, x := range more {
		if !slices.Contains(list, x) {
			list = append(list, x)
		}
	}
	return list
}

// A combination is some pieces that fail at once. Under is their whole, with what breaks a plan's helpers.
type combination struct {
	pieces       []*failure
	whole, under *failure
}

// worst looks for the pieces that together lose the most under a plan. It is a greedy knapsack, which
// extends a combination by the best piece of each class. It returns no pieces if it finds no loss.
func (p *pool) worst(plan plan) combination {
	// With k failures there are at most 2^k ways to go.
	const mostSteps = 128
	nothing := &failure{}
	best, steps := combination{whole: nothing, under: nothing}, 0
	var extend func(c combination)
	extend = func(c combination) {
		if p.harms(c.whole, best.whole.loss) {
			best = c
		}
		steps++
		if steps > mostSteps || !p.combines() && c.pieces != nil {
			return
		}
		for _, next := range p.extensions(c, plan) {
			extend(next)
		}
	}
	extend(best)
	return best
}

// extensions returns the combinations of one piece more that no other beats in both cost and loss, cheapest first.
func (p *pool) extensions(c combination, plan plan) []combination {
	var best [classes + 1]combination
	// gains holds the best gain at each class or below.
	var gains [classes + 1]int64
	var items []int32
	used := p.share(c.under.items)
	if used >= 1 {
		return nil
	}
	for _, piece := range p.byLoss() {
		if piece.loss <= gains[p.leastClass] {
			break
		}
		if c.pieces != nil && piece.inward != c.whole.inward || p.protectsAny(plan, piece.items) {
			continue
		}
		items = appendNew(append(items[:0], c.under.items...), piece.items)
		if !p.affords(items) || piece.loss <= gains[classOf(p.share(items)-used)] || p.against(piece.failure, plan) == nil {
			continue
		}
		whole := piece.failure
		if c.pieces != nil {
			whole = p.join(c.whole, whole)
		}
		under := p.against(whole, plan)
		if under == nil {
			continue
		}
		class, gain := classOf(p.share(under.items)-used), whole.loss-c.whole.loss
		if gain <= gains[class] {
			continue
		}
		best[class] = combination{append(slices.Clip(c.pieces), piece.failure), whole, under}
		for dearer := class; dearer <= classes; dearer++ {
			gains[dearer] = max(gains[dearer], gain)
		}
	}
	var found []combination
	for class, next := range best {
		if next.pieces != nil && (class == 0 || gains[class] > gains[class-1]) {
			found = append(found, next)
		}
	}
	return found
}
