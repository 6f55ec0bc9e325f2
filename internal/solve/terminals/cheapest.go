package terminals

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// cheapest answers a problem of one cost with one maximum flow. Every shard finds the whole answer.
func cheapest(c crew.Crew, p engine.Problem) engine.Outcome {
	costs, limit := p.Graph.Costs[0], p.Limits[0]
	result := minCut(c, p, costs, limit)
	if result.Value > limit {
		return engine.Outcome{Finished: true}
	}
	outcome := engine.Outcome{Bound: p.Value([]int64{result.Value}), Finished: result.SourceSide != nil}
	behind, cost := result.SourceSide, result.Value
	switch {
	case behind == nil:
		behind, cost = aroundTerminals(p)
	case cost == 0 && slices.Contains(costs, 0):
		// Where no edge need fail, do not name edges that cost nothing.
		apart := minCut(c, p, slices.Repeat([]int64{1}, len(costs)), 0)
		if apart.SourceSide != nil {
			behind = apart.SourceSide
		}
	}
	if cost <= limit {
		outcome.Found = []goal.Incumbent{{Point: []int64{cost}, Side: sideOf(p.Graph, behind)}}
	}
	return outcome
}

// aroundTerminals returns the cheaper of the two cuts that need no search.
func aroundTerminals(p engine.Problem) (best []bool, least int64) {
	for i, terminals := range [][]int32{p.Sources, p.Sinks} {
		behind := slices.Repeat([]bool{i == 1}, p.Graph.N)
		for _, v := range terminals {
			behind[v] = i == 0
		}
		var total int64
		for e, cost := range p.Graph.Costs[0] {
			if crosses(p.Graph, e, behind) {
				total = graph.Add(total, min(cost, graph.Inf))
			}
		}
		if best == nil || total < least {
			best, least = behind, total
		}
	}
	return best, least
}

// minCut finds a flow under costs. A cost above the limit counts as just above it.
func minCut(c crew.Crew, p engine.Problem, costs []int64, limit int64) flow.Result {
	const narrow = math.MaxInt32 / 2 // a two-way arc's residual capacity reaches twice its cost
	if limit < narrow || len(costs) == 0 || slices.Max(costs) <= narrow {
		return minCutIn[int32](c, p, costs, limit)
	}
	return minCutIn[int64](c, p, costs, limit)
}

func minCutIn[A flow.Amount](c crew.Crew, p engine.Problem, costs []int64, limit int64) flow.Result {
	network := flow.FromHypergraph[A](c, p.Graph, costs, limit+1)
	if network == nil {
		return flow.Result{}
	}
	return network.MinCut(c, p.Sources, p.Sinks, limit)
}
