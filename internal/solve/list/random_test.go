package list

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

var (
	seeds     = flag.Int("seeds", 700, "random instances for each property")
	firstSeed = flag.Int("first", 0, "the first seed")
)

type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// column draws costs that are all equal, small with zeros, or tiny and huge together.
func (d dice) column(name string, rows int, infinite bool) hypergraph.Cost {
	huge := hypergraph.MaxTotal / int64(rows+1) / pick[int64](d, 1, 25, 25)
	choices := pick(d, []int64{1}, []int64{1, 2}, []int64{0, 1, 1, 2}, []int64{0}, []int64{3, 4, 5, 7, 9, 12, 20}, []int64{0, 1, 3, 1e9, huge - 1, huge})
	units := make([]int64, rows)
	for i := range units {
		if units[i] = pick(d, choices...); infinite && d.oneIn(24) {
			units[i] = hypergraph.Inf
		}
	}
	return must(hypergraph.NewCost(name, units, pick(d, 0, 0, 0, 1, 1)))
}

func (d dice) columns(rows int) []hypergraph.Cost {
	return []hypergraph.Cost{d.column("a", rows, true), d.column("b", rows, true), d.column("c", rows, false)}
}

// network is mostly connected, and has chains, wide edges, parallel edges and loops.
func (d dice) network(n, m, groups int, directed bool) *hypergraph.Hypergraph {
	p := hypergraph.Parts{Vertices: hypergraph.Positions(n), Start: []int{0}, Costs: d.columns(m)}
	p.Attributes = append(d.columns(n), d.column("load", n, false))
	order, wide, ring, twoWay := d.Perm(n), d.oneIn(2), directed || d.oneIn(2), pick(d, 1, 2, 6)
	for _, e := range d.Perm(m) {
		pins := []int{d.IntN(n), d.IntN(n)}
		switch {
		case e < n && ring:
			pins = []int{order[e], order[(e+1)%n]}
		case e < n-1:
			pins = []int{order[d.IntN(e+1)], order[e+1]}
		}
		for wide && d.oneIn(3) {
			pins = append(pins, d.IntN(n))
		}
		both := d.oneIn(twoWay)
		for i, v := range pins {
			role := []hypergraph.Role{hypergraph.Tail, hypergraph.Head, pick(d, hypergraph.Tail, hypergraph.Head)}[min(i, 2)]
			if both {
				role = hypergraph.Tail | hypergraph.Head
			}
			p.Pins, p.Roles = append(p.Pins, int32(v)), append(p.Roles, role)
		}
		p.Start = append(p.Start, len(p.Pins))
	}
	if groups > 0 {
		start, members, overlap := []int{0}, []int32{}, d.oneIn(2)
		for range m {
			for more := true; more; more = overlap && d.oneIn(3) {
				members = append(members, d.Int32N(int32(groups)))
			}
			start = append(start, len(members))
		}
		p.Groups = must(hypergraph.NewGroups(hypergraph.Positions(groups), start, members, d.columns(groups)))
	}
	return must(hypergraph.New(p))
}

// instance returns a network whose items are few enough to enumerate, and what fails in it.
func (d dice) instance() (*hypergraph.Hypergraph, question.Question) {
	asked := question.Question{Fail: pick(d, question.FailEdges, question.FailEdges, question.FailEdges, question.FailVertices, question.FailBoth), Directed: d.oneIn(4)}
	n, groups := 2+d.IntN(9), 0
	m := n + d.IntN(14-n)
	switch grouped := d.oneIn(4); {
	case asked.Fail == question.FailVertices:
		m = n + d.IntN(2*n)
	case asked.Fail == question.FailBoth && grouped:
		n = min(n, 7)
		groups = 1 + d.IntN(12-n)
	case asked.Fail == question.FailBoth:
		n = min(n, 6)
		m = n + d.IntN(14-2*n)
	case grouped:
		m, groups = n+d.IntN(2*n), 1+d.IntN(11)
	}
	return d.network(n, m-d.IntN(8)/7, groups, asked.Directed), asked
}

