package list

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// unranked is the rank of a vertex that is not reached even when nothing fails.
const unranked = math.MaxInt32

// A tree orders the vertices of the intact network so that each is reached from an earlier one.
type tree struct {
	*network
	// order lists the vertices that are reached, the anchors first, and never lists the rest.
	order, never []int32
	anchors      int
	rank         []int32
	// parent is the edge by which each vertex is reached, and via the tail by which each edge is.
	parent, via []int32
}

// A growth puts a tree's other vertices in order.
type growth func(*tree)

func newTree(g *network, anchors []int32, grow growth) *tree {
	t := &tree{
		network: g, order: make([]int32, 0, g.n), anchors: len(anchors), rank: slices.Repeat([]int32{unranked}, int(g.n)),
		parent: slices.Repeat([]int32{none}, int(g.n)), via: slices.Repeat([]int32{none}, int(g.tails.Len())),
	}
	for _, v := range anchors {
		t.add(v)
	}
	grow(t)
	for v, rank := range t.rank {
		if rank == unranked {
			t.never = append(t.never, int32(v))
		}
	}
	return t
}

func (t *tree) add(v int32) { t.rank[v], t.order = int32(len(t.order)), append(t.order, v) }

// scan visits the heads that have no rank yet, of the edges that v is the first to reach.
func (t *tree) scan(v int32, visit func(head int32)) {
	for _, e := range t.leaving.Of(v) {
		if t.via[e] != none {
			continue
		}
		t.via[e] = v
		for _, head := range t.heads.Of(e) {
			if t.rank[head] == unranked {
				if t.parent[head] == none {
					t.parent[head] = e
				}
				visit(head)
			}
		}
	}
}

func breadthFirst(t *tree) {
	for i := 0; i < len(t.order); i++ { //nolint:intrange // the queue grows
		t.scan(t.order[i], t.add)
	}
}

// mostAttached takes the vertex with most edges from earlier ones, and among equals the latest to get one. So a root
// has short ways to earlier vertices, and round a ring the order keeps one direction, as the flows that it inherits do.
func mostAttached(t *tree) {
	keys := make([]uint8, t.n)
	var waiting graph.Buckets
	waiting.Reset(math.MaxUint8, 0)
	raise := func(v int32) {
		if keys[v] < math.MaxUint8 {
			keys[v]++
			waiting.Push(v, int32(keys[v]))
		}
	}
	for _, v := range t.order {
		t.scan(v, raise)
	}
	for v, found := waiting.Pop(); found; v, found = waiting.Pop() {
		if t.rank[v] == unranked {
			t.add(v)
			t.scan(v, raise)
		}
	}
}
