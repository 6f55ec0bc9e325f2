// Package query checks a question against a hypergraph, and states it in whole units for any solver.
//
// What fails and is paid for is an item. The items are first the edges, or the groups if there
// are any, then the vertices if they can fail, and then the supplies if they can. One that cannot fail has an infinite cost.
package query

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/memory"
	"github.com/hypercut/hypercut/question"
)

// A Query is a valid Question about one hypergraph, in integer units.
type Query struct {
	question.Question // with its defaults filled in
	Command           question.Command
	Options           question.Options
	// Input is the hypergraph as it was given.
	Input *hypergraph.Hypergraph
	// H is the network to solve. Lost vertices are gone, and lost edges keep their numbers but have
	// no pins. Its groups may go on past NamedGroups. Take its costs from Columns alone.
	H *hypergraph.Hypergraph

	// Links counts the items that are edges or groups. Vertex v is item Links + v.
	Links int
	// NamedGroups counts the input's groups. Each later group holds one edge: one that is
	// protected or, if Carried, one whose capacity stays in the cut.
	NamedGroups int
	// Carried means that Interdict's capacity is a cost of the edges, and not of the groups or vertices that it removes.
	Carried bool
	// Columns holds the items' objectives and then the costs that only have budgets. For
	// Interdict it holds the capacity, which is the objective, and the price.
	Columns    []Column
	Objectives int

	// Sources and Sinks are both nil, or both set. Supplies is nil if they are set.
	Sources, Sinks, Supplies []int32
	// Weights holds each vertex's weight, or is nil if each weighs 1.
	Weights     []int64
	TotalWeight int64
	// LeastCutOff and MostCutOff bound the weight cut off. Without limits they are 0 and TotalWeight.
	LeastCutOff, MostCutOff int64

	// Service is set if the question has a demand. Supplies and Weights are then nil.
	Service *Service
	// Lost and Protected are what Without and Protect name.
	Lost, Protected Selection

	// NeedsLimit means that the question would go on through every cost, so that it is yet to be given a budget.
	NeedsLimit bool
	// Unlisted, if set, is given the items of each cut that a list counts toward its top or as distinct
	// and does not hold, in order, and then those of the cut that shows that there are more.
	Unlisted func(items []int32)

	// Warnings holds what Notify was told.
	Warnings []string

	// valuePlaces and weightPlaces are the decimal places of one unit of value, and of weight.
	valuePlaces, weightPlaces int
	// givenUnits are the supplies of a demand before any is lost, at the input's vertices.
	givenUnits []Unit
	// ownGroupEdges lists the edge of each group after the named ones.
	ownGroupEdges []int32
}

// New checks a question against a hypergraph. Package ask has applied the command's own rules, and filled in its defaults.
func New(command question.Command, h *hypergraph.Hypergraph, asked question.Question, opt question.Options) (*Query, error) {
	q := &Query{Question: asked, Command: command, Input: h, H: h, Options: opt}
	q.Options.Method = cmp.Or(opt.Method, question.Exact)
	for _, step := range []func() error{
		q.checkOptions, q.checkQuestion, q.checkSize, q.checkDirection,
		q.findUnits, q.dropLost, q.checkSize, q.resolveTerminals, q.resolveWeights, q.resolveService,
		q.warnOfIdleProtection, q.resolveCosts,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return q, nil
}

// LinksFail reports whether edges, or their groups, can fail. They are items even if they cannot.
func (q *Query) LinksFail() bool { return q.Fail.Has(question.FailEdges) }

// SuppliesFail reports whether the supplies of a demand are items.
func (q *Query) SuppliesFail() bool { return q.Fail.Has(question.FailSupplies) }

// VerticesFail reports whether the vertices are items.
func (q *Query) VerticesFail() bool { return q.Fail.Has(question.FailVertices) }

// Removes reports whether a cut is valued by what a removal spends and leaves.
func (q *Query) Removes() bool { return q.Price != "" }

// Items returns the number of items.
func (q *Query) Items() int { return len(q.Columns[0].Units()) }

// Role returns the role of the i-th pin of edge e, as the question sees it.
func (q *Query) Role(e, i int) hypergraph.Role {
	if !q.Directed {
		return hypergraph.Tail | hypergraph.Head
	}
	return q.H.Roles(e)[i]
}

// Sharded reports whether only a part of the job is asked for.
func (q *Query) Sharded() bool { return q.Options.Shard != question.Shard{} }

// Notify passes on a warning or an announcement, once.
func (q *Query) Notify(message string) {
	if slices.Contains(q.Warnings, message) {
		return
	}
	q.Warnings = append(q.Warnings, message)
	if q.Options.Notice != nil {
		q.Options.Notice(message)
	}
}

// StopReason says why a context that has ended did so.
func StopReason(ctx context.Context) question.Stop {
	switch {
	case errors.Is(context.Cause(ctx), memory.ErrLow):
		return question.StopMemory
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return question.StopTimeLimit
	}
	return question.StopInterrupt
}
