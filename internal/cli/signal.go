package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"
)

// watchSignals returns a context that Ctrl-C and SIGTERM cancel. A command that
// has nothing to save exits at once, as does any command at a later Ctrl-C.
func (a *app) watchSignals() context.Context {
	// A reader that leaves early must not cost the run its output files or its exit code.
	signal.Ignore(syscall.SIGPIPE)
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		cancel()
		if a.answersSignals.Load() {
			// Wrappers such as timeout(1) deliver one signal twice, so a quick repeat is not insistence.
			first := time.Now()
			for s := range signals {
				if s == os.Interrupt && time.Since(first) > 300*time.Millisecond {
					break
				}
			}
		}
		a.drafts.abandon()
		os.Exit(int(exitStopped))
	}()
	return ctx
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
