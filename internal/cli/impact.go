package cli

import (
	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
)

func (a *app) impactCommand() *cobra.Command {
	s := a.newSolver(hypercut.Impact, &cobra.Command{
		Use:   "impact FILE...",
		Short: "Find the worst that 1, 2, 3 or more failures can do",
		Long: `Find every best trade-off between the costs and the weight cut off, cheapest
first: the worst that 1, 2, 3 failures can do. With --demand the loss is the
demand that goes unserved, which counts limited supplies and full edges too.

Without a budget it stops at four failures more than the fewest that make a cut.
--budget count=inf lifts that.`,
		Example: `  hypercut impact examples/island/links.csv --budget count=3
  hypercut impact examples/island/links.csv --vertex-table examples/island/sites.csv \
    --demand customers --supply-if gateway --report impact.html`,
	})
	s.addCountedObjectiveFlag()
	s.addLimitFlags()
	s.addDemandFlags()
	s.addCutFlags()
	s.hideMethodFlags()
	return s.cmd
}
