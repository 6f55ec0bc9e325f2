package list_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/list"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solve(ctx context.Context, t *testing.T, q *query.Query, s list.Settings) *question.Result {
	t.Helper()
	r := &question.Result{}
	if err := list.Solve(ctx, q, r, nil, s); err != nil {
		t.Fatal(err)
	}
	return r
}

func listOf(h *hypergraph.Hypergraph, asked question.Question) *query.Query {
	asked.All = asked.Top == 0
	if asked.Costs == nil {
		asked.Costs = []string{hypergraph.Count}
	}
	return must(query.New(question.CommandList, h, asked, question.Options{}))
}

// graphOf reads edges such as "a-b b-c-d".
func graphOf(edges string) *hypergraph.Hypergraph {
	b := hypergraph.NewBuilder()
	for edge := range strings.FieldsSeq(edges) {
		b.AddEdge("", strings.Split(edge, "-"))
	}
	return must(b.Build())
}

// routes joins s to t by separate routes of so many edges each.
func routes(count, length int) *hypergraph.Hypergraph {
	var edges strings.Builder
	for route := range count {
		edges.WriteString(" s")
		for i := 1; i < length; i++ {
			fmt.Fprintf(&edges, "-%[1]d.%[2]d %[1]d.%[2]d", route, i)
		}
		edges.WriteString("-t")
	}
	return graphOf(edges.String())
}

func between(asked question.Question) question.Question {
	asked.Source, asked.Sink = []string{"s"}, []string{"t"}
	return asked
}

func TestCountsOfFamilies(t *testing.T) {
	least := question.Question{Within: new(hypergraph.Int(1)), CountOnly: true}
	for name, test := range map[string]struct {
		h     *hypergraph.Hypergraph
		asked question.Question
		want  *big.Int
	}{
		"pairs of a cycle's edges":   {must(generate.Cycle(100_000, generate.Options{})), least, big.NewInt(100_000 * 99_999 / 2)},
		"a torus's vertices":         {must(generate.Torus(3, 2000, generate.Options{})), least, big.NewInt(6000)},
		"one edge of every route":    {routes(30, 10), between(least), new(big.Int).Exp(big.NewInt(10), big.NewInt(30), nil)},
		"every side of a clique":     {must(generate.Spanning(12)), question.Question{CountOnly: true}, big.NewInt(1<<11 - 1)},
		"a cycle's vertices in twos": {must(generate.Cycle(60, generate.Options{})), question.Question{CountOnly: true, Fail: question.FailVertices}, big.NewInt(60 * 57 / 2)},
	} {
		if r := solve(t.Context(), t, listOf(test.h, test.asked), list.Settings{}); r.Status != question.Optimal || *r.Count != hypergraph.FromBig(test.want, 0) {
			t.Errorf("%s: got %s with %s, want %s", name, r.Status, r.Count, test.want)
		}
	}
}

// Every one of the 2^59 - 1 sides has the same value, so this ends only if ties are taken in order.
func TestTopAmongExponentiallyManyTies(t *testing.T) {
	r := solve(t.Context(), t, listOf(must(generate.Spanning(60)), question.Question{Costs: []string{"a", "b"}, Top: 4}), list.Settings{})
	var sides []string
	for _, cut := range r.Cuts {
		sides = append(sides, strings.Join(cut.Side, " "))
	}
	if want := []string{"1", "1 60", "1 59", "1 59 60"}; !slices.Equal(sides, want) || !r.More || r.Status != question.Optimal {
		t.Errorf("got %s with sides %q, want %q and more", r.Status, sides, want)
	}
}

