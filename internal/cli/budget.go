package cli

import (
	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
)

func (a *app) budgetCommand() *cobra.Command {
	s := a.newSolver(hypercut.Budget, &cobra.Command{
		Use:   "budget FILE... --budget a=10,b=20",
		Short: "Find a cut within every budget, or prove that there is none",
		Long: `Find a cut within every budget, or prove that there is none.
Both answers exit with code 0: the status is feasible or infeasible.`,
		Example: `  hypercut budget examples/backbone.csv --budget gbps=50,effort=50`,
	})
	s.unbounded = true
	s.addLimitFlags()
	s.addCutFlags()
	return s.cmd
}
