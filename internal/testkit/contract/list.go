package contract

import (
	"reflect"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// isEnumerable reports whether every set of a list's items can be tried in a few milliseconds.
func isEnumerable(q *query.Query) bool {
	return q.Items() <= 64 && len(usableItems(q).members()) <= 13
}

func topOf(q *query.Query, all []listed) []listed {
	if q.All {
		return all
	}
	return all[:min(len(all), q.Top)]
}

// judgeList compares a list cut by cut, in order and with every field.
func (c *run) judgeList(r *question.Result) {
	q := c.query(question.Options{})
	all := newListEnumeration(q).inOrder()
	if r.Stopped != "" {
		c.judgeStoppedList(q, r, all)
		return
	}
	want, status := topOf(q, all), question.Optimal
	if len(want) == 0 {
		status = question.Infeasible
	}
	if r.Status != status || *r.Count != hypergraph.Int(uint64(len(want))) || r.More != (len(all) > len(want)) || r.CompleteBelow != nil {
		c.Errorf("got %s with %s cuts, more %t; want %s with %d of %d", r.Status, r.Count, r.More, status, len(want), len(all))
	}
	if q.CountOnly {
		want = nil
	}
	for i := range max(len(r.Cuts), len(want)) {
		switch {
		case i == len(want):
			c.Fatalf("cut %d is one too many: %+v", i, r.Cuts[i])
		case i == len(r.Cuts):
			c.Fatalf("cut %d is missing: %+v", i, want[i].cut)
		case !reflect.DeepEqual(r.Cuts[i], want[i].cut):
			c.Fatalf("cut %d:\n got %+v\nwant %+v", i, r.Cuts[i], want[i].cut)
		}
	}
}

func (c *run) judgeStoppedList(q *query.Query, r *question.Result, all []listed) {
	if r.Status != question.Feasible && r.Status != question.Unknown || r.CompleteBelow == nil {
		c.Fatalf("a stopped list is %s, and complete below %v", r.Status, r.CompleteBelow)
	}
	want := topOf(q, all)
	cheap := slices.DeleteFunc(slices.Clone(want), func(l listed) bool { return l.value.Cmp(*r.CompleteBelow) >= 0 })
	if q.Distinct && q.Order == question.OrderImpact {
		cheap = nil // a dearer cut that is not the true one may hide a cheap one
	}
	if r.Count.Cmp(hypergraph.Int(uint64(len(cheap)))) < 0 || !q.Distinct && r.Count.Cmp(hypergraph.Int(uint64(len(want)))) > 0 {
		c.Errorf("counted %s, with %d below %s and %d in all", r.Count, len(cheap), r.CompleteBelow, len(want))
	}
	if q.CountOnly {
		return
	}
	for _, l := range cheap {
		if !slices.ContainsFunc(r.Cuts, func(cut question.Cut) bool { return reflect.DeepEqual(cut, l.cut) }) {
			c.Errorf("complete below %s, but without %+v", r.CompleteBelow, l.cut)
		}
	}
	q.Distinct = false
	rest := newListEnumeration(q).inOrder()
	for _, cut := range r.Cuts {
		at := slices.IndexFunc(rest, func(l listed) bool { return reflect.DeepEqual(cut, l.cut) })
		if at < 0 {
			c.Fatalf("a cut is wrong, repeated or out of order: %+v", cut)
		}
		rest = rest[at+1:]
	}
}

// checkYield sees that a list that is handed over cut by cut is the same, and is not kept.
func (c *run) checkYield(want *question.Result) {
	var yielded []question.Cut
	r := c.answer(c.Context(), c.query(question.Options{Yield: func(cut question.Cut) bool {
		yielded = append(yielded, cut)
		return true
	}}))
	same := slices.EqualFunc(yielded, want.Cuts, func(a, b question.Cut) bool { return reflect.DeepEqual(a, b) })
	if !same || len(r.Cuts) > 0 {
		c.Errorf("%d cuts were yielded and %d kept, in place of %d, or they differ", len(yielded), len(r.Cuts), len(want.Cuts))
	}
}

// checkPartition sees that each cut is in exactly one shard, which a merge of lists would not show.
func (c *run) checkPartition(count int) {
	left := newListEnumeration(c.query(question.Options{})).inOrder()
	for index := range count {
		q := c.query(question.Options{Shard: question.Shard{Index: index + 1, Count: count}})
		q.Top, q.All, q.CountOnly = 0, true, false
		for _, cut := range c.answer(c.Context(), q).Cuts {
			at := slices.IndexFunc(left, func(l listed) bool { return reflect.DeepEqual(cut, l.cut) })
			if at < 0 {
				c.Fatalf("a cut is wrong, or in two shards: %+v", cut)
			}
			left = slices.Delete(left, at, at+1)
		}
	}
	if len(left) > 0 {
		c.Errorf("no shard has the cut of items %v", left[0].items)
	}
}
