// Package estimate turns the tallies of samples into confidence intervals, for a run and for a merge of shards.
package estimate

import (
	"math"

	"github.com/hypercut/hypercut/question"
)

// miss is the most that an interval may fail to hold the true figure: half of it on each side.
const miss = 0.01

// Each side tries bets that double, over the range that suits up to a billion samples and losses down to 1e-7 of the largest.
const (
	leastBet, lowBets, highBets = 1.0 / (1 << 14), 40, 20
)

// Interval returns a 99% confidence interval that holds for any distribution, however rare its losses,
// and whatever rule ended the sampling.
//
// Let x lie between 0 and 1 with mean m. Since log(1+y) >= y - y²/2 for y >= 0, and log(1-bx) >= -bx - c(b)x²
// for b < 1 with c(b) = -log(1-b) - b, the products over the samples of
//
//	exp(bx - b²x²/2 - bm)   and   exp(bm - bx - c(b)x²)
//
// are supermartingales for any bet b. By Ville's inequality each passes 1/a with a chance of at most a.
// The shards of a job are independent, so the product of theirs has a mean of at most 1 too.
func Interval(t question.RiskTally, samples uint64) question.Interval {
	if samples == 0 {
		return t.Within
	}
	low, high := 0.0, math.Inf(1)
	evidence := math.Log(2 * lowBets / miss)
	for i := range lowBets {
		bet := math.Ldexp(leastBet, i)
		low = max(low, t.Sum-bet*t.Squares/2-evidence/bet)
	}
	evidence = math.Log(2 * highBets / miss)
	for i := range highBets {
		odds := math.Ldexp(leastBet, i)
		bet := odds / (1 + odds)
		high = min(high, t.Sum+((math.Log1p(odds)-bet)*t.Squares+evidence)/bet)
	}
	perSample := t.Scale / float64(samples)
	return Narrow(t.Within, question.Interval{Low: t.Known + perSample*low, High: t.Known + perSample*high})
}

// Narrow returns the part of some proved bounds that another interval also holds. If there is none, the bounds stand.
func Narrow(proved, other question.Interval) question.Interval {
	if other.Low > proved.High || other.High < proved.Low {
		return proved
	}
	return question.Interval{Low: max(proved.Low, other.Low), High: min(proved.High, other.High)}
}

// Gap returns the share of its lower end by which an interval's ends differ.
func Gap(i question.Interval) float64 {
	if i.High <= i.Low {
		return 0
	}
	return (i.High - i.Low) / i.Low
}
