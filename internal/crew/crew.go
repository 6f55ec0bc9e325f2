// Package crew spreads numbered jobs over threads, and carries the signal to stop.
package crew

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/hypercut/hypercut/internal/invariant"
)

// A Crew is a thread count and a stop signal.
type Crew struct {
	threads int
	err     func() error
}

// New returns a crew that stops when ctx ends. Zero threads means all cores.
func New(ctx context.Context, threads int) Crew {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return Crew{threads, ctx.Err}
}

// Threads returns the most jobs that run at once.
func (c Crew) Threads() int { return c.threads }

// Stopped reports whether to give up. Once true it stays true.
func (c Crew) Stopped() bool { return c.err() != nil }

// worthWaking is the steps of a pass that takes some tens of microseconds, as waking a thread does.
const worthWaking = 1 << 16

// For returns a crew for a pass of the given size: one thread if waking more would cost more than it saves.
func (c Crew) For(size int) Crew {
	if size < invariant.Threshold(worthWaking, 2) {
		c.threads = 1
	}
	return c
}

// Each runs jobs 0 to n-1 and waits for them. Jobs with the same worker number never overlap.
func (c Crew) Each(n int, do func(worker, job int)) {
	if c.threads == 1 || n == 1 {
		for job := range n {
			do(0, job)
		}
		return
	}
	var next atomic.Int64
	work := func(worker int) {
		for job := int(next.Add(1) - 1); job < n; job = int(next.Add(1) - 1) {
			do(worker, job)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(n, c.threads); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
}

// Stride is how many cheap steps a loop takes between looks at the stop signal.
const Stride = 1 << 14

// Spans returns how many spans of Stride steps cover n.
func Spans(n int) int { return (n + Stride - 1) / Stride }

// EachSpan covers 0 to n with spans of Stride, in parallel. After a stop it skips the rest.
func (c Crew) EachSpan(n int, do func(worker, from, to int)) {
	c.Each(Spans(n), func(worker, span int) {
		if span == 0 || !c.Stopped() {
			do(worker, span*Stride, min(n, (span+1)*Stride))
		}
	})
}

// InOrder is EachSpan on the calling thread.
func (c Crew) InOrder(n int, do func(from, to int)) {
	for from := 0; from < n && (from == 0 || !c.Stopped()); from += Stride {
		do(from, min(n, from+Stride))
	}
}
