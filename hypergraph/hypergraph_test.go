package hypergraph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
)

func ExampleBuilder() {
	b := hypergraph.NewBuilder("km")
	b.AddEdge("bus", []string{"Kiel", "Ulm", "Bonn", "Ulm"}, hypergraph.FromUnits(125, 1))
	b.AddVertex("Sylt")
	h, err := b.Build()
	fmt.Println(h.NumVertices(), h.NumPins(), h.Costs()[0].Value(0), err)
	// Output: 4 3 12.5 <nil>
}

func TestBuilderReportsMistakes(t *testing.T) {
	one, ends := hypergraph.Int(1), []string{"a", "b"}
	for want, add := range map[string]func(*hypergraph.Builder){
		"has 2 costs":             func(b *hypergraph.Builder) { b.AddEdge("", ends, one, one) },
		`two edges are named "2"`: func(b *hypergraph.Builder) { b.AddEdge("2", ends, one); b.AddEdge("", ends, one) },
		"overflows": func(b *hypergraph.Builder) {
			b.AddEdge("", ends, hypergraph.Int(hypergraph.MaxTotal))
			b.AddEdge("", ends, one)
		},
		"more digits than fit": func(b *hypergraph.Builder) {
			b.AddEdge("", ends, hypergraph.FromUnits(1, 30))
			b.AddEdge("", ends, one)
		},
	} {
		b := hypergraph.NewBuilder("w")
		add(b)
		if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %s", err, want)
		}
		if h, err := b.Build(); err != nil || h.NumEdges() != 0 {
			t.Errorf("the builder is not empty after %q: %v", want, err)
		}
	}
}

