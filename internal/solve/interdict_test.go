package solve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/question"
)

func TestAnOptimalRemovalIsACheapestUnderEpsilon(t *testing.T) {
	optimal := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		b, names := hypergraph.NewBuilder("capacity", "price"), []string{"a", "b", "c", "d", "e"}
		for e := range 5 + random.IntN(4) {
			ends := []string{names[e%5], names[(e+1+e/5*random.IntN(3))%5]}
			b.AddEdge("", ends, hypergraph.Int(1+random.Uint64N(3)), hypergraph.Int(1+random.Uint64N(9)))
		}
		h, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		asked := question.Question{Capacity: "capacity", Price: "price", Spend: new(hypergraph.Int(random.Uint64N(20)))}
		best := solveVerified(t, question.CommandInterdict, h, asked)
		asked.Epsilon = hypergraph.FromUnits(5, 1)
		if got := solveVerified(t, question.CommandInterdict, h, asked); got.Status == question.Optimal {
			optimal++
			if *got.Value != *best.Value || *got.Cuts[0].Spent != *best.Cuts[0].Spent {
				t.Fatalf("seed %d: %s left for %s, where the best is %s for %s", seed, got.Value, got.Cuts[0].Spent, best.Value, best.Cuts[0].Spent)
			}
		}
	}
	if optimal < 50 {
		t.Fatalf("only %d answers were optimal", optimal)
	}
}

func solveVerified(t *testing.T, command question.Command, h *hypergraph.Hypergraph, asked question.Question) *question.Result {
	t.Helper()
	q, err := ask.Query(command, h, asked, question.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return certify.Result(t, q, func(q *query.Query, r *question.Result) error { return ask.Solve(t.Context(), q, r) })
}
