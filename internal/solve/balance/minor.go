package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// The two terminal nodes of every minor. A cut is a set of nodes that holds near
// and not far, and it pays for the links that leave the set.
const (
	near int32 = iota
	far
	firstFree
)

func opposite(terminal int32) int32 { return near + far - terminal }

const none = graph.None

// A link's cause is the number of a list of items, any one of which breaks it, unless it is one of these.
const (
	// plain links have costs of their own.
	plain int32 = -1
	// firm links never break.
	firm int32 = -2
	// broken links cost nothing more to cut, and contraction drops them.
	broken int32 = -3
)

type link struct {
	from, to, cause int32
	twoWay          bool
}

func (l link) crosses(isNear []bool) bool {
	return isNear[l.from] != isNear[l.to] && (l.twoWay || isNear[l.from])
}

// A fate is what is decided about an item.
type fate uint8

const (
	undecided fate = iota
	kept
	paid
)

// A minor is the model's graph with links contracted and deleted, so that it holds
// just the cuts that agree with some decisions. It never changes once built.
type minor struct {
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
	history
}

// A history is what a minor hands down to those made from it.
type history struct {
	// mirrored means that swapping the sides of a cut gives another with the same figures.
	mirrored bool
	// light is the side that must keep to the limit on weight, or none.
	light int32
	// needy is the side whose lack of weight gave the last bound.
	needy int32
	// decomposed says that there was a decomposition on the way here.
	decomposed bool
	// piecesAt and knapsackAt are the sizes of the last minors on the way here on which those were tried, or 0.
	piecesAt, knapsackAt int
}

// A lineage maps the nodes of a parent to those of its minor.
type lineage struct {
	parent *lineage
	image  []int32
}

// expand maps a set of nodes back to the model's graph.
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

func (g *minor) cost(i int) []int64 { return g.costs[i*len(g.spent):][:len(g.spent)] }

func (g *minor) size() int { return int(g.n) + len(g.links) }

// hasSites reports whether vertices can fail, and so be on neither side.
func (g *minor) hasSites() bool { return &g.weights[near][0] != &g.weights[far][0] }

func (g *minor) weightless(v int32) bool { return g.weights[near][v] == 0 && g.weights[far][v] == 0 }

func addTo(sums, costs []int64) {
	for i, cost := range costs {
		sums[i] = graph.Add(sums[i], cost)
	}
}

func isZero(costs []int64) bool {
	return !slices.ContainsFunc(costs, func(cost int64) bool { return cost != 0 })
}
