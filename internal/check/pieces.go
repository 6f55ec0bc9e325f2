package check

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
)

// This file finds the pieces of an undirected network by looking only near what has failed.

// components are the pieces before anything fails.
type components struct {
	of      []int32
	tallies []tally
}

func (n *network) findComponents() components {
	sets := disjoint.New(n.vertices.Len())
	var present []int32
	for e, lost := range n.lost.edges {
		if !lost {
			present = slices.DeleteFunc(append(present[:0], n.h.Pins(e)...), func(v int32) bool { return n.lost.vertices[v] })
			sets.UnionAll(present)
		}
	}
	c := components{tallies: make([]tally, sets.Count())}
	c.of = sets.Labels()
	for v, label := range c.of {
		if !n.lost.vertices[v] {
			c.tallies[label].add(n.tallyOf(int32(v)), 1)
		}
	}
	return c
}

// A search spreads from one survivor next to the failure. Two that meet become one.
type search struct {
	parent int32
	// waiting counts the vertices that it has found and not yet left.
	waiting int
	// piece is set once it has run out of vertices.
	piece int32
}

func (w *wreck) rootOf(s int32) int32 {
	for w.searches[s].parent != s {
		w.searches[s].parent = w.searches[w.searches[s].parent].parent
		s = w.searches[s].parent
	}
	return s
}

// findPieces runs all the searches in step, until at most one goes on. Every piece of a damaged
// component holds the start of a search, so that last one has what the others left of its component.
func (w *wreck) findPieces() {
	base := w.components()
	w.pieces, w.searches = append(w.pieces[:0], base.tallies...), w.searches[:0]
	w.reached.reset()
	w.scanned.reset()
	for _, e := range w.hit.members {
		for _, v := range w.h.Pins(int(e)) {
			if w.survives(v) && !w.reached.has[v] {
				w.reached.add(v)
				w.searchOf[v] = int32(len(w.searches))
				w.searches = append(w.searches, search{parent: w.searchOf[v], waiting: 1, piece: -1})
			}
		}
	}
	for next, going := 0, len(w.searches); going > 1; next++ {
		u := w.reached.members[next]
		s := w.rootOf(w.searchOf[u])
		going -= w.spread(u, s)
		w.searches[s].waiting--
		if w.searches[s].waiting == 0 {
			w.searches[s].piece, w.pieces = int32(len(w.pieces)), append(w.pieces, tally{})
			going--
		}
	}
	for _, v := range w.goneVertices.members {
		w.pieces[base.of[v]].add(w.tallyOf(v), -1)
	}
	for _, v := range w.reached.members {
		if piece := w.searches[w.rootOf(w.searchOf[v])].piece; piece >= 0 {
			w.pieces[base.of[v]].add(w.tallyOf(v), -1)
			w.pieces[piece].add(w.tallyOf(v), 1)
		}
	}
}

// spread lets search s leave vertex u, and returns how many other searches it took in.
func (w *wreck) spread(u, s int32) (met int) {
	for _, e := range w.edgesAt.of(u) {
		isNew := w.scanned.add(e)
		if !isNew || !w.works(e) {
			continue
		}
		for _, v := range w.h.Pins(int(e)) {
			if !w.survives(v) {
				continue
			}
			if !w.reached.has[v] {
				w.reached.add(v)
				w.searchOf[v] = s
				w.searches[s].waiting++
			} else if other := w.rootOf(w.searchOf[v]); other != s {
				w.searches[other].parent = s
				w.searches[s].waiting += w.searches[other].waiting
				met++
			}
		}
	}
	return met
}

// pieceOf returns a survivor's place in w.pieces.
func (w *wreck) pieceOf(v int32) int32 {
	if w.q.Directed {
		return w.strong[v]
	}
	if w.reached.has[v] {
		if piece := w.searches[w.rootOf(w.searchOf[v])].piece; piece >= 0 {
			return piece
		}
	}
	return w.components().of[v]
}

// severedPieces is severed without directions.
func (w *wreck) severedPieces(edges []int32, vertex int32) bool {
	w.mended = append(w.mended[:0], w.pieces...)
	if vertex >= 0 {
		w.mended = append(w.mended, w.tallyOf(vertex))
	}
	pieces := w.mended
	sets := disjoint.New(len(pieces))
	joined := make([]int32, 0, 8)
	for _, e := range edges {
		joined = joined[:0]
		for _, v := range w.h.Pins(int(e)) {
			if v == vertex {
				joined = append(joined, int32(len(pieces)-1))
			} else if w.survives(v) {
				joined = append(joined, w.pieceOf(v))
			}
		}
		if w.works(e) {
			sets.UnionAll(joined)
		}
	}
	for i := range pieces {
		if root := sets.Find(int32(i)); int(root) != i {
			pieces[root].add(pieces[i], 1)
			pieces[i] = tally{}
		}
	}
	pieces = slices.DeleteFunc(pieces, func(t tally) bool { return t.size == 0 })
	switch {
	case w.sources != nil:
		return !slices.ContainsFunc(pieces, func(t tally) bool { return t.duties[source] > 0 && t.duties[sink] > 0 })
	case w.supplies != nil:
		return slices.ContainsFunc(pieces, func(t tally) bool { return t.duties[supply] == 0 })
	}
	return len(pieces) > 1
}
