package hyperflow

import (
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
)

// wide is the size above which an edge lists its senders. Up to that, their amounts lie in one cache line and are scanned.
const wide = 8

// A Flow is a flow under one set of edge weights.
//
// A tail may send an amount into its edge, and a head receive one. What an edge's pins
// send adds up to at most its weight. Free vertices conserve flow, and so do edges
// that do not drain. Value is what leaves the near side, so every cut that
// respects the sides weighs at least that. Placing more vertices keeps all this true.
type Flow struct {
	Value int64
	// Logging makes changes undoable. Turn it off only while no placement can be taken back.
	Logging bool

	network *Network
	weights []int64
	sent    []int64 // by pin
	edges   []edgeFlow
	// nextSender chains a wide edge's pins that may be sending: 0 is unlisted, else the next pin plus 2.
	nextSender []int32
	used       []int32
	log        []change
}

type edgeFlow struct {
	through     int64
	firstSender int32 // plus 1
	used        bool
}

type change struct {
	edge, pin int32
	sent      int64
}

// A Mark is a state that a flow can return to.
type Mark struct {
	value int64
	log   int
}

// New returns the zero flow. It allocates when it is first pushed.
func New(network *Network, weights []int64) *Flow { return &Flow{network: network, weights: weights} }

// Mark returns the current state.
func (f *Flow) Mark() Mark { return Mark{f.Value, len(f.log)} }

// Undo takes back the logged changes since m.
func (f *Flow) Undo(m Mark) {
	for i := len(f.log) - 1; i >= m.log; i-- {
		f.store(f.log[i].edge, f.log[i].pin, f.log[i].sent)
	}
	f.Value, f.log = m.value, f.log[:m.log]
}

// Reset returns to the zero flow.
func (f *Flow) Reset() {
	for _, e := range f.used {
		from, to := f.network.Start[e], f.network.Start[e+1]
		clear(f.sent[from:to])
		if to-from > wide && f.nextSender != nil {
			clear(f.nextSender[from:to])
		}
		f.edges[e] = edgeFlow{}
	}
	f.Value, f.used, f.log = 0, f.used[:0], f.log[:0]
}

// ReducedCost returns how much more than Value a cut weighs if the link's vertex is near and its edge crosses.
func (f *Flow) ReducedCost(l Link) int64 {
	if f.sent == nil {
		return f.weights[l.Edge]
	}
	return min(f.residual(l.Edge, l.Pin), graph.Inf)
}

// LinkReducedCost is ReducedCost for a two-pin edge that does not drain, whose other end is then far.
func (f *Flow) LinkReducedCost(l Link) int64 {
	return min(f.linkResidual(l), graph.Inf)
}

// linkResidual is how much more can pass along a two-pin edge that does not drain.
func (f *Flow) linkResidual(l Link) (residual int64) {
	if f.network.Sends(l.Pin) {
		residual = f.weights[l.Edge]
	}
	if f.sent == nil {
		return residual
	}
	return residual - f.sent[l.Pin]
}

// residual returns how much more a pin can send without another sending less.
func (f *Flow) residual(e, pin int32) int64 {
	received := max(-f.sent[pin], 0)
	if !f.network.Sends(pin) {
		return received
	}
	return f.weights[e] - f.edges[e].through + received
}

func (f *Flow) add(e, pin int32, amount int64) {
	if f.Logging {
		f.log = append(f.log, change{e, pin, f.sent[pin]})
	}
	f.store(e, pin, f.sent[pin]+amount)
}

func (f *Flow) store(e, pin int32, sent int64) {
	edge := &f.edges[e]
	edge.through += max(sent, 0) - max(f.sent[pin], 0)
	f.sent[pin] = sent
	if !edge.used {
		edge.used = true
		f.used = append(f.used, e)
	}
	if sent > 0 && f.network.Size(e) > wide {
		if f.nextSender == nil {
			f.nextSender = make([]int32, len(f.sent))
		}
		if f.nextSender[pin] == 0 {
			f.nextSender[pin], edge.firstSender = edge.firstSender+1, pin+1
		}
	}
}

// appendSenders appends the pins that send into edge e.
func (f *Flow) appendSenders(senders []int32, e int32) []int32 {
	first, end := int32(f.network.Start[e]), int32(f.network.Start[e+1])
	if end-first <= wide {
		for pin := first; pin < end; pin++ {
			if f.sent[pin] > 0 {
				senders = append(senders, pin)
			}
		}
		return senders
	}
	kept := int32(0)
	for pin := f.edges[e].firstSender - 1; pin >= 0; {
		next := f.nextSender[pin] - 2
		f.nextSender[pin] = 0
		if f.sent[pin] > 0 {
			senders = append(senders, pin)
			f.nextSender[pin], kept = kept+1, pin+1
		}
		pin = next
	}
	f.edges[e].firstSender = kept
	return senders
}

// check holds the flow to its invariants.
func (f *Flow) check(sides *Sides) {
	for v := range int32(f.network.N) {
		var out int64
		for _, l := range f.network.Links(v) {
			out += f.sent[l.Pin]
		}
		invariant.Check(out == 0 || sides.Place(v) != Free, "a free vertex conserves flow")
	}
	for e := range int32(f.network.M()) {
		var through, balance int64
		for _, sent := range f.sent[f.network.Start[e]:f.network.Start[e+1]] {
			through += max(sent, 0)
			balance += sent
		}
		invariant.Check(through == f.edges[e].through && through <= f.weights[e], "an edge carries at most its weight")
		invariant.Check(balance == 0 || sides.Drains(e), "an edge that does not drain conserves flow")
	}
}
