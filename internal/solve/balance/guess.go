package balance

// guess offers a first cut in one pass, so that a run that is stopped early has one to show.
func (r *run) guess() {
	if r.blind || r.goal.aim == Impact || len(r.goal.corners) == 0 {
		return
	}
	r.round(1, r.goal.whole, true, func(w *worker, _ int) []task {
		if g := w.build(r.roots()[0]); g != nil {
			(&inquiry{worker: w, g: g}).offerBall()
		}
		return nil
	})
}

// offerBall grows the near side breadth first until it is heavy enough, and never across a link that cannot break.
func (q *inquiry) offerBall() {
	g, f, v := q.g, &q.network, q.views(q.g)[0]
	q.countUses(g)
	q.weighLinks(g, v)
	f.layOut(g)
	f.empty(g, q.capacities, near)
	isNear := make([]bool, g.n)
	var weight int64
	for _, first := range q.spreadFrom(near) {
		for pending := []int32{first}; len(pending) > 0; {
			u := pending[len(pending)-1]
			if pending = pending[:len(pending)-1]; isNear[u] || u == far {
				continue
			}
			isNear[u], weight = true, weight+g.weights[near][u]
			for _, a := range f.out(u) {
				if a.room >= v.huge {
					pending = append(pending, a.to)
				}
			}
		}
		if weight >= q.box.need {
			q.offer(g, isNear)
			return
		}
	}
}
