package query

import (
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// ring is a, b, c and d in a cycle, whose last edge shares its name with a vertex.
func ring(t *testing.T) *hypergraph.Hypergraph {
	column := func(name string, places int, units ...int64) hypergraph.Cost {
		cost, err := hypergraph.NewCost(name, units, places)
		if err != nil {
			t.Fatal(err)
		}
		return cost
	}
	h, err := hypergraph.New(hypergraph.Parts{
		Vertices: hypergraph.Texts([]string{"a", "b", "c", "d"}), Edges: hypergraph.Texts([]string{"ab", "bc", "cd", "d"}),
		Start: []int{0, 2, 4, 6, 8}, Pins: []int32{0, 1, 1, 2, 2, 3, 3, 0},
		Costs: []hypergraph.Cost{column("price", 0, 1, 2, 3, 4), column("km", 0, 1, 1, 1, 1)},
		Attributes: []hypergraph.Cost{
			column("load", 1, 5, 10, 0, 85), column("price", 1, 5, 5, 5, 5), column("none", 0, 0, 0, 0, 0), column("endless", 0, 1, hypergraph.Inf, 1, 1),
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestRefusalsNameTheCause(t *testing.T) {
	for want, asked := range map[string]question.Question{
		"least side of 6 is above the 5 ":       {VertexWeight: "load", MinSidePercent: hypergraph.Int(60)},
		"above the 1.5 that can be cut off":     {VertexWeight: "load", Supply: []string{"d"}, MinSide: hypergraph.Int(2)},
		"above the limit on the side, 1":        {MinSide: hypergraph.Int(2), MaxSide: 1},
		`unknown vertex attribute "mass"`:       {VertexWeight: "mass"},
		`vertex "b" has an infinite weight`:     {VertexWeight: "endless"},
		`unknown vertex "e"`:                    {Supply: []string{"e"}},
		`no vertex has "none" true`:             {SupplyIf: "none"},
		`write "edge:d" or "vertex:d"`:          {Without: []string{"d"}},
		`unknown name "edge:a"`:                 {Protect: []string{"edge:a"}},
		`vertex "a" is already lost`:            {Without: []string{"a"}, Supply: []string{"a"}},
		"both already lost and protected":       {Without: []string{"ab"}, Protect: []string{"edge:ab"}},
		`each needs the cost "km"`:              {Fail: question.FailBoth, Costs: []string{"km"}},
		"the input's edges have no direction":   {Directed: true},
		"a supply or a source and a sink":       {Supply: []string{"a"}, Source: []string{"b"}, Sink: []string{"c"}},
		"a cut needs two vertices, and the hyp": {Without: []string{"a", "b", "c"}},
	} {
		if _, err := New(question.CommandMinCut, ring(t), asked, question.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestItemsShareOneUnit(t *testing.T) {
	asked := question.Question{
		Costs: []string{"price"}, Fail: question.FailBoth, Supply: []string{"d"}, Without: []string{"a"}, Protect: []string{"bc", "c"},
		VertexWeight: "load", MinSide: hypergraph.FromUnits(55, 2),
	}
	q, err := New(question.CommandMinCut, ring(t), asked, question.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := q.Columns[0].Units(), []int64{10, hypergraph.Inf, 30, 40, 5, hypergraph.Inf, hypergraph.Inf}; !slices.Equal(got, want) {
		t.Errorf("the items cost %v, want %v", got, want)
	}
	if q.LeastCutOff != 6 || q.TotalWeight != 95 {
		t.Errorf("the least side is %d of %d units, want 6 of 95", q.LeastCutOff, q.TotalWeight)
	}
}
