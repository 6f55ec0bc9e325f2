package band

import (
	"slices"

	"github.com/hypercut/hypercut/internal/flow/maxflow"
)

// A side says where a node has been placed.
type side int8

const (
	behind   side = 1
	unplaced side = 0
	ahead    side = -1
)

// A prober measures what it costs to place a node, given a maximum flow between
// those placed so far: every cut weighs that flow plus the room in the arcs that cross it.
type prober struct {
	*meter
	*maxflow.Network[int64]
	sides []side
	// log lists the pushes that can be taken back.
	log []push
	// reached lists the nodes of the last search, and marks holds the arc by which it came to each.
	reached []int32
	marks   []mark
	search  int
	// path holds the nodes of the escape so far.
	path []int32
}

type push struct {
	arc    int32
	amount int64
}

type mark struct {
	search    int
	via, from int32
}

func newProber(m *meter, n *maxflow.Network[int64]) *prober {
	p := &prober{meter: m, Network: n, sides: make([]side, n.Nodes()), marks: make([]mark, n.Nodes())}
	p.sides[Source], p.sides[Sink] = behind, ahead
	return p
}

// undo takes back the pushes after the first few.
func (p *prober) undo(kept int) {
	for _, push := range p.log[kept:] {
		p.Push(push.arc, -push.amount)
	}
	p.log = p.log[:kept]
}

// send pushes up to want between v, which is placed, and the other side, along shortest paths. It gives up
// when the work reaches until. If no more fits, reached lists all that must then follow v.
func (p *prober) send(v int32, want, until int64) (sent int64) {
	for closed := false; !closed && sent < want && p.work < until && !p.spent; {
		var more int64
		more, closed = p.sweep(v, want-sent, until)
		sent += more
	}
	return sent
}

// longestEscape is how far escapes follows a path before it takes the rest on trust.
const longestEscape = 8

// escapes reports whether v, which is placed, might be joined to its terminal by a path on
// its own side, in a cut within slack. Where it cannot, v's side is an island there.
func (p *prober) escapes(v int32, slack, until int64) bool {
	own, kept := p.sides[v], len(p.log)
	p.path = append(p.path, v)
	defer func() { p.path = p.path[:len(p.path)-1] }()
	if len(p.path) > longestEscape || !p.spend(len(p.Of(v))) {
		return true
	}
	for _, arc := range p.Of(v) {
		if p.sides[arc.Head] == own && !slices.Contains(p.path, arc.Head) {
			return true
		}
	}
	for _, arc := range p.Of(v) {
		w := arc.Head
		if p.sides[w] != unplaced {
			continue
		}
		p.sides[w] = own
		sent := p.send(w, slack+1, until)
		escapes := sent <= slack && (p.work >= until || p.escapes(w, slack-sent, until))
		p.undo(kept)
		p.sides[w] = unplaced
		if escapes {
			return true
		}
	}
	return false
}

// sweep is one search from v. It goes on past a path that only filled its last arc.
func (p *prober) sweep(v int32, want, until int64) (sent int64, closed bool) {
	own, arcs := p.sides[v], p.Arcs
	p.search++
	p.reached = append(p.reached[:0], v)
	for next := 0; next < len(p.reached); next++ {
		u := p.reached[next]
		first, end := p.First[u], p.First[u+1]
		if !p.spend(int(end-first)) || p.work >= until && next > 0 {
			return sent, false
		}
		for a := first; a < end; a++ {
			w, along := arcs[a].Head, a
			if p.sides[w] == own || p.marks[w].search == p.search {
				continue
			}
			if own == ahead {
				along = arcs[a].Mate
			}
			switch {
			case arcs[along].Room == 0:
			case p.sides[w] == unplaced:
				p.marks[w], p.reached = mark{p.search, along, u}, append(p.reached, w)
			default:
				amount, blocked := p.augment(v, u, along, want-sent)
				sent += amount
				if blocked {
					return sent, false
				}
			}
		}
	}
	return sent, true
}

// augment fills the path between v and u and on through the last arc. It reports whether more can follow it to u.
func (p *prober) augment(v, u, last int32, want int64) (amount int64, blocked bool) {
	for w := u; w != v; w = p.marks[w].from {
		want = min(want, p.Arcs[p.marks[w].via].Room)
	}
	amount = min(want, p.Arcs[last].Room)
	for w := u; ; w = p.marks[w].from {
		p.Push(last, amount)
		p.log = append(p.log, push{last, amount})
		p.work++
		if w == v {
			return amount, amount == want
		}
		last = p.marks[w].via
	}
}
