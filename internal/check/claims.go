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

// An answer is a result with its cuts, and what those come to.
type answer struct {
	*question.Result
	*kind
	cuts Cuts
	// least is the lowest value of a cut and lightest the lowest loss, or infinity. cheapest is the first cut of that value.
	least, lightest question.Decimal
	cheapest        int
	// rounded means that the input's objectives have more digits than fit.
	rounded bool
}

func newAnswer(r *question.Result, cuts Cuts) answer {
	a := answer{Result: r, kind: kindOf(r), cuts: cuts, least: hypergraph.Infinity(), lightest: hypergraph.Infinity()}
	for i := range cuts.Len() {
		cut := cuts.At(i)
		if loss := a.loss(cut); loss != nil {
			a.lightest = lesser(a.lightest, *loss)
		}
		if a.shape == AnyCut {
			continue
		}
		if value := ValueOf(r, cut); value.Cmp(a.least) < 0 {
			a.least, a.cheapest = value, i
		}
	}
	return a
}

// checkWhole checks the status, value and bound, and the rules of the kind's shape. Every cut must have a point.
func checkWhole(r *question.Result, cuts Cuts) error { return newAnswer(r, cuts).check() }

func (a answer) check() error {
	errs := []error{a.checkFields(), a.checkStatus(), a.checkValue(), a.checkBound(), a.checkBefore()}
	switch a.shape {
	case AnyCut:
		errs = append(errs, a.checkOneCut())
	case BestCut:
		errs = append(errs, a.checkOneCut(), a.checkGap())
	case TradeOffs:
		errs = append(errs, checkFront(a.Result))
	case Listing:
		errs = append(errs, a.checkCount(), a.checkList())
	}
	var problems []string
	for _, err := range errs {
		if err != nil {
			problems = append(problems, err.Error())
		}
	}
	if problems != nil {
		return &MismatchError{problems}
	}
	return nil
}

// checkFields refuses a field that the question or the method cannot give.
func (a answer) checkFields() error {
	chance, part := a.FailureProbability, a.Partial
	return cmp.Or(
		unless(slices.Contains([]question.Method{"", question.Exact, question.QPT, question.PTAS, question.Single}, a.Method), fmt.Sprintf("the method %q is unknown", a.Method)),
		unless(slices.Contains([]question.Stop{"", question.StopTimeLimit, question.StopInterrupt, question.StopTrials, question.StopMemory}, a.Stopped), fmt.Sprintf("the reason to stop, %q, is unknown", a.Stopped)),
		unless(a.Method != question.Exact || a.Trials == 0 && chance == nil && a.Stopped != question.StopTrials, "the exact method has no trials, and no failure probability"),
		unless(chance == nil || *chance >= 0 && *chance <= 1, "the failure probability is not between 0 and 1"),
		unless(part == nil || part.Index >= 1 && part.Index <= part.Count, "the shard's index is not from 1 to the number of shards"),
		unless(a.removes || a.Before == nil, "only interdict has a connectivity before"),
		unless(a.shape == Listing || a.Count == nil && !a.More, "only list has a count"),
		unless(CheapFirst(a.Result) || a.CompleteBelow == nil, "only impact and list are complete below a cost"),
		unless(a.CompleteBelow == nil || !finished(a.Result) || proved(a.Result), "it is complete only below a cost, but the run did not stop early"),
		unless(a.shape != AnyCut || a.Value == nil && a.Bound == nil, "budget has no value and no bound"),
		unless(a.shape != Listing || a.Bound == nil || a.Bound.IsZero(), "a list has no lower bound"),
		unless(a.Question.Demand != "" || a.shape == Unranked || a.Baseline == nil && a.TotalDemand == nil, "only a question with a demand has a baseline"),
		unless(a.shape == Unranked || a.Failure == nil && a.ExpectedLoss == nil && a.Vertices == nil && a.Items == nil && a.Risk == nil, "only risk has chances of failure"),
		unless(a.shape == Unranked || a.Plans == nil, "only harden has plans"),
	)
}

func proved(r *question.Result) bool {
	return r.Status == question.Optimal || r.Status == question.Infeasible
}

// finished reports whether r answers the whole question, as far as its method and epsilon can.
func finished(r *question.Result) bool { return r.Stopped == "" && r.Partial == nil }

// mayOverspend allows the PTAS its factor of 1+Epsilon on each budget. What is optimal keeps its budgets.
func mayOverspend(r *question.Result) bool {
	return r.Method == question.PTAS && r.Status != question.Optimal
}

