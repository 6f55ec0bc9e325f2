package check

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func checkCount(r *question.Result) error {
	q, listed, top := &r.Question, hypergraph.Int(uint64(len(r.Cuts))), hypergraph.Int(uint64(r.Question.Top))
	switch {
	case r.Count == nil:
		return unless(r.Status == question.Unknown, "the count is missing")
	case r.Count.IsInf() || !r.Count.Rat().IsInt():
		return fmt.Errorf("the count %s is no whole number", r.Count)
	case q.CountOnly && len(r.Cuts) > 0:
		return errors.New("only the count was asked for, but there are cuts")
	case !q.CountOnly && *r.Count != listed:
		return fmt.Errorf("the count is %s, but the number of cuts is %s", r.Count, listed)
	}
	switch {
	case q.Top > 0 && r.Count.Cmp(top) > 0:
		return fmt.Errorf("it has %s cuts, and the top %s were asked for", r.Count, top)
	case r.More && (q.All || r.Count.Cmp(top) < 0):
		return errors.New("it says that the top left cuts out, but has room for more")
	}
	return nil
}

// CompareListed orders two cuts of a list. It leaves ties open.
func CompareListed(r *question.Result, a, b *question.Cut) int {
	if r.Question.Order == question.OrderImpact {
		loss := kindOf(r).loss
		if order := loss(b).Cmp(*loss(a)); order != 0 {
			return order
		}
	}
	return ValueOf(r, a).Cmp(ValueOf(r, b))
}

func checkListOrder(r *question.Result) error {
	for i := 1; i < len(r.Cuts); i++ {
		if CompareListed(r, &r.Cuts[i-1], &r.Cuts[i]) > 0 {
			return fmt.Errorf("cuts %d and %d are out of order", i, i+1)
		}
	}
	return nil
}

func checkWithin(r *question.Result) error {
	if r.Question.Within == nil {
		return nil
	}
	least := LeastValue(r)
	most := allowance(r, least.Mul(*r.Question.Within))
	for i := range r.Cuts {
		if value := ValueOf(r, &r.Cuts[i]); value.Cmp(most) > 0 {
			return fmt.Errorf("cut %d costs %s, which is not within %s times %s", i+1, value, r.Question.Within, least)
		}
	}
	return nil
}

// Identity is equal for two cuts exactly if the same things fail in them.
func Identity(cut *question.Cut) string {
	links := cut.Edges
	if len(cut.Groups) > 0 {
		links = cut.Groups
	}
	failures := [][]string{links, cut.Failed}
	if cut.Fails != nil {
		failures = [][]string{cut.Fails}
	}
	var key []byte
	for _, names := range failures {
		for _, name := range slices.Sorted(slices.Values(names)) {
			key = append(append(strconv.AppendInt(key, int64(len(name)), 10), ':'), name...)
		}
		key = append(key, ';')
	}
	return string(key)
}

// Unique drops, in place, each cut in which the same things fail as in an earlier one.
func Unique(cuts []question.Cut) []question.Cut {
	seen := make(map[string]bool, len(cuts))
	return slices.DeleteFunc(cuts, func(cut question.Cut) bool {
		key := Identity(&cut)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

func checkRepeats(r *question.Result) error {
	seen := make(map[string]int, len(r.Cuts))
	for i := range r.Cuts {
		key := Identity(&r.Cuts[i])
		if j, repeated := seen[key]; repeated {
			return fmt.Errorf("cuts %d and %d are the same", j+1, i+1)
		}
		seen[key] = i
	}
	return nil
}

func checkDistinct(r *question.Result) error {
	if !r.Question.Distinct {
		return nil
	}
	taken := map[string]int{}
	for i, cut := range r.Cuts {
		for _, name := range cut.Side {
			if j, overlaps := taken[name]; overlaps {
				return fmt.Errorf("the sides of cuts %d and %d are not distinct: both hold %q", j+1, i+1, name)
			}
			taken[name] = i
		}
	}
	return nil
}
