package terminals

import (
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/terminals/band"
)

// A corner stands for the vectors at or below it, none of which a known cut is at or below.
// It is closed once it lies in a region whose cuts are all known.
type corner struct {
	at     band.Vector
	closed bool
	// The rest only steers. Along the line from the origin to the corner, no cut comes before
	// the share hull, as the facet shows, and no unknown one before the share known.
	hull, known float64
	facet       *facet
	// flows and bands count its tasks, and aimed is set when it needs no more flows.
	flows, bands int
	aimed        bool
	// searched means that known comes from a band, and hard that the band was.
	searched, hard bool
}

// A clearing is a region in which every cut is at or above one that has been offered.
type clearing struct {
	band.Region
	searched, hard bool
}

// A facet is a view in which no cut weighs less than least. Grain is what an edge of the lightest cut weighs on average.
type facet struct {
	view         objective.WeightedSum
	least, grain int64
}

// A frontier is what is still unknown about a front.
type frontier struct {
	objectives int
	// tree holds each corner's vector and then its place in all.
	tree objective.SearchRegion
	all  []*corner
	// open holds the corners that are not closed, and some that are.
	open    []*corner
	facets  []*facet
	regions []clearing
}

func newFrontier(objectives int, limits band.Vector) *frontier {
	f := &frontier{objectives: objectives}
	f.keepOnly([]*corner{{at: limits}})
	return f
}

// keepOnly forgets all other corners.
func (f *frontier) keepOnly(corners []*corner) {
	f.tree.Tree, f.all, f.open = objective.NewTree(band.Costs+1), nil, nil
	for _, c := range corners {
		f.tree.Insert(append(c.at[:], f.add(c.at, false)))
	}
}

// add makes a corner, and returns its place in all.
func (f *frontier) add(at band.Vector, closed bool) int64 {
	c := &corner{at: at, closed: closed}
	f.all = append(f.all, c)
	for i := len(f.regions) - 1; i >= 0 && !c.closed; i-- {
		c.meetRegion(&f.regions[i])
	}
	if !c.closed {
		f.open = append(f.open, c)
		for _, facet := range f.facets {
			c.meetFacet(facet)
		}
	}
	return int64(len(f.all) - 1)
}

func (c *corner) meetRegion(r *clearing) {
	if !c.at.Within(r.Box) {
		return
	}
	weight := r.View.Weigh(c.at[:])
	if known := share(r.Ceiling, weight); known > c.known {
		c.known, c.searched, c.hard = known, r.searched, r.hard
	}
	c.closed = c.closed || weight <= r.Ceiling
}

func (c *corner) meetFacet(f *facet) {
	weight := f.view.Weigh(c.at[:])
	if hull := share(f.least, weight); weight <= band.Heaviest/2 && (c.facet == nil || hull > c.hull) {
		c.hull, c.facet = hull, f
	}
}

func share(part, whole int64) float64 { return float64(part) / float64(max(whole, 1)) }

// corners returns those that are open.
func (f *frontier) corners() []*corner {
	f.open = slices.DeleteFunc(f.open, func(c *corner) bool { return c.closed })
	return f.open
}

// cleared reports whether no cut at or below a vector is unknown, by one region.
func (f *frontier) cleared(v band.Vector) bool {
	return slices.ContainsFunc(f.regions, func(r clearing) bool { return r.Holds(v) })
}

func (f *frontier) clear(r clearing) {
	f.regions = append(f.regions, r)
	for _, c := range f.corners() {
		c.meetRegion(&r)
	}
}

func (f *frontier) addFacet(facet *facet) {
	f.facets = append(f.facets, facet)
	for _, c := range f.corners() {
		c.meetFacet(facet)
	}
}

func (f *frontier) wants(v band.Vector) bool { return f.tree.Covers(v[:]) }

// carve takes every vector at or above apex out of the unknown. What a closed corner gives way to is closed too.
func (f *frontier) carve(apex []int64) {
	const place = band.Costs
	removed := f.tree.Exclude(apex, make([]int64, f.objectives), func(key []int64) {
		key[place] = f.add(band.Vector(key), f.all[key[place]].closed)
	})
	for _, key := range removed {
		f.all[key[place]].closed = true
		f.all[key[place]] = nil
	}
}
