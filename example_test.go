package hypercut_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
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

// The file's default cost is count. An empty Question would use km.
func ExampleMinCut_file() {
	const file = `{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "km": 64}]}`
	in, err := format.Read(context.Background(), strings.NewReader(file), "pair.json", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	r, err := hypercut.MinCut(context.Background(), in.Hypergraph, in.Question(hypercut.CommandMinCut), hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Cuts[0].Costs)
	// Output: map[count:1]
}

func ExampleImpact() {
	b := hypergraph.NewBuilder()
	for _, ends := range [][]string{{"plant", "town"}, {"plant", "works"}, {"town", "works"}, {"town", "farm"}} {
		b.AddEdge("", ends)
	}
	for _, site := range []struct {
		name string
		load float64
	}{{"plant", 0}, {"town", 12.5}, {"works", 30}, {"farm", 0.2}} {
		b.SetAttribute(site.name, "load", b.Float(site.load))
	}
	h, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	r, err := hypercut.Impact(context.Background(), h, hypercut.Question{VertexWeight: "load", Supply: []string{"plant"}}, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range r.Cuts {
		fmt.Println(cut.Costs["count"], cut.CutOff, cut.Side)
	}
	// Output:
	// 1 0.2 [farm]
	// 2 42.7 [town works farm]
}

func ExampleList() {
	each := func(cut hypercut.Cut) bool {
		fmt.Println(cut.Costs["gbps"], cut.Edges, cut.Side)
		return true
	}
	q := hypercut.Question{Costs: []string{"gbps"}, Within: new(hypergraph.Int(4))}
	if _, err := hypercut.List(context.Background(), valley(), q, hypercut.Options{Yield: each}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 20 [L1] [Alder]
	// 40 [L2] [Alder Birch]
	// 80 [L3] [Dale Elm]
}

func ExampleList_groups() {
	b := hypergraph.NewBuilder()
	b.AddEdge("north", []string{"port", "town"})
	b.AddEdge("south", []string{"port", "town"})
	b.AddToGroup("bridge", "north", "south")
	b.AddToGroup("road", "south")
	h, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	r, err := hypercut.List(context.Background(), h, hypercut.Question{}, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Count, r.Cuts[0].Groups, r.Cuts[0].Broken)
	// Output: 1 [bridge] [north south]
}

func ExampleVerifyProof() {
	var proof bytes.Buffer
	h := valley()
	r, err := hypercut.Pareto(context.Background(), h, hypercut.Question{}, hypercut.Options{Proof: &proof})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, hypercut.VerifyProof(h, r, &proof))
	// Output: optimal <nil>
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

func ExampleWhatIf() {
	b := hypergraph.NewBuilder("mw")
	b.AddEdge("north", []string{"dam", "city"}, hypergraph.Int(60))
	b.AddEdge("south", []string{"dam", "city"}, hypergraph.Int(45))
	b.SetAttribute("dam", "load", hypergraph.Int(0))
	b.SetAttribute("city", "load", hypergraph.Int(90))
	b.AddSupply("turbine", "dam", hypergraph.Int(120))
	h, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	r, err := hypercut.WhatIf(context.Background(), h, hypercut.Question{Demand: "load", Capacity: "mw", Each: true}, hypercut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range r.Cuts {
		fmt.Println(cut.Fails, cut.Unserved, cut.Full)
	}
	// Output:
	// [edge:north] 45 [south]
	// [edge:south] 30 [north]
}
