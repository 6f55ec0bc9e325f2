package prove

import (
	"math"

	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
)

// A dinic finds how much more can flow in a view, by Dinic's method. Each phase numbers the nodes by their
// distance from the supplies (findLevels), and then sends a blocking flow along the arcs that lead one level on (push).
// It works on a residual, and the view changes only if commit follows.
//
// The checker takes any flow, so a mistake here cannot make a wrong proof pass. It makes a proof long, or never end.
// Callers rely on one thing: if send falls short, reached is one side of a cut that the flow fills.
type dinic struct {
	residual
	// phase numbers the level graph. A mark of another phase is out of date.
	phase int64
	// supplies lists the nodes that had flow to give when send began, and reached those of the level graph, by level.
	supplies, reached []int32
	// fullAt is the step of the proof at which the last send left no more to send, or none.
	fullAt int
	// listed is the space of cutLinks, hops and stepArgs that of the flow steps, and global that of sendGlobally.
	listed         graph.Stamps
	hops, stepArgs []int64
	global         expansion
}

// A levelMark is a node's place in the level graph.
type levelMark struct {
	phase int64
	level int32
	// cursor is the next of its entries in PinsOf to try. Those before it lead nowhere in this phase.
	cursor int32
}

// An entryMark holds the pins by which the level graph enters a wide link, or none. Two are enough, which keeps a
// phase linear: one that can only turn back what other pins send, and a later one that can leave by any head.
type entryMark struct {
	phase         int64
	partly, fully int32
}

// send pushes up to an amount from one side, and from the root unless that is none. It returns how much got through.
func (d *dinic) send(view *scalarization, side proof.Truth, root int32, amount int64) (sent int64) {
	d.begin(view, side)
	d.findSupplies(root)
	switchAt := d.work + invariant.Threshold(localPasses*d.size+leastLocalWork, 32)
	for sent < amount && d.findLevels(amount-sent) {
		if d.work > switchAt {
			sent += d.sendGlobally(amount - sent)
			switchAt = math.MaxInt
		} else {
			sent += d.blockingFlow(amount - sent)
		}
	}
	d.fullAt = none
	if sent < amount && root == none {
		d.fullAt = d.steps
		if d.branchesOnRemovals() && 2*len(d.reached) > int(d.Nodes) {
			d.cutSide = -side
		}
	}
	if invariant.Enabled {
		d.check()
	}
	return sent
}

// atCut sees that reached is a side of the lightest cut of a view, and reports whether it could. Shares
// of groups can let a little more through each time.
func (d *dinic) atCut(view *scalarization) bool {
	if d.view != view || d.fullAt != d.steps {
		sent := d.send(view, d.sideFor(view), none, 1)
		return sent == 0 && d.err == nil
	}
	return d.err == nil
}

// has reports whether a node is in reached.
func (d *dinic) has(node int32) bool { return d.nodes[node].phase == d.phase }

// findSupplies looks only where one can be, so that a flow from a small side stays local.
func (d *dinic) findSupplies(root int32) {
	d.supplies = d.supplies[:0]
	consider := func(node int32, placed bool) {
		if d.nodes[node].edition == d.edition {
			return // it has been considered
		}
		n := d.node(node)
		if placed {
			n.demand = -unlimited
		}
		if n.demand < 0 {
			d.supplies = append(d.supplies, node)
		}
	}
	if root != none {
		consider(root, true)
	}
	for _, p := range d.placed[at(d.side)] {
		consider(p.node, true)
	}
	if d.view.uneven || d.view.pays[at(-d.side)] {
		for node := range d.Nodes {
			consider(node, false)
		}
		d.work += int(d.Nodes)
	}
	for _, b := range d.broken { // what was taken off these links is left at their nodes
		for _, node := range d.Pins.At(b.link) {
			consider(node, false)
		}
	}
}

// findLevels starts a phase. It searches breadth first until it has seen demands for the wanted
// amount, and reports whether it saw any. Nodes of the other side take any amount, and get no level.
func (d *dinic) findLevels(wanted int64) (found bool) {
	d.phase++
	d.reached = d.reached[:0]
	for _, node := range d.supplies {
		if d.nodes[node].demand < 0 {
			d.reach(node, 0)
		}
	}
	work, across := len(d.supplies), d.neighbours()
	for next := 0; next < len(d.reached) && wanted > 0; next++ {
		u := d.reached[next]
		level := d.nodes[u].level + 1
		for i, last := d.PinsOf.Start[u], d.PinsOf.Start[u+1]; i < last && wanted > 0; i++ {
			work++
			if across[i] != none && d.has(across[i]) {
				continue
			}
			from := d.PinsOf.Values[i]
			link := d.LinkOf[from]
			l, first, end := d.link(link), d.Pins.Start[link], d.Pins.Start[link+1]
			if end-first == 2 { // only the other pin need be looked at
				first += end - 1 - from
				end = first + 1
			} else {
				if !d.leadsFurther(l, from) {
					continue
				}
				d.enter(l, from)
			}
			work += int(end - first)
			for to := first; to < end; to++ {
				v := d.Pins.Values[to]
				if d.has(v) {
					continue
				}
				capacity := d.capacity(l, from, to, unlimited)
				if capacity == 0 {
					continue
				}
				if demand := d.node(v).demand; demand > 0 {
					found = true
					wanted -= min(demand, capacity, wanted)
				}
				if d.Value[v] == proof.Open {
					d.reach(v, level)
				}
			}
		}
	}
	d.tick(2 * work)
	return found && d.err == nil
}

