package list_test

import (
	"runtime/debug"
	"testing"

	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/solve/list"
	"github.com/hypercut/hypercut/internal/testkit/shapes"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

// A worker looks at the stop signal once in a stride of work, so the looks count the work.
func TestWorkIsLinearOnWideEdgesAndHubs(t *testing.T) {
	const n, stride, mostPerVertex = 4000, 1000, 1000
	two := map[string]question.Decimal{hypergraph.Count: hypergraph.Int(2)}
	for name, h := range shapes.All(n) {
		for _, fail := range []question.Fail{question.FailEdges, question.FailBoth} {
			q := listOf(h, question.Question{Top: 10, Fail: fail, Budgets: two})
			q.Options.Threads = 1
			fuse := trial.NewFuse(t.Context(), n*mostPerVertex/stride)
			r := solve(fuse, t, q, list.Settings{Stride: stride})
			if r.Status != question.Optimal {
				t.Errorf("the list of %s where %s fail is only %s", name, fail, r.Status)
			}
		}
	}
}

// The flow goes the whole way round. A frame for each node would overflow this stack, which ends the program.
func TestLongPathsNeedNoDeepStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 19))
	q := listOf(must(generate.Cycle(10_000, generate.Options{})), question.Question{Top: 1, Fail: question.FailVertices})
	if r := solve(t.Context(), t, q, list.Settings{}); r.Status != question.Optimal || len(r.Cuts[0].Failed) != 2 {
		t.Errorf("got %s with %+v", r.Status, r.Cuts)
	}
}
