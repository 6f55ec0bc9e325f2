package balance

// This file makes the sets of a decomposition. All of it is rule of thumb, which changes the time and never an answer.

import (
	"math/rand/v2"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// A tracer covers the usable links by paths. Each is nearly a shortest one among the links that are left, so that it has many neighbours.
type tracer struct {
	*decomposer
	// paths lists the nodes of each.
	paths [][]int32

	// Each node that the last search has seen was entered by the arc via, after length units.
	seen               graph.Stamps
	via, length, queue []int32
}

func (d *decomposer) tracePaths() [][]int32 {
	const (
		startsPerPath = 4    // about so many of a long path's links are tried as its start
		mostPasses    = 1024 // over the graph; only a node with very many links takes that long
	)
	g := d.g
	d.clearOwners()
	t := &tracer{decomposer: d, via: make([]int32, g.n), length: make([]int32, g.n)}
	t.seen.Reset(int(g.n))
	// A contracted path should have a few times more links than a cut, and each set should get a few paths.
	longest := int32(max(min(4*d.sets, d.usable/(4*d.sets)), 2))
	random := rand.New(rand.NewPCG(uint64(g.n), 0))
	order, until := random.Perm(len(g.links)), d.work+mostPasses*g.size()
	// Long paths go first, and shorter ones fill the gaps.
	for _, shortest := range []int32{longest, longest / 2, longest / 4, 1} {
		for _, i := range order {
			l := g.links[i]
			if l.cause == firm || l.from < firstFree || !d.available(int32(i), t.nextPath()) {
				continue
			}
			if shortest > startsPerPath && random.Int32N(shortest) >= startsPerPath {
				continue
			}
			if d.work > until || d.crew.Stopped() {
				return t.paths
			}
			end := t.farthest(l.from, longest)
			if t.length[end] < longest && l.twoWay {
				end = t.farthest(end, longest)
			}
			if t.length[end] >= max(shortest, 1) {
				t.takePath(end)
			}
		}
	}
	return t.paths
}

func (t *tracer) nextPath() int32 { return int32(len(t.paths)) }

// follows reports whether the next path may go along an arc.
func (t *tracer) follows(a int32) bool {
	return t.network.Arcs[a].Head >= firstFree && t.leads(a) && t.available(t.linkOf[a], t.nextPath())
}

// farthest returns the end of a long path from start, by a beam search: breadth first, with only a few nodes of each depth.
func (t *tracer) farthest(start, limit int32) int32 {
	const (
		beam          = 8
		depthsPerUnit = 8 // firm links add depth and no length
	)
	f := &t.network
	t.seen.Clear()
	t.seen.Add(start)
	t.via[start], t.length[start] = none, 0
	t.queue = append(t.queue[:0], start)
	best := start
	for next, depthEnd := 0, 1; next < len(t.queue) && t.length[best] < limit && next < depthsPerUnit*beam*int(limit); next++ {
		if next == depthEnd {
			depthEnd = len(t.queue)
		}
		u := t.queue[next]
		for a := f.First[u]; a < f.First[u+1] && len(t.queue)-depthEnd < beam; a++ {
			t.work++
			v := f.Arcs[a].Head
			if t.seen.Has(v) || !t.follows(a) {
				continue
			}
			t.seen.Add(v)
			t.via[v], t.length[v] = a, t.length[u]
			if t.g.links[t.linkOf[a]].cause != firm {
				t.length[v]++
			} else if !t.goesOn(v) {
				continue
			}
			t.queue = append(t.queue, v)
			if t.length[v] > t.length[best] {
				best = v
			}
		}
	}
	return best
}

// goesOn reports whether a path could go on from a node to one that is not yet seen.
func (t *tracer) goesOn(u int32) bool {
	f := &t.network
	for a := f.First[u]; a < f.First[u+1]; a++ {
		t.work++
		if !t.seen.Has(f.Arcs[a].Head) && t.follows(a) {
			return true
		}
	}
	return false
}

func (t *tracer) takePath(end int32) {
	f, nodes := &t.network, []int32{end}
	for v := end; t.via[v] != none; nodes = append(nodes, v) {
		link, u := t.linkOf[t.via[v]], f.Tail(t.via[v])
		t.take(link, t.nextPath())
		if !t.g.links[link].twoWay {
			t.takeWayBack(v, u)
		}
		v = u
	}
	t.paths = append(t.paths, nodes)
}

// takeWayBack takes the links from one node to another that leads to it, which makes the two one node.
func (t *tracer) takeWayBack(from, to int32) {
	f := &t.network
	for a := f.First[from]; a < f.First[from+1]; a++ {
		if f.Arcs[a].Head == to && t.follows(a) {
			t.take(t.linkOf[a], t.nextPath())
		}
	}
}

// assignPaths gives each path a set: the one with the fewest nodes nearby, and overall.
func (d *decomposer) assignPaths(paths [][]int32) (setOf []int32) {
	setOf = make([]int32, len(paths))
	around := &surroundings{decomposer: d, setAt: slices.Repeat([]int32{none}, int(d.g.n)), hops: make([]int32, d.g.n), nearby: make([]float64, d.sets)}
	around.seen.Reset(int(d.g.n))
	sizes, total := make([]float64, d.sets), 0.0
	for path, nodes := range paths {
		if d.crew.Stopped() {
			break
		}
		around.survey(nodes)
		crowding := func(set int) float64 {
			return around.nearby[set]/float64(len(nodes)) + sizes[set]*float64(d.sets)/(total+1)
		}
		best := 0
		for set := range d.sets {
			if crowding(set) < crowding(best) {
				best = set
			}
		}
		setOf[path] = int32(best)
		sizes[best] += float64(len(nodes))
		total += float64(len(nodes))
		for _, v := range nodes {
			if around.setAt[v] == none {
				around.setAt[v] = int32(best)
			}
		}
	}
	return setOf
}

// surroundings tells which sets lie near a path.
type surroundings struct {
	*decomposer
	// setAt holds the first set that has passed each node, or none.
	setAt []int32
	// nearby counts each set's nodes around the last path, the nearest for most.
	nearby      []float64
	seen        graph.Stamps
	hops, queue []int32
}

func (s *surroundings) survey(path []int32) {
	clear(s.nearby)
	s.seen.Clear()
	s.queue = append(s.queue[:0], path...)
	for _, v := range path {
		s.seen.Add(v)
		s.hops[v] = 0
	}
	most := 2 * len(path) * min(s.sets, 8) // room for a path of each set on either side, up to a few
	for next := 0; next < len(s.queue); next++ {
		u := s.queue[next]
		if s.setAt[u] != none {
			s.nearby[s.setAt[u]] += 1 / float64(1+s.hops[u])
		}
		for arcs := s.network.Of(u); len(arcs) > 0 && len(s.queue) < most; arcs = arcs[1:] {
			if v := arcs[0].Head; !s.seen.Has(v) && v >= firstFree {
				s.seen.Add(v)
				s.hops[v], s.queue = s.hops[u]+1, append(s.queue, v)
			}
		}
	}
	s.work += 4*len(s.queue) + s.sets
}
