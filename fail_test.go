package hypercut_test

import (
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// Beside 1e20 the digits of 51 do not fit, so the vertices' costs must go through rounding under either spelling.
func TestBothMayBeSpelledOut(t *testing.T) {
	b := hypergraph.NewBuilder("effort")
	b.AddEdge("left", []string{"a", "b"}, hypergraph.Int(1000))
	b.AddEdge("right", []string{"b", "c"}, hypergraph.Int(1000))
	for vertex, effort := range map[string]float64{"a": 1e20, "b": 51, "c": 0.5} {
		b.SetAttribute(vertex, "effort", b.Float(effort))
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for _, fail := range []hypercut.Fail{hypercut.FailBoth, "edges,vertices"} {
		r, err := hypercut.MinCut(t.Context(), h, hypercut.Question{Costs: []string{"effort"}, Fail: fail}, hypercut.Options{})
		if err != nil || *r.Value != hypergraph.Int(51) {
			t.Errorf("%s: got %+v and %v, want 51", fail, r, err)
		}
	}
}
