package paper

import (
	"context"
	"math/bits"
	"slices"
)

// A Problem is an input with limits on its costs.
type Problem struct {
	Input
	// Objectives says how many of the first costs are minimized.
	Objectives int
	// Budget holds a limit, or Inf, for each cost.
	Budget []int64
	// Counts says how many of the last costs count edges or vertices. PTAS does not relax their limits.
	Counts int
}

// A Cut is a side of the input, with its costs.
type Cut struct {
	Side  []bool
	Costs []int64
	// Removed lists the hedges that interdiction removes.
	Removed []int32
}

// An Answer is what the probes of one question found.
type Answer struct {
	Cuts []Cut
	// Value is the least largest objective of the cuts, and Bound a proved lower bound on it.
	Value, Bound int64
	// Proved means that the cuts are optimal or, if there are none, that none exists.
	Proved bool
	// Failure bounds the chance that the answer is worse than the method promises. 0 is a proof.
	Failure float64
	Stopped bool
	// Trials counts the trials, up to the winner of each probe.
	Trials uint64
	// Trial is the number, from 1, of the latest winner in the whole job.
	Trial uint64
}

// LimitEdges adds the limit that at most so many edges cross. Each edge must be its own hedge.
func (p *Problem) LimitEdges(limit int) {
	p.addCount(slices.Repeat([]int64{1}, p.edges()), limit)
}

// LimitSide adds the limit that the smaller side has at most so many vertices.
//
// In place of the paper's complete graph it adds a last vertex, with an edge to
// every other. A cut has as many of these edges as the side without it has vertices.
func (p *Problem) LimitSide(limit int) {
	n, hedges := p.Vertices, p.hedges()
	p.Start, p.Pins, p.Hedge, p.Costs = slices.Clip(p.Start), slices.Clip(p.Pins), slices.Clip(p.Hedge), slices.Clone(p.Costs)
	for v := range n {
		p.Pins = append(p.Pins, int32(v), int32(n))
		p.Start = append(p.Start, len(p.Pins))
		if p.Hedge != nil {
			p.Hedge = append(p.Hedge, int32(hedges+v))
		}
	}
	for i, column := range p.Costs {
		p.Costs[i] = slices.Concat(column, make([]int64, n))
	}
	p.Vertices++
	p.addCount(slices.Concat(make([]int64, hedges), slices.Repeat([]int64{1}, n)), min(limit, n/2))
}

func (p *Problem) addCount(column []int64, limit int) {
	p.Costs = append(slices.Clip(p.Costs), column)
	p.Budget = append(slices.Clip(p.Budget), int64(limit))
	p.Counts++
}

// ceiling returns the most that cost i can be in a cut within the budget.
func (p *Problem) ceiling(i int) (total int64) {
	for _, c := range p.Costs[i] {
		if c != Inf {
			total += c
		}
	}
	return min(total, p.Budget[i])
}

// relax returns the paper's b' for the budget b.
func (f factor) relax(budget []int64, counts int) []int64 {
	relaxed := slices.Clone(budget)
	for i, b := range budget[:len(budget)-counts] {
		relaxed[i] = f.times(b)
	}
	return relaxed
}

// effective returns the epsilon for which the theorem on PTAS holds. A count's
// limit r stays as it is, which for whole numbers is a relaxation by just under 1/r.
func (f factor) effective(budget []int64, counts int) float64 {
	epsilon, _ := f.epsilon().Float64()
	for _, limit := range budget[len(budget)-counts:] {
		epsilon = min(epsilon, 1/float64(limit))
	}
	return min(epsilon, 1e9) // keeps an infinity out of the bound, which it would barely change
}

