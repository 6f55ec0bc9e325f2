// Package shard ties the parts of a job together, and merges their results.
package shard

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

// Coverage says which shards of a job must run again.
type Coverage struct {
	// Count is the number of shards in the job.
	Count int `json:"count"`
	// Missing lists the shards without a result, and Stopped those whose every result ended early.
	Missing []int `json:"missing"`
	Stopped []int `json:"stopped"`
}

// Complete reports whether every shard ran to its end.
func (c *Coverage) Complete() bool { return len(c.Missing)+len(c.Stopped) == 0 }

// A ForeignShardError reports an argument of Merge that is not a shard of the same job as the others.
type ForeignShardError struct {
	// Argument counts from 0.
	Argument int
	Reason   string
}

func (e *ForeignShardError) Error() string {
	return fmt.Sprintf("result %d: %s", e.Argument+1, e.Reason)
}

// A Part is a result whose cuts are given apart from it, since a list may have too many to hold.
type Part struct {
	*question.Result
	Cuts check.Cuts
}

// Merge is hypercut.Merge.
func Merge(shards ...*question.Result) (*question.Result, *Coverage, error) {
	parts := make([]Part, len(shards))
	for i, shard := range shards {
		parts[i].Result = shard
		if shard != nil {
			parts[i].Cuts = check.Held(shard.Cuts)
		}
	}
	merged, coverage, err := MergeParts(parts)
	if err != nil {
		return nil, nil, err
	}
	merged.Result.Cuts = check.Collect(merged.Cuts, merged.Cuts.Len())
	return merged.Result, coverage, nil
}

// MergeParts is Merge for parts. The merged result holds its cuts too, unless it is a list.
func MergeParts(parts []Part) (Part, *Coverage, error) {
	job, err := commonJob(parts)
	if err != nil {
		return Part{}, nil, err
	}
	isList := check.ShapeOf(job) == check.Listing
	shards := make([]*question.Result, len(parts))
	for i, part := range parts {
		shards[i] = new(*part.Result)
		shards[i].Cuts = nil
		if !isList {
			shards[i].Cuts = check.Collect(part.Cuts, part.Cuts.Len())
		}
	}
	shards = bestAttempts(shards)
	coverage := coverageOf(shards, job.Partial.Count)
	r := &question.Result{Version: question.ResultVersion, Command: job.Command, Method: job.Method, Question: job.Question, Cuts: []question.Cut{}}
	mergeNotes(r, shards)
	if isList {
		cuts := mergeLists(r, parts, shards)
		mergeCompleteness(r, shards, coverage)
		settle(r, shards, coverage)
		return Part{r, cuts}, coverage, nil
	}
	if err := ruleOf(job)(r, shards, coverage); err != nil {
		return Part{}, nil, err
	}
	return Part{r, check.Held(r.Cuts)}, coverage, nil
}

// A rule fills in the answer of a merged result, which has its command, method, question, warnings and baseline.
// The shards are in order, one for each index that is present. One without a fingerprint has read no input.
type rule func(merged *question.Result, shards []*question.Result, coverage *Coverage) error

// ownRules holds the rules that questions register from their own files. The others merge by the shape of their cuts.
var ownRules = map[question.Command]rule{}

// ruleOf returns nil for a question that cannot be split.
func ruleOf(r *question.Result) rule {
	if own, ok := ownRules[r.Command]; ok || check.ShapeOf(r) == check.Unranked {
		return own
	}
	return mergeByShape
}

func mergeByShape(merged *question.Result, shards []*question.Result, coverage *Coverage) error {
	mergeTrials(merged, shards)
	mergeCuts(merged, shards)
	mergeBound(merged, shards, coverage)
	mergeCompleteness(merged, shards, coverage)
	settle(merged, shards, coverage)
	return nil
}