func (d *dinic) reach(node, level int32) {
	d.nodes[node].levelMark = levelMark{d.phase, level, d.PinsOf.Start[node]}
	d.reached = append(d.reached, node)
}

// opensFully reports whether flow that enters a wide link by a pin can leave by any head.
func (d *dinic) opensFully(l *linkState, pin int32) bool {
	return d.pinFlow[pin] < 0 || d.isTail(pin) && l.spare > 0
}

// leadsFurther reports whether entering a wide link by a pin can lead anywhere new in this phase.
func (d *dinic) leadsFurther(l *linkState, pin int32) bool {
	if l.phase != d.phase {
		return d.opensFully(l, pin) || d.isTail(pin)
	}
	return l.fully == none && d.opensFully(l, pin)
}

func (d *dinic) enter(l *linkState, pin int32) {
	if l.phase != d.phase {
		l.entryMark = entryMark{d.phase, none, none}
	}
	if d.opensFully(l, pin) {
		l.fully = pin
	} else {
		l.partly = pin
	}
}

// blockingFlow sends up to an amount through the level graph, and returns how much.
func (d *dinic) blockingFlow(amount int64) (sent int64) {
	for _, node := range d.supplies {
		n := &d.nodes[node]
		if n.demand >= 0 || sent == amount {
			continue
		}
		got := d.push(node, min(-n.demand, amount-sent))
		sent += got
		if n.demand != -unlimited {
			n.demand += got
		}
	}
	return sent
}

// push leaves up to a limit at a node of the level graph and beyond it, and returns how much.
func (d *dinic) push(u int32, limit int64) (sent int64) {
	n := &d.nodes[u]
	if n.demand > 0 {
		sent = min(n.demand, limit)
		n.demand -= sent
	}
	for end := d.PinsOf.Start[u+1]; sent < limit && n.cursor < end; n.cursor++ {
		if v := d.across[n.cursor]; v != none && d.nodes[v].level != n.level+1 && d.Value[v] != -d.side {
			continue
		}
		d.work++
		from := d.PinsOf.Values[n.cursor]
		link := d.LinkOf[from]
		l, first, last := &d.links[link], d.Pins.Start[link], d.Pins.Start[link+1]
		wide := last-first != 2
		entered := !wide || l.phase == d.phase && (from == l.partly || from == l.fully)
		if l.edition != d.edition || !entered {
			continue
		}
		for to := first; to < last; to++ {
			v := d.Pins.Values[to]
			arrives := d.Value[v] == -d.side
			if !arrives && (!d.has(v) || d.nodes[v].level != n.level+1) {
				continue
			}
			amount := d.capacity(l, from, to, limit-sent)
			if wide && from == l.partly { // the spare capacity may be used further on
				amount = min(amount, max(d.pinFlow[to], 0))
			}
			if amount > 0 && !arrives {
				amount = d.descend(v, amount)
			}
			if amount > 0 {
				d.move(link, from, to, amount)
				sent += amount
			}
			if sent == limit {
				return sent // and leave the cursor, since this link may take more
			}
		}
	}
	return sent
}

// descend is push. Now and then it goes on in a new goroutine, since a path may be longer than one stack can hold.
func (d *dinic) descend(v int32, limit int64) int64 {
	const levelsPerStack = 1 << 16 // some tens of megabytes, where Go allows a gigabyte
	if d.nodes[v].level%levelsPerStack != 0 {
		return d.push(v, limit)
	}
	sent := make(chan int64)
	go func() { sent <- d.push(v, limit) }()
	return <-sent
}

// cutLinks returns the links that lead out of reached, and are not yet broken.
func (d *dinic) cutLinks() (links []int32) {
	d.listed.Reset(int(d.Links()))
	across := d.neighbours()
	for _, u := range d.reached {
		for i := d.PinsOf.Start[u]; i < d.PinsOf.Start[u+1]; i++ {
			if across[i] != none && d.has(across[i]) {
				continue
			}
			pin := d.PinsOf.Values[i]
			link := d.LinkOf[pin]
			if !d.isTail(pin) || d.isBroken(link) || d.listed.Has(link) {
				continue
			}
			d.listed.Add(link)
			if d.hasHeadOutside(link) {
				links = append(links, link)
			}
		}
		d.work += len(d.PinsOf.At(u))
	}
	return links
}

func (d *dinic) hasHeadOutside(link int32) bool {
	for pin := d.Pins.Start[link]; pin < d.Pins.Start[link+1]; pin++ {
		if d.isHead(pin) && !d.has(d.Pins.Values[pin]) {
			return true
		}
	}
	return false
}
