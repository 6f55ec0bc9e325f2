package twophase

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
)

// A Graph is links between nodes, each with its ways to be paid for. It never changes, so threads may share it.
type Graph struct {
	linkGraph
	entries [][2]receipt
	empty   *flow.Network[int64]
	arcs    []int32
}

// A Cut is payments that separate the source from the sink, and their sum.
type Cut struct {
	Costs    Vector
	Payments []Payment
}

func (g *Graph) maximize(m *meter, r *Band) (*flow.Network[int64], flow.Result) {
	n := g.empty.Clone()
	m.crew.InOrder(len(g.links), func(from, to int) {
		for i := from; i < to; i++ {
			k, arc := &g.links[i], &n.Arcs[g.arcs[i]]
			_, arc.Residual = r.lightest(k.forth)
			n.Arcs[arc.Reverse].Residual = arc.Residual
			if !same(k.forth, k.back) {
				_, n.Arcs[arc.Reverse].Residual = r.lightest(k.back)
			}
		}
	})
	if m.crew.Stopped() {
		return n, flow.Result{}
	}
	return n, n.MaxFlow(m.crew, []int32{Source}, []int32{Sink}, r.Cutoff)
}

// An Outcome is what a search of a band found.
type Outcome struct {
	Cuts []Cut
	// Least is a weight that no cut in the box is below.
	Least int64
	// Complete means that each cut in the band is at or above one that is in Cuts or was known.
	Complete bool
	// Hard means that the strip took more work than finding it did.
	Hard bool
	// TooLarge means that it ran out of bytes.
	TooLarge bool
}

// Lightest finds a cut of the least weight among those whose links are each in
// the box, unless that is above the cutoff or the run stops.
func (g *Graph) Lightest(c crew.Crew, r Band) Outcome {
	l := ledger{meter: newMeter(c), inherited: g.entries}
	_, result := g.maximize(l.meter, &r)
	if result.SourceSide == nil {
		return Outcome{Least: min(result.Value, r.Cutoff+1)}
	}
	var cut Cut
	for i := range g.links {
		if k := &g.links[i]; result.SourceSide[k.u] != result.SourceSide[k.v] {
			paid := k.forth
			if result.SourceSide[k.v] {
				paid = k.back
			}
			o, _ := r.lightest(paid)
			cut.Costs, cut.Payments = cut.Costs.Plus(o.costs), l.payments(o.receipt, cut.Payments)
		}
	}
	return Outcome{Cuts: []Cut{cut}, Least: result.Value}
}

// Front finds the cuts in a band that no other is at or below, leaving out those whose costs
// are known. It gives up if the run stops, or if the strip takes more than the budget.
func (g *Graph) Front(c crew.Crew, r Band, budget Budget, known func(Vector) bool) Outcome {
	m := newMeter(c)
	n, result := g.maximize(m, &r)
	if result.SourceSide == nil {
		return Outcome{Complete: result.Value > r.Cutoff}
	}
	slack := r.Cutoff - result.Value
	class, classes := fixByProbing(m, n, slack)
	if m.spent {
		return Outcome{}
	}
	finding := m.work + int64(result.Work)
	m.work, m.nextLook, m.budget = 0, 0, budget
	l, strip := &ledger{meter: m, box: r.Box, inherited: g.entries}, g.strip(m, &r, slack, class, classes)
	folder{l, slack, math.MaxInt}.fold(strip)
	var cuts []Cut
	for _, o := range frontOf(l, strip, r.Cutoff).labels {
		if o.weight <= r.Cutoff && !known(o.costs) && m.spend(1) {
			cuts = append(cuts, Cut{o.costs, l.payments(o.receipt, nil)})
		}
	}
	return Outcome{Cuts: cuts, Complete: !m.spent, Hard: m.work > finding, TooLarge: m.budget.Bytes < 0}
}

// strip returns the graph of the classes, with the labels that are in a band.
func (g *Graph) strip(m *meter, r *Band, slack int64, class []int32, classes int) *linkGraph {
	strip := &linkGraph{nodes: classes}
	for i := range g.links {
		if k := &g.links[i]; class[k.u] != class[k.v] && m.spend(linkWork) {
			weighed := link{u: class[k.u], v: class[k.v], forth: r.weighed(k.forth, slack)}
			weighed.back = weighed.forth
			if !same(k.forth, k.back) {
				weighed.back = r.weighed(k.back, slack)
			}
			strip.links = append(strip.links, weighed)
		}
	}
	return strip
}
