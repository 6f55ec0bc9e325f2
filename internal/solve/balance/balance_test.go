package balance_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/balance"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/contract"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

func TestContract(t *testing.T) {
	contract.Run(t, contract.Solver{
		Commands: []question.Command{question.CommandImpact, question.CommandMinCut, question.CommandPareto, question.CommandBudget, question.CommandInterdict},
		Accepts:  func(q *query.Query) bool { return q.Command == question.CommandImpact || q.LeastCutOff > 0 },
		Seeds:    600,
		Tune: func(random *rand.Rand) contract.Solve {
			s := balance.Settings{
				Quantum: 1 << random.IntN(14), Patience: 1 << random.IntN(14),
				Eager: random.IntN(2) == 0, SkipPrefixes: random.IntN(3) > 0, SkipFlowCutter: random.IntN(3) > 0, SkipKnapsack: random.IntN(2) == 0,
			}
			return func(ctx context.Context, q *query.Query, r *question.Result) error {
				return balance.Solve(ctx, q, r, s)
			}
		},
	})
}

// Decompositions, hubs and pieces have little to work on in a network that can be enumerated, so here the bare search is the judge.
func TestShortcutsKeepTheFront(t *testing.T) {
	seeds, compared := trial.Seeds(60), uint64(0)
	for seed := range seeds {
		tr := trial.DrawVaried(seed, 40, question.CommandImpact, func(q *query.Query) bool {
			return q.H.NumVertices() >= 15 && q.H.NumPins() <= 5*q.H.NumVertices()
		})
		asked := tr.Question
		asked.Costs, asked.Scale, asked.Epsilon = nil, nil, question.Decimal{}
		asked.Budgets = map[string]question.Decimal{hypergraph.Count: hypergraph.Int(2 + seed%4)}
		q, err := ask.Query(question.CommandImpact, tr.H, asked, question.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		front := func(s balance.Settings) (*question.Result, []string) {
			r := &question.Result{}
			if err := balance.Solve(trial.NewFuse(t.Context(), 1<<11), q, r, s); err != nil { // some are subset sums, which take too long
				t.Fatal(err)
			}
			var points []string
			for _, cut := range r.Cuts {
				points = append(points, fmt.Sprint(cut.Costs[hypergraph.Count], cut.CutOff))
			}
			return r, points
		}
		eager := balance.Settings{Eager: true, SkipPrefixes: true, SkipFlowCutter: true}
		bare, want := front(balance.Settings{SkipPrefixes: true, SkipFlowCutter: true, SkipKnapsack: true})
		short, got := front(eager)
		if bare.Stopped != "" || short.Stopped != "" {
			continue
		}
		compared++
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: the bare search gives %v, and the shortcuts %v", seed, want, got)
		}
		if seed%4 == 0 {
			certify.Result(t, q, func(q *query.Query, r *question.Result) error { return balance.Solve(t.Context(), q, r, eager) })
		}
	}
	if compared < seeds/2 {
		t.Errorf("only %d of %d runs finished", compared, seeds)
	}
}
