// Package balance finds the cuts that must cut off some weight: impact, and the questions with a least side.
// The weight that a cut cuts off is its impact. docs/design/impact.md has the reasons, and glossary.md the words.
//
// The problem contains minimum bisection, and the method is branch and bound in the manner of Delling, Fleischman,
// Goldberg, Razenshteyn and Werneck, "An exact combinatorial algorithm for minimum graph bisection". It asks, for one
// search zone at a time, whether a cut lies in it. Each search node is a smaller graph, with two terminals.
//
//	levels.go, region.go, search.go  which zone is next, and its tasks on threads and shards
//	model.go, minor.go, contract.go  the query as a graph, and that graph after some decisions
//	node.go, branch.go               the order of the rules at a search node, and its children
//	bound.go, fixing.go              a Lagrangian bound by maximum flow, and the nodes that it fixes
//	pieces.go, hubs.go               a bound for a side that is a few small pieces
//	decompose.go, paths.go           branching that makes the large terminals that a flow needs
//	knapsack.go                      dynamic programming, once the rest is small independent parts
//	prefixes.go, flowcutter.go       primal heuristics
//
// Three invariants hold throughout:
//   - The zones hold every cut that would improve on the incumbents.
//   - For each cut of a task that lies in the zone, the task's children hold one that is as good, unless such a one has been offered.
//   - What is done depends on counts of work, and never on time or on the number of threads.
package balance

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// Settings never change the best value or the front. They serve tests, which must reach every path on tiny inputs, and benchmarks.
type Settings struct {
	// Quantum replaces the work of a task in a round, and Patience the work before shards part ways.
	Quantum, Patience int
	// Eager applies every rule however small the graph is.
	Eager bool
	// These leave to the rest of the search what those would settle first.
	SkipPrefixes, SkipFlowCutter, SkipKnapsack bool
}

// threshold returns a size at which the search changes its method: the normal one, or for an eager run one that tiny inputs reach.
func (s Settings) threshold(normal, low int) int {
	if s.Eager {
		return low
	}
	return normal
}

const (
	// defaultQuantum is about 10 ms of work: long beside waking a thread, and short enough that tasks soon hear of each other's cuts.
	defaultQuantum = 1 << 20
	// defaultPatience is a few seconds of work, so that shards part with good incumbents, and an easy job is not split at all.
	defaultPatience = 1 << 28
)

// Solve fills in the result, or as much of it as ctx allows.
func Solve(ctx context.Context, q *query.Query, r *question.Result, s Settings) error {
	if q.Aim() == objective.Feasibility && !q.Epsilon.IsZero() {
		q.Notify("epsilon changes nothing here: the exact method answers a budget question exactly")
	}
	s.Quantum, s.Patience = cmp.Or(s.Quantum, defaultQuantum), cmp.Or(s.Patience, defaultPatience)
	run := newRun(ctx, q, s)
	outcome := query.Outcome{Finished: run.climb(), Approximate: !q.Epsilon.IsZero()}
	if outcome.Finished {
		outcome.Bound = run.bound(nil)
	} else {
		outcome.Bound, outcome.CompleteBelow = run.bound(run.completeBelow), run.completeBelow
	}
	if q.Removes() && outcome.Finished && q.Options.Shard.Index <= 1 {
		r.Before, outcome.Finished = leastCapacity(ctx, q, s)
	}
	var err error
	outcome.Cuts, err = describe(q, run.region.incumbents)
	if err != nil {
		return err
	}
	q.Conclude(ctx, r, outcome)
	return nil
}

// leastCapacity returns that of a cut when an interdiction removes nothing, if it can finish.
func leastCapacity(ctx context.Context, q *query.Query, s Settings) (capacity *question.Decimal, finished bool) {
	intact := *q
	intact.Command, intact.Price, intact.Curve, intact.Columns = question.CommandMinCut, "", false, q.Columns[:1]
	intact.Epsilon, intact.Options = question.Decimal{}, question.Options{Threads: q.Options.Threads}
	run := newRun(ctx, &intact, s)
	if !run.climb() {
		return nil, false
	}
	return cmp.Or(q.Value(run.bound(nil)), new(hypergraph.Infinity())), true
}

// describe lists the cuts in lexicographic order of costs, and a curve in order of spending.
// It refuses one whose proof rests on other figures than it has on the input.
func describe(q *query.Query, incumbents []incumbent) ([]question.Cut, error) {
	slices.SortFunc(incumbents, func(a, b incumbent) int { return slices.Compare(a.costs, b.costs) })
	if q.Removes() {
		slices.Reverse(incumbents)
	}
	var cuts []question.Cut
	for _, found := range incumbents {
		cut := q.Describe(found.Failure)
		if err := q.CheckCosts(cut, found.costs); err != nil {
			return nil, err
		}
		if believed := q.WeightOf(found.impact); believed != *cut.CutOff {
			return nil, fmt.Errorf("a bug in hypercut: the solver has a cut that cuts off %s, and the input gives %s", believed, cut.CutOff)
		}
		cuts = append(cuts, cut)
	}
	return cuts, nil
}

func plus(x *big.Int, y int64) *big.Int { return new(big.Int).Add(x, big.NewInt(y)) }
