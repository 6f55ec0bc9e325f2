package page

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// The functions here return HTML. They say node and link for vertex and edge.

func isCurve(r *hypercut.Result) bool {
	return r.Command == hypercut.CommandInterdict && r.Question.Curve
}

func headline(h *hypergraph.Hypergraph, r *hypercut.Result) string {
	switch {
	case len(r.Cuts) == 0 && r.Status == hypercut.Infeasible:
		return "No cut meets the conditions."
	case len(r.Cuts) == 0:
		return "No cut was found, but one may exist."
	case isCurve(r) && len(r.Cuts) > 1:
		first, last := r.Cuts[0], r.Cuts[len(r.Cuts)-1]
		return fmt.Sprintf("Spending up to %s lowers the connectivity from %s to %s.",
			amount(orZero(last.Spent)), amount(orZero(cmp.Or(r.Before, first.Left))), amount(orZero(last.Left)))
	case r.Command == hypercut.CommandPareto && len(r.Cuts) > 1:
		quality := "the best trade-offs"
		if r.Status != hypercut.Optimal {
			quality += " found"
		}
		return fmt.Sprintf("%s cuts give %s between %s.", count(len(r.Cuts)), quality, namedList(objectives(r), 6))
	}
	cut := r.Cuts[0]
	side, rest := sideNames(h, r.Question, cut)
	switch {
	case len(cut.Edges) == 0:
		return fmt.Sprintf("The network is already split: no link joins %s to %s.", side, rest)
	case r.Command == hypercut.CommandInterdict:
		return removalHeadline(r, cut, side, rest)
	case cut.Groups != nil:
		return fmt.Sprintf("Losing %s cuts %s and separates %s from %s.",
			plural(len(cut.Groups), "group"), plural(len(cut.Edges), "link"), side, rest)
	}
	return fmt.Sprintf("Cutting %s separates %s from %s.", plural(len(cut.Edges), "link"), side, rest)
}

func sideNames(h *hypergraph.Hypergraph, q hypercut.Question, cut hypercut.Cut) (side, rest string) {
	if len(q.Source) > 0 && len(q.Sink) > 0 {
		return namedList(q.Source, 3), namedList(q.Sink, 3)
	}
	side, rest = plural(len(cut.Side), "node"), "the other "+plural(h.NumVertices()-len(cut.Side), "node")
	if h.NumVertices()-len(cut.Side) == 1 {
		rest = "the other node"
	}
	if len(cut.Side) <= 3 && !slices.ContainsFunc(cut.Side, func(name string) bool { return tooLong(name, 32) }) {
		side = namedList(cut.Side, 3)
		// A bare number would read as a count.
		if _, err := strconv.ParseFloat(cut.Side[0], 64); err == nil {
			side = noun(len(cut.Side), "node") + " " + side
		}
	}
	return side, rest
}

func removalHeadline(r *hypercut.Result, cut hypercut.Cut, side, rest string) string {
	left := amount(orZero(cmp.Or(cut.Left, r.Value)))
	if len(cut.Removed) == 0 {
		if r.Status == hypercut.Optimal {
			return "No removal within the budget lowers the connectivity of " + left + "."
		}
		return "No removal was found that lowers the connectivity below " + left + "."
	}
	removal := fmt.Sprintf("Removing %s, at a price of %s,", plural(len(cut.Removed), unit(cut)), amount(orZero(cut.Spent)))
	switch {
	case len(cut.Removed) == len(paid(cut)) && left == "0":
		return fmt.Sprintf("%s separates %s from %s.", removal, side, rest)
	case r.Before == nil:
		return fmt.Sprintf("%s leaves a connectivity of %s.", removal, left)
	}
	return fmt.Sprintf("%s lowers the connectivity from %s to %s.", removal, amount(*r.Before), left)
}

func orZero(d *hypercut.Decimal) hypercut.Decimal {
	if d == nil {
		return hypercut.Decimal{}
	}
	return *d
}

// A verdict is the status in a few words. Its tone is a class of the style sheet.
type verdict struct{ tone, label string }

func verdictOf(r *hypercut.Result) verdict {
	many := r.Command == hypercut.CommandPareto || isCurve(r)
	switch {
	case r.Status == hypercut.Infeasible:
		return verdict{"none", "Proved impossible"}
	case len(r.Cuts) == 0:
		return verdict{"open", "Undecided"}
	case r.Command == hypercut.CommandBudget:
		return verdict{"proved", "Within budget"}
	case r.Status == hypercut.Optimal && many:
		return verdict{"proved", "Proved complete"}
	case r.Status == hypercut.Optimal:
		return verdict{"proved", "Proved optimal"}
	case many:
		return verdict{"open", "May be incomplete"}
	}
	return verdict{"open", "Not proved optimal"}
}

