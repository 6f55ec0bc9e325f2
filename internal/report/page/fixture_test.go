package page

import (
	"bytes"
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

func must[T *hypergraph.Hypergraph | *hypergraph.Groups | hypergraph.Cost | hypercut.Decimal | *hypercut.Result | *story | *data](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func storyOf(h *hypergraph.Hypergraph, r *hypercut.Result) *story {
	return must(newStory(h, &report.Document{Result: *r}))
}

func number(n int) *hypercut.Decimal { return new(hypergraph.Int(uint64(n))) }

type (
	asking  = hypercut.Question
	amounts = map[string]hypercut.Decimal
	command func(context.Context, *hypergraph.Hypergraph, asking, hypercut.Options) (*hypercut.Result, error)
)

func (c command) ask(h *hypergraph.Hypergraph, q asking) *hypercut.Result {
	return must(c(context.Background(), h, q, hypercut.Options{Threads: 1}))
}

var askMinCut, askBudget, askPareto, askInterdict, askImpact, askList command = hypercut.MinCut,
	hypercut.Budget, hypercut.Pareto, hypercut.Interdict, hypercut.Impact, hypercut.List

var askWhatIf, askRisk, askHarden command = hypercut.WhatIf, hypercut.Risk, hypercut.Harden

// towns returns two triangles that L4 and L5 join, and Glen on a spur from Fern. Its links have km and effort, and
// its towns "Load (MW)" and plant. The changes may give it a map, ducts or directions.
//
//	Alder - Birch -L4- Dale - Fern - Glen
//	     \    |         |    /
//	       Cedar -L5- Elm
func towns(changes ...func(*hypergraph.Parts)) *hypergraph.Hypergraph {
	column := func(name string, units ...int64) hypergraph.Cost { return must(hypergraph.NewCost(name, units, 0)) }
	parts := hypergraph.Parts{
		Vertices: hypergraph.Texts(strings.Fields("Alder Birch Cedar Dale Elm Fern Glen")),
		Edges:    hypergraph.Texts(strings.Fields("L1 L2 L3 L4 L5 L6 L7 L8 L9")),
		Start:    []int{0, 2, 4, 6, 8, 10, 12, 14, 16, 18}, Pins: []int32{0, 1, 2, 0, 1, 2, 1, 3, 4, 2, 3, 4, 3, 5, 5, 4, 5, 6},
		Costs:      []hypergraph.Cost{column("km", 5000, 4000, 3000, 1200, 34, 4000, 3000, 2000, 2500), column("effort", 10, 11, 12, 13, 14, 15, 16, 17, 18)},
		Attributes: []hypergraph.Cost{column("Load (MW)", 100, 200, 300, 5000, 4000, 350, 50), column("plant", 0, 0, 0, 1, 0, 0, 0)},
	}
	for _, change := range changes {
		change(&parts)
	}
	return must(hypergraph.New(parts))
}

func mapped(p *hypergraph.Parts) {
	for _, at := range [][2]float64{{0, 1}, {2, 2}, {2, 0}, {5, 2}, {5, 0}, {7, 1}, {9, 1}} {
		p.Points = append(p.Points, hypergraph.Point{X: at[0], Y: at[1]})
	}
}

// powered gives the towns two units, "big" at Dale and "small" at Alder, and lets each link carry its km.
func powered() *hypergraph.Hypergraph {
	capacities := must(hypergraph.NewCost(hypergraph.Capacity, []int64{20000, 400}, 0))
	return must(towns(mapped).WithSupplies(hypergraph.Texts([]string{"big", "small"}), []int32{3, 0}, []hypergraph.Cost{capacities}))
}

// ducted lays L4, L5 and L7 in the duct "river", and each other link in its own.
func ducted(p *hypergraph.Parts) {
	p.Groups = must(hypergraph.NewGroups(hypergraph.Texts([]string{"river", "edge L1", "edge L2", "edge L3", "edge L6", "edge L8", "edge L9"}),
		[]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, []int32{1, 2, 3, 0, 0, 4, 0, 5, 6}, nil))
}

// oneWay leaves only the spur open both ways.
func oneWay(p *hypergraph.Parts) {
	p.Roles = append(slices.Repeat([]hypergraph.Role{hypergraph.Tail, hypergraph.Head}, 8), hypergraph.Tail|hypergraph.Head, hypergraph.Tail|hypergraph.Head)
}

// A grid has columns × rows vertices, numbered row by row, with random costs named a, b and so on.
type grid struct {
	columns, rows, costs int
	mapped               bool
	groups               int
	extra                [][]int32          // further edges
	name                 func(i int) string // of vertices, edges and groups
}

func (p grid) names(n int) hypergraph.Names {
	if p.name == nil {
		return hypergraph.Positions(n)
	}
	texts := make([]string, n)
	for i := range texts {
		texts[i] = p.name(i)
	}
	return hypergraph.Texts(texts)
}

func (p grid) build() *hypergraph.Hypergraph {
	random := rand.New(rand.NewPCG(1, 2))
	parts := hypergraph.Parts{Vertices: p.names(p.columns * p.rows), Start: []int{0}}
	add := func(pins ...int32) {
		parts.Pins = append(parts.Pins, pins...)
		parts.Start = append(parts.Start, len(parts.Pins))
	}
	for v := range p.columns * p.rows {
		if v%p.columns > 0 {
			add(int32(v-1), int32(v))
		}
		if v >= p.columns {
			add(int32(v-p.columns), int32(v))
		}
		if p.mapped {
			parts.Points = append(parts.Points, hypergraph.Point{X: float64(v%p.columns) + random.Float64()/2, Y: float64(v/p.columns) + random.Float64()/2})
		}
	}
	for _, pins := range p.extra {
		add(pins...)
	}
	edges := len(parts.Start) - 1
	costs := func(rows int) (all []hypergraph.Cost) {
		for k := range p.costs {
			units := make([]int64, rows)
			for i := range units {
				units[i] = 1 + random.Int64N(99)
			}
			all = append(all, must(hypergraph.NewCost(string(rune('a'+k)), units, 0)))
		}
		return all
	}
	parts.Edges, parts.Costs = p.names(edges), costs(edges)
	if p.groups > 0 {
		start, members := []int{0}, []int32{}
		for e := range edges {
			members = append(members, int32(e%p.groups))
			start = append(start, e+1)
		}
		parts.Groups = must(hypergraph.NewGroups(p.names(p.groups), start, members, costs(p.groups)))
	}
	return must(hypergraph.New(parts))
}

func span(from, to, step int) (vertices []int32) {
	for v := from; v < to; v += step {
		vertices = append(vertices, int32(v))
	}
	return vertices
}

// cutOf returns the cut of a side, straight from the definition.
func cutOf(h *hypergraph.Hypergraph, side ...int32) hypercut.Cut {
	cut := hypercut.Cut{Costs: amounts{}, Edges: []string{}, CutOff: number(min(len(side), h.NumVertices()-len(side)))}
	inside := make([]bool, h.NumVertices())
	for _, v := range side {
		inside[v], cut.Side = true, append(cut.Side, h.Vertices().At(int(v)))
	}
	var paid []int32
	for e := range h.NumEdges() {
		pins := h.Pins(e)
		if slices.ContainsFunc(pins, func(v int32) bool { return inside[v] != inside[pins[0]] }) {
			paid, cut.Edges = append(paid, int32(e)), append(cut.Edges, h.Edges().At(e))
		}
	}
	costs := h.Costs()
	if groups := h.Groups(); groups != nil {
		for i, e := range paid {
			paid[i] = groups.Of(int(e))[0]
		}
		slices.Sort(paid)
		paid, costs, cut.Groups = slices.Compact(paid), groups.Costs(), []string{}
		for _, g := range paid {
			cut.Groups = append(cut.Groups, groups.Names().At(int(g)))
		}
	}
	for _, cost := range costs {
		var total int64
		for _, row := range paid {
			total += cost.Units()[row]
		}
		cut.Costs[cost.Name()] = hypergraph.FromUnits(total, cost.Places())
	}
	cut.Costs[hypergraph.Count] = *number(len(paid))
	return cut
}

func resultOf(command hypercut.Command, cuts ...hypercut.Cut) *hypercut.Result {
	r := &hypercut.Result{Command: command, Status: hypercut.Optimal, Method: hypercut.Exact, Cuts: cuts}
	if len(cuts) > 0 {
		useStoredCosts(r)
	}
	return r
}

// useStoredCosts gives the question the default costs of its command.
func useStoredCosts(r *hypercut.Result) {
	if r.Command == hypercut.CommandMinCut || r.Command == hypercut.CommandPareto {
		r.Question.Costs = slices.DeleteFunc(slices.Sorted(maps.Keys(r.Cuts[0].Costs)), func(name string) bool { return name == hypergraph.Count })
	}
}

// madeUp returns a result of n cuts with made-up totals. Cut i has the side of vertices i to i+2, modulo 100.
func madeUp(command hypercut.Command, h *hypergraph.Hypergraph, n int) *hypercut.Result {
	random := rand.New(rand.NewPCG(3, 4))
	r := resultOf(command)
	var sides []hypercut.Cut
	for i := range min(n, 100) {
		sides = append(sides, cutOf(h, span(i, i+3, 1)...))
	}
	for i := range n {
		cut := sides[i%len(sides)]
		cut.Costs = amounts{hypergraph.Count: *number(len(cut.Edges))}
		for k, cost := range h.Costs() {
			cut.Costs[cost.Name()] = *number([]int{100 + i, (n - i) * (n - i), 50 + random.IntN(900)}[min(k, 2)])
		}
		r.Cuts = append(r.Cuts, cut)
	}
	useStoredCosts(r)
	return r
}

// longName is as long as a page lets it be, and does not compress.
func longName(i int) string {
	random := rand.New(rand.NewPCG(uint64(i), 0))
	letters := make([]rune, 300)
	for k := range letters {
		letters[k] = 0x20000 + random.Int32N(40000)
	}
	return strconv.Itoa(i) + string(letters)
}

func render(t testing.TB, h *hypergraph.Hypergraph, r *hypercut.Result, title string) string {
	t.Helper()
	var out bytes.Buffer
	if err := (Page{Title: title}).Write(t.Context(), &out, h, r); err != nil {
		t.Fatal(err)
	}
	if limit := max(2_000_000, 60*len(r.Cuts)); out.Len() >= limit {
		t.Errorf("the page has %d bytes", out.Len())
	}
	return out.String()
}
