package flow

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
)

// A digraph moves excess by Goldberg and Tarjan's push and relabel: first in first
// out, with the labels made exact again at intervals.
type digraph struct {
	degree []uint32
	// Node u's arcs start at first[u], and next[u] is the one to try.
	first, next []int
	arcs        []residual
	excess      []int64
	label       []int32
	work        int
}

type residual struct {
	to   int32
	back uint32 // the reverse arc's place among those of its node
	room int64
}

const unreachable = math.MaxInt32

func (d *digraph) allocate() {
	n := len(d.degree)
	d.first, d.next, d.excess, d.label = make([]int, n+1), make([]int, n), make([]int64, n), make([]int32, n)
	for u, degree := range d.degree {
		d.next[u], d.first[u+1] = d.first[u], d.first[u]+int(degree)
	}
	d.arcs = make([]residual, d.first[n])
}

func (d *digraph) connect(from, to int32, forward, backward int64) {
	a, b := d.next[from], d.next[to]
	d.arcs[a], d.arcs[b] = residual{to, uint32(b - d.first[to]), forward}, residual{from, uint32(a - d.first[from]), backward}
	d.next[from], d.next[to] = a+1, b+1
}

func (d *digraph) reverse(a residual) *residual { return &d.arcs[d.first[a.to]+int(a.back)] }

// move takes to the target all the excess that can reach it without passing the
// barred node. It reports false if the crew stops.
func (d *digraph) move(c crew.Crew, target, barred int32) bool {
	var active, later, queue []int32
	for relabelAt, steps := d.work, 0; ; active, later = later, active[:0] {
		if d.work >= relabelAt {
			queue, active = d.relabelAll(c, target, barred, queue[:0]), active[:0]
			for i := len(queue) - 1; i > 0; i-- {
				if d.excess[queue[i]] > 0 {
					active = append(active, queue[i])
				}
			}
			relabelAt = d.work + len(d.arcs)/2 + len(d.label)
		}
		if len(active) == 0 {
			return !c.Stopped()
		}
		for _, u := range active {
			steps++
			if steps%1024 == 0 && c.Stopped() {
				return false
			}
			later = d.discharge(u, target, later)
		}
	}
}

// relabelAll sets each label to the distance to the target, and returns the nodes that have one.
func (d *digraph) relabelAll(c crew.Crew, target, barred int32, queue []int32) []int32 {
	for u := range d.label {
		d.label[u] = unreachable
	}
	copy(d.next, d.first)
	d.label[target], queue = 0, append(queue, target)
	for i := 0; i < len(queue) && (i%crew.Stride != 0 || !c.Stopped()); i++ {
		u := queue[i]
		for _, a := range d.arcs[d.first[u]:d.first[u+1]] {
			if d.label[a.to] == unreachable && a.to != barred && d.reverse(a).room > 0 {
				d.label[a.to], queue = d.label[u]+1, append(queue, a.to)
			}
		}
	}
	d.work += len(d.arcs)
	return queue
}

// discharge pushes all of a node's excess downhill, and appends the nodes that this makes active.
func (d *digraph) discharge(u, target int32, active []int32) []int32 {
	for d.excess[u] > 0 && d.label[u] != unreachable {
		if d.next[u] == d.first[u+1] {
			d.relabel(u)
			continue
		}
		d.work++
		a := &d.arcs[d.next[u]]
		if a.room == 0 || d.label[a.to] != d.label[u]-1 {
			d.next[u]++
			continue
		}
		if d.excess[a.to] == 0 && a.to != target {
			active = append(active, a.to)
		}
		amount := min(d.excess[u], a.room)
		a.room -= amount
		d.reverse(*a).room += amount
		d.excess[u], d.excess[a.to] = d.excess[u]-amount, d.excess[a.to]+amount
	}
	return active
}

func (d *digraph) relabel(u int32) {
	lowest := int32(unreachable)
	for _, a := range d.arcs[d.first[u]:d.first[u+1]] {
		if a.room > 0 {
			lowest = min(lowest, d.label[a.to])
		}
	}
	d.work += d.first[u+1] - d.first[u]
	d.next[u], d.label[u] = d.first[u], unreachable
	if int(lowest) < len(d.label) {
		d.label[u] = lowest + 1
	}
}
