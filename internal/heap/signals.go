package heap

import (
	"os"
	"os/signal"
	"syscall"
)

// NotifyOfStops sends the signals that ask a run to stop: Ctrl-C, SIGTERM, and SIGHUP unless nohup has ruled that out.
func NotifyOfStops(signals chan<- os.Signal) {
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(signals, syscall.SIGHUP)
	}
}
