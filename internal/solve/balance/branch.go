package balance

import "slices"

// branch divides the cuts of the graph among tasks.
func (q *inquiry) branch() []task {
	if tasks := q.split(); tasks != nil {
		return tasks
	}
	node := q.chooseNode()
	if item := q.chooseItem(node == none); item != none {
		pay := q.task()
		keep := pay
		pay.paidItems, keep.keptItems = []int32{item}, []int32{item}
		return []task{pay, keep}
	}
	mirrored := q.mirrored && node != none && q.g.weights[near][node] > 0
	q.mirrored = false
	first := q.task()
	if node == none {
		return []task{first}
	}
	second, side := first, q.needy
	if mirrored {
		first.placed = []placing{{node, far}}
		return []task{first}
	}
	first.placed, second.placed = []placing{{node, near + far - side}}, []placing{{node, side}}
	return []task{first, second}
}

// chooseNode prefers a node with much capacity and weight, that the bound is in doubt about and that is
// distant from those that are placed. Nodes that are to be merged count as one.
func (q *inquiry) chooseNode() int32 {
	g := q.g
	scores, roots := refill(&q.scores, int(g.n), 0), resize(&q.heads, int(g.n))
	needed := 1.0
	if i := slices.IndexFunc(q.needs, func(n need) bool { return n.side == q.needy }); i >= 0 {
		needed = 2 * float64(q.needs[i].amount)
	}
	for v := range g.n {
		roots[v] = q.sets.Find(v)
		scores[roots[v]] = min(scores[roots[v]]+(float64(g.weights[near][v])+float64(g.weights[far][v]))/needed, 1)
	}
	var heaviest int64
	for i, l := range g.links {
		if l.label != firm {
			heaviest = max(heaviest, q.capacities[i])
		}
	}
	for i, l := range g.links {
		if from, to := roots[l.from], roots[l.to]; from != to {
			share := float64(min(q.capacities[i], heaviest)) / float64(q.ceiling+1)
			scores[from], scores[to] = scores[from]+share, scores[to]+share
		}
	}
	distances, best, bestScore := q.distances(roots), int32(none), -1.0
	for v := firstFree; v < g.n; v++ {
		score := scores[v] * float64(9+max(distances[v], 1))
		if q.doubtful[v] {
			score *= 4
		}
		if q.mirrored && g.weights[near][v] == 0 {
			score = 0
		}
		if roots[v] == v && score > bestScore {
			best, bestScore = v, score
		}
	}
	q.work += 4 * g.size()
	return best
}

// distances counts the links from each node to one that is placed.
func (q *inquiry) distances(roots []int32) []int32 {
	distances, queue := refill(&q.latest, int(q.g.n), none), q.next[:0]
	for v, root := range roots {
		if root < firstFree {
			distances[v], queue = 0, append(queue, int32(v))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, a := range q.network.out(queue[i]) {
			if distances[a.to] == none {
				distances[a.to], queue = distances[queue[i]]+1, append(queue, a.to)
			}
		}
	}
	q.next = queue
	return distances
}

// chooseItem returns an item to decide, or none if a node should go first. Capacities
// understate an item that many links share, so deciding it gains the most.
func (q *inquiry) chooseItem(placed bool) int32 {
	const manyUses = 3
	g := q.g
	if g.fates == nil {
		return none
	}
	best, bestScore := int32(none), 0.0
	for _, l := range g.links {
		from, to := q.sets.Find(l.from), q.sets.Find(l.to)
		if l.label < 0 || from == to {
			continue
		}
		crossing := from == near && to == far || l.twoWay && from == far && to == near
		for _, item := range q.killersOf(l.label) {
			score := float64(q.uses[item])
			switch {
			case g.fates[item] != undecided:
				continue
			case crossing && (placed || score > 1):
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
