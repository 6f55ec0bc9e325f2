package memory

import (
	"fmt"
	"math"
	"os"
	"runtime/metrics"
	"sync"
	"syscall"
)

var ownGroups = sync.OnceValue(func() []controlGroup { return controlGroups(os.DirFS("/"), machineSize()) })

// Limits returns those of the machine, of the process's control groups, and of ulimit -v and -d.
func Limits() []Limit {
	var size, resident, shared, unused, data int64
	usage, _ := os.ReadFile("/proc/self/statm") // then Sscan fails
	if _, err := fmt.Sscan(string(usage), &size, &resident, &shared, &unused, &unused, &data); err != nil {
		return nil
	}
	page := int64(os.Getpagesize())
	own := (resident - shared) * page
	// The runtime uses its free pages again before it asks for more. Those that it has given back still have addresses.
	idle := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(idle)
	free, released := int64(idle[0].Value.Uint64()), int64(idle[1].Value.Uint64())

	limits := []Limit{{Name: "the machine's memory", Size: machineSize(), Used: max(own-free, 0)}}
	for _, group := range ownGroups() {
		limits = append(limits, Limit{Name: "the control group", Size: group.limit, Used: max(max(group.used(), own)-free, 0)})
	}
	if limit, ok := resourceLimit(syscall.RLIMIT_AS); ok {
		limits = append(limits, Limit{Name: "ulimit -v", Size: limit, Used: size*page - free - released, Addresses: true})
	}
	if limit, ok := resourceLimit(syscall.RLIMIT_DATA); ok {
		limits = append(limits, Limit{Name: "ulimit -d", Size: limit, Used: data*page - free - released, Addresses: true})
	}
	return limits
}

// AddressesLimited reports whether even memory that is never touched counts against a limit.
func AddressesLimited() bool {
	_, all := resourceLimit(syscall.RLIMIT_AS)
	_, data := resourceLimit(syscall.RLIMIT_DATA)
	if all || data {
		return true
	}
	policy, _ := os.ReadFile("/proc/sys/vm/overcommit_memory") // without it the default holds
	return string(policy) == "2\n"
}

func resourceLimit(resource int) (size int64, limited bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	return int64(limit.Cur), err == nil && limit.Cur < math.MaxInt64
}

func machineSize() int64 {
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) != nil {
		return math.MaxInt64
	}
	return (int64(machine.Totalram) + int64(machine.Totalswap)) * int64(machine.Unit)
}
