package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// This file holds the questions whose answers are cuts, and whose loss is the weight cut off.

func init() {
	isCurve := func(q *question.Question) bool { return q.Curve }
	for _, k := range []*kind{
		{command: question.CommandBudget, shape: AnyCut},
		{command: question.CommandMinCut, shape: BestCut},
		{command: question.CommandInterdict, shape: BestCut, removes: true},
		{command: question.CommandInterdict, when: isCurve, shape: TradeOffs, removes: true},
		{command: question.CommandPareto, shape: TradeOffs},
		{command: question.CommandImpact, shape: TradeOffs, weighs: true},
		{command: question.CommandList, shape: Listing},
	} {
		k.judge = judgeCuts
		register(k)
	}
}

// readQuestion is newNetwork for these questions, whose rules it applies first.
func readQuestion(h *hypergraph.Hypergraph, r *question.Result) (*network, error) {
	if err := checkQuestion(r); err != nil {
		return nil, err
	}
	return newNetwork(h, r)
}

// checkQuestion refuses a question that no run could have been asked, whatever the input.
func checkQuestion(r *question.Result) error {
	q, k := &r.Question, kindOf(r)
	for _, name := range slices.Sorted(maps.Keys(q.Scale)) {
		if scale := q.Scale[name]; scale.IsZero() || scale.IsInf() {
			return fmt.Errorf("the scale of %q must be positive and finite, not %s", name, scale)
		}
	}
	listing := q.Top != 0 || q.All || q.Within != nil || q.Order != "" || q.Distinct || q.CountOnly
	return cmp.Or(
		unless(len(slices.Compact(slices.Sorted(slices.Values(q.Costs)))) == len(q.Costs), "a cost is named twice"),
		unless(!q.Epsilon.IsInf(), "epsilon must be finite"),
		unless(r.Method != question.PTAS || !q.Epsilon.IsZero(), "the ptas method needs an epsilon above 0"),
		unless(q.MaxSide >= 0 && (q.MaxEdges == nil || *q.MaxEdges >= 0) && q.Top >= 0, "a limit is negative"),
		unless((len(q.Source) == 0) == (len(q.Sink) == 0), "a source needs a sink, and a sink needs a source"),
		unless(len(q.Source) == 0 || len(q.Supply) == 0 && q.SupplyIf == "", "it has both a source and a supply"),
		unless(failsOnly(q.Fail, question.FailEdges, question.FailVertices, question.FailBoth), "what fails must be edges, vertices or both"),
		unless(q.Demand == "" && q.SupplyCapacity == "", "this question takes no demand"),
		unless(q.Failed == nil && q.Scenarios == nil && !q.Each, "scenarios are for what-if only"),
		unless(q.Down+q.Rate+q.RepairHours+q.Per == "" && q.Precision == 0, "chances of failure are for risk only"),
		unless(q.ProtectPrice+q.AddPrice == "" && q.Nearest == 0 && cmp.Or(q.Tolerate, q.ToleratePercent, q.Require) == nil, "plans are for harden only"),
		unless(k.removes || q.Spend == nil && !q.Curve, "spending and a curve are for interdict only"),
		unless(k.shape != AnyCut || len(q.Costs) == 0, "budget minimizes no cost"),
		unless(k.shape != AnyCut || len(q.Budgets) > 0 || q.MaxEdges != nil, "budget needs at least one budget"),
		unless(k.removes || q.Capacity == "" && q.Price == "", "a capacity and a price are for interdict only"),
		unless(!k.removes || len(q.Costs) == 0 && len(q.Budgets) == 0, "interdict takes no other costs or budgets"),
		unless(!k.removes || q.Spend != nil || q.Curve, "interdict needs a budget to spend, or a curve"),
		unless(k.shape == Listing || !listing, "top, all, within, an order, distinct and count-only are for list only"),
		unless(q.Top == 0 || !q.All, "it has both top and all"),
		unless(q.Within == nil || !q.Within.IsInf() && q.Within.Cmp(hypergraph.Int(1)) >= 0, "within must be finite and at least 1"),
		unless(slices.Contains([]question.Order{"", question.OrderCost, question.OrderImpact}, q.Order), "the order must be cost or impact"),
	)
}

// failsOnly reports whether each kind of item that can fail is one of some.
func failsOnly(fail question.Fail, allowed ...question.Fail) bool {
	for word := range strings.SplitSeq(string(fail), ",") {
		if fail != "" && !slices.Contains(allowed, question.Fail(word)) {
			return false
		}
	}
	return true
}

// PointOf returns the costs by which the question ranks a cut, or nil if the cut lacks a figure.
func PointOf(r *question.Result, cut *question.Cut) []question.Decimal {
	k := kindOf(r)
	switch {
	case k.removes && (cut.Spent == nil || cut.Left == nil), (k.weighs || k.shape == Listing) && k.loss(cut) == nil:
		return nil
	case k.removes:
		return []question.Decimal{*cut.Spent, *cut.Left}
	}
	names := r.Question.Costs
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(cut.Costs))
	}
	var point []question.Decimal
	for _, name := range names {
		value, ok := cut.Costs[name]
		if !ok {
			return nil
		}
		point = append(point, value)
	}
	return point
}

// ValueOf returns what Value and Bound measure, for a cut that has a point.
func ValueOf(r *question.Result, cut *question.Cut) question.Decimal {
	if kindOf(r).removes {
		return *cut.Left
	}
	return slices.MaxFunc(PointOf(r, cut), question.Decimal.Cmp)
}

// LeastValue returns the least value of a cut, or infinity.
func LeastValue(r *question.Result) question.Decimal {
	least := hypergraph.Infinity()
	for i := range r.Cuts {
		if value := ValueOf(r, &r.Cuts[i]); value.Cmp(least) < 0 {
			least = value
		}
	}
	return least
}

// KeepBest drops the cuts of a result that others make needless. A list keeps all.
func KeepBest(r *question.Result) {
	shape := ShapeOf(r)
	switch {
	case len(r.Cuts) == 0:
	case shape == AnyCut:
		r.Cuts = r.Cuts[:1]
	case shape == BestCut:
		r.Cuts = []question.Cut{slices.MinFunc(r.Cuts, func(a, b question.Cut) int {
			if order := ValueOf(r, &a).Cmp(ValueOf(r, &b)); order != 0 || !kindOf(r).removes {
				return order
			}
			return a.Spent.Cmp(*b.Spent)
		})}
	case shape == TradeOffs:
		r.Cuts = Front(r)
	}
}
