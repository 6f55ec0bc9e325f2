package balance

// probeSteps is what a probe may spend for each arc of its node.
const probeSteps = 64

// force merges nodes by what the flow leaves over. A cut weighs at least the bound plus the room in the
// arcs that leave the source's side, the deficits on that side and the excesses on the other. No cut in the box has more than the slack of those.
func (q *inquiry) force(slack int64) {
	f := &q.network
	for _, i := range f.arcOf {
		if a := &f.arcs[i]; a.room > slack && a.total-a.room > slack {
			q.sets.Union(a.to, f.arcs[a.mate].to)
		}
	}
	q.work += len(f.arcOf)
	q.probe(f.sink, slack, f.order[1:])
	stranded := q.next[:0]
	for v := firstFree; v < q.g.n; v++ {
		if f.label[v] == unreachable {
			stranded = append(stranded, v)
		}
	}
	q.next = stranded
	q.probe(f.source, slack, stranded)
}

// probe merges into a terminal each of some nodes that has more than the slack of room toward it.
// The flow that shows it stays until the end, and shortens the paths of the next node.
func (q *inquiry) probe(terminal int32, slack int64, nodes []int32) {
	if len(nodes) == 0 || !q.consistent() {
		return
	}
	f, p := &q.network, &q.prober
	p.reset(f, terminal == f.source)
	defer p.undo(0)
	for v := range q.g.n {
		p.ends[v] = q.sets.Find(v) == terminal
	}
	loose := refill(&q.isNear, int(q.g.n), false)
	// Each success pays for more tries.
	allowance := f.steps + 2*len(f.arcs) + 256
	for i, v := range nodes {
		if p.ends[v] || loose[v] {
			continue
		}
		if i%1024 == 0 && q.crew.Stopped() {
			return
		}
		own, around, direct := p.lack(v), int64(0), int64(0)
		arcs := f.out(v)
		for j := range arcs {
			room := p.roomOf(&arcs[j])
			if around += room; p.ends[arcs[j].to] {
				direct += room
			}
		}
		if own+around <= slack {
			continue
		}
		if wanted := slack + 1 - own; direct < wanted {
			if f.steps > allowance {
				continue
			}
			before := len(p.log)
			if sent, exhausted := p.send(v, wanted, probeSteps*len(arcs)+min(len(arcs)*len(arcs)*256, len(f.arcs))); sent < wanted {
				for _, u := range p.reached {
					loose[u] = !exhausted || loose[u]
				}
				p.undo(before)
				continue
			}
		}
		p.ends[v], allowance = true, allowance+probeSteps*len(arcs)
		q.sets.Union(v, terminal)
	}
}

// anchor tries the busiest node of a mirrored graph on the far side, where it may as well be. It
// keeps that only if many nodes must follow, since a mirrored graph can choose better hubs later.
func (q *inquiry) anchor(v view) {
	g, f := q.g, &q.network
	f.empty(g, q.capacities, near)
	best, most := int32(none), v.ceiling
	for u := firstFree; u < g.n; u++ {
		var degree int64
		for _, a := range f.out(u) {
			degree += min(a.room, v.ceiling/2+1)
		}
		if degree > most && g.weights[near][u] > 0 {
			best, most = u, degree
		}
	}
	if best == none {
		return
	}
	before := q.task()
	q.sets.Union(best, far)
	q.probe(far, v.ceiling, q.spreadFrom(best))
	if q.mirrored = !q.shrunk() && !q.eager; q.mirrored {
		q.sets = before.sets()
	}
}
