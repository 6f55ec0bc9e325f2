package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/hypercut/hypercut/internal/heap"
	"github.com/hypercut/hypercut/internal/memory"
)

// watchSignals returns a context that Ctrl-C, SIGTERM and SIGHUP cancel, as does a lack of memory.
// A command that has nothing to save exits at a signal at once, as does any command at a later Ctrl-C.
func (a *app) watchSignals() context.Context {
	// A reader that leaves early must not cost the run its output files or its exit code.
	signal.Ignore(syscall.SIGPIPE)
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	heap.NotifyOfStops(signals)
	go func() {
		<-signals
		cancel(nil)
		if a.answersSignals.Load() {
			// Wrappers such as timeout(1) deliver one signal twice, so a quick repeat is not insistence.
			first := time.Now()
			for s := range signals {
				if s == os.Interrupt && time.Since(first) > 300*time.Millisecond {
					break
				}
			}
		}
		a.exitNow(exitStopped)
	}()
	a.watchMemory(cancel)
	return ctx
}

// watchMemory stops a search that is running out of memory. Any other command goes on for as long as it can.
func (a *app) watchMemory(cancel context.CancelCauseFunc) {
	heap.Guard(func(limit memory.Limit) {
		if a.answersSignals.Load() {
			a.warn(fmt.Sprintf("memory is running out under %s, so the run stops here", limit))
			cancel(memory.ErrLow)
		}
	}, func(limit memory.Limit) {
		fmt.Fprintln(a.stderr, "hypercut:", heap.TooLittle(limit))
		a.exitNow(exitFailure)
	})
}

func (a *app) exitNow(status exitStatus) {
	a.drafts.abandon()
	os.Exit(int(status))
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
