package algorithm

import (
	"context"
	"math/big"
	"slices"
)

// maxGrid is the most budgets that a grid lists. A finer one takes every whole number.
const maxGrid = 1 << 16

// A grid is the budgets to try for one cost: 0, and then steps so small that
// every cost up to the top has a budget above it within the grid's factor.
type grid struct {
	budgets []int64 // nil for every whole number
	top     int64
}

func newGrid(step factor, top int64) grid {
	budgets := []int64{0}
	for last := int64(0); last < top; budgets = append(budgets, last) {
		if len(budgets) > maxGrid || step.epsilon().Sign() == 0 {
			return grid{top: top}
		}
		last = min(step.times(last+1), top)
	}
	return grid{budgets, top}
}

func (g grid) size() float64 {
	if g.budgets == nil {
		return float64(g.top) + 1
	}
	return float64(len(g.budgets))
}

// below returns the largest budget under x, which is from 1 to the top.
func (g grid) below(x int64) int64 {
	if g.budgets == nil {
		return x - 1
	}
	i, _ := slices.BinarySearch(g.budgets, x)
	return g.budgets[i-1]
}

// A corner is a greatest point of the grid that no cut found so far answers for.
type corner struct {
	budget  []int64
	outcome Outcome
	probed  bool
}

// Front looks for cuts such that every cut within the budget is, to a factor of
// 1+Epsilon, no better than one of them in every objective.
//
// The paper probes every point of a geometric grid. A cut answers for all the
// points above it, and a failure for all below, so Front probes only the corners.
// For PTAS the grid's factor and the algorithm's multiply, so each is sqrt(1+Epsilon).
func Front(ctx context.Context, p Problem, settings Settings) (*Answer, error) {
	s := newSession(ctx, p, settings)
	if err := s.load(p.Input); err != nil {
		return s.giveUp(err)
	}
	step := s.tolerance
	if s.Algorithm == PTAS {
		step = step.root()
		s.slack = step
	}
	grids, top, points := make([]grid, len(p.Factors)), p.ceilings(), 1.0
	for i := range grids {
		grids[i] = newGrid(step, top[i])
		points *= grids[i].size()
	}
	s.announce(points, 0)

	corners := []corner{{budget: top}}
	for _, cut := range s.Cuts {
		s.Stopped = ctx.Err() != nil
		if !s.Stopped {
			corners = s.split(corners, grids, cut)
		}
	}
	for !s.Stopped {
		i := slices.IndexFunc(corners, func(c corner) bool { return !c.probed })
		if i < 0 {
			break
		}
		cut, outcome := s.probe(corners[i].budget)
		corners[i].outcome, corners[i].probed = outcome, true
		if outcome == Found {
			s.addToFront(cut)
			corners = s.split(corners, grids, cut)
		}
	}
	s.Stopped = s.Stopped && len(corners) > 0
	s.doubt = slices.ContainsFunc(corners, func(c corner) bool { return c.outcome != Refuted })
	s.Proved = !s.doubt && (s.Cuts == nil || s.Epsilon == nil || s.Epsilon.Sign() == 0)
	slices.SortFunc(s.Cuts, func(a, b Cut) int { return slices.Compare(a.Costs, b.Costs) })
	return s.finish(), nil
}

// addToFront takes a cut that none of the others dominates.
func (s *session) addToFront(cut Cut) {
	objectives := len(s.problem.Factors)
	s.Cuts = slices.DeleteFunc(s.Cuts, func(old Cut) bool { return within(cut.Costs[:objectives], old.Costs) })
	s.Cuts = append(s.Cuts, cut)
	s.progress()
}

// split replaces the corners that a cut answers for by the greatest points under them that it does not.
func (s *session) split(corners []corner, grids []grid, cut Cut) []corner {
	answered := make([]int64, len(grids)) // the least budgets that the cut answers for
	for i := range answered {
		answered[i] = s.slack.reaching(big.NewInt(cut.Costs[i])).Int64()
	}
	var kept, lowered []corner
	for _, c := range corners {
		if !within(answered, c.budget) {
			kept = append(kept, c)
			continue
		}
		for i, g := range grids {
			if answered[i] > 0 {
				budget := slices.Clone(c.budget)
				budget[i] = g.below(answered[i])
				lowered = append(lowered, corner{budget: budget})
			}
		}
	}
	// In falling order, a point comes after every point that is above it.
	slices.SortFunc(lowered, func(a, b corner) int { return slices.Compare(b.budget, a.budget) })
	for _, c := range lowered {
		if !slices.ContainsFunc(kept, func(above corner) bool { return within(c.budget, above.budget) }) {
			kept = append(kept, c)
		}
	}
	return kept
}
