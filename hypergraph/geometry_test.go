package hypergraph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
)

func TestAPartKeepsItsShapesAndSupplies(t *testing.T) {
	b := hypergraph.NewBuilder()
	b.AddEdge("spur", []string{"x", "y"})
	b.AddEdge("", []string{"a", "b"})
	b.AddEdge("bent", []string{"b", "c"})
	b.SetShape("bent", hypergraph.Point{X: 1}, hypergraph.Point{Y: 2})
	b.SetCoordinates(hypergraph.Planar)
	b.AddSupply("", "x", hypergraph.Int(1))
	b.AddSupply("mill", "c", hypergraph.Int(7))
	b.SetSupplyAttribute("1", "down", hypergraph.Int(0))
	b.SetSupplyAttribute("mill", "down", hypergraph.Int(1))
	whole, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	h := whole.LargestComponent()
	units := h.Supplies()
	got := fmt.Sprintln(h.Shape(0), h.Shape(1), h.Coordinates(), units.Names().At(0), h.Vertices().At(int(units.Vertex(0))), units.Costs()[0].Units(), units.Costs()[1].Units())
	if want := "[] [{1 0} {0 2}] planar mill c [7] [1]\n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMistakesInShapesAndSupplies(t *testing.T) {
	for want, mistake := range map[string]func(b *hypergraph.Builder){
		"has not been added":     func(b *hypergraph.Builder) { b.SetShape("2", hypergraph.Point{}, hypergraph.Point{}) },
		"at least two points":    func(b *hypergraph.Builder) { b.SetShape("1", hypergraph.Point{}) },
		"unknown coordinates":    func(b *hypergraph.Builder) { b.SetCoordinates("polar") },
		"two supplies are named": func(b *hypergraph.Builder) { b.AddSupply("g", "b", hypergraph.Int(1)) },
		"has an attribute, but":  func(b *hypergraph.Builder) { b.SetSupplyAttribute("h", "down", hypergraph.Int(1)) },
	} {
		b := hypergraph.NewBuilder()
		b.AddEdge("", []string{"a", "b"})
		b.AddSupply("g", "a", hypergraph.Int(1))
		mistake(b)
		if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
