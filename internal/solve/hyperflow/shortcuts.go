package hyperflow

import (
	"sort"

	"github.com/hypercut/hypercut/internal/graph"
)

// shortCuts pushes along paths of one and two edges without laying them out. In
// a dense graph those carry nearly all the flow, and a layout would read every
// neighbour's links to find them.
func (p *Pump) shortCuts(seeds []Link) {
	f := p.flow
	for _, l := range seeds {
		if f.Value < p.limit && p.sides.Drains(l.Edge) {
			f.Value += p.drainFrom(l, p.limit-f.Value)
		}
	}
	for _, l := range seeds {
		if f.Value >= p.limit {
			return
		}
		if l.Mate == graph.None || p.sides.Drains(l.Edge) {
			continue
		}
		if moved := p.drainVertex(p.network.Pins[l.Mate], min(f.mateRoom(l), p.limit-f.Value)); moved > 0 {
			f.add(l.Edge, l.Mate, -moved)
			f.add(l.Edge, l.Pin, moved)
			f.Value += moved
		}
	}
}

// drainVertex sends up to the wanted amount from v straight to the far side, and returns how much it sent.
func (p *Pump) drainVertex(v int32, wanted int64) (moved int64) {
	if wanted == 0 || p.sides.Place(v) == Far {
		return wanted
	}
	links := p.network.Links(v)
	// Edges are in order of their lowest heads, and the latest far ones have carried the least.
	last := sort.Search(len(links), func(i int) bool { return p.sides.Edges[links[i].Edge].lowest >= p.sides.Root })
	for i := last - 1; i >= 0 && moved < wanted; i-- {
		moved += p.drainFrom(links[i], wanted-moved)
		p.Work++
	}
	return moved
}

// drainFrom sends up to the given amount into an edge that drains, and returns how much it sent.
func (p *Pump) drainFrom(l Link, most int64) int64 {
	f := p.flow
	if l.Mate != graph.None && f.sent[l.Mate] > 0 && p.sides.Place(p.network.Pins[l.Mate]) == Far {
		f.add(l.Edge, l.Mate, -f.sent[l.Mate])
	}
	amount := min(f.room(l.Edge, l.Pin), most)
	if amount > 0 {
		f.add(l.Edge, l.Pin, amount)
	}
	return amount
}
