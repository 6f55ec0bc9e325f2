package balance

import (
	"math/rand/v2"
	"slices"
)

// A tracer covers the usable links by paths. Each is nearly a shortest one among the links that are left, so that it has many neighbours.
type tracer struct {
	*dealer
	// paths lists the nodes of each.
	paths [][]int32

	// Each node that the last search reached bears its stamp, and was entered by the arc via after length units.
	stamps, via, length, queue []int32
	stamp                      int32
}

func (d *dealer) tracePaths() [][]int32 {
	g := d.g
	d.clear()
	t := &tracer{dealer: d, stamps: make([]int32, g.n), via: make([]int32, g.n), length: make([]int32, g.n)}
	longest := int32(max(min(4*d.sets, d.usable/(4*d.sets)), 2))
	random := rand.New(rand.NewPCG(uint64(g.n), 0))
	order := random.Perm(len(g.links))
	// Long paths go first, and shorter ones fill the gaps.
	for _, shortest := range []int32{longest, longest / 2, longest / 4, 1} {
		for _, i := range order {
			l := g.links[i]
			if l.label == firm || l.from < firstFree || !d.available(int32(i), none-1) || shortest > 4 && random.Int32N(shortest) >= 4 {
				continue
			}
			if d.crew.Stopped() {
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

// follows reports whether the next path may go along an arc.
func (t *tracer) follows(a int32) bool {
	return t.network.arcs[a].to >= firstFree && t.leads(a) && t.available(t.linkOf[a], int32(len(t.paths)))
}

// farthest returns the end of a long path from start, by a breadth-first search that keeps only a few nodes of each level.
func (t *tracer) farthest(start, limit int32) int32 {
	const beam = 8
	f := &t.network
	t.stamp++
	t.stamps[start], t.via[start], t.length[start] = t.stamp, none, 0
	queue, best := t.queue[:0], start
	queue = append(queue, start)
	for next, levelEnd := 0, 1; next < len(queue) && t.length[best] < limit && next < 8*beam*int(limit); next++ {
		if next == levelEnd {
			levelEnd = len(queue)
		}
		u := queue[next]
		for a := f.first[u]; a < f.first[u+1] && len(queue)-levelEnd < beam; a++ {
			to := f.arcs[a].to
			if t.work++; t.stamps[to] == t.stamp || !t.follows(a) {
				continue
			}
			t.stamps[to], t.via[to], t.length[to] = t.stamp, a, t.length[u]
			if t.g.links[t.linkOf[a]].label != firm {
				t.length[to]++
			} else if !t.goesOn(to) {
				continue
			}
			if queue = append(queue, to); t.length[to] > t.length[best] {
				best = to
			}
		}
	}
	t.queue = queue
	return best
}

func (t *tracer) goesOn(u int32) bool {
	f := &t.network
	for a := f.first[u]; a < f.first[u+1]; a++ {
		if t.work++; t.stamps[f.arcs[a].to] != t.stamp && t.follows(a) {
			return true
		}
	}
	return false
}

func (t *tracer) takePath(end int32) {
	f, path, nodes := &t.network, int32(len(t.paths)), []int32{end}
	for v := end; t.via[v] != none; nodes = append(nodes, v) {
		a := t.via[v]
		u := f.arcs[f.arcs[a].mate].to
		if t.take(t.linkOf[a], path); !t.g.links[t.linkOf[a]].twoWay { // a way back makes the two ends one node
			for b := f.first[v]; b < f.first[v+1]; b++ {
				if f.arcs[b].to == u && t.follows(b) {
					t.take(t.linkOf[b], path)
				}
			}
		}
		v = u
	}
	t.paths = append(t.paths, nodes)
}

// colour gives each path a set: the one with the fewest nodes nearby, and overall.
func (d *dealer) colour(paths [][]int32) []int32 {
	f := &d.network
	colours, at := make([]int32, len(paths)), slices.Repeat([]int32{none}, int(d.g.n))
	totals, nearby := make([]float64, d.sets), make([]float64, d.sets)
	stamps, depth := make([]int32, d.g.n), make([]int32, d.g.n)
	var queue []int32
	var sum float64
	for path, nodes := range paths {
		if d.crew.Stopped() {
			break
		}
		clear(nearby)
		stamp := int32(path) + 1
		queue = append(queue[:0], nodes...)
		for _, v := range nodes {
			stamps[v], depth[v] = stamp, 0
		}
		for next, most := 0, 2*len(nodes)*min(d.sets, 8); next < len(queue); next++ {
			u := queue[next]
			if at[u] != none {
				nearby[at[u]] += 1 / float64(1+depth[u])
			}
			for arcs := f.out(u); len(arcs) > 0 && len(queue) < most; arcs = arcs[1:] {
				if to := arcs[0].to; stamps[to] != stamp && to >= firstFree {
					stamps[to], depth[to], queue = stamp, depth[u]+1, append(queue, to)
				}
			}
		}
		score := func(set int) float64 { return nearby[set]/float64(len(nodes)) + totals[set]*float64(d.sets)/(sum+1) }
		best := 0
		for set := range nearby {
			if score(set) < score(best) {
				best = set
			}
		}
		colours[path], totals[best], sum = int32(best), totals[best]+float64(len(nodes)), sum+float64(len(nodes))
		for _, v := range nodes {
			if at[v] == none {
				at[v] = int32(best)
			}
		}
		d.work += 4*len(queue) + d.sets
	}
	return colours
}
