// Library builds a small hypergraph in code, and finds its min-max cut.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func main() {
	b := hypergraph.NewBuilder("fibre", "radio")
	b.AddEdge("bus", []string{"a", "b", "e"}, hypergraph.Int(9), hypergraph.Int(2))
	b.AddEdge("trunk", []string{"b", "c"}, hypergraph.Int(4), hypergraph.Int(3))
	b.AddEdge("spur", []string{"c", "d"}, hypergraph.Int(1), hypergraph.Int(8))
	h, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	r, err := hypercut.MinCut(context.Background(), h, hypercut.Question{}, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, r.Cuts[0].Side)
}
