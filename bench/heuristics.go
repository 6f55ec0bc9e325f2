package main

import (
	"context"
	"fmt"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/solve/balance"
	"github.com/hypercut/hypercut/question"
)

// star has leaves that weigh 1, 2, 3 and so on in "load", on edges with those capacities in "size".
func star(leaves int) (*hypergraph.Hypergraph, error) {
	p := hypergraph.Parts{Vertices: hypergraph.Positions(leaves + 1), Start: []int{0}}
	loads := []int64{int64(leaves + 1)}
	for leaf := 1; leaf <= leaves; leaf++ {
		p.Pins, p.Start, loads = append(p.Pins, 0, int32(leaf)), append(p.Start, 2*leaf), append(loads, int64(leaf))
	}
	load, err := hypergraph.NewCost("load", loads, 0)
	if err != nil {
		return nil, err
	}
	size, err := hypergraph.NewCost("size", loads[1:], 0)
	if err != nil {
		return nil, err
	}
	p.Attributes, p.Costs = []hypergraph.Cost{load}, []hypergraph.Cost{size}
	return hypergraph.New(p)
}

// timeHeuristics runs each optional part of the search for impact on and off, on the kind of question that it is there for.
func (b *bench) timeHeuristics(ctx context.Context) error {
	const limit = 3 * time.Second
	heading(fmt.Sprintf("Parts of the search for impact, within %s on one thread", limit), "Part", "Question", "With it", "Without it")
	for _, test := range []struct {
		part, name string
		off        balance.Settings
		build      func(size int) (*hypergraph.Hypergraph, error)
		size       int
		command    question.Command
		asked      question.Question
	}{
		{
			"FlowCutter", "Bisect streets-20000", balance.Settings{SkipFlowCutter: true}, streets, 20_000,
			question.CommandMinCut, question.Question{MinSidePercent: hypergraph.Int(45)},
		},
		{
			"Prefixes", "Fail one vertex of a star of 20,000", balance.Settings{SkipPrefixes: true}, star, 20_000,
			question.CommandImpact, question.Question{Fail: question.FailVertices, Budgets: map[string]question.Decimal{hypergraph.Count: hypergraph.Int(1)}},
		},
		{
			"Knapsack", "Interdict a weighted star of 24", balance.Settings{SkipKnapsack: true}, star, 23,
			question.CommandInterdict, question.Question{Capacity: "size", VertexWeight: "load", MinSide: hypergraph.Int(140), Curve: true},
		},
	} {
		h, err := test.build(test.size)
		if err != nil {
			return err
		}
		cells := []string{test.part, test.name}
		for _, s := range []balance.Settings{{}, test.off} {
			cell, err := solveBalanced(ctx, limit, test.command, h, test.asked, s)
			if err != nil {
				return err
			}
			cells = append(cells, cell)
		}
		row(cells...)
	}
	return nil
}

// solveBalanced returns how long a proof took, or else the best that there was at the limit.
func solveBalanced(ctx context.Context, limit time.Duration, command question.Command, h *hypergraph.Hypergraph, asked question.Question, s balance.Settings) (string, error) {
	q, err := ask.Query(command, h, asked, question.Options{Threads: 1})
	if err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	started, r := time.Now(), &question.Result{}
	if err := balance.Solve(ctx, q, r, s); err != nil {
		return "", err
	}
	switch {
	case r.Stopped == "":
		return "proved in " + figure(time.Since(started).Seconds()) + " s", nil
	case r.Value != nil:
		return "stopped at a cut of " + r.Value.String(), nil
	}
	return "stopped", nil
}
