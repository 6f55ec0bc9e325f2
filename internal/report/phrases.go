package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// The phrases here tell of one cut, and make up the headlines.

// quantity gives an amount of a cost with its unit, as in "40 gbps" or "2 links".
func (d *Document) quantity(cost string, value question.Decimal) string {
	if _, scaled := d.Question.Scale[cost]; scaled {
		return d.amount(value) + " scaled " + d.name(cost)
	}
	if d.countsFailures(cost) {
		return amountOf(value, d.failingNoun())
	}
	return d.measure(value, cost)
}

// few names vertices if they are few and short, or else returns nothing.
func (d *Document) few(names []string) string {
	const most, longest = 3, 32
	if len(names) == 0 || len(names) > most || slices.ContainsFunc(names, func(name string) bool { return TooLong(name, longest) }) {
		return ""
	}
	listed := d.names(names, most*longest)
	if _, err := strconv.ParseFloat(names[0], 64); err != nil {
		return listed
	}
	// A bare number would read as a count.
	if len(names) == 1 {
		return d.word("vertex") + " " + listed
	}
	return plural(d.word("vertex")) + " " + listed
}

func (d *Document) terminals(names []string) string {
	if text := d.few(names); text != "" {
		return text
	}
	if len(names) == 1 {
		return d.name(names[0])
	}
	return "a set of " + Count(len(names), d.word("vertex"))
}

// isOwnGroup reports whether the reader made a group for a single edge, which a person thinks of as that edge.
func (d *Document) isOwnGroup(group string) bool {
	name, ok := strings.CutPrefix(group, "edge ")
	if ok && d.network != nil {
		_, ok = d.network.edges.find(name)
	}
	return ok
}

// A failure is some items, by kind.
type failure struct{ edges, groups, vertices, supplies []string }

// failureOf returns all that is paid for in a cut.
func (d *Document) failureOf(cut *question.Cut) failure {
	switch {
	case cut.Fails != nil:
		return splitItems(cut.Fails)
	case cut.Groups != nil:
		return failure{groups: cut.Groups, vertices: cut.Failed}
	}
	return failure{edges: cut.Edges, vertices: cut.Failed}
}

// splitItem takes a full name apart.
func splitItem(item string) (kind, name string) {
	kind, name, _ = strings.Cut(item, ":")
	return kind, name
}

func splitItems(fullNames []string) (f failure) {
	for _, item := range fullNames {
		switch kind, name := splitItem(item); kind {
		case "edge":
			f.edges = append(f.edges, name)
		case "group":
			f.groups = append(f.groups, name)
		case "vertex":
			f.vertices = append(f.vertices, name)
		case "supply":
			f.supplies = append(f.supplies, name)
		}
	}
	return f
}

// inBrief counts what fails, and names it if it is one group, vertex or supply. It is empty if nothing fails.
func (d *Document) inBrief(f failure) string {
	groups := slices.DeleteFunc(slices.Clone(f.groups), d.isOwnGroup)
	edges := len(f.edges) + len(f.groups) - len(groups)
	alone := edges+len(groups)+len(f.vertices)+len(f.supplies) == 1
	var parts []string
	add := func(noun string, names []string) {
		if len(names) == 1 && alone {
			parts = append(parts, noun+" "+d.name(names[0]))
		} else if len(names) > 0 {
			parts = append(parts, Count(len(names), noun))
		}
	}
	add("group", groups)
	if edges > 0 {
		parts = append(parts, Count(edges, d.word("edge")))
	}
	add(d.word("vertex"), f.vertices)
	add("supply", f.supplies)
	return conjoin(parts)
}

// byName names the first few of each kind that fail.
func (d *Document) byName(f failure) string {
	var parts []string
	add := func(noun string, names []string) {
		if len(names) > 1 {
			noun = plural(noun)
		}
		if len(names) > 0 {
			parts = append(parts, noun+" "+d.names(names, cellWidth))
		}
	}
	add(d.word("edge"), f.edges)
	add("group", f.groups)
	add(d.word("vertex"), f.vertices)
	add("supply", f.supplies)
	return strings.Join(parts, "; ")
}

// cause says what fails in a cut and what that costs, or is empty if nothing has to.
func (d *Document) cause(cut *question.Cut) string {
	const mostCosts = 3
	what := d.inBrief(d.failureOf(cut))
	var costs []string
	for _, name := range d.costNames() {
		if !d.countsFailures(name) {
			costs = append(costs, d.quantity(name, cut.Costs[name]))
		}
	}
	if what == "" || len(costs) == 0 || len(costs) > mostCosts {
		return what
	}
	return what + " (" + strings.Join(costs, ", ") + ")"
}

// weightOf adds up the weights of some vertices.
func (d *Document) weightOf(names []string) question.Decimal {
	weights, ok := d.weights()
	if !ok {
		return hypergraph.Int(uint64(len(names)))
	}
	var units int64
	for _, name := range names {
		if v, ok := d.network.vertices.find(name); ok {
			units += weights.Units()[v]
		}
	}
	return hypergraph.FromUnits(units, weights.Places())
}

// part names some vertices that are cut off, or weighs them.
func (d *Document) part(vertices []string) string {
	switch names := d.few(vertices); {
	case names == "":
		return d.weighed(d.weightOf(vertices))
	case d.weightName() != "":
		return names + ", with " + d.weight(d.weightOf(vertices))
	default:
		return names
	}
}

// effect says what a cut does, as a verb and its object.
func (d *Document) effect(cut *question.Cut) string {
	q, part := &d.Question, cut.Side
	if len(cut.Stranded) > 0 {
		part = cut.Stranded
	}
	switch {
	case cut.Unserved != nil:
		return "leaves at least " + d.weighed(*cut.Unserved) + " unserved"
	case len(q.Source) > 0 && q.Directed:
		return "closes every route from " + d.terminals(q.Source) + " to " + d.terminals(q.Sink)
	case len(q.Source) > 0:
		return "separates " + d.terminals(q.Source) + " from " + d.terminals(q.Sink)
	case d.hasSupply():
		return "cuts the supply to " + d.part(part)
	case !q.Directed || len(cut.Stranded) > 0:
		return "cuts off " + d.part(part)
	}
	if rest := d.unreachable(cut); rest != nil {
		return "closes every way in to " + d.part(rest)
	}
	return "closes every way out of " + d.part(part)
}

// causeAndEffect is the headline of a single cut.
func (d *Document) causeAndEffect(cut *question.Cut) string {
	cause := d.cause(cut)
	switch {
	case cause == "":
		return "The network is already split, which " + d.effect(cut) + "."
	case len(cut.Broken) > 0 && slices.ContainsFunc(cut.Groups, func(group string) bool { return !d.isOwnGroup(group) }):
		return fmt.Sprintf("Losing %s breaks %s and %s.", cause, Count(len(cut.Broken), d.word("edge")), d.effect(cut))
	}
	return fmt.Sprintf("Losing %s %s.", cause, d.effect(cut))
}
