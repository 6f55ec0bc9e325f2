package hypercut

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// A MismatchError lists the ways in which a result disagrees with a hypergraph or with itself.
type MismatchError struct{ Problems []string }

func (e *MismatchError) Error() string {
	return "the result does not hold: " + strings.Join(e.Problems, "; ")
}

// Verify recomputes every cut of r from its side, with exact arithmetic and none
// of the solver's code. It returns a *MismatchError unless the cuts have the edges
// and costs that r reports, meet r's question, and agree with its value and bound.
// A PTAS result may exceed each budget and limit by its factor of 1+Epsilon.
//
// Verify does not prove that no better cut exists, that a front is complete, or
// that an Infeasible result is right. It takes one pass over the pins for each cut.
func Verify(h *hypergraph.Hypergraph, r *Result) error {
	if err := r.checkForm(); err != nil {
		return err
	}
	v := verifier{h: h, r: r, vertices: indexNames(h.Vertices()), costs: map[string]hypergraph.Cost{}}
	if groups := h.Groups(); groups != nil {
		v.groups = indexNames(groups.Names())
	}
	var problems []string
	for i := range r.Cuts {
		if err := v.checkCut(&r.Cuts[i]); err != nil {
			problems = append(problems, fmt.Sprintf("cut %d: %v", i+1, err))
		}
	}
	if problems == nil {
		// The claims rest on the cuts' figures, which are now known to be right.
		for _, check := range []func(*Result) error{checkStatus, checkValue, checkBound, checkFront} {
			if err := check(r); err != nil {
				problems = append(problems, err.Error())
			}
		}
	}
	if problems != nil {
		return &MismatchError{problems}
	}
	return nil
}

// checkForm refuses what is not a result that this release can read.
func (r *Result) checkForm() error {
	switch {
	case r == nil || r.Version < 1:
		return errors.New("not a hypercut result: it has no version")
	case r.Version > ResultVersion:
		return fmt.Errorf("the result has version %d, and this release reads up to %d", r.Version, ResultVersion)
	case !slices.Contains([]Command{CommandMinCut, CommandBudget, CommandPareto, CommandInterdict}, r.Command):
		return fmt.Errorf("the result has the unknown command %q", r.Command)
	case !slices.Contains([]Status{Optimal, Feasible, Infeasible, Unknown}, r.Status):
		return fmt.Errorf("the result has the unknown status %q", r.Status)
	case r.Command != CommandInterdict && (r.Question.Curve || r.Question.Spend != nil):
		return fmt.Errorf("the result of %s has a question for interdict", r.Command)
	}
	return nil
}

// listsTradeOffs reports whether r holds a front or a curve, and not one best cut.
func (r *Result) listsTradeOffs() bool { return r.Command == CommandPareto || r.Question.Curve }

// pointOf returns the figures by which the question ranks a cut, or nil if the cut lacks one.
func (r *Result) pointOf(cut *Cut) []Decimal {
	if r.Command == CommandInterdict {
		if cut.Spent == nil || cut.Left == nil {
			return nil
		}
		return []Decimal{*cut.Spent, *cut.Left}
	}
	names := r.Question.Costs
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(cut.Costs))
	}
	var point []Decimal
	for _, name := range names {
		value, ok := cut.Costs[name]
		if !ok {
			return nil
		}
		point = append(point, value)
	}
	return point
}

// valueOf returns what Value and Bound measure, for a cut that has a point.
func (r *Result) valueOf(cut *Cut) Decimal {
	if r.Command == CommandInterdict {
		return *cut.Left
	}
	return slices.MaxFunc(r.pointOf(cut), Decimal.Cmp)
}

func (r *Result) leastValue() Decimal {
	least := hypergraph.Infinity()
	for i := range r.Cuts {
		if value := r.valueOf(&r.Cuts[i]); value.Cmp(least) < 0 {
			least = value
		}
	}
	return least
}

func noWorseThan(a, b []Decimal) bool {
	return slices.EqualFunc(a, b, func(x, y Decimal) bool { return x.Cmp(y) <= 0 })
}

func checkStatus(r *Result) error {
	switch found := r.Status == Optimal || r.Status == Feasible; {
	case found != (len(r.Cuts) > 0):
		return fmt.Errorf("the status is %s, but the number of cuts is %d", r.Status, len(r.Cuts))
	case r.Partial != nil && (r.Status == Optimal || r.Status == Infeasible):
		return fmt.Errorf("the status is %s, which one shard cannot prove", r.Status)
	case r.Status == Optimal && !r.listsTradeOffs() && r.Value != nil && r.Bound != nil && r.Bound.Cmp(*r.Value) < 0:
		return fmt.Errorf("the status is optimal, but the bound %s is below the value %s", r.Bound, r.Value)
	}
	return nil
}

func checkValue(r *Result) error {
	switch {
	case r.Value == nil && len(r.Cuts) > 0 && r.Command != CommandBudget && !r.listsTradeOffs():
		return errors.New("the value is missing")
	case r.Value == nil:
		return nil
	case len(r.Cuts) == 0:
		return fmt.Errorf("the value is %s, but no cut has it", r.Value)
	}
	if least := r.leastValue(); least != *r.Value {
		return fmt.Errorf("the value is %s, but the cuts give %s", r.Value, least)
	}
	return nil
}

func checkBound(r *Result) error {
	// A shard's cut may come from outside its part, and the PTAS's from outside the budgets.
	if r.Bound == nil || r.Partial != nil || r.Method == PTAS {
		return nil
	}
	for i := range r.Cuts {
		if value := r.valueOf(&r.Cuts[i]); r.Bound.Cmp(value) > 0 {
			return fmt.Errorf("the lower bound %s is above the value %s of cut %d", r.Bound, value, i+1)
		}
	}
	return nil
}

func checkFront(r *Result) error {
	if !r.listsTradeOffs() {
		return nil
	}
	points := make([][]Decimal, len(r.Cuts))
	for i := range points {
		points[i] = r.pointOf(&r.Cuts[i])
		if i > 0 && slices.CompareFunc(points[i-1], points[i], Decimal.Cmp) > 0 {
			return fmt.Errorf("cuts %d and %d are out of order", i, i+1)
		}
		// In this order only an earlier point can dominate.
		if j := slices.IndexFunc(points[:i], func(p []Decimal) bool { return noWorseThan(p, points[i]) }); j >= 0 {
			return fmt.Errorf("cut %d is dominated: cut %d is as good in every cost", i+1, j+1)
		}
	}
	return nil
}
