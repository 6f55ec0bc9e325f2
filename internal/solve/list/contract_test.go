package list_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/list"
	"github.com/hypercut/hypercut/internal/testkit/contract"
	"github.com/hypercut/hypercut/question"
)

// lowered shrinks the solver's limits, so that a tiny network needs many passes.
func lowered(random *rand.Rand) list.Settings {
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	return list.Settings{
		SkipReduce: random.IntN(4) == 0, BatchBytes: pick(0, 1, 200, 500), Patience: pick(0, 1, 1, 20), Stride: pick(0, 1, 1),
		FewCuts: pick(0, 1, 1), FanIn: int32(pick(0, 2, 2)), SplitRoots: random.IntN(4), ShardDepth: random.IntN(6),
	}
}

func TestContract(t *testing.T) {
	contract.Run(t, contract.Solver{
		Commands: []question.Command{question.CommandList},
		Seeds:    600,
		Tune: func(random *rand.Rand) contract.Solve {
			shared := lowered(random)
			return func(ctx context.Context, q *query.Query, r *question.Result) error {
				s := shared
				if q.Sharded() { // shards agree on their network and on who owns a cut, and need agree on nothing else
					s = lowered(random)
					s.SkipReduce, s.SplitRoots, s.ShardDepth = shared.SkipReduce, shared.SplitRoots, shared.ShardDepth
				}
				return list.Solve(ctx, q, r, nil, s)
			}
		},
	})
}
