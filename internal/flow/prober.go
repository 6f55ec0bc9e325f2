package flow

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// A Side says where a node has been placed. Minus a side is the other one.
type Side int8

// The sides.
const (
	Source Side = 1
	Free   Side = 0
	Sink   Side = -1
)

// A Prober pushes small flows from one node at a time, and can take them back. Its work follows
// the distance to the other side, and not the size of the network.
//
// It serves probing: every cut weighs the value of a flow plus the residual capacity of the arcs that cross it.
// So if an amount can be sent from a node to the sink's side, each cut with that node on the source's side
// weighs that much more than the flow. A search can thus rule out a placing without branching on it.
type Prober struct {
	*Network[int64]
	// Sides is the caller's to change at any time, and Undo leaves it alone.
	Sides []Side
	// Excess is nil, or holds what has entered each node and not left it. A path from the source's
	// side may then also end at a free node with a deficit, and one from the sink's at an excess.
	Excess []int64
	// Rank, if it is set, tends to fall toward the other side, and searches go depth first by it.
	// Where that side is small they reach far fewer nodes. It does not go with Excess.
	Rank []int32
	// Reached lists the nodes of the last search, from the first.
	Reached []int32
	// Work counts the arcs looked at. The caller may add to it.
	Work int

	crew  crew.Crew
	trail graph.Trail[int64]
	// The last search went from a side. It came to each node that it has seen by the arc via, and exits are
	// the arcs by which it came to where a path can end. From the sink's side, flow runs against these arcs.
	side         Side
	seen         graph.Stamps
	via          []int32
	exits, stack []int32
}

// NewProber returns a prober of a network, whose flow it changes. Every node is free.
func NewProber(c crew.Crew, n *Network[int64]) *Prober {
	p := &Prober{}
	p.Reset(c, n)
	return p
}

// Reset is NewProber in the memory that p has. It keeps Work, and undoes nothing.
func (p *Prober) Reset(c crew.Crew, n *Network[int64]) {
	p.crew, p.Network, p.Excess, p.Rank = c, n, nil, nil
	graph.Refill(&p.Sides, n.Nodes(), Free)
	graph.Resize(&p.via, n.Nodes())
	p.seen.Reset(n.Nodes())
	p.trail.Forget()
}

// Mark names the present flow, for Undo.
func (p *Prober) Mark() int { return p.trail.Len() }

// Undo returns to the flow at a mark. Mark 0 is that of the last Reset or Commit.
func (p *Prober) Undo(mark int) { p.trail.Undo(mark) }

// Commit keeps the present flow for good.
func (p *Prober) Commit() { p.trail.Forget() }

// Push is Network.Push, and can be undone.
func (p *Prober) Push(a int32, amount int64) {
	forth := &p.Arcs[a]
	back := &p.Arcs[forth.Reverse]
	p.trail.Set(&forth.Residual, forth.Residual-amount)
	p.trail.Set(&back.Residual, back.Residual+amount)
}

// Outward returns how much a search from a side can move along an arc.
func (p *Prober) Outward(side Side, arc *Arc[int64]) int64 {
	if side == Sink {
		return p.Arcs[arc.Reverse].Residual
	}
	return arc.Residual
}

// Demand returns how much a path from a side can leave at a node.
func (p *Prober) Demand(side Side, v int32) int64 {
	switch {
	case p.Sides[v] == -side:
		return graph.Inf
	case p.Excess == nil || p.Sides[v] == side:
		return 0
	}
	return max(-int64(side)*p.Excess[v], 0)
}

