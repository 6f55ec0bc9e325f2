package page

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
)

// readList takes the next list off a stream of shapes.
func readList(stream *[]byte) (total int, members []int) {
	next := func() int {
		value, size := binary.Uvarint(*stream)
		*stream = (*stream)[size:]
		return int(value)
	}
	total, member := next(), 0
	for range next() {
		member += next()
		members = append(members, member)
	}
	return total, members
}

// However little an atlas holds, all that it shows must be true of the input, and it must show each cut's two sides.
func TestAtlasesAgreeWithTheInput(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	seen := map[bool]int{}
	for seed := range uint64(90) {
		n := 4 + random.IntN([]int{30, 600}[seed%2])
		h := must(generate.Random(n, 1+random.IntN(2*n), min(n, []int{2, 5, 200}[seed%3]), generate.Options{Costs: 2, Seed: seed}))
		r := resultOf(hypercut.CommandPareto)
		for range 3 {
			r.Cuts = append(r.Cuts, cutOf(h, span(random.IntN(n/2), n-1, 2+random.IntN(n)>>random.IntN(8))...))
		}
		useStoredCosts(r)
		s := storyOf(h, r)
		damages, _, err := s.lookUp(t.Context(), []int{0, 1, 2})
		if err != nil {
			t.Fatal(err)
		}
		a := newAtlas(s, damages, 40+random.IntN(400))
		seen[a.whole]++
		net := a.describe()
		stream, _ := a.shapes(damages[:a.cuts])
		for _, cut := range r.Cuts[:a.cuts] {
			checkShape(t, h, net, &stream, cut)
		}
		if a.cuts == 0 || len(stream) > 0 {
			t.Fatalf("seed %d: %d cuts, and %d bytes left over", seed, a.cuts, len(stream))
		}
	}
	if seen[true] == 0 || seen[false] == 0 {
		t.Errorf("whole or not: %v, want some of each", seen)
	}
}

func checkShape(t *testing.T, h *hypergraph.Hypergraph, net network, stream *[]byte, cut hypercut.Cut) {
	t.Helper()
	crossing, links := readList(stream)
	for range 5 {
		readList(stream)
	}
	size, bounds := readList(stream)
	for range 3 {
		readList(stream)
	}
	if crossing != len(cut.Edges) || size != len(cut.Side) || net.Whole && len(links) != crossing || crossing > 0 && len(links) == 0 {
		t.Fatalf("%d of %d links and a side of %d, want %d and %d", len(links), crossing, size, len(cut.Edges), len(cut.Side))
	}
	inside := make([]bool, len(net.Names))
	for i, name := range net.Names {
		passed, _ := slices.BinarySearch(bounds, i+1)
		inside[i] = passed%2 == 1
		if inside[i] != slices.Contains(cut.Side, name) {
			t.Fatalf("vertex %s is on the wrong side", name)
		}
	}
	vertices, steps, pin, spanning := h.Vertices().Find(net.Names), net.Pins, int32(0), 0
	for i, size := range net.Sizes {
		var pins []int32
		sides := map[bool]bool{}
		for _, step := range steps[:size] {
			pin += step
			pins, sides[inside[pin]] = append(pins, vertices[pin]), true
		}
		steps = steps[size:]
		if !slices.Contains(links, i) {
			if len(sides) == 2 {
				t.Fatalf("link %d spans the cut, but is not in it", i)
			}
			continue
		}
		described := net.Links.Entries[slices.IndexFunc(net.Links.Entries, func(e entry) bool { return int(e.Index) == i })]
		e := int(h.Edges().Find([]string{described.Name})[0])
		if !slices.Contains(cut.Edges, described.Name) || described.Costs[1] != h.Costs()[1].Value(e).String() || max(described.Size, size) != len(h.Pins(e)) ||
			slices.ContainsFunc(pins, func(v int32) bool { return !slices.Contains(h.Pins(e), v) }) {
			t.Fatalf("%+v with pins %v misdescribes its edge", described, pins)
		}
		spanning += len(sides) - 1
	}
	if crossing > 0 && spanning == 0 {
		t.Fatal("no link of the cut is shown with an end on each side")
	}
}

func TestASideOfFewEdgesIsFewRuns(t *testing.T) {
	h := must(generate.Cycle(1000, generate.Options{Seed: 1}))
	s := storyOf(h, askMinCut.ask(h, asking{MinSide: *number(400)}))
	damages, _, err := s.lookUp(t.Context(), []int{0})
	if stream, _ := newAtlas(s, damages, 1000).shapes(damages); err != nil || len(stream) > 36 {
		t.Errorf("the shape of a side of 400 takes %d bytes: %v", len(stream), err)
	}
}

func TestASampleKeepsTheBestInEachCost(t *testing.T) {
	h := grid{columns: 12, rows: 10, costs: 3}.build()
	r := madeUp(hypercut.CommandPareto, h, 2500)
	r.Cuts[1235].Costs["c"] = *number(1)
	if sample := storyOf(h, r).priority()[:8]; !slices.Contains(sample, 0) || !slices.Contains(sample, 2499) || !slices.Contains(sample, 1235) {
		t.Errorf("the first cuts are %v", sample)
	}
}

func TestLinkCostsAreScaledLikeTheTotals(t *testing.T) {
	h := towns()
	s := storyOf(h, askMinCut.ask(h, asking{Scale: amounts{"km": hypergraph.FromUnits(1, 3)}, MinSide: *number(3)}))
	damages, _, _ := s.lookUp(t.Context(), []int{0})
	if got := newAtlas(s, damages, 100).describe().Links.Entries[0]; got.Name != "L4" || !slices.Equal(got.Costs, []string{"1.2", "13"}) {
		t.Errorf("got %+v", got)
	}
}

func TestAMapKeepsTrueProportions(t *testing.T) {
	for name, c := range map[string]struct {
		corner, opposite hypergraph.Point
		widthToHeight    float64
	}{
		"degrees at 60 north":     {hypergraph.Point{X: 10, Y: 59.5}, hypergraph.Point{X: 12, Y: 60.5}, 1},
		"across the antimeridian": {hypergraph.Point{X: 179, Y: -0.5}, hypergraph.Point{X: -179, Y: 0.5}, 2},
		"known to be planar":      {hypergraph.Point{X: 10, Y: 59.5}, hypergraph.Point{X: 12, Y: 60.5}, 2},
		"metres":                  {hypergraph.Point{X: 5000, Y: 59.5}, hypergraph.Point{X: 5002, Y: 60.5}, 2},
		"a drawing":               {hypergraph.Point{X: 10, Y: 59}, hypergraph.Point{X: 14, Y: 61}, 2},
	} {
		coordinates := hypergraph.UnknownCoordinates
		if name == "known to be planar" {
			coordinates = hypergraph.Planar
		}
		f := newFrame([]hypergraph.Point{c.corner, c.opposite}, coordinates)
		from, to := f.place(c.corner), f.place(c.opposite)
		if got := float64(to[0]-from[0]) / float64(from[1]-to[1]); math.Abs(got-c.widthToHeight) > 1e-3 {
			t.Errorf("%s: the width is %g times the height, want %g", name, got, c.widthToHeight)
		}
	}
}
