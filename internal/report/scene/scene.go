// Package scene finds a result's names in its network, and says what happens to
// each vertex and edge. The page and the GeoJSON both draw from it.
package scene

import (
	"errors"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A Scene is what holds for every cut of a result. All its indices are the input's.
type Scene struct {
	*hypergraph.Hypergraph
	// Question has its defaults filled in.
	Question question.Question

	Sources, Sinks, Supplies []int32
	// Lost includes the edges that went with a lost group or vertex, and Protected those whose groups are all protected.
	Lost, Protected query.Selection
	// Weights is nil if each vertex weighs 1. TotalWeight leaves out the lost vertices.
	Weights     *hypergraph.Cost
	TotalWeight question.Decimal

	vertices, edges, groups finder
	locator                 *Locator
}

// New fails if the result's question cannot be asked of h.
func New(h *hypergraph.Hypergraph, r *question.Result) (*Scene, error) {
	if h == nil || r == nil {
		return nil, errors.New("the network or the result is missing")
	}
	q, err := query.New(r.Command, h, r.Question, question.Options{})
	if err != nil {
		return nil, err
	}
	s := &Scene{Hypergraph: h, Question: q.Question, TotalWeight: q.WeightOf(q.TotalWeight), locator: NewLocator(h)}
	s.vertices, s.edges, s.groups = finder{kind: "vertex", names: h.Vertices()}, finder{kind: "edge", names: h.Edges()}, finder{kind: "group"}
	if h.Groups() != nil {
		s.groups.names = h.Groups().Names()
	}
	if weights, ok := h.Attribute(q.VertexWeight); ok && q.VertexWeight != "" {
		s.Weights = &weights
	}
	s.Lost, err = query.Select(h, q.Without)
	if err != nil {
		return nil, err
	}
	s.Protected, err = query.Select(h, q.Protect)
	if err != nil {
		return nil, err
	}
	if len(q.Without) > 0 {
		s.Lost.Edges = nil
		for e := range h.NumEdges() {
			if len(q.H.Pins(e)) < min(2, len(h.Pins(e))) {
				s.Lost.Edges = append(s.Lost.Edges, int32(e))
			}
		}
	}
	s.protectWithGroups()
	s.Lost.Vertices = slices.Compact(slices.Sorted(slices.Values(s.Lost.Vertices)))
	s.Sources, s.Sinks, s.Supplies = s.inInput(q.Sources), s.inInput(q.Sinks), s.inInput(q.Supplies)
	return s, nil
}

// protectWithGroups adds the edges whose groups are all protected.
func (s *Scene) protectWithGroups() {
	p := &s.Protected
	if len(p.Groups) > 0 {
		safe := make([]bool, s.Groups().Names().Len())
		for _, g := range p.Groups {
			safe[g] = true
		}
		for e := range s.NumEdges() {
			if !slices.ContainsFunc(s.Groups().Of(e), func(g int32) bool { return !safe[g] }) {
				p.Edges = append(p.Edges, int32(e))
			}
		}
	}
	p.Edges, p.Vertices = slices.Compact(slices.Sorted(slices.Values(p.Edges))), slices.Compact(slices.Sorted(slices.Values(p.Vertices)))
}

// inInput undoes the renumbering that closed the gaps of the lost vertices.
func (s *Scene) inInput(vertices []int32) []int32 {
	vertices = slices.Sorted(slices.Values(vertices))
	skipped := 0
	for i, v := range vertices {
		for skipped < len(s.Lost.Vertices) && s.Lost.Vertices[skipped] <= v+int32(skipped) {
			skipped++
		}
		vertices[i] = v + int32(skipped)
	}
	return slices.Compact(vertices)
}

// WeightOf adds up the weights of some vertices.
func (s *Scene) WeightOf(vertices []int32) question.Decimal {
	if s.Weights == nil {
		return hypergraph.Int(uint64(len(vertices)))
	}
	return hypergraph.FromUnits(s.units(vertices), s.Weights.Places())
}

func (s *Scene) units(vertices []int32) (total int64) {
	if s.Weights == nil {
		return int64(len(vertices))
	}
	for _, v := range vertices {
		total += s.Weights.Units()[v]
	}
	return total
}

// Known reports whether a point has both its coordinates.
func Known(p hypergraph.Point) bool { return !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0) }

// Degrees reports whether every known point could be a longitude and a latitude.
func Degrees(points []hypergraph.Point) bool {
	return !slices.ContainsFunc(points, func(p hypergraph.Point) bool { return Known(p) && (math.Abs(p.X) > 180 || math.Abs(p.Y) > 90) })
}
