package check

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// This file judges plans. Each is carried out, and what it claims is then a claim of impact or interdict.

func init() { register(&kind{command: question.CommandHarden, judge: judgePlans}) }

type planJudge struct {
	*offer
	r *question.Result
	// command and test ask for the worst that the network can lose.
	command question.Command
	test    question.Question
	// protecting holds each item's price by its full name, and adding each candidate's.
	protecting map[string]question.Decimal
	adding     hypergraph.Cost
	// rounded means that the prices together have more digits than fit.
	rounded bool
}

func judgePlans(h *hypergraph.Hypergraph, r *question.Result, _ Cuts, proofs []io.Reader) (*Verdict, error) {
	j, err := newPlanJudge(h, r)
	if err != nil {
		return nil, mismatch(fmt.Errorf("the question: %w", err))
	}
	if err := j.checkStatus(); err != nil {
		return nil, mismatch(err)
	}
	if r.Harden != nil {
		if err := j.checkFindings(); err != nil {
			return nil, mismatch(err)
		}
	}
	if len(proofs) > 0 {
		if err := j.prove(proofs); err != nil {
			return nil, err
		}
	}
	return j.verdict(len(proofs) > 0), nil
}

func newPlanJudge(h *hypergraph.Hypergraph, r *question.Result) (*planJudge, error) {
	q := &r.Question
	o, err := newOffer(h, q.Nearest)
	if err != nil {
		return nil, err
	}
	j := &planJudge{offer: o, r: r, command: question.CommandImpact, test: *q, protecting: protectionPrices(h, q)}
	j.test.ProtectPrice, j.test.AddPrice, j.test.Nearest, j.test.Epsilon = "", "", 0, question.Decimal{}
	j.test.Spend, j.test.Tolerate, j.test.ToleratePercent, j.test.Require = nil, nil, nil, nil
	if q.Require != nil {
		for name, budget := range q.Budgets {
			j.test.Price, j.test.Spend = name, &budget
		}
		j.command, j.test.Costs, j.test.Budgets = question.CommandInterdict, nil, nil
	}
	adding, priced := o.candidates.Cost(cmp.Or(q.AddPrice, hypergraph.Count))
	j.adding = adding
	var all hypergraph.Column
	for price := range maps.Values(j.protecting) {
		all.Append(price)
	}
	for row := range adding.Units() {
		all.Append(adding.Given(row))
	}
	_, moved, tooLarge := all.Finish("")
	j.rounded = moved > 0 || tooLarge != nil
	aims := slices.DeleteFunc([]*question.Decimal{q.Spend, q.Tolerate, q.ToleratePercent, q.Require}, func(aim *question.Decimal) bool { return aim == nil })
	return j, cmp.Or(
		unless(len(aims) == 1 || len(aims) == 0 && r.Harden == nil, "it must have one of spend, tolerate and require"),
		unless(q.Require == nil || len(q.Budgets) == 1 || r.Harden == nil, "a required connectivity takes one budget"),
		unless(priced || o.candidates.NumEdges() == 0, fmt.Sprintf("the candidates have no cost %q", q.AddPrice)),
		unless(q.Price == "" && !q.Curve && q.Nearest >= 0 && !q.Epsilon.IsInf(), "harden takes no such question"),
	)
}

