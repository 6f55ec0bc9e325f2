package outages

import (
	"slices"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/question"
)

// expandFirst leaves the cell open if the run is stopped, or its scan goes on.
func (p *partition) expandFirst() (done bool, err error) {
	c := p.open.Pop()
	if c.extra == 1 && (!p.hasRoom(c.failed, 2) || !p.byImpact || p.exhaustive) {
		done = p.scanSome(c)
	} else {
		done, err = p.search(c)
	}
	if !done || c.scanning != nil {
		p.open.Push(c)
	}
	return done, err
}

func with(items []int32, more ...int32) []int32 {
	return slices.Sorted(slices.Values(slices.Concat(items, more)))
}

// outageOf returns some items as a set, if every one of them adds to what they leave unserved.
func (p *partition) outageOf(network *service.Network, items []int32, unserved int64) *outage {
	for i := range items {
		if network.Unserved(slices.Concat(items[:i], items[i+1:])) == unserved {
			return nil
		}
	}
	value, _ := p.value(items, 0)
	return &outage{p.placeOf(unserved, value), items}
}

// scanSome tries the next few single items, so that a short list need not wait for them all. After the last it splits the cell.
// It tries only the items that carry flow, since the flow stands without any other.
func (p *partition) scanSome(c *cell) (done bool) {
	if c.scanning == nil {
		own, out := p.network().Unserved(c.failed), query.Marks(p.q.Items(), slices.Concat(c.failed, c.spared()))
		idle := func(item int32) bool { return out[item] || !p.network().Carries(item) }
		c.scanning = &scanning{own: own, items: slices.DeleteFunc(slices.Clone(p.items), idle)}
	}
	s := c.scanning
	batch := s.items[s.tried:min(len(s.items), 2*s.tried+jobsPerThread())]
	harmful, outages := make([]bool, len(batch)), make([]*outage, len(batch))
	done = p.team.each(len(batch), func(network *service.Network, i int) {
		items := with(c.failed, batch[i])
		if unserved := network.Unserved(items); unserved > s.own && p.hasRoom(items, 0) {
			harmful[i], outages[i] = true, p.outageOf(network, items, unserved)
		}
	})
	if !done {
		return false
	}
	for i, item := range batch {
		if harmful[i] {
			c.by = append(c.by, item)
		}
		if outages[i] != nil {
			p.found.Push(*outages[i])
		}
	}
	s.tried += len(batch)
	if s.tried < len(s.items) {
		return true
	}
	c.step, c.scanning = scan, nil
	for i, item := range c.by {
		p.addCell(c, &cell{failed: with(c.failed, item), spares: c.by[:i], extra: 1}, c.bound)
	}
	p.addCell(c, &cell{failed: c.failed, spares: c.by, extra: 2}, c.bound)
	return true
}

// scan tries all the single items that are left.
func (p *partition) scan(c *cell) (done bool) {
	for c.step == "" {
		if !p.scanSome(c) {
			return false
		}
	}
	return true
}

// search splits a cell by its first harmful set, which also bounds the rest. A cell that has none is closed.
func (p *partition) search(c *cell) (done bool, err error) {
	best, bound, done, err := p.firstOf(c)
	if !done || best == nil {
		return done, err
	}
	c.step, c.by = split, best
	failed := c.failed
	for i, item := range best {
		p.addCell(c, &cell{failed: failed, spares: best[i : i+1], extra: max(c.extra-int64(i), 1)}, bound)
		failed = with(failed, item)
		if found := p.outageOf(p.network(), failed, p.network().Unserved(failed)); found != nil {
			p.found.Push(*found)
		}
	}
	p.addCell(c, &cell{failed: failed, extra: 1}, bound)
	return true, nil
}

// firstOf returns items that add to the harm of a cell's own, and a place that no such set goes before.
func (p *partition) firstOf(c *cell) (best []int32, bound place, done bool, err error) {
	network := p.network()
	rewrite, err := NewRewrite(p.q, Scope{Failed: c.failed, Spared: c.spared(), Above: network.Unserved(c.failed), Limits: p.limits})
	if err != nil {
		return nil, bound, false, err
	}
	byLoss := p.byImpact && !p.exhaustive
	command, asked := rewrite.Command, rewrite.Question
	if !byLoss && p.hasRoom(c.failed, manyFailures) {
		command, asked = question.CommandMinCut, rewrite.Cheapest()
	}
	r, err := p.ask(p.ctx, command, rewrite.H, asked, question.Options{Threads: p.q.Options.Threads})
	if err != nil || r.Stopped != "" {
		return nil, bound, false, err
	}
	for i := range r.Cuts {
		items := network.Needed(c.failed, rewrite.Items(&r.Cuts[i]))
		whole := with(c.failed, items...)
		at := place{loss: c.bound.loss}
		at.value, _ = p.value(whole, 0)
		if byLoss {
			at.loss = network.Unserved(whole)
		} else if command == question.CommandMinCut && p.q.Objectives > 1 {
			at.value = *r.Value // the least largest cost of the added items need not be that of the whole
		}
		if best == nil || at.compare(bound) < 0 {
			best, bound = items, at
		}
	}
	return best, bound, true, nil
}

// manyFailures is where the whole front of a cell stops being a cheap way to its first set.
const manyFailures = 4
