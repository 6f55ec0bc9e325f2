package outages

import (
	"fmt"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

func TestGreedyAddsTheMostHarmfulItemEachTime(t *testing.T) {
	b := hypergraph.NewBuilder()
	b.SetAttribute("plant", "load", question.Decimal{})
	for _, load := range []uint64{3, 9, 5} {
		town := fmt.Sprint("town", load)
		b.AddEdge(town, []string{"plant", town})
		b.SetAttribute(town, "load", hypergraph.Int(load))
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	asked := question.Question{Demand: "load", Supply: []string{"plant"}, Budgets: map[string]question.Decimal{"count": hypergraph.Int(2)}}
	q, err := query.New(question.CommandImpact, h, asked, question.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(greedy(t.Context(), q, Open(t.Context(), q, &question.Result{}))); got != "[[1] [1 2]]" {
		t.Errorf("got the edges %s, want that of 9 and then that of 5 too", got)
	}
}
