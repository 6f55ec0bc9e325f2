package page

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
)

func decode[T view | scene | nodeEntry | costEntry](t *testing.T, encoded json.RawMessage) (value T) {
	t.Helper()
	if err := json.Unmarshal(encoded, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// Whatever is folded, all that a picture shows must be true of the input.
func TestPicturesAgreeWithTheInput(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	whole, folded := 0, 0
	for seed := range uint64(60) {
		n := 4 + random.IntN([]int{30, 600}[seed%2])
		h := must(generate.Random(n, 1+random.IntN(2*n), min(n, []int{2, 5, 200}[seed%3]), generate.Options{Costs: 2, Seed: seed}))
		r := resultOf(hypercut.CommandPareto)
		for range 3 {
			side := span(random.IntN(n/2), n-1, 2+random.IntN(n)>>random.IntN(8))
			cut := cutOf(h, side...)
			cut.Removed = cut.Edges[:random.IntN(len(cut.Edges)+1)]
			r.Cuts = append(r.Cuts, cut)
		}
		d, err := newData(h, r)
		if err != nil || len(d.Views) != len(r.Cuts) {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, encoded := range d.Views {
			v := decode[view](t, encoded)
			if v.Scene == nil {
				v.Scene = new(decode[scene](t, d.Whole))
				whole++
			} else {
				folded++
			}
			checkView(t, h, d, v, r.Cuts[v.Point])
		}
	}
	if whole == 0 || folded == 0 {
		t.Errorf("%d whole and %d folded pictures: want some of each", whole, folded)
	}
}

func checkView(t *testing.T, h *hypergraph.Hypergraph, d *data, v view, cut hypercut.Cut) {
	t.Helper()
	inSide, isCut, isRemoved := setOf(cut.Side), setOf(cut.Edges), setOf(cut.Removed)
	var names []string
	for i, entry := range v.Scene.Nodes {
		names = append(names, decode[nodeEntry](t, d.Nodes[entry]).Name)
		if marked := v.Side[i/8]>>(i%8)&1 == 1; marked != inSide[names[i]] {
			t.Fatalf("vertex %s is on the wrong side", names[i])
		}
	}
	vertices, listed := h.Vertices().Find(names), 0
	for i, link := range v.Scene.Links {
		counts := map[bool]int32{true: link[1], false: link[2]}
		var shown []int32
		for _, pin := range link[3:] {
			counts[inSide[names[pin]]]++
			shown = append(shown, vertices[pin])
			if i < v.Scene.Drawn[1] && int(pin) >= v.Scene.Drawn[0] {
				t.Fatalf("link %d is drawn, but its node %d is not", i, pin)
			}
		}
		matches := func(e int32) bool {
			pins, inside := h.Pins(int(e)), int32(0)
			if len(pins) != int(counts[true]+counts[false]) || slices.ContainsFunc(shown, func(v int32) bool { return !slices.Contains(pins, v) }) {
				return false
			}
			for _, v := range pins {
				if inSide[h.Vertices().At(int(v))] {
					inside++
				}
			}
			return inside == counts[true]
		}
		if counts[true] == 0 || counts[false] == 0 {
			if !slices.ContainsFunc(span(0, h.NumEdges(), 1), matches) {
				t.Fatalf("link %v is no edge of the input", link)
			}
			continue
		}
		entry := decode[costEntry](t, d.Links[link[0]])
		e := h.Edges().Find([]string{entry.Name})[0]
		if !isCut[entry.Name] || !matches(e) || entry.Costs[1] != h.Costs()[1].Value(int(e)).String() || slices.Contains(v.Removed, i) != isRemoved[entry.Name] {
			t.Fatalf("link %v misdescribes edge %+v", link, entry)
		}
		listed++
	}
	if want := min(len(cut.Edges), detailAt(0).rows); listed != want {
		t.Fatalf("%d crossing edges are listed, want %d", listed, want)
	}
}

func TestLinkCostsAreScaledLikeTheTotals(t *testing.T) {
	h := towns()
	r := resultOf(hypercut.CommandMinCut, cutOf(h, 0))
	r.Question = hypercut.Question{Costs: []string{"km", "effort"}, Scale: map[string]hypercut.Decimal{"km": hypergraph.FromUnits(1, 3)}}
	d, err := newData(h, r)
	if err != nil {
		t.Fatal(err)
	}
	if got := decode[costEntry](t, d.Links[1]).Costs; !slices.Equal(got, []string{"1.2", "11"}) {
		t.Errorf("L2 costs %v", got)
	}
}
