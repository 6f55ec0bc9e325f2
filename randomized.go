package hypercut

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/goal"
	"github.com/hypercut/hypercut/internal/kernel"
	"github.com/hypercut/hypercut/internal/paper"
)

const defaultTrials = 10_000

// solveRandomized answers the question with one of the paper's algorithms.
func (q *question) solveRandomized(ctx context.Context, r *Result) error {
	if err := q.checkRandomized(); err != nil {
		return err
	}
	if q.command == CommandBudget && q.opt.Method != PTAS && !q.Epsilon.IsZero() {
		q.notify(fmt.Sprintf("epsilon changes nothing here: the %s method keeps to the budgets exactly", q.opt.Method))
	}
	p, settings := q.paperProblem(), q.paperSettings()
	if q.opt.Reduce {
		q.reduceFirst(ctx, &p)
	}
	apply := paper.Budget
	switch q.command {
	case CommandBudget:
	case CommandMinCut:
		apply = paper.MinMax
	case CommandPareto:
		apply = paper.Front
	case CommandInterdict:
		apply = paper.Interdict
	}
	answer, err := apply(ctx, p, settings)
	if errors.Is(err, paper.ErrUnequalPrices) {
		return usage("the prices differ, and for that the qpt method can only approximate the interdiction: give an epsilon, or use the exact method")
	}
	if err != nil {
		return err
	}
	q.reportAnswer(ctx, answer, r)
	return nil
}

func (q *question) checkRandomized() error {
	opt, groups, costs := q.opt, q.h.Groups(), len(q.costs)
	if q.limitsSide() {
		costs++
	}
	failure := opt.FailureProbability
	return firstBroken(
		rule{len(q.Source) > 0, "the randomized methods find only global cuts, since contraction cannot keep a source from a sink: use the exact method"},
		rule{groups != nil && groups.Overlap(),
			"the randomized methods need each edge in one group: they keep a group by contracting its edges, and an edge in several groups can still fail with another; use the exact method"},
		rule{q.Curve, "the randomized methods interdict for one budget, and have no curve: use the exact method"},
		rule{opt.Method == Single && q.command == CommandInterdict, "the single method takes one cost, and interdiction has a capacity and a price: use qpt"},
		rule{opt.Method == Single && costs > 1,
			fmt.Sprintf("the single method takes one cost, and this question has %d, with its budgets and limits: name one cost, or use qpt", costs)},
		rule{opt.Method == PTAS && q.Epsilon.IsZero(), "the ptas method needs an epsilon above 0"},
		rule{failure != 0 && !(failure > 0 && failure < 1), "the failure probability must be above 0 and below 1"},
		rule{failure != 0 && opt.Trials != 0, "give a number of trials or a failure probability, not both: each sets the other"},
		rule{q.sharded() && q.command != CommandBudget,
			fmt.Sprintf("a randomized %s cannot be split, since each probe's budget depends on the results of all the trials before it: shard a budget question, or use the exact method", q.command)},
	)
}

// limitsSide reports whether MaxSide rules out any cut.
func (q *question) limitsSide() bool { return q.MaxSide > 0 && q.MaxSide < q.h.NumVertices()/2 }

func (q *question) paperProblem() paper.Problem {
	p := paper.Problem{Input: paper.Input{Vertices: q.h.NumVertices()}}
	p.Start, p.Pins = q.h.Flat()
	if groups := q.h.Groups(); groups != nil {
		p.Hedge = make([]int32, q.h.NumEdges())
		for e := range p.Hedge {
			p.Hedge[e] = groups.Of(e)[0]
		}
	}
	for i, c := range q.costs {
		p.Costs, p.Budget = append(p.Costs, c.Units()), append(p.Budget, c.limit)
		if i < q.objectives {
			p.Factors = append(p.Factors, c.factor)
		}
		if q.MaxEdges != nil && c.Name() == hypergraph.Count {
			p.Strict = append(p.Strict, i)
		}
	}
	if q.limitsSide() {
		p.LimitSide(q.MaxSide)
	}
	return p
}

