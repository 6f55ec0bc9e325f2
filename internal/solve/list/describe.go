package list

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A describer puts cuts in names as the query does, but looks only at the edges that a cut touches.
type describer struct {
	q               *query.Query
	g               *network
	vertices, edges namer
	onSide          []bool
	// Cuts in a row often cost the same, and then share one map.
	sums, lastSums []int64
	costs          map[string]question.Decimal
}

func newDescriber(q *query.Query, g *network) *describer {
	return &describer{
		q: q, g: g, vertices: namer{names: q.H.Vertices()}, edges: namer{names: q.H.Edges()},
		onSide: make([]bool, g.n), sums: make([]int64, len(g.costs)),
	}
}

// describe takes an inspector that has been applied to the cut.
func (d *describer) describe(e *entry, in *inspector, side []int32) question.Cut {
	var cut question.Cut
	if d.g.groups == nil && !d.g.verticesFail {
		cut = question.Cut{Costs: d.costsOf(e.items), Edges: d.edges.of(e.items)}
	} else if crossing, broken := d.edgesOf(e.items, in, side); d.g.goals != nil || in.behind != nil {
		cut = d.q.Itemize(crossing, e.items, nil) // what is stranded is not the side
	} else {
		cut = question.Cut{Costs: d.costsOf(e.items), Edges: d.edges.of(crossing), Broken: d.edges.of(broken), Stranded: d.vertices.of(side)}
		links, _ := slices.BinarySearch(e.items, d.g.links)
		if d.g.groups != nil {
			cut.Groups = query.NamesOf(d.g.groups.Names(), e.items[:links])
		}
		if d.g.verticesFail {
			cut.Failed = []string{}
			for _, item := range e.items[links:] {
				cut.Failed = append(cut.Failed, d.vertices.names.At(int(item-d.g.links)))
			}
		}
	}
	cut.Side, cut.CutOff = d.vertices.of(side), new(d.q.WeightOf(e.impact))
	return cut
}

func (d *describer) costsOf(items []int32) map[string]question.Decimal {
	d.g.sum(d.sums, items)
	if !slices.Equal(d.sums, d.lastSums) {
		d.lastSums, d.costs = append(d.lastSums[:0], d.sums...), map[string]question.Decimal{}
		for i, c := range d.q.Columns {
			d.costs[c.Name()] = c.Amount(d.sums[i])
		}
	}
	return d.costs
}

// edgesOf returns the edges that cross between the sides, and all that are lost.
func (d *describer) edgesOf(items []int32, in *inspector, side []int32) (crossing, broken []int32) {
	g := d.g
	var touched []int32
	for _, item := range items {
		if item < g.links {
			g.eachEdge(item, func(e int32) { touched = append(touched, e) })
		} else {
			touched = append(append(touched, g.leaving.Of(item-g.links)...), g.entering.Of(item-g.links)...)
		}
	}
	for _, v := range side {
		d.onSide[v] = true
	}
	anywhere := func(int32) bool { return true }
	survives := func(v int32) bool { return !in.failed[v] }
	behind := func(v int32) bool { return survives(v) && d.onSide[v] != g.supplied() }
	ahead := func(v int32) bool { return survives(v) && d.onSide[v] == g.supplied() }
	for _, e := range distinct(touched) {
		if g.leads(e, behind, ahead) {
			crossing = append(crossing, e)
		}
		if g.leads(e, anywhere, anywhere) && (in.breaks[e] > 0 || !g.leads(e, survives, survives)) {
			broken = append(broken, e)
		}
	}
	for _, v := range side {
		d.onSide[v] = false
	}
	return crossing, broken
}

// leads reports whether an edge has a tail of one kind, and another vertex for a head of another kind.
func (g *network) leads(e int32, from, to func(v int32) bool) bool {
	tried := 0
	for _, tail := range g.tails.Of(e) {
		if !from(tail) {
			continue
		}
		if slices.ContainsFunc(g.heads.Of(e), func(head int32) bool { return head != tail && to(head) }) {
			return true
		}
		tried++
		if tried == 2 { // any head differs from one of two tails
			break
		}
	}
	return false
}

// A namer spells out all the names once it has been asked for that many.
type namer struct {
	names hypergraph.Names
	asked int
}

func (n *namer) of(indices []int32) []string {
	if count := n.names.Len(); n.asked <= count {
		n.asked += len(indices)
		if n.asked > count {
			texts := make([]string, count)
			for i := range texts {
				texts[i] = n.names.At(i)
			}
			n.names = hypergraph.Texts(texts)
		}
	}
	return query.NamesOf(n.names, indices)
}
