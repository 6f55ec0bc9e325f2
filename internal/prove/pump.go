package prove

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
)

const (
	unlimited = proof.MaxCeiling + 1
	none      = -1
)

// A pump finds how much more can flow in a view, by Dinic's method, and leaves the view as it is. It copies
// what it touches, so that its work depends on how far it goes. From the far side it sees every flow reversed.
type pump struct {
	*prover
	lens       *lens
	side       proof.Truth
	enter      hypergraph.Role
	run, phase int64
	// fullAt is the step of the proof at which the last run left no more to send, or none.
	fullAt      int
	nodes       []pumpNode
	links       []pumpLink
	flow        []int64 // by pin
	changed     []int32 // links
	sources     []int32
	reached     []int32
	waiting     []int32
	hops, spare []int64
}

type pumpNode struct {
	run, phase int64
	// lack is what the node can take in, or if negative what it can give.
	lack          int64
	depth, cursor int32
}

type pumpLink struct {
	run, phase int64
	// room is how much the load may grow.
	room int64
	// A search enters a wide link by two pins at most: one that can only turn back
	// what flows in elsewhere, and a later one that can leave by any head.
	partly, fully int32
	changed       bool
}

func grow[T any](values *[]T, n int) {
	if len(*values) < n {
		*values = make([]T, n)
	}
}

// send pushes up to an amount from one side, and from the root unless that is none. If less
// gets through, reached is that side of a cut which the flow fills.
func (w *pump) send(view *lens, side proof.Truth, root int32, amount int64) (sent int64) {
	grow(&w.nodes, int(w.Nodes))
	grow(&w.links, int(w.Links()))
	grow(&w.flow, len(w.Roles))
	w.lens, w.side, w.enter, w.changed = view, side, entering(side), w.changed[:0]
	w.run++
	var full bool
	w.findSources(root)
	if view.pays[at(side)] && root == none && w.weighs() && amount > 1 {
		sent, full = w.tide(amount)
	}
	for !full && sent < amount && w.search(amount-sent) {
		for _, source := range w.sources {
			n := &w.nodes[source]
			if n.lack < 0 && sent < amount {
				got := w.push(source, min(-n.lack, amount-sent))
				sent += got
				if n.lack != -unlimited {
					n.lack += got
				}
			}
		}
	}
	w.fullAt = none
	if sent < amount && root == none {
		w.fullAt = w.steps
	}
	return sent
}

// atCut sees that the last search ended at the lightest cut of a view, and reports whether it could. Shares
// of groups can let a little more through each time.
func (w *pump) atCut(view *lens) bool {
	return (w.lens == view && w.fullAt == w.steps || w.send(view, w.sideFor(view), none, 1) == 0) && w.err == nil
}

// entering returns the role by which the search from a side enters a link.
func entering(side proof.Truth) hypergraph.Role {
	if side == proof.Yes {
		return hypergraph.Tail
	}
	return hypergraph.Head
}

func (w *pump) findSources(root int32) {
	w.sources = w.sources[:0]
	add := func(node int32, boundless bool) {
		if w.nodes[node].run == w.run {
			return
		}
		if n := w.node(node); boundless {
			n.lack, w.sources = -unlimited, append(w.sources, node)
		} else if n.lack < 0 {
			w.sources = append(w.sources, node)
		}
	}
	if root != none {
		add(root, true)
	}
	for _, p := range w.placed[at(w.side)] {
		add(p.node, true)
	}
	if w.lens.uneven || w.lens.pays[at(-w.side)] {
		for node := range w.Nodes {
			add(node, false)
		}
		w.work += int(w.Nodes)
	}
	for _, b := range w.broken { // what was taken off these links is left at their nodes
		for _, node := range w.Pins.At(b.link) {
			add(node, false)
		}
	}
}

func (w *pump) node(node int32) *pumpNode {
	n := &w.nodes[node]
	if n.run != w.run {
		n.run, n.lack = w.run, int64(w.side)*w.lens.Cost[node]
		if w.Value[node] == -w.side {
			n.lack = unlimited
		}
	}
	return n
}

func (w *pump) link(link int32) *pumpLink {
	l := &w.links[link]
	if l.run == w.run {
		return l
	}
	l.run, l.room, l.changed = w.run, unlimited, false
	first, end := w.Pins.Start[link], w.Pins.Start[link+1]
	if w.isBroken(link) {
		l.room = 0
		clear(w.flow[first:end])
		return l
	}
	var load int64
	for pin := first; pin < end; pin++ {
		w.flow[pin] = int64(w.side) * w.lens.Flow[pin]
		load += max(w.flow[pin], 0)
	}
	for _, item := range w.ItemsOf.At(link) {
		if !w.isOpen(item) {
			continue
		}
		l.room = min(l.room, w.lens.Cost[w.Item(item)])
		if w.grouped {
			l.room = min(l.room, w.lens.shares[item]-load)
		}
	}
	l.room = max(l.room, 0)
	return l
}

