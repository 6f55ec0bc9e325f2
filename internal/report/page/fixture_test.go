package page

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

const pageLimit = 2_000_000

func must[T *hypergraph.Hypergraph | *hypergraph.Groups | hypergraph.Cost | hypercut.Decimal](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func number(n int) *hypercut.Decimal { return new(hypergraph.Int(uint64(n))) }

// towns returns a network with the costs km and effort. Its cheapest cut takes off Alder and Birch.
func towns() *hypergraph.Hypergraph {
	b := hypergraph.NewBuilder("km", "effort")
	for i, ends := range []string{"Alder Birch", "Alder Cedar", "Birch Dale Elm", "Cedar Dale", "Dale Elm", "Elm Fern", "Fern Cedar"} {
		b.AddEdge("L"+strconv.Itoa(i+1), strings.Fields(ends), *number([]int{5000, 1200, 34, 4000, 3000, 2000, 2500}[i]), *number(10 + i))
	}
	return must(b.Build())
}

// A plan makes a grid of columns × rows vertices, numbered row by row, with random costs named a, b and so on.
type plan struct {
	columns, rows, costs int
	mapped               bool
	groups               int
	extra                [][]int32          // further edges
	name                 func(i int) string // of vertices, edges and groups
}

func (p plan) names(n int) hypergraph.Names {
	if p.name == nil {
		return hypergraph.Positions(n)
	}
	texts := make([]string, n)
	for i := range texts {
		texts[i] = p.name(i)
	}
	return hypergraph.Texts(texts)
}

func (p plan) build() *hypergraph.Hypergraph {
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
	cut := hypercut.Cut{Costs: map[string]hypercut.Decimal{}, Edges: []string{}}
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
	return cut
}

func resultOf(command hypercut.Command, cuts ...hypercut.Cut) *hypercut.Result {
	r := &hypercut.Result{Command: command, Status: hypercut.Optimal, Method: hypercut.Exact, Cuts: cuts}
	if command == hypercut.CommandInterdict {
		r.Question.Capacity, r.Question.Price = "km", "effort"
	}
	return r
}

func removing(cut hypercut.Cut, spent, left int, removed ...string) hypercut.Cut {
	cut.Spent, cut.Left, cut.Removed = number(spent), number(left), removed
	return cut
}

// front returns a result of n points with made-up totals. Point i has the side of vertices i to i+2, modulo 100.
func front(h *hypergraph.Hypergraph, n int) *hypercut.Result {
	random := rand.New(rand.NewPCG(3, 4))
	r := resultOf(hypercut.CommandPareto)
	var sides []hypercut.Cut
	for i := range min(n, 100) {
		sides = append(sides, cutOf(h, span(i, i+3, 1)...))
	}
	for i := range n {
		cut := sides[i%len(sides)]
		cut.Costs = map[string]hypercut.Decimal{}
		for k, cost := range h.Costs() {
			cut.Costs[cost.Name()] = *number([]int{100 + i, (n - i) * (n - i), 50 + random.IntN(900)}[min(k, 2)])
		}
		r.Cuts = append(r.Cuts, cut)
	}
	return r
}

func curve(h *hypergraph.Hypergraph) *hypercut.Result {
	cut := cutOf(h, 0, 1)
	r := resultOf(hypercut.CommandInterdict, removing(cut, 0, 1234), removing(cut, 11, 34, "L2"), removing(cut, 23, 0, "L2", "L3"))
	r.Question.Curve, r.Question.Spend, r.Before = true, number(30), number(1234)
	return r
}

// longName is as long as it can be made by escaping.
func longName(i int) string { return fmt.Sprintf("%d%s%d", i, strings.Repeat("<", 300), i) }

func render(t testing.TB, h *hypergraph.Hypergraph, r *hypercut.Result, title string) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, h, r, title); err != nil {
		t.Fatal(err)
	}
	if out.Len() >= pageLimit {
		t.Errorf("the page has %d bytes", out.Len())
	}
	return out.String()
}
