// Package certify lets the tests of each solver prove what it claims, and check that proof.
package certify

import (
	"bytes"
	"context"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/api"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/exact/prove"
	"github.com/hypercut/hypercut/internal/query"
)

// Solve returns a solver's result and its proof, unchecked, since a shard's is checked with the others.
func Solve(t testing.TB, q *query.Query, solve func(*query.Query, *api.Result) error) (*api.Result, *bytes.Buffer) {
	t.Helper()
	proof, proving := new(bytes.Buffer), *q
	proving.Options.Proof = proof
	r, err := prove.Around(t.Context(), &proving, func(_ context.Context, q *query.Query) (*api.Result, error) {
		r := &api.Result{Version: api.ResultVersion, Command: q.Command, Method: api.Exact, Question: q.Question}
		if q.Sharded() {
			r.Partial = &api.Partial{Shard: q.Options.Shard}
		}
		return r, solve(q, r)
	})
	if err != nil {
		t.Fatalf("%v\n%+v", err, q.Question)
	}
	return r, proof
}

// Result returns a solver's result, and fails the test unless that is verified and proved.
func Result(t testing.TB, q *query.Query, solve func(*query.Query, *api.Result) error) *api.Result {
	t.Helper()
	r, proof := Solve(t, q, solve)
	if err := check.VerifyProof(q.Input, r, proof); err != nil {
		t.Fatalf("%v\n%+v", err, r)
	}
	return r
}

// A Claim is what one run of a solver says, or all of its shards together.
type Claim struct {
	Cuts                 []api.Cut
	Bound, CompleteBelow *api.Decimal
	Stopped              bool
}

// Prove fails the test unless the claim is verified and proved.
func (c Claim) Prove(t testing.TB, q *query.Query) {
	t.Helper()
	Result(t, q, func(_ *query.Query, r *api.Result) error {
		r.Cuts, r.Status = c.Cuts, api.Feasible
		if check.KeepBest(r); check.ShapeOf(r) == check.BestCut && len(r.Cuts) > 0 {
			r.Value = new(check.LeastValue(r))
		}
		if shape := check.ShapeOf(r); shape == check.BestCut || shape == check.TradeOffs && c.Stopped {
			if r.Bound = new(hypergraph.Infinity()); c.Bound != nil {
				r.Bound = c.Bound
			}
		}
		if check.CheapFirst(r) {
			r.CompleteBelow = c.CompleteBelow
		}
		switch {
		case c.Stopped && len(r.Cuts) == 0:
			r.Stopped, r.Status = api.StopInterrupt, api.Unknown
		case c.Stopped:
			r.Stopped = api.StopInterrupt
		case len(r.Cuts) == 0:
			r.Status = api.Infeasible
		case q.Epsilon.IsZero() && q.Command != api.CommandBudget:
			r.Status = api.Optimal
		}
		return nil
	})
}
