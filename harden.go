package hypercut

import (
	"context"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/question"
)

// Harden finds the best plans to protect items, at q.ProtectPrice, and to build h's candidates or those
// of q.Nearest, at q.AddPrice. The budgets are the failures to withstand, by default any one.
//
// With q.Spend it gives every best trade-off between price and worst loss. Otherwise it gives the cheapest
// plan that meets q.Tolerate, which is 0 by default, or q.Require. If none does, the result is Infeasible,
// and its one cut is the worst that is left with every option taken. q.Epsilon applies to the price.
func Harden(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandHarden, h, q, opt)
}

// CarryOut applies a plan that Harden gave for h and q. It returns h with the plan's candidates built, and
// a question that protects its items. Impact answers that question with the worst that the plan leaves,
// or Interdict does if q has Require.
func CarryOut(h *hypergraph.Hypergraph, q Question, plan Plan) (*hypergraph.Hypergraph, Question, error) {
	return ask.CarryOut(h, q, plan)
}

// CommandHarden marks a result of Harden.
const CommandHarden = question.CommandHarden

type (
	// A Plan is what to protect and what to build: see [question.Plan].
	Plan = question.Plan
	// HardenDetails is what Harden found besides its plans: see [question.HardenDetails].
	HardenDetails = question.HardenDetails
	// A Protection is an item that a plan makes safe, with its price.
	Protection = question.Protection
	// An Addition is a candidate that a plan builds: see [question.Addition].
	Addition = question.Addition
)
