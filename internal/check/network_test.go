package check_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

func must[T hypergraph.Cost | *hypergraph.Groups | *hypergraph.Hypergraph](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func named(prefix string, n int) hypergraph.Names {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = fmt.Sprint(prefix, i)
	}
	return hypergraph.Texts(texts)
}

// randomNetwork has wide edges, loops, directions, weights and perhaps overlapping groups.
func randomNetwork(random *rand.Rand) *hypergraph.Hypergraph {
	n, m := 3+random.IntN(6), 2+random.IntN(10)
	column := func(name string, rows int) hypergraph.Cost {
		units := make([]int64, rows)
		for i := range units {
			units[i] = random.Int64N(5)
		}
		return must(hypergraph.NewCost(name, units, random.IntN(2)))
	}
	p := hypergraph.Parts{
		Vertices: named("v", n), Edges: named("e", m), Start: []int{0},
		Costs: []hypergraph.Cost{column("a", m), column("flow", m)}, Attributes: []hypergraph.Cost{column("a", n), column("load", n)},
	}
	start, members := []int{0}, []int32{}
	for range m {
		for range 2 + random.IntN(4)/3 {
			p.Pins, p.Roles = append(p.Pins, random.Int32N(int32(n))), append(p.Roles, min(3, hypergraph.Role(1+random.IntN(5))))
		}
		members = append(members, []int32{random.Int32N(5), random.Int32N(5)}[:1+random.IntN(3)/2]...)
		p.Start, start = append(p.Start, len(p.Pins)), append(start, len(members))
	}
	if random.IntN(3) == 0 {
		p.Groups = must(hypergraph.NewGroups(named("g", 5), start, members, []hypergraph.Cost{column("a", 5)}))
	}
	return must(hypergraph.New(p))
}

func randomQuestion(random *rand.Rand, h *hypergraph.Hypergraph) question.Question {
	q := question.Question{
		Costs: []string{"a"}, Directed: random.IntN(3) == 0, VertexWeight: []string{"", "load"}[random.IntN(2)],
		Fail: []question.Fail{"", question.FailVertices, question.FailBoth}[random.IntN(3)],
	}
	switch random.IntN(3) {
	case 0:
		q.Source, q.Sink = []string{"v0"}, []string{"v1"}
	case 1:
		q.Supply = []string{"v0", "v1"}[:1+random.IntN(2)]
	}
	names := []string{"e0", "edge:e1", "v2"}
	if h.Groups() != nil {
		names = append(names, "group:g0")
	}
	for _, name := range names {
		switch random.IntN(8) {
		case 0:
			q.Without = append(q.Without, name)
		case 1:
			q.Protect = append(q.Protect, name)
		}
	}
	return q
}

// A model answers by the plainest search, on the solvers' reading of the question.
type model struct{ *query.Query }

func (m model) alive(v int32, items []int32) bool { return !slices.Contains(items, int32(m.Links)+v) }

