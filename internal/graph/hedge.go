package graph

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
)

// joinHedgeParts replaces edges that share a tag and a vertex by their union,
// which a side crosses exactly when it crosses one of them.
func (g *Hypergraph) joinHedgeParts() {
	if g.M() == 0 {
		return
	}
	parts := disjoint.New(g.M())
	lastEdge := slices.Repeat([]int32{None}, g.N)
	for _, e := range sortedBy(g.Tags) {
		for _, v := range g.Edge(e) {
			if last := lastEdge[v]; last != None && g.Tags[last] == g.Tags[e] {
				parts.Union(last, e)
			}
			lastEdge[v] = e
		}
	}
	if parts.Count() == g.M() {
		return
	}
	start, tags := make([]int, parts.Count()+1), make([]int32, parts.Count())
	pins := make([]int32, 0, len(g.Pins))
	partOf, lastPart := parts.Labels(), make([]int32, g.N)
	for _, e := range sortedBy(partOf) {
		part := partOf[e]
		for _, v := range g.Edge(e) {
			if lastPart[v] != part+1 {
				lastPart[v] = part + 1
				pins = append(pins, v)
			}
		}
		start[part+1], tags[part] = len(pins), g.Tags[e]
	}
	g.Start, g.Pins, g.Tags = start, pins, tags
}
