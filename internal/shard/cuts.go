package shard

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

// mergeCuts sets the cuts and the figures that they give. Among equals the lowest shard wins.
func mergeCuts(r *question.Result, shards []*question.Result) {
	for _, shard := range shards {
		r.Cuts = append(r.Cuts, shard.Cuts...)
	}
	if check.ShapeOf(r) == check.AnyCut {
		keepEarliestFind(r, shards)
		return
	}
	check.KeepBest(r)
	valued := slices.ContainsFunc(shards, func(shard *question.Result) bool { return shard.Value != nil })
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