func (d dice) question() (*hypergraph.Hypergraph, question.Question) {
	h, asked := d.instance()
	var vertices []string
	for _, v := range d.Perm(h.NumVertices()) {
		vertices = append(vertices, strconv.Itoa(v+1))
	}
	switch some := 1 + d.IntN(min(2, len(vertices)-1)); d.IntN(5) {
	case 0:
		asked.Supply = vertices[:some]
	case 1:
		asked.Source, asked.Sink = vertices[:some], vertices[some:min(len(vertices), some+1+d.IntN(2))]
	}
	asked.Costs = pick(d, nil, nil, []string{"a"}, []string{"c"}, []string{"a", "b"}, []string{"c", "count", "a"})
	if len(asked.Costs) > 1 && d.oneIn(3) {
		asked.Scale = map[string]question.Decimal{"a": hypergraph.FromUnits(3, pick(d, 0, 1, 25, -25))}
	}
	asked.Budgets = map[string]question.Decimal{}
	for _, name := range []string{"count", "b"} {
		if d.oneIn(4) {
			asked.Budgets[name] = hypergraph.Int(pick[uint64](d, 0, 1, 2, 3, 3, 4, 5, 12, 2e17))
		}
	}
	if d.oneIn(2) {
		asked.VertexWeight = "load"
	}
	if d.oneIn(6) {
		asked.MinSidePercent = hypergraph.Int(pick[uint64](d, 1, 20, 35))
	}
	if d.oneIn(6) {
		asked.MaxSideWeight = new(hypergraph.Int(pick[uint64](d, 0, 1, 2, 3, 10)))
	}
	someEdge := fmt.Sprint("edge:", 1+d.IntN(h.NumEdges()))
	if d.oneIn(10) {
		asked.Without = []string{pick(d, someEdge, "vertex:"+vertices[len(vertices)-1])}
	} else if d.oneIn(10) {
		asked.Protect = []string{pick(d, someEdge, "vertex:"+vertices[0])}
	}
	if asked.Top = pick(d, 0, 0, 0, 1, 2, 3, 7); asked.Top == 0 {
		asked.All = true
	}
	if d.oneIn(5) {
		asked.Within = new(hypergraph.FromUnits(pick[int64](d, 10, 10, 15, 20, 1e12), 1))
	}
	asked.Order, asked.Distinct, asked.CountOnly = pick(d, "", "", question.OrderCost, question.OrderImpact), d.oneIn(5), d.oneIn(5)
	return h, asked
}

// settings shrink the solver's limits, so that a tiny network needs many passes.
func (d dice) settings() Settings {
	return Settings{SkipReduce: d.oneIn(4), BatchBytes: pick(d, 0, 1, 200, 500), Patience: pick(d, 0, 1, 1, 20), Stride: pick(d, 0, 1), FewCuts: pick(d, 0, 1, 1)}
}

// eachQuery gives valid random queries, each with the list that it should give before Top.
func eachQuery(t *testing.T, stream uint64, test func(t *testing.T, d dice, q *query.Query, want []expected)) {
	t.Helper()
	cuts := 0
	for seed := *firstSeed; seed < *firstSeed+*seeds && !t.Failed(); seed++ {
		d := dice{rand.New(rand.NewPCG(stream, uint64(seed)))}
		h, asked := d.question()
		q, err := query.New(question.CommandList, h, asked, question.Options{Threads: pick(d, 1, 1, 3)})
		if err != nil {
			continue // such as a least side above the most
		}
		want := newEnumeration(q).inOrder()
		if test(t, d, q, want); t.Failed() {
			start, pins := q.H.Flat()
			t.Logf("seed %d: %+v\nedges %v %v\ncosts %v", seed, asked, start, pins, newNetwork(q).costs)
		}
		cuts += len(want)
	}
	if !t.Failed() && *seeds > 100 && cuts < *seeds {
		t.Errorf("%d seeds had only %d cuts", *seeds, cuts)
	}
}
