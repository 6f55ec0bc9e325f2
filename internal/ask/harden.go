package ask

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	planner "github.com/hypercut/hypercut/internal/solve/harden"
	"github.com/hypercut/hypercut/question"
)

func harden() kind {
	return kind{
		takes:    []*part{plans, spending, demand, capacities},
		rules:    hardenRules,
		rounding: rounding.None,
		solve:    solvePlans,
		prove:    provePlans,
	}
}

// hardenRules also fills in the default question: that no one failure may lose anything.
func hardenRules(h *hypergraph.Hypergraph, q *question.Question, opt question.Options) error {
	aims := slices.DeleteFunc([]*question.Decimal{q.Spend, q.Tolerate, q.ToleratePercent, q.Require}, func(aim *question.Decimal) bool { return aim == nil })
	if len(aims) == 0 {
		q.Tolerate = &question.Decimal{}
	}
	if len(q.Budgets) == 0 && q.MaxEdges == nil {
		q.Budgets = map[string]question.Decimal{hypergraph.Count: hypergraph.Int(1)}
		if scale, scaled := q.Scale[hypergraph.Count]; scaled {
			q.Budgets[hypergraph.Count] = scale
		}
	}
	if q.Nearest > 0 || h.Candidates() != nil {
		q.AddPrice = cmp.Or(q.AddPrice, hypergraph.Count)
	}
	err := cmp.Or(
		query.If(len(aims) > 1, "ask one thing: the best plans for what may be spent, the cheapest for a tolerated loss, or the cheapest for a required connectivity"),
		query.If(q.ToleratePercent != nil && q.ToleratePercent.Cmp(hypergraph.Int(100)) > 0, "the tolerated share cannot be above 100%"),
		query.If(q.Nearest < 0, "the number of nearest vertices cannot be negative"),
		query.If(opt.Shard != question.Shard{}, "harden cannot be split into shards, since each plan that it tries depends on the last"),
	)
	if q.Require != nil {
		return cmp.Or(err, requirementRules(q))
	}
	return cmp.Or(err,
		query.If(q.Capacity != "" && q.Demand == "", "a capacity needs a demand to carry, or a required connectivity to measure"),
		countByDefault(h, q, opt),
	)
}

// requirementRules keep to what interdict can test.
func requirementRules(q *question.Question) error {
	budgeted := slices.Collect(maps.Keys(q.Budgets))
	err := cmp.Or(
		query.If(q.Require.IsInf(), "the required connectivity must be finite"),
		query.If(q.Demand != "", "a required connectivity does not go with a demand: tolerate a loss instead"),
		query.If(len(budgeted) != 1 || q.MaxEdges != nil, "a required connectivity takes one budget, such as count=2, and no limit on edges"),
		query.If(len(q.Costs) > 0 && !slices.Equal(q.Costs, budgeted), "a required connectivity takes no cost but that of its budget"),
		query.If(q.MaxSide != 0 || q.MaxSideWeight != nil, "a required connectivity takes no limit on the side, other than a least side"),
	)
	q.Costs, q.Capacity = budgeted, cmp.Or(q.Capacity, hypergraph.Count)
	return err
}

func solvePlans(ctx context.Context, q *query.Query, r *question.Result) error {
	offered := q.Nearest > 0 || q.Input.Candidates() != nil && q.Input.Candidates().NumEdges() > 0
	if !offered && q.ProtectPrice == "" {
		return query.Usage(`there is nothing to choose from; give either or both of these:
  what may be protected:  --protect-price count, or the name of a cost such as km
  what may be built:      --candidates FILE, or --nearest 5 where the vertices have coordinates`)
	}
	if q.Input.Candidates() == nil && !offered && q.AddPrice != "" {
		return query.Usage("a price to add needs candidates: give --candidates FILE, or --nearest 5 where the vertices have coordinates")
	}
	return planner.Solve(ctx, q, r, Answer)
}

func provePlans(ctx context.Context, q *query.Query, solve prove.Solver) (*question.Result, error) {
	r, err := solve(ctx, q)
	if err != nil {
		return nil, err
	}
	finished, err := planner.Prove(ctx, q, r, Answer)
	if err == nil && !finished {
		err = prove.ErrUnfinished
	}
	return r, err
}

// CarryOut is hypercut.CarryOut.
func CarryOut(h *hypergraph.Hypergraph, asked question.Question, plan question.Plan) (*hypergraph.Hypergraph, question.Question, error) {
	if _, err := accept(question.CommandHarden, h, &asked, question.Options{}); err != nil {
		return nil, asked, err
	}
	return planner.CarryOut(h, asked, plan)
}
