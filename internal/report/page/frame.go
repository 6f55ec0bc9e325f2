package page

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report/scene"
)

const (
	frameSteps     = 4e6
	backdropPoints = 2000
)

// A frame turns coordinates of any magnitude into short integers, with y growing downward.
type frame struct {
	// Longitudes below seam move on by a full turn, and all shrink by squeeze.
	seam, squeeze   float64
	left, top, span float64
	degrees         bool
}

// newFrame returns nil if the points are too few, or too alike, to make a map.
func newFrame(all []hypergraph.Point, coordinates hypergraph.Coordinates) *frame {
	points := slices.DeleteFunc(slices.Clone(all), func(p hypergraph.Point) bool { return !scene.Known(p) })
	if len(points) == 0 || 2*len(points) < len(all) {
		return nil
	}
	f := &frame{seam: math.Inf(-1), squeeze: 1}
	low, high := f.bounds(points)
	// Where nothing says, a guess only stretches the map. Whole numbers are more likely the places of a drawing.
	likely := coordinates == hypergraph.UnknownCoordinates && slices.ContainsFunc(points, func(p hypergraph.Point) bool { return p.Y != math.Floor(p.Y) })
	if scene.CouldBeDegrees(points) && (likely || coordinates == hypergraph.Degrees) {
		f.degrees, f.seam, f.squeeze = true, seamOf(points), max(math.Cos((low.Y+high.Y)/2*math.Pi/180), 0.1)
		low, high = f.bounds(points)
	}
	f.left, f.top, f.span = low.X, high.Y, max(high.X-low.X, high.Y-low.Y)
	if f.span <= 0 || math.IsInf(f.span, 1) {
		return nil
	}
	return f
}

// seamOf opens the globe at the antimeridian, unless that would tear a network which leaves half the globe empty.
func seamOf(points []hypergraph.Point) float64 {
	west, east := math.Inf(-1), math.Inf(1)
	for _, p := range points {
		if p.X < 0 {
			west = max(west, p.X)
		} else {
			east = min(east, p.X)
		}
	}
	if gap := east - west; gap > 180 && !math.IsInf(gap, 1) {
		return 0
	}
	return math.Inf(-1)
}

func (f *frame) project(p hypergraph.Point) hypergraph.Point {
	if p.X < f.seam {
		p.X += 360
	}
	return hypergraph.Point{X: p.X * f.squeeze, Y: p.Y}
}

func (f *frame) bounds(points []hypergraph.Point) (low, high hypergraph.Point) {
	low, high = f.project(points[0]), f.project(points[0])
	for _, p := range points {
		p = f.project(p)
		low, high = hypergraph.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, hypergraph.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

// turn returns the width of the whole globe, or 0 if the coordinates are not degrees.
func (f *frame) turn() float64 {
	if !f.degrees {
		return 0
	}
	return math.Round(min(360*f.squeeze/f.span, 1e6) * frameSteps)
}

// place returns x and y, which are -1 for an unknown point.
func (f *frame) place(p hypergraph.Point) [2]int32 {
	if !scene.Known(p) {
		return [2]int32{-1, -1}
	}
	p = f.project(p)
	// A bend may lie outside the frame.
	steps := func(length float64) int32 { return int32(min(max(length/f.span, -100), 100) * frameSteps) }
	return [2]int32{steps(p.X - f.left), steps(f.top - p.Y)}
}

func (f *frame) sample(points []hypergraph.Point) (places []int32) {
	// An even stride would turn a grid into stripes.
	random := rand.New(rand.NewPCG(1, 1))
	stride := (len(points) + backdropPoints - 1) / backdropPoints
	for v := 0; v+stride <= len(points); v += stride {
		if at := f.place(points[v+random.IntN(stride)]); at[0] >= 0 {
			places = append(places, at[:]...)
		}
	}
	return places
}
