package cli

import "github.com/spf13/cobra"

func (a *app) commands() []*cobra.Command {
	return []*cobra.Command{
		a.minCutCommand(),
		a.budgetCommand(),
		a.paretoCommand(),
		a.interdictCommand(),
		a.infoCommand(),
		a.convertCommand(),
		a.generateCommand(),
		a.verifyCommand(),
		a.mergeCommand(),
	}
}
