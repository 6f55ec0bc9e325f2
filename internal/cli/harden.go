package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func (a *app) hardenCommand() *cobra.Command {
	s := a.newSolver(hypercut.Harden, &cobra.Command{
		Use:   "harden FILE...",
		Short: "Find the best links to build or protect, with a guarantee",
		Long: `Find the cheapest plan after which no failures within the budget lose anything,
or more than --tolerate. With --spend, find the best plan at each price.

A plan protects items, at --protect-price, and builds edges from --candidates or
--nearest, at --add-price. Without a budget it withstands any one failure.`,
		Example: `  hypercut harden examples/island/links.csv --protect-price km
  hypercut harden examples/island/links.csv --vertex-table examples/island/sites.csv \
    --nearest 5 --add-price km --budget count=2 --vertex-weight customers --spend 60`,
	})
	flags, q := s.cmd.Flags(), &s.question
	flags.StringVar(&q.ProtectPrice, "protect-price", "", "any item may be made safe, at its cost or attribute of this `name`; count is 1 each")
	flags.Var(wholeNumber(1, func(n int) { q.Nearest = n }), "nearest", "an edge may be built from each vertex to the N nearest, with its length as km")
	flags.StringVar(&q.AddPrice, "add-price", "", "the `cost` of building a candidate (default: count)")
	flags.Var(optionalDecimal(&q.Spend), "spend", "find the best plan at each price, up to this `number`")
	flags.Var(toleratedLoss(q), "tolerate", "find the cheapest plan that leaves at most this loss, or a share such as 5% (default 0)")
	flags.Var(optionalDecimal(&q.Require), "require", "find the cheapest plan after which the failures leave this connectivity, a `number`")
	showCandidatesFlag(s.cmd)
	inSection(s.cmd, questionSection, "protect-price", "candidates", "nearest", "add-price", "spend", "tolerate", "require")
	s.addCountedObjectiveFlag()
	s.addLimitFlags()
	s.addDemandFlags()
	s.addScaleFlag()
	s.addEpsilonFlag()
	s.addTerminalFlags()
	s.addWeightFlag()
	s.addLeastSideFlag()
	s.addSupplyFlags()
	s.addFailureFlags()
	s.addOutputFlags()
	s.addApplyFlag()
	s.addProofFlag()
	s.addRunFlags()
	hide(s.cmd, "cost", "max-edges", "max-side", "min-side", "scale")
	return s.cmd
}

func toleratedLoss(q *hypercut.Question) parsedFlag {
	return parsedFlag{"W", func(text string) error {
		number, isShare := strings.CutSuffix(text, "%")
		most, err := hypergraph.ParseDecimal(strings.TrimSpace(number))
		switch {
		case err != nil || isShare && most.Cmp(hypergraph.Int(100)) > 0:
			return errors.New("want a loss such as 250, or a share such as 5%")
		case isShare:
			q.Tolerate, q.ToleratePercent = nil, &most
		default:
			q.Tolerate, q.ToleratePercent = &most, nil
		}
		return nil
	}}
}