// commonJob returns a shard that describes the job of them all. A shard that was
// stopped before it had read its input has no fingerprint, and fits any job of its size.
func commonJob(parts []Part) (*question.Result, error) {
	if len(parts) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	for i, part := range parts {
		if err := checkShard(part); err != nil {
			return nil, &ForeignShardError{i, err.Error()}
		}
	}
	job := parts[max(0, slices.IndexFunc(parts, func(p Part) bool { return p.Partial.Fingerprint != "" }))].Result
	for i, part := range parts {
		switch own := part.Partial; {
		case own.Count != job.Partial.Count:
			return nil, &ForeignShardError{i, fmt.Sprintf("it is one of %d shards, and the job has %d", own.Count, job.Partial.Count)}
		case part.Command != job.Command, own.Fingerprint != "" && own.Fingerprint != job.Partial.Fingerprint:
			return nil, &ForeignShardError{i, "it belongs to another job: the input, the question, the options or the release differ"}
		case !havePoints(job, part.Cuts):
			return nil, &ForeignShardError{i, "a cut lacks a figure that the question asks for"}
		}
	}
	return job, nil
}

func havePoints(job *question.Result, cuts check.Cuts) bool {
	if shape := check.ShapeOf(job); shape == check.AnyCut || shape == check.Unranked {
		return true
	}
	for i := range cuts.Len() {
		if check.PointOf(job, cuts.At(i)) == nil {
			return false
		}
	}
	return true
}

func checkShard(p Part) error {
	if err := check.Form(p.Result); err != nil {
		return err
	}
	switch own := p.Partial; {
	case own == nil:
		return errors.New("it is a whole result, not a shard")
	case ruleOf(p.Result) == nil:
		return fmt.Errorf("%s has no shards", p.Command)
	case own.Index < 1 || own.Index > own.Count || own.Count > question.MaxShards:
		return fmt.Errorf("shard %d/%d is out of range", own.Index, own.Count)
	case own.Fingerprint == "" && (ranToItsEnd(p.Result) || p.Cuts.Len() > 0):
		return errors.New("it has no fingerprint")
	case check.ShapeOf(p.Result) != check.Listing:
	case len(itemsOf(p.Result)) != p.Cuts.Len(), !p.Question.CountOnly && p.Count != nil && *p.Count != hypergraph.Int(uint64(p.Cuts.Len())):
		return errors.New("it does not hold all the cuts that it counts")
	}
	return nil
}

func ranToItsEnd(r *question.Result) bool { return r.Stopped == "" || r.Stopped == question.StopTrials }

// bestAttempts orders the shards by index, and keeps one result of each: a
// finished one, or else all that the stopped ones found.
func bestAttempts(shards []*question.Result) []*question.Result {
	shards = slices.SortedStableFunc(slices.Values(shards), func(a, b *question.Result) int {
		return cmp.Or(cmp.Compare(a.Partial.Index, b.Partial.Index), cmp.Compare(b.Trials, a.Trials))
	})
	var kept []*question.Result
	for _, shard := range shards {
		last := len(kept) - 1
		switch {
		case last < 0 || kept[last].Partial.Index != shard.Partial.Index:
			kept = append(kept, shard)
		case ranToItsEnd(kept[last]):
		case ranToItsEnd(shard), kept[last].Partial.Fingerprint == "": // that attempt had not read the input
			kept[last] = shard
		default:
			both := *kept[last]
			both.Cuts = slices.Concat(both.Cuts, shard.Cuts)
			both.Before, both.More = cmp.Or(both.Before, shard.Before), both.More || shard.More
			both.Bound, both.Count = greatest(both.Bound, shard.Bound), greatest(both.Count, shard.Count)
			both.CompleteBelow = greatest(both.CompleteBelow, shard.CompleteBelow)
			kept[last] = &both
		}
	}
	return kept
}

func coverageOf(shards []*question.Result, count int) *Coverage {
	coverage := &Coverage{Count: count, Missing: []int{}, Stopped: []int{}}
	for index := 1; index <= count; index++ {
		if len(shards) == 0 || shards[0].Partial.Index != index {
			coverage.Missing = append(coverage.Missing, index)
			continue
		}
		if !ranToItsEnd(shards[0]) {
			coverage.Stopped = append(coverage.Stopped, index)
		}
		shards = shards[1:]
	}
	return coverage
}

// mergeNotes gathers what the shards say of the input.
func mergeNotes(r *question.Result, shards []*question.Result) {
	said := map[string]bool{}
	for _, shard := range shards {
		r.Before = least(r.Before, shard.Before)
		r.Baseline, r.TotalDemand = cmp.Or(r.Baseline, shard.Baseline), cmp.Or(r.TotalDemand, shard.TotalDemand)
		for _, warning := range shard.Warnings {
			if !said[warning] {
				said[warning], r.Warnings = true, append(r.Warnings, warning)
			}
		}
		for name, moved := range shard.Rounding {
			if r.Rounding == nil {
				r.Rounding = map[string]question.Decimal{}
			}
			r.Rounding[name] = *greatest(new(r.Rounding[name]), &moved)
		}
	}
}

