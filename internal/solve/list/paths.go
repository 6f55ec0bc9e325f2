package list

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A pathSearch searches a network with groups. Every path from the root to a anchored vertex must lose
// an item, so it takes a path with few open items, and tries each as the first to fail.
type pathSearch struct {
	*worker
	broken *damage
	// fates holds each item's fate, and anchored marks the vertices at which a path may end.
	fates, anchored []int32
	marks           graph.Trail[int32]
	roots, cut      []int32
	spent           []int64

	// taken is how much of each item's weight the packed paths use.
	taken []int64
	used  []int32
	// reachedBy holds how the search for a path came to each vertex, and how many open steps that took.
	reachedBy        []arrival
	scanned          []bool
	visits, edges    []int32
	nearest, further []int32
}

type arrival struct{ vertex, edge, steps int32 }

func newPathSearch(w *worker) *pathSearch {
	g := w.g
	p := &pathSearch{
		worker: w, broken: newDamage(g), fates: make([]int32, g.items()), anchored: make([]int32, g.n),
		spent: make([]int64, len(g.costs)), taken: make([]int64, g.items()),
		reachedBy: make([]arrival, g.n), scanned: make([]bool, g.tails.Len()),
	}
	for _, v := range w.tree.order[:w.tree.anchors] {
		p.anchor(v)
		p.keepVertex(v)
	}
	p.commit()
	return p
}

func (p *pathSearch) commit() { p.marks.Forget() }

func (p *pathSearch) briefly(do func()) {
	defer p.marks.Undo(p.marks.Len())
	do()
}

func (p *pathSearch) anchor(v int32) { p.marks.Set(&p.anchored[v], 1) }

func (p *pathSearch) keep(item int32) { p.marks.Set(&p.fates[item], int32(kept)) }

func (p *pathSearch) keepVertex(v int32) {
	if p.g.verticesFail {
		p.keep(p.g.links + v)
	}
}

// fate takes an item that the rest of the budget cannot buy as kept.
func (p *pathSearch) fate(item int32) fate {
	if decided := fate(p.fates[item]); decided != open {
		return decided
	}
	for i, column := range p.g.costs {
		if column[item] > p.bounds.limits[i]-p.spent[i] {
			return kept
		}
	}
	return open
}

func (p *pathSearch) search(roots, forced []int32) {
	p.roots = roots
	p.briefly(func() {
		for _, v := range roots {
			p.keepVertex(v)
		}
		p.pay(forced, p.firstCursors())
	})
}

// pay searches the cuts that also hold these items.
func (p *pathSearch) pay(items []int32, at cursors) {
	defer p.marks.Undo(p.marks.Len())
	before := len(p.cut)
	for _, item := range items {
		if p.fate(item) != open {
			break
		}
		p.marks.Set(&p.fates[item], int32(paid))
		p.cut = append(p.cut, item)
		p.g.sum(p.spent, p.cut)
	}
	p.broken.fail(p.cut[before:]...)
	// More failures than sever the network are never minimal.
	connected := len(p.cut) == before+len(items) && (len(p.cut) == 0 || !p.offer(p.cut))
	if connected {
		p.explore(at)
	}
	p.broken.repair(p.cut[before:]...)
	p.cut = p.cut[:before]
	p.g.sum(p.spent, p.cut)
}

func (p *pathSearch) explore(at cursors) {
	for p.spend(1); !p.stopped && objective.AtLeast(p.bounds.limits, p.spent); p.spend(1) {
		item, wanted := p.pivot(&at)
		if !wanted {
			return
		}
		choices := p.bound()
		if len(choices) == 0 {
			return
		}
		if item == none {
			item = choices[0]
		}
		if p.fate(item) == open {
			p.pay([]int32{item}, at)
			p.keep(item)
		}
	}
}

// bound returns the open items of a path that has few, or nothing if no wanted cut is left.
func (p *pathSearch) bound() (fewest []int32) {
	fewest, _ = p.findPath(nil)
	for i, weights := range p.layout.weights {
		if len(fewest) == 0 {
			break
		}
		fewest = p.pack(weights, p.bounds.cutoffs[i], fewest)
	}
	return fewest
}

