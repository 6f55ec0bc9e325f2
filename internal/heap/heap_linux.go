package heap

import (
	"runtime/debug"
	"syscall"
	"unsafe"
)

// blocks are never touched, and so take no memory. They make the runtime map addresses,
// since huge pages can be asked for only where it has.
var blocks [][]byte

const (
	firstSteps = 7
	// firstCollection is the heap with the blocks of prepareSome, and with all that they prepare.
	firstCollection = (firstSteps + 1) * (firstSteps + 2) / 2 * step
)

// prepareSome asks for huge pages for the next few steps of the heap. A block that
// is just too large for the free part makes the runtime map a step more than it takes.
func prepareSome() {
	for steps := 1; steps <= firstSteps; steps++ {
		askForHuge(steps*step+1, (steps+2)*step)
	}
}

// prepareMuch maps more, and frees all the blocks. That takes a collection, which a short run should not wait for.
func prepareMuch(size int64) {
	for range size / step { // in steps, because a block that overlaps used memory is cleared as a whole
		askForHuge(step, 2*step)
	}
	blocks = nil
	debug.FreeOSMemory() // or the runtime would clear their pages as it reuses them
}

// askForHuge adds a block, and asks for huge pages for it and for some bytes beyond.
func askForHuge(size, beyond int) {
	block := make([]byte, size)
	blocks = append(blocks, block)
	// This is only advice. It holds for the part that is mapped, whatever the error.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, uintptr(unsafe.Pointer(&block[0])), uintptr(size+beyond), syscall.MADV_HUGEPAGE)
}
