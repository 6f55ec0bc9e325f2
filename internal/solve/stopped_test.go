package solve

import (
	"fmt"
	"testing"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/question"
)

func TestAStoppedFrontKeepsItsEndsWhenTimeIsShort(t *testing.T) {
	const edges = 11
	b := hypergraph.NewBuilder("a", "b")
	for e := range uint64(edges) {
		b.AddEdge("", []string{fmt.Sprint(e), fmt.Sprint(e + 1)}, hypergraph.Int(1+e), hypergraph.Int(edges-e))
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for grace, want := range map[time.Duration]int{0: 2, time.Hour: edges} {
		q, err := query.New(question.CommandPareto, h, question.Question{Costs: []string{"a", "b"}}, question.Options{})
		if err != nil {
			t.Fatal(err)
		}
		found := engine.Solve(t.Context(), Problem(q), Settings(q)).Found
		kept, cuts := cutsInTime(q, found, grace)
		if len(cuts) != want || kept[0].Point[0] != 1 || kept[want-1].Point[0] != edges || crossCheck(q, kept, cuts) != nil {
			t.Errorf("within %v: %+v, want %d cuts from end to end", grace, cuts, want)
		}
		if warned := len(q.Warnings) > 0; warned != (want < edges) {
			t.Errorf("within %v: the warnings are %q", grace, q.Warnings)
		}
	}
}