// explanation says what the status proves, and what kept the run from proving more.
func explanation(r *hypercut.Result) string {
	sentences := []string{claim(r), stopReason(r.Stopped)}
	if r.Partial != nil {
		sentences = append(sentences, fmt.Sprintf("This is shard %d of %d, one part of the search: <code>hypercut merge</code> joins the parts.",
			r.Partial.Index, r.Partial.Count))
	}
	if r.Status != hypercut.Optimal && r.Status != hypercut.Infeasible {
		if !r.Question.Epsilon.IsZero() {
			sentences = append(sentences, "The run accepted answers within a factor of 1 + "+amount(r.Question.Epsilon)+".")
		}
		sentences = append(sentences, boundClaim(r), chance(r))
	}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

func claim(r *hypercut.Result) string {
	q, proved := r.Question, r.Status == hypercut.Optimal
	rivals := "cut"
	if conditions(q) != "" {
		rivals = "cut that meets the conditions"
	}
	switch {
	case r.Status == hypercut.Infeasible && conditions(q) != "":
		return "There is no way to split the network with " + conditions(q) + "."
	case r.Status == hypercut.Infeasible:
		return "Every way to split the network was ruled out."
	case len(r.Cuts) == 0:
		return "The run neither found a cut nor ruled one out."
	case r.Command == hypercut.CommandBudget:
		return "This cut stays within every budget. There may be cheaper ones."
	case r.Command == hypercut.CommandInterdict:
		return removalClaim(r)
	case r.Command == hypercut.CommandPareto && !proved:
		return "Each cut shown is valid, but better ones may exist."
	case r.Command == hypercut.CommandPareto && len(r.Cuts) == 1:
		return "There is no trade-off: no " + rivals + " is cheaper in any cost."
	case r.Command == hypercut.CommandPareto:
		return "Every other " + rivals + " is matched or beaten, in all costs at once, by one of these."
	case !proved:
		return valueClaim(r) + "A cheaper cut may exist."
	}
	if countsOnly(r) {
		return "No " + rivals + " takes fewer " + unit(r.Cuts[0]) + "s."
	}
	return valueClaim(r) + "No " + rivals + " does better."
}

// countsOnly reports whether the value is just the number of links or groups, which the headline gives.
func countsOnly(r *hypercut.Result) bool {
	return slices.Equal(objectives(r), []string{hypergraph.Count}) && orZero(r.Value) == hypergraph.Int(uint64(len(paid(r.Cuts[0]))))
}

// paid returns what a cut pays for, and unit names one of those.
func paid(cut hypercut.Cut) []string {
	if cut.Groups != nil {
		return cut.Groups
	}
	return cut.Edges
}

func unit(cut hypercut.Cut) string {
	if cut.Groups != nil {
		return "group"
	}
	return "link"
}

func valueClaim(r *hypercut.Result) string {
	costs := objectives(r)
	switch {
	case r.Value == nil || countsOnly(r):
		return ""
	case len(costs) == 1:
		return fmt.Sprintf("Its total %s is %s. ", named(costs[0]), amount(*r.Value))
	}
	return fmt.Sprintf("The largest of its totals in %s is %s. ", namedList(costs, 6), amount(*r.Value))
}

func removalClaim(r *hypercut.Result) string {
	measure := "least total " + named(r.Question.Capacity)
	if cmp.Or(r.Question.Capacity, hypergraph.Count) == hypergraph.Count {
		measure = "least number of " + unit(r.Cuts[0]) + "s"
	}
	meaning := "Connectivity is the " + measure + " across any split of the network"
	if len(r.Question.Source) > 0 {
		meaning += " between source and sink"
	}
	switch {
	case r.Status != hypercut.Optimal:
		return meaning + ". A more damaging removal may exist."
	case isCurve(r):
		return meaning + ". Each step is the least that its spending can leave."
	}
	return meaning + ". No removal within the budget leaves less."
}

func stopReason(stop hypercut.Stop) string {
	switch stop {
	case "":
		return ""
	case hypercut.StopTimeLimit:
		return "The run stopped at its time limit."
	case hypercut.StopInterrupt:
		return "The run was interrupted."
	case hypercut.StopTrials:
		return "The run used up its trials."
	}
	return "The run stopped early."
}

func boundClaim(r *hypercut.Result) string {
	if r.Bound == nil || r.Bound.IsZero() || r.Command == hypercut.CommandBudget {
		return ""
	}
	subject := "the best possible value is"
	if r.Command == hypercut.CommandPareto {
		subject = "every cut’s largest cost is"
	}
	if r.Partial != nil {
		subject = "within this shard " + subject
	}
	return "It proved that " + subject + " at least " + amount(*r.Bound) + "."
}

func chance(r *hypercut.Result) string {
	if r.FailureProbability == nil || r.Command == hypercut.CommandBudget && len(r.Cuts) > 0 {
		return ""
	}
	// Three digits would turn a bound this weak into 1.
	if *r.FailureProbability >= 0.999 {
		return "The method is randomized, and its trials were too few to make a miss unlikely."
	}
	return fmt.Sprintf("The method is randomized: the chance that it missed a wanted cut is at most about %.3g.", *r.FailureProbability)
}

// advice points to the flags that get past an answer which is true but dull.
func advice(h *hypergraph.Hypergraph, r *hypercut.Result) []string {
	if len(r.Cuts) != 1 {
		return nil
	}
	cut, global := r.Cuts[0], len(r.Question.Source) == 0
	switch {
	case len(cut.Edges) == 0:
		_, sizes := h.Components()
		slices.SortFunc(sizes, func(a, b int) int { return b - a })
		var largest []string
		for _, size := range sizes[:min(len(sizes), 6)] {
			largest = append(largest, count(size))
		}
		which := "They hold"
		if len(largest) < len(sizes) {
			which = "The largest hold"
		}
		text := fmt.Sprintf("The input has %s. %s %s nodes.", plural(len(sizes), "separate part"), which, list(largest))
		if global {
			text += " To study the largest alone, run again with <code>--largest-component</code>."
		}
		return []string{text}
	case len(cut.Side) == 1 && global && r.Question.MaxSide != 1 && h.NumVertices() > 3:
		return []string{"This cut isolates a single node. To look for a deeper weakness, run again with <code>--core D</code>, " +
			"which first peels off nodes with fewer than D links."}
	}
	return nil
}
