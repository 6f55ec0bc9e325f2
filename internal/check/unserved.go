package check

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// This file judges impact and list when the loss is unserved demand.

func init() {
	hasDemand := func(q *question.Question) bool { return q.Demand != "" }
	unserved := func(cut *question.Cut) *question.Decimal { return cut.Unserved }
	register(&kind{command: question.CommandImpact, when: hasDemand, shape: TradeOffs, weighs: true, loss: unserved, judge: judgeUnserved})
	register(&kind{command: question.CommandList, when: hasDemand, shape: Listing, loss: unserved, judge: judgeUnserved})
}

// outageFields are those of a cut that checkOutage recomputes.
var outageFields = []string{"baseline", "total_demand", "cuts.fails", "cuts.costs", "cuts.unserved", "cuts.cut_off", "cuts.side", "cuts.edges", "cuts.full", "cuts.groups", "cuts.failed"}

// An outageJudge checks sets of failures that a search has chosen.
type outageJudge struct {
	*serviceFlow
	r      *question.Result
	prices []priceList
}

func judgeUnserved(h *hypergraph.Hypergraph, r *question.Result, cuts Cuts, proofs []io.Reader) (*Verdict, error) {
	j, err := newOutageJudge(h, r)
	if err != nil {
		return nil, mismatch(fmt.Errorf("the question: %w", err))
	}
	if err := j.checkBaseline(r); err != nil {
		return nil, mismatch(err)
	}
	if err := checkEach(cuts, func() func(*question.Cut) error { return j.checkChosen }); err != nil {
		return nil, err
	}
	if err := checkWhole(r, cuts); err != nil {
		return nil, err
	}
	v := &Verdict{Open: claimOfUnserved(r), Caveats: j.caveats(), Established: slices.Clone(outageFields)}
	if !r.Question.CountOnly {
		v.Established = append(v.Established, "count")
	}
	if len(proofs) == 0 {
		return v, nil
	}
	prove := j.proveImpact
	if ShapeOf(r) == Listing {
		prove = j.proveList
	}
	if err := prove(cuts, proofs); err != nil {
		return nil, err
	}
	v.Proved, v.Open, v.Established = v.Open, "", append(v.Established, "status", "count", "complete_below")
	return v, nil
}

func newOutageJudge(h *hypergraph.Hypergraph, r *question.Result) (*outageJudge, error) {
	plain := *r
	plain.Question = withoutDemand(r.Question)
	q := &r.Question
	if err := cmp.Or(checkDemandQuestion(q), checkQuestion(&plain), unless(len(q.Costs) > 0, "it names no cost")); err != nil {
		return nil, err
	}
	m, err := newOutageModel(h, q)
	if err != nil {
		return nil, err
	}
	prices, err := m.priceLists()
	if err != nil {
		return nil, err
	}
	return &outageJudge{newServiceFlow(m), r, prices}, nil
}

// withoutDemand leaves what a question has in common with one about the weight cut off.
func withoutDemand(q question.Question) question.Question {
	q.Demand, q.SupplyCapacity, q.Capacity, q.Fail = "", "", "", ""
	return q
}

func checkDemandQuestion(q *question.Question) error {
	limited := !q.MinSide.IsZero() || !q.MinSidePercent.IsZero() || q.MaxSide != 0 || q.MaxSideWeight != nil || q.MaxEdges != nil
	return cmp.Or(
		unless(failsOnly(q.Fail, question.FailEdges, question.FailVertices, question.FailBoth, question.FailSupplies), "what fails must be edges, vertices or supplies"),
		unless(!limited && q.Source == nil && q.Sink == nil, "it takes no terminals, and no limit on the side or the edges"),
		unless(q.Demand == "" || q.VertexWeight == "", "it has both a demand and a weight"),
		unless(q.Demand != "" || q.SupplyCapacity+q.Capacity == "" && !q.Fail.Has(question.FailSupplies), "capacities and failing supplies need a demand"),
	)
}

func claimOfUnserved(r *question.Result) string {
	switch {
	case r.Status == question.Infeasible:
		return "that no failures within the limits add to the unserved demand"
	case r.CompleteBelow != nil && !r.CompleteBelow.IsZero():
		return fmt.Sprintf("that the result is complete for failures that cost less than %s", r.CompleteBelow)
	case !finished(r):
		return ""
	case r.Question.CountOnly:
		return "that the count is right"
	case ShapeOf(r) == Listing:
		return "that no set of failures is missing from the list"
	}
	return "that no step is missing, and that no failures leave more unserved for their cost"
}

func (m *outageModel) caveats() []string {
	if m.rounded {
		return []string{"the demands and capacities have more digits than fit, so each counts to one part in a million or better"}
	}
	return nil
}

// checkBaseline lets a run that was stopped at once have none.
func (f *serviceFlow) checkBaseline(r *question.Result) error {
	if r.Baseline == nil && r.TotalDemand == nil && r.Status == question.Unknown {
		return nil
	}
	return cmp.Or(checkFigure("the baseline", r.Baseline, f.amount(f.baseline)), checkFigure("the total demand", r.TotalDemand, f.amount(f.total)))
}

