// Package outages answers the questions about sets of failures: which leave most demand unserved, and what named ones do.
//
// The worst failures need no search of their own. By max-flow min-cut, what is served after some failures is the least
// capacity of a cut that does not count the failed items. So they are a cut in a rewritten network: see Rewrite.
package outages

import (
	"context"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A Rewrite is a question with a demand, stated as one without. Its names are numbers, and reach no output.
// Stored proofs rest on its numbering, which the checker derives for itself: docs/design/unserved.md has it.
//
// With capacities it is the front between the failures' costs and the capacity that is left between a source and a sink.
// An item with a capacity is two edges in a row, so that a cut pays for either its failure or its capacity.
// Without any, a vertex is served if the source reaches it, so the question is impact with the demand as weight.
type Rewrite struct {
	Command  question.Command
	H        *hypergraph.Hypergraph
	Question question.Question

	q     *query.Query
	scope Scope
	// itemOf holds the item that fails with each edge, or with each group if there are groups, or none.
	itemOf []int32
}

// An Asker answers a question, as the public calls do.
type Asker func(context.Context, question.Command, *hypergraph.Hypergraph, question.Question, question.Options) (*question.Result, error)

// A Scope is the sets of failures that a Rewrite looks among.
type Scope struct {
	// Failed items are in every set, in order, and Spared ones in none.
	Failed, Spared []int32
	// Above is the unserved demand that a set must exceed.
	Above int64
	// Limits holds the most that a whole set may cost, in the units of each of the query's columns. Nil means the query's own.
	Limits []int64
}

const none = -1

// The names of the capacity and of the weight. A cost's name is its number, from 0.
const capacityName, weightName = "capacity", "demand"

// NewRewrite states a query so that its cuts are the sets of a scope, less the items that all of them hold.
func NewRewrite(q *query.Query, scope Scope) (*Rewrite, error) {
	b := newBuilder(q, scope)
	b.addEdges()
	b.addSupplies()
	asked := question.Question{Budgets: map[string]question.Decimal{}, Scale: map[string]question.Decimal{}}
	for k, c := range q.Columns {
		name, limit := strconv.Itoa(k), c.Limit
		if k < q.Objectives {
			asked.Costs = append(asked.Costs, name)
		}
		if scope.Limits != nil {
			limit = scope.Limits[k]
		}
		asked.Budgets[name], asked.Scale[name] = c.Amount(limit).Sub(c.Sum(scope.Failed)), q.Scaled(c.Name(), hypergraph.Int(1))
	}
	command, source := question.CommandImpact, []string{strconv.Itoa(int(b.source) + 1)}
	if q.Service.Unlimited() {
		b.weighDemands()
		asked.Supply, asked.VertexWeight = source, weightName
		if scope.Above > 0 {
			asked.MinSide = hypergraph.Int(uint64(scope.Above + 1))
		}
	} else {
		b.drainDemands()
		command, asked.Source, asked.Sink = question.CommandPareto, source, []string{strconv.Itoa(int(b.sink) + 1)}
		asked.Costs, asked.Budgets[capacityName] = append(asked.Costs, capacityName), hypergraph.Int(uint64(q.Service.Total-scope.Above))
	}
	if q.VerticesFail() {
		asked.Fail = question.FailBoth
	}
	asked.Directed = b.directed
	h, itemOf, err := b.finish()
	return &Rewrite{Command: command, H: h, Question: asked, q: q, scope: scope, itemOf: itemOf}, err
}

// Items returns what fails in a cut of the rewritten question, in order, less the scope's own failures.
func (w *Rewrite) Items(cut *question.Cut) (items []int32) {
	links := cut.Edges
	if w.H.Groups() != nil {
		links = cut.Groups
	}
	for _, name := range links {
		items = append(items, w.itemOf[indexOf(name)])
	}
	for _, name := range cut.Failed {
		items = append(items, int32(w.q.Links+indexOf(name)))
	}
	slices.Sort(items)
	return slices.DeleteFunc(items, func(item int32) bool { return item == none || slices.Contains(w.scope.Failed, item) })
}

func indexOf(name string) int {
	position, _ := strconv.Atoi(name) // the rewrite gave it
	return position - 1
}

// Cheapest returns the question whose min-max cut is the cheapest set in the scope.
func (w *Rewrite) Cheapest() question.Question {
	asked := w.Question
	asked.Costs = asked.Costs[:w.q.Objectives]
	if w.Command == question.CommandImpact && asked.MinSide.IsZero() {
		asked.MinSide = hypergraph.Int(1)
	}
	return asked
}
