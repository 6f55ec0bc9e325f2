package terminals

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow/maxflow"
	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/objective/goal"
	"github.com/hypercut/hypercut/internal/solve/engine"
)

// cheapest answers a problem of one cost with one maximum flow. Every shard finds the whole answer.
func cheapest(c crew.Crew, p engine.Problem) engine.Outcome {
	costs, limit := p.Graph.Costs[0], p.Limits[0]
	flow := maximize(c, p, costs, limit)
	if flow.Value > limit {
		return engine.Outcome{Finished: true}
	}
	outcome := engine.Outcome{Bound: p.Value([]int64{flow.Value}), Finished: flow.Behind != nil}
	behind, cost := flow.Behind, flow.Value
	switch {
	case behind == nil:
		behind, cost = aroundTerminals(p)
	case cost == 0 && slices.Contains(costs, 0):
		// Where no edge need fail, do not name edges that cost nothing.
		if apart := maximize(c, p, slices.Repeat([]int64{1}, len(costs)), 0); apart.Behind != nil {
			behind = apart.Behind
		}
	}
	if cost <= limit {
		outcome.Found = []goal.Found{{Point: []int64{cost}, Side: sideOf(p.Graph, behind)}}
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
				total = kernel.Add(total, min(cost, kernel.Inf))
			}
		}
		if best == nil || total < least {
			best, least = behind, total
		}
	}
	return best, least
}

// maximize finds a flow under costs. A cost above the limit counts as just above it.
func maximize(c crew.Crew, p engine.Problem, costs []int64, limit int64) maxflow.Flow {
	const narrow = math.MaxInt32 / 2
	if limit < narrow || len(costs) == 0 || slices.Max(costs) <= narrow {
		return maximizeIn[int32](c, p, costs, limit)
	}
	return maximizeIn[int64](c, p, costs, limit)
}

func maximizeIn[A maxflow.Amount](c crew.Crew, p engine.Problem, costs []int64, limit int64) maxflow.Flow {
	b := maxflow.NewBuilder[A](countNodes(p.Graph))
	lay(c, p.Graph, costs, limit, b, false)
	if c.Stopped() {
		return maxflow.Flow{}
	}
	b.Allot()
	lay(c, p.Graph, costs, limit, b, true)
	if c.Stopped() {
		return maxflow.Flow{}
	}
	return b.Network().Separate(c, p.Sources, p.Sinks, limit)
}

// lay counts or joins the links. A lead gets its edge's cost, since no more can pass. An arc and
// its opposite in the next edge share a link: that is how a file of arcs holds a two-way edge.
func lay[A maxflow.Amount](c crew.Crew, g *kernel.Graph, costs []int64, limit int64, b *maxflow.Builder[A], join bool) {
	start, pins, roles, nodes := g.Start, g.Pins, g.Roles, int32(g.N)
	var wires []wire
	c.InOrder(len(costs), func(from, to int) {
		room := func(e int) A { return A(min(costs[e], limit+1)) }
		for e := from; e < to; e++ {
			switch pin := start[e]; {
			case start[e+1] == pin+2:
				u, v := pins[pin], pins[pin+1]
				opposed := roles != nil && e+1 < to && start[e+2] == pin+4 && pins[pin+2] == v && pins[pin+3] == u &&
					[4]kernel.Role(roles[pin:]) == [4]kernel.Role{kernel.Tail, kernel.Head, kernel.Tail, kernel.Head}
				switch {
				case !join:
					b.Count(u, v)
				case opposed:
					b.Join(u, v, room(e), room(e+1))
				default:
					forth, back := bothWays(roles, pin, room(e))
					b.Join(u, v, forth, back)
				}
				if opposed {
					e++
				}
			case start[e+1] > pin+2:
				wires, nodes = appendWires(wires[:0], g, e, nodes), nodes+nodesOf(g, e)
				for _, w := range wires {
					switch {
					case !join:
						b.Count(w.from, w.to)
					case w.twoWay:
						b.Join(w.from, w.to, room(e), room(e))
					default:
						b.Join(w.from, w.to, room(e), 0)
					}
				}
			}
		}
	})
}
