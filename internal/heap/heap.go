// Package heap suits the memory of a process to one short, hungry run. Only a command may use it.
//
// Most runs spend more on the first touch of their memory, and on collecting a small
// heap again and again, than on their question. So the heap is put on huge pages
// where the system gives those on request, and is not collected while it is small.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"

	_ "github.com/hypercut/hypercut/internal/heap/early" // for the heap's first megabytes
)

const (
	// step is how much the runtime maps at a time, and also the heap at which it first collects.
	step = 4 << 20
	// floor is the heap below which a collection is not worth its time.
	floor = 8 * step
)

// first lets the heap be prepared at most once, and only after Tune.
var first = make(chan struct{}, 1)

// Tune does nothing if the user has told the collector what to do, or has limited the address space.
func Tune() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || addressesLimited() {
		return
	}
	debug.SetGCPercent(100 * firstCollection / step)
	prepareSome()
	first <- struct{}{}
	afterCollection(func() { prepare(0) })
}

// Expect is told the size of a file that is about to be read. A large one should not wait for the first collection.
func Expect(fileSize int64) {
	const heapPerByte = 10
	if fileSize > step {
		prepare(heapPerByte * fileSize)
	}
}

func prepare(size int64) {
	const least, most = 48 * step, 1000 * step
	select {
	case <-first:
		debug.SetGCPercent(-1)
		prepareMuch(min(max(size, least), most))
		keepFloor()
	default:
	}
}

// keepFloor lets the heap grow to the floor or to twice what is live, whichever is more.
func keepFloor() {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	growth := max(100*floor/max(stats.HeapAlloc, step), 200) - 100
	if debug.SetGCPercent(int(growth)); growth > 100 {
		afterCollection(keepFloor)
	}
}

func afterCollection(do func()) {
	runtime.AddCleanup(new([32]byte), func(do func()) { do() }, do)
}
