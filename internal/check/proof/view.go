package proof

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// MaxCeiling is the most that a mixture may give a live corner.
const MaxCeiling = 1<<62 - 1

// A Mixture holds a multiplier and a shift for each column, and weighs x units of it as
// (x >> shift) * multiplier. It rounds down, so the parts of a total never weigh more than the total.
type Mixture []int64

// Weigh returns the weight of some units of column k, or most if that is less.
func (m Mixture) Weigh(k int, units, most int64) int64 {
	high, low := bits.Mul64(uint64(units>>m[2*k+1]), uint64(m[2*k]))
	if high != 0 || low > uint64(most) {
		return most
	}
	return int64(low)
}

// ceilings weighs each live corner, less what is spent if that is asked for, and returns one more than the heaviest.
func (f *Frame) ceilings(m Mixture, lessSpent bool) (ceilings []int64, enough int64, err error) {
	if len(m) != 2*len(f.Columns) {
		return nil, 0, errors.New("a mixture needs a multiplier and a shift for each column")
	}
	ceilings = make([]int64, len(f.Corners))
	for k, column := range f.Spent {
		if m[2*k+1] > 62 {
			return nil, 0, errors.New("a shift is above 62")
		}
		for _, corner := range f.Live {
			units := column.Ceilings[corner]
			if lessSpent {
				units -= column.Bound
			}
			ceilings[corner] += m.Weigh(k, units, MaxCeiling+1)
			if ceilings[corner] > MaxCeiling {
				return nil, 0, errors.New("a mixture makes a corner too heavy")
			}
		}
	}
	return ceilings, slices.Max(ceilings) + 1, nil
}

// Weights returns what each item, near node or far node weighs in a mixture, or most if that is less.
func (n *Network) Weights(m Mixture, side Truth, most int64) []int64 {
	size := n.Nodes
	if side == Open {
		size = n.Items
	}
	weights := make([]int64, size)
	for k, c := range n.Columns {
		if c.Side == side && m[2*k] != 0 {
			for i, units := range c.Units {
				weights[i] += m.Weigh(k, units, most-weights[i])
			}
		}
	}
	return weights
}

// A View says that every solution which agrees with the facts weighs, in some mixture, at least a constant plus
// the Cost of its near nodes and paid items. Bound is the least that this sum can be. Flows, paths
// and spared sets each add to the sum a term that is never positive, so they keep that true.
type View struct {
	Gauge
	Cost []int64 // by variable, for nodes and items
	Flow []int64 // by pin: what goes from the node into the link
}

// NewView returns a view without flow, and leaves the frame as it is.
func (f *Frame) NewView(m Mixture) (*View, error) {
	ceilings, enough, err := f.ceilings(m, false)
	if err != nil {
		return nil, err
	}
	v := &View{Gauge: Gauge{Ceilings: ceilings, quiet: -1}, Flow: make([]int64, len(f.Roles))}
	v.Cost = append(f.Weights(m, Yes, enough), f.Weights(m, Open, enough)...)
	var sum Frame // keeps no trail
	for node, far := range f.Weights(m, No, enough) {
		v.Cost[node] -= far
		sum.add(&v.Bound, far)
	}
	for x, cost := range v.Cost {
		if f.Value[x] == Yes || f.Value[x] == Open && cost < 0 {
			sum.add(&v.Bound, cost)
		}
	}
	if sum.overflow {
		return nil, errOverflow
	}
	return v, nil
}

var errOverflow = errors.New("a sum does not fit in 64 bits")

// shift changes what one variable costs.
func (f *Frame) shift(v *View, x int32, amount int64) {
	was := v.Cost[x]
	f.add(&v.Cost[x], amount)
	switch f.Value[x] {
	case Yes:
		f.add(&v.Bound, amount)
	case Open:
		f.add(&v.Bound, min(v.Cost[x], 0)-min(was, 0))
	}
}

// hop checks that two numbers are pins of one link.
func (f *Frame) hop(from, to int64) (link int32, err error) {
	if max(from, to) >= int64(len(f.LinkOf)) || from == to || f.LinkOf[from] != f.LinkOf[to] {
		return 0, errors.New("a hop needs two pins of one link")
	}
	return f.LinkOf[from], nil
}

var errDirection = errors.New("it goes against a link's direction")

// flow takes hops of two pins and an amount. A link's load is all that enters it. What the
// near nodes send out, net, is at most the load of the broken links, whether or not flow is conserved.
func (f *Frame) flow(v *View, hops []int64) error {
	if len(hops)%3 != 0 {
		return errors.New("each hop needs two pins and an amount")
	}
	for ; len(hops) > 0; hops = hops[3:] {
		from, to, amount := hops[0], hops[1], hops[2]
		link, err := f.hop(from, to)
		if err != nil {
			return err
		}
		relief := min(max(v.Flow[to], 0), amount) - (amount - min(max(-v.Flow[from], 0), amount))
		f.add(&v.Flow[from], amount)
		f.add(&v.Flow[to], -amount)
		if v.Flow[from] > 0 && f.Roles[from]&hypergraph.Tail == 0 || v.Flow[to] < 0 && f.Roles[to]&hypergraph.Head == 0 {
			return errDirection
		}
		f.shift(v, f.Pins.Values[from], amount)
		f.shift(v, f.Pins.Values[to], -amount)
		for _, item := range f.ItemsOf.At(link) {
			f.shift(v, f.Item(item), relief)
		}
		if f.Room() < 0 {
			return ErrTooLarge
		}
	}
	return nil
}

// path takes an amount, and hops of two pins. If it starts near and ends far then one
// of its items is paid for, so each is charged once, however many of its links the path uses.
func (f *Frame) path(v *View, args []int64) error {
	if len(args) < 3 || len(args)%2 == 0 {
		return errors.New("a path needs an amount, and two pins for each hop")
	}
	amount, pins := args[0], args[1:]
	var items []int32
	for i := 0; i < len(pins); i += 2 {
		link, err := f.hop(pins[i], pins[i+1])
		switch {
		case err != nil:
			return err
		case f.Roles[pins[i]]&hypergraph.Tail == 0 || f.Roles[pins[i+1]]&hypergraph.Head == 0:
			return errDirection
		case i > 0 && f.Pins.Values[pins[i-1]] != f.Pins.Values[pins[i]]:
			return errors.New("a hop does not start where the last one ended")
		}
		items = append(items, f.ItemsOf.At(link)...)
		if len(items) > len(f.ItemsOf.Values) {
			return errors.New("a path repeats its links")
		}
	}
	f.shift(v, f.Pins.Values[pins[0]], amount)
	f.shift(v, f.Pins.Values[pins[len(pins)-1]], -amount)
	slices.Sort(items)
	for _, item := range slices.Compact(items) {
		f.shift(v, f.Item(item), -amount)
	}
	return nil
}

// charge uses the knowledge that one of some items is paid for: each view gains the least that one of them costs.
func (f *Frame) charge(items []int32) {
	items = slices.DeleteFunc(items, func(item int32) bool { return f.Value[f.Item(item)] == No })
	if len(items) == 0 {
		f.conflict = true
		return
	}
	for _, v := range f.Views {
		least := v.Cost[f.Item(items[0])]
		for _, item := range items {
			least = min(least, v.Cost[f.Item(item)])
		}
		if least > 0 {
			f.add(&v.Bound, least)
			for _, item := range items {
				f.shift(v, f.Item(item), -least)
			}
		}
	}
}
