// Package paper answers a question with the randomized methods of Chandrasekaran, Chekuri and Zhu.
package paper

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/paper/algorithm"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/question"
)

const defaultTrials = 10_000

// Budget looks for a cut within the budgets.
func Budget(ctx context.Context, q *query.Query, r *question.Result) error {
	return run(ctx, q, r, algorithm.Budget)
}

// MinMax looks for the cut whose largest objective is least.
func MinMax(ctx context.Context, q *query.Query, r *question.Result) error {
	return run(ctx, q, r, algorithm.MinMax)
}

// Front looks for the Pareto front.
func Front(ctx context.Context, q *query.Query, r *question.Result) error {
	return run(ctx, q, r, algorithm.Front)
}

// Interdict looks for the best removal.
func Interdict(ctx context.Context, q *query.Query, r *question.Result) error {
	return run(ctx, q, r, algorithm.Interdict)
}

type application func(context.Context, algorithm.Problem, algorithm.Settings) (*algorithm.Answer, error)

func run(ctx context.Context, q *query.Query, r *question.Result, apply application) error {
	if err := checkRandomized(q); err != nil {
		return err
	}
	if q.Command == question.CommandBudget && q.Options.Method != question.PTAS && !q.Epsilon.IsZero() {
		q.Notify(fmt.Sprintf("epsilon changes nothing here: the %s method keeps to the budgets exactly", q.Options.Method))
	}
	p, settings := paperProblem(q), paperSettings(q)
	if q.Options.Reduce {
		reduceFirst(ctx, q, &p)
	}
	answer, err := apply(ctx, p, settings)
	if errors.Is(err, algorithm.ErrUnequalPrices) {
		return query.Usage("the prices differ, and for that the qpt method can only approximate the interdiction: give an epsilon, or use the exact method")
	}
	if err != nil {
		return err
	}
	reportAnswer(ctx, q, answer, r)
	return nil
}

func checkRandomized(q *query.Query) error {
	opt, groups, costs := q.Options, q.H.Groups(), len(q.Columns)
	if limitsSide(q) {
		costs++
	}
	failure := opt.FailureProbability
	return cmp.Or(
		query.If(q.LeastCutOff > 0 || q.Supplies != nil || q.VertexWeight != "" || q.MaxSideWeight != nil,
			"the randomized methods take no least side, supply or vertex weight, since contraction is likely to keep only cuts near the cheapest of all: use the exact method"),
		query.If(q.VerticesFail() || q.Directed, "the randomized methods cut undirected edges only, since contraction holds neither for arcs nor for vertices that fail: use the exact method"),
		query.If(q.Carried, "the randomized methods need the capacity to be a cost of the groups: use the exact method"),
		query.If(opt.Proof != nil, "the randomized methods rest on chance, and have no proof: use the exact method"),
		query.If(len(q.Source) > 0, "the randomized methods find only global cuts, since contraction cannot keep a source from a sink: use the exact method"),
		query.If(groups != nil && groups.Overlap(),
			"the randomized methods need each edge in one group: they keep a group by contracting its edges, and an edge in several groups can still fail with another; use the exact method"),
		query.If(q.Curve, "the randomized methods interdict for one budget, and have no curve: use the exact method"),
		query.If(opt.Method == question.Single && q.Command == question.CommandInterdict, "the single method takes one cost, and interdiction has a capacity and a price: use qpt"),
		query.If(opt.Method == question.Single && costs > 1,
			fmt.Sprintf("the single method takes one cost, and this question has %d, with its budgets and limits: name one cost, or use qpt", costs)),
		query.If(opt.Method == question.PTAS && q.Epsilon.IsZero(), "the ptas method needs an epsilon above 0"),
		query.If(failure != 0 && !(failure > 0 && failure < 1), "the failure probability must be above 0 and below 1"),
		query.If(failure != 0 && opt.Trials != 0, "give a number of trials or a failure probability, not both: each sets the other"),
		query.If(q.Sharded() && q.Command != question.CommandBudget,
			fmt.Sprintf("a randomized %s cannot be split, since each probe's budget depends on the results of all the trials before it: shard a budget question, or use the exact method", q.Command)),
	)
}

// limitsSide reports whether MaxSide rules out any cut.
func limitsSide(q *query.Query) bool { return q.MaxSide > 0 && q.MaxSide < q.H.NumVertices()/2 }

func paperProblem(q *query.Query) algorithm.Problem {
	p := algorithm.Problem{Input: algorithm.Input{Vertices: q.H.NumVertices()}}
	p.Start, p.Pins = q.H.Flat()
	if groups := q.H.Groups(); groups != nil {
		p.Hedge = make([]int32, q.H.NumEdges())
		for e := range p.Hedge {
			p.Hedge[e] = groups.Of(e)[0]
		}
	}
	for i, c := range q.Columns {
		p.Costs, p.Budget = append(p.Costs, c.Units()), append(p.Budget, c.Limit)
		if i < q.Objectives {
			p.Factors = append(p.Factors, c.Factor)
		}
		if q.MaxEdges != nil && c.Name() == hypergraph.Count {
			p.Strict = append(p.Strict, i)
		}
	}
	if limitsSide(q) {
		p.LimitSide(q.MaxSide)
	}
	return p
}

