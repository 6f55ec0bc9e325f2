package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// hasSurvivor reports whether a site before the root has been placed far.
func (p *placement) hasSurvivor() bool {
	sites := p.graph.Sites
	return slices.Contains(p.Places[sites.Entry(sites.First):sites.Entry(p.Root)], hyperflow.Far)
}

// chooseSurvivor branches on whether the first open site lives on the far side.
// Without a sink, the far side is by choice that of the first site to survive.
func (p *placement) chooseSurvivor() (first, second move, open bool) {
	sites, end := p.graph.Sites, p.Root
	if p.graph.Sink != graph.None {
		end = p.roots()
	}
	for exit := sites.First; exit < end; exit++ {
		if entry := sites.Entry(exit); p.Places[entry] == hyperflow.Free {
			return move{placeFar, entry}, move{placeNear, entry}, true
		}
	}
	return first, second, false
}

// isHemmedIn reports whether the earlier sites that must fail, since no cut can part
// them from the root, are all of them or weigh too much. That spares a dense hypergraph most flows.
func (t *edgeTree) isHemmedIn(lower []int64) bool {
	g, weights := t.graph, t.weights[t.mixed]
	cutoff, failing, weight := t.evaluator.Goal.Cutoff(lower, t.scalarizations[t.mixed].Slot), t.neighbours[:0], int64(0)
	decided := func() bool { return weight > cutoff || g.Sink == graph.None && len(failing) == int(t.Root) }
	for _, l := range t.links.Links(t.Root) {
		if weights[l.Edge] <= cutoff || !t.links.Sends(l.Pin) || decided() {
			continue
		}
		t.steps += int(g.Size(l.Edge))
		for _, v := range g.Edge(l.Edge) {
			if exit := v - g.Sites.Count; g.Sites.IsEntry(v) && exit < t.Root && !t.isNeighbour[exit] {
				// An entry's first edge is the arc to its exit, as all that lead to it come later.
				t.isNeighbour[exit], failing, weight = true, append(failing, exit), graph.Add(weight, weights[t.incidence.Of(v)[0]])
			}
		}
	}
	for _, exit := range failing {
		t.isNeighbour[exit] = false
	}
	t.neighbours = failing
	return decided()
}