func (q *question) paperSettings() paper.Settings {
	cores := runtime.GOMAXPROCS(0) // each thread holds a copy of the instance, so spare ones do harm
	s := paper.Settings{
		Algorithm: map[Method]paper.Algorithm{QPT: paper.QPT, PTAS: paper.PTAS, Single: paper.Single}[q.opt.Method],
		Epsilon:   q.Epsilon.Rat(),
		Trials:    cmp.Or(q.opt.Trials, defaultTrials),
		Failure:   q.opt.FailureProbability,
		Seed:      q.opt.Seed,
		Threads:   min(cmp.Or(q.opt.Threads, cores), cores),
		Exact:     solveBaseCase,
	}
	if q.sharded() {
		s.Shard, s.Shards = uint64(q.opt.Shard.Index-1), uint64(q.opt.Shard.Count)
	}
	started, progress := time.Now(), Progress{Phase: "trials"}
	s.Progress = func(answer *paper.Answer) {
		if progress.Cuts = len(answer.Cuts); q.command != CommandPareto {
			progress.Value = q.value(answer.Value)
		}
		if progress.Elapsed = time.Since(started); q.opt.Progress != nil {
			q.opt.Progress(progress)
		}
	}
	s.Announce = func(plan paper.Plan) {
		progress.Vertices, progress.Edges = plan.Vertices, plan.Hedges
		q.announce(plan)
	}
	return s
}

// announce says how long a run may be, where the user has not said so.
func (q *question) announce(plan paper.Plan) {
	if q.opt.FailureProbability != 0 {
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
		q.notify(fmt.Sprintf("with n = %d, a failure probability of %g needs %s", plan.Vertices, q.opt.FailureProbability, needs))
	}
	if plan.Guesses*float64(plan.Trials) > 1e7 && plan.Vertices > 2 {
		q.notify(fmt.Sprintf("interdiction makes up to %.6g guesses, and each may take %d trials or more", plan.Guesses, plan.Trials))
	}
}

func (q *question) reportAnswer(ctx context.Context, answer *paper.Answer, r *Result) {
	found := q.foundCuts(answer.Cuts)
	if q.command == CommandInterdict && !answer.Stopped {
		answer.Stopped = !q.measureRemoval(ctx, found, r)
	}
	found = q.preferNoEdges(found)
	r.Cuts, r.Trials = q.cuts(found), answer.Trials
	if r.Partial != nil {
		r.Partial.Trial = answer.Trial
	}
	proved := answer.Proved && !q.sharded()
	switch {
	case len(found) == 0 && proved:
		r.Status = Infeasible
	case len(found) == 0:
		r.Status = Unknown
	case proved:
		r.Status = Optimal
	default:
		r.Status = Feasible
	}
	switch {
	case answer.Stopped:
		r.Stopped = stopReason(ctx)
	case len(found) == 0 && !answer.Proved:
		r.Stopped = StopTrials
	}
	if !proved && (q.command != CommandBudget || len(found) == 0) {
		r.FailureProbability = &answer.Failure
	}
	q.reportValue(answer, r)
	if slices.ContainsFunc(found, q.overBudget) {
		q.notify(fmt.Sprintf("a cut is over a budget, by no more than the factor of 1 + %s that the ptas method allows", q.Epsilon))
	}
}

func (q *question) reportValue(answer *paper.Answer, r *Result) {
	if q.command == CommandBudget || r.Status == Infeasible || q.command == CommandPareto && !answer.Stopped {
		return
	}
	r.Bound = q.value(answer.Bound)
	if q.command != CommandPareto && len(r.Cuts) > 0 {
		if r.Value = q.valueOf(r.Cuts[0]); r.Value.Cmp(*r.Bound) < 0 {
			r.Bound = new(*r.Value)
		}
	}
}

func (q *question) overBudget(found goal.Found) bool {
	for i, units := range found.Point {
		if i < len(q.costs) && units > q.costs[i].limit {
			return true
		}
	}
	return false
}

func (q *question) foundCuts(cuts []paper.Cut) []goal.Found {
	input := kernel.New(q.h.NumVertices(), nil, nil)
	found := make([]goal.Found, len(cuts))
	for i, cut := range cuts {
		var side []int32
		for v, in := range cut.Side[:input.N] {
			if in {
				side = append(side, int32(v))
			}
		}
		found[i] = goal.Found{Point: cut.Costs, Side: input.Side(side), Groups: cut.Hedges, Removed: cut.Removed}
	}
	return found
}
