// Package risk bounds how likely a network is to fail, and how much it then loses, when its items fail independently.
//
// Three methods run in turn, each within the bounds of those before, until one meets the precision:
//
//  1. Elimination, where there are no directions or capacities: dynamic programming over a tree
//     decomposition, with tables of the ways in which a separator is joined (elements, plan, table,
//     product, forward). Unlikely rows are dropped and their chance is added up, which gives true
//     bounds. One pass back gives the figure of every vertex and item (reverse).
//  2. Enumeration of the states with few failures, which gives true bounds too (survey, states).
//  3. Sampling of the other states, which gives confidence intervals (sample, targets, and package estimate).
package risk

import (
	"cmp"
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/question"
)

// The default precisions of true bounds, and of sampling.
const (
	boundsPrecision   = 1e-4
	samplingPrecision = 0.05
)

// Settings say how far to go.
type Settings struct {
	// Precision is the share by which the main figures' bounds may differ. Zero means the method's default.
	Precision float64
	// Room is the most bytes that elimination may hold.
	Room int64
	// Samples and Work end the sampling, unless they are zero. Work counts steps of some nanoseconds.
	Samples uint64
	Work    int
	// Each shard draws other samples, and as few as let all the shards together meet the precision.
	Seed  uint64
	Shard question.Shard
	// Enter, if set, is told of each phase.
	Enter func(phase string)
}

func (s Settings) enter(phase string) {
	if s.Enter != nil {
		s.Enter(phase)
	}
}

// An Answer holds the figures and how they came about.
type Answer struct {
	Bounds
	Method question.RiskMethod
	// Precision is that which the method aimed for, and Met says whether it got there.
	Precision float64
	Met       bool
	// Baseline is the loss when all works.
	Baseline int64
	Cuts     []Cut
	// Samples and Tallies are those of sampling.
	Samples uint64
	Tallies Figures[question.RiskTally]
}

// solve always answers. After a stop its bounds are wider.
func solve(c crew.Crew, n *Network, settings Settings) *Answer {
	a := &Answer{Bounds: n.unknown(), Method: question.RiskEnumeration, Precision: cmp.Or(settings.Precision, boundsPrecision)}
	m := newModel(n)
	a.Baseline = m.baseline
	settings.enter("bound")
	if !n.Directed && n.Flow == nil && n.leastRoom() < settings.Room && !c.Stopped() {
		if p := newPlan(c, newCircuit(n)); p != nil {
			e := elimination{Network: n, plan: p, crew: c, precision: a.Precision, room: settings.Room, bounds: &a.Bounds}
			a.Method, a.Met = question.RiskElimination, e.eliminate()
		}
	}
	// Bounds that ran out of room are still worth more than any samples, if they are as narrow as those would be.
	var harmful [][]int32
	if !a.Met && gap(&a.Bounds) > max(a.Precision, samplingPrecision) {
		s := newSurvey(c, m, &a.Bounds)
		a.survey(s, settings)
		harmful = s.targets.sets
	}
	a.Cuts = likeliest(c, m, &a.Bounds, harmful)
	return a
}

func (a *Answer) survey(s *survey, settings Settings) {
	a.Bounds = s.enumerate(a.Precision)
	a.Met = gap(&a.Bounds) <= a.Precision
	if a.Met {
		a.Method = question.RiskEnumeration
	}
	if a.Met || s.crew.Stopped() {
		return
	}
	aim := cmp.Or(settings.Precision, samplingPrecision)
	// Intervals narrow with the root of the samples. The margin is for their ends, which lean upward while samples are few.
	const margin = 0.9
	precision := aim
	if shards := settings.Shard.Count; shards > 1 {
		precision *= margin * math.Sqrt(float64(shards))
	}
	settings.enter("trials")
	estimates, met := s.sample(precision, settings)
	if !met && a.Method == question.RiskElimination && settings.Shard.Count == 0 && estimates.Failure == a.Failure && estimates.Loss == a.Loss {
		return // the samples have told nothing new, so the bounds keep their guarantee
	}
	a.Method, a.Precision, a.Bounds, a.Met = question.RiskSampling, aim, estimates, met
	a.Samples, a.Tallies = s.samples, s.tallies
}
