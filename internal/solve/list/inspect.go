package list

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/query"
)

// A treePair is the trees from one set of anchors. behind follows the edges backward, and
// is nil unless the question is whether every vertex reaches every other.
type treePair struct{ ahead, behind *tree }

func newTreePair(g *network, anchors []int32, grow growth) treePair {
	trees := treePair{ahead: newTree(g, anchors, grow)}
	if g.directed && g.global() {
		trees.behind = newTree(g.reversed(), anchors, grow)
	}
	return trees
}

func (t treePair) severedBy(q *query.Query, items []int32) bool {
	return newInspector(q, t).apply(items)
}

// An inspector tells what a set of failures does, as long as its anchors survive them.
// Its other methods are about the items last given to apply.
type inspector struct {
	*damage
	q             *query.Query
	ahead, behind *reach
	items         []int32
	// met holds the last visit that met each piece.
	met    []int
	visits int
	listed []bool
	buffer []int32
}

func newInspector(q *query.Query, trees treePair) *inspector {
	in := &inspector{damage: newDamage(trees.ahead.network), q: q}
	in.ahead = newReach(trees.ahead, in.damage)
	if trees.behind != nil {
		in.behind = newReach(trees.behind, in.damage)
	}
	return in
}

// apply lets just these items fail, and reports whether they sever the network.
func (in *inspector) apply(items []int32) bool {
	in.repair(in.items...)
	in.items = append(in.items[:0], items...)
	in.fail(items...)
	in.ahead.find(items)
	if in.behind != nil {
		in.behind.find(items)
		return len(in.ahead.lost)+len(in.behind.lost) > 0
	}
	return len(in.ahead.lost) > 0 && !slices.ContainsFunc(in.g.goals, in.ahead.reached)
}

// takeSteps returns the work done since it was last called.
func (in *inspector) takeSteps() (steps int) {
	steps, in.ahead.steps = in.ahead.steps+len(in.items), 0
	if in.behind != nil {
		steps, in.behind.steps = steps+in.behind.steps, 0
	}
	return steps
}

// minimal reports whether repairing any one item would do.
func (in *inspector) minimal() bool {
	for _, item := range in.items {
		var needed bool
		if in.g.plain() {
			needed = in.joinsPieces(item)
		} else {
			needed = in.ahead.healedBy(item) && (in.behind == nil || in.behind.healedBy(item))
		}
		if !needed {
			return false
		}
	}
	return true
}

// joinsPieces reports whether an edge joins what is reached to every other piece, or to one with a goal.
func (in *inspector) joinsPieces(e int32) bool {
	r := in.ahead
	in.met = append(in.met, make([]int, max(0, len(r.ends)-len(in.met)))...)
	in.visits++
	reached, pieces := false, 0
	for _, v := range r.tails.Of(e) {
		if r.reached(v) {
			reached = true
		} else if in.met[r.piece[v]] != in.visits {
			in.met[r.piece[v]] = in.visits
			pieces++
		}
	}
	if in.g.goals == nil {
		return reached && pieces == len(r.ends)
	}
	return reached && slices.ContainsFunc(in.g.goals, func(v int32) bool { return r.rank[v] != unranked && in.met[r.piece[v]] == in.visits })
}

// A part is some survivors, or all the other survivors.
type part struct {
	vertices []int32
	inverted bool
}

// A bulk is what makes one piece heavier than another: its weight, and then its number of vertices.
type bulk [2]int64

func (in *inspector) bulkOf(vertices []int32) bulk {
	return bulk{in.g.weigh(vertices), int64(len(vertices))}
}

func (b bulk) minus(other bulk) bulk { return bulk{b[0] - other[0], b[1] - other[1]} }

func (b bulk) compare(other bulk) int { return slices.Compare(b[:], other[:]) }

func (in *inspector) survivors() bulk {
	all := bulk{in.g.totalWeight, int64(in.g.n)}
	for _, item := range in.items {
		if item >= in.g.links {
			all = all.minus(bulk{in.g.weight(item - in.g.links), 1})
		}
	}
	return all
}

// side returns the side that a list shows. On a contraction, it is right but for ties in weight.
func (in *inspector) side() part {
	switch {
	case !in.g.global():
		return part{in.ahead.lost, in.g.goals != nil}
	case in.behind != nil:
		return in.closedSide()
	case len(in.ahead.never) > 0:
		_, stranded := in.q.Damage(in.items)
		return part{vertices: stranded}
	}
	r := in.ahead
	var heaviest []int32 // nil for the anchor's piece
	most, from := in.survivors().minus(in.bulkOf(r.lost)), 0
	for _, to := range r.ends {
		piece := r.lost[from:to]
		order := in.bulkOf(piece).compare(most)
		if order == 0 {
			order = cmp.Compare(in.earliest(heaviest), in.earliest(piece))
		}
		from = to
		if order > 0 {
			heaviest, most = piece, in.bulkOf(piece)
		}
	}
	if heaviest == nil {
		return part{vertices: r.lost}
	}
	return part{heaviest, true}
}

func (in *inspector) earliest(piece []int32) int32 {
	if piece != nil {
		return slices.Min(piece)
	}
	v := int32(0)
	for !in.ahead.reached(v) {
		v++
	}
	return v
}

// closedSide returns what the heaviest strong piece reaches or, if that is everything, all outside it.
func (in *inspector) closedSide() part {
	ahead, behind := in.ahead, in.behind
	outside := in.bulkOf(ahead.lost)
	for _, v := range behind.lost {
		if ahead.reached(v) {
			outside = bulk{outside[0] + in.g.weight(v), outside[1] + 1}
		}
	}
	if in.survivors().minus(outside).compare(outside) <= 0 { // the anchor's piece may not be the heaviest
		_, stranded := in.q.Damage(in.items)
		ahead = newReach(newTree(in.g, in.members(part{stranded, true})[:1], breadthFirst), in.damage)
		ahead.find(in.items)
		in.ahead.steps += len(in.g.tails.Items)
		if len(ahead.lost) == 0 {
			return part{vertices: stranded}
		}
	}
	if len(ahead.lost) == 0 {
		return part{vertices: behind.lost}
	}
	return part{ahead.lost, true}
}

// members lists a part in order. The list lasts until the next call.
func (in *inspector) members(p part) []int32 {
	if !p.inverted && len(p.vertices) < int(in.g.n)/16 { // sorting so few is quicker than a pass over all
		return slices.Sorted(slices.Values(p.vertices))
	}
	if in.listed == nil {
		in.listed = make([]bool, in.g.n)
	}
	for _, v := range p.vertices {
		in.listed[v] = true
	}
	members := in.buffer[:0]
	for v, listed := range in.listed {
		if listed != p.inverted && !in.failed[v] {
			members = append(members, int32(v))
		}
	}
	clear(in.listed)
	in.buffer = members
	return members
}

func (in *inspector) impact(side part) int64 {
	return in.g.impact(in.g.weigh(side.vertices), in.survivors()[0])
}

// impact takes the weight of either side, or with a supply of the one that has none, and that of all survivors.
func (g *network) impact(side, survivors int64) int64 {
	if g.supplied() {
		return side
	}
	return min(side, survivors-side)
}
