package check

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// This file judges the questions of questions.go, and says what that has shown.

func judgeCuts(h *hypergraph.Hypergraph, r *question.Result, cuts Cuts, proofs []io.Reader) (*Verdict, error) {
	net, err := readQuestion(h, r)
	if err != nil {
		return nil, mismatch(fmt.Errorf("the question: %w", err))
	}
	if cuts.Len() > 0 {
		net.index()
		net.early = cuts.At(0).CutOff == nil && len(proofs) == 0
	}
	if err := checkEach(cuts, func() func(*question.Cut) error { return newVerifier(net, r).checkCut }); err != nil {
		return nil, err
	}
	// The rest relies on the cuts' figures, which are now known to be right.
	a := newAnswer(r, cuts)
	a.rounded = slices.ContainsFunc(objectivesOf(r), newLedger(net).isRounded)
	if err := a.check(); err != nil {
		return nil, err
	}
	if err := net.checkWeights(a); err != nil {
		return nil, mismatch(err)
	}
	f := findings{network: net, answer: a, proved: len(proofs) > 0}
	if f.proved {
		f.counted, err = proveCuts(net, a, proofs)
		if err != nil {
			return nil, err
		}
	}
	return f.verdict(), nil
}

// findings are what is known of a result that holds.
type findings struct {
	*network
	answer
	proved bool
	// counted is the number of cuts that the proof of a count has named.
	counted question.Decimal
}

func (f findings) verdict() *Verdict {
	v := &Verdict{Open: f.claim(), Caveats: f.caveats(), Established: f.established()}
	if f.proved {
		v.Proved, v.Open = v.Open, ""
	}
	if f.proved && !f.countHolds() {
		v.Open = fmt.Sprintf("that there are at least %s cuts, of which the proof names %s", f.Count, f.counted)
	}
	return v
}

// countHolds is false where a stopped run has counted cuts that are not final, which no proof names.
func (f findings) countHolds() bool {
	return !f.q.CountOnly || f.Count == nil || f.proved && f.counted == *f.Count
}

// claim words what only a proof can confirm.
func (f findings) claim() string {
	var clauses []string
	switch {
	case f.Status == question.Infeasible:
		return "that no cut meets the question"
	case f.shape == AnyCut:
		return ""
	case f.Status == question.Optimal:
		return f.claimOfBest()
	case f.CompleteBelow != nil && !f.CompleteBelow.IsZero():
		clauses = append(clauses, fmt.Sprintf("that the result is complete for cuts with %s below %s", f.objective(), f.CompleteBelow))
	case finished(f.Result) && f.Method == question.Exact && f.q.Epsilon.IsZero():
		return f.claimOfBest()
	case finished(f.Result) && f.Method == question.Exact:
		clauses = append(clauses, fmt.Sprintf("that the result is within a factor of %s of the best", f.q.Epsilon.Add(hypergraph.Int(1))))
	}
	if f.Bound != nil && !f.Bound.IsZero() {
		clauses = append(clauses, fmt.Sprintf("that the lower bound of %s holds", f.Bound))
	}
	if f.Before != nil {
		clauses = append(clauses, fmt.Sprintf("that the connectivity before was %s", f.Before))
	}
	if f.More {
		clauses = append(clauses, "that there are more cuts")
	}
	return strings.Join(clauses, ", and ")
}

func (f findings) claimOfBest() string {
	switch {
	case f.removes && f.Before != nil:
		return "that no other removal leaves less, and that no cut had less before"
	case f.removes:
		return "that no other removal leaves less"
	case f.weighs:
		return "that no step is missing, and that no cut does more harm for its cost"
	case f.shape == TradeOffs:
		return "that the front is complete and no cut improves on it"
	case f.q.CountOnly:
		return "that the count is right"
	case f.shape == Listing:
		return "that no cut is missing from the list"
	}
	return "that no better cut exists"
}

func (f findings) objective() string {
	if len(f.q.Costs) == 1 {
		return f.q.Costs[0]
	}
	return "max(" + strings.Join(f.q.Costs, ", ") + ")"
}

func (f findings) caveats() (caveats []string) {
	l := newLedger(f.network)
	for _, name := range f.limitedOrRanked(f.Result) {
		if l.isRounded(name) {
			caveats = append(caveats, fmt.Sprintf("cost %q has more digits than fit, so its figures hold to about one part in 1e9", name))
		}
	}
	if f.roughCosts() {
		caveats = append(caveats, "the result has no cut_off, so its costs need only match the input as it is rounded")
	}
	if !f.weights.Rounding().IsZero() {
		caveats = append(caveats, fmt.Sprintf("the weight %q has more digits than fit, so what is cut off is weighed as it is rounded", f.q.VertexWeight))
	}
	if f.overspent() {
		caveats = append(caveats, fmt.Sprintf("the ptas method keeps its budgets only within a factor of %s", f.q.Epsilon.Add(hypergraph.Int(1))))
	}
	return caveats
}

func (f findings) overspent() bool {
	return mayOverspend(f.Result) && (len(f.q.Budgets) > 0 || f.q.Spend != nil)
}

// roughCosts reports whether a figure may have passed for a sum of stored values that is visibly off.
func (f findings) roughCosts() bool {
	columns := slices.Concat(f.h.Costs(), f.h.Attributes())
	if f.grouped {
		columns = append(columns, f.h.Groups().Costs()...)
	}
	return f.early && slices.ContainsFunc(columns, func(c hypergraph.Cost) bool { return len(c.Coarse()) > 0 })
}

func (f findings) established() []string {
	weighed := driftOf(f.weights).spares(f.lightest)
	shown := map[string]bool{
		"cuts.side": true, "cuts.edges": true, "cuts.groups": true, "cuts.failed": true,
		"cuts.broken": true, "cuts.removed": true, "cuts.removed_vertices": true,

		"cuts.cut_off": weighed, "cuts.stranded": weighed,
		"cuts.costs": !f.roughCosts(), "cuts.spent": !f.roughCosts(), "cuts.left": !f.roughCosts(), "value": !f.roughCosts(),

		"count":  f.countHolds(),
		"bound":  f.proved,
		"before": f.proved, "complete_below": f.proved, "more": f.proved,
	}
	switch {
	case f.Status == question.Unknown:
		shown["status"] = true
	case f.Status == question.Feasible && (f.shape == AnyCut || !finished(f.Result)): // it says only that there is a cut
		shown["status"] = !f.overspent() && !f.roughCosts() && (f.cuts.Len() > 0 || !f.counted.IsZero())
	default:
		shown["status"] = f.proved
	}
	maps.DeleteFunc(shown, func(_ string, holds bool) bool { return !holds })
	return slices.Sorted(maps.Keys(shown))
}
