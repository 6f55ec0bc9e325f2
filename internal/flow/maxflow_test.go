package flow_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/invariant"
)

var seeds = flag.Uint64("seeds", 600, "random networks")

type link struct {
	u, v        int32
	forth, back int64
}

func build(nodes int, links []link) *flow.Network[int64] {
	b := flow.NewBuilder[int64](nodes)
	for _, k := range links {
		b.Count(k.u, k.v)
	}
	b.Allot()
	for _, k := range links {
		b.Join(k.u, k.v, k.forth, k.back)
	}
	return b.Network()
}

// draw joins nodes that are at most so far apart, which makes anything from a deep strip to an expander.
func draw(random *rand.Rand, nodes int) []link {
	spread, tops := []int{2, 5, 20, nodes}[random.IntN(4)], []int64{2, 4, 100, 1 << 48}
	tops = tops[random.IntN(4):]
	if random.IntN(2) == 0 {
		tops = tops[:1]
	}
	var links []link
	for range nodes * (1 + random.IntN(5)) {
		u := random.IntN(nodes)
		if v := u + 1 + random.IntN(spread); v < nodes {
			top := tops[random.IntN(len(tops))]
			links = append(links, link{int32(u), int32(v), random.Int64N(top), random.Int64N(top) * random.Int64N(2)})
		}
	}
	return links
}

// A flow and a cut of the same value prove each other.
func TestFlowFillsItsCut(t *testing.T) { checkFlows(t) }

func TestPseudoflowFillsItsCut(t *testing.T) {
	t.Cleanup(invariant.LowerThresholds())
	checkFlows(t)
}

func checkFlows(t *testing.T) {
	for seed := range *seeds {
		random := rand.New(rand.NewPCG(seed, 1))
		nodes := 2 + random.IntN(400)
		links, terminals := draw(random, nodes), 1+random.IntN(max(nodes/8, 1))
		var sources, sinks []int32
		for v := range terminals {
			sources, sinks = append(sources, int32(v)), append(sinks, int32(nodes-1-v))
		}
		n, empty := build(nodes, links), build(nodes, links)
		result := n.MaxFlow(crew.New(t.Context(), 1), sources, sinks, 1<<61)
		var capacity, sent int64
		for v := range int32(nodes) {
			var out int64
			for i, arc := range n.Of(v) {
				was := empty.Of(v)[i]
				out += was.Residual - arc.Residual
				if arc.Residual < 0 || arc.Residual+n.Arcs[arc.Reverse].Residual != was.Residual+empty.Arcs[arc.Reverse].Residual {
					t.Fatalf("seed %d: an arc of %d is overfull", seed, v)
				}
				if result.SourceSide[v] && !result.SourceSide[arc.Head] {
					capacity += was.Residual
				}
			}
			source, sink := slices.Contains(sources, v), slices.Contains(sinks, v)
			if source {
				sent += out
			}
			if source && !result.SourceSide[v] || sink && result.SourceSide[v] || !source && !sink && out != 0 {
				t.Fatalf("seed %d: node %d leaks %d, or is on the wrong side", seed, v, out)
			}
		}
		if capacity != result.Value || sent != result.Value {
			t.Fatalf("seed %d: value %d, sent %d, cut %d", seed, result.Value, sent, capacity)
		}
		if limit := result.Value - 1; limit >= 0 {
			if over := empty.MaxFlow(crew.New(t.Context(), 1), sources, sinks, limit); over.Value != result.Value || over.SourceSide != nil {
				t.Fatalf("seed %d: with limit %d, value %d and a cut", seed, limit, over.Value)
			}
		}
	}
}

// A fuse is a context that ends when it has been asked often enough.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	f.left--
	if f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCutsWithoutAFlowAreLeast(t *testing.T) {
	for seed := range *seeds {
		random := rand.New(rand.NewPCG(seed, 2))
		nodes := 2 + random.IntN(300)
		if seed%100 == 0 { // enough to run out of patience
			nodes = 8000
		}
		links, c := draw(random, nodes), crew.New(t.Context(), 1)
		terminals := make([]int32, nodes)
		for v := range terminals {
			terminals[v] = int32(v)
		}
		if random.IntN(3) == 0 {
			random.Shuffle(nodes, func(i, j int) { terminals[i], terminals[j] = terminals[j], terminals[i] })
		}
		sources, sinks := terminals[:1+random.IntN(max(nodes/8, 1))], terminals[nodes-1-random.IntN(max(nodes/8, 1)):]
		want := build(nodes, links).MaxFlow(c, sources, sinks, 1<<61).Value
		result := build(nodes, links).MinCut(c, sources, sinks, want)
		var capacity int64
		for _, k := range links {
			if result.SourceSide[k.u] && !result.SourceSide[k.v] {
				capacity += k.forth
			} else if result.SourceSide[k.v] && !result.SourceSide[k.u] {
				capacity += k.back
			}
		}
		sourceSide := func(v int32) bool { return result.SourceSide[v] }
		if result.Value != want || capacity != want || slices.ContainsFunc(sinks, sourceSide) || len(slices.DeleteFunc(slices.Clone(sources), sourceSide)) > 0 {
			t.Fatalf("seed %d: value %d and cut %d, want %d; or a terminal is on the wrong side", seed, result.Value, capacity, want)
		}
		stopped := build(nodes, links).MinCut(crew.New(&fuse{t.Context(), random.IntN(12)}, 1), sources, sinks, 1<<61)
		if stopped.Value > want || stopped.SourceSide != nil && stopped.Value != want {
			t.Fatalf("seed %d: a stopped search has value %d, want %d", seed, stopped.Value, want)
		}
	}
}

func TestHugeRoomsAtATerminalDoNotOverflow(t *testing.T) {
	const nodes, huge = 40000, 1 << 61
	links := []link{{nodes - 1, 1, 7, 0}}
	for v := int32(3); v < nodes-1; v++ { // wide at both ends, so that the trees give up
		links = append(links, link{2, v, huge, huge}, link{v, nodes - 1, huge, huge})
	}
	for range 9 {
		links = append(links, link{0, 2, huge, 0})
	}
	if result := build(nodes, links).MinCut(crew.New(t.Context(), 1), []int32{0}, []int32{1}, huge-1); result.Value != 7 || !result.SourceSide[nodes-1] {
		t.Errorf("value %d, want 7", result.Value)
	}
}

func TestWorkDoesNotFollowTheNumbers(t *testing.T) {
	work := func(huge int64) int {
		// Paths that cross the rung back and forth would each carry 1.
		n := build(4, []link{{0, 2, huge, 0}, {2, 3, 1, 0}, {3, 1, huge, 0}, {0, 3, huge, 0}, {2, 1, huge, 0}})
		return n.MaxFlow(crew.New(t.Context(), 1), []int32{0}, []int32{1}, 1<<61).Work
	}
	if small, large := work(10), work(1<<59); small != large {
		t.Errorf("work %d for small capacities, and %d for huge ones", small, large)
	}
}
