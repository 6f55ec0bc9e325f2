package hypercut_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/testkit/trial"
)

func TestEveryAnswerIsRightAndProved(t *testing.T) {
	trial.Each(t, 1200, func(tr trial.Trial) {
		r, proof := tr.Prove(t)
		if err := errors.Join(trial.Refute(tr.H, r), tr.Check(r, proof)); err != nil {
			t.Error(err)
		}
	})
}

func TestProofsOfShardsCombine(t *testing.T) {
	needed := 0
	trial.Each(t, 420, func(tr trial.Trial) {
		tr.Question.Distinct = false // such a list cannot be split
		var shards []*hypercut.Result
		var proofs []string
		for index, count := 1, 1+tr.Random.IntN(5); index <= count; index++ {
			var proof strings.Builder
			r, err := tr.Solve(t.Context(), hypercut.Options{Proof: &proof, Shard: hypercut.Shard{Index: index, Count: count}})
			if err == nil {
				err = hypercut.Verify(tr.H, r)
			}
			if err != nil {
				t.Fatal(err)
			}
			if tr.Check(r, proof.String()) == nil {
				t.Error("one shard is proved")
			}
			shards, proofs = append(shards, r), append(proofs, proof.String())
		}
		merged, _, err := hypercut.Merge(shards...)
		if err != nil {
			t.Fatal(err)
		}
		slices.Reverse(proofs)
		if tr.Check(merged, proofs[1:]...) != nil && len(proofs) > 1 {
			needed++
		}
		if err := errors.Join(trial.Refute(tr.H, merged), tr.Check(merged, proofs...)); err != nil {
			t.Error(err)
		}
	})
	if needed < 20 {
		t.Errorf("a missing proof was noticed only %d times", needed)
	}
}

func TestProofFailsWithoutOneOfTheCuts(t *testing.T) {
	refused := map[hypercut.Command]int{}
	trial.Each(t, 1200, func(tr trial.Trial) {
		tr.Question.Epsilon = hypercut.Decimal{}
		r, proof := tr.Prove(t)
		if len(r.Cuts) < 2 || r.More || r.Question.Distinct {
			return
		}
		i := tr.Random.IntN(len(r.Cuts))
		r.Cuts = slices.Delete(r.Cuts, i, i+1)
		if r.Count != nil {
			r.Count = new(hypergraph.Int(uint64(len(r.Cuts))))
		}
		if hypercut.Verify(tr.H, r) != nil {
			return
		}
		refused[r.Command]++
		if tr.Check(r, proof) == nil {
			t.Errorf("%s is complete without cut %d", r.Command, i+1)
		}
	})
	if len(refused) < 4 {
		t.Errorf("only these were tried: %v", refused)
	}
}

func TestProofFailsForAHigherClaim(t *testing.T) {
	h := twoCosts(t, "p q: 2 1", "q r: 3 1", "r p: 4 1", "r s: 9 9")
	one := hypergraph.Int(1)
	for name, c := range map[string]struct {
		solve solveFunc
		q     hypercut.Question
		raise func(r *hypercut.Result)
	}{
		"count":                 {hypercut.List, hypercut.Question{CountOnly: true, Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(2)}}, func(r *hypercut.Result) { r.Count = new(r.Count.Add(one)) }},
		"more":                  {hypercut.List, hypercut.Question{Top: 2}, func(r *hypercut.Result) { r.More = false }},
		"no more":               {hypercut.List, hypercut.Question{Top: 4}, func(r *hypercut.Result) { r.More = true }},
		"count of the top":      {hypercut.List, hypercut.Question{CountOnly: true, Top: 9}, func(r *hypercut.Result) { r.Count = new(r.Count.Add(one)) }},
		"too few of the top":    {hypercut.List, hypercut.Question{CountOnly: true, Top: 9}, func(r *hypercut.Result) { r.Count = &one }},
		"count of the distinct": {hypercut.List, hypercut.Question{CountOnly: true, Distinct: true}, func(r *hypercut.Result) { r.Count = new(r.Count.Add(one)) }},
		"lower before":          {hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &one}, func(r *hypercut.Result) { r.Before = new(hypergraph.Int(4)) }},
		"before": {hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &one}, func(r *hypercut.Result) {
			r.Before = new(r.Before.Add(one))
		}},
	} {
		var proof strings.Builder
		r, err := c.solve(t.Context(), h, c.q, hypercut.Options{Proof: &proof})
		if err == nil {
			err = hypercut.VerifyProof(h, r, strings.NewReader(proof.String()))
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		c.raise(r)
		if hypercut.Verify(h, r) != nil || hypercut.VerifyProof(h, r, strings.NewReader(proof.String())) == nil {
			t.Errorf("%s: want it verified (%v), and not proved", name, hypercut.Verify(h, r))
		}
	}
}

