package page

import (
	"math"
	"math/rand/v2"

	"github.com/hypercut/hypercut/hypergraph"
)

const (
	frameSteps     = 1e7
	backdropPoints = 2000
)

// A frame turns coordinates of any magnitude into short integers, with y growing downward.
type frame struct{ left, top, span float64 }

// newFrame returns nil if the points are too few, or too alike, to make a map.
func newFrame(points []hypergraph.Point) *frame {
	left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	placed := 0
	for _, p := range points {
		if known(p) {
			left, right, bottom, top = min(left, p.X), max(right, p.X), min(bottom, p.Y), max(top, p.Y)
			placed++
		}
	}
	span := max(right-left, top-bottom)
	if 2*placed < len(points) || span <= 0 || math.IsInf(span, 1) {
		return nil
	}
	return &frame{left, top, span}
}

func known(p hypergraph.Point) bool { return !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0) }

// position returns the x and y of vertex v, or nil if it has none.
func (n *network) position(v int) []int32 {
	if n.frame == nil || !known(n.Points()[v]) {
		return nil
	}
	p, f := n.Points()[v], n.frame
	return []int32{int32((p.X - f.left) / f.span * frameSteps), int32((f.top - p.Y) / f.span * frameSteps)}
}

func (n *network) backdrop() []int32 {
	if n.frame == nil {
		return nil
	}
	// An even stride would turn a grid into stripes.
	random := rand.New(rand.NewPCG(1, 1))
	stride := (n.NumVertices() + backdropPoints - 1) / backdropPoints
	var sample []int32
	for v := 0; v+stride <= n.NumVertices(); v += stride {
		sample = append(sample, n.position(v+random.IntN(stride))...)
	}
	return sample
}
