package hypercut_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func ExampleHarden() {
	links := hypergraph.NewBuilder("km")
	links.AddEdge("ab", []string{"a", "b"}, hypergraph.Int(4))
	links.AddEdge("bc", []string{"b", "c"}, hypergraph.Int(5))
	links.AddEdge("cd", []string{"c", "d"}, hypergraph.Int(2))
	offers := hypergraph.NewBuilder("km")
	offers.AddEdge("ac", []string{"a", "c"}, hypergraph.Int(6))
	offers.AddEdge("ad", []string{"a", "d"}, hypergraph.Int(9))
	h, errLinks := links.Build()
	candidates, errOffers := offers.Build()
	if err := errors.Join(errLinks, errOffers); err != nil {
		log.Fatal(err)
	}
	h = h.WithCandidates(candidates)

	ctx, q := context.Background(), hypercut.Question{ProtectPrice: "km", AddPrice: "km"}
	r, err := hypercut.Harden(ctx, h, q, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	plan := r.Plans[0]
	fmt.Println(r.Status, plan.Spend, plan.Add, plan.Protect)

	built, test, err := hypercut.CarryOut(h, q, plan)
	if err != nil {
		log.Fatal(err)
	}
	worst, err := hypercut.Impact(ctx, built, test, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(built.NumEdges(), "edges, and", len(worst.Cuts), "failures that do harm")
	// Output:
	// optimal 8 [ac] [edge:cd]
	// 4 edges, and 0 failures that do harm
}

// spokes is a hub with leaves of the weights 1 to n. Each spoke has a price of many digits.
func spokes(t *testing.T, n int) *hypergraph.Hypergraph {
	b := hypergraph.NewBuilder("price")
	b.SetAttribute("hub", "load", hypergraph.Int(0))
	for leaf := 1; leaf <= n; leaf++ {
		b.SetAttribute(strconv.Itoa(leaf), "load", hypergraph.Int(uint64(leaf)))
		b.AddEdge("", []string{"hub", strconv.Itoa(leaf)}, b.Float(1+1/math.Sqrt(float64(1000+leaf))))
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return h
}

var threeSpokes = hypercut.Question{
	ProtectPrice: "price", VertexWeight: "load", Supply: []string{"hub"},
	Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(3)}, Tolerate: new(hypergraph.Int(27)),
}

// No leaf is too heavy alone, and any of thousands of triples is. The heaviest that may stay are 8, 9 and 10.
func TestHardenBranchesOnCombinationsAndReportsBothBounds(t *testing.T) {
	h := spokes(t, 26)
	var seen []hypercut.Progress
	r, err := hypercut.Harden(t.Context(), h, threeSpokes, hypercut.Options{Progress: func(p hypercut.Progress) { seen = append(seen, p) }})
	if err != nil {
		t.Fatal(err)
	}
	if r.Status != hypercut.Optimal || len(r.Plans[0].Protect) != 16 || hypercut.Verify(h, r) != nil {
		t.Fatalf("got %s %+v: %v", r.Status, r.Plans, hypercut.Verify(h, r))
	}
	for _, p := range seen {
		if p.Bound.Cmp(*r.Value) > 0 || p.Value != nil && p.Value.Cmp(*r.Value) < 0 {
			t.Errorf("progress gave %s to %s for %s", p.Bound, p.Value, r.Value)
		}
	}
	if !slices.ContainsFunc(seen, func(p hypercut.Progress) bool { return p.Value != nil && p.Bound.Cmp(*p.Value) < 0 }) {
		t.Error("no plan came before the last bound")
	}
}

func TestOnlyAProofShowsThatAPlanHidesAWorseFailure(t *testing.T) {
	h := spokes(t, 12)
	var proof bytes.Buffer
	r, err := hypercut.Harden(t.Context(), h, threeSpokes, hypercut.Options{Proof: &proof})
	if err != nil {
		t.Fatal(err)
	}
	if err := hypercut.VerifyProof(h, r, bytes.NewReader(proof.Bytes())); err != nil {
		t.Fatal(err)
	}
	r.Plans[0].Loss, r.Plans[0].Worst = hypercut.Decimal{}, nil
	if err := hypercut.Verify(h, r); err != nil {
		t.Fatal(err)
	}
	if err := hypercut.VerifyProof(h, r, &proof); !errors.As(err, new(*hypercut.MismatchError)) {
		t.Errorf("got %v, want a mismatch", err)
	}
}
