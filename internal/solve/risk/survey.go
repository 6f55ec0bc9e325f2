package risk

import (
	"encoding/binary"
	"math/rand/v2"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

// moments are the sums of a figure's share of its range, and of the squares of that, over some states.
type moments struct{ sum, squares float64 }

func (m *moments) observe(share, weight float64) {
	m.sum += weight * share
	m.squares += weight * share * share
}

// A survey measures states one by one: first all those with few failures, and then a sample of the rest.
type survey struct {
	*model
	crew  crew.Crew
	space *space
	// observers holds each thread's, once it is needed.
	observers []*observer

	// tallies sum up the states with fewer than failures failures, and the samples of the others.
	tallies  Figures[question.RiskTally]
	failures int
	samples  uint64
	work     int
}

type observer struct {
	*gauge
	seen Figures[moments]
	down []int32
}

func newSurvey(c crew.Crew, m *model, proved *Bounds) *survey {
	s := &survey{model: m, crew: c, space: newSpace(m.Network), observers: make([]*observer, c.Threads()), tallies: newFigures[question.RiskTally](m.Network)}
	t, span := &s.tallies, float64(m.most-m.baseline)
	zip(t, proved, func(t *question.RiskTally, proved *question.Interval) { t.Scale, t.Within = 1, *proved })
	t.Loss.Known, t.Loss.Scale = float64(m.baseline), span
	for item := range t.Saves {
		t.Saves[item].Scale = span
	}
	if m.baseline > 0 {
		t.Failure.Known, t.Failure.Scale = 1, 0
	}
	for _, v := range m.digraphs[0].unreached {
		if t.Out != nil {
			t.Out[v].Known, t.Out[v].Scale = 1, 0
		}
	}
	return s
}

func (o *observer) observe(weight float64) {
	loss := o.added(o.down)
	for i := 0; o.seen.Out != nil && i < len(o.out); i++ {
		o.seen.Out[o.out[i]].observe(1, weight)
	}
	if loss == 0 {
		return
	}
	span := float64(o.most - o.baseline)
	o.seen.Failure.observe(1, weight)
	o.seen.Loss.observe(float64(loss)/span, weight)
	o.blame(o.down, 0, len(o.down), loss, func(item int32, saved int64) {
		o.seen.Saves[item].observe(float64(saved)/span, weight)
	})
}

// batches is how many parts a round of states has. It is fixed, so that sums do not depend on the threads.
const batches = 64

// round observes a number of states, of which begin makes those from one on. The batches are added up in order.
// After a stop, what it returns covers the first states, and it says how many.
func (s *survey) round(states int, begin func(first int) func(*observer) (weight float64)) (total Figures[moments], observed int) {
	total = newFigures[moments](s.Network)
	turns := make([]chan struct{}, batches+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	s.crew.Each(batches, func(worker, batch int) {
		defer close(turns[batch+1])
		first, end := states*batch/batches, states*(batch+1)/batches
		if first == end || s.crew.Stopped() {
			<-turns[batch]
			return
		}
		if s.observers[worker] == nil {
			s.observers[worker] = &observer{gauge: s.newGauge(), seen: newFigures[moments](s.Network)}
		}
		o, next, done := s.observers[worker], begin(first), first
		for o.work = 0; done < end && !s.crew.Stopped(); done++ {
			o.observe(next(o))
		}
		<-turns[batch]
		inOrder := observed == first
		zip(&total, &o.seen, func(total, seen *moments) {
			if inOrder {
				total.sum, total.squares = total.sum+seen.sum, total.squares+seen.squares
			}
			*seen = moments{}
		})
		if inOrder {
			observed, s.work = done, s.work+o.work
		}
	})
	return total, observed
}

// enumerate sums over the states with no failure, one, two and so on, until the bounds meet the precision
// or a stratum is too large. It leaves the tallies ready to sample the rest.
func (s *survey) enumerate(precision float64) Bounds {
	const (
		// A small stratum is always worth summing, and a large one if it holds a fair share of the chance that is left.
		small, large, fairShare = 1 << 12, 1 << 17, 0.1
		mostWork                = 1 << 26
	)
	// Until the end, a tally's Scale is its figure's whole range.
	for states := 0.0; s.failures <= len(s.space.free) && gap(new(s.proved())) > precision; s.failures++ {
		count, left := s.space.count(s.failures), s.space.from(s.failures)
		share := 1 - s.space.from(s.failures+1)/left
		if count > large || count > small && share < fairShare || count*float64(s.work) > mostWork*states {
			break
		}
		stratum := s.space.stratum(s.failures)
		sums, observed := s.round(len(stratum), func(i int) func(*observer) float64 {
			return func(o *observer) (chance float64) {
				o.down, chance = s.space.state(stratum[i], o.down[:0])
				i++
				return chance
			}
		})
		if observed < len(stratum) {
			break
		}
		zip(&s.tallies, &sums, func(t *question.RiskTally, m *moments) { t.Known += t.Scale * m.sum })
		states += count
	}
	proved, left := s.proved(), s.space.from(s.failures)
	zip(&s.tallies, &proved, func(t *question.RiskTally, proved *question.Interval) { t.Scale, t.Within = t.Scale*left, *proved })
	return proved
}

// proved gives the bounds that hold whatever the states that are not summed may lose.
func (s *survey) proved() Bounds {
	b, left := newFigures[question.Interval](s.Network), s.space.from(s.failures)
	zip(&b, &s.tallies, func(b *question.Interval, t *question.RiskTally) {
		// Rounding can carry a sum just outside bounds that have closed.
		low := min(max(t.Known, t.Within.Low), t.Within.High)
		*b = question.Interval{Low: low, High: max(low, min(t.Known+t.Scale*left, t.Within.High))}
	})
	return b
}

// sample draws states in growing rounds until the intervals meet the precision, which it reports, or until a limit.
func (s *survey) sample(precision float64, limit Settings) (_ Bounds, met bool) {
	const leastRound, growth = 4 * batches, 8
	s.work = 0
	for {
		b := newFigures[question.Interval](s.Network)
		main := Bounds{Failure: estimate.Interval(s.tallies.Failure, s.samples), Loss: estimate.Interval(s.tallies.Loss, s.samples)}
		met = gap(&main) <= precision
		states := max(leastRound, s.samples/growth)
		if limit.Samples > 0 {
			states = min(states, limit.Samples-s.samples)
		}
		if met && s.samples > 0 || states == 0 || limit.Work > 0 && s.work > limit.Work || s.crew.Stopped() {
			zip(&b, &s.tallies, func(b *question.Interval, t *question.RiskTally) { *b = estimate.Interval(*t, s.samples) })
			// No item saves more than all that failures add.
			for item := range b.Saves {
				b.Saves[item] = estimate.Narrow(b.Saves[item], question.Interval{High: b.Loss.High - float64(s.baseline)})
			}
			return b, met
		}
		sums, observed := s.round(int(states), func(first int) func(*observer) float64 {
			random := limit.stream(s.samples + uint64(first))
			return func(o *observer) float64 {
				o.down = s.space.draw(random, s.failures, o.down[:0])
				return 1
			}
		})
		zip(&s.tallies, &sums, func(t *question.RiskTally, m *moments) { t.Sum, t.Squares = t.Sum+m.sum, t.Squares+m.squares })
		s.samples += uint64(observed)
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
