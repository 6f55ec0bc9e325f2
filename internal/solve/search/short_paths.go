package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// A shortPacker packs paths of one edge and of two, without a search for each. In a dense graph those are nearly all.
type shortPacker struct {
	*pathFinder
	packing *packing
	cutoff  int64

	// exits chains, from firstExit, each vertex's edges to those placed far. Places in it count from 1.
	exits                []exit
	firstExit, withExits []int32
	// scarce marks the tags at the smaller side, of which every path needs one.
	scarce     []bool
	scarceTags []int32
}

type exit struct{ edge, tag, next int32 }

func newShortPacker(finder *pathFinder) shortPacker {
	return shortPacker{pathFinder: finder, firstExit: make([]int32, finder.graph.N), scarce: make([]bool, len(finder.groups))}
}

// pack stops once the total is above the cutoff.
func (s *shortPacker) pack(p *packing, cutoff int64) {
	s.packing, s.cutoff = p, cutoff
	s.eachOpenEdge(s.near, graph.Tail, func(e, _ int32) {
		if s.Drains(e) {
			s.packEdges(e)
		}
	})
	s.listExits()
	nearIsSmaller := s.markScarce()
	// A path that took two scarce tags would cost another path, so those go last.
	for _, sparing := range []bool{true, false} {
		s.eachOpenEdge(s.near, graph.Tail, func(e, tag int32) {
			if sparing && !nearIsSmaller && s.scarce[tag] {
				return
			}
			for pin := s.graph.Start[e]; pin < s.graph.Start[e+1]; pin++ {
				if v := s.graph.Pins[pin]; s.graph.Is(pin, graph.Head) && s.Places[v] == hyperflow.Free && !s.packOnward(e, v, sparing && nearIsSmaller) {
					return
				}
			}
		})
	}
}

// packOnward packs paths from edge e through v to the far side, and reports whether e has weight left.
func (s *shortPacker) packOnward(e, v int32, sparing bool) bool {
	fills := func(last, tag int32) bool {
		s.steps++
		if sparing && s.scarce[tag] || !s.isOpen(tag, s.packing) {
			return false
		}
		s.packEdges(e, last)
		return !s.isOpen(s.graph.Tags[e], s.packing) || s.packing.total > s.cutoff
	}
	for i := s.firstExit[v]; i > 0; i = s.exits[i-1].next {
		if fills(s.exits[i-1].edge, s.exits[i-1].tag) {
			return false
		}
	}
	// Edges are in order of their lowest heads, so those that lead to earlier roots come first.
	tags, roles := s.tagsAt(v), s.incidence.RolesOf(v)
	for i, last := range s.incidence.Of(v) {
		if !s.Drains(last) {
			break
		}
		if (roles == nil || roles[i]&graph.Tail != 0) && fills(last, tags[i]) {
			return false
		}
	}
	return true
}

func (s *shortPacker) listExits() {
	const enough = 6 // far vertices, to leave each path many ways to end
	for _, v := range s.withExits {
		s.firstExit[v] = 0
	}
	s.exits, s.withExits = s.exits[:0], s.withExits[:0]
	s.eachOpenEdge(s.far[:min(len(s.far), enough)], graph.Head, func(e, tag int32) {
		for pin := s.graph.Start[e]; pin < s.graph.Start[e+1] && len(s.exits) < len(s.graph.Pins); pin++ {
			if v := s.graph.Pins[pin]; s.graph.Is(pin, graph.Tail) {
				if s.firstExit[v] == 0 {
					s.withExits = append(s.withExits, v)
				}
				s.exits = append(s.exits, exit{e, tag, s.firstExit[v]})
				s.firstExit[v] = int32(len(s.exits))
			}
		}
	})
	s.steps += len(s.exits)
}

func (s *shortPacker) markScarce() (nearIsSmaller bool) {
	for _, tag := range s.scarceTags {
		s.scarce[tag] = false
	}
	earlier := s.tags[:s.incidence.Start[s.Root]]
	smaller := s.near
	s.scarceTags, nearIsSmaller = s.scarceTags[:0], s.nearVolume <= len(earlier)+s.farVolume
	if !nearIsSmaller {
		smaller, s.scarceTags = s.far, append(s.scarceTags, earlier...)
	}
	for _, v := range smaller {
		s.scarceTags = append(s.scarceTags, s.tagsAt(v)...)
	}
	for _, tag := range s.scarceTags {
		s.scarce[tag] = true
	}
	return nearIsSmaller
}

// eachOpenEdge visits the edges with weight left in which some vertices have a role, until the packing is above the cutoff.
func (s *shortPacker) eachOpenEdge(vertices []int32, role graph.Role, visit func(e, tag int32)) {
	for _, v := range vertices {
		tags, roles := s.tagsAt(v), s.incidence.RolesOf(v)
		for i, e := range s.incidence.Of(v) {
			s.steps++
			if s.packing.total > s.cutoff || i%lookEvery == lookEvery-1 && s.crew.Stopped() {
				return
			}
			if (roles == nil || roles[i]&role != 0) && s.isOpen(tags[i], s.packing) {
				visit(e, tags[i])
			}
		}
	}
}

func (s *shortPacker) packEdges(edges ...int32) {
	s.path = s.path[:0]
	for _, e := range edges {
		for _, group := range s.groupsOf(e) {
			if s.fates[group] == undecided && !slices.Contains(s.path, group) {
				s.path = append(s.path, group)
			}
		}
	}
	s.steps += nodeWork / 2
	s.packing.add(s.path)
}
