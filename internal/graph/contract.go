package graph

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/pages"
)

// Merge contracts each set to one vertex, and uses up sets. It returns nil if c stops first.
func (g *Hypergraph) Merge(c crew.Crew, sets *disjoint.Sets) *Hypergraph {
	n := sets.Count()
	return g.Contract(c, sets.Labels(), n)
}

// Contract sends vertex v to image[v], which is below n. It drops loops, adds up
// parallel edges that have costs, and joins the parts of a hedge that now
// overlap. It keeps image, forgets the sites, and returns nil if c stops first.
func (g *Hypergraph) Contract(c crew.Crew, image []int32, n int) *Hypergraph {
	small := g.child(image, n)
	var spans []survivors
	if small.HasCut() && g.Directed() {
		spans = g.renameDirected(c.For(len(g.Pins)), small)
	} else if small.HasCut() {
		spans = g.rename(c.For(len(g.Pins)), image, n)
	}
	if c.Stopped() {
		return nil
	}
	switch {
	case g.Tags == nil:
		small.addSummed(c, g, spans)
	case g.Hedged && !g.Directed():
		small.addTagged(g, spans)
		small.joinHedgeParts()
	default:
		small.addTagged(g, spans)
	}
	if c.Stopped() {
		return nil
	}
	if invariant.Enabled {
		small.checkEdges()
	}
	return small
}

func (g *Hypergraph) checkEdges() {
	var seen Stamps
	for e := range int32(g.M()) {
		invariant.Check(g.Size(e) >= 2, "a contraction leaves no loop")
		seen.Reset(g.N)
		for _, v := range g.Edge(e) {
			invariant.Check(!seen.Has(v), "an edge's pins are distinct")
			seen.Add(v)
		}
	}
}

// child returns the images of g's vertices, with no edges yet.
func (g *Hypergraph) child(image []int32, n int) *Hypergraph {
	child := New(n, []int{0}, nil)
	child.Lineage, child.Hedged = &Lineage{n: n, depth: g.Lineage.depth + 1, parent: g.Lineage, image: image}, g.Hedged
	if g.Source != None {
		child.Source = image[g.Source]
	}
	if g.Sink != None {
		child.Sink = image[g.Sink]
	}
	if g.Directed() {
		child.Roles = []Role{}
	}
	return child
}

// survivors are the edges of one span that are not loops after renaming.
type survivors struct {
	edges []survivor
	pins  []int32
	roles []Role
}

// take removes the pins of the first edge, and returns them.
func (s *survivors) take(size int32) (pins []int32, roles []Role) {
	pins, s.pins = s.pins[:size], s.pins[size:]
	if s.roles != nil {
		roles, s.roles = s.roles[:size], s.roles[size:]
	}
	return pins, roles
}

type survivor struct {
	origin, size int32
	hash         uint32 // of the set of pins, whatever their order
}

func (g *Hypergraph) rename(c crew.Crew, image []int32, n int) []survivors {
	type scratch struct {
		survivors
		lastEdge []int32
	}
	spans := make([]survivors, crew.Spans(g.M()))
	scratches := make([]*scratch, min(c.Threads(), len(spans)))
	c.EachSpan(g.M(), func(worker, from, to int) {
		if scratches[worker] == nil {
			scratches[worker] = &scratch{lastEdge: make([]int32, n)}
		}
		s := scratches[worker]
		edges, pins, lastEdge := s.edges[:0], s.pins[:0], s.lastEdge
		for e := int32(from); e < int32(to); e++ {
			edge := g.Edge(e)
			if isLoop(edge, image) {
				continue
			}
			before, hash := len(pins), uint32(0)
			for _, v := range edge {
				v = image[v]
				if lastEdge[v] != e+1 {
					lastEdge[v] = e + 1
					pins = append(pins, v)
					hash += HashPin(v)
				}
			}
			edges = append(edges, survivor{e, int32(len(pins) - before), hash})
		}
		s.edges, s.pins = edges, pins
		spans[from/crew.Stride] = survivors{edges: slices.Clone(edges), pins: slices.Clone(pins)}
	})
	return spans
}