func (j *planJudge) checkStatus() error {
	r, isCurve := j.r, j.r.Question.Spend != nil
	found := r.Status == question.Optimal || r.Status == question.Feasible
	var price *question.Decimal
	if found && !isCurve && len(r.Plans) > 0 {
		price = &r.Plans[0].Spend
	}
	return cmp.Or(
		unless(r.Method == question.Exact && r.Partial == nil, "harden has one method, and no shards"),
		unless(found == (len(r.Plans) > 0), fmt.Sprintf("the status is %s, but the number of plans is %d", r.Status, len(r.Plans))),
		unless(isCurve || len(r.Plans) <= 1, "a target takes one plan"),
		unless(r.Harden != nil || r.Status == question.Unknown, "the details of the plans are missing"),
		unless(!proved(r) || finished(r), fmt.Sprintf("the status is %s, but the run stopped early", r.Status)),
		unless(r.Status != question.Unknown || !finished(r), "the status is unknown, but the run did not stop early"),
		unless(r.Status == question.Infeasible && len(r.Cuts) == 1 && !isCurve || r.Status != question.Infeasible && len(r.Cuts) == 0, "only an infeasible target shows a cut, and it shows one"),
		unless(price == nil && r.Value == nil || price != nil && r.Value != nil && *price == *r.Value, "the value is not the price of the one plan"),
		unless(price == nil || r.Bound != nil && r.Bound.Cmp(*price) <= 0, "the lower bound is missing, or above the plan's price"),
		unless(price == nil || r.Bound == nil || !finished(r) || price.Cmp(relaxed(*r.Bound, r.Question.Epsilon)) <= 0, "the run finished, but the price is not near enough to the bound"),
		unless(price == nil || r.Bound == nil || r.Status != question.Optimal || *price == *r.Bound, "the status is optimal, but the bound is below the price"),
		unless(r.CompleteBelow == nil || isCurve && !finished(r), "only a stopped curve is complete below a price"),
	)
}

func (j *planJudge) checkFindings() error {
	q, details := &j.r.Question, j.r.Harden
	total, err := j.checkTotal()
	if err != nil {
		return err
	}
	tolerated := q.Tolerate
	if q.ToleratePercent != nil {
		tolerated = new(q.ToleratePercent.Mul(hypergraph.FromUnits(1, 2)).Mul(total))
	}
	if (tolerated == nil) != (details.Tolerated == nil) || tolerated != nil && *tolerated != *details.Tolerated {
		return errors.New("the tolerated loss is not that of the question")
	}
	if q.Require != nil {
		tolerated = &question.Decimal{}
	}
	if before := details.Before; before != nil {
		if err := cmp.Or(unless(len(before.Protect)+len(before.Add) == 0, "it is not the empty plan"), j.checkPlan(before)); err != nil {
			return fmt.Errorf("the network as it stands: %w", err)
		}
	}
	for i := range j.r.Plans {
		p := &j.r.Plans[i]
		err := cmp.Or(j.checkPlan(p),
			unless(tolerated == nil || p.Loss.Cmp(*tolerated) <= 0, "it misses the target"),
			unless(q.Spend == nil || p.Spend.Cmp(*q.Spend) <= 0, "it costs more than may be spent"),
			unless(i == 0 || p.Spend.Cmp(j.r.Plans[i-1].Spend) > 0 && p.Loss.Cmp(j.r.Plans[i-1].Loss) < 0, "it must cost more than the one before, and lose less"),
			unless(i > 0 || q.Spend == nil || p.Spend.IsZero(), "a curve starts at no price"),
		)
		if err != nil {
			return fmt.Errorf("plan %d: %w", i+1, err)
		}
	}
	if j.r.Status == question.Infeasible {
		if err := j.checkObstacle(*tolerated); err != nil {
			return fmt.Errorf("the failure that no plan mends: %w", err)
		}
	}
	return j.checkCatalogue()
}

// checkTotal returns all that there is to lose.
func (j *planJudge) checkTotal() (total question.Decimal, err error) {
	derived := j.derive(nil)
	if j.test.Demand == "" {
		net, err := readQuestion(j.h, derived)
		if err != nil {
			return total, err
		}
		total = hypergraph.FromUnits(net.whole.weight, net.weights.Places())
		return total, cmp.Or(checkFigure("the total", &j.r.Harden.Total, total), unless(j.r.Baseline == nil && j.r.TotalDemand == nil, "only a demand has a baseline"))
	}
	flow, err := newOutageJudge(j.h, derived)
	if err != nil {
		return total, err
	}
	total = flow.amount(flow.total)
	return total, cmp.Or(checkFigure("the total", &j.r.Harden.Total, total), flow.checkBaseline(j.r))
}

