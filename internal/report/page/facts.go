package page

import (
	"cmp"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A fact is a row of the page's closing lists. Both parts are HTML.
type fact struct{ term, value string }

const listedNames = 20

func (s *story) questionFacts() []fact {
	q := s.Question
	facts := []fact{
		{"Find", s.kind.goal(s)},
		{"Limits", list(s.limits())},
		{"Scaled", list(perCost(q.Scale, func(name string, factor question.Decimal) string { return named(name) + " × " + amount(factor) }))},
		{"Source", namedList(q.Source, listedNames)},
		{"Sink", namedList(q.Sink, listedNames)},
		{"Supply", namedList(q.Supply, listedNames)},
		{"Supplies", when(q.SupplyIf != "", plural(len(s.Supplies), "node")+", by "+named(q.SupplyIf))},
		{"Node weight", when(s.Weights != nil, named(q.VertexWeight)+", "+amount(s.TotalWeight)+" in all")},
		{"What fails", map[question.Fail]string{question.FailVertices: "nodes", question.FailBoth: s.linkNoun() + "s and nodes"}[q.Fail]},
		{"Direction", when(q.Directed, "links lead one way, as their arrows show")},
		{"Already lost", namedList(q.Without, listedNames)},
		{"Protected", namedList(q.Protect, listedNames)},
		{"Capacity", when(q.Capacity != "", named(q.Capacity))},
		{"Price", when(q.Price != "", named(q.Price))},
		{"Spending", when(q.Spend != nil, "at most "+s.quantity(q.Price, orZero(q.Spend)))},
	}
	return slices.DeleteFunc(facts, func(f fact) bool { return f.value == "" })
}

func (s *story) limits() []string {
	q := s.Question
	limits := perCost(q.Budgets, func(name string, most question.Decimal) string {
		return when(!most.IsInf(), "at most "+s.quantity(name, most))
	})
	if q.MaxEdges != nil {
		limits = append(limits, "at most "+plural(*q.MaxEdges, "link")+" cut")
	}
	limits = append(limits,
		when(q.MaxSide > 0, "at most "+s.weight(hypergraph.Int(uint64(q.MaxSide)))+" cut off"),
		when(q.MaxSideWeight != nil, "at most "+s.weight(orZero(q.MaxSideWeight))+" cut off"),
		when(!q.MinSide.IsZero(), "at least "+s.weight(q.MinSide)+" cut off"),
		when(!q.MinSidePercent.IsZero(), "at least "+amount(q.MinSidePercent)+"% cut off"))
	return nonEmpty(limits)
}

// conditions lists all that a cut must meet, to follow the word "with".
func (s *story) conditions() string {
	all := s.limits()
	if q := s.Question; len(q.Source) > 0 {
		all = append(all, terminals(q.Source)+" apart from "+terminals(q.Sink))
	}
	if s.Supplies != nil {
		all = append(all, "every supply on one side")
	}
	return list(all)
}

func perCost(values map[string]question.Decimal, say func(string, question.Decimal) string) (said []string) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		said = append(said, say(name, values[name]))
	}
	return said
}

func (s *story) runFacts() []fact {
	r := s.result
	network := plural(s.NumVertices(), "node") + ", " + plural(s.NumEdges(), "link")
	if groups := s.Groups(); groups != nil {
		network += ", " + plural(groups.Names().Len(), "group")
	}
	facts := []fact{{"Network", network}}
	if rank := s.Rank(); rank > 2 {
		facts = append(facts, fact{"Widest link", "joins " + plural(rank, "node")})
	}
	status := escape(string(r.Status), nameRunes)
	if r.Stopped != "" {
		status += ", stopped: " + escape(string(r.Stopped), nameRunes)
	}
	facts = append(facts, fact{"Status", status}, fact{"Method", escape(string(cmp.Or(r.Method, question.Exact)), nameRunes)})
	if r.Trials > 0 {
		facts = append(facts, fact{"Trials", withCommas(strconv.FormatUint(r.Trials, 10))})
	}
	return facts
}

const previewRows = 20

// preview is the table for mail and file viewers, which run no scripts.
func (s *story) preview() string {
	cuts := s.result.Cuts
	if len(cuts) == 0 {
		return ""
	}
	var headings []string
	for _, c := range s.Columns {
		headings = append(headings, html.EscapeString(c.Name))
	}
	side := "Cut off"
	if s.Removal || s.Sources != nil || s.Question.Directed {
		side = "Side"
	}
	rows := []string{each("th", append(headings, "What fails", side))}
	for i := range cuts[:min(len(cuts), previewRows)] {
		cut := &cuts[i]
		var cells []string
		for _, c := range s.Columns {
			cells = append(cells, amount(c.of(cut)))
		}
		links, nodes, part := paid(cut), cut.Failed, cut.Side
		if s.Removal {
			links, nodes = cut.Removed, cut.RemovedVertices
		} else if len(cut.Stranded) > 0 {
			part = cut.Stranded
		}
		failures := []string{when(len(links) > 0, noun(len(links), s.linkNoun())+" "+namedList(links, 5)), when(len(nodes) > 0, noun(len(nodes), "node")+" "+namedList(nodes, 5))}
		rows = append(rows, each("td", append(cells, strings.Join(nonEmpty(failures), "; "), namedList(part, 5))))
	}
	return "<table>" + each("tr", rows) + "</table>" + when(len(cuts) > previewRows, "<p>These are the first "+count(previewRows)+" cuts.</p>")
}
