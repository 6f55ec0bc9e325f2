package heap

import (
	"strings"
	"syscall"
	"testing"
)

func TestOnlyALackOfMemoryLosesItsTrace(t *testing.T) {
	const exitedWith2 = syscall.WaitStatus(2 << 8)
	for said, lack := range map[string]bool{
		"runtime: out of memory: cannot allocate 4194304-byte block\nfatal error: out of memory\n\ngoroutine 1 [running]:\n": true,
		"SIGSEGV: segmentation violation\n\ngoroutine 0 [idle]:\nruntime.(*spanQueue).tryDrain()\n":                          true,
		"SIGSEGV: segmentation violation\n\ngoroutine 0 [idle]:\nmain.f()\n\ngoroutine 2:\nruntime.(*spanQueue).put()\n":     false,
		"panic: index out of range\n\ngoroutine 1 [running]:\nmain.say(\"out of memory\")\n":                                 false,
		"": false,
	} {
		var stderr strings.Builder
		code := report(&stderr, exitedWith2, []byte(said))
		if lack && (code != 1 || !strings.HasPrefix(stderr.String(), "hypercut: out of memory")) || !lack && (code != 2 || stderr.String() != said) {
			t.Errorf("%q: exit %d with %q", said, code, &stderr)
		}
	}
}
