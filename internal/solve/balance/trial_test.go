package balance

import (
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/objective/dominance"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

var seeds = flag.Int("seeds", 36, "random instances for each kind of question")

// A kind says what a random question has.
type kind struct {
	command          question.Command
	curve, carried   bool
	groups, directed bool
	fail             question.Fail
	// sparse asks for a long thin network, too large to enumerate.
	sparse bool
}

func kinds() (all []kind) {
	for _, k := range []kind{
		{command: question.CommandImpact}, {command: question.CommandMinCut}, {command: question.CommandPareto}, {command: question.CommandBudget},
		{command: question.CommandInterdict}, {command: question.CommandInterdict, curve: true},
	} {
		for variant := range 12 {
			k.groups, k.directed, k.fail = variant&1 != 0, variant&2 != 0, []question.Fail{question.FailEdges, question.FailVertices, question.FailBoth}[variant/4]
			if !k.groups || k.fail != question.FailVertices {
				all = append(all, k)
			}
		}
	}
	return append(all, kind{command: question.CommandInterdict, carried: true, groups: true}, kind{command: question.CommandInterdict, carried: true, fail: question.FailVertices})
}

// A trial is a question, and the figures of all of its cuts that no other beats.
type trial struct {
	*query.Query
	random *rand.Rand
	front  []point
}

func eachTrial(t *testing.T, share int, check func(*testing.T, trial)) {
	if testing.Short() {
		share *= 3
	}
	for i, k := range kinds() {
		t.Run(fmt.Sprint(k), func(t *testing.T) {
			t.Parallel()
			for seed := range *seeds / share {
				random := rand.New(rand.NewPCG(uint64(seed), uint64(i)))
				q := k.draw(t, random)
				if check(t, trial{q, random, enumerate(q)}); t.Failed() {
					t.Fatalf("seed %d: %+v", seed, q.Question)
				}
			}
		})
	}
}

// column mixes tiny and huge values with zeros and, if asked, infinities.
func column(t *testing.T, random *rand.Rand, name string, rows int, infinite bool) hypergraph.Cost {
	tops := []int64{1, 1, 3, 20, 1000, 1e10, 1e18 / int64(rows)}
	top, mixed, odd := tops[random.IntN(len(tops))], random.IntN(4) == 0, random.IntN(3) == 0
	units := make([]int64, rows)
	for i := range units {
		if mixed {
			top = tops[random.IntN(len(tops))]
		}
		units[i] = 1 + random.Int64N(top)
		if chance := random.IntN(12); odd && chance < 4 && (chance > 0 || infinite) {
			units[i] = []int64{hypergraph.Inf, 0, 0, 0}[chance]
		}
	}
	cost, err := hypergraph.NewCost(name, units, 0)
	if err != nil {
		t.Fatal(err)
	}
	return cost
}

func (k kind) network(t *testing.T, random *rand.Rand) *hypergraph.Hypergraph {
	n := 3 + random.IntN(9)
	if k.fail != question.FailEdges || k.groups || k.command == question.CommandInterdict {
		n = 3 + random.IntN(4)
	}
	p := hypergraph.Parts{Vertices: hypergraph.Positions(n), Start: []int{0}}
	edges, rank := n/2+1+random.IntN(2*n), []int{2, 2, 2, 3, n}[random.IntN(5)]
	if k.carried {
		edges = min(edges, 6)
	}
	if k.sparse {
		p.Vertices, edges, rank = hypergraph.Positions(4*n+8), 6*n+12+random.IntN(3*n), min(rank, 3)
	}
	for e := range edges {
		pins := random.Perm(n)[:2+random.IntN(rank-1)-random.IntN(30)/29]
		for i := 0; k.sparse && i < len(pins); i++ {
			pins[i] = (e + min(i, 1)*(1+pins[i]%4)) % p.Vertices.Len()
		}
		for i, v := range pins {
			role := []hypergraph.Role{hypergraph.Tail, hypergraph.Head, hypergraph.Role(1 + random.IntN(3))}[min(i+random.IntN(4)/3*2, 2)]
			p.Pins, p.Roles = append(p.Pins, int32(v)), append(p.Roles, role)
		}
		p.Start = append(p.Start, len(p.Pins))
	}
	costs := func(rows int) []hypergraph.Cost {
		return []hypergraph.Cost{column(t, random, "a", rows, true), column(t, random, "b", rows, true), column(t, random, "c", rows, true)}
	}
	p.Costs = append(costs(edges), column(t, random, "carried", edges, true))
	p.Attributes = append(costs(p.Vertices.Len()), column(t, random, "weight", p.Vertices.Len(), false))
	var err error
	if k.groups {
		count, most, start, members := 2+random.IntN(5), 1+random.IntN(2), []int{0}, []int32{}
		for range edges {
			for range 1 + random.IntN(most) {
				members = append(members, random.Int32N(int32(count)))
			}
			start = append(start, len(members))
		}
		if p.Groups, err = hypergraph.NewGroups(hypergraph.Positions(count), start, members, costs(count)); err != nil {
			t.Fatal(err)
		}
	}
	h, err := hypergraph.New(p)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// draw repeats until the limits on the side make sense together.
func (k kind) draw(t *testing.T, random *rand.Rand) *query.Query {
	for {
		h := k.network(t, random)
		asked := question.Question{Fail: k.fail, Directed: k.directed, Curve: k.curve}
		names, total := random.Perm(h.NumVertices()), int64(h.NumVertices())
		switch name := func(i int) string { return strconv.Itoa(names[i] + 1) }; random.IntN(6) {
		case 0:
			asked.Source, asked.Sink = []string{name(0)}, []string{name(1)}
		case 1:
			asked.Supply = []string{name(0), name(random.IntN(2))}
		}
		if weights, _ := h.Attribute("weight"); random.IntN(3) > 0 {
			asked.VertexWeight, total = "weight", weights.Total()
		}
		if k.command != question.CommandImpact || random.IntN(4) == 0 {
			asked.MinSide = hypergraph.FromUnits(1+random.Int64N(total/2+1), 0)
		}
		if k.command != question.CommandInterdict && random.IntN(5) == 0 {
			asked.MaxSideWeight = new(hypergraph.FromUnits(random.Int64N(total/2+1), 0))
		}
		k.drawCosts(random, h, &asked)
		if k.sparse {
			asked.Costs, asked.Budgets = nil, map[string]question.Decimal{hypergraph.Count: hypergraph.Int(2 + random.Uint64N(4))}
		}
		if q, err := query.New(k.command, h, asked, question.Options{}); err == nil {
			return q
		}
	}
}

func (k kind) drawCosts(random *rand.Rand, h *hypergraph.Hypergraph, asked *question.Question) {
	budget := func(name string) question.Decimal {
		cost, _ := h.Cost(name)
		if h.Groups() != nil {
			cost, _ = h.Groups().Cost(name)
		} else if k.fail == question.FailVertices {
			cost, _ = h.Attribute(name)
		}
		return hypergraph.FromUnits(random.Int64N(cost.Total()+1), 0)
	}
	names := []string{"a", "b", "c", hypergraph.Count}
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	if k.command == question.CommandInterdict {
		if asked.Capacity, asked.Price, asked.Spend = names[0], names[1], new(budget(names[1])); k.carried {
			asked.Capacity = "carried"
		}
		return
	}
	asked.Budgets = map[string]question.Decimal{}
	if k.command == question.CommandBudget {
		asked.Budgets[names[2]] = budget(names[2])
	} else {
		asked.Costs = names[:1+random.IntN(5)/2]
	}
	if name := names[random.IntN(2)]; random.IntN(2) == 0 {
		asked.Budgets[name] = budget(name)
	}
}

// enumerate tries every place for every vertex, and every way to pay for the edges that then cross.
func enumerate(q *query.Query) (front []point) {
	all := uint(1)<<q.H.NumVertices() - 1
	set := func(vertices []int32) (members uint) {
		for _, v := range vertices {
			members |= 1 << v
		}
		return members
	}
	weigh := func(members uint) (weight int64) {
		for _, v := range listOf(members, 0) {
			weight += q.Weight(v)
		}
		return weight
	}
	for from := uint(1); from < all; from++ {
		for to := all &^ from; to != 0; to = (to - 1) &^ from {
			cutOff := min(weigh(from), weigh(to))
			if q.Supplies != nil {
				cutOff = weigh(to)
			}
			if (set(q.Sources)|set(q.Supplies))&^from == 0 && set(q.Sinks)&^to == 0 && cutOff >= max(q.LeastCutOff, 1) && cutOff <= q.MostCutOff {
				for _, items := range covers(q, from, to) {
					for _, costs := range prices(q, append(items, listOf(all&^from&^to, q.Links)...)) {
						front = addBest(front, point{costs, cutOff})
					}
				}
			}
			if !q.VerticesFail() {
				break
			}
		}
	}
	return front
}

func listOf(members uint, offset int) (list []int32) {
	for ; members != 0; members &= members - 1 {
		list = append(list, int32(offset+bits.TrailingZeros(members)))
	}
	return list
}

func covers(q *query.Query, from, to uint) (covers [][]int32) {
	var crossing []int32
	for e := range q.H.NumEdges() {
		var leaves, enters bool
		for i, v := range q.H.Pins(e) {
			leaves = leaves || from>>v&1 == 1 && q.Role(e, i)&hypergraph.Tail != 0
			enters = enters || to>>v&1 == 1 && q.Role(e, i)&hypergraph.Head != 0
		}
		if leaves && enters {
			crossing = append(crossing, int32(e))
		}
	}
	if q.H.Groups() == nil {
		return [][]int32{crossing}
	}
	sets := []uint{0}
	for _, e := range crossing {
		var wider []uint
		for _, s := range sets {
			for _, g := range q.H.Groups().Of(int(e)) {
				wider = append(wider, s|1<<g)
			}
		}
		slices.Sort(wider)
		sets = slices.Compact(wider)
	}
	for _, s := range sets {
		covers = append(covers, listOf(s, 0))
	}
	return covers
}

// prices returns the costs of some items that are within the limits: one vector, or one for each best removal.
func prices(q *query.Query, items []int32) (vectors [][]int64) {
	ways := []point{{costs: make([]int64, len(q.Columns))}}
	for _, item := range items {
		var longer []point
		for _, way := range ways {
			whole := slices.Clone(way.costs)
			for i, c := range q.Columns {
				whole[i] = kernel.Add(whole[i], min(c.Units()[item], kernel.Inf))
			}
			choices := [][]int64{whole}
			if q.Command == question.CommandInterdict {
				choices = [][]int64{{whole[0], way.costs[1]}, {way.costs[0], whole[1]}}
			}
			for _, costs := range choices {
				if slices.EqualFunc(costs, q.Columns, func(cost int64, c query.Column) bool { return cost <= c.Limit }) {
					longer = addBest(longer, point{costs: costs})
				}
			}
		}
		ways = longer
	}
	for _, way := range ways {
		vectors = append(vectors, way.costs)
	}
	return vectors
}

func addBest(front []point, p point) []point {
	asGood := func(a, b point) bool { return a.cutOff >= b.cutOff && dominance.AtLeast(b.costs, a.costs) }
	if slices.ContainsFunc(front, func(other point) bool { return asGood(other, p) }) {
		return front
	}
	return append(slices.DeleteFunc(front, func(other point) bool { return asGood(p, other) }), p)
}
