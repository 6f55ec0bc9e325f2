package prove_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

func solve(t *testing.T, tr trial.Trial) *question.Result {
	t.Helper()
	r, err := tr.Solve(t.Context(), question.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestEveryStrategyGivesAProof(t *testing.T) {
	used := map[string]bool{}
	trial.Each(t, 900, func(tr trial.Trial) {
		r := solve(t, tr)
		for _, skip := range []bool{false, true} {
			var proof strings.Builder
			if err := prove.Write(t.Context(), ask.Solve, tr.H, r, &proof, !skip || tr.Random.IntN(2) == 0, skip); err != nil {
				t.Fatal(err)
			}
			if err := tr.Check(r, proof.String()); err != nil {
				t.Fatal(err)
			}
			for line := range strings.Lines(proof.String()) {
				used[strings.Fields(line)[0]] = true
			}
		}
	})
	rules := strings.Fields("near far pay spare focus mirror view flow path contract cut")
	if !testing.Short() {
		rules = append(rules, "hold") // too rare for a quarter of the trials
	}
	for _, rule := range rules {
		if !used[rule] {
			t.Errorf("no proof has used %s", rule)
		}
	}
}

// unsoundRules are shortcuts that a solver might take. Each names edges that it would contract.
var unsoundRules = map[string]func(h *hypergraph.Hypergraph, right *question.Result) []int{
	"a vertex follows the edge that has half of its degree, whatever it weighs": func(h *hypergraph.Hypergraph, _ *question.Result) (edges []int) {
		degrees := make([]int, h.NumVertices())
		for e := range h.NumEdges() {
			for _, v := range h.Pins(e) {
				degrees[v]++
			}
		}
		for e := range h.NumEdges() {
			if pins := h.Pins(e); len(pins) == 2 && min(degrees[pins[0]], degrees[pins[1]]) <= 2 {
				edges = append(edges, e)
			}
		}
		return edges
	},
	"no good cut holds a wide edge": func(h *hypergraph.Hypergraph, _ *question.Result) (edges []int) {
		for e := range h.NumEdges() {
			if len(h.Pins(e)) > 2 {
				return append(edges, e)
			}
		}
		return nil
	},
	"an edge that only just fits under the ceiling is over it": func(h *hypergraph.Hypergraph, right *question.Result) (edges []int) {
		if len(right.Cuts) > 0 && len(right.Cuts[len(right.Cuts)-1].Edges) > 0 {
			edges = append(edges, int(h.Edges().Find(right.Cuts[len(right.Cuts)-1].Edges)[0]))
		}
		return edges
	},
}

// A solver that contracts an edge answers the question in which that edge is protected. Its cuts are
// real, so Verify mostly passes them. Neither its own proof nor a new one may.
func TestPlantedUnsoundRulesAreCaught(t *testing.T) {
	for name, rule := range unsoundRules {
		caught := map[question.Command]int{}
		trial.Each(t, 480, func(tr trial.Trial) {
			right, planted := solve(t, tr), tr
			planted.Question = right.Question
			for _, e := range rule(tr.H, right) {
				planted.Question.Protect = append(slices.Clip(planted.Question.Protect), "edge:"+tr.H.Edges().At(e))
			}
			if _, err := planted.Query(question.Options{}); err != nil {
				return
			}
			r, own := planted.Prove(t)
			r.Question.Protect = right.Question.Protect
			if hypercut.Verify(tr.H, r) != nil || trial.Refute(tr.H, r) == nil {
				return
			}
			caught[r.Command]++
			var fresh strings.Builder
			err := prove.Write(t.Context(), ask.Solve, tr.H, r, &fresh, tr.Random.IntN(2) == 0, tr.Random.IntN(2) == 0)
			if r.Command != question.CommandList && !errors.Is(err, prove.ErrWrongResult) {
				t.Errorf("%s: the prover says %v", name, err)
			}
			for _, proof := range []string{own, fresh.String()} {
				if _, mismatch := errors.AsType[*hypercut.MismatchError](tr.Check(r, proof)); !mismatch {
					t.Errorf("%s: a wrong result is proved by\n%s", name, proof)
				}
			}
		})
		if len(caught) < len(trial.Commands)-1 && !testing.Short() {
			t.Errorf("%s: it has only misled %v", name, caught)
		}
	}
}

func TestStoppedRunsProveWhatTheyClaim(t *testing.T) {
	var bounds, lowered, unfinished int
	trial.Each(t, 1200, func(tr trial.Trial) {
		r, err := tr.Solve(tr.ShortFuse(t.Context()), question.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if q, _ := tr.Query(question.Options{}); q.NeedsLimit && len(r.Question.Budgets) == 0 {
			return // it has not even found its limit
		}
		if r.Stopped != "" && (r.More || r.Question.CountOnly) {
			return // only the run itself knows those cuts, so the tests of lists prove these
		}
		var proof strings.Builder
		if err := prove.Write(t.Context(), ask.Solve, tr.H, r, &proof, false, false); err != nil {
			t.Fatal(err)
		}
		if err := tr.Check(r, proof.String()); err != nil {
			t.Fatal(err)
		}
		if r.Stopped != "" && strings.Contains(proof.String(), "corner") {
			bounds++
		}

		proof.Reset()
		hurried := *r
		switch err := prove.Write(tr.ShortFuse(t.Context()), ask.Solve, tr.H, &hurried, &proof, true, false); {
		case errors.Is(err, prove.ErrUnfinished):
			unfinished++
			if hurried.Bound != r.Bound || hurried.CompleteBelow != r.CompleteBelow || tr.Check(r, proof.String()) == nil {
				t.Errorf("an unfinished proof has changed or proved its result")
			}
		case err != nil:
			t.Fatal(err)
		default:
			lowered += len(hurried.Warnings) - len(r.Warnings)
			if tr.Check(&hurried, proof.String()) != nil {
				t.Errorf("what was proved in time does not hold: %v", tr.Check(&hurried, proof.String()))
			}
		}
	})
	if !testing.Short() && (bounds == 0 || lowered == 0 || unfinished == 0) {
		t.Errorf("%d bounds were proved and %d lowered, and %d proofs were unfinished", bounds, lowered, unfinished)
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestFailedWriteIsAnError(t *testing.T) {
	if r, err := trial.Draw(0, 6).Solve(t.Context(), question.Options{Proof: fullDisk{}}); r != nil || !errors.Is(err, errFull) {
		t.Errorf("got %v and %v", r, err)
	}
}

// Larger networks reach the measures by themselves, and would show work that grows with the size of the numbers.
func TestLargerNetworks(t *testing.T) {
	trial.Each(t, 120, func(small trial.Trial) {
		tr := trial.Draw(small.Seed, 18)
		if tr.Question.All || tr.Question.Order == question.OrderImpact || tr.Question.Distinct {
			return // there would be very many cuts
		}
		r := solve(t, tr)
		var proof strings.Builder
		if err := prove.Write(trial.NewFuse(t.Context(), 1<<16), ask.Solve, tr.H, r, &proof, false, false); err != nil {
			t.Fatal(err)
		}
		if err := tr.Check(r, proof.String()); err != nil {
			t.Fatal(err)
		}
	})
}
