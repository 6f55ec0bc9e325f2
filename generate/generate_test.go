package generate_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
)

type (
	model  = *hypergraph.Hypergraph
	family = func(generate.Options) (model, error)
)

func build(t *testing.T, f family, seed uint64) model {
	t.Helper()
	h, err := f(generate.Options{Costs: 3, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func degrees(h model) []int {
	degree := make([]int, h.NumVertices())
	_, pins := h.Flat()
	for _, v := range pins {
		degree[v]++
	}
	return degree
}

// cutCost returns the cost of the side whose vertices are the bits of mask.
func cutCost(h model, name string, mask int) (total int64) {
	cost, _ := h.Cost(name)
	in := func(v int32) bool { return mask>>v&1 == 1 }
	for e := range h.NumEdges() {
		if pins := h.Pins(e); slices.ContainsFunc(pins, func(v int32) bool { return in(v) != in(pins[0]) }) {
			total += cost.Units()[e]
		}
	}
	return total
}

func TestFamiliesHaveTheirShapeAndFollowTheSeed(t *testing.T) {
	for name, want := range map[string]struct {
		family                        family
		vertices, edges, rank, degree int
	}{
		"random":  {func(o generate.Options) (model, error) { return generate.Random(20, 200, 5, o) }, 20, 200, 5, 0},
		"wide":    {func(o generate.Options) (model, error) { return generate.Wide(40, 90, o) }, 40, 90, 20, 0},
		"regular": {func(o generate.Options) (model, error) { return generate.Regular(30, 5, o) }, 30, 75, 2, 5},
		"planted": {func(o generate.Options) (model, error) { return generate.Planted(24, 4, 4, o) }, 24, 34, 4, 0},
		"torus":   {func(o generate.Options) (model, error) { return generate.Torus(4, 7, o) }, 28, 56, 2, 4},
		"cycle":   {func(o generate.Options) (model, error) { return generate.Cycle(9, o) }, 9, 9, 2, 2},
		"labels":  {func(o generate.Options) (model, error) { return generate.Labels(20, 200, 10, o) }, 20, 200, 2, 0},
	} {
		h := build(t, want.family, 1)
		if h.NumVertices() != want.vertices || h.NumEdges() != want.edges || h.Rank() != want.rank {
			t.Errorf("%s: %d vertices, %d edges, rank %d", name, h.NumVertices(), h.NumEdges(), h.Rank())
		}
		if d := degrees(h); want.degree != 0 && (slices.Min(d) != want.degree || slices.Max(d) != want.degree) {
			t.Errorf("%s: degrees %v", name, d)
		}
		if _, sizes := h.Components(); len(sizes) != 1 {
			t.Errorf("%s: components %v", name, sizes)
		}
		if !reflect.DeepEqual(h, build(t, want.family, 1)) || reflect.DeepEqual(h, build(t, want.family, 2)) {
			t.Errorf("%s does not follow the seed", name)
		}
	}
}

func TestPlantedCutIsTheOnlyOptimum(t *testing.T) {
	for seed := range 60 {
		n, layers, rank := 8+seed%4, 2+seed%5, 2+seed%3
		h := build(t, func(o generate.Options) (model, error) { return generate.Planted(n, layers, rank, o) }, uint64(seed))
		planted := 1<<(n/2) - 1
		for _, name := range []string{"a", "b", "c", hypergraph.Count} {
			best := cutCost(h, name, planted)
			for mask := 1; mask < 1<<(n-1); mask++ {
				if best == 0 || mask != planted && cutCost(h, name, mask) <= best {
					t.Fatalf("seed %d, cost %s: side %b rivals the planted cut of %d", seed, name, mask, best)
				}
			}
		}
	}
}

func TestEveryCutOfSpanningIsOptimal(t *testing.T) {
	h, err := generate.Spanning(7)
	if err != nil {
		t.Fatal(err)
	}
	for mask := 1; mask < 1<<6; mask++ {
		if got := max(cutCost(h, "a", mask), cutCost(h, "b", mask)); got != 12 {
			t.Fatalf("side %b has value %d, want 12", mask, got)
		}
	}
}

func TestNetwork(t *testing.T) {
	for n := 9; n < 150; n++ {
		overlap := n%2 == 0
		h := build(t, func(o generate.Options) (model, error) { return generate.Network(n, overlap, o) }, uint64(n))
		_, components := h.Components()
		if len(components) != 1 || slices.Min(degrees(h)) < 5 || h.NumEdges() > 4*n || h.Groups().Overlap() != overlap {
			t.Fatalf("%d sites: %d components, %d links, degrees %v", n, len(components), h.NumEdges(), degrees(h))
		}
		sizes, linksAt := make([]int, h.Groups().Names().Len()), map[[2]int32]int{}
		for e := range h.NumEdges() {
			for _, g := range h.Groups().Of(e) {
				sizes[g]++
				for _, v := range h.Pins(e) {
					if linksAt[[2]int32{g, v}]++; linksAt[[2]int32{g, v}] > 2 {
						t.Fatalf("%d sites: group %d has three links at site %d", n, g, v)
					}
				}
			}
		}
		if slices.Min(sizes) < 1 || slices.Max(sizes) > 5 {
			t.Fatalf("%d sites: group sizes %v", n, sizes)
		}
	}
}

func TestBadSizesAreErrors(t *testing.T) {
	var none generate.Options
	check := func(_ model, err error) func(string) {
		return func(want string) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want an error about %s", err, want)
			}
		}
	}
	check(generate.Random(1, 1, 2, none))("vertices")
	check(generate.Random(5, -1, 2, none))("edges")
	check(generate.Random(5, 1, 6, none))("rank")
	check(generate.Wide(1e6, 1e6, none))("pins")
	check(generate.Regular(5, 3, none))("even")
	check(generate.Planted(10, 1, 2, none))("layers")
	check(generate.Torus(math.MaxInt, math.MaxInt, none))("rows")
	check(generate.Cycle(5, generate.Options{Costs: 17}))("costs")
	check(generate.Spanning(1e6))("pins")
	check(generate.Labels(5, 3, 4, none))("groups")
	check(generate.Network(8, false, none))("vertices")
}

func BenchmarkPlanted(b *testing.B) {
	for b.Loop() {
		if _, err := generate.Planted(1_000_000, 8, 5, generate.Options{Costs: 2}); err != nil {
			b.Fatal(err)
		}
	}
}