// derive returns a result of the test, with some more items protected, that claims nothing yet.
func (j *planJudge) derive(protect []string) *question.Result {
	r := &question.Result{Version: j.r.Version, Command: j.command, Method: question.Exact, Question: j.test, Status: question.Unknown, Stopped: question.StopInterrupt}
	r.Question.Protect = slices.Concat(j.test.Protect, protect)
	return r
}

func (j *planJudge) carryOut(p *question.Plan) (*hypergraph.Hypergraph, *question.Result, error) {
	rows, err := j.ids.findAll(p.Add)
	if err != nil {
		return nil, nil, err
	}
	h, err := j.build(rows)
	return h, j.derive(p.Protect), err
}

// checkPlan recomputes a plan's price, and the failure that it calls the worst.
func (j *planJudge) checkPlan(p *question.Plan) error {
	h, derived, err := j.carryOut(p)
	if err != nil {
		return err
	}
	var spend question.Decimal
	rows, _ := j.ids.findAll(p.Add) // carryOut has found them
	for _, row := range rows {
		spend = spend.Add(j.adding.Given(int(row)))
	}
	for _, item := range p.Protect {
		price, priced := j.protecting[string([]rune(item))]
		if !priced {
			return fmt.Errorf("%q is no item that has a price to protect it", item)
		}
		spend = spend.Add(price)
	}
	loss, left, err := j.measure(h, derived, p.Worst)
	return cmp.Or(err,
		unless(len(slices.Compact(slices.Sorted(slices.Values(p.Protect)))) == len(p.Protect), "it protects something twice"),
		j.checkPrice("its price", p.Spend, spend),
		checkFigure("its loss", &p.Loss, loss),
		unless((left == nil) == (p.Left == nil) && (left == nil || *left == *p.Left), "the connectivity left is not that of its worst cut"),
	)
}

func (j *planJudge) checkPrice(what string, got, want question.Decimal) error {
	if want.IsInf() {
		return fmt.Errorf("%s is infinite", what)
	}
	if j.rounded && got.Cmp(relaxed(want, tolerance)) <= 0 && want.Cmp(relaxed(got, tolerance)) <= 0 {
		return nil
	}
	return checkFigure(what, &got, want)
}

// measure sees that a cut, which may be nil, is real and within the limits. It returns its loss, and for Require what it leaves.
func (j *planJudge) measure(h *hypergraph.Hypergraph, derived *question.Result, cut *question.Cut) (loss question.Decimal, left *question.Decimal, err error) {
	if j.test.Demand != "" {
		flow, err := newOutageJudge(h, derived)
		if err != nil {
			return loss, nil, err
		}
		loss = flow.amount(flow.baseline)
		switch {
		case cut == nil:
			return loss, nil, nil
		case len(cut.Fails) == 0:
			_, err = flow.checkOutage(cut, nil)
			return loss, nil, err
		}
		return *cmp.Or(cut.Unserved, &loss), nil, flow.checkChosen(cut)
	}
	if cut != nil {
		if cut.CutOff == nil {
			return loss, nil, errors.New("its cut does not say what it cuts off")
		}
		derived.Status, derived.Cuts, derived.Value = question.Feasible, []question.Cut{*cut}, cut.Left
	}
	if err := Verify(h, derived); err != nil {
		mismatch, _ := errors.AsType[*MismatchError](err)
		return loss, nil, errors.New(cmp.Or(mismatch, &MismatchError{[]string{err.Error()}}).Problems[0])
	}
	loss, left = j.worstOf(derived)
	return loss, left, nil
}

// worstOf returns the loss that an answer to the test shows, once its figures are known to be right.
func (j *planJudge) worstOf(answer *question.Result) (loss question.Decimal, left *question.Decimal) {
	if required := j.r.Question.Require; required != nil {
		left = new(LeastValue(answer))
		return required.Sub(*left), left
	}
	loss = *cmp.Or(answer.Baseline, &loss)
	for i := range answer.Cuts {
		loss = slices.MaxFunc([]question.Decimal{loss, *kindOf(answer).loss(&answer.Cuts[i])}, question.Decimal.Cmp)
	}
	return loss, nil
}

