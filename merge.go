package hypercut

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxShards is the most shards that Merge takes for one job.
const MaxShards = 1 << 20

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

// Merge combines the results of a job's shards, in any order and with any repeats,
// into the value or front of the whole job. It proves Optimal or Infeasible only if
// the coverage is complete. Otherwise Stopped is set, unless a cut settles a Budget
// question. The result shares its cuts' lists with the arguments.
func Merge(shards ...*Result) (*Result, *Coverage, error) {
	job, err := commonJob(shards)
	if err != nil {
		return nil, nil, err
	}
	shards = bestAttempts(shards)
	coverage := coverageOf(shards, job.Partial.Count)
	merged := &Result{Version: ResultVersion, Command: job.Command, Method: job.Method, Question: job.Question}
	merged.mergeTrials(shards)
	merged.mergeCuts(shards)
	merged.mergeBound(shards, coverage)
	merged.settle(shards, coverage)
	return merged, coverage, nil
}

// commonJob returns a shard that describes the job of them all. A shard that was
// stopped before it had read its input has no fingerprint, and fits any job of its size.
func commonJob(shards []*Result) (*Result, error) {
	if len(shards) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	for i, shard := range shards {
		if err := shard.checkShard(); err != nil {
			return nil, &ForeignShardError{i, err.Error()}
		}
	}
	job := shards[max(0, slices.IndexFunc(shards, func(s *Result) bool { return s.Partial.Fingerprint != "" }))]
	for i, shard := range shards {
		switch part := shard.Partial; {
		case part.Count != job.Partial.Count:
			return nil, &ForeignShardError{i, fmt.Sprintf("it is one of %d shards, and the job has %d", part.Count, job.Partial.Count)}
		case shard.Command != job.Command, part.Fingerprint != "" && part.Fingerprint != job.Partial.Fingerprint:
			return nil, &ForeignShardError{i, "it belongs to another job: the input, the question, the options or the release differ"}
		case job.Command != CommandBudget && slices.ContainsFunc(shard.Cuts, func(cut Cut) bool { return job.pointOf(&cut) == nil }):
			return nil, &ForeignShardError{i, "a cut lacks a figure that the question asks for"}
		}
	}
	return job, nil
}

func (r *Result) checkShard() error {
	if err := r.checkForm(); err != nil {
		return err
	}
	switch part := r.Partial; {
	case part == nil:
		return errors.New("it is a whole result, not a shard")
	case part.Index < 1 || part.Index > part.Count || part.Count > MaxShards:
		return fmt.Errorf("shard %d/%d is out of range", part.Index, part.Count)
	case part.Fingerprint == "" && (r.ranToItsEnd() || len(r.Cuts) > 0):
		return errors.New("it has no fingerprint")
	}
	return nil
}

func (r *Result) ranToItsEnd() bool { return r.Stopped == "" || r.Stopped == StopTrials }

// bestAttempts orders the shards by index, and keeps one result of each: a
// finished one, or else all that the stopped ones found.
func bestAttempts(shards []*Result) []*Result {
	shards = slices.SortedStableFunc(slices.Values(shards), func(a, b *Result) int {
		return cmp.Or(cmp.Compare(a.Partial.Index, b.Partial.Index), cmp.Compare(b.Trials, a.Trials))
	})
	var kept []*Result
	for _, shard := range shards {
		last := len(kept) - 1
		switch {
		case last < 0 || kept[last].Partial.Index != shard.Partial.Index:
			kept = append(kept, shard)
		case kept[last].ranToItsEnd():
		case shard.ranToItsEnd():
			kept[last] = shard
		default:
			both := *kept[last]
			both.Cuts = slices.Concat(both.Cuts, shard.Cuts)
			both.Before = cmp.Or(both.Before, shard.Before)
			if both.Bound == nil || shard.Bound != nil && shard.Bound.Cmp(*both.Bound) > 0 {
				both.Bound = shard.Bound
			}
			kept[last] = &both
		}
	}
	return kept
}

func coverageOf(shards []*Result, count int) *Coverage {
	coverage := &Coverage{Count: count, Missing: []int{}, Stopped: []int{}}
	for index := 1; index <= count; index++ {
		if len(shards) == 0 || shards[0].Partial.Index != index {
			coverage.Missing = append(coverage.Missing, index)
			continue
		}
		if !shards[0].ranToItsEnd() {
			coverage.Stopped = append(coverage.Stopped, index)
		}
		shards = shards[1:]
	}
	return coverage
}

