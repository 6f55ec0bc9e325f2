package page

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

type interdiction struct{}

func (interdiction) plan(s *story) plan {
	q, r := s.Question, s.result
	spent := column{Name: s.costLabel(q.Price) + " spent", of: func(c *question.Cut) question.Decimal { return orZero(c.Spent) }}
	things := s.failure() + "s"
	if q.Fail == question.FailBoth {
		things = s.linkNoun() + "s and nodes"
	}
	if spent.Counts = s.counts(q.Price); spent.Counts {
		spent.Name = things + " removed"
	}
	if q.Spend != nil && !q.Spend.IsInf() {
		spent.Limit = digits(*q.Spend)
	}
	left := column{Name: s.costLabel(q.Capacity) + " left", of: func(c *question.Cut) question.Decimal { return orZero(cmp.Or(c.Left, r.Value)) }}
	if s.counts(q.Capacity) {
		left.Name = things + " left"
	}
	if r.Before != nil {
		left.Note = "was " + amount(*r.Before)
	}
	p := plan{
		Columns: []column{spent, left}, Removal: true, Noun: "Step",
		costs: slices.Compact([]string{q.Capacity, q.Price}), lead: max(len(r.Cuts)-1, 0), bounded: "the best possible value is",
	}
	if len(r.Cuts) > 1 {
		p.Table = "The steps"
		p.Chart = &chart{Shape: stairs, Axes: 2, Title: "Connectivity against spending", Hint: "Each step is a removal."}
	}
	return p
}

func (interdiction) goal(s *story) string {
	if s.Question.Curve {
		return "the least connectivity for each level of spending"
	}
	return "the removal that leaves the least connectivity"
}

func (interdiction) headline(s *story) string {
	q, r, cut := s.Question, s.result, s.leading()
	left := orZero(cmp.Or(cut.Left, r.Value))
	removal := s.items(cut.Removed, cut.RemovedVertices)
	switch {
	case removal == "" && s.loss(cut) == "":
		return s.lossAndHarm()
	case removal == "" && s.proved():
		return "No removal within the budget lowers the connectivity of " + s.quantity(q.Capacity, left) + "."
	case removal == "":
		return "No removal was found that lowers the connectivity below " + s.quantity(q.Capacity, left) + "."
	case !s.counts(q.Price):
		removal += " (" + s.quantity(q.Price, orZero(cut.Spent)) + ")"
	}
	before := r.Before
	if before == nil && len(r.Cuts) > 1 {
		before = r.Cuts[0].Left
	}
	switch d := s.damage; {
	case len(r.Cuts) == 1 && left.IsZero() && slices.Equal(d.Vertices, d.DownVertices) && len(scene.Minus(d.Edges, d.DownEdges)) == 0:
		return fmt.Sprintf("Removing %s %s.", removal, s.harm())
	case before == nil:
		return fmt.Sprintf("Removing %s leaves a connectivity of %s.", removal, s.quantity(q.Capacity, left))
	}
	return fmt.Sprintf("Removing %s lowers the connectivity from %s to %s.", removal, amount(*before), s.quantity(q.Capacity, left))
}

func (interdiction) verdict(s *story) verdict {
	if s.Question.Curve {
		return s.complete()
	}
	return s.best()
}

func (interdiction) claim(s *story) string {
	q := s.Question
	meaning := "Connectivity is the least total " + named(q.Capacity)
	if s.counts(q.Capacity) {
		meaning = "Connectivity is the least number of " + s.failure() + "s"
	}
	if meaning += " across any split of the network"; len(q.Source) > 0 {
		meaning += " between source and sink"
	}
	switch {
	case !s.proved():
		return meaning + ". A more damaging removal may exist."
	case q.Curve:
		return meaning + ". Each step is the least that its spending can leave."
	}
	return meaning + ". No removal within the budget leaves less."
}
