package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/solve/risk"
)

func (a *app) riskCommand() *cobra.Command {
	s := a.newSolver(hypercut.Risk, &cobra.Command{
		Use:   "risk FILE...",
		Short: "Find how likely each loss is, and what is most worth making safe",
		Long: `Find the availability, with bounds that are guaranteed. With a supply, also find
the expected loss and each vertex's availability. With --source and --sink, a
failure is that no path joins them; with neither, that the network falls apart.

Items fail independently. Capacities, arcs and very wide networks are sampled,
and the result then says "estimated".`,
		Example: `  hypercut risk examples/island/links.csv --down 0.001
  hypercut risk examples/island/links.csv --vertex-table examples/island/sites.csv \
    --demand customers --supply-if gateway --rate 0.005 --per km --repair-hours 12`,
	})
	s.unbounded, s.prepare = true, checkChanceColumns
	flags, q, opt := s.cmd.Flags(), &s.question, &s.options
	flags.StringVar(&q.Down, "down", "", "the `chance` that an item is down: a number, a percentage, or the name of a cost or attribute")
	flags.StringVar(&q.Rate, "rate", "", "in place of --down: `failures` a year, as a number or a name")
	flags.StringVar(&q.Per, "per", "", "the rate is for each unit of this `cost`, such as km")
	flags.StringVar(&q.RepairHours, "repair-hours", "", "the `hours` to repair a failure, as a number or a name")
	flags.Var(shareValue(&q.Precision), "precision", "the share by which the main figures' bounds may differ (default 1e-4, or 0.05 when sampling)")
	inSection(s.cmd, questionSection, "down", "rate", "per", "repair-hours", "precision")
	s.addDemandFlags()
	s.addSupplyFlags()
	s.addTerminalFlags()
	s.addFailureFlags()
	s.addOutputFlags()
	s.addRunFlags()
	s.addShardFlag()
	flags.Uint64Var(&opt.Seed, "seed", 0, "sampling: the `number` that selects the samples")
	flags.Var(wholeNumber(1, func(n int) { opt.Trials = uint64(n) }), "trials", "sampling: draw at most N samples")
	inSection(s.cmd, solvingSection, "seed", "trials")
	flags.Lookup("demand").Usage = "the `attribute` that a vertex needs (default: 1 for each)"
	flags.Lookup("source").Usage = "vertices from which a path must lead to --sink"
	flags.Lookup("sink").Usage = "vertices of which a path from --source must reach one"
	s.cmd.PreRun = func(*cobra.Command, []string) {
		if s.input.SupplyTable != "" { // the question is checked before the table is read
			q.Demand = cmp.Or(q.Demand, hypergraph.Count)
		}
	}
	return s.cmd
}

func shareValue(share *float64) parsedFlag {
	return parsedFlag{"F", func(text string) (err error) {
		digits, isPercent := strings.CutSuffix(text, "%")
		*share, err = strconv.ParseFloat(digits, 64)
		if isPercent {
			*share /= 100
		}
		if err != nil || !(*share > 0 && *share < 1) {
			return errors.New("want a share above 0 and below 1, such as 0.01 or 1%")
		}
		return nil
	}}
}

// chanceColumns lists the names that risk may read, wherever they exist.
func chanceColumns(q *hypercut.Question) []string { return distinctNames(risk.Columns(q)) }

// checkChanceColumns tells a mistyped name from one that only some kinds of item lack, of which the library tells.
func checkChanceColumns(_ context.Context, q *hypercut.Question, in *loadedInput) error {
	h := in.solved
	read := slices.Concat(h.Costs(), h.Attributes())
	if h.Groups() != nil {
		read = append(read, h.Groups().Costs()...)
	}
	if h.Supplies() != nil {
		read = append(read, h.Supplies().Costs()...)
	}
	for _, name := range []string{q.Down, q.Rate, q.RepairHours, q.Per} {
		spellings := risk.Columns(&hypercut.Question{Down: name})
		if spellings != nil && name != hypergraph.Count && !slices.ContainsFunc(read, func(c hypergraph.Cost) bool { return slices.Contains(spellings, c.Name()) }) {
			known := append([]string{}, distinctNames(slices.Concat(in.offers.Costs, in.offers.Attributes))...)
			return explainUnknownName(&hypercut.UnknownNameError{Kind: "cost or attribute", Name: name, Known: known}, h)
		}
	}
	return nil
}

// doubtChances points to risk if a question adds up a cost that looks like a chance or a rate of failure.
func doubtChances(q *hypercut.Question, h *hypergraph.Hypergraph) string {
	for _, name := range slices.Concat(q.Costs, slices.Sorted(maps.Keys(q.Budgets))) {
		cost, ok := h.Cost(name)
		if groups := h.Groups(); groups != nil {
			cost, ok = groups.Cost(name)
		}
		if !ok || len(cost.Units()) == 0 {
			continue
		}
		if looks, flags := likeChances(cost); looks != "" {
			return report.Safe(fmt.Sprintf("%q looks like %s, and the cut with the least sum of those is not the likeliest; "+
				"for how likely each loss is, use: hypercut risk FILE %s", name, looks, flags))
		}
	}
	return ""
}

// likeChances says what a cost looks like, if it could tell how likely failures are, and gives the flags of risk for it.
func likeChances(cost hypergraph.Cost) (looks, flags string) {
	name, largest := cost.Name(), hypergraph.FromUnits(slices.Max(cost.Units()), cost.Places())
	isChance := largest.Cmp(hypergraph.Int(1)) <= 0 && cost.Places() > 0
	// A short name such as p means many things, unless its values are those of a chance.
	isPercentage := largest.Cmp(hypergraph.Int(100)) <= 0 && len(name) > len("p_fail")
	ofWorking := slices.ContainsFunc(measure.Words(name), func(word string) bool { return word == "availability" || word == "reliability" || word == "up" })
	switch kind := measure.Of(name); {
	case kind == measure.Rate:
		return "a rate of failure", "--rate " + shellWord(name) + " --repair-hours H"
	case kind != measure.Probability || !isChance && !isPercentage:
		return "", ""
	case ofWorking:
		return "a probability", "--down NAME, with a column of the chance of being down"
	case isChance:
		return "a probability", "--down " + shellWord(name)
	}
	return "a probability", "--down " + shellWord(strings.TrimSuffix(name, "%")+"%")
}