// least and greatest take nil for a figure that is not known.
func least(a, b *question.Decimal) *question.Decimal {
	if a == nil || b != nil && b.Cmp(*a) < 0 {
		return b
	}
	return a
}

func greatest(a, b *question.Decimal) *question.Decimal {
	if a == nil || b != nil && b.Cmp(*a) > 0 {
		return b
	}
	return a
}

// mergeTrials multiplies the chances of failure: shards draw independent trials,
// and the job fails only if all of them do.
func mergeTrials(r *question.Result, shards []*question.Result) {
	for _, shard := range shards {
		r.Trials += shard.Trials
		if shard.FailureProbability == nil {
			continue
		}
		chance := *shard.FailureProbability
		if before := r.FailureProbability; before != nil {
			chance *= *before
			if chance == 0 && *before > 0 && *shard.FailureProbability > 0 {
				chance = math.SmallestNonzeroFloat64 // 0 would claim a proof
			}
		}
		r.FailureProbability = &chance
	}
}

// mergeBound takes the least of the shards' bounds, each of which holds for one part of the job.
func mergeBound(r *question.Result, shards []*question.Result, coverage *Coverage) {
	if check.ShapeOf(r) == check.AnyCut {
		return
	}
	var bounds []question.Decimal
	if len(coverage.Missing) > 0 {
		bounds = append(bounds, question.Decimal{})
	}
	for _, shard := range shards {
		switch {
		case shard.Bound != nil:
			bounds = append(bounds, *shard.Bound)
		case !ranToItsEnd(shard),
			// An approximate front's part may hold cuts below all of its points.
			len(shard.Cuts) > 0 && !r.Question.Epsilon.IsZero() && !coverage.Complete():
			bounds = append(bounds, question.Decimal{})
		}
	}
	if len(bounds) == 0 {
		return
	}
	if len(r.Cuts) > 0 {
		bounds = append(bounds, check.LeastValue(r))
	}
	r.Bound = new(slices.MinFunc(bounds, question.Decimal.Cmp))
}

// mergeCompleteness takes the least cost below which every part of the job is final.
func mergeCompleteness(r *question.Result, shards []*question.Result, coverage *Coverage) {
	if coverage.Complete() || !check.CheapFirst(r) {
		return
	}
	if len(coverage.Missing) > 0 {
		r.CompleteBelow = &question.Decimal{}
	}
	for _, shard := range shards {
		if !ranToItsEnd(shard) {
			r.CompleteBelow = least(r.CompleteBelow, cmp.Or(shard.CompleteBelow, &question.Decimal{}))
		}
	}
}

// settle sets the status, and the reason that the answer is not final.
func settle(r *question.Result, shards []*question.Result, coverage *Coverage) {
	found := len(r.Cuts) > 0 || r.Count != nil && !r.Count.IsZero()
	r.Status = question.Unknown
	if found {
		r.Status = question.Feasible
	}
	switch {
	case found && check.ShapeOf(r) == check.AnyCut: // any cut is the full answer
	case !coverage.Complete():
		r.Stopped = question.StopInterrupt
		if i := slices.IndexFunc(shards, func(shard *question.Result) bool { return !ranToItsEnd(shard) }); i >= 0 {
			r.Stopped = shards[i].Stopped
		}
	case r.Method != question.Exact && (r.FailureProbability == nil || *r.FailureProbability > 0):
		r.Stopped = question.StopTrials
	case !found:
		r.Status, r.Bound, r.FailureProbability = question.Infeasible, nil, nil
	case r.Question.Epsilon.IsZero() || closesGap(r):
		r.Status, r.Bound = question.Optimal, r.Value
	}
}

// closesGap reports whether an approximate run has proved its cut best all the same. A
// removal must also be a cheapest, of which the bound says nothing.
func closesGap(r *question.Result) bool {
	if check.ShapeOf(r) != check.BestCut || r.Bound == nil || *r.Bound != check.LeastValue(r) {
		return false
	}
	spent := r.Cuts[0].Spent
	return spent == nil || spent.IsZero()
}
