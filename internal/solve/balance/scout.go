package balance

import (
	"math/rand/v2"

	"github.com/hypercut/hypercut/internal/graph/kernel"
)

// A scout looks for good cuts, which narrow the search and give a stopped run something to show. It proves
// nothing. As in Hamann and Strasser's FlowCutter, two sides grow from random nodes with a maximum flow
// between them: the lighter takes a node beyond its cut, if it can one that lets no more flow through.
type scout struct {
	*inquiry
	random *rand.Rand
	fronts [2]front
	// lead says how much nearer each node is to the far side's first node than to the near side's.
	lead    []int32
	flowing int64
	// offered says that a cut of this flow has been heavy enough.
	offered bool
}

// A front is one side of a scout, and all that it can reach by arcs with room.
type front struct {
	prober
	// members starts with the fixed ones. beyond lists their neighbours across full arcs.
	members, beyond []int32
	fixed           int
	has             []bool
	weight          int64
}

// scoutRound runs scouts if they have had less than their share of the work, and returns the narrowed box.
func (r *run) scoutRound(b box) box {
	const pair, share, most = 2, 8, 64
	if r.blind || r.scouts >= most || !r.eager && r.work < 64*r.root.size() || r.scoutWork*(share+r.scouts) > r.work || len(r.goal.corners) == 0 {
		return b
	}
	roots, wide, before := r.roots(), r.goal.whole, r.work
	if len(r.goal.corners) == 1 {
		wide = r.goal.corners[0]
	}
	b, _ = r.round(pair, b, false, func(w *worker, job int) []task {
		w.box = wide
		w.scout(roots[job%len(roots)], r.scouts+job)
		return nil
	})
	r.scouts, r.scoutWork = r.scouts+pair, r.scoutWork+r.work-before
	return b
}

func (w *worker) scout(root task, number int) {
	g := w.build(root)
	if g == nil || g.n == firstFree {
		return
	}
	s := &scout{inquiry: &inquiry{worker: w, g: g}, random: rand.New(rand.NewPCG(uint64(number), 0))}
	views := w.views(g)
	v := views[number/2%len(views)]
	w.countUses(g)
	w.weighLinks(g, v)
	w.network.layOut(g)
	w.network.empty(g, w.capacities, near)
	s.start()
	for until := w.spentWork() + 1024*g.size(); s.flowing <= v.ceiling && w.spentWork() < until && !w.crew.Stopped(); {
		side := near
		if s.fronts[far].weight < s.fronts[near].weight && w.q.Supplies == nil {
			side = far
		}
		u, free := s.choose(side)
		// For one flow only the last cut is of interest, or the first that is heavy enough.
		heavy := w.goal.aim != Impact && s.heavyEnough(near) != s.heavyEnough(far) && !s.offered
		if !free || heavy {
			s.offerFronts()
		}
		if s.offered = free && (s.offered || heavy); u == none || w.goal.aim != Impact && s.heavyEnough(side) {
			s.offerFronts()
			return
		}
		s.pierce(side, u, v.ceiling)
	}
}

// start grows each side from its terminal, or from a random node if that has no links.
func (s *scout) start() {
	f := &s.network
	s.lead = make([]int32, s.g.n)
	for side := range firstFree {
		s.fronts[side].reset(f, side == far)
		s.fronts[side].has = make([]bool, s.g.n)
	}
	s.fronts[far].ends[near], s.fronts[near].ends[far] = true, true
	for side := range firstFree {
		s.pierce(side, side, kernel.Inf/4)
	}
	for side := range firstFree {
		first := side
		if u := firstFree + s.random.Int32N(s.g.n-firstFree); len(f.out(side)) == 0 && !s.isFixed(u) {
			first = u
			s.pierce(side, u, kernel.Inf/4)
		}
		distance := make([]int32, s.g.n)
		for _, u := range s.spreadFrom(first) {
			for _, a := range f.out(u) {
				if distance[a.to] == 0 && a.to != first {
					distance[a.to] = distance[u] + 1
				}
			}
			s.lead[u] += distance[u] * (1 - 2*side)
		}
	}
}

