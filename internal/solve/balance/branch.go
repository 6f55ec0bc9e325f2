package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

type branchScratch struct {
	// leaders holds the node that stands for each one's set, and hops the links from each to one that is placed.
	leaders, hops, queue []int32
	scores               []float64
}

// branch divides the cuts of the minor among tasks.
func (n *searchNode) branch() []task {
	d := n.worthwhileDecomposer()
	if d == nil {
		return n.branchOnce()
	}
	// The graph does not tell which way is the quicker, so plain branching gets about the work that a decomposition would take.
	if !n.branchingFailed {
		trial, started, allowance := *n, n.spentWork(), d.expectedWork()
		trial.decomposed = true
		left := n.explore(trial.branchOnce(), started+allowance)
		// If it has only just finished, it would not at the next level. A small remainder of the graph says nothing about that.
		failing := len(left) > 0 || n.spentWork()-started > allowance-allowance/5
		n.outgrown = n.outgrown || failing && n.g.size() > n.first.size()/4
		if len(left) == 0 {
			return nil
		}
		n.network.layOut(n.g)
	}
	return d.decompose()
}

// branchOnce decides one item or one node.
func (n *searchNode) branchOnce() []task {
	node := n.chooseNode()
	if item := n.chooseItem(node == none); item != none {
		pay := n.task()
		keep := pay
		pay.paidItems, keep.keptItems = []int32{item}, []int32{item}
		return []task{pay, keep}
	}
	eitherSide := n.mirrored && node != none && n.g.weights[near][node] > 0
	n.mirrored = false
	first := n.task()
	second := first
	switch {
	case node == none:
		return []task{first}
	case eitherSide:
		first.placed = []placing{{node, far}}
		return []task{first}
	}
	first.placed, second.placed = []placing{{node, opposite(n.needy)}}, []placing{{node, n.needy}}
	return []task{first, second}
}

// chooseNode prefers a node with much capacity and weight, that the bound is in doubt about and that is
// distant from those that are placed. Nodes that are to be merged count as one.
func (n *searchNode) chooseNode() int32 {
	// These are rules of thumb, which change only the order of the search.
	const (
		doubtFactor = 4
		hopsToMatch = 9 // so many hops count for as much as being a node at all
	)
	g := n.g
	leaders := graph.Resize(&n.leaders, int(g.n))
	for v := range g.n {
		leaders[v] = n.sets.Find(v)
	}
	scores, hops := n.scoreNodes(), n.countHops()
	best, bestScore := int32(none), -1.0
	for v := firstFree; v < g.n; v++ {
		score := scores[v] * float64(hopsToMatch+max(hops[v], 1))
		if n.leanings[v] == doubtful {
			score *= doubtFactor
		}
		if n.mirrored && g.weights[near][v] == 0 {
			score = 0
		}
		if leaders[v] == v && score > bestScore {
			best, bestScore = v, score
		}
	}
	n.work += 4 * g.size()
	return best
}

// scoreNodes adds up each set's weight, as a part of the need, and its capacity, as a part of the cutoff.
func (n *searchNode) scoreNodes() []float64 {
	g := n.g
	scores, needed := graph.Refill(&n.scores, int(g.n), 0), 1.0
	if i := slices.IndexFunc(n.needs, func(d need) bool { return d.side == n.needy }); i >= 0 {
		needed = 2 * float64(n.needs[i].amount) // a node has a weight for each side
	}
	for v, leader := range n.leaders {
		weight := float64(g.weights[near][v]) + float64(g.weights[far][v])
		scores[leader] = min(scores[leader]+weight/needed, 1)
	}
	var heaviest int64
	for i, l := range g.links {
		if l.cause != firm {
			heaviest = max(heaviest, n.capacities[i])
		}
	}
	for i, l := range g.links {
		if from, to := n.leaders[l.from], n.leaders[l.to]; from != to {
			part := float64(min(n.capacities[i], heaviest)) / float64(n.scalarization.cutoff+1)
			scores[from] += part
			scores[to] += part
		}
	}
	return scores
}

func (n *searchNode) countHops() []int32 {
	hops, queue := graph.Refill(&n.hops, int(n.g.n), none), n.queue[:0]
	for v, leader := range n.leaders {
		if leader < firstFree {
			hops[v], queue = 0, append(queue, int32(v))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, a := range n.network.Of(queue[i]) {
			if hops[a.Head] == none {
				hops[a.Head], queue = hops[queue[i]]+1, append(queue, a.Head)
			}
		}
	}
	n.queue = queue
	return hops
}

// chooseItem returns an item to decide, or none if a node should go first. Capacities
// understate an item that many links share, so deciding it gains the most.
func (n *searchNode) chooseItem(allPlaced bool) int32 {
	const manyUses = 3 // with fewer, a link's capacity is at least half of the truth
	g := n.g
	if g.fates == nil {
		return none
	}
	best, bestScore := int32(none), 0.0
	for _, l := range g.links {
		from, to := n.sets.Find(l.from), n.sets.Find(l.to)
		if from == to {
			continue
		}
		crossing := from == near && to == far || l.twoWay && from == far && to == near
		for _, item := range n.breakersOf(l.cause) {
			score := float64(n.uses[item])
			switch {
			case g.fates[item] != undecided:
				continue
			case crossing && (allPlaced || score > 1):
				score += float64(len(g.links))
			case score < manyUses:
				continue
			case min(from, to) < firstFree:
				score *= 2
			}
			if score > bestScore {
				best, bestScore = item, score
			}
		}
	}
	return best
}
