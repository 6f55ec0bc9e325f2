package balance

import (
	"math/rand/v2"
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/query"
)

// hubPasses serves a mirrored minor, where no node is placed yet. It grows so many hubs, with no unit in common,
// that a cut in the zone leaves one whole, and that one may as well be far. The hubs lie close together, so that
// only the area around them is searched once for each. It returns nil if it finds too few.
func (s *pieceSearch) hubPasses() []pass {
	const tries = 4
	d := s.bestDecomposer()
	if d == nil {
		return nil
	}
	random := rand.New(rand.NewPCG(uint64(s.g.n), 0))
	for range tries {
		// A hub has a few times as many nodes as there are hubs.
		order := s.spreadFrom(s.crowdedNode(random, 8*d.sets*d.sets))
		hubs := s.growHubs(d, order)
		if hubs == nil {
			continue
		}
		// The area also takes the gaps between the hubs, so that what is outside it has one border.
		inArea := query.Marks(int(s.g.n), slices.Concat(hubs...))
		for _, u := range order[:slices.Index(order, hubs[len(hubs)-1][0])] {
			inArea[u] = true
		}
		var passes []pass
		for _, hub := range hubs {
			passes = append(passes, pass{hub, s.spread(hub, func(v int32) bool { return inArea[v] })[len(hub):]})
		}
		area := slices.Concat(hubs[0], passes[0].roots)
		return append(passes, pass{area, s.spreadFrom(area...)[len(area):]})
	}
	return nil
}

// crowdedNode returns the one of a few random nodes whose nearest nodes, up to some number, have the most beyond them.
func (s *pieceSearch) crowdedNode(random *rand.Rand, nearest int) (best int32) {
	const samples = 24
	stamps, most := make([]int8, s.g.n), -1
	for stamp := int8(1); stamp <= samples; stamp++ {
		ball := []int32{firstFree + random.Int32N(s.g.n-firstFree)}
		stamps[ball[0]] = stamp
		for next := 0; next < len(ball) && next < nearest; next++ {
			arcs := s.network.Of(ball[next])
			for _, a := range arcs {
				if stamps[a.Head] != stamp {
					ball, stamps[a.Head] = append(ball, a.Head), stamp
				}
			}
			s.work += len(arcs)
		}
		if len(ball) > most {
			best, most = ball[0], len(ball)
		}
	}
	return best
}

// growHubs starts hubs along an order, and keeps those that no cut in the zone parts from its distant half.
// Any hubs would be sound. With one that can be cut off, the rest of the graph would be a piece.
func (s *pieceSearch) growHubs(d *decomposer, order []int32) (hubs [][]int32) {
	d.clearOwners()
	p := s.resetProber()
	for _, u := range order[len(order)/2:] {
		p.Sides[u] = flow.Source
	}
	taken, failures := make([]bool, s.g.n), 0
	for id, start := range order[:len(order)/2] {
		if taken[start] || s.need.weights[start] == 0 { // a node that may lie between the sides is no hub
			continue
		}
		hub, wide := d.growHub(start, int32(id), taken)
		if !wide && !s.Eager {
			continue
		}
		fast := s.holdsFast(hub)
		if fast || s.Eager {
			hubs = append(hubs, hub)
		} else {
			failures++
		}
		if len(hubs) == d.sets {
			return hubs
		}
		if failures > 2+2*len(hubs) || s.crew.Stopped() { // where most fail, another area is the better hope
			return nil
		}
	}
	return nil
}

// holdsFast reports whether more than the cutoff can flow into a hub. Where vertices fail, that can be far less than can flow out.
func (s *pieceSearch) holdsFast(hub []int32) bool {
	const mostPasses = 64 // over the graph, since each path may have to search half of it
	defer s.restore(s.checkpoint())
	s.until = s.prober.Work + mostPasses*s.g.size()
	var flowing int64
	for _, u := range slices.Backward(hub) {
		if s.prober.Sides[u] != flow.Free {
			continue
		}
		sent, ok := s.absorb(u, flow.Sink, flowing)
		flowing += sent
		if !ok || flowing > s.scalarization.cutoff {
			return ok
		}
	}
	return false
}

// growHub takes links outward from a node, and returns the nodes that they and the firm links
// would hold together, from the start on. It also reports whether the hub grew to many neighbours.
func (d *decomposer) growHub(start, id int32, taken []bool) (hub []int32, wide bool) {
	// A rim of twice the links that a cut can break is seldom cut off. On a long thin stretch it never gets there.
	wantedRim, mostNodes := 2*d.sets, 64*d.sets
	if d.Eager {
		mostNodes = 2
	}
	f := &d.network
	ball, inBall := []int32{start}, map[int32]bool{start: true}
	taken[start] = true
	next, rim := 0, 1 // the rim is the nodes that weigh something and are yet to be passed
	for ; next < len(ball) && rim < wantedRim && next < mostNodes; next++ {
		u := ball[next]
		if !d.g.weightless(u) {
			rim--
		}
		for a := f.First[u]; a < f.First[u+1]; a++ {
			v := f.Arcs[a].Head
			if v < firstFree || !d.leads(a) || taken[v] && !inBall[v] || !d.available(d.linkOf[a], id) {
				continue
			}
			d.take(d.linkOf[a], id)
			if inBall[v] {
				continue
			}
			ball, inBall[v], taken[v] = append(ball, v), true, true
			if !d.g.weightless(v) {
				rim++
			}
		}
	}
	return d.heldTo(start, id, inBall), next < len(ball)
}

// heldTo lists the nodes of a ball that are far whenever its start is, unless one of an owner's units breaks. It empties those out of the ball.
func (d *decomposer) heldTo(start, owner int32, inBall map[int32]bool) []int32 {
	held := []int32{start}
	delete(inBall, start)
	for i := 0; i < len(held); i++ {
		for _, a := range d.network.Of(held[i]) {
			if inBall[a.Head] && d.leads(a.Reverse) && d.holds(d.linkOf[a.Reverse], owner) {
				held = append(held, a.Head)
				delete(inBall, a.Head)
			}
		}
	}
	return held
}
