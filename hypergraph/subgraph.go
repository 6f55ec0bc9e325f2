package hypergraph

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
)

// Components returns each vertex's connected component and each component's
// size. Components are numbered in order of their first vertices.
func (h *Hypergraph) Components() (component []int32, sizes []int) {
	sets := disjoint.New(h.NumVertices())
	for e := 0; e < h.NumEdges() && sets.Count() > 1; e++ {
		sets.UnionAll(h.Pins(e))
	}
	sizes = make([]int, sets.Count())
	component = sets.Labels()
	for _, c := range component {
		sizes[c]++
	}
	return component, sizes
}

// LargestComponent returns the component with the most vertices, the first of
// equals. Vertices and edges keep their names.
func (h *Hypergraph) LargestComponent() *Hypergraph {
	component, sizes := h.Components()
	if len(sizes) <= 1 {
		return h
	}
	largest := int32(slices.Index(sizes, slices.Max(sizes)))
	return h.induced(func(v int) bool { return component[v] == largest })
}

// Core peels off vertices that are in fewer than degree edges, until none is
// left. An edge shrinks as it loses vertices, and counts while it has two.
// Vertices and edges keep their names.
func (h *Hypergraph) Core(degree int) *Hypergraph {
	edgesOf := h.incidence()
	size := make([]int32, h.NumEdges())
	for e := range size {
		size[e] = int32(len(h.Pins(e)))
	}
	left := make([]int, h.NumVertices())
	var peeled []int32
	for v := range left {
		if left[v] = len(edgesOf.at(v)); left[v] < degree {
			peeled = append(peeled, int32(v))
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, e := range edgesOf.at(int(peeled[i])) {
			if size[e]--; size[e] != 1 {
				continue
			}
			for _, v := range h.Pins(int(e)) {
				if left[v]--; left[v] == degree-1 {
					peeled = append(peeled, v)
				}
			}
		}
	}
	if len(peeled) == 0 {
		return h
	}
	return h.induced(func(v int) bool { return left[v] >= degree })
}

// incidence lists each vertex's edges, loops left out.
func (h *Hypergraph) incidence() lists {
	start := make([]int, h.NumVertices()+2)
	eachPin := func(visit func(v int, e int32)) {
		for e := range h.NumEdges() {
			if pins := h.Pins(e); len(pins) > 1 {
				for _, v := range pins {
					visit(int(v), int32(e))
				}
			}
		}
	}
	eachPin(func(v int, _ int32) { start[v+2]++ })
	for v := 1; v < len(start); v++ {
		start[v] += start[v-1]
	}
	items := make([]int32, start[len(start)-1])
	eachPin(func(v int, e int32) {
		items[start[v+1]] = e
		start[v+1]++
	})
	return lists{start[:len(start)-1], items}
}

// induced keeps some vertices, and the edges that keep two vertices or all that they had.
func (h *Hypergraph) induced(keep func(v int) bool) *Hypergraph {
	var vertices, edges []int32
	renamed := make([]int32, h.NumVertices())
	for v := range renamed {
		renamed[v] = -1
		if keep(v) {
			renamed[v] = int32(len(vertices))
			vertices = append(vertices, int32(v))
		}
	}
	pins := lists{start: []int{0}}
	var roles []Role
	if h.roles != nil {
		roles = []Role{}
	}
	for e := range h.NumEdges() {
		from := len(pins.items)
		for _, v := range h.Pins(e) {
			if renamed[v] >= 0 {
				pins.items = append(pins.items, renamed[v])
			}
		}
		if size := len(pins.items) - from; size < 2 && size < len(h.Pins(e)) {
			pins.items = pins.items[:from]
			continue
		}
		for i, role := range h.Roles(e) {
			if renamed[h.Pins(e)[i]] >= 0 {
				roles = append(roles, role)
			}
		}
		edges = append(edges, int32(e))
		pins.start = append(pins.start, len(pins.items))
	}
	part := &Hypergraph{vertices: h.vertices.pick(vertices), edges: h.edges.pick(edges), pins: pins, roles: roles}
	part.rows = len(edges)
	for _, c := range h.columns {
		part.columns = append(part.columns, c.pick(edges))
	}
	for _, c := range h.attributes {
		part.attributes = append(part.attributes, c.pick(vertices))
	}
	if h.groups != nil {
		part.groups = h.groups.pick(edges)
	}
	if h.points != nil {
		part.points = pick(h.points, vertices)
	}
	if h.shapes != nil {
		part.shapes = pick(h.shapes, edges)
	}
	if h.supplies != nil {
		part.supplies = h.supplies.within(renamed)
	}
	part.coordinates, part.candidates = h.coordinates, h.candidates
	return part
}
