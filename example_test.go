package hypercut_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// valley is five towns in a row. Each link has a capacity, and takes some effort to break.
func valley() *hypergraph.Hypergraph {
	b := hypergraph.NewBuilder("gbps", "effort")
	b.AddEdge("L1", []string{"Alder", "Birch"}, hypergraph.Int(20), hypergraph.Int(90))
	b.AddEdge("L2", []string{"Birch", "Cedar"}, hypergraph.Int(40), hypergraph.Int(45))
	b.AddEdge("L3", []string{"Cedar", "Dale"}, hypergraph.Int(80), hypergraph.Int(60))
	b.AddEdge("L4", []string{"Dale", "Elm"}, hypergraph.Int(100), hypergraph.Int(15))
	h, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return h
}

func ExampleMinCut() {
	q := hypercut.Question{Costs: []string{"gbps", "effort"}}
	r, err := hypercut.MinCut(context.Background(), valley(), q, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, r.Cuts[0].Side, r.Cuts[0].Edges)
	// Output: optimal 45 [Alder Birch] [L2]
}

func ExampleMinCut_sourceAndSink() {
	q := hypercut.Question{Costs: []string{"gbps"}, Source: []string{"Elm"}, Sink: []string{"Cedar"}}
	r, err := hypercut.MinCut(context.Background(), valley(), q, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Value, r.Cuts[0].Side)
	// Output: 80 [Dale Elm]
}

func ExampleBudget() {
	for _, limit := range []uint64{45, 44} {
		q := hypercut.Question{Budgets: map[string]hypercut.Decimal{"gbps": hypergraph.Int(50), "effort": hypergraph.Int(limit)}}
		r, err := hypercut.Budget(context.Background(), valley(), q, hypercut.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(limit, r.Status)
	}
	// Output:
	// 45 feasible
	// 44 infeasible
}

func ExamplePareto() {
	r, err := hypercut.Pareto(context.Background(), valley(), hypercut.Question{}, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range r.Cuts {
		fmt.Println(cut.Costs["gbps"], cut.Costs["effort"], cut.Edges)
	}
	// Output:
	// 20 90 [L1]
	// 40 45 [L2]
	// 100 15 [L4]
}

func ExampleInterdict() {
	q := hypercut.Question{Capacity: "gbps", Price: "effort", Spend: new(hypergraph.Int(50))}
	r, err := hypercut.Interdict(context.Background(), valley(), q, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("from", r.Before, "to", r.Value, "by removing", r.Cuts[0].Removed, "for", r.Cuts[0].Spent)
	// Output: from 20 to 0 by removing [L4] for 15
}

func ExampleVerify() {
	h := valley()
	r, err := hypercut.MinCut(context.Background(), h, hypercut.Question{}, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hypercut.Verify(h, r))
	r.Cuts[0].Costs["gbps"] = hypergraph.Int(39)
	fmt.Println(hypercut.Verify(h, r))
	// Output:
	// <nil>
	// the result does not hold: cut 1: cost "gbps" is 40, not 39
}

func ExampleMerge() {
	var shards []*hypercut.Result
	for i := 1; i <= 3; i++ {
		opt := hypercut.Options{Shard: hypercut.Shard{Index: i, Count: 3}}
		shard, err := hypercut.MinCut(context.Background(), valley(), hypercut.Question{}, opt)
		if err != nil {
			log.Fatal(err)
		}
		shards = append(shards, shard)
	}
	r, coverage, err := hypercut.Merge(shards...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, coverage.Complete())
	// Output: optimal 45 true
}
