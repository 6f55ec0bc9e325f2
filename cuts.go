package hypercut

import (
	"context"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/goal"
	"github.com/hypercut/hypercut/internal/kernel"
)

// inputSide returns some of the input's vertices as a side.
func (q *question) inputSide(vertices []int32) kernel.Side {
	return kernel.New(q.h.NumVertices(), nil, nil).Side(vertices)
}

// cuts recomputes each cut from its side on the input. It reads Side, Groups and
// Removed, and the sides must come from one input graph.
func (q *question) cuts(found []goal.Found) []Cut {
	cuts := make([]Cut, len(found))
	vertexNames := q.h.Vertices()
	if len(found) > 8 { // a front names the same vertices many times
		texts := make([]string, vertexNames.Len())
		for v := range texts {
			texts[v] = vertexNames.At(v)
		}
		vertexNames = hypergraph.Texts(texts)
	}
	workers := crew.New(context.Background(), q.opt.Threads) // a stopped run still reports its cuts
	workers.Each((len(found)+kernel.Batch-1)/kernel.Batch, func(_, batch int) {
		first := batch * kernel.Batch
		found := found[first:min(first+kernel.Batch, len(found))]
		masks := q.orientedSides(found)
		sides := unpack(masks, len(found))
		crossing := q.crossingEdges(workers, masks, sides)
		for i := range found {
			cuts[first+i] = q.cut(found[i], crossing[i])
			cuts[first+i].Side = namesOf(vertexNames, sides[i])
		}
	})
	return cuts
}

// orientedSides sets bit i of each vertex on cut i's smaller side, or on its source's.
func (q *question) orientedSides(found []goal.Found) []uint64 {
	sides := make([]kernel.Side, len(found))
	for i, f := range found {
		sides[i] = f.Side
	}
	masks := kernel.Expand(sides)[:q.h.NumVertices()]
	var flip uint64
	if q.sources != nil {
		flip = ^masks[q.sources[0]] & (1<<len(found) - 1)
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

func (q *question) crossingEdges(workers crew.Crew, masks []uint64, sides [][]int32) [][]int32 {
	type crossing struct {
		edge int32
		cuts uint64
	}
	start, pins := q.h.Flat()
	if len(sides) == 1 {
		return [][]int32{kernel.New(len(masks), start, pins).Crossing(workers, sides[0])}
	}
	spans := make([][]crossing, crew.Spans(q.h.NumEdges()))
	workers.For(len(pins)/4).EachSpan(q.h.NumEdges(), func(_, from, to int) {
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
func (q *question) cut(found goal.Found, crossing []int32) Cut {
	cut := Cut{Costs: map[string]Decimal{}, Edges: namesOf(q.h.Edges(), crossing)}
	items, itemNames := crossing, q.h.Edges()
	if groups := q.h.Groups(); groups != nil {
		itemNames = groups.Names()
		items = slices.Sorted(slices.Values(found.Groups))
		items = slices.DeleteFunc(items, func(group int32) bool { return int(group) >= itemNames.Len() }) // those of the size limit
		cut.Groups = namesOf(itemNames, items)
	}
	for _, c := range q.costs {
		cut.Costs[c.Name()] = c.sum(items)
	}
	if q.command == CommandInterdict {
		removed := slices.Sorted(slices.Values(found.Removed))
		staying := slices.DeleteFunc(slices.Clone(items), func(item int32) bool {
			_, gone := slices.BinarySearch(removed, item)
			return gone
		})
		cut.Removed, cut.Left, cut.Spent = namesOf(itemNames, removed), new(q.costs[0].sum(staying)), new(q.costs[1].sum(removed))
	}
	return cut
}

func (c scaledCost) sum(items []int32) Decimal {
	var total int64
	for _, item := range items {
		if c.Units()[item] == hypergraph.Inf {
			return hypergraph.Infinity()
		}
		total += c.Units()[item]
	}
	return c.amount(total)
}

// valueOf returns a cut's largest objective, or the capacity that it has left.
func (q *question) valueOf(cut Cut) *Decimal {
	if cut.Left != nil {
		return new(*cut.Left)
	}
	var value Decimal
	for _, name := range q.Costs {
		if cut.Costs[name].Cmp(value) > 0 {
			value = cut.Costs[name]
		}
	}
	return &value
}

func namesOf(names hypergraph.Names, indices []int32) []string {
	list := make([]string, len(indices))
	for i, index := range indices {
		list[i] = names.At(int(index))
	}
	return list
}
