package scan

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"github.com/hypercut/hypercut/internal/memory"
)

// A budget is what a file's reading knows of its memory.
type budget struct {
	unasked atomic.Int64 // the bytes since the last look
	before  atomic.Int64 // the least heap at any look, most of which is not this reading's
}

// lookEvery is how many bytes may be taken before a look is worth its time.
const lookEvery = 4 << 20

// CheckMemory reports whether the reading can take so many more bytes, and still grow what it holds.
// A Go program that runs out of memory dies with a stack trace, so readers ask first.
func (r *File) CheckMemory(more int) error {
	if r.budget.unasked.Add(int64(more)) < lookEvery {
		return nil
	}
	r.budget.unasked.Store(0)
	if _, fits := r.budget.fits(int64(more)); fits {
		return nil
	}
	debug.FreeOSMemory()
	if limit, fits := r.budget.fits(int64(more)); !fits {
		return fmt.Errorf("the input does not fit in the %d MiB of memory that this process may use", limit>>20)
	}
	return nil
}

// fits allows for every array growing once more, while its old copy still stands.
func (b *budget) fits(more int64) (limit int64, fits bool) {
	const slack = 64 << 20
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	heap := int64(stats.HeapAlloc)
	if before := b.before.Load(); before == 0 || heap < before {
		b.before.CompareAndSwap(before, heap)
	}
	held := max(0, heap-b.before.Load())
	for _, a := range memory.Limits() {
		growth := min(held, a.Used) / 2
		if a.Addresses {
			growth = held + held/2
		}
		if a.Used+growth+more+min(slack, a.Size/8) > a.Size {
			return a.Size, false
		}
	}
	return 0, true
}

// hasAmpleRoom reports whether an array of this size can be reserved on a mere estimate.
func hasAmpleRoom(size int) bool {
	return size < 4*lookEvery || !slices.ContainsFunc(memory.Limits(), func(a memory.Limit) bool { return int64(size) > (a.Size-a.Used)/8 })
}
