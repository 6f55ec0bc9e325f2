package shard

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

// keepers choose among all the shards' cuts, which r holds in order of shard. Among equals the lowest shard wins.
var keepers = map[check.Shape]func(r *question.Result, shards []*question.Result){
	check.AnyCut:    keepEarliestFind,
	check.BestCut:   keepBest,
	check.TradeOffs: keepBest,
	check.Listing:   keepListed,
}

// mergeCuts sets the cuts and the figures that they give.
func mergeCuts(r *question.Result, shards []*question.Result) {
	r.Cuts = []question.Cut{}
	for _, shard := range shards {
		r.Cuts = append(r.Cuts, shard.Cuts...)
	}
	keepers[check.ShapeOf(r)](r, shards)
	valued := check.ShapeOf(r) != check.AnyCut && slices.ContainsFunc(shards, func(shard *question.Result) bool { return shard.Value != nil })
	if valued && len(r.Cuts) > 0 {
		r.Value = new(check.LeastValue(r))
	}
}

// keepEarliestFind takes the cut of the lowest successful trial, where an unsharded run would have ended.
func keepEarliestFind(r *question.Result, shards []*question.Result) {
	finders := slices.DeleteFunc(slices.Clone(shards), func(shard *question.Result) bool { return len(shard.Cuts) == 0 })
	if len(finders) > 0 {
		first := slices.MinFunc(finders, func(a, b *question.Result) int { return cmp.Compare(a.Partial.Trial, b.Partial.Trial) })
		r.Cuts, r.Trials, r.FailureProbability = []question.Cut{first.Cuts[0]}, first.Partial.Trial, nil
	}
}

func keepBest(r *question.Result, _ []*question.Result) { check.KeepBest(r) }

func itemsOf(shard *question.Result) [][]int32 { return *cmp.Or(shard.Partial.Items, new([][]int32)) }

// keepListed joins lists that each hold the best of their own part of the job.
func keepListed(r *question.Result, shards []*question.Result) {
	type entry struct {
		cut   *question.Cut
		items []int32
	}
	var entries []entry
	for _, shard := range shards {
		for i := range shard.Cuts {
			entries = append(entries, entry{&shard.Cuts[i], itemsOf(shard)[i]})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(check.CompareListed(r, a.cut, b.cut), slices.Compare(a.items, b.items))
	})
	q := &r.Question
	r.Cuts = r.Cuts[:0]
	for i, e := range entries {
		if i == 0 || !slices.Equal(e.items, entries[i-1].items) { // two stopped attempts at one shard repeat cuts
			r.Cuts = append(r.Cuts, *e.cut)
		}
	}
	count := hypergraph.Int(uint64(len(r.Cuts)))
	for _, shard := range shards {
		if r.More = r.More || shard.More; q.CountOnly && shard.Count != nil {
			count = count.Add(*shard.Count)
		}
	}
	if top := hypergraph.Int(uint64(max(q.Top, 0))); q.Top > 0 && count.Cmp(top) > 0 {
		r.Cuts, count, r.More = r.Cuts[:min(q.Top, len(r.Cuts))], top, true
	}
	r.Count = &count
}
