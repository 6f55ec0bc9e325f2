package cli

import (
	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
)

func (a *app) paretoCommand() *cobra.Command {
	s := a.newSolver(hypercut.Pareto, &cobra.Command{
		Use:   "pareto FILE...",
		Short: "List every best trade-off between the costs",
		Long: `List the Pareto front: every vector of costs that no cut improves on, each
with one cut. With --epsilon, list a smaller set that covers the front.`,
		Example: `  hypercut pareto examples/backbone.csv --cost gbps,effort
  hypercut pareto examples/backbone.csv --output front.csv --report front.html`,
	})
	s.tradesOff = true
	s.addObjectiveFlag()
	s.addLimitFlags()
	s.addCutFlags()
	return s.cmd
}
