package list

import (
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
)

// What an arc stands for, if not an item.
const (
	// firm is an arc that no wanted cut holds.
	firm = -1
	// backward is the way back along a one-way arc.
	backward = -2
)

// An arcGraph states a network without groups so that each item is one arc, as Lawler does. Its arcs lead upstream,
// from a root toward the anchors. A vertex that can fail and a wide edge each have two nodes.
// All threads share it, and its capacities are those of the first scalarization.
type arcGraph struct {
	*flow.Network[int64]
	// item is by arc.
	item []int32
	// entry and exit are each vertex's nodes, and arcOf is each item's arc. Any may be none.
	entry, exit, arcOf []int32
	// vertex is the vertex whose exit a node is, or none.
	vertex  []int32
	anyFirm bool
}

// An arcVisitor takes an arc, what it stands for, and what its reverse does.
type arcVisitor func(from, to, item, back int32)

func newArcGraph(t *tree, l *layout, limits []int64, fanIn int32) *arcGraph {
	nones := func(n int32) []int32 { return slices.Repeat([]int32{none}, int(n)) }
	a := &arcGraph{entry: nones(t.n), exit: nones(t.n), arcOf: nones(t.items())}
	for _, v := range t.order {
		a.entry[v] = int32(len(a.vertex))
		if t.verticesFail && t.fits(t.links+v, limits) {
			a.vertex = append(a.vertex, none)
		}
		a.exit[v], a.vertex = int32(len(a.vertex)), append(a.vertex, v)
	}
	isExit := func(node int) bool { return node < len(a.vertex) && a.vertex[node] != none }
	funnels := newFunnels(fanIn, len(a.vertex)+2*int(t.links), isExit, func(visit arcVisitor) int32 { return a.eachArc(t, limits, visit) })
	b, arcs := flow.NewBuilder[int64](int(funnels.nodes)), 0
	funnels.eachArc(func(from, to, _, _ int32) {
		b.Count(from, to)
		arcs += 2
	})
	b.Allot()
	a.item = make([]int32, arcs)
	a.Network = b.Network()
	funnels.eachArc(func(from, to, item, back int32) {
		arc := b.Join(from, to, l.capacity(0, item), l.capacity(0, back))
		a.item[arc], a.item[a.Arcs[arc].Reverse] = item, back
		if item >= 0 {
			a.arcOf[item] = arc
		}
	})
	a.anyFirm = slices.Contains(a.item, firm)
	a.vertex = append(a.vertex, nones(funnels.nodes-int32(len(a.vertex)))...)
	return a
}

// eachArc goes in the tree's order, so that each node's first arcs lead toward the anchors. It returns the number of nodes.
func (a *arcGraph) eachArc(t *tree, limits []int64, add arcVisitor) int32 {
	nodes := int32(len(a.vertex))
	for _, v := range t.order {
		if a.entry[v] != a.exit[v] {
			add(a.entry[v], a.exit[v], t.links+v, backward)
		}
		for _, e := range t.leaving.Of(v) {
			if t.via[e] != v {
				continue
			}
			item := e
			if !t.fits(e, limits) {
				item = firm
			}
			tails, heads := t.tails.Of(e), t.heads.Of(e)
			added := a.addSimple(v, tails, heads, item, add)
			if !added {
				a.addWide(nodes, v, tails, heads, item, add)
				nodes += 2
			}
		}
	}
	return nodes
}

// addSimple adds an edge from v that needs no nodes of its own, and reports whether it was one.
func (a *arcGraph) addSimple(v int32, tails, heads []int32, item int32, add arcVisitor) bool {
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
	case item == firm:
		add(a.exit[u], a.entry[v], firm, backward)
		add(a.exit[v], a.entry[u], firm, backward)
	default:
		return false
	}
	return true
}

func (a *arcGraph) addWide(entry, via int32, tails, heads []int32, item int32, add arcVisitor) {
	exit := entry + 1
	add(exit, a.entry[via], firm, backward)
	add(entry, exit, item, backward)
	for _, v := range tails {
		if v != via && a.entry[v] != none {
			add(exit, a.entry[v], firm, backward)
		}
	}
	for _, v := range heads {
		add(a.exit[v], entry, firm, backward)
	}
}

// ways returns the arcs by which a cut can hold an item: two for an edge that leads both ways.
func (a *arcGraph) ways(item int32) (arcs [2]int32, count int) {
	arc := a.arcOf[item]
	switch {
	case arc == none:
		return arcs, 0
	case a.item[a.Arcs[arc].Reverse] == backward:
		return [2]int32{arc}, 1
	}
	return [2]int32{arc, a.Arcs[arc].Reverse}, 2
}
