package ask

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/solve/outages"
	"github.com/hypercut/hypercut/question"
)

// withDemand is impact or list when the loss is unserved demand. Its solver writes its own proof.
func withDemand(k kind, solve func(context.Context, *query.Query, *question.Result, outages.Asker) error) kind {
	k.rounding = rounding.None
	if k.fewest != nil {
		k.fewest = fewestToUnserve
	}
	k.solve = func(ctx context.Context, q *query.Query, r *question.Result) error {
		if !q.Epsilon.IsZero() {
			q.Notify("epsilon changes nothing here: unserved demand is always exact")
		}
		err := solve(ctx, q, r, Answer)
		check.KeepBest(r) // the failures of a stopped run or a shard may do more harm than their cut showed
		if errors.Is(err, outages.ErrUnproved) {
			return fmt.Errorf("%w: %w", prove.ErrUnfinished, err)
		}
		return err
	}
	k.prove = provesItself
	return k
}

func provesItself(ctx context.Context, q *query.Query, answer prove.Solver) (*question.Result, error) {
	return answer(ctx, q)
}

func fewestToUnserve(ctx context.Context, q *query.Query) (*question.Decimal, error) {
	counted, err := leastQuery(q, []string{hypergraph.Count})
	if err != nil {
		return nil, err
	}
	return outages.Least(ctx, counted, Answer)
}

// unservedListRules refuses what a list with a demand cannot honour.
func unservedListRules(q *question.Question, opt question.Options) error {
	sharded, proved := opt.Shard != question.Shard{}, opt.Proof != nil
	return cmp.Or(
		query.If(sharded && q.Distinct, "a distinct list cannot be split, since each set depends on all before it"),
		query.If(sharded && proved, "the shards of a list with a demand have no proof: prove the whole list"),
		query.If(proved && q.CountOnly && (!q.All || q.Distinct || q.Within != nil), "the proof of a count with a demand takes no top, distinct or within"),
		query.If(proved && q.Within != nil && !q.All && q.Order == question.OrderImpact, "a list of the worst sets need not hold the cheapest, so its proof takes a budget in place of within"),
	)
}
