// Package trial draws small questions of every kind, for the tests of solvers and proofs.
package trial

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
	"github.com/hypercut/hypercut/question"
)

// A Trial is a valid question about a small hypergraph.
type Trial struct {
	Seed     uint64
	Random   *rand.Rand
	H        *hypergraph.Hypergraph
	Command  question.Command
	Question question.Question

	// varied adds what DrawVaried describes.
	varied bool
}

// Commands lists the commands that seeds take in turn.
var Commands = []question.Command{question.CommandMinCut, question.CommandBudget, question.CommandPareto, question.CommandInterdict, question.CommandImpact, question.CommandList}

// Draw returns the trial of a seed, with at most so many vertices.
func Draw(seed uint64, vertices int) Trial {
	tr := Trial{Seed: seed, Random: rand.New(rand.NewPCG(seed, 18)), Command: Commands[seed%uint64(len(Commands))]}
	return tr.drawUntil(vertices, func(*query.Query) bool { return true })
}

// DrawVaried returns a trial of one command that passes a test. Beside what Draw gives, it may have
// a sparse network, costs near 2^30 and 2^31, or objectives whose units are 25 digits apart.
func DrawVaried(seed uint64, vertices int, command question.Command, accepts func(*query.Query) bool) Trial {
	tr := Trial{Seed: seed, Random: rand.New(rand.NewPCG(seed, 24)), Command: command, varied: true}
	return tr.drawUntil(vertices, accepts)
}

func (tr Trial) drawUntil(vertices int, accepts func(*query.Query) bool) Trial {
	for {
		tr.draw(vertices)
		if q, err := tr.Query(question.Options{}); err == nil && accepts(q) {
			return tr
		}
	}
}

// Query states the trial for a solver.
func (tr Trial) Query(opt question.Options) (*query.Query, error) {
	return ask.Query(tr.Command, tr.H, tr.Question, opt)
}

func (tr Trial) chance(oneIn int) bool { return tr.Random.IntN(oneIn) == 0 }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i)
	}
	return names
}

func (tr *Trial) draw(vertices int) {
	removal := tr.Command == question.CommandInterdict
	shape := oracle.Shape{
		MaxVertices: vertices, Costs: 1 + tr.Random.IntN(3), Groups: tr.chance(3), Overlap: tr.chance(2),
		Directed: tr.chance(4), VerticesFail: tr.chance(4),
	}
	if removal {
		shape.Costs = 2
	}
	shape.Terminals = tr.chance(4)
	shape.Supplies = !shape.Terminals && tr.chance(4)
	if tr.varied {
		shape.Sparse, shape.Near32Bits = tr.chance(2), tr.chance(4)
	}
	in := oracle.Random(tr.Random, shape)
	if most := 2*vertices + 2; len(in.Edges) > most && (removal || tr.Command == question.CommandList) {
		tr.draw(vertices)
		return
	}
	names, costs := numbered("v", in.N), numbered("c", shape.Costs)
	tr.H = tr.build(in, names, costs)
	q := question.Question{Directed: shape.Directed}
	for _, set := range []struct {
		names    *[]string
		vertices []int32
	}{{&q.Source, in.Sources}, {&q.Sink, in.Sinks}, {&q.Supply, in.Supplies}} {
		for _, v := range set.vertices {
			*set.names = append(*set.names, names[v])
		}
	}
	if shape.Supplies && tr.chance(3) {
		q.SupplyIf = "feeds"
	}
	if shape.VerticesFail {
		q.Fail = []question.Fail{question.FailVertices, question.FailBoth}[tr.Random.IntN(2)]
	}
	tr.Question = q
	tr.drawCosts(in, costs)
	tr.drawSides(in.N)
	tr.drawWhatIf()
	if tr.Command == question.CommandList {
		tr.drawList()
	} else if tr.chance(4) {
		tr.Question.Epsilon = hypergraph.FromUnits(1+tr.Random.Int64N(12), 1)
	}
}

