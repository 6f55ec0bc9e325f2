// Package hyperflow pushes flow through a hypergraph from a near side to a far side, for branch and bound.
//
// It is Dinic's method on the pins themselves, and not on
// Lawler's expansion. Pushing starts at the near side, stops at a limit and can be undone, so that its cost
// depends on the neighbourhood of the cut and not on the graph. Flow has the invariants.
package hyperflow

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// A Link is one pin, seen from its vertex.
type Link struct {
	Edge int32
	// Pin indexes the graph's Pins. OtherPin is the other pin of a two-pin edge, else graph.None.
	Pin, OtherPin int32
}

// A Network is a graph as graph.Hypergraph.Renumber leaves it, with each vertex's links. Threads may share it.
type Network struct {
	*graph.Hypergraph
	Incidence *graph.Incidence
	links     []Link
}

// NewNetwork links the pins of g.
func NewNetwork(g *graph.Hypergraph, incidence *graph.Incidence) *Network {
	n := &Network{g, incidence, graph.Zeros[Link](len(g.Pins))}
	next := slices.Clone(incidence.Start)
	for e := range int32(g.M()) {
		first, end := int32(g.Start[e]), int32(g.Start[e+1])
		for pin := first; pin < end; pin++ {
			link, v := Link{e, pin, graph.None}, g.Pins[pin]
			if end-first == 2 {
				link.OtherPin = first + (end - 1 - pin)
			}
			n.links[next[v]] = link
			next[v]++
		}
	}
	return n
}

// Links returns the links of v.
func (n *Network) Links(v int32) []Link {
	return n.links[n.Incidence.Start[v]:n.Incidence.Start[v+1]]
}

// Sends reports whether a pin is a tail.
func (n *Network) Sends(pin int32) bool { return n.Is(int(pin), graph.Tail) }

// Receives reports whether a pin is a head.
func (n *Network) Receives(pin int32) bool { return n.Is(int(pin), graph.Head) }

// A Place is where a vertex has been put.
type Place uint8

// The places.
const (
	Free Place = iota
	Near
	Far
)

// Sides is a partial choice of a cut. Every vertex below Root is far, whatever Places says.
type Sides struct {
	Root   int32
	Places []Place
	Edges  []EdgeSides
}

// EdgeSides counts where an edge's pins are.
type EdgeSides struct {
	// Outside counts the heads that are not near.
	Outside int32
	// Far counts heads placed far, plus one if the edge is paid for: that too lets flow leave through it.
	Far    int32
	lowest int32
}

// NewSides places no vertex.
func NewSides(g *graph.Hypergraph) *Sides {
	s := &Sides{Places: make([]Place, g.N), Edges: graph.Zeros[EdgeSides](g.M())}
	for e := range s.Edges {
		s.Edges[e] = EdgeSides{Outside: g.Heads(int32(e)), lowest: g.LowestHead(int32(e))}
	}
	return s
}

// Place returns where v is.
func (s *Sides) Place(v int32) Place {
	if v < s.Root {
		return Far
	}
	return s.Places[v]
}

// Drains reports whether edge e leads to the far side or is paid for.
func (s *Sides) Drains(e int32) bool {
	edge := &s.Edges[e]
	return edge.Far > 0 || edge.lowest < s.Root
}
