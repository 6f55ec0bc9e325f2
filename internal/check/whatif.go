package check

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/digraph"
	"github.com/hypercut/hypercut/question"
)

func init() { register(&kind{command: question.CommandWhatIf, judge: judgeWhatIf}) }

// A scenarioJudge checks the failures that a question names. It has a flow if there is a demand, and else weights.
type scenarioJudge struct {
	*outageModel
	flow     *serviceFlow
	weights  hypergraph.Cost
	supplies []int32
	// stranded marks the vertices that are cut off with no failure.
	stranded []bool
}

// judgeWhatIf needs no proof, since nothing is searched for.
func judgeWhatIf(h *hypergraph.Hypergraph, r *question.Result, cuts Cuts, proofs []io.Reader) (*Verdict, error) {
	if len(proofs) > 0 {
		return nil, mismatch(errors.New("what-if has no proof, and needs none"))
	}
	j, err := newScenarioJudge(h, r)
	if err != nil {
		return nil, mismatch(fmt.Errorf("the question: %w", err))
	}
	if err := j.checkBaseline(r); err != nil {
		return nil, mismatch(err)
	}
	if err := checkEach(cuts, func() func(*question.Cut) error { return j.checkCut }); err != nil {
		return nil, err
	}
	found, complete := cuts.Len() > 0, r.Stopped == ""
	if err := cmp.Or(
		answer{Result: r, kind: kindOf(r)}.checkFields(),
		unless(r.Value == nil && r.Bound == nil && r.Partial == nil, "what-if has no value, bound or shard"),
		unless(r.Failure == nil && r.ExpectedLoss == nil && r.Vertices == nil && r.Items == nil && r.Risk == nil && r.Plans == nil && r.Harden == nil, "it has fields of risk or harden"),
		j.checkScenarios(r),
		unless(found == (r.Status == question.Optimal || r.Status == question.Feasible) && complete == proved(r), fmt.Sprintf("the status %s does not fit the result", r.Status)),
	); err != nil {
		return nil, mismatch(err)
	}
	caveats := j.caveats()
	if !complete {
		caveats = append(caveats, "the run was stopped, so scenarios may be missing, the worst among them")
	}
	return &Verdict{Caveats: caveats, Established: append(slices.Clone(outageFields), "status", "cuts.scenario")}, nil
}

func newScenarioJudge(h *hypergraph.Hypergraph, r *question.Result) (*scenarioJudge, error) {
	q := &r.Question
	plain := question.Result{Command: question.CommandImpact, Question: withoutDemand(*q)}
	plain.Question.Failed, plain.Question.Scenarios, plain.Question.Each = nil, nil, false
	if err := cmp.Or(
		checkDemandQuestion(q), checkQuestion(&plain),
		unless(len(q.Budgets) == 0 && len(q.Scale) == 0 && (q.Costs == nil || slices.Equal(q.Costs, []string{hypergraph.Count})), "what-if takes no cost or budget"),
		unless(q.Failed == nil && q.Scenarios == nil || !q.Each && (q.Failed == nil || q.Scenarios == nil), "it must say what fails in one way"),
	); err != nil {
		return nil, err
	}
	m, err := newOutageModel(h, q)
	if err != nil {
		return nil, err
	}
	j := &scenarioJudge{outageModel: m}
	if q.Demand != "" {
		j.flow = newServiceFlow(m)
		return j, nil
	}
	given, errSupplies := m.vertexSupplies()
	weights, errWeights := m.attribute(cmp.Or(q.VertexWeight, hypergraph.Count))
	if q.VertexWeight == "" {
		weights, errWeights = hypergraph.NewCost("", slices.Repeat([]int64{1}, h.NumVertices()), 0)
	}
	if err := cmp.Or(errSupplies, errWeights, refuseCoarse(weights)); err != nil {
		return nil, err
	}
	for _, v := range m.survivors(vertexItem) {
		if weights.Units()[v] == hypergraph.Inf {
			return nil, fmt.Errorf("%s has an infinite weight", m.kinds[vertexItem].spell(v))
		}
		if !given[v].IsZero() {
			j.supplies = append(j.supplies, v)
		}
	}
	j.weights, m.rounded = weights, !weights.Rounding().IsZero()
	j.stranded = j.strandedBy(m.marks(nil))
	return j, unless(q.SupplyIf == "" || j.supplies != nil, "there is no supply")
}

func (j *scenarioJudge) checkBaseline(r *question.Result) error {
	switch {
	case j.flow != nil:
		return j.flow.checkBaseline(r)
	case r.TotalDemand != nil:
		return errors.New("it has a total demand, and no demand")
	case r.Baseline == nil && r.Status == question.Unknown:
		return nil
	}
	return checkFigure("the baseline", r.Baseline, j.weigh(j.stranded))
}

