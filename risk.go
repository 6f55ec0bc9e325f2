package hypercut

import (
	"context"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/question"
)

// Risk bounds the chance that some demand is unserved and the mean of what is, with each vertex's chance
// of being out and what it would save to make each item safe. Items fail independently, with the chances
// that q.Down or q.Rate give. The result is Bounded, or Estimated if it had to sample: Options.Seed then
// selects the samples, and Options.Trials limits them.
func Risk(ctx context.Context, h *hypergraph.Hypergraph, q Question, opt Options) (*Result, error) {
	return ask.Answer(ctx, CommandRisk, h, q, opt)
}

// CommandRisk marks a result of Risk.
const CommandRisk = question.CommandRisk

const (
	// Bounded means that the true figures of Risk lie between their bounds, up to floating-point rounding.
	Bounded = question.Bounded
	// Estimated means that they are 99% confidence intervals from sampling.
	Estimated = question.Estimated
)

type (
	// An Interval holds a figure that is known only within bounds.
	Interval = question.Interval
	// A VertexRisk is a vertex's chance of being out: see [question.VertexRisk].
	VertexRisk = question.VertexRisk
	// An ItemRisk is what it would save to make an item safe: see [question.ItemRisk].
	ItemRisk = question.ItemRisk
	// RiskDetails give the figures by the year, and the cuts behind them: see [question.RiskDetails].
	RiskDetails = question.RiskDetails
	// A RiskCut is a set of failures with its chance: see [question.RiskCut].
	RiskCut = question.RiskCut
)
