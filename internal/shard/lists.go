package shard

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

func itemsOf(shard *question.Result) [][]int32 {
	if shard.Partial.Items == nil {
		return nil
	}
	return *shard.Partial.Items
}

// A mergedList puts the parts' cuts in one order, and leaves them where they are.
type mergedList struct {
	parts   []Part
	entries []entry
}

// An entry is one cut of one part.
type entry struct {
	place     check.Place
	part, cut int32
}

func (l *mergedList) Len() int { return len(l.entries) }

func (l *mergedList) At(i int) *question.Cut {
	return l.parts[l.entries[i].part].Cuts.At(int(l.entries[i].cut))
}

func (l *mergedList) items(e entry) []int32 { return itemsOf(l.parts[e.part].Result)[e.cut] }

// mergeLists joins lists that each hold the best of their own part of the job, and sets the count.
// It takes the cuts of every attempt, and the counts of the best ones.
func mergeLists(r *question.Result, attempts []Part, best []*question.Result) check.Cuts {
	l, size := &mergedList{parts: attempts}, 0
	for _, part := range attempts {
		size += part.Cuts.Len()
	}
	l.entries = make([]entry, 0, size)
	for p, part := range attempts {
		for i := range part.Cuts.Len() {
			l.entries = append(l.entries, entry{check.PlaceOf(r, part.Cuts.At(i)), int32(p), int32(i)})
		}
	}
	slices.SortFunc(l.entries, func(a, b entry) int {
		if order := a.place.Compare(b.place); order != 0 {
			return order
		}
		return cmp.Or(slices.Compare(l.items(a), l.items(b)), cmp.Compare(a.part, b.part))
	})
	l.entries = slices.CompactFunc(l.entries, func(a, b entry) bool { return slices.Equal(l.items(a), l.items(b)) })

	q, count := &r.Question, hypergraph.Int(uint64(l.Len()))
	for _, shard := range best {
		r.More = r.More || shard.More
		if q.CountOnly && shard.Count != nil {
			count = count.Add(*shard.Count)
		}
	}
	if top := hypergraph.Int(uint64(max(q.Top, 0))); q.Top > 0 && count.Cmp(top) > 0 {
		l.entries, count, r.More = l.entries[:min(q.Top, l.Len())], top, true
	}
	r.Count = &count
	return l
}
