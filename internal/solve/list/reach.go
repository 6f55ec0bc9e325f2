package list

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// damage is the set of items that have failed.
type damage struct {
	g *network
	// breaks counts each edge's failed links.
	breaks []int32
	failed []bool
}

func newDamage(g *network) *damage {
	return &damage{g, make([]int32, g.tails.Len()), make([]bool, g.n)}
}

func (d *damage) fail(items ...int32) { d.change(items, 1) }

func (d *damage) repair(items ...int32) { d.change(items, -1) }

func (d *damage) change(items []int32, by int32) {
	for _, item := range items {
		if item >= d.g.links {
			d.failed[item-d.g.links] = by > 0
		} else {
			d.g.eachEdge(item, func(e int32) { d.breaks[e] += by })
		}
	}
}

// What a reach knows of a vertex.
const (
	unvisited uint8 = iota
	visited
	fed
	lost
	regained
)

// A reach finds the survivors that a tree's anchors no longer reach. It looks only at
// the vertices that lose their parent, so its time follows the damage and not the network.
type reach struct {
	*tree
	*damage
	// lost lists them. Without directions, piece i of them ends at ends[i], and each knows its piece.
	lost  []int32
	ends  []int
	piece []int32
	// trusting means that the items are a minimal cut of a plain network, so that no edge has just two lost ends.
	trusting bool
	// steps counts the edges looked at.
	steps int

	state                 []uint8
	scanned               []bool
	orphans               graph.Heap[int32] // by rank
	touched, queue, edges []int32
}

func newReach(t *tree, d *damage) *reach {
	r := &reach{tree: t, damage: d, piece: make([]int32, t.n), state: make([]uint8, t.n), scanned: make([]bool, t.tails.Len())}
	r.orphans = graph.NewHeap(func(a, b *int32) bool { return *a < *b })
	r.lost = append(r.lost, t.never...)
	for _, v := range t.never {
		r.state[v] = lost
	}
	return r
}

func (r *reach) reached(v int32) bool { return r.state[v] != lost && !r.failed[v] }

// find takes the items that have failed. No anchor may be among them.
func (r *reach) find(items []int32) {
	for _, v := range r.touched {
		r.state[v] = unvisited
	}
	r.touched, r.lost, r.ends = r.touched[:0], r.lost[:len(r.never)], r.ends[:0]
	for _, item := range items {
		if item >= r.links {
			r.orphanChildren(item - r.links)
		} else {
			r.eachEdge(item, r.orphanHeads)
		}
	}
	for r.orphans.Len() > 0 {
		v := r.order[r.orphans.Pop()]
		if r.failed[v] || r.state[v] != unvisited {
			continue
		}
		found := r.findWayBack(v)
		r.forgetEdges()
		r.record(found)
	}
}

func (r *reach) orphanHeads(e int32) {
	for _, v := range r.heads.Of(e) {
		if r.parent[v] == e && r.state[v] == unvisited {
			r.orphans.Push(r.rank[v])
		}
	}
}

func (r *reach) orphanChildren(v int32) {
	for _, e := range r.leaving.Of(v) {
		if r.via[e] == v {
			r.orphanHeads(e)
		}
	}
}

// findWayBack searches upstream for a vertex that is reached. Orphans come in order
// of rank, so an earlier survivor that is not yet lost is such a vertex.
func (r *reach) findWayBack(orphan int32) bool {
	r.queue, r.state[orphan] = append(r.queue[:0], orphan), visited
	if e := r.parent[orphan]; r.trusting && r.breaks[e] > 0 && len(r.tails.Of(e)) == 2 && r.state[r.via[e]] == lost {
		return true
	}
	for i := 0; i < len(r.queue); i++ {
		for _, e := range r.entering.Of(r.queue[i]) {
			r.steps++
			if r.breaks[e] > 0 {
				continue
			}
			for _, v := range r.scanOnce(e, r.tails.Of(e)) {
				switch state := r.state[v]; {
				case state == visited || state == lost || r.failed[v]:
				case state == fed || r.rank[v] < r.rank[orphan]:
					return true
				default:
					r.queue, r.state[v] = append(r.queue, v), visited
				}
			}
		}
	}
	return false
}

// scanOnce returns an edge's pins, or none if it is wide and this search has had them. It would read them once for each pin otherwise.
func (r *reach) scanOnce(e int32, pins []int32) []int32 {
	if len(pins) <= 2 {
		return pins
	}
	if r.scanned[e] {
		return nil
	}
	r.scanned[e], r.edges = true, append(r.edges, e)
	r.steps += len(pins)
	return pins
}

func (r *reach) forgetEdges() {
	for _, e := range r.edges {
		r.scanned[e] = false
	}
	r.edges = r.edges[:0]
}

// record notes what the search from an orphan proved about the vertices that it visited.
func (r *reach) record(found bool) {
	r.touched = append(r.touched, r.queue...)
	if found {
		for i, v := range r.queue {
			r.state[v] = fed
			if r.directed && i > 0 {
				r.state[v] = unvisited
			}
		}
		return
	}
	for _, v := range r.queue {
		r.state[v], r.piece[v] = lost, int32(len(r.ends))
	}
	r.lost = append(r.lost, r.queue...)
	r.ends = append(r.ends, len(r.lost))
	for _, v := range r.queue {
		r.orphanChildren(v)
	}
}

// healedBy reports whether all that is lost, or else a goal, is reached again once one item is repaired.
func (r *reach) healedBy(item int32) bool {
	r.repair(item)
	r.queue = r.queue[:0]
	live := func(e int32) bool { return r.breaks[e] == 0 && slices.ContainsFunc(r.tails.Of(e), r.reached) }
	missing, repaired := len(r.lost), item-r.links
	if repaired >= 0 {
		missing, r.state[repaired] = missing+1, lost
		if slices.ContainsFunc(r.entering.Of(repaired), live) {
			r.queue, r.state[repaired] = append(r.queue, repaired), regained
		}
	} else {
		r.eachEdge(item, func(e int32) {
			if live(e) {
				r.regain(e)
			}
		})
	}
	for i := 0; i < len(r.queue) && len(r.queue) < missing; i++ {
		for _, e := range r.leaving.Of(r.queue[i]) {
			if r.breaks[e] == 0 {
				r.regain(e)
			}
		}
	}
	healed := len(r.queue) == missing
	if r.goals != nil {
		healed = slices.ContainsFunc(r.goals, r.reached)
	}
	for _, v := range r.queue {
		r.state[v] = lost
	}
	if repaired >= 0 {
		r.state[repaired] = unvisited
	}
	r.forgetEdges()
	r.fail(item)
	return healed
}

func (r *reach) regain(e int32) {
	r.steps++
	for _, v := range r.scanOnce(e, r.heads.Of(e)) {
		if r.state[v] == lost {
			r.queue, r.state[v] = append(r.queue, v), regained
		}
	}
}
