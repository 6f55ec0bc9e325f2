package outages_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"math/bits"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A small is a random network and question, with all that enumeration needs kept apart from the model.
// A set of items is a bit mask over names. Amounts are whole numbers, which the model has in tenths or as they are.
type small struct {
	random   *rand.Rand
	h        *hypergraph.Hypergraph
	question question.Question
	places   int

	demands []int64
	edges   []smallEdge
	units   []smallUnit
	names   []string
	// prices holds each item's count and effort.
	prices [][2]int64
	// lost holds the items that are lost from the start, and exposed those that can fail.
	lost, exposed uint64
}

type smallEdge struct {
	tails, heads, killers uint64
	capacity              int64
}

type smallUnit struct {
	vertex   int
	item     uint64
	capacity int64
}

const (
	inf = hypergraph.Inf
	// mostExposed keeps the sets to enumerate few.
	mostExposed = 8
)

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// The vertices are the first items, so that bit v is vertex v.
func (s *small) addItem(name string, set func(effort question.Decimal)) uint64 {
	effort := pick[int64](s.random, 0, 1, 1, 2, 3, 7, 1<<31, 1e15, inf)
	s.names, s.prices = append(s.names, name), append(s.prices, [2]int64{1, effort})
	set(hypergraph.FromUnits(effort, 1))
	return 1 << (len(s.names) - 1)
}

func (s *small) amount(units int64) question.Decimal { return hypergraph.FromUnits(units, s.places) }

func (s *small) drawAmount() int64 {
	return pick[int64](s.random, 0, 1, 2, 3, 5, 8, 13, 20, 1<<30, 1<<31+1, 1e16)
}

func vertexName(v int) string { return fmt.Sprint("v", v) }

func drawSmall(seed uint64) *small {
	random := rand.New(rand.NewPCG(seed, 27))
	s := &small{random: random, places: random.IntN(2)}
	q := &s.question
	q.Demand, q.Directed = "need", random.IntN(3) == 0
	q.Fail = pick[question.Fail](random, "", "", "vertices", "both", "supplies", "edges,supplies", "edges,vertices,supplies")
	b := hypergraph.NewBuilder("rating", "effort")
	for v := range 3 + random.IntN(3) {
		s.demands = append(s.demands, s.drawAmount())
		b.AddVertex(vertexName(v))
		b.SetAttribute(vertexName(v), "need", s.amount(s.demands[v]))
		s.addItem("vertex:"+vertexName(v), func(effort question.Decimal) { b.SetAttribute(vertexName(v), "effort", effort) })
	}
	limited := random.IntN(4) > 0
	if limited && random.IntN(4) > 0 {
		q.Capacity = "rating"
	}
	s.drawSupplies(b, limited)
	s.drawEdges(b)
	var err error
	if s.h, err = b.Build(); err != nil {
		panic(err)
	}
	s.drawExposure()
	q.Costs = pick(random, nil, nil, []string{"effort"}, []string{"count", "effort"})
	q.Budgets = map[string]question.Decimal{"count": hypergraph.Int(pick[uint64](random, 1, 2, 3, 9))}
	if random.IntN(4) == 0 {
		q.Budgets["effort"] = hypergraph.FromUnits(pick[int64](random, 0, 3, 8, 1<<32), 1)
	}
	return s
}

func (s *small) drawSupplies(b *hypergraph.Builder, limited bool) {
	q, inTable := &s.question, s.random.IntN(2) == 0
	for i := range 1 + s.random.IntN(2) {
		u, name := smallUnit{vertex: i, capacity: inf}, vertexName(i)
		if limited {
			u.capacity = 1 + s.drawAmount()
		}
		switch {
		case inTable:
			u.vertex, name = s.random.IntN(2), fmt.Sprint("u", i)
			b.AddSupply(name, vertexName(u.vertex), s.amount(u.capacity))
			u.item = s.addItem("supply:"+name, func(effort question.Decimal) { b.SetSupplyAttribute(name, "effort", effort) })
		case limited:
			q.SupplyCapacity = "gives"
			b.SetAttribute(name, "gives", s.amount(u.capacity))
		default:
			q.Supply = append(q.Supply, name)
		}
		if !inTable {
			u.item = s.addItem("supply:"+name, func(question.Decimal) {})
			s.prices[len(s.prices)-1] = s.prices[i]
		}
		s.units = append(s.units, u)
	}
	for v := len(s.units); v < len(s.demands) && q.SupplyCapacity != ""; v++ {
		b.SetAttribute(vertexName(v), "gives", question.Decimal{})
	}
}

