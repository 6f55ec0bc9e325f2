package cli

import (
	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
)

func (a *app) listCommand() *cobra.Command {
	s := a.newSolver(hypercut.List, &cobra.Command{
		Use:   "list FILE...",
		Short: "List the weak spots: the cheapest cuts, or those that cut off most",
		Long: `List the minimal cuts, cheapest first by their largest cost. A cut is minimal if
no part of what fails in it would do.

With --all or --order impact, and neither a budget nor --within, it stops at four
failures more than the fewest that make a cut. --budget count=inf lifts that.`,
		Example: `  hypercut list examples/island/links.csv
  hypercut list examples/island/links.csv --order impact --distinct --budget count=2
  hypercut list examples/island/links.csv --group duct --budget count=1 --all -o ducts.xlsx`,
	})
	s.yields = true
	s.addCountedObjectiveFlag()
	flags, q := s.cmd.Flags(), &s.question
	flags.Var(wholeNumber(1, func(n int) { q.Top = n }), "top", "list the first N cuts (default 10)")
	flags.BoolVar(&q.All, "all", false, "list every cut within the limits")
	flags.Var(optionalDecimal(&q.Within), "within", "list all that cost at most `F` times the least; 1 gives all minimum cuts")
	addChoiceFlag(s.cmd, &q.Order, "order", "put first the cheapest (default), or those that cut off most", hypercut.OrderCost, hypercut.OrderImpact)
	flags.BoolVar(&q.Distinct, "distinct", false, "skip a cut whose side overlaps that of one listed before it")
	flags.BoolVar(&q.CountOnly, "count-only", false, "give the number of cuts, and none of them")
	inSection(s.cmd, questionSection, "top", "all", "within", "order", "distinct", "count-only")
	s.addLimitFlags()
	s.addDemandFlags()
	s.addCutFlags()
	s.hideMethodFlags()
	hide(s.cmd, "epsilon") // a list is always exact
	return s.cmd
}
