package transport

import (
	"testing"
)

// Two hubs serve many leaves. When one fails, each leaf's share must move by a path of its own.
func TestRepairTakesFewPhasesAcrossManyPaths(t *testing.T) {
	const leaves = 5000
	balances := []int64{leaves, 0, 0}
	links := []Link{{0, 1, leaves, 0}, {0, 2, leaves - 7, 0}}
	for leaf := range int32(leaves) {
		balances, links = append(balances, -1), append(links, Link{1, 3 + leaf, leaves, 0}, Link{2, 3 + leaf, leaves, 0})
	}
	n, phases := New(balances, links, func() bool { return false }), 0
	n.Stopped = func() bool {
		phases++
		return false
	}
	n.Block(0)
	if unserved := n.Repair(); unserved != 7 || phases > 3 {
		t.Errorf("%d is unserved after %d phases, want 7 after 3 at most", unserved, phases)
	}
	n.Restore()
	if unserved := n.Repair(); unserved != 0 || n.Flow(0) != leaves {
		t.Errorf("restored, %d is unserved and the first hub carries %d", unserved, n.Flow(0))
	}
}
