package scene

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// A Locator says where items lie, by their full names. It indexes each kind of name when it first meets one.
type Locator struct {
	h                *hypergraph.Hypergraph
	indices          map[string]map[string]int32
	members, edgesAt [][]int32
}

// NewLocator does no work yet.
func NewLocator(h *hypergraph.Hypergraph) *Locator {
	return &Locator{h: h, indices: map[string]map[string]int32{}}
}

func (l *Locator) names(kind string) hypergraph.Names {
	switch {
	case kind == "vertex":
		return l.h.Vertices()
	case kind == "edge":
		return l.h.Edges()
	case kind == "group" && l.h.Groups() != nil:
		return l.h.Groups().Names()
	case kind == "supply" && l.h.Supplies() != nil:
		return l.h.Supplies().Names()
	}
	return hypergraph.Names{}
}

// find returns the number of a vertex, edge, group or supply.
func (l *Locator) find(kind, name string) (int32, bool) {
	if l.indices[kind] == nil {
		names := l.names(kind)
		l.indices[kind] = make(map[string]int32, names.Len())
		for i := range names.Len() {
			l.indices[kind][names.At(i)] = int32(i)
		}
	}
	i, ok := l.indices[kind][name]
	return i, ok
}

// FindVertices leaves out the names that no vertex has.
func (l *Locator) FindVertices(names []string) (vertices []int32) {
	for _, name := range names {
		if v, ok := l.find("vertex", name); ok {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// place is find, but gives for a supply the vertex at which it stands: a unit's, or else that of the same name.
func (l *Locator) place(kind, name string) (int32, bool) {
	if kind != "supply" {
		return l.find(kind, name)
	}
	if unit, ok := l.find(kind, name); ok {
		return l.h.Supplies().Vertex(int(unit)), true
	}
	return l.find("vertex", name)
}

// edgesOf returns the edges of a group.
func (l *Locator) edgesOf(group int32) []int32 {
	if l.members == nil {
		l.members = make([][]int32, l.h.Groups().Names().Len())
		for e := range l.h.NumEdges() {
			for _, g := range l.h.Groups().Of(e) {
				l.members[g] = append(l.members[g], int32(e))
			}
		}
	}
	return l.members[group]
}

// linksAt returns the edges that join a vertex to just one other, and so go when it does.
func (l *Locator) linksAt(vertex int32) []int32 {
	if l.edgesAt == nil {
		l.edgesAt = make([][]int32, l.h.NumVertices())
		for e := range l.h.NumEdges() {
			if pins := l.h.Pins(e); len(pins) == 2 {
				l.edgesAt[pins[0]], l.edgesAt[pins[1]] = append(l.edgesAt[pins[0]], int32(e)), append(l.edgesAt[pins[1]], int32(e))
			}
		}
	}
	return l.edgesAt[vertex]
}

// Locate returns, in rising order, the edges and vertices at which some items lie. An unknown item lies nowhere.
func (l *Locator) Locate(items []string) (edges, vertices []int32) {
	for _, item := range items {
		kind, name, _ := strings.Cut(item, ":")
		i, ok := l.place(kind, name)
		switch {
		case !ok:
		case kind == "edge":
			edges = append(edges, i)
		case kind == "group":
			edges = append(edges, l.edgesOf(i)...)
		default:
			vertices = append(vertices, i)
		}
	}
	return asSet(edges), asSet(vertices)
}

func asSet(members []int32) []int32 {
	slices.Sort(members)
	return slices.Compact(members)
}
