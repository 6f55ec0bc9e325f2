package flow

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/pages"
)

// This file is Hochbaum's pseudoflow method, highest label first. Every arc at a terminal is filled,
// which leaves nodes with an excess or a deficit. Excess then moves toward the deficits in bulk, along
// a forest in which only roots hold any. A label is at most a node's distance from a deficit, and
// never falls toward a leaf. Labels only rise, which bounds the work whatever the capacities.

// A branch is a node's place in the forest.
type branch struct {
	// The parent is up, by way of the node's own arc via. Its children are a list from child.
	up, via, child int32
	// next and previous are siblings. For a root with an excess, next is another with its label.
	next, previous int32
	// No arc before current leads down a label.
	current int32
}

// A level is how many nodes have a label, and a queue of its roots with an excess.
type level struct{ nodes, first, last int32 }

// Labels above those of a distance.
const (
	unreached = 1<<31 - 2 // no deficit can be reached from the node
	terminal  = unreached + 1
)

type pseudoflow[A Amount] struct {
	Network[A]
	crew           crew.Crew
	work, nextLook int
	excess         []int64
	labels, queue  []int32
	forest         []branch
	levels         []level
	highest        int32
	// value is what the sinks have received from the sources.
	value int64
}

// fitsPseudoflow reports whether the residual capacities of the arcs at the terminals add up without overflow.
func (n *Network[A]) fitsPseudoflow(sources, sinks []int32) bool {
	var total int64
	for i, terminals := range [][]int32{sources, sinks} {
		for _, v := range terminals {
			for _, arc := range n.Of(v) {
				if i == 1 {
					arc = n.Arcs[arc.Reverse]
				}
				total += int64(arc.Residual)
				if total >= 1<<62 {
					return false
				}
			}
		}
	}
	return true
}

// runPseudoflow finds a least cut of the residual network. The last search from the deficits proves the cut: it
// reaches no excess, and is the sinks' side. Unless it is conserving, it leaves no true flow in the network.
func (n *Network[A]) runPseudoflow(c crew.Crew, sources, sinks []int32, conserving bool) Result {
	nodes := n.Nodes()
	p := &pseudoflow[A]{
		Network: *n, crew: c, excess: pages.Make[int64](nodes, nodes), labels: pages.Make[int32](nodes, nodes),
		queue: pages.Make[int32](0, nodes), forest: pages.Make[branch](nodes, nodes),
	}
	p.fillTerminals(sources, sinks)
	// Exact labels cost a pass and the forest, so they are found ever more seldom. The figures are rules of thumb.
	const firstPasses, growth = 12, 8
	for patience := firstPasses * (len(p.Arcs) + nodes); p.relabelAll(); patience += patience / growth {
		p.drain(p.work + patience)
	}
	if c.Stopped() {
		return Result{Value: p.value, Work: p.work}
	}
	sourceSide := make([]bool, nodes)
	for v, label := range p.labels {
		sourceSide[v] = label >= unreached
	}
	for _, v := range sinks {
		sourceSide[v] = false
	}
	if conserving && (!p.giveBack(sources, Source) || !p.giveBack(sinks, Sink)) {
		return Result{Value: p.value, Work: p.work}
	}
	return Result{p.value, sourceSide, p.work}
}

