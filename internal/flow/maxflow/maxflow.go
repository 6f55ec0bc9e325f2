// Package maxflow finds maximum flows and least cuts in a network of paired arcs.
package maxflow

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
)

// A Flow is the outcome of a search for a maximum flow.
type Flow struct {
	// Value is at most the capacity of every cut.
	Value int64
	// Behind marks the sources' side of a cut of that capacity. It is nil if the flow passed its limit, or was stopped.
	Behind []bool
	// Work counts the arcs looked at.
	Work int
}

// Maximize sends flow from the sources to the sinks until no more fits or it passes the limit, which must be below 2^62.
func (n *Network[A]) Maximize(c crew.Crew, sources, sinks []int32, limit int64) Flow {
	return n.growTrees(c, sources, sinks, limit, math.MaxInt)
}

// Separate is Maximize for a caller that wants only the cut, and so it may leave no true flow in the network.
// Paths are quickest where they are few or short. If they have not done early, the rest moves in bulk.
func (n *Network[A]) Separate(c crew.Crew, sources, sinks []int32, limit int64) Flow {
	flow := n.growTrees(c, sources, sinks, limit, len(n.Arcs)/16)
	if flow.Behind != nil || flow.Value > limit || c.Stopped() {
		return flow
	}
	var rest Flow
	if n.fitsInBulk(sources, sinks) {
		rest = n.separateInBulk(c, sources, sinks)
	} else {
		rest = n.Maximize(c, sources, sinks, limit-flow.Value)
	}
	rest.Value, rest.Work = rest.Value+flow.Value, rest.Work+flow.Work
	if rest.Value > limit {
		rest.Behind = nil
	}
	return rest
}
