package shard

import (
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func TestFingerprintCoversSuppliesCandidatesAndChances(t *testing.T) {
	must := func(h *hypergraph.Hypergraph, err error) *hypergraph.Hypergraph {
		if err != nil {
			t.Fatal(err)
		}
		return h
	}
	link := func(to string, percent uint64) *hypergraph.Hypergraph {
		b := hypergraph.NewBuilder("out")
		b.AddEdge("", []string{"p", to}, hypergraph.Int(percent))
		return must(b.Build())
	}
	supplied := func(vertex int32, units int64) *hypergraph.Hypergraph {
		capacity, _ := hypergraph.NewCost(hypergraph.Capacity, []int64{units}, 0)
		return must(link("q", 1).WithSupplies(hypergraph.Texts([]string{"unit"}), []int32{vertex}, []hypergraph.Cost{capacity}))
	}
	seen := map[string]int{}
	for i, h := range []*hypergraph.Hypergraph{
		link("q", 1), link("q", 2), supplied(0, 5), supplied(1, 5), supplied(0, 6),
		link("q", 1).WithCandidates(link("q", 1)), link("q", 1).WithCandidates(link("r", 1)), link("q", 1).WithCandidates(link("q", 2)),
	} {
		fingerprint := FingerprintOf(question.CommandRisk, h, question.Question{Down: "out%"}, question.Options{})
		if j, same := seen[fingerprint]; same {
			t.Errorf("inputs %d and %d have one fingerprint", j, i)
		}
		seen[fingerprint] = i
	}
}