// The network has the minimal cuts {1, 2}, {1, 3}, {2, 3} and {4}, which are items 0 to 3.
func TestOnlyRealCutsAreWitnesses(t *testing.T) {
	h := twoCosts(t, "p q: 2 1", "q r: 3 1", "r p: 4 1", "r s: 9 9")
	spend := hypergraph.Int(1)
	for _, c := range []struct {
		solve           solveFunc
		q               hypercut.Question
		witnesses, want string
	}{
		{hypercut.List, hypercut.Question{Top: 3}, "cut 0\n", "not a cut"},
		{hypercut.List, hypercut.Question{Top: 3}, "cut 0 1 2\n", "shows none"},
		{hypercut.List, hypercut.Question{Top: 3}, "cut 3 3\n", "shows none"},
		{hypercut.List, hypercut.Question{Top: 3}, "cut 4\n", "not below 4"},
		{hypercut.List, hypercut.Question{Top: 1, Within: &spend}, "cut 0 1\n", ""},
		{hypercut.List, hypercut.Question{Top: 2, CountOnly: true}, "cut 3\n", "must come first"},
		{hypercut.List, hypercut.Question{Top: 2, CountOnly: true}, "cut 0 1\ncut 3\n", "out of order"},
		{hypercut.List, hypercut.Question{Distinct: true, CountOnly: true}, "cut 3\ncut 0 1\ncut 1 2\n", "overlap"},
		{hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &spend}, "solution 3 6 8\n", ""},
		{hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &spend}, "solution 3 6\n", "shows no cut"},
		{hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &spend}, "solution 6 8\n", "shows no cut"},
		{hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &spend}, "solution 3 7 8\n", "shows no cut"},
		{hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &spend}, "solution 1 3 6 8\n", "no solution"},
		{hypercut.Interdict, hypercut.Question{Capacity: "a", Spend: &spend}, "cut 0 2\n", "nothing is left to show"},
	} {
		var own strings.Builder
		r, err := c.solve(t.Context(), h, c.q, hypercut.Options{Proof: &own})
		if err != nil {
			t.Fatal(err)
		}
		_, sections, _ := strings.Cut(own.String(), "section\n")
		err = hypercut.VerifyProof(h, r, strings.NewReader("hypercut-proof 1\n"+c.witnesses+"section\n"+sections))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gives %v, want %q", c.witnesses, err, c.want)
		}
		r.More = true
		if c.q.Within != nil && hypercut.VerifyProof(h, r, strings.NewReader("hypercut-proof 1\n"+c.witnesses+"section\n"+sections)) == nil {
			t.Errorf("%q shows a cut beyond the factor to be one more", c.witnesses)
		}
	}
}

