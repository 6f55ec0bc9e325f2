package solve

import (
	"context"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/question"
)

// inputSide returns some of the input's vertices as a side.
func inputSide(q *query.Query, vertices []int32) graph.Side {
	return graph.New(q.H.NumVertices(), nil, nil).Side(vertices)
}

// Cuts recomputes each cut from its side on the input. It reads Side, Groups and
// Removed, and the sides must come from one input graph.
func Cuts(q *query.Query, found []goal.Incumbent) []question.Cut {
	cuts := make([]question.Cut, len(found))
	workers := crew.New(context.Background(), q.Options.Threads) // a stopped run still reports its cuts
	if q.Directed || q.VerticesFail() || q.Supplies != nil || q.Weights != nil {
		workers.Each(len(found), func(_, i int) { cuts[i] = q.Describe(failure(q, found[i])) })
		return cuts
	}
	// The plainest question has the largest fronts and inputs, so it shares its passes among cuts and threads.
	vertexNames := q.H.Vertices()
	if len(found) > invariant.Threshold(8, 1) { // a front names the same vertices many times
		texts := make([]string, vertexNames.Len())
		for v := range texts {
			texts[v] = vertexNames.At(v)
		}
		vertexNames = hypergraph.Texts(texts)
	}
	workers.Each((len(found)+graph.Batch-1)/graph.Batch, func(_, batch int) {
		first := batch * graph.Batch
		found := found[first:min(first+graph.Batch, len(found))]
		masks := orientedSides(q, found)
		sides := unpack(masks, len(found))
		crossing := crossingEdges(q, workers, masks, sides)
		for i := range found {
			cuts[first+i] = cut(q, found[i], crossing[i])
			cuts[first+i].Side = query.NamesOf(vertexNames, sides[i])
			cuts[first+i].CutOff = new(q.WeightOf(int64(min(len(sides[i]), len(masks)-len(sides[i])))))
		}
	})
	return cuts
}

func failure(q *query.Query, found goal.Incumbent) query.Failure {
	f := query.Failure{Items: paidGroups(q, found), Removed: found.Removed}
	masks, n := graph.Expand([]graph.Side{found.Side}), q.H.NumVertices()
	f.Side = make([]int32, 0, n)
	for v, mask := range masks[:n] {
		if mask != 0 {
			f.Side = append(f.Side, int32(v))
		} else if q.VerticesFail() && masks[n+v] != 0 {
			f.Items = append(f.Items, int32(q.Links+v))
		}
	}
	return f
}

// paidGroups leaves out the groups of vertices, and those of the limit on the side.
func paidGroups(q *query.Query, found goal.Incumbent) []int32 {
	return slices.DeleteFunc(slices.Sorted(slices.Values(found.Groups)), func(group int32) bool { return int(group) >= q.Links })
}

// orientedSides sets bit i of each vertex on cut i's smaller side, or on its source's.
func orientedSides(q *query.Query, found []goal.Incumbent) []uint64 {
	sides := make([]graph.Side, len(found))
	for i, f := range found {
		sides[i] = f.Side
	}
	masks := graph.Expand(sides)[:q.H.NumVertices()]
	var flip uint64
	if q.Sources != nil {
		flip = ^masks[q.Sources[0]] & (1<<len(found) - 1)
	} else {
		// Counting against the first vertex settles ties, and skips the many that agree with it.
		flip = masks[0]
		for i, size := range countBits(masks, flip, len(found)) {
			if 2*size >= len(masks) {
				flip ^= 1 << i
			}
		}
	}
	for v := range masks {
		masks[v] ^= flip
	}
	return masks
}

func countBits(masks []uint64, flip uint64, width int) []int {
	counts := make([]int, width)
	for _, mask := range masks {
		for mask ^= flip; mask != 0; mask &= mask - 1 {
			counts[bits.TrailingZeros64(mask)]++
		}
	}
	return counts
}

// unpack lists, for each bit, the masks that have it.
func unpack(masks []uint64, width int) [][]int32 {
	lists := make([][]int32, width)
	for i, count := range countBits(masks, 0, width) {
		lists[i] = make([]int32, 0, count)
	}
	for v, mask := range masks {
		for ; mask != 0; mask &= mask - 1 {
			i := bits.TrailingZeros64(mask)
			lists[i] = append(lists[i], int32(v))
		}
	}
	return lists
}

func crossingEdges(q *query.Query, workers crew.Crew, masks []uint64, sides [][]int32) [][]int32 {
	type crossing struct {
		edge int32
		cuts uint64
	}
	start, pins := q.H.Flat()
	if len(sides) == 1 {
		return [][]int32{graph.New(len(masks), start, pins).Crossing(workers, sides[0])}
	}
	spans := make([][]crossing, crew.Spans(q.H.NumEdges()))
	workers.For(len(pins)/4).EachSpan(q.H.NumEdges(), func(_, from, to int) {
		var found []crossing
		for e := from; e < to; e++ {
			some, all := uint64(0), ^uint64(0)
			for _, v := range pins[start[e]:start[e+1]] {
				some, all = some|masks[v], all&masks[v]
			}
			if some&^all != 0 {
				found = append(found, crossing{int32(e), some &^ all})
			}
		}
		spans[from/crew.Stride] = found
	})
	lists := make([][]int32, len(sides))
	for _, c := range slices.Concat(spans...) {
		for ; c.cuts != 0; c.cuts &= c.cuts - 1 {
			i := bits.TrailingZeros64(c.cuts)
			lists[i] = append(lists[i], c.edge)
		}
	}
	return lists
}

// cut prices the crossing edges, or the groups that cover them.
func cut(q *query.Query, found goal.Incumbent, crossing []int32) question.Cut {
	items := crossing
	if q.H.Groups() != nil {
		items = paidGroups(q, found)
	}
	return q.Itemize(crossing, items, found.Removed)
}
