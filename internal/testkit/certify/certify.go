// Package certify lets the tests of each solver prove what it claims, and check that proof.
package certify

import (
	"bytes"
	"context"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// Solve returns a solver's result and its proof, unchecked, since a shard's is checked with the others.
func Solve(t testing.TB, q *query.Query, solve func(*query.Query, *question.Result) error) (*question.Result, *bytes.Buffer) {
	t.Helper()
	proof, proving := new(bytes.Buffer), *q
	proving.Options.Proof = proof
	r, err := prove.Around(t.Context(), &proving, func(_ context.Context, q *query.Query) (*question.Result, error) {
		r := &question.Result{Version: question.ResultVersion, Command: q.Command, Method: question.Exact, Question: q.Question}
		if q.Sharded() {
			r.Partial = &question.Partial{Shard: q.Options.Shard}
		}
		return r, solve(q, r)
	})
	if err != nil {
		t.Fatalf("%v\n%+v", err, q.Question)
	}
	return r, proof
}

// Result returns a solver's result, and fails the test unless that is verified and proved.
func Result(t testing.TB, q *query.Query, solve func(*query.Query, *question.Result) error) *question.Result {
	t.Helper()
	r, proof := Solve(t, q, solve)
	if err := check.VerifyProof(q.Input, r, proof); err != nil {
		t.Fatalf("%v\n%+v", err, r)
	}
	return r
}

// A Claim is what one run of a solver says, or all of its shards together.
type Claim struct {
	Cuts                 []question.Cut
	Bound, CompleteBelow *question.Decimal
	Stopped              bool
}

// Prove fails the test unless the claim is verified and proved.
func (c Claim) Prove(t testing.TB, q *query.Query) {
	t.Helper()
	Result(t, q, func(_ *query.Query, r *question.Result) error {
		r.Cuts, r.Status = c.Cuts, question.Feasible
		check.KeepBest(r)
		if check.ShapeOf(r) == check.BestCut && len(r.Cuts) > 0 {
			r.Value = new(check.LeastValue(r))
		}
		if shape := check.ShapeOf(r); shape == check.BestCut || shape == check.TradeOffs && c.Stopped {
			r.Bound = new(hypergraph.Infinity())
			if c.Bound != nil {
				r.Bound = c.Bound
			}
		}
		if check.CheapFirst(r) {
			r.CompleteBelow = c.CompleteBelow
		}
		switch {
		case c.Stopped && len(r.Cuts) == 0:
			r.Stopped, r.Status = question.StopInterrupt, question.Unknown
		case c.Stopped:
			r.Stopped = question.StopInterrupt
		case len(r.Cuts) == 0:
			r.Status = question.Infeasible
		case q.Epsilon.IsZero() && q.Command != question.CommandBudget:
			r.Status = question.Optimal
		}
		return nil
	})
}