// residual returns how much, up to a limit, can go in at one pin and out at another.
func (w *pump) residual(l *pumpLink, from, to int32, limit int64) int64 {
	undone, returned := min(max(-w.flow[from], 0), limit), min(max(w.flow[to], 0), limit)
	if w.Roles[from]&w.enter == 0 {
		limit = undone
	}
	if w.Roles[to]&^w.enter == 0 {
		limit = min(limit, returned)
	}
	free := min(undone, limit-min(returned, limit)) + min(returned, limit)
	return free + min(l.room, limit-free)
}

// search numbers the nodes by their distance, until it has seen room for an amount, unless that is negative. It reports whether it saw any.
func (w *pump) search(amount int64) (found bool) {
	w.phase++
	w.reached = w.reached[:0]
	for _, source := range w.sources {
		if n := &w.nodes[source]; n.lack < 0 {
			n.phase, n.depth, n.cursor, w.reached = w.phase, 0, w.PinsOf.Start[source], append(w.reached, source)
		}
	}
	work, across := len(w.sources), w.neighbours()
	for next := 0; next < len(w.reached) && amount != 0; next++ {
		u := w.reached[next]
		depth := w.nodes[u].depth + 1
		for i, last := w.PinsOf.Start[u], w.PinsOf.Start[u+1]; i < last; i++ {
			work++
			if across[i] != none && w.nodes[across[i]].phase == w.phase {
				continue
			}
			from := w.PinsOf.Values[i]
			link := w.LinkOf[from]
			first, end := w.Pins.Start[link], w.Pins.Start[link+1]
			if end-first == 2 {
				first += 1 - (from - first)
				end = first + 1
			} else if !w.open(w.link(link), from) {
				continue
			}
			l := w.link(link)
			for to := first; to < end; to++ {
				v := w.Pins.Values[to]
				work++
				if w.nodes[v].phase == w.phase {
					continue
				}
				room := w.residual(l, from, to, unlimited)
				if room == 0 {
					continue
				}
				n := w.node(v)
				found = found || n.lack > 0
				if n.lack > 0 && amount > 0 {
					amount -= min(n.lack, room, amount)
				}
				if w.Value[v] == proof.Open {
					n.phase, n.depth, n.cursor, w.reached = w.phase, depth, w.PinsOf.Start[v], append(w.reached, v)
				}
			}
			if amount == 0 {
				break
			}
		}
	}
	return w.tick(2*work) && found
}

// open reports whether entering a wide link by a pin can lead anywhere new in this search.
func (w *pump) open(l *pumpLink, pin int32) bool {
	if l.phase != w.phase {
		l.phase, l.partly, l.fully = w.phase, none, none
	}
	switch enters := w.Roles[pin]&w.enter != 0; {
	case l.fully != none:
		return false
	case w.flow[pin] < 0 || enters && l.room > 0:
		l.fully = pin
	case enters && l.partly == none:
		l.partly = pin
	default:
		return false
	}
	return true
}

// push leaves up to a limit at a node and beyond it, and returns how much.
func (w *pump) push(u int32, limit int64) (sent int64) {
	n := &w.nodes[u]
	if n.lack > 0 {
		sent = min(n.lack, limit)
		n.lack -= sent
	}
	for end := w.PinsOf.Start[u+1]; sent < limit && n.cursor < end; n.cursor++ {
		if v := w.across[n.cursor]; v != none && w.nodes[v].depth != n.depth+1 && w.Value[v] != -w.side {
			continue
		}
		from := w.PinsOf.Values[n.cursor]
		link := w.LinkOf[from]
		l, first, last := &w.links[link], w.Pins.Start[link], w.Pins.Start[link+1]
		wide := last-first != 2
		w.work++
		if l.run != w.run || wide && (l.phase != w.phase || from != l.partly && from != l.fully) {
			continue
		}
		for to := first; to < last; to++ {
			v := w.Pins.Values[to]
			arrives := w.Value[v] == -w.side
			if !arrives && (w.nodes[v].phase != w.phase || w.nodes[v].depth != n.depth+1) {
				continue
			}
			amount := w.residual(l, from, to, limit-sent)
			if wide && from == l.partly { // the room may be used further on
				amount = min(amount, max(w.flow[to], 0))
			}
			if amount > 0 && !arrives {
				amount = w.descend(v, amount)
			}
			if amount > 0 {
				w.move(link, from, to, amount)
				sent += amount
				if sent == limit {
					return sent
				}
			}
		}
	}
	return sent
}

