package prove_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

// refused wants a result that verifies to be refused with a proof, for some reason.
func refused(t *testing.T, tr trial.Trial, r *question.Result, proof, reason string) {
	t.Helper()
	if err := hypercut.Verify(tr.H, r); err != nil {
		t.Fatal(err)
	}
	if err := tr.Check(r, proof); err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("got %v, want %q", err, reason)
	}
}

// forge returns the best proof that the prover can give a wrong list.
func forge(t *testing.T, tr trial.Trial, r *question.Result) string {
	t.Helper()
	var proof strings.Builder
	if err := prove.Write(t.Context(), ask.Solve, tr.H, r, &proof, false, false); err != nil {
		t.Fatal(err)
	}
	return proof.String()
}

func TestNoProofHidesAMissingCut(t *testing.T) {
	tried := 0
	trial.Each(t, 900, func(some trial.Trial) {
		tr := trial.Draw(some.Seed*uint64(len(trial.Commands))+uint64(slices.Index(trial.Commands, question.CommandList)), 7)
		tr.Question.CountOnly, tr.Question.Within = false, nil
		r := solve(t, tr)
		if len(r.Cuts) < 2 {
			return
		}
		i := tr.Random.IntN(len(r.Cuts))
		value := check.ValueOf(r, &r.Cuts[i])
		switch {
		case r.More && check.CompareListed(r, &r.Cuts[i], &r.Cuts[len(r.Cuts)-1]) == 0:
			return // it may as well be one of the others
		case r.More:
			r.Question.Top--
		case tr.Random.IntN(2) == 0:
			r.Status, r.Stopped, r.CompleteBelow = question.Feasible, question.StopInterrupt, new(value.Add(hypergraph.Int(1)))
		}
		r.Cuts = slices.Delete(r.Cuts, i, i+1)
		r.Count, tried = new(hypergraph.Int(uint64(len(r.Cuts)))), tried+1
		refused(t, tr, r, forge(t, tr, r), "lacks a minimal cut")
	})
	if tried < 30 {
		t.Errorf("only %d lists were tried", tried)
	}
}

// tailed is a ring with a tail of two edges, which are items 0 and 1.
// The tip alone is the cheapest cut, and the whole tail the next.
func tailed(t *testing.T, command question.Command, q question.Question) trial.Trial {
	t.Helper()
	b := hypergraph.NewBuilder("a", "b")
	for i, ends := range []string{"tip tail", "tail p", "p q", "q r", "r p"} {
		b.AddEdge("", strings.Fields(ends), hypergraph.Int([]uint64{4, 5, 20}[min(i, 2)]), hypergraph.Int([]uint64{5, 4, 20}[min(i, 2)]))
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return trial.Trial{H: h, Command: command, Question: q}
}

func TestForgedClaimsAreRefused(t *testing.T) {
	cheap := question.Question{Costs: []string{"a"}, Budgets: map[string]question.Decimal{"a": hypergraph.Int(9)}, Top: 1}
	t.Run("a distinct cut hides an earlier one", func(t *testing.T) {
		tr := tailed(t, question.CommandList, cheap)
		tr.Question.Distinct, tr.Question.Protect = true, []string{"edge:1"}
		r := solve(t, tr)
		r.Question.Protect = nil
		refused(t, tr, r, forge(t, tr, r), "lacks a minimal cut that costs 4")
	})
	t.Run("one more cut is not distinct", func(t *testing.T) {
		tr := tailed(t, question.CommandList, cheap)
		tr.Question.Distinct = true
		r, proof := tr.Prove(t)
		r.More = true
		refused(t, tr, r, strings.TrimSuffix(proof, "end\n")+"cut 1\nend\n", "shows none")
	})
	t.Run("the least is not the least", func(t *testing.T) {
		tr := tailed(t, question.CommandList, cheap)
		tr.Question.Order = question.OrderImpact
		r := solve(t, tr)
		r.Question.Within = new(hypergraph.Int(1))
		refused(t, tr, r, forge(t, tr, r), "not within the factor")
		refused(t, tr, r, "hypercut-proof 1\nend\n", `leaves open those with "a" up to 4 that cut off at least 0`)
	})
	t.Run("an approximate front is complete", func(t *testing.T) {
		tr := tailed(t, question.CommandPareto, question.Question{Epsilon: hypergraph.Int(1)})
		r, proof := tr.Prove(t)
		r.Status, r.Cuts = question.Optimal, r.Cuts[:1]
		refused(t, tr, r, proof, "leaves open")
	})
	t.Run("a stopped run has any bound", func(t *testing.T) {
		tr := tailed(t, question.CommandMinCut, question.Question{})
		r := solve(t, tr)
		r.Status, r.Stopped = question.Feasible, question.StopInterrupt
		refused(t, tr, r, "hypercut-proof 1\nend\n", "leaves open")
	})
}
