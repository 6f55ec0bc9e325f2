package prove

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/invariant"
)

const (
	// unlimited is above every ceiling.
	unlimited = proof.MaxCeiling + 1
	none      = -1
)

// A residual is a working copy of a view's flow, which can change while the view stays as it is. It copies a
// node or a link when that is first asked for, so the work of a flow depends on how far it goes.
//
// It is seen from one side. From the far side every flow, role and cost is reversed, so that
// the code can always speak of flow that leaves its side and enters links at their tails.
//
// Flow need not be conserved. What a node sends on balance is added to its cost in the view, and a
// negative cost lowers the bound. So the bound rises by what goes from a supply to a demand.
//
// Invariants, for each link that has been copied:
//   - its pins' flows add up to 0, and are positive only at tails and negative only at heads;
//   - spare is how much its load, the sum of the positive flows, may grow before an item costs less than nothing.
type residual struct {
	*prover
	view *scalarization
	side proof.Truth
	// tail is the role by which flow from the side enters a link.
	tail hypergraph.Role
	// edition numbers the copy. A node or link of another edition is out of date.
	edition int64
	nodes   []nodeState
	links   []linkState
	// pinFlow is what goes from each pin's node into its link.
	pinFlow []int64
	// changed lists the links whose flow differs from the view's.
	changed []int32
}

// A nodeState holds a node's copy and, to spare a trip to memory, what Dinic's method knows of it.
type nodeState struct {
	edition int64
	// demand is what the node can take in, or if negative what it can supply. For a placed node it is without limit.
	demand int64
	levelMark
}

// A linkState is the same for a link.
type linkState struct {
	edition int64
	spare   int64
	changed bool
	entryMark
}

// entering returns the role by which a search from a side enters a link.
func entering(side proof.Truth) hypergraph.Role {
	if side == proof.Yes {
		return hypergraph.Tail
	}
	return hypergraph.Head
}

// begin drops the last copy, and starts one of a view.
func (r *residual) begin(view *scalarization, side proof.Truth) {
	graph.Resize(&r.nodes, int(r.Nodes))
	graph.Resize(&r.links, int(r.Links()))
	graph.Resize(&r.pinFlow, len(r.Roles))
	r.view, r.side, r.tail = view, side, entering(side)
	r.changed = r.changed[:0]
	r.edition++
}

func (r *residual) isTail(pin int32) bool { return r.Roles[pin]&r.tail != 0 }

func (r *residual) isHead(pin int32) bool { return r.Roles[pin]&^r.tail != 0 }

// node returns a node's copy.
func (r *residual) node(node int32) *nodeState {
	n := &r.nodes[node]
	if n.edition != r.edition {
		n.edition = r.edition
		n.demand = int64(r.side) * r.view.Cost[node]
		if r.Value[node] == -r.side {
			n.demand = unlimited
		}
	}
	return n
}

// link returns a link's copy. A broken link carries nothing.
func (r *residual) link(link int32) *linkState {
	l := &r.links[link]
	if l.edition == r.edition {
		return l
	}
	l.edition, l.spare, l.changed = r.edition, unlimited, false
	first, end := r.Pins.Start[link], r.Pins.Start[link+1]
	if r.isBroken(link) {
		l.spare = 0
		clear(r.pinFlow[first:end])
		return l
	}
	var load int64
	for pin := first; pin < end; pin++ {
		r.pinFlow[pin] = int64(r.side) * r.view.Flow[pin]
		load += max(r.pinFlow[pin], 0)
	}
	for _, item := range r.ItemsOf.At(link) {
		if !r.isOpen(item) {
			continue
		}
		l.spare = min(l.spare, r.view.Cost[r.Item(item)])
		if r.grouped {
			l.spare = min(l.spare, r.view.shares[item]-load)
		}
	}
	l.spare = max(l.spare, 0)
	return l
}

// capacity returns how much, up to a limit, can go into a link at one pin and out at another. The load falls by
// what the second pin then no longer sends, and rises by what the first does not take from what it received.
func (r *residual) capacity(l *linkState, from, to int32, limit int64) int64 {
	received, sent := max(-r.pinFlow[from], 0), max(r.pinFlow[to], 0)
	if !r.isTail(from) {
		limit = min(limit, received)
	}
	if !r.isHead(to) {
		limit = min(limit, sent)
	}
	// This is the least of limit and sent + received + spare, in steps that cannot overflow.
	amount := min(sent, limit)
	amount += min(received, limit-amount)
	return amount + min(l.spare, limit-amount)
}

// move sends an amount into a link at one pin and out at another.
func (r *residual) move(link, from, to int32, amount int64) {
	received, sent := max(-r.pinFlow[from], 0), max(r.pinFlow[to], 0)
	r.links[link].spare += min(sent, amount) - (amount - min(received, amount))
	r.pinFlow[from] += amount
	r.pinFlow[to] -= amount
	r.noteChange(link)
}

func (r *residual) noteChange(link int32) {
	if l := &r.links[link]; !l.changed {
		l.changed = true
		r.changed = append(r.changed, link)
	}
}

func (r *residual) check() {
	for _, link := range r.changed {
		var balance int64
		for pin := r.Pins.Start[link]; pin < r.Pins.Start[link+1]; pin++ {
			balance += r.pinFlow[pin]
			invariant.Check(r.pinFlow[pin] <= 0 || r.isTail(pin), "flow enters a link at its tails")
			invariant.Check(r.pinFlow[pin] >= 0 || r.isHead(pin), "flow leaves a link at its heads")
		}
		invariant.Check(balance == 0 && r.links[link].spare >= 0, "a link conserves flow, and is not overfull")
	}
}
