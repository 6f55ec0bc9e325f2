package twophase

import (
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// The first two nodes of every graph.
const (
	Source = 0
	Sink   = 1
)

// A link joins two nodes. Its label sets pay for a cut that has u behind it and v ahead, and for the reverse.
type link struct {
	u, v        int32
	forth, back labelSet
}

func (k link) from(u int32) link {
	if k.u == u {
		return k
	}
	return link{k.v, k.u, k.back, k.forth}
}

type linkGraph struct {
	nodes int
	links []link
}

// network returns g's links as arcs with no capacity, and the arc from each link's u.
func (g *linkGraph) network() (n *flow.Network[int64], arcOf []int32) {
	n = &flow.Network[int64]{}
	n.LayOut(g.nodes, len(g.links), func(i int) (u, v int32) { return g.links[i].u, g.links[i].v }, &arcOf)
	return n, arcOf
}

// incidence lists each node's links.
func (g *linkGraph) incidence() graph.Lists {
	ends := graph.Lists{Start: make([]int, 1, len(g.links)+1), Items: make([]int32, 0, 2*len(g.links))}
	for i := range g.links {
		ends.Add(g.links[i].u, g.links[i].v)
	}
	return ends.Inverse(int32(g.nodes), 0)
}

// A folder removes links in parallel and nodes of at most two links, and keeps every way to pay.
type folder struct {
	*ledger
	slack int64
	// longest limits the label sets that it makes in parallel. Those
	// in series cost less, and may be seriesFactor times as long.
	longest int
}

const seriesFactor = 8

// fold changes g until a pass gains little.
func (f folder) fold(g *linkGraph) {
	const littleGain = 16 // one link in so many
	for {
		links := len(g.links)
		f.joinParallel(g)
		f.joinSeries(g)
		if littleGain*(links-len(g.links)) <= links || f.spent {
			return
		}
	}
}

// gone marks a link that has been folded into another.
const gone = -1

func (f folder) joinParallel(g *linkGraph) {
	incident := g.incidence()
	latest := make([]int32, g.nodes) // from 1, the last link seen to each node
	for u := range int32(g.nodes) {
		if !f.spend(linkWork / 2 * len(incident.Of(u))) {
			return
		}
		for _, i := range incident.Of(u) {
			k := &g.links[i]
			if k.u == gone || k.u+k.v-u < u {
				continue
			}
			// No cut has the source ahead or the sink behind.
			*k = k.from(u)
			switch u {
			case Source:
				k.back = impossible
			case Sink:
				k.forth = impossible
			}
			if at := latest[k.v] - 1; at >= 0 && g.links[at].u == u {
				if twin := &g.links[at]; max(len(twin.forth.labels)*len(k.forth.labels), len(twin.back.labels)*len(k.back.labels)) <= f.longest {
					twin.forth, twin.back = f.pair(f.both, twin.forth, k.forth, twin.back, k.back)
					k.u = gone
					continue
				}
			}
			latest[k.v] = i + 1
		}
	}
}

// pair combines the label sets of two links in each direction, once if they are the same both ways.
func (f folder) pair(combine func(a, b labelSet, slack int64) labelSet, a, b, aBack, bBack labelSet) (forth, back labelSet) {
	forth = combine(a, b, f.slack)
	if same(a, aBack) && same(b, bBack) {
		return forth, forth
	}
	return forth, combine(aBack, bBack, f.slack)
}

func same(a, b labelSet) bool {
	return a.least == b.least && len(a.labels) == len(b.labels) && (len(a.labels) == 0 || &a.labels[0] == &b.labels[0])
}

// joinSeries drops a node of one link, which can follow its neighbour, and a node of two, of which a cut needs only one.
func (f folder) joinSeries(g *linkGraph) {
	g.compact()
	incident := g.incidence()
	degree, heir := make([]int32, g.nodes), make([]int32, len(g.links))
	var pending []int32
	for v := range int32(g.nodes) {
		degree[v] = int32(len(incident.Of(v)))
		if degree[v] <= 2 {
			pending = append(pending, v)
		}
	}
	for i := range heir {
		heir[i] = int32(i)
	}
	drop := func(k *link, x int32) {
		v := k.u + k.v - x
		degree[v]--
		if degree[v] <= 2 {
			pending = append(pending, v)
		}
		k.u = gone
	}
	for len(pending) > 0 && f.spend(linkWork) {
		x := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if x <= Sink || degree[x] == 0 {
			continue
		}
		ends := make([]int32, 0, 2)
		for _, i := range incident.Of(x) {
			for heir[i] != i {
				heir[i], i = heir[heir[i]], heir[heir[i]]
			}
			if g.links[i].u != gone {
				ends = append(ends, i)
			}
		}
		a, b := g.links[ends[0]].from(x), g.links[ends[len(ends)-1]].from(x)
		switch {
		case a.v == b.v:
			for _, i := range ends {
				drop(&g.links[i], x)
			}
		case max(len(a.back.labels)+len(b.forth.labels), len(a.forth.labels)+len(b.back.labels))/seriesFactor <= f.longest:
			forth, back := f.pair(f.either, a.back, b.forth, a.forth, b.back)
			g.links[ends[0]], g.links[ends[1]].u, heir[ends[1]] = link{a.v, b.v, forth, back}, gone, ends[0]
		default:
			continue
		}
		degree[x] = 0
	}
	g.compact()
}

// compact forgets the links that are gone, and the nodes that have none.
func (g *linkGraph) compact() {
	number := make([]int32, g.nodes)
	kept := g.links[:0]
	for i := range g.links {
		if k := &g.links[i]; k.u != gone {
			number[k.u], number[k.v], kept = 1, 1, append(kept, *k)
		}
	}
	number[Source], number[Sink], g.nodes, g.links = 1, 1, 0, kept
	for v, used := range number {
		number[v] = int32(g.nodes)
		g.nodes += int(used)
	}
	for i := range kept {
		kept[i].u, kept[i].v = number[kept[i].u], number[kept[i].v]
	}
}

// lightest returns the label of a label set that weighs least in a band, or nil and a weight above its cutoff.
func (r *Band) lightest(m labelSet) (best *label, least int64) {
	least = r.Cutoff + 1
	for i := range m.labels {
		if o := &m.labels[i]; o.costs.Within(r.Box) {
			if weight := r.Sum.Weigh(o.costs[:]); weight < least {
				best, least = o, weight
			}
		}
	}
	return best, least
}

// weighed returns the labels of a label set that are in a band, with their weights.
func (r *Band) weighed(m labelSet, slack int64) labelSet {
	weighed := impossible
	for _, o := range m.labels {
		o.weight = r.Sum.Weigh(o.costs[:])
		if o.costs.Within(r.Box) && o.weight <= r.Cutoff {
			weighed.labels, weighed.least = append(weighed.labels, o), min(weighed.least, o.weight)
		}
	}
	return trimmed(weighed, graph.Add(weighed.least, slack))
}