func (s *small) drawEdges(b *hypergraph.Builder) {
	var groups []uint64
	grouped := s.question.Fail.Has(question.FailEdges) && s.random.IntN(3) == 0
	members := map[string][]string{}
	efforts := map[string]question.Decimal{}
	for g := 0; grouped && g < 4; g++ {
		name := fmt.Sprint("g", g)
		groups = append(groups, s.addItem("group:"+name, func(effort question.Decimal) { efforts[name] = effort }))
	}
	for e := range len(s.demands) + 1 + s.random.IntN(3) {
		name, edge, capacity := fmt.Sprint("e", e), smallEdge{capacity: inf}, pick(s.random, s.drawAmount(), s.drawAmount(), inf)
		if s.question.Capacity != "" {
			edge.capacity = capacity
		}
		var tails, heads []string
		for i, v := range s.random.Perm(len(s.demands))[:pick(s.random, 2, 2, 2, 3)] {
			if !s.question.Directed || i == 0 || i == 2 && e%2 == 0 {
				edge.tails, tails = edge.tails|1<<v, append(tails, vertexName(v))
			}
			if !s.question.Directed || i > 0 || e%3 == 0 {
				edge.heads, heads = edge.heads|1<<v, append(heads, vertexName(v))
			}
		}
		edge.killers = s.addItem("edge:"+name, func(effort question.Decimal) { b.AddArc(name, tails, heads, s.amount(capacity), effort) })
		for g, group := range groups {
			if g == e%4 || s.random.IntN(5) == 0 {
				edge.killers, members[fmt.Sprint("g", g)] = edge.killers|group, append(members[fmt.Sprint("g", g)], name)
			}
		}
		s.edges = append(s.edges, edge)
	}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		b.AddToGroup(name, members[name]...)
		b.SetGroupCost(name, "effort", efforts[name])
	}
}

func (s *small) drawExposure() {
	q := &s.question
	kinds := map[string]question.Fail{"edge": question.FailEdges, "group": question.FailEdges, "vertex": question.FailVertices, "supply": question.FailSupplies}
	for _, i := range s.random.Perm(len(s.names)) {
		kind, _, _ := strings.Cut(s.names[i], ":")
		fails := q.Fail.Has(kinds[kind]) && (kind != "edge" || s.h.Groups() == nil)
		switch {
		case s.random.IntN(25) == 0 && s.lost == 0 && i >= 2:
			s.lost, q.Without = 1<<i, []string{s.names[i]}
		case s.random.IntN(15) == 0 || fails && bits.OnesCount64(s.exposed) == mostExposed:
			q.Protect = append(q.Protect, s.names[i])
			for e := range s.edges {
				if kind == "edge" && s.edges[e].killers>>i&1 == 1 {
					s.edges[e].killers = 1 << i
				}
			}
		case fails:
			s.exposed |= 1 << i
		}
	}
}

// unserved is the most, over all sets of vertices, by which their demand exceeds all that can get into them.
func (s *small) unserved(failed uint64) (most int64) {
	failed |= s.lost
	for side := range uint64(1) << len(s.demands) {
		var short int64
		for v, demand := range s.demands {
			if (side&^s.lost)>>v&1 == 1 {
				short += demand
			}
		}
		for _, u := range s.units {
			if (side&^failed)>>u.vertex&1 == 1 && u.item&failed == 0 {
				short -= min(u.capacity, 1e17)
			}
		}
		for _, e := range s.edges {
			if e.killers&failed == 0 && e.tails&^side&^failed != 0 && e.heads&side&^failed != 0 {
				short -= min(e.capacity, 1e17)
			}
		}
		most = max(most, short)
	}
	return most
}

// A smallSet is failures within the budgets that add to the baseline.
type smallSet struct {
	items       uint64
	costs       []question.Decimal
	unserved    int64
	irredundant bool
}

func (set smallSet) value() question.Decimal { return slices.MaxFunc(set.costs, question.Decimal.Cmp) }

func (s *small) cost(items uint64, name string) (total question.Decimal) {
	k := slices.Index([]string{"count", "effort"}, name)
	for i, prices := range s.prices {
		if items>>i&1 == 1 {
			total = total.Add(hypergraph.FromUnits(prices[k], k))
		}
	}
	return total
}

func (s *small) harmfulSets() (sets []smallSet) {
	objectives, baseline := s.question.Costs, s.unserved(0)
	if objectives == nil {
		objectives = []string{"count"}
	}
	for items := s.exposed; items > 0; items = (items - 1) & s.exposed {
		set := smallSet{items: items, unserved: s.unserved(items), irredundant: true}
		allowed := set.unserved > baseline
		for name, budget := range s.question.Budgets {
			allowed = allowed && s.cost(items, name).Cmp(budget) <= 0
		}
		for _, name := range objectives {
			set.costs = append(set.costs, s.cost(items, name))
		}
		if !allowed || set.value().IsInf() {
			continue
		}
		for rest := items; rest > 0; rest &= rest - 1 {
			set.irredundant = set.irredundant && s.unserved(items&^(rest&-rest)) < set.unserved
		}
		sets = append(sets, set)
	}
	return sets
}

func (s *small) itemsOf(cut question.Cut) (items uint64) {
	for _, name := range cut.Fails {
		items |= 1 << slices.Index(s.names, name)
	}
	return items
}
