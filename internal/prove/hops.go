package prove

import "github.com/hypercut/hypercut/internal/check/proof"

// This file writes flows into the proof. A flow step holds the number
// of a view, and then hops: two pins of a link and an amount.

// commit writes what the last send changed.
func (d *dinic) commit() {
	d.hops = append(d.hops[:0], int64(d.view.number))
	for _, link := range d.changed {
		d.addHops(link, func(pin int32) int64 { return int64(d.side)*d.pinFlow[pin] - d.view.Flow[pin] })
	}
	full := d.fullAt == d.steps
	d.flush()
	if full {
		d.fullAt = d.steps
	}
}

// keep puts what the last send changed into a view that is not part of the proof. Its costs are then out of date.
func (d *dinic) keep() {
	for _, link := range d.changed {
		for pin := d.Pins.Start[link]; pin < d.Pins.Start[link+1]; pin++ {
			d.view.Flow[pin] = int64(d.side) * d.pinFlow[pin]
		}
	}
}

// fillLike gives a new view the flow of such a one.
func (d *dinic) fillLike(view, like *scalarization) {
	d.hops = append(d.hops[:0], int64(view.number))
	for link := range d.Links() {
		d.addHops(link, func(pin int32) int64 { return like.Flow[pin] })
	}
	d.flush()
}

// clearBroken takes a view's flow off the broken links, where it can only be in the way.
func (d *dinic) clearBroken(view *scalarization) {
	d.hops = append(d.hops[:0], int64(view.number))
	for _, b := range d.broken {
		first, end := d.Pins.Start[b.link], d.Pins.Start[b.link+1]
		crossing := true // flow that goes straight from near to far is counted once, and may stay
		for pin := first; pin < end && crossing; pin++ {
			amount := view.Flow[pin]
			crossing = amount == 0 || amount > 0 && d.Value[d.Pins.Values[pin]] == proof.Yes || amount < 0 && d.Value[d.Pins.Values[pin]] == proof.No
		}
		d.work += int(end - first)
		if !crossing {
			d.addHops(b.link, func(pin int32) int64 { return -view.Flow[pin] })
		}
	}
	d.flush()
}

// addHops pairs the pins of a link whose flow is to rise with those whose flow is to fall.
func (d *dinic) addHops(link int32, change func(pin int32) int64) {
	to, due := d.Pins.Start[link]-1, int64(0)
	for from := to + 1; from < d.Pins.Start[link+1]; from++ {
		for rise := change(from); rise > 0; {
			for due <= 0 {
				to++
				due = -change(to)
			}
			amount := min(rise, due)
			d.hops = append(d.hops, int64(from), int64(to), amount)
			rise, due = rise-amount, due-amount
		}
	}
}

// flush writes the hops, in as many steps as they need.
func (d *dinic) flush() {
	const most = 3 << 16 // numbers in a step: whole hops, and far fewer than proof.MaxNumbers
	depth := d.depth()
	for hops := d.hops[1:]; len(hops) > 0 && d.within(depth); hops = hops[min(most, len(hops)):] {
		d.stepArgs = append(append(d.stepArgs[:0], d.hops[0]), hops[:min(most, len(hops))]...)
		d.step(proof.RuleFlow, d.stepArgs...)
	}
}
