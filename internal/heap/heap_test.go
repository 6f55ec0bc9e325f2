package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/hypercut/hypercut/internal/memory"
)

func read(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// collectUntil waits for the work that follows a collection.
func collectUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for tries := 0; !holds(); tries++ {
		if tries == 1000 {
			t.Fatalf("it never came true that %s", what)
		}
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
	}
}

func TestOnlyASmallHeapIsLeftAlone(t *testing.T) {
	if memory.AddressesLimited() {
		t.Skip("the address space is limited")
	}
	percent := func() uint64 { return read("/gc/gogc:percent") }
	t.Setenv("GOMEMLIMIT", "")
	t.Setenv("GOGC", "100")
	before := percent()
	Tune()
	Expect(step)
	if percent() != before {
		t.Fatal("the user's setting was changed")
	}
	t.Setenv("GOGC", "")
	Tune()
	Expect(step)
	collectUntil(t, "the blocks are free and the goal is near the floor", func() bool {
		goal := read("/gc/heap/goal:bytes")
		return read("/gc/heap/live:bytes") < step && floor/2 < goal && goal <= floor
	})
	large := make([]byte, floor)
	collectUntil(t, "a large heap is collected as usual", func() bool { return percent() == 100 })
	runtime.KeepAlive(large)
}
