package proof

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// A Truth is what is known of a variable. Yes means near, paid for or broken.
type Truth int8

// Negating a Truth gives its opposite.
const (
	No   Truth = -1
	Open Truth = 0
	Yes  Truth = 1
)

// A Gauge is a lower bound on one total of every solution that agrees with the facts.
// It rules out each corner whose ceiling it exceeds.
type Gauge struct {
	Bound    int64
	Ceilings []int64 // by corner
	quiet    int64   // no live corner has a lower ceiling
}

// A Frame is a network and what is known about it in the current branch. What is
// left to show is that no solution agrees with the facts and lies under a live corner.
type Frame struct {
	*Network
	// Value holds what is known of each variable, and Facts lists those that are not Open.
	Value []Truth
	Facts []int32
	Paid  []int32 // the items among them
	// Corners gives the number that each of the frame's corners has in its section.
	Corners []int32
	// Live lists the corners that are left. Its elements never change.
	Live []int32
	// Spent has a gauge for each column, whose ceilings are the corners themselves.
	Spent []Gauge
	Views []*View
	// NodeFrom and ItemFrom map the nodes and items of the frame before this one to its own, or to -1.
	NodeFrom, ItemFrom []int32

	// origin gives each item's number in the first frame, and prepaid those that earlier frames paid for.
	// They are exact only where parallel links stay apart.
	origin, prepaid []int32
	touched         []int64 // by link: Tail once it has a near tail, and Head once it has a far head
	followed        int     // the facts whose consequences are drawn
	conflict        bool
	overflow        bool

	// While a branch of this frame is open, the trail keeps what is overwritten.
	branches int
	trail    []change
	// room is how many words of memory are left, before this frame and after it. The trail takes from that.
	roomBefore, room int
}

type change struct {
	at  *int64
	was int64
}

// newFrame takes the ceilings of each column, with one entry for each of the corners.
func newFrame(n *Network, corners []int32, ceilings [][]int64, room int) *Frame {
	f := &Frame{Network: n, Corners: corners, Live: upTo(int32(len(corners))), roomBefore: room}
	f.Value, f.touched = make([]Truth, n.Link(n.Links())), make([]int64, n.Links())
	f.room = room - n.words() - len(corners)*(len(ceilings)+1)
	for _, column := range ceilings {
		f.Spent = append(f.Spent, Gauge{Ceilings: column, quiet: -1})
	}
	f.assign(NearNode, Yes)
	f.assign(FarNode, No)
	for link := range n.Links() {
		if len(n.ItemsOf.At(link)) == 0 {
			f.assign(n.Link(link), No)
		}
	}
	return f
}

// Room returns how many more words of memory the proof may take.
func (f *Frame) Room() int { return f.room - 2*cap(f.trail) }

func upTo(n int32) []int32 {
	numbers := make([]int32, n)
	for i := range n {
		numbers[i] = i
	}
	return numbers
}

func (f *Frame) write(at *int64, value int64) {
	if f.branches > 0 {
		f.trail = append(f.trail, change{at, *at})
	}
	*at = value
}

// add is the only arithmetic on numbers that a proof controls.
func (f *Frame) add(at *int64, amount int64) {
	if amount == 0 {
		return
	}
	sum := *at + amount
	if sum > *at != (amount > 0) || sum == math.MinInt64 {
		f.overflow = true
	}
	f.write(at, sum)
}

// assign records a fact, and raises the gauges by what it costs.
func (f *Frame) assign(x int32, value Truth) {
	if f.Value[x] != Open {
		f.conflict = f.conflict || f.Value[x] != value
		return
	}
	f.Value[x], f.Facts = value, append(f.Facts, x)
	if x >= f.Link(0) {
		return
	}
	for _, view := range f.Views {
		f.add(&view.Bound, max(int64(value)*view.Cost[x], 0))
	}
	side, index := value, x
	if x >= f.Nodes {
		if value == No {
			return
		}
		side, index, f.Paid = Open, x-f.Nodes, append(f.Paid, x-f.Nodes)
	}
	for k := range f.Columns {
		if c := &f.Columns[k]; c.Side == side {
			f.add(&f.Spent[k].Bound, c.Units[index])
		}
	}
}

// propagate draws every consequence of the new facts, and reports whether they all agree.
func (f *Frame) propagate() bool {
	for ; f.followed < len(f.Facts) && !f.conflict; f.followed++ {
		switch x := f.Facts[f.followed]; {
		case x < f.Nodes:
			f.followNode(x)
		case x < f.Link(0):
			for _, link := range f.LinksOf.At(x - f.Nodes) {
				f.followItems(link)
			}
		default:
			f.followItems(x - f.Link(0))
			f.followPins(x - f.Link(0))
		}
	}
	return !f.conflict
}

