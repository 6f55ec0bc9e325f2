package risk

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
)

// A digraph has a node for each vertex and then one for each link, so that only nodes fail.
type digraph struct {
	root    int32
	out, in graph.Lists
	// nodesOf lists the nodes that fail with each item, and itemsOf the items of each node.
	nodesOf, itemsOf graph.Lists
	// rank orders the nodes by a search from the root when all works, and is none for those that it does not reach.
	// supports counts each node's arcs from nodes of lower rank: while one of those is reached, so is the node.
	rank, supports []int32
	// unreached lists the vertices that no path ever leads to.
	unreached []int32
}

// newDigraph leads each link from the pins of one role to those of the other.
func newDigraph(n *Network, from, to hypergraph.Role) *digraph {
	g := &digraph{root: n.Root, itemsOf: graph.NewLists()}
	vertices, nodes := int32(len(n.Vertices)), int32(len(n.Vertices)+len(n.Links))
	for _, v := range n.Vertices {
		if n.canFail(v.Item) {
			g.itemsOf.Items = append(g.itemsOf.Items, v.Item)
		}
		g.itemsOf.Add()
	}
	tails, heads := graph.NewLists(), graph.NewLists()
	for _, link := range n.Links {
		for i, v := range link.Pins {
			if link.has(i, from) {
				tails.Items = append(tails.Items, v)
			}
			if link.has(i, to) {
				heads.Items = append(heads.Items, v)
			}
		}
		for _, item := range link.Items {
			if n.canFail(item) {
				g.itemsOf.Items = append(g.itemsOf.Items, item)
			}
		}
		tails.Add()
		heads.Add()
		g.itemsOf.Add()
	}
	g.out = tails.Inverse(vertices, 0)
	for i := range g.out.Items {
		g.out.Items[i] += vertices
	}
	for link := range heads.Len() {
		g.out.Add(heads.Of(link)...)
	}
	g.in, g.nodesOf = g.out.Inverse(nodes, 0), g.itemsOf.Inverse(int32(len(n.Down)), 0)
	g.rankNodes(vertices)
	return g
}

// rankNodes puts each link just after its first tail, so that it supports as many vertices as it can.
func (g *digraph) rankNodes(vertices int32) {
	g.rank, g.supports = slices.Repeat([]int32{none}, int(g.out.Len())), make([]int32, g.out.Len())
	queue := []int32{g.root}
	g.rank[g.root] = 0
	for i := 0; i < len(queue); i++ {
		for _, link := range g.out.Of(queue[i]) {
			if g.rank[link] != none {
				continue
			}
			g.rank[link] = g.rank[queue[i]] + 1
			for _, v := range g.out.Of(link) {
				if g.rank[v] == none {
					g.rank[v], queue = int32(2*len(queue)), append(queue, v)
				}
			}
		}
	}
	for node := range g.out.Len() {
		if g.rank[node] == none && node < vertices {
			g.unreached = append(g.unreached, node)
		}
		for _, next := range g.out.Of(node) {
			if g.rank[node] != none && g.rank[node] < g.rank[next] {
				g.supports[next]++
			}
		}
	}
}

// A reach finds what some failures cut off from the root. It looks only at the nodes that lose
// all their supports, which in a well-joined network are few.
type reach struct {
	*digraph
	// isDown marks items, and the others nodes. Those that are doubted and not back are cut off.
	isDown, dead, doubted, back, regained graph.Stamps
	// lost counts the supports that each node of touched has lost.
	lost, touched []int32
	doubts, queue []int32
}

func newReach(g *digraph) *reach {
	r := &reach{digraph: g, lost: make([]int32, len(g.rank))}
	r.isDown.Reset(int(g.nodesOf.Len()))
	for _, nodes := range []*graph.Stamps{&r.dead, &r.doubted, &r.back, &r.regained} {
		nodes.Reset(len(g.rank))
	}
	return r
}

// cutOff appends the nodes that are reached when all works, and not when some items are down. It also returns its work.
func (r *reach) cutOff(down, nodes []int32) (_ []int32, work int) {
	r.doubt(down)
	r.back.Clear()
	r.queue = r.queue[:0]
	for _, node := range r.doubts {
		if !r.dead.Has(node) && slices.ContainsFunc(r.in.Of(node), r.isReached) {
			r.back.Add(node)
			r.queue = append(r.queue, node)
		}
	}
	for i := 0; i < len(r.queue); i++ {
		for _, next := range r.out.Of(r.queue[i]) {
			if r.doubted.Has(next) && !r.dead.Has(next) && !r.back.Has(next) {
				r.back.Add(next)
				r.queue = append(r.queue, next)
			}
		}
	}
	for _, node := range r.doubts {
		if !r.back.Has(node) {
			nodes = append(nodes, node)
		}
	}
	return nodes, len(down) + 2*len(r.touched) + 2*len(r.doubts)
}

func (r *reach) isReached(node int32) bool {
	return r.rank[node] != none && (!r.doubted.Has(node) || r.back.Has(node))
}

// regain returns those of the nodes last cut off that the repair of one item would bring back.
func (r *reach) regain(item int32) []int32 {
	r.regained.Clear()
	r.queue = r.queue[:0]
	staysDown := func(other int32) bool { return other != item && r.isDown.Has(other) }
	visit := func(node int32) {
		if !r.isReached(node) && !r.regained.Has(node) && !slices.ContainsFunc(r.itemsOf.Of(node), staysDown) {
			r.regained.Add(node)
			r.queue = append(r.queue, node)
		}
	}
	for _, node := range r.nodesOf.Of(item) {
		if slices.ContainsFunc(r.in.Of(node), r.isReached) {
			visit(node)
		}
	}
	for i := 0; i < len(r.queue); i++ { //nolint:intrange // visit adds to the queue
		for _, next := range r.out.Of(r.queue[i]) {
			visit(next)
		}
	}
	return r.queue
}

// doubt lists the nodes that fail, and those whose supports all fail or are in doubt.
func (r *reach) doubt(down []int32) {
	for _, node := range r.touched {
		r.lost[node] = 0
	}
	r.doubts, r.touched = r.doubts[:0], r.touched[:0]
	r.dead.Clear()
	r.doubted.Clear()
	r.isDown.Clear()
	for _, item := range down {
		r.isDown.Add(item)
		for _, node := range r.nodesOf.Of(item) {
			if r.rank[node] != none && !r.dead.Has(node) {
				r.dead.Add(node)
				r.doubted.Add(node)
				r.doubts = append(r.doubts, node)
			}
		}
	}
	for i := 0; i < len(r.doubts); i++ {
		node := r.doubts[i]
		for _, next := range r.out.Of(node) {
			if r.rank[next] <= r.rank[node] || r.doubted.Has(next) {
				continue
			}
			r.lost[next]++
			r.touched = append(r.touched, next)
			if r.lost[next] == r.supports[next] {
				r.doubted.Add(next)
				r.doubts = append(r.doubts, next)
			}
		}
	}
}