// checkObstacle proves that no plan will do: the cut stands with every candidate built, and with all protected
// that it names and that has a price. It then stands under any lesser plan too.
func (j *planJudge) checkObstacle(tolerated question.Decimal) error {
	cut := &j.r.Cuts[0]
	var everything question.Plan
	for row := range j.candidates.NumEdges() {
		if !j.adding.Given(row).IsInf() {
			everything.Add = append(everything.Add, j.ids.At(row))
		}
	}
	for prefix, names := range map[string][]string{"": cut.Fails, "edge:": cut.Edges, "group:": cut.Groups, "vertex:": cut.Failed} {
		for _, name := range names {
			if price, priced := j.protecting[string([]rune(prefix+name))]; priced && !price.IsInf() {
				everything.Protect = append(everything.Protect, prefix+name)
			}
		}
	}
	h, derived, err := j.carryOut(&everything)
	if err != nil {
		return err
	}
	loss, _, err := j.measure(h, derived, cut)
	return cmp.Or(err, unless(loss.Cmp(tolerated) > 0, "it is within the target"))
}

// checkCatalogue holds the descriptions to just what the plans hold.
func (j *planJudge) checkCatalogue() error {
	var items, ids, describedItems, describedIDs []string
	for _, p := range j.r.Plans {
		items, ids = append(items, p.Protect...), append(ids, p.Add...)
	}
	for _, p := range j.r.Harden.Protections {
		describedItems = append(describedItems, p.Item)
		if err := j.checkPrice(fmt.Sprintf("the price of %q", p.Item), p.Price, j.protecting[string([]rune(p.Item))]); err != nil {
			return err
		}
	}
	for _, a := range j.r.Harden.Additions {
		describedIDs = append(describedIDs, a.ID)
		row, err := j.ids.find(a.ID)
		if err != nil {
			return err
		}
		groups, _, _ := j.sharedGroups(row)
		var ends []string
		for _, v := range j.candidates.Pins(int(row)) {
			ends = append(ends, j.candidates.Vertices().At(int(v)))
		}
		alike := sameNames([]string{a.Edge}, []string{j.edgeName(row)}) && sameNames(a.Vertices, ends) && sameNames(a.Groups, groups)
		err = cmp.Or(unless(alike, j.ids.spell(row)+" is not as described"), j.checkPrice("the price of "+j.ids.spell(row), a.Price, j.adding.Given(int(row))))
		if err != nil {
			return err
		}
	}
	distinct := func(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }
	return cmp.Or(
		unless(sameNames(describedItems, distinct(items)), "the protections are not those of the plans"),
		unless(sameNames(describedIDs, distinct(ids)) || j.r.Status == question.Infeasible, "the additions are not those of the plans"),
	)
}

// sameNames ignores order, and knows a name by its spelling in JSON too.
func sameNames(a, b []string) bool {
	spell := func(names []string) (spelled []string) {
		for _, name := range names {
			spelled = append(spelled, string([]rune(name)))
		}
		slices.Sort(spelled)
		return spelled
	}
	return slices.Equal(spell(a), spell(b))
}

// prove reads, for the network as it stands and then for each plan that changes it, an answer to the test on one line and its proof.
func (j *planJudge) prove(proofs []io.Reader) error {
	if len(proofs) != 1 || j.r.Harden == nil || j.r.Harden.Before == nil {
		return mismatch(errors.New("plans have one proof, which starts from the network as it stands"))
	}
	parts, before := NewParts(proofs[0]), j.r.Harden.Before
	if err := j.proveGuarantee(before, parts, "the network as it stands"); err != nil {
		return err
	}
	for i := range j.r.Plans {
		p, name := &j.r.Plans[i], fmt.Sprintf("plan %d", i+1)
		var err error
		if len(p.Protect)+len(p.Add) > 0 {
			err = j.proveGuarantee(p, parts, name)
		} else {
			err = mismatch(unless(p.Loss == before.Loss && (p.Left == nil || *p.Left == *before.Left), name+" changes nothing, and yet has another loss"))
		}
		if err != nil {
			return err
		}
	}
	return parts.Finish()
}

