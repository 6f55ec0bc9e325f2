package risk

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

// Safe stands in the place of an item for a vertex that cannot fail.
const Safe = -1

// A Network serves each vertex that working links and vertices lead to from its root.
type Network struct {
	// Down holds each item's chance of being down. Items fail independently.
	Down     []float64
	Vertices []Vertex
	Links    []Link
	// Root is the vertex that stands for all supplies. It cannot fail.
	Root int32
	// Directed means that some link has roles.
	Directed bool
	// BothWays means that a vertex is served only if a path also leads back to the root.
	BothWays bool
	// CountsLoss asks for the expected loss and each vertex's figure, and not for the chance of failure alone.
	CountsLoss bool
	// Flow, if set, makes a measure of the loss under capacities. Each is used by one thread at a time.
	Flow func() Measure
}

// A Vertex is down when its item is, and then loses its own demand.
type Vertex struct {
	Demand int64
	Item   int32
}

// A Link is down when any of its items is. Without roles it leads from each pin to all the others.
type Link struct {
	Pins, Items []int32
	Roles       []hypergraph.Role
}

func (l *Link) has(pin int, role hypergraph.Role) bool {
	return l.Roles == nil || l.Roles[pin]&role != 0
}

// A Measure gives the demand that is unserved when some items are down.
type Measure func(down []int32) int64

func (n *Network) totalDemand() (total int64) {
	for _, v := range n.Vertices {
		total += v.Demand
	}
	return total
}

func (n *Network) canFail(item int32) bool { return item != Safe && n.Down[item] > 0 }

// chanceOf gives the chance that some items are all down.
func (n *Network) chanceOf(items []int32) float64 {
	chance := 1.0
	for _, item := range items {
		chance *= n.Down[item]
	}
	return chance
}

// size is about the work of one pass over the network.
func (n *Network) size() int {
	size := len(n.Vertices)
	for _, link := range n.Links {
		size += len(link.Pins)
	}
	return size
}

type figure interface {
	question.Interval | question.RiskTally | moments
}

// Figures hold something for all that is asked. Losses are in the units of the demands.
// Where the loss is not counted, any failure loses 1.
type Figures[T figure] struct {
	Failure, Loss T
	// Out has one for each vertex, or is nil. Saves has one for each item.
	Out, Saves []T
}

// Bounds are the figures themselves.
type Bounds = Figures[question.Interval]

func newFigures[T figure](n *Network) Figures[T] {
	f := Figures[T]{Saves: make([]T, len(n.Down))}
	if n.CountsLoss && n.Flow == nil {
		f.Out = make([]T, len(n.Vertices))
	}
	return f
}

// zip calls do for each figure of a with the same one of b.
func zip[A, B figure](a *Figures[A], b *Figures[B], do func(*A, *B)) {
	do(&a.Failure, &b.Failure)
	do(&a.Loss, &b.Loss)
	for v := range a.Out {
		do(&a.Out[v], &b.Out[v])
	}
	for item := range a.Saves {
		do(&a.Saves[item], &b.Saves[item])
	}
}

// mostLoss is the most of what an item saves: the loss, or else the failure.
func (n *Network) mostLoss() int64 {
	if n.CountsLoss {
		return n.totalDemand()
	}
	return 1
}

// unknown gives the bounds that hold before any work.
func (n *Network) unknown() Bounds {
	b, most := newFigures[question.Interval](n), float64(n.mostLoss())
	b.Failure.High, b.Loss.High = 1, most
	for v := range b.Out {
		b.Out[v].High = 1
	}
	for item, down := range n.Down {
		b.Saves[item].High = down * most
	}
	return b
}

// gap returns the larger share by which the bounds of a main figure differ.
func gap(b *Bounds) float64 { return max(estimate.Gap(b.Failure), estimate.Gap(b.Loss)) }
