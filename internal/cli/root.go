// Package cli is the hypercut command, with one file for each subcommand.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut/internal/heap"
	"github.com/hypercut/hypercut/internal/report"
)

// version is set by the linker in a release.
var version string

// An app is what the commands of one run share.
type app struct {
	args   []string
	stdin  io.Reader
	stdout io.Writer
	stderr *statusStream
	// limitCores is nil where the command does not own the process.
	limitCores func(int)
	started    time.Time
	quiet      bool
	// answersSignals is set by a command that turns a signal into its best result so far.
	answersSignals atomic.Bool
	drafts         drafts
	progress       progress
}

// Main runs the command on the process's arguments and streams, and returns the exit code.
func Main() int {
	if exitCode, supervised := heap.Supervise(); supervised {
		return exitCode
	}
	heap.Tune()
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: &statusStream{out: os.Stderr}, started: time.Now()}
	a.limitCores = func(n int) { runtime.GOMAXPROCS(min(n, runtime.GOMAXPROCS(0))) }
	return a.run(a.watchSignals(), os.Args[1:])
}

// Run is Main with the given arguments and streams. Cancelling ctx acts as Ctrl-C.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: &statusStream{out: stderr}, started: time.Now()}
	return a.run(ctx, args)
}

func (a *app) run(ctx context.Context, args []string) int {
	a.args = args
	root := a.rootCommand(strings.Join(args[:min(len(args), 1)], ""))
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	refuseUnknownShells(root)
	accepted := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := cmd.ValidateRequiredFlags(); err != nil {
			return err
		}
		err := cmd.ValidateFlagGroups()
		accepted = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !accepted {
		err = usagef("%v", err)
	}
	return a.exitCode(cmd, err)
}

// Command returns the tree of commands, for generating documents.
func Command() *cobra.Command { return (&app{stderr: &statusStream{out: os.Stderr}}).rootCommand("") }

func (a *app) rootCommand(firstArgument string) *cobra.Command {
	root := &cobra.Command{
		Use:   "hypercut",
		Short: "Find the failures that hurt a network most, and prove it",
		Long: `hypercut finds where a network breaks most cheaply, and how much that cuts off.

A link, or edge, may join any number of vertices and have several costs. A cut is
what must fail to part a side, some of the vertices, from the rest.

Exit codes: 0 answered, 1 bad input or failure, 2 wrong usage, 3 stopped early,
4 a --require or verify check failed.`,
		Example: `  hypercut info examples/island/links.csv
  hypercut impact examples/island/links.csv --budget count=3
  hypercut what-if examples/island/links.csv --each --fail both
  hypercut risk examples/island/links.csv --down 0.001
  hypercut harden examples/island/links.csv --protect-price km --budget count=1
  hypercut mincut examples/island/links.csv --cost gbps`,
		Version:       releaseVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.PersistentFlags().BoolVarP(&a.quiet, "quiet", "q", false, "print no progress or warnings")
	root.SetUsageFunc(printUsage)
	root.SetFlagErrorFunc(suggestFlag)
	a.addCommands(root, firstArgument)
	return root
}

func releaseVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// notice prints one line on standard error, unless --quiet is set.
func (a *app) notice(message string) {
	if !a.quiet {
		fmt.Fprintln(a.stderr, "hypercut:", report.Safe(message))
	}
}

func (a *app) warn(message string) { a.notice("warning: " + message) }