func (tr *Trial) build(in *oracle.Instance, names, costs []string) *hypergraph.Hypergraph {
	p := hypergraph.Parts{Vertices: hypergraph.Texts(names), Edges: hypergraph.Texts(numbered("e", len(in.Edges))), Start: []int{0}}
	for e, pins := range in.Edges {
		p.Pins = append(p.Pins, pins...)
		if p.Start = append(p.Start, len(p.Pins)); in.Roles != nil {
			for _, role := range in.Roles[e] {
				p.Roles = append(p.Roles, hypergraph.Role(role))
			}
		}
	}
	var ofLinks []hypergraph.Cost
	for k, name := range costs {
		places := tr.Random.IntN(2)
		ofLinks = append(ofLinks, must(hypergraph.NewCost(name, slices.Clone(in.Costs[k][:in.Links()]), places)))
		if in.VerticesFail {
			if slices.Max(in.Costs[k]) < 1e15 {
				places = tr.Random.IntN(2)
			}
			p.Attributes = append(p.Attributes, must(hypergraph.NewCost(name, slices.Clone(in.Costs[k][in.Links():]), places)))
		}
	}
	column := func(name string, n int, top int64) hypergraph.Cost {
		units := make([]int64, n)
		for i := range units {
			units[i] = tr.Random.Int64N(top)
		}
		return must(hypergraph.NewCost(name, units, tr.Random.IntN(2)))
	}
	p.Attributes = append(p.Attributes, column("load", in.N, []int64{2, 6, 1e3, 1e17}[tr.Random.IntN(4)]), column("feeds", in.N, 2))
	p.Costs = []hypergraph.Cost{column("carried", len(in.Edges), 9)}
	if in.Groups == nil {
		p.Costs = append(p.Costs, ofLinks...)
	} else {
		start := []int{0}
		for _, groups := range in.Groups {
			start = append(start, start[len(start)-1]+len(groups))
		}
		p.Groups = must(hypergraph.NewGroups(hypergraph.Texts(numbered("g", in.Links())), start, slices.Concat(in.Groups...), ofLinks))
	}
	return must(hypergraph.New(p))
}

func (tr *Trial) drawCosts(in *oracle.Instance, costs []string) {
	q := &tr.Question
	if tr.chance(3) {
		costs[tr.Random.IntN(len(costs))] = hypergraph.Count
	}
	// A budget is what a few items cost.
	budget := func(k int) question.Decimal {
		var units int64
		for _, item := range tr.Random.Perm(len(in.Costs[k]))[:min(len(in.Costs[k]), tr.Random.IntN(7))] {
			if cost := in.Costs[k][item]; costs[k] == hypergraph.Count {
				units++
			} else if cost != oracle.Inf {
				units += cost
			}
		}
		return hypergraph.FromUnits(units, 0)
	}
	if tr.chance(5) {
		q.Scale = map[string]question.Decimal{costs[len(costs)-1]: hypergraph.FromUnits(1+tr.Random.Int64N(30), 1)}
	}
	if tr.varied && len(costs) > 1 && tr.chance(12) {
		q.Scale = map[string]question.Decimal{costs[0]: hypergraph.FromUnits(3, []int{25, -25}[tr.Random.IntN(2)])}
	}
	if tr.Command == question.CommandInterdict {
		if q.Capacity, q.Price, q.Curve = costs[0], costs[1], tr.chance(2); tr.chance(3) {
			q.Capacity = "carried"
		}
		if !q.Curve || tr.chance(2) {
			q.Spend = new(budget(1))
		}
		return
	}
	if tr.Command != question.CommandBudget {
		q.Costs = costs[:1+tr.Random.IntN(len(costs))]
	}
	q.Budgets = map[string]question.Decimal{}
	for k, name := range costs {
		if k >= len(q.Costs) || tr.chance(4) {
			q.Budgets[name] = budget(k)
		}
	}
	if tr.chance(8) {
		q.MaxEdges = new(tr.Random.IntN(6))
	}
}

func (tr *Trial) drawSides(n int) {
	q := &tr.Question
	total := hypergraph.Int(uint64(n))
	if tr.chance(2) {
		load, _ := tr.H.Attribute("load")
		q.VertexWeight, total = "load", hypergraph.FromUnits(load.Total(), load.Places())
	}
	share := func() question.Decimal { return total.Mul(hypergraph.FromUnits(tr.Random.Int64N(55), 2)) }
	switch tr.Random.IntN(8) {
	case 0:
		q.MinSide = share()
	case 1:
		q.MinSidePercent = hypergraph.Int(tr.Random.Uint64N(50))
	}
	switch tr.Random.IntN(10) {
	case 0:
		q.MaxSideWeight = new(share())
	case 1:
		q.MaxSide = 1 + tr.Random.IntN(n/2)
	}
}

func (tr *Trial) drawWhatIf() {
	pick := func() (names []string) {
		for tr.chance(5) {
			names = append(names, fmt.Sprintf([]string{"e%d", "edge:e%d", "g%d", "v%d", "vertex:v%d"}[tr.Random.IntN(5)], tr.Random.IntN(4)))
		}
		return names
	}
	tr.Question.Without, tr.Question.Protect = pick(), pick()
}

func (tr *Trial) drawList() {
	q := &tr.Question
	if q.All = tr.chance(3); !q.All {
		q.Top = 1 + tr.Random.IntN(6)
	}
	if tr.chance(4) {
		q.Within = new(hypergraph.FromUnits(10+tr.Random.Int64N(3)*5, 1))
	}
	if tr.chance(3) {
		q.Order = question.OrderImpact
	}
	q.Distinct = tr.chance(5)
	q.CountOnly = tr.chance(4)
}
