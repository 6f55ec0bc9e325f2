package estimate

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/question"
)

// MostCuts is how many cuts a result holds.
const MostCuts = 10

// Finish restates a result's main figures by the year, and puts the items that save most first.
// A shard keeps them in input order, beside its tallies, until it is merged.
func Finish(r *question.Result) {
	r.Risk.AvailabilityPercent = PercentLeft(*r.Failure)
	r.Risk.OutageMinutesPerYear = Times(*r.Failure, 60*question.HoursPerYear)
	if r.ExpectedLoss != nil {
		r.Risk.LossPerYear = new(Times(*r.ExpectedLoss, question.HoursPerYear))
	}
	// No item saves more than the whole.
	whole := cmp.Or(r.ExpectedLoss, r.Failure).High
	for i, item := range r.Items {
		r.Items[i].Saves = question.Interval{Low: min(item.Saves.Low, whole), High: min(item.Saves.High, whole)}
	}
	if r.Partial == nil {
		slices.SortStableFunc(r.Items, BySaving)
	}
}

// GapOf returns the larger Gap of a result's main figures.
func GapOf(r *question.Result) float64 {
	return max(Gap(*r.Failure), Gap(*cmp.Or(r.ExpectedLoss, r.Failure)))
}

// BySaving puts first the item that is sure to save more.
func BySaving(a, b question.ItemRisk) int {
	return cmp.Or(cmp.Compare(b.Saves.Low, a.Saves.Low), cmp.Compare(b.Saves.High, a.Saves.High))
}

// BestCuts keeps one of each cut, in order of its chance times the loss that it adds to any baseline.
func BestCuts(cuts []question.RiskCut, baseline *question.Decimal) []question.RiskCut {
	expected := func(cut question.RiskCut) float64 {
		if cut.Unserved == nil || baseline == nil {
			return cut.Chance
		}
		return cut.Chance * cut.Unserved.Sub(*baseline).Float64()
	}
	slices.SortFunc(cuts, func(a, b question.RiskCut) int {
		return cmp.Or(cmp.Compare(expected(b), expected(a)), slices.Compare(a.Fails, b.Fails))
	})
	cuts = slices.CompactFunc(cuts, func(a, b question.RiskCut) bool { return slices.Equal(a.Fails, b.Fails) })
	return cuts[:min(len(cuts), MostCuts)]
}

// PercentLeft turns a chance of being out into an availability.
func PercentLeft(out question.Interval) question.Interval {
	return question.Interval{Low: 100 - 100*out.High, High: 100 - 100*out.Low}
}

// Times multiplies both ends of an interval.
func Times(i question.Interval, factor float64) question.Interval {
	return question.Interval{Low: i.Low * factor, High: i.High * factor}
}