func (s *scout) isFixed(u int32) bool { return s.fronts[near].ends[u] || s.fronts[far].ends[u] }

// choose fixes what a side reaches, and returns the node that it should take next and whether the flow then stays as it is.
func (s *scout) choose(side int32) (best int32, free bool) {
	own, other := &s.fronts[side], &s.fronts[near+far-side]
	for _, u := range own.members[own.fixed:] {
		other.ends[u], own.stamps[u] = true, inside
	}
	own.fixed, best = len(own.members), none
	var bestScore int64
	left := own.beyond[:0]
	for _, u := range own.beyond {
		if s.isFixed(u) {
			continue
		}
		score := int64(s.lead[u] * (2*side - 1))
		if left = append(left, u); !other.has[u] {
			score += 1 << 32
		}
		if best == none || score > bestScore {
			best, bestScore = u, score
		}
	}
	own.beyond, s.work = left, s.work+len(own.beyond)+1
	for u, offset := int32(0), s.random.Int32N(s.g.n); best == none && u < s.g.n; u++ { // another component
		if s.work++; !s.isFixed((u + offset) % s.g.n) {
			best = (u + offset) % s.g.n
		}
	}
	return best, best != none && !other.has[best]
}

// pierce gives a side one more node, and makes the flow maximal again.
func (s *scout) pierce(side, u int32, ceiling int64) {
	own, other := &s.fronts[side], &s.fronts[near+far-side]
	sent, _ := own.send(u, ceiling-s.flowing+1, 64*s.g.size())
	s.flowing, own.log, other.ends[u] = s.flowing+sent, own.log[:0], true
	if !own.has[u] {
		s.join(side, u)
	}
	s.reach(side, len(own.members)-1)
	if sent > 0 {
		for _, v := range other.members[other.fixed:] {
			other.has[v], other.weight = false, other.weight-s.g.weights[near+far-side][v]
		}
		loose := other.members[other.fixed:]
		other.members, other.beyond = other.members[:other.fixed], other.beyond[:0]
		for _, v := range loose {
			if own.ends[v] {
				s.join(near+far-side, v)
			}
		}
		s.reach(near+far-side, 0)
	}
}

func (s *scout) join(side, u int32) {
	own := &s.fronts[side]
	own.members, own.has[u], own.weight = append(own.members, u), true, own.weight+s.g.weights[side][u]
}

// reach adds all that a side's members reach, from the given one on.
func (s *scout) reach(side int32, next int) {
	own := &s.fronts[side]
	for ; next < len(own.members); next++ {
		arcs := s.network.out(own.members[next])
		for i := range arcs {
			switch a := &arcs[i]; {
			case own.has[a.to] || own.ends[a.to]:
			case own.roomOf(a) > 0:
				s.join(side, a.to)
			default:
				own.beyond = append(own.beyond, a.to)
			}
		}
		s.work += len(arcs) + 1
	}
}

func (s *scout) heavyEnough(side int32) bool {
	weight := s.fronts[side].weight
	if s.q.Supplies != nil {
		return side == near && weight >= s.goal.whole.need || side == far && s.q.TotalWeight-weight >= s.goal.whole.need && s.fronts[near].weight > 0
	}
	return min(weight, s.q.TotalWeight-weight) >= s.goal.whole.need
}

// offerFronts offers the cut around each side.
func (s *scout) offerFronts() {
	isNear := resize(&s.isNear, int(s.g.n))
	for side := range firstFree {
		if !s.heavyEnough(side) {
			continue
		}
		for u, has := range s.fronts[side].has {
			isNear[u] = has == (side == near)
		}
		s.offer(s.g, isNear)
	}
}