func TestEndlessListStreamsUntilItIsStopped(t *testing.T) {
	for _, s := range []list.Settings{{}, {SkipReduce: true, BatchBytes: 1 << 14}} {
		q := listOf(routes(40, 3), between(question.Question{All: true}))
		var last []string
		given, reports := 0, 0
		q.Options.Progress = func(question.Progress) { reports++ }
		q.Options.Yield = func(cut question.Cut) bool {
			last, given = cut.Edges, given+1
			return given < 2188
		}
		r := solve(t.Context(), t, q, s)
		// The cuts count in base 3, and the last is number 3^7.
		if last[31] != "94" || last[32] != "98" || last[39] != "118" {
			t.Errorf("the last cut is %v", last)
		}
		if r.Stopped != question.StopInterrupt || r.Status != question.Feasible || r.Count.String() != "2188" || r.CompleteBelow.String() != "40" || reports == 0 {
			t.Errorf("got %s, stopped by %q after %s cuts and %d reports, complete below %s", r.Status, r.Stopped, r.Count, reports, r.CompleteBelow)
		}
	}
}

func TestEndlessListEndsWhenItsMemoryIsFull(t *testing.T) {
	q := listOf(routes(40, 3), between(question.Question{All: true}))
	r := solve(t.Context(), t, q, list.Settings{KeptBytes: 1 << 20})
	if r.Stopped != question.StopMemory || len(r.Cuts) == 0 || len(r.Cuts) > 2048 || len(q.Warnings) != 1 {
		t.Errorf("stopped by %q with %d cuts and warnings %q", r.Stopped, len(r.Cuts), q.Warnings)
	}
}

// Without a budget, this ends only if the search stays off the sides that are used.
func TestDistinctNeedsNoBudget(t *testing.T) {
	r := solve(t.Context(), t, listOf(must(generate.Torus(12, 12, generate.Options{})), question.Question{All: true, Distinct: true}), list.Settings{})
	if r.Status != question.Optimal || len(r.Cuts) != 144 {
		t.Errorf("got %s with %d cuts, want one for each vertex", r.Status, len(r.Cuts))
	}
	// After vertex 1, the first side that avoids it and is no heavier than the rest has 20 vertices: a tie goes to the earliest.
	r = solve(t.Context(), t, listOf(must(generate.Spanning(40)), question.Question{Costs: []string{"a", "b"}, Top: 2, Distinct: true}), list.Settings{})
	if len(r.Cuts) != 2 || len(r.Cuts[1].Side) != 20 {
		t.Errorf("got %+v", r.Cuts)
	}
}

// Nearly every set of wide edges that severs the network holds the cut around one vertex.
func TestNeedlessWideEdgesAreNotTried(t *testing.T) {
	r := solve(t.Context(), t, listOf(must(generate.Wide(60, 60, generate.Options{Seed: 1})), question.Question{Top: 1000}), list.Settings{})
	if r.Status != question.Optimal || r.More || len(r.Cuts) < 50 {
		t.Errorf("got %s with %d cuts", r.Status, len(r.Cuts))
	}
}

func TestSeveredNetworkGetsAdvice(t *testing.T) {
	for advice, q := range map[string]*query.Query{
		"--largest-component":  listOf(graphOf("a-b b-c s-t"), question.Question{}),
		"cut off to --without": listOf(graphOf("a-b b-c c-s s-t"), question.Question{Without: []string{"edge:3"}}),
		"supply does not":      listOf(graphOf("a-b b-c s-t"), question.Question{Supply: []string{"a"}}),
		"Check the terminals":  listOf(graphOf("a-b b-t s-c"), between(question.Question{})),
	} {
		r := solve(t.Context(), t, q, list.Settings{})
		if len(r.Cuts) != 1 || len(r.Cuts[0].Edges) != 0 || len(r.Cuts[0].Side) != 2 || len(q.Warnings) != 1 || !strings.Contains(q.Warnings[0], advice) {
			t.Errorf("got %+v and warnings %q, want the empty cut and %q", r.Cuts, q.Warnings, advice)
		}
	}
}

func TestEpsilonIsExactAndDistinctRefusesShards(t *testing.T) {
	q := listOf(graphOf("a-b b-c c-a c-d"), question.Question{Epsilon: hypergraph.Int(1), Distinct: true})
	if r := solve(t.Context(), t, q, list.Settings{}); r.Status != question.Optimal || len(q.Warnings) != 1 || !strings.Contains(q.Warnings[0], "epsilon") {
		t.Errorf("got %s with warnings %q", r.Status, q.Warnings)
	}
	q.Options.Shard = question.Shard{Index: 1, Count: 2}
	if _, refused := errors.AsType[*question.UsageError](list.Solve(t.Context(), q, &question.Result{}, nil, list.Settings{})); !refused {
		t.Error("a shard of a distinct list was not refused")
	}
}

