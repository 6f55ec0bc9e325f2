package hyperflow

import (
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/graph"
)

func TestScoutDismissesOnlyFirmRoots(t *testing.T) {
	dismissed := 0
	for seed := range uint64(120) {
		r := newRig(t, seed)
		exceeds := func(weights []int64, root int32, cutoff int64) bool {
			arcs := NewArcTable(r.dinic.crew, r.dinic.network.Hypergraph, r.dinic.network.Incidence, weights, cutoff)
			return arcs != nil && NewBoundedTest(r.dinic.crew, arcs).Exceeds(root, cutoff)
		}
		infinite := slices.Repeat([]int64{graph.Inf}, len(r.in.Edges))
		for root := int32(1); int(root) < r.in.N; root++ {
			least := int64(graph.Inf)
			for later := range uint64(1) << (r.in.N - int(root) - 1) {
				least = min(least, r.in.Sum(0, r.in.Crossing((2*later+1)<<root)))
			}
			if exceeds(r.in.Costs[0], root, least) || exceeds(infinite, root, graph.Inf) {
				t.Fatalf("seed %d: root %d was dismissed, with a cut at the ceiling", seed, root)
			}
			if least > 0 && exceeds(r.in.Costs[0], root, least-1) {
				dismissed++
			}
		}
	}
	if dismissed < 50 {
		t.Fatalf("only %d roots were dismissed just below their cuts", dismissed)
	}
}