// Send takes a node to be on a side, and pushes up to an amount between it and the other side, through free nodes.
// It is exhausted if it has to give up first, because it has done so much more work or the crew has stopped. If it
// falls short otherwise, Reached lists all that the node has residual capacity to reach, and so must follow it.
func (p *Prober) Send(from int32, side Side, amount int64, maxWork int) (sent int64, exhausted bool) {
	p.side = side
	until := p.Work + min(maxWork, math.MaxInt-p.Work)
	for nextLook := p.Work + crew.Stride; sent < amount; {
		if p.Work > until {
			return sent, true
		}
		if p.Work > nextLook {
			nextLook = p.Work + crew.Stride
			if p.crew.Stopped() {
				return sent, true
			}
		}
		p.begin(from)
		if p.Rank != nil {
			p.searchByRank(until)
		} else {
			p.searchByDistance(amount-sent, until)
		}
		if len(p.exits) == 0 {
			return sent, p.Work > until
		}
		for _, exit := range p.exits {
			sent += p.augment(exit, amount-sent)
		}
	}
	return sent, false
}

func (p *Prober) begin(from int32) {
	p.seen.Clear()
	p.seen.Add(from)
	p.via[from] = graph.None
	p.Reached, p.exits = append(p.Reached[:0], from), p.exits[:0]
}

// searchByDistance searches breadth first, until its exits could take the wanted amount.
func (p *Prober) searchByDistance(wanted int64, until int) {
	const leastLookahead = 8 // arcs, so that even the shortest search looks at a few more nodes
	reached, side, started := p.Reached, p.side, p.Work
	for next := 0; next < len(reached) && wanted > 0 && p.Work <= until; next++ {
		first, end := p.First[reached[next]], p.First[reached[next]+1]
		p.Work += int(end-first) + 1
		for a := first; a < end; a++ {
			arc := &p.Arcs[a]
			v := arc.Head
			if p.seen.Has(v) || p.Sides[v] == side {
				continue
			}
			residual := p.Outward(side, arc)
			if residual == 0 {
				continue
			}
			if demand := p.Demand(side, v); demand > 0 {
				if len(p.exits) == 0 { // going on for half as long again finds more paths for less than another search would
					until = min(until, p.Work+(p.Work-started)/2+leastLookahead)
				}
				p.exits = append(p.exits, a)
				wanted -= min(demand, residual, wanted)
			}
			if p.Sides[v] == Free {
				p.seen.Add(v)
				p.via[v] = a
				reached = append(reached, v)
			}
		}
	}
	p.Reached = reached
}

// searchByRank searches depth first, from each node on to its neighbour of the least rank, until it has an exit.
func (p *Prober) searchByRank(until int) {
	stack := p.stack[:0]
	stack = append(stack, p.Reached...)
	for len(stack) > 0 && len(p.exits) == 0 && p.Work <= until {
		height := len(stack) - 1
		first, end := p.First[stack[height]], p.First[stack[height]+1]
		stack = stack[:height]
		p.Work += int(end-first) + 1
		for a := first; a < end; a++ {
			arc := &p.Arcs[a]
			switch v := arc.Head; {
			case p.seen.Has(v) || p.Sides[v] == p.side || p.Outward(p.side, arc) == 0:
			case p.Sides[v] != Free:
				p.exits = append(p.exits, a)
			default:
				p.seen.Add(v)
				p.via[v] = a
				p.Reached = append(p.Reached, v)
				stack = append(stack, v)
				if top := len(stack) - 1; top > height && p.Rank[stack[top-1]] < p.Rank[v] {
					stack[top-1], stack[top] = v, stack[top-1]
				}
			}
		}
	}
	p.stack = stack
}

// augment pushes up to an amount along the last search's path through an exit, and returns how much.
func (p *Prober) augment(exit int32, amount int64) int64 {
	last := p.Arcs[exit].Head
	amount = min(amount, p.Demand(p.side, last))
	for a := exit; a != graph.None && amount > 0; a = p.via[p.Tail(a)] {
		amount = min(amount, p.Outward(p.side, &p.Arcs[a]))
		p.Work++
	}
	if amount == 0 {
		return 0
	}
	outward := int64(p.side) * amount
	for a := exit; a != graph.None; a = p.via[p.Tail(a)] {
		p.Push(a, outward)
	}
	if p.Sides[last] == Free {
		p.trail.Set(&p.Excess[last], p.Excess[last]+outward)
	}
	return amount
}
