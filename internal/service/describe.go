package service

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// Describe returns the cut for some items that fail, in order. Its side is the vertices behind the
// bottleneck, or is empty if the failures add nothing to the baseline. It takes time for that side alone.
func (n *Network) Describe(items []int32) question.Cut {
	unserved := n.Unserved(items)
	cut := n.q.Outage(items)
	cut.Unserved = new(n.service.Amount(unserved))
	var side, entering, full []int32
	if unserved > n.Baseline() {
		side = n.Survivors(n.Short(), items)
		entering, full = n.Boundary(side, items)
	}
	h := n.q.H
	cut.Side, cut.Edges, cut.Full = query.NamesOf(h.Vertices(), side), query.NamesOf(h.Edges(), entering), query.NamesOf(h.Edges(), full)
	return cut
}

// Survivors drops, in place, the vertices that are among some items, which are in order.
func (n *Network) Survivors(vertices, items []int32) []int32 {
	return slices.DeleteFunc(vertices, func(v int32) bool { return n.isAmong(v, items) })
}

func (n *Network) isAmong(v int32, items []int32) bool {
	_, found := slices.BinarySearch(items, int32(n.q.Links)+v)
	return found && n.q.VerticesFail()
}

// Boundary returns the edges that lead into a side from elsewhere, and those of them that still work when the items fail.
func (n *Network) Boundary(side, items []int32) (entering, working []int32) {
	h := n.q.H
	if n.behind == nil {
		n.behind, n.broken = make([]bool, h.NumVertices()), make([]bool, h.NumEdges())
	}
	n.mark(side, items, true)
	defer n.mark(side, items, false)
	for _, e := range n.edgesAt(side) {
		var leadsIn, fromOutside, fromWorking bool
		for i, v := range h.Pins(int(e)) {
			role := n.q.Role(int(e), i)
			isOuterTail := !n.behind[v] && role&hypergraph.Tail != 0
			leadsIn = leadsIn || n.behind[v] && role&hypergraph.Head != 0
			fromOutside = fromOutside || isOuterTail
			fromWorking = fromWorking || isOuterTail && !n.isAmong(v, items)
		}
		if leadsIn && fromOutside {
			entering = append(entering, e)
		}
		if leadsIn && fromWorking && !n.broken[e] {
			working = append(working, e)
		}
	}
	return entering, working
}

// mark sets or clears the marks of a side, and of the edges that fail themselves or with a group.
func (n *Network) mark(side, items []int32, on bool) {
	for _, v := range side {
		n.behind[v] = on
	}
	for _, item := range items {
		if kind, _ := n.q.Item(item); kind == query.EdgeItem || kind == query.GroupItem {
			for e := range n.linksOf(item) {
				n.broken[e] = on
			}
		}
	}
}

// edgesAt returns the edges that hold any of some vertices, in order.
func (n *Network) edgesAt(vertices []int32) (edges []int32) {
	for _, v := range vertices {
		for _, link := range n.flow.LinksAt(v) {
			if e, ok := n.edgeOf(link); ok {
				edges = append(edges, e)
			}
		}
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// edgeOf returns the edge that a link is part of, unless it is a supply's.
func (n *Network) edgeOf(link int32) (int32, bool) {
	edges := int32(n.q.H.NumEdges())
	if spoke := link - edges - int32(len(n.service.Units)); spoke >= 0 {
		return n.spokes[spoke], true
	}
	return link, link < edges
}
