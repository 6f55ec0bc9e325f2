package scene

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// A Locator says where items lie, by their full names. It indexes each kind of name when it first meets one.
type Locator struct {
	h       *hypergraph.Hypergraph
	indices map[string]map[string]int32
	members [][]int32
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

// Find returns the number of a vertex, edge, group or supply.
func (l *Locator) Find(kind, name string) (int32, bool) {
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

// Vertices leaves out the names that no vertex has.
func (l *Locator) Vertices(names []string) (vertices []int32) {
	for _, name := range names {
		if v, ok := l.Find("vertex", name); ok {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// Supply returns the vertex at which a supply stands: a unit's, or else that of the same name.
func (l *Locator) Supply(name string) (vertex int32, ok bool) {
	if unit, ok := l.Find("supply", name); ok {
		return l.h.Supplies().Vertex(int(unit)), true
	}
	return l.Find("vertex", name)
}

// Members returns the edges of a group.
func (l *Locator) Members(group int32) []int32 {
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

// Locate returns, in rising order, the edges and vertices at which some items lie. An unknown item lies nowhere.
func (l *Locator) Locate(items []string) (edges, vertices []int32) {
	for _, item := range items {
		kind, name, _ := strings.Cut(item, ":")
		i, ok := l.Find(kind, name)
		if kind == "supply" {
			i, ok = l.Supply(name)
		}
		switch {
		case !ok:
		case kind == "edge":
			edges = append(edges, i)
		case kind == "group":
			edges = append(edges, l.Members(i)...)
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
