package query

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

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
		q.checkFail(),
		q.checkDemand(),
		If(!q.LinksFail() && q.H.Groups() != nil, fmt.Sprintf("groups cannot fail if only %s do: let edges fail too, or leave out the groups", q.whatFails())),
	)
}

// FailOf spells which kinds of item fail, in the usual way.
func FailOf(edges, vertices, supplies bool) question.Fail {
	if edges && vertices && !supplies {
		return question.FailBoth
	}
	var kinds []string
	for i, fails := range []bool{edges, vertices, supplies} {
		if fails {
			kinds = append(kinds, []string{"edges", "vertices", "supplies"}[i])
		}
	}
	return question.Fail(strings.Join(kinds, ","))
}

func (q *Query) checkFail() error {
	kinds := []question.Fail{question.FailEdges, question.FailVertices, question.FailBoth, question.FailSupplies}
	for kind := range strings.SplitSeq(string(q.Fail), ",") {
		if q.Fail != "" && !slices.Contains(kinds, question.Fail(kind)) {
			return Usage("what fails must be edges, vertices or both, or with a demand any of edges,vertices,supplies")
		}
	}
	return nil
}

func (q *Query) checkDemand() error {
	if q.Demand == "" {
		return cmp.Or(
			If(q.SupplyCapacity != "", "the capacity of supplies matters only against a demand: name the attribute that each vertex needs"),
			If(q.SuppliesFail(), "supplies can fail only against a demand: name the attribute that each vertex needs"),
			If(q.Capacity != "" && !q.Removes() && q.Require == nil, "the capacity of edges matters only against a demand: name the attribute that each vertex needs"),
		)
	}
	return cmp.Or(
		If(q.VertexWeight != "", "give a demand or a vertex weight, not both: each is a measure of loss"),
		If(!q.MinSide.IsZero() || !q.MinSidePercent.IsZero() || q.MaxSide != 0 || q.MaxSideWeight != nil, "a limit on the side does not go with a demand, which may go unserved though nothing is cut off"),
		If(q.MaxEdges != nil, "a limit on edges does not go with a demand: a budget on count limits the failures"),
		If(len(q.Source) > 0, "a demand is served by supplies, and takes no source or sink"),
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