// follow also drops the corners that the gauges rule out. It reports whether anything is left to show.
func (f *Frame) follow() bool {
	consistent := f.propagate()
	if !consistent {
		return false
	}
	for k := range f.Spent {
		f.sift(&f.Spent[k])
	}
	for _, view := range f.Views {
		f.sift(&view.Gauge)
	}
	return len(f.Live) > 0
}

func (f *Frame) followNode(node int32) {
	role := hypergraph.Tail
	if f.Value[node] == No {
		role = hypergraph.Head
	}
	for _, pin := range f.PinsOf.At(node) {
		if link := f.LinkOf[pin]; f.Roles[pin]&role != 0 && f.touched[link]&int64(role) == 0 {
			f.write(&f.touched[link], f.touched[link]|int64(role))
			f.followPins(link)
		}
	}
}

// followPins applies the rule that a link with a near tail and a far head is broken.
func (f *Frame) followPins(link int32) {
	switch touched := hypergraph.Role(f.touched[link]); {
	case touched == BothWays:
		f.assign(f.Link(link), Yes)
	case touched != 0 && f.Value[f.Link(link)] == No:
		side := Yes
		if touched == hypergraph.Head {
			side = No
		}
		for pin := f.Pins.Start[link]; pin < f.Pins.Start[link+1]; pin++ {
			if f.Roles[pin]&^touched != 0 {
				f.assign(f.Pins.Values[pin], side)
			}
		}
	}
}

// followItems applies the rule that a link is broken exactly if one of its items is paid for.
func (f *Frame) followItems(link int32) {
	broken := f.Link(link)
	var possible, last int32
	for _, item := range f.ItemsOf.At(link) {
		x := f.Item(item)
		if f.Value[broken] == No {
			f.assign(x, No)
		}
		if f.Value[x] == Yes {
			f.assign(broken, Yes)
		}
		if f.Value[x] != No {
			possible, last = possible+1, x
		}
	}
	if possible == 0 {
		f.assign(broken, No)
	} else if possible == 1 && f.Value[broken] == Yes {
		f.assign(last, Yes)
	}
}

// Touched returns Tail if a link has a near tail, and Head if it has a far head.
func (f *Frame) Touched(link int32) hypergraph.Role { return hypergraph.Role(f.touched[link]) }

// sift drops the corners whose ceilings a gauge exceeds.
func (f *Frame) sift(g *Gauge) {
	if g.Bound <= g.quiet {
		return
	}
	quiet, exceeded := int64(math.MaxInt64), 0
	for _, corner := range f.Live {
		if ceiling := g.Ceilings[corner]; ceiling < g.Bound {
			exceeded++
		} else {
			quiet = min(quiet, ceiling)
		}
	}
	f.write(&g.quiet, quiet)
	if exceeded == len(f.Live) {
		f.Live = nil
	} else if exceeded > 0 {
		f.Live = slices.DeleteFunc(slices.Clone(f.Live), func(corner int32) bool { return g.Ceilings[corner] < g.Bound })
	}
}

// Ceiling returns the most that a live corner allows a gauge.
func (f *Frame) Ceiling(g *Gauge) int64 {
	most := int64(-1)
	for _, corner := range f.Live {
		most = max(most, g.Ceilings[corner])
	}
	return most
}

// A position is a moment of a frame to which it can return.
type position struct {
	facts, paid, views, trail, room int
	live                            []int32
}

func (f *Frame) save() position {
	p := position{len(f.Facts), len(f.Paid), len(f.Views), len(f.trail), f.room, f.Live}
	f.branches++
	f.room -= 32 + len(f.Live)
	return p
}

func (f *Frame) restore(p position) {
	for _, c := range slices.Backward(f.trail[p.trail:]) {
		*c.at = c.was
	}
	for _, x := range f.Facts[p.facts:] {
		f.Value[x] = Open
	}
	if len(f.Views) > p.views { // so that their memory is free
		clear(f.Views[p.views:])
		clear(f.trail[p.trail:])
	}
	f.Facts, f.Paid, f.Views, f.trail = f.Facts[:p.facts], f.Paid[:p.paid], f.Views[:p.views], f.trail[:p.trail]
	f.Live, f.room, f.followed, f.conflict = p.live, p.room, p.facts, false
	f.branches--
}
