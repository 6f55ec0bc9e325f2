package graph

import "slices"

// A Role says which way an edge leads at one pin. A directed edge is in the cut
// of a side that holds one of its tails and lacks one of its heads.
type Role uint8

// The roles, which are bits with the values of the input's. Every pin of an undirected graph is two-way.
const (
	Tail   Role = 1
	Head   Role = 2
	TwoWay      = Tail | Head
)

// Directed reports whether the pins have roles.
func (g *Hypergraph) Directed() bool { return g.Roles != nil }

// Is reports whether a pin has a role.
func (g *Hypergraph) Is(pin int, role Role) bool { return g.Roles == nil || g.Roles[pin]&role != 0 }

// Heads counts the heads of edge e.
func (g *Hypergraph) Heads(e int32) (count int32) {
	if g.Roles == nil {
		return g.Size(e)
	}
	for _, role := range g.Roles[g.Start[e]:g.Start[e+1]] {
		if role&Head != 0 {
			count++
		}
	}
	return count
}

// LowestHead returns the least vertex that edge e leads to, or N if there is none.
func (g *Hypergraph) LowestHead(e int32) int32 {
	lowest := int32(g.N)
	for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
		if g.Is(pin, Head) {
			lowest = min(lowest, g.Pins[pin])
		}
	}
	return lowest
}

// IsPlain reports whether the graph is undirected, or has only arcs and two-way links.
// Any other directed graph must be contracted or split before it is searched.
func (g *Hypergraph) IsPlain() bool {
	for e := 0; e < g.M() && g.Directed(); e++ {
		if roles := g.Roles[g.Start[e]:g.Start[e+1]]; len(roles) != 2 || roles[0] != turned(roles[1]) {
			return false
		}
	}
	return true
}

func turned(role Role) Role { return role&Tail<<1 | role&Head>>1 }

// Reverse turns the edges of a directed graph without terminals around. Its sides
// map back to their complements in g. Each site's way in and way out trade numbers.
func (g *Hypergraph) Reverse() *Hypergraph {
	image, pins := Identity(g.N), g.Pins
	if s := g.Sites; s.Count > 0 {
		for exit := s.First; exit < s.First+s.Count; exit++ {
			image[exit], image[s.Entry(exit)] = s.Entry(exit), exit
		}
		pins = Pick(image, pins)
	}
	other := g.child(image, g.N)
	other.Lineage.flipped = true
	other.Start, other.Pins, other.Costs, other.Tags, other.Sites = g.Start, pins, g.Costs, g.Tags, g.Sites
	other.Roles = make([]Role, len(g.Roles))
	for pin, role := range g.Roles {
		other.Roles[pin] = turned(role)
	}
	return other
}

// Grow returns g with n vertices, ready for more edges. Its sides map back without the new vertices.
func (g *Hypergraph) Grow(n int) *Hypergraph {
	other := g.child(Identity(g.N), n)
	other.Start, other.Pins, other.Roles = slices.Clip(g.Start), slices.Clip(g.Pins), slices.Clip(g.Roles)
	other.Tags, other.Sites = slices.Clip(g.Tags), g.Sites
	return other
}

// WithVertex returns g with one more vertex, as an input of its own.
func (g *Hypergraph) WithVertex() *Hypergraph {
	other := *g
	other.N, other.Lineage, other.incidence = g.N+1, &Lineage{n: g.N + 1}, nil
	return &other
}

// AddArc adds an edge from one vertex to another, to a graph that is not yet in use.
func (g *Hypergraph) AddArc(from, to int32) {
	g.addEdge([]int32{from, to}, []Role{Tail, Head})
}

// A renamer gives the pins of directed edges their images.
type renamer struct {
	image        []int32
	source, sink int32
	// place is where a vertex last stood among the pins.
	place []int32
}

// add appends the image of edge e unless no cut can hold it, and returns its size.
// It keeps only the roles that matter, so that a two-pin edge is an arc or is two-way.
func (r *renamer) add(to *survivors, g *Hypergraph, e int32) int32 {
	first := len(to.pins)
	for pin := g.Start[e]; pin < g.Start[e+1]; pin++ {
		v, role := r.image[g.Pins[pin]], TwoWay
		if g.Roles != nil {
			role = g.Roles[pin]
		}
		switch v {
		case r.source:
			role &^= Head
		case r.sink:
			role &^= Tail
		}
		if at := first + int(r.place[v]); at < len(to.pins) && to.pins[at] == v {
			to.roles[at] |= role
		} else if role != 0 {
			r.place[v], to.pins, to.roles = int32(len(to.pins)-first), append(to.pins, v), append(to.roles, role)
		}
	}
	roles := to.roles[first:]
	var tails, heads int
	for _, role := range roles {
		tails, heads = tails+int(role&Tail), heads+int(role&Head>>1)
	}
	if tails == 0 || heads == 0 || len(roles) < 2 {
		to.pins, to.roles = to.pins[:first], to.roles[:first]
		return 0
	}
	for i, role := range roles {
		if role == TwoWay && tails == 1 {
			roles[i] = Tail
		} else if role == TwoWay && heads == 1 {
			roles[i] = Head
		}
	}
	return int32(len(roles))
}
