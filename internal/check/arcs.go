package check

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/digraph"
)

// This file follows directed edges.

// reach fills w.reached from some vertices, by entering each edge at a pin of one role and leaving
// it at those of the other. It ends early, and returns true, once it has all of the targets, which are in order.
func (w *wreck) reach(starts []int32, enter hypergraph.Role, targets []int32) bool {
	w.reached.reset(starts...)
	w.scanned.reset()
	leave, wanted := hypergraph.Tail+hypergraph.Head-enter, len(targets)
	for next := 0; next != len(w.reached.members); next++ { // the members grow
		u := w.reached.members[next]
		if holds(targets, u) {
			wanted--
			if wanted == 0 {
				return true
			}
		}
		for _, e := range w.edgesAt.of(u) {
			if w.scanned.has[e] || !w.works(e) {
				continue
			}
			pins, roles := w.h.Pins(int(e)), w.h.Roles(int(e))
			if roles[slices.Index(pins, u)]&enter == 0 {
				continue
			}
			w.scanned.add(e)
			for i, v := range pins {
				if roles[i]&leave != 0 && w.survives(v) {
					w.reached.add(v)
				}
			}
		}
	}
	return false
}

func (w *wreck) reachFromOrigins() {
	w.reach(slices.Concat(w.sources, w.supplies), hypergraph.Tail, nil)
}

// joined reports whether the supplies reach some vertices or, without any, whether those reach each other.
func (w *wreck) joined(vertices []int32) bool {
	switch {
	case len(vertices) == 0:
		return true
	case w.supplies != nil:
		return w.reach(w.supplies, hypergraph.Tail, vertices)
	}
	return w.reach(vertices[:1], hypergraph.Tail, vertices) && w.reach(vertices[:1], hypergraph.Head, vertices)
}

// startsJoined reports whether a directed network is whole before anything fails.
func (n *network) startsJoined() bool {
	var present []int32
	for v, lost := range n.lost.vertices {
		if !lost {
			present = append(present, int32(v))
		}
	}
	return newWreck(n).joined(present)
}

// severedArcs is severed with directions. A path that the failure breaks leads from one survivor
// beside it to another, so a network that was whole is whole again as soon as those are joined.
func (w *wreck) severedArcs() bool {
	if w.sources != nil {
		w.reachFromOrigins()
		return !slices.ContainsFunc(w.sinks, w.isReached)
	}
	var beside []int32
	for _, e := range w.hit.members {
		beside = append(beside, w.h.Pins(int(e))...)
	}
	slices.Sort(beside)
	return !w.wasJoined() || !w.joined(slices.DeleteFunc(slices.Compact(beside), func(v int32) bool { return !w.survives(v) }))
}

// findStrongPieces makes each strongly connected component a piece.
func (w *wreck) findStrongPieces() {
	n := int32(w.vertices.Len())
	var arcs []digraph.Arc
	for e := range int32(w.edges.Len()) {
		for i, v := range w.h.Pins(int(e)) {
			if w.lost.edges[e] || !w.works(e) || !w.survives(v) {
				continue
			}
			if w.role(e, i)&hypergraph.Tail != 0 {
				arcs = append(arcs, digraph.Arc{From: v, To: n + e})
			}
			if w.role(e, i)&hypergraph.Head != 0 {
				arcs = append(arcs, digraph.Arc{From: n + e, To: v})
			}
		}
	}
	var count int
	w.strong, count = digraph.StrongComponents(int(n)+w.edges.Len(), arcs)
	w.pieces = make([]tally, count)
	for v := range n {
		if w.survives(v) {
			w.pieces[w.strong[v]].add(w.tallyOf(v), 1)
		}
	}
}