func TestWithinTakesTheLeastFromTheEngine(t *testing.T) {
	q := listOf(graphOf("a-b b-c c-a c-d"), question.Question{Within: new(hypergraph.Int(1)), Scale: map[string]question.Decimal{"count": hypergraph.FromUnits(25, 2)}})
	answer := question.Result{Status: question.Optimal, Value: new(hypergraph.FromUnits(25, 2))}
	cheapest := func() (*question.Result, error) { return &answer, nil }
	var r question.Result
	if err := list.Solve(t.Context(), q, &r, cheapest, list.Settings{}); err != nil || r.Status != question.Optimal || len(r.Cuts) != 1 {
		t.Errorf("got %s with %d cuts and error %v, want the bridge", r.Status, len(r.Cuts), err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	answer = question.Result{Status: question.Unknown, Bound: new(hypergraph.FromUnits(1, 1))}
	if err := list.Solve(ctx, q, &r, cheapest, list.Settings{}); err != nil || r.Status != question.Unknown || r.CompleteBelow.String() != "0.1" {
		t.Errorf("got %s, complete below %v, and error %v", r.Status, r.CompleteBelow, err)
	}
}

// On networks too large to enumerate, the two searches check each other: an edge may as well be a group of its own.
func TestSearchesAgreeOnLargerNetworks(t *testing.T) {
	seeds, cuts := trial.Seeds(40), 0
	for seed := range seeds {
		tr := trial.DrawVaried(seed, 40, question.CommandList, func(q *query.Query) bool {
			_, sizes := q.H.Components()
			return q.H.Groups() == nil && len(sizes) == 1 && q.H.NumVertices() >= 15 && len(q.Without)+len(q.Protect) == 0 && q.Fail != question.FailVertices
		})
		asked := tr.Question
		asked.MaxEdges = nil
		asked.Budgets, asked.Scale, asked.Top = map[string]question.Decimal{"count": hypergraph.Int(3)}, nil, []int{5, 50, 5000}[seed%3]
		got := certify.Result(t, listOf(tr.H, asked), func(q *query.Query, r *question.Result) error {
			return list.Solve(t.Context(), q, r, nil, lowered(tr.Random))
		})
		want := solve(t.Context(), t, listOf(inGroupsOfOne(tr.H), asked), list.Settings{})
		same := slices.EqualFunc(got.Cuts, want.Cuts, func(a, b question.Cut) bool {
			return slices.Equal(a.Edges, b.Groups) && slices.Equal(a.Failed, b.Failed) && slices.Equal(a.Side, b.Side) && reflect.DeepEqual(a.Costs, b.Costs)
		})
		if !same || got.More != want.More {
			t.Fatalf("seed %d: %d cuts of edges and %d of groups differ", seed, len(got.Cuts), len(want.Cuts))
		}
		cuts += len(want.Cuts)
	}
	if cuts < 3*int(seeds) {
		t.Errorf("only %d cuts were compared", cuts)
	}
}

func inGroupsOfOne(h *hypergraph.Hypergraph) *hypergraph.Hypergraph {
	start, pins := h.Flat()
	p := hypergraph.Parts{Vertices: h.Vertices(), Start: slices.Clone(start), Pins: slices.Clone(pins), Attributes: h.Attributes()}
	groupStart, groups := []int{0}, []int32{}
	for e := range h.NumEdges() {
		groupStart, groups = append(groupStart, e+1), append(groups, int32(e))
		p.Roles = append(p.Roles, h.Roles(e)...)
	}
	p.Groups = must(hypergraph.NewGroups(h.Edges(), groupStart, groups, h.Costs()))
	return must(hypergraph.New(p))
}