func (j *scenarioJudge) checkCut(cut *question.Cut) error {
	items, err := j.failsOf(cut)
	if err != nil {
		return err
	}
	count := map[string]question.Decimal{hypergraph.Count: hypergraph.Int(uint64(len(items)))}
	if !maps.Equal(cut.Costs, count) {
		return errors.New("its costs are not the count of what fails")
	}
	if j.flow != nil {
		_, err := j.flow.checkOutage(cut, items)
		return err
	}
	failed := j.marks(items)
	side := j.strandedBy(failed)
	cutOff, isNew := j.weigh(side), false
	for v, stranded := range side {
		isNew = isNew || stranded && !j.stranded[v]
	}
	if !isNew {
		clear(side)
	}
	_, err = j.checkSide(cut, side, failed)
	return cmp.Or(checkFigure("what is cut off", cut.CutOff, cutOff), err, unless(cut.Unserved == nil && cut.Full == nil, "it has figures of a demand"))
}

func (j *scenarioJudge) weigh(marked []bool) question.Decimal {
	var units int64
	for v, isMarked := range marked {
		if isMarked {
			units += j.weights.Units()[v]
		}
	}
	return hypergraph.FromUnits(units, j.weights.Places())
}

// strandedBy marks the survivors that no supply reaches, or else that are outside the heaviest strongly connected piece.
// Among equals that is the one with most vertices, and then the earliest.
func (j *scenarioJudge) strandedBy(failed []bool) []bool {
	n := int32(j.h.NumVertices())
	survives := func(v int32) bool { return !failed[j.item(vertexItem, v)] && !j.lost[j.item(vertexItem, v)] }
	var arcs []digraph.Arc
	for e := range int32(j.h.NumEdges()) {
		if j.breaks(e, failed) {
			continue
		}
		for v, role := range j.ends(e) {
			if survives(v) && role&hypergraph.Tail != 0 {
				arcs = append(arcs, digraph.Arc{From: v, To: n + 1 + e})
			}
			if survives(v) && role&hypergraph.Head != 0 {
				arcs = append(arcs, digraph.Arc{From: n + 1 + e, To: v})
			}
		}
	}
	for _, v := range j.supplies {
		arcs = append(arcs, digraph.Arc{From: n, To: v})
	}
	for v := int32(0); v < n && j.supplies != nil; v++ { // with a way back to node n, to be reached is to be in its piece
		arcs = append(arcs, digraph.Arc{From: v, To: n})
	}
	piece, pieces := digraph.StrongComponents(int(n)+1+j.h.NumEdges(), arcs)
	main, sizes := piece[n], make([][2]int64, pieces)
	for v := range n {
		if survives(v) {
			sizes[piece[v]][0] += j.weights.Units()[v]
			sizes[piece[v]][1]++
		}
	}
	for _, p := range piece[:n] {
		if j.supplies == nil && slices.Compare(sizes[p][:], sizes[main][:]) > 0 {
			main = p
		}
	}
	stranded := make([]bool, n)
	for v := range n {
		stranded[v] = survives(v) && piece[v] != main
	}
	return stranded
}

// checkScenarios wants a cut for each scenario, in order. A stopped run may lack some.
func (j *scenarioJudge) checkScenarios(r *question.Result) error {
	if j.q.Each {
		return j.checkEachItem(r)
	}
	asked := j.q.Scenarios
	if j.q.Failed != nil {
		asked = []question.Scenario{{Items: j.q.Failed}}
	}
	rest := r.Cuts
	for _, s := range asked {
		wanted, err := j.findAll(s.Items)
		if err != nil {
			return err
		}
		// What was lost with its vertex is no item any more.
		wanted = slices.DeleteFunc(wanted, func(item int32) bool { return item >= j.firsts[vertexItem] && j.lost[item] })
		var given []int32
		if len(rest) > 0 {
			given, _ = j.findAll(rest[0].Fails) // the cuts have been checked
		}
		if len(rest) > 0 && rest[0].Scenario == s.Name && slices.Equal(given, wanted) {
			rest = rest[1:]
		} else if r.Stopped == "" {
			return fmt.Errorf("the scenario %q has no cut in its place", s.Name)
		}
	}
	return unless(len(rest) == 0, "a cut is for no scenario")
}

func (j *scenarioJudge) checkEachItem(r *question.Result) error {
	count := priceList{name: hypergraph.Count}
	if err := j.readPrices(&count); err != nil {
		return err
	}
	wanted := map[int32]bool{}
	for item, price := range count.prices {
		if !price.IsInf() {
			wanted[int32(item)] = true
		}
	}
	for _, v := range j.supplies {
		delete(wanted, j.item(vertexItem, v))
	}
	loss := func(i int) question.Decimal { return *cmp.Or(r.Cuts[i].Unserved, r.Cuts[i].CutOff) }
	for i, cut := range r.Cuts {
		items, _ := j.findAll(cut.Fails) // the cuts have been checked
		switch {
		case len(items) != 1 || !wanted[items[0]] || cut.Scenario != "":
			return fmt.Errorf("cut %d is not the first for one item that can fail", i+1)
		case i > 0 && loss(i).Cmp(loss(i-1)) > 0:
			return fmt.Errorf("cuts %d and %d are out of order", i, i+1)
		}
		delete(wanted, items[0])
	}
	return unless(len(wanted) == 0 || r.Stopped != "", fmt.Sprintf("%d items that can fail have no cut", len(wanted)))
}
