package page

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

// layOutPlans draws on the network with all that any plan builds. The scripts hide what the chosen one does not.
func layOutPlans(s *story) error {
	s.Wide, s.Outages, s.Plans, s.Noun = true, true, true, "Step"
	s.Remainder = s.Question.Require != nil
	if len(s.cuts) > 1 {
		s.Table = "Before and after"
	}
	if len(s.cuts) > 1 && s.Question.Spend != nil {
		s.Table = "The plans"
		s.Chart = &chart{Shape: stairs, Axes: 2, Title: "What spending buys", Hint: "Each step is a plan, and the worst loss that it leaves.", Open: s.provedBelow()}
	}
	built, err := withAdditions(s.Hypergraph, &s.doc.Result)
	if err != nil {
		return err
	}
	s.candidates = upTo(built.NumEdges())[s.NumEdges():]
	s.Scene, err = scene.New(built, &s.doc.Result)
	if err != nil {
		return err
	}
	for _, plan := range s.facts.Plans {
		for _, a := range plan.Actions {
			s.landmarks = append(s.landmarks, a.Item)
		}
	}
	return nil
}

func withAdditions(h *hypergraph.Hypergraph, r *question.Result) (*hypergraph.Hypergraph, error) {
	if r.Harden == nil || len(r.Harden.Additions) == 0 {
		return h, nil
	}
	h, err := h.WithNearest(r.Question.Nearest)
	if err != nil {
		return nil, err
	}
	var offered hypergraph.Names
	if h.Candidates() != nil {
		offered = h.Candidates().Edges()
	}
	var ids []string
	for _, a := range r.Harden.Additions {
		ids = append(ids, a.ID)
	}
	rows := offered.Find(ids)
	if at := slices.Index(rows, -1); at >= 0 {
		return nil, &question.UnknownNameError{Kind: "candidate", Name: ids[at]}
	}
	return h.WithBuilt(rows)
}

func (s *story) previewPlan(plan report.PlanFacts) string {
	var items []string
	for _, a := range plan.Actions {
		if !a.Dropped {
			items = append(items, a.Item)
		}
	}
	return strings.TrimSuffix(plan.Title+": "+s.facts.Name(items), ": ")
}

// An action is a report.Action as the scripts read it.
type action struct {
	site
	Verb    string `json:"verb"`
	Price   string `json:"price"`
	Built   bool   `json:"built,omitempty"`
	New     bool   `json:"new,omitempty"`
	Dropped bool   `json:"dropped,omitempty"`
}

func (a *atlas) actionsOf(plan report.PlanFacts) []action {
	actions := []action{}
	for _, step := range plan.Actions {
		actions = append(actions, action{a.siteOf(step.Item), step.Verb, step.Price, step.Built, step.New, step.Dropped})
	}
	return actions
}

// A site is an item by its kind and name, with the links and nodes of the atlas at which it lies.
type site struct {
	Kind  string  `json:"kind"`
	Name  string  `json:"name"`
	Links []int32 `json:"links,omitempty"`
	Nodes []int32 `json:"nodes,omitempty"`
}

var kindsOnPage = map[string]string{"edge": "link", "vertex": "node", "group": "group", "supply": "supply"}

// siteOf tells of a group that was made for one edge as that edge.
func (a *atlas) siteOf(item string) site {
	kind, name, _ := strings.Cut(item, ":")
	edges, vertices := a.Locate([]string{item})
	if kind == "group" && len(edges) == 1 && name == "edge "+a.Edges().At(int(edges[0])) {
		kind, name = "edge", a.Edges().At(int(edges[0]))
	}
	return site{kindsOnPage[kind], report.Shorten(name, report.NameRunes), within(edges, a.edgeAt), within(vertices, a.vertexAt)}
}