func (g *Hypergraph) renameDirected(c crew.Crew, small *Hypergraph) []survivors {
	spans := make([]survivors, crew.Spans(g.M()))
	renamers := make([]*renamer, min(c.Threads(), len(spans)))
	c.EachSpan(g.M(), func(worker, from, to int) {
		if renamers[worker] == nil {
			renamers[worker] = &renamer{small.Lineage.image, small.Source, small.Sink, make([]int32, small.N)}
		}
		most := g.Start[to] - g.Start[from]
		s := survivors{make([]survivor, 0, to-from), make([]int32, 0, most), make([]Role, 0, most)}
		for e := int32(from); e < int32(to); e++ {
			size := renamers[worker].add(&s, g, e)
			if size > 0 {
				var hash uint32
				for pin := len(s.pins) - int(size); pin < len(s.pins); pin++ {
					hash += HashPin(s.pins[pin]) * uint32(2*s.roles[pin]+1)
				}
				s.edges = append(s.edges, survivor{e, size, hash})
			}
		}
		spans[from/crew.Stride] = s
	})
	return spans
}

func isLoop(edge, image []int32) bool {
	if len(edge) < 2 {
		return true
	}
	first := image[edge[0]]
	for _, v := range edge[1:] {
		if image[v] != first {
			return false
		}
	}
	return true
}

// reserve makes room for every survivor, and returns how many there are.
func (g *Hypergraph) reserve(spans []survivors) int {
	edges, pins := 0, 0
	for _, span := range spans {
		edges, pins = edges+len(span.edges), pins+len(span.pins)
	}
	g.Start, g.Pins = pages.Make[int](1, edges+1), pages.Make[int32](0, pins)
	if g.Directed() {
		g.Roles = make([]Role, 0, pins)
	}
	return edges
}

func (g *Hypergraph) addEdge(pins []int32, roles []Role) {
	g.Pins = append(g.Pins, pins...)
	if g.Directed() {
		g.Roles = append(g.Roles, roles...)
	}
	g.Start = append(g.Start, len(g.Pins))
}

func (g *Hypergraph) addTagged(parent *Hypergraph, spans []survivors) {
	g.Tags = make([]int32, 0, g.reserve(spans))
	for _, span := range spans {
		for _, s := range span.edges {
			g.addEdge(span.take(s.size))
			g.Tags = append(g.Tags, parent.Tags[s.origin])
		}
	}
}

func (g *Hypergraph) addSummed(c crew.Crew, parent *Hypergraph, spans []survivors) {
	most := g.reserve(spans)
	g.Costs = make([][]int64, len(parent.Costs))
	for i := range g.Costs {
		g.Costs[i] = pages.Make[int64](0, most)
	}
	table := NewParallelEdges(most)
	marks := make([]Role, g.N)
	for i, span := range spans {
		if c.Stopped() {
			return
		}
		spans[i] = survivors{}
		for _, s := range span.edges {
			pins, roles := span.take(s.size)
			next := int32(g.M())
			twin := table.FindOrAdd(next, s.hash, func(earlier int32) bool { return g.sameEdge(earlier, pins, roles, marks) })
			if twin != next {
				for k, column := range parent.Costs {
					g.Costs[k][twin] = Add(g.Costs[k][twin], column[s.origin])
				}
				continue
			}
			g.addEdge(pins, roles)
			for k, column := range parent.Costs {
				g.Costs[k] = append(g.Costs[k], column[s.origin])
			}
		}
	}
}

// sameEdge reports whether edge e has the given pins and roles. The marks are 0 before and after.
func (g *Hypergraph) sameEdge(e int32, pins []int32, roles, marks []Role) bool {
	own := g.Edge(e)
	if len(own) != len(pins) {
		return false
	}
	if len(own) == 2 && roles == nil {
		return own[0] == pins[0] && own[1] == pins[1] || own[0] == pins[1] && own[1] == pins[0]
	}
	for i, v := range own {
		marks[v] = TwoWay
		if roles != nil {
			marks[v] = g.Roles[g.Start[e]+i]
		}
	}
	same := true
	for i, v := range pins {
		same = same && marks[v] != 0 && (roles == nil || marks[v] == roles[i])
	}
	for _, v := range own {
		marks[v] = 0
	}
	return same
}
