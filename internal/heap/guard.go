package heap

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/hypercut/hypercut/internal/memory"
)

// Guard watches the room that the process has left, and has the collector work harder as that runs out. If that does
// not help it calls low, once, while there is room to write an answer. It calls exhausted when the end is near.
func Guard(low, exhausted func(memory.Limit)) {
	g := &guard{look: memory.Tightest, inUse: runtimeInUse, collect: runtime.GC, limitHeap: limitHeap(), low: low, exhausted: exhausted}
	// Most runs are over by then, and so never read a limit. None can touch more than some 30 MB in that time.
	time.AfterFunc(15*time.Millisecond, func() {
		for {
			time.Sleep(g.step())
		}
	})
}

// A guard has functions for all that it sees and does, so that a test can stand in for the system.
type guard struct {
	look func() memory.Limit
	// inUse returns what the runtime holds, garbage included.
	inUse          func() int64
	collect        func()
	limitHeap      func(int64)
	low, exhausted func(memory.Limit)
	warned         bool
}

// step looks once, and returns how long the next look can wait.
func (g *guard) step() time.Duration {
	limit, inUse := g.look(), g.inUse()
	// A fifth of what the run could have is kept back for ending it. On a large machine that would waste too much.
	reserve := min(limit.Room()/5+inUse/5, 2<<30)
	if g.warned {
		reserve /= 4
	}
	// Under a limit on addresses the supervisor explains the end, so the run may try to finish with its last byte.
	if limit.Room() < reserve && (!g.warned || !limit.Addresses) {
		g.collect()
		limit, inUse = g.look(), g.inUse()
		// Unless the collection has won a quarter more, the run would do little else but collect.
		switch tight := limit.Room() < reserve+reserve/4; {
		case tight && g.warned:
			g.exhausted(limit)
		case tight:
			g.warned, reserve = true, reserve/4
			g.low(limit)
		}
	}
	// Until the heap is a quarter of the room, the collector's own pace keeps it far below that.
	if limit.Room()/4 < inUse {
		g.limitHeap(inUse + max(limit.Room()-reserve, 0))
	}
	const bytesPerMillisecond = 4 << 20 // about the most that page faults give
	return time.Duration(min(max((limit.Room()-reserve)/bytesPerMillisecond, 4), 250)) * time.Millisecond
}

func runtimeInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64() - samples[2].Value.Uint64())
}

// limitHeap returns a function that sets the collector's limit, but never above the user's GOMEMLIMIT.
func limitHeap() func(int64) {
	var users int64
	return func(size int64) {
		if users == 0 {
			users = debug.SetMemoryLimit(-1)
		}
		debug.SetMemoryLimit(min(size, users))
	}
}

// TooLittle words the end of a run that has no room left.
func TooLittle(limit memory.Limit) string {
	return fmt.Sprintf("out of memory: this run needs more than %s allows; raise that, or ask about less of the network", limit)
}
