package prove

import (
	"math/rand/v2"
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
)

// As rules of thumb, a decomposition needs leastPerSet links for each set, and its paths have pathLength links for each set.
const leastPerSet, pathLength = 20, 8

// A decomposer covers the links by long paths, and deals those into so many sets that a wanted cut spares one. Contracting
// a set makes nodes of high degree, without which no flow can carry the weight that must be cut off.
// The idea is from Delling, Fleischman, Goldberg, Razenshteyn and Werneck's exact bisection.
type decomposer struct {
	*prover
	mixture proof.Mixture
	sets    int
	// free marks the links that are heavy enough, and in no path yet.
	free   []bool
	usable int
	paths  []path

	stamp int32
	seen  []int32 // by node
	via   []int32 // by node: the link
	from  []int32
	steps []int32
}

type path struct{ nodes, links []int32 }

// decompose closes the branch by refuting each set, if that looks better than a search, and reports whether it tried.
func (p *prover) decompose(how plan) bool {
	if !p.needy() || p.grouped || how.decomposed || len(p.scalarizations) > 0 {
		return false
	}
	d := p.bestDecomposer()
	if d == nil || d.usable < leastPerSet*d.sets && !p.eager {
		return false
	}
	d.trace(rand.New(rand.NewPCG(1, uint64(p.Nodes))))
	sets := d.colour()
	if p.err != nil || slices.ContainsFunc(sets, func(items []int64) bool { return len(items) == 0 || len(items) > proof.MaxNumbers }) {
		return false
	}
	depth := p.depth()
	p.addView(d.mixture, false)
	how = plan{decomposed: true}
	for _, items := range sets {
		if p.within(depth) {
			p.branch(func() { p.refute(how) }, proof.RuleSpare, items...)
		}
	}
	return true
}

// bestDecomposer picks the mixture, and the least weight of a link, that put the most links in each set.
func (p *prover) bestDecomposer() (best *decomposer) {
	merit := func(usable, sets int) float64 { return float64(usable) * float64(usable) / float64(sets) }
	for _, m := range p.mixtures() {
		view, err := p.NewView(m)
		if err != nil {
			continue
		}
		slack, weights := p.Ceiling(&view.Gauge)-view.Bound, make([]int64, p.Links())
		for link := range p.Links() {
			if item := p.cheapest(&scalarization{View: view}, link); item != none && !p.isBroken(link) && p.TwoWay(link) && len(p.Pins.At(link)) > 1 {
				weights[link] = view.Cost[p.Item(item)]
			}
		}
		sorted := slices.Sorted(slices.Values(weights))
		var least int64
		for i, weight := range sorted {
			if weight == 0 || i > 0 && weight == sorted[i-1] || slack/weight >= int64(len(sorted)) || slack < weight {
				continue
			}
			if sets, usable := int(slack/weight)+1, len(sorted)-i; best == nil || merit(usable, sets) > merit(best.usable, best.sets) {
				best, least = &decomposer{prover: p, mixture: m, sets: sets, usable: usable}, weight
			}
		}
		for link := 0; least > 0 && link < len(weights); link++ {
			best.free = append(best.free, weights[link] >= least)
		}
		p.work += 4 * p.size
	}
	return best
}

// trace takes shortest paths among the links that are left, the long ones first, since those have many neighbours.
func (d *decomposer) trace(random *rand.Rand) {
	d.seen, d.via, d.from, d.steps = make([]int32, d.Nodes), make([]int32, d.Nodes), make([]int32, d.Nodes), make([]int32, d.Nodes)
	longest := int32(max(min(pathLength*d.sets, d.usable/(4*d.sets)), 2))
	order := random.Perm(len(d.free))
	for _, shortest := range []int32{longest, longest / 2, longest / 4, 1} {
		for _, link := range order {
			if !d.free[link] || shortest > 1 && random.Int32N(shortest) > 3 || d.err != nil {
				continue
			}
			end := d.farthest(slices.Max(d.Pins.At(int32(link))), longest)
			if d.steps[end] < longest {
				end = d.farthest(end, longest)
			}
			if d.steps[end] < max(shortest, 1) {
				continue
			}
			taken := path{nodes: []int32{end}}
			for node := end; d.via[node] != none; node = d.from[node] {
				taken.nodes = append(taken.nodes, d.from[node])
				if d.free[d.via[node]] {
					d.free[d.via[node]], taken.links = false, append(taken.links, d.via[node])
				}
			}
			d.paths = append(d.paths, taken)
		}
	}
}

// farthest returns the end of a long path of free links, and of those that cannot break. It follows a few nodes of each distance.
func (d *decomposer) farthest(start, limit int32) int32 {
	const beam = 8
	d.stamp++
	d.seen[start], d.via[start], d.steps[start] = d.stamp, none, 0
	queue, best := []int32{start}, start
	for next, width := 0, 0; next < len(queue) && d.steps[best] < limit; next++ {
		u := queue[next]
		if next > 0 && d.steps[queue[next-1]] != d.steps[u] {
			width = 0
		}
		for _, pin := range d.PinsOf.At(u) {
			link := d.LinkOf[pin]
			d.tick(1)
			if width >= beam {
				break
			}
			if !d.free[link] && len(d.ItemsOf.At(link)) > 0 || d.Roles[pin]&entering(proof.Yes) == 0 {
				continue
			}
			for pin := d.Pins.Start[link]; pin < d.Pins.Start[link+1]; pin++ {
				v := d.Pins.Values[pin]
				if d.seen[v] == d.stamp || d.Value[v] != proof.Open || d.Roles[pin]&entering(proof.No) == 0 {
					continue
				}
				d.seen[v], d.via[v], d.from[v], d.steps[v] = d.stamp, link, u, d.steps[u]
				if d.free[link] {
					d.steps[v]++
				}
				queue, width = append(queue, v), width+1
				if d.steps[v] > d.steps[best] {
					best = v
				}
			}
		}
	}
	return best
}

// colour gives each path to the set that has least of its surroundings, and least overall, and returns each set's items.
func (d *decomposer) colour() [][]int64 {
	sets, nearby := make([][]int64, d.sets), make([]float64, d.sets)
	setOf := slices.Repeat([]int{none}, int(d.Nodes))
	dealt := 0
	for _, taken := range d.paths {
		clear(nearby)
		d.stamp++
		queue := slices.Clone(taken.nodes)
		for _, node := range queue {
			d.seen[node], d.steps[node] = d.stamp, 0
		}
		for next, most := 0, 2*len(queue)*min(d.sets, 8); next < min(len(queue), most) && d.tick(8); next++ {
			u := queue[next]
			if setOf[u] != none {
				nearby[setOf[u]] += 1 / float64(1+d.steps[u]) / float64(len(taken.nodes))
			}
			for _, pin := range d.PinsOf.At(u) {
				if len(queue) >= most {
					break
				}
				for _, v := range d.Pins.At(d.LinkOf[pin]) {
					if d.seen[v] != d.stamp && d.Value[v] == proof.Open {
						d.seen[v], d.steps[v], queue = d.stamp, d.steps[u]+1, append(queue, v)
					}
				}
			}
		}
		for set := range nearby {
			nearby[set] += float64(len(sets[set])*d.sets) / float64(dealt+1)
		}
		best := slices.Index(nearby, slices.Min(nearby))
		for _, link := range taken.links {
			for _, item := range d.ItemsOf.At(link) {
				sets[best], dealt = append(sets[best], int64(item)), dealt+1
			}
		}
		for _, node := range taken.nodes {
			if setOf[node] == none {
				setOf[node] = best
			}
		}
	}
	return sets
}
