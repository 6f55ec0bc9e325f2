package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/graph"
)

// A finder looks for paths that use few open items. A path pays for a group once, where a
// flow would pay for each of its links, so a packing of paths bounds groups much better.
type finder struct {
	*prover
	side  proof.Truth
	stamp int64
	nodes []visit // from is the pin by which the node was reached
	links []visit // from is the pin by which the link was entered
	// taken holds what the packing at hand has used of each variable's cost.
	taken    []int64
	borrowed []int32
	// reached lists the nodes of the last search.
	reached, dear, later []int32
	// pins holds the hops of the last path from the side's end, and items its open items.
	pins, items []int32
}

type visit struct {
	stamp int64
	from  int32
}

// left returns what a variable still costs in the packing.
func (f *finder) left(view *scalarization, x int32) int64 {
	if x < f.Nodes {
		return int64(f.side)*view.Cost[x] - f.taken[x]
	}
	return view.Cost[x] - f.taken[x]
}

// find looks for a path from a side to the other that avoids the broken links. With a view it also avoids
// the items that are used up, and may end at a node that would cost something on the first side.
func (f *finder) find(side proof.Truth, view *scalarization) bool {
	graph.Resize(&f.nodes, int(f.Nodes))
	graph.Resize(&f.links, int(f.Links()))
	f.side, f.reached, f.dear, f.later = side, f.reached[:0], f.dear[:0], f.later[:0]
	f.stamp++
	for _, p := range f.placed[at(side)] {
		f.nodes[p.node], f.reached = visit{f.stamp, none}, append(f.reached, p.node)
	}
	enter := entering(side)
	for next, opened := 0, 0; ; {
		switch {
		case next < len(f.reached):
			u := f.reached[next]
			next++
			if !f.tick(3 * len(f.PinsOf.At(u))) {
				return false
			}
			for _, pin := range f.PinsOf.At(u) {
				link := f.LinkOf[pin]
				if f.Roles[pin]&enter == 0 || f.links[link].stamp == f.stamp || f.isBroken(link) {
					continue
				}
				f.links[link] = visit{f.stamp, pin}
				switch usable, free := f.classify(link, f.nodes[u].from, view); {
				case !usable:
				case free || f.Touched(link)&^enter != 0: // the second ends a path at once
					if f.pass(link, view) {
						return true
					}
				default:
					f.later = append(f.later, link)
				}
			}
		case opened < len(f.dear):
			opened++
			if f.pass(f.dear[opened-1], view) {
				return true
			}
		case len(f.later) > 0:
			f.dear, f.later, opened = f.later, f.dear[:0], 0
		default:
			return false
		}
	}
}

// classify says whether a path that came by some pin may go on through a link, and whether that adds no item.
func (f *finder) classify(link, came int32, view *scalarization) (usable, free bool) {
	free = true
	for _, item := range f.ItemsOf.At(link) {
		if !f.isOpen(item) {
			continue
		}
		if view != nil && f.left(view, f.Item(item)) <= 0 {
			return false, false
		}
		free = free && came != none && slices.Contains(f.ItemsOf.At(f.LinkOf[came]), item)
	}
	return true, free
}

// pass reaches the nodes beyond a link, and reports whether one of them ends the path.
func (f *finder) pass(link int32, view *scalarization) bool {
	for pin := f.Pins.Start[link]; pin < f.Pins.Start[link+1]; pin++ {
		v := f.Pins.Values[pin]
		f.work++
		if f.Roles[pin]&^entering(f.side) == 0 || f.nodes[v].stamp == f.stamp {
			continue
		}
		f.nodes[v], f.reached = visit{f.stamp, pin}, append(f.reached, v)
		if f.Value[v] == -f.side || view != nil && f.left(view, v) > 0 {
			f.trace(pin)
			return true
		}
	}
	return false
}

func (f *finder) trace(last int32) {
	f.pins, f.items = f.pins[:0], f.items[:0]
	for pin := last; pin != none; {
		link := f.LinkOf[pin]
		from := f.links[link].from
		f.pins, pin = append(f.pins, pin, from), f.nodes[f.Pins.Values[from]].from
		for _, item := range f.ItemsOf.At(link) {
			if f.isOpen(item) {
				f.items = append(f.items, item)
			}
		}
	}
	slices.Reverse(f.pins)
	slices.Sort(f.items)
	f.items = slices.Compact(f.items)
}

func (f *finder) has(node int32) bool { return f.nodes[node].stamp == f.stamp }

// pack appends the steps of a greedy packing that raises a view by up to an amount, and returns what it gains.
func (f *finder) pack(view *scalarization, side proof.Truth, amount int64, steps [][]int64) (gain int64, _ [][]int64) {
	graph.Resize(&f.taken, len(view.Cost))
	for gain < amount && f.find(side, view) {
		f.borrowed = slices.Grow(f.borrowed, len(f.items)+1)
		used := f.borrowed[len(f.borrowed):]
		if end := f.Pins.Values[f.pins[len(f.pins)-1]]; f.Value[end] == proof.Open {
			used = append(used, end)
		}
		for _, item := range f.items {
			used = append(used, f.Item(item))
		}
		share := amount - gain
		for _, x := range used {
			share = min(share, f.left(view, x))
		}
		for _, x := range used {
			f.taken[x] += share
		}
		step := []int64{int64(view.number), share}
		for _, pin := range f.pins {
			step = append(step, int64(pin))
		}
		if side == proof.No {
			slices.Reverse(step[2:])
		}
		gain, steps, f.borrowed = gain+share, append(steps, step), f.borrowed[:len(f.borrowed)+len(used)]
	}
	for _, x := range f.borrowed {
		f.taken[x] = 0
	}
	f.borrowed = f.borrowed[:0]
	return gain, steps
}

// packPaths closes the branch if packings rule out every corner. Otherwise it writes
// nothing, since paths cannot be taken back, and those of one case would block better ones in the next.
func (p *prover) packPaths() {
	depth, live := p.depth(), slices.Clone(p.Live)
	var steps [][]int64
	for _, view := range p.scalarizations {
		if !view.packs {
			continue
		}
		var ceiling, gain int64
		for _, corner := range live {
			ceiling = max(ceiling, view.Ceilings[corner])
		}
		before, paths := len(live), len(steps)
		gain, steps = p.finder.pack(view, p.sideFor(view), ceiling+1-view.Bound, steps)
		live = slices.DeleteFunc(live, func(corner int32) bool { return view.Ceilings[corner] < view.Bound+gain })
		if len(live) == before {
			steps = steps[:paths]
		}
		if len(live) == 0 {
			p.promote(view)
			for ; len(steps) > 0 && p.within(depth); steps = steps[1:] {
				p.step(proof.RulePath, steps[0]...)
			}
			return
		}
	}
}
