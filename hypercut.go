// Package hypercut finds where a network breaks most cheaply when each edge has
// several costs. The network is a [hypergraph.Hypergraph], and a cut is the set
// of edges that cross a non-empty proper subset of its vertices.
//
// [MinCut], [Budget], [Pareto] and [Interdict] each answer one question. When
// the context ends they return the best cuts so far and a true bound, with
// Result.Stopped set and no error.
package hypercut

import (
	"context"

	"github.com/hypercut/hypercut/hypergraph"
)

// MinCut finds the cut whose largest objective is least, among those within the budgets.
func MinCut(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return solve(ctx, CommandMinCut, h, q, opt)
}

// Budget finds a cut within every budget, or proves that there is none.
func Budget(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return solve(ctx, CommandBudget, h, q, opt)
}

// Pareto finds every non-dominated vector of objectives within the budgets, each with one cut.
func Pareto(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return solve(ctx, CommandPareto, h, q, opt)
}

// Interdict finds the removal, priced at most q.Spend, that leaves the least
// connectivity. Among such removals the exact engine finds a cheapest.
func Interdict(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return solve(ctx, CommandInterdict, h, q, opt)
}
