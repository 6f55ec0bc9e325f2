package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/internal/report"
)

// An exitStatus is an exit code. As an error, it ends a command that has already said why.
type exitStatus int

const (
	exitFailure     exitStatus = 1
	exitUsage       exitStatus = 2
	exitStopped     exitStatus = 3
	exitCheckFailed exitStatus = 4
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// usagef returns an error that exits with code 2. Any other error exits with code 1.
func usagef(format string, args ...any) error {
	return &hypercut.UsageError{Reason: fmt.Sprintf(format, args...)}
}

// exitCode prints the error, if there is one to print.
func (a *app) exitCode(cmd *cobra.Command, err error) int {
	if err == nil || isClosedPipe(err) {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	lines := strings.Split(strings.TrimSpace(err.Error()), "\n")
	for i, line := range lines {
		lines[i] = report.Safe(strings.ReplaceAll(line, "\t", "  "))
	}
	fmt.Fprintln(a.stderr, "hypercut:", strings.Join(lines, "\n"))
	if _, ok := errors.AsType[*hypercut.UsageError](err); ok {
		fmt.Fprintf(a.stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return int(exitUsage)
	}
	return int(exitFailure)
}
