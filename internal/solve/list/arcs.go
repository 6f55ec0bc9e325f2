package list

import "slices"

// What an arc stands for, if not an item.
const (
	// solid is an arc that no wanted cut holds.
	solid = -1
	// backward is the way back along a one-way arc.
	backward = -2
)

// An arcGraph states a network without groups so that each item is one arc. Its arcs lead upstream,
// from a root toward the anchors. A vertex that can fail and a wide edge each have two nodes.
type arcGraph struct {
	// The arcs out of node u are first[u] to first[u+1].
	first            []int32
	head, mate, item []int32
	// entry and exit are each vertex's nodes, and arcOf is each item's arc. Any may be none.
	entry, exit, arcOf []int32
	// vertex is the vertex whose exit a node is, or none.
	vertex   []int32
	anySolid bool
}

func newArcGraph(t *tree, limits []int64) *arcGraph {
	nones := func(n int32) []int32 { return slices.Repeat([]int32{none}, int(n)) }
	a := &arcGraph{entry: nones(t.n), exit: nones(t.n), arcOf: nones(t.items())}
	for _, v := range t.order {
		if a.entry[v] = int32(len(a.vertex)); t.verticesFail && t.fits(t.links+v, limits) {
			a.vertex = append(a.vertex, none)
		}
		a.exit[v], a.vertex = int32(len(a.vertex)), append(a.vertex, v)
	}
	counts := make([]int32, len(a.vertex)+2*int(t.links)+2)
	nodes := a.eachArc(t, limits, func(from, to, _, _ int32) {
		counts[from+2]++
		counts[to+2]++
	})
	next := counts[:nodes+2]
	for u := 2; u < len(next); u++ {
		next[u] += next[u-1]
	}
	arcs := next[nodes+1]
	a.head, a.mate, a.item = make([]int32, arcs), make([]int32, arcs), make([]int32, arcs)
	a.eachArc(t, limits, func(from, to, item, back int32) {
		arc, mate := next[from+1], next[to+1]
		next[from+1], next[to+1] = arc+1, mate+1
		a.head[arc], a.mate[arc], a.item[arc] = to, mate, item
		a.head[mate], a.mate[mate], a.item[mate] = from, arc, back
		if item >= 0 {
			a.arcOf[item] = arc
		}
	})
	a.first, a.anySolid = next[:nodes+1], slices.Contains(a.item, solid)
	a.vertex = append(a.vertex, nones(nodes-int32(len(a.vertex)))...)
	return a
}

// eachArc goes in the tree's order, so that each node's first arcs lead toward the anchors. It returns the number of nodes.
func (a *arcGraph) eachArc(t *tree, limits []int64, add func(from, to, item, back int32)) int32 {
	nodes := int32(len(a.vertex))
	for _, v := range t.order {
		if a.entry[v] != a.exit[v] {
			add(a.entry[v], a.exit[v], t.links+v, backward)
		}
		for _, e := range t.leaving.of(v) {
			if t.via[e] != v {
				continue
			}
			item := e
			if !t.fits(e, limits) {
				item = solid
			}
			if tails, heads := t.tails.of(e), t.heads.of(e); !a.addSimple(v, tails, heads, item, add) {
				a.addWide(nodes, v, tails, heads, item, add)
				nodes += 2
			}
		}
	}
	return nodes
}

// addSimple adds an edge from v that needs no nodes of its own.
func (a *arcGraph) addSimple(v int32, tails, heads []int32, item int32, add func(from, to, item, back int32)) bool {
	if len(tails) == 1 && len(heads) == 1 {
		add(a.exit[heads[0]], a.entry[v], item, backward)
		return true
	}
	if len(tails) != 2 || !slices.Equal(tails, heads) {
		return false
	}
	switch u := tails[0] + tails[1] - v; {
	case a.entry[u] == a.exit[u] && a.entry[v] == a.exit[v]:
		add(a.exit[u], a.exit[v], item, item)
	case item == solid:
		add(a.exit[u], a.entry[v], solid, backward)
		add(a.exit[v], a.entry[u], solid, backward)
	default:
		return false
	}
	return true
}

func (a *arcGraph) addWide(entry, via int32, tails, heads []int32, item int32, add func(from, to, item, back int32)) {
	exit := entry + 1
	add(exit, a.entry[via], solid, backward)
	add(entry, exit, item, backward)
	for _, v := range tails {
		if v != via && a.entry[v] != none {
			add(exit, a.entry[v], solid, backward)
		}
	}
	for _, v := range heads {
		add(a.exit[v], entry, solid, backward)
	}
}

func (a *arcGraph) nodes() int { return len(a.first) - 1 }

func (a *arcGraph) tail(arc int32) int32 { return a.head[a.mate[arc]] }

// ways returns the arcs by which a cut can hold an item: two for an edge that leads both ways.
func (a *arcGraph) ways(item int32) (arcs [2]int32, count int) {
	arc := a.arcOf[item]
	switch {
	case arc == none:
		return arcs, 0
	case a.item[a.mate[arc]] == backward:
		return [2]int32{arc}, 1
	}
	return [2]int32{arc, a.mate[arc]}, 2
}

// capacities gives each arc its item's weight, or solid's.
func (a *arcGraph) capacities(weights []int64, over int64) []int64 {
	capacities := make([]int64, len(a.item))
	for arc, item := range a.item {
		if item >= 0 {
			capacities[arc] = weights[item]
		} else if item == solid {
			capacities[arc] = over
		}
	}
	return capacities
}
