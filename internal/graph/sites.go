package graph

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/pages"
)

// Sites are vertices that can fail. Each is two vertices of a directed graph: an
// entry, which its edges lead to, and an exit, which they leave from. An arc from
// entry to exit bears its costs, and one back can never be cut. So a side holds both
// halves of its own sites, and the entries of those that fail.
//
// The Count exits are numbered from First, and the entries follow in the same order.
type Sites struct{ First, Count int32 }

// Entry returns the entry of the site with the given exit.
func (s Sites) Entry(exit int32) int32 { return exit + s.Count }

// IsEntry reports whether v is an entry.
func (s Sites) IsEntry(v int32) bool { return uint32(v-s.First-s.Count) < uint32(s.Count) }

// LeaveNone reports whether a side, given in parts, leaves no site alive beyond it. It is then no cut.
func (s Sites) LeaveNone(side, more []int32) bool {
	if s.Count == 0 || len(side)+len(more) <= int(s.Count) {
		return false
	}
	entries := int32(0)
	for _, part := range [][]int32{side, more} {
		for _, v := range part {
			if s.IsEntry(v) {
				entries++
			}
		}
	}
	return entries == s.Count
}

// Split makes input vertex v a part of site[v], which is below count. It returns a
// graph without costs, or nil if c stops. Its edge 2i bears the costs of site i,
// edge 2i+1 leads back, and the later ones stand for the edges in origins. Its sides
// map back to 2N vertices: the exits of g's, and then their entries.
func (g *Hypergraph) Split(c crew.Crew, site []int32, count int32) (split *Hypergraph, origins []int32) {
	sites, image := Sites{Count: count}, make([]int32, 2*g.N)
	for v, exit := range site {
		image[v], image[g.N+v] = exit, sites.Entry(exit)
	}
	split = New(2*g.N, nil, nil).child(image, 2*int(count))
	split.Sites, split.Hedged = sites, g.Hedged
	pins := 4*int(count) + 2*len(g.Pins)
	split.Start, split.Pins, split.Roles = pages.Make[int](1, 1+2*(int(count)+g.M())), pages.Make[int32](0, pins), make([]Role, 0, pins)
	for exit := range count {
		split.AddArc(sites.Entry(exit), exit)
		split.AddArc(exit, sites.Entry(exit))
	}
	origins = make([]int32, 0, 2*g.M())
	r := renamer{image: site, source: None, sink: None, place: make([]int32, count)}
	var edge survivors
	c.InOrder(g.M(), func(from, to int) {
		for e := int32(from); e < int32(to); e++ {
			edge.pins, edge.roles = edge.pins[:0], edge.roles[:0]
			r.add(&edge, g, e)
			for range split.addBetweenSites(edge.pins, edge.roles) {
				origins = append(origins, e)
			}
		}
	})
	if c.Stopped() {
		return nil, nil
	}
	return split, origins
}

// addBetweenSites returns how many edges it adds. A two-way link becomes two arcs, of which no cut holds both.
func (g *Hypergraph) addBetweenSites(exits []int32, roles []Role) (added int) {
	if len(exits) <= 2 {
		for i, role := range roles {
			if role&Tail != 0 {
				g.AddArc(exits[i], g.Sites.Entry(exits[1-i]))
				added++
			}
		}
		return added
	}
	for i, role := range roles {
		if role&Tail != 0 {
			g.Pins, g.Roles = append(g.Pins, exits[i]), append(g.Roles, Tail)
		}
		if role&Head != 0 {
			g.Pins, g.Roles = append(g.Pins, g.Sites.Entry(exits[i])), append(g.Roles, Head)
		}
	}
	g.Start = append(g.Start, len(g.Pins))
	return 1
}
