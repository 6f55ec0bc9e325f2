package harden_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

var (
	seeds       = flag.Uint64("seeds", 200, "how many random networks to try")
	mostOptions = flag.Int("options", 6, "the most options that a random network has")
)

type decimal = question.Decimal

func whole(n int) decimal { return hypergraph.Int(uint64(n)) }

type edge struct {
	name         string
	tails, heads []string
	groups       []string
	// costs are effort, capacity and price.
	costs [3]decimal
}

// An option is an item to protect, or else the id of a candidate.
type option struct {
	item, id string
	price    decimal
}

// An instance is a small network, from which the test builds the outcome of any plan for itself.
type instance struct {
	edges, candidates []edge
	// vertices and groups hold effort, capacity and price. A vertex also has a load and a generation.
	vertices [][5]decimal
	groups   map[string][3]decimal
	options  []option
	asked    question.Question
}

var columns = []string{"effort", "capacity", "price", "load", "generation"}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func newInstance(random *rand.Rand) *instance {
	in := &instance{asked: randomQuestion(random)}
	q, n := &in.asked, 3+random.IntN(6)
	huge := pick(random, whole(1), whole(1), hypergraph.FromUnits(1, 3), whole(1e15))
	figure := func(least, most int) decimal {
		return whole(least + random.IntN(most-least+1)).Mul(pick(random, whole(1), whole(1), huge))
	}
	// Most items cannot be protected, so that every plan can be tried.
	protections := random.IntN(*mostOptions + 1)
	costs := func(item string, fails bool, left int) [3]decimal {
		c := [3]decimal{pick(random, whole(0), whole(1), whole(1), whole(2), whole(3), hypergraph.Infinity()), figure(1, 4), hypergraph.Infinity()}
		if fails && len(in.options) < protections && random.IntN(left+1) <= protections {
			c[2] = pick(random, figure(0, 9), figure(1, 9), whole(1))
			in.options = append(in.options, option{item: item, price: c[2]})
		}
		return c
	}
	for v := range n {
		c := costs("vertex:v"+strconv.Itoa(v), q.Fail.Has(question.FailVertices), 2*n)
		in.vertices = append(in.vertices, [5]decimal{c[0], c[1], c[2], figure(0, 6), pick(random, whole(0), figure(1, 12))})
		if v == 0 {
			in.vertices[0][4] = figure(5, 30)
		}
		if !in.vertices[v][4].IsZero() && !c[2].IsInf() && q.Fail.Has(question.FailSupplies) {
			in.options = append(in.options, option{item: "supply:v" + strconv.Itoa(v), price: c[2]})
		}
	}
	if q.Fail.Has(question.FailSupplies) && !q.Fail.Has(question.FailVertices) {
		in.vertices[0][2] = whole(2)
		in.options = append(in.options, option{item: "supply:v0", price: whole(2)})
	}
	grouped, wide := q.Fail.Has(question.FailEdges) && random.IntN(3) == 0, random.IntN(3) == 0
	newEdge := func(name string, u, v int) edge {
		e := edge{name: name, tails: []string{"v" + strconv.Itoa(u)}, heads: []string{"v" + strconv.Itoa(v)}}
		if wide && random.IntN(3) == 0 {
			e.heads = append(e.heads, "v"+strconv.Itoa(random.IntN(n)))
		}
		if random.IntN(2) == 0 {
			e.tails, e.heads = slices.Concat(e.tails, e.heads), slices.Concat(e.heads, e.tails)
		}
		for grouped && random.IntN(len(e.groups)+2) == 0 {
			e.groups = append(e.groups, "g"+strconv.Itoa(random.IntN(4)))
		}
		return e
	}
	in.groups = map[string][3]decimal{}
	m := n - 1 + random.IntN(n)
	for i := range m {
		e := newEdge("e"+strconv.Itoa(i), random.IntN(n), random.IntN(n))
		if i+1 < n && random.IntN(20) > 0 {
			e = newEdge(e.name, random.IntN(i+1), i+1)
		}
		e.costs = costs("edge:"+e.name, !grouped && q.Fail.Has(question.FailEdges), m-i)
		if grouped && e.groups == nil {
			e.groups = []string{"alone" + e.name}
		}
		for _, g := range e.groups {
			if _, known := in.groups[g]; !known {
				in.groups[g] = costs("group:"+g, true, m-i)
			}
		}
		in.edges = append(in.edges, e)
	}
	for i := range *mostOptions - protections {
		e := newEdge("c"+strconv.Itoa(i), random.IntN(n), random.IntN(n))
		e.costs = costs("", false, 0)
		e.costs[2] = pick(random, figure(0, 9), figure(1, 9), figure(1, 9), whole(1))
		if grouped && e.groups == nil {
			e.groups = []string{"alone" + e.name}
		}
		for _, g := range e.groups {
			if _, known := in.groups[g]; !known {
				in.groups[g] = costs("", false, 0)
			}
		}
		in.candidates, in.options = append(in.candidates, e), append(in.options, option{id: e.name, price: e.costs[2]})
	}
	return in
}

