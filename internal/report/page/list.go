package page

import (
	"cmp"
	"fmt"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

type listing struct{}

func (listing) plan(s *story) plan {
	p := s.cutPlan()
	p.Wide, p.bounded, p.lead = true, "", mostHarmful(s.result.Cuts)
	if len(s.result.Cuts) > 1 {
		p.Places, p.Table = true, "Weak spots"
	}
	return p
}

func (listing) ranked(s *story) string {
	if s.Question.Order == question.OrderImpact {
		return "most damaging"
	}
	return "cheapest"
}

func (l listing) goal(s *story) string {
	q := s.Question
	goal := "every minimal cut"
	if !q.All {
		goal = fmt.Sprintf("the %s %s minimal %s", count(q.Top), l.ranked(s), noun(q.Top, "cut"))
	}
	if q.Within != nil {
		goal += " within " + amount(*q.Within) + " times the least cost"
	}
	if q.Distinct {
		goal += ", one for each place"
	}
	return goal
}

func (l listing) headline(s *story) string {
	r, given := s.result, hypergraph.Int(uint64(len(s.result.Cuts)))
	total := *cmp.Or(r.Count, &given)
	spots := amount(total) + " weak spots"
	if total == hypergraph.Int(1) {
		spots = "1 weak spot"
	}
	found := "The network has " + spots + l.reach(s) + "."
	switch {
	case !s.proved():
		found = "The run found " + spots + "."
	case r.More:
		found = fmt.Sprintf("These are the %s %s weak spots.", amount(total), l.ranked(s))
	}
	switch {
	case len(r.Cuts) == 0:
		return found
	case total == hypergraph.Int(1) || s.loss(s.leading()) == "":
		return s.lossAndHarm()
	}
	among := "them"
	if total != given {
		among = "the first " + amount(given)
	}
	return fmt.Sprintf("%s The worst of %s, losing %s, cuts off %s.", found, among, s.loss(s.leading()), s.share(cutOff(s.leading())))
}

// reach says how far a complete list goes, since there are always dearer cuts.
func (listing) reach(s *story) string {
	q := s.Question
	limit, limited := q.Budgets[q.Costs[0]]
	switch {
	case limited && !limit.IsInf() && len(q.Budgets) == 1 && q.Within == nil:
		return " of up to " + s.quantity(q.Costs[0], limit)
	case q.Within != nil && *q.Within == hypergraph.Int(1) && len(q.Budgets) == 0:
		return " at the least cost"
	case q.Within != nil || s.conditions() != "":
		return " within the limits"
	}
	return ""
}

func (l listing) verdict(s *story) verdict {
	if s.proved() && s.result.More {
		return verdict{provedTone, "Proved " + l.ranked(s)}
	}
	return s.complete()
}

func (l listing) claim(s *story) string {
	meaning := "A weak spot is a cut in which every failure is needed."
	if s.Question.Distinct {
		meaning += " One that overlaps an earlier one is skipped."
	}
	switch {
	case !s.proved():
		return meaning + " The list may lack some."
	case s.result.More && s.Question.Order == question.OrderImpact:
		return meaning + " There are more, and none of those cuts off more."
	case s.result.More:
		return meaning + " There are more, and none of those is cheaper."
	case s.Question.Distinct:
		return meaning + " No other place meets the conditions."
	}
	return meaning + " No other meets the conditions."
}
