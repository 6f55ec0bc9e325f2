package cli

import (
	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
)

func (a *app) minCutCommand() *cobra.Command {
	s := a.newSolver(hypercut.MinCut, &cobra.Command{
		Use:   "mincut FILE...",
		Short: "Find the cut whose largest cost is least",
		Long: `Find the cut whose largest cost is least, among those within the budgets.
With one cost this is the minimum cut: the weakest place in the network.`,
		Example: `  hypercut mincut examples/backbone.csv --cost gbps
  hypercut mincut examples/backbone.csv --cost gbps,effort
  hypercut mincut examples/backbone.csv --cost gbps --budget effort=30`,
	})
	s.addObjectiveFlag()
	s.addLimitFlags()
	s.addCutFlags()
	return s.cmd
}
