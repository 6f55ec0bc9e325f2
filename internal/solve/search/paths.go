package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// A pathFinder looks for paths from the near side to the far side that use few undecided groups.
type pathFinder struct {
	placement
	steps int

	// path holds the undecided groups of the last path found, from the near end.
	path []int32
	// reached holds the vertices of the last search, and seen the undecided groups that any has met.
	reached, seen []int32
	isSeen        []bool
	onPath        []bool

	vertices    []visit // from is an edge
	edges       []visit // from is a vertex
	stamp       uint32
	dear, later []int32 // edges that cost a group, at this distance and the next
}

type visit struct {
	stamp uint32
	from  int32
}

func newPathFinder(l *layout) pathFinder {
	return pathFinder{
		placement: newPlacement(l), isSeen: make([]bool, l.groupCount), onPath: make([]bool, l.groupCount),
		vertices: make([]visit, l.graph.N), edges: make([]visit, l.graph.M()),
	}
}

func (p *pathFinder) forgetSeen() {
	for _, group := range p.seen {
		p.isSeen[group] = false
	}
	p.seen = p.seen[:0]
}

// findPath searches breadth first, with edges free of charge if they add no
// undecided group. It avoids paid groups, and those whose weight a packing has all taken.
func (p *pathFinder) findPath(packed *packing) bool {
	p.stamp++
	if p.stamp == 0 {
		clear(p.vertices)
		clear(p.edges)
		p.stamp = 1
	}
	for _, v := range p.near {
		p.vertices[v] = visit{p.stamp, graph.None}
	}
	p.reached, p.dear, p.later = append(p.reached[:0], p.near...), p.dear[:0], p.later[:0]
	exit := int32(graph.None) // an edge in later that ends a path
	for next, opened := 0, 0; ; {
		switch {
		case next < len(p.reached):
			v := p.reached[next]
			next++
			p.steps += 2 * len(p.incidence.Of(v))
			tags, roles := p.tagsAt(v), p.incidence.RolesOf(v)
			for i, e := range p.incidence.Of(v) {
				if roles != nil && roles[i]&graph.Tail == 0 || p.edges[e].stamp == p.stamp || !p.isOpen(tags[i], packed) {
					continue
				}
				p.edges[e] = visit{p.stamp, v}
				free := p.meet(tags[i], p.vertices[v].from)
				switch {
				case p.Drains(e) && free:
					p.trace(e)
					return true
				case free:
					p.open(e)
				case p.Drains(e) && exit == graph.None:
					exit = e
				default:
					p.later = append(p.later, e)
				}
			}
		case exit != graph.None:
			p.trace(exit)
			return true
		case opened < len(p.dear):
			p.open(p.dear[opened])
			opened++
		case len(p.later) > 0:
			p.dear, p.later, opened = p.later, p.dear[:0], 0
		default:
			return false
		}
	}
}

// isOpen reports whether a path may use the edges with a tag. The packing may be nil.
func (p *pathFinder) isOpen(tag int32, packed *packing) bool {
	for _, group := range p.groups[tag] {
		if fate := p.fates[group]; fate == paid || fate == undecided && packed != nil && packed.left(group) == 0 {
			return false
		}
	}
	return true
}

// meet notes a tag's undecided groups as seen, and reports whether the previous edge has them all.
func (p *pathFinder) meet(tag, previous int32) (free bool) {
	free = true
	for _, group := range p.groups[tag] {
		if p.fates[group] != undecided {
			continue
		}
		if !p.isSeen[group] {
			p.isSeen[group] = true
			p.seen = append(p.seen, group)
		}
		free = free && previous != graph.None && slices.Contains(p.groupsOf(previous), group)
	}
	return free
}

func (p *pathFinder) open(e int32) {
	pins := p.graph.Edge(e)
	p.steps += len(pins)
	for i, v := range pins {
		if p.vertices[v].stamp != p.stamp && p.graph.Is(p.graph.Start[e]+i, graph.Head) {
			p.vertices[v] = visit{p.stamp, e}
			p.reached = append(p.reached, v)
		}
	}
}

func (p *pathFinder) trace(last int32) {
	p.path = p.path[:0]
	for e := last; e != graph.None; e = p.vertices[p.edges[e].from].from {
		for _, group := range p.groupsOf(e) {
			if p.fates[group] == undecided && !p.onPath[group] {
				p.onPath[group] = true
				p.path = append(p.path, group)
			}
		}
	}
	for _, group := range p.path {
		p.onPath[group] = false
	}
	slices.Reverse(p.path)
}