func randomQuestion(random *rand.Rand) question.Question {
	q := question.Question{
		Fail:     pick(random, "", "", "", question.FailVertices, question.FailBoth),
		Directed: random.IntN(4) == 0,
		Budgets: pick(random,
			map[string]decimal{"count": whole(1 + random.IntN(3))}, map[string]decimal{"count": whole(2 + random.IntN(2))},
			map[string]decimal{"effort": whole(random.IntN(5))}, map[string]decimal{"count": whole(3), "effort": whole(4)}),
		Without: pick(random, nil, nil, nil, nil, nil, []string{"edge:e1"}, []string{"vertex:v2"}),
		Protect: pick(random, nil, nil, nil, nil, []string{"edge:e0"}),
	}
	switch random.IntN(8) {
	case 0, 1:
		q.Demand, q.SupplyCapacity, q.Capacity = "load", "generation", pick(random, "", "capacity", "capacity")
		q.Fail = pick(random, q.Fail, q.Fail, "edges,supplies", "edges,vertices,supplies")
		return q
	case 2, 3:
		q.Supply = []string{"v0"}
	case 4:
		q.Source, q.Sink = []string{"v0"}, []string{"v1"}
	}
	q.VertexWeight = pick(random, "", "load")
	if len(q.Budgets) == 1 && random.IntN(3) == 0 {
		q.Require, q.Capacity = new(whole(1+random.IntN(3))), pick(random, "count", "count", "capacity")
	} else if random.IntN(8) == 0 {
		q.MaxSide = 1 + random.IntN(3)
	}
	if q.MaxSide == 0 && q.VertexWeight == "" && random.IntN(8) == 0 {
		q.MinSidePercent = whole(30)
	}
	return q
}

func (in *instance) build(t *testing.T, edges []edge) *hypergraph.Hypergraph {
	b := hypergraph.NewBuilder(columns[:3]...)
	for v, values := range in.vertices {
		for i, value := range values {
			b.SetAttribute("v"+strconv.Itoa(v), columns[i], value)
		}
	}
	for _, e := range edges {
		b.AddArc(e.name, e.tails, e.heads, e.costs[:]...)
		for _, g := range e.groups {
			b.AddToGroup(g, e.name)
			b.SetGroupCost(g, "effort", in.groups[g][0])
			b.SetGroupCost(g, "price", in.groups[g][2])
			if len(in.vertices)%2 == 0 { // or else the capacity is the edges' own
				b.SetGroupCost(g, "capacity", in.groups[g][1])
			}
		}
	}
	h, err := b.Build()
	if err != nil {
		t.Skip(err)
	}
	return h
}

