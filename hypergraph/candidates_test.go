package hypergraph_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
)

// fromLines builds edges from lines of "name vertex vertex km group", in which - is no name or no group.
func fromLines(t *testing.T, lines ...string) *hypergraph.Hypergraph {
	t.Helper()
	b := hypergraph.NewBuilder("km")
	for i, line := range lines {
		words := strings.Fields(line)
		name := strings.Replace(words[0], "-", strconv.Itoa(i+1), 1)
		km, _ := hypergraph.ParseDecimal(words[3])
		b.AddEdge(name, words[1:3], km)
		if words[4] != "-" {
			b.AddToGroup(words[4], name)
		}
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func asLines(h *hypergraph.Hypergraph) (lines []string) {
	km, _ := h.Cost("km")
	for e := range h.NumEdges() {
		line := fmt.Sprint(h.Edges().At(e), " ", h.Vertices().At(int(h.Pins(e)[0])), " ", h.Vertices().At(int(h.Pins(e)[1])), " ", km.Value(e))
		if h.Groups() != nil {
			line += " in " + h.Groups().Names().At(int(h.Groups().Of(e)[0]))
		}
		lines = append(lines, line)
	}
	return lines
}

func TestBuiltCandidatesJoinOldGroupsAndGetFreeNames(t *testing.T) {
	candidates := fromLines(t, "- c a 0.25 -", "- b c 7 duct", "- a b 9 trench")
	h, err := fromLines(t, "- a b 1 -", "- b c 2 duct").WithCandidates(candidates).WithBuilt([]int32{0, 1})
	if err != nil {
		t.Fatal(err)
	}
	if h, err = h.WithCandidates(candidates).WithBuilt([]int32{0, 2}); err != nil {
		t.Fatal(err)
	}
	want := []string{"1 a b 1 in edge 1", "2 b c 2 in duct", "new-1 c a 0.25 in edge new-1", "new-2 b c 7 in duct", "new2-1 c a 0.25 in edge new2-1", "new2-3 a b 9 in trench"}
	if got := asLines(h); !slices.Equal(got, want) || h.Candidates() != nil || h.Groups().Of(1)[0] != h.Groups().Of(3)[0] {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBuiltRefuses(t *testing.T) {
	for _, c := range []struct {
		candidate string
		rows      []int32
		want      string
	}{
		{"x a z 1 -", []int32{0}, `vertex "z", which is not in the network`},
		{"L a b 1 -", []int32{0}, "the id of an edge that the network already has"},
		{"x a b 1 duct", []int32{0}, "the network has none"},
		{"x a b 1 -", []int32{1}, "no such candidate"},
		{"x a b 1 -", []int32{0, 0}, "only once"},
	} {
		_, err := fromLines(t, "L a b 1 -").WithCandidates(fromLines(t, c.candidate)).WithBuilt(c.rows)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.candidate, err, c.want)
		}
	}
}

func TestNearestMeasuresDegreesAndPlanes(t *testing.T) {
	for coordinates, want := range map[hypergraph.Coordinates]string{
		hypergraph.UnknownCoordinates: "near-1 east west 222.39", // two degrees of the equator, over the date line
		hypergraph.Planar:             "near-1 east west 358",
	} {
		b := hypergraph.NewBuilder()
		b.SetPoint("east", hypergraph.Point{X: 179})
		b.SetPoint("west", hypergraph.Point{X: -179})
		b.AddVertex("nowhere")
		b.SetCoordinates(coordinates)
		h, _ := b.Build()
		h, err := h.WithNearest(3)
		if err != nil || !slices.Equal(asLines(h.Candidates()), []string{want}) {
			t.Errorf("got %q and %v, want %q", asLines(h.Candidates()), err, want)
		}
	}
}

func TestNearestAgreesWithSortingAll(t *testing.T) {
	const n, k = 60, 4
	random, b := rand.New(rand.NewPCG(1, 1)), hypergraph.NewBuilder()
	var points [n]hypergraph.Point
	for v := range n {
		points[v] = hypergraph.Point{X: 1000 * random.Float64(), Y: 300 * random.Float64()}
		b.SetPoint(strconv.Itoa(v), points[v])
	}
	for v := 0; v < n; v += 3 {
		b.AddEdge("", []string{strconv.Itoa(v), strconv.Itoa(v + 1), strconv.Itoa(v + 2)})
	}
	h, _ := b.Build()
	var want []string
	for u := range n {
		distance := func(v int) float64 { return math.Hypot(points[u].X-points[v].X, points[u].Y-points[v].Y) }
		others := slices.DeleteFunc(random.Perm(n), func(v int) bool { return v/3 == u/3 })
		slices.SortFunc(others, func(v, w int) int { return int(math.Copysign(1, distance(v)-distance(w))) })
		for _, v := range others[:k] {
			want = append(want, fmt.Sprint(min(u, v), max(u, v)))
		}
	}
	// One pair is on offer already, at its own price.
	h, err := h.WithCandidates(fromLines(t, "own "+want[0]+" 5 -")).WithNearest(k)
	if err != nil {
		t.Fatal(err)
	}
	lines := asLines(h.Candidates())
	var got []string
	for _, line := range lines {
		got = append(got, strings.Join(strings.Fields(line)[1:3], " "))
	}
	if lines[0] != "own "+want[0]+" 5" {
		t.Errorf("the first candidate is %q", lines[0])
	}
	slices.Sort(got)
	slices.Sort(want)
	if want = slices.Compact(want); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
