package risk

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/internal/graph"
)

// A Cut is some failures, each of which adds to the loss.
type Cut struct {
	Items []int32
	// Chance is that of all being down, and Added the loss above the baseline.
	Chance float64
	Added  int64
}

func (c Cut) expected() float64 { return c.Chance * float64(c.Added) }

// The limits of the search for cuts. On thirteen real networks, ten times as much finds no other.
const (
	mostCuts      = estimate.MostCuts
	startingItems = 48
	setsPerStart  = 256
	mostCutWork   = 1 << 23
)

// A cutSearch looks for the cuts of the greatest expected loss. Each item of one saves about that
// much, so it starts from the items that save most. A cut in which an item matters must break every
// detour around that item, so it branches on the items of a shortest detour.
type cutSearch struct {
	*gauge
	graph *digraph
	// leading lists the items that save most, in order. Their searches are disjoint: searched marks those that are done.
	leading  []int32
	searched []bool
	cuts     []Cut

	dead, seen    graph.Stamps
	toward, queue []int32
}

// likeliest also tries the likeliest of some sets that are known to do harm. It does a tenth
// of its work even after a stop, which takes some milliseconds.
func likeliest(c crew.Crew, m *model, b *Bounds, known [][]int32) []Cut {
	s := &cutSearch{gauge: m.newGauge(), graph: m.digraphs[0], searched: make([]bool, len(m.Down))}
	nodes := len(s.graph.rank)
	s.toward = make([]int32, nodes)
	s.dead.Reset(nodes)
	s.seen.Reset(nodes)
	s.leading = slices.DeleteFunc(graph.Identity(len(m.Down)), func(item int32) bool { return b.Saves[item].High == 0 })
	slices.SortStableFunc(s.leading, func(x, y int32) int {
		return cmp.Or(cmp.Compare(b.Saves[y].Low, b.Saves[x].Low), cmp.Compare(b.Saves[y].High, b.Saves[x].High))
	})
	s.leading = s.leading[:min(len(s.leading), startingItems)]
	slices.SortStableFunc(known, func(x, y []int32) int { return cmp.Compare(m.chanceOf(y), m.chanceOf(x)) })
	for i := 0; i < min(len(known), setsPerStart) && s.work < mostCutWork/10; i++ {
		s.consider(Cut{Items: known[i]})
	}
	for _, item := range s.leading {
		if c.Stopped() && s.work > mostCutWork/10 {
			break
		}
		s.searchFrom(item, s.work+mostCutWork/startingItems)
		s.searched[item] = true
	}
	return s.cuts
}

// A trial is a set of failures that may become a cut, which parts a node behind its first item from one before it.
// Where several lie before the item, any might be the one, so the root stands in.
type trial struct {
	Cut
	before, behind int32
	// isFirst marks the trials of one such pair of nodes, so that no set of leading items is tried twice for each.
	isFirst bool
}

func (s *cutSearch) searchFrom(start int32, workLimit int) {
	trials := graph.NewHeap(func(a, b *trial) bool {
		return a.Chance > b.Chance || a.Chance == b.Chance && len(a.Items) < len(b.Items)
	})
	for _, node := range s.graph.nodesOf.Of(start) {
		for _, behind := range s.graph.out.Of(node) {
			t := trial{Cut: Cut{Items: []int32{start}, Chance: s.Down[start]}, before: s.graph.root, behind: behind, isFirst: trials.Len() == 0}
			if in := s.graph.in.Of(node); len(in) == 1 || len(in) == 2 && slices.Contains(in, behind) {
				t.before = in[max(0, slices.IndexFunc(in, func(v int32) bool { return v != behind }))]
			}
			if t.before != behind {
				trials.Push(t)
			}
		}
	}
	s.consider(Cut{Items: []int32{start}, Chance: s.Down[start]})
	for sets := 0; trials.Len() > 0 && sets < setsPerStart && s.work < workLimit; sets++ {
		t := trials.Pop()
		if len(s.cuts) == mostCuts && t.Chance*float64(s.most-s.baseline) <= s.cuts[mostCuts-1].expected() {
			return
		}
		if s.consider(t.Cut) {
			continue
		}
		for _, item := range s.branches(t) {
			if !s.searched[item] && !slices.Contains(t.Items, item) {
				next := t
				next.Items, next.Chance = append(slices.Clip(t.Items), item), t.Chance*s.Down[item]
				trials.Push(next)
			}
		}
	}
}

// consider reports whether some failures do harm, and then keeps those of them that it needs.
func (s *cutSearch) consider(c Cut) bool {
	c.Added = s.added(c.Items)
	if c.Added == 0 {
		return false
	}
	c.Items = slices.Sorted(slices.Values(c.Items))
	for i := len(c.Items) - 1; i >= 0; i-- {
		if s.addedWithout(c.Items, i, i+1) == c.Added {
			c.Items = slices.Delete(c.Items, i, i+1)
		}
	}
	c.Chance = s.chanceOf(c.Items)
	at, known := slices.BinarySearchFunc(s.cuts, c, func(a, b Cut) int {
		return cmp.Or(cmp.Compare(b.expected(), a.expected()), slices.Compare(a.Items, b.Items))
	})
	if !known && at < mostCuts {
		s.cuts = slices.Insert(s.cuts, at, c)
		s.cuts = s.cuts[:min(len(s.cuts), mostCuts)]
	}
	return true
}

// branches lists the items of a shortest detour to the node behind the start, from the root or from before the start.
// Under capacities a detour that works may still be too small, so the leading items are tried as well.
func (s *cutSearch) branches(t trial) (items []int32) {
	g := s.graph
	s.dead.Clear()
	s.seen.Clear()
	for _, item := range t.Items {
		for _, node := range g.nodesOf.Of(item) {
			s.dead.Add(node)
		}
	}
	for node := s.detour(t.before, t.behind); node != none; node = s.toward[node] {
		items = append(items, g.itemsOf.Of(node)...)
	}
	if s.Flow != nil && t.isFirst {
		items = append(items, s.leading...)
	}
	return distinct(items)
}

// detour searches back from the end for the start or the root, and returns the one that it finds, or none. Toward then leads to the end.
func (s *cutSearch) detour(start, end int32) int32 {
	s.queue, s.toward[end] = append(s.queue[:0], end), none
	s.seen.Add(end)
	for i := 0; i < len(s.queue); i++ {
		node := s.queue[i]
		s.work++
		if node == start || node == s.graph.root {
			return node
		}
		for _, before := range s.graph.in.Of(node) {
			if !s.seen.Has(before) && !s.dead.Has(before) {
				s.seen.Add(before)
				s.queue, s.toward[before] = append(s.queue, before), node
			}
		}
	}
	return none
}