// mergeCuts sets the cuts and the values that they give. Among equals the lowest shard wins.
func (r *Result) mergeCuts(shards []*Result) {
	r.Cuts = []Cut{}
	for _, shard := range shards {
		r.Cuts = append(r.Cuts, shard.Cuts...)
		if shard.Before != nil && (r.Before == nil || shard.Before.Cmp(*r.Before) < 0) {
			r.Before = shard.Before
		}
	}
	if len(r.Cuts) == 0 {
		return
	}
	switch {
	case r.Command == CommandBudget:
		r.keepEarliestFind(shards)
		return
	case r.listsTradeOffs():
		r.keepNonDominated()
	default:
		r.Cuts = []Cut{slices.MinFunc(r.Cuts, func(a, b Cut) int {
			order := r.valueOf(&a).Cmp(r.valueOf(&b))
			if order == 0 && r.Command == CommandInterdict {
				return a.Spent.Cmp(*b.Spent)
			}
			return order
		})}
	}
	if slices.ContainsFunc(shards, func(shard *Result) bool { return shard.Value != nil }) {
		r.Value = new(r.leastValue())
	}
}

// keepEarliestFind takes the cut of the lowest successful trial, where an unsharded run would have ended.
func (r *Result) keepEarliestFind(shards []*Result) {
	finders := slices.DeleteFunc(slices.Clone(shards), func(shard *Result) bool { return len(shard.Cuts) == 0 })
	first := slices.MinFunc(finders, func(a, b *Result) int { return cmp.Compare(a.Partial.Trial, b.Partial.Trial) })
	r.Cuts, r.Trials, r.FailureProbability = []Cut{first.Cuts[0]}, first.Partial.Trial, nil
}

func (r *Result) keepNonDominated() {
	type candidate struct {
		point []Decimal
		cut   Cut
	}
	candidates := make([]candidate, len(r.Cuts))
	for i, cut := range r.Cuts {
		candidates[i] = candidate{r.pointOf(&cut), cut}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return slices.CompareFunc(a.point, b.point, Decimal.Cmp) })
	var front [][]Decimal
	r.Cuts = nil
	for _, c := range candidates {
		if !slices.ContainsFunc(front, func(point []Decimal) bool { return noWorseThan(point, c.point) }) {
			front, r.Cuts = append(front, c.point), append(r.Cuts, c.cut)
		}
	}
}

// mergeTrials multiplies the chances of failure: shards draw independent trials,
// and the job fails only if all of them do.
func (r *Result) mergeTrials(shards []*Result) {
	for _, shard := range shards {
		r.Trials += shard.Trials
		if shard.FailureProbability == nil {
			continue
		}
		chance := *shard.FailureProbability
		if before := r.FailureProbability; before != nil {
			if chance *= *before; chance == 0 && *before > 0 && *shard.FailureProbability > 0 {
				chance = math.SmallestNonzeroFloat64 // 0 would claim a proof
			}
		}
		r.FailureProbability = &chance
	}
}

// mergeBound takes the least of the shards' bounds, each of which holds for one part of the job.
func (r *Result) mergeBound(shards []*Result, coverage *Coverage) {
	if r.Command == CommandBudget {
		return
	}
	var bounds []Decimal
	if len(coverage.Missing) > 0 {
		bounds = append(bounds, Decimal{})
	}
	for _, shard := range shards {
		switch {
		case shard.Bound != nil:
			bounds = append(bounds, *shard.Bound)
		case !shard.ranToItsEnd(),
			// An approximate front's part may hold cuts below all of its points.
			len(shard.Cuts) > 0 && !r.Question.Epsilon.IsZero() && !coverage.Complete():
			bounds = append(bounds, Decimal{})
		}
	}
	if len(bounds) == 0 {
		return
	}
	if len(r.Cuts) > 0 {
		bounds = append(bounds, r.leastValue())
	}
	r.Bound = new(slices.MinFunc(bounds, Decimal.Cmp))
}

// settle sets the status, and the reason that the answer is not final.
func (r *Result) settle(shards []*Result, coverage *Coverage) {
	found := len(r.Cuts) > 0
	r.Status = Unknown
	if found {
		r.Status = Feasible
	}
	switch {
	case found && r.Command == CommandBudget: // any cut is the full answer
	case !coverage.Complete():
		r.Stopped = StopInterrupt
		if i := slices.IndexFunc(shards, func(shard *Result) bool { return !shard.ranToItsEnd() }); i >= 0 {
			r.Stopped = shards[i].Stopped
		}
	case r.Method != Exact && (r.FailureProbability == nil || *r.FailureProbability > 0):
		r.Stopped = StopTrials
	case !found:
		r.Status, r.Bound, r.FailureProbability = Infeasible, nil, nil
	case r.listsTradeOffs():
		if r.Question.Epsilon.IsZero() {
			r.Status, r.Bound = Optimal, r.Value
		}
	case r.Question.Epsilon.IsZero() || r.Bound != nil && *r.Bound == r.leastValue():
		r.Status, r.Bound = Optimal, r.Value
	}
}
