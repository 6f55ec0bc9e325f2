package shard

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

func init() { ownRules[question.CommandRisk] = mergeRisk }

// mergeRisk pools the samples of the shards. If none has any, or one has bounds that are narrow enough, it keeps the narrowest bounds.
func mergeRisk(merged *question.Result, shards []*question.Result, coverage *Coverage) error {
	merged.Status = question.Unknown
	if !coverage.Complete() {
		merged.Stopped = question.StopInterrupt
	}
	if i := slices.IndexFunc(shards, func(s *question.Result) bool { return !ranToItsEnd(s) }); i >= 0 {
		merged.Stopped = shards[i].Stopped
	}
	shards = slices.DeleteFunc(slices.Clone(shards), func(s *question.Result) bool { return s.Status == question.Unknown })
	if len(shards) == 0 {
		return nil
	}
	if slices.ContainsFunc(shards, func(s *question.Result) bool { return !isWholeRisk(s, shards[0]) }) {
		return errors.New("a shard lacks some of its figures or tallies")
	}
	best := slices.MinFunc(shards, func(a, b *question.Result) int { return cmp.Compare(estimate.GapOf(a), estimate.GapOf(b)) })
	sampled := slices.DeleteFunc(slices.Clone(shards), func(s *question.Result) bool { return s.Risk.Samples == 0 })
	switch {
	case best.Risk.Samples == 0 && (len(sampled) == 0 || best.Stopped == ""):
		copyRisk(merged, best)
		merged.Stopped = best.Stopped
	default:
		copyRisk(merged, sampled[0])
		if err := pool(merged, sampled); err != nil {
			return err
		}
		if estimate.GapOf(merged) > merged.Risk.Precision {
			merged.Stopped = cmp.Or(merged.Stopped, question.StopTrials)
		}
	}
	estimate.Finish(merged)
	return nil
}

// isWholeRisk reports whether a shard has all that another of its job has.
func isWholeRisk(s, other *question.Result) bool {
	if s.Risk == nil || s.Failure == nil || (s.ExpectedLoss == nil) != (other.ExpectedLoss == nil) || len(s.Vertices) != len(other.Vertices) {
		return false
	}
	t := s.Risk.Tallies
	return slices.EqualFunc(s.Items, other.Items, func(a, b question.ItemRisk) bool { return a.Name == b.Name }) &&
		(s.Risk.Samples == 0 || t != nil && len(t.Vertices) == len(s.Vertices) && len(t.Items) == len(s.Items))
}

func copyRisk(to, from *question.Result) {
	to.Status, to.Failure, to.Risk = from.Status, new(*from.Failure), new(*from.Risk)
	to.Vertices, to.Items, to.Risk.Tallies = slices.Clone(from.Vertices), slices.Clone(from.Items), nil
	if from.ExpectedLoss != nil {
		to.ExpectedLoss = new(*from.ExpectedLoss)
	}
}

// pool estimates every figure from the samples of all the shards, and keeps the best of their cuts.
func pool(merged *question.Result, shards []*question.Result) (err error) {
	details := merged.Risk
	details.Samples, details.Likeliest = 0, []question.RiskCut{}
	for _, s := range shards {
		details.Samples += s.Risk.Samples
		details.Likeliest = append(details.Likeliest, s.Risk.Likeliest...)
	}
	details.Likeliest = estimate.BestCuts(details.Likeliest, merged.Baseline)
	figure := func(of func(*question.RiskTallies) question.RiskTally) question.Interval {
		sum := of(shards[0].Risk.Tallies)
		for _, s := range shards[1:] {
			t := of(s.Risk.Tallies)
			if t.Known != sum.Known || t.Scale != sum.Scale {
				err = errors.New("the shards did not sample the same states")
			}
			sum.Sum, sum.Squares, sum.Within = sum.Sum+t.Sum, sum.Squares+t.Squares, estimate.Narrow(sum.Within, t.Within)
		}
		return estimate.Interval(sum, details.Samples)
	}
	*merged.Failure = figure(func(t *question.RiskTallies) question.RiskTally { return t.Failure })
	if merged.ExpectedLoss != nil {
		*merged.ExpectedLoss = figure(func(t *question.RiskTallies) question.RiskTally { return t.ExpectedLoss })
	}
	for i := range merged.Vertices {
		merged.Vertices[i].Out = figure(func(t *question.RiskTallies) question.RiskTally { return t.Vertices[i] })
	}
	for i := range merged.Items {
		merged.Items[i].Saves = figure(func(t *question.RiskTallies) question.RiskTally { return t.Items[i] })
	}
	return err
}
