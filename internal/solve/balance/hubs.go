package balance

import (
	"math/rand/v2"
	"slices"

	"github.com/hypercut/hypercut/internal/query"
)

// hubPasses serves a mirrored graph, where no node is placed yet. It grows so many hubs that
// a cut in the box leaves one whole, and that one may as well be far. The hubs lie close
// together, so that only the region around them is swept once for each. It returns nil if it finds too few.
func (s *sweeper) hubPasses() []pass {
	const tries = 4
	d := s.bestDealer()
	if d == nil {
		return nil
	}
	random := rand.New(rand.NewPCG(uint64(s.g.n), 0))
	for range tries {
		order := s.spreadFrom(s.crowdedNode(random, 8*d.sets*d.sets))
		hubs := s.growHubs(d, order)
		if hubs == nil {
			continue
		}
		// The region also takes the gaps between the hubs, so that what is outside it has one front.
		region := query.Marks(int(s.g.n), slices.Concat(hubs...))
		for _, u := range order[:slices.Index(order, hubs[len(hubs)-1][0])] {
			region[u] = true
		}
		var passes []pass
		for _, hub := range hubs {
			passes = append(passes, pass{hub, s.spread(hub, region, true)[len(hub):]})
		}
		inner := slices.Concat(hubs[0], passes[0].roots)
		return append(passes, pass{inner, s.spread(inner, region, false)[len(inner):]})
	}
	return nil
}

// crowdedNode returns the one of a few random nodes whose nearest nodes, up to some number, have the most beyond them.
func (s *sweeper) crowdedNode(random *rand.Rand, nearest int) (best int32) {
	const candidates = 24
	stamps, most := make([]int8, s.g.n), -1
	for stamp := int8(1); stamp <= candidates; stamp++ {
		ball := []int32{firstFree + random.Int32N(s.g.n-firstFree)}
		stamps[ball[0]] = stamp
		for next := 0; next < len(ball) && next < nearest; next++ {
			for _, a := range s.network.out(ball[next]) {
				if s.work++; stamps[a.to] != stamp {
					ball, stamps[a.to] = append(ball, a.to), stamp
				}
			}
		}
		if len(ball) > most {
			best, most = ball[0], len(ball)
		}
	}
	return best
}

func (q *inquiry) spreadFrom(first ...int32) []int32 {
	return q.spread(first, make([]bool, q.g.n), false)
}

// spread lists some nodes and then, breadth first, the free ones that are in a region or else outside it.
func (q *inquiry) spread(first []int32, region []bool, in bool) []int32 {
	order, listed := slices.Clone(first), query.Marks(int(q.g.n), first)
	visit := func(u int32) {
		if !listed[u] && u >= firstFree && region[u] == in {
			order, listed[u] = append(order, u), true
		}
	}
	for next, unlisted := 0, firstFree; next < len(order) || unlisted < q.g.n; {
		if next == len(order) {
			visit(unlisted)
			unlisted++
			continue
		}
		for _, a := range q.network.out(order[next]) {
			visit(a.to)
		}
		q.work += len(q.network.out(order[next])) + 1
		next++
	}
	return order
}

// growHubs starts hubs along an order, and keeps those that no cut in the box parts from its distant half.
func (s *sweeper) growHubs(d *dealer, order []int32) (hubs [][]int32) {
	d.clear()
	s.begin()
	for _, u := range order[len(order)/2:] {
		s.prober.ends[u] = true
	}
	taken, failures := make([]bool, s.g.n), 0
	for id, start := range order[:len(order)/2] {
		if taken[start] || s.need.weights[start] == 0 { // a node that may lie between the sides is no hub
			continue
		}
		hub, wide := d.growHub(start, int32(id), taken)
		switch {
		case (wide || s.eager) && s.holdsFast(hub) || s.eager:
			if hubs = append(hubs, hub); len(hubs) == d.sets {
				return hubs
			}
		case wide:
			if failures++; failures > 2+2*len(hubs) || s.crew.Stopped() {
				return nil
			}
		}
	}
	return nil
}

func (s *sweeper) holdsFast(hub []int32) bool {
	defer s.restore(s.position())
	s.until = s.network.steps + 64*s.g.size()
	var flowing int64
	for _, u := range slices.Backward(hub) {
		if s.prober.ends[u] || s.prober.stamps[u] == inside {
			continue
		}
		sent, ok := s.absorb(u, flowing)
		if flowing += sent; !ok || flowing > s.ceiling {
			return ok
		}
	}
	return false
}

// growHub takes links outward from a node, and returns the nodes that they and the firm links
// would hold together, from the start on. It also reports whether the hub grew to many neighbours.
func (d *dealer) growHub(start, id int32, taken []bool) (hub []int32, wide bool) {
	f := &d.network
	ball, inBall := []int32{start}, map[int32]bool{start: true}
	taken[start] = true
	next, waiting := 0, 1 // waiting counts the nodes that weigh something and are yet to be passed
	for ; next < len(ball) && waiting < 2*d.sets && next < 64*d.sets && (!d.eager || next < 2); next++ {
		u := ball[next]
		if !d.g.weightless(u) {
			waiting--
		}
		for a := f.first[u]; a < f.first[u+1]; a++ {
			if to := f.arcs[a].to; to >= firstFree && d.leads(a) && (!taken[to] || inBall[to]) && d.available(d.linkOf[a], id) {
				if d.take(d.linkOf[a], id); inBall[to] {
					continue
				}
				if ball, inBall[to], taken[to] = append(ball, to), true, true; !d.g.weightless(to) {
					waiting++
				}
			}
		}
	}
	hub = []int32{start}
	delete(inBall, start)
	for i := 0; i < len(hub); i++ {
		for _, a := range f.out(hub[i]) {
			if inBall[a.to] && d.leads(a.mate) && d.holds(d.linkOf[a.mate], id) {
				hub = append(hub, a.to)
				delete(inBall, a.to)
			}
		}
	}
	return hub, next < len(ball)
}
