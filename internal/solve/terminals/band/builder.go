package band

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
)

// A Payment is the caller's name, from 0, for one way to pay for one link.
type Payment int32

// A Way is a payment and what it costs.
type Way struct {
	Payment Payment
	Costs   Vector
}

// A Builder gathers the links of a Graph.
type Builder struct {
	linkGraph
	ledger ledger
	// options is the block from which menus are cut.
	options []option
}

// NewBuilder begins a graph with room for some links. No cut may cost more than the limits,
// and each cost's sum over the links must be below 2^62.
func NewBuilder(c crew.Crew, nodes, links int, limits Vector) *Builder {
	return &Builder{linkGraph: linkGraph{nodes, make([]link, 0, links)}, ledger: ledger{meter: newMeter(c), box: limits}}
}

// Link adds a link that leads from u to v, and back if it is two-way. With no ways it cannot be cut. Among equal ways the first is kept.
func (b *Builder) Link(u, v int32, twoWay bool, ways []Way) {
	if u == v {
		return
	}
	k := link{u, v, impossible, free}
	for _, way := range ways {
		if !way.Costs.Within(b.ledger.box) {
			continue
		}
		if len(b.options) == cap(b.options) {
			b.options = make([]option, 0, min(cap(b.links), 1<<10)+1)
		}
		b.options = append(b.options, option{costs: way.Costs, trail: ^trail(way.Payment)})
		k.forth = b.ledger.either(k.forth, menu{options: slices.Clip(b.options[len(b.options)-1:])}, 0)
	}
	if twoWay {
		k.back = k.forth
	}
	b.links = append(b.links, k)
}

// longestMenu limits the menus of a whole graph, where no view keeps them short.
const longestMenu = 32

// Graph folds the links in series and in parallel. It returns nil if the run stops.
func (b *Builder) Graph() *Graph {
	(folder{&b.ledger, 0, longestMenu}).fold(&b.linkGraph)
	if b.ledger.spent {
		return nil
	}
	g := &Graph{linkGraph: b.linkGraph, entries: b.ledger.entries}
	g.empty, g.arcs = g.network()
	return g
}
