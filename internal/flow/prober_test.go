package flow_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// A probe must send what a maximum flow does, in each direction and manner, and leave no trace when undone.
func TestProbeIsAMaximumFlow(t *testing.T) {
	for seed := range *seeds / 2 {
		random, c := rand.New(rand.NewPCG(seed, 3)), crew.New(t.Context(), 1)
		nodes := 3 + random.IntN(40)
		links, side := draw(random, nodes), []flow.Side{flow.Source, flow.Sink}[seed%2]
		from, to, other := int32(0), int32(nodes-1), int32(nodes/2)
		p := flow.NewProber(c, build(nodes, links))
		p.Sides[to] = -side
		switch seed % 3 {
		case 1:
			p.Rank = graph.Identity(nodes)
		case 2: // a demand is as good as an arc to the other side
			p.Excess = make([]int64, nodes)
			p.Excess[other] = -5 * int64(side)
			if side == flow.Source {
				links = append(links, link{other, to, 5, 0})
			} else {
				links = append(links, link{other, to, 0, 5})
			}
		}
		sources, sinks := []int32{from}, []int32{to}
		if side == flow.Sink {
			sources, sinks = sinks, sources
		}
		want := build(nodes, links).MaxFlow(c, sources, sinks, 1<<61).Value
		arcs, excess := slices.Clone(p.Arcs), slices.Clone(p.Excess)
		half, _ := p.Send(from, side, want/2, math.MaxInt)
		rest, exhausted := p.Send(from, side, graph.Inf, 1<<16)
		if exhausted && p.Rank != nil { // depth-first paths may gain little each
			continue
		}
		if half != want/2 || half+rest != want || exhausted {
			t.Fatalf("seed %d: sent %d and %d, want %d in all", seed, half, rest, want)
		}
		for _, u := range p.Reached {
			for _, arc := range p.Of(u) {
				if p.Outward(side, &arc) > 0 && !slices.Contains(p.Reached, arc.Head) {
					t.Fatalf("seed %d: %d can still reach %d", seed, u, arc.Head)
				}
			}
		}
		p.Undo(0)
		if !slices.Equal(p.Arcs, arcs) || !slices.Equal(p.Excess, excess) {
			t.Fatalf("seed %d: the flow is not undone", seed)
		}
	}
}
