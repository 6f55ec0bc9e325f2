package balance

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
)

// A network is a graph's links as residual arcs, and a flow in which any node may hold an excess or a deficit.
type network struct {
	crew crew.Crew
	// Node u's arcs are arcs[first[u]:first[u+1]], and link i leads along arcs[arcOf[i]].
	first, arcOf []int32
	arcs         []arc
	excess       []int64
	source, sink int32
	steps        int

	// label is at most the distance to the sink or a deficit. After settle it is exact, and order lists the nodes by it.
	label, order []int32
	current      []int32
	// The nodes with an excess are chained by label.
	bucket, chain []int32
}

type arc struct {
	to, mate int32
	// room is what the arc can still carry, and total that plus its mate's.
	room, total int64
}

const unreachable = math.MaxInt32

func (f *network) out(u int32) []arc { return f.arcs[f.first[u]:f.first[u+1]] }

// layOut makes the arcs of g.
func (f *network) layOut(g *graph) {
	first := refill(&f.first, int(g.n)+1, 0)
	for _, l := range g.links {
		first[l.from+1]++
		first[l.to+1]++
	}
	for u := range g.n {
		first[u+1] += first[u]
	}
	next := resize(&f.current, int(g.n))
	copy(next, first)
	arcs, arcOf := resize(&f.arcs, 2*len(g.links)), resize(&f.arcOf, len(g.links))
	for i, l := range g.links {
		a, b := next[l.from], next[l.to]
		arcs[a], arcs[b], arcOf[i] = arc{to: l.to, mate: b}, arc{to: l.from, mate: a}, a
		next[l.from], next[l.to] = a+1, b+1
	}
	resize(&f.label, int(g.n))
	resize(&f.chain, int(g.n))
	refill(&f.bucket, int(g.n)+1, none)
	f.steps += 2 * g.size()
}

// empty returns to no flow. With far as the source, every link is reversed.
func (f *network) empty(g *graph, capacities []int64, source int32) {
	f.source, f.sink = source, near+far-source
	for i, l := range g.links {
		a := &f.arcs[f.arcOf[i]]
		b := &f.arcs[a.mate]
		if source == far {
			a, b = b, a
		}
		if a.room, b.room = capacities[i], 0; l.twoWay {
			b.room = a.room
		}
		a.total, b.total = a.room+b.room, a.room+b.room
	}
	refill(&f.excess, int(g.n), 0)
	f.steps += g.size()
}

// flood fills the source's arcs.
func (f *network) flood() {
	for i := f.first[f.source]; i < f.first[f.source+1]; i++ {
		f.excess[f.arcs[i].to] += f.arcs[i].room
		f.push(i, f.arcs[i].room)
	}
}

func (f *network) push(i int32, amount int64) {
	a := &f.arcs[i]
	a.room -= amount
	f.arcs[a.mate].room += amount
}

// settle moves the excess to the sink and the deficits, by push and relabel from the highest label down. Any
// flow gives a bound, so it ends once more than the target is delivered, or what can still move matters little.
func (f *network) settle(target int64) {
	const tolerance = 16
	for f.delivered() <= target && !f.crew.Stopped() {
		top, moving := f.relabelAll()
		if moving <= (target-f.delivered())/tolerance {
			refill(&f.bucket, len(f.bucket), none)
			return
		}
		for until := f.steps + 2*len(f.arcs) + len(f.label); top >= 0; {
			u := f.bucket[top]
			if u == none {
				top--
				continue
			}
			if f.bucket[top] = f.chain[u]; f.steps < until {
				top = max(top, f.discharge(u))
			}
		}
	}
}

// relabelAll makes the labels exact, queues the nodes with an excess, and returns the highest of their labels and their sum.
func (f *network) relabelAll() (top int32, moving int64) {
	label, order := f.label, f.order[:0]
	order = append(order, f.sink)
	for u := range label {
		if label[u] = unreachable; f.excess[u] < 0 && u >= int(firstFree) {
			label[u], order = 0, append(order, int32(u))
		}
	}
	label[f.sink], label[f.source], top = 0, 0, none
	for i := 0; i < len(order); i++ {
		u := order[i]
		for _, a := range f.out(u) {
			if label[a.to] == unreachable && a.total > a.room {
				label[a.to], order = label[u]+1, append(order, a.to)
			}
		}
		if f.current[u] = f.first[u]; f.excess[u] > 0 && i > 0 {
			top, moving = label[u], moving+f.excess[u]
			f.chain[u], f.bucket[top] = f.bucket[top], u
		}
	}
	label[f.source], f.order = unreachable, order
	f.steps += len(f.arcs) + len(label)
	return top, moving
}

// discharge pushes a node's excess downhill. It relabels the node at most once, and returns the highest label that it queued.
func (f *network) discharge(u int32) (top int32) {
	label, excess := f.label, f.excess
	below, end := label[u]-1, f.first[u+1]
	for i := f.current[u]; i < end; i++ {
		a := &f.arcs[i]
		if f.steps++; a.room == 0 || label[a.to] != below {
			continue
		}
		amount, had := min(excess[u], a.room), excess[a.to]
		f.push(i, amount)
		excess[u], excess[a.to] = excess[u]-amount, had+amount
		if had <= 0 && had+amount > 0 && a.to != f.sink {
			f.chain[a.to], f.bucket[below] = f.bucket[below], a.to
		}
		if excess[u] == 0 {
			f.current[u] = i
			return below
		}
	}
	lowest := int32(unreachable)
	for _, a := range f.out(u) {
		if a.room > 0 {
			lowest = min(lowest, label[a.to])
		}
	}
	f.steps += int(end-f.first[u]) + 4
	if int(lowest) >= len(label) {
		label[u] = unreachable
		return below
	}
	label[u], f.current[u] = lowest+1, f.first[u]
	f.chain[u], f.bucket[lowest+1] = f.bucket[lowest+1], u
	return lowest + 1
}

// delivered returns what has reached the sink, less what the deficits have lent.
func (f *network) delivered() int64 {
	sum := f.excess[f.sink]
	for _, excess := range f.excess[firstFree:] {
		sum += min(excess, 0)
	}
	return sum
}
