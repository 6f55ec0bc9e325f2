package harden

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// testOf returns the question whose answer is the worst that a plan leaves.
func testOf(asked question.Question) (question.Command, question.Question) {
	test := asked
	test.ProtectPrice, test.AddPrice, test.Nearest, test.Epsilon = "", "", 0, question.Decimal{}
	test.Spend, test.Tolerate, test.ToleratePercent, test.Require = nil, nil, nil, nil
	if asked.Require == nil {
		return question.CommandImpact, test
	}
	for name, budget := range asked.Budgets { // there is one
		test.Price, test.Spend = name, &budget
	}
	test.Costs, test.Budgets = nil, nil
	return question.CommandInterdict, test
}

// CarryOut returns the network with a plan's candidates built, and the test with its items protected.
func CarryOut(h *hypergraph.Hypergraph, asked question.Question, p question.Plan) (*hypergraph.Hypergraph, question.Question, error) {
	_, test := testOf(asked)
	test.Protect = slices.Concat(test.Protect, p.Protect)
	h, err := h.WithNearest(asked.Nearest)
	if err != nil {
		return nil, test, err
	}
	var ids hypergraph.Names
	if h.Candidates() != nil {
		ids = h.Candidates().Edges()
	}
	rows := ids.Find(p.Add)
	if unknown := slices.Index(rows, -1); unknown >= 0 {
		return nil, test, &question.UnknownNameError{Kind: "candidate", Name: p.Add[unknown]}
	}
	h, err = h.WithBuilt(rows)
	return h, test, err
}

// Prove writes, for the network as it stands and then for each plan that changes it, the answer to its
// test on one line and then the proof of that answer. It reports whether it got to the end.
func Prove(ctx context.Context, q *query.Query, r *question.Result, engine Engine) (finished bool, err error) {
	if r.Harden.Before == nil {
		return false, nil
	}
	command, _ := testOf(q.Question)
	for i, p := range slices.Concat([]question.Plan{*r.Harden.Before}, r.Plans) {
		if i > 0 && len(p.Protect)+len(p.Add) == 0 {
			continue
		}
		h, test, err := CarryOut(q.Input, q.Question, p)
		if err != nil {
			return false, err
		}
		opt := question.Options{Threads: q.Options.Threads}
		if q.Options.Progress != nil {
			q.Options.Progress(question.Progress{Phase: "proof"})
		}
		answer, err := engine(ctx, command, h, test, opt)
		if err != nil || answer.Stopped != "" {
			return false, err
		}
		if err := json.NewEncoder(q.Options.Proof).Encode(answer); err != nil {
			return false, err
		}
		opt.Proof = q.Options.Proof
		answer, err = engine(ctx, command, h, test, opt)
		if err != nil || answer.Stopped != "" {
			return false, err
		}
	}
	return true, nil
}
