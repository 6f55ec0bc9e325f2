package solve_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/testkit/contract"
	"github.com/hypercut/hypercut/question"
)

// variants are settings that between them reach the search, its splitting, the strengthening and the two-phase method.
var variants = []engine.Settings{
	{},
	{SkipReduce: true},
	{SkipReduce: true, Quantum: 1, Patience: 200, ManyPaths: 1},
	{SkipReduce: true, Quantum: 1, Patience: 1},
	{SkipReduce: true, Quantum: 30, Patience: -1},
	{Quantum: 50, Patience: 1, ManyPaths: 2, LongOrdering: 1},
}

func runContract(t *testing.T) {
	contract.Run(t, contract.Solver{
		Commands: []question.Command{question.CommandMinCut, question.CommandBudget, question.CommandPareto, question.CommandInterdict},
		Accepts:  func(q *query.Query) bool { return q.LeastCutOff == 0 },
		Seeds:    600,
		Tune: func(random *rand.Rand) contract.Solve {
			variant := variants[random.IntN(len(variants))]
			variant.Pieces = 2 + random.IntN(8)
			return func(ctx context.Context, q *query.Query, r *question.Result) error {
				s, asked := variant, solve.Settings(q)
				s.Threads, s.Shard, s.Shards, s.Progress = asked.Threads, asked.Shard, asked.Shards, asked.Progress
				return solve.CheapestWith(ctx, q, r, s)
			}
		},
	})
}

func TestCheapestKeepsTheContract(t *testing.T) { runContract(t) }

func TestCheapestKeepsTheContractWithLowThresholds(t *testing.T) {
	t.Cleanup(invariant.LowerThresholds())
	runContract(t)
}