func paperSettings(q *query.Query) algorithm.Settings {
	cores := runtime.GOMAXPROCS(0) // each thread holds a copy of the instance, so spare ones do harm
	s := algorithm.Settings{
		Algorithm: map[question.Method]algorithm.Algorithm{question.QPT: algorithm.QPT, question.PTAS: algorithm.PTAS, question.Single: algorithm.Single}[q.Options.Method],
		Epsilon:   q.Epsilon.Rat(),
		Trials:    cmp.Or(q.Options.Trials, defaultTrials),
		Failure:   q.Options.FailureProbability,
		Seed:      q.Options.Seed,
		Threads:   min(cmp.Or(q.Options.Threads, cores), cores),
		Exact:     solveBaseCase,
	}
	if q.Sharded() {
		s.Shard, s.Shards = uint64(q.Options.Shard.Index-1), uint64(q.Options.Shard.Count)
	}
	report, status := q.Reporter(), query.Status{Phase: "trials"}
	s.Progress = func(answer *algorithm.Answer) {
		status.Cuts = len(answer.Cuts)
		if q.Command != question.CommandPareto {
			status.Value = answer.Value
		}
		if report != nil {
			report(status)
		}
	}
	s.Announce = func(plan algorithm.Plan) {
		status.Vertices, status.Edges = plan.Vertices, plan.Hedges
		announce(q, plan)
	}
	return s
}

// announce says how long a run may be, where the user has not said so.
func announce(q *query.Query, plan algorithm.Plan) {
	if q.Options.FailureProbability != 0 {
		needs := fmt.Sprintf("%d trials", plan.Trials)
		switch plan.Trials {
		case 1:
			needs = "1 trial"
		case math.MaxUint64:
			needs = fmt.Sprintf("about 10^%.0f trials", plan.Log10Needed)
		}
		if plan.Probes > 1 {
			needs += fmt.Sprintf(" for each of up to %.6g probes", plan.Probes)
		}
		if plan.Log10Needed > 12 {
			needs += ", so many that only finding a cut or a time limit will end a probe"
		}
		q.Notify(fmt.Sprintf("with n = %d, a failure probability of %g needs %s", plan.Vertices, q.Options.FailureProbability, needs))
	}
	if plan.Guesses*float64(plan.Trials) > 1e7 && plan.Vertices > 2 {
		q.Notify(fmt.Sprintf("interdiction makes up to %.6g guesses, and each may take %d trials or more", plan.Guesses, plan.Trials))
	}
}

func reportAnswer(ctx context.Context, q *query.Query, answer *algorithm.Answer, r *question.Result) {
	found, finished := foundCuts(q, answer.Cuts), !answer.Stopped
	if q.Command == question.CommandInterdict && finished {
		finished = measureRemoval(ctx, q, found, r)
	}
	found = solve.PreferNoEdges(q, found)
	q.Conclude(ctx, r, query.Outcome{Cuts: solve.Cuts(q, found), Finished: finished, ByChance: !answer.Proved, Bound: answer.Bound})
	if r.Status == question.Infeasible {
		r.Bound = nil
	}
	if finished && len(found) == 0 && !answer.Proved {
		r.Stopped = question.StopTrials
	}
	r.Trials = answer.Trials
	if r.Partial != nil {
		r.Partial.Trial = answer.Trial
	}
	if (!answer.Proved || q.Sharded()) && (q.Command != question.CommandBudget || len(found) == 0) {
		r.FailureProbability = &answer.Failure
	}
	if slices.ContainsFunc(found, func(f goal.Incumbent) bool { return overBudget(q, f) }) {
		q.Notify(fmt.Sprintf("a cut is over a budget, by no more than the factor of 1 + %s that the ptas method allows", q.Epsilon))
	}
}

func overBudget(q *query.Query, found goal.Incumbent) bool {
	for i, units := range found.Point {
		if i < len(q.Columns) && units > q.Columns[i].Limit {
			return true
		}
	}
	return false
}

func foundCuts(q *query.Query, cuts []algorithm.Cut) []goal.Incumbent {
	input := graph.New(q.H.NumVertices(), nil, nil)
	found := make([]goal.Incumbent, len(cuts))
	for i, cut := range cuts {
		var side []int32
		for v, in := range cut.Side[:input.N] {
			if in {
				side = append(side, int32(v))
			}
		}
		found[i] = goal.Incumbent{Point: cut.Costs, Side: input.Side(side), Groups: cut.Hedges, Removed: cut.Removed}
	}
	return found
}
