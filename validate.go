package hypercut

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

func usage(reason string) error { return &UsageError{reason} }

// A rule refuses a call for a reason.
type rule struct {
	broken bool
	reason string
}

func firstBroken(rules ...rule) error {
	for _, r := range rules {
		if r.broken {
			return usage(r.reason)
		}
	}
	return nil
}

func (q *question) checkOptions() error {
	opt := q.opt
	exact := opt.Method == Exact
	return firstBroken(
		rule{q.h == nil, "the hypergraph is nil"},
		rule{!slices.Contains([]Method{Exact, QPT, PTAS, Single}, opt.Method), fmt.Sprintf("unknown method %q: use exact, qpt, ptas or single", opt.Method)},
		rule{opt.Threads < 0, "the number of threads cannot be negative"},
		rule{opt.Shard != Shard{} && (opt.Shard.Index < 1 || opt.Shard.Index > opt.Shard.Count), "a shard I/N needs I from 1 to N"},
		rule{opt.Shard.Count > MaxShards, fmt.Sprintf("a job splits into %d shards at most", MaxShards)},
		rule{exact && (opt.Trials != 0 || opt.FailureProbability != 0 || opt.Seed != 0),
			"trials, a failure probability and a seed are for the randomized methods; the exact method uses no chance"},
		rule{exact && opt.Reduce, "reduce is for the randomized methods; the exact method always reduces"},
	)
}

func (q *question) checkQuestion() error {
	for i, name := range q.Costs {
		if slices.Contains(q.Costs[:min(i, 64)], name) {
			return usage(fmt.Sprintf("cost %q is named twice", name))
		}
	}
	interdict, budget := q.command == CommandInterdict, q.command == CommandBudget
	return firstBroken(
		rule{q.Epsilon.IsInf(), "epsilon must be finite"},
		rule{q.MaxSide < 0, "the limit on the side cannot be negative"},
		rule{q.MaxEdges != nil && *q.MaxEdges < 0, "the limit on edges cannot be negative"},
		rule{q.MaxEdges != nil && q.h.Groups() != nil, "a limit on edges does not go with groups, whose costs are paid once a group: a budget on count limits the groups"},
		rule{(len(q.Source) == 0) != (len(q.Sink) == 0), "a source needs a sink, and a sink needs a source"},
		rule{!interdict && (q.Capacity != "" || q.Price != "" || q.Spend != nil || q.Curve), "a capacity, a price, spending and a curve are for interdict only"},
		rule{interdict && (len(q.Costs) > 0 || len(q.Budgets) > 0), "interdict takes a capacity, a price and one budget for the price, not other costs or budgets"},
		rule{interdict && (q.MaxEdges != nil || q.MaxSide != 0), "interdict takes no limit on edges or on the side: connectivity is the least over all cuts"},
		rule{interdict && q.Spend == nil && !q.Curve, "interdict needs a budget to spend, unless it is asked for the curve"},
		rule{budget && len(q.Costs) > 0, "budget minimizes no cost: name the costs in the budgets, or use mincut"},
		rule{budget && len(q.Budgets) == 0 && q.MaxEdges == nil, "budget needs at least one budget"},
	)
}

func (q *question) checkSize() error {
	switch n := q.h.NumVertices(); {
	case n < 2:
		return fmt.Errorf("a cut needs two vertices, and the hypergraph has %d", n)
	case int64(q.h.NumPins())+2*int64(n) >= math.MaxInt32-2:
		return errors.New("the solver's limit is 2^31 - 4 for the pins plus twice the vertices")
	}
	return nil
}
