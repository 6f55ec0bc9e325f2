package risk

import (
	"encoding/binary"
	"math/rand/v2"

	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

// sample draws from the states that enumerate has left, in growing rounds, until the
// intervals meet the precision, which it reports, or until a limit.
func (s *survey) sample(precision float64, limit Settings) (_ Bounds, met bool) {
	const usualRound, growth = 16 * batches, 8
	b, left := s.proved(), s.space.from(s.failures)
	zip(&s.tallies, &b, func(t *question.RiskTally, proved *question.Interval) {
		t.Scale, t.Within = t.Scale*left/(1-aimedShare), *proved
	})
	s.targets.addStars(s.crew, s.newGauge())
	for s.work = 0; !met && !s.crew.Stopped() && (limit.Work == 0 || s.work < limit.Work); {
		states := max(batches, min(s.samples, usualRound), s.samples/growth)
		if limit.Samples > 0 {
			states = min(states, limit.Samples-s.samples)
		}
		if states == 0 {
			break
		}
		sums, observed := s.round(int(states), func(first int) func(*observer) {
			random := limit.stream(s.samples + uint64(first))
			return func(o *observer) { s.drawAndObserve(o, random, left) }
		})
		zip(&s.tallies, &sums, func(t *question.RiskTally, m *moments) { t.Sum, t.Squares = t.Sum+m.sum, t.Squares+m.squares })
		s.samples += uint64(observed)
		b.Failure, b.Loss = estimate.Interval(s.tallies.Failure, s.samples), estimate.Interval(s.tallies.Loss, s.samples)
		met = gap(&b) <= precision
		if limit.Work > 0 && s.work > limit.Work/64 && s.isFutile(float64(s.samples)*float64(limit.Work)/float64(s.work)) {
			break
		}
	}
	zip(&b, &s.tallies, func(b *question.Interval, t *question.RiskTally) { *b = estimate.Interval(*t, s.samples) })
	return b, met
}

// isFutile reports whether so many samples would leave both main figures wider than is proved, even if none showed a loss.
func (s *survey) isFutile(samples float64) bool {
	for _, t := range []question.RiskTally{s.tallies.Failure, s.tallies.Loss} {
		least := estimate.Interval(question.RiskTally{Scale: t.Scale, Within: question.Interval{High: t.Scale}}, uint64(samples))
		if least.High < t.Within.High-t.Within.Low {
			return false
		}
	}
	return true
}

func (s *survey) drawAndObserve(o *observer, random *rand.Rand, left float64) {
	if len(s.targets.sets) > 0 && random.Float64() < aimedShare {
		o.down = distinct(append(s.space.draw(random, 0, o.down[:0]), s.targets.pick(random)...))
	} else {
		o.down = s.space.draw(random, s.failures, o.down[:0])
	}
	const drawWork = 8 // a binary search for each failure
	o.work += drawWork * (1 + len(o.down))
	// An aimed sample may be a state that is summed already.
	if len(o.down)-len(s.space.certain) >= s.failures {
		o.observe(func(held int) float64 { return s.targets.weight(held, left) })
	}
}

// stream gives the random numbers of a shard's samples from one on. ChaCha8 keeps streams with like seeds apart.
func (s Settings) stream(first uint64) *rand.Rand {
	var seed [32]byte
	for i, part := range []uint64{s.Seed, uint64(s.Shard.Index), first} {
		binary.LittleEndian.PutUint64(seed[8*i:], part)
	}
	return rand.New(rand.NewChaCha8(seed))
}