// Once a cut fills the limit on the side, no search should be needed to see that none cuts off more.
func TestFullSideNeedsNoProof(t *testing.T) {
	var edges []string
	for v := range 60 {
		edges = append(edges, fmt.Sprintf("v%d v%d: 1 1", v, (v+1)%60))
	}
	h := twoCosts(t, edges...)
	var proof strings.Builder
	r, err := hypercut.Impact(trial.NewFuse(t.Context(), 1<<12), h, hypercut.Question{MaxSide: 9}, hypercut.Options{Proof: &proof})
	if err == nil {
		err = hypercut.VerifyProof(h, r, strings.NewReader(proof.String()))
	}
	if err != nil || r.Status != hypercut.Optimal {
		t.Errorf("got %+v and %v", r, err)
	}
}

func TestSeveredNetworkNeedsNoSearch(t *testing.T) {
	var edges []string
	for v := range 60 {
		edges = append(edges, fmt.Sprintf("u%d v%d: 1 1", v, v))
	}
	h := twoCosts(t, edges...)
	var proof strings.Builder
	r, err := hypercut.List(trial.NewFuse(t.Context(), 1<<8), h, hypercut.Question{MinSide: hypergraph.Int(20)}, hypercut.Options{Proof: &proof})
	if err == nil {
		err = hypercut.VerifyProof(h, r, strings.NewReader(proof.String()))
	}
	if err != nil || r.Status != hypercut.Infeasible {
		t.Errorf("got %+v and %v", r, err)
	}
}

// A shard's part may have the lone vertex fail, which leaves the others whole.
func TestCaseOfASeveredNetworkNeedNotBeACut(t *testing.T) {
	tr := trial.Trial{H: twoCosts(t, "p q: 1 1", "lone: 1 1"), Command: hypercut.CommandList, Question: hypercut.Question{Fail: hypercut.FailVertices}}
	r, _ := tr.Prove(t)
	const cases = "section\ncorner 3 2 2\npay 4\ncut\ncut\nend\n"
	if err := tr.Check(r, "hypercut-proof 1\n"+cases); err != nil {
		t.Error(err)
	}
}

func TestOnlyTheExactMethodProves(t *testing.T) {
	_, err := hypercut.MinCut(t.Context(), valley(), hypercut.Question{}, hypercut.Options{Method: hypercut.QPT, Proof: io.Discard})
	if _, usage := errors.AsType[*hypercut.UsageError](err); !usage || !strings.Contains(err.Error(), "exact method") {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestAListThatIsHandedOverHasTheSameProof(t *testing.T) {
	tried := 0
	trial.Each(t, 600, func(tr trial.Trial) {
		if tr.Command != hypercut.CommandList {
			return
		}
		for _, shard := range []hypercut.Shard{{}, {Index: 2, Count: 2}} {
			var held, streamed strings.Builder
			_, heldErr := tr.Solve(t.Context(), hypercut.Options{Proof: &held, Shard: shard})
			_, err := tr.Solve(t.Context(), hypercut.Options{Proof: &streamed, Shard: shard, Yield: func(hypercut.Cut) bool { tried++; return true }})
			if (err == nil) != (heldErr == nil) || held.String() != streamed.String() {
				t.Errorf("seed %d: got %v with\n%s\nwant %v with\n%s", tr.Seed, err, &streamed, heldErr, &held)
			}
		}
	})
	if tried < 20 {
		t.Errorf("only %d cuts were handed over", tried)
	}
}

func TestRunThatIsOutOfTimeFakesNoProof(t *testing.T) {
	ctx, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	var proof strings.Builder
	r, err := hypercut.Pareto(ctx, valley(), hypercut.Question{}, hypercut.Options{Proof: &proof})
	if r == nil || r.Stopped != hypercut.StopTimeLimit {
		t.Fatalf("got %+v and %v", r, err)
	}
	if unproved := hypercut.VerifyProof(valley(), r, strings.NewReader(proof.String())); errors.Is(err, hypercut.ErrProofUnfinished) != (unproved != nil) {
		t.Errorf("the run says %v, and the checker %v", err, unproved)
	}
}
