package risk

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/question"
)

// moments are the sums of a figure's share of its range, and of the squares of that, over some states.
type moments struct{ sum, squares float64 }

func (m *moments) observe(share float64) {
	m.sum += share
	m.squares += share * share
}

// A survey measures states one by one: first all those with few failures, and then a sample of the rest.
type survey struct {
	*model
	crew    crew.Crew
	space   *space
	targets targets
	// observers holds each thread's, once it is needed.
	observers []*observer

	// tallies sum up the states with fewer than failures failures, and the samples of the others.
	tallies  Figures[question.RiskTally]
	failures int
	samples  uint64
	work     int
}

func newSurvey(c crew.Crew, m *model, proved *Bounds) *survey {
	s := &survey{model: m, crew: c, space: newSpace(m.Network), observers: make([]*observer, c.Threads())}
	s.tallies = newFigures[question.RiskTally](m.Network)
	t, span := &s.tallies, float64(m.most-m.baseline)
	zip(t, proved, func(t *question.RiskTally, proved *question.Interval) { t.Scale, t.Within = 1, *proved })
	t.Loss.Known, t.Loss.Scale = float64(m.baseline), span
	for item := range t.Saves {
		t.Saves[item].Scale = span
	}
	if m.baseline > 0 || span == 0 {
		t.Failure.Known, t.Failure.Scale = float64(min(m.baseline, 1)), 0
	}
	for _, v := range m.digraphs[0].unreached {
		if t.Out != nil {
			t.Out[v].Known, t.Out[v].Scale = 1, 0
		}
	}
	return s
}

// An observer is one thread's part of a survey.
type observer struct {
	*gauge
	targets *targets
	seen    Figures[moments]
	// down is the state to observe. Culprits holds the items to blame in some harmful states that held no target.
	down     []int32
	culprits [][]int32
	isDown   graph.Stamps
}

func (s *survey) observer(worker int) *observer {
	if s.observers[worker] == nil {
		s.observers[worker] = &observer{gauge: s.newGauge(), targets: &s.targets, seen: newFigures[moments](s.Network)}
		s.observers[worker].isDown.Reset(len(s.Down))
	}
	return s.observers[worker]
}

// observe adds a state to the moments, with a weight that may depend on how many targets it holds.
func (o *observer) observe(weigh func(held int) float64) {
	loss := o.added(o.down)
	if loss == 0 && (o.seen.Out == nil || len(o.out) == 0) {
		return
	}
	held := o.targets.within(o.down, &o.isDown)
	weight := weigh(held)
	for i := 0; o.seen.Out != nil && i < len(o.out); i++ {
		o.seen.Out[o.out[i]].observe(weight)
	}
	if loss == 0 {
		return
	}
	perUnit := weight / float64(o.most-o.baseline)
	o.seen.Failure.observe(weight)
	o.seen.Loss.observe(float64(loss) * perUnit)
	var culprits []int32
	o.blame(o.down, loss, func(item int32, saved int64) {
		o.seen.Saves[item].observe(float64(saved) * perUnit)
		culprits = append(culprits, item)
	})
	if held == 0 && len(o.culprits) < mostTargets/batches {
		o.culprits = append(o.culprits, distinct(culprits))
	}
}

// batches is how many parts a round of states has. It is fixed, so that sums do not depend on the threads.
const batches = 64

// round goes through a number of states. Begin gives a function that observes the next each time, from one on.
// The batches are added up in order. After a stop, the total covers the first states, and it says how many.
func (s *survey) round(states int, begin func(first int) func(*observer)) (total Figures[moments], observed int) {
	total = newFigures[moments](s.Network)
	var culprits [][]int32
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
		o, next, done := s.observer(worker), begin(first), first
		o.work, o.culprits = 0, o.culprits[:0]
		for ; done < end && !s.crew.Stopped(); done++ {
			next(o)
		}
		<-turns[batch]
		if observed < first { // a stop has left a gap, and this is the last round
			return
		}
		zip(&total, &o.seen, func(total, seen *moments) {
			total.sum, total.squares = total.sum+seen.sum, total.squares+seen.squares
			*seen = moments{}
		})
		observed, s.work, culprits = done, s.work+o.work, slices.Concat(culprits, o.culprits)
	})
	for _, set := range culprits {
		s.targets.add(set, s.chanceOf(set))
	}
	return total, observed
}

// enumerate sums over the states with no failure, one, two and so on, until the bounds meet the precision or a stratum is too large.
// Until sampling begins, a tally's Scale is its figure's whole range.
func (s *survey) enumerate(precision float64) Bounds {
	const (
		// A small stratum is always worth summing, and a large one if it holds a fair share of the chance that is left.
		small, large, fairShare = 1 << 12, 1 << 17, 0.1
		mostWork                = 1 << 26
	)
	for states := 0.0; s.failures <= len(s.space.free) && gap(new(s.proved())) > precision; s.failures++ {
		count, left := s.space.count(s.failures), s.space.from(s.failures)
		share := 1 - s.space.from(s.failures+1)/left
		if count > large || count > small && share < fairShare || count*float64(s.work) > mostWork*states {
			break
		}
		stratum := s.space.stratum(s.failures)
		sums, observed := s.round(len(stratum), func(next int) func(*observer) {
			return func(o *observer) {
				var chance float64
				o.down, chance = s.space.state(stratum[next], o.down[:0])
				o.observe(func(int) float64 { return chance })
				next++
			}
		})
		if observed < len(stratum) {
			break
		}
		zip(&s.tallies, &sums, func(t *question.RiskTally, m *moments) { t.Known += t.Scale * m.sum })
		states += count
	}
	return s.proved()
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
