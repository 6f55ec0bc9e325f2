package risk

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
)

// A model is what the threads share in order to measure single states.
type model struct {
	*Network
	// digraphs holds the network, and its reverse if paths must lead both ways.
	digraphs []*digraph
	// baseline is the loss when all works, and most the loss when all that can fail does.
	baseline, most int64
	flowWork       int
}

func newModel(n *Network) *model {
	m := &model{Network: n, digraphs: []*digraph{newDigraph(n, hypergraph.Tail, hypergraph.Head)}, most: n.mostLoss()}
	if n.BothWays {
		m.digraphs = append(m.digraphs, newDigraph(n, hypergraph.Head, hypergraph.Tail))
	}
	if n.Flow != nil {
		// On a grid of 8,000 buses, repairing a flow after 16 failures takes about as long as so many steps of a reach.
		m.baseline, m.flowWork = n.Flow()(nil), 16+n.size()/64
	} else {
		for _, g := range m.digraphs {
			m.baseline = min(m.baseline+n.demandOf(g.unreached), m.most)
		}
	}
	all := slices.DeleteFunc(graph.Identity(len(n.Down)), func(item int32) bool { return !n.canFail(item) })
	m.most = m.baseline + m.newGauge().added(all)
	return m
}

// A gauge measures states for one thread.
type gauge struct {
	*model
	flow    Measure
	reaches []*reach
	// out lists the vertices that the last state cut off, unless there are capacities.
	out []int32
	// work counts steps. It stands in for time, which would make answers differ between runs.
	work int
	rest []int32
}

func (m *model) newGauge() *gauge {
	g := &gauge{model: m}
	if m.Flow != nil {
		g.flow = m.Flow()
		return g
	}
	for _, d := range m.digraphs {
		g.reaches = append(g.reaches, newReach(d))
	}
	return g
}

// added returns the loss above the baseline when some items are down.
func (g *gauge) added(down []int32) (loss int64) {
	if g.flow != nil {
		g.work += g.flowWork * (1 + len(down)/16)
		return g.flow(down) - g.baseline
	}
	g.out = g.out[:0]
	for _, r := range g.reaches {
		var work int
		g.out, work = r.cutOff(down, g.out)
		g.work += work + 1
	}
	g.out = slices.DeleteFunc(g.out, func(node int32) bool { return int(node) >= len(g.Vertices) })
	return min(g.demandOf(g.out), g.most-g.baseline)
}

// demandOf passes over the nodes of a digraph that are links.
func (n *Network) demandOf(nodes []int32) (demand int64) {
	for _, node := range nodes {
		if int(node) < len(n.Vertices) {
			demand += n.Vertices[node].Demand
		}
	}
	return demand
}

// addedWithout is added, with down[from:to] repaired.
func (g *gauge) addedWithout(down []int32, from, to int) int64 {
	g.rest = append(append(g.rest[:0], down[:from]...), down[to:]...)
	return g.added(g.rest)
}

// blame tells of each item whose repair alone would lower the loss of the last state, and by how much.
func (g *gauge) blame(down []int32, loss int64, saves func(item int32, saved int64)) {
	if g.flow != nil {
		g.blameByHalves(down, 0, len(down), loss, saves)
		return
	}
	cutOff := g.demandOf(g.out)
	for _, item := range down {
		left := cutOff
		for _, r := range g.reaches {
			regained := r.regain(item)
			left, g.work = left-g.demandOf(regained), g.work+2*(1+len(regained))
		}
		if left < loss {
			saves(item, loss-left)
		}
	}
}

// blameByHalves is blame for down[from:to]. Most failures do not matter, and if repairing many at once saves nothing then none of them does.
func (g *gauge) blameByHalves(down []int32, from, to int, loss int64, saves func(item int32, saved int64)) {
	const few = 4 // below this, a test of all together seldom spares any
	if to-from >= few && to-from < len(down) && g.addedWithout(down, from, to) == loss {
		return
	}
	if to-from > 1 {
		middle := (from + to) / 2
		g.blameByHalves(down, from, middle, loss, saves)
		g.blameByHalves(down, middle, to, loss, saves)
	} else if saved := loss - g.addedWithout(down, from, to); saved > 0 {
		saves(down[from], saved)
	}
}
