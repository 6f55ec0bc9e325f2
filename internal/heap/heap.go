// Package heap suits the memory of a process to one short, hungry run. Only a command may use it.
//
// Most runs spend more on the first touch of their memory, and on collecting a small
// heap again and again, than on their question. So the heap is put on huge pages
// where the system gives those on request, and is not collected while it is small.
// A run that is too hungry is stopped in time (guard.go), or else its end is explained (supervise_linux.go).
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	_ "github.com/hypercut/hypercut/internal/heap/early" // for the heap's first megabytes
	"github.com/hypercut/hypercut/internal/memory"
)

const (
	// step is how much the runtime maps at a time, and also the heap at which it first collects.
	step = 4 << 20
	// floor is the heap below which a collection is not worth its time.
	floor = 8 * step
)

// A stage is how far the heap has been prepared.
type stage int

const (
	untuned stage = iota
	tuned
	some
	much
)

var (
	lock    sync.Mutex
	reached stage
)

// reach does what leads to a stage, unless the heap is past that or is to be left alone.
func reach(next stage, prepare func()) {
	lock.Lock()
	defer lock.Unlock()
	if reached < next && (reached > untuned || next == tuned) {
		reached = next
		prepare()
	}
}

// Tune does nothing if the user has told the collector what to do, or has limited the address space.
func Tune() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && !memory.AddressesLimited() {
		reach(tuned, func() {
			debug.SetGCPercent(200) // since package early has taken up to half a step
			afterCollection(func() { expectMuch(0) })
		})
	}
}

// Expect is told the size of a file that is about to be read. Preparing costs time too, so a tiny file gets none until it proves hungry.
func Expect(fileSize int64) {
	const tiny, heapPerByte = 16 << 10, 10
	if fileSize > step {
		expectMuch(heapPerByte * fileSize)
	} else if fileSize > tiny {
		reach(some, func() {
			debug.SetGCPercent(100 * firstCollection / step)
			prepareSome()
		})
	}
}

func expectMuch(size int64) {
	const least, most = 48 * step, 1000 * step
	reach(much, func() {
		debug.SetGCPercent(-1)
		prepareMuch(min(max(size, least), most))
		keepFloor()
	})
}

// keepFloor lets the heap grow to the floor or to twice what is live, whichever is more.
func keepFloor() {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	growth := max(100*floor/max(stats.HeapAlloc, step), 200) - 100
	debug.SetGCPercent(int(growth))
	if growth > 100 {
		afterCollection(keepFloor)
	}
}

func afterCollection(do func()) {
	runtime.AddCleanup(new([32]byte), func(do func()) { do() }, do)
}
