package list

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

func ask(h *hypergraph.Hypergraph, asked question.Question) *query.Query {
	asked.All = asked.Top == 0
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
		if r := solve(t.Context(), t, ask(test.h, test.asked), Settings{}); r.Status != question.Optimal || *r.Count != hypergraph.FromBig(test.want, 0) {
			t.Errorf("%s: got %s with %s, want %s", name, r.Status, r.Count, test.want)
		}
	}
}

// Every one of the 2^59 - 1 sides has the same value, so this ends only if ties are taken in order.
func TestTopAmongExponentiallyManyTies(t *testing.T) {
	r := solve(t.Context(), t, ask(must(generate.Spanning(60)), question.Question{Costs: []string{"a", "b"}, Top: 4}), Settings{})
	var sides []string
	for _, cut := range r.Cuts {
		sides = append(sides, strings.Join(cut.Side, " "))
	}
	if want := []string{"1", "1 60", "1 59", "1 59 60"}; !slices.Equal(sides, want) || !r.More || r.Status != question.Optimal {
		t.Errorf("got %s with sides %q, want %q and more", r.Status, sides, want)
	}
}

func TestEndlessListStreamsUntilItIsStopped(t *testing.T) {
	for _, s := range []Settings{{}, {SkipReduce: true, BatchBytes: 1 << 14}} {
		q := ask(routes(40, 3), between(question.Question{All: true}))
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
	q := ask(routes(40, 3), between(question.Question{All: true}))
	r := solve(t.Context(), t, q, Settings{KeptBytes: 1 << 20})
	if r.Stopped != question.StopMemory || len(r.Cuts) == 0 || len(r.Cuts) > 2048 || len(q.Warnings) != 1 {
		t.Errorf("stopped by %q with %d cuts and warnings %q", r.Stopped, len(r.Cuts), q.Warnings)
	}
}

// Without a budget, this ends only if the search stays off the sides that are used.
func TestDistinctNeedsNoBudget(t *testing.T) {
	r := solve(t.Context(), t, ask(must(generate.Torus(12, 12, generate.Options{})), question.Question{All: true, Distinct: true}), Settings{})
	if r.Status != question.Optimal || len(r.Cuts) != 144 {
		t.Errorf("got %s with %d cuts, want one for each vertex", r.Status, len(r.Cuts))
	}
	// After vertex 1, the first side that avoids it and is no heavier than the rest has 20 vertices: a tie goes to the earliest.
	r = solve(t.Context(), t, ask(must(generate.Spanning(40)), question.Question{Costs: []string{"a", "b"}, Top: 2, Distinct: true}), Settings{})
	if len(r.Cuts) != 2 || len(r.Cuts[1].Side) != 20 {
		t.Errorf("got %+v", r.Cuts)
	}
}

// Nearly every set of wide edges that severs the network holds the cut around one vertex.
func TestNeedlessWideEdgesAreNotTried(t *testing.T) {
	r := solve(t.Context(), t, ask(must(generate.Wide(60, 60, generate.Options{Seed: 1})), question.Question{Top: 1000}), Settings{})
	if r.Status != question.Optimal || r.More || len(r.Cuts) < 50 {
		t.Errorf("got %s with %d cuts", r.Status, len(r.Cuts))
	}
}

func TestSeveredNetworkGetsAdvice(t *testing.T) {
	for advice, q := range map[string]*query.Query{
		"--largest-component":  ask(graphOf("a-b b-c s-t"), question.Question{}),
		"cut off to --without": ask(graphOf("a-b b-c c-s s-t"), question.Question{Without: []string{"edge:3"}}),
		"supply does not":      ask(graphOf("a-b b-c s-t"), question.Question{Supply: []string{"a"}}),
		"Check the terminals":  ask(graphOf("a-b b-t s-c"), between(question.Question{})),
	} {
		r := solve(t.Context(), t, q, Settings{})
		if len(r.Cuts) != 1 || len(r.Cuts[0].Edges) != 0 || len(r.Cuts[0].Side) != 2 || len(q.Warnings) != 1 || !strings.Contains(q.Warnings[0], advice) {
			t.Errorf("got %+v and warnings %q, want the empty cut and %q", r.Cuts, q.Warnings, advice)
		}
	}
}

func TestEpsilonIsExactAndDistinctRefusesShards(t *testing.T) {
	q := ask(graphOf("a-b b-c c-a c-d"), question.Question{Epsilon: hypergraph.Int(1), Distinct: true})
	if r := solve(t.Context(), t, q, Settings{}); r.Status != question.Optimal || len(q.Warnings) != 1 || !strings.Contains(q.Warnings[0], "epsilon") {
		t.Errorf("got %s with warnings %q", r.Status, q.Warnings)
	}
	q.Options.Shard = question.Shard{Index: 1, Count: 2}
	if _, refused := errors.AsType[*question.UsageError](Solve(t.Context(), q, &question.Result{}, nil, Settings{})); !refused {
		t.Error("a shard of a distinct list was not refused")
	}
}

func TestWithinTakesTheLeastFromTheEngine(t *testing.T) {
	q := ask(graphOf("a-b b-c c-a c-d"), question.Question{Within: new(hypergraph.Int(1)), Scale: map[string]question.Decimal{"count": hypergraph.FromUnits(25, 2)}})
	answer := question.Result{Status: question.Optimal, Value: new(hypergraph.FromUnits(25, 2))}
	cheapest := func() (*question.Result, error) { return &answer, nil }
	var r question.Result
	if err := Solve(t.Context(), q, &r, cheapest, Settings{}); err != nil || r.Status != question.Optimal || len(r.Cuts) != 1 {
		t.Errorf("got %s with %d cuts and error %v, want the bridge", r.Status, len(r.Cuts), err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	answer = question.Result{Status: question.Unknown, Bound: new(hypergraph.FromUnits(1, 1))}
	if err := Solve(ctx, q, &r, cheapest, Settings{}); err != nil || r.Status != question.Unknown || r.CompleteBelow.String() != "0.1" {
		t.Errorf("got %s, complete below %v, and error %v", r.Status, r.CompleteBelow, err)
	}
}

// On networks too large to enumerate, the two searches check each other: an edge may as well be a group of its own.
func TestSearchesAgreeOnLargerNetworks(t *testing.T) {
	cuts := 0
	for seed := *firstSeed; seed < *firstSeed+*seeds/20; seed++ {
		d := dice{rand.New(rand.NewPCG(4, uint64(seed)))}
		n := 15 + d.IntN(40)
		asked := question.Question{
			Fail: pick(d, question.FailEdges, question.FailEdges, question.FailBoth), Directed: d.oneIn(4), Costs: pick(d, nil, []string{"c"}, []string{"a", "b"}),
			Budgets: map[string]question.Decimal{"count": hypergraph.Int(3)}, Top: pick(d, 5, 50, 5000), Distinct: d.oneIn(5),
			Order: pick(d, question.OrderCost, question.OrderCost, question.OrderImpact), Supply: pick(d, nil, nil, []string{"1", "2"}),
		}
		h := d.network(n, n+d.IntN(n), 0, asked.Directed)
		q, err := query.New(question.CommandList, h, asked, question.Options{})
		if err != nil {
			continue // the costs of edges and vertices together have too many digits
		}
		got := solveAndProve(t.Context(), t, q, d.settings())
		want := solve(t.Context(), t, ask(inGroupsOfOne(h), asked), Settings{})
		same := slices.EqualFunc(got.Cuts, want.Cuts, func(a, b question.Cut) bool {
			return slices.Equal(a.Edges, b.Groups) && slices.Equal(a.Failed, b.Failed) && slices.Equal(a.Side, b.Side) && reflect.DeepEqual(a.Costs, b.Costs)
		})
		if cuts += len(want.Cuts); !same || got.More != want.More {
			t.Fatalf("seed %d: %d cuts of edges and %d of groups differ", seed, len(got.Cuts), len(want.Cuts))
		}
	}
	if cuts < *seeds/4 {
		t.Errorf("only %d cuts were compared", cuts)
	}
}

func inGroupsOfOne(h *hypergraph.Hypergraph) *hypergraph.Hypergraph {
	start, pins := h.Flat()
	p := hypergraph.Parts{Vertices: h.Vertices(), Start: slices.Clone(start), Pins: slices.Clone(pins), Attributes: h.Attributes()}
	groups := newLists()
	for e := range h.NumEdges() {
		groups.add(int32(e))
		p.Roles = append(p.Roles, h.Roles(e)...)
	}
	p.Groups = must(hypergraph.NewGroups(h.Edges(), groups.start, groups.items, h.Costs()))
	return must(hypergraph.New(p))
}