func (m model) survivors(items []int32) (vertices []int32) {
	for v := range int32(m.H.NumVertices()) {
		if m.alive(v, items) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (m model) reach(from, items []int32) []int32 {
	reached := slices.Clone(from)
	for range m.H.NumVertices() {
		for e := range m.H.NumEdges() {
			killers, entered := []int32{int32(e)}, false
			if groups := m.H.Groups(); groups != nil {
				killers = groups.Of(e)
			}
			for i, v := range m.H.Pins(e) {
				entered = entered || m.Role(e, i)&hypergraph.Tail != 0 && slices.Contains(reached, v)
			}
			if !entered || slices.ContainsFunc(killers, func(item int32) bool { return slices.Contains(items, item) }) {
				continue
			}
			for i, v := range m.H.Pins(e) {
				if m.Role(e, i)&hypergraph.Head != 0 && m.alive(v, items) && !slices.Contains(reached, v) {
					reached = append(reached, v)
				}
			}
		}
	}
	return reached
}

// sever returns a side that no working edge leaves, or nil if the items cut nothing.
func (m model) sever(items []int32) []int32 {
	survivors := m.survivors(items)
	if m.Sources != nil {
		if side := m.reach(m.Sources, items); !slices.Contains(side, m.Sinks[0]) {
			return side
		}
		return nil
	}
	for _, v := range survivors {
		from := []int32{v}
		if m.Supplies != nil {
			from = m.Supplies
		}
		if side := m.reach(from, items); len(side) < len(survivors) {
			return side
		}
	}
	return nil
}

func (m model) minimal(items []int32) bool {
	for subset := range 1<<len(items) - 1 {
		var part []int32
		for i, item := range items {
			if subset>>i&1 == 1 {
				part = append(part, item)
			}
		}
		if m.sever(part) != nil {
			return false
		}
	}
	return true
}

// eachFailure draws failures that sever a network, with only those edges that cross.
func eachFailure(rounds uint64, command question.Command, ask func(*rand.Rand, *question.Question), visit func(*rand.Rand, model, query.Failure)) {
	for seed := range rounds {
		random := rand.New(rand.NewPCG(seed, 1))
		h := randomNetwork(random)
		asked := randomQuestion(random, h)
		ask(random, &asked)
		q, err := query.New(command, h, asked, question.Options{})
		if err != nil {
			continue
		}
		var items []int32
		for item, units := range q.Columns[0].Units() {
			if units != hypergraph.Inf && random.IntN(3) == 0 && len(items) < 6 {
				items = append(items, int32(item))
			}
		}
		m := model{q}
		if side := m.sever(items); side != nil {
			visit(random, m, query.Failure{Side: side, Items: items})
		}
	}
}

func (m model) result(cut question.Cut) *question.Result {
	return &question.Result{Version: 1, Command: m.Command, Status: question.Feasible, Stopped: question.StopInterrupt, Question: m.Question, Value: m.ValueOf(cut), Cuts: []question.Cut{cut}}
}

// spoil changes one list or figure of a cut, and reports whether there was one to change.
func spoil(cut *question.Cut, how int) bool {
	if lists := []*[]string{&cut.Edges, &cut.Broken, &cut.Stranded}; how < len(lists) {
		list := lists[how]
		had := len(*list) > 0
		*list = (*list)[min(1, len(*list)):]
		return had
	}
	switch {
	case how == 3:
		cut.CutOff = new(cut.CutOff.Add(hypergraph.Int(1)))
	case cut.Left != nil:
		cut.Spent = new(cut.Spent.Add(hypergraph.Int(1)))
	default:
		cut.Costs["a"] = cut.Costs["a"].Add(hypergraph.Int(1))
	}
	return true
}

func TestAcceptsWhatIsDescribedAndNothingElse(t *testing.T) {
	for command, ask := range map[question.Command]func(*rand.Rand, *question.Question){
		question.CommandMinCut: func(*rand.Rand, *question.Question) {},
		question.CommandInterdict: func(random *rand.Rand, q *question.Question) {
			q.Costs, q.Capacity, q.Price = nil, []string{"a", "flow"}[random.IntN(2)], []string{"a", "count"}[random.IntN(2)]
			q.Spend = new(hypergraph.Infinity())
		},
	} {
		checked := 0
		eachFailure(6000, command, ask, func(random *rand.Rand, m model, f query.Failure) {
			if command == question.CommandInterdict {
				f = m.withRemoval(random, f)
			}
			cut := m.Describe(f)
			if m.ValueOf(cut).IsInf() {
				return
			}
			if err := check.Verify(m.Input, m.result(cut)); err != nil {
				t.Fatalf("%+v\n%+v\n%v", m.Question, cut, err)
			}
			if how := random.IntN(5); spoil(&cut, how) && check.Verify(m.Input, m.result(cut)) == nil {
				t.Fatalf("%+v\nchange %d passes: %+v", m.Question, how, cut)
			}
			checked++
		})
		if checked < 1000 {
			t.Errorf("%s: only %d cuts were drawn", command, checked)
		}
	}
}

// withRemoval removes some of what a failure pays for, and all of it that has no capacity.
func (m model) withRemoval(random *rand.Rand, f query.Failure) query.Failure {
	cut := m.Describe(f)
	paid := slices.DeleteFunc(slices.Clone(f.Items), func(item int32) bool {
		return m.H.Groups() == nil && int(item) < m.Links && !slices.Contains(cut.Edges, m.H.Edges().At(int(item)))
	})
	for item, price := range m.Columns[1].Units() {
		free := m.Carried && m.Columns[0].Units()[item] == hypergraph.Inf && item < m.Links && m.H.Groups() != nil
		if price != hypergraph.Inf && random.IntN(2) == 0 && (free || slices.Contains(paid, int32(item))) {
			f.Removed = append(f.Removed, int32(item))
		}
	}
	f.Items = slices.Concat(f.Items, f.Removed)
	if m.Carried && m.H.Groups() != nil { // an edge's own group is paid for only if it crosses, and still works
		broken, _ := m.Damage(f.Removed)
		f.Items = slices.DeleteFunc(f.Items, func(item int32) bool {
			e := int(item) - m.NamedGroups
			return e >= 0 && int(item) < m.Links && (slices.Contains(broken, int32(e)) || !slices.Contains(cut.Edges, m.H.Edges().At(e)))
		})
	}
	return f
}

func TestMinimalityMatchesEverySubset(t *testing.T) {
	verdicts := map[bool]int{}
	eachFailure(30000, question.CommandList, func(*rand.Rand, *question.Question) {}, func(_ *rand.Rand, m model, f query.Failure) {
		plain := !m.Directed && m.Sources == nil && m.Supplies == nil
		if _, stranded := m.Damage(f.Items); plain {
			f.Side = stranded
		}
		cut := m.Describe(f)
		if plain {
			cut.Side = query.NamesOf(m.H.Vertices(), f.Side)
		}
		if m.H.Groups() == nil && len(cut.Edges)+len(cut.Failed) != len(f.Items) {
			return // a failed edge does not cross, so the cut does not tell of it
		}
		r := m.result(cut)
		r.Count = new(hypergraph.Int(1))
		err, minimal := check.Verify(m.Input, r), m.minimal(f.Items)
		if minimal != (err == nil) || err != nil && !strings.Contains(err.Error(), "not minimal") {
			t.Fatalf("%+v\n%+v\nminimal is %v, but: %v", m.Question, cut, minimal, err)
		}
		verdicts[minimal]++
	})
	if min(verdicts[true], verdicts[false]) < 300 {
		t.Errorf("too few of one kind: %v", verdicts)
	}
}

// BenchmarkLongList verifies the cut around each vertex of a torus.
func BenchmarkLongList(b *testing.B) {
	const side = 317
	p := hypergraph.Parts{Vertices: hypergraph.Positions(side * side), Start: []int{0}}
	r := &question.Result{Version: 1, Command: question.CommandList, Status: question.Optimal, Question: question.Question{Costs: []string{"count"}, All: true}}
	for v := range int32(side * side) {
		row := v / side * side
		p.Pins, p.Start = append(p.Pins, v, row+(v+1)%side, v, (v+side)%(side*side)), append(p.Start, len(p.Pins)+2, len(p.Pins)+4)
		edges := []int32{2 * v, 2*v + 1, 2 * (row + (v+side-1)%side), 2*((v+side*side-side)%(side*side)) + 1}
		slices.Sort(edges)
		r.Cuts = append(r.Cuts, question.Cut{
			Costs: map[string]question.Decimal{"count": hypergraph.Int(4)}, CutOff: new(hypergraph.Int(1)),
			Side: []string{fmt.Sprint(v + 1)}, Edges: query.NamesOf(hypergraph.Positions(2*side*side), edges),
		})
	}
	r.Count = new(hypergraph.Int(side * side))
	h := must(hypergraph.New(p))
	for b.Loop() {
		if err := check.Verify(h, r); err != nil {
			b.Fatal(err)
		}
	}
}
