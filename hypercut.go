// Package hypercut finds where a network breaks most cheaply when each edge has
// several costs. The network is a [hypergraph.Hypergraph], and a cut is the set
// of edges that cross a non-empty proper subset of its vertices.
//
// [Impact], [List], [WhatIf], [Risk], [Harden], [MinCut], [Budget], [Pareto] and [Interdict] each answer one
// question, whose fields package [question] documents. When the context ends they return the best cuts so far and a true bound, with
// Result.Stopped set and no error.
package hypercut

import (
	"context"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
)

// MinCut finds the cut whose largest objective is least, among those within the budgets.
func MinCut(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandMinCut, h, q, opt)
}

// Budget finds a cut within every budget, or proves that there is none.
func Budget(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandBudget, h, q, opt)
}

// Pareto finds every non-dominated vector of objectives within the budgets, each with one cut.
func Pareto(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandPareto, h, q, opt)
}

// Interdict finds the removal, priced at most q.Spend, that leaves the least
// connectivity. Among such removals the exact engine finds a cheapest.
func Interdict(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandInterdict, h, q, opt)
}

// Impact finds every best trade-off between the objectives and the weight cut off, each with
// one cut. Without a budget it stops at four failures more than the fewest that make a cut.
// With q.Demand, the loss is the demand that goes unserved, here and in List.
func Impact(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandImpact, h, q, opt)
}

// List finds the minimal cuts, those of which no part would do, cheapest first by
// their largest objective. Options.Yield takes them one at a time.
func List(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandList, h, q, opt)
}

// WhatIf measures failures that the question names, in Failed or Scenarios, or with Each every item's in turn.
// It gives a cut for each, with the demand that goes unserved or else the weight cut off.
func WhatIf(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandWhatIf, h, q, opt)
}