func (a answer) checkStatus() error {
	number := hypergraph.Int(uint64(a.cuts.Len()))
	if a.Question.CountOnly && a.Count != nil {
		number = *a.Count
	}
	found := a.Status == question.Optimal || a.Status == question.Feasible
	switch {
	case found == number.IsZero():
		return fmt.Errorf("the status is %s, but the number of cuts is %s", a.Status, number)
	case a.Status == question.Unknown && finished(a.Result):
		return errors.New("the status is unknown, but the run did not stop early")
	case !proved(a.Result):
		return nil
	case a.Partial != nil:
		return fmt.Errorf("the status is %s, which one shard cannot prove", a.Status)
	case a.Stopped != "" || a.CompleteBelow != nil:
		return fmt.Errorf("the status is %s, but the run stopped early", a.Status)
	case a.FailureProbability != nil && *a.FailureProbability > 0:
		return fmt.Errorf("the status is %s, but the failure probability is above 0", a.Status)
	case a.Status == question.Optimal && a.shape == BestCut && a.Value != nil && a.Bound != nil && a.Bound.Cmp(*a.Value) < 0:
		return fmt.Errorf("the status is optimal, but the bound %s is below the value %s", a.Bound, a.Value)
	}
	return nil
}

func (a answer) checkValue() error {
	switch {
	case a.Value == nil && a.cuts.Len() > 0 && a.shape == BestCut:
		return errors.New("the value is missing")
	case a.Value == nil || a.shape == AnyCut:
		return nil
	case a.cuts.Len() == 0:
		return fmt.Errorf("the value is %s, but no cut has it", a.Value)
	}
	return unless(a.least == *a.Value, fmt.Sprintf("the value is %s, but the cuts give %s", a.Value, a.least))
}

func (a answer) checkBound() error {
	// The bound of a shard's front holds for its own part, and its cuts may come from outside that.
	if a.Bound == nil || a.Partial != nil && a.shape != BestCut || a.Bound.Cmp(a.least) <= 0 {
		return nil
	}
	return fmt.Errorf("the lower bound %s is above the value %s of cut %d", a.Bound, a.least, a.cheapest+1)
}

func (a answer) checkOneCut() error {
	return unless(a.cuts.Len() <= 1, fmt.Sprintf("%s gives one cut, and this result has %d", a.Command, a.cuts.Len()))
}

// checkGap holds a finished exact run to its epsilon.
func (a answer) checkGap() error {
	epsilon := a.Question.Epsilon
	if a.Method != question.Exact || !finished(a.Result) || epsilon.IsZero() || a.Value == nil || a.Bound == nil {
		return nil
	}
	return unless(a.Value.Cmp(a.allowance(relaxed(*a.Bound, epsilon))) <= 0,
		fmt.Sprintf("the run finished, but the value %s is more than 1 + %s times the bound %s", a.Value, epsilon, a.Bound))
}

// checkBefore uses that to remove nothing is always allowed.
func (a answer) checkBefore() error {
	if !a.removes || a.Before == nil || a.Partial != nil {
		return nil
	}
	if a.Bound != nil && a.Bound.Cmp(*a.Before) > 0 {
		return fmt.Errorf("the lower bound %s is above the connectivity before, %s", a.Bound, a.Before)
	}
	most := *a.Before
	if a.Status != question.Optimal {
		most = relaxed(most, a.Question.Epsilon)
	}
	for i, cut := range a.Cuts {
		if finished(a.Result) && cut.Left.Cmp(a.allowance(most)) > 0 {
			return fmt.Errorf("cut %d leaves %s, which is more than the connectivity before, %s", i+1, cut.Left, a.Before)
		}
	}
	if a.Status == question.Optimal && a.Question.Curve && len(a.Cuts) > 0 && !a.Before.IsInf() && !a.Cuts[0].Spent.IsZero() {
		return errors.New("the curve is called complete, but has no step that spends nothing")
	}
	return unless(a.Status != question.Infeasible || a.Before.IsInf(), fmt.Sprintf("the status is infeasible, but a cut has the capacity %s before", a.Before))
}

// relaxed returns an amount times 1 + share.
func relaxed(amount, share question.Decimal) question.Decimal {
	return amount.Mul(share.Add(hypergraph.Int(1)))
}

// allowance returns the highest value that counts as within a limit.
func (a answer) allowance(limit question.Decimal) question.Decimal {
	if a.rounded {
		return relaxed(limit, tolerance)
	}
	return limit
}
