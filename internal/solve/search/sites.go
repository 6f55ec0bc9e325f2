package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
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
	hemmedIn := false
	decided := func() bool { return weight > cutoff || g.Sink == graph.None && len(failing) == int(t.Root) }
	for _, l := range t.links.Links(t.Root) {
		if weights[l.Edge] <= cutoff || !t.links.Sends(l.Pin) || decided() {
			continue
		}
		if g.Sink == graph.None && t.firstSiteOutside(l.Edge) >= t.Root {
			hemmedIn = true
			break
		}
		for _, v := range g.Edge(l.Edge) {
			t.steps++
			if weight > cutoff {
				break
			}
			if exit := v - g.Sites.Count; g.Sites.IsEntry(v) && exit < t.Root && !t.isNeighbour[exit] {
				// An entry's first edge is the arc to its exit, as all that lead to it come later.
				t.isNeighbour[exit] = true
				failing = append(failing, exit)
				weight = graph.Add(weight, weights[t.incidence.Of(v)[0]])
			}
		}
	}
	for _, exit := range failing {
		t.isNeighbour[exit] = false
	}
	t.neighbours = failing
	return hemmedIn || decided()
}

// firstSiteOutside returns the first site that a wide edge does not lead to, and 0 for any other edge. It reads
// each edge once, where reading it for each of its sites would be quadratic. That is not counted
// as work, since which tasks a tree has seen before depends on the threads.
func (t *edgeTree) firstSiteOutside(e int32) int32 {
	const wide = 64 // pins, which take about as long to read as a map does to fill
	g := t.graph
	if int(g.Size(e)) < invariant.Threshold(wide, 3) {
		return 0
	}
	first, known := t.firstOutside[e]
	if !known {
		entries := slices.Sorted(slices.Values(g.Edge(e)))
		for _, v := range entries {
			if first < g.Sites.Count && v == g.Sites.Entry(first) {
				first++
			}
		}
		t.firstOutside[e] = first
	}
	return first
}
