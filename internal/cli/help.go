package cli

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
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

// rareKey marks a reading flag that a command's help leaves to the topic "reading".
const rareKey = "rare"

// show puts a rare reading flag in the help of a command that leans on it.
func show(cmd *cobra.Command, name string) { delete(cmd.Flags().Lookup(name).Annotations, rareKey) }

// addReadingFlags must come before the command's other flags.
func addReadingFlags(cmd *cobra.Command, input *inputFlags) {
	cmd.Flags().SortFlags = false
	input.register(cmd)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		inSection(cmd, readingSection, flag.Name)
		if !flag.Hidden && !slices.Contains(commonReadingFlags, flag.Name) {
			flag.Annotations[rareKey] = []string{}
		}
	})
}

// readingTopic is what "hypercut help reading" prints.
func readingTopic() *cobra.Command {
	topic := &cobra.Command{Use: "reading", Short: "The flags that say how to read a network"}
	topic.SetHelpFunc(func(cmd *cobra.Command, _ []string) {
		reader := &cobra.Command{}
		addReadingFlags(reader, &inputFlags{})
		fmt.Fprintf(cmd.OutOrStdout(), "Every command that reads a network takes these flags. Most files need none:\n"+
			"'hypercut info FILE' shows how one is read.\n\n%s", reader.Flags().FlagUsagesWrapped(helpWidth))
	})
	return topic
}

const helpWidth = 100

// printUsage puts the examples first, and the flags in sections.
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
		common, rare := pflag.NewFlagSet("", pflag.ContinueOnError), 0
		common.SortFlags = false
		flags.VisitAll(func(flag *pflag.Flag) {
			if _, isRare := flag.Annotations[rareKey]; isRare {
				rare++
			} else {
				common.AddFlag(flag)
			}
		})
		fmt.Fprintf(out, "\n%s:\n%s", heading, common.FlagUsagesWrapped(helpWidth))
		if rare > 0 {
			fmt.Fprintf(out, "      '%s help reading' has %d more.\n", cmd.Root().Name(), rare)
		}
	}
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(out, "\nRun '%s COMMAND --help' for a command's flags, and '%[1]s help reading' for those that read a file.\n", cmd.CommandPath())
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
