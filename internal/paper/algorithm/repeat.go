package algorithm

import (
	"math"
	"sync"
	"sync/atomic"
)

// probe repeats the algorithm until a trial finds a cut within the budget, which
// PTAS first relaxes. A cut may come with s.Stopped, if lower trials were cut short.
func (s *session) probe(budget []int64) (Cut, Outcome) {
	s.probes++
	race := race{session: s, budget: s.relax(budget)}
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
	outcome, stats := r.Run(s.ctx, budget, &r.source)
	s.Stopped = outcome == Stopped
	if !s.Stopped && s.Shard == 0 && stats.Nodes > 0 {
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
