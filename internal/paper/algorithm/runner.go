package algorithm

import (
	"context"
	"math/rand/v2"
	"sync/atomic"
)

// An Algorithm is one of the paper's three.
type Algorithm int

// Algorithms 1, 2 and 3. Single needs exactly one cost.
const (
	QPT Algorithm = iota + 1
	PTAS
	Single
)

// An Outcome is how a trial or a probe ended.
type Outcome int

const (
	// Failed is the paper's FAIL. A cut within the budget may still exist.
	Failed Outcome = iota
	// Found means a cut within the budget.
	Found
	// Refuted is a failure that involved no random choice, which proves that there is no such cut.
	Refuted
	// Stopped means that the context ended first.
	Stopped
)

// Stats describe the recursion of one trial.
type Stats struct {
	// Nodes counts the calls, the first included, and Deletions the deletion calls.
	Nodes, Deletions uint64
	// Branchings counts the executions of step 6 of Algorithm 2.
	Branchings uint64
}

// An ExactSolver finds a side whose cut is within the budget. Its outcome is never Failed.
type ExactSolver func(ctx context.Context, in Input, budget []int64) ([]bool, Outcome)

// A Runner runs trials on one instance, one at a time. A trial does not
// allocate, unless it calls Exact.
type Runner struct {
	// Exact, if set, takes over the base cases of Algorithm 2 that are too large to enumerate.
	Exact ExactSolver

	state
	inst      *Instance
	algorithm Algorithm
	rng       rand.Rand
	source    rand.PCG
	stats     Stats
	side      []bool // for the live vertices, once a cut is found
	pending   []deletion
	large     []int32
	base      enumeration

	// A trial stops when the context ends, or a lower trial than this one wins.
	ctx    context.Context
	trial  uint64
	winner *atomic.Uint64
}

// NewRunner returns a runner with its own working copy of the instance.
func NewRunner(inst *Instance, algorithm Algorithm) *Runner {
	r := &Runner{state: inst.start.clone(), inst: inst, algorithm: algorithm, side: make([]bool, inst.Vertices())}
	if algorithm == PTAS {
		r.large = make([]int32, 0, len(r.size))
		r.base = newEnumeration(&r.state)
	} else {
		r.pending = make([]deletion, 0, inst.Vertices())
	}
	return r
}

// Run runs the algorithm once. For PTAS the budget is the relaxed one, b'.
func (r *Runner) Run(ctx context.Context, budget []int64, source rand.Source) (Outcome, Stats) {
	if ctx.Err() != nil {
		return Stopped, Stats{}
	}
	r.ctx, r.rng, r.stats = ctx, *rand.New(source), Stats{}
	r.reset(budget)
	var outcome Outcome
	switch {
	case r.vertices < 2:
		return Refuted, r.stats
	case r.algorithm == PTAS:
		outcome = r.ptas()
	default:
		outcome = r.qpt()
	}
	if outcome == Failed && r.stats.Nodes == 1 && r.stats.Branchings == 0 {
		outcome = Refuted
	}
	return outcome, r.stats
}

// Cut returns the cut of the latest run, which must have found one.
func (r *Runner) Cut() Cut {
	r.spread(r.side)
	return r.inst.cut(r.side)
}

func (r *Runner) reset(budget []int64) {
	r.rewind(&r.inst.start)
	copy(r.budget[:], budget)
	r.recount()
}

// needsNoChoice reports whether every trial ends in its first call, and so in the same way.
func (r *Runner) needsNoChoice(budget []int64) bool {
	r.reset(budget)
	return r.vertices < 2 || r.algorithm == PTAS && int(r.vertices) <= 8*r.k || !r.paySpanning() || r.feasible > 0
}

// halted looks for a reason to stop after every few microseconds of work.
func (r *Runner) halted() bool {
	r.work++
	if r.work < 1024 {
		return false
	}
	r.work = 0
	return r.ctx.Err() != nil || r.winner != nil && r.winner.Load() < r.trial
}
