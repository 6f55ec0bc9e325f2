// Package shapes makes the extreme networks on which a search is likeliest to be quadratic, or to branch through ties.
package shapes

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
)

// All returns each shape by name, with an even number of vertices.
func All(n int32) map[string]*hypergraph.Hypergraph {
	star, hubs, path, links, wide := graph.NewLists(), graph.NewLists(), graph.NewLists(), graph.NewLists(), graph.NewLists()
	for v := int32(1); v < n; v++ {
		star.Add(0, v)
		path.Add(v-1, v)
		if v >= 2 {
			hubs.Add(0, v)
			hubs.Add(1, v)
		}
		if v%2 == 1 {
			links.Add(v-1, v)
		}
	}
	wide.Add(graph.Identity(int(n))...)
	all := map[string]*hypergraph.Hypergraph{}
	for name, edges := range map[string]graph.Lists{"star": star, "two hubs": hubs, "path": path, "separate links": links, "wide edge": wide} {
		h, err := hypergraph.New(hypergraph.Parts{Vertices: hypergraph.Positions(int(n)), Start: edges.Start, Pins: edges.Items})
		if err != nil {
			panic(err)
		}
		all[name] = h
	}
	return all
}