func TestNewChecksItsParts(t *testing.T) {
	cost, _ := hypergraph.NewCost("w", []int64{1}, 0)
	groups, _ := hypergraph.NewGroups(hypergraph.Positions(1), []int{0, 1, 2}, []int32{0, 0}, nil)
	for name, spoil := range map[string]func(*hypergraph.Parts){
		"negative pin":   func(p *hypergraph.Parts) { p.Pins[1] = -1 },
		"pin too large":  func(p *hypergraph.Parts) { p.Pins[0] = 2 },
		"short offsets":  func(p *hypergraph.Parts) { p.Start[1] = 1 },
		"falling":        func(p *hypergraph.Parts) { p.Start = []int{0, 2, 1, 2} },
		"past the end":   func(p *hypergraph.Parts) { p.Start = []int{0, 3, 2} },
		"negative count": func(p *hypergraph.Parts) { p.Vertices = hypergraph.Positions(-1) },
		"edge names":     func(p *hypergraph.Parts) { p.Edges = hypergraph.Positions(2) },
		"cost length":    func(p *hypergraph.Parts) { p.Costs = []hypergraph.Cost{{}} },
		"cost names":     func(p *hypergraph.Parts) { p.Costs = []hypergraph.Cost{cost, cost} },
		"points":         func(p *hypergraph.Parts) { p.Points = make([]hypergraph.Point, 1) },
		"groups":         func(p *hypergraph.Parts) { p.Groups = groups },
	} {
		parts := hypergraph.Parts{Vertices: hypergraph.Positions(2), Start: []int{0, 2}, Pins: []int32{0, 1}}
		spoil(&parts)
		if _, err := hypergraph.New(parts); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if _, err := hypergraph.NewGroups(hypergraph.Positions(1), []int{0, 0}, nil, nil); err == nil {
		t.Error("an edge in no group: no error")
	}
}

// randomEdges returns edges with repeated pins, and the hypergraph in which edge e costs e and is in group e%2.
func randomEdges(t *testing.T, random *rand.Rand) ([][]int32, *hypergraph.Hypergraph) {
	vertices := 1 + random.IntN(12)
	edges := make([][]int32, random.IntN(14))
	parts := hypergraph.Parts{Vertices: hypergraph.Positions(vertices), Start: []int{0}}
	units, groupStart, members := []int64{}, []int{0}, []int32{}
	for e := range edges {
		for range random.IntN(4 + 12*random.IntN(5)/4*random.IntN(2)) {
			edges[e] = append(edges[e], random.Int32N(int32(vertices)))
		}
		parts.Pins = append(parts.Pins, edges[e]...)
		parts.Start = append(parts.Start, len(parts.Pins))
		units, groupStart, members = append(units, int64(e)), append(groupStart, e+1), append(members, int32(e%2))
	}
	for v := range vertices {
		parts.Points = append(parts.Points, hypergraph.Point{X: float64(v)})
	}
	cost, _ := hypergraph.NewCost("w", units, 0)
	parts.Costs = []hypergraph.Cost{cost}
	parts.Groups, _ = hypergraph.NewGroups(hypergraph.Positions(2), groupStart, members, nil)
	h, err := hypergraph.New(parts)
	if err != nil {
		t.Fatal(err)
	}
	return edges, h
}

func distinct(pins []int32, keep func(int32) bool) (kept []int32) {
	for _, v := range pins {
		if keep(v) && !slices.Contains(kept, v) {
			kept = append(kept, v)
		}
	}
	return kept
}

func everything(int32) bool { return true }

// checkPart compares part with what is left of the edges on the kept vertices.
func checkPart(t *testing.T, edges [][]int32, kept []bool, part *hypergraph.Hypergraph) {
	t.Helper()
	original := func(names hypergraph.Names, i int) int { n, _ := strconv.Atoi(names.At(i)); return n - 1 }
	var got, want []string
	for v := range part.NumVertices() {
		got = append(got, fmt.Sprint(original(part.Vertices(), v), part.Points()[v].X))
	}
	for e := range part.NumEdges() {
		var pins []int32
		for _, v := range part.Pins(e) {
			pins = append(pins, int32(original(part.Vertices(), int(v))))
		}
		got = append(got, fmt.Sprint(original(part.Edges(), e), pins, part.Costs()[0].Units()[e], part.Groups().Of(e)))
	}
	for v := range kept {
		if kept[v] {
			want = append(want, fmt.Sprint(v, v))
		}
	}
	for e, pins := range edges {
		if left := distinct(pins, func(v int32) bool { return kept[v] }); len(left) > 1 || len(left) == len(distinct(pins, everything)) {
			want = append(want, fmt.Sprint(e, left, e, []int{e % 2}))
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("edges %v:\n got %q\nwant %q", edges, got, want)
	}
}

func TestCoreMatchesRepeatedPeeling(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		edges, h := randomEdges(t, random)
		least := random.IntN(5)
		kept := slices.Repeat([]bool{true}, h.NumVertices())
		for range kept {
			degree := make([]int, len(kept))
			for _, pins := range edges {
				if left := distinct(pins, func(v int32) bool { return kept[v] }); len(left) > 1 {
					for _, v := range left {
						degree[v]++
					}
				}
			}
			for v := range kept {
				kept[v] = kept[v] && degree[v] >= least
			}
		}
		checkPart(t, edges, kept, h.Core(least))
	}
}

func TestComponentsMatchSpreadingLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		edges, h := randomEdges(t, random)
		least := make([]int, h.NumVertices())
		for v := range least {
			least[v] = v
		}
		for range least {
			for _, pins := range edges {
				for i := 1; i < len(pins); i++ {
					label := min(least[pins[i-1]], least[pins[i]])
					least[pins[i-1]], least[pins[i]] = label, label
				}
			}
		}
		roots := slices.Compact(slices.Sorted(slices.Values(least)))
		wantSizes := make([]int, len(roots))
		component, sizes := h.Components()
		for v, root := range least {
			if wantSizes[slices.Index(roots, root)]++; roots[component[v]] != root {
				t.Fatalf("edges %v: components %v", edges, component)
			}
		}
		if !slices.Equal(sizes, wantSizes) {
			t.Fatalf("edges %v: sizes %v, want %v", edges, sizes, wantSizes)
		}
		kept := make([]bool, len(least))
		for v, root := range least {
			kept[v] = root == roots[slices.Index(sizes, slices.Max(sizes))]
		}
		checkPart(t, edges, kept, h.LargestComponent())
	}
}

func TestNames(t *testing.T) {
	for _, c := range []struct {
		names hypergraph.Names
		want  []int32
	}{
		{hypergraph.Positions(7), []int32{6, -1, 1, 6, -1, -1}},
		{hypergraph.Numbers([]uint32{2, 0, 7}), []int32{2, -1, 0, 2, -1, 1}},
		{hypergraph.Texts([]string{"x", "007", "7"}), []int32{2, 1, -1, 2, 0, -1}},
	} {
		if got := c.names.Find([]string{"7", "007", "2", "7", "x", "0"}); !slices.Equal(got, c.want) {
			t.Errorf("%v: found %v, want %v", c.names, got, c.want)
		}
		for i := range c.names.Len() {
			name := c.names.At(i)
			if value, ok := c.names.Number(i); ok != (name != "x" && name != "007") || ok && fmt.Sprint(value) != name {
				t.Errorf("%q as a number is %d, %v", name, value, ok)
			}
		}
	}
}
