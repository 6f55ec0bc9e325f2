package early

import (
	"runtime"
	"syscall"
	"unsafe"
)

// A huge page must be untouched until it is asked for, so this skips the rest of the one in which the heap began.
func init() {
	const hugePage, probeSize = 2 << 20, 40 << 10
	top := address(probeSize) + probeSize
	left := -top % hugePage
	address(max(left, probeSize) + 1) // and so the heap grows, if it ended there
	// This is only advice. It holds for the part that is mapped, whatever the error.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, top+left, 3*hugePage, syscall.MADV_HUGEPAGE)
}

// address allocates some bytes, without touching them, and returns where.
func address(size uintptr) uintptr {
	block := make([]byte, size)
	defer runtime.KeepAlive(block)
	return uintptr(unsafe.Pointer(unsafe.SliceData(block)))
}
