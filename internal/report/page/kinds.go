package page

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

// A kind is all that sets one question's page apart. Its texts are HTML, and say node and link
// for vertex and edge. Only plan and goal are asked about a result that found nothing.
type kind interface {
	plan(*story) plan
	// goal follows the word "Find".
	goal(*story) string
	headline(*story) string
	verdict(*story) verdict
	// claim says what the status proves.
	claim(*story) string
}

var kinds = map[question.Command]kind{
	question.CommandMinCut:    minCut{},
	question.CommandBudget:    budget{},
	question.CommandPareto:    front{},
	question.CommandInterdict: interdiction{},
	question.CommandImpact:    impact{},
	question.CommandList:      listing{},
}

// A plan says how a result is laid out. The scripts know the question only by it.
type plan struct {
	Columns []column `json:"columns"`
	Chart   *chart   `json:"chart,omitempty"`
	// Noun is what one of several cuts is called, and Table the heading of their table.
	Noun  string `json:"noun,omitempty"`
	Table string `json:"table,omitempty"`
	// Places opens the page on all its cuts at once, and ranks what fails in them.
	Places bool `json:"places,omitempty"`
	// Wide prefers the whole network to the two sides, even without coordinates.
	Wide bool `json:"wide,omitempty"`
	// Removal means that only a part of each cut is lost.
	Removal bool `json:"removal,omitempty"`

	// lead is the cut that the headline tells of.
	lead int
	// costs are listed for each link, group or node that is paid for.
	costs []string
	// bounded is what the result's bound is a bound on, or empty if it tells nothing.
	bounded string
}

// A chart plots the first Axes columns.
type chart struct {
	Shape shape  `json:"shape"`
	Axes  int    `json:"axes"`
	Title string `json:"title"`
	Hint  string `json:"hint"`
	// Open is where the first axis stops being proved.
	Open string `json:"open,omitempty"`
}

type shape string

const (
	scatter  shape = "scatter"
	parallel shape = "parallel"
	stairs   shape = "stairs"
)

// A column describes one value of every cut.
type column struct {
	Name string `json:"name"`
	Note string `json:"note,omitempty"`
	// Limit is the budget, if there is one.
	Limit string `json:"limit,omitempty"`
	// Counts marks the plain number of failures, and Harm the weight cut off.
	Counts bool `json:"counts,omitempty"`
	Harm   bool `json:"harm,omitempty"`

	of func(*question.Cut) question.Decimal
}

// A story is a result with all that is needed to tell it.
type story struct {
	*scene.Scene
	plan
	result *question.Result
	kind   kind
	// damage is that of the leading cut.
	damage scene.Damage
}

func newStory(h *hypergraph.Hypergraph, r *question.Result) (*story, error) {
	if r != nil && kinds[r.Command] == nil {
		return nil, fmt.Errorf("unknown command %q", r.Command)
	}
	found, err := scene.New(h, r)
	if err != nil {
		return nil, err
	}
	s := &story{Scene: found, result: r, kind: kinds[r.Command]}
	s.plan = s.kind.plan(s)
	return s, nil
}

func (s *story) leading() *question.Cut { return &s.result.Cuts[s.lead] }

func (s *story) proved() bool { return s.result.Status == question.Optimal }

// cutPlan shows the objectives, the weight cut off, and then the costs that only have budgets.
func (s *story) cutPlan() plan {
	q := s.Question
	p := plan{costs: slices.Clone(q.Costs), Columns: []column{}, Noun: "Cut", bounded: "the best possible value is"}
	for _, name := range slices.Sorted(maps.Keys(q.Budgets)) {
		if !slices.Contains(p.costs, name) {
			p.costs = append(p.costs, name)
		}
	}
	for _, name := range p.costs {
		c := column{Name: s.costLabel(name), Counts: s.counts(name), of: func(c *question.Cut) question.Decimal { return c.Costs[name] }}
		if limit, ok := q.Budgets[name]; ok && !limit.IsInf() {
			c.Limit = digits(limit)
		}
		p.Columns = append(p.Columns, c)
	}
	if cuts := s.result.Cuts; len(cuts) > 0 && cuts[0].CutOff != nil {
		p.Columns = slices.Insert(p.Columns, len(q.Costs), column{Name: s.weightLabel() + " cut off", Harm: true, of: cutOff})
	}
	return p
}

func cutOff(c *question.Cut) question.Decimal { return orZero(c.CutOff) }

// mostHarmful returns the first of the cuts that cut off most.
func mostHarmful(cuts []question.Cut) (worst int) {
	for i := range cuts {
		if cutOff(&cuts[i]).Cmp(cutOff(&cuts[worst])) > 0 {
			worst = i
		}
	}
	return worst
}
