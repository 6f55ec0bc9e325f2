package estimate

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/question"
)

// Finish restates a result's main figures by the year, and puts the items that save most first.
// A shard keeps them in input order beside its tallies until it is merged.
func Finish(r *question.Result) {
	const minutesPerYear = 60 * question.HoursPerYear
	r.Risk.AvailabilityPercent = PercentLeft(*r.Failure)
	r.Risk.OutageMinutesPerYear = Times(*r.Failure, minutesPerYear)
	if r.ExpectedLoss != nil {
		r.Risk.LossPerYear = new(Times(*r.ExpectedLoss, question.HoursPerYear))
	}
	if r.Partial == nil {
		slices.SortStableFunc(r.Items, BySaving)
	}
}

// BySaving puts first the item that is sure to save more.
func BySaving(a, b question.ItemRisk) int {
	return cmp.Or(cmp.Compare(b.Saves.Low, a.Saves.Low), cmp.Compare(b.Saves.High, a.Saves.High))
}

// PercentLeft turns a chance of being out into an availability.
func PercentLeft(out question.Interval) question.Interval {
	return question.Interval{Low: 100 - 100*out.High, High: 100 - 100*out.Low}
}

// Times multiplies both ends of an interval.
func Times(i question.Interval, factor float64) question.Interval {
	return question.Interval{Low: i.Low * factor, High: i.High * factor}
}
