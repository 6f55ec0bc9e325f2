package engine

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// numberSites returns each vertex's site, or nil if c stops. The sites are the
// search's roots in order, so each lies close to those before it. Both passes of a
// directed problem must agree on which survivor is first. The supplies together are site 0.
func (p Problem) numberSites(c crew.Crew) []int32 {
	const reach = 1 << 15 // edges weigh 1, and this fits a key without rounding
	g := p.Graph
	if p.Sources != nil {
		return graph.Identity(g.N)
	}
	first, next, weights := int32(graph.None), int32(0), slices.Repeat([]int64{1}, g.M())
	widest, size := int32(graph.None), int32(2)
	for e := range int32(g.M()) {
		if g.Size(e) > size {
			widest, size = e, g.Size(e)
		}
	}
	switch {
	case p.Supplies != nil:
		first, next = p.Supplies[0], 1
	case widest != graph.None: // the first sites are tried in pairs, unless they share an edge
		first, weights[widest] = g.Edge(widest)[0], reach+1
	}
	ordering := graph.New(g.N, g.Start, g.Pins).MaxAdjacencyOrder(c, weights, reach, first)
	if ordering == nil {
		return nil
	}
	site, supplies := make([]int32, g.N), graph.NewSet(g.N, p.Supplies)
	for _, v := range ordering.Order {
		if supplies.Bit(v) == 0 {
			site[v] = next
			next++
		}
	}
	return site
}

// split gives each site an arc that bears its costs. The graph is nil if c stops.
func (p Problem) split(c crew.Crew, site []int32) (*graph.Hypergraph, goal.Spec) {
	input, spec, count := p.Graph, p.Spec, slices.Max(site)+1
	g, origins := input.Split(c, site, count)
	if g == nil {
		return nil, spec
	}
	// rows holds each edge's row of the input's costs or tags, which go on with the vertices.
	rows := slices.Concat(slices.Repeat([]int32{graph.None}, 2*int(count)), origins)
	for v, s := range site {
		if s > 0 || p.Supplies == nil {
			rows[2*s] = int32(input.M() + v)
		}
	}
	for _, column := range input.Costs {
		g.Costs = append(g.Costs, pickRows(column, rows, graph.Inf))
	}
	if spec.Items == nil {
		return g, spec
	}
	items, tags := len(spec.Items[0]), slices.Clip(input.Tags)
	if !input.Hedged {
		tags, spec.Items = append(tags, graph.Identity(items)[items-input.N:]...), slices.Clone(spec.Items)
		for i, column := range spec.Items {
			spec.Items[i] = append(slices.Clip(column), graph.Inf)
		}
		g.Tags = pickRows(tags, rows, int32(items))
		return g, spec
	}
	spec.Groups = slices.Clip(spec.Groups)
	for item := items - input.N; item < items; item++ {
		tags, spec.Groups = append(tags, int32(len(spec.Groups))), append(spec.Groups, []int32{int32(item)})
	}
	g.Tags, spec.Groups = pickRows(tags, rows, int32(len(spec.Groups))), append(spec.Groups, nil)
	return g, spec
}

func pickRows[T int32 | int64](column []T, rows []int32, uncuttable T) []T {
	picked := graph.Zeros[T](len(rows))
	for e, row := range rows {
		picked[e] = uncuttable
		if row != graph.None {
			picked[e] = column[row]
		}
	}
	return picked
}

// gather adds up the vertices' weights, if there are any, by site.
func gather(weights []int64, site []int32) []int64 {
	if weights == nil {
		return nil
	}
	sums := make([]int64, slices.Max(site)+1)
	for v, weight := range weights {
		sums[site[v]] += weight
	}
	return sums
}

// halves returns the exit and the entry of each vertex's site.
func halves(vertices, site []int32, sites graph.Sites) (both []int32) {
	for _, v := range vertices {
		both = append(both, site[v], sites.Entry(site[v]))
	}
	return both
}
