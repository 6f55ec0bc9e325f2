package band

import (
	"container/heap"
	"slices"
)

// A fork is a node's place in a tree in which every link joins a node to one above it, or to a terminal.
// Once the nodes above are placed, the subtrees of its children do not touch.
type fork struct {
	children []int32
	// border lists the nodes above that the subtree touches, and touches says whether it touches each terminal.
	border  []int32
	touches [2]bool
	// links lead from the node to those above it.
	links []link
}

// plant returns the tree that comes of removing a node of fewest neighbours again and again,
// and joining its neighbours. The source is the root. It returns nil if the meter runs out.
func plant(m *meter, g *graph) []fork {
	forks := make([]fork, g.nodes)
	for _, k := range g.links {
		if k.u > Sink && k.v > Sink {
			forks[k.u].border, forks[k.v].border = append(forks[k.u].border, k.v), append(forks[k.v].border, k.u)
		}
	}
	var queue ranking
	for v := int32(Sink + 1); int(v) < g.nodes; v++ {
		slices.Sort(forks[v].border)
		forks[v].border = slices.Compact(forks[v].border)
		queue = append(queue, rank{len(forks[v].border), 0, v})
	}
	heap.Init(&queue)
	turn, height := make([]int, g.nodes), make([]int, g.nodes)
	var order, spare []int32
	for len(queue) > 0 {
		r := heap.Pop(&queue).(rank)
		border := forks[r.node].border
		if turn[r.node] > 0 || r.degree != len(border) || r.height != height[r.node] {
			continue
		}
		order = append(order, r.node)
		turn[r.node] = len(order)
		for _, w := range border {
			if !m.spend(len(border) + len(forks[w].border) + 16) {
				return nil
			}
			before := len(forks[w].border)
			spare = unite(spare[:0], forks[w].border, border, w, r.node)
			forks[w].border, height[w] = append(forks[w].border[:0], spare...), max(height[w], r.height+1)
			m.hold(len(spare)-before+4, 8)
			heap.Push(&queue, rank{len(spare), height[w], w})
		}
	}
	turn[Source], turn[Sink] = g.nodes+1, g.nodes+2
	for _, k := range g.links {
		if turn[k.u] > turn[k.v] {
			k = k.from(k.v)
		}
		forks[k.u].links = append(forks[k.u].links, k)
		if k.v <= Sink {
			forks[k.u].touches[k.v] = true
		}
	}
	for _, v := range order {
		parent := int32(Source)
		for _, w := range forks[v].border {
			if turn[w] < turn[parent] {
				parent = w
			}
		}
		up := &forks[parent]
		up.children = append(up.children, v)
		for terminal, touches := range forks[v].touches {
			up.touches[terminal] = up.touches[terminal] || touches
		}
	}
	return forks
}

// unite appends the nodes of two sorted lists in order, but for two.
func unite(united, a, b []int32, not, nor int32) []int32 {
	for len(a)+len(b) > 0 {
		var v int32
		switch {
		case len(b) == 0 || len(a) > 0 && a[0] < b[0]:
			v, a = a[0], a[1:]
		case len(a) > 0 && a[0] == b[0]:
			v, a, b = a[0], a[1:], b[1:]
		default:
			v, b = b[0], b[1:]
		}
		if v != not && v != nor {
			united = append(united, v)
		}
	}
	return united
}

// A rank puts few neighbours first, and then a low subtree, which keeps the tree of a long strip shallow.
type rank struct {
	degree, height int
	node           int32
}

type ranking []rank

func (r ranking) Len() int      { return len(r) }
func (r ranking) Swap(i, j int) { r[i], r[j] = r[j], r[i] }
func (r *ranking) Push(x any)   { *r = append(*r, x.(rank)) }

func (r ranking) Less(i, j int) bool {
	a, b := r[i], r[j]
	if a.degree != b.degree {
		return a.degree < b.degree
	}
	return a.height < b.height || a.height == b.height && a.node < b.node
}

func (r *ranking) Pop() any {
	last := (*r)[len(*r)-1]
	*r = (*r)[:len(*r)-1]
	return last
}
