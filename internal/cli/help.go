package cli

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A section is a heading in a command's help. Flags without one come last.
type section string

const (
	questionSection section = "Question"
	lossSection     section = "What is lost"
	failingSection  section = "What fails"
	outputSection   section = "Output"
	solvingSection  section = "Solving"
	readingSection  section = "Reading"
)

const sectionKey = "section"

func inSection(cmd *cobra.Command, s section, flags ...string) {
	for _, name := range flags {
		_ = cmd.Flags().SetAnnotation(name, sectionKey, []string{string(s)})
	}
}

func sectionOf(flag *pflag.Flag) section {
	return section(strings.Join(flag.Annotations[sectionKey], ""))
}

// hide keeps flags out of a command's help. It still accepts them.
func hide(cmd *cobra.Command, flags ...string) {
	for _, name := range flags {
		_ = cmd.Flags().MarkHidden(name)
	}
}

// show puts a rare reading flag in the help of a command that leans on it.
func show(cmd *cobra.Command, name string) {
	if flag := cmd.Flags().Lookup(name); flag != nil {
		flag.Hidden = false
	}
}

// addReadingFlags must come before the command's other flags.
func addReadingFlags(cmd *cobra.Command, input *inputFlags) {
	cmd.Flags().SortFlags = false
	input.register(cmd)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { inSection(cmd, readingSection, flag.Name) })
}

// printUsage puts the examples first and the flags in sections, as a solving command has some sixty.
func printUsage(cmd *cobra.Command) error {
	out := cmd.OutOrStderr()
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(out, "Usage:\n  %s COMMAND\n\nCommands:\n", cmd.CommandPath())
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(out, "  %-11s %s\n", sub.Name(), sub.Short)
			}
		}
	} else {
		fmt.Fprintf(out, "Usage:\n  %s\n", cmd.UseLine())
	}
	if cmd.HasExample() {
		fmt.Fprintf(out, "\nExamples:\n%s\n", cmd.Example)
	}
	for heading, flags := range FlagSections(cmd) {
		fmt.Fprintf(out, "\n%s:\n%s", heading, flags.FlagUsagesWrapped(100))
	}
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(out, "\nRun '%s COMMAND --help' for a command's flags.\n", cmd.CommandPath())
	}
	return nil
}

// FlagSections yields a command's flags under their headings, as help and man pages show them.
func FlagSections(cmd *cobra.Command) iter.Seq2[string, *pflag.FlagSet] {
	return func(yield func(string, *pflag.FlagSet) bool) {
		for _, s := range []section{questionSection, lossSection, failingSection, outputSection, solvingSection, readingSection, ""} {
			flags := pflag.NewFlagSet("", pflag.ContinueOnError)
			flags.SortFlags = false
			cmd.Flags().VisitAll(func(flag *pflag.Flag) {
				if sectionOf(flag) == s {
					flags.AddFlag(flag)
				}
			})
			if flags.HasAvailableFlags() && !yield(string(cmp.Or(s, "Flags")), flags) {
				return
			}
		}
	}
}

// refuseUnknownShells keeps cobra from printing help, with exit code 0, where a script is expected.
func refuseUnknownShells(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Short, completion.Example = "Print a shell's completion script", "  source <(hypercut completion bash)"
		completion.RunE = func(*cobra.Command, []string) error { return usagef("name a shell: bash, zsh, fish or powershell") }
	}
}

// needsFiles is cobra.MinimumNArgs with a message that says what is missing.
func needsFiles(least int, what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) < least {
			return usagef("give %s", what)
		}
		return nil
	}
}
