package outages

import (
	"cmp"
	"context"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/question"
)

// A partition gives out the irredundant sets in order: those in which every failure adds to the unserved demand.
//
// It is Lawler's method (1972) for the k best solutions. A cell holds the sets that have some items and more, and lack
// some others. Once a harmful set of a cell is known, every other one lacks a first item of it or holds all of it and more,
// which makes cells again. A set comes out when no open cell could hold one that goes before it.
//
// Invariant: each irredundant set within the limits that has not come out is in found, or in exactly one open cell.
type partition struct {
	ctx  context.Context
	q    *query.Query
	ask  Asker
	team *team
	// byImpact puts the greatest loss first. Exhaustive means that every set is wanted, so that bounds on the loss save nothing.
	byImpact, exhaustive bool
	// items are those that can fail. Limits and cheapest hold the most that a set, and the least that an item, costs in each column.
	items            []int32
	limits, cheapest []int64

	root  *cell
	open  graph.Heap[*cell]
	found graph.Heap[outage]
	cells int
}

// A place is what puts a set in order. Its loss is 0 unless the order is by impact.
type place struct {
	loss  int64
	value question.Decimal
}

func (p place) compare(other place) int {
	return cmp.Or(cmp.Compare(other.loss, p.loss), p.value.Cmp(other.value))
}

// An outage is an irredundant set, with its items in order.
type outage struct {
	place
	items []int32
}

// A cell is the sets that hold all of failed and at least extra items more, and no item that it spares.
type cell struct {
	parent         *cell
	failed, spares []int32
	extra          int64
	// No set of the cell goes before bound. Number settles ties.
	bound  place
	number int

	// Once it is expanded, step says how, and children are its cells.
	step     step
	by       []int32
	children []*cell
	scanning *scanning
}

// scanning is a scan that is under way: the loss of the cell's own items, and how many of the others it has tried.
type scanning struct {
	own   int64
	items []int32
	tried int
}

// A step is a way to expand a cell, and its word in a proof.
type step string

const (
	// scan tries each item alone. Each of the harmful ones has a cell, and a last cell needs two items or more.
	scan step = "scan"
	// split takes one harmful set from a search.
	split step = "split"
)

func (c *cell) spared() (items []int32) {
	for ; c != nil; c = c.parent {
		items = append(items, c.spares...)
	}
	return items
}

func newPartition(ctx context.Context, q *query.Query, network *service.Network, ask Asker, byImpact bool) *partition {
	p := &partition{ctx: ctx, q: q, ask: ask, team: newTeam(ctx, q, network), byImpact: byImpact, exhaustive: q.All}
	p.items = slices.DeleteFunc(q.Exposed(), func(item int32) bool { return !q.Affordable(item) })
	for _, c := range q.Columns {
		cheapest := c.Limit + 1
		for _, item := range p.items {
			cheapest = min(cheapest, c.Units()[item])
		}
		p.limits, p.cheapest = append(p.limits, c.Limit), append(p.cheapest, cheapest)
	}
	p.open = graph.NewHeap(func(a, b **cell) bool { return cmp.Or((*a).bound.compare((*b).bound), (*a).number-(*b).number) < 0 })
	p.found = graph.NewHeap(func(a, b *outage) bool { return cmp.Or(a.compare(b.place), slices.Compare(a.items, b.items)) < 0 })
	p.root = p.addCell(nil, &cell{extra: 1}, p.placeOf(q.Service.Total, question.Decimal{}))
	return p
}

func (p *partition) network() *service.Network { return p.team.networks[0] }

func (p *partition) placeOf(loss int64, value question.Decimal) place {
	if !p.byImpact {
		loss = 0
	}
	return place{loss, value}
}

// value returns the largest objective of some items and so many more of the cheapest, and whether they are within the limits.
func (p *partition) value(items []int32, more int64) (value question.Decimal, affordable bool) {
	for k, c := range p.q.Columns {
		var units int64
		for _, item := range items {
			units += c.Units()[item]
		}
		if left := p.limits[k] - units; left < 0 || more > 0 && p.cheapest[k] > left/more {
			return value, false
		}
		if k < p.q.Objectives {
			value = greater(value, c.Amount(units+more*p.cheapest[k]))
		}
	}
	return value, true
}

func (p *partition) hasRoom(items []int32, more int64) bool {
	_, affordable := p.value(items, more)
	return affordable
}

func greater(a, b question.Decimal) question.Decimal {
	return slices.MaxFunc([]question.Decimal{a, b}, question.Decimal.Cmp)
}

// keepWithin lowers the limits to the values that are at most an amount.
func (p *partition) keepWithin(most question.Decimal) {
	for k, c := range p.q.Columns[:p.q.Objectives] {
		p.limits[k] = min(p.limits[k], query.UnitsWithin(most, c.Unit))
	}
}

// addCell opens a cell, unless it has nothing within the limits.
func (p *partition) addCell(parent, c *cell, bound place) *cell {
	value, affordable := p.value(c.failed, c.extra)
	c.parent, c.number, c.bound = parent, p.cells, place{bound.loss, greater(bound.value, value)}
	p.cells++
	if parent != nil {
		parent.children = append(parent.children, c)
	}
	if affordable {
		p.open.Push(c)
	}
	return c
}

// next returns the next set, or false if none is left or the run is stopped.
func (p *partition) next() (outage, bool, error) {
	for p.open.Len() > 0 && (p.found.Len() == 0 || p.open.Items()[0].bound.compare(p.found.Items()[0].place) < 0) {
		if done, err := p.expandFirst(); !done {
			return outage{}, false, err
		}
	}
	if p.found.Len() == 0 || p.team.crew.Stopped() {
		return outage{}, false, nil
	}
	return p.found.Pop(), true, nil
}

func (p *partition) isEmpty() bool { return p.open.Len() == 0 && p.found.Len() == 0 }

// least returns the value of the first set, or nil.
func (p *partition) least() (*question.Decimal, error) {
	first, ok, err := p.next()
	if !ok {
		return nil, err
	}
	return &first.value, nil
}

// deal keeps a shard's share of the sets and cells. All shards first make the same few splits, to have enough of them.
func (p *partition) deal(shard question.Shard) error {
	const mostSplits = 16 // every shard repeats them
	for splits := 0; splits < mostSplits && p.open.Len() > 0 && p.open.Len() < shard.Count; splits++ {
		if done, err := p.expandFirst(); !done {
			return err
		}
	}
	keepShare(&p.open, shard)
	keepShare(&p.found, shard)
	return nil
}

func keepShare[T any](heap *graph.Heap[T], shard question.Shard) {
	var share []T
	for turn := 0; heap.Len() > 0; turn++ {
		if item := heap.Pop(); turn%shard.Count == shard.Index-1 {
			share = append(share, item)
		}
	}
	for _, item := range share {
		heap.Push(item)
	}
}
