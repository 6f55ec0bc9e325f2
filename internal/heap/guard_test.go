package heap

import (
	"testing"

	"github.com/hypercut/hypercut/internal/memory"
)

// A process is a stand-in that grows under a limit of 1000 MB, of which others hold some.
type process struct{ others, live, garbage, heapLimit, lowAt, exhaustedAt int64 }

const megabyte = 1 << 20

func (p *process) run(steps int, keep, drop int64) {
	g := &guard{
		look: func() memory.Limit {
			return memory.Limit{Size: 1000 * megabyte, Used: (p.others + p.live + p.garbage) * megabyte}
		},
		inUse:     func() int64 { return (p.live + p.garbage) * megabyte },
		collect:   func() { p.garbage = 0 },
		limitHeap: func(size int64) { p.heapLimit = size / megabyte },
		low:       func(memory.Limit) { p.lowAt += p.live },
		exhausted: func(memory.Limit) { p.exhaustedAt = p.live },
	}
	for range steps {
		p.live, p.garbage = p.live+keep, p.garbage+drop
		g.step()
		if p.exhaustedAt > 0 {
			return
		}
	}
}

func TestGuardStopsAGrowingRunOnceAndInTime(t *testing.T) {
	for _, others := range []int64{0, 800} {
		p, room := process{others: others}, 1000-others
		p.run(1000, 1, 2)
		if p.lowAt < room*7/10 || p.lowAt > room*17/20 || p.exhaustedAt < room*9/10 || p.exhaustedAt >= room {
			t.Errorf("with room for %d: %+v", room, p)
		}
	}
}

func TestGarbageStopsNoRun(t *testing.T) {
	p := process{live: 700}
	p.run(1000, 0, 10)
	if p.lowAt != 0 || p.exhaustedAt != 0 || p.heapLimit != 800 {
		t.Errorf("%+v", p)
	}
}

func TestASmallHeapIsNotLimited(t *testing.T) {
	p := process{live: 100}
	p.run(1, 0, 0)
	if p.heapLimit != 0 {
		t.Errorf("%+v", p)
	}
}
