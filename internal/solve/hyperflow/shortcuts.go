package hyperflow

import (
	"sort"

	"github.com/hypercut/hypercut/internal/graph"
)

// shortCuts pushes along paths of one and two edges without laying them out. In
// a dense graph those carry nearly all the flow, and a level graph would read every
// neighbour's links to find them.
func (d *Dinic) shortCuts(seeds []Link) {
	f := d.flow
	for _, l := range seeds {
		if f.Value < d.limit && d.sides.Drains(l.Edge) {
			f.Value += d.drainFrom(l, d.limit-f.Value)
		}
	}
	for _, l := range seeds {
		if f.Value >= d.limit {
			return
		}
		if l.OtherPin == graph.None || d.sides.Drains(l.Edge) {
			continue
		}
		if moved := d.drainVertex(d.network.Pins[l.OtherPin], min(f.linkResidual(l), d.limit-f.Value)); moved > 0 {
			f.add(l.Edge, l.OtherPin, -moved)
			f.add(l.Edge, l.Pin, moved)
			f.Value += moved
		}
	}
}

// drainVertex sends up to the wanted amount from v straight to the far side, and returns how much it sent.
func (d *Dinic) drainVertex(v int32, wanted int64) (moved int64) {
	if wanted == 0 || d.sides.Place(v) == Far {
		return wanted
	}
	links := d.network.Links(v)
	// Edges are in order of their lowest heads, and the latest far ones have carried the least.
	last := sort.Search(len(links), func(i int) bool { return d.sides.Edges[links[i].Edge].lowest >= d.sides.Root })
	for i := last - 1; i >= 0 && moved < wanted; i-- {
		moved += d.drainFrom(links[i], wanted-moved)
		d.Work++
	}
	return moved
}

// drainFrom sends up to the given amount into an edge that drains, and returns how much it sent.
func (d *Dinic) drainFrom(l Link, most int64) int64 {
	f := d.flow
	if l.OtherPin != graph.None && f.sent[l.OtherPin] > 0 && d.sides.Place(d.network.Pins[l.OtherPin]) == Far {
		f.add(l.Edge, l.OtherPin, -f.sent[l.OtherPin])
	}
	amount := min(f.residual(l.Edge, l.Pin), most)
	if amount > 0 {
		f.add(l.Edge, l.Pin, amount)
	}
	return amount
}
