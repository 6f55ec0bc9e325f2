package balance

import "github.com/hypercut/hypercut/internal/graph"

// A nodeKind sums up the links at a node.
type nodeKind uint8

const (
	entered nodeKind = 1 << iota
	left
	// immovable nodes weigh something, have a link that is not plain and two-way, or have been moved already.
	immovable
	// forked nodes are left by more than one link.
	forked
)

type weightlessScratch struct {
	kinds []nodeKind
	// degrees holds a row of costs for each node: the sum over its links.
	degrees []int64
}

// mergeWeightless moves the nodes that weigh nothing to where they cost least: a node follows a link that has half of
// its degree in every cost. Padberg and Rinaldi's rule is sound for these alone, since moving one changes no side's weight.
func (n *searchNode) mergeWeightless() {
	g := n.g
	n.classifyNodes()
	for v := firstFree; v < g.n; v++ {
		switch {
		case !g.weightless(v):
			n.kinds[v] |= immovable
		case n.kinds[v]&entered == 0:
			n.sets.Union(v, far)
		case n.kinds[v]&left == 0:
			n.sets.Union(v, near)
		}
	}
	// Each node follows one neighbour at most, so the moves can be made from the roots of that forest down.
	for i, l := range g.links {
		follower := l.from
		if !n.mayFollow(follower, i) {
			follower = l.to
		}
		if n.mayFollow(follower, i) {
			n.kinds[follower] |= immovable
			n.sets.Union(l.from, l.to)
		}
	}
	if n.q.Supplies != nil && g.light == none {
		n.mergeHangers()
	}
	n.work += 2 * g.size()
}

// mergeHangers is for a question in which more weight on the near side is never worse. A node that is left only by a firm
// link is far if that link's head is. Otherwise it may as well be near, which cuts no more links.
func (n *searchNode) mergeHangers() {
	for _, l := range n.g.links {
		if l.cause == firm && l.from >= firstFree && n.kinds[l.from]&forked == 0 && !n.g.weightless(l.from) {
			n.sets.Union(l.from, l.to)
		}
	}
}

func (n *searchNode) classifyNodes() {
	g := n.g
	kinds, degrees := graph.Refill(&n.kinds, int(g.n), 0), graph.Refill(&n.degrees, int(g.n)*n.k, 0)
	for i, l := range g.links {
		if kinds[l.from]&left != 0 {
			kinds[l.from] |= forked
		}
		if l.twoWay && kinds[l.to]&left != 0 {
			kinds[l.to] |= forked
		}
		switch {
		case !l.twoWay:
			kinds[l.from] |= left | immovable
			kinds[l.to] |= entered | immovable
		case l.cause != plain:
			kinds[l.from] |= entered | left | immovable
			kinds[l.to] |= entered | left | immovable
		default:
			kinds[l.from] |= entered | left
			kinds[l.to] |= entered | left
			addTo(degrees[int(l.from)*n.k:], g.cost(i)[:n.k])
			addTo(degrees[int(l.to)*n.k:], g.cost(i)[:n.k])
		}
	}
}

func (n *searchNode) mayFollow(v int32, link int) bool {
	if v < firstFree || n.kinds[v]&immovable != 0 {
		return false
	}
	for i, cost := range n.g.cost(link)[:n.k] {
		if degree := n.degrees[int(v)*n.k+i]; degree >= graph.Inf || 2*cost < degree {
			return false
		}
	}
	return true
}
