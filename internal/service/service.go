// Package service measures the demand that goes unserved when some items fail: all demand, less the
// most that can flow to it. It starts each time from the flow with no failures.
package service

import (
	"context"
	"iter"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/flow/transport"
	"github.com/hypercut/hypercut/internal/query"
)

// A Network is a query's demands, supplies and capacities as a flow. It is not safe for concurrent use: see Clone.
//
// Its nodes are the vertices, one for each supply, and two for each wide edge: a way in and a way out.
// Link e is edge e, and then come the supplies' links and the spokes of the wide edges.
type Network struct {
	q       *query.Query
	service *query.Service
	flow    *transport.Network
	// edgesOf lists the edges of each group.
	edgesOf [][]int32
	// spokes holds, for each link after the supplies', its edge.
	spokes []int32
	// broken marks the edges that Describe has found to fail.
	broken, behind []bool
}

// New finds the flow with no failures, or returns the context's error. The query must have a Service.
func New(ctx context.Context, q *query.Query) (*Network, error) { return NewFor(ctx, q, q.Service) }

// NewFor is New with other demands and supplies than the query's. The query's supplies must not fail.
func NewFor(ctx context.Context, q *query.Query, s *query.Service) (*Network, error) {
	n := &Network{q: q, service: s}
	balances, links := n.layOut()
	n.flow = transport.New(balances, links, func() bool { return ctx.Err() != nil })
	if n.flow == nil {
		return nil, ctx.Err()
	}
	if groups := q.H.Groups(); groups != nil {
		n.edgesOf = make([][]int32, q.Links)
		for e := range q.H.NumEdges() {
			for _, g := range groups.Of(e) {
				n.edgesOf[g] = append(n.edgesOf[g], int32(e))
			}
		}
	}
	return n, nil
}

func (n *Network) layOut() (balances []int64, links []transport.Link) {
	h, s := n.q.H, n.service
	unlimited := s.Total + 1 // no cut that leaves a demand unserved holds so much
	for _, demand := range s.Demands {
		balances = append(balances, -demand)
	}
	links = make([]transport.Link, h.NumEdges())
	for _, unit := range s.Units {
		links = append(links, transport.Link{Tail: int32(len(balances)), Head: unit.Vertex, Forth: unlimited})
		balances = append(balances, min(unit.Capacity, unlimited))
	}
	for e := range h.NumEdges() {
		capacity := unlimited
		if s.Capacities != nil {
			capacity = min(s.Capacities[e], unlimited)
		}
		leads := func(from, to int) int64 {
			if n.q.Role(e, from)&hypergraph.Tail != 0 && n.q.Role(e, to)&hypergraph.Head != 0 {
				return capacity
			}
			return 0
		}
		switch pins := h.Pins(e); {
		case len(pins) == 2:
			links[e] = transport.Link{Tail: pins[0], Head: pins[1], Forth: leads(0, 1), Back: leads(1, 0)}
		case len(pins) > 2:
			in, out := int32(len(balances)), int32(len(balances)+1)
			balances, links[e] = append(balances, 0, 0), transport.Link{Tail: in, Head: out, Forth: capacity}
			for i, v := range pins {
				if n.q.Role(e, i)&hypergraph.Tail != 0 {
					links, n.spokes = append(links, transport.Link{Tail: v, Head: in, Forth: unlimited}), append(n.spokes, int32(e))
				}
				if n.q.Role(e, i)&hypergraph.Head != 0 {
					links, n.spokes = append(links, transport.Link{Tail: out, Head: v, Forth: unlimited}), append(n.spokes, int32(e))
				}
			}
		}
	}
	return balances, links
}

// Clone returns a network for another thread. Call it before this one is used, or after Restore.
func (n *Network) Clone() *Network {
	clone := *n
	clone.flow, clone.broken, clone.behind = n.flow.Clone(), nil, nil
	return &clone
}

// Baseline returns the demand that is unserved with no failure, in the service's units.
func (n *Network) Baseline() int64 { return n.flow.Baseline() }

// Unserved returns the demand that is unserved when just these items fail. They stay failed until the next call.
func (n *Network) Unserved(items []int32) int64 {
	n.flow.Restore()
	for _, item := range items {
		for link := range n.linksOf(item) {
			n.flow.Block(link)
		}
	}
	return n.flow.Repair()
}

// Carries reports whether an item has a part in the flow after the last failures. If not, its failure would add nothing to them.
func (n *Network) Carries(item int32) bool {
	for link := range n.linksOf(item) {
		if n.flow.Flow(link) != 0 {
			return true
		}
	}
	return false
}

// Needed drops those of some items that add nothing to what the others, and the given ones, leave unserved.
func (n *Network) Needed(given, items []int32) []int32 {
	unserved := n.Unserved(slices.Concat(given, items))
	for i := len(items) - 1; i >= 0; i-- {
		if rest := slices.Concat(items[:i], items[i+1:]); n.Unserved(slices.Concat(given, rest)) == unserved {
			items = rest
		}
	}
	return items
}

// StopWith lets a long repair end early, with figures that the caller must then discard. Nil makes each exact again.
func (n *Network) StopWith(stopped func() bool) { n.flow.Stopped = stopped }

// Restore lets every item work again.
func (n *Network) Restore() { n.flow.Restore() }

// linksOf yields the links that fail with an item. A failed vertex keeps its demand, and has no link to serve it.
func (n *Network) linksOf(item int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		switch kind, i := n.q.Item(item); kind {
		case query.EdgeItem:
			yield(int32(i))
		case query.SupplyItem:
			yield(int32(n.q.H.NumEdges() + i))
		case query.GroupItem:
			for _, e := range n.edgesOf[i] {
				if !yield(e) {
					return
				}
			}
		case query.VertexItem:
			for _, link := range n.flow.LinksAt(int32(i)) {
				if !yield(link) {
					return
				}
			}
		}
	}
}

// Short returns the vertices behind the bottleneck of the last failures, in order: those that could use more supply. It holds any that failed with a demand.
func (n *Network) Short() []int32 {
	var side []int32
	for _, node := range n.flow.Behind() {
		if int(node) < n.q.H.NumVertices() {
			side = append(side, node)
		}
	}
	slices.Sort(side)
	return side
}