func (j *planJudge) proveGuarantee(p *question.Plan, parts Parts, name string) error {
	line, err := parts.in.ReadBytes('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return err
	}
	var answer question.Result
	if json.Unmarshal(line, &answer) != nil || !proved(&answer) {
		return mismatch(fmt.Errorf("the proof has no part for %s", name))
	}
	h, derived, err := j.carryOut(p)
	if err != nil {
		return mismatch(err)
	}
	// The file is trusted for nothing, least of all for what was asked.
	answer.Version, answer.Command, answer.Question = derived.Version, derived.Command, derived.Question
	err = VerifyProof(h, &answer, parts.Next())
	if flaw, ok := errors.AsType[*MismatchError](err); ok {
		return mismatch(fmt.Errorf("%s: %s", name, flaw.Problems[0]))
	}
	if err != nil {
		return mismatch(fmt.Errorf("%s: %w", name, err))
	}
	loss, left := j.worstOf(&answer)
	return mismatch(unless(loss == p.Loss && (left == nil || *left == *p.Left), name+" does not name the worst failure"))
}

func (j *planJudge) verdict(withProof bool) *Verdict {
	r, v := j.r, &Verdict{}
	if r.Harden == nil {
		return v
	}
	v.Established = []string{"value", "baseline", "total_demand", "harden.tolerated", "harden.total", "harden.protections", "harden.additions"}
	fields := []string{"spend", "protect", "add"}
	if withProof {
		fields = append(fields, "loss", "left")
	}
	for _, field := range []string{"side", "edges", "groups", "failed", "fails", "full", "removed", "removed_vertices", "cut_off", "unserved", "costs", "spent", "left", "broken", "stranded"} {
		fields, v.Established = append(fields, "worst."+field), append(v.Established, "cuts."+field)
	}
	for _, field := range fields {
		v.Established = append(v.Established, "plans."+field, "harden.before."+field)
	}
	if j.rounded {
		v.Caveats = []string{"the prices have more digits than fit, so they hold to about one part in 1e9"}
	}

	guarantee, cheapest := "that no failures within the limits do worse than each plan says", j.claimOfPrice()
	switch {
	case r.Status == question.Infeasible:
		v.Proved, v.Established = "that no plan meets the target, since this cut stands with every option taken", append(v.Established, "status")
	case len(r.Plans) == 0:
		v.Open = cheapest
	case withProof && cheapest == "":
		v.Proved, v.Established = guarantee, append(v.Established, "status")
	case withProof:
		v.Proved, v.Open = guarantee, cheapest+", which no proof covers"
	case cheapest == "":
		v.Open = guarantee
	default:
		v.Open = guarantee + ", and " + cheapest
	}
	return v
}

// claimOfPrice words what the result says of all other plans.
func (j *planJudge) claimOfPrice() string {
	switch r := j.r; {
	case r.Question.Spend != nil && r.Status == question.Optimal:
		return "that no plan leaves less loss for its price"
	case r.Question.Spend != nil && finished(r):
		return fmt.Sprintf("that no plan leaves as little for a price that is lower by more than a factor of %s", r.Question.Epsilon.Add(hypergraph.Int(1)))
	case r.Bound == nil || r.Bound.IsZero():
		return ""
	case r.Question.Spend != nil:
		return fmt.Sprintf("that no step is missing below a price of %s", r.Bound)
	case r.Status == question.Optimal:
		return "that no plan is cheaper"
	default:
		return fmt.Sprintf("that no plan costs less than %s", r.Bound)
	}
}