// pack lets each of several paths take one amount from all its open items. A cut weighs at
// least the sum of the amounts, plus whatever the paths left of its items' weights.
func (p *pathSearch) pack(weights []int64, cutoff int64, fewest []int32) []int32 {
	defer func() {
		for _, item := range p.used {
			p.taken[item] = 0
		}
		p.used = p.used[:0]
	}()
	slack := cutoff
	for _, item := range p.cut {
		slack -= weights[item]
	}
	for path, found := fewest, true; found; path, found = p.findPath(weights) {
		amount := int64(math.MaxInt64)
		for _, item := range path {
			amount = min(amount, weights[item]-p.taken[item])
		}
		p.spend(0)
		if amount > slack || p.stopped {
			return nil
		}
		for _, item := range path {
			p.taken[item] += amount
		}
		slack, p.used = slack-amount, append(p.used, path...)
		if len(path) < len(fewest) {
			fewest = path
		}
	}
	for _, item := range p.used {
		if weights[item]-p.taken[item] > slack {
			p.keep(item)
		}
	}
	return slices.DeleteFunc(fewest, func(item int32) bool { return p.fate(item) != open })
}

// findPath returns the open items of a path with few open steps. Given weights, it avoids the items that are used up.
func (p *pathSearch) findPath(weights []int64) (items []int32, found bool) {
	end := p.walk(weights)
	for v := end; v != none; v = p.reachedBy[v].vertex {
		if e := p.reachedBy[v].edge; e != none {
			items = append(items, p.g.groups.Of(int(e))...)
			if p.g.verticesFail {
				items = append(items, p.g.links+v)
			}
		}
	}
	for _, v := range p.visits {
		p.reachedBy[v].steps = 0
	}
	for _, e := range p.edges {
		p.scanned[e] = false
	}
	p.steps += len(p.visits) + len(p.edges)
	p.visits, p.edges = p.visits[:0], p.edges[:0]
	slices.Reverse(items)
	items = slices.DeleteFunc(items, func(item int32) bool { return p.fate(item) != open })
	for i := 0; i < len(items); i++ { // a group may hold several of the path's edges
		item := items[i]
		items = items[:i+1+len(slices.DeleteFunc(items[i+1:], func(other int32) bool { return other == item }))]
	}
	return items, end != none
}

// walk searches upstream from the roots, and returns the first anchored vertex, or none.
func (p *pathSearch) walk(weights []int64) int32 {
	p.nearest, p.further = append(p.nearest[:0], p.roots...), p.further[:0]
	for _, v := range p.roots {
		p.reachedBy[v], p.visits = arrival{none, none, 1}, append(p.visits, v)
	}
	for ; len(p.nearest) > 0; p.nearest, p.further = p.further, p.nearest[:0] {
		for i := 0; i < len(p.nearest); i++ { //nolint:intrange // the queue grows
			v := p.nearest[i]
			if p.anchored[v] != 0 {
				return v
			}
			for _, e := range p.tree.entering.Of(v) {
				if !p.scanned[e] && p.broken.breaks[e] == 0 {
					p.scanned[e], p.edges = true, append(p.edges, e)
					p.scan(v, e, weights)
				}
			}
		}
	}
	return none
}

func (p *pathSearch) scan(from, e int32, weights []int64) {
	edgeOpen, blocked := p.obstacles(p.g.groups.Of(int(e)), weights)
	if blocked {
		return
	}
	for _, v := range p.tree.tails.Of(e) {
		var vertexOpen bool
		if p.g.verticesFail {
			vertexOpen, blocked = p.obstacles([]int32{p.g.links + v}, weights)
		}
		steps, queue := p.reachedBy[from].steps, &p.nearest
		if edgeOpen || vertexOpen {
			steps, queue = steps+1, &p.further
		}
		if known := p.reachedBy[v].steps; !blocked && !p.broken.failed[v] && (known == 0 || steps < known) {
			p.reachedBy[v], p.visits, *queue = arrival{from, e, steps}, append(p.visits, v), append(*queue, v)
		}
	}
}

// obstacles reports whether any of the items is open, and whether one of those is used up.
func (p *pathSearch) obstacles(items []int32, weights []int64) (anyOpen, blocked bool) {
	for _, item := range items {
		if p.fate(item) == open {
			anyOpen = true
			if weights != nil && p.taken[item] == weights[item] {
				return true, true
			}
		}
	}
	return anyOpen, false
}