// outcome returns the price of a set of options and the worst loss that it leaves.
func (in *instance) outcome(t *testing.T, set int) (price, loss decimal) {
	q, edges := in.asked, slices.Clone(in.edges)
	for i, o := range in.options {
		if set>>i&1 == 0 {
			continue
		}
		price = price.Add(o.price)
		if o.item != "" {
			q.Protect = append(slices.Clip(q.Protect), o.item)
		} else {
			edges = append(edges, in.candidates[slices.IndexFunc(in.candidates, func(e edge) bool { return e.name == o.id })])
		}
	}
	command := question.CommandImpact
	if q.Require != nil {
		for name, budget := range q.Budgets {
			q.Price, q.Spend = name, &budget
		}
		command, q.Budgets, q.Require = question.CommandInterdict, nil, nil
	}
	r, err := ask.Answer(t.Context(), command, in.build(t, edges), q, question.Options{Threads: 1})
	switch {
	case err != nil && set == 0:
		t.Skip(err)
	case err != nil && strings.Contains(err.Error(), "already lost"):
		return hypergraph.Infinity(), loss
	case err != nil:
		t.Fatal(err)
	case r.Baseline != nil:
		loss = *r.Baseline
	}
	for _, cut := range r.Cuts {
		switch {
		case cut.Left != nil:
			loss = in.asked.Require.Sub(*cut.Left)
		case cut.Unserved != nil:
			loss = slices.MaxFunc([]decimal{loss, *cut.Unserved}, decimal.Cmp)
		default:
			loss = slices.MaxFunc([]decimal{loss, *cut.CutOff}, decimal.Cmp)
		}
	}
	return price, loss
}

type point struct{ price, loss decimal }

// A truth holds the outcome of every plan, and the best trade-offs among them.
type truth struct {
	*instance
	h     *hypergraph.Hypergraph
	plans []point
	curve []point
}

func tryEveryPlan(t *testing.T, in *instance) *truth {
	all := &truth{instance: in, h: in.build(t, in.edges).WithCandidates(in.build(t, in.candidates))}
	for set := range 1 << len(in.options) {
		price, loss := in.outcome(t, set)
		all.plans = append(all.plans, point{price, loss})
	}
	sorted := slices.SortedFunc(slices.Values(all.plans), func(a, b point) int { return 2*a.price.Cmp(b.price) + a.loss.Cmp(b.loss) })
	for _, p := range sorted {
		if !p.price.IsInf() && (all.curve == nil || p.loss.Cmp(all.curve[len(all.curve)-1].loss) < 0) {
			all.curve = append(all.curve, p)
		}
	}
	return all
}

// cheapest returns the least price for a loss, which is infinite if no plan gets there.
func (all *truth) cheapest(loss decimal) decimal {
	for _, p := range all.curve {
		if p.loss.Cmp(loss) <= 0 {
			return p.price
		}
	}
	return hypergraph.Infinity()
}

// harden asks a question, and sees that each plan has the price and the loss that it claims.
func (all *truth) harden(ctx context.Context, t *testing.T, q question.Question, opt question.Options) (*question.Result, []point) {
	t.Helper()
	q.ProtectPrice, q.AddPrice, opt.Threads = "price", "price", 1
	r, err := ask.Answer(ctx, question.CommandHarden, all.h, q, opt)
	if err != nil {
		t.Fatalf("%+v: %v", q, err)
	}
	var points []point
	for _, p := range r.Plans {
		set := 0
		for i, o := range all.options {
			if slices.Contains(p.Protect, o.item) || slices.Contains(p.Add, o.id) {
				set |= 1 << i
			}
		}
		if bits.OnesCount(uint(set)) != len(p.Protect)+len(p.Add) || all.plans[set] != (point{p.Spend, p.Loss}) {
			t.Fatalf("%+v: the plan %+v has the outcome %v", q, p, all.plans[set])
		}
		points = append(points, point{p.Spend, p.Loss})
	}
	if err := check.Verify(all.h, r); err != nil {
		t.Fatalf("%+v: %v", q, err)
	}
	return r, points
}

// A countdown is a context that ends after it has been asked so many times.
type countdown struct {
	context.Context
	left *atomic.Int64
}