// descend is push. Now and then it goes on in a new goroutine, since a path may be longer than one stack can hold.
func (w *pump) descend(v int32, limit int64) int64 {
	const stretch = 1 << 16
	if w.nodes[v].depth%stretch != 0 {
		return w.push(v, limit)
	}
	sent := make(chan int64)
	go func() { sent <- w.push(v, limit) }()
	return <-sent
}

func (w *pump) move(link, from, to int32, amount int64) {
	l := &w.links[link]
	l.room += min(max(w.flow[to], 0), amount) - (amount - min(max(-w.flow[from], 0), amount))
	w.flow[from] += amount
	w.flow[to] -= amount
	if !l.changed {
		l.changed, w.changed = true, append(w.changed, link)
	}
}

// has reports whether the last search reached a node.
func (w *pump) has(node int32) bool { return w.nodes[node].phase == w.phase }

// commit writes what the last run changed.
func (w *pump) commit() {
	w.hops = append(w.hops[:0], int64(w.lens.number))
	for _, link := range w.changed {
		w.addHops(link, func(pin int32) int64 { return int64(w.side)*w.flow[pin] - w.lens.Flow[pin] })
	}
	full := w.fullAt == w.steps
	w.flush()
	if full {
		w.fullAt = w.steps
	}
}

// keep puts what the last run changed into a view that is not part of the proof. Its costs are then out of date.
func (w *pump) keep() {
	for _, link := range w.changed {
		for pin := w.Pins.Start[link]; pin < w.Pins.Start[link+1]; pin++ {
			w.lens.Flow[pin] = int64(w.side) * w.flow[pin]
		}
	}
}

// fillLike gives a new view the flow of such a one.
func (w *pump) fillLike(view, like *lens) {
	w.hops = append(w.hops[:0], int64(view.number))
	for link := range w.Links() {
		w.addHops(link, func(pin int32) int64 { return like.Flow[pin] })
	}
	w.flush()
}

// clearBroken takes a view's flow off the broken links, where it can only be in the way.
func (w *pump) clearBroken(view *lens) {
	w.hops = append(w.hops[:0], int64(view.number))
	for _, b := range w.broken {
		first, end := w.Pins.Start[b.link], w.Pins.Start[b.link+1]
		crossing := true // flow that goes straight from near to far is counted once, and may stay
		for pin := first; pin < end && crossing; pin++ {
			flow := view.Flow[pin]
			crossing = flow == 0 || flow > 0 && w.Value[w.Pins.Values[pin]] == proof.Yes || flow < 0 && w.Value[w.Pins.Values[pin]] == proof.No
		}
		w.work += int(end - first)
		if !crossing {
			w.addHops(b.link, func(pin int32) int64 { return -view.Flow[pin] })
		}
	}
	w.flush()
}

// addHops pairs the pins of a link whose flow is to rise with those whose flow is to fall.
func (w *pump) addHops(link int32, change func(pin int32) int64) {
	to, due := w.Pins.Start[link]-1, int64(0)
	for from := to + 1; from < w.Pins.Start[link+1]; from++ {
		for rise := change(from); rise > 0; {
			for due <= 0 {
				to++
				due = -change(to)
			}
			amount := min(rise, due)
			w.hops = append(w.hops, int64(from), int64(to), amount)
			rise, due = rise-amount, due-amount
		}
	}
}

func (w *pump) flush() {
	const most = 3 << 16
	depth := w.depth()
	for hops := w.hops[1:]; len(hops) > 0 && w.within(depth); hops = hops[min(most, len(hops)):] {
		w.spare = append(append(w.spare[:0], w.hops[0]), hops[:min(most, len(hops))]...)
		w.step(proof.RuleFlow, w.spare...)
	}
}

// filled appends the links that lead out of what the last search reached, and are not yet broken.
func (w *pump) filled(links []int32) []int32 {
	for _, u := range w.reached {
		for _, pin := range w.PinsOf.At(u) {
			link := w.LinkOf[pin]
			if l := &w.links[link]; w.Roles[pin]&w.enter == 0 || w.isBroken(link) || l.run != w.run || l.phase == -w.phase {
				continue
			}
			w.links[link].phase = -w.phase
			for pin := w.Pins.Start[link]; pin < w.Pins.Start[link+1]; pin++ {
				if w.Roles[pin]&^w.enter != 0 && !w.has(w.Pins.Values[pin]) {
					links = append(links, link)
					break
				}
			}
		}
		w.work += len(w.PinsOf.At(u))
	}
	return links
}
