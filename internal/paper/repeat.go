package paper

import (
	"context"
	"math"
	"math/big"
	"sync"
	"sync/atomic"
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
	// Progress, if set, is called with the answer so far whenever it gains a cut.
	Progress func(*Answer)
}

// A session runs the probes of one question.
type session struct {
	Settings
	Answer
	ctx     context.Context
	plan    Plan
	slack   factor // by which PTAS relaxes budgets; 1 for the others
	counts  int    // as in Problem
	inst    *Instance
	runners []*Runner
	probes  uint64
	doubt   bool // whether the answer rests on a probe that failed without proof
}

func newSession(ctx context.Context, p Problem, settings Settings) (*session, error) {
	s := &session{Settings: settings, ctx: ctx, slack: onePlus(nil), counts: p.Counts}
	s.Threads, s.Shards = max(1, s.Threads), max(1, s.Shards)
	if s.Algorithm == PTAS {
		s.slack = onePlus(s.Epsilon)
	}
	return s, s.load(p.Input)
}

// load sets the instance of the probes to come.
func (s *session) load(in Input) (err error) {
	s.inst, err = NewInstance(in)
	s.runners = make([]*Runner, s.Threads)
	return err
}

// announce fixes the number of trials, for instances no larger than the loaded one.
func (s *session) announce(budget []int64, probes, guesses float64) {
	s.plan = Plan{
		Vertices: s.inst.Vertices(), Trials: s.Settings.Trials, Probes: max(1, probes), Guesses: guesses,
		logSuccess: s.inst.LogSuccess(s.Algorithm, s.slack.effective(budget, s.counts)),
	}
	if s.Settings.Failure > 0 {
		s.plan.aim(s.Settings.Failure)
	}
	if s.Announce != nil {
		s.Announce(s.plan)
	}
}

func (s *session) progress() {
	if s.Progress != nil {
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

// probe repeats the algorithm until a trial finds a cut within the budget, which
// PTAS first relaxes. A cut may come with s.Stopped, if lower trials were cut short.
func (s *session) probe(budget []int64) (Cut, Outcome) {
	s.probes++
	race := race{session: s, budget: s.slack.relax(budget, s.counts)}
	race.winner.Store(math.MaxUint64)
	if s.Shard < s.plan.Trials {
		race.size = (s.plan.Trials-s.Shard-1)/s.Shards + 1
	}
	if r := s.runner(0); r.needsNoChoice(race.budget) {
		return s.decide(r, race.budget)
	}

	// Batches keep the threads off the shared counter when trials take a microsecond.
	race.batch = 1 + 4096/uint64(len(s.inst.start.nodes))
	race.stoppedAt = race.size
	var helpers sync.WaitGroup
	for thread := 1; thread < s.Threads && uint64(thread)*race.batch < race.size; thread++ {
		helpers.Go(func() { race.run(s.runner(thread)) })
	}
	race.run(s.runner(0))
	helpers.Wait()

	winner := race.winner.Load()
	s.Stopped = race.stoppedAt < min(winner, race.size)
	if winner < race.size {
		s.Answer.Trials += winner + 1
		s.Trial = race.number(winner) + 1
		return race.cut, Found
	}
	s.Answer.Trials += race.stoppedAt
	if s.Stopped {
		return Cut{}, Stopped
	}
	return Cut{}, Failed
}

// decide runs the one trial that stands for all. Every shard runs it, and the first counts it.
func (s *session) decide(r *Runner, budget []int64) (cut Cut, outcome Outcome) {
	r.winner = nil
	outcome, _ = r.Run(s.ctx, budget, &r.source)
	if s.Stopped = outcome == Stopped; !s.Stopped && s.Shard == 0 {
		s.Answer.Trials++
	}
	if outcome == Found {
		cut, s.Trial = r.Cut(), 1
	}
	return cut, outcome
}

// A race is the trials of one probe, counted within the shard. The lowest that succeeds wins.
type race struct {
	*session
	budget      []int64
	size, batch uint64
	next        atomic.Uint64
	winner      atomic.Uint64

	mutex     sync.Mutex
	cut       Cut
	stoppedAt uint64 // the lowest trial that was cut short, or size
}

// number returns a trial's number in the whole job.
func (c *race) number(trial uint64) uint64 { return c.Shard + trial*c.Shards }

func (c *race) run(r *Runner) {
	r.winner = &c.winner
	stream := mix(mix(c.Seed) + c.probes)
	for {
		end := c.next.Add(c.batch)
		for r.trial = end - c.batch; r.trial < end; r.trial++ {
			if r.trial >= min(c.size, c.winner.Load()) {
				return
			}
			number := mix(c.number(r.trial))
			r.source.Seed(mix(stream+number), number)
			if outcome, _ := r.Run(c.ctx, c.budget, &r.source); outcome != Failed {
				c.record(r, outcome)
				return
			}
		}
	}
}

func (c *race) record(r *Runner, outcome Outcome) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if outcome == Stopped {
		c.stoppedAt = min(c.stoppedAt, r.trial)
	} else if r.trial < c.winner.Load() {
		c.winner.Store(r.trial)
		c.cut = r.Cut()
	}
}

// mix is the output function of SplitMix64: a bijection that scatters neighbours.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
