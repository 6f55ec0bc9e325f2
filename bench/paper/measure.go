package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
)

const epsilon = 0.01

// A family's best cut is never a single vertex.
type family struct {
	name  string
	build func(n, k int) (*hypergraph.Hypergraph, error)
}

func families() []family {
	planted := func(n, k, layers, rank int) (*hypergraph.Hypergraph, error) {
		return generate.Planted(n, layers, rank, generate.Options{Costs: k, Seed: 1})
	}
	return []family{
		{"ring", ring},
		{"planted", func(n, k int) (*hypergraph.Hypergraph, error) { return planted(n, k, 4, 3) }},
		{"planted, wide", func(n, k int) (*hypergraph.Hypergraph, error) { return planted(n, k, 8, n/4) }},
	}
}

// ring is the hard case for contraction: a cycle in which two opposite edges are only just
// the best cut. With two costs, each arc between them is heavy in one and free in the other.
func ring(n, k int) (*hypergraph.Hypergraph, error) {
	cycle, err := generate.Cycle(n, generate.Options{})
	if err != nil {
		return nil, err
	}
	parts := hypergraph.Parts{Vertices: cycle.Vertices()}
	parts.Start, parts.Pins = cycle.Flat()
	for i := range k {
		units := make([]int64, n)
		for e := i * n / k; e < (i+1)*n/k; e++ {
			units[e] = 1000 * int64(k)
		}
		units[0], units[n/2] = 980, 980
		cost, err := hypergraph.NewCost(string(rune('a'+i)), units, 0)
		if err != nil {
			return nil, err
		}
		parts.Costs = append(parts.Costs, cost)
	}
	return hypergraph.New(parts)
}

func questionFor(method hypercut.Method) (q hypercut.Question) {
	if method == hypercut.PTAS {
		q.Epsilon = hypergraph.FromUnits(epsilon*1000, 3)
	}
	return q
}

// A summary holds the share of trials that found a cut, their mean calls, and their most branching steps.
type summary struct {
	success, nodes float64
	branchings     uint64
	bound          float64
}

func sample(h *hypergraph.Hypergraph, q hypercut.Question, method hypercut.Method, trials int) (s summary, err error) {
	runner, err := hypercut.NewRunner(h, q, method)
	if err != nil {
		return s, err
	}
	source := rand.NewPCG(1, 2)
	for range trials {
		trial, err := runner.Run(context.Background(), source)
		if err != nil {
			return s, err
		}
		if trial.Nodes == 1 && trial.Branchings == 0 {
			return s, errors.New("a trial ended in its first call, so the instance measures nothing")
		}
		if trial.Cut != nil {
			s.success++
		}
		s.nodes, s.branchings = s.nodes+float64(trial.Nodes), max(s.branchings, trial.Branchings)
	}
	return summary{s.success / float64(trials), s.nodes / float64(trials), s.branchings, runner.SuccessBound()}, nil
}

func sampleInfeasible(h *hypergraph.Hypergraph, q hypercut.Question, method hypercut.Method, trials int) (summary, error) {
	s, err := sample(h, q, method, trials)
	if err == nil && s.success > 0 {
		err = fmt.Errorf("a trial found a cut within %v", q.Budgets)
	}
	return s, err
}

type row struct {
	label                string
	n, m                 float64
	feasible, infeasible summary
}

// measure runs a method with the costs of the min-max cut as its budget, and with a budget just under that cut's value.
func measure(method hypercut.Method, k int, show func(row)) error {
	for _, f := range families() {
		for _, n := range []int{32, 128, 512} {
			h, err := f.build(n, k)
			if err != nil {
				return err
			}
			best, err := hypercut.MinCut(context.Background(), h, hypercut.Question{}, hypercut.Options{})
			if err != nil {
				return err
			}
			r := row{label: fmt.Sprintf("| %s | %d | %d |", f.name, n, h.NumEdges()), n: float64(n), m: float64(h.NumEdges())}
			q := questionFor(method)
			q.Budgets = best.Cuts[0].Costs
			if r.feasible, err = sample(h, q, method, feasibleTrials); err != nil {
				return err
			}
			short := math.Floor((best.Value.Float64() - 1) / (1 + q.Epsilon.Float64()))
			for name := range q.Budgets {
				q.Budgets[name] = hypergraph.Int(uint64(short))
			}
			if r.infeasible, err = sampleInfeasible(h, q, method, infeasibleTrials); err != nil {
				return err
			}
			show(r)
		}
	}
	return nil
}
