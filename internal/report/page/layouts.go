package page

import (
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/question"
)

func layOutFront(s *story) error {
	if len(s.cuts) < 2 {
		return nil
	}
	s.Table = "The cuts"
	if axes := len(s.Question.Costs); axes == 2 {
		s.Chart = &chart{Shape: scatter, Axes: 2, Title: "Trade-offs", Hint: "Each dot is a cut. Lower left is cheaper, and all that is shaded is beaten."}
	} else if axes > 2 {
		s.Chart = &chart{Shape: parallel, Axes: axes, Title: "Trade-offs", Hint: "Each line is a cut, and lower is cheaper."}
	}
	return nil
}

func layOutRemovals(s *story) error {
	s.Removal, s.Noun = true, "Step"
	if len(s.cuts) > 1 {
		s.Table = "The steps"
		s.Chart = &chart{Shape: stairs, Axes: 2, Title: "Connectivity against spending", Hint: "Each step is a removal."}
	}
	return nil
}

func layOutImpact(s *story) error {
	s.Wide = true
	costs := len(s.Question.Costs)
	if len(s.Columns) <= costs || !s.Columns[costs].Harm {
		return nil
	}
	if costs > 1 {
		s.Table = "The cuts"
		s.Chart = &chart{Shape: parallel, Axes: costs + 1, Title: "Costs against harm", Hint: "Each line is a cut. The last axis is its loss."}
		return nil
	}
	s.Noun, s.Table = "Step", "The steps"
	s.Chart = &chart{Shape: stairs, Axes: 2, Title: "The worst that failures can do", Hint: "Each step is the worst loss for its cost.", Open: s.provedBelow()}
	if s.doc.Status != question.Optimal {
		s.Chart.Hint = "Each step is the worst loss that was found for its cost."
	}
	return nil
}

// provedBelow is where a stopped curve stops being final, or is empty.
func (s *story) provedBelow() string {
	if below := s.doc.CompleteBelow; below != nil && !below.IsInf() {
		return report.Digits(*below)
	}
	return ""
}

func layOutList(s *story) error {
	s.Wide = true
	if len(s.cuts) > 1 {
		s.Places, s.Fixes, s.Table = "weak spots", true, "Weak spots"
	}
	return nil
}

func layOutScenarios(s *story) error {
	s.Wide, s.Outages, s.Noun = true, true, "Scenario"
	switch {
	case len(s.cuts) < 2:
	case s.Question.Each:
		s.Noun, s.Places, s.Table = "Failure", "failures that do harm", "Single failures"
	default:
		s.Places, s.Table = "scenarios that do harm", "Scenarios"
	}
	return nil
}
