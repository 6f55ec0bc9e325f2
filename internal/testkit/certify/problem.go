package certify

import (
	"math/big"
	"slices"
	"strconv"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/question"
)

// Outcomes fails the test unless what the engine says of a problem, in
// one run or in all of its shards, is verified and proved.
func Outcomes(t testing.TB, p engine.Problem, outcomes ...engine.Outcome) {
	t.Helper()
	command, asked := questionOf(p)
	q := must(query.New(command, input(p), asked, question.Options{Threads: 1}))
	var c Claim
	var bound *big.Int
	for _, o := range outcomes {
		for _, found := range o.Found {
			c.Cuts = append(c.Cuts, q.Describe(failure(p, q, found)))
		}
		c.Stopped = c.Stopped || !o.Finished
		if bound == nil || o.Bound != nil && o.Bound.Cmp(bound) < 0 {
			bound = o.Bound
		}
	}
	if bound != nil {
		c.Bound = new(hypergraph.FromBig(bound, 0))
	}
	c.Prove(t, q)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func costName(k int) string { return "c" + strconv.Itoa(k) }

// input returns the hypergraph from which a problem could have come.
func input(p engine.Problem) *hypergraph.Hypergraph {
	g, columns := p.Graph, p.Items
	if columns == nil {
		columns = g.Costs
	}
	costs := func(from, to int) (costs []hypergraph.Cost) {
		for k, column := range columns {
			costs = append(costs, must(hypergraph.NewCost(costName(k), column[from:to], 0)))
		}
		return costs
	}
	parts := hypergraph.Parts{Vertices: hypergraph.Positions(g.N), Start: slices.Clone(g.Start), Pins: slices.Clone(g.Pins)}
	for _, role := range g.Roles {
		parts.Roles = append(parts.Roles, hypergraph.Role(role))
	}
	links := len(columns[0])
	if p.VerticesFail {
		links -= g.N
		parts.Attributes = costs(links, links+g.N)
	}
	if p.Side != nil && p.Side.Weights != nil {
		parts.Attributes = append(parts.Attributes, must(hypergraph.NewCost("load", p.Side.Weights, 0)))
	}
	if !g.Hedged {
		parts.Costs = costs(0, links)
		return must(hypergraph.New(parts))
	}
	named, start, members := links, []int{0}, []int32{}
	ofGroups := costs(0, named)
	if p.Carried { // each edge has a group of its own, for its capacity
		named -= g.M()
		parts.Costs, ofGroups = costs(named, links)[:1], costs(0, named)[1:]
	}
	for _, tag := range g.Tags {
		members = append(members, slices.DeleteFunc(slices.Clone(p.Groups[tag]), func(group int32) bool { return int(group) >= named })...)
		start = append(start, len(members))
	}
	parts.Groups = must(hypergraph.NewGroups(hypergraph.Positions(named), start, members, ofGroups))
	return must(hypergraph.New(parts))
}

func questionOf(p engine.Problem) (question.Command, question.Question) {
	names := func(vertices []int32) []string { return query.NamesOf(hypergraph.Positions(p.Graph.N), vertices) }
	q := question.Question{
		Source: names(p.Sources), Sink: names(p.Sinks), Supply: names(p.Supplies), Directed: p.Graph.Directed(),
		Scale: map[string]question.Decimal{}, Budgets: map[string]question.Decimal{},
	}
	if p.VerticesFail {
		q.Fail = question.FailBoth
	}
	if p.Side != nil {
		q.MaxSideWeight = new(hypergraph.FromUnits(p.Side.Most, 0))
		if p.Side.Weights != nil {
			q.VertexWeight = "load"
		}
	}
	if p.Ratio != nil {
		q.Epsilon = must(hypergraph.ParseDecimal(new(big.Rat).Sub(p.Ratio, big.NewRat(1, 1)).FloatString(9)))
	}
	for k, limit := range p.Limits {
		factor := hypergraph.Int(1)
		if k < len(p.Factors) {
			factor, q.Costs = hypergraph.FromBig(p.Factors[k], 0), append(q.Costs, costName(k))
		}
		q.Scale[costName(k)], q.Budgets[costName(k)] = factor, factor.Mul(hypergraph.FromUnits(limit, 0))
	}
	if p.Removal {
		q.Capacity, q.Price, q.Spend, q.Curve = costName(0), costName(1), new(q.Budgets[costName(1)]), p.Aim == objective.Front
		q.Costs, q.Budgets = nil, nil
		return question.CommandInterdict, q
	}
	return map[objective.Aim]question.Command{objective.Feasibility: question.CommandBudget, objective.MinMax: question.CommandMinCut, objective.Front: question.CommandPareto}[p.Aim], q
}

func failure(p engine.Problem, q *query.Query, found goal.Incumbent) query.Failure {
	f := query.Failure{Removed: found.Removed, Items: slices.DeleteFunc(slices.Clone(found.Groups), func(group int32) bool { return int(group) >= q.Links })}
	masks, n := graph.Expand([]graph.Side{found.Side}), p.Graph.N
	for v, mask := range masks[:n] {
		if mask != 0 {
			f.Side = append(f.Side, int32(v))
		} else if p.VerticesFail && masks[n+v] != 0 {
			f.Items = append(f.Items, int32(q.Links+v))
		}
	}
	return f
}
