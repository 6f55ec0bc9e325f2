package engine

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// A pass looks for the sides that hold near and lack far. In a reversed one they are what the cut's edges enter.
type pass struct {
	near, far []int32
	reversed  bool
}

// passes returns one or two, which together cover every cut. A limit is on the side that is looked for.
func (p Problem) passes() []pass {
	forward, backward := pass{near: p.Sources, far: p.Sinks}, pass{near: p.Sinks, far: p.Sources, reversed: true}
	switch {
	case p.Supplies != nil:
		return []pass{{far: p.Supplies, reversed: true}}
	case p.Sources != nil && p.Side != nil, p.Sources == nil && p.Graph.Directed():
		return []pass{forward, backward}
	}
	return []pass{forward}
}

// prepare turns failing vertices into arcs, the limit on the side into a cost, and
// each set of terminals into one vertex. It returns a graph for each pass.
func prepare(c crew.Crew, p Problem) (goal.Spec, []*graph.Hypergraph) {
	passes, site := p.passes(), []int32(nil)
	weights := p.weights()
	if p.VerticesFail {
		site = p.numberSites(c)
		if site != nil {
			p.Graph, p.Spec = p.split(c, site)
			weights = gather(weights, site)
		}
	}
	spec, graphs := p.Spec, make([]*graph.Hypergraph, len(passes))
	if p.Side != nil {
		spec = p.limitedSpec(weights)
	}
	if p.Graph == nil || p.VerticesFail && site == nil {
		return spec, graphs
	}
	if p.Graph.Directed() {
		p.Graph = withPlainInfinities(p.Graph)
	}
	hub := int32(p.Graph.N)
	if p.Side != nil && p.Supplies == nil && !p.VerticesFail {
		p.Graph = p.Graph.WithVertex()
	}
	for i, pass := range passes {
		g := p.Graph
		if pass.reversed && g.Directed() {
			g = g.Reverse()
		}
		if p.VerticesFail {
			pass.near, pass.far = halves(pass.near, site, g.Sites), halves(pass.far, site, g.Sites)
		}
		switch {
		case p.Side != nil && p.Supplies != nil:
			g = addHub(g, pass.far[0], weights, len(p.Groups))
		case p.Side != nil:
			pass.far = append(slices.Clip(pass.far), hub)
			g = addHub(g, hub, weights, len(p.Groups))
		case pass.far == nil && g.Directed() && !p.VerticesFail:
			pass.far = []int32{busiest(g)}
		}
		graphs[i] = mergeTerminals(c, g, pass.near, pass.far)
	}
	return spec, graphs
}

// weights returns each vertex's weight, or nil if there is no limit.
func (p Problem) weights() []int64 {
	switch {
	case p.Side == nil:
		return nil
	case p.Side.Weights == nil:
		return slices.Repeat([]int64{1}, p.Graph.N)
	}
	return p.Side.Weights
}

// limitedSpec adds a last cost, for the weight of the side. With groups, each vertex's weight is a group of its own.
func (p Problem) limitedSpec(weights []int64) goal.Spec {
	spec := p.Spec
	spec.Limits = append(slices.Clip(spec.Limits), p.Side.Most)
	if spec.Groups != nil {
		spec.Groups = slices.Clip(spec.Groups)
		for v := range weights {
			spec.Groups = append(spec.Groups, []int32{int32(len(spec.Items[0]) + v)})
		}
		spec.Items = withWeights(spec.Items, weights)
	}
	return spec
}

// withWeights adds a row for each weight, which it alone has in a new last column.
func withWeights(columns [][]int64, weights []int64) [][]int64 {
	var longer [][]int64
	for _, column := range columns {
		longer = append(longer, slices.Concat(column, make([]int64, len(weights))))
	}
	return append(longer, slices.Concat(make([]int64, len(columns[0])), weights))
}

// addHub leads an edge from each vertex that has a weight to the hub, which may be
// a new last vertex. Their cost then weighs the side without the hub.
func addHub(g *graph.Hypergraph, hub int32, weights []int64, firstTag int) *graph.Hypergraph {
	hubbed := g.Grow(max(g.N, int(hub)+1))
	var costs []int64
	for v, weight := range weights {
		if weight == 0 || int32(v) == hub {
			continue
		}
		hubbed.AddArc(int32(v), hub)
		if g.Hedged {
			hubbed.Tags = append(hubbed.Tags, int32(firstTag+v))
		} else {
			costs = append(costs, weight)
		}
	}
	if !g.Hedged {
		hubbed.Costs = withWeights(g.Costs, costs)
	}
	return hubbed
}

func busiest(g *graph.Hypergraph) int32 {
	degrees := make([]int32, g.N)
	for _, v := range g.Pins {
		degrees[v]++
	}
	return int32(slices.Index(degrees, slices.Max(degrees)))
}

func hasInfinity(column []int64) bool { return len(column) > 0 && slices.Max(column) >= graph.Inf }

// withPlainInfinities gives graph.Inf in every cost to an edge that has that or more in any.
func withPlainInfinities(input *graph.Hypergraph) *graph.Hypergraph {
	if !slices.ContainsFunc(input.Costs, hasInfinity) {
		return input
	}
	g := *input
	g.Costs = nil
	for _, column := range input.Costs {
		g.Costs = append(g.Costs, slices.Clone(column))
	}
	for _, column := range input.Costs {
		for e, cost := range column {
			for i := 0; cost >= graph.Inf && i < len(g.Costs); i++ {
				g.Costs[i][e] = graph.Inf
			}
		}
	}
	return &g
}

// mergeTerminals merges each set of terminals. It contracts the infinite edges of an
// undirected graph, so that costs can be added freely. It returns nil if c stops.
func mergeTerminals(c crew.Crew, input *graph.Hypergraph, near, far []int32) *graph.Hypergraph {
	g := *input
	if near != nil {
		g.Source = near[0]
	}
	if near != nil || far != nil && g.Directed() {
		g.Sink = far[0]
	}
	if near == nil && g.Sites.Count > 0 { // the supplies are one site already
		return &g
	}
	if len(near) <= 1 && len(far) <= 1 && !g.Hedged && g.IsPlain() && (g.Directed() || !slices.ContainsFunc(g.Costs, hasInfinity)) {
		return &g
	}
	sets := disjoint.New(g.N)
	sets.UnionAll(near)
	sets.UnionAll(far)
	for _, column := range g.Costs {
		for e, cost := range column {
			if cost >= graph.Inf && !g.Directed() {
				sets.UnionAll(g.Edge(int32(e)))
			}
		}
	}
	return g.Merge(c, sets)
}
