package balance_test

import (
	"fmt"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/testkit/shapes"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

// Each of these has so many equal sides that a search which branches through them never ends.
func TestTiedSidesAreNotTried(t *testing.T) {
	const n, mostLooks = 600, 40_000
	two := map[string]question.Decimal{hypergraph.Count: hypergraph.Int(2)}
	edges, vertices := question.Question{Budgets: two}, question.Question{Budgets: two, Fail: question.FailVertices}
	tenth := question.Question{MinSidePercent: hypergraph.Int(10)}
	removal := question.Question{MinSide: hypergraph.Int(10), Spend: new(hypergraph.Int(2))}
	for _, test := range []struct {
		shape   string
		command question.Command
		asked   question.Question
		// want is the value and the weight cut off of the last cut.
		want string
	}{
		{"star", question.CommandImpact, edges, "2 2"},
		{"star", question.CommandImpact, vertices, "1 299"},
		{"star", question.CommandMinCut, tenth, "60 60"},
		{"star", question.CommandInterdict, removal, "8 10"},
		{"two hubs", question.CommandImpact, vertices, "2 299"},
		{"two hubs", question.CommandInterdict, removal, "18 10"},
		{"path", question.CommandImpact, vertices, "1 299"},
		{"wide edge", question.CommandImpact, edges, "1 300"},
		{"separate links", question.CommandImpact, edges, "0 300"},
		{"separate links", question.CommandImpact, vertices, "0 300"},
	} {
		r, err := ask.Answer(trial.NewFuse(t.Context(), mostLooks), test.command, shapes.All(n)[test.shape], test.asked, question.Options{Threads: 1})
		if err != nil || r.Status != question.Optimal {
			t.Fatalf("%s of %s, %+v: got %+v, %v", test.command, test.shape, test.asked, r.Status, err)
		}
		last := r.Cuts[len(r.Cuts)-1]
		value := last.Costs[hypergraph.Count]
		if last.Left != nil {
			value = *last.Left
		}
		if got := fmt.Sprint(value, last.CutOff); got != test.want {
			t.Errorf("%s of %s, %+v: got %s, want %s", test.command, test.shape, test.asked, got, test.want)
		}
	}
}

func TestRunThatIsStoppedAtOnceHasACut(t *testing.T) {
	budgets := map[string]question.Decimal{hypergraph.Count: hypergraph.Int(3)}
	for name, h := range shapes.All(600) {
		for _, fail := range []question.Fail{question.FailEdges, question.FailBoth} {
			for command, asked := range map[question.Command]question.Question{
				question.CommandImpact: {Fail: fail, Budgets: budgets},
				question.CommandMinCut: {Fail: fail, MinSidePercent: hypergraph.Int(10)},
			} {
				r, err := ask.Answer(trial.NewFuse(t.Context(), 0), command, h, asked, question.Options{})
				if err != nil || len(r.Cuts) == 0 {
					t.Errorf("%s of %s where %s fail: no cut, and error %v", command, name, fail, err)
				}
			}
		}
	}
}
