package hypercut_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// mixedNetwork has wide edges, arcs, attributes and perhaps groups. If wide, its costs have more digits than fit.
func mixedNetwork(t *testing.T, random *rand.Rand, wide bool) *hypergraph.Hypergraph {
	t.Helper()
	b := hypergraph.NewBuilder("a", "b", "flow")
	value := func() hypercut.Decimal {
		if wide {
			return b.Float([]float64{0, 0.1, 0.4, 1e18, random.Float64()}[random.IntN(5)])
		}
		return hypergraph.Int(random.Uint64N(5))
	}
	n, grouped := 4+random.IntN(4), random.IntN(3) == 0
	vertex := func() string { return fmt.Sprint("v", random.IntN(n)) }
	for v := range n {
		b.SetAttribute(fmt.Sprint("v", v), "load", hypergraph.Int(random.Uint64N(4)))
		b.SetAttribute(fmt.Sprint("v", v), "a", value())
		b.SetAttribute(fmt.Sprint("v", v), "b", value())
	}
	for e := range n + random.IntN(8) {
		name, ends := fmt.Sprint("e", e), []string{fmt.Sprint("v", e%n), vertex(), vertex()}[:2+random.IntN(4)/3]
		if e == 0 || random.IntN(4) == 0 {
			b.AddArc(name, ends[:1], ends[1:], value(), value(), value())
		} else {
			b.AddEdge(name, ends, value(), value(), value())
		}
		for range 1 + random.IntN(4)/3 {
			if group := fmt.Sprint("g", random.IntN(6)); grouped {
				b.AddToGroup(group, name)
				b.SetGroupCost(group, "a", value())
				b.SetGroupCost(group, "b", value())
			}
		}
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func mixedJob(random *rand.Rand, h *hypergraph.Hypergraph) shardedJob {
	sometimes := func() bool { return random.IntN(4) == 0 }
	q := hypercut.Question{Costs: []string{"a", "b"}[:1+random.IntN(2)], Directed: sometimes(), Fail: []hypercut.Fail{"", "", hypercut.FailVertices, hypercut.FailBoth}[random.IntN(4)]}
	for _, change := range []func(){
		func() { q.VertexWeight = "load" },
		func() { q.MinSide = hypergraph.Int(2) },
		func() { q.Supply = []string{"v0"} },
		func() { q.Supply, q.Source, q.Sink = nil, []string{"v0"}, []string{"v1"} },
		func() { q.Without = []string{"e1", "v3"}[random.IntN(2):] },
		func() { q.Protect = []string{"e2", "v2"}[random.IntN(2):] },
	} {
		if sometimes() {
			change()
		}
	}
	j := shardedJob{h: h}
	switch random.IntN(6) {
	case 0:
		j.solve = hypercut.MinCut
	case 1:
		j.solve, q.Costs, q.Budgets = hypercut.Budget, nil, map[string]hypercut.Decimal{"a": hypergraph.Int(random.Uint64N(6))}
	case 2:
		j.solve = hypercut.Pareto
	case 3:
		j.solve, q.Costs, q.Curve = hypercut.Interdict, nil, sometimes()
		q.Capacity, q.Price, q.Spend = []string{"a", "flow"}[random.IntN(2)], "b", new(hypergraph.Int(random.Uint64N(5)))
	case 4:
		j.solve = hypercut.Impact
	case 5:
		j.solve, q.Top, q.Order = hypercut.List, 1+random.IntN(6), []hypercut.Order{hypercut.OrderCost, hypercut.OrderImpact}[random.IntN(2)]
	}
	j.q = q
	return j
}

// Each solver is tested against enumeration in its own package. This holds them, the checker and Merge to one reading of a question.
func TestEveryCombinationVerifiesAndMerges(t *testing.T) {
	const rounds = 600
	answered := 0
	for seed := range uint64(rounds) {
		random, wide := rand.New(rand.NewPCG(seed, 9)), seed%3 == 0
		j := mixedJob(random, mixedNetwork(t, random, wide))
		asked, _ := json.Marshal(j.q)
		j.name = fmt.Sprintf("seed %d, %s", seed, asked)
		whole, err := j.solve(t.Context(), j.h, j.q, hypercut.Options{})
		if _, misused := errors.AsType[*hypercut.UsageError](err); misused || isRefusal(err) || err != nil && strings.Contains(err.Error(), "least side") {
			continue
		}
		if err == nil {
			err = hypercut.Verify(j.h, whole)
		}
		if err != nil {
			t.Fatalf("%s: %v", j.name, err)
		}
		if answered++; wide { // figures may then differ within the tolerance
			continue
		}
		if got := proved(t, j.solve, j.h, j.q); provedFigures(got) != provedFigures(whole) {
			t.Fatalf("%s with a proof:\n%s, but without:\n%s", j.name, provedFigures(got), provedFigures(whole))
		}
		if merged, _ := j.merge(t, j.shards(t, 2)...); provedFigures(merged) != provedFigures(whole) {
			t.Fatalf("%s merged:\n%s, but whole:\n%s", j.name, provedFigures(merged), provedFigures(whole))
		}
	}
	if answered < rounds*3/4 {
		t.Errorf("only %d of %d questions were answered", answered, rounds)
	}
}
