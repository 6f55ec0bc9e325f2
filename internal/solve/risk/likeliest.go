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

// The limits of the search for cuts. On the networks of the benchmark, ten times as much finds no other.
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

	dead, seen, goal graph.Stamps
	toward, queue    []int32
}

// likeliest does a tenth of its work even after a stop, which takes some milliseconds.
func likeliest(c crew.Crew, m *model, b *Bounds) []Cut {
	s := &cutSearch{gauge: m.newGauge(), graph: m.digraphs[0], searched: make([]bool, len(m.Down))}
	nodes := len(s.graph.rank)
	s.toward = make([]int32, nodes)
	s.dead.Reset(nodes)
	s.seen.Reset(nodes)
	s.goal.Reset(nodes)
	s.leading = slices.DeleteFunc(graph.Identity(len(m.Down)), func(item int32) bool { return b.Saves[item].High == 0 })
	slices.SortStableFunc(s.leading, func(x, y int32) int {
		return cmp.Or(cmp.Compare(b.Saves[y].Low, b.Saves[x].Low), cmp.Compare(b.Saves[y].High, b.Saves[x].High))
	})
	s.leading = s.leading[:min(len(s.leading), startingItems)]
	for _, item := range s.leading {
		if c.Stopped() && s.work > mostCutWork/10 {
			break
		}
		s.searchFrom(item, s.work+mostCutWork/startingItems)
		s.searched[item] = true
	}
	return s.cuts
}

// A trial is a set of failures that may become a cut. Its first item is the start, behind which lies the node to cut off.
type trial struct {
	Cut
	behind int32
}

func (s *cutSearch) searchFrom(start int32, workLimit int) {
	trials := graph.NewHeap(func(a, b *trial) bool {
		return a.Chance > b.Chance || a.Chance == b.Chance && len(a.Items) < len(b.Items)
	})
	for _, node := range s.graph.nodesOf.Of(start) {
		for _, behind := range s.graph.out.Of(node) {
			trials.Push(trial{Cut{Items: []int32{start}, Chance: s.Down[start]}, behind})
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
				trials.Push(trial{Cut{Items: append(slices.Clip(t.Items), item), Chance: t.Chance * s.Down[item]}, t.behind})
			}
		}
	}
}

// consider reports whether some failures do harm, and then keeps those of them that it needs.
func (s *cutSearch) consider(c Cut) bool {
	if c.Added = s.added(c.Items); c.Added == 0 {
		return false
	}
	c.Items, c.Chance = slices.Sorted(slices.Values(c.Items)), 1
	for i := len(c.Items) - 1; i >= 0; i-- {
		if s.addedWithout(c.Items, i, i+1) == c.Added {
			c.Items = slices.Delete(c.Items, i, i+1)
		}
	}
	for _, item := range c.Items {
		c.Chance *= s.Down[item]
	}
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
	s.goal.Clear()
	s.seen.Clear()
	for _, item := range t.Items {
		for _, node := range g.nodesOf.Of(item) {
			s.dead.Add(node)
		}
	}
	s.goal.Add(g.root)
	for _, node := range g.in.Of(t.behind) {
		for _, before := range g.in.Of(node) {
			if before != t.behind && slices.Contains(g.itemsOf.Of(node), t.Items[0]) {
				s.goal.Add(before)
			}
		}
	}
	for node := s.detour(t.behind); node != none; node = s.toward[node] {
		items = append(items, g.itemsOf.Of(node)...)
	}
	if s.Flow != nil && t.behind == g.out.Of(g.nodesOf.Of(t.Items[0])[0])[0] {
		items = append(items, s.leading...)
	}
	return distinct(items)
}

// detour searches back from a node for a goal, from which toward then leads to it. It returns none if there is no way.
func (s *cutSearch) detour(end int32) int32 {
	s.queue, s.toward[end] = append(s.queue[:0], end), none
	s.seen.Add(end)
	for i := 0; i < len(s.queue); i++ {
		node := s.queue[i]
		if s.work++; s.goal.Has(node) {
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
