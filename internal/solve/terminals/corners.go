package terminals

import (
	"slices"

	"github.com/hypercut/hypercut/internal/objective/dominance"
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
	view         band.View
	least, grain int64
}

// A frontier is what is still unknown about a front.
type frontier struct {
	objectives int
	// tree holds each corner's vector and then its place in all.
	tree dominance.Tree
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
	f.tree, f.all, f.open = dominance.New(band.Costs+1), nil, nil
	for _, c := range corners {
		f.add(c.at, false)
	}
}

func (f *frontier) add(at band.Vector, closed bool) {
	c := &corner{at: at, closed: closed}
	f.tree.Insert(append(at[:], int64(len(f.all))))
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
}

func (c *corner) meetRegion(r *clearing) {
	if !c.at.Within(r.Box) {
		return
	}
	weight := r.View.Weigh(c.at)
	if known := share(r.Ceiling, weight); known > c.known {
		c.known, c.searched, c.hard = known, r.searched, r.hard
	}
	c.closed = c.closed || weight <= r.Ceiling
}

func (c *corner) meetFacet(f *facet) {
	weight := f.view.Weigh(c.at)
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

// carve takes every vector at or above apex out of the unknown. Each corner above
// it gives way to one that is just below it for each objective.
func (f *frontier) carve(apex band.Vector) {
	var above []corner
	for _, key := range f.tree.Extract(apex[:]) {
		c := f.all[key[band.Costs]]
		above, c.closed, f.all[key[band.Costs]] = append(above, *c), true, nil
	}
	for axis := range f.objectives {
		if apex[axis] == 0 {
			continue
		}
		lowered := slices.Clone(above)
		for i := range lowered {
			lowered[i].at[axis] = apex[axis] - 1
		}
		// In this order a corner comes after every one that covers it.
		slices.SortFunc(lowered, func(a, b corner) int { return slices.Compare(b.at[:], a.at[:]) })
		for _, c := range lowered {
			if !f.wants(c.at) {
				f.add(c.at, c.closed)
			}
		}
	}
}
