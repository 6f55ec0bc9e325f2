package query

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hypercut/hypercut/question"
)

// Usage returns a *question.UsageError.
func Usage(reason string) error { return &question.UsageError{Reason: reason} }

// If refuses a call for a reason, if it breaks a rule. Of several rules, cmp.Or gives the first that is broken.
func If(broken bool, reason string) error {
	if broken {
		return Usage(reason)
	}
	return nil
}

func (q *Query) checkOptions() error {
	opt := q.Options
	exact := opt.Method == question.Exact
	return cmp.Or(
		If(q.H == nil, "the hypergraph is nil"),
		If(!slices.Contains([]question.Method{question.Exact, question.QPT, question.PTAS, question.Single}, opt.Method), fmt.Sprintf("unknown method %q: use exact, qpt, ptas or single", opt.Method)),
		If(opt.Threads < 0, "the number of threads cannot be negative"),
		If(opt.Shard != question.Shard{} && (opt.Shard.Index < 1 || opt.Shard.Index > opt.Shard.Count), "a shard I/N needs I from 1 to N"),
		If(opt.Shard.Count > question.MaxShards, fmt.Sprintf("a job splits into %d shards at most", question.MaxShards)),
		If(exact && opt.Reduce, "reduce is for the randomized methods; the exact method always reduces"),
	)
}

func (q *Query) checkQuestion() error {
	for i, name := range q.Costs {
		if slices.Contains(q.Costs[:min(i, 64)], name) {
			return Usage(fmt.Sprintf("cost %q is named twice", name))
		}
	}
	return cmp.Or(
		If(q.Epsilon.IsInf(), "epsilon must be finite"),
		If(q.MaxSide < 0, "the limit on the side cannot be negative"),
		If(q.MaxEdges != nil && *q.MaxEdges < 0, "the limit on edges cannot be negative"),
		If(q.MaxEdges != nil && q.H.Groups() != nil, "a limit on edges does not go with groups, whose costs are paid once a group: a budget on count limits the groups"),
		If(q.MaxEdges != nil && q.VerticesFail(), "a limit on edges does not go with vertices that fail: a budget on count limits the failures"),
		If((len(q.Source) == 0) != (len(q.Sink) == 0), "a source needs a sink, and a sink needs a source"),
		If(len(q.Source) > 0 && (len(q.Supply) > 0 || q.SupplyIf != ""), "give a supply or a source and a sink, not both: a supply is cut off from whichever vertices hurt most"),
		If(!slices.Contains([]question.Fail{"", question.FailEdges, question.FailVertices, question.FailBoth}, q.Fail), "what fails must be edges, vertices or both"),
		If(q.Fail == question.FailVertices && q.H.Groups() != nil, "groups cannot fail if only vertices do: let both fail, or leave out the groups"),
	)
}

func (q *Query) checkDirection() error {
	if q.Directed && !q.H.Directed() {
		return errors.New("the question is directed, but the input's edges have no direction")
	}
	return nil
}

func (q *Query) checkSize() error {
	switch n := q.H.NumVertices(); {
	case n < 2:
		return fmt.Errorf("a cut needs two vertices, and the hypergraph has %d", n)
	case q.VerticesFail() && 2*int64(q.H.NumPins())+6*int64(n) >= math.MaxInt32-2:
		return errors.New("where vertices fail, the solver's limit is 2^30 - 2 for the pins plus three times the vertices")
	case int64(q.H.NumPins())+2*int64(n) >= math.MaxInt32-2:
		return errors.New("the solver's limit is 2^31 - 4 for the pins plus twice the vertices")
	}
	return nil
}