// giveBack returns each excess to the sources, or each deficit to the sinks, and reports false if the crew stops. Neither
// can cross the cut. A pass finds the distances from the terminals, and pushes toward them from the farthest node in.
// What stays behind has filled all its arcs that lead nearer, and so is farther in the next pass.
func (p *pseudoflow[A]) giveBack(terminals []int32, side Side) bool {
	sign := int64(side)
	inward := func(a int32) int32 {
		if side == Sink {
			return p.Arcs[a].Reverse
		}
		return a
	}
	for {
		owing := 0
		for v, excess := range p.excess {
			p.labels[v] = unreached
			if sign*excess > 0 {
				owing++
			}
		}
		if owing == 0 {
			return true
		}
		queue := p.queue[:0]
		queue = append(queue, terminals...)
		for _, v := range terminals {
			p.labels[v] = 0
		}
		for i := 0; i < len(queue) && owing > 0; i++ {
			out := p.Of(queue[i])
			for _, arc := range out {
				if v := arc.Head; p.labels[v] == unreached && p.Arcs[inward(arc.Reverse)].Residual > 0 {
					p.labels[v] = p.labels[queue[i]] + 1
					queue = append(queue, v)
					if sign*p.excess[v] > 0 {
						owing--
					}
				}
			}
			p.work += len(out)
			if p.stopped() {
				return false
			}
		}
		for _, v := range slices.Backward(queue[len(terminals):]) {
			for a := p.First[v]; a < p.First[v+1] && sign*p.excess[v] > 0; a++ {
				if head := p.Arcs[a].Head; p.labels[head] < p.labels[v] {
					amount := min(sign*p.excess[v], int64(p.Arcs[inward(a)].Residual))
					p.Push(inward(a), A(amount))
					p.excess[v] -= sign * amount
					if p.labels[head] > 0 {
						p.excess[head] += sign * amount
					}
				}
			}
		}
	}
}

func (p *pseudoflow[A]) stopped() bool {
	if p.work < p.nextLook {
		return false
	}
	stopped := p.crew.Stopped()
	if !stopped {
		p.nextLook = p.work + crew.Stride
	}
	return stopped
}

func (p *pseudoflow[A]) fillTerminals(sources, sinks []int32) {
	for _, v := range sinks {
		p.labels[v] = terminal
	}
	// Only the sinks are labelled yet, which shows the arcs that lead straight to them.
	for _, v := range sources {
		for a := p.First[v]; a < p.First[v+1]; a++ {
			if arc := p.Arcs[a]; p.labels[arc.Head] == terminal {
				p.value += int64(arc.Residual)
				p.Push(a, arc.Residual)
			}
		}
	}
	for _, v := range sources {
		p.labels[v] = terminal
	}
	for i, terminals := range [][]int32{sinks, sources} {
		for _, v := range terminals {
			for a := p.First[v]; a < p.First[v+1]; a++ {
				switch arc := p.Arcs[a]; {
				case p.labels[arc.Head] == terminal:
				case i == 0:
					p.excess[arc.Head] -= int64(p.Arcs[arc.Reverse].Residual)
					p.Push(arc.Reverse, p.Arcs[arc.Reverse].Residual)
				default:
					p.receive(arc.Head, int64(arc.Residual))
					p.Push(a, arc.Residual)
				}
			}
		}
	}
}

func (p *pseudoflow[A]) receive(v int32, amount int64) {
	p.value += min(amount, max(-p.excess[v], 0))
	p.excess[v] += amount
}

// relabelAll makes every label exact and every node a root. It reports whether there is excess to move.
func (p *pseudoflow[A]) relabelAll() bool {
	labels, arcs, queue := p.labels, p.Arcs, p.queue[:0]
	for v, label := range labels {
		if p.excess[v] < 0 {
			labels[v], queue = 0, append(queue, int32(v))
		} else if label != terminal {
			labels[v] = unreached
		}
	}
	// The search jumps about in memory, so it touches as little as it can. The rest is done in order.
	p.levels, p.highest = p.levels[:0], none
	for i := 0; i < len(queue); i++ {
		label, out := labels[queue[i]], p.Of(queue[i])
		for _, arc := range out {
			if labels[arc.Head] == unreached && arcs[arc.Reverse].Residual > 0 {
				labels[arc.Head], queue = label+1, append(queue, arc.Head)
			}
		}
		p.count(label)
		p.work += len(out)
		if p.stopped() {
			return false
		}
	}
	for v, label := range labels {
		if label < unreached {
			p.forest[v] = (branch{up: none, child: none, current: p.First[v]})
			if p.excess[v] > 0 {
				p.enqueue(int32(v))
			}
		}
	}
	return p.highest != none
}

// count adds a node to a level, which is at most one past the last.
func (p *pseudoflow[A]) count(label int32) {
	if int(label) == len(p.levels) {
		p.levels = append(p.levels, level{first: none})
	}
	p.levels[label].nodes++
}

