package algorithm

import (
	"context"
	"errors"
	"math/big"
	"slices"
)

// Settings say how to answer a question.
type Settings struct {
	Algorithm Algorithm
	// Epsilon is the accepted factor less 1. Nil is 0, which PTAS does not take.
	Epsilon *big.Rat
	// Trials is how many each probe gets, unless Failure is set.
	Trials uint64
	// Failure, if positive, asks for as many trials as make the answer wrong with at most that chance.
	Failure float64
	Seed    uint64
	Threads int
	// Shard, from 0, and Shards select the trials whose numbers leave that
	// remainder. Only Budget takes them. Zero Shards is the whole job.
	Shard, Shards uint64
	// Exact is for Runner.Exact.
	Exact ExactSolver
	// Announce, if set, is called once, before the first trial.
	Announce func(Plan)
	// Progress, if set, is called with the answer so far after Announce, and whenever it gains a cut.
	Progress func(*Answer)
}

// A session runs the probes of one question.
type session struct {
	Settings
	Answer
	ctx     context.Context
	problem Problem
	plan    Plan
	// PTAS relaxes budgets by slack, which is 1 for the others. A search may end within tolerance.
	slack, tolerance factor
	inst             *Instance
	runners          []*Runner
	probes           uint64
	doubt            bool // whether the answer rests on a probe that failed without proof
}

func newSession(ctx context.Context, p Problem, settings Settings) *session {
	s := &session{Settings: settings, ctx: ctx, problem: p, slack: onePlus(nil), tolerance: onePlus(settings.Epsilon)}
	s.Threads, s.Shards = max(1, s.Threads), max(1, s.Shards)
	if s.Algorithm == PTAS {
		s.slack = s.tolerance
	}
	for _, cut := range p.Known {
		if value := p.value(cut.Costs); s.Value == nil || value.Cmp(s.Value) < 0 {
			s.Value = value
		}
		s.Cuts = append(s.Cuts, cut)
	}
	s.Bound = new(big.Int)
	return s
}

// load sets the instance of the probes to come.
func (s *session) load(in Input) (err error) {
	s.inst, err = NewInstance(s.ctx, in)
	s.runners = make([]*Runner, s.Threads)
	return err
}

// giveUp returns the answer after load has failed. The end of the context is no error.
func (s *session) giveUp(err error) (*Answer, error) {
	s.Stopped = errors.Is(err, s.ctx.Err())
	if !s.Stopped {
		return nil, err
	}
	return s.finish(), nil
}

// announce fixes the number of trials, for instances no larger than the loaded one.
func (s *session) announce(probes, guesses float64) {
	s.plan = Plan{
		Vertices: s.inst.Vertices(), Hedges: s.inst.Hedges(), Trials: s.Settings.Trials, Probes: max(1, probes), Guesses: guesses,
		logSuccess: s.inst.logSuccess(s.Algorithm, s.effectiveEpsilon()),
	}
	if s.Settings.Failure > 0 {
		s.plan.aim(s.Settings.Failure)
	}
	if s.Announce != nil {
		s.Announce(s.plan)
	}
	s.progress()
}

// relax returns the paper's b' for the budget b.
func (s *session) relax(budget []int64) []int64 {
	relaxed := slices.Clone(budget)
	for i, b := range budget {
		if !slices.Contains(s.problem.Strict, i) {
			relaxed[i] = s.slack.times(b)
		}
	}
	return relaxed
}

// effectiveEpsilon returns the epsilon for which the theorem on PTAS holds. A strict
// budget r stays as it is, which for whole numbers is a relaxation by just under 1/r.
func (s *session) effectiveEpsilon() float64 {
	epsilon, _ := s.slack.epsilon().Float64()
	for _, i := range s.problem.Strict {
		epsilon = min(epsilon, 1/float64(s.problem.Budget[i]))
	}
	return min(epsilon, 1e9) // keeps an infinity out of the bound, which it would barely change
}

func (s *session) progress() {
	if s.Progress != nil && s.plan.Probes > 0 {
		s.Progress(&s.Answer)
	}
}

// finish returns the answer of a search, which is as good as promised unless a probe missed.
func (s *session) finish() *Answer {
	switch {
	case s.Stopped:
		s.Answer.Failure = 1
	case s.doubt:
		s.Answer.Failure = s.plan.failure(s.plan.Trials)
	}
	return &s.Answer
}

func (s *session) runner(thread int) *Runner {
	if s.runners[thread] == nil {
		s.runners[thread] = NewRunner(s.inst, s.Algorithm)
		s.runners[thread].Exact = s.Exact
	}
	return s.runners[thread]
}
