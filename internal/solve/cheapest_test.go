package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
	"github.com/hypercut/hypercut/question"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solveVerified(t *testing.T, command question.Command, h *hypergraph.Hypergraph, asked question.Question) *question.Result {
	t.Helper()
	q := must(ask.Query(command, h, asked, question.Options{}))
	return certify.Result(t, q, func(q *query.Query, r *question.Result) error { return ask.Solve(t.Context(), q, r) })
}

func numbered(prefix string, numbers []int32) (names []string) {
	for _, number := range numbers {
		names = append(names, prefix+strconv.Itoa(int(number)))
	}
	return names
}

func firstNames(prefix string, n int) hypergraph.Names {
	names := make([]string, n)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i)
	}
	return hypergraph.Texts(names)
}

// stated returns an instance with the costs a and b as a user would give it.
func stated(in *oracle.Instance, carried bool) (*hypergraph.Hypergraph, question.Question) {
	costs := func(from, to int) []hypergraph.Cost {
		return []hypergraph.Cost{
			must(hypergraph.NewCost("a", slices.Clone(in.Costs[0][from:to]), 0)),
			must(hypergraph.NewCost("b", slices.Clone(in.Costs[1][from:to]), 0)),
		}
	}
	p := hypergraph.Parts{Vertices: firstNames("v", in.N), Edges: firstNames("e", len(in.Edges)), Start: []int{0}}
	asked := question.Question{Source: numbered("v", in.Sources), Sink: numbered("v", in.Sinks), Supply: numbered("v", in.Supplies), Directed: in.Roles != nil}
	for _, pins := range in.Edges {
		p.Pins = append(p.Pins, pins...)
		p.Start = append(p.Start, len(p.Pins))
	}
	for _, role := range slices.Concat(in.Roles...) {
		p.Roles = append(p.Roles, hypergraph.Role(role))
	}
	if in.VerticesFail {
		asked.Fail, p.Attributes = question.FailBoth, costs(in.Links(), in.Links()+in.N)
	}
	asked.MaxSide = in.MaxSide
	if in.Weights != nil {
		asked.VertexWeight, asked.MaxSide, asked.MaxSideWeight = "load", 0, new(hypergraph.FromUnits(int64(in.MaxSide), 0))
		p.Attributes = append(p.Attributes, must(hypergraph.NewCost("load", in.Weights, 0)))
	}
	if in.Groups == nil {
		p.Costs = costs(0, len(in.Edges))
		return must(hypergraph.New(p)), asked
	}
	named, start, members := in.Links(), []int{0}, []int32{}
	if carried {
		named -= len(in.Edges)
	}
	for _, groups := range in.Groups {
		members = append(members, slices.DeleteFunc(slices.Clone(groups), func(g int32) bool { return int(g) >= named })...)
		start = append(start, len(members))
	}
	ofGroups := costs(0, named)
	if carried {
		p.Costs, ofGroups = costs(named, in.Links())[:1], ofGroups[1:]
	}
	p.Groups = must(hypergraph.NewGroups(firstNames("g", named), start, members, ofGroups))
	return must(hypergraph.New(p)), asked
}

// protect makes a random edge, group or vertex one that cannot fail.
func protect(random *rand.Rand, in *oracle.Instance, carried bool) string {
	item := random.IntN(len(in.Costs[0]))
	name := "e" + strconv.Itoa(item)
	switch owners := in.Links() - len(in.Edges); {
	case item >= in.Links():
		name = "v" + strconv.Itoa(item-in.Links())
	case carried && item >= owners:
		name, in.Groups[item-owners] = "e"+strconv.Itoa(item-owners), []int32{int32(item)}
	case in.Groups != nil:
		name = "g" + strconv.Itoa(item)
	}
	in.Costs[1][item] = oracle.Inf
	if !in.Removal {
		in.Costs[0][item] = oracle.Inf
	}
	return name
}

// Every property of the network and the question, in any combination, from names to verified cuts.
func TestFrontsMatchEnumeration(t *testing.T) {
	answered := 0
	for seed := range uint64(800) {
		random := rand.New(rand.NewPCG(seed, 0))
		oneIn := func(n int) bool { return random.IntN(n) == 0 }
		shape := oracle.Shape{
			MaxVertices: 6, Costs: 2, Groups: oneIn(2), Overlap: oneIn(2), Removal: oneIn(2),
			Terminals: oneIn(4), Weights: oneIn(2), Directed: oneIn(2), VerticesFail: oneIn(2),
		}
		shape.Supplies, shape.SideLimit, shape.Carried = !shape.Terminals && oneIn(3), !shape.Removal && oneIn(2), shape.Groups && shape.Removal && oneIn(2)
		in := oracle.Random(random, shape)
		h, asked := stated(in, shape.Carried)
		if oneIn(3) {
			asked.Protect = []string{protect(random, in, shape.Carried)}
		}
		command := question.CommandPareto
		asked.Costs = []string{"a", "b"}
		if shape.Removal {
			command, asked.Costs, asked.Capacity, asked.Price, asked.Curve = question.CommandInterdict, nil, "a", "b", true
		}
		var got, want []string
		for _, cut := range solveVerified(t, command, h, asked).Cuts {
			if shape.Removal {
				got = slices.Insert(got, 0, fmt.Sprint(cut.Left, cut.Spent))
			} else {
				got = append(got, fmt.Sprint(cut.Costs["a"], cut.Costs["b"]))
			}
		}
		for _, point := range in.Points() {
			want = append(want, fmt.Sprint(point[0], point[1]))
		}
		answered += min(len(want), 1)
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %q, want %q\n%+v\n%+v", seed, got, want, *in, asked)
		}
	}
	if answered < 500 {
		t.Fatalf("only %d questions had a cut", answered)
	}
}
