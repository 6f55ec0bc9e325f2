package rounding

import (
	"github.com/hypercut/hypercut/question"
)

// A Step is how one kind of answer is made to hold for the given numbers. A question declares its own.
type Step struct {
	// mend repairs a result whose ranking the corrected figures have put in doubt.
	mend func(r *question.Result, doubts ceilings, closer refiner) error
	// streams means that the cuts may be handed over one at a time.
	streams bool
	// ranksByWeight means that the order of the cuts rests on the weight cut off,
	// and keepsAnyWeight that the least weight above 0 earns a cut its place.
	ranksByWeight, keepsAnyWeight bool
	skipped                       bool
}

var (
	// Any is for a cut that need only meet its budgets. It ranks nothing, so there is nothing to mend.
	Any = Step{mend: func(*question.Result, ceilings, refiner) error { return nil }}
	// Best is for the one cut of least value.
	Best = Step{mend: mendBest}
	// Front is for every best trade-off between costs.
	Front = Step{mend: mendFront}
	// Impact is for a front in which the weight cut off is an objective too.
	Impact = Step{mend: mendFront, ranksByWeight: true, keepsAnyWeight: true}
	// None is for a question whose solver reads the given numbers, or refuses those that do not fit.
	None = Step{skipped: true}
)

// List is for cuts in order of cost, or of the weight cut off.
func List(byWeight bool) Step { return Step{mend: mendList, streams: true, ranksByWeight: byWeight} }