func stopAfter(t *testing.T, steps int) context.Context {
	c := countdown{t.Context(), new(atomic.Int64)}
	c.left.Store(int64(steps))
	return c
}

func (c countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

var half = hypergraph.FromUnits(5, 1)

func (all *truth) checkTarget(t *testing.T, random *rand.Rand, q question.Question, loss decimal) {
	want := all.cheapest(loss)
	var proof bytes.Buffer
	r, got := all.harden(t.Context(), t, q, question.Options{Proof: &proof})
	switch {
	case want.IsInf() && (r.Status != question.Infeasible || len(r.Cuts) != 1):
		t.Fatalf("%+v: got %s %v, want the failure that no plan mends", q, r.Status, got)
	case !want.IsInf() && (r.Status != question.Optimal || got[0].price != want || got[0].loss.Cmp(loss) > 0):
		t.Fatalf("%+v: got %s %v, want a price of %s", q, r.Status, got, want)
	}
	if err := check.VerifyProof(all.h, r, &proof); err != nil {
		t.Fatalf("%+v: %v", q, err)
	}
	r, got = all.harden(stopAfter(t, random.IntN(1<<random.IntN(9))), t, q, question.Options{})
	if r.Bound != nil && r.Bound.Cmp(want) > 0 || got != nil && got[0].loss.Cmp(loss) > 0 || r.Status == question.Optimal && got[0].price != want {
		t.Fatalf("%+v: a stopped run gives %s %v with the bound %s, and the least price is %s", q, r.Status, got, r.Bound, want)
	}
	q.Epsilon = half
	r, got = all.harden(t.Context(), t, q, question.Options{})
	if !want.IsInf() && (r.Bound.Cmp(want) > 0 || got[0].price.Cmp(r.Bound.Add(r.Bound.Mul(half))) > 0) {
		t.Fatalf("%+v: got %v with the bound %s, and the least price is %s", q, got, r.Bound, want)
	}
}

func (all *truth) checkCurve(t *testing.T, random *rand.Rand) {
	q := all.asked
	q.Spend = new(pick(random, hypergraph.Infinity(), pick(random, all.curve...).price))
	want := slices.DeleteFunc(slices.Clone(all.curve), func(p point) bool { return p.price.Cmp(*q.Spend) > 0 })
	r, got := all.harden(t.Context(), t, q, question.Options{})
	if r.Status != question.Optimal || !slices.Equal(got, want) {
		t.Fatalf("%+v: got %s %v, want %v", q, r.Status, got, want)
	}
	r, got = all.harden(stopAfter(t, random.IntN(1<<random.IntN(10))), t, q, question.Options{})
	for _, p := range want {
		if (r.Stopped == "" || p.price.Cmp(*r.CompleteBelow) < 0) && !slices.Contains(got, p) {
			t.Fatalf("%+v: %v is complete below %s, and lacks %v", q, got, r.CompleteBelow, p)
		}
	}
	q.Epsilon = half
	_, got = all.harden(t.Context(), t, q, question.Options{})
	for _, p := range want {
		if !slices.ContainsFunc(got, func(g point) bool { return g.loss.Cmp(p.loss) <= 0 && g.price.Cmp(p.price.Add(p.price.Mul(half))) <= 0 }) {
			t.Fatalf("%+v: nothing in %v is near %v", q, got, p)
		}
	}
}

func TestAgreesWithATrialOfEveryPlan(t *testing.T) {
	count := *seeds
	if testing.Short() {
		count /= 30
	}
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 28))
			all := tryEveryPlan(t, newInstance(random))
			if all.asked.Require != nil {
				all.checkTarget(t, random, all.asked, decimal{})
				return
			}
			all.checkCurve(t, random)
			q := all.asked
			q.Tolerate = new(pick(random, decimal{}, pick(random, all.curve...).loss, all.curve[len(all.curve)-1].loss))
			all.checkTarget(t, random, q, *q.Tolerate)
		})
	}
}