// Budget looks for a cut within the budget, with one probe.
func Budget(ctx context.Context, p Problem, settings Settings) (*Answer, error) {
	s, err := newSession(ctx, p, settings)
	if err != nil {
		return nil, err
	}
	s.announce(p.Budget, 1, 0)
	switch cut, outcome := s.probe(p.Budget); outcome {
	case Found:
		s.Cuts = []Cut{cut}
	case Refuted:
		s.Proved = true
	default:
		s.Answer.Failure = s.plan.failure(s.Answer.Trials)
	}
	return &s.Answer, nil
}

// MinMax looks for the cut whose largest objective is least, by binary search on
// a budget that they share. PTAS promises a factor of 1+Epsilon.
func MinMax(ctx context.Context, p Problem, settings Settings) (*Answer, error) {
	s, err := newSession(ctx, p, settings)
	if err != nil {
		return nil, err
	}
	var ceiling int64
	for i := range p.Objectives {
		ceiling = max(ceiling, p.ceiling(i))
	}
	if cut, ok := s.inst.bestSingleton(p.Budget, p.Objectives); ok {
		s.keep(cut, p.Objectives)
	}
	s.announce(p.Budget, searchLength(s.target(ceiling)), 0)
	s.Bound = s.minimize(p.Budget, p.Objectives, ceiling, func(cut Cut) { s.keep(cut, p.Objectives) })
	s.conclude(p.Budget)
	return s.finish(), nil
}

func (s *session) keep(cut Cut, objectives int) {
	s.Cuts, s.Value = []Cut{cut}, slices.Max(cut.Costs[:objectives])
	s.progress()
}

// conclude says whether the bound proves the answer.
func (s *session) conclude(budget []int64) {
	if s.Cuts == nil {
		s.Proved = !s.Stopped && !s.doubt
		return
	}
	s.Proved = s.Bound >= s.Value && within(s.Cuts[0].Costs, budget)
	s.Bound = min(s.Bound, s.Value)
	s.Stopped = s.Stopped && !s.Proved
}

// target returns the least budget that the best cut so far already answers for.
func (s *session) target(ceiling int64) int64 {
	if s.Cuts == nil {
		return ceiling + 1
	}
	return min(s.slack.reaching(s.Value), ceiling+1)
}

// searchLength bounds the probes that minimize makes below a target.
func searchLength(target int64) float64 { return 2 * float64(bits.Len64(uint64(target))) }

// minimize looks for cuts that beat the best so far, passes each to keep, and
// returns a proved lower bound. A probe that fails costs every trial, and one that
// succeeds only a few. So before each halving it asks whether any better cut is left.
func (s *session) minimize(limits []int64, objectives int, ceiling int64, keep func(Cut)) (bound int64) {
	budget := slices.Clone(limits)
	for low, halve := int64(0), false; low < s.target(ceiling) && !s.Stopped; halve = !halve {
		shared := s.target(ceiling) - 1
		if halve {
			shared = low + (shared-low)/2
		}
		for i := range objectives {
			budget[i] = min(shared, limits[i])
		}
		switch cut, outcome := s.probe(budget); outcome {
		case Found:
			keep(cut)
		case Refuted:
			bound = min(s.slack.times(shared), ceiling) + 1
			low = bound
		case Failed:
			low = shared + 1
		case Stopped:
		}
	}
	s.doubt = s.doubt || bound < s.target(ceiling)
	return bound
}

// bestSingleton returns the vertex within the budget whose largest objective is least.
func (inst *Instance) bestSingleton(budget []int64, objectives int) (cut Cut, ok bool) {
	s := &inst.start
	best, least := int32(none), int64(Inf)
	for v := range s.vertices {
		if value := slices.Max(s.around(v)[:objectives]); value < least && within(s.around(v), budget) {
			best, least = v, value
		}
	}
	if best == none || s.vertices < 2 {
		return Cut{}, false
	}
	side := make([]bool, len(inst.vertexOf))
	for v, merged := range inst.vertexOf {
		side[v] = merged == best
	}
	return Cut{Side: side, Costs: slices.Clone(s.around(best))}, true
}
