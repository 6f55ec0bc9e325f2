package page

import (
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

// layouts change the plain layout, a table of cuts beside the drawing of one, for the questions that need more.
// All words but the titles of charts and tables come from the facts.
var layouts = map[question.Command]func(*story) error{
	question.CommandPareto:    layOutFront,
	question.CommandInterdict: layOutRemovals,
	question.CommandImpact:    layOutImpact,
	question.CommandList:      layOutList,
	question.CommandWhatIf:    layOutScenarios,
	question.CommandRisk:      layOutGauges,
	question.CommandHarden:    layOutPlans,
}

// A layout says how a result is shown. The scripts know the question only by it.
type layout struct {
	Columns []column `json:"columns"`
	Chart   *chart   `json:"chart,omitempty"`
	// Noun is what one of several cuts is called, and Table the heading of their table.
	Noun  string `json:"noun,omitempty"`
	Table string `json:"table,omitempty"`
	// Places opens the page on all its cuts at once, and is what it calls those that do harm. Fixes ranks what fails in them.
	Places string `json:"places,omitempty"`
	Fixes  bool   `json:"fixes,omitempty"`
	// Wide prefers the whole network to the two sides, even without coordinates.
	Wide bool `json:"wide,omitempty"`
	// Removal means that only a part of each cut is lost.
	Removal bool `json:"removal,omitempty"`
	// Outages means that the cuts name what fails, and need not split the network. Demand means that they leave some unserved.
	Outages bool `json:"outages,omitempty"`
	Demand  bool `json:"demand,omitempty"`
	// Plans means that each cut is the worst that a plan leaves, and Remainder that some links of it still work.
	Plans     bool `json:"plans,omitempty"`
	Remainder bool `json:"remainder,omitempty"`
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

// A column is a report.Figure as the scripts read it.
type column struct {
	Name   string `json:"name"`
	Note   string `json:"note,omitempty"`
	Limit  string `json:"limit,omitempty"`
	Counts bool   `json:"counts,omitempty"`
	Harm   bool   `json:"harm,omitempty"`

	figure report.Figure
}

func columnsOf(figures []report.Figure) []column {
	columns := []column{}
	for _, f := range figures {
		c := column{Name: plain(strings.TrimSpace(f.Unit + " " + f.Name)), Note: plain(f.Note), Counts: f.Counts, Harm: f.Harm, figure: f}
		if f.Limit != nil {
			c.Limit = report.Digits(*f.Limit)
		}
		columns = append(columns, c)
	}
	return columns
}

// A story is a result with all that is needed to tell it.
type story struct {
	*scene.Scene
	layout
	doc   *report.Document
	facts *report.Facts
	// cuts are those to draw.
	cuts []question.Cut
	// landmarks are items that the page should hold besides those of the cuts. Candidates are the edges that a plan may build.
	landmarks  []string
	candidates []int32
}

func newStory(h *hypergraph.Hypergraph, d *report.Document) (*story, error) {
	if err := d.Known(); err != nil {
		return nil, err
	}
	found, err := scene.New(h, &d.Result)
	if err != nil {
		return nil, err
	}
	d.Question, d.Input = found.Question, nil
	d.SetNetwork(h)
	s := &story{Scene: found, doc: d, facts: d.Facts()}
	s.cuts = s.facts.Cuts
	s.layout = layout{Columns: columnsOf(s.facts.Figures), Noun: "Cut", Demand: d.Question.Demand != ""}
	s.Outages = s.Demand
	if layOut := layouts[d.Command]; layOut != nil {
		err = layOut(s)
	}
	return s, err
}
