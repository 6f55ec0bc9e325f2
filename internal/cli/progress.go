package cli

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/internal/report"
)

const (
	progressDelay    = time.Second
	redrawInterval   = 200 * time.Millisecond
	logLineInterval  = 5 * time.Second
	phaseBeforeSolve = "read"
)

// showProgress prints the latest update on its own clock, so that the time moves
// even while the solver has no news. With --quiet, update is nil.
func (a *app) showProgress() (update func(hypercut.Progress), stop func()) {
	if a.quiet {
		return nil, func() {}
	}
	var latest atomic.Pointer[hypercut.Progress]
	latest.Store(&hypercut.Progress{Phase: phaseBeforeSolve})
	done := make(chan struct{})
	var printer sync.WaitGroup
	printer.Go(func() {
		for wait := progressDelay - time.Since(a.started); ; {
			select {
			case <-done:
				return
			case <-time.After(wait):
				wait = a.stderr.showProgress(progressLine(latest.Load(), time.Since(a.started)))
			}
		}
	})
	return func(p hypercut.Progress) { latest.Store(&p) }, func() {
		close(done)
		printer.Wait()
		a.stderr.erase()
	}
}

// showProgress returns how long to wait for the next line.
func (s *statusStream) showProgress(line string) time.Duration {
	if width := terminalWidth(s.out); width > 0 {
		s.redraw(line[:min(len(line), max(width-1-len(echoedInterrupt), 0))])
		return redrawInterval
	}
	fmt.Fprintln(s, line)
	return logLineInterval
}

func progressLine(p *hypercut.Progress, elapsed time.Duration) string {
	parts := []string{fmt.Sprintf("%.1fs %s", elapsed.Seconds(), p.Phase)}
	if p.Value != nil {
		parts = append(parts, "best "+p.Value.String())
	}
	if p.Bound != nil {
		parts = append(parts, "bound "+p.Bound.String())
	}
	if p.Value != nil && p.Bound != nil {
		parts = append(parts, "gap "+report.Gap(*p.Value, *p.Bound))
	}
	if p.Cuts > 1 {
		parts = append(parts, report.Count(p.Cuts, "point"))
	}
	if p.Vertices > 0 {
		parts = append(parts, fmt.Sprintf("kernel %s, %s", report.Count(p.Vertices, "vertex"), report.Count(p.Edges, "edge")))
	}
	return strings.Join(parts, "  ")
}
