package cli

import (
	"slices"

	"github.com/spf13/cobra"
)

// addCommands builds only the command that is named, if one is: declaring the
// flags of them all would take a good part of a short run.
func (a *app) addCommands(root *cobra.Command, name string) {
	type command struct {
		name  string
		build func() *cobra.Command
	}
	commands := []command{
		{"impact", a.impactCommand},
		{"list", a.listCommand},
		{"what-if", a.whatIfCommand},
		{"risk", a.riskCommand},
		{"harden", a.hardenCommand},
		{"mincut", a.minCutCommand},
		{"budget", a.budgetCommand},
		{"pareto", a.paretoCommand},
		{"interdict", a.interdictCommand},
		{"verify", a.verifyCommand},
		{"report", a.reportCommand},
		{"merge", a.mergeCommand},
		{"info", a.infoCommand},
		{"convert", a.convertCommand},
		{"generate", a.generateCommand},
		{"reading", readingTopic},
	}
	if i := slices.IndexFunc(commands, func(c command) bool { return c.name == name }); i >= 0 {
		commands = commands[i : i+1]
		root.CompletionOptions.DisableDefaultCmd = true
	}
	for _, c := range commands {
		root.AddCommand(c.build())
	}
}