func (p *pseudoflow[A]) enqueue(root int32) {
	label := p.labels[root]
	if l := &p.levels[label]; l.first == none {
		l.first, l.last = root, root
	} else {
		p.forest[l.last].next, l.last = root, root
	}
	p.forest[root].next, p.highest = none, max(p.highest, label)
}

// drain moves excess until none can reach a deficit, or the work reaches until.
func (p *pseudoflow[A]) drain(until int) {
	for p.highest != none && p.work < until && !p.stopped() {
		l := &p.levels[p.highest]
		root := l.first
		if root == none {
			p.highest--
			continue
		}
		l.first = p.forest[root].next
		if p.highest > 0 && p.levels[p.highest-1].nodes == 0 {
			p.abandon(root)
		} else {
			p.lowerOrRaise(root)
		}
	}
}

// abandon takes out a tree above an empty level: no path to a deficit can skip that.
func (p *pseudoflow[A]) abandon(root int32) {
	pending := p.queue[:0]
	for pending = append(pending, root); len(pending) > 0; p.work++ {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p.levels[p.labels[v]].nodes--
		p.labels[v] = unreached
		for child := p.forest[v].child; child != none; child = p.forest[child].next {
			pending = append(pending, child)
		}
	}
}

// lowerOrRaise searches the nodes of a tree that have its root's label, for an arc with residual capacity that leads
// down a label, and sends the excess that way. It raises each node below which there is none.
func (p *pseudoflow[A]) lowerOrRaise(root int32) {
	forest, labels, label := p.forest, p.labels, p.labels[root]
	for v := root; ; {
		b := &forest[v]
		a, end := b.current, p.First[v+1]
		for a < end && (labels[p.Arcs[a].Head] != label-1 || p.Arcs[a].Residual == 0) {
			a++
		}
		p.work, b.current = p.work+int(a-b.current)+1, a
		if a < end {
			p.hang(v, a)
			p.send(root)
			return
		}
		child := b.child
		for {
			for ; child != none && labels[child] != label; p.work++ {
				child = forest[child].next
			}
			if child != none {
				break
			}
			p.levels[label].nodes--
			p.count(label + 1)
			labels[v], forest[v].current = label+1, p.First[v]
			if v == root {
				p.enqueue(root)
				return
			}
			v, child = forest[v].up, forest[v].next
		}
		v = child
	}
}

// hang makes v the top of its tree, and a child of the head of its arc a.
func (p *pseudoflow[A]) hang(v, a int32) {
	for up := p.Arcs[a].Head; v != none; {
		b := &p.forest[v]
		above, via := b.up, b.via
		if above != none {
			p.detach(v)
			via = p.Arcs[via].Reverse
		}
		b.up, b.via, b.previous, b.next = up, a, none, p.forest[up].child
		p.forest[up].child = v
		if b.next != none {
			p.forest[b.next].previous = v
		}
		up, v, a = v, above, via
	}
}

func (p *pseudoflow[A]) detach(v int32) {
	b := &p.forest[v]
	if b.previous == none {
		p.forest[b.up].child = b.next
	} else {
		p.forest[b.previous].next = b.next
	}
	b.up = none
	if b.next != none {
		p.forest[b.next].previous = b.previous
	}
}

// send moves v's excess to its root. Where an arc has too little residual capacity, the rest stays in a tree of its own.
func (p *pseudoflow[A]) send(v int32) {
	amount := p.excess[v]
	p.excess[v] = 0
	for b := &p.forest[v]; b.up != none; b = &p.forest[v] {
		up := b.up
		if residual := int64(p.Arcs[b.via].Residual); residual < amount {
			p.excess[v], amount = amount-residual, residual
			p.detach(v)
			p.enqueue(v)
			if amount == 0 {
				return
			}
		}
		p.Push(b.via, A(amount))
		p.work++
		v = up
	}
	idle := p.excess[v] <= 0
	p.receive(v, amount)
	if idle && p.excess[v] > 0 {
		p.enqueue(v)
	}
}
