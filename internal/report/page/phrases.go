package page

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// The labels here are text, and all else is HTML.

// linkNoun names what is paid for to break a link.
func (s *story) linkNoun() string {
	if s.Groups() != nil {
		return "group"
	}
	return "link"
}

// failure names one of the things that can fail.
func (s *story) failure() string {
	switch s.Question.Fail {
	case question.FailVertices:
		return "node"
	case question.FailBoth:
		return "failure"
	}
	return s.linkNoun()
}

// linkCosts returns the stored costs of the links or their groups.
func (s *story) linkCosts() []hypergraph.Cost {
	if groups := s.Groups(); groups != nil {
		return groups.Costs()
	}
	return s.Costs()
}

// counts reports whether a cost is just the number of failures.
func (s *story) counts(cost string) bool {
	_, scaled := s.Question.Scale[cost]
	return cost == hypergraph.Count && !scaled && !slices.ContainsFunc(s.linkCosts(), func(c hypergraph.Cost) bool { return c.Name() == cost })
}

func (s *story) costLabel(cost string) string {
	if factor, scaled := s.Question.Scale[cost]; scaled {
		return shorten(cost, nameRunes) + " × " + amount(factor)
	}
	switch {
	case !s.counts(cost):
		return shorten(cost, nameRunes)
	case s.Question.Fail == question.FailBoth:
		return "failures"
	}
	return s.failure() + "s lost"
}

func (s *story) weightLabel() string {
	if s.Weights == nil {
		return "nodes"
	}
	return shorten(s.Weights.Name(), nameRunes)
}

// unitOf returns the unit in a name such as "Load (MW)". Any other name is its own unit.
func unitOf(name string) string {
	const longest = 12
	open, end := strings.LastIndexAny(name, "(["), len(name)-1
	if open > 0 && open+1 < end && end-open-1 <= longest && strings.IndexAny(name[open:], ")]") == end-open {
		return name[open+1 : end]
	}
	return name
}

// quantity gives an amount of a cost with its unit, as in "40 gbps" or "2 links".
func (s *story) quantity(cost string, value question.Decimal) string {
	if _, scaled := s.Question.Scale[cost]; scaled {
		return amount(value) + " scaled " + named(cost)
	}
	if s.counts(cost) {
		return amountOf(value, s.failure())
	}
	return amount(value) + "&nbsp;" + named(unitOf(cost))
}

func (s *story) weight(value question.Decimal) string {
	if s.Weights == nil {
		return amountOf(value, "node")
	}
	return amount(value) + "&nbsp;" + named(unitOf(s.Weights.Name()))
}

// share sets a weight against that of the whole network.
func (s *story) share(value question.Decimal) string {
	switch {
	case s.Weights == nil:
		return amount(value) + " of the " + s.weight(s.TotalWeight)
	case value.IsZero() || value.IsInf() || s.TotalWeight.IsZero():
		return s.weight(value)
	}
	ratio, _ := new(big.Rat).Quo(value.Rat(), s.TotalWeight.Rat()).Float64()
	return s.weight(value) + ", " + percent(ratio) + " of the total"
}

// percent never rounds a part to nothing or to the whole.
func percent(ratio float64) string {
	switch {
	case ratio < 0.001:
		return "under 0.1%"
	case ratio < 0.0995:
		return fmt.Sprintf("%.1f%%", 100*ratio)
	case ratio > 0.99 && ratio < 1:
		return "over 99%"
	}
	return fmt.Sprintf("%.0f%%", 100*ratio)
}

// few names things if they are few and short, or else returns nothing.
func few(names []string, most int, kind string) string {
	if len(names) == 0 || len(names) > most || slices.ContainsFunc(names, func(name string) bool { return tooLong(name, 32) }) {
		return ""
	}
	// A bare number would read as a count.
	if _, err := strconv.ParseFloat(names[0], 64); err == nil {
		return noun(len(names), kind) + " " + namedList(names, most)
	}
	return namedList(names, most)
}

// ownGroups counts the groups that the reader gave to single edges, which a person thinks of as links.
func (s *story) ownGroups(groups []string) (own int) {
	var edges []string
	for _, name := range groups {
		if edge, ok := strings.CutPrefix(name, "edge "); ok {
			edges = append(edges, edge)
		}
	}
	for _, e := range s.Edges().Find(edges) {
		if e >= 0 {
			own++
		}
	}
	return own
}

// items puts some links or groups, and some nodes, in a few words.
func (s *story) items(paid, nodes []string) string {
	links := len(paid)
	if s.Groups() != nil {
		links = s.ownGroups(paid)
	}
	groups := len(paid) - links
	switch {
	case groups == 1 && links+len(nodes) == 0:
		return "group " + named(paid[0])
	case len(nodes) == 1 && len(paid) == 0:
		return "node " + named(nodes[0])
	}
	parts := []string{when(groups > 0, plural(groups, "group")), when(links > 0, plural(links, "link")), when(len(nodes) > 0, plural(len(nodes), "node"))}
	return list(nonEmpty(parts))
}

// paid returns the links or groups that a cut pays for.
func paid(cut *question.Cut) []string {
	if cut.Groups != nil {
		return cut.Groups
	}
	return cut.Edges
}

// loss says what fails in a cut and what that costs, or is empty if nothing has to.
func (s *story) loss(cut *question.Cut) string {
	what := s.items(paid(cut), cut.Failed)
	var costs []string
	for _, name := range s.costs {
		if !s.counts(name) {
			costs = append(costs, s.quantity(name, cut.Costs[name]))
		}
	}
	if what == "" || len(costs) == 0 || len(costs) > 3 {
		return what
	}
	return what + " (" + strings.Join(costs, ", ") + ")"
}

// part names what the leading cut cuts off.
func (s *story) part() string {
	part := s.damage.Part
	names := few(query.NamesOf(s.Vertices(), part[:min(len(part), 4)]), 3, "node")
	switch {
	case names == "":
		return s.share(s.WeightOf(part))
	case s.Weights != nil:
		return names + ", with " + s.weight(s.WeightOf(part))
	}
	return names
}

// harm says what the leading cut does, as a verb and its object.
func (s *story) harm() string {
	switch q := s.Question; {
	case len(q.Source) > 0 && q.Directed:
		return "closes every route from " + terminals(q.Source) + " to " + terminals(q.Sink)
	case len(q.Source) > 0:
		return "separates " + terminals(q.Source) + " from " + terminals(q.Sink)
	case s.Supplies != nil:
		return "cuts the supply to " + s.part()
	case !q.Directed || len(s.leading().Stranded) > 0:
		return "cuts off " + s.part()
	case s.damage.Opposite:
		return "closes every way in to " + s.part()
	}
	return "closes every way out of " + s.part()
}

func terminals(names []string) string {
	if text := few(names, 3, "node"); text != "" {
		return text
	}
	if len(names) == 1 {
		return named(names[0])
	}
	return "a set of " + plural(len(names), "node")
}

// lossAndHarm is the headline of a single cut.
func (s *story) lossAndHarm() string {
	cut := s.leading()
	loss := s.loss(cut)
	switch {
	case loss == "":
		return "The network is already split, which " + s.harm() + "."
	case len(cut.Broken) > 0 && len(cut.Groups) > s.ownGroups(cut.Groups):
		return fmt.Sprintf("Losing %s breaks %s and %s.", loss, plural(len(cut.Broken), "link"), s.harm())
	}
	return fmt.Sprintf("Losing %s %s.", loss, s.harm())
}
