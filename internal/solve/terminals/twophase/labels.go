package twophase

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// A receipt names the payments that make up a label: none if it is 0, the one
// payment ^t if it is negative, and else those of the two receipts in a ledger's entry.
type receipt int32

// A label is one way to pay for a part of a cut.
type label struct {
	costs  Vector
	weight int64
	// with is a second receipt, until the ledger has an entry for the two.
	receipt, with receipt
}

// A labelSet lists, in lexicographic order, the ways to pay of which none is at or below another.
// It never changes. No way to pay, listed or not, weighs less than least.
type labelSet struct {
	labels []label
	least  int64
}

var (
	free       = labelSet{labels: []label{{}}}
	impossible = labelSet{least: graph.Inf}
)

func (m labelSet) isFree() bool { return len(m.labels) == 1 && m.labels[0] == label{} }

// A ledger combines label sets within a box, and keeps the entries that their receipts refer to.
type ledger struct {
	*meter
	box Vector
	// The entries go on from those inherited, which other ledgers share.
	inherited, entries [][2]receipt
	stairs             []stair
	spare              [][]label
}

// A stair is the last two costs of a label.
type stair struct{ second, third int64 }

// payments appends those of a receipt.
func (l *ledger) payments(t receipt, list []Payment) []Payment {
	for pending := []receipt{t}; len(pending) > 0; {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		switch at := int(t) - 1; {
		case t < 0:
			list = append(list, Payment(^t))
		case at >= len(l.inherited):
			pending = append(pending, l.entries[at-len(l.inherited)][:]...)
		case t > 0:
			pending = append(pending, l.inherited[at][:]...)
		}
	}
	return list
}

// trimmed returns the labels of m that weigh at most top.
func trimmed(m labelSet, top int64) labelSet {
	heavy := func(o label) bool { return o.weight > top }
	if slices.ContainsFunc(m.labels, heavy) {
		m.labels = slices.DeleteFunc(slices.Clone(m.labels), heavy)
	}
	return m
}

// either returns the ways to pay for a or for b, up to slack above the least.
func (l *ledger) either(a, b labelSet, slack int64) labelSet {
	least := min(a.least, b.least)
	a, b = trimmed(a, graph.Add(least, slack)), trimmed(b, graph.Add(least, slack))
	switch {
	case len(a.labels) == 0:
		return labelSet{b.labels, least}
	case len(b.labels) == 0:
		return labelSet{a.labels, least}
	}
	merged := l.merge(a.labels, b.labels)
	defer l.release(merged)
	return l.keep(merged, least)
}

// both returns the ways to pay for a and for b, up to slack above the least.
func (l *ledger) both(a, b labelSet, slack int64) labelSet {
	least := graph.Add(a.least, b.least)
	if len(a.labels) > len(b.labels) || b.isFree() {
		a, b = b, a
	}
	switch {
	case len(a.labels) == 0 || len(b.labels) == 0:
		return labelSet{least: least}
	case a.isFree():
		return labelSet{b.labels, least}
	}
	sums := l.sums(a.labels, b.labels, graph.Add(least, slack))
	defer l.release(sums)
	for i := range sums {
		o := &sums[i]
		l.entries = append(l.entries, [2]receipt{o.receipt, o.with})
		o.receipt, o.with = receipt(len(l.inherited)+len(l.entries)), 0
	}
	return l.keep(sums, least)
}

func (l *ledger) keep(labels []label, least int64) labelSet {
	l.hold(len(labels), labelBytes)
	return labelSet{slices.Clone(labels), least}
}

// sums halves the few labels, so that what is dominated is dropped early. Release the result.
func (l *ledger) sums(few, many []label, top int64) []label {
	if half := len(few) / 2; half > 0 && !l.spent {
		a, b := l.sums(few[:half], many, top), l.sums(few[half:], many, top)
		defer l.release(a)
		defer l.release(b)
		if count := len(a) + len(b); int64(count)*labelBytes > l.budget.Bytes {
			l.hold(count, labelBytes) // too many to hold even for a while
		}
		return l.merge(a, b)
	}
	sums, first := l.borrow(), &few[0]
	l.spend(len(many))
	for i := range many {
		if o := &many[i]; o.weight <= top-first.weight {
			if costs := o.costs.Plus(first.costs); costs.Within(l.box) {
				sums = append(sums, label{costs, o.weight + first.weight, first.receipt, o.receipt})
			}
		}
	}
	return sums
}

func (l *ledger) borrow() []label {
	last := len(l.spare) - 1
	if last < 0 {
		return nil
	}
	buffer := l.spare[last]
	l.spare = l.spare[:last]
	return buffer[:0]
}

func (l *ledger) release(buffer []label) { l.spare = append(l.spare, buffer) }

// merge returns the labels of two label sets that no other is at or below. Release the result.
func (l *ledger) merge(a, b []label) []label {
	l.spend(2 * (len(a) + len(b)))
	merged := l.borrow()
	l.stairs = l.stairs[:0]
	for len(a)+len(b) > 0 {
		var o *label
		if len(b) == 0 || len(a) > 0 && !before(&b[0].costs, &a[0].costs) {
			o, a = &a[0], a[1:]
		} else {
			o, b = &b[0], b[1:]
		}
		if l.climb(stair{o.costs[1], o.costs[2]}) {
			merged = append(merged, *o)
		}
	}
	return merged
}

func before(a, b *Vector) bool {
	if a[0] != b[0] {
		return a[0] < b[0]
	}
	return a[1] < b[1] || a[1] == b[1] && a[2] < b[2]
}

// climb adds s to the stairs, unless one of them is at or below it. They fall in the second cost and rise in the third.
func (l *ledger) climb(s stair) bool {
	stairs := l.stairs
	at := 0
	for end := len(stairs); at < end; {
		if middle := (at + end) / 2; stairs[middle].second > s.second {
			at = middle + 1
		} else {
			end = middle
		}
	}
	if at < len(stairs) && stairs[at].third <= s.third {
		return false
	}
	from, to := at, at
	for from > 0 && stairs[from-1].third >= s.third {
		from--
	}
	if to < len(stairs) && stairs[to].second == s.second {
		to++
	}
	if to == from+1 {
		stairs[from] = s
	} else {
		l.stairs = slices.Replace(stairs, from, to, s)
	}
	return true
}
