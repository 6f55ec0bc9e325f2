package cli

import (
	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func (a *app) interdictCommand() *cobra.Command {
	s := a.newSolver(hypercut.Interdict, &cobra.Command{
		Use:   "interdict FILE... --budget B",
		Short: "Find the removals, within a budget, that leave the least connectivity",
		Long: `Find the edges to remove, at a total price within the budget, that leave the
least connectivity. Connectivity is the least capacity of any cut.`,
		Example: `  hypercut interdict examples/backbone.csv --capacity gbps --price effort --budget 30
  hypercut interdict examples/backbone.csv --capacity gbps --price effort --curve
  hypercut interdict examples/backbone.csv --capacity gbps --budget 1 --require 10`,
	})
	flags, q := s.cmd.Flags(), &s.question
	flags.StringVar(&q.Capacity, "capacity", hypergraph.Count, "the `cost` that connectivity is measured in")
	flags.StringVar(&q.Price, "price", hypergraph.Count, "the `cost` of removing an edge; inf means that it cannot be removed")
	flags.Var(optionalDecimal(&q.Spend), "budget", "the most to spend on removals")
	flags.BoolVar(&q.Curve, "curve", false, "list the connectivity at every budget, up to disconnection or --budget")
	flags.Var(optionalDecimal(&s.require), "require", requireHelp)
	inSection(s.cmd, questionSection, "capacity", "price", "budget", "curve", "require")
	s.addCutFlags()
	s.cmd.PreRunE = func(*cobra.Command, []string) error {
		switch {
		case q.Spend == nil && !q.Curve:
			return usagef("give --budget, the most to spend on removals, or --curve for every budget")
		case s.require != nil && q.Curve:
			return usagef("--require judges one budget, so it cannot be used with --curve")
		case s.require != nil && s.options.Shard.Count > 0:
			return usagef("one shard cannot settle --require; give it to merge instead")
		}
		return nil
	}
	return s.cmd
}

const requireHelp = "exit with code 4 if the connectivity left is below this `number`"
