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
	*Locator
	// Question has its defaults filled in.
	Question question.Question

	Sources, Sinks, Supplies []int32
	// Lost includes the edges that went with a lost group or vertex, and Protected those whose groups are all protected.
	Lost, Protected query.Selection
	// Weights, which may be demands, is nil if each vertex weighs 1. TotalWeight leaves out the lost vertices.
	Weights     *hypergraph.Cost
	TotalWeight question.Decimal

	vertices, edges, groups finder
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
	s := &Scene{Hypergraph: h, Question: q.Question, TotalWeight: q.WeightOf(q.TotalWeight), Locator: NewLocator(h)}
	s.vertices, s.edges, s.groups = finder{kind: "vertex", names: h.Vertices()}, finder{kind: "edge", names: h.Edges()}, finder{kind: "group"}
	if h.Groups() != nil {
		s.groups.names = h.Groups().Names()
	}
	weight := q.VertexWeight
	if q.Service != nil {
		weight, s.TotalWeight = q.Demand, q.Service.Amount(q.Service.Total)
		for _, unit := range q.Service.Units {
			q.Supplies = append(q.Supplies, unit.Vertex)
		}
	}
	if weights, ok := h.Attribute(weight); ok && weight != "" && weight != hypergraph.Count {
		s.Weights = &weights
	}
	s.Lost, s.Protected = q.Lost, q.Protected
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

// CouldBeDegrees reports whether every known point could be a longitude and a latitude.
func CouldBeDegrees(points []hypergraph.Point) bool {
	return !slices.ContainsFunc(points, func(p hypergraph.Point) bool { return Known(p) && (math.Abs(p.X) > 180 || math.Abs(p.Y) > 90) })
}

// Course returns the line that an edge of two vertices follows, from the end at one of them. It is nil for an edge with no shape.
func Course(h *hypergraph.Hypergraph, e int, from int32) []hypergraph.Point {
	shape := slices.DeleteFunc(slices.Clone(h.Shape(e)), func(p hypergraph.Point) bool { return !Known(p) })
	pins := h.Pins(e)
	if len(shape) < 2 || len(pins) > 2 {
		return nil
	}
	if len(pins) < 2 || h.Points() == nil {
		return shape
	}
	start, end := h.Points()[from], h.Points()[pins[0]+pins[1]-from]
	gap := func(p, q hypergraph.Point) float64 {
		if !Known(p) {
			return 0
		}
		return math.Hypot(p.X-q.X, p.Y-q.Y)
	}
	head, tail := shape[0], shape[len(shape)-1]
	if gap(start, tail)+gap(end, head) < gap(start, head)+gap(end, tail) {
		slices.Reverse(shape)
	}
	return shape
}
