// Package flow holds the residual network that the searches share, and the flows on it.
//
//	Network, Builder  paired arcs
//	FromHypergraph    the network whose cuts are those of a hypergraph
//	MaxFlow, MinCut   global methods: incremental breadth-first search, and pseudoflow
//	Prober            small flows from one node, which can be undone
//
// A network holds residual capacities alone, so each method starts from the flow that is already there.
// Capacities and limits are below 2^62, so that an arc's and its reverse's add up without overflow.
package flow

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/invariant"
)

// A Result is the outcome of a search for a maximum flow.
type Result struct {
	// Value is at most the capacity of every cut.
	Value int64
	// SourceSide marks the sources' side of a cut of that capacity. It is nil if the flow passed its limit, or was stopped.
	SourceSide []bool
	// Work counts the arcs looked at.
	Work int
}

// MaxFlow sends flow from the sources to the sinks until no more fits or it passes the limit, which must be below 2^62.
// The network is left with that flow if the result has a cut, and is otherwise spoilt.
func (n *Network[A]) MaxFlow(c crew.Crew, sources, sinks []int32, limit int64) Result {
	return n.solve(c, sources, sinks, limit, true)
}

// MinCut is MaxFlow for a caller that wants only the cut, and so it may leave no true flow in the network.
func (n *Network[A]) MinCut(c crew.Crew, sources, sinks []int32, limit int64) Result {
	return n.solve(c, sources, sinks, limit, false)
}

// solve tries IBFS, which is quickest where paths are few or short. If
// that has not done early, pseudoflow moves the rest in bulk.
func (n *Network[A]) solve(c crew.Crew, sources, sinks []int32, limit int64, conserving bool) Result {
	first := n.runIBFS(c, sources, sinks, limit, invariant.Threshold(len(n.Arcs)/ibfsShare, math.MinInt))
	if first.SourceSide != nil || first.Value > limit || c.Stopped() {
		return n.checked(first)
	}
	var rest Result
	if n.fitsPseudoflow(sources, sinks) {
		rest = n.runPseudoflow(c, sources, sinks, conserving)
	} else {
		rest = n.runIBFS(c, sources, sinks, limit-first.Value, math.MaxInt)
	}
	rest.Value += first.Value
	rest.Work += first.Work
	if rest.Value > limit {
		rest.SourceSide = nil
	}
	return n.checked(rest)
}

// checked checks, in a build that does, the invariant that makes a cut a least one.
func (n *Network[A]) checked(r Result) Result {
	if invariant.Enabled {
		for v, inside := range r.SourceSide {
			for _, arc := range n.Of(int32(v)) {
				invariant.Check(arc.Residual >= 0, "no arc is overfull")
				invariant.Check(!inside || r.SourceSide[arc.Head] || arc.Residual == 0, "the arcs that leave a least cut's side are full")
			}
		}
	}
	return r
}

// IBFS hands over once it has looked at one arc in ibfsShare. By then it has ended on expanders and for cuts
// beside a terminal, and where it has not, the time lost is a small part of one pass. The figure is a rule of thumb.
const ibfsShare = 16
