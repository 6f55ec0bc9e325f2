package balance

import "github.com/hypercut/hypercut/internal/graph/kernel"

// The two terminal nodes of every graph. A cut is a set of nodes that holds near
// and not far, and it pays for the links that leave the set.
const (
	near int32 = iota
	far
	firstFree
)

const none = -1

// A link's label says which items can break it, unless it is one of these.
const (
	// plain links have costs of their own.
	plain int32 = -1
	// firm links never break.
	firm int32 = -2
)

type link struct {
	from, to, label int32
	twoWay          bool
}

type fate uint8

const (
	undecided fate = iota
	kept
	paid
)

// A graph holds the cuts that agree with some decisions. It never changes once built.
type graph struct {
	n     int32
	links []link
	// costs holds a row for each link, which counts if the link is plain.
	costs []int64
	// weights says what each node adds to the near side, and to the far side. They differ only where vertices fail.
	weights [2][]int64
	// spent is what every cut pays besides its links, and fates what is decided about each item.
	spent   []int64
	fates   []fate
	lineage *lineage
	course
}

// A course is what a graph hands down to those made from it.
type course struct {
	// mirrored means that swapping the sides of a cut gives another with the same figures.
	mirrored bool
	// light is the side that must keep to the limit on weight, or none.
	light int32
	// wasSplit says that there was a split on the way here.
	wasSplit bool
	// sweptAt is the size of the last graph on the way here that was swept.
	sweptAt int
	// needy is the side whose lack of weight gave the last bound.
	needy int32
}

// A lineage maps the nodes of a parent graph to those of its child.
type lineage struct {
	parent *lineage
	image  []int32
}

// expand maps a set of nodes back to the first graph.
func (l *lineage) expand(set []bool) []bool {
	for ; l != nil; l = l.parent {
		wider := make([]bool, len(l.image))
		for v, image := range l.image {
			wider[v] = set[image]
		}
		set = wider
	}
	return set
}

func (g *graph) cost(i int) []int64 { return g.costs[i*len(g.spent):][:len(g.spent)] }

func (g *graph) size() int { return int(g.n) + len(g.links) }

// divided reports whether vertices can fail, and so be on neither side.
func (g *graph) divided() bool { return &g.weights[near][0] != &g.weights[far][0] }

func (g *graph) weightless(v int32) bool { return g.weights[near][v] == 0 && g.weights[far][v] == 0 }

func (l link) crosses(isNear []bool) bool {
	return isNear[l.from] != isNear[l.to] && (l.twoWay || isNear[l.from])
}

func addTo(sums, costs []int64) {
	for i, cost := range costs {
		sums[i] = kernel.Add(sums[i], cost)
	}
}

func isZero(costs []int64) bool {
	for _, cost := range costs {
		if cost != 0 {
			return false
		}
	}
	return true
}
