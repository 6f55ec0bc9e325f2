package query

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/digraph"
	"github.com/hypercut/hypercut/internal/disjoint"
)

// Damage returns the edges that are lost when some items fail, and the survivors that are then
// stranded. A loop is never lost. Among pieces of equal weight the one with most vertices, and
// then the earliest, counts as the heaviest. With directions a piece is strongly connected.
func (q *Query) Damage(items []int32) (broken, stranded []int32) {
	h, gone := q.H, Marks(q.Items()+q.H.NumEdges(), items)
	places, whole := make([]uint8, h.NumVertices()), make([]uint8, h.NumVertices())
	for v, lost := range gone[q.Links:q.firstSupply()] {
		if lost {
			places[v] = failed
		}
	}
	working := make([]int32, 0, h.NumEdges())
	for e := range h.NumEdges() {
		var fails bool
		if groups := h.Groups(); groups != nil {
			fails = gone[q.Items()+e] || slices.ContainsFunc(groups.Of(e), func(g int32) bool { return gone[g] })
		} else {
			fails = gone[e]
		}
		if !fails && (!q.VerticesFail() || q.leads(e, places, ahead, ahead)) {
			working = append(working, int32(e))
		} else if q.leads(e, whole, ahead, ahead) {
			broken = append(broken, int32(e))
		}
	}
	piece := q.pieces(working, places)
	main := q.mainPiece(piece, places)
	for v, place := range places {
		if place != failed && piece[v] != main {
			stranded = append(stranded, int32(v))
		}
	}
	return broken, stranded
}

// pieces numbers the pieces that the working edges leave. All that a supply reaches is one piece.
func (q *Query) pieces(working []int32, places []uint8) []int32 {
	n := q.H.NumVertices()
	if !q.Directed {
		sets := disjoint.New(n)
		sets.UnionAll(q.Supplies)
		var survivors []int32
		for _, e := range working {
			survivors = slices.DeleteFunc(append(survivors[:0], q.H.Pins(int(e))...), func(v int32) bool { return places[v] == failed })
			sets.UnionAll(survivors)
		}
		return sets.Labels()
	}
	var arcs []digraph.Arc
	for i, e := range working {
		middle := int32(n + i)
		for j, v := range q.H.Pins(int(e)) {
			if role := q.Role(int(e), j); places[v] != failed && role&hypergraph.Tail != 0 {
				arcs = append(arcs, digraph.Arc{From: v, To: middle})
			}
			if role := q.Role(int(e), j); places[v] != failed && role&hypergraph.Head != 0 {
				arcs = append(arcs, digraph.Arc{From: middle, To: v})
			}
		}
	}
	if q.Supplies != nil { // with a way back from every vertex, being reached is being strongly connected
		for v := range int32(n) {
			arcs = append(arcs, digraph.Arc{From: v, To: q.Supplies[0]})
		}
		for _, v := range q.Supplies {
			arcs = append(arcs, digraph.Arc{From: q.Supplies[0], To: v})
		}
	}
	piece, _ := digraph.StrongComponents(n+len(working), arcs)
	return piece[:n]
}

func (q *Query) mainPiece(piece []int32, places []uint8) int32 {
	if q.Supplies != nil {
		return piece[q.Supplies[0]]
	}
	sizes := make([][2]int64, slices.Max(piece)+1)
	for v, place := range places {
		if place != failed {
			sizes[piece[v]][0] += q.Weight(int32(v))
			sizes[piece[v]][1]++
		}
	}
	main := piece[0]
	for _, p := range piece {
		if slices.Compare(sizes[p][:], sizes[main][:]) > 0 {
			main = p
		}
	}
	return main
}
