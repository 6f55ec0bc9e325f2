// Package invariant lets a search check its own invariants, in builds with the tag "invariants":
//
//	if invariant.Enabled {
//		invariant.Check(n.conserved(), "flow is conserved")
//	}
//
// Enabled is a constant, so other builds leave out the whole statement.
package invariant

// Check panics unless the claim holds.
func Check(holds bool, claim string) {
	if !holds {
		panic("broken invariant: " + claim)
	}
}
