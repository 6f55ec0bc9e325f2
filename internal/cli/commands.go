package cli

import "github.com/spf13/cobra"

func (a *app) commands() []*cobra.Command {
	return []*cobra.Command{
		a.minCutCommand(),
		a.budgetCommand(),
		a.paretoCommand(),
		a.interdictCommand(),
		a.verifyCommand(),
		a.mergeCommand(),
	}
}
