package page

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/question"
)

type front struct{}

func (front) plan(s *story) plan {
	p, axes := s.cutPlan(), len(s.Question.Costs)
	p.bounded = "every cut’s largest cost is"
	if len(s.result.Cuts) < 2 {
		return p
	}
	p.Table, p.lead = "The cuts", mostBalanced(s.result.Cuts, p.Columns[:axes])
	if axes == 2 {
		p.Chart = &chart{Shape: scatter, Axes: 2, Title: "Trade-offs", Hint: "Each dot is a cut. Lower left is cheaper, and all that is shaded is beaten."}
	} else if axes > 2 {
		p.Chart = &chart{Shape: parallel, Axes: axes, Title: "Trade-offs", Hint: "Each line is a cut, and lower is cheaper."}
	}
	return p
}

// mostBalanced finds the cut whose worst column is best, each column measured against its own range.
func mostBalanced(cuts []question.Cut, columns []column) int {
	worst := make([]float64, len(cuts))
	for _, c := range columns {
		values := c.floats(cuts)
		low, high := slices.Min(values), slices.Max(values)
		for i, value := range values {
			if high > low {
				worst[i] = max(worst[i], (value-low)/(high-low))
			}
		}
	}
	return slices.Index(worst, slices.Min(worst))
}

func (front) goal(s *story) string {
	return "every best trade-off between " + namedList(s.Question.Costs, listedNames)
}

func (front) headline(s *story) string {
	if len(s.result.Cuts) == 1 {
		return s.lossAndHarm()
	}
	quality := "the best trade-offs"
	if !s.proved() {
		quality += " found"
	}
	return fmt.Sprintf("%s cuts give %s between %s.", count(len(s.result.Cuts)), quality, namedList(s.Question.Costs, 6))
}

func (front) verdict(s *story) verdict { return s.complete() }

func (front) claim(s *story) string {
	switch {
	case !s.proved():
		return "Each cut shown is valid, but better ones may exist."
	case len(s.result.Cuts) == 1:
		return "There is no trade-off: no " + s.rival() + " is cheaper in any cost."
	}
	return "Every other " + s.rival() + " is matched or beaten, in all costs at once, by one of these."
}
