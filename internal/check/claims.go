package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// This file checks a result against itself, once its cuts are known to be real.

var commonClaims = []claim{checkFields, checkStatus, checkValue, checkBound}

// checkFields refuses a field that the question or the method cannot give.
func checkFields(r *question.Result) error {
	k, chance, part := kindOf(r), r.FailureProbability, r.Partial
	return cmp.Or(
		unless(slices.Contains([]question.Method{"", question.Exact, question.QPT, question.PTAS, question.Single}, r.Method), fmt.Sprintf("the method %q is unknown", r.Method)),
		unless(slices.Contains([]question.Stop{"", question.StopTimeLimit, question.StopInterrupt, question.StopTrials, question.StopMemory}, r.Stopped), fmt.Sprintf("the reason to stop, %q, is unknown", r.Stopped)),
		unless(r.Method != question.Exact || r.Trials == 0 && chance == nil && r.Stopped != question.StopTrials, "the exact method has no trials, and no failure probability"),
		unless(chance == nil || *chance >= 0 && *chance <= 1, "the failure probability is not between 0 and 1"),
		unless(part == nil || part.Index >= 1 && part.Index <= part.Count, "the shard's index is not from 1 to the number of shards"),
		unless(k.removes || r.Before == nil, "only interdict has a connectivity before"),
		unless(k.shape == Listing || r.Count == nil && !r.More, "only list has a count"),
		unless(CheapFirst(r) || r.CompleteBelow == nil, "only impact and list are complete below a cost"),
		unless(k.shape != AnyCut || r.Value == nil && r.Bound == nil, "budget has no value and no bound"),
	)
}

func proved(r *question.Result) bool {
	return r.Status == question.Optimal || r.Status == question.Infeasible
}

// finished reports whether r answers the whole question, as far as its method and epsilon can.
func finished(r *question.Result) bool { return r.Stopped == "" && r.Partial == nil }

func checkStatus(r *question.Result) error {
	number := hypergraph.Int(uint64(len(r.Cuts)))
	if r.Question.CountOnly && r.Count != nil {
		number = *r.Count
	}
	switch found := r.Status == question.Optimal || r.Status == question.Feasible; {
	case found == number.IsZero():
		return fmt.Errorf("the status is %s, but the number of cuts is %s", r.Status, number)
	case r.Status == question.Unknown && finished(r):
		return errors.New("the status is unknown, but the run did not stop early")
	case !proved(r):
		return nil
	case r.Partial != nil:
		return fmt.Errorf("the status is %s, which one shard cannot prove", r.Status)
	case r.Stopped != "" || r.CompleteBelow != nil:
		return fmt.Errorf("the status is %s, but the run stopped early", r.Status)
	case r.FailureProbability != nil && *r.FailureProbability > 0:
		return fmt.Errorf("the status is %s, but the failure probability is above 0", r.Status)
	case r.Status == question.Optimal && ShapeOf(r) == BestCut && r.Value != nil && r.Bound != nil && r.Bound.Cmp(*r.Value) < 0:
		return fmt.Errorf("the status is optimal, but the bound %s is below the value %s", r.Bound, r.Value)
	}
	return nil
}

func checkValue(r *question.Result) error {
	switch {
	case r.Value == nil && len(r.Cuts) > 0 && ShapeOf(r) == BestCut:
		return errors.New("the value is missing")
	case r.Value == nil || ShapeOf(r) == AnyCut || r.Question.CountOnly:
		return nil
	case len(r.Cuts) == 0:
		return fmt.Errorf("the value is %s, but no cut has it", r.Value)
	}
	if least := LeastValue(r); least != *r.Value {
		return fmt.Errorf("the value is %s, but the cuts give %s", r.Value, least)
	}
	return nil
}

func checkBound(r *question.Result) error {
	// The bound of a shard's front holds for its own part, and its cuts may come from outside that.
	if r.Bound == nil || ShapeOf(r) == AnyCut || r.Partial != nil && ShapeOf(r) != BestCut {
		return nil
	}
	for i := range r.Cuts {
		if value := ValueOf(r, &r.Cuts[i]); r.Bound.Cmp(value) > 0 {
			return fmt.Errorf("the lower bound %s is above the value %s of cut %d", r.Bound, value, i+1)
		}
	}
	return nil
}

func checkOneCut(r *question.Result) error {
	return unless(len(r.Cuts) <= 1, fmt.Sprintf("%s gives one cut, and this result has %d", r.Command, len(r.Cuts)))
}

// checkGap holds a finished exact run to its epsilon.
func checkGap(r *question.Result) error {
	epsilon := r.Question.Epsilon
	if r.Method != question.Exact || !finished(r) || epsilon.IsZero() || r.Value == nil || r.Bound == nil {
		return nil
	}
	return unless(r.Value.Cmp(allowance(r, relaxed(*r.Bound, epsilon))) <= 0,
		fmt.Sprintf("the run finished, but the value %s is more than 1 + %s times the bound %s", r.Value, epsilon, r.Bound))
}

// checkBefore uses that to remove nothing is always allowed.
func checkBefore(r *question.Result) error {
	if r.Before == nil || r.Partial != nil {
		return nil
	}
	if r.Bound != nil && r.Bound.Cmp(*r.Before) > 0 {
		return fmt.Errorf("the lower bound %s is above the connectivity before, %s", r.Bound, r.Before)
	}
	most := *r.Before
	if r.Status != question.Optimal {
		most = relaxed(most, r.Question.Epsilon)
	}
	for i, cut := range r.Cuts {
		if finished(r) && cut.Left.Cmp(allowance(r, most)) > 0 {
			return fmt.Errorf("cut %d leaves %s, which is more than the connectivity before, %s", i+1, cut.Left, r.Before)
		}
	}
	if r.Status == question.Optimal && r.Question.Curve && len(r.Cuts) > 0 && !r.Before.IsInf() && !r.Cuts[0].Spent.IsZero() {
		return errors.New("the curve is called complete, but has no step that spends nothing")
	}
	return unless(r.Status != question.Infeasible || r.Before.IsInf(), fmt.Sprintf("the status is infeasible, but a cut has the capacity %s before", r.Before))
}

// relaxed returns an amount times 1 + share.
func relaxed(amount, share question.Decimal) question.Decimal {
	return amount.Mul(share.Add(hypergraph.Int(1)))
}

// allowance returns the most that counts as within a limit, given the rounding that r records.
func allowance(r *question.Result, limit question.Decimal) question.Decimal {
	if len(r.Rounding) == 0 {
		return limit
	}
	return relaxed(limit, tolerance)
}

// tolerance is the share by which a sum of rounded values may differ from that of the file's own.
var tolerance = hypergraph.FromUnits(1, 9)
