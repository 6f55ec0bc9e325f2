package twophase

import (
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/invariant"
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
	// labels is the block from which label sets are cut.
	labels []label
}

// labelBlock is how many labels are allocated at once.
const labelBlock = 1 << 10

// NewBuilder begins a graph with space for some links. No cut may cost more than the limits,
// and each cost's sum over the links must be below 2^62.
func NewBuilder(c crew.Crew, nodes, links int, limits Vector) *Builder {
	return &Builder{linkGraph: linkGraph{nodes, make([]link, 0, links)}, ledger: ledger{meter: newMeter(c), box: limits}}
}

// Link adds a link that leads from u to v, and back if it is two-way.
// With no ways it cannot be cut. Among equal ways the first is kept.
func (b *Builder) Link(u, v int32, twoWay bool, ways []Way) {
	if u == v {
		return
	}
	k := link{u, v, impossible, free}
	for _, way := range ways {
		if !way.Costs.Within(b.ledger.box) {
			continue
		}
		if len(b.labels) == cap(b.labels) {
			b.labels = make([]label, 0, min(cap(b.links), labelBlock)+1)
		}
		b.labels = append(b.labels, label{costs: way.Costs, receipt: ^receipt(way.Payment)})
		k.forth = b.ledger.either(k.forth, labelSet{labels: slices.Clip(b.labels[len(b.labels)-1:])}, 0)
	}
	if twoWay {
		k.back = k.forth
	}
	b.links = append(b.links, k)
}

// mostLabels limits the label sets of a whole graph, where no weighted sum keeps them short. It is a rule of thumb.
const mostLabels = 32

// Graph folds the links in series and in parallel. It returns nil if the run stops.
func (b *Builder) Graph() *Graph {
	(folder{&b.ledger, 0, invariant.Threshold(mostLabels, 2)}).fold(&b.linkGraph)
	if b.ledger.spent {
		return nil
	}
	g := &Graph{linkGraph: b.linkGraph, entries: b.ledger.entries}
	g.empty, g.arcs = g.network()
	return g
}
