//go:build !linux

package heap

const firstCollection = floor

// Supervise is needed only on Linux, where a limit on addresses is common.
func Supervise() (exitCode int, supervised bool) { return 0, false }

func prepareSome() {}

func prepareMuch(int64) {}
