package terminals

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
)

// A model states a kernel as links, and turns payments back into the kernel's cuts.
// A payment is twice an edge's number, and one more if the edge is removed.
type model struct {
	goal.Spec
	kernel *graph.Hypergraph
}

func (m *model) way(payment twophase.Payment) twophase.Way {
	way, e, removed := twophase.Way{Payment: payment}, payment/2, payment%2
	for i, column := range m.kernel.Costs {
		way.Costs[i] = column[e]
	}
	if m.Removal {
		way.Costs[removed] = graph.Inf // a tag past the items stands for what cannot fail
		if column, item := m.Items[removed], m.kernel.Tags[e]; int(item) < len(column) {
			way.Costs[removed] = column[item]
		}
	}
	return way
}

// links returns nil if the run stops.
func (m *model) links(c crew.Crew, limits twophase.Vector) *twophase.Graph {
	g := m.kernel
	node := func(v int32) int32 {
		switch v {
		case g.Source:
			return twophase.Source
		case g.Sink:
			return twophase.Sink
		}
		return v + 2
	}
	b, nodes := twophase.NewBuilder(c, flow.CountNodes(g)+2, g.M(), limits), int32(g.N)
	var parts []flow.Link
	var ways []twophase.Way
	c.InOrder(g.M(), func(from, to int) {
		for e := from; e < to; e++ {
			ways = append(ways[:0], m.way(twophase.Payment(2*e)))
			if m.Removal {
				ways = append(ways, m.way(twophase.Payment(2*e+1)))
			}
			switch pins := g.Edge(int32(e)); {
			case len(pins) == 2:
				if forth, back := flow.BothWays[int32](g.Roles, g.Start[e], 1); forth > 0 {
					b.Link(node(pins[0]), node(pins[1]), back > 0, ways)
				} else if back > 0 {
					b.Link(node(pins[1]), node(pins[0]), false, ways)
				}
			case len(pins) > 2:
				parts, nodes = flow.AppendLinks(parts[:0], g, e, nodes), nodes+flow.NodesOf(g, e)
				for _, w := range parts {
					if w.Lead {
						b.Link(node(w.From), node(w.To), false, nil)
					} else {
						b.Link(node(w.From), node(w.To), w.TwoWay, ways)
					}
				}
			}
		}
	})
	if c.Stopped() {
		return nil
	}
	return b.Graph()
}

// describe gives a cut the side that the source reaches without its edges. The
// cut of a flow may pay for more than then crosses, or for two spokes of a star, so its costs are added up again.
func (m *model) describe(incidence *graph.Incidence, cut twophase.Cut) goal.Incumbent {
	behind := m.reach(incidence, cut.Payments)
	found := goal.Incumbent{Side: sideOf(m.kernel, behind)}
	var costs twophase.Vector
	payments := slices.Sorted(slices.Values(cut.Payments))
	for _, payment := range slices.CompactFunc(payments, func(a, b twophase.Payment) bool { return a/2 == b/2 }) {
		if crosses(m.kernel, int(payment/2), behind) {
			costs = costs.Plus(m.way(payment).Costs)
			if payment%2 == 1 {
				found.Removed = append(found.Removed, m.kernel.Tags[payment/2])
			}
		}
	}
	found.Point = costs[:len(m.Limits)]
	return found
}

func (m *model) reach(incidence *graph.Incidence, paid []twophase.Payment) []bool {
	g := m.kernel
	reached, used := make([]bool, g.N), make([]bool, g.M())
	for _, payment := range paid {
		used[payment/2] = true
	}
	reached[g.Source] = true
	for pending := []int32{g.Source}; len(pending) > 0; {
		u := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		roles := incidence.RolesOf(u)
		for i, e := range incidence.Of(u) {
			if used[e] || roles != nil && roles[i]&graph.Tail == 0 {
				continue
			}
			used[e] = true
			for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
				if v := g.Pins[pin]; !reached[v] && g.Is(pin, graph.Head) {
					reached[v], pending = true, append(pending, v)
				}
			}
		}
	}
	return reached
}

// crosses reports whether an edge leads from a vertex behind a cut to one that is not.
func crosses(g *graph.Hypergraph, e int, behind []bool) bool {
	var leaves, enters bool
	for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
		if behind[g.Pins[pin]] {
			leaves = leaves || g.Is(pin, graph.Tail)
		} else {
			enters = enters || g.Is(pin, graph.Head)
		}
	}
	return leaves && enters
}

// sideOf returns the vertices of g that are marked.
func sideOf(g *graph.Hypergraph, marks []bool) graph.Side {
	count := 0
	for _, marked := range marks[:g.N] {
		if marked {
			count++
		}
	}
	vertices := make([]int32, 0, count)
	for v, marked := range marks[:g.N] {
		if marked {
			vertices = append(vertices, int32(v))
		}
	}
	return g.Side(vertices)
}