func checkFigure(what string, got *question.Decimal, want question.Decimal) error {
	switch {
	case got == nil:
		return fmt.Errorf("%s is missing", what)
	case *got != want:
		return fmt.Errorf("%s is %s, but the input gives %s", what, got, want)
	}
	return nil
}

func (j *outageJudge) checkChosen(cut *question.Cut) error {
	items, err := j.failsOf(cut)
	if err != nil {
		return err
	}
	for _, item := range items {
		if !j.isExposed(item) {
			return fmt.Errorf("%q cannot fail", j.fullName(item))
		}
	}
	for _, list := range j.prices {
		total, reported := list.total(items), cut.Costs[list.name]
		if err := checkFigure(fmt.Sprintf("cost %q", list.name), &reported, total); err != nil {
			return err
		}
		if _, given := cut.Costs[list.name]; !given || total.IsInf() || total.Cmp(list.budget) > 0 {
			return fmt.Errorf("cost %q is missing, infinite or over its budget", list.name)
		}
	}
	unserved, err := j.checkOutage(cut, items)
	return cmp.Or(err,
		unless(len(cut.Costs) == len(j.prices) && cut.Scenario == "", "it has a cost or a scenario that the question lacks"),
		unless(unserved > j.baseline, "it adds nothing to the baseline"),
		unless(ShapeOf(j.r) != Listing || j.isIrredundant(items, unserved), "one of its failures adds nothing"),
	)
}

func (f *serviceFlow) isIrredundant(items []int32, unserved int64) bool {
	for i := range items {
		if f.unserved(slices.Concat(items[:i], items[i+1:])) == unserved {
			return false
		}
	}
	return true
}

// failsOf returns the items of a cut, and holds its other names for them to those.
func (m *outageModel) failsOf(cut *question.Cut) ([]int32, error) {
	items, err := m.findAll(cut.Fails)
	if err != nil {
		return nil, err
	}
	var numbers [4][]int32
	for _, item := range items {
		kind, i := m.kindOf(item)
		numbers[kind] = append(numbers[kind], i)
	}
	isFull := func(name string) bool {
		return slices.ContainsFunc(m.kinds[:], func(d directory) bool { return strings.HasPrefix(name, d.noun+":") })
	}
	return items, cmp.Or(
		unless(cut.Fails != nil && len(items) == len(cut.Fails) && !slices.ContainsFunc(cut.Fails, func(name string) bool { return !isFull(name) }), "it must list what fails, each once by its full name"),
		m.kinds[groupItem].match(cut.Groups, numbers[groupItem], "fails", "does not fail"),
		m.kinds[vertexItem].match(cut.Failed, numbers[vertexItem], "fails", "does not fail"),
		unless(cut.Broken == nil && cut.Stranded == nil && cut.Removed == nil && cut.RemovedVertices == nil && cut.Spent == nil && cut.Left == nil, "it has fields of another question"),
	)
}

// checkOutage recomputes what some failures leave unserved, and where.
func (f *serviceFlow) checkOutage(cut *question.Cut, items []int32) (unserved int64, err error) {
	state, unserved := f.after(items)
	side := make([]bool, f.h.NumVertices())
	if unserved > f.baseline {
		copy(side, f.behind(state))
	}
	full, err := f.checkSide(cut, side, f.marks(items))
	return unserved, cmp.Or(
		checkFigure("what is unserved", cut.Unserved, f.amount(unserved)), err,
		f.kinds[edgeItem].match(cut.Full, full, "is full", "is not a full edge into the side"),
		unless(cut.CutOff == nil, "it has both a demand and a weight cut off"),
	)
}

// checkSide holds a cut to the survivors of a side and the edges that lead into them. It returns those that work.
func (m *outageModel) checkSide(cut *question.Cut, inSide, failed []bool) (working []int32, err error) {
	var side, entering []int32
	for v := range int32(len(inSide)) {
		inSide[v] = inSide[v] && !failed[m.item(vertexItem, v)]
		if inSide[v] {
			side = append(side, v)
		}
	}
	for e := int32(0); side != nil && int(e) < m.h.NumEdges(); e++ {
		var leadsIn, fromOutside, fromSurvivor bool
		for v, role := range m.ends(e) {
			leadsIn = leadsIn || inSide[v] && role&hypergraph.Head != 0
			if !inSide[v] && role&hypergraph.Tail != 0 {
				fromOutside, fromSurvivor = true, fromSurvivor || !failed[m.item(vertexItem, v)]
			}
		}
		if leadsIn && fromOutside {
			entering = append(entering, e)
		}
		if leadsIn && fromSurvivor && !m.breaks(e, failed) {
			working = append(working, e)
		}
	}
	return working, cmp.Or(
		m.kinds[vertexItem].match(cut.Side, side, "is in the side", "is not in the side"),
		m.kinds[edgeItem].match(cut.Edges, entering, "leads into the side", "does not lead into the side"),
	)
}
