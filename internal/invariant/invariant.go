// Package invariant lets a search check its own invariants, in builds with the tag "invariants":
//
//	if invariant.Enabled {
//		invariant.Check(n.conserved(), "flow is conserved")
//	}
//
// Enabled is a constant, so other builds leave out the whole statement.
package invariant

import "sync/atomic"

// Check panics unless the claim holds.
func Check(holds bool, claim string) {
	if !holds {
		panic("broken invariant: " + claim)
	}
}

var lowered atomic.Bool

// Threshold returns the size at which a search changes its method: the normal one, or while a test has lowered
// the thresholds, one that tiny inputs reach. No threshold may change what a finished run proves.
func Threshold(normal, low int) int {
	if lowered.Load() {
		return low
	}
	return normal
}

// LowerThresholds lowers every threshold in the program, so it is for a test that is not itself parallel:
//
//	t.Cleanup(invariant.LowerThresholds())
func LowerThresholds() (restore func()) {
	lowered.Store(true)
	return func() { lowered.Store(false) }
}

// Affordable reports whether to make a check that takes so many steps in a search's inner loop. Those are for tiny inputs.
func Affordable(steps int) bool { return Enabled && steps <= 1<<10 }
