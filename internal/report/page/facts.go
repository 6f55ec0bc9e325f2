package page

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// A fact is a row of the page's closing lists. Both parts are HTML.
type fact struct{ term, value string }

const listedNames = 20

func questionFacts(r *hypercut.Result) []fact {
	q := r.Question
	facts := []fact{
		{"Find", goal(r)},
		{"Budgets", perCost(q.Budgets, " at most ")},
		{"Scaled", perCost(q.Scale, " × ")},
		{"Source", namedList(q.Source, listedNames)},
		{"Sink", namedList(q.Sink, listedNames)},
	}
	if r.Command == hypercut.CommandInterdict {
		facts = append(facts,
			fact{"Capacity", named(cmp.Or(q.Capacity, hypergraph.Count))},
			fact{"Price", named(cmp.Or(q.Price, hypergraph.Count))})
	}
	if q.Spend != nil {
		facts = append(facts, fact{"Spending", "at most " + amount(*q.Spend)})
	}
	if q.MaxEdges != nil {
		facts = append(facts, fact{"Cut", "at most " + plural(*q.MaxEdges, "link")})
	}
	if q.MaxSide > 0 {
		facts = append(facts, fact{"Smaller side", "at most " + plural(q.MaxSide, "node")})
	}
	return slices.DeleteFunc(facts, func(f fact) bool { return f.value == "" })
}

func goal(r *hypercut.Result) string {
	costs := objectives(r)
	names := namedList(costs, listedNames)
	switch {
	case r.Command == hypercut.CommandBudget:
		return "any cut within the budgets"
	case r.Command == hypercut.CommandPareto:
		return "every best trade-off between " + names
	case isCurve(r):
		return "the least connectivity for each level of spending"
	case r.Command == hypercut.CommandInterdict:
		return "the removal that leaves the least connectivity"
	case len(costs) == 1:
		return "the cut with the least total " + names
	}
	return "the cut whose largest total in " + names + " is least"
}

// conditions lists the limits on a cut, to follow the word "with".
func conditions(q hypercut.Question) string {
	var limits []string
	if len(q.Budgets) > 0 {
		limits = append(limits, perCost(q.Budgets, " at most "))
	}
	if q.MaxEdges != nil {
		limits = append(limits, "at most "+plural(*q.MaxEdges, "link")+" cut")
	}
	if q.MaxSide > 0 {
		limits = append(limits, "at most "+plural(q.MaxSide, "node")+" on the smaller side")
	}
	if len(q.Source) > 0 {
		limits = append(limits, namedList(q.Source, 3)+" apart from "+namedList(q.Sink, 3))
	}
	return list(limits)
}

func perCost(values map[string]hypercut.Decimal, relation string) string {
	var items []string
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if len(items) == listedNames {
			return list(append(items, count(len(values)-listedNames)+" more"))
		}
		items = append(items, named(name)+relation+amount(values[name]))
	}
	return list(items)
}

func inputFacts(h *hypergraph.Hypergraph, r *hypercut.Result) []fact {
	network := plural(h.NumVertices(), "node") + ", " + plural(h.NumEdges(), "link")
	if groups := h.Groups(); groups != nil {
		network += ", " + plural(groups.Names().Len(), "group")
	}
	facts := []fact{{"Network", network}}
	if rank := h.Rank(); rank > 2 {
		facts = append(facts, fact{"Widest link", "joins " + plural(rank, "node")})
	}
	status := escape(string(r.Status), nameRunes)
	if r.Stopped != "" {
		status += ", stopped: " + escape(string(r.Stopped), nameRunes)
	}
	facts = append(facts, fact{"Status", status}, fact{"Method", escape(string(cmp.Or(r.Method, hypercut.Exact)), nameRunes)})
	if r.Trials > 0 {
		facts = append(facts, fact{"Trials", withCommas(strconv.FormatUint(r.Trials, 10))})
	}
	return facts
}
